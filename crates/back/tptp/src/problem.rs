//! The annotated formulas of a problem.

use std::io::{self, Write};

use qfdef_export::layout::Parts;
use qfdef_export::problem::{
    Agreement, Condition, Definition, Dialect, Literal, Many, Names, Outline, Role, Term,
    write_joined,
};

use crate::formula;

/// What a problem remembers from one answer to the next.
#[derive(Default)]
pub(crate) struct Tally {
    axioms: u64,
    /// The propositions that stand for the claims.
    claims: Vec<String>,
}

pub(crate) struct Problem<'a> {
    pub(crate) out: &'a mut dyn Write,
    pub(crate) tally: &'a mut Tally,
}

impl Dialect for Problem<'_> {
    fn comment(&mut self, text: &str) -> io::Result<()> {
        match text {
            "" => writeln!(self.out),
            _ => writeln!(self.out, "% {text}"),
        }
    }

    fn universes(&mut self, _: &[&[String]]) -> io::Result<()> {
        self.comment("Elements are in double quotes, which makes them distinct.")
    }

    fn table(&mut self, _: &str, _: Role, facts: Many<'_, Literal<'_>>) -> io::Result<()> {
        for fact in facts {
            self.axiom("fact", &[], |out| write!(out, "{}", literal(&fact)))?;
        }
        Ok(())
    }

    fn cases(
        &mut self,
        name: &str,
        variables: &[&str],
        cases: Many<'_, Vec<Literal<'_>>>,
    ) -> io::Result<()> {
        self.axiom("cases", variables, |out| {
            write!(out, "{} <=> (", Term::new(name, variables.iter().copied()))?;
            write_joined(out, cases.map(|case| all(&case)), "\n  | ", "$false")?;
            write!(out, ")")
        })
    }

    fn claim_agreement(&mut self, agreement: &Agreement<'_>, names: &mut Names) -> io::Result<()> {
        let definition = &agreement.definition;
        let parameters = definition.parameters();
        let outline = self.define_parts(definition, names)?;
        self.axiom("formula", &parameters, |out| {
            write!(out, "{} <=> ", agreement.sides(&parameters)[1])?;
            formula::write(&outline, definition.formula.root(), out)
        })?;

        let agree = |values: &[&str]| {
            let [target, formula] = agreement.sides(values);
            format!("({target} <=> {formula})")
        };
        if let Some(instances) = agreement.instances() {
            return self.claim(instances.map(|values| agree(&values)), names);
        }
        let quantifier = quantifier(&parameters);
        let within =
            |scope: Vec<_>| format!("({quantifier}({} => {}))", all(&scope), agree(&parameters));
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

impl Problem<'_> {
    pub(crate) fn bare_formula(
        &mut self,
        definition: &Definition<'_>,
        names: &mut Names,
    ) -> io::Result<()> {
        let outline = self.define_parts(definition, names)?;
        formula::write(&outline, definition.formula.root(), self.out)?;
        writeln!(self.out)
    }

    /// A problem may have only one conjecture.
    pub(crate) fn conjecture(&mut self) -> io::Result<()> {
        if self.tally.claims.is_empty() {
            return Ok(());
        }
        let claims = self.tally.claims.join(" & ");
        writeln!(self.out, "\nfof(evidence, conjecture, {claims}).")
    }

    fn define_parts<'a>(
        &mut self,
        definition: &'a Definition<'a>,
        names: &mut Names,
    ) -> io::Result<Outline<'a>> {
        let outline = definition.outline(Parts::of(definition.formula, |_| false), names);
        let parameters = definition.parameters();
        for part in outline.each() {
            self.axiom("part", &parameters, |out| {
                write!(
                    out,
                    "{} {} ",
                    part.call,
                    if part.is_term { "=" } else { "<=>" }
                )?;
                formula::write(&outline, part.id, out)
            })?;
        }
        Ok(outline)
    }

    fn claim(
        &mut self,
        conjuncts: impl Iterator<Item = String>,
        names: &mut Names,
    ) -> io::Result<()> {
        let name = names.helper("claim");
        self.axiom("claim", &[], |out| {
            write!(out, "{name} <= (\n    ")?;
            write_joined(out, conjuncts, "\n  & ", "$true")?;
            write!(out, ")")
        })?;
        self.tally.claims.push(name);
        Ok(())
    }

    fn axiom(
        &mut self,
        kind: &str,
        variables: &[&str],
        body: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        self.tally.axioms += 1;
        write!(self.out, "fof({kind}_{}, axiom, ", self.tally.axioms)?;
        if variables.is_empty() {
            body(self.out)?;
            return writeln!(self.out, ").");
        }
        write!(self.out, "{}(", quantifier(variables))?;
        body(self.out)?;
        writeln!(self.out, ")).")
    }
}

fn quantifier(variables: &[&str]) -> String {
    format!("![{}]: ", variables.join(","))
}

fn all(literals: &[Literal<'_>]) -> String {
    format!(
        "({})",
        Vec::from_iter(literals.iter().map(literal)).join(" & ")
    )
}

fn literal(literal: &Literal<'_>) -> String {
    match literal {
        Literal::Equal(left, right) => format!("{left} = {right}"),
        Literal::Holds(atom, true) => atom.to_string(),
        Literal::Holds(atom, false) => format!("~ {atom}"),
    }
}
