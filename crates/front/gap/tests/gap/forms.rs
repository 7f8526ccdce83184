//! The ways in which a table is written.

use std::io::{self, Read};

use qfdef_gap::FORMAT;
use qfdef_source::{Confidence, IndexBase, ReadOptions, Source, Stacking};

use crate::{examples, read, read_with, sample};

#[test]
fn one_table_in_many_notations() {
    let notations = [
        "[ [ 1, 2 ], [ 1, 1 ] ]",
        "[[1,2],[1,1]]",
        "return [ [ 1 .. 2 ], [ 1, 1, ] ];",
        "RETURN\t[\t[ 1, 2 ], # first\r\n\r\n [ 1, # half\r\n 1 ] ];;",
        "[ [ 0\\\n1, 2 ]\\  \n\n, [ 1, 1 ] ]",
        "\"[ [ 1, 2 ], [ 1\\\n, 1 ] ]\"",
        "The magma (of order 2):\n[ [ 1, 2 ],\n  [ 1, 1 ] ]\n",
        "[ 2, 1 ]\n[ [ 1, 2 ], [ 1, 1 ] ]",
        "MagmaByMultiplicationTable( [ [ 1, 2 ], [ 1, 1 ] ] );",
        "gap> T := [[2,2],\n> [2,2]];;\ngap> U;\n[ [ 1, 2 ], [ 1, 1 ] ]\ngap> ",
        "gap> gap> > [ [ 1, 2 ],\n  [ 1, 1 ] ]\ngap> ",
    ];
    for text in notations {
        assert_eq!(read(text).summary(), "1 2: *=0100", "{text}");
        assert_ne!(FORMAT.detect(text), Confidence::No, "{text}");
    }
}

#[test]
fn ranges_run_both_ways() {
    let table = "[ [ 3, 2 .. 1 ], [ 1 .. 3 ], [ 1, 2 .. 3 ] ]";
    assert_eq!(read(table).summary(), "1 2 3: *=210012012");
}

#[test]
fn the_index_base_comes_from_entries_neighbours_or_notation() {
    for (text, summary) in [
        ("[[0,1],[1,1]]", "0 1: *=0111"),
        ("[[1,1],[1,1]]\n[[0,0],[0,0]]", "0 1: *=1111; 0 1: *=0000"),
        ("[[1,2],[1,1]]\n[[1,1],[1,1]]", "1 2: *=0100; 1 2: *=0000"),
        ("Table [[1,1],[1,1]]\nProves [1,3,4677]", "0 1: *=1111"),
        ("[ [ 1, 1 ], [ 1, 1 ] ]", "1 2: *=0000"),
        ("t = np.array([[0, 1],\n [1, 1]])", "0 1: t=0111"),
    ] {
        assert_eq!(read(text).summary(), summary, "{text}");
    }
    assert!(
        read("[ [ 1, 1 ], [ 1, 1 ] ]")
            .notes
            .contains("--index-base")
    );
    let told = read_with("[[1,1],[1,1]]", |o| o.index_base = Some(IndexBase::Zero));
    assert_eq!(told.summary(), "0 1: *=1111");
}

#[test]
fn a_stack_of_tables_is_what_the_user_says() {
    let text = "[ [ [ 1, 2 ], [ 1, 1 ] ], [ [ 2, 2 ], [ 2, 1 ] ] ]";
    let summary = |stacking| read_with(text, |o| o.stacking = Some(stacking)).summary();
    assert_eq!(summary(Stacking::Ternary), "1 2: f0=01001110");
    assert_eq!(summary(Stacking::Separate), "1 2: *=0100; 1 2: *=1110");
    assert_eq!(
        read(format!("rec( t := {text} )")).summary(),
        "1 2: t=01001110"
    );
    let sizes_differ = "[ [ [ 1, 2 ], [ 1, 1 ] ], [ [ 1 ] ] ]";
    assert_eq!(read(sizes_differ).summary(), "1 2: *=0100; 1: *=0");
}

#[test]
fn assignments_of_one_size_are_one_structure() {
    let text =
        "n := 2; u := [2,1];\nf :=\n [[1,2],[1,1]]; g := [[2,2],[2,2]];\nh := [[1]]; h := [[1]];";
    assert_eq!(
        read(text).summary(),
        "1 2: u=10 f=0100 g=1111; 1: h=0; 1: h=0"
    );
    let apart = read_with(text, |o| o.stacking = Some(Stacking::Separate));
    assert_eq!(
        apart.summary(),
        "1 2: u=10 f=0100; 1 2: g=1111; 1: h=0; 1: h=0"
    );
}

#[test]
fn a_record_says_what_it_leaves_out() {
    let outcome = read(
        r#"A := rec( ("*") := [ [ 1, 2 ], [ 2, 1 ] ], id := [ 2, 1 ], size := 2, rank := 7,
            elements := [ (), (1,2) ], group := Group( [ (1,2) ] ), name := "Z\303\251 [#\"]" );"#,
    );
    for field in ["`id`", "`size`", "`rank`", "`group`"] {
        assert!(
            outcome.notes.contains(field),
            "{field} in {}",
            outcome.notes
        );
    }
    assert_eq!(outcome.structures[0].name(), "Zé [#\"]");
    assert_eq!(outcome.summary(), "() (1,2): *=0110");
}

#[test]
fn zeros_and_ones_are_a_relation_on_request() {
    let text = "rec( f := [ 2, 1 ], le := [ [ 1, 1 ], [ 0, 1 ] ] )";
    let outcome = read_with(text, |o| o.relations.push("le".into()));
    assert_eq!(outcome.summary(), "1 2: f=10 le=[[0, 0], [0, 1], [1, 1]]");
}

#[test]
fn code_that_is_skipped_is_noted() {
    let outcome = read("[ [ 1, 2 ], [ 1, 1 ] ];\nTransposedMat( last );");
    assert!(outcome.notes.contains("skipped `TransposedMat( last );`"));
}

#[test]
fn loops_files_are_numbered_by_first_appearance() {
    assert_eq!(read("b a\na\nb").summary(), "b a: *=0110");
    let stripped = read_with("[1, 2], [2, 1]", |o| o.strip = "[],".into());
    assert_eq!(stripped.summary(), "1 2: *=0110");

    let out_of_order = "2 1\n1 2\n";
    assert!(read(out_of_order).notes.contains("--index-base 1"));
    assert_eq!(read(out_of_order).summary(), "2 1: *=0110");
    let by_value = read_with(out_of_order, |o| o.index_base = Some(IndexBase::One));
    assert_eq!(by_value.summary(), "1 2: *=1001");
    assert_eq!(read("1 0\n0 0\n").summary(), "0 1: *=1000");
}

#[test]
fn the_samples_hold_what_gap_printed() {
    let signature = |name: &str| {
        assert_ne!(FORMAT.detect(&sample(name)), Confidence::No, "{name}");
        let describe = |s: &qfdef_ir::Structure| {
            let names = Vec::from_iter(s.operations().iter().map(|op| op.name()));
            format!("{} {}", s.size(), names.join(" "))
        };
        Vec::from_iter(read(sample(name)).accepted().iter().map(describe))
    };
    assert_eq!(signature("s3.g"), ["6 * e inv"]);
    assert_eq!(signature("d8_printed.txt"), ["8 *"]);
    assert_eq!(signature("loop5.txt"), ["5 *"]);
    assert_eq!(signature("sonata_nearring.txt"), ["4 + *"]);
    assert_eq!(signature("transcript.txt"), ["12 *", "4 *"]);
    assert_eq!(
        read(sample("z4_bordered.txt")).summary(),
        "ZnZ(0,4) ZnZ(1,4) ZnZ(2,4) ZnZ(3,4): +=0123123023013012 *=0000012302020321"
    );
}

#[test]
fn bordered_rows_may_come_in_another_order() {
    let text = "* | a b\n--+----\nb | a a\n\na | a b\n";
    assert_eq!(read(text).summary(), "a b: *=0100");
}

#[test]
fn the_examples_of_the_specification_are_read_as_it_says() {
    let summaries = Vec::from_iter(examples().into_iter().map(|text| read(text).summary()));
    let expected = [
        "0 1 2: add=012120201 neg=021 zero=0 small=[[0], [1]]",
        "<identity> of ... f1: *=0110",
        "e a b: *=012120201",
        "bot top: ^=0001 one=1 le=[[0, 0], [0, 1], [1, 1]]",
    ];
    assert_eq!(summaries, expected);
}

#[test]
fn other_formats_are_not_claimed() {
    for text in [
        "[\n  [2,\n    [ \"=(number,1)\" ],\n    [\n [\"function\", \"*\", 2,\n [\n [0,1],\n [1,0]]]]]]",
        "{\"qf\":1,\"tuples\":\n[[0,1]]}",
        "interpretation( 2, [number=1], [\n function(*(_,_), [0,1,1,0])]).",
        "elements: [a, b]\noperations:\n  f: [[a, b], [b, a]]\n",
        "0 1\n+ 2\n0 0 0\n0 1 1\n1 0 1\n1 1 0\n",
        "*,a,b\na,a,b\nb,b,a\n",
        "2\n1\n1\n0\n",
        "R := {(a,b)}",
    ] {
        assert_eq!(FORMAT.detect(text), Confidence::No, "{text}");
    }
}

#[test]
fn a_table_comes_out_before_the_next_is_read() {
    struct Silent;
    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("the reader waited for more")
        }
    }
    let source = Source::new("pipe", b"[ [ 1, 2 ], [ 2, 1 ] ]\n".chain(Silent));
    assert!(
        FORMAT
            .read(source, &ReadOptions::default())
            .next()
            .unwrap()
            .is_ok()
    );
}
