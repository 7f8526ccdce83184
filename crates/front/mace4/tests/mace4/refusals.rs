use crate::{STYLES, is_reduct, proposition_is_relation, read, read_with, sample, style};

#[test]
fn each_fault_is_named_where_it_lies() {
    let term = |tables: &str| format!("interpretation(2, [], [\n{tables}]).\n");
    let cases = [
        (
            term("function(f(_), [0])"),
            "in:2:10: the table of `f` has 1 entries where 2",
        ),
        (
            term("function(f(_), [0,1,0])"),
            "in:2:21: the table of `f` has more than",
        ),
        (
            term("function(f(_), [0,2])"),
            "in:2:19: 2 in the table of `f` is outside the universe 0..1",
        ),
        (
            term("function(f(_), [0,-])"),
            "in:2:19: the table of `f` has an undefined cell",
        ),
        (term("relation(R(_), [0,2])"), "only 0 and 1"),
        (
            term("function(c, [0]), function(c, [1])"),
            "in:2:28: duplicate symbol `c`",
        ),
        (
            term(&format!("function(f({}_), [0])", "_,".repeat(30))),
            "over the limit",
        ),
        (
            "interpretation(99999999999999999999999, [], []).".to_owned(),
            "over the limit",
        ),
        (
            term("function(c, [0])").replace("tation", "taton"),
            "in:2:1: this table is outside",
        ),
        (
            style("cooked.txt").replacen("\\(0,1) = 0.\n", "", 1),
            "`\\(0,1)` is not given",
        ),
        (
            style("cooked.txt").replacen("\\(0,1)", "\\(0,0)", 1),
            "`\\(0,0)` is given twice",
        ),
        (
            style("tabular.txt").replacen(" 1 | 1 2 1", " 1 | 1 2", 1),
            "does not have 3 entries",
        ),
        (
            style("interps.xml").replacen("<row><i>0", "<row><i>1", 1),
            "not numbered 0 to 2",
        ),
        (
            style("tables.tex").replacen(
                "\\caption",
                "% table for arity 3 function m not printed.\n\\caption",
                1,
            ),
            "leaves out the tables of arity 3 and up, here of `m`",
        ),
        (
            style("raw.txt").replacen("of size", "of sise", 1),
            "nothing tells the size",
        ),
        (
            style("cooked.txt").replacen("of size", "of sise", 1),
            "nothing tells the size",
        ),
        (
            term(&"function(c, [0]),".repeat(20_000)),
            "limit of 10000 symbols",
        ),
        (
            sample("no_model.out"),
            "Mace4 found no model (search exhausted)",
        ),
        (sample("lattice.in"), "this is a theory and not a model"),
        (
            "% SZS status GaveUp for x\n".to_owned(),
            "no model (SZS status GaveUp)",
        ),
        (
            "===== Mace4 =====\nFatal error:  bad term\n".to_owned(),
            "an error, and found no model: bad term",
        ),
        ("hello\n".to_owned(), "in:1:1: no Mace4 model"),
    ];
    for (text, message) in cases {
        let error = read(&text).error.unwrap_or_default();
        assert!(error.contains(message), "{message}: {error}");
    }
}

#[test]
fn the_models_before_a_cut_come_out_first() {
    let text = style("full.out");
    let outcome = read(&text[..text.rfind("function(m(").unwrap() + 30]);
    assert_eq!(outcome.structures.len(), 1);
    assert!(
        outcome
            .error
            .unwrap()
            .contains("ends inside model 2, in the table of `m`")
    );
}

/// Only a listing of interpformat can be cut unseen, between two tables of its first model.
#[test]
fn no_cut_changes_a_table_or_loses_one_silently() {
    let options = proposition_is_relation();
    for name in STYLES.into_iter().chain(["tables.tex", "tptp.out"]) {
        let text = style(name);
        let whole = read_with(&text, &options).accepted();
        let has_no_end = ["tabular.txt", "raw.txt", "cooked.txt"].contains(&name);
        for length in (0..text.len()).step_by(text.len() / 400 + 1) {
            let outcome = read_with(&text[..length], &options);
            for (index, (part, model)) in outcome.structures.iter().zip(&whole).enumerate() {
                assert!(is_reduct(part, model), "{name} cut at {length}");
                let told = has_no_end && (index == 0 || outcome.notes.contains("cut short"));
                assert!(is_reduct(model, part) || told, "{name} cut at {length}");
            }
        }
    }
}

#[test]
fn xml_entities_are_never_expanded() {
    let text = "<?xml version=\"1.0\"?>\n<!DOCTYPE interps [<!ENTITY e SYSTEM \"theory.in\">]>\n\
        <interps><interp size=\"1\"><op0 type=\"function\"><sym>&e;</sym><v>0</v></op0></interp></interps>";
    assert!(read(text).error.unwrap().contains("XML"));
    assert_eq!(
        read(text.replace("&e;", "&lt;")).accepted()[0].operations()[0].name(),
        "<"
    );
}

#[test]
fn damaged_input_is_read_or_refused_by_name() {
    let samples: Vec<String> = STYLES
        .into_iter()
        .chain(["tables.tex", "tptp.out"])
        .map(style)
        .collect();
    qfdef_samples::fuzz(1, 3000, &samples, |bytes| {
        qfdef_mace4::FORMAT.detect(&String::from_utf8_lossy(bytes));
        let outcome = read(bytes);
        assert!(
            outcome
                .error
                .map_or(!outcome.structures.is_empty(), |error| error
                    .starts_with("in:"))
        );
    });
}
