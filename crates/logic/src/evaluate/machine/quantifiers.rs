//! The steps that find the row of a quantifier.

use qfdef_ir::Element;

use super::{Machine, Stop};
use crate::evaluate::carve::carve;
use crate::evaluate::plan::{Action, Union};
use crate::evaluate::rows;
use crate::graph::{Edge, Variable};

/// With fewer witnesses to try than this, a union takes them in order and to the end.
const MANY_WITNESSES: usize = 16;

impl Machine<'_> {
    pub(super) fn image(&mut self, offset: usize, guard: Edge, term: Edge) {
        let (row, others) = carve(&mut self.words, offset, self.width);
        let column = &self.elements[self.plan[term].offset..][..self.size];
        row.fill(0);
        for (index, &word) in others
            .get(self.plan[guard].offset, self.width)
            .iter()
            .enumerate()
        {
            self.work += 2 * u64::from(word.count_ones());
            for place in rows::elements(word, index) {
                rows::set(row, column[usize::from(place)]);
            }
        }
    }

    pub(super) fn gather(&mut self, offset: usize, by_value: Edge, term: Edge) {
        let (row, others) = carve(&mut self.words, offset, self.width);
        let by_value = others.get(self.plan[by_value].offset, self.width);
        let column = &self.elements[self.plan[term].offset..][..self.size];
        rows::select(row, column, |value| rows::has(by_value, value));
    }

    /// The row holds the bits that have no witness yet, and is turned over at the end.
    pub(super) fn union(&mut self, offset: usize, guard: Edge, union: Union) -> Result<(), Stop> {
        let (size, width) = (self.size, self.width);
        rows::fill(&mut self.words[offset..][..width], size, true);
        if rows::count(self.row(guard)) >= MANY_WITNESSES.max(size / 2) {
            self.try_scattered(offset, guard, union)?;
        } else {
            self.try_in_order(offset, guard, union)?;
        }
        rows::complement(&mut self.words[offset..][..width], size);
        Ok(())
    }

    fn try_in_order(&mut self, offset: usize, guard: Edge, union: Union) -> Result<(), Stop> {
        for index in 0..self.width {
            for value in rows::elements(self.row(guard)[index], index) {
                if !self.try_witness(offset, union, value)? {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Neighbouring elements tend to witness the same bits, so scattered ones settle a row sooner.
    /// The last few bits may have no witness at all, and are cheaper to settle one at a time.
    fn try_scattered(&mut self, offset: usize, guard: Edge, union: Union) -> Result<(), Stop> {
        let (size, start) = (self.size, self.work);
        let work_of_bit = size as u64 / 2;
        let mut next_count = work_of_bit;
        let mut value = 0;
        for _ in 0..size {
            value += self.stride;
            value -= if value >= size { size } else { 0 };
            if !rows::has(self.row(guard), value as Element) {
                continue;
            }
            if !self.try_witness(offset, union, value as Element)? {
                break;
            }
            let spent = self.work - start;
            if let Some((running, single)) = union.single
                && spent >= next_count
            {
                if rows::count(&self.words[offset..][..self.width]) as u64 * work_of_bit <= spent {
                    return self.settle_singly(offset, running, single);
                }
                next_count = spent + spent / 4;
            }
        }
        Ok(())
    }

    /// Clears the bits that `value` witnesses, and says whether any is left.
    #[inline(always)]
    fn try_witness(&mut self, offset: usize, union: Union, value: Element) -> Result<bool, Stop> {
        let Union { variable, body, .. } = union;
        let (plan, width) = (self.plan, self.width);
        let step = &plan[body];
        self.work += width as u64 / 2;
        // A body that is remembered by the witness alone is read straight from its memo.
        if step.parameters == Some(1)
            && plan[plan.inputs[step.inputs.start]].action == Action::Variable(variable)
            && let Some(kept) =
                self.memos[body.index()].get(value.into(), width, self.changed[step.scope])
        {
            let row = &mut self.words[offset..][..width];
            return Ok(rows::intersect(row, kept, !body.is_negated()));
        }
        self.assign(variable.into(), value);
        self.run(body)?;
        let (row, others) = carve(&mut self.words, offset, width);
        Ok(rows::intersect(
            row,
            others.get(step.offset, width),
            !body.is_negated(),
        ))
    }

    fn settle_singly(
        &mut self,
        offset: usize,
        running: Variable,
        single: Edge,
    ) -> Result<(), Stop> {
        for index in 0..self.width {
            for value in rows::elements(self.words[offset + index], index) {
                self.assign(running.into(), value);
                self.run(single)?;
                self.words[offset + index] ^= (self.row(single)[0] & 1) << (value % 64);
            }
        }
        Ok(())
    }
}

/// A step near the golden section of `size` whose multiples reach every element.
pub(super) fn stride(size: usize) -> usize {
    let is_coprime = |&step: &usize| {
        let (mut one, mut other) = (size, step);
        while other != 0 {
            (one, other) = (other, one % other);
        }
        one == 1
    };
    (size * 618 / 1000..size).find(is_coprime).unwrap_or(1)
}
