//! Benchmark workloads. The first five families and the planted and full targets follow the
//! experiments of Campercholi, Tellechea and Ventura.

mod families;
mod generating;
mod planted;

use std::fmt;
use std::str::FromStr;

use fastrand::Rng;
use qfdef_ir::{Element, Structure, TupleSet};

pub use families::Family;

use crate::Instance;

/// Which tuples a workload asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// The extension of a random formula of about 25 to 55 symbols.
    Planted,
    /// The planted target of the same seed, with one tuple changed.
    Flipped,
    /// Each tuple with probability one half.
    Random,
    /// The tuples that generate the whole algebra: always definable, seldom briefly.
    Generating,
    /// All tuples.
    Full,
    /// A thousand random tuples, for arities at which not all tuples can be visited.
    Sparse,
}

impl Target {
    const ALL: [Self; 6] = [
        Self::Planted,
        Self::Flipped,
        Self::Random,
        Self::Generating,
        Self::Full,
        Self::Sparse,
    ];
}

/// A distribution of instances, written as in `magma 64 3 planted`.
///
/// ```
/// let workload: qfdef_samples::Workload = "magma 8 3 planted".parse()?;
/// let instance = workload.instance(1);
/// assert_eq!(instance.question().arity(), 3);
/// assert!(instance.known.is_some());
/// # Ok::<(), String>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Workload {
    /// The kind of algebra.
    pub family: Family,
    /// The number of elements, which the family must [have](Family::has_size).
    pub size: usize,
    /// The arity of the target, less than the size.
    pub arity: usize,
    /// The kind of target.
    pub target: Target,
}

impl Workload {
    /// The instance for a seed. Workloads that differ only in their target share the algebra.
    pub fn instance(self, seed: u64) -> Instance {
        let Self { size, arity, .. } = self;
        let parts = [self.family as u64, size as u64, arity as u64];
        let mix = |mut rng: Rng, part| Rng::with_seed(rng.u64(..) ^ part);
        let rng = &mut parts.into_iter().fold(Rng::with_seed(seed), mix);

        let algebra = self.family.algebra(rng, size);
        let mut known = None;
        let target = match self.target {
            Target::Planted => {
                let (target, formula) = planted::plant(rng, algebra.current(), arity);
                known = Some(formula);
                Ok(target)
            }
            Target::Flipped => Ok(flipped(rng, algebra.current(), arity)),
            Target::Random => TupleSet::from_fn(size, arity, |_| rng.bool()),
            Target::Generating => Ok(generating::tuples(algebra.current(), arity)),
            Target::Full => TupleSet::from_fn(size, arity, |_| true),
            Target::Sparse => {
                let tuple = |_| Vec::from_iter((0..arity).map(|_| rng.u16(..size as Element)));
                TupleSet::from_tuples(size, arity, (0..1000).map(tuple))
            }
        };
        let target = target.expect("the arity is within the limit");
        Instance {
            known,
            ..Instance::new(algebra, target)
        }
    }
}

fn flipped(rng: &mut Rng, algebra: &Structure, arity: usize) -> TupleSet {
    let (planted, _) = planted::plant(rng, algebra, arity);
    let mut changed = Vec::from_iter(0..algebra.size() as Element);
    rng.shuffle(&mut changed);
    let test = |tuple: &[Element]| planted.contains(tuple) != (tuple == &changed[..arity]);
    TupleSet::from_fn(algebra.size(), arity, test).expect("the planted target has this shape")
}

impl fmt::Display for Workload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (family, target) = (word(self.family), word(self.target));
        write!(f, "{family} {} {} {target}", self.size, self.arity)
    }
}

impl FromStr for Workload {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let [family, size, arity, target] = Vec::from_iter(text.split_whitespace())[..] else {
            return Err(format!("`{text}` is not FAMILY SIZE ARITY TARGET"));
        };
        let number = |text: &str| text.parse().or(Err(format!("`{text}` is not a number")));
        let workload = Self {
            family: named(family, &Family::ALL)?,
            size: number(size)?,
            arity: number(arity)?,
            target: named(target, &Target::ALL)?,
        };
        if !workload.family.has_size(workload.size) {
            return Err(format!("no {family} algebra has {size} elements"));
        }
        if !(1..workload.size).contains(&workload.arity) {
            return Err("the arity must be positive and less than the size".to_owned());
        }
        Ok(workload)
    }
}

fn word(variant: impl fmt::Debug) -> String {
    format!("{variant:?}").to_lowercase()
}

fn named<T: fmt::Debug + Copy>(name: &str, all: &[T]) -> Result<T, String> {
    let found = all.iter().find(|variant| word(variant) == name);
    found.copied().ok_or_else(|| {
        let words = Vec::from_iter(all.iter().map(word)).join(", ");
        format!("`{name}` is none of {words}")
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::extension;

    fn instance(workload: &str, seed: u64) -> Instance {
        workload.parse::<Workload>().unwrap().instance(seed)
    }

    #[test]
    fn a_planted_formula_defines_its_target() {
        for family in Family::ALL {
            let size = if family.has_size(8) { 8 } else { 6 };
            for (seed, arity) in (0..6).zip([2, 3].into_iter().cycle()) {
                let instance = instance(&format!("{family} {size} {arity} planted"), seed);
                let known = instance.known.as_ref().unwrap();
                let defined = extension(&known.formula, &instance.structure);
                assert_eq!(**instance.target(), defined);
                assert_eq!(known.size + 1, known.formula.size());
            }
        }
    }

    #[test]
    fn flipping_changes_one_tuple() {
        let planted = instance("abelian 8 3 planted", 4);
        let flipped = instance("abelian 8 3 flipped", 4);
        let differs = |t: &[Element]| planted.target().contains(t) != flipped.target().contains(t);
        assert_eq!(TupleSet::from_fn(8, 3, differs).unwrap().len(), 1);
        assert_eq!(
            planted.structure.operations(),
            flipped.structure.operations()
        );
    }

    #[test]
    fn generating_pairs_are_counted_as_in_the_literature() {
        assert_eq!(instance("symmetric 6 2 generating", 0).target().len(), 18);
        assert_eq!(instance("symmetric 24 2 generating", 0).target().len(), 216);
    }

    #[test]
    fn names_parse_back_and_bad_ones_are_refused() {
        let text = "magma 64 8 sparse";
        assert_eq!(text.parse::<Workload>().unwrap().to_string(), text);
        assert_eq!(instance(text, 1).target().len(), 1000);
        for bad in [
            "boolean 12 2 full",
            "ring 8 2 full",
            "magma 4 4 full",
            "magma",
        ] {
            assert!(bad.parse::<Workload>().is_err(), "{bad}");
        }
    }
}
