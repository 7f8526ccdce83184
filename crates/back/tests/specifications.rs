//! The examples and the schema in `formats/` are true of what is written.

use boon::{Compiler, Schemas};

use crate::{BACKENDS, cases, contents, export};

#[test]
fn each_example_is_an_excerpt_of_a_golden_file() {
    for backend in BACKENDS {
        let (page, tag) = match backend.name {
            "text" => ("report", "text"),
            "json" => ("results", "json"),
            "smtlib" => ("smtlib", "smt"),
            name => (name, name),
        };
        let mut golden = contents(&format!("golden/reference.{}", backend.name));
        if backend.lists_types {
            golden += &contents(&format!("golden/types.{}", backend.name));
        }
        let page = contents(&format!("../../../formats/{page}.md"));
        let blocks = page.split("```");
        let examples = Vec::from_iter(blocks.filter_map(|block| block.strip_prefix(tag)));
        assert!(!examples.is_empty(), "{tag}");
        for excerpt in examples.iter().flat_map(|text| text.split("\n...\n")) {
            assert!(golden.contains(excerpt.trim()), "{excerpt}");
        }
    }
}

#[test]
fn the_schema_accepts_what_is_written_and_refuses_what_is_not_a_result() {
    const NAME: &str = "urn:qfdef:result";
    let schema = contents("../../../formats/result.schema.json");
    let (mut compiler, mut schemas) = (Compiler::new(), Schemas::new());
    compiler
        .add_resource(NAME, schema.parse().unwrap())
        .unwrap();
    let index = compiler.compile(NAME, &mut schemas).unwrap();
    let is_valid = |line: &str| schemas.validate(&line.parse().unwrap(), index).is_ok();

    let results = export(qfdef_results::BACKEND, &cases::reference());
    assert!(results.lines().all(is_valid));
    for (old, new) in [
        ("\"qf\":1", "\"qf\":2"),
        ("\"eq\"", "\"not\""),
        ("\"index\":0", "\"index\":-1"),
        ("\"counterexample\"", "\"other\""),
        ("\"reason\"", "\"other\""),
    ] {
        assert!(!results.replace(old, new).lines().all(is_valid), "{new}");
    }
}
