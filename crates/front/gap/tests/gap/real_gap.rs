//! Exchanges structures with GAP itself.

use std::process::{Command, Stdio};

use qfdef_ir::{Element, Structure};
use qfdef_samples::{Rng, Shape, same_tables};

use crate::writing::written;
use crate::{ROOT, read};

/// What GAP prints when it runs `script`.
fn gap(script: &str) -> String {
    let directory = tempfile::tempdir().unwrap();
    std::fs::copy(
        format!("{ROOT}/gap/qfdef.g"),
        directory.path().join("qfdef.g"),
    )
    .unwrap();
    let script = format!("Read(\"qfdef.g\");\n{script}\nQUIT;");
    std::fs::write(directory.path().join("script.g"), script).unwrap();
    let output = Command::new("gap")
        .args(["-q", "-b", "--quitonbreak", "script.g"])
        .current_dir(&directory)
        .stdin(Stdio::null())
        .output()
        .expect("gap is installed");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

/// The file that `QfdefWrite` makes of a GAP expression, after some statements.
fn exported(statements: &str, expression: &str) -> Vec<Structure> {
    read(gap(&format!(
        "{statements}\nQfdefWrite(\"out.g\", {expression});
        WriteAll(OutputTextUser(), ReadAll(InputTextFile(\"out.g\")));"
    )))
    .accepted()
}

fn symbols(structure: &Structure) -> String {
    Vec::from_iter(structure.symbols().map(|symbol| symbol.name())).join(" ")
}

#[test]
#[ignore = "needs gap"]
fn gap_loads_what_we_write_and_gives_it_back() {
    let mut rng = Rng::with_seed(3);
    let structures = Vec::from_iter((0..100).map(|_| Shape::AWKWARD.structure(&mut rng)));
    let back = exported(&written(&structures, "record").unwrap(), "structures");
    assert_eq!(back.len(), structures.len());
    for (back, sent) in back.iter().zip(&structures) {
        // GAP prints the fields of a record in alphabetical order.
        assert_eq!(back.elements(), sent.elements());
        assert_eq!(back.symbols().count(), sent.symbols().count());
        assert!(
            sent.symbols()
                .all(|symbol| back.symbol(symbol.name()) == Some(symbol))
        );
    }
}

#[test]
#[ignore = "needs gap"]
fn gap_multiplies_as_our_tables_do() {
    let magma = read("[ [ 1, 3, 3 ], [ 2, 2, 1 ], [ 1, 1, 1 ] ]").accepted();
    let script = written(&magma, "table").unwrap()
        + "M := MagmaByMultiplicationTable(structures[1]);
           Print(MagmaElement(M, 1) * MagmaElement(M, 2) = MagmaElement(M, 3), \"\\n\");";
    assert_eq!(gap(&script), "true\n");
}

#[test]
#[ignore = "needs gap"]
fn the_exporter_writes_groups_semigroups_and_rings() {
    let structures = exported(
        "G := SymmetricGroup(3); A := QfdefRecord(G);
         A.relations.conjugate := QfdefRelation(G, 2, {x, y} -> IsConjugate(G, x, y));",
        "[A, SmallGroup(8, 4), SL(2, 3), FullTransformationMonoid(2), ZmodnZ(6), GF(4),
          SmallRing(4, 1), SemigroupByMultiplicationTable([[1, 1], [2, 2]])]",
    );
    let signatures = structures
        .iter()
        .map(|s| format!("{}: {}", s.size(), symbols(s)));
    let expected = [
        "6: * e inv conjugate",
        "8: * e inv",
        "24: * e inv",
        "4: * e",
        "6: * + - one zero",
        "4: * + - one zero",
        "4: * + - zero",
        "2: *",
    ];
    assert_eq!(Vec::from_iter(signatures), expected);

    let apply =
        |s: &Structure, name, arguments: &[Element]| s.operation(name).unwrap().apply(arguments);
    for group in &structures[..3] {
        let inverts =
            |x| apply(group, "*", &[x, apply(group, "inv", &[x])]) == apply(group, "e", &[]);
        assert!((0..group.size() as Element).all(inverts));
    }
    let (s3, z6) = (&structures[0], &structures[4]);
    let [a, b, product] = ["(1,2)", "(2,3)", "(1,3,2)"].map(|name| s3.element(name).unwrap());
    assert_eq!(apply(s3, "*", &[a, b]), product);
    assert_eq!(s3.relation("conjugate").unwrap().tuples().len(), 1 + 4 + 9);
    assert_eq!(structures[1].elements()[..2], ["id", "f1"]);
    assert_eq!(
        (
            apply(z6, "+", &[4, 5]),
            apply(z6, "-", &[1]),
            apply(z6, "one", &[])
        ),
        (3, 5, 1)
    );
}

#[test]
#[ignore = "needs gap"]
fn every_way_of_printing_gives_one_table() {
    let groups = [
        "SmallGroup(24, 3)",
        "SL(2, 2)",
        "FullTransformationMonoid(3)",
        "SymmetricInverseMonoid(2)",
    ];
    let ways = r#"T := MultiplicationTable(Elements(G));
        Print(T, "\n"); Display(T); PrintArray(T); View(T); Print("\n", String(T), "\n");
        View(String(T)); Print("\n", rec(mul := T), "\n"); View(String(rec(mul := T, name := "G")));
        Print("\n", T - 1, "\n"); ShowMultiplicationTable(Elements(G)); Print("T := ", T, ";\n");"#;
    let script = groups
        .map(|group| format!("G := {group};\n{ways}\n"))
        .concat();
    let structures = read(gap(&script)).accepted();
    assert_eq!(structures.len(), 11 * groups.len());
    for printed in structures.chunks(11) {
        assert!(printed.iter().all(|other| same_tables(other, &printed[0])));
    }
}
