//! The LaTeX for each symbol, variable and element of one answer. No two of a kind look alike.

use std::collections::HashSet;
use std::io::{self, Write};

use qfdef_export::wording::{self, one_line};
use qfdef_ir::{Element, Operation, Question, Structure, Symbol};

use crate::conventions::{self, Fixity};
use crate::escape;

/// Associativity is looked for up to this many elements, since it takes their cube.
const LARGEST_TESTED: usize = 128;

/// How one symbol is written.
#[derive(Clone, Debug)]
pub(crate) struct Sign {
    pub(crate) name: String,
    pub(crate) latex: String,
    pub(crate) fixity: Fixity,
    pub(crate) arity: usize,
    pub(crate) is_relation: bool,
    /// Whether repeated uses need no brackets, in any member.
    pub(crate) is_associative: bool,
    /// Whether it is the customary sign or the user's own macro.
    pub(crate) is_expected: bool,
}

impl Sign {
    /// The symbol without arguments, as in a signature.
    pub(crate) fn alone(&self) -> String {
        match self.fixity {
            Fixity::Applied => self.latex.clone(),
            Fixity::Prefix | Fixity::Infix => format!("{{{}}}", self.latex),
            Fixity::Postfix => format!("{{}}{}", self.latex),
            Fixity::Template => {
                let blank = |latex: String, place| latex.replace(&format!("#{place}"), r"{\cdot}");
                format!("{{{}}}", (1..=9).fold(self.latex.clone(), blank))
            }
        }
    }
}

pub(crate) struct Notation {
    /// The symbols of the language, then the target.
    signs: Vec<Sign>,
    pub(crate) variables: Vec<String>,
    looks: Looks,
}

impl Notation {
    pub(crate) fn new(
        question: &Question,
        variables: &[String],
        macros: &[(String, String)],
    ) -> Self {
        let (first, target) = (&question.members()[0], &question.statement().target);
        let language = question.language_in(first);
        let is_relation = |symbol| matches!(symbol, Symbol::Relation(_));
        let mut symbols = Vec::from_iter(language.map(|s| (s.name(), s.arity(), is_relation(s))));
        let is_graph = wording::target_is_operation(question) && question.arity() > 0;
        symbols.push((target, question.arity() - usize::from(is_graph), !is_graph));

        // The user's macros choose first, so that no other name takes their look.
        let mut looks = Looks::default();
        let macro_for = |name: &str| macros.iter().rev().find(|known| known.0 == name);
        for (_, latex) in symbols.iter().filter_map(|symbol| macro_for(symbol.0)) {
            looks.claim(latex);
        }
        let variables = variables.iter().map(|name| looks.name(name)).collect();
        let sign = |&(name, arity, is_relation): &(&str, usize, bool)| {
            let (fixity, latex) = match macro_for(name) {
                Some((_, latex)) => from_macro(latex, arity),
                None => looks.symbol(name, arity, is_relation),
            };
            let is_customary =
                conventions::sign(name, arity, is_relation).is_some_and(|sign| sign.1 == latex);
            Sign {
                name: name.to_owned(),
                is_expected: is_customary || macro_for(name).is_some(),
                is_associative: fixity == Fixity::Infix && is_associative_in_all(question, name),
                latex,
                fixity,
                arity,
                is_relation,
            }
        };
        let signs = symbols.iter().map(sign).collect();
        Self {
            signs,
            variables,
            looks,
        }
    }

    pub(crate) fn language(&self) -> &[Sign] {
        &self.signs[..self.signs.len() - 1]
    }

    pub(crate) fn target(&self) -> &Sign {
        &self.signs[self.signs.len() - 1]
    }

    pub(crate) fn sign(&self, name: &str) -> &Sign {
        let sign = self.signs.iter().find(|sign| sign.name == name);
        sign.expect("evidence uses only the language")
    }

    /// Whether a symbol or a variable looks like this.
    pub(crate) fn uses(&self, latex: &str) -> bool {
        self.looks.0.contains(&look(latex))
    }

    /// Comments on the `wanted` symbols that are not printed as they are spelled.
    pub(crate) fn write_renamings(
        &self,
        wanted: impl Fn(&Sign) -> bool,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let is_changed = |sign: &&Sign| {
            let plain = [
                escape::word(&sign.name),
                conventions::mathematics(&sign.name),
            ];
            wanted(sign) && sign.latex != sign.name && !plain.contains(&Some(sign.latex.clone()))
        };
        for Sign { name, latex, .. } in self.signs.iter().filter(is_changed) {
            writeln!(out, "% `{}` is written {}", one_line(name), one_line(latex))?;
        }
        Ok(())
    }
}

/// The elements of one structure, in math mode.
pub(crate) struct Elements(Vec<String>);

impl Elements {
    pub(crate) fn of(structure: &Structure) -> Self {
        let mut looks = Looks::default();
        let spell = |name: &String| match name.as_str() {
            "bot" | "top" => looks.symbol(name, 0, false).1,
            _ => looks.name(name),
        };
        Self(structure.elements().iter().map(spell).collect())
    }

    pub(crate) fn get(&self, element: Element) -> &str {
        &self.0[usize::from(element)]
    }

    pub(crate) fn all(&self) -> &[String] {
        &self.0
    }

    /// One element needs no brackets.
    pub(crate) fn tuple(&self, tuple: &[Element]) -> String {
        let entries = Vec::from_iter(tuple.iter().map(|&element| self.get(element)));
        match entries[..] {
            [only] => only.to_owned(),
            _ => format!("({})", entries.join(",")),
        }
    }
}

/// What is already on the page.
#[derive(Default)]
struct Looks(HashSet<String>);

impl Looks {
    fn claim(&mut self, latex: &str) -> bool {
        self.0.insert(look(latex))
    }

    fn symbol(&mut self, name: &str, arity: usize, is_relation: bool) -> (Fixity, String) {
        let customary = conventions::sign(name, arity, is_relation);
        if let Some(sign) = customary.filter(|sign| self.claim(&sign.1)) {
            return sign;
        }
        let latex = self.name(name);
        if arity == 2
            && name
                .chars()
                .all(|c| !c.is_alphanumeric() && !c.is_whitespace())
        {
            let class = if is_relation { "mathrel" } else { "mathbin" };
            return (Fixity::Infix, format!("\\{class}{{{latex}}}"));
        }
        (Fixity::Applied, latex)
    }

    /// The best spelling that is still free.
    fn name(&mut self, name: &str) -> String {
        let is_connective = ["and", "or", "not", "true", "false"].contains(&name);
        let is_upright =
            |_: &String| !is_connective && !name.starts_with(|c: char| c.is_ascii_digit());
        let usual = [
            conventions::mathematics(name),
            escape::word(name).filter(is_upright),
        ];
        let verbatim = std::iter::once_with(|| escape::verbatim(name));
        let numbered = (2..).map(|number| format!("{{{}_{{{number}}}}}", escape::verbatim(name)));
        let mut spellings = usual.into_iter().flatten().chain(verbatim).chain(numbered);
        spellings
            .find(|latex| self.claim(latex))
            .expect("the numbers do not run out")
    }
}

/// LaTeX without the braces around it, which do not show.
fn look(latex: &str) -> String {
    let inner = latex
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    inner.unwrap_or(latex).to_owned()
}

fn from_macro(latex: &str, arity: usize) -> (Fixity, String) {
    match arity {
        1.. if latex.contains("#1") => (Fixity::Template, latex.to_owned()),
        2 => (Fixity::Infix, latex.to_owned()),
        1 if latex.starts_with(['^', '\'']) => (Fixity::Postfix, latex.to_owned()),
        _ => (Fixity::Applied, format!("{{{latex}}}")),
    }
}

fn is_associative_in_all(question: &Question, name: &str) -> bool {
    question.members().iter().all(|member| {
        let (operation, size) = (member.structure.operation(name), member.structure.size());
        size <= LARGEST_TESTED
            && operation.is_some_and(|op| op.arity() == 2 && is_associative(op, size))
    })
}

fn is_associative(operation: &Operation, size: usize) -> bool {
    let (all, product) = (|| 0..size as Element, |a, b| operation.apply(&[a, b]));
    all().all(|a| {
        all().all(|b| all().all(|c| product(product(a, b), c) == product(a, product(b, c))))
    })
}
