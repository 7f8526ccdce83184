//! Tells GAP's output from that of other programs.

use qfdef_source::Confidence;

use crate::bordered::is_rule;
use crate::lines::is_prompt;
use crate::loops::{Words, uncommented, without_size};

/// How many lines may come before the first table, as a title or GAP's banner does.
const PREAMBLE: usize = 40;

pub(crate) fn detect(head: &str) -> Confidence {
    let mut starts = lines(head).take(PREAMBLE);
    let Some(first) = starts.next() else {
        return Confidence::No;
    };
    let is_gap = |rest| is_prompt(rest) || is_legend(rest);
    if starts_data(first) || lines(head).take(PREAMBLE).any(is_gap) {
        Confidence::Yes
    } else if may_be_title(first) && starts.any(starts_data)
        || is_bordered(head)
        || is_loops(without_size(head))
    {
        Confidence::Maybe
    } else {
        Confidence::No
    }
}

/// The rest of the text from each line on that is not blank or a comment.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1));
    let rests = starts.map(|start| text[start..].trim_start_matches([' ', '\t']));
    rests.filter(|rest| !rest.is_empty() && !rest.starts_with(['\n', '#']))
}

/// JSON and Mace4's portable style have tables on later lines too.
fn may_be_title(text: &str) -> bool {
    !text.starts_with(['[', '{']) || starts_list(text, 1)
}

fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || "_.".contains(character)
}

/// Whether a table or a record comes first, bare or after a word, an assignment or a call.
fn starts_data(text: &str) -> bool {
    let after_name = text.trim_start_matches(is_name_part).trim_start();
    let assigned = (after_name.strip_prefix(":=")).or_else(|| after_name.strip_prefix('='));
    let value = assigned.map_or(text, str::trim_start);
    let call = value.trim_start_matches(is_name_part).strip_prefix('(');
    let argument = call.map(|call| call.trim_start().trim_start_matches(is_name_part));
    let candidates = [
        text.trim_start_matches('"'),
        value,
        after_name,
        call.unwrap_or_default(),
        (argument.and_then(|rest| rest.strip_prefix(','))).unwrap_or_default(),
    ];
    let is_assigned_row = after_name.starts_with(":=") && starts_list(value, 1);
    is_assigned_row || candidates.iter().any(|value| starts_list(value, 2))
}

/// Whether a record comes first, or a row in at least `depth` brackets. Mace4's portable style
/// starts with brackets and a number too, but goes on with a list.
fn starts_list(text: &str, depth: usize) -> bool {
    let inner = text.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let is_record = inner
        .get(..3)
        .is_some_and(|word| word.eq_ignore_ascii_case("rec"));
    if is_record {
        return inner[3..].trim_start().starts_with('(');
    }
    let is_entry = |c: char| c.is_ascii_digit() || c.is_whitespace() || ",.-\\".contains(c);
    let rest = inner.trim_start_matches(is_entry);
    let is_row = rest.starts_with(']') || rest.starts_with("fail");
    // A row that the head cuts short counts once it is longer than a size and a comma.
    let is_long = inner[..inner.len() - rest.len()].matches(',').count() > 1;
    text[..text.len() - inner.len()].matches('[').count() >= depth && (is_row || is_long)
}

fn is_legend(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    lines
        .next()
        .is_some_and(|line| line.eq_ignore_ascii_case("Let:"))
        && lines.next().is_some_and(|line| line.contains("0 := "))
}

fn is_bordered(head: &str) -> bool {
    let joined = head[..head.floor_char_boundary(1 << 16)].replace("\\\n", "");
    let mut lines = lines(&joined).filter_map(|rest| rest.lines().next());
    let corner = lines.next().and_then(|header| header.split_once('|'));
    corner.is_some_and(|(corner, _)| matches!(corner.trim(), "*" | "+"))
        && lines.next().is_some_and(is_rule)
}

/// Whether the text is a Latin square in any layout, a square of numbers, or the first rows of a
/// Latin square that is longer than the head.
fn is_loops(head: &str) -> bool {
    let mut rows = head
        .lines()
        .map(|line| uncommented(line).split_whitespace().count());
    let width = rows.find(|&words| words > 0).unwrap_or(0);
    let words = Words::of(head);
    let (count, size) = (words.table.len(), words.different.len());
    let is_square = width > 1 && count == width * width && rows.all(|n| n == 0 || n == width);
    let is_start = (4 * size..size * size).contains(&count)
        && size > 100
        && words.table[..size].is_sorted_by(|a, b| a < b);
    size > 1 && words.is_latin() || is_square && words.values(width).is_some() || is_start
}
