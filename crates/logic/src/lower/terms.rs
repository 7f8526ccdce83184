//! Comparisons and terms.

use super::{Lowering, Result, Run, Value};
use crate::error::{Cause, Span};
use crate::graph::Head;
use crate::syntax::{Name, Operand, Prefix, Primary, binds_tighter, is_additive};

/// The longest text that is tried as the name of an element when it is no term.
const LONGEST_SPELLING: usize = 256;

impl<'a> Lowering<'a> {
    /// A run without connectives: a term, or two with a relation between them.
    pub(super) fn comparison(&mut self, run: Run<'a>) -> Result<Value> {
        let mut signs = (0..run.infixes.len()).filter(|&at| self.is_comparison(&run.infixes[at]));
        let Some(at) = signs.next() else {
            return self.sum(run);
        };
        let sign = &run.infixes[at];
        if let Some(second) = signs.next().map(|at| &run.infixes[at]) {
            return Err(Cause::Chain(sign.text.clone(), second.text.clone()).at(&second.span));
        }
        let sides = [
            self.sum(run.slice(0, at))?,
            self.sum(run.slice(at + 1, run.infixes.len()))?,
        ];
        let span = sides[0].span.start..sides[1].span.end;
        self.apply_binary(sign, &sides, span)
    }

    /// Applies a sign of equality or a symbol.
    fn apply_binary(&mut self, sign: &Name, sides: &[Value], span: Span) -> Result<Value> {
        let Some(equal) = self.equality(sign) else {
            return self.apply(sign, sides, span);
        };
        let sides = vec![self.term(&sides[0])?, self.term(&sides[1])?];
        Ok(Value::new(
            self.graph.add(Head::Equal, sides).negated_if(!equal),
            span,
        ))
    }

    /// Operands joined by operations. Sums are read from the left, as in `x - y + z`.
    fn sum(&mut self, run: Run<'a>) -> Result<Value> {
        if run.infixes.is_empty() {
            return self.operand(&run.operands[0], run.skipped);
        }
        let span = start(&run.operands[0], run.skipped)..run.operands[run.infixes.len()].end();
        self.or_element(span, |this| {
            this.check_precedence(run.infixes)?;
            let mut total = None;
            for (first, product) in run.split(|at| is_additive(&run.infixes[at].text)) {
                let mut value = this.operand(&product.operands[0], product.skipped)?;
                for (sign, operand) in product.infixes.iter().zip(&product.operands[1..]) {
                    let right = this.operand(operand, 0)?;
                    value = this.apply_infix(sign, value, right)?;
                }
                total = Some(match total {
                    None => value,
                    Some(left) => this.apply_infix(&run.infixes[first - 1], left, value)?,
                });
            }
            Ok(total.expect("a run has an operand"))
        })
    }

    /// Refuses what could be grouped in two ways, and notes the chains that need associativity.
    fn check_precedence(&mut self, signs: &[Name]) -> Result<()> {
        for sign in signs {
            self.require_symbol(sign, 2)?;
        }
        for pair in signs.windows(2) {
            let (left, right) = (&pair[0].text, &pair[1].text);
            if left == right && !is_additive(left) {
                self.note_chain(&pair[1]);
            } else if !(is_additive(left) && is_additive(right)
                || binds_tighter(left, right)
                || binds_tighter(right, left))
            {
                return Err(Cause::Precedence(left.clone(), right.clone()).at(&pair[1].span));
            }
        }
        let mut sums = signs.iter().filter(|sign| is_additive(&sign.text));
        if let Some(second) = sums.clone().nth(1)
            && sums.all(|sign| sign.text == "+")
        {
            self.note_chain(second);
        }
        Ok(())
    }

    fn note_chain(&mut self, sign: &Name) {
        if let Some(Head::Operation(operation)) = self.symbol(sign).map(|symbol| self.head(symbol))
            && self.chained.iter().all(|(known, _)| *known != operation)
        {
            self.chained.push((operation, sign.span.clone()));
        }
    }

    fn apply_infix(&mut self, sign: &Name, left: Value, right: Value) -> Result<Value> {
        let span = left.span.start..right.span.end;
        self.apply(sign, &[left, right], span)
    }

    /// Postfix signs bind tighter than prefix signs, and those tighter than any infix.
    fn operand(&mut self, operand: &'a Operand, skipped: usize) -> Result<Value> {
        let end = operand.end();
        self.or_element(start(operand, skipped)..end, |this| {
            let mut value = this.or_element(operand.primary_span.start..end, |this| {
                let mut value = this.primary(&operand.primary, operand.primary_span.clone())?;
                for sign in &operand.postfixes {
                    let span = value.span.start..sign.span.end;
                    value = this.apply(sign, &[value], span)?;
                }
                Ok(value)
            })?;
            for prefix in operand.prefixes[skipped..].iter().rev() {
                value = match prefix {
                    Prefix::Negation(sign) => this.negate(sign, value)?,
                    Prefix::Quantifier(quantifier) => {
                        return Err(Cause::FormulaForTerm.at(&quantifier.span));
                    }
                };
            }
            Ok(value)
        })
    }

    /// Negates a formula, or applies the operation `sign` to a term.
    fn negate(&mut self, sign: &Name, value: Value) -> Result<Value> {
        let span = sign.span.start..value.span.end;
        let is_symbol = self.symbol(sign).is_some();
        let is_truth = value.truth.is_some() && (!is_symbol || sign.text == "not");
        if !self.is_term(&value) || is_truth {
            Ok(Value::new(!self.formula(&value)?, span))
        } else if sign.text == "-" && !is_symbol {
            Err(Cause::Minus.at(&sign.span))
        } else {
            self.apply(sign, &[value], span)
        }
    }

    fn primary(&mut self, primary: &'a Primary, span: Span) -> Result<Value> {
        match primary {
            Primary::Name(name) => self.name(name),
            Primary::Element(name) => {
                let element = self.elements.require(name)?;
                Ok(Value::new(
                    self.graph.add(Head::Element(element), Vec::new()),
                    span,
                ))
            }
            Primary::Group(inner) => match &inner[..] {
                [inner] => Ok(Value {
                    span,
                    ..self.expression(inner)?
                }),
                _ => Err(self.unknown_name(&self.text[span.clone()], &span)),
            },
            Primary::Call(name, args) => {
                let mut values = Vec::with_capacity(args.len());
                for arg in args {
                    values.push(self.expression(arg)?);
                }
                match &values[..] {
                    [value] if name.bare() == "not" && !self.is_term(value) => {
                        Ok(Value::new(!value.edge, span))
                    }
                    [_, _] => self.apply_binary(name, &values, span),
                    _ => self.apply(name, &values, span),
                }
            }
        }
    }

    /// What `read` gives; or, if it meets an unknown name, the element that the text spells, such
    /// as `u'`, `-1` or `(0,1)`.
    fn or_element(
        &mut self,
        span: Span,
        read: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        let before = (self.scope.len(), self.chained.len());
        let error = match read(self) {
            Err(error) if error.is_unknown_name() && span.len() <= LONGEST_SPELLING => error,
            result => return result,
        };
        self.scope.truncate(before.0);
        self.chained.truncate(before.1);
        let text = &self.text[span.clone()];
        let mut words =
            text.split(|character: char| !character.is_alphanumeric() && character != '_');
        match self.elements.spelled(text) {
            Some(element) if !words.any(|word| self.scope.contains(&word)) => Ok(Value::new(
                self.graph.add(Head::Element(element), Vec::new()),
                span,
            )),
            _ => Err(error),
        }
    }
}

/// Where an operand starts, leaving out its first `skipped` prefixes.
fn start(operand: &Operand, skipped: usize) -> usize {
    match operand.prefixes.get(skipped) {
        Some(Prefix::Negation(sign)) => sign.span.start,
        Some(Prefix::Quantifier(quantifier)) => quantifier.span.start,
        None => operand.primary_span.start,
    }
}
