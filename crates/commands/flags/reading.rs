//! The flags that settle how an input is read.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use qfdef::{Encoding, FORMATS, Format, IndexBase, Reader, Stacking};

use super::values;

#[derive(Args, Debug)]
#[command(next_help_heading = "Ambiguous input")]
pub(crate) struct ReadFlags {
    /// The number of the first element, in tables that could start at either
    #[arg(long, value_name = "BASE", value_parser = index_base_parser())]
    index_base: Option<IndexBase>,

    /// Read a list of n tables of size n as one ternary operation
    #[arg(long, conflicts_with = "separate")]
    ternary: bool,

    /// Read a list of n tables of size n as n structures
    #[arg(long)]
    separate: bool,

    /// Read this symbol's table of zeros and ones as a relation (repeatable)
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    relation: Vec<String>,

    /// Read this symbol's table of zeros and ones as an operation (repeatable)
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    function: Vec<String>,

    /// The arity of a symbol whose table does not show it (repeatable)
    #[arg(long, value_name = "NAME=N", allow_hyphen_values = true)]
    #[arg(value_parser = values::named_number)]
    arity: Vec<(String, usize)>,

    /// Characters to delete from a file of GAP's LOOPS package
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    strip: Option<String>,

    /// The encoding of an input without a byte-order mark, such as latin1 or windows-1250
    #[arg(long, value_name = "LABEL")]
    encoding: Option<Encoding>,
}

impl ReadFlags {
    pub(crate) fn reader(&self, format: InputFormat) -> Reader {
        let mut reader = Reader::default();
        reader.format = format.0;
        let options = &mut reader.options;
        options.index_base = self.index_base;
        options.stacking = (self.ternary.then_some(Stacking::Ternary))
            .or(self.separate.then_some(Stacking::Separate));
        options.relations.clone_from(&self.relation);
        options.functions.clone_from(&self.function);
        options.arities.clone_from(&self.arity);
        options.strip = self.strip.clone().unwrap_or_default();
        options.encoding = self.encoding;
        reader
    }
}

/// A format, or none for `auto`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct InputFormat(Option<Format>);

pub(crate) fn input_format_parser() -> impl TypedValueParser<Value = InputFormat> {
    let auto = PossibleValue::new("auto").help("whichever of these the content shows");
    PossibleValuesParser::new([auto].into_iter().chain(format_values()))
        .map(|name| InputFormat(qfdef::format(&name)))
}

pub(crate) fn output_format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(format_values()).try_map(|name| qfdef::format(&name).ok_or(name))
}

/// The help of `--style`, which lists what the table of formats offers.
pub(crate) fn style_help() -> String {
    let styled = FORMATS.iter().filter(|format| !format.styles().is_empty());
    let lists = styled.map(|format| format!("{}: {}", format.name(), format.styles().join(", ")));
    let lists = lists.collect::<Vec<_>>().join("; ");
    format!("A style of the output format, by default its first [{lists}]")
}

fn format_values() -> impl Iterator<Item = PossibleValue> {
    let value = |format: &Format| PossibleValue::new(format.name()).help(format.description());
    FORMATS.iter().map(value)
}

fn index_base_parser() -> impl TypedValueParser<Value = IndexBase> {
    PossibleValuesParser::new(["0", "1"]).map(|base| match base.as_str() {
        "0" => IndexBase::Zero,
        _ => IndexBase::One,
    })
}
