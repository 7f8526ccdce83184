use qfdef_source::{Position, Source};

#[test]
fn a_long_line_is_clipped_and_counted_through_consumed_text() {
    let text = format!("first\n{}X{}\n", "é".repeat(300_000), "z".repeat(500));
    let mut source = Source::from_bytes("in", text);
    while !source.text().contains('X') {
        source.consume(source.text().len());
        source.fill().unwrap();
    }
    let error = source.error_at(source.text().find('X').unwrap(), "bad");
    let (before, after, indent) = ("é".repeat(60), "z".repeat(59), " ".repeat(63));
    let expected = format!("in:2:300001: bad\n  |\n2 | ...{before}X{after}...\n  | {indent}^");
    assert_eq!(error.to_string(), expected);
}

#[test]
fn the_end_of_the_input_is_shown_on_its_last_line() {
    let mut source = Source::from_bytes("in", "a\n\tb\x1b\n\n");
    source.read_all().unwrap();
    let error = source.error_at(usize::MAX, "cut").to_string();
    assert_eq!(error, "in:2:4: cut\n  |\n2 |  b\u{fffd}\n  |    ^");
}

#[test]
fn offsets_and_positions_correspond() {
    let mut source = Source::from_bytes("in", "ab\né c\n");
    source.read_all().unwrap();
    let position = Position { line: 2, column: 3 };
    assert_eq!((source.offset(position), source.position(6)), (6, position));
}
