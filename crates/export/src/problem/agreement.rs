//! The claim that a formula defines the target.

use std::io;

use qfdef_ir::Formula;

use super::tables::Tables;
use super::{Definition, Dialect, Literal, Names, Term, heading};

/// That a formula and the target agree, for each list of values of the formula's parameters.
pub struct Agreement<'a> {
    /// The formula.
    pub definition: Definition<'a>,
    /// The relation that the dialect is to define by the formula.
    pub name: String,
    tables: &'a Tables<'a>,
    /// For each member the relation that holds of its elements, if the tuples are too many to list.
    universes: Vec<String>,
}

impl Agreement<'_> {
    /// The target and the formula, each at these values of the parameters.
    pub fn sides<'a>(&'a self, values: &[&'a str]) -> [Term<'a>; 2] {
        let arity = self.tables.written_arity(self.tables.question.arity());
        let own = values[values.len() - arity..].iter().copied();
        let all = values.iter().copied();
        [
            Term::new(&self.tables.target, own),
            Term::new(&self.name, all),
        ]
    }

    /// Every list of values, unless they are too many. Then [`scope`](Self::scope) describes them.
    pub fn instances(&self) -> Option<impl Iterator<Item = Vec<&str>>> {
        let has_marker = self.definition.marker().is_some();
        let instances = self.tables.worlds.iter().flat_map(move |world| {
            world
                .tuples(self.tables.question.arity())
                .map(move |tuple| {
                    let marker = world.marker().filter(|_| has_marker).into_iter();
                    marker.chain(tuple.iter().map(|&e| world.name(e))).collect()
                })
        });
        self.universes.is_empty().then_some(instances)
    }

    /// For each member, literals that say that the parameters are a list of values from it.
    pub fn scope(&self) -> impl Iterator<Item = Vec<Literal<'_>>> {
        let (definition, arity) = (&self.definition, self.tables.question.arity());
        let members = self.tables.worlds.iter().zip(&self.universes);
        members.map(move |(world, universe)| {
            let marker = definition.marker().zip(world.marker());
            let marker =
                marker.map(|(variable, value)| Literal::Equal(variable.into(), value.into()));
            let is_inside =
                |at| Literal::Holds(Term::new(universe, [definition.variable(at)]), true);
            marker
                .into_iter()
                .chain((0..arity).map(is_inside))
                .collect()
        })
    }
}

pub(super) fn state(
    tables: &Tables<'_>,
    formula: &Formula,
    names: &mut Names,
    dialect: &mut dyn Dialect,
) -> io::Result<()> {
    let mut parameters = names.variables(formula.variables());
    if tables.uses_markers() {
        let mut candidates = (0..).map(|number| names.variable(&format!("u{number}")));
        let unused = candidates.find(|name| !parameters.contains(name));
        parameters.splice(0..0, unused);
    }
    let language = &tables.question.statement().language;
    let place = |symbol| language.iter().position(|known| known == symbol);
    let places = formula.symbols().iter().filter_map(place);
    let definition = Definition {
        formula,
        parameters,
        symbols: places.map(|at| tables.symbols[at].clone()).collect(),
    };

    tables.state(names, dialect)?;
    tables.state_target(names, dialect)?;
    let agreement = Agreement {
        definition,
        name: names.helper("phi"),
        tables,
        universes: state_universes(tables, names, dialect)?,
    };
    heading(
        dialect,
        "The formula, and the claim that it agrees with the target on every tuple.",
    )?;
    dialect.claim_agreement(&agreement, names)
}

/// Defines a relation for each universe, if the claim needs a quantifier.
fn state_universes(
    tables: &Tables<'_>,
    names: &mut Names,
    dialect: &mut dyn Dialect,
) -> io::Result<Vec<String>> {
    if tables.is_ground(tables.question.arity()) {
        return Ok(Vec::new());
    }
    heading(dialect, "The range of the variables.")?;
    let variable = names.variable("x");
    let mut universes = Vec::new();
    for world in &tables.worlds {
        let name = names.helper("element");
        let elements = world.elements.iter().map(String::as_str);
        let mut cases = elements.map(|e| vec![Literal::Equal(variable.as_str().into(), e.into())]);
        dialect.cases(&name, &[&variable], &mut cases)?;
        universes.push(name);
    }
    Ok(universes)
}
