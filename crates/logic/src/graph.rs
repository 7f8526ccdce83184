//! First-order formulas as a hash-consed graph with three connectives: not, and, exists.
//!
//! Variables are numbered from the outside in, so the highest free one changes fastest.

use std::collections::BTreeSet;
use std::ops::Not;

use qfdef_ir::Element;
use rustc_hash::{FxHashMap, FxHashSet};

/// How many alternations of `and` and `or` a quantifier is pushed through.
const MINISCOPE_DEPTH: usize = 6;

pub(crate) type Variable = u8;
/// A set of variables, one bit for each.
pub(crate) type Variables = u128;

/// A term, a formula or the negation of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge(u32);

impl Edge {
    pub(crate) fn to(index: usize) -> Self {
        Self(u32::try_from(2 * index).expect("memory runs out before 2^31 nodes"))
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize / 2
    }

    pub(crate) fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub(crate) fn negated_if(self, condition: bool) -> Self {
        Self(self.0 ^ u32::from(condition))
    }
}

impl Not for Edge {
    type Output = Self;

    fn not(self) -> Self {
        self.negated_if(true)
    }
}

/// Symbols are given by their position in the structure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Variable(Variable),
    Element(Element),
    Operation(usize),
    Relation(usize),
    Equal,
    And,
    /// Some value of the variable satisfies all the arguments.
    Exists(Variable),
}

impl Head {
    pub(crate) fn is_term(self) -> bool {
        matches!(
            self,
            Self::Variable(_) | Self::Element(_) | Self::Operation(_)
        )
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) head: Head,
    pub(crate) args: Vec<Edge>,
    pub(crate) free: Variables,
    pub(crate) has_quantifier: bool,
}

impl Node {
    pub(crate) fn mentions(&self, variable: Variable) -> bool {
        self.free >> variable & 1 == 1
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    known: FxHashMap<(Head, Vec<Edge>), Edge>,
}

impl std::ops::Index<Edge> for Graph {
    type Output = Node;

    fn index(&self, edge: Edge) -> &Node {
        &self.nodes[edge.index()]
    }
}

impl Graph {
    pub(crate) fn add(&mut self, head: Head, args: Vec<Edge>) -> Edge {
        let Self { nodes, known } = self;
        *known.entry((head, args)).or_insert_with_key(|(_, args)| {
            let parts = || args.iter().map(|arg| &nodes[arg.index()]);
            let free = parts().fold(0, |free, part| free | part.free);
            let free = match head {
                Head::Variable(variable) => 1 << variable,
                Head::Exists(variable) => free & !(1 << variable),
                _ => free,
            };
            let has_quantifier =
                matches!(head, Head::Exists(_)) || parts().any(|part| part.has_quantifier);
            nodes.push(Node {
                head,
                args: args.clone(),
                free,
                has_quantifier,
            });
            Edge::to(nodes.len() - 1)
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn variable(&mut self, variable: Variable) -> Edge {
        self.add(Head::Variable(variable), Vec::new())
    }

    pub(crate) fn truth(&mut self, value: bool) -> Edge {
        self.and(Vec::new()).negated_if(!value)
    }

    pub(crate) fn and(&mut self, mut args: Vec<Edge>) -> Edge {
        if let [only] = args[..] {
            return only;
        }
        // The cheap ones may settle it.
        args.sort_by_key(|&arg| self[arg].has_quantifier);
        self.add(Head::And, args)
    }

    pub(crate) fn or(&mut self, args: Vec<Edge>) -> Edge {
        !self.and(args.into_iter().map(Edge::not).collect())
    }

    pub(crate) fn implies(&mut self, premise: Edge, conclusion: Edge) -> Edge {
        self.or(vec![!premise, conclusion])
    }

    pub(crate) fn iff(&mut self, left: Edge, right: Edge) -> Edge {
        let both_ways = vec![self.implies(left, right), self.implies(right, left)];
        self.and(both_ways)
    }

    /// `exists variable body`, with the quantifier moved as far in as it goes, or gone if an
    /// equation gives the variable's value.
    pub(crate) fn exists(&mut self, variable: Variable, body: Edge) -> Edge {
        self.miniscope(variable, body, MINISCOPE_DEPTH)
    }

    fn miniscope(&mut self, variable: Variable, body: Edge, depth: usize) -> Edge {
        let conjuncts = self.conjuncts(body).into_iter();
        let (inside, mut outside): (Vec<_>, Vec<_>) =
            conjuncts.partition(|&part| self[part].mentions(variable));
        if let Some((_, rest)) = self.eliminate(variable, &inside) {
            outside.extend(rest);
            return self.and(outside);
        }
        match inside[..] {
            // No universe is empty.
            [] => {}
            [disjunction] if self[disjunction].head == Head::And && depth > 0 => {
                let cases = self.conjuncts(!disjunction).into_iter();
                let cases = cases
                    .map(|case| self.miniscope(variable, !case, depth - 1))
                    .collect();
                outside.push(self.or(cases));
            }
            _ => outside.push(self.add(Head::Exists(variable), inside)),
        }
        self.and(outside)
    }

    /// The term `t` without `variable`, if `formula` is `variable = t`.
    pub(crate) fn solved_for(&self, variable: Variable, formula: Edge) -> Option<Edge> {
        let node = &self[formula];
        let (Head::Equal, &[left, right], false) =
            (node.head, &node.args[..], formula.is_negated())
        else {
            return None;
        };
        let solves = |&(side, term): &(Edge, Edge)| {
            self[side].head == Head::Variable(variable) && !self[term].mentions(variable)
        };
        [(left, right), (right, left)]
            .into_iter()
            .find(solves)
            .map(|(_, term)| term)
    }

    /// If one of the conjuncts is `variable = t`: `t`, and the others with `t` for the variable.
    pub(crate) fn eliminate(
        &mut self,
        variable: Variable,
        conjuncts: &[Edge],
    ) -> Option<(Edge, Vec<Edge>)> {
        let (at, term) = (0..conjuncts.len())
            .find_map(|at| Some((at, self.solved_for(variable, conjuncts[at])?)))?;
        let variable = self.variable(variable);
        let rest = [&conjuncts[..at], &conjuncts[at + 1..]].concat();
        Some((term, self.substitute(&rest, &[(variable, term)])))
    }

    /// The `roots` with the first term of each pair replaced by the second, all at once. The terms
    /// must have no variable that is bound within the roots, and the first ones must have some.
    pub(crate) fn substitute(&mut self, roots: &[Edge], pairs: &[(Edge, Edge)]) -> Vec<Edge> {
        let touched = pairs.iter().fold(0, |all, &(old, _)| all | self[old].free);
        let mut images: FxHashMap<_, _> =
            pairs.iter().map(|&(old, new)| (old.index(), new)).collect();
        let (mut changing, mut pending) = (BTreeSet::new(), roots.to_vec());
        while let Some(edge) = pending.pop() {
            if self[edge].free & touched != 0
                && !images.contains_key(&edge.index())
                && changing.insert(edge.index())
            {
                pending.extend(&self[edge].args);
            }
        }
        let translate = |edges: &[Edge], images: &FxHashMap<usize, Edge>| {
            let image = |&edge: &Edge| match images.get(&edge.index()) {
                Some(image) => image.negated_if(edge.is_negated()),
                None => edge,
            };
            edges.iter().map(image).collect()
        };
        // A node comes after its arguments.
        for index in changing {
            let Node { head, ref args, .. } = self.nodes[index];
            let image = self.add(head, translate(args, &images));
            images.insert(index, image);
        }
        translate(roots, &images)
    }

    /// The formulas of which `formula` is the conjunction, none of them a conjunction itself.
    fn conjuncts(&self, formula: Edge) -> Vec<Edge> {
        let (mut found, mut pending) = (Vec::new(), vec![formula]);
        let mut seen = FxHashSet::default();
        while let Some(edge) = pending.pop() {
            if !seen.insert(edge) {
                continue;
            }
            if self[edge].head == Head::And && !edge.is_negated() {
                pending.extend(self[edge].args.iter().rev());
            } else {
                found.push(edge);
            }
        }
        found
    }
}
