//! The flags that shape how answers are written.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use qfdef::{BACKENDS, Backend, ExportOptions};

use super::values;
use crate::answers::Exporter;
use crate::console;

#[derive(Args, Debug)]
#[command(next_help_heading = "Output")]
pub(crate) struct ExportFlags {
    /// Print only the formula, in the chosen format, ready to paste
    #[arg(long)]
    formula_only: bool,

    /// Print formulas and lists whole, however long
    #[arg(long)]
    full: bool,

    /// Your own LaTeX for a symbol, such as 'mul=\circ' (repeatable)
    #[arg(
        long = "macro",
        value_name = "SYMBOL=LATEX",
        allow_hyphen_values = true
    )]
    #[arg(value_parser = values::pair)]
    macros: Vec<(String, String)>,
}

impl ExportFlags {
    pub(crate) fn exporter(&self, backend: Backend) -> Exporter {
        let mut options = ExportOptions::default();
        options.formula_only = self.formula_only;
        options.full = self.full;
        options.colour = console::wants_colour();
        options.macros.clone_from(&self.macros);
        Exporter { backend, options }
    }
}

pub(crate) fn backend_parser() -> impl TypedValueParser<Value = Backend> {
    let value = |backend: &Backend| PossibleValue::new(backend.name).help(backend.description);
    PossibleValuesParser::new(BACKENDS.iter().map(value))
        .try_map(|name| qfdef::backend(&name).ok_or(name))
}
