//! The formula for one split: which of some atoms holds, and what then.

use crate::builder::{Builder, Part};

/// How a splitting tree is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// Every literal that the paper's algorithm adds.
    Plain,
    /// Without needless literals and branches, and negated where that is shorter. It is never
    /// longer than the plain formula.
    Pruned,
}

/// The branches of a split. On the split block, at most one of the atoms holds.
#[derive(Default)]
pub(super) struct Choice {
    /// What follows, and the atom that it follows from.
    branches: Vec<(Part, Part)>,
    /// What follows if no atom holds. If there is no such tuple, anything may.
    otherwise: Option<Part>,
}

impl Choice {
    pub(super) fn add(&mut self, atom: Option<Part>, then: Part) {
        match atom {
            Some(atom) => self.branches.push((then, atom)),
            None => self.otherwise = Some(then),
        }
    }

    pub(super) fn formula(mut self, builder: &mut Builder<'_>, style: Style) -> Part {
        self.branches.sort_unstable();
        let thens = || self.branches.iter().map(|b| b.0).chain(self.otherwise);
        let constants = [false, true].map(|value| builder.constant(value));
        if let Some(&pure) = constants.iter().find(|&&c| thens().all(|then| then == c)) {
            return pure;
        }
        if style == Style::Plain {
            return self.plain(builder);
        }

        let free = constants
            .into_iter()
            .chain(thens().max_by_key(|then| then.size));
        let defaults = free
            .filter(|_| self.otherwise.is_none())
            .chain(self.otherwise);
        let forms = defaults.flat_map(|default| {
            [false, true].map(|dual| Form {
                branches: &self.branches,
                default,
                dual,
                neutral: constants[usize::from(dual)],
                decisive: constants[usize::from(!dual)],
            })
        });
        let shortest = forms.min_by_key(Form::size);
        shortest.map_or(constants[0], |form| form.build(builder))
    }

    fn plain(&self, builder: &mut Builder<'_>) -> Part {
        let (mut disjuncts, mut last) = (Vec::new(), Vec::new());
        for &(then, atom) in &self.branches {
            disjuncts.push(builder.and(&[atom, then]));
            last.push(builder.not(atom));
        }
        if let Some(otherwise) = self.otherwise {
            last.push(otherwise);
            disjuncts.push(builder.and(&last));
        }
        builder.or(&disjuncts)
    }
}

/// One way to write a choice: `a & then | ... | !(a | ...) & default`, or its dual
/// `(!a | then) & ... & (a | ... | default)`, which is the complement of that for the complement.
struct Form<'a> {
    /// Sorted, so that atoms with one consequence are together.
    branches: &'a [(Part, Part)],
    default: Part,
    dual: bool,
    /// The constant that adds nothing to the outer connective.
    neutral: Part,
    /// The constant that settles it, so that its atoms need not guard the default.
    decisive: Part,
}

impl Form<'_> {
    /// The runs of branches that must be written, each with one consequence.
    fn groups(&self) -> impl Iterator<Item = &[(Part, Part)]> {
        let groups = self.branches.chunk_by(|a, b| a.0 == b.0);
        groups.filter(|group| group[0].0 != self.default && group[0].0 != self.neutral)
    }

    /// The atoms under which the default would give a wrong value.
    fn guards(&self) -> impl Iterator<Item = Part> {
        let matters = |then: Part| then != self.default && then != self.decisive;
        self.branches
            .iter()
            .filter(move |b| matters(b.0))
            .map(|b| b.1)
    }

    /// The size of the formula, with each part counted together with one connective.
    fn size(&self) -> u64 {
        let joined = |part: Part| part.size.saturating_add(1);
        let unless_settled = |part: Part| {
            if part == self.decisive {
                0
            } else {
                joined(part)
            }
        };
        let mut size = 0u64;
        for group in self.groups() {
            let atoms: u64 = group
                .iter()
                .map(|branch| joined(branch.1))
                .fold(0, u64::saturating_add);
            size = size.saturating_add(atoms).saturating_add(self.dual.into());
            size = size.saturating_add(unless_settled(group[0].0));
        }
        if self.default != self.neutral {
            let guards: u64 = self.guards().map(joined).fold(0, u64::saturating_add);
            size = size
                .saturating_add(guards)
                .saturating_add((guards > 0 && !self.dual).into());
            size = size.saturating_add(unless_settled(self.default));
        }
        size
    }

    fn build(&self, builder: &mut Builder<'_>) -> Part {
        let (mut parts, mut atoms) = (Vec::new(), Vec::new());
        let case = |builder: &mut Builder<'_>, atoms: &[Part], negated: bool, then| {
            let any = builder.or(atoms);
            let condition = if negated { builder.not(any) } else { any };
            builder.join(!self.dual, &[condition, then])
        };
        for group in self.groups() {
            atoms.clear();
            atoms.extend(group.iter().map(|branch| branch.1));
            parts.push(case(builder, &atoms, self.dual, group[0].0));
        }
        if self.default != self.neutral {
            atoms.clear();
            atoms.extend(self.guards());
            parts.push(case(builder, &atoms, !self.dual, self.default));
        }
        builder.join(self.dual, &parts)
    }
}
