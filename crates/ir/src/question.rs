//! What is asked: a target, a language and the structures to ask it of.

use std::sync::Arc;

use crate::{QuestionError, Structure, Symbol, TupleSet};

/// A question without its tables: all that a saved result needs to be put to the input again.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statement {
    /// The 0-based positions of the structures in the whole input.
    pub structures: Vec<usize>,
    /// The name of the target: a relation, an operation (meaning its graph) or a definition.
    pub target: String,
    /// The text `R(x,y) := ...` or `R := {...}`, when the target is no symbol of the input.
    pub definition: Option<String>,
    /// The constants that were added to the input, each with the name of its element.
    pub constants: Vec<(String, String)>,
    /// The symbols that a formula may use.
    pub language: Vec<String>,
    /// The other symbols, each with why it may not be used.
    pub left_out: Vec<(String, Omission)>,
}

impl Statement {
    /// A statement about a symbol of the input, with nothing added and nothing left out.
    pub fn new(structures: Vec<usize>, target: impl Into<String>, language: Vec<String>) -> Self {
        Self {
            structures,
            target: target.into(),
            language,
            ..Self::default()
        }
    }
}

/// Why a symbol is not in the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Omission {
    /// It is the target of this question, or a relation that is the target of another.
    Target,
    /// It is [auxiliary](Structure::auxiliary).
    Auxiliary,
    /// The user left it out.
    Ignored,
}

/// One structure of a question, with the target's tuples in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    /// The structure, with any added constants. It may have symbols outside the language.
    pub structure: Arc<Structure>,
    /// The tuples to define.
    pub target: Arc<TupleSet>,
}

/// Is there one quantifier-free formula of the language that defines the target in every member?
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    statement: Statement,
    variables: Vec<String>,
    members: Vec<Member>,
}

impl Question {
    /// A question of one member for each position that `statement` names. The members must agree
    /// on the kind and arity of each symbol of the language, and on the arity of the target.
    pub fn new(statement: Statement, members: Vec<Member>) -> Result<Self, QuestionError> {
        let first = members.first().ok_or(QuestionError::NoStructures)?;
        if members.len() != statement.structures.len() {
            return Err(QuestionError::MemberCount {
                positions: statement.structures.len(),
                members: members.len(),
            });
        }
        let name = || statement.target.clone();
        if statement.language.contains(&statement.target) {
            return Err(QuestionError::TargetInLanguage { name: name() });
        }
        let arity = first.target.arity();
        for (member, &structure) in members.iter().zip(&statement.structures) {
            check_language(&statement, first, member, structure)?;
            if member.target.arity() != arity {
                return Err(QuestionError::TargetArity {
                    name: name(),
                    structure,
                    found: member.target.arity(),
                    expected: arity,
                });
            }
            if member.target.universe_size() != member.structure.size() {
                let name = name();
                return Err(QuestionError::TargetUniverse { name, structure });
            }
        }
        Ok(Self {
            variables: default_variables(arity, &first.structure),
            statement,
            members,
        })
    }

    /// Names the places of the target, if `variables` has a different name for each.
    #[must_use]
    pub fn with_variables(mut self, variables: Vec<String>) -> Self {
        let is_new = |(at, name)| !variables[..at].contains(name);
        if variables.len() == self.arity() && variables.iter().enumerate().all(is_new) {
            self.variables = variables;
        }
        self
    }

    /// The question without its tables.
    pub fn statement(&self) -> &Statement {
        &self.statement
    }

    /// The names of the target's places, which the formula uses for its variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The arity of the target.
    pub fn arity(&self) -> usize {
        self.variables.len()
    }

    /// The members, at least one, in the order of [`Statement::structures`].
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// The member at this position of the whole input.
    pub fn member_at(&self, position: usize) -> Option<&Member> {
        let positions = &self.statement.structures;
        Some(&self.members[positions.iter().position(|&known| known == position)?])
    }

    /// The symbols of the language, in its order, as one of the members interprets them.
    pub fn language_in<'a>(&'a self, member: &'a Member) -> impl Iterator<Item = Symbol<'a>> {
        let language = self.statement.language.iter();
        language.filter_map(|name| member.structure.symbol(name))
    }
}

fn check_language(
    statement: &Statement,
    first: &Member,
    member: &Member,
    structure: usize,
) -> Result<(), QuestionError> {
    for name in &statement.language {
        let (Some(here), Some(there)) =
            (member.structure.symbol(name), first.structure.symbol(name))
        else {
            let name = name.clone();
            return Err(QuestionError::MissingSymbol { structure, name });
        };
        if !here.has_shape_of(there) {
            return Err(QuestionError::SignaturesDiffer {
                name: name.clone(),
                structure,
                here: here.describe(),
                first: statement.structures[0],
                there: there.describe(),
            });
        }
    }
    Ok(())
}

/// `x, y, z, w`, or `x1, x2, ...` when there are more, avoiding the names of the symbols.
pub fn default_variables(count: usize, structure: &Structure) -> Vec<String> {
    let is_free = |names: &[String]| names.iter().all(|name| structure.symbol(name).is_none());
    let letters = ["x", "y", "z", "w"].get(..count);
    let mut names: Option<Vec<String>> = letters.map(|all| all.iter().map(|&x| x.into()).collect());
    let mut stem = String::new();
    loop {
        if let Some(names) = names.filter(|names| is_free(names)) {
            return names;
        }
        stem.push('x');
        names = Some((1..=count).map(|place| format!("{stem}{place}")).collect());
    }
}
