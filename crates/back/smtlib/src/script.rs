//! The commands of a script.

use std::fmt::{self, Display};
use std::io::{self, Write};

use qfdef_export::problem::{Agreement, Condition, Dialect, Literal, Many, Names, Role, Term};

use crate::formula;

/// The elements on one line of the datatype.
const ELEMENTS_PER_LINE: usize = 10;

pub(crate) struct Script<'a>(pub(crate) &'a mut dyn Write);

impl Dialect for Script<'_> {
    fn comment(&mut self, text: &str) -> io::Result<()> {
        match text {
            "" => writeln!(self.0),
            _ => writeln!(self.0, "; {text}"),
        }
    }

    fn universes(&mut self, universes: &[&[String]]) -> io::Result<()> {
        writeln!(self.0, "(set-logic QF_UFDT)")?;
        write!(self.0, "(declare-datatypes ((Element 0)) ((")?;
        for line in universes
            .iter()
            .flat_map(|all| all.chunks(ELEMENTS_PER_LINE))
        {
            write!(self.0, "\n  ({})", line.join(") ("))?;
        }
        writeln!(self.0, ")))")
    }

    fn table(&mut self, name: &str, role: Role, facts: Many<'_, Literal<'_>>) -> io::Result<()> {
        let (arity, sort) = match role {
            Role::Relation(arity) => (arity, "Bool"),
            Role::Operation(arity) => (arity, "Element"),
            _ => (0, "Element"),
        };
        let sorts = vec!["Element"; arity].join(" ");
        writeln!(self.0, "(declare-fun {name} ({sorts}) {sort})")?;
        for fact in facts {
            writeln!(self.0, "(assert {})", literal(&fact))?;
        }
        Ok(())
    }

    fn cases(
        &mut self,
        name: &str,
        variables: &[&str],
        cases: Many<'_, Vec<Literal<'_>>>,
    ) -> io::Result<()> {
        self.define(name, variables)?;
        self.any_case(cases)?;
        writeln!(self.0, ")")
    }

    fn claim_agreement(&mut self, agreement: &Agreement<'_>, names: &mut Names) -> io::Result<()> {
        let parameters = agreement.definition.parameters();
        self.define(&agreement.name, &parameters)?;
        formula::write(&agreement.definition, names, self.0)?;
        writeln!(self.0, ")")?;

        let agree = |values: &[&str]| {
            let [target, formula] = agreement.sides(values);
            format!("(= {} {})", Applied(&target), Applied(&formula))
        };
        if let Some(instances) = agreement.instances() {
            return self.deny(instances.map(|values| agree(&values)));
        }
        for parameter in &parameters {
            writeln!(self.0, "(declare-const {parameter} Element)")?;
        }
        write!(self.0, "(assert ")?;
        self.any_case(agreement.scope())?;
        writeln!(self.0, ")")?;
        self.deny([agree(&parameters)])
    }

    fn claim_all(&mut self, conditions: Many<'_, Condition<'_>>, _: &mut Names) -> io::Result<()> {
        self.deny(conditions.map(|condition| match condition {
            Condition::Literal(fact) => literal(&fact),
            Condition::Distinct(names) => format!("(distinct {})", names.join(" ")),
        }))
    }
}

impl Script<'_> {
    /// Opens the definition of a relation.
    fn define(&mut self, name: &str, variables: &[&str]) -> io::Result<()> {
        let sorted = Vec::from_iter(variables.iter().map(|x| format!("({x} Element)")));
        write!(self.0, "(define-fun {name} ({}) Bool\n  ", sorted.join(" "))
    }

    fn any_case<'a>(&mut self, cases: impl Iterator<Item = Vec<Literal<'a>>>) -> io::Result<()> {
        let all = |case: Vec<Literal<'_>>| match &case[..] {
            [only] => literal(only),
            _ => format!(
                "(and {})",
                Vec::from_iter(case.iter().map(literal)).join(" ")
            ),
        };
        self.junction("or", "false", cases.map(all))
    }

    fn deny(&mut self, claims: impl IntoIterator<Item = String>) -> io::Result<()> {
        self.comment("The claim is denied, so the answer is unsat exactly when it is true.")?;
        write!(self.0, "(assert (not ")?;
        self.junction("and", "true", claims.into_iter())?;
        writeln!(self.0, "))\n(check-sat)")
    }

    /// `and` and `or` need two arguments or more.
    fn junction(
        &mut self,
        name: &str,
        empty: &str,
        mut parts: impl Iterator<Item = String>,
    ) -> io::Result<()> {
        match (parts.next(), parts.next()) {
            (Some(first), Some(second)) => {
                write!(self.0, "({name}")?;
                for part in [first, second].into_iter().chain(parts) {
                    write!(self.0, "\n  {part}")?;
                }
                write!(self.0, ")")
            }
            (only, _) => write!(self.0, "{}", only.as_deref().unwrap_or(empty)),
        }
    }
}

fn literal(literal: &Literal<'_>) -> String {
    match literal {
        Literal::Equal(left, right) => format!("(= {} {})", Applied(left), Applied(right)),
        Literal::Holds(atom, true) => Applied(atom).to_string(),
        Literal::Holds(atom, false) => format!("(not {})", Applied(atom)),
    }
}

/// A term as `(f a (g b))`.
pub(crate) struct Applied<'a>(pub(crate) &'a Term<'a>);

impl Display for Applied<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Term { name, args } = self.0;
        if args.is_empty() {
            return f.write_str(name);
        }
        write!(f, "({name}")?;
        args.iter()
            .try_for_each(|arg| write!(f, " {}", Applied(arg)))?;
        f.write_str(")")
    }
}
