use qfdef_source::{Separator, leading_number, push_number, scan_elements};

#[test]
fn numbers_are_written_and_read_whatever_follows() {
    for number in (0..1200).chain([9999, 10_000, 65_535, usize::MAX]) {
        for tail in ["", ",", "/9  ", ":123", "éé", " 1,2"] {
            let mut text = Vec::new();
            push_number(&mut text, number);
            assert_eq!(text, number.to_string().as_bytes());
            let digits = text.len();
            text.extend(tail.as_bytes());
            assert_eq!(leading_number(&text), Some((number, digits)));
        }
    }
    assert_eq!(leading_number(b"x123"), None);
    assert_eq!(leading_number(&[b'9'; 40]), Some((usize::MAX, 40)));
}

#[test]
fn a_run_stops_before_whatever_is_not_an_element() {
    let scan = |text: &'static str, separator, most| {
        let mut table = Vec::new();
        let end = scan_elements(text, separator, 1..13, most, &mut table);
        (table, &text[end..])
    };
    assert_eq!(
        scan(" 1,12 ,\n3 ]", Separator::Comma, 9),
        (vec![0, 11, 2], " ]")
    );
    assert_eq!(scan("1,13,2", Separator::Comma, 9), (vec![0], ",13,2"));
    assert_eq!(scan("1,,2", Separator::Comma, 9), (vec![0], ",,2"));
    assert_eq!(scan("1 2", Separator::Comma, 9), (vec![0], " 2"));
    assert_eq!(scan("1 2\n3", Separator::Space, 2), (vec![0, 1], "\n3"));
    assert_eq!(scan(" 0", Separator::Space, 2), (vec![], " 0"));
}
