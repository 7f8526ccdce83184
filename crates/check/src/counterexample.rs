//! An isomorphism of substructures preserves every quantifier-free formula. So if one sends a
//! tuple of the target to a tuple outside it, no such formula defines the target.

use qfdef_ir::{
    Budget, Counterexample, Element, Located, Member, Operation, Question, Relation, Structure,
    Symbol, next_tuple,
};

use crate::Fault;
use crate::outcome::{Stop, show_element, show_tuple};

/// The cells to compare between two looks at the clock.
const CELLS_PER_LOOK: u64 = 1 << 16;

pub(crate) fn refutes_definability(
    question: &Question,
    evidence: &Counterexample,
    budget: &Budget,
) -> Result<(), Stop> {
    let (inside, outside) = (&evidence.inside, &evidence.outside);
    let from = locate(question, inside, evidence.map.iter().map(|pair| pair.0))?;
    let to = locate(question, outside, evidence.map.iter().map(|pair| pair.1))?;
    let show_inside = || show_tuple(&from.structure, &inside.tuple);
    let show_outside = || show_tuple(&to.structure, &outside.tuple);
    if !from.target.contains(&inside.tuple) {
        let tuple = show_inside();
        return Err(Fault::NotInside { tuple }.into());
    }
    if to.target.contains(&outside.tuple) {
        let tuple = show_outside();
        return Err(Fault::NotOutside { tuple }.into());
    }

    let (map, inverse) = bijection(&from.structure, &to.structure, &evidence.map)?;
    let mut image = Vec::new();
    if !map.apply(&inside.tuple, &mut image) || image != outside.tuple {
        let (inside, outside) = (show_inside(), show_outside());
        return Err(Fault::TupleNotMapped { inside, outside }.into());
    }
    for pair in question.language_in(from).zip(question.language_in(to)) {
        match pair {
            (Symbol::Operation(here), Symbol::Operation(there)) => {
                preserves_operation(&map, here, there, budget)?;
            }
            (Symbol::Relation(here), Symbol::Relation(there)) => {
                preserves_relation(&map, here, there, budget)?;
                preserves_relation(&inverse, there, here, budget)?;
            }
            _ => unreachable!("the members of a question agree on its language"),
        }
    }
    Ok(())
}

/// The member that holds a tuple, if the tuple and `more` elements lie in it.
fn locate<'a>(
    question: &'a Question,
    located: &Located,
    more: impl Iterator<Item = Element>,
) -> Result<&'a Member, Stop> {
    let structure = located.structure;
    let member = question.member_at(structure);
    let member = member.ok_or(Fault::NoSuchStructure { structure })?;
    let (found, arity) = (located.tuple.len(), question.arity());
    if found != arity {
        return Err(Fault::TupleLength { found, arity }.into());
    }
    let size = member.structure.size();
    let mut elements = located.tuple.iter().copied().chain(more);
    match elements.find(|&element| usize::from(element) >= size) {
        None => Ok(member),
        Some(element) => Err(Fault::NoSuchElement {
            element,
            structure,
            size,
        }
        .into()),
    }
}

/// A partial function from one universe to another.
struct Map<'a> {
    from: &'a Structure,
    to: &'a Structure,
    images: Vec<Option<Element>>,
}

impl<'a> Map<'a> {
    fn empty(from: &'a Structure, to: &'a Structure) -> Self {
        let images = vec![None; from.size()];
        Self { from, to, images }
    }

    /// Sets an image, and returns any other that the element had.
    fn set(&mut self, element: Element, image: Element) -> Option<Element> {
        let earlier = self.images[usize::from(element)].replace(image);
        earlier.filter(|&earlier| earlier != image)
    }

    fn get(&self, element: Element) -> Option<Element> {
        self.images[usize::from(element)]
    }

    /// Whether `tuple` lies in the domain. If so, its image is left in `image`.
    fn apply(&self, tuple: &[Element], image: &mut Vec<Element>) -> bool {
        image.clear();
        image.extend(tuple.iter().map_while(|&element| self.get(element)));
        image.len() == tuple.len()
    }
}

/// The map with these pairs and its inverse, if both are functions.
fn bijection<'a>(
    from: &'a Structure,
    to: &'a Structure,
    pairs: &[(Element, Element)],
) -> Result<(Map<'a>, Map<'a>), Stop> {
    let (mut map, mut inverse) = (Map::empty(from, to), Map::empty(to, from));
    for &(element, image) in pairs {
        if let Some(other) = map.set(element, image) {
            return Err(Fault::NotFunction {
                element: show_element(from, element),
                first: show_element(to, other),
                second: show_element(to, image),
            }
            .into());
        }
        if let Some(other) = inverse.set(image, element) {
            return Err(Fault::NotInjective {
                first: show_element(from, other),
                second: show_element(from, element),
                image: show_element(to, image),
            }
            .into());
        }
    }
    Ok((map, inverse))
}

/// The domain is closed under the operation, and the map commutes with it. Then the image is
/// closed too.
fn preserves_operation(
    map: &Map<'_>,
    here: &Operation,
    there: &Operation,
    budget: &Budget,
) -> Result<(), Stop> {
    let universe = (0..map.from.size()).map(|element| element as Element);
    let domain: Vec<Element> = universe.filter(|&e| map.get(e).is_some()).collect();
    if domain.is_empty() && here.arity() > 0 {
        return Ok(());
    }
    let mut places: Vec<Element> = vec![0; here.arity()];
    let (mut arguments, mut images) = (Vec::new(), Vec::new());
    for cell in 1.. {
        arguments.clear();
        arguments.extend(places.iter().map(|&place| domain[usize::from(place)]));
        map.apply(&arguments, &mut images);
        if map.get(here.apply(&arguments)) != Some(there.apply(&images)) {
            return Err(cell_fault(map, (here, &arguments), (there, &images)).into());
        }
        if cell % CELLS_PER_LOOK == 0 {
            budget.check()?;
        }
        if !next_tuple(&mut places, domain.len()) {
            break;
        }
    }
    Ok(())
}

type Cell<'a> = (&'a Operation, &'a [Element]);

/// Why the value in one cell is not sent to the value in the corresponding cell.
fn cell_fault(map: &Map<'_>, here: Cell<'_>, there: Cell<'_>) -> Fault {
    let show_term = |structure, (operation, arguments): Cell<'_>| match arguments {
        [] => operation.name().to_owned(),
        _ => operation.name().to_owned() + &show_tuple(structure, arguments),
    };
    let (symbol, term) = (here.0.name().to_owned(), show_term(map.from, here));
    let element = here.0.apply(here.1);
    let value = show_element(map.from, element);
    match map.get(element) {
        None => Fault::NotClosed {
            symbol,
            term,
            value,
        },
        Some(image) => Fault::OperationNotPreserved {
            symbol,
            term,
            value,
            image: show_element(map.to, image),
            mapped_term: show_term(map.to, there),
            mapped_value: show_element(map.to, there.0.apply(there.1)),
        },
    }
}

/// Every tuple of `here` that lies in the domain is sent to a tuple of `there`.
fn preserves_relation(
    map: &Map<'_>,
    here: &Relation,
    there: &Relation,
    budget: &Budget,
) -> Result<(), Stop> {
    let mut image = Vec::new();
    let mut seen = 0;
    here.tuples().try_for_each(|tuple| {
        if map.apply(tuple, &mut image) && !there.tuples().contains(&image) {
            return Err(Fault::RelationNotPreserved {
                symbol: here.name().to_owned(),
                holds: show_tuple(map.from, tuple),
                fails: show_tuple(map.to, &image),
            }
            .into());
        }
        seen += 1;
        if seen % CELLS_PER_LOOK == 0 {
            budget.check()?;
        }
        Ok(())
    })
}
