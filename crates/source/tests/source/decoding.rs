use std::io::{self, Read, Write};

use flate2::{Compression, write::GzEncoder};
use qfdef_ir::StructureBuilder;
use qfdef_source::{Confidence, Entries, Format, InputError, ReadOptions, Source, detect};

use crate::decoded;

const TEXT: &str = "a ∧ é\n𝔸 b\n";

/// Any text is the name of a one-element structure.
const NAME: Format = Format::new(
    "name",
    "a name",
    |head| {
        if head.contains('!') {
            Confidence::Yes
        } else {
            Confidence::No
        }
    },
    |source, _| {
        Entries::whole(source, |source, entries| {
            let builder = StructureBuilder::numbered(source.text(), 1, 0).unwrap();
            entries.push(builder.build().unwrap().into());
            Ok(())
        })
    },
    |_| unreachable!("it is only read"),
);

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn unicode_forms_give_one_text() {
    for text in [TEXT.to_owned(), format!("\u{feff}{TEXT}")] {
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.as_bytes(), &little, &big, &gzip(&little)] {
            assert_eq!(decoded(bytes).unwrap(), TEXT);
        }
    }
}

#[test]
fn line_ends_and_marks_of_joined_files_are_normalised() {
    let text = "a\r\nb\rc\r\r\n\n\u{feff}d\u{feff}\r";
    assert_eq!(
        decoded(text.as_bytes()).unwrap(),
        "a\nb\nc\n\n\nd\u{feff}\n"
    );
}

#[test]
fn a_legacy_encoding_is_assumed_with_a_note_or_named() {
    assert_eq!(decoded(b"caf\xe9").unwrap(), "café");
    let read = |options: &ReadOptions| {
        let source = Source::from_bytes("in", b"x \xe8\x80");
        NAME.read(source, options).next().unwrap().unwrap()
    };
    let mut options = ReadOptions::default();
    let assumed = read(&options);
    assert_eq!(assumed.structure.name(), "x è€");
    assert!(assumed.notes[0].to_string().contains("--encoding"));
    options.encoding = Some("windows-1250".parse().unwrap());
    let named = read(&options);
    assert_eq!((named.structure.name(), named.notes.len()), ("x č€", 0));
}

#[test]
fn mixed_encodings_and_binary_data_are_refused() {
    let refusal = |bytes: &[u8]| decoded(bytes).unwrap_err();
    assert!(refusal(b"\xc3\xa9\nab\xe9 ").starts_with("in:2:3: these bytes are not valid UTF-8"));
    assert!(refusal(b"some text\0").contains("binary"));
    assert!(refusal(b"PK\x03\x04....").contains("save the sheet as CSV"));
}

#[test]
fn gzip_members_are_joined_and_a_cut_is_reported_after_the_text() {
    let mut bytes = [gzip(b"one\n"), gzip(b"two\n")].concat();
    assert_eq!(decoded(&bytes).unwrap(), "one\ntwo\n");
    bytes.truncate(bytes.len() - 3);
    let mut source = Source::from_bytes("in", bytes);
    assert_eq!(source.line(0).unwrap(), Some(4));
    assert!(
        source
            .read_all()
            .unwrap_err()
            .to_string()
            .contains("cut short")
    );
}

#[test]
fn a_gzip_bomb_is_stopped() {
    let mut source = Source::from_bytes("in", gzip(&[b' '; 1 << 20]).repeat(1000));
    let mut expanded = 0;
    let error = loop {
        match source.fill() {
            Ok(more) => assert!(more),
            Err(error) => break error,
        }
        expanded += source.text().len();
        source.consume(source.text().len());
    };
    assert!(matches!(
        error.fault().downcast_ref(),
        Some(InputError::GzipTooLarge)
    ));
    assert!(expanded < 200 << 20);
}

#[test]
fn a_gzip_bomb_of_short_lines_is_stopped_sooner() {
    for line in [b"x\n", b"x\r"] {
        let mut source = Source::from_bytes("in", gzip(&line.repeat(1 << 19)).repeat(1000));
        let error = source.read_all().unwrap_err();
        assert!(matches!(
            error.fault().downcast_ref(),
            Some(InputError::GzipTooManyLines)
        ));
        assert!(source.text().len() < 12 << 20);
    }
}

#[test]
fn a_live_pipe_is_not_read_ahead() {
    struct Silent;
    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("this read would wait");
        }
    }
    let mut source = Source::new("in", b"first!\r".chain(Silent));
    let formats = [NAME];
    let format = detect(&mut source, &formats, &ReadOptions::default()).unwrap();
    assert_eq!(format.name(), "name");
    assert_eq!(source.line(0).unwrap(), Some(7));
    assert_eq!(source.find(0, "st!").unwrap(), Some(3));
}

#[test]
fn detection_names_an_empty_or_unknown_input() {
    let refusal = |text: &str| {
        let mut source = Source::from_bytes("in", text);
        detect(&mut source, &[NAME], &ReadOptions::default())
            .unwrap_err()
            .to_string()
    };
    assert_eq!(refusal(" \n"), "in: the input is empty");
    assert!(refusal("\nwhat").starts_with("in:2:1: cannot tell the format"));
}
