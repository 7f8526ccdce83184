//! Markdown tables, printed a row at a time so that a long run shows how far it is.

use crate::process::Usage;

/// Starts a table. Its first column is set left, and the others right.
pub(crate) fn start(title: &str, columns: &[impl AsRef<str>]) {
    println!("\n## {title}\n");
    row(columns);
    println!("| --- |{}", " ---: |".repeat(columns.len() - 1));
}

pub(crate) fn row(cells: &[impl AsRef<str>]) {
    println!(
        "| {} |",
        Vec::from_iter(cells.iter().map(AsRef::as_ref)).join(" | ")
    );
}

pub(crate) fn time(usage: &Usage) -> String {
    match usage.stopped {
        true => format!("over {:.0} s", usage.seconds),
        false => seconds(usage.seconds),
    }
}

pub(crate) fn seconds(seconds: f64) -> String {
    match seconds {
        ..1.0 => format!("{} ms", figure(seconds * 1e3)),
        _ => format!("{} s", figure(seconds)),
    }
}

pub(crate) fn bytes(bytes: u64) -> String {
    match bytes as f64 / f64::from(1 << 20) {
        mebibytes @ ..1024.0 => format!("{} MiB", figure(mebibytes)),
        mebibytes => format!("{} GiB", figure(mebibytes / 1024.0)),
    }
}

/// A measured number, with a decimal only while it is small.
pub(crate) fn figure(number: f64) -> String {
    match number {
        ..9.95 => format!("{number:.1}"),
        _ => count(Some(number.round() as u64)),
    }
}

/// A whole number in groups of three digits, or an empty cell.
pub(crate) fn count(number: Option<u64>) -> String {
    match number {
        None => String::new(),
        Some(small @ ..1000) => small.to_string(),
        Some(large) => format!("{},{:03}", count(Some(large / 1000)), large % 1000),
    }
}

/// How many times longer `slow` took than `fast`: a bound, if one of them was stopped.
pub(crate) fn ratio(slow: &Usage, fast: &Usage) -> String {
    let times = figure(slow.seconds / fast.seconds);
    match (slow.stopped, fast.stopped) {
        (false, false) => times,
        (true, false) => format!("over {times}"),
        (false, true) => format!("under {times}"),
        (true, true) => String::new(),
    }
}
