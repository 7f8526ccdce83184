//! The order that some pairs generate, and its meets.

use qfdef_ir::Element;

/// Two elements without a meet.
pub(crate) struct Gap {
    pub(crate) pair: [Element; 2],
    /// Two maximal lower bounds, unless there is no lower bound at all.
    pub(crate) rivals: Option<[Element; 2]>,
}

pub(crate) struct Poset {
    /// The elements from the bottom up: none comes after one that is above it.
    ascending: Vec<Element>,
    /// The place of each element in `ascending`.
    places: Vec<usize>,
    /// For each element, the places of those at or below it, as bits.
    ideals: Vec<Vec<u64>>,
}

impl Poset {
    /// The least order with the first of each pair below the second, or an element on a cycle.
    pub(crate) fn generated(
        size: usize,
        pairs: impl Iterator<Item = (Element, Element)>,
    ) -> Result<Self, Element> {
        let mut is_below = vec![vec![false; size]; size];
        for (low, high) in pairs {
            is_below[usize::from(high)][usize::from(low)] = true;
        }
        let below = |high: usize| {
            (0..size)
                .zip(&is_below[high])
                .filter_map(|(low, &is_below)| is_below.then_some(low))
        };
        let mut waiting: Vec<_> = (0..size).map(|high| below(high).count()).collect();
        let mut ready: Vec<_> = (0..size)
            .rev()
            .filter(|&element| waiting[element] == 0)
            .collect();
        let mut poset = Self {
            ascending: Vec::new(),
            places: vec![0; size],
            ideals: vec![Vec::new(); size],
        };
        while let Some(element) = ready.pop() {
            poset.place(element, below(element));
            for high in (0..size).filter(|&high| is_below[high][element]) {
                waiting[high] -= 1;
                if waiting[high] == 0 {
                    ready.push(high);
                }
            }
        }
        // Going down among the elements that are left ends in a cycle.
        let step = |&high: &usize| below(high).find(|&low| waiting[low] > 0);
        match std::iter::successors(waiting.iter().position(|&count| count > 0), step).nth(size) {
            Some(element) => Err(element as Element),
            None => Ok(poset),
        }
    }

    /// Puts an element above all that are placed, of which `below` are below it.
    fn place(&mut self, element: usize, below: impl Iterator<Item = usize>) {
        let place = self.ascending.len();
        let mut ideal = vec![0; self.places.len().div_ceil(64)];
        ideal[place / 64] = 1 << (place % 64);
        for low in below {
            ideal
                .iter_mut()
                .zip(&self.ideals[low])
                .for_each(|(word, other)| *word |= other);
        }
        self.ascending.push(element as Element);
        self.places[element] = place;
        self.ideals[element] = ideal;
    }

    pub(crate) fn is_at_most(&self, low: Element, high: Element) -> bool {
        let place = self.places[usize::from(low)];
        self.ideals[usize::from(high)][place / 64] >> (place % 64) & 1 == 1
    }

    /// The table of the meet. Of the common lower bounds of two elements, only the last can be it.
    pub(crate) fn meets(&self) -> Result<Vec<Element>, Gap> {
        let size = self.places.len();
        let mut table = vec![0; size * size];
        for left in 0..size {
            for right in left..size {
                let gap = |rivals| Gap {
                    pair: [left as Element, right as Element],
                    rivals,
                };
                let common = self.ideals[left]
                    .iter()
                    .zip(&self.ideals[right])
                    .map(|(left, right)| left & right);
                let meet = self.last(common.clone()).ok_or_else(|| gap(None))?;
                let others = common
                    .zip(&self.ideals[usize::from(meet)])
                    .map(|(common, below)| common & !below);
                if let Some(rival) = self.last(others) {
                    return Err(gap(Some([rival, meet])));
                }
                table[left * size + right] = meet;
                table[right * size + left] = meet;
            }
        }
        Ok(table)
    }

    /// The element at the last of these places.
    fn last(
        &self,
        places: impl DoubleEndedIterator<Item = u64> + ExactSizeIterator,
    ) -> Option<Element> {
        let (index, word) = places.enumerate().rfind(|&(_, word)| word != 0)?;
        Some(self.ascending[64 * index + word.ilog2() as usize])
    }
}
