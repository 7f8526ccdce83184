use crate::read;

#[test]
fn each_fault_is_named_where_it_lies() {
    let cases = [
        (
            "*,a,b\na,a,b\nb,,a\n",
            "in:3:3: the cell in row b, column a is empty",
        ),
        (
            "*,a,b\na,a,b\nb,b\n",
            "the cell in row b, column b is empty",
        ),
        (
            "*,a,b\na,a,b\n\nb,\"b\",c\n",
            "in:4:7: `c` in row b, column b is not one of",
        ),
        (
            "*,a,b\na,a,b\nb,b,a,a\n",
            "in:3:7: this row has 3 entries where 2",
        ),
        ("*,a,b\na,a,b\n", "without a row for `b`"),
        (
            "*,a,b\na,a,b\na,a,b\n",
            "in:3:1: there are two rows for `a`",
        ),
        ("*,a,b\nA,a,b\nb,a,b\n", "in:2:1: the row label `A`"),
        ("*,A,B\na,a,b\nb,a,b\n", "in:2:1: the row label `a`"),
        ("*,a,a\na,a,a\na,a,a\n", "duplicate element `a`"),
        (
            "*,a,b\na,a,b\nb,b,a\nb,b,a\n",
            "in:4:1: this row is one more",
        ),
        ("0,1\n1,0\n1,0\n", "in:3:1: this row is one more"),
        ("0,1,2\n1,2,0\n", "not square: it has 2 rows of 3"),
        (
            "0,1\n2,0\n",
            "in:2:1: `2` in row 1, column 0 is outside the universe 0..1",
        ),
        ("name,age\nAda,36\n", "no Cayley table"),
    ];
    for (text, message) in cases {
        let error = read(text).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn damaged_input_is_read_or_refused_by_name() {
    let samples = [
        include_str!("../../../../../testdata/csv/field3.csv"),
        include_str!("../../../../../testdata/csv/rock_paper_scissors.csv"),
        include_str!("../../../../../testdata/csv/subtraction.tsv"),
    ];
    qfdef_samples::fuzz(1, 3000, &samples, |bytes| {
        qfdef_csv::FORMAT.detect(&String::from_utf8_lossy(bytes));
        match read(bytes) {
            Ok(structures) => assert!(!structures.is_empty()),
            Err(error) => assert!(error.starts_with("in:")),
        }
    });
}
