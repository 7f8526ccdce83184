//! Input that is damaged or over a limit.

use qfdef_source::{ReadOptions, Source};
use qfdef_uacalc::FORMAT;

use crate::{basic, example, power, product, quotient, read, sample, sub, tag};

#[track_caller]
fn assert_refused(cases: &[(String, &str)]) {
    for (text, message) in cases {
        let error = read(text).expect_err(message);
        assert!(error.contains(message), "expected {message} in {error}");
    }
}

#[test]
fn each_fault_is_named_where_it_lies() {
    let edited = |from, to| example("xml").replace(from, to);
    assert_refused(&[
        (
            edited("0,1<", "0,2<"),
            "in:19:28: 2 is outside the universe 0..1",
        ),
        (edited("0,1<", "0,-1<"), "-1 is outside the universe"),
        (edited("0,1<", "0,x<"), "expected a number, found `x`"),
        (edited("0,1<", "0 1<"), "expected a comma"),
        (edited("0,1<", "0<"), "has 3 entries where 4 are needed"),
        (edited("0,1<", "0,1,1<"), "has 5 entries where 4 are needed"),
        (
            edited("<elem>no</elem>", ""),
            "has 1 entries where 2 are needed",
        ),
        (
            edited("operations>", "ops>"),
            "<ops> does not belong in <basicAlgebra>",
        ),
        (
            edited("basicAlgebra", "reduct"),
            "<reduct> is not a kind of algebra",
        ),
        (
            edited("<arity>2</arity>", ""),
            "<opSymbol> needs one <arity>",
        ),
        (edited("</opTable>", ""), "</op> does not close"),
        (edited("</algebra>", ""), "the XML ends inside <algebra>"),
        (
            "2\n1\n0\n".into(),
            "ends inside operation 1, after 1 of its 2 values",
        ),
        ("2\n1\n0\n2\n".into(), "in:4:1: 2 is outside the universe"),
        ("0\n".into(), "the universe is empty"),
    ]);
}

#[test]
fn a_construction_must_be_one() {
    let cycle = basic(3, &[("next", 1, "1,2,0")]);
    assert_refused(&[
        (sub(&cycle, "0,1"), "not closed under the operation `next`"),
        (sub(&cycle, "0,1,2,1"), "listed twice"),
        (sub(&cycle, "3"), "3 is outside the universe"),
        (sub(&cycle, ""), "the universe is empty"),
        (quotient(&cycle, "-2,0,-1"), "`next` does not respect it"),
        (quotient(&cycle, "1,0,-1"), "lead to no root"),
        (quotient(&cycle, "7,-1,-1"), "lead to no root"),
        (quotient(&cycle, "-1,-1"), "2 entries where 3 are needed"),
        (product(&[cycle.clone(), basic(1, &[])]), "the same arities"),
        (power(&cycle, 0), "at least one factor"),
        (sample("product.ua").replace(">6<", ">7<"), "given as 7"),
    ]);
}

#[test]
fn input_over_a_limit_is_refused_by_name() {
    let meet = basic(2, &[("meet", 2, "0,0,0,1")]);
    let members = String::from_iter((0..5000).map(|member| format!("{member},")));
    assert_refused(&[
        (basic(70_000, &[]), "limit of 65535"),
        (basic(60_000, &[("f", 2, "0")]), "limit of 268435456"),
        (basic(1, &[("f", 33, "0")]), "limit of 32"),
        (power(&meet, 15), "limit of 268435456"),
        (power(&meet, 64), "limit of 65535"),
        (
            power(&power(&basic(1, &[]), 1000), u64::MAX),
            "limit of 100000",
        ),
        (
            sub(&power(&meet, 90_000), &members),
            "cells times coordinates",
        ),
        ("<a>".repeat(100_000), "limit of 128"),
        ("65535\n2\n0\n".into(), "limit of 268435456"),
    ]);
}

#[test]
fn no_entity_is_expanded() {
    let declared = |definition: &str| {
        let doctype = format!("<!DOCTYPE algebra [<!ENTITY x {definition}>]><algebra>");
        example("xml")
            .replace("<algebra>", &doctype)
            .replace("yes", "&x;")
    };
    let message = "`&x;` is not one of XML's own";
    assert_refused(&[
        (declared("\"yes\""), message),
        (declared("SYSTEM \"other.txt\""), message),
    ]);
}

#[test]
fn whole_algebras_come_out_before_a_break() {
    let cut = format!(
        "<algebraList>{}<algebra><basic",
        tag("algebra", basic(1, &[]))
    );
    let entries = FORMAT.read(Source::from_bytes("in", cut), &ReadOptions::default());
    assert_eq!(
        Vec::from_iter(entries.map(|entry| entry.is_ok())),
        [true, false]
    );
}

#[test]
fn damaged_input_is_read_or_refused() {
    let files = [
        "product.ua",
        "quotient.ua",
        "subpower.ua",
        "free.ua",
        "pentagon.ua",
        "z3.alg",
    ];
    // Without its indentation, more of a file is of consequence.
    let samples = files.map(|name| sample(name).replace("  ", ""));
    qfdef_samples::fuzz(1, 3000, &samples, |input| {
        FORMAT.detect(&String::from_utf8_lossy(input));
        assert!(
            read(input)
                .err()
                .is_none_or(|error| error.starts_with("in:"))
        );
    });
}
