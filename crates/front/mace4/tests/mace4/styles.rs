use qfdef_mace4::FORMAT;
use qfdef_source::{Confidence, ReadOptions};

use crate::{STYLES, is_reduct, proposition_is_relation, read, read_with, style};

#[test]
fn the_full_output_means_what_its_theory_says() {
    let model = &read(style("full.out")).accepted()[0];
    assert_eq!(model.operation("-").unwrap().table(), [1, 2, 0]);
    assert_eq!(
        model.operation("\\").unwrap().table(),
        [2, 0, 0, 1, 2, 1, 2, 2, 2]
    );
    let holds = |name: &str, tuple: &[u16]| model.relation(name).unwrap().tuples().contains(tuple);
    assert!(holds("P", &[]) && holds("\"is (odd), 50%\"", &[1]));
    assert!(holds("B", &[0, 0, 1]) && !holds("B", &[1, 0, 0]));
}

#[test]
fn every_style_gives_the_same_models() {
    let expected = read(style("full.out")).accepted();
    for name in STYLES {
        assert_eq!(FORMAT.detect(&style(name)), Confidence::Yes, "{name}");
        let twice = read_with(style(name).repeat(2), &proposition_is_relation()).accepted();
        assert_eq!(twice.len(), 4, "{name}");
        for (found, model) in twice.iter().zip(expected.iter().cycle()) {
            assert!(is_reduct(found, model) && is_reduct(model, found), "{name}");
            assert_eq!(found.name(), model.name());
        }
    }
    let tex = read(style("tables.tex")).accepted();
    assert!(tex[1].symbols().count() == 5 && is_reduct(&tex[1], &expected[1]));
}

#[test]
fn only_the_theory_shows_skolem_symbols_and_numerals() {
    for name in ["full.out", "verbose_tabular.out", "interps.xml"] {
        let outcome = read(style(name));
        assert_eq!(outcome.notes, "");
        assert_eq!(outcome.structures[1].auxiliary(), ["c2", "f1"]);
        assert_eq!(outcome.structures[1].numerals(), [0, 1, 2]);
    }
    let bare = read(style("standard.txt"));
    assert!(bare.structures[0].auxiliary().is_empty() && bare.notes.contains("--ignore c1,c2,f1"));
}

#[test]
fn an_assumed_kind_is_told_and_can_be_overruled() {
    let assumed = read(style("tabular.txt"));
    assert!(
        assumed
            .notes
            .contains("assumed to be a relation (--function '<='")
    );
    assert!(
        assumed
            .notes
            .contains("assumed to be a constant (--relation 'P'")
    );
    let mut options = ReadOptions::default();
    options.functions.push("<=".to_owned());
    assert!(
        read_with(style("tabular.txt"), &options).accepted()[0]
            .operation("<=")
            .is_some()
    );
    options.relations.push("m".to_owned());
    assert!(
        read_with(style("tabular.txt"), &options)
            .error
            .unwrap()
            .contains("only 0 and 1")
    );
}

#[test]
fn cells_that_touch_are_cut_by_column() {
    let text = "% Interpretation of size 12\n f : \n 0 1 2 3 4 5 6 7 8 91011\n ----\n1110 9 8 7 6 5 4 3 2 110\n";
    let table = [11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 10];
    assert_eq!(read(text).accepted()[0].operations()[0].table(), table);
}

#[test]
fn the_wider_cells_of_mace4_touch_above_a_hundred_elements() {
    let row = |step: usize| {
        (0..110)
            .map(|x| format!("{:3}", x * step % 110))
            .collect::<String>()
    };
    let model = &read(format!(" f :\n{}\n ---\n{}\n", row(1), row(109))).accepted()[0];
    assert_eq!(model.operations()[0].table()[..3], [0, 109, 108]);
}

#[test]
fn tables_pasted_without_their_banners_show_their_size() {
    let pasted = " e : 2\n\n f :\n   0 1 2\n -----\n   2 0 1\n".repeat(2);
    assert_ne!(FORMAT.detect(&pasted), Confidence::No);
    let models = read(pasted).accepted();
    assert_eq!(
        (models.len(), models[1].size(), models[1].operations().len()),
        (2, 3, 2)
    );
}

#[test]
fn a_flat_table_on_one_element_needs_its_arity() {
    let text = "% Interpretation of size 1\n m : [0]\n";
    assert!(read(text).error.unwrap().contains("--arity 'm=N'"));
    let mut options = ReadOptions::default();
    options.arities.push(("m".to_owned(), 4));
    assert_eq!(
        read_with(text, &options).accepted()[0].operations()[0].arity(),
        4
    );
}

#[test]
fn tptp_names_lose_their_quotes_and_fillers_are_auxiliary() {
    let model = &read(style("tptp.out")).accepted()[0];
    assert_eq!(model.elements(), ["d0", "d1"]);
    assert_eq!(model.operation("'").unwrap().table(), [1, 0]);
    assert_eq!(model.operation("\\").unwrap().table(), [0, 0, 1, 1]);
    assert_eq!(
        model
            .relation("less")
            .unwrap()
            .tuples()
            .iter()
            .collect::<Vec<_>>(),
        [[0, 1]]
    );
    assert_eq!(model.auxiliary(), ["idle"]);
}

#[test]
fn terms_may_be_old_wrapped_or_typed() {
    let expected = read("interpretation(2, [], [relation(R(_), [0,1])]).").accepted();
    let variants = [
        "list(interpretations).\ninterpretation(2, [\npredicate(R(_), [0,1])]).\nend_of_list.",
        "INTERPRETATION (2, [a = [\"]\"]], [Relation (R (A), [0, % first\n1])])",
        "%BEGIN\ninterpretation(9, [], []).\nEND%\ninterpretation(2, [relation(R(_), [0,1])]).",
    ];
    for text in variants {
        assert_eq!(read(text).accepted(), expected, "{text}");
    }
}

#[test]
fn a_name_with_two_arities_is_renamed() {
    let outcome = read("interpretation(1, [], [function(f(_,_), [0]), function(f(_), [0])]).");
    assert!(outcome.notes.contains("renamed to `f_2`"));
    assert_eq!(outcome.accepted()[0].operation("f_2").unwrap().arity(), 2);
}

#[test]
fn lists_of_numbers_are_not_claimed() {
    for text in [
        "[[1,2],[2,1]]",
        "[ [ [ 1 ] ] ]",
        "<?xml version=\"1.0\"?>\n<algebra>",
        "name : A\n",
    ] {
        assert_eq!(FORMAT.detect(text), Confidence::No, "{text}");
    }
}
