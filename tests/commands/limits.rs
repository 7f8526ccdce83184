//! Input past a limit is refused by the limit's name, within a cap on memory and processor time.
#![cfg(target_os = "linux")]

use std::io::Write;

use flate2::{Compression, write::GzEncoder};

use crate::support::Sandbox;

const DEEP: usize = 100_000;
const CAPS: &str = "ulimit -v 700000; ulimit -t 20";

#[track_caller]
fn assert_refused(command: &str, input: impl AsRef<[u8]>, words: &str) {
    let sandbox = Sandbox::new();
    sandbox.write("input", input);
    let ran = sandbox.run(&format!("{CAPS}; {command} < input"));
    let message = ran.stderr.lines().next().unwrap_or_default();
    assert!(
        message.contains("limit") && message.contains(words),
        "{command}: {}",
        ran.stderr
    );
    assert_eq!(ran.expect(&[2]), "");
}

fn nested(open: &str, core: &str, close: &str) -> String {
    format!("{}{core}{}", open.repeat(DEEP), close.repeat(DEEP))
}

fn numbers(count: usize, separator: &str) -> String {
    Vec::from_iter((0..count).map(|number| number.to_string())).join(separator)
}

fn uacalc(size: usize, arity: usize) -> String {
    format!(
        "<basicAlgebra><cardinality>{size}</cardinality><operations><op><opSymbol>\
         <opName>f</opName><arity>{arity}</arity></opSymbol><opTable><intArray><row>0,1,1,0</row>\
         </intArray></opTable></op></operations></basicAlgebra>"
    )
}

#[test]
fn too_many_elements() {
    let names = numbers(70_000, "\",\"");
    for (format, input) in [
        (
            "json",
            format!(r#"{{"qf":1,"elements":["{names}"],"operations":[]}}"#),
        ),
        (
            "mace4",
            "interpretation(4000000000, [], [function(c, [0])]).".into(),
        ),
        (
            "uacalc",
            format!("<algebra>{}</algebra>", uacalc(4_000_000_000, 2)),
        ),
        ("model", numbers(70_000, " ") + "\n"),
        ("yaml", format!("elements: [{}]", numbers(70_000, ","))),
        ("text", "elements 0..4000000000".into()),
    ] {
        assert_refused(&format!("qfconv {format}"), input, "65535");
    }
}

#[test]
fn too_many_cells() {
    let names = numbers(1000, "\",\"");
    let ternary = r#"{"name":"m","arity":3,"table":[0]}"#;
    for (format, input) in [
        (
            "json",
            format!(r#"{{"qf":1,"elements":["{names}"],"operations":[{ternary}]}}"#),
        ),
        (
            "mace4",
            "interpretation(1000, [], [function(m(_,_,_), [0])]).".into(),
        ),
        ("uacalc", format!("<algebra>{}</algebra>", uacalc(1000, 3))),
        ("model", numbers(1000, " ") + "\nm 3\n0 0 0 0\n"),
        ("text", "elements 0..999\nm(x,y,z) := x".into()),
    ] {
        assert_refused(&format!("qfconv {format}"), input, "cells");
    }
}

#[test]
fn too_high_an_arity() {
    let places = ["_"; 40].join(",");
    for (format, input) in [
        (
            "json",
            r#"{"qf":1,"elements":["a"],"operations":[{"name":"f","arity":40,"table":[0]}]}"#
                .into(),
        ),
        (
            "mace4",
            format!("interpretation(1, [], [function(f({places}), [0])])."),
        ),
        ("uacalc", format!("<algebra>{}</algebra>", uacalc(1, 40))),
        ("model", "0\nR 0 40\n".into()),
    ] {
        assert_refused(&format!("qfconv {format}"), input, "arity");
    }
}

#[test]
fn too_deep_a_nesting() {
    for (format, input) in [
        ("gap", nested("[", "1", "]")),
        ("yaml", format!("elements: {}", nested("[", "a", "]"))),
        (
            "uacalc",
            format!(
                "<algebra>{}</algebra>",
                nested("<powerAlgebra><root>", "", "</root></powerAlgebra>")
            ),
        ),
        (
            "model",
            format!("0 1\nT(x) {}\n", nested("(", "eq(x,x)", ")")),
        ),
        (
            "text",
            format!("elements a b\nR(x) := {}", nested("(", "x = x", ")")),
        ),
    ] {
        assert_refused(&format!("qfconv {format}"), input, "nest");
    }
    let target = format!("R(x) := {}x = x{}", "(".repeat(9000), ")".repeat(9000));
    assert_refused(
        &format!("qfdecide --threads 1 --target '{target}'"),
        "",
        "nest",
    );
}

#[test]
fn too_large_an_expansion() {
    let power = format!(
        "<powerAlgebra><power>60</power><root>{}</root></powerAlgebra>",
        uacalc(2, 2)
    );
    let aliases = (1..12).map(|n| {
        format!(
            "  r{n}: &a{n} [{}]\n",
            vec![format!("*a{}", n - 1); 10].join(",")
        )
    });
    let aliases = String::from_iter(aliases);
    for (format, input) in [
        ("gap", format!("[{}]", vec!["[1..16000]"; 16_000].join(","))),
        ("uacalc", format!("<algebra>{power}</algebra>")),
        (
            "yaml",
            format!("elements: 10\noperations:\n  r0: &a0 [0,0,0,0,0,0,0,0,0,0]\n{aliases}"),
        ),
        (
            "text",
            "factor algebra A\nelements 0..999\nalgebra B = A x A x A x A".into(),
        ),
    ] {
        assert_refused(&format!("qfconv {format}"), input, "");
    }
}

#[test]
fn too_large_a_decompressed_size() {
    let mut member = GzEncoder::new(Vec::new(), Compression::best());
    member.write_all(&vec![b' '; 1 << 20]).unwrap();
    assert_refused(
        "qfconv json",
        member.finish().unwrap().repeat(10_000),
        "decompress",
    );
}

#[test]
fn the_default_memory_limit_keeps_within_the_cap() {
    let sandbox = Sandbox::new();
    sandbox.write("input", "interpretation(400, [], [function(c, [0])]).");
    let ran = sandbox.run(&format!(
        "{CAPS}; qfdecide input --threads 1 -t 'R(x,y,z,w) := x = y | z = w'"
    ));
    assert!(ran.expect(&[3]).contains("memory limit"));
}
