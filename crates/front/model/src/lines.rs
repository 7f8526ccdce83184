//! The kinds of line in a file.

use qfdef_source::{ReadError, Source};

/// A line without its comment and the space around it.
pub(crate) fn content(line: &str) -> &str {
    line.split('#').next().unwrap_or_default().trim()
}

/// Skips blank lines, comments and indentation, and returns the length of the content of the line
/// that then starts the text.
pub(crate) fn next_content(source: &mut Source) -> Result<Option<usize>, ReadError> {
    while let Some(end) = source.line(0)? {
        let line = &source.text()[..end];
        let (length, indent) = (content(line).len(), line.len() - line.trim_start().len());
        if length > 0 {
            source.consume(indent);
            return Ok(Some(length));
        }
        source.consume(end);
    }
    Ok(None)
}

/// Where `part`, which is a slice of `line`, starts in it.
pub(crate) fn offset_in(line: &str, part: &str) -> usize {
    part.as_ptr().addr() - line.as_ptr().addr()
}

/// A line that starts a symbol.
#[derive(Clone, Copy)]
pub(crate) enum Header<'a> {
    Operation {
        name: &'a str,
        arity: usize,
    },
    Relation {
        name: &'a str,
        count: usize,
        arity: usize,
    },
    /// `variables` has its brackets.
    Formula {
        name: &'a str,
        variables: &'a str,
        formula: &'a str,
    },
    Decorator,
}

impl<'a> Header<'a> {
    pub(crate) fn parse(line: &'a str) -> Option<Self> {
        if line
            .strip_prefix('@')
            .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
        {
            return Some(Self::Decorator);
        }
        if let Some(open) = line.find('(') {
            let (name, rest) = line.split_at(open);
            let (variables, formula) = rest.split_at(rest.find(')')? + 1);
            let name = name.trim_end();
            let is_name = !name.is_empty() && !name.contains(char::is_whitespace);
            let has_variables = variables[1..]
                .trim_start()
                .starts_with(|first: char| first.is_alphabetic() || first == '_');
            return (is_name && has_variables && !formula.is_empty()).then_some(Self::Formula {
                name,
                variables,
                formula,
            });
        }
        let mut words = line.split_whitespace();
        let name = words.next()?;
        let mut numbers = words.map(|word| {
            word.bytes()
                .all(|byte| byte.is_ascii_digit())
                .then(|| word.parse().unwrap_or(usize::MAX))
        });
        match (numbers.next()??, numbers.next(), numbers.next()) {
            (arity, None, _) => Some(Self::Operation { name, arity }),
            (count, Some(Some(arity)), None) => Some(Self::Relation { name, count, arity }),
            _ => None,
        }
    }
}
