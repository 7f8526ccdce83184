//! The structures of a problem: their names, and their tables as axioms.

use std::io;

use qfdef_ir::limits::tuple_count;
use qfdef_ir::{Element, Member, Operation, Question, Symbol, TupleSet, next_tuple};

use super::{Dialect, Literal, Names, Role, Term, heading};

/// Up to this many tuples are dealt with one by one, which provers find far easier than a
/// quantifier. Beyond it, a problem would outgrow the input.
pub(super) const MOST_GROUND_TUPLES: u64 = 1 << 18;

pub(super) struct Tables<'a> {
    pub(super) question: &'a Question,
    pub(super) worlds: Vec<World<'a>>,
    /// The symbols of the language, in its order.
    pub(super) symbols: Vec<String>,
    pub(super) target: String,
}

/// One member of the question.
pub(super) struct World<'a> {
    pub(super) position: usize,
    pub(super) member: &'a Member,
    /// The symbols of the language, in its order.
    pub(super) language: Vec<Symbol<'a>>,
    pub(super) elements: Vec<String>,
    in_class: bool,
}

impl World<'_> {
    pub(super) fn name(&self, element: Element) -> &str {
        &self.elements[usize::from(element)]
    }

    /// The argument that symbols of arity 0 take in a class.
    pub(super) fn marker(&self) -> Option<&str> {
        self.in_class.then(|| self.name(0))
    }

    /// A symbol at a tuple of this member.
    pub(super) fn apply<'a>(&'a self, symbol: &'a str, tuple: &[Element]) -> Term<'a> {
        let marker = self.marker().filter(|_| tuple.is_empty());
        Term::new(symbol, tuple.iter().map(|&e| self.name(e)).chain(marker))
    }

    pub(super) fn tuples(&self, arity: usize) -> impl Iterator<Item = Vec<Element>> + use<> {
        tuples(self.elements.len(), arity)
    }
}

impl<'a> Tables<'a> {
    /// Names the symbols, the target and the elements of the members at `wanted` positions.
    pub(super) fn new(
        question: &'a Question,
        wanted: impl Fn(usize) -> bool,
        names: &mut Names,
    ) -> Self {
        let statement = question.statement();
        let members = statement.structures.iter().zip(question.members());
        let mut members = Vec::from_iter(members.filter(|&(&position, _)| wanted(position)));
        members.sort_by_key(|&(position, _)| position);
        members.dedup_by_key(|&mut (position, _)| position);
        let in_class = members.len() > 1;

        let least_arity = usize::from(in_class);
        let language = question.language_in(&question.members()[0]);
        let mut symbols = Vec::from_iter(language.map(|s| (s.name(), Role::of(s, least_arity))));
        symbols.push((
            &statement.target,
            Role::Relation(question.arity().max(least_arity)),
        ));
        let mut symbols = names.symbols(&symbols);
        let target = symbols.pop().expect("the target was added last");

        let world = |(&position, member): (&usize, &'a Member)| {
            let elements = member.structure.elements().iter();
            let elements = elements.map(|name| names.element(name, in_class.then_some(position)));
            World {
                position,
                member,
                language: question.language_in(member).collect(),
                elements: elements.collect(),
                in_class,
            }
        };
        Self {
            question,
            worlds: members.into_iter().map(world).collect(),
            symbols,
            target,
        }
    }

    /// Whether some symbol takes a marker.
    pub(super) fn uses_markers(&self) -> bool {
        let first = &self.worlds[0];
        let arities = first.language.iter().map(|symbol| symbol.arity());
        first.in_class
            && arities
                .chain([self.question.arity()])
                .any(|arity| arity == 0)
    }

    /// The tuples of this arity in all the members.
    pub(super) fn tuple_count(&self, arity: usize) -> u64 {
        let each = |world: &World<'_>| tuple_count(world.elements.len(), arity).unwrap_or(u64::MAX);
        self.worlds.iter().map(each).fold(0, u64::saturating_add)
    }

    /// Whether the tuples of this arity are few enough to be dealt with one by one.
    pub(super) fn is_ground(&self, arity: usize) -> bool {
        arity <= 1 || self.tuple_count(arity) <= MOST_GROUND_TUPLES
    }

    /// Lists the renamings so far, then states the elements and the tables of the language.
    pub(super) fn state(&self, names: &mut Names, dialect: &mut dyn Dialect) -> io::Result<()> {
        for line in names.renamings() {
            dialect.comment(&line)?;
        }
        heading(dialect, "The elements and the tables.")?;
        if self.worlds.len() > 1 {
            dialect.comment(
                "The structures lie side by side: sN_ marks the elements of structure N.",
            )?;
        }
        if self.uses_markers() {
            dialect.comment(
                "A symbol of arity 0 takes the first element of a structure as an argument.",
            )?;
        }
        dialect.universes(&Vec::from_iter(self.worlds.iter().map(|w| &w.elements[..])))?;
        for (at, name) in self.symbols.iter().enumerate() {
            let (mut operations, mut relations) = (Vec::new(), Vec::new());
            for world in &self.worlds {
                match world.language[at] {
                    Symbol::Operation(operation) => operations.push(operation),
                    Symbol::Relation(relation) => relations.push(&**relation.tuples()),
                }
            }
            if relations.is_empty() {
                self.state_operation(name, &operations, dialect)?;
            } else {
                self.state_relation(name, &relations, names, dialect)?;
            }
        }
        Ok(())
    }

    pub(super) fn state_target(
        &self,
        names: &mut Names,
        dialect: &mut dyn Dialect,
    ) -> io::Result<()> {
        heading(dialect, "The target.")?;
        let sets = Vec::from_iter(self.worlds.iter().map(|world| &*world.member.target));
        self.state_relation(&self.target, &sets, names, dialect)
    }

    /// The arity with which a symbol is written.
    pub(super) fn written_arity(&self, arity: usize) -> usize {
        arity.max(usize::from(self.worlds.len() > 1))
    }

    fn state_operation(
        &self,
        name: &str,
        operations: &[&Operation],
        dialect: &mut dyn Dialect,
    ) -> io::Result<()> {
        let arity = operations[0].arity();
        let mut facts = self
            .worlds
            .iter()
            .zip(operations)
            .flat_map(|(world, operation)| {
                let cells = world.tuples(arity).zip(operation.table());
                cells.map(|(tuple, &value)| {
                    Literal::Equal(world.apply(name, &tuple), world.name(value).into())
                })
            });
        dialect.table(name, Role::Operation(self.written_arity(arity)), &mut facts)
    }

    fn state_relation(
        &self,
        name: &str,
        sets: &[&TupleSet],
        names: &mut Names,
        dialect: &mut dyn Dialect,
    ) -> io::Result<()> {
        let arity = sets[0].arity();
        let each = self.worlds.iter().zip(sets);
        if self.is_ground(arity) {
            let mut facts = each.flat_map(|(world, set)| {
                let fact =
                    |tuple: Vec<_>| Literal::Holds(world.apply(name, &tuple), set.contains(&tuple));
                world.tuples(arity).map(fact)
            });
            return dialect.table(name, Role::Relation(self.written_arity(arity)), &mut facts);
        }
        let variables =
            Vec::from_iter((1..=arity).map(|place| names.variable(&format!("x{place}"))));
        let variables = &Vec::from_iter(variables.iter().map(String::as_str));
        let mut cases = each.flat_map(|(world, set)| {
            set.iter().map(move |tuple| {
                let entries = variables.iter().zip(tuple);
                entries
                    .map(|(&x, e)| Literal::Equal(x.into(), world.name(e).into()))
                    .collect()
            })
        });
        dialect.cases(name, variables, &mut cases)
    }
}

/// All tuples over `0..size`, last entry fastest.
pub(super) fn tuples(size: usize, arity: usize) -> impl Iterator<Item = Vec<Element>> {
    let first = (size > 0 || arity == 0).then(|| vec![0; arity]);
    std::iter::successors(first, move |tuple| {
        let mut next = tuple.clone();
        next_tuple(&mut next, size).then_some(next)
    })
}
