//! Symbols given by a term, a formula, a list of tuples or arithmetic.

use qfdef_ir::StructureBuilder;
use qfdef_logic::{Definition, DefinitionError, quoted_name, written_name};
use qfdef_source::Note;

use crate::arithmetic;
use crate::draft::Draft;
use crate::fault::{Fault, Located, Result, at};
use crate::syntax::{self, Pair, Rule, name, part, start};

/// What the words before a definition say that it defines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Operation,
    Relation,
}

/// The left side of a definition.
struct Head<'a> {
    name: String,
    variables: Vec<Pair<'a>>,
    /// The head as the formula grammar has it.
    text: String,
    offset: usize,
}

impl<'a> Head<'a> {
    fn new(head: &Pair<'a>) -> Self {
        let mut variables: Vec<_> = head.clone().into_inner().collect();
        let name = name(&variables.remove(usize::from(matches!(
            head.as_rule(),
            Rule::infix_head | Rule::postfix_head
        ))));
        let places = match head.as_rule() {
            Rule::plain_head => variables
                .pop()
                .map_or(String::new(), |arity| format!("/{}", arity.as_str())),
            _ => format!(
                "({})",
                variables
                    .iter()
                    .map(Pair::as_str)
                    .collect::<Vec<_>>()
                    .join(",")
            ),
        };
        // A slash would run on from a sign.
        let written = if places.starts_with('/') {
            quoted_name(&name).into()
        } else {
            written_name(&name)
        };
        Self {
            text: format!("{written}{places}"),
            name,
            variables,
            offset: start(head),
        }
    }
}

/// Adds the symbol that `statement` defines, and returns its name.
pub(crate) fn read(statement: &Pair, draft: &mut Draft) -> Result<String> {
    let mut parts = part(statement, Rule::definition)
        .into_iter()
        .flat_map(Pair::into_inner);
    let head = Head::new(&syntax::first(&mut parts));
    let (sign, body) = (syntax::first(&mut parts), syntax::first(&mut parts));
    // `f(a) = b` and `f(0) := 1` look like single values, and would give a constant function.
    let is_value = |variable: &&Pair| {
        variable
            .as_str()
            .starts_with(|first: char| first.is_ascii_digit())
            || sign.as_str() == "=" && draft.element(variable).is_ok()
    };
    if let Some(variable) = head.variables.iter().find(is_value) {
        return Err(at(
            start(variable),
            Fault::ElementAsVariable(name(variable)),
        ));
    }
    let kinds = [
        (Rule::operation_word, Kind::Operation),
        (Rule::relation_word, Kind::Relation),
    ];
    let kind = kinds
        .into_iter()
        .find_map(|(rule, kind)| part(statement, rule).map(|_| kind));

    let builder = draft.builder(head.offset)?;
    let element = builder.current().element(body.as_str().trim_end());
    if let Some(element) = element.filter(|_| {
        head.variables.is_empty()
            && kind != Some(Kind::Relation)
            && !body.as_str().starts_with(['"', '{'])
    }) && builder.current().symbol(body.as_str().trim_end()).is_none()
    {
        builder
            .operation(&head.name, 0, vec![element])
            .map_err(|error| at(head.offset, error))?;
    } else if let Err(fault) = logical(&head, &body, kind, builder) {
        let note = arithmetical(&head, &body, kind, builder, fault)?;
        draft.notes.extend(note);
    }
    Ok(head.name)
}

/// Why a right side is no term or formula of the algebra.
struct Refusal {
    fault: Located,
    /// Whether that is no more than a sign that it is arithmetic.
    may_be_arithmetic: bool,
}

fn logical(
    head: &Head,
    body: &Pair,
    kind: Option<Kind>,
    builder: &mut StructureBuilder,
) -> std::result::Result<(), Refusal> {
    let prefix = format!("{} := ", head.text);
    let refusal = |error: DefinitionError, may_be_arithmetic: bool| {
        let offset = error
            .span()
            .start
            .checked_sub(prefix.len())
            .map(|offset| start(body) + offset);
        Refusal {
            may_be_arithmetic: may_be_arithmetic && offset.is_some(),
            fault: at(offset.unwrap_or(head.offset), error),
        }
    };
    let definition = Definition::parse(&format!("{prefix}{}", body.as_str().trim_end()))
        .map_err(|error| refusal(error, true))?;
    let is_operation = kind.map_or_else(
        || definition.is_term(builder.current()),
        |kind| kind == Kind::Operation,
    );
    let added = if is_operation {
        definition.add_operation_to(builder)
    } else {
        definition.add_relation_to(builder)
    };
    added.map_err(|error| {
        let may_be_arithmetic = error.is_unknown_name() || arithmetic::has_keyword(body.as_str());
        refusal(error, may_be_arithmetic)
    })
}

/// Reads the right side as arithmetic. If it is none, the fault is `refusal`.
fn arithmetical(
    head: &Head,
    body: &Pair,
    kind: Option<Kind>,
    builder: &mut StructureBuilder,
    refusal: Refusal,
) -> Result<Option<Note>> {
    if !refusal.may_be_arithmetic {
        return Err(refusal.fault);
    }
    let text = body.as_str();
    let variables: Vec<_> = head.variables.iter().map(name).collect();
    if let Some(repeat) =
        (0..variables.len()).find(|&place| variables[..place].contains(&variables[place]))
    {
        return Err(at(
            start(&head.variables[repeat]),
            Fault::RepeatedVariable(variables[repeat].clone()),
        ));
    }
    let program = match arithmetic::compile(text, &variables, kind, builder.current()) {
        Ok(program) => program,
        Err(fault) if arithmetic::has_keyword(text) => {
            return Err(at(start(body) + fault.offset, fault.cause));
        }
        Err(_) => return Err(refusal.fault),
    };
    let signs = ["+", "-", "*", "/", "^", "<", "<=", ">", ">="];
    let mut overloaded = signs
        .into_iter()
        .filter(|sign| text.contains(sign) && builder.current().symbol(sign).is_some());
    let note = overloaded.next().filter(|_| !text.contains("mod")).map(|sign| {
        Note::new(format!("`{}` is defined by arithmetic, so its `{sign}` is that of the integers, not the algebra's", head.name))
    });
    program
        .add_to(builder, &head.name)
        .map_err(|cause| at(start(body), cause))?;
    Ok(note)
}
