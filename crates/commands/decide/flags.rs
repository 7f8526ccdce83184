//! The command line of `qfdecide`.

use std::path::PathBuf;

use anyhow::ensure;
use clap::{Args, Parser, ValueEnum};
use qfdef::{BACKENDS, Backend, Options, Request};

use crate::flags::values::{self, Shard};
use crate::flags::{self, ExportFlags, Flags, GeneralFlags, InputFormat, ReadFlags};
use crate::resources::ResourceFlags;

const CLOSING_HELP: &str = "\
Examples:
  qfconv mace4 model.out | qfdecide
  qfdecide group.g --target 'C(x) := all y (x * y = y * x)'
  qfdecide lattice.ua --target join --use meet --format latex > join.tex
  qfdecide models.out --class --target 'L(x,y) := exists z (z * y = x)'
  qfdecide ring.out --constant zero=0 --constant one=1 --types 2

Exit status:
  0    every target is definable
  1    a target is not definable
  2    an error; this comes before 3 and 1
  3    a limit left an answer unknown; this comes before 1
  130  interrupted; the complete results were written";

/// Decide whether a relation on a finite structure is definable without quantifiers
///
/// The answer is a quantifier-free formula that defines the target, or two tuples that generate
/// isomorphic substructures although only one of them is in the target.
///
/// The targets are those of --target; else those that the input declares; else all its relations;
/// else each operation in turn. A formula may use every symbol but the relations that are targets,
/// the operation being asked about, and auxiliary symbols such as Mace4's Skolem functions.
#[derive(Debug, Parser)]
#[command(name = "qfdecide", version, after_help = CLOSING_HELP)]
pub(crate) struct DecideFlags {
    /// The files to read, in any format; none, or -, is standard input
    #[arg(value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,

    /// The format of the input
    #[arg(long, value_name = "FORMAT", default_value = "auto")]
    #[arg(value_parser = flags::input_format_parser())]
    pub(super) from: InputFormat,

    #[command(flatten)]
    pub(super) question: QuestionFlags,

    #[command(flatten)]
    pub(super) method: MethodFlags,

    /// The format of the answers
    #[arg(
        long,
        value_name = "FORMAT",
        default_value = "text",
        help_heading = "Output"
    )]
    #[arg(value_parser = flags::backend_parser())]
    pub(super) format: Backend,

    #[command(flatten)]
    pub(super) exporting: ExportFlags,

    #[command(flatten)]
    pub(super) resources: ResourceFlags,

    /// Take every Nth structure, from position I (counted from 0); positions stay those of the
    /// whole input
    #[arg(
        long,
        value_name = "I/N",
        conflicts_with = "class",
        help_heading = "Resources"
    )]
    pub(super) shard: Option<Shard>,

    #[command(flatten)]
    pub(super) reading: ReadFlags,

    #[command(flatten)]
    general: GeneralFlags,
}

impl Flags for DecideFlags {
    const NAME: &'static str = "qfdecide";

    fn general(&self) -> &GeneralFlags {
        &self.general
    }

    fn falls_back_on_stdin(&self) -> bool {
        self.files.is_empty()
    }
}

impl DecideFlags {
    /// Refuses what no input could make work.
    pub(super) fn validate(&self) -> anyhow::Result<()> {
        let listing = BACKENDS.iter().filter(|backend| backend.lists_types);
        ensure!(
            self.question.types.is_none() || self.format.lists_types,
            "--format {} cannot list types; use one of: {}",
            self.format.name,
            Vec::from_iter(listing.map(|backend| backend.name)).join(", ")
        );
        Ok(())
    }
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Question")]
pub(super) struct QuestionFlags {
    /// What to define (repeatable): a relation; an operation, meaning its graph; a first-order
    /// formula, 'R(x,y) := exists z (x * z = y)'; or tuples, 'R := {(a,b), (b,c)}'
    #[arg(short, long, value_name = "SPEC", allow_hyphen_values = true)]
    target: Vec<String>,

    /// Let the formula use only these symbols, and the added constants
    #[arg(long = "use", value_name = "S,..", allow_hyphen_values = true)]
    only: Option<Vec<String>>,

    /// Leave these symbols out of the language
    #[arg(long, value_name = "S,..", allow_hyphen_values = true)]
    ignore: Vec<String>,

    /// Add a constant to the language (repeatable)
    #[arg(long, value_name = "NAME=ELEMENT", allow_hyphen_values = true)]
    #[arg(value_parser = values::pair)]
    constant: Vec<(String, String)>,

    /// Ask for one formula that works in all the structures, not one for each
    #[arg(long)]
    pub(super) class: bool,

    /// List the isomorphism types of K-tuples instead of deciding
    #[arg(long, value_name = "K", value_parser = values::arity)]
    #[arg(conflicts_with_all = ["verdict_only", "formula_only"])]
    pub(super) types: Option<usize>,
}

impl QuestionFlags {
    pub(super) fn request(&self) -> anyhow::Result<Request> {
        let mut request = Request::default();
        request.targets = self
            .target
            .iter()
            .map(|spec| spec.parse())
            .collect::<Result<_, _>>()?;
        request.only.clone_from(&self.only);
        request.ignore.clone_from(&self.ignore);
        request.constants.clone_from(&self.constant);
        Ok(request)
    }
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Method")]
pub(super) struct MethodFlags {
    /// How to decide
    #[arg(long, default_value = "auto")]
    algorithm: Algorithm,

    /// How hard to look for a short formula
    #[arg(long, default_value = "normal")]
    effort: Effort,

    /// Skip the formula
    #[arg(long, conflicts_with = "formula_only")]
    verdict_only: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Algorithm {
    /// The fastest way known for the question
    Auto,
    /// The splitting algorithm of Campercholi, Tellechea and Ventura
    Splitting,
    /// Their merging algorithm
    Merging,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Effort {
    /// The splitting algorithm's formula as it comes
    None,
    /// Skip most of the search
    Fast,
    /// Enough for textbook questions
    Normal,
    /// Search much further
    High,
}

impl MethodFlags {
    pub(super) fn options(&self) -> Options {
        let mut options = Options::default();
        options.algorithm = match self.algorithm {
            Algorithm::Auto => qfdef::Algorithm::Auto,
            Algorithm::Splitting => qfdef::Algorithm::Splitting,
            Algorithm::Merging => qfdef::Algorithm::Merging,
        };
        options.effort = match self.effort {
            Effort::None => qfdef::Effort::None,
            Effort::Fast => qfdef::Effort::Fast,
            Effort::Normal => qfdef::Effort::Normal,
            Effort::High => qfdef::Effort::High,
        };
        options.verdict_only = self.verdict_only;
        options
    }
}
