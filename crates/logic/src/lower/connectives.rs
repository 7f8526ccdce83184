//! Connectives and quantifiers.

use super::{Lowering, Result, Run, Value};
use crate::MAX_VARIABLES;
use crate::error::{Cause, symbol_list};
use crate::graph::{Edge, Variable};
use crate::syntax::{Connective, Expression, Name, Prefix, Primary, Quantifier, Reach};

/// For each infix of a run, the connective that it is there.
type Roles = [Option<Connective>];

impl<'a> Lowering<'a> {
    pub(super) fn expression(&mut self, expression: &'a Expression) -> Result<Value> {
        let run = Run::new(expression);
        let lapsed = self.lapsed.len();
        let value = self.connected(run, &self.roles(run));
        self.lapsed.truncate(lapsed);
        value
    }

    /// A sign such as `∧` is a connective, unless it stands beside a term and the structure has it.
    fn roles(&self, run: Run) -> Vec<Option<Connective>> {
        let spelled: Vec<_> = run
            .infixes
            .iter()
            .map(|name| Connective::spelled(name.bare()))
            .collect();
        let is_overloaded = |at: usize| {
            let name = &run.infixes[at];
            spelled[at].is_some()
                && !name.text.starts_with(char::is_alphabetic)
                && self.symbol(name).is_some_and(|symbol| symbol.arity() == 2)
                && run.operands[at + 1].quantifiers().next().is_none()
        };
        let mut roles = spelled.clone();
        if (0..spelled.len()).any(is_overloaded) {
            for (first, piece) in run.split(|at| spelled[at].is_some()) {
                if !self.looks_like_formula(piece) {
                    let sides = [first.wrapping_sub(1), first + piece.infixes.len()];
                    for at in sides
                        .into_iter()
                        .filter(|&at| at < spelled.len() && is_overloaded(at))
                    {
                        roles[at] = None;
                    }
                }
            }
        }
        roles
    }

    fn looks_like_formula(&self, run: Run) -> bool {
        let holds_formula = |inner| self.looks_like_formula(Run::new(inner));
        run.infixes.iter().any(|name| self.is_comparison(name))
            || run.operands.iter().any(|operand| match &operand.primary {
                Primary::Name(name) => self.names_formula(name),
                Primary::Call(name, inner) if name.bare() == "not" => {
                    inner.iter().any(holds_formula)
                }
                Primary::Call(name, _) => self.is_comparison(name),
                Primary::Group(inner) => inner.iter().any(holds_formula),
                Primary::Element(_) => false,
            })
    }

    fn connected(&mut self, run: Run<'a>, roles: &Roles) -> Result<Value> {
        let mut values = Vec::new();
        let mut links = Vec::new();
        for (first, piece) in run.split(|at| roles[at].is_some()) {
            if let Some(at) = first.checked_sub(1) {
                links.extend(roles[at].map(|connective| (connective, &run.infixes[at])));
            }
            let prefixes = &piece.operands[0].prefixes[piece.skipped..];
            let is_dotted =
                |prefix: &Prefix| matches!(prefix, Prefix::Quantifier(q) if q.reach == Reach::Rest);
            if let Some(last) = prefixes.iter().rposition(is_dotted) {
                let mut rest = run.slice(first, run.infixes.len());
                rest.skipped += last + 1;
                values.push(self.governed(&prefixes[..=last], |this| {
                    this.connected(rest, &roles[first..])
                })?);
                break;
            }
            values.push(self.prefixed(piece, &roles[first + piece.infixes.len()..])?);
        }
        self.combine(values, &links)
    }

    /// A piece between two connectives, with its quantifiers and negations.
    fn prefixed(&mut self, mut piece: Run<'a>, following: &Roles) -> Result<Value> {
        let first = &piece.operands[0];
        let prefixes = &first.prefixes[piece.skipped..];
        let is_quantifier = |prefix: &Prefix| matches!(prefix, Prefix::Quantifier(_));
        let mut logical = prefixes
            .iter()
            .rposition(is_quantifier)
            .map_or(0, |at| at + 1);
        while let Some(Prefix::Negation(sign)) = prefixes.get(logical)
            && !piece.infixes.is_empty()
            && self.negates_comparison(sign)?
        {
            logical += 1;
        }
        piece.skipped += logical;
        let prefixes = &prefixes[..logical];
        let value = self.governed(prefixes, |this| this.comparison(piece))?;

        let is_bracketed = piece.infixes.is_empty() && matches!(first.primary, Primary::Group(_));
        let is_arrow = |role: &Connective| !matches!(role, Connective::And | Connective::Or);
        for prefix in prefixes {
            let Prefix::Quantifier(quantifier) = prefix else {
                continue;
            };
            if !is_bracketed
                && (quantifier.reach == Reach::Brackets
                    || following.iter().flatten().take(1).any(is_arrow))
            {
                return Err(Cause::Scope(quantifier.variables[0].text.clone()).at(&quantifier.span));
            }
            for variable in &quantifier.variables {
                if !self.lapsed.contains(&variable.text.as_str()) {
                    self.lapsed.push(&variable.text);
                }
            }
        }
        Ok(value)
    }

    /// Whether a sign before `x = y` negates the equation, and does not apply to `x`.
    fn negates_comparison(&self, sign: &Name) -> Result<bool> {
        let is_operation = self.symbol(sign).is_some_and(|symbol| symbol.arity() == 1);
        match sign.bare() {
            "-" | "−" => Ok(false),
            "not" if is_operation => Err(Cause::AmbiguousNot.at(&sign.span)),
            _ => Ok(!is_operation),
        }
    }

    /// What `body` gives with the variables of `prefixes` in scope, under those prefixes.
    fn governed(
        &mut self,
        prefixes: &'a [Prefix],
        body: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        for prefix in prefixes {
            if let Prefix::Quantifier(Quantifier {
                variables, span, ..
            }) = prefix
            {
                self.scope
                    .extend(variables.iter().map(|name| name.text.as_str()));
                if self.scope.len() > MAX_VARIABLES {
                    return Err(Cause::TooManyVariables.at(span));
                }
            }
        }
        let mut value = body(self)?;
        for prefix in prefixes.iter().rev() {
            let body = self.formula(&value)?;
            let (edge, start) = match prefix {
                Prefix::Negation(sign) => (!body, sign.span.start),
                Prefix::Quantifier(quantifier) => {
                    (self.close(quantifier, body), quantifier.span.start)
                }
            };
            value = Value::new(edge, start..value.span.end);
        }
        Ok(value)
    }

    /// Binds the innermost variables of the scope, which are those of `quantifier`.
    fn close(&mut self, quantifier: &Quantifier, body: Edge) -> Edge {
        let mut edge = body.negated_if(quantifier.universal);
        for _ in &quantifier.variables {
            self.scope.pop();
            edge = self.graph.exists(self.scope.len() as Variable, edge);
        }
        edge.negated_if(quantifier.universal)
    }

    /// Joins formulas: `and` binds tighter than `or`, and that tighter than a single arrow.
    fn combine(&mut self, mut values: Vec<Value>, links: &[(Connective, &Name)]) -> Result<Value> {
        if links.is_empty() {
            return Ok(values.remove(0));
        }
        let (mut conjuncts, mut disjuncts) = (Vec::new(), Vec::new());
        let mut arrow: Option<(Edge, Connective, &Name)> = None;
        for (at, value) in values.iter().enumerate() {
            let beside = links[at.min(links.len() - 1)].1;
            conjuncts.push(self.connected_formula(value, beside)?);
            let link = links.get(at).copied();
            if !matches!(link, Some((Connective::And, _))) {
                disjuncts.push(self.graph.and(std::mem::take(&mut conjuncts)));
            }
            match (link, arrow) {
                (None | Some((Connective::And | Connective::Or, _)), _) => {}
                (Some((_, second)), Some((_, _, first))) => {
                    return Err(
                        Cause::Precedence(first.text.clone(), second.text.clone()).at(&second.span)
                    );
                }
                (Some((connective, name)), None) => {
                    arrow = Some((
                        self.graph.or(std::mem::take(&mut disjuncts)),
                        connective,
                        name,
                    ));
                }
            }
        }
        let right = self.graph.or(disjuncts);
        let edge = match arrow {
            None => right,
            Some((left, Connective::Implies, _)) => self.graph.implies(left, right),
            Some((left, Connective::ImpliedBy, _)) => self.graph.implies(right, left),
            Some((left, ..)) => self.graph.iff(left, right),
        };
        Ok(Value::new(
            edge,
            values[0].span.start..values[links.len()].span.end,
        ))
    }

    /// A term beside a sign such as `∧` suggests that an operation was meant.
    fn connected_formula(&mut self, value: &Value, beside: &Name) -> Result<Edge> {
        self.formula(value).map_err(|error| match beside.bare() {
            "∧" | "∨" | "/\\" | "\\/" => {
                let symbols = symbol_list(self.structure);
                Cause::ConnectiveOnTerm {
                    name: beside.text.clone(),
                    symbols,
                }
                .at(&beside.span)
            }
            _ => error,
        })
    }
}
