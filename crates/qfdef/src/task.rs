//! A question that has been posed, and whose target is still to be evaluated.

use std::sync::Arc;

use qfdef_ir::{
    Answer, Budget, Member, Question, QuestionError, Statement, Structure, TupleSet, limits,
};
use qfdef_solver::Options;

use crate::class::Class;
use crate::{RequestError, Target};

/// One target in one structure or class, with its language.
///
/// Posing it is cheap. Its target may be costly to evaluate, so that waits for a [`Budget`].
#[derive(Clone, Debug)]
pub struct Task {
    statement: Statement,
    target: Target,
    arity: usize,
    class: Arc<Class>,
}

impl Task {
    pub(crate) fn new(
        statement: Statement,
        target: Target,
        class: Arc<Class>,
    ) -> Result<Self, RequestError> {
        let arity = target.arity_in(&class)?;
        if statement.language.contains(&statement.target) {
            let name = statement.target;
            return Err(QuestionError::TargetInLanguage { name }.into());
        }
        class.check_language(&statement.language)?;
        Ok(Self {
            statement,
            target,
            arity,
            class,
        })
    }

    /// Puts a saved statement to `input`, the structures in their order, so that its answer can be
    /// checked or exported.
    pub fn restate(statement: Statement, input: &[Structure]) -> Result<Self, RequestError> {
        let member = |&position: &usize| match input.get(position) {
            Some(structure) => Ok((position, structure.clone())),
            None => Err(RequestError::NoSuchStructure { position }),
        };
        let members: Result<Vec<_>, _> = statement.structures.iter().map(member).collect();
        let class = Class::new(members?, &statement.constants)?;
        let target = match &statement.definition {
            Some(text) => Target::defined(text)?,
            None => Target::symbol(&statement.target),
        };
        Self::new(statement, target, Arc::new(class))
    }

    /// What is asked.
    pub fn statement(&self) -> &Statement {
        &self.statement
    }

    /// How many tuples there are, in the target or not, up to `u64::MAX`.
    pub fn tuples(&self) -> u64 {
        let structures = self.class.structures.iter();
        let counts = structures.map(|member| limits::tuple_count(member.size(), self.arity));
        counts.fold(0, |sum, count| {
            sum.saturating_add(count.unwrap_or(u64::MAX))
        })
    }

    /// Evaluates the target. When the budget runs out, the error is [`RequestError::Limit`].
    pub fn question(&self, budget: &Budget) -> Result<Question, RequestError> {
        let (mut held, mut bytes) = (budget.reserve(0)?, 0);
        let mut members = Vec::with_capacity(self.class.structures.len());
        for structure in &self.class.structures {
            let target = self.target.tuples(structure, budget)?;
            bytes += target.bytes();
            held.resize(bytes)?;
            let structure = Arc::clone(structure);
            members.push(Member { structure, target });
        }
        Ok(self.with_variables(Question::new(self.statement.clone(), members)?))
    }

    /// Evaluates the target and decides it, both within `budget`, against which the tables count
    /// too. If that runs out, the answer is [`Answer::Unknown`], and the target of the question
    /// may have been left empty.
    pub fn decide(
        &self,
        options: &Options,
        budget: &Budget,
    ) -> Result<(Question, Answer), RequestError> {
        match self.decide_within(options, budget) {
            Err(RequestError::Limit(limit)) => {
                let question = without_target(self.statement.clone(), &self.class, self.arity)?;
                let reason = limit.to_string();
                Ok((self.with_variables(question), Answer::Unknown { reason }))
            }
            decided => decided,
        }
    }

    fn decide_within(
        &self,
        options: &Options,
        budget: &Budget,
    ) -> Result<(Question, Answer), RequestError> {
        let tables = self
            .class
            .structures
            .iter()
            .map(|member| member.table_bytes());
        let _tables = budget.reserve(tables.sum())?;
        let question = self.question(budget)?;
        // A relation of the input is among the tables already.
        let is_computed = |member: &&Member| Arc::strong_count(&member.target) == 1;
        let computed = question.members().iter().filter(is_computed);
        let _targets = budget.reserve(computed.map(|member| member.target.bytes()).sum())?;
        let answer = qfdef_solver::decide(&question, options, budget);
        Ok((question, answer))
    }

    fn with_variables(&self, question: Question) -> Question {
        match self.target.variables(&self.class.structures[0]) {
            Some(variables) => question.with_variables(variables),
            None => question,
        }
    }
}

/// A question whose target has this arity and no tuple.
pub(crate) fn without_target(
    statement: Statement,
    class: &Class,
    arity: usize,
) -> Result<Question, RequestError> {
    let member = |structure: &Arc<Structure>| {
        let target = TupleSet::from_tuples(structure.size(), arity, [[0; 0]; 0])?;
        let (structure, target) = (Arc::clone(structure), Arc::new(target));
        Ok::<_, RequestError>(Member { structure, target })
    };
    let members = class
        .structures
        .iter()
        .map(member)
        .collect::<Result<_, _>>()?;
    Ok(Question::new(statement, members)?)
}
