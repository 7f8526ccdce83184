use qfdef_json::FORMAT;
use qfdef_source::{Confidence, ReadOptions, Source};

use crate::{CHAIN, read, written};

#[test]
fn every_field_is_read_and_written_back() {
    let structures = read(CHAIN).unwrap();
    let chain = &structures[0];
    assert_eq!(chain.operation("meet").unwrap().table(), [0, 0, 0, 1]);
    let order = chain.relation("le").unwrap().tuples();
    assert_eq!(order.iter().collect::<Vec<_>>(), [[0, 0], [0, 1], [1, 1]]);
    assert_eq!(written(&structures), CHAIN);
}

#[test]
fn an_array_holds_structures() {
    let text = format!("[]\n[{CHAIN},{CHAIN}]\n{CHAIN}");
    assert_eq!(FORMAT.detect(&text[3..]), Confidence::Yes);
    assert_eq!(written(&read(text).unwrap()), CHAIN.repeat(3));
}

#[test]
fn optional_fields_may_be_left_out_and_tuples_come_in_any_order() {
    let text =
        r#"{"qf":1,"elements":[-1,7],"relations":[{"name":"R","arity":1,"tuples":[[1],[0],[1]]}]}"#;
    let full = r#"{"qf":1,"name":"","elements":["-1","7"],"operations":[],"relations":[{"name":"R","arity":1,"tuples":[[0],[1]]}]}"#;
    assert_eq!(written(&read(text).unwrap()).trim_end(), full);
}

#[test]
fn an_unknown_field_gets_a_note() {
    let text = CHAIN
        .replace("\"relations\"", "\"relation\"")
        .replace("[\"le\"]", "[]");
    let mut entries = FORMAT.read(Source::from_bytes("in", text), &ReadOptions::default());
    let notes = entries.next().unwrap().unwrap().notes;
    assert!(
        notes[0]
            .to_string()
            .starts_with("ignored the field \"relation\"")
    );
}

#[test]
fn complete_structures_come_before_a_break() {
    let text = format!("{CHAIN}{CHAIN}{}", &CHAIN[..96]);
    let entries: Vec<_> = FORMAT
        .read(Source::from_bytes("in", text), &ReadOptions::default())
        .collect();
    assert!(matches!(entries[..], [Ok(_), Ok(_), Err(_)]));
    let error = entries[2].as_ref().unwrap_err().to_string();
    assert!(
        error.starts_with("in:3:97: the input ends inside a structure"),
        "{error}"
    );
}

#[test]
fn other_formats_are_not_claimed() {
    for text in [
        "[[1,2],[2,1]]",
        "qf: 1",
        "{qf: 1}",
        "[\n  [4,\n [ \"=(number,1)\"",
    ] {
        assert_eq!(FORMAT.detect(text), Confidence::No, "{text}");
    }
}

#[test]
fn a_definition_is_written_in_place_of_over_a_million_tuples() {
    let line = |size: usize| {
        let elements: Vec<String> = (0..size).map(|element| format!("\"{element}\"")).collect();
        let (elements, relation) = (
            elements.join(","),
            r#"{"name":"R","arity":2,"definition":"R(x,y) := x != y"}"#,
        );
        format!(
            "{{\"qf\":1,\"name\":\"\",\"elements\":[{elements}],\"operations\":[],\"relations\":[{relation}]}}\n"
        )
    };
    let large = read(line(1001)).unwrap();
    assert_eq!(large[0].relations()[0].tuples().len(), 1001 * 1000);
    assert_eq!(written(&large), line(1001));
    assert!(written(&read(line(2)).unwrap()).contains(r#""arity":2,"tuples":[[0,1],[1,0]]}"#));
    assert!(
        read(line(2).replace("R(x,y)", "R(x,y,z)"))
            .unwrap_err()
            .contains("2 variables")
    );
}
