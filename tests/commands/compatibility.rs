//! Files of version 1, which every release must open. Never edit `testdata/version1`.

use serde_json::json;

use crate::support::{Sandbox, json_lines};

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run("cp testdata/version1/* .").expect(&[0]);
    sandbox
}

#[test]
fn the_structures_mean_what_they_did() {
    let sandbox = sandbox();
    for file in ["structures.json", "structures.txt"] {
        let found = json_lines(&sandbox.run(&format!("qfconv auto {file}")).expect(&[0]));
        assert_eq!(found.len(), 2);
        assert_eq!(found[0]["elements"], json!(["bot", "a", "b", "top"]));
        let meet = json!([0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, 0, 1, 2, 3]);
        assert_eq!(
            found[0]["operations"][0],
            json!({"name": "meet", "arity": 2, "table": meet})
        );
        assert_eq!(found[0]["targets"], json!(["le", "Atom"]));
        assert_eq!(
            found[1]["operations"][0]["table"],
            json!([0, 1, 2, 1, 2, 0, 2, 0, 1])
        );
    }
}

#[test]
fn the_results_still_hold_and_export() {
    let sandbox = sandbox();
    for file in ["structures.json", "structures.txt"] {
        let findings = sandbox
            .run(&format!("qfcheck {file} results.json"))
            .expect(&[0]);
        assert_eq!(findings.matches(": holds").count(), 4);
    }
    let text = sandbox
        .run("qfcheck structures.json results.json --formula-only")
        .expect(&[0]);
    assert!(text.contains("meet(x,y) = x"), "{text}");
}

#[test]
fn a_newer_version_is_refused_by_name() {
    let sandbox = sandbox();
    for script in [
        r#"sed 's/"qf":1/"qf":2/' structures.json | qfdecide"#,
        r#"sed 's/"qf":1/"qf":2/' results.json | qfcheck structures.json"#,
        "sed 's/^qf 1/qf 2/' structures.txt | qfdecide",
    ] {
        let ran = sandbox.run(script);
        assert!(ran.stderr.contains("version 2"), "{script}: {}", ran.stderr);
        assert_eq!(ran.expect(&[2]), "");
    }
}
