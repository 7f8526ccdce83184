//! The tables of formats. A new format is a crate and a row here.

use std::io::Read;
use std::path::Path;

use qfdef_export::Backend;
use qfdef_results::Results;
use qfdef_source::{Entries, Format, ReadError, ReadOptions, Source};

/// The formats in which structures are read and written. When two are equally sure of an input,
/// the earlier one reads it.
pub const FORMATS: &[Format] = &[
    qfdef_json::FORMAT,
    qfdef_mace4::FORMAT,
    qfdef_uacalc::FORMAT,
    qfdef_yaml::FORMAT,
    qfdef_model::FORMAT,
    qfdef_text::FORMAT,
    qfdef_csv::FORMAT,
    qfdef_gap::FORMAT,
];

/// The formats in which answers are written.
pub const BACKENDS: &[Backend] = &[
    qfdef_report::BACKEND,
    qfdef_results::BACKEND,
    qfdef_latex::BACKEND,
    qfdef_smtlib::BACKEND,
    qfdef_prover9::BACKEND,
    qfdef_tptp::BACKEND,
];

/// The one of [`FORMATS`] with this name.
pub fn format(name: &str) -> Option<Format> {
    FORMATS.iter().find(|format| format.name() == name).copied()
}

/// The one of [`BACKENDS`] with this name.
pub fn backend(name: &str) -> Option<Backend> {
    BACKENDS
        .iter()
        .find(|backend| backend.name == name)
        .copied()
}

/// Reads structures, each as soon as it has arrived. The default tells the format from the
/// content, and fails on an input that is empty or in no known format.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reader {
    /// The format, if it is known.
    pub format: Option<Format>,
    /// What settles an ambiguous input.
    pub options: ReadOptions,
}

impl Reader {
    /// The structures of a file.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Entries, ReadError> {
        self.entries(Source::open(path)?)
    }

    /// The structures of `input`, which errors call `name`.
    pub fn read(
        &self,
        name: &str,
        input: impl Read + Send + 'static,
    ) -> Result<Entries, ReadError> {
        self.entries(Source::new(name, input))
    }

    fn entries(&self, mut source: Source) -> Result<Entries, ReadError> {
        let format = match &self.format {
            Some(format) => format,
            None => qfdef_source::detect(&mut source, FORMATS, &self.options)?,
        };
        Ok(format.read(source, &self.options))
    }
}

/// The results that the back end `json` wrote to `input`, which errors call `name`. To check or
/// export one, [put it to its structures again](crate::Task::restate).
pub fn read_results(name: &str, input: impl Read + Send + 'static) -> Results {
    qfdef_results::read(Source::new(name, input))
}
