//! From integer arithmetic, such as `(x + y) mod 6`, to a [`Program`].

use qfdef_ir::Structure;

use crate::definition::Kind;
use crate::fault::{Fault, Result, at};
use crate::program::{Binary, Instruction, Numbering, Program};
use crate::syntax::{self, Pair, Rule, name, start};

/// Whether a text has a word that shows it to be meant as arithmetic.
pub(crate) fn has_keyword(text: &str) -> bool {
    let mut words = text.split(|character: char| !character.is_alphanumeric());
    words.any(|word| {
        ["mod", "div", "if", "divides"]
            .iter()
            .any(|keyword| keyword.eq_ignore_ascii_case(word))
    })
}

/// A value gives an operation, and a condition a relation.
pub(crate) fn compile(
    text: &str,
    variables: &[String],
    kind: Option<Kind>,
    structure: &Structure,
) -> Result<Program> {
    let mut pairs =
        syntax::parse(Rule::arithmetic, text).map_err(|offset| at(offset, Fault::Arithmetic))?;
    let mut compiler = Compiler {
        structure,
        variables,
        numbering: Numbering::new(structure),
        code: Vec::new(),
    };
    let value = syntax::first(&mut pairs);
    let kind = match kind {
        Some(kind) => compiler.expect(value, kind).map(|()| kind)?,
        None => compiler.any(value)?,
    };
    Ok(Program {
        code: compiler.code,
        numbering: compiler.numbering,
        arity: variables.len(),
        kind,
    })
}

struct Compiler<'a> {
    structure: &'a Structure,
    variables: &'a [String],
    numbering: Numbering,
    code: Vec<Instruction>,
}

impl Compiler<'_> {
    fn expect(&mut self, pair: Pair, kind: Kind) -> Result<()> {
        let offset = start(&pair);
        match (self.any(pair)?, kind) {
            (Kind::Operation, Kind::Relation) => Err(at(offset, Fault::ValueForCondition)),
            (Kind::Relation, Kind::Operation) => Err(at(offset, Fault::ConditionForValue)),
            _ => Ok(()),
        }
    }

    fn value(&mut self, pair: Pair) -> Result<()> {
        self.expect(pair, Kind::Operation)
    }

    fn any(&mut self, mut pair: Pair) -> Result<Kind> {
        // Most levels of the grammar only pass on the next, and need no frame on the stack.
        while pair.as_rule() != Rule::operand && pair.clone().into_inner().len() == 1 {
            pair = syntax::first(&mut pair.into_inner());
        }
        let (rule, offset) = (pair.as_rule(), start(&pair));
        let parts: Vec<_> = pair.into_inner().collect();
        match rule {
            Rule::operand => self.operand(&parts[0]),
            Rule::call => self.call(&parts[0], &parts[1..]),
            Rule::value => self.cases(&parts),
            Rule::disjunction | Rule::conjunction => self.chain(&parts, Kind::Relation),
            Rule::comparison => self.comparison(&parts),
            _ if !self.numbering.is_numeric => Err(at(offset, Fault::NotNumeric)),
            Rule::signed => self.negated(&parts),
            Rule::raised => {
                parts.into_iter().try_for_each(|part| self.value(part))?;
                self.code.push(Instruction::Binary(Binary::Power));
                Ok(Kind::Operation)
            }
            _ => self.chain(&parts, Kind::Operation),
        }
    }

    /// Operands of one kind, with a sign between each two, from the left.
    fn chain(&mut self, parts: &[Pair], kind: Kind) -> Result<Kind> {
        self.expect(parts[0].clone(), kind)?;
        for [sign, operand] in parts[1..].as_chunks().0 {
            self.expect(operand.clone(), kind)?;
            self.binary(sign)?;
        }
        Ok(kind)
    }

    fn binary(&mut self, sign: &Pair) -> Result<()> {
        let binary = Binary::spelled(&sign.as_str().to_lowercase())
            .ok_or_else(|| at(start(sign), Fault::Arithmetic))?;
        if !self.numbering.is_numeric
            && !matches!(
                binary,
                Binary::Equal | Binary::Different | Binary::And | Binary::Or
            )
        {
            return Err(at(start(sign), Fault::NotNumeric));
        }
        self.code.push(Instruction::Binary(binary));
        Ok(())
    }

    fn negated(&mut self, parts: &[Pair]) -> Result<Kind> {
        let signs = parts.len() - 1;
        self.value(parts[signs].clone())?;
        if signs % 2 == 1 {
            self.code
                .extend([Instruction::Number(-1), Instruction::Binary(Binary::Times)]);
        }
        Ok(Kind::Operation)
    }

    /// `not`, a relation between two values, and `(mod n)`, which reduces each value.
    fn comparison(&mut self, parts: &[Pair]) -> Result<Kind> {
        let negations = parts
            .iter()
            .take_while(|part| part.as_rule() == Rule::not)
            .count();
        let modulus_at = parts
            .iter()
            .position(|part| part.as_rule() == Rule::mod_word);
        let (sides, modulus) = parts.split_at(modulus_at.unwrap_or(parts.len()));
        let sides = &sides[negations..];
        if negations > 0 && sides.len() == 1 && modulus.is_empty() {
            self.expect(sides[0].clone(), Kind::Relation)?;
        } else {
            for side in sides.iter().step_by(2) {
                self.value(side.clone())?;
                if let [word, modulus] = modulus {
                    self.value(modulus.clone())?;
                    self.binary(word)?;
                }
            }
            match sides.get(1) {
                Some(relation) => self.binary(relation)?,
                None if negations > 0 => {
                    return Err(at(start(&sides[0]), Fault::ValueForCondition));
                }
                None => return Ok(Kind::Operation),
            }
        }
        if negations % 2 == 1 {
            self.code
                .extend([Instruction::Number(0), Instruction::Binary(Binary::Equal)]);
        }
        Ok(Kind::Relation)
    }

    /// `if a then b else if c then d else e`.
    fn cases(&mut self, parts: &[Pair]) -> Result<Kind> {
        let (cases, otherwise) = parts.as_chunks();
        for [_, condition, _, value, _] in cases {
            self.expect(condition.clone(), Kind::Relation)?;
            self.value(value.clone())?;
        }
        self.value(otherwise[0].clone())?;
        self.code.extend(cases.iter().map(|_| Instruction::Choose));
        Ok(Kind::Operation)
    }

    fn call(&mut self, function: &Pair, arguments: &[Pair]) -> Result<Kind> {
        arguments
            .iter()
            .try_for_each(|argument| self.value(argument.clone()))?;
        let (text, count) = (function.as_str(), arguments.len());
        if let Some(kind) = self.symbol(text, count) {
            return Ok(kind);
        }
        match (text, count) {
            ("abs", 1) if self.numbering.is_numeric => self.code.push(Instruction::Absolute),
            ("min" | "max" | "gcd" | "lcm" | "bitand" | "bitor" | "bitxor", 2..) => {
                (1..count).try_for_each(|_| self.binary(function))?;
            }
            _ => {
                return Err(at(
                    start(function),
                    Fault::UnknownFunction(text.to_owned(), count),
                ));
            }
        }
        Ok(Kind::Operation)
    }

    /// Applies the symbol with this name and arity, if there is one.
    fn symbol(&mut self, name: &str, arity: usize) -> Option<Kind> {
        let position = self
            .structure
            .symbols()
            .position(|symbol| symbol.name() == name && symbol.arity() == arity)?;
        let (instruction, kind) = match position.checked_sub(self.structure.operations().len()) {
            None => (Instruction::Operation(position), Kind::Operation),
            Some(position) => (Instruction::Relation(position), Kind::Relation),
        };
        self.code.push(instruction);
        Some(kind)
    }

    fn operand(&mut self, token: &Pair) -> Result<Kind> {
        let text = name(token);
        let number = text.parse().ok().filter(|_| self.numbering.is_numeric);
        let instruction =
            if let Some(place) = self.variables.iter().position(|variable| *variable == text) {
                Instruction::Variable(place)
            } else if let Some(number) = number {
                Instruction::Number(number)
            } else if let Some(kind) = self.symbol(&text, 0) {
                return Ok(kind);
            } else if let Some(element) = self.structure.element(&text) {
                Instruction::Number(self.numbering.number(element))
            } else {
                return Err(at(start(token), Fault::UnknownOperand(text)));
            };
        self.code.push(instruction);
        Ok(Kind::Operation)
    }
}
