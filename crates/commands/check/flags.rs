//! The command line of `qfcheck`.

use std::path::{Path, PathBuf};

use clap::Parser;
use qfdef::Backend;

use crate::flags::{self, ExportFlags, Flags, GeneralFlags, InputFormat, ReadFlags};
use crate::resources::ResourceFlags;

const CLOSING_HELP: &str = "\
Examples:
  qfdecide model.out --format json > results.json
  qfcheck model.out results.json
  qfcheck model.out results.json --format latex > results.tex
  qfcheck model.out results.json --format smtlib | z3 -in

Exit status:
  0    every result holds
  1    a result does not hold; this comes before 3
  2    an error; this comes before 1 and 3
  3    something could not be checked
  130  interrupted";

/// Check the saved results of qfdecide against their structures, or export them
///
/// A formula is compared with the target on every tuple, and may use only the stated language. A
/// counterexample must be an isomorphism of substructures that the target separates. None of the
/// solver's code is used.
#[derive(Debug, Parser)]
#[command(name = "qfcheck", version, after_help = CLOSING_HELP, arg_required_else_help = true)]
pub(crate) struct CheckFlags {
    /// The input that qfdecide was given, in any format; - is standard input
    #[arg(value_name = "STRUCTURES", required = true)]
    structures: Option<PathBuf>,

    /// What `qfdecide --format json` wrote; none, or -, is standard input
    #[arg(value_name = "RESULTS")]
    results: Option<PathBuf>,

    /// The format of the structures
    #[arg(long, value_name = "FORMAT", default_value = "auto")]
    #[arg(value_parser = flags::input_format_parser())]
    pub(super) from: InputFormat,

    /// Write the results in this format, without solving again; what fails its check is reported
    /// on standard error
    #[arg(long, value_name = "FORMAT", help_heading = "Output")]
    #[arg(value_parser = flags::backend_parser())]
    #[arg(default_value_if("formula_only", "true", "text"))]
    pub(super) format: Option<Backend>,

    /// With --format: only export, and check nothing
    #[arg(long, requires = "format", help_heading = "Output")]
    pub(super) no_check: bool,

    #[command(flatten)]
    pub(super) exporting: ExportFlags,

    #[command(flatten)]
    pub(super) resources: ResourceFlags,

    #[command(flatten)]
    pub(super) reading: ReadFlags,

    #[command(flatten)]
    general: GeneralFlags,
}

impl CheckFlags {
    /// The files of the structures and of the results.
    pub(super) fn files(&self) -> [PathBuf; 2] {
        [&self.structures, &self.results]
            .map(|path| path.as_deref().unwrap_or(Path::new("-")).into())
    }
}

impl Flags for CheckFlags {
    const NAME: &'static str = "qfcheck";

    fn general(&self) -> &GeneralFlags {
        &self.general
    }

    fn falls_back_on_stdin(&self) -> bool {
        self.results.is_none()
    }
}
