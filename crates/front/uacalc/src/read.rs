//! What the tags of each kind of algebra mean.

use std::str::FromStr;

use qfdef_ir::{Element, StructureError, limits};
use qfdef_source::{Entry, Separator, scan_elements};

use crate::algebra::{Algebra, Table};
use crate::constructions::{Product, Workshop, quotient, subalgebra};
use crate::error::{Fault, UacalcError};
use crate::xml::Node;

/// The most operations of one algebra.
pub(crate) const MAX_OPERATIONS: usize = qfdef_ir::limits::MAX_SYMBOLS;

type Read = fn(&Node, &mut Workshop) -> Result<Product, Fault>;

/// The kinds of algebra.
const KINDS: [(&str, Read); 8] = [
    ("basicAlgebra", basic),
    ("productAlgebra", product),
    ("powerAlgebra", power),
    ("bigProductAlgebra", big_product),
    ("subAlgebra", sub),
    ("subProductAlgebra", subproduct),
    ("freeAlgebra", subproduct),
    ("quotientAlgebra", factor_algebra),
];

pub(crate) fn is_algebra(tag: &str) -> bool {
    KINDS.iter().any(|(kind, _)| kind.eq_ignore_ascii_case(tag))
}

pub(crate) fn entry(node: &Node) -> Result<Entry, Fault> {
    let mut workshop = Workshop::default();
    let product = algebra(node, &mut workshop)?;
    let whole = workshop.whole(product).map_err(|cause| node.fault(cause))?;
    let name = node
        .optional("algName")?
        .map_or("", |name| name.text.trim());
    (whole.into_entry(name, workshop.notes)).map_err(|cause| node.fault(cause))
}

fn algebra(node: &Node, workshop: &mut Workshop) -> Result<Product, Fault> {
    let Some((_, read)) = KINDS.iter().find(|(kind, _)| node.is(kind)) else {
        let tag = node.tag.clone();
        return Err(node.fault(UacalcError::UnknownAlgebra { tag }));
    };
    let algebra = read(node, workshop)?;
    // UACalc gives a product that is too large for its integers a cardinality of -1, or none.
    if let (Some(cardinality), size @ ..0x8000_0000) =
        (node.optional("cardinality")?, algebra.size())
    {
        let given = number(cardinality)?;
        if given != size {
            return Err(cardinality.fault(UacalcError::Cardinality { given, size }));
        }
    }
    Ok(algebra)
}

/// The algebra that is all there is in `holder`.
fn inner(holder: &Node, workshop: &mut Workshop) -> Result<Product, Fault> {
    match &holder.children[..] {
        [only] => algebra(only, workshop),
        others => Err(holder.miscount("one algebra".to_owned(), others.len())),
    }
}

fn basic(node: &Node, _: &mut Workshop) -> Result<Product, Fault> {
    node.allow(&["algName", "desc", "cardinality", "universe", "operations"])?;
    let cardinality = node.one("cardinality")?;
    let size = number(cardinality)?;
    limits::check_size(size).map_err(|cause| cardinality.fault(cause))?;
    let labels = node
        .optional("universe")?
        .map(|universe| labels(universe, size));
    let operations = node
        .optional("operations")?
        .map_or(Ok(&[][..]), |list| list.all("op"))?;
    if let Some(surplus) = operations.get(MAX_OPERATIONS) {
        return Err(surplus.fault(UacalcError::TooManyOperations));
    }
    let tables = operations
        .iter()
        .map(|op| table(op, size))
        .collect::<Result<_, _>>()?;
    let labels = labels.transpose()?;
    Ok(Algebra {
        size,
        labels,
        tables,
    }
    .into())
}

fn labels(universe: &Node, size: usize) -> Result<Vec<String>, Fault> {
    let elements = universe.all("elem")?;
    check_length(universe, elements.len(), size)?;
    Ok(elements
        .iter()
        .map(|element| element.text.trim().to_owned())
        .collect())
}

fn table(op: &Node, size: usize) -> Result<Table, Fault> {
    let symbol = op.one("opSymbol")?;
    let name = symbol.one("opName")?.text.trim().to_owned();
    let arity = number(symbol.one("arity")?)?;
    let expected = limits::table_cells(size, arity).map_err(|cause| symbol.fault(cause))?;
    let array = op.one("opTable")?.one("intArray")?;
    let mut values = Vec::new();
    for row in rows(array)? {
        scan_row(row, size, &mut values)?;
    }
    match values.len() {
        found if found == expected => Ok(Table {
            name,
            arity,
            values,
        }),
        found => Err(array.fault(StructureError::TableLength {
            name,
            found,
            expected,
        })),
    }
}

fn product(node: &Node, workshop: &mut Workshop) -> Result<Product, Fault> {
    let factors = node.one("factors")?.all("factor")?;
    product_of(node, factors, &vec![1; factors.len()], workshop)
}

fn power(node: &Node, workshop: &mut Workshop) -> Result<Product, Fault> {
    let root = std::slice::from_ref(node.one("root")?);
    product_of(node, root, &[number(node.one("power")?)?], workshop)
}

fn big_product(node: &Node, workshop: &mut Workshop) -> Result<Product, Fault> {
    let factors = node.one("rootFactors")?.all("factor")?;
    let array = node.one("powers")?.one("intArray")?;
    let powers = numbers(array)?;
    check_length(array, powers.len(), factors.len())?;
    product_of(node, factors, &powers, workshop)
}

fn product_of(
    node: &Node,
    factors: &[Node],
    powers: &[u64],
    workshop: &mut Workshop,
) -> Result<Product, Fault> {
    let read = |(factor, &power)| Ok((inner(factor, workshop)?, power));
    let factors = factors
        .iter()
        .zip(powers)
        .map(read)
        .collect::<Result<_, _>>()?;
    workshop.product(factors).map_err(|cause| node.fault(cause))
}

fn sub(node: &Node, workshop: &mut Workshop) -> Result<Product, Fault> {
    let whole = inner(node.one("superAlgebra")?, workshop)?;
    let array = node.one("subUniverse")?.one("intArray")?;
    let members: Vec<u64> = numbers(array)?;
    check_members(array, members.iter().map(|&member| (member, whole.size())))?;
    workshop
        .reserve(&whole, members.len())
        .map_err(|cause| array.fault(cause))?;
    let tuples = Vec::from_iter(members.iter().map(|&member| whole.tuple(member)));
    Ok(subalgebra(&whole, &tuples)
        .map_err(|cause| array.fault(cause))?
        .into())
}

fn subproduct(node: &Node, workshop: &mut Workshop) -> Result<Product, Fault> {
    let whole = inner(node.one("superAlgebra")?, workshop)?;
    let universe = node.one("universe")?;
    let elements = universe.all("productElem")?;
    workshop
        .reserve(&whole, elements.len())
        .map_err(|cause| universe.fault(cause))?;
    let tuple = |element: &Node| {
        let entries: Vec<u64> = numbers(element)?;
        check_length(element, entries.len(), whole.coordinates.len())?;
        let sizes = whole.coordinates.iter().map(|factor| factor.size as u64);
        check_members(element, entries.iter().copied().zip(sizes))?;
        Ok(entries.into_iter().map(|entry| entry as Element).collect())
    };
    let tuples: Vec<_> = elements.iter().map(tuple).collect::<Result<_, _>>()?;
    Ok(subalgebra(&whole, &tuples)
        .map_err(|cause| universe.fault(cause))?
        .into())
}

fn factor_algebra(node: &Node, workshop: &mut Workshop) -> Result<Product, Fault> {
    let whole = inner(node.one("superAlgebra")?, workshop)?;
    let whole = workshop.whole(whole).map_err(|cause| node.fault(cause))?;
    let array = node.one("congruence")?.one("intArray")?;
    let parents = numbers(array)?;
    check_length(array, parents.len(), whole.size)?;
    Ok(quotient(&whole, &parents)
        .map_err(|cause| array.fault(cause))?
        .into())
}

fn check_length(node: &Node, found: usize, needed: usize) -> Result<(), Fault> {
    match found == needed {
        true => Ok(()),
        false => Err(node.fault(UacalcError::Length { found, needed })),
    }
}

/// Checks elements, each against the size of its algebra.
fn check_members(node: &Node, mut members: impl Iterator<Item = (u64, u64)>) -> Result<(), Fault> {
    members
        .find(|(member, size)| member >= size)
        .map_or(Ok(()), |(member, size)| {
            let value = member.to_string();
            Err(node.fault(UacalcError::OutOfRange { value, size }))
        })
}

/// The nodes that hold the numbers of an array: its rows, or itself if it has none.
fn rows(array: &Node) -> Result<&[Node], Fault> {
    match array.all("row")? {
        [] => Ok(std::slice::from_ref(array)),
        rows if array.text.trim().is_empty() => Ok(rows),
        _ => Err(array.fault(UacalcError::expected("<row>", &array.text))),
    }
}

fn scan_row(row: &Node, size: usize, values: &mut Vec<Element>) -> Result<(), Fault> {
    row.allow(&[])?;
    let end = scan_elements(&row.text, Separator::Comma, 0..size, usize::MAX, values);
    let rest = row.text[end..].trim_start();
    let rest = rest
        .strip_prefix(',')
        .filter(|_| end > 0)
        .unwrap_or(rest)
        .trim_start();
    if rest.is_empty() {
        return Ok(());
    }
    let at = row.text_at + row.text.len() - rest.len();
    Err(Fault::new(
        at,
        UacalcError::not_an_element(rest, size as u64),
    ))
}

fn numbers<T: FromStr>(array: &Node) -> Result<Vec<T>, Fault> {
    let mut numbers = Vec::new();
    for row in rows(array)? {
        for word in row.text.trim().split_terminator(',') {
            numbers.push(parsed(row, word)?);
        }
    }
    Ok(numbers)
}

fn number<T: FromStr>(node: &Node) -> Result<T, Fault> {
    parsed(node, &node.text)
}

fn parsed<T: FromStr>(node: &Node, word: &str) -> Result<T, Fault> {
    let number = word.trim().parse();
    number.map_err(|_| node.fault(UacalcError::expected("a number within the limits", word)))
}
