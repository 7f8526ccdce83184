use qfdef_csv::FORMAT;
use qfdef_source::{Confidence, IndexBase, ReadOptions};

use crate::{normalised, read, read_with};

const IMPLICATION: &str = "*,0,1\n0,1,1\n1,0,1\n";

#[test]
fn every_layout_gives_one_table() {
    assert_eq!(
        read(IMPLICATION).unwrap()[0].operations()[0].table(),
        [1, 1, 0, 1]
    );
    let layouts = [
        ("semicolons", "*;0;1\r\n0;1;1\r\n1;0;1"),
        ("tabs and no corner", "\t0\t1\n0\t1\t1\n1\t0\t1\n"),
        ("a named delimiter", "sep=|\n*|0|1\n0|1|1\n1|0|1\n"),
        ("rows out of order", "*,0,1\n1,0,1\n0,1,1\n"),
        (
            "spaces and quotes",
            "\"*\", 0 ,1 \n\n0, 1,\"1\"\t\n\n1, 0,1\n",
        ),
        (
            "titles and a footer",
            "Implication, saved; 2 rows\nby me,,\n,,\n*,0,1\n0,1,1\n1,0,1\nThe end\n",
        ),
        (
            "away from A1",
            "Title,,,,\n,,*,0,1,,\n,,0,1,1,,\n,,1,0,1,,\n",
        ),
        ("a header without its corner", "0,1\n0,1,1\n1,0,1\n"),
        ("no headers", "1,1\n0,1\n"),
        ("no headers, as reals", "1.0e+00,1.0\n0.000,1\n"),
        ("exponents", "1E+00,1\n0E+00,1\n"),
        ("entries as reals", "*,0,1\n0,1.0,1.0\n1,0.0,1.0\n"),
    ];
    for (label, text) in layouts {
        assert_eq!(normalised(text), IMPLICATION, "{label}");
        assert_ne!(FORMAT.detect(text), Confidence::No, "{label}");
    }
}

#[test]
fn names_may_hold_commas() {
    let structures = read("o;(0,1);(1,0)\n(0,1);(0,1);(1,0)\n(1,0);(1,0);(0,1)\n").unwrap();
    assert_eq!(structures[0].elements(), ["(0,1)", "(1,0)"]);
}

#[test]
fn the_row_of_an_identity_may_serve_as_the_header() {
    assert_eq!(normalised("e,a\na,e\n"), "*,e,a\ne,e,a\na,a,e\n");
}

#[test]
fn a_bare_table_shows_its_index_base_or_is_told() {
    assert_eq!(
        read(include_str!("../../../../../testdata/csv/subtraction.tsv")).unwrap()[0].elements(),
        ["1", "2", "3"]
    );
    assert!(read("1,1\n1,1\n").unwrap_err().contains("--index-base"));
    let mut options = ReadOptions::default();
    for (base, value) in [(IndexBase::Zero, 1), (IndexBase::One, 0)] {
        options.index_base = Some(base);
        assert_eq!(
            read_with("1,1\n1,1\n", &options).unwrap()[0].operations()[0].table(),
            [value; 4]
        );
    }
}

#[test]
fn tables_on_one_universe_join_until_a_name_repeats() {
    let field = read(include_str!("../../../../../testdata/csv/field3.csv")).unwrap();
    assert_eq!((field.len(), field[0].operations().len()), (1, 2));
    let text = format!("{IMPLICATION}\n+,1,0\n1,1,1\n0,1,0\n\n{IMPLICATION}");
    assert_eq!(
        normalised(&text),
        format!("{IMPLICATION}\n+,0,1\n0,0,1\n1,1,1\n\n# structure 2\n{IMPLICATION}")
    );
}

#[test]
fn lists_of_other_formats_are_not_claimed() {
    let others = [
        "[ [ 1, 2 ],\n  [ 2, 1 ] ]",
        "interpretation(2, [], [function(f(_,_), [\n0,1,\n1,0,\n",
        "[ [ 1, 2, 3 ], [ 2, \\\n3, 1 ], [ 3, 1, 2 ] ]",
        "table:\n  - [0, 1]\n  - [1, 0]\n",
        "0\t1\nf\t1\n0\t1\n1\t0\n",
    ];
    for text in others {
        assert_eq!(FORMAT.detect(text), Confidence::No, "{text}");
    }
}

#[test]
fn the_example_of_the_specification_is_read() {
    let specification = include_str!("../../../../../formats/csv.md");
    let example = specification
        .split("```csv\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    assert_eq!(normalised(example), example);
}
