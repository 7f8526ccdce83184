//! Lists the isomorphism types of tuples.

use qfdef_ir::limits::MAX_ARITY;
use qfdef_ir::{Budget, Exhausted, IsomorphismType, Located, Question};

use crate::closure::Closure;
use crate::fingerprint::Fingerprint;
use crate::problem::Problem;
use crate::registry::Registry;
use crate::space::{Space, TupleId};
use crate::{parallel, symmetry};

/// An orbit of some automorphisms, all of whose tuples have one type.
struct Orbit {
    least: TupleId,
    tuples: u32,
    hash: u64,
}

/// The isomorphism types of the tuples of the question's arity, across all its members and in its
/// language, in order of their least tuples. The target's own tuples play no part.
///
/// It takes a whole closure for each tuple, up to automorphisms, and fails only at a limit.
pub fn isomorphism_types(
    question: &Question,
    budget: &Budget,
) -> Result<Vec<IsomorphismType>, Exhausted> {
    let problem = Problem::new(question, budget)?;
    let space = Space::new(&problem, problem.arity)?;
    let mut closure = Closure::new(&problem);
    let mut registry = Registry::default();
    let mut types: Vec<IsomorphismType> = Vec::new();
    let (mut memory, mut bytes) = (budget.reserve(0)?, 0);
    for (index, model) in problem.models.iter().enumerate() {
        let tuples = space.ids(index).len();
        let _orbits = budget.reserve((tuples * size_of::<Orbit>()) as u64)?;
        let orbits = hashed_orbits(&problem, &space, index)?;
        budget.begin("comparing types", orbits.len() as u64);
        for Orbit {
            least,
            tuples,
            hash,
        } in orbits
        {
            budget.advance(1)?;
            if let Some(known) = registry.find_or_add(&problem, &mut closure, &space, least, hash) {
                types[known.number].tuples += u64::from(tuples);
                continue;
            }
            let tuple = space.point(least).tuple;
            let size = closure.generate(model, &tuple, model.size - 1);
            bytes += 2 * (size_of::<IsomorphismType>() + size + tuple.len()) as u64;
            bytes += Registry::BYTES_PER_TYPE;
            memory.resize(bytes)?;
            let mut subuniverse = closure.elements().to_vec();
            subuniverse.sort_unstable();
            let structure = question.statement().structures[index];
            types.push(IsomorphismType {
                representative: Located { structure, tuple },
                tuples: tuples.into(),
                subuniverse,
            });
        }
    }
    Ok(types)
}

fn hashed_orbits(
    problem: &Problem<'_>,
    space: &Space,
    index: usize,
) -> Result<Vec<Orbit>, Exhausted> {
    let model = &problem.models[index];
    let mut generators = Vec::new();
    if symmetry::repays_search(model, problem.arity) {
        generators = symmetry::automorphisms(model, problem.arity, problem.budget)?;
    }
    let mut orbits = Vec::new();
    symmetry::for_each_orbit(problem, space, index, &generators, |least, tuples| {
        let (tuples, hash) = (tuples as u32, 0);
        orbits.push(Orbit {
            least,
            tuples,
            hash,
        });
    })?;
    problem.budget.begin("computing types", orbits.len() as u64);
    parallel::update_each(
        problem,
        &mut orbits,
        model.cells() as usize,
        |closure, orbit| {
            let tuple = &mut [0; MAX_ARITY][..space.arity];
            space.decode(orbit.least, tuple);
            orbit.hash = Fingerprint::of_type(closure, model, tuple).hash;
        },
    )?;
    Ok(orbits)
}
