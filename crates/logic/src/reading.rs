//! Definitions inside files, which are evaluated while the file is read.

use std::time::Duration;

use qfdef_ir::{Budget, Relation, Structure, StructureBuilder, Symbol};

use crate::error::Cause;
use crate::{Definition, DefinitionError, EvaluationError};

/// What the relations of one structure, and the evaluation of the next, may take together.
const MAX_BYTES: u64 = 1 << 30;
/// What one definition may take.
const MAX_TIME: Duration = Duration::from_secs(120);

impl Definition {
    /// Adds the relation that is defined, within 1 GiB and two minutes. A formula is kept with it.
    pub fn add_relation_to(&self, builder: &mut StructureBuilder) -> Result<(), DefinitionError> {
        let structure = builder.current();
        let tuples = self
            .evaluate(structure, &budget(structure))
            .map_err(|error| self.refusal(error))?;
        let added = if self.is_list() {
            builder.relation(self.name(), tuples)
        } else {
            builder.defined_relation(self.name(), tuples, self.text())
        };
        added.map(drop).map_err(|error| self.fault(error.into()))
    }

    /// Adds the operation that a term defines, within the same limits.
    pub fn add_operation_to(&self, builder: &mut StructureBuilder) -> Result<(), DefinitionError> {
        let arity = self.variables().len();
        builder
            .table_cells(arity)
            .map_err(|error| self.fault(error.into()))?;
        let structure = builder.current();
        let table = self
            .table(structure, &budget(structure))
            .map_err(|error| self.refusal(error))?;
        let added = builder.operation(self.name(), arity, table);
        added.map(drop).map_err(|error| self.fault(error.into()))
    }

    /// Whether this gives exactly `relation` from the operations and the earlier relations of
    /// `structure`, so that a file may hold it in place of the tuples.
    pub fn reproduces(&self, relation: &Relation, structure: &Structure) -> bool {
        let mut builder = StructureBuilder::on_universe_of("", structure);
        let mut earlier = structure
            .symbols()
            .take_while(|symbol| symbol.name() != relation.name());
        earlier.all(|symbol: Symbol| builder.copy(symbol.name(), symbol).is_ok())
            && self.add_relation_to(&mut builder).is_ok()
            && builder
                .current()
                .relation(relation.name())
                .map(Relation::tuples)
                == Some(relation.tuples())
    }

    fn refusal(&self, error: EvaluationError) -> DefinitionError {
        match error {
            EvaluationError::Invalid(error) => error,
            EvaluationError::Exhausted(limit) => self.fault(Cause::TooCostly(limit)),
        }
    }
}

fn budget(structure: &Structure) -> Budget {
    let held: u64 = structure
        .relations()
        .iter()
        .map(|relation| relation.tuples().bytes())
        .sum();
    Budget::default()
        .with_max_memory(MAX_BYTES.saturating_sub(held))
        .with_timeout(MAX_TIME)
}
