//! The evaluator against the definition of truth.

use qfdef_ir::{Budget, Element, Structure, Symbol, TupleSet};
use qfdef_logic::Definition;
use qfdef_samples::{Rng, Shape};

use crate::tuples;

enum Tree {
    Variable(usize),
    Element(Element),
    Apply(String, Vec<Tree>),
    Not(Box<Tree>),
    Infix(&'static str, Box<[Tree; 2]>),
    Quantifier(&'static str, usize, Box<Tree>),
}

impl Tree {
    fn text(&self) -> String {
        match self {
            Self::Variable(index) => format!("x{index}"),
            Self::Element(element) => element.to_string(),
            Self::Apply(name, args) => format!(
                "{name}({})",
                args.iter().map(Self::text).collect::<Vec<_>>().join(",")
            ),
            Self::Not(body) => format!("-({})", body.text()),
            Self::Infix(sign, sides) => format!("({} {sign} {})", sides[0].text(), sides[1].text()),
            Self::Quantifier(word, index, body) => format!("{word} x{index} ({})", body.text()),
        }
    }

    /// Truth is 1.
    fn value(&self, structure: &Structure, values: &mut [Element; 8]) -> Element {
        match self {
            Self::Variable(index) => values[*index],
            Self::Element(element) => *element,
            Self::Apply(name, terms) => {
                let args = &mut [0; 8][..terms.len()];
                for (arg, term) in args.iter_mut().zip(terms) {
                    *arg = term.value(structure, values);
                }
                match structure.symbol(name).unwrap() {
                    Symbol::Operation(operation) => operation.apply(args),
                    Symbol::Relation(relation) => relation.tuples().contains(args).into(),
                }
            }
            Self::Not(body) => 1 - body.value(structure, values),
            Self::Infix(sign, sides) => match (
                *sign,
                sides.each_ref().map(|side| side.value(structure, values)),
            ) {
                ("&", [left, right]) => left & right,
                ("|", [left, right]) => left | right,
                ("->", [left, right]) => (left <= right).into(),
                (_, [left, right]) => (left == right).into(),
            },
            Self::Quantifier(word, index, body) => {
                let mut inner = *values;
                let mut cases = (0..structure.size() as Element).map(|element| {
                    inner[*index] = element;
                    body.value(structure, &mut inner) == 1
                });
                if *word == "all" {
                    cases.all(|holds| holds)
                } else {
                    cases.any(|holds| holds)
                }
                .into()
            }
        }
    }
}

struct Generator<'a> {
    rng: &'a mut Rng,
    structure: &'a Structure,
}

impl Generator<'_> {
    fn term(&mut self, variables: usize, depth: usize) -> Tree {
        match self.rng.choice(self.structure.operations()) {
            Some(operation) if depth > 0 && self.rng.bool() => {
                self.apply(operation.name(), operation.arity(), variables, depth - 1)
            }
            _ if variables == 0 || self.rng.u8(..10) == 0 => {
                Tree::Element(self.rng.u16(..self.structure.size() as u16))
            }
            _ => Tree::Variable(self.rng.usize(..variables)),
        }
    }

    fn apply(&mut self, name: &str, arity: usize, variables: usize, depth: usize) -> Tree {
        Tree::Apply(
            name.to_owned(),
            (0..arity).map(|_| self.term(variables, depth)).collect(),
        )
    }

    fn formula(&mut self, variables: usize, quantifiers: usize, depth: usize) -> Tree {
        match (
            self.rng.u8(..8),
            self.rng.choice(self.structure.relations()),
        ) {
            (0..3, _) if depth > 0 && quantifiers > 0 => {
                // Now and then it hides a variable that is in scope.
                let index = if self.rng.u8(..6) == 0 {
                    self.rng.usize(..=variables)
                } else {
                    variables
                };
                let body = self.formula(variables.max(index + 1), quantifiers - 1, depth - 1);
                Tree::Quantifier(["all", "exists"][self.rng.usize(..2)], index, body.into())
            }
            (0..6, _) if depth > 0 => {
                let sides = [(); 2].map(|()| self.formula(variables, quantifiers, depth - 1));
                Tree::Infix(
                    ["&", "&", "|", "->", "<->"][self.rng.usize(..5)],
                    sides.into(),
                )
            }
            (6, _) if depth > 0 => {
                Tree::Not(self.formula(variables, quantifiers, depth - 1).into())
            }
            (0 | 7, Some(relation)) => self.apply(relation.name(), relation.arity(), variables, 1),
            _ => Tree::Infix("=", [(); 2].map(|()| self.term(variables, 2)).into()),
        }
    }
}

/// `exists w (A & B & ...)` or its dual over shallow atoms, as people write them. The conjuncts are
/// atoms, negated atoms or, if `nested`, quantifiers of the same kind.
fn typical(generator: &mut Generator, variables: usize, nested: bool) -> Tree {
    let count = generator.rng.usize(..3);
    let mut conjunct = |is_quantifier| {
        if is_quantifier {
            return typical(generator, variables + 1, false);
        }
        let operation = generator
            .rng
            .choice(generator.structure.operations())
            .unwrap();
        let args = [variables, generator.rng.usize(..variables)].map(Tree::Variable);
        let left = Tree::Apply(operation.name().to_owned(), args.into());
        let sides = [left, generator.term(variables + 1, 1)];
        match generator.rng.u8(..6) {
            0 => generator.formula(variables + 1, 0, 0),
            1 => Tree::Apply(
                generator.structure.relations()[0].name().to_owned(),
                sides.into(),
            ),
            2 => Tree::Not(Tree::Infix("=", sides.into()).into()),
            _ => Tree::Infix("=", sides.into()),
        }
    };
    let last = conjunct(nested);
    let others: Vec<_> = (0..count).map(|_| conjunct(false)).collect();
    let (word, sign) = [("exists", "&"), ("exists", "&"), ("all", "->")][generator.rng.usize(..3)];
    let join = |rest, first| Tree::Infix(sign, [first, rest].into());
    Tree::Quantifier(word, variables, others.into_iter().fold(last, join).into())
}

/// The formula is parsed once, and evaluated in each structure of a class.
fn assert_agreement(
    rng: &mut Rng,
    class: &[Structure],
    arity: usize,
    quantifiers: usize,
    depth: usize,
) -> bool {
    let smallest = class
        .iter()
        .min_by_key(|structure| structure.size())
        .unwrap();
    let tree = Generator {
        rng,
        structure: smallest,
    }
    .formula(arity, quantifiers, depth);
    assert_meaning(&tree, class, arity)
}

/// Says whether the relation was neither empty nor full in some structure.
fn assert_meaning(tree: &Tree, class: &[Structure], arity: usize) -> bool {
    let variables: Vec<_> = (0..arity).map(|index| format!("x{index}")).collect();
    let text = format!("R({}) := {}", variables.join(","), tree.text());
    let definition = Definition::parse(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
    let mut is_telling = false;
    for structure in class {
        let expected = TupleSet::from_fn(structure.size(), arity, |tuple| {
            let mut values = [0; 8];
            values[..arity].copy_from_slice(tuple);
            tree.value(structure, &mut values) == 1
        });
        let found = definition.evaluate(structure, &Budget::default()).unwrap();
        assert!(found == expected.unwrap(), "{text}");
        is_telling |= !found.is_empty() && !found.is_full();
    }
    is_telling
}

#[test]
fn small_structures_agree_with_the_definition_of_truth() {
    let mut rng = Rng::with_seed(1);
    let telling = (0..1500).filter(|round| {
        let class = Shape::SMALL.class(&mut rng, 3);
        assert_agreement(&mut rng, &class, round % 4, 3, 4)
    });
    assert!(telling.count() > 300);
}

/// Rows of several words, remembered atoms, transposed tables and threads need larger sizes.
#[test]
fn large_structures_agree_with_the_definition_of_truth() {
    let mut rng = Rng::with_seed(2);
    for (size, rounds) in [(48..=66, 6), (128..=130, 1)] {
        let shape = Shape {
            size,
            operations: 2..=2,
            operation_arity: 1..=2,
            relations: 1..=1,
            relation_arity: 1..=2,
            ..Shape::SMALL
        };
        for round in 0..rounds {
            let class = shape.class(&mut rng, 1);
            let arity = 1 + (round + 1) % 3;
            assert_agreement(&mut rng, &class, arity, 3 - arity, 2);
        }
    }
}

/// The larger sizes make the orders of the variables race.
#[test]
fn typical_quantifiers_agree_with_the_definition_of_truth() {
    let mut rng = Rng::with_seed(3);
    for (size, arity, nested, rounds) in [
        (3..=5, 3, false, 600),
        (3..=4, 3, true, 300),
        (16..=17, 3, false, 15),
        (16..=16, 2, true, 6),
        (7..=7, 4, false, 15),
    ] {
        let shape = Shape {
            size,
            operations: 2..=2,
            operation_arity: 2..=2,
            relations: 1..=1,
            relation_arity: 2..=2,
            ..Shape::SMALL
        };
        let telling = (0..rounds).filter(|_| {
            let class = shape.class(&mut rng, 1);
            let mut generator = Generator {
                rng: &mut rng,
                structure: &class[0],
            };
            assert_meaning(&typical(&mut generator, arity, nested), &class, arity)
        });
        assert!(telling.count() >= rounds / 3);
    }
}

#[test]
fn each_shape_of_quantifier_has_its_meaning_in_a_boolean_lattice() {
    type Meaning = fn(Element, Element, Element) -> bool;
    let mut lattice = qfdef_ir::StructureBuilder::numbered("", 64, 0).unwrap();
    lattice
        .operation("m", 2, crate::binary(64, |x, y| x & y))
        .unwrap();
    lattice
        .operation("j", 2, crate::binary(64, |x, y| x | y))
        .unwrap();
    let lattice = lattice.build().unwrap();
    let cases: [(&str, Meaning); 19] = [
        ("all w (m(x,w) = j(m(y,w),m(z,w)))", |x, y, z| x == y | z),
        ("all w (m(j(x,y),w) = m(z,w) | w = x)", |x, y, z| x | y == z),
        (
            "exists u (all w (m(x,w) = m(u,w)) & all w (m(y,w) = j(m(u,w),m(z,w))))",
            |x, y, z| y == x | z,
        ),
        ("exists w (j(y,w) = j(x,z))", |x, y, z| y & !(x | z) == 0),
        ("exists w (m(w,z) = x & j(w,z) = y)", |x, y, z| {
            x & !z == 0 && z & !y == 0
        }),
        ("exists w (m(w,y) = x & j(w,y) = z)", |x, y, z| {
            x & !y == 0 && y & !z == 0
        }),
        ("exists w (m(x,w) = m(y,w) & j(x,w) = j(z,w))", |x, y, z| {
            (x ^ y) & (x ^ z) == 0
        }),
        ("all w (m(x,w) = m(y,w) -> m(z,w) = w)", |x, y, z| {
            (x ^ y) | z == 63
        }),
        (
            "all w (m(w,x) = w & m(w,y) = w <-> m(w,z) = w)",
            |x, y, z| x & y == z,
        ),
        (
            "exists u w (m(u,z) = u & m(w,y) = w & j(u,w) = x)",
            |x, y, z| x & !(y | z) == 0,
        ),
        (
            "exists u w (u = m(x,y) & w = m(y,z) & j(u,w) = x)",
            |x, y, z| y & (x | z) == x,
        ),
        ("exists w (m(x,w) = y) & j(x,y) = z", |x, y, z| {
            x & y == y && x == z
        }),
        ("exists w (j(x,w) = y & m(w,z) = w)", |x, y, z| {
            x & y == x && y & !x & !z == 0
        }),
        ("exists w (m(j(x,y),w) = z)", |x, y, z| z & !(x | y) == 0),
        (
            "all w (m(w,x) = w & m(w,y) = w -> m(w,z) = w)",
            |x, y, z| x & y & !z == 0,
        ),
        ("exists w (j(m(x,w),y) = z)", |x, y, z| {
            y & !z == 0 && z & !(x | y) == 0
        }),
        ("exists w (m(x,w) = y & j(x,w) = z)", |x, y, z| {
            y & !x == 0 && x & !z == 0
        }),
        ("exists w (j(x,w) = j(y,z))", |x, y, z| x & !(y | z) == 0),
        ("exists w (m(x,w) = y & m(x,w) = m(z,y))", |x, y, z| {
            y & !x == 0 && y & !z == 0
        }),
    ];
    for (formula, meaning) in cases {
        let expected =
            TupleSet::from_fn(64, 3, |triple| meaning(triple[0], triple[1], triple[2])).unwrap();
        assert!(
            tuples(&format!("R(x,y,z) := {formula}"), &lattice) == expected,
            "{formula}"
        );
    }
}
