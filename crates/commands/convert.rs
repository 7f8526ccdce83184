//! `qfconv`: from any format to any other.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use clap::Parser;
use qfdef::{Edit, Format, Structure, WriteError, WriteOptions, Writer};

use crate::console::{Console, Status, counted, written};
use crate::flags::values::{self, Positions};
use crate::flags::{self, Flags, GeneralFlags, InputFormat, ReadFlags};
use crate::input::{self, Input};
use crate::output::{self, OutputFile};
use crate::stream::{self, Closed, Item, Sender, Sink};

const CLOSING_HELP: &str = "\
Examples:
  qfconv mace4 model.out | qfdecide
  qfconv auto lattice.ua --to text
  qfconv mace4 models.out --pick 0,3-5 --drop c1,c2 --to gap -o models.g
  qfconv gap table.g --rename '*=mul' --to uacalc -o group.ua

Exit status:
  0  everything was converted
  2  an error";

/// Convert finite structures from one format to another
///
/// Reads the structures of each FILE and writes them all in one format, by default canonical JSON
/// with one structure a line. What a format cannot hold is refused, or renamed with a note.
#[derive(Debug, Parser)]
#[command(name = "qfconv", version, after_help = CLOSING_HELP, arg_required_else_help = true)]
pub(crate) struct ConvertFlags {
    /// The format of the input
    #[arg(value_name = "FORMAT", required = true, value_parser = flags::input_format_parser())]
    from: Option<InputFormat>,

    /// The files to read; none, or -, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The format of the output
    #[arg(long, value_name = "FORMAT", default_value = "json")]
    #[arg(value_parser = flags::output_format_parser())]
    to: Format,

    #[arg(long, value_name = "NAME", help = flags::style_help())]
    style: Option<String>,

    /// Write to this file, which may be an input; after an error it stays as it was
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Take only the structures at these positions, counted from 0, such as 0,3-5,9-
    #[arg(long, value_name = "POSITIONS", help_heading = "Selection")]
    pick: Option<Positions>,

    /// Keep only these symbols
    #[arg(
        long,
        value_name = "S,..",
        allow_hyphen_values = true,
        help_heading = "Selection"
    )]
    keep: Option<Vec<String>>,

    /// Drop these symbols
    #[arg(
        long,
        value_name = "S,..",
        allow_hyphen_values = true,
        help_heading = "Selection"
    )]
    drop: Vec<String>,

    /// Rename a symbol (repeatable); --keep and --drop go by the old names
    #[arg(
        long,
        value_name = "OLD=NEW",
        allow_hyphen_values = true,
        help_heading = "Selection"
    )]
    #[arg(value_parser = values::pair)]
    rename: Vec<(String, String)>,

    #[command(flatten)]
    reading: ReadFlags,

    #[command(flatten)]
    general: GeneralFlags,
}

impl Flags for ConvertFlags {
    const NAME: &'static str = "qfconv";

    fn general(&self) -> &GeneralFlags {
        &self.general
    }

    fn falls_back_on_stdin(&self) -> bool {
        self.files.is_empty()
    }
}

pub(crate) fn run(flags: ConvertFlags, console: &mut Console) -> anyhow::Result<Status> {
    let mut options = WriteOptions::default();
    options.style.clone_from(&flags.style);
    let writer = flags.to.writer(&options)?;
    match flags.output.clone().filter(|path| path != Path::new("-")) {
        None => convert(flags, writer, output::stdout(), console)?,
        Some(path) => {
            let name = || path.display().to_string();
            let file =
                OutputFile::create(&path).with_context(|| format!("cannot write {}", name()))?;
            convert(flags, writer, file.writer(), console).with_context(name)?;
            if !console.has_errors() {
                written(file.commit()).with_context(name)?;
            } else if file.is_staged() {
                console.note(format_args!("{} was not written", name()));
            }
        }
    }
    Ok(Status::Yes)
}

fn convert(
    flags: ConvertFlags,
    writer: Box<dyn Writer>,
    out: impl Write,
    console: &mut Console,
) -> anyhow::Result<()> {
    // In a pipeline, the terminal belongs to the command at the end.
    if flags.output.is_none() {
        console.bar.disable();
    }
    let structures = stream::spawn_reader(move |sender| read(flags, sender))?;
    let mut sink = Converted {
        writer,
        out,
        count: 0,
    };
    written(stream::drain(&structures, &mut sink, console).and_then(|()| sink.finish(console)))
}

fn read(flags: ConvertFlags, sender: &Sender<(usize, Structure)>) -> Result<(), Closed> {
    let reader = flags.reading.reader(flags.from.unwrap_or_default());
    let mut input = Input::new(reader, &flags.files);
    let mut edit = Edit::default();
    (edit.keep, edit.drop, edit.rename) = (flags.keep, flags.drop, flags.rename);
    let pick = flags.pick.unwrap_or_else(Positions::all);
    while input.count() <= pick.last()
        && let Some((position, structure)) = input.next(|at| pick.contains(at), sender)?
    {
        let bytes = input::weight(&structure);
        match edit.apply(structure) {
            Ok(edited) => sender.send(Item::Work((position, edited)), bytes)?,
            Err(error) => sender.error(input.blame(position, error))?,
        }
    }
    let (wanted, count) = (pick.last_required(), input.count());
    if count > 0 && wanted >= count {
        sender.error(anyhow::anyhow!(
            "there is no structure {wanted} to pick: the input has {}, counted from 0",
            counted(count as u64, "structure")
        ))?;
    }
    Ok(())
}

struct Converted<W> {
    writer: Box<dyn Writer>,
    out: W,
    count: u64,
}

impl<W: Write> Converted<W> {
    fn finish(&mut self, console: &mut Console) -> io::Result<()> {
        if self.count > 0 {
            match self.writer.finish(&mut self.out) {
                Ok(()) => {}
                Err(WriteError::Io(error)) => return Err(error),
                Err(refusal) => console.error(&refusal.into()),
            }
        }
        self.out.flush()
    }
}

impl<W: Write> Sink<(usize, Structure)> for Converted<W> {
    fn accept(&mut self, item: (usize, Structure), console: &mut Console) -> io::Result<()> {
        let (position, structure) = item;
        match self.writer.write(&structure, &mut self.out) {
            Ok(notes) => {
                self.count += 1;
                notes.iter().for_each(|note| console.note(note));
            }
            Err(WriteError::Io(error)) => return Err(error),
            Err(refusal) => console.error(&anyhow::anyhow!("structure {position}: {refusal}")),
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    fn progress(&self) -> String {
        format!("{} converted", counted(self.count, "structure"))
    }
}
