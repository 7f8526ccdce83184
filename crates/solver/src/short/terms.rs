//! Terms as columns of values on the sample, with a smallest term for each column.
//!
//! Terms are made in order of size for as long as that is affordable. After that only shallow ones
//! are, since a formula that people write seldom nests deeply.

use hashbrown::HashTable;
use qfdef_ir::{Element, Exhausted, Reservation};

use super::lists::{count_lists, for_each_list};
use super::sample::{CAPACITY, Goal, Sample, Set};
use crate::columns::kernels::Kernels;
use crate::fingerprint::{hash_elements, mix};
use crate::problem::{Point, Problem, Shape};

/// The depth of the terms that are still made when there are too many of their size.
const SHALLOW: u8 = 3;

/// The values of a term on 64 tuples of the sample.
type Block = [Element; 64];

/// A term of a [`Terms`]. Arguments have smaller ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TermId(u32);

impl TermId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Head {
    Variable(usize),
    Operation(usize),
}

struct Term {
    head: Head,
    /// Where its arguments start and end in [`Terms::arguments`].
    arguments: (u32, u32),
    size: u16,
    /// The least depth of a term with the same values.
    depth: u8,
}

/// How many terms may be tried.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    /// Counting every term of each size.
    pub(super) complete: u64,
    /// Counting the shallow terms of further sizes too.
    pub(super) shallow: u64,
}

pub(super) struct Terms<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) sample: Sample,
    pub(super) kernels: Kernels,
    commutative: Vec<bool>,
    terms: Vec<Term>,
    arguments: Vec<TermId>,
    by_size: Vec<Vec<TermId>>,
    /// For every 64 tuples of the sample, the values of every term.
    blocks: Vec<Vec<Block>>,
    /// Finds a term by its values. It is emptied when the sample changes.
    index: HashTable<(u64, TermId)>,
    /// On the present sample, every term up to this size has the values of one here.
    complete_size: usize,
    /// The terms that it took to get there.
    tried: u64,
    memory: Reservation<'a>,
}

impl<'a> Terms<'a> {
    pub(super) fn new(problem: &'a Problem<'a>, points: Vec<Point>) -> Result<Self, Exhausted> {
        let commutes = |index: usize| {
            problem.models.iter().all(|model| {
                let table = &model.operations[index];
                table.arity == 2 && table.cells == table.transposed(model.size)
            })
        };
        let mut terms = Self {
            problem,
            sample: Sample::default(),
            kernels: Kernels::best(),
            commutative: (0..problem.operations.len()).map(commutes).collect(),
            terms: Vec::new(),
            arguments: Vec::new(),
            by_size: Vec::new(),
            blocks: Vec::new(),
            index: HashTable::new(),
            complete_size: 0,
            tried: 0,
            memory: problem.budget.reserve(0)?,
        };
        terms.add_tuples(points)?;
        Ok(terms)
    }

    pub(super) fn len(&self) -> usize {
        self.terms.len()
    }

    pub(super) fn goal(&self) -> Goal {
        self.sample.goal
    }

    pub(super) fn size(&self, id: TermId) -> usize {
        self.terms[id.index()].size.into()
    }

    pub(super) fn head(&self, id: TermId) -> Head {
        self.terms[id.index()].head
    }

    pub(super) fn arguments(&self, id: TermId) -> &[TermId] {
        let (start, end) = self.terms[id.index()].arguments;
        &self.arguments[start as usize..end as usize]
    }

    pub(super) fn is_commutative(&self, operation: usize) -> bool {
        self.commutative[operation]
    }

    /// The terms of each size.
    pub(super) fn by_size(&self) -> &[Vec<TermId>] {
        &self.by_size
    }

    /// The value of a term on one tuple of the sample.
    #[inline]
    pub(super) fn value(&self, id: TermId, tuple: usize) -> Element {
        self.blocks[tuple / 64][id.index()][tuple % 64]
    }

    /// The tuples on which two terms agree.
    #[inline]
    pub(super) fn equal(&self, a: TermId, b: TermId) -> Set {
        let mut set = Set::default();
        for (word, block) in set.0.iter_mut().zip(&self.blocks) {
            *word = self
                .kernels
                .equal_word(&block[a.index()], &block[b.index()]);
        }
        set & self.goal().all()
    }

    /// Adds tuples to the sample, forgetting others if it is full.
    pub(super) fn add_tuples(&mut self, points: Vec<Point>) -> Result<(), Exhausted> {
        let mut unchanged = self.sample.points.len() / 64;
        if self.sample.points.len() + points.len() > CAPACITY {
            self.sample.thin_out(self.problem);
            unchanged = 0;
        }
        self.sample.extend(self.problem, points);
        self.blocks.truncate(unchanged);
        self.reserve(self.len())?;
        for block in unchanged..self.sample.points.len().div_ceil(64) {
            self.blocks.push(Vec::with_capacity(self.len()));
            for id in (0..self.len() as u32).map(TermId) {
                let values = self.evaluate(block, self.head(id), self.arguments(id));
                self.blocks[block].push(values);
            }
        }
        self.index.clear();
        (self.complete_size, self.tried) = (0, 0);
        Ok(())
    }

    /// Makes every term up to `size`, if that takes at most `most` tries, and says whether it did.
    pub(super) fn complete(&mut self, size: usize, most: u64) -> Result<bool, Exhausted> {
        while self.complete_size < size {
            let next = self.complete_size + 1;
            let Some(tries) = self.add_size(next, u8::MAX, most.saturating_sub(self.tried))? else {
                return Ok(false);
            };
            (self.complete_size, self.tried) = (next, self.tried + tries);
        }
        Ok(true)
    }

    /// Makes the terms up to `size` that are within reach, and says whether that was all of them.
    pub(super) fn grow(&mut self, size: usize, reach: Reach) -> Result<bool, Exhausted> {
        if self.complete(size, reach.complete)? {
            return Ok(true);
        }
        let mut left = reach.shallow.saturating_sub(self.tried);
        for size in self.complete_size + 1..=size {
            left -= self.add_size(size, SHALLOW, left)?.unwrap_or(0);
        }
        Ok(false)
    }

    /// Tries the terms of one size and at most this depth, and counts them; unless they are more
    /// than `most`.
    fn add_size(&mut self, size: usize, depth: u8, most: u64) -> Result<Option<u64>, Exhausted> {
        let usable = |ids: &Vec<TermId>| {
            let shallow = ids.iter().filter(|id| self.terms[id.index()].depth < depth);
            shallow.copied().collect()
        };
        let parts: Vec<Vec<TermId>> = self.by_size.iter().take(size).map(usable).collect();
        let shapes = self.problem.operations.iter().zip(&self.commutative);
        let count = |(shape, &commutes): (&Shape<'_>, &bool)| {
            count_lists(&parts, shape.arity, size - 1).div_ceil(1 + u64::from(commutes))
        };
        let tries = shapes.map(count).fold(0, u64::saturating_add);
        if tries > most {
            return Ok(None);
        }
        self.reserve(self.len() + tries as usize)?;
        self.problem.budget.check()?;
        if self.index.is_empty() {
            self.fill_index();
        }
        let mut values = Vec::new();
        for variable in (0..self.problem.arity).filter(|_| size == 1) {
            self.try_term(Head::Variable(variable), &[], &mut values);
        }
        for (index, shape) in self.problem.operations.iter().enumerate() {
            for_each_list(&parts, shape.arity, size - 1, &mut |arguments| {
                if !(self.commutative[index] && arguments[0] > arguments[1]) {
                    self.try_term(Head::Operation(index), arguments, &mut values);
                }
            });
        }
        Ok(Some(tries))
    }

    /// Keeps a term unless one as small has its values. `values` is scratch space.
    fn try_term(&mut self, head: Head, arguments: &[TermId], values: &mut Vec<Block>) {
        values.clear();
        values.extend((0..self.blocks.len()).map(|block| self.evaluate(block, head, arguments)));
        let parts = || arguments.iter().map(|id| &self.terms[id.index()]);
        let size = parts().map(|part| part.size).sum::<u16>() + 1;
        let depth = parts().map(|part| part.depth + 1).max().unwrap_or(0);

        let hash = hash_blocks(values.iter());
        let is_twin = |&(other, id): &(u64, TermId)| {
            other == hash
                && self.terms[id.index()].size <= size
                && self
                    .blocks
                    .iter()
                    .zip(&*values)
                    .all(|(b, v)| b[id.index()] == *v)
        };
        if let Some(&(_, twin)) = self.index.find(hash, is_twin) {
            let twin = &mut self.terms[twin.index()];
            twin.depth = twin.depth.min(depth);
            return;
        }
        let (id, start) = (TermId(self.len() as u32), self.arguments.len() as u32);
        self.arguments.extend(arguments);
        self.terms.push(Term {
            head,
            arguments: (start, self.arguments.len() as u32),
            size,
            depth,
        });
        for (block, values) in self.blocks.iter_mut().zip(values) {
            block.push(*values);
        }
        let size = usize::from(size);
        self.by_size
            .resize(self.by_size.len().max(size + 1), Vec::new());
        self.by_size[size].push(id);
        self.index.insert_unique(hash, (hash, id), |entry| entry.0);
    }

    fn fill_index(&mut self) {
        for id in (0..self.len() as u32).map(TermId) {
            let hash = hash_blocks(self.blocks.iter().map(|block| &block[id.index()]));
            self.index.insert_unique(hash, (hash, id), |entry| entry.0);
        }
    }

    /// The values of a term on one block. Lanes past the sample's end repeat its last tuple.
    #[inline]
    fn evaluate(&self, block: usize, head: Head, arguments: &[TermId]) -> Block {
        let points = &self.sample.points[64 * block..];
        let point = |lane: usize| &points[lane.min(points.len() - 1)];
        let column = |id: &TermId| &self.blocks[block][id.index()];
        let index = match head {
            Head::Variable(index) => return std::array::from_fn(|lane| point(lane).tuple[index]),
            Head::Operation(index) => index,
        };
        let mut out = [0; 64];
        match (&self.problem.models[..], arguments) {
            ([only], [a]) => {
                self.kernels
                    .look_up(only.operations[index].cells, column(a), &mut out)
            }
            ([only], [a, b]) => {
                let cells = only.operations[index].cells;
                self.kernels
                    .apply(cells, only.size, column(a), column(b), &mut out);
            }
            (models, _) => {
                out = std::array::from_fn(|lane| {
                    let model = &models[point(lane).model];
                    let values = arguments.iter().map(|id| column(id)[lane]);
                    model.operations[index].apply(model.size, values)
                });
            }
        }
        out
    }

    /// Reserves memory for this many terms, for the slack in growing vectors and for the miner's copy.
    fn reserve(&mut self, terms: usize) -> Result<(), Exhausted> {
        let blocks = self.sample.points.len().div_ceil(64);
        let each = blocks * size_of::<Block>() + 2 * size_of::<Term>();
        self.memory.resize((terms * each * 5 / 2) as u64)
    }
}

fn hash_blocks<'b>(blocks: impl Iterator<Item = &'b Block>) -> u64 {
    blocks.fold(0, |hash, block| mix(hash, hash_elements(block)))
}
