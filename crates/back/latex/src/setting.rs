//! The paragraphs before a proposition: the structures, their tables and the target.

use std::io::{self, Write};

use qfdef_export::wording::{self, counted};
use qfdef_ir::{Member, Question, Symbol, TupleSet};

use crate::conventions::Fixity;
use crate::hasse::Diagram;
use crate::notation::{Elements, Notation, Sign};
use crate::order::Order;
use crate::{escape, tables};

/// The most characters of a target's definition that are repeated.
const LONGEST_DEFINITION: usize = 400;

/// A member that the text speaks of.
pub(crate) struct Shown<'a> {
    /// `\mathbf{A}`, with its position as an index in a class.
    pub(crate) symbol: String,
    pub(crate) elements: Elements,
    pub(crate) order: Option<Order>,
    universe: String,
    member: &'a Member,
}

impl<'a> Shown<'a> {
    pub(crate) fn new(question: &'a Question, position: usize) -> Self {
        let member = question
            .member_at(position)
            .expect("evidence fits its question");
        let index = match question.members() {
            [_] => String::new(),
            _ => format!("_{{{position}}}"),
        };
        let size = member.structure.size();
        Self {
            symbol: format!("\\mathbf{{A}}{index}"),
            elements: Elements::of(&member.structure),
            order: question
                .language_in(member)
                .find_map(|symbol| Order::of(symbol, size)),
            universe: format!("A{index}"),
            member,
        }
    }

    pub(crate) fn diagram(&self) -> Option<Diagram<'_>> {
        Some(Diagram::new(self.order.as_ref()?, &self.elements))
    }

    /// Introduces the structure, with its tables and, if asked for, its diagram.
    pub(crate) fn write(
        &self,
        question: &Question,
        notation: &Notation,
        with_diagram: bool,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (mut tables, mut facts, mut omitted) = (Vec::new(), Vec::new(), Vec::new());
        for (symbol, sign) in question.language_in(self.member).zip(notation.language()) {
            match symbol {
                Symbol::Relation(relation) => facts.push(self.relation(sign, relation.tuples())),
                Symbol::Operation(constant) if constant.arity() == 0 => {
                    let value = self.elements.get(constant.apply(&[]));
                    facts.extend((sign.latex != value).then(|| self.constant(sign, value)));
                }
                Symbol::Operation(operation) => {
                    match tables::operation(sign, operation, &self.elements) {
                        none if none.is_empty() => omitted.push(format!("${}$", sign.alone())),
                        some => tables.extend(some),
                    }
                }
            }
        }
        self.write_opening(notation, &facts, out)?;
        if !omitted.is_empty() {
            writeln!(
                out,
                "There is no room here to tabulate {}.",
                prose_list(&omitted)
            )?;
        }
        let diagram = self.diagram().filter(|_| with_diagram);
        if !tables.is_empty() || diagram.is_some() {
            writeln!(out, "\\begin{{center}}\\lineskip=1em")?;
            if let Some(diagram) = diagram {
                diagram.write(out)?;
                writeln!(out, "\\hskip {}em", if tables.is_empty() { 0 } else { 2 })?;
            }
            tables::write_row(&tables, out)?;
            writeln!(out, "\\end{{center}}")?;
        }
        self.write_target(question, notation.target(), out)
    }

    fn write_opening(
        &self,
        notation: &Notation,
        facts: &[String],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let Self {
            symbol, universe, ..
        } = self;
        let (structure, signs) = (&self.member.structure, notation.language());
        let signature = signs
            .iter()
            .map(|sign| format!(",\\allowbreak {}", sign.alone()));
        let signature = signature.collect::<String>().replacen(',', ";", 1);
        let kind = if signs.iter().any(|sign| sign.is_relation) {
            "structure"
        } else {
            "algebra"
        };
        let name = match structure.name() {
            "" => String::new(),
            name => format!(" \\textsf{{{}}}", escape::text(name)),
        };
        write!(
            out,
            "\\noindent Let ${symbol} = \\langle {universe}{signature}\\rangle$ be the {kind}{name} "
        )?;
        if structure.size() <= tables::LONGEST_SET {
            write!(
                out,
                "on ${universe} = {}$",
                tables::set(self.elements.all().iter())
            )?;
        } else {
            write!(out, "of {}", counted(structure.size() as u64, "element"))?;
        }
        if !facts.is_empty() {
            write!(out, ",\nwhere {}", prose_list(facts))?;
        }
        writeln!(out, ".")
    }

    fn write_target(
        &self,
        question: &Question,
        target: &Sign,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let here = match question.members() {
            [_] => "Here".to_owned(),
            _ => format!("In ${}$,", self.symbol),
        };
        let operation = self
            .member
            .structure
            .operation(&question.statement().target);
        let Some(operation) = operation.filter(|_| !target.is_relation) else {
            return writeln!(
                out,
                "{here} {}.",
                self.relation(target, &self.member.target)
            );
        };
        if operation.arity() == 0 {
            let value = self.elements.get(operation.apply(&[]));
            return writeln!(out, "{here} {}.", self.constant(target, value));
        }
        let tables = tables::operation(target, operation, &self.elements);
        if tables.is_empty() {
            return writeln!(out, "{here} ${}$ is a further operation.", target.alone());
        }
        writeln!(
            out,
            "{here} ${}$ is the following operation.",
            target.alone()
        )?;
        writeln!(out, "\\begin{{center}}\\lineskip=1em")?;
        tables::write_row(&tables, out)?;
        writeln!(out, "\\end{{center}}")
    }

    /// A clause that gives a constant.
    fn constant(&self, sign: &Sign, value: &str) -> String {
        format!("${{{}}}^{{{}}} = {value}$", sign.latex, self.symbol)
    }

    /// A clause that gives a relation.
    fn relation(&self, sign: &Sign, tuples: &TupleSet) -> String {
        let name = sign.alone();
        match (tuples.arity(), tables::tuples(tuples, &self.elements)) {
            (0, _) => format!("${name}$ is {}", !tuples.is_empty()),
            (_, Some(set)) if sign.fixity == Fixity::Applied => format!("${name} = {set}$"),
            (_, Some(set)) => format!("${name}$ is the relation ${set}$"),
            (arity, None) => {
                let count = counted(tuples.len(), if arity == 1 { "element" } else { "tuple" });
                let power = if arity == 1 {
                    String::new()
                } else {
                    format!("^{{{arity}}}")
                };
                format!("${name} \\subseteq {}{power}$ has {count}", self.universe)
            }
        }
    }
}

/// What the user said about the target and the language, if anything.
pub(crate) fn write_remarks(question: &Question, out: &mut dyn Write) -> io::Result<()> {
    let statement = question.statement();
    let is_short = |text: &&String| {
        text.chars().count() <= LONGEST_DEFINITION && !text.trim_end().ends_with('}')
    };
    if let Some(definition) = statement.definition.as_ref().filter(is_short) {
        writeln!(
            out,
            "The relation is given by {}.",
            escape::code(definition)
        )?;
    }
    let others = wording::left_out(question).filter(|(name, _)| *name != statement.target);
    let others =
        Vec::from_iter(others.map(|(name, why)| format!("${}$ ({why})", escape::verbatim(name))));
    if !others.is_empty() {
        writeln!(out, "The language leaves out {}.", prose_list(&others))?;
    }
    Ok(())
}

/// "a", "a and b", "a, b and c".
fn prose_list(items: &[String]) -> String {
    match items {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
