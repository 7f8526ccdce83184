//! What holds of every format, without any outside program.

use qfdef_export::ExportError;
use qfdef_ir::{Answer, Budget, Counterexample, Located, StructureBuilder, TupleSet};
use qfdef_logic::Definition;
use qfdef_samples::{Rng, Shape, question, random_answer, tampered_map};

use crate::{BACKENDS, Case, bare, cases, export, export_with, options};

#[test]
fn prepared_answers_make_the_same_document() {
    let mut rng = Rng::with_seed(1);
    let cases = Vec::from_iter((0..150).map(|_| {
        let (question, answer) = random_answer(&mut rng, &Shape::AWKWARD);
        let answer = tampered_map(&mut rng, &question, &answer);
        (question, answer)
    }));
    for (backend, formula_only) in BACKENDS.into_iter().flat_map(|b| [(b, false), (b, true)]) {
        let options = options(|options| options.formula_only = formula_only);
        let mut document = backend.document(&options, Vec::new());
        for (question, answer) in cases.iter().cloned() {
            document
                .push(backend.prepare(&options, question, answer))
                .unwrap();
        }
        let text = String::from_utf8(document.finish().unwrap()).unwrap();
        assert_eq!(text, export_with(backend, &options, &cases));
        assert!(!text.contains(|c: char| c.is_control() && c != '\n'));
        assert!(!text.contains("two\nlines"), "{}", backend.name);
    }
}

#[test]
fn output_is_linear_in_the_graph_of_a_deep_formula() {
    let [small, large] = [500, 5000].map(|levels| [cases::tower(levels)]);
    for backend in BACKENDS {
        let whole = |case: &[Case]| export_with(backend, &options(|o| o.full = true), case).len();
        assert!(whole(&large) > 5 * whole(&small) && whole(&large) < 13 * whole(&small));
        assert!(bare(backend, &large).len() < 13 * bare(backend, &small).len());
    }
}

#[test]
fn many_tuples_around_a_sparse_target_are_not_listed() {
    for backend in BACKENDS {
        assert!(export(backend, &cases::sparse()).len() < 20_000);
    }
}

#[test]
fn evidence_that_does_not_fit_is_refused_with_nothing_written() {
    let ((order, formula), (pentagon, counterexample)) = (cases::order(), cases::pentagon());
    let group = cases::reference().remove(2).0;
    for backend in BACKENDS {
        let mut document = backend.document(&options(|_| {}), Vec::new());
        let refused = document.write(&order, &counterexample);
        assert!(matches!(
            refused,
            Err(ExportError::NoSuchElement { element: 4, .. })
        ));
        let refused = document.write(&group, &formula);
        assert!(matches!(refused, Err(ExportError::OutsideLanguage { .. })));
        let refused = document.write(&pentagon, &cases::long().1);
        assert!(matches!(refused, Err(ExportError::Arity { found: 3, .. })));
        assert_eq!(document.finish().unwrap(), export(backend, &[]).as_bytes());
    }
}

#[test]
fn the_formula_of_a_report_is_the_target_when_pasted_back() {
    let mut rng = Rng::with_seed(2);
    let random = (0..300).map(|_| random_answer(&mut rng, &Shape::AWKWARD));
    for case in random.chain(cases::reference()).chain([cases::tower(12)]) {
        let Answer::Definable {
            formula: Some(_), ..
        } = case.1
        else {
            continue;
        };
        let report = export(qfdef_report::BACKEND, std::slice::from_ref(&case));
        let lines = Vec::from_iter(
            report
                .lines()
                .filter(|line| line.starts_with("  ") && line.contains(":=")),
        );
        let definition = Definition::parse(&lines.join("\n")).expect(&report);
        for member in case.0.members() {
            let tuples = definition.evaluate(&member.structure, &Budget::default());
            assert_eq!(tuples.expect(&report), *member.target, "{report}");
        }
    }
}

#[test]
fn a_report_abridges_what_is_long_and_names_the_flag() {
    let set = StructureBuilder::numbered("", 100, 0)
        .unwrap()
        .build()
        .unwrap();
    let question = question([(set, TupleSet::from_tuples(100, 1, [[0]]).unwrap())]);
    let [inside, outside] = [0, 99].map(|element| Located {
        structure: 0,
        tuple: vec![element],
    });
    let map = (0..100).map(|element| (element, 99 - element)).collect();
    let reversal = (
        question,
        Answer::NotDefinable(Counterexample {
            inside,
            outside,
            map,
        }),
    );
    for (case, detail) in [(reversal, "50 -> 49"), (cases::tower(100), "where")] {
        let short = export(qfdef_report::BACKEND, std::slice::from_ref(&case));
        assert!(
            short.len() < 600 && short.contains("--full") && !short.contains(detail),
            "{short}"
        );
        let full = export_with(qfdef_report::BACKEND, &options(|o| o.full = true), &[case]);
        assert!(full.contains(detail) && !full.contains("--full"));
    }
}

#[test]
fn colour_adds_only_escape_sequences() {
    let coloured = export_with(
        qfdef_report::BACKEND,
        &options(|o| o.colour = true),
        &cases::reference(),
    );
    let mut pieces = coloured.split('\x1b');
    let plain = pieces
        .next()
        .into_iter()
        .chain(pieces.map(|piece| piece.split_once('m').unwrap().1));
    assert!(coloured.contains('\x1b'));
    assert_eq!(
        plain.collect::<String>(),
        export(qfdef_report::BACKEND, &cases::reference())
    );
}
