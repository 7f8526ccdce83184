//! Saved results, put to their structures again.

use std::io::Cursor;

use qfdef::{Budget, Options, Outcome, QuestionError, RequestError, Statement, Task};

use crate::{asking, strings, structure};

#[test]
fn a_saved_result_gives_back_its_question() {
    let input = [structure("g"), structure("f g P:"), structure("g f P:")];
    let mut request = asking(&["P", "f", "R(u) := exists v (f(u,v) != c)", "S := {(a,b)}"]);
    request.constants = vec![("c".into(), "a".into())];
    request.ignore = strings(&["g"]);
    let budget = Budget::default();
    for task in request
        .pose(input.iter().cloned().enumerate().skip(1))
        .unwrap()
    {
        let (question, answer) = task.decide(&Options::default(), &budget).unwrap();
        let json = qfdef::backend("json").unwrap();
        let mut document = json.document(&Default::default(), Vec::new());
        document.write(&question, &answer).unwrap();
        let text = Cursor::new(document.finish().unwrap());

        let saved = qfdef::read_results("saved", text).next().unwrap().unwrap();
        let again = Task::restate(saved.statement, &input).unwrap();
        assert_eq!(again.question(&budget).unwrap(), question);
        assert_eq!(
            qfdef::check(&question, &saved.answer.unwrap(), &budget),
            Outcome::Holds
        );
    }
}

#[test]
fn a_statement_that_does_not_fit_is_refused() {
    let error = |positions: &[usize], target, language: &[&str]| {
        let statement = Statement::new(positions.to_vec(), target, strings(language));
        Task::restate(statement, &[structure("f P:")]).unwrap_err()
    };
    assert!(matches!(
        error(&[1], "P", &[]),
        RequestError::NoSuchStructure { position: 1 }
    ));
    assert!(matches!(
        error(&[0], "Q", &[]),
        RequestError::UnknownTarget { .. }
    ));
    assert!(matches!(
        error(&[0], "P", &["g"]),
        RequestError::UnknownSymbol { .. }
    ));
    assert!(matches!(
        error(&[], "P", &[]),
        RequestError::Question(QuestionError::NoStructures)
    ));
    assert!(matches!(
        error(&[0], "P", &["P"]),
        RequestError::Question(QuestionError::TargetInLanguage { .. })
    ));
}
