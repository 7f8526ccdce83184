use crate::{CHAIN, read};

#[test]
fn each_fault_is_named_where_it_lies() {
    let cases = [
        ("\"qf\":1", "\"qf\":2", "1:7: this is format version 2"),
        ("\"qf\":1,", "", "1:1: the field \"qf\" is missing"),
        ("\"top\"", "\"bot\"", "1:32: duplicate element `bot`"),
        (
            "0,0,0,1]",
            "0,0,0]",
            "1:60: the table of `meet` has 3 entries where 4",
        ),
        (
            "0,0,0,1]",
            "0,0,0,1,1]",
            "1:102: the table of `meet` has more than the 4",
        ),
        (
            "0,0,0,1]",
            "0,0,2,1]",
            "1:98: 2 in `meet` is outside the universe",
        ),
        (
            "0,0,0,1]",
            "0,0,-1,1]",
            "1:98: expected the position of an element",
        ),
        (
            "0,0,0,1]",
            "0,0,0,1,]",
            "1:102: expected the position of an element",
        ),
        ("[0,1],[1,1]", "[0,1],[1]", "a tuple of `le` has 1 entries"),
        ("[0,1],[1,1]", "[0,1],[0,2]", "2 in `le` is outside"),
        ("[0,1],[1,1]", "[0,1][1,1]", "expected `,` or `]`"),
        (
            "\"one\",\"arity\":0",
            "\"meet\",\"arity\":0",
            "duplicate symbol `meet`",
        ),
        ("\"arity\":0", "\"arity\":31", "over the limit of"),
        (
            "\"arity\":0",
            "\"arity\":0,\"arity\":1",
            "\"arity\" is given twice",
        ),
        (
            "[\"le\"]",
            "[\"ge\"]",
            "unknown symbol `ge`; the symbols are: meet, one, le",
        ),
        ("\"bot\"", "\"b\\ot\"", "not a valid JSON string"),
    ];
    for (good, bad, message) in cases {
        let error = read(CHAIN.replacen(good, bad, 1)).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_result_is_recognised() {
    let result = r#"{"qf":1,"structures":[0],"target":"le","language":[],"verdict":"unknown"}"#;
    assert!(read(result).unwrap_err().contains("a result of qfdecide"));
}

#[test]
fn deep_nesting_does_not_use_the_stack() {
    let text = format!("{{\"x\":{}", "[".repeat(1_000_000));
    assert!(read(text).unwrap_err().contains("the input ends"));
}

#[test]
fn damaged_input_means_what_it_means_to_a_general_parser() {
    qfdef_samples::fuzz(1, 5000, &[CHAIN], |bytes| {
        let Ok(text) = str::from_utf8(bytes) else {
            return drop(read(bytes));
        };
        if let (Ok(structures), Ok(value)) = (read(text), text.parse::<serde_json::Value>()) {
            assert_eq!(read(value.to_string()).unwrap(), structures);
        }
    });
}
