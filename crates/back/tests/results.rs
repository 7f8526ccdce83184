//! Results as JSON, written and read back.

use qfdef_ir::{Answer, Budget};
use qfdef_results::{BACKEND, Saved, read};
use qfdef_samples::{Rng, Shape, fuzz, random_answer};
use qfdef_source::{ReadError, Source};

use crate::{BACKENDS, cases, export, options};

const FORMULA: &str = r#"{"qf":1,"structures":[0],"target":"le","language":["meet"],
"verdict":"definable","formula":{"variables":["x","y"],"nodes":[
{"kind":"var","index":0},{"kind":"var","index":1},{"kind":"var","index":0},
{"kind":"op","symbol":"meet","args":[0,1]},{"kind":"eq","args":[3,2]}]}}"#;

const COUNTEREXAMPLE: &str = r#"{"qf":1,"structures":[0],"target":"T","language":[],
"verdict":"not-definable","counterexample":{"inside":{"structure":0,"tuple":[0,3]},
"outside":{"structure":0,"tuple":[1,4]},"map":[[3,4],[0,1]]}}"#;

fn saved(text: impl Into<Vec<u8>>) -> Vec<Result<Saved, ReadError>> {
    read(Source::from_bytes("r.json", text)).collect()
}

fn answer(text: &str) -> Result<Answer, String> {
    saved(text)
        .remove(0)
        .unwrap()
        .answer
        .map_err(|fault| fault.to_string())
}

#[test]
fn what_is_written_is_read_back_on_one_line_or_many() {
    let mut rng = Rng::with_seed(1);
    let random = (0..200).map(|_| random_answer(&mut rng, &Shape::AWKWARD));
    let cases = Vec::from_iter(random.chain(cases::reference()).chain([cases::tower(100)]));
    let lines = export(BACKEND, &cases);
    let indented = |line| {
        format!(
            "{:#}\r\n",
            serde_json::from_str::<serde_json::Value>(line).unwrap()
        )
    };
    for text in [lines.clone(), lines.lines().map(indented).collect()] {
        let found = saved(text).into_iter().map(Result::unwrap);
        let found = Vec::from_iter(found.map(|saved| (saved.statement, saved.answer.unwrap())));
        let expected = cases
            .iter()
            .map(|(question, answer)| (question.statement().clone(), answer.clone()));
        assert_eq!(found, Vec::from_iter(expected));
    }
}

#[test]
fn minimal_records_are_read_with_their_lines() {
    let both = saved(format!("\u{feff}{FORMULA}\n\n{COUNTEREXAMPLE}"));
    let [first, second] = <[_; 2]>::try_from(both).unwrap().map(Result::unwrap);
    assert_eq!((first.line, second.line), (1, 6));
    assert!(
        matches!(first.answer, Ok(Answer::Definable { formula: Some(f), shortest: false }) if f.size() == 5)
    );
    assert_eq!(second.answer, Ok(cases::pentagon().1));
    assert!(answer(&FORMULA.replace("\"verdict\"", "\"note\":{\"a\":\"}\"},\"verdict\"")).is_ok());
}

#[test]
fn impossible_evidence_is_a_fault_of_the_answer_and_not_of_the_file() {
    for (text, old, new, cause) in [
        (
            FORMULA,
            "[3,2]",
            "[4,2]",
            "node 4 has the argument 4, which is not an earlier node",
        ),
        (FORMULA, "[3,2]", "[-1,2]", "the argument -1"),
        (
            FORMULA,
            "[3,2]",
            "[3,2,1]",
            "3 arguments where 2 are needed",
        ),
        (FORMULA, "\"eq\"", "\"exists\"", "unknown kind \"exists\""),
        (
            FORMULA,
            "\"eq\"",
            "\"and\"",
            "node 3 is a term where a formula is needed",
        ),
        (FORMULA, "\"index\":1", "\"index\":2", "variable 2 is used"),
        (
            FORMULA,
            "\"index\":1",
            "\"index\":4294967296",
            "is used, but",
        ),
        (FORMULA, "\"symbol\"", "\"name\"", "node 3 has no `symbol`"),
        (FORMULA, "\"nodes\":", "\"nodes\":[],\"old\":", "no nodes"),
        (
            COUNTEREXAMPLE,
            "[1,4]",
            "[1,65540]",
            "65540 is not the position of an element",
        ),
        (
            COUNTEREXAMPLE,
            "[3,4]",
            "[3,-4]",
            "-4 is not the position of an element",
        ),
    ] {
        let fault = answer(&text.replace(old, new)).unwrap_err();
        assert!(fault.contains(cause), "{fault}");
    }
}

#[test]
fn a_bare_negative_verdict_is_not_taken_on_trust() {
    let found = answer(&COUNTEREXAMPLE.replace("counterexample", "other"));
    assert!(
        matches!(found, Ok(Answer::Unknown { reason }) if reason.contains("no counterexample"))
    );
}

#[test]
fn other_input_is_refused_with_its_place_and_cause() {
    for (text, cause) in [
        (" \n".to_owned(), "r.json: the input holds no result"),
        (
            "Verdict: definable".to_owned(),
            "r.json:1:1: expected a result in JSON",
        ),
        (
            r#"{"qf":1,"elements":["a"]}"#.to_owned(),
            "a structure, not a result",
        ),
        (
            r#"{"qf":1,"types":[]}"#.to_owned(),
            "a list of isomorphism types",
        ),
        (r#"{"formula":7,"qf":2}"#.to_owned(), "version 2"),
        (FORMULA.replace("\"qf\":1", "\"qf\":3"), "version 3"),
        (
            FORMULA.replace("\"definable", "\"maybe"),
            "r.json:2:17: not a valid result: unknown variant `maybe`",
        ),
        (
            FORMULA.replace("\"target\"", "\"goal\""),
            "missing field `target`",
        ),
        (FORMULA.replace("[3,2]", "[3,2.5]"), "2.5 is not a position"),
        (
            format!("{FORMULA}\n{}", &FORMULA[..30]),
            "r.json:5:31: the result is cut short",
        ),
        (format!("{{\"a\":{}", "[".repeat(100_000)), "r.json:1:"),
    ] {
        let error = saved(text).pop().unwrap().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn damaged_results_never_cause_a_panic_in_reading_checking_or_exporting() {
    let cases = cases::reference();
    let samples = Vec::from_iter(cases.chunks(1).map(|case| export(BACKEND, case)));
    let (mut questions, mut answers) = (cases.iter().map(|case| &case.0).cycle(), 0);
    fuzz(1, 6000, &samples, |bytes| {
        let question = questions.next().unwrap();
        for answer in saved(bytes)
            .into_iter()
            .flatten()
            .flat_map(|saved| saved.answer)
        {
            answers += 1;
            let holds = qfdef_check::check(question, &answer, &Budget::default())
                == qfdef_check::Outcome::Holds;
            for backend in BACKENDS {
                let written = backend
                    .document(&options(|_| {}), Vec::new())
                    .write(question, &answer);
                assert!(written.is_ok() || !holds);
            }
        }
    });
    assert!(answers > 300, "{answers}");
}
