//! A parsed definition, and its value in a structure.

use std::sync::{Arc, PoisonError, RwLock};

use qfdef_ir::{Budget, Element, Structure, Symbol, TupleSet, limits};

use crate::error::{Cause, Span};
use crate::evaluate::{self, Orders};
use crate::lower::{Sort, lower};
use crate::syntax::{Body, Syntax};
use crate::{DefinitionError, EvaluationError, parse, tuples};

/// For how many vocabularies a definition keeps its plans.
const PLANS_KEPT: usize = 32;

/// A relation or an operation given by text: `R(x,y) := exists z (x * z = y)`,
/// `R := {(a,b), (b,c)}` or `f(x) := x * x`.
///
/// A clone is cheap, and threads may evaluate one definition at once.
#[derive(Clone, Debug)]
pub struct Definition(Arc<Parsed>);

#[derive(Debug)]
struct Parsed {
    text: String,
    syntax: Syntax,
    /// The models of a stream have few vocabularies, so most find their plan here.
    compiled: RwLock<Vec<Arc<Compiled>>>,
}

impl Definition {
    /// Reads a definition. Its names are looked up when it is evaluated.
    pub fn parse(text: &str) -> Result<Self, DefinitionError> {
        let syntax = parse::definition(text)?;
        Ok(Self(Arc::new(Parsed {
            text: text.to_owned(),
            syntax,
            compiled: RwLock::default(),
        })))
    }

    /// The text that was parsed.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The name that is being defined.
    pub fn name(&self) -> &str {
        &self.0.syntax.name.text
    }

    /// The variables of the head. A list of tuples need not have any.
    pub fn variables(&self) -> &[String] {
        &self.0.syntax.variables
    }

    /// Whether the definition lists tuples.
    pub fn is_list(&self) -> bool {
        matches!(self.0.syntax.body, Body::Set(..))
    }

    /// Whether the right side is a term in `structure`, and not a formula or a list.
    pub fn is_term(&self, structure: &Structure) -> bool {
        self.compiled(Sort::Term, structure).is_ok()
    }

    /// The tuples of the relation that is defined in `structure`.
    ///
    /// A formula takes a bit for each tuple of its arity. Large work uses the current rayon pool.
    pub fn evaluate(
        &self,
        structure: &Structure,
        budget: &Budget,
    ) -> Result<TupleSet, EvaluationError> {
        let syntax = &self.0.syntax;
        if let Body::Set(entries, span) = &syntax.body {
            return Ok(tuples::listed(entries, syntax.arity, span, structure)?);
        }
        let compiled = self.prepare(Sort::Formula, structure, budget)?;
        Ok(evaluate::relation(&compiled.orders, structure, budget)?)
    }

    /// The table of the operation that a term defines in `structure`, last argument fastest.
    pub fn table(
        &self,
        structure: &Structure,
        budget: &Budget,
    ) -> Result<Vec<Element>, EvaluationError> {
        limits::table_cells(structure.size(), self.variables().len())
            .map_err(|error| self.fault(error.into()))?;
        let compiled = self.prepare(Sort::Term, structure, budget)?;
        Ok(evaluate::table(&compiled.orders, structure, budget)?)
    }

    /// A fault of the definition as a whole.
    pub(crate) fn fault(&self, cause: Cause) -> DefinitionError {
        cause.at(&self.0.syntax.name.span)
    }

    fn prepare(
        &self,
        sort: Sort,
        structure: &Structure,
        budget: &Budget,
    ) -> Result<Arc<Compiled>, EvaluationError> {
        let compiled = self.compiled(sort, structure)?;
        for (position, span) in &compiled.chained {
            let operation = &structure.operations()[*position];
            if !evaluate::is_associative(operation.table(), structure.size(), budget)? {
                return Err(Cause::NotAssociative(operation.name().to_owned())
                    .at(span)
                    .into());
            }
        }
        Ok(compiled)
    }

    fn compiled(
        &self,
        sort: Sort,
        structure: &Structure,
    ) -> Result<Arc<Compiled>, DefinitionError> {
        let kept = self
            .0
            .compiled
            .read()
            .unwrap_or_else(PoisonError::into_inner);
        if let Some(compiled) = kept.iter().rfind(|known| known.fits(sort, structure)) {
            return Ok(Arc::clone(compiled));
        }
        drop(kept);
        let compiled = Arc::new(self.compile(sort, structure)?);
        let mut kept = self
            .0
            .compiled
            .write()
            .unwrap_or_else(PoisonError::into_inner);
        if kept.len() == PLANS_KEPT {
            kept.remove(0);
        }
        kept.push(Arc::clone(&compiled));
        Ok(compiled)
    }

    fn compile(&self, sort: Sort, structure: &Structure) -> Result<Compiled, DefinitionError> {
        let body = match &self.0.syntax.body {
            Body::Expression(body, parts) => (body, &parts[..]),
            Body::Set(_, span) => return Err(Cause::FormulaForTerm.at(span)),
        };
        let lowered = lower(self.text(), self.variables(), body, sort, structure)?;
        Ok(Compiled {
            sort,
            elements: structure.elements().to_vec(),
            symbols: structure
                .symbols()
                .map(|symbol| (symbol.name().to_owned(), shape(symbol)))
                .collect(),
            orders: Orders::new(
                lowered.graph,
                lowered.root,
                self.variables().len(),
                structure.size(),
            ),
            chained: lowered.chained,
        })
    }
}

/// The plans for every structure with these names of elements and symbols.
#[derive(Debug)]
struct Compiled {
    sort: Sort,
    elements: Vec<String>,
    symbols: Vec<(String, (Sort, usize))>,
    orders: Orders,
    chained: Vec<(usize, Span)>,
}

impl Compiled {
    fn fits(&self, sort: Sort, structure: &Structure) -> bool {
        let known = self
            .symbols
            .iter()
            .map(|(name, shape)| (name.as_str(), *shape));
        self.sort == sort
            && self.elements == structure.elements()
            && known.eq(structure
                .symbols()
                .map(|symbol| (symbol.name(), shape(symbol))))
    }
}

fn shape(symbol: Symbol) -> (Sort, usize) {
    match symbol {
        Symbol::Operation(operation) => (Sort::Term, operation.arity()),
        Symbol::Relation(relation) => (Sort::Formula, relation.arity()),
    }
}
