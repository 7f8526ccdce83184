//! A structure with one target: what a benchmark asks about.

use std::sync::Arc;

use qfdef_ir::{Formula, Member, Question, Statement, Structure, StructureBuilder, TupleSet};

/// The name of every instance's target. The initial makes it a target in a `.model` file too.
pub const TARGET: &str = "T0";

/// An algebra with a target.
#[derive(Clone, Debug)]
pub struct Instance {
    /// The algebra, whose one relation is the declared target [`TARGET`].
    pub structure: Structure,
    /// A formula that defines the target, if one is known.
    pub known: Option<Known>,
}

/// A formula that defines a target, and the size that an answer should not exceed.
#[derive(Clone, Debug)]
pub struct Known {
    /// The formula.
    pub formula: Formula,
    /// Its size. A planted size leaves out the `&` after the variables' inequalities, so it is one
    /// less than [`Formula::size`].
    pub size: u64,
}

impl Instance {
    pub(crate) fn new(mut algebra: StructureBuilder, target: TupleSet) -> Self {
        let added = algebra.target(TARGET).relation(TARGET, target);
        added.expect("the target is on the universe");
        Self {
            structure: algebra.build().expect("the target was added"),
            known: None,
        }
    }

    /// The tuples to define.
    pub fn target(&self) -> &Arc<TupleSet> {
        self.structure.relations()[0].tuples()
    }

    /// Is the target definable from all the operations?
    pub fn question(&self) -> Question {
        let operations = self.structure.operations().iter();
        let language = operations.map(|op| op.name().to_owned()).collect();
        let member = Member {
            structure: Arc::new(self.structure.clone()),
            target: Arc::clone(self.target()),
        };
        Question::new(Statement::new(vec![0], TARGET, language), vec![member])
            .expect("one member agrees with itself")
    }
}
