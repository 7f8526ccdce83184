//! The assumptions of a Prover9 input file.

use std::io::{self, Write};

use qfdef_export::layout::Parts;
use qfdef_export::problem::{
    Agreement, Condition, Dialect, Literal, Many, Names, Outline, Role, Term, write_joined,
};
use qfdef_ir::{Formula, Node};

use crate::formula;
use crate::names::is_infix;
use crate::search::Search;

/// Prover9 makes clauses by distribution, which is exponential in the number of connectives.
const MOST_UNNAMED_CONNECTIVES: u64 = 9;
const LINE_WIDTH: usize = 96;

pub(crate) struct Input<'a> {
    pub(crate) out: &'a mut dyn Write,
    pub(crate) search: &'a mut Search,
}

impl Dialect for Input<'_> {
    fn comment(&mut self, text: &str) -> io::Result<()> {
        match text {
            "" => writeln!(self.out),
            _ => writeln!(self.out, "% {text}"),
        }
    }

    fn universes(&mut self, universes: &[&[String]]) -> io::Result<()> {
        for elements in universes {
            for (at, element) in elements.iter().enumerate() {
                self.search.add_element(element);
                let facts = elements[..at]
                    .iter()
                    .map(|other| format!("{element} != {other}."));
                self.write_facts(facts)?;
            }
        }
        Ok(())
    }

    fn table(&mut self, name: &str, role: Role, facts: Many<'_, Literal<'_>>) -> io::Result<()> {
        match role {
            Role::Operation(_) => self.search.operations.push(name.to_owned()),
            _ => self.search.relations.push(name.to_owned()),
        }
        self.write_facts(facts.map(|fact| literal(&fact) + "."))
    }

    fn cases(
        &mut self,
        name: &str,
        variables: &[&str],
        cases: Many<'_, Vec<Literal<'_>>>,
    ) -> io::Result<()> {
        self.search.relations.push(name.to_owned());
        write!(
            self.out,
            "{} <-> ",
            Term::new(name, variables.iter().copied())
        )?;
        write_joined(self.out, cases.map(|case| all(&case)), "\n  | ", "$F")?;
        writeln!(self.out, ".")
    }

    fn claim_agreement(&mut self, agreement: &Agreement<'_>, names: &mut Names) -> io::Result<()> {
        let (definition, parameters) = (&agreement.definition, agreement.definition.parameters());
        let [guard, agree] = ["tuple", "agree"].map(|word| names.helper(word));
        let at = |name: &str, values: &[&str]| Term::new(name, values.iter().copied()).to_string();
        let guarded = format!("{} -> (", at(&guard, &parameters));
        let [target, defined] = agreement.sides(&parameters);

        // These come first, so that each part is evaluated before any that uses it.
        let tuples = agreement.instances().into_iter().flatten();
        self.write_facts(tuples.map(|values| at(&guard, &values) + "."))?;
        for scope in agreement.scope() {
            writeln!(self.out, "{} -> {}.", all(&scope), at(&guard, &parameters))?;
        }

        let outline = definition.outline(parts(definition.formula), names);
        define_parts(&outline, (&guarded, ")"), self.out)?;
        write!(self.out, "{guarded}{defined} <-> (")?;
        formula::write(&outline, definition.formula.root(), self.out)?;
        writeln!(self.out, ")).")?;
        writeln!(
            self.out,
            "{guarded}({target} <-> {defined}) -> {}).",
            at(&agree, &parameters)
        )?;
        self.rank_parts(&outline);
        (self.search.relations).extend([&agreement.name, &agree, &guard].map(String::clone));

        if let Some(instances) = agreement.instances() {
            return self.claim(instances.map(|values| at(&agree, &values)), names);
        }
        let quantifiers: String = parameters.iter().map(|x| format!("all {x} ")).collect();
        let agrees = at(&agree, &parameters);
        let within = |scope: Vec<_>| format!("({quantifiers}({} -> {agrees}))", all(&scope));
        self.claim(agreement.scope().map(within), names)
    }

    fn claim_all(
        &mut self,
        conditions: Many<'_, Condition<'_>>,
        names: &mut Names,
    ) -> io::Result<()> {
        self.claim(
            conditions.flat_map(|condition| condition.conjuncts(literal)),
            names,
        )
    }
}

impl Input<'_> {
    fn rank_parts(&mut self, outline: &Outline<'_>) {
        for part in outline.each() {
            let Search {
                operations,
                relations,
                ..
            } = &mut self.search;
            if part.is_term { operations } else { relations }.push(part.name.to_owned());
        }
    }

    fn claim(
        &mut self,
        conjuncts: impl Iterator<Item = String>,
        names: &mut Names,
    ) -> io::Result<()> {
        let name = names.helper("claim");
        write!(self.out, "{name} <-\n    ")?;
        write_joined(self.out, conjuncts, "\n  & ", "$T")?;
        self.search.claims.push(name);
        writeln!(self.out, ".")
    }

    /// Fills lines with short sentences.
    fn write_facts(&mut self, facts: impl Iterator<Item = String>) -> io::Result<()> {
        let mut width = 0;
        for fact in facts {
            if width > 0 {
                let is_full = width + fact.len() > LINE_WIDTH;
                self.out.write_all(if is_full { b"\n" } else { b"  " })?;
                width = if is_full { 0 } else { width + 2 };
            }
            self.out.write_all(fact.as_bytes())?;
            width += fact.len();
        }
        self.out.write_all(if width > 0 { b"\n" } else { b"" })
    }
}

/// Names every inner conjunction and disjunction too, unless the formula has few.
fn parts(formula: &Formula) -> Parts {
    let is_junction = |id| {
        matches!(
            formula.node(id),
            Node::And([_, _, ..]) | Node::Or([_, _, ..])
        )
    };
    let mut connectives: Vec<u64> = Vec::with_capacity(formula.ids().len());
    for id in formula.ids() {
        let args = formula.args(id);
        let own = if is_junction(id) {
            args.len() as u64 - 1
        } else {
            0
        };
        let inner = args.iter().map(|arg| connectives[arg.index()]);
        connectives.push(inner.fold(own, u64::saturating_add));
    }
    let has_many = connectives[formula.root().index()] > MOST_UNNAMED_CONNECTIVES;
    Parts::of(formula, |id| has_many && is_junction(id))
}

/// Defines each named part by a sentence that is enclosed in `around`.
pub(crate) fn define_parts(
    outline: &Outline<'_>,
    around: (&str, &str),
    out: &mut dyn Write,
) -> io::Result<()> {
    for part in outline.each() {
        let sign = if part.is_term { "=" } else { "<->" };
        write!(out, "{}{} {sign} ", around.0, part.call)?;
        formula::write(outline, part.id, out)?;
        writeln!(out, "{}.", around.1)?;
    }
    Ok(())
}

fn all(literals: &[Literal<'_>]) -> String {
    format!(
        "({})",
        Vec::from_iter(literals.iter().map(literal)).join(" & ")
    )
}

fn literal(literal: &Literal<'_>) -> String {
    match literal {
        Literal::Equal(Term { name, args }, value) if args.len() == 2 && is_infix(name, true) => {
            format!("{} {name} {} = {value}", args[0], args[1])
        }
        Literal::Equal(left, right) => format!("{left} = {right}"),
        Literal::Holds(atom, true) => atom.to_string(),
        Literal::Holds(atom, false) if atom.name.starts_with(char::is_alphabetic) => {
            format!("-{atom}")
        }
        Literal::Holds(atom, false) => format!("-({atom})"),
    }
}
