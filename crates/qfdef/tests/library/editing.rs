//! Keeping, dropping and renaming symbols.

use qfdef::Edit;

use crate::{strings, structure};

fn renaming(pairs: &[(&str, &str)]) -> Edit {
    let mut edit = Edit::default();
    edit.rename = pairs
        .iter()
        .map(|&(old, new)| (old.into(), new.into()))
        .collect();
    edit
}

#[test]
fn marks_follow_their_symbols() {
    let mut edit = renaming(&[("P", "le"), ("f1", "skolem")]);
    edit.keep = Some(strings(&["f,f1", "P", "Q"]));
    edit.drop = strings(&["Q"]);
    let edited = edit.apply(structure("f g f1? P:! Q:!")).unwrap();
    assert_eq!(edited, structure("f skolem? le:!"));
}

#[test]
fn two_names_can_be_swapped() {
    let edited = renaming(&[("f", "g"), ("g", "f")]).apply(structure("f g/"));
    assert_eq!(edited.unwrap(), structure("g f/"));
}

#[test]
fn nothing_is_merged_and_no_name_is_passed_over() {
    let error = |edit: Edit| edit.apply(structure("f g")).unwrap_err().to_string();
    assert_eq!(error(renaming(&[("f", "g")])), "duplicate symbol `g`");
    assert_eq!(
        error(renaming(&[("h", "k")])),
        "unknown symbol `h`; the symbols are: f, g"
    );
}
