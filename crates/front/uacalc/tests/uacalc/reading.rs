//! Each kind of algebra.

use qfdef_source::Confidence;
use qfdef_uacalc::FORMAT;

use crate::{basic, example, power, product, quotient, read, sample, sub, summary, tag};

/// UACalc wrote these files, and gave the tables of the first three.
#[test]
fn derived_algebras_have_the_tables_that_uacalc_computes() {
    assert_eq!(
        summary(sample("product.ua")),
        "(0,0) (1,0) (0,1) (1,1) (0,2) (1,2): minus=014523105432230145321054452301543210 zero=0"
    );
    assert_eq!(summary(sample("quotient.ua")), "[0] [1]: minus=0110 zero=0");
    assert_eq!(
        summary(sample("subpower.ua")),
        "(0,0) (1,1) (2,2): minus=021102210 zero=0"
    );
    assert!(summary(sample("free.ua")).ends_with(": meet=022212222"));
}

#[test]
fn the_examples_of_the_specification_are_one_algebra() {
    assert_eq!(summary(example("xml")), "no yes: ->=1101");
    assert_eq!(summary(example("alg")), "0 1: *=1101");
}

#[test]
fn an_alg_file_has_its_first_argument_fastest() {
    assert_eq!(summary(sample("z3.alg")), "0 1 2: f0=021102210 f1=0");
    assert_eq!(
        summary("2\n3\n0\n1\n0\n1\n0\n1\n0\n1\n"),
        "0 1: f0=00001111"
    );
}

#[test]
fn the_whole_of_a_product_is_its_largest_subalgebra() {
    let two = basic(2, &[("t", 3, "0,1,1,1,0,0,1,0"), ("c", 0, "1")]);
    let three = basic(
        3,
        &[("c", 0, "2"), ("t", 3, &"0,2,1,1,1,0,2,2,0,".repeat(3))],
    );
    let whole = product(&[power(&two, 2), three]);
    assert_eq!(
        summary(&whole),
        summary(sub(&whole, "0,1,2,3,4,5,6,7,8,9,10,11"))
    );
}

#[test]
fn a_small_subalgebra_of_a_huge_power_is_read() {
    let huge = power(&basic(2, &[("not", 1, "1,0")]), 40);
    assert_eq!(summary(sub(&huge, "0,1099511627775")), "0 1: not=10");
}

#[test]
fn blocks_are_numbered_by_least_member_whatever_their_root() {
    let algebra = basic(4, &[("f", 1, "1,0,0,1")]);
    assert_eq!(summary(quotient(&algebra, "3,-2,1,-2")), "[0] [1]: f=10");
    assert_eq!(summary(quotient(&algebra, "1,2,3,-4")), "[0]: f=0");
}

#[test]
fn what_is_renamed_or_paired_is_noted() {
    let clash = basic(1, &[("-", 2, "0"), ("-", 1, "0")]);
    assert_eq!(summary(&clash), "0: -=0 -_2=0");
    let differing = product(&[basic(1, &[("f", 0, "0")]), basic(1, &[("g", 0, "0")])]);
    let repeated = example("xml").replace("yes", "no");
    for (text, note) in [
        (clash, "`-_2`"),
        (differing, "`f` with `g`"),
        (repeated, "numbered"),
    ] {
        assert!(read(text).unwrap()[0].notes[0].to_string().contains(note));
    }
}

#[test]
fn xml_may_be_written_in_any_way() {
    let plain = example("xml");
    for text in [
        plain.replace("1,1<", " 1 ,\n1, <"),
        plain.replace("-&gt;", "<![CDATA[-]]><!-- arrow -->&#62;"),
        plain
            .replace("basicAlgebra", "BASICALGEBRA")
            .replace("<row", "<Row"),
        plain.replace(
            "<algebra>",
            "<!DOCTYPE algebra SYSTEM \"absent.dtd\"><algebra>",
        ),
        format!("\n\n{}", plain.replace('\n', "\r\n")),
    ] {
        assert_eq!(summary(&text), "no yes: ->=1101", "{text}");
        assert_eq!(FORMAT.detect(&text), Confidence::Yes);
    }
}

#[test]
fn lists_and_joined_files_give_each_algebra() {
    let two = tag("algebra", basic(1, &[])) + "\n" + &tag("algebra", basic(2, &[]));
    for text in [
        tag("algebraList", &two),
        tag("algebras", &two),
        example("xml").repeat(2),
    ] {
        assert_eq!(read(text).unwrap().len(), 2);
    }
}

#[test]
fn other_formats_are_not_claimed() {
    assert_eq!(FORMAT.detect(&sample("z3.alg")), Confidence::Maybe);
    for text in [
        "<?xml version=\"1.0\"?><interps><interp>",
        "0 1\nf 1\n",
        "1\n2\n2\n1\n",
        "0\n",
        "",
    ] {
        assert_eq!(FORMAT.detect(text), Confidence::No, "{text}");
    }
}
