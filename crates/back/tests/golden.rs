//! One stored rendering of the reference answers for each format.

use qfdef_ir::{IsomorphismType, Located};

use crate::{BACKENDS, bare, cases, contents, export, export_with, options};

fn compare(name: &str, found: &str) {
    let path = format!("golden/{name}");
    if std::env::var_os("QFDEF_BLESS").is_some() {
        std::fs::write(format!("{}/{path}", env!("CARGO_MANIFEST_DIR")), found).unwrap();
    }
    assert_eq!(found, contents(&path), "QFDEF_BLESS=1 rewrites {path}");
}

#[test]
fn documents() {
    for backend in BACKENDS {
        compare(
            &format!("reference.{}", backend.name),
            &export(backend, &cases::reference()),
        );
    }
}

#[test]
fn bare_formulas() {
    let cases = [cases::reference(), vec![cases::long(), cases::tower(7)]].concat();
    for backend in BACKENDS {
        compare(
            &format!("formulas.{}", backend.name),
            &bare(backend, &cases),
        );
    }
}

#[test]
fn types() {
    let class = |tuple: &[u16], tuples, subuniverse: &[u16]| IsomorphismType {
        representative: Located {
            structure: 0,
            tuple: tuple.to_vec(),
        },
        tuples,
        subuniverse: subuniverse.to_vec(),
    };
    let types = [
        class(&[0, 0], 4, &[0]),
        class(&[0, 1], 5, &[0, 1]),
        class(&[1, 0], 5, &[0, 1]),
        class(&[1, 2], 2, &[0, 1, 2, 3]),
    ];
    for backend in BACKENDS {
        let mut document = backend.document(&options(|_| {}), Vec::new());
        assert_eq!(
            document.write_types(&cases::order().0, &types).is_ok(),
            backend.lists_types
        );
        if backend.lists_types {
            let listing = String::from_utf8(document.finish().unwrap()).unwrap();
            compare(&format!("types.{}", backend.name), &listing);
        }
    }
}

#[test]
fn latex_macros() {
    let with = |macros: &[(&str, &str)]| {
        let options = options(|options| {
            options.formula_only = true;
            options.macros = macros.iter().map(|&(a, b)| (a.into(), b.into())).collect();
        });
        let latex = export_with(qfdef_latex::BACKEND, &options, &[cases::order()]);
        latex.lines().last().unwrap().to_owned()
    };
    assert_eq!(with(&[]), r"x \wedge y = x");
    assert_eq!(with(&[("meet", r"\sqcap")]), r"x \sqcap y = x");
    assert_eq!(with(&[("meet", r"\inf(#2,#1)")]), r"\inf({y},{x}) = x");
    assert_eq!(with(&[("join", r"\wedge")]), r"\mathrm{meet}(x,y) = x");
}
