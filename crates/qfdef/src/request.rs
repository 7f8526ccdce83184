//! From what a user asks to the questions that it means: which targets, in which language.

use std::sync::Arc;

use qfdef_ir::{Omission, Operation, Question, Relation, Statement, Structure, Symbol};

use crate::class::Class;
use crate::task::without_target;
use crate::{RequestError, Target, Task, names};

/// What to ask of structures. The default asks what the input itself suggests.
///
/// An entry of `only` or `ignore` is a name, or several with commas between them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// The targets. With none, they are those that the input declares; else all its relations;
    /// else each operation in turn.
    pub targets: Vec<Target>,
    /// The symbols of the language, besides added constants. Without this, the language is every
    /// symbol that is neither auxiliary nor a relation among the targets. No symbol is ever in the
    /// language of the question about itself.
    pub only: Option<Vec<String>>,
    /// Symbols to leave out of the language.
    pub ignore: Vec<String>,
    /// Constants to add, each with the name of its element.
    pub constants: Vec<(String, String)>,
}

impl Request {
    /// One task for each target, asked of all `members` together: one structure, or a class that
    /// agrees on the targets and the language. Each comes with its position in the whole input.
    pub fn pose(
        &self,
        members: impl IntoIterator<Item = (usize, Structure)>,
    ) -> Result<Vec<Task>, RequestError> {
        let class = Arc::new(Class::new(members, &self.constants)?);
        let mut targets = self.given_targets(&class)?;
        if targets.is_empty() {
            targets = self.default_targets(&class)?;
        }
        let symbols = self.sort_symbols(&class, &targets)?;
        let task = |target: Target| {
            let mut statement = self.statement(&class, &symbols, target.name());
            statement.definition = target.definition().map(str::to_owned);
            Task::new(statement, target, Arc::clone(&class))
        };
        targets.into_iter().map(task).collect()
    }

    /// The question to give to [`isomorphism_types`](crate::isomorphism_types) for tuples of this
    /// arity. Relations are in its language unless they are given or declared as targets.
    pub fn pose_types(
        &self,
        members: impl IntoIterator<Item = (usize, Structure)>,
        arity: usize,
    ) -> Result<Question, RequestError> {
        let class = Class::new(members, &self.constants)?;
        let mut targets = self.given_targets(&class)?;
        if targets.is_empty() {
            targets.extend(declared(&class).into_iter().map(Target::symbol));
        }
        for target in &targets {
            target.arity_in(&class)?;
        }
        let symbols = self.sort_symbols(&class, &targets)?;
        let statement = self.statement(&class, &symbols, "");
        class.check_language(&statement.language)?;
        without_target(statement, &class, arity)
    }

    fn given_targets(&self, class: &Class) -> Result<Vec<Target>, RequestError> {
        let mut targets = Vec::new();
        for target in &self.targets {
            match listed(target, class) {
                Some(symbols) => targets.extend(symbols),
                None => targets.push(target.read_in(class)?),
            }
        }
        Ok(targets)
    }

    fn default_targets(&self, class: &Class) -> Result<Vec<Target>, RequestError> {
        let auxiliary = auxiliary(class);
        let is_proper = |name: &&str| !auxiliary.contains(name) && !self.adds(name);
        let mut names = declared(class);
        if names.is_empty() {
            names = class.names(|member| member.relations().iter().map(Relation::name));
            names.retain(is_proper);
        }
        if names.is_empty() {
            names = class.names(|member| member.operations().iter().map(Operation::name));
            names.retain(is_proper);
        }
        if names.is_empty() {
            names = auxiliary;
        }
        if names.is_empty() {
            return Err(RequestError::NoTarget);
        }
        Ok(names.into_iter().map(Target::symbol).collect())
    }

    /// Every symbol of the class, with why it is left out of all the questions, if it is.
    fn sort_symbols<'a>(
        &self,
        class: &'a Class,
        targets: &[Target],
    ) -> Result<Vec<(&'a str, Option<Omission>)>, RequestError> {
        let known = class.names(names::symbols);
        let only = self
            .only
            .as_ref()
            .map(|lists| names::resolve(lists, &known));
        let only = only.transpose()?;
        let ignored = names::resolve(&self.ignore, &known)?;
        let auxiliary = auxiliary(class);
        let omission = |name: &str| {
            let is_chosen = only.as_ref().is_some_and(|only| only.contains(&name));
            let is_target_relation = targets.iter().any(|target| target.name() == name)
                && matches!(class.symbol(name), Some((_, Symbol::Relation(_))));
            if ignored.contains(&name) {
                Some(Omission::Ignored)
            } else if is_chosen || self.adds(name) {
                None
            } else if is_target_relation {
                Some(Omission::Target)
            } else if auxiliary.contains(&name) {
                Some(Omission::Auxiliary)
            } else {
                only.is_some().then_some(Omission::Ignored)
            }
        };
        Ok(known.iter().map(|&name| (name, omission(name))).collect())
    }

    fn statement(
        &self,
        class: &Class,
        symbols: &[(&str, Option<Omission>)],
        target: &str,
    ) -> Statement {
        let mut statement = Statement::new(class.positions.clone(), target, Vec::new());
        statement.constants.clone_from(&self.constants);
        for &(name, omission) in symbols {
            match (name == target).then_some(Omission::Target).or(omission) {
                Some(why) => statement.left_out.push((name.to_owned(), why)),
                None => statement.language.push(name.to_owned()),
            }
        }
        statement
    }

    fn adds(&self, name: &str) -> bool {
        self.constants.iter().any(|(added, _)| added == name)
    }
}

/// The symbols of a target that names several, with commas between them.
fn listed(target: &Target, class: &Class) -> Option<Vec<Target>> {
    let text = target.name();
    if target.definition().is_some() || !text.contains(',') {
        return None;
    }
    let list = [text.to_owned()];
    let names = names::resolve(&list, &class.names(names::symbols)).ok()?;
    (names.len() > 1).then(|| names.into_iter().map(Target::symbol).collect())
}

fn declared(class: &Class) -> Vec<&str> {
    class.names(|member| member.targets().iter().map(String::as_str))
}

fn auxiliary(class: &Class) -> Vec<&str> {
    class.names(|member| member.auxiliary().iter().map(String::as_str))
}
