use std::io::{self, Cursor, Read};

use qfdef_mace4::FORMAT;
use qfdef_source::{ReadOptions, Source, detect};

use crate::{read, sample};

#[test]
fn each_run_has_its_own_theory_and_one_without_a_model_gets_a_note() {
    let runs = [
        "no_model.out",
        "lattice.out",
        "semilattices.out",
        "no_model.out",
    ];
    let outcome = read(runs.map(sample).concat());
    assert_eq!(
        outcome
            .notes
            .matches("Mace4 found no model (search exhausted)")
            .count(),
        2
    );
    let models = outcome.accepted();
    assert_eq!(
        models.len(),
        1 + sample("semilattices.out").matches("= MODEL =").count()
    );
    assert_eq!(
        (models[0].auxiliary().len(), models[0].numerals()),
        (3, &[][..])
    );
    assert_eq!(
        (models[1].auxiliary().len(), models[1].numerals()),
        (0, &[0][..])
    );
}

#[test]
fn a_skolem_name_is_the_users_only_at_the_users_arity() {
    let text = "===== Mace4 =====\n===== INPUT =====\nformulas(assumptions).\n\
        f1(x,g(x,y)) = c2 # label(7). % c1\nend_of_list.\n===== end of input =====\n\
        interpretation(1, [], [function(c1, [0]), function(c2, [0]), function(f1(_), [0]), function(f1(_,_), [0])]).\n";
    let model = &read(text).accepted()[0];
    assert_eq!(model.auxiliary(), ["c1", "f1_1"]);
    assert_eq!(model.operation("f1").unwrap().arity(), 2);
}

#[test]
fn a_model_comes_out_while_mace4_still_runs() {
    struct Searching;
    impl Read for Searching {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("this read would wait");
        }
    }
    let output = sample("semilattices.out");
    let first = output[..output.find("]).\n").unwrap() + 4].to_owned();
    let mut source = Source::new("in", Cursor::new(first).chain(Searching));
    let options = ReadOptions::default();
    let format = *detect(&mut source, &[FORMAT], &options).unwrap();
    assert_eq!(
        format
            .read(source, &options)
            .next()
            .unwrap()
            .unwrap()
            .structure
            .size(),
        2
    );
}

#[test]
fn a_run_that_stops_between_models_gets_a_note() {
    let output = sample("lattice.out");
    let outcome = read(
        &output[..output
            .rfind("\n============================== STAT")
            .unwrap()],
    );
    assert!(outcome.notes.contains("may be incomplete"));
    assert_eq!(outcome.accepted().len(), 1);
}

#[test]
fn the_steps_of_a_trace_are_no_models() {
    let table = |row: &str| format!(" f :\n  0 1\n ----\n  {row}\n");
    let text = format!(
        "===== DOMAIN SIZE 2 =====\nselect: \n{}assign: f(1)=0 (1) depth=0\n\n{}",
        table("1 -"),
        table("1 0")
    );
    let models = read(text).accepted();
    assert_eq!(
        (models.len(), models[0].operations()[0].table()),
        (1, &[1, 0][..])
    );
}
