//! Input that is damaged, ambiguous or over a limit.

use qfdef_gap::FORMAT;
use qfdef_source::IndexBase;

use crate::{examples, read, read_with, sample};

#[test]
fn each_fault_is_named_where_it_lies() {
    for (text, message) in [
        (
            "[ [ 1, 2 ],\n  [ 2,\\\n 3 ] ]",
            "in:3:2: the entry 3 is out of range",
        ),
        (
            "[ [ 1, 2 ], [ 0, 1 ] ]",
            "in:1:15: the entry 0 is out of range",
        ),
        (
            "[ [ 1, 2 ], [ -1, 1 ] ]",
            "in:1:15: the entry -1 is out of range",
        ),
        (
            "[ [ 1, 2 ], [ 70000, 1 ] ]",
            "in:1:15: the entry 70000 is out of range",
        ),
        (
            "[ [ 1, fail ], [ 2, 1 ] ]",
            "in:1:8: the table holds `fail`",
        ),
        (
            "[ [ 1, 2, 3 ], [ 2, 1, 3 ] ]",
            "not square: it has 2 rows of 3 entries",
        ),
        (
            "[ [ 1, 2 ], [ 2 ] ]",
            "in:1:13: this list has 1 entries where 2",
        ),
        ("[ [ 1, 2 ], [ , 1 ] ]", "found nothing"),
        ("[ [ 1 2 ], [ 2 1 ] ]", "found `1 2`"),
        ("[ [ 1, 2 ], [ 1#\n1, 1 ] ]", "found `1 1`"),
        ("[ [ 1, 2 ] [ 2, 1 ] ]", "check its brackets and commas"),
        ("[ [ 1, 2 ], [ 2, 1 ] ] ]", "check its brackets and commas"),
        (
            "T := [ [ 1, 2 ], [ 2, 1 ] ] - 1;",
            "let GAP print its value",
        ),
        (
            "T := [ [ 1, 2 ], [ 2, 1 ] ];\nT[1][1] := 2;",
            "in:2:1: `T[1][1] := 2`",
        ),
        ("[ [ 1, 2 ],\n  [ 2", "in:2:6: the text ends inside a table"),
        (
            "gap> T;\n[ [ 1, 2 ],\ngap> U;",
            "the text ends inside a table",
        ),
        (
            "f := [ [ 1, 2 ], [ 2, 1 ] ];\ng :=\n",
            "ends before the value",
        ),
        (
            "rec( f := [ [ 1, 2 ], [ 2, 1 ] ], g := [ 1 ] )",
            "1 entries where 2",
        ),
        (
            "rec( f := [ 1 ], f := [ 1 ] )",
            "the field `f` is given twice",
        ),
        (
            "[ [ 1, 3 .. 2 ], [ 1, 1 ] ]",
            "do not lead to its last entry",
        ),
        ("[ [ 1, 1 .. 1 ] ]", "do not lead to its last entry"),
        ("[[1,1],[1,1]]", "say --index-base 1"),
        (
            "[[[1,2],[1,1]],[[1,2],[1,1]]]",
            "say --separate or --ternary",
        ),
        ("[ 1, 2, 3 ]", "found no table"),
        ("gap> T := [ [ 1 ] ];;\n", "let GAP print the table"),
        (
            "gap> T;\n[ [ 1, fail ], [ 2, 1 ] ]\n",
            "in:2:8: the table holds `fail`",
        ),
        ("rec( qf := 2 )", "version 2 of the format"),
        ("rec( qf := 1 )", "no field `elements`"),
        (
            "* | <object> <object>\n--+--\n<object> | x x\n<object> | x x",
            "shown as `<object>`",
        ),
        (
            "* | a b\n--+----\na | a c\nb | b a",
            "in:3:7: `c` heads no row",
        ),
        ("* | a b\n--+----\na | a b\n", "ends after 1 rows"),
        ("a b\nb", "n*n words, and this text has 3"),
        ("a, b\nb, a", "--strip"),
        ("a b\na b", "not a Latin square"),
    ] {
        let outcome = read(text);
        assert!(outcome.error.contains(message), "{text}\n{}", outcome.error);
        assert!(outcome.structures.is_empty(), "{text}");
    }
}

#[test]
fn a_given_base_is_held_to() {
    let outcome = read_with("[[0,1],[1,0]]", |o| o.index_base = Some(IndexBase::One));
    assert!(outcome.error.contains("the entry 0 is out of range"));
}

#[test]
fn whole_structures_come_out_before_a_break() {
    let table = "[ [ 1, 2 ], [ 2, 1 ] ]";
    for (text, whole) in [
        (format!("{table}\n{table}\n[ [ 1,"), 2),
        (format!("[ {table}, {table}, {table}, [ [ 1,"), 3),
        (format!("[ rec( f := {table} ), rec( f := "), 1),
        // This may be the first half of a ternary table.
        (format!("[ {table}, [ [ 1,"), 0),
        // These tables may be some of a structure's operations.
        (format!("rec( f := {table}, g := [ "), 0),
        (format!("[ rec( f := {table}, g := [ "), 0),
    ] {
        let outcome = read(&text);
        assert_eq!(outcome.structures.len(), whole, "{text}");
        assert!(outcome.error.contains("not closed"), "{text}");
    }
}

#[test]
fn input_over_a_limit_is_refused_by_name() {
    let fields = String::from_iter((0..10_001).map(|i| format!("f{i}:=[1],")));
    for (text, limit) in [
        ("[".repeat(100_000), "limit of 64"),
        (
            "x := ".to_owned() + &"rec( a := ".repeat(100),
            "limit of 64",
        ),
        (
            format!("{}1{}", "[".repeat(40), "]".repeat(40)),
            "--ternary",
        ),
        (
            format!("rec(f:={}1{})", "[".repeat(40), "]".repeat(40)),
            "limit of 32",
        ),
        ("[ [ 1 .. 1000000000000 ] ]".to_owned(), "limit of 65535"),
        (
            format!("[ {} ]", "[1..60000],".repeat(60_000)),
            "limit of 16777216",
        ),
        (format!("rec({fields})"), "limit of 10000 fields"),
    ] {
        let error = read(&text).error;
        assert!(error.contains(limit), "{error}");
    }
}

#[test]
fn brackets_after_an_open_quote_do_not_nest() {
    let text = format!("x := [ \"{}\n ];", "[".repeat(100_000));
    assert!(read(text).error.contains("found no table"));
}

#[test]
fn damaged_input_is_read_or_refused() {
    let files = [
        "s3.g",
        "d8_printed.txt",
        "transcript.txt",
        "sonata_nearring.txt",
        "loop5.txt",
    ];
    let mut samples = Vec::from(files.map(sample));
    samples.extend(examples().into_iter().map(str::to_owned));
    samples.push("n := 2; f := [[1,2],[2,1]]; u := [2,1..1];\n[[[1]],[[0,1],[1,0]]]".into());
    qfdef_samples::fuzz(1, 3000, &samples, |input| {
        FORMAT.detect(&String::from_utf8_lossy(input));
        let outcome = read(input);
        assert!(!outcome.structures.is_empty() || !outcome.error.is_empty());
    });
}
