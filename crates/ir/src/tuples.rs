//! Sets of tuples: a bit for every tuple when that is small, otherwise a sorted list.

use crate::limits::{self, MAX_DENSE_TUPLES};
use crate::{Element, StructureError};

/// Up to this many tuples, a bit for each is always cheap.
const ALWAYS_DENSE: u64 = 1 << 22;
/// A listed tuple costs about as much as this many bits, counting its slower look-up.
const BITS_PER_LISTED_TUPLE: u64 = 256;

/// A set of tuples of one arity over a universe `0..size`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TupleSet {
    size: usize,
    arity: usize,
    len: u64,
    storage: Storage,
}

/// Size, arity and length decide the variant, so equal sets are stored alike.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Storage {
    Bits(Vec<u64>),
    /// The tuples end to end. The arity is positive, since arity 0 is always dense.
    List(Vec<Element>),
}

impl TupleSet {
    /// The set of the given tuples, which may repeat and come in any order.
    pub fn from_tuples<T: AsRef<[Element]>>(
        size: usize,
        arity: usize,
        tuples: impl IntoIterator<Item = T>,
    ) -> Result<Self, StructureError> {
        let mut builder = TupleSetBuilder::new(size, arity)?;
        for tuple in tuples {
            builder.insert(tuple.as_ref())?;
        }
        Ok(builder.build())
    }

    /// The set of the tuples that pass `test`, which sees all `size^arity` in increasing order.
    pub fn from_fn(
        size: usize,
        arity: usize,
        mut test: impl FnMut(&[Element]) -> bool,
    ) -> Result<Self, StructureError> {
        let mut builder = TupleSetBuilder::new(size, arity)?;
        let mut tuple = vec![0; arity];
        loop {
            if test(&tuple) {
                builder.insert(&tuple)?;
            }
            if !next_tuple(&mut tuple, size) {
                return Ok(builder.build());
            }
        }
    }

    /// The set with these bits, laid out as [`bits`](Self::bits) says. Spare bits are ignored.
    pub fn from_bits(
        size: usize,
        arity: usize,
        mut words: Vec<u64>,
    ) -> Result<Self, StructureError> {
        limits::check_size(size)?;
        limits::check_arity(arity)?;
        let found = words.len();
        let total = limits::tuple_count(size, arity)
            .filter(|total| total.div_ceil(64) == found as u64)
            .ok_or(StructureError::BitTableLength { found, size, arity })?;
        words[found - 1] &= u64::MAX >> (total.wrapping_neg() % 64);
        Ok(Self::from_clean_bits(size, arity, words))
    }

    fn from_clean_bits(size: usize, arity: usize, words: Vec<u64>) -> Self {
        let mut set = Self {
            size,
            arity,
            len: words.iter().map(|word| u64::from(word.count_ones())).sum(),
            storage: Storage::Bits(words),
        };
        if dense_words(size, arity, set.len).is_none() {
            let mut list = Vec::with_capacity(set.len as usize * arity);
            set.for_each(|tuple| list.extend_from_slice(tuple));
            set.storage = Storage::List(list);
        }
        set
    }

    /// The number of elements in the universe.
    pub fn universe_size(&self) -> usize {
        self.size
    }

    /// The length of each tuple.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// The number of tuples in the set.
    pub fn len(&self) -> u64 {
        self.len
    }

    /// Whether the set has no tuple.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Whether the set has every tuple.
    pub fn is_full(&self) -> bool {
        limits::tuple_count(self.size, self.arity) == Some(self.len)
    }

    /// The bit table, if the set is held as one: the tuple of lexicographic rank `i` is bit
    /// `i % 64` of word `i / 64`.
    pub fn bits(&self) -> Option<&[u64]> {
        match &self.storage {
            Storage::Bits(words) => Some(words),
            Storage::List(_) => None,
        }
    }

    /// The memory that the set takes, in bytes.
    pub fn bytes(&self) -> u64 {
        match &self.storage {
            Storage::Bits(words) => size_of_val(&words[..]) as u64,
            Storage::List(list) => size_of_val(&list[..]) as u64,
        }
    }

    /// Whether the set has `tuple`, which must be of the set's arity and within its universe.
    #[inline]
    pub fn contains(&self, tuple: &[Element]) -> bool {
        debug_assert_eq!(tuple.len(), self.arity);
        match &self.storage {
            Storage::Bits(words) => {
                let rank = rank(tuple, self.size);
                words[(rank / 64) as usize] >> (rank % 64) & 1 == 1
            }
            Storage::List(list) => list_contains(list, tuple),
        }
    }

    /// The tuples in increasing order. [`for_each`](Self::for_each) spares the allocations.
    pub fn iter(&self) -> impl Iterator<Item = Vec<Element>> + '_ {
        let (words, list): (&[u64], &[Element]) = match &self.storage {
            Storage::Bits(words) => (words, &[]),
            Storage::List(list) => (&[], list),
        };
        let from_bits = ranks(words).map(|rank| {
            let mut tuple = vec![0; self.arity];
            advance(&mut tuple, rank, self.size);
            tuple
        });
        from_bits.chain(list.chunks_exact(self.arity.max(1)).map(<[_]>::to_vec))
    }

    /// Visits the tuples in increasing order.
    pub fn for_each(&self, mut visit: impl FnMut(&[Element])) {
        let Ok(()) = self.try_for_each(|tuple| {
            visit(tuple);
            Ok::<_, std::convert::Infallible>(())
        });
    }

    /// Visits the tuples in increasing order, up to the first error.
    pub fn try_for_each<E>(
        &self,
        mut visit: impl FnMut(&[Element]) -> Result<(), E>,
    ) -> Result<(), E> {
        match &self.storage {
            Storage::List(list) => list.chunks_exact(self.arity).try_for_each(visit),
            Storage::Bits(words) => {
                let mut tuple = vec![0; self.arity];
                let mut at = 0;
                ranks(words).try_for_each(|rank| {
                    advance(&mut tuple, rank - at, self.size);
                    at = rank;
                    visit(&tuple)
                })
            }
        }
    }
}

/// Collects a [`TupleSet`] one tuple at a time, in memory that follows the tuples given.
#[derive(Clone, Debug)]
pub struct TupleSetBuilder {
    size: usize,
    arity: usize,
    storage: Storage,
    /// The length at which the list turns into bits.
    longest_list: usize,
}

impl TupleSetBuilder {
    /// An empty set of tuples of this arity over `0..size`.
    pub fn new(size: usize, arity: usize) -> Result<Self, StructureError> {
        limits::check_size(size)?;
        limits::check_arity(arity)?;
        let storage = match dense_words(size, arity, 0) {
            Some(words) => Storage::Bits(vec![0; words]),
            None => Storage::List(Vec::new()),
        };
        let longest_list = match limits::tuple_count(size, arity) {
            Some(total @ ..=MAX_DENSE_TUPLES) => {
                total.div_ceil(BITS_PER_LISTED_TUPLE) as usize * arity
            }
            _ => usize::MAX,
        };
        Ok(Self {
            size,
            arity,
            storage,
            longest_list,
        })
    }

    /// Adds a tuple, unless it has the wrong length or leaves the universe.
    #[inline]
    pub fn insert(&mut self, tuple: &[Element]) -> Result<(), StructureError> {
        let (size, expected) = (self.size, self.arity);
        if tuple.len() != expected {
            let found = tuple.len();
            return Err(StructureError::TupleLength { found, expected });
        }
        if let Some(value) = tuple.iter().map(|&e| e.into()).find(|&e| e >= size) {
            return Err(StructureError::ElementOutsideUniverse { value, size });
        }
        match &mut self.storage {
            Storage::Bits(words) => set_bit(words, rank(tuple, size)),
            Storage::List(list) => {
                list.extend_from_slice(tuple);
                if list.len() >= self.longest_list {
                    self.storage = Storage::Bits(list_to_bits(list, size, expected));
                }
            }
        }
        Ok(())
    }

    /// Adds the tuples that are `prefix` and then one of `last`, checking them as
    /// [`insert`](Self::insert) does, in a fraction of its time.
    #[inline]
    pub fn insert_row(
        &mut self,
        prefix: &[Element],
        mut last: impl Iterator<Item = Element>,
    ) -> Result<(), StructureError> {
        let size = self.size;
        let fits = prefix.len() + 1 == self.arity && prefix.iter().all(|&e| usize::from(e) < size);
        let (Storage::Bits(words), true) = (&mut self.storage, fits) else {
            let mut tuple = [prefix, &[0]].concat();
            return last.try_for_each(|element| {
                tuple[prefix.len()] = element;
                self.insert(&tuple)
            });
        };
        let row = rank(prefix, size) * size as u64;
        for value in last.map(usize::from) {
            if value >= size {
                return Err(StructureError::ElementOutsideUniverse { value, size });
            }
            set_bit(words, row + value as u64);
        }
        Ok(())
    }

    /// The set of the tuples inserted.
    pub fn build(self) -> TupleSet {
        let Self { size, arity, .. } = self;
        match self.storage {
            Storage::Bits(words) => TupleSet::from_clean_bits(size, arity, words),
            Storage::List(list) => {
                let mut tuples: Vec<&[Element]> = list.chunks_exact(arity).collect();
                tuples.sort_unstable();
                tuples.dedup();
                TupleSet {
                    size,
                    arity,
                    len: tuples.len() as u64,
                    storage: Storage::List(tuples.concat()),
                }
            }
        }
    }
}

/// Steps to the next tuple over `0..size`, last entry fastest. After the last tuple it returns to
/// the first and answers `false`.
#[inline]
pub fn next_tuple(tuple: &mut [Element], size: usize) -> bool {
    for entry in tuple.iter_mut().rev() {
        if usize::from(*entry) + 1 < size {
            *entry += 1;
            return true;
        }
        *entry = 0;
    }
    false
}

/// The position of a tuple among all tuples of its length, last entry fastest.
#[inline]
pub(crate) fn rank(tuple: &[Element], size: usize) -> u64 {
    tuple
        .iter()
        .fold(0, |rank, &entry| rank * size as u64 + u64::from(entry))
}

/// Moves `steps` tuples on. Short steps, the usual ones, need no division.
#[inline]
fn advance(tuple: &mut [Element], mut steps: u64, size: usize) {
    let size = size as u64;
    for entry in tuple.iter_mut().rev() {
        let sum = u64::from(*entry) + steps;
        if sum < size {
            *entry = sum as Element;
            return;
        }
        *entry = (sum % size) as Element;
        steps = sum / size;
    }
}

/// The words of a bit table, if a set of `len` tuples is better held as one.
fn dense_words(size: usize, arity: usize, len: u64) -> Option<usize> {
    let worthwhile = len
        .saturating_mul(BITS_PER_LISTED_TUPLE)
        .clamp(ALWAYS_DENSE, MAX_DENSE_TUPLES);
    limits::tuple_count(size, arity)
        .filter(|&total| total <= worthwhile)
        .map(|total| total.div_ceil(64) as usize)
}

#[cold]
fn list_to_bits(list: &[Element], size: usize, arity: usize) -> Vec<u64> {
    let mut words = vec![0; (size as u64).pow(arity as u32).div_ceil(64) as usize];
    for tuple in list.chunks_exact(arity) {
        set_bit(&mut words, rank(tuple, size));
    }
    words
}

fn list_contains(list: &[Element], tuple: &[Element]) -> bool {
    let arity = tuple.len();
    let (mut low, mut high) = (0, list.len() / arity);
    while low < high {
        let middle = low.midpoint(high);
        match list[middle * arity..][..arity].cmp(tuple) {
            std::cmp::Ordering::Less => low = middle + 1,
            std::cmp::Ordering::Equal => return true,
            std::cmp::Ordering::Greater => high = middle,
        }
    }
    false
}

#[inline]
fn set_bit(words: &mut [u64], rank: u64) {
    words[(rank / 64) as usize] |= 1 << (rank % 64);
}

fn ranks(words: &[u64]) -> impl Iterator<Item = u64> + '_ {
    words.iter().zip(0u64..).flat_map(|(&word, index)| {
        let nonzero = |word: u64| (word != 0).then_some(word);
        std::iter::successors(nonzero(word), move |&rest| nonzero(rest & (rest - 1)))
            .map(move |rest| index * 64 + u64::from(rest.trailing_zeros()))
    })
}
