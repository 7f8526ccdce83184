//! The claim that a map is an isomorphism of substructures that the target separates.
//!
//! The map is stated as a relation, by its pairs alone. As a function, a map with two images for
//! one element would make the axioms contradictory, and anything would follow from them.

use std::io;

use qfdef_ir::limits::tuple_count;
use qfdef_ir::{Counterexample, Element, Located, Symbol, TupleSet};

use super::tables::{MOST_GROUND_TUPLES, Tables, World, tuples};
use super::{Condition, Dialect, Literal, Names, Role, Term, heading};

/// A target with more tuples around it is stated only on the two that matter.
const MOST_TARGET_TUPLES: u64 = 1 << 12;

/// A tuple and its image.
type Corresponding = (Vec<Element>, Vec<Element>);

struct Map<'a> {
    name: &'a str,
    from: &'a World<'a>,
    to: &'a World<'a>,
    pairs: &'a [(Element, Element)],
}

pub(super) fn state(
    tables: &Tables<'_>,
    evidence: &Counterexample,
    names: &mut Names,
    dialect: &mut dyn Dialect,
) -> io::Result<()> {
    let world = |located: &Located| {
        let found = tables
            .worlds
            .iter()
            .find(|w| w.position == located.structure);
        found.expect("evidence fits its question")
    };
    let (inside, outside) = (&evidence.inside.tuple, &evidence.outside.tuple);
    let (from, to) = (world(&evidence.inside), world(&evidence.outside));
    let target_at = |truths: [bool; 2]| {
        let atoms = [
            from.apply(&tables.target, inside),
            to.apply(&tables.target, outside),
        ];
        atoms
            .into_iter()
            .zip(truths)
            .map(|(atom, truth)| Literal::Holds(atom, truth))
    };

    tables.state(names, dialect)?;
    if tables.tuple_count(inside.len()) <= MOST_TARGET_TUPLES {
        tables.state_target(names, dialect)?;
    } else {
        heading(
            dialect,
            "The target, on the two tuples of the counterexample.",
        )?;
        let truths = [
            from.member.target.contains(inside),
            to.member.target.contains(outside),
        ];
        let role = Role::Relation(tables.written_arity(inside.len()));
        dialect.table(&tables.target, role, &mut target_at(truths))?;
    }

    let (name, pairs) = (&names.helper("sends"), &evidence.map);
    let map = Map {
        name,
        from,
        to,
        pairs,
    };
    heading(dialect, "The map.")?;
    let mut facts = pairs
        .iter()
        .map(|&(element, image)| map.sends_element(element, image));
    dialect.table(name, Role::Relation(2), &mut facts)?;

    heading(
        dialect,
        "The claim: the target separates two tuples, and the map sends one to the other,",
    )?;
    dialect
        .comment("is a bijection, is closed under the operations and preserves every symbol.")?;
    let entries = inside.iter().zip(outside);
    let separation =
        target_at([true, false]).chain(entries.map(|(&a, &b)| map.sends_element(a, b)));
    let symbols = tables.symbols.iter().enumerate();
    let preservation = symbols.flat_map(|(at, name)| map.preserves(at, name));
    let mut conditions = (separation.map(Condition::Literal))
        .chain(map.is_bijection())
        .chain(preservation.map(Condition::Literal));
    dialect.claim_all(&mut conditions, names)
}

impl<'a> Map<'a> {
    fn sends(&self, term: Term<'a>, image: Term<'a>) -> Literal<'a> {
        Literal::Holds(Term::new(self.name, [term, image]), true)
    }

    fn sends_element(&self, element: Element, image: Element) -> Literal<'a> {
        self.sends(self.from.name(element).into(), self.to.name(image).into())
    }

    fn is_bijection(&self) -> impl Iterator<Item = Condition<'a>> {
        let domain = Vec::from_iter(self.pairs.iter().map(|pair| self.from.name(pair.0)));
        let image = Vec::from_iter(self.pairs.iter().map(|pair| self.to.name(pair.1)));
        let sides = [domain, image].into_iter();
        sides.filter(|side| side.len() > 1).map(Condition::Distinct)
    }

    /// That the map preserves the symbol at this place of the language.
    fn preserves(&'a self, at: usize, name: &'a str) -> Box<dyn Iterator<Item = Literal<'a>> + 'a> {
        let (from, to) = (self.from, self.to);
        let (Symbol::Relation(here), Symbol::Relation(there)) =
            (from.language[at], to.language[at])
        else {
            let tuples = self.corresponding(from.language[at].arity());
            return Box::new(
                tuples.map(|(a, b)| self.sends(from.apply(name, &a), to.apply(name, &b))),
            );
        };
        let (here, there) = (here.tuples(), there.tuples());
        // "Both or neither" is claimed as two literals, which keeps the negated claim one clause.
        let alike = move |(tuple, image): Corresponding| {
            let truth = here.contains(&tuple);
            [from.apply(name, &tuple), to.apply(name, &image)]
                .map(|atom| Literal::Holds(atom, truth))
        };
        if tuple_count(self.pairs.len(), here.arity()).is_some_and(|all| all <= MOST_GROUND_TUPLES)
        {
            return Box::new(self.corresponding(here.arity()).flat_map(alike));
        }
        let forth = mapped(here, self.pairs.iter().copied());
        let back = mapped(there, self.pairs.iter().map(|&(a, b)| (b, a))).map(|(b, a)| (a, b));
        Box::new(forth.chain(back).flat_map(alike))
    }

    /// Every tuple of this arity over the domain, with its image.
    fn corresponding(&self, arity: usize) -> impl Iterator<Item = Corresponding> {
        // A list that is longer than any universe is no bijection, whatever else is claimed of it.
        let count = self.pairs.len().min(self.from.elements.len());
        tuples(count, arity)
            .map(|places| places.iter().map(|&at| self.pairs[usize::from(at)]).unzip())
    }
}

/// The tuples of `set` that lie in the domain of `pairs`, each with its image.
fn mapped(
    set: &TupleSet,
    pairs: impl Iterator<Item = (Element, Element)>,
) -> impl Iterator<Item = Corresponding> {
    let mut images = vec![None; set.universe_size()];
    pairs.for_each(|(element, image)| images[usize::from(element)] = Some(image));
    set.iter().filter_map(move |tuple| {
        let image: Option<_> = tuple.iter().map(|&e| images[usize::from(e)]).collect();
        Some((tuple, image?))
    })
}
