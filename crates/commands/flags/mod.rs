//! The flags that the commands share, each defined once for parsing, help, completion and manual.

mod exporting;
mod reading;
pub(crate) mod values;

use std::io::{self, Write};

use clap::{Args, Command, CommandFactory, ValueEnum};

pub(crate) use exporting::{ExportFlags, backend_parser};
pub(crate) use reading::{
    InputFormat, ReadFlags, input_format_parser, output_format_parser, style_help,
};

/// The flags of a command.
pub(crate) trait Flags: clap::Parser {
    const NAME: &'static str;

    fn general(&self) -> &GeneralFlags;

    /// Whether the command would read standard input without having been told to with `-`.
    fn falls_back_on_stdin(&self) -> bool;
}

#[derive(Args, Debug)]
#[command(next_help_heading = "General")]
pub(crate) struct GeneralFlags {
    /// Show no progress bar and no final count
    #[arg(short, long)]
    pub(crate) quiet: bool,

    /// Print the man page, or the completions for a shell
    #[arg(long, value_name = "WHAT", exclusive = true)]
    pub(crate) generate: Option<Generated>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Generated {
    Man,
    Bash,
    Elvish,
    Fish,
    Powershell,
    Zsh,
}

impl Generated {
    pub(crate) fn print<F: Flags>(self) -> io::Result<()> {
        use clap_complete::Shell;

        let shell = match self {
            Self::Man => return man_page(<F as CommandFactory>::command()),
            Self::Bash => Shell::Bash,
            Self::Elvish => Shell::Elvish,
            Self::Fish => Shell::Fish,
            Self::Powershell => Shell::PowerShell,
            Self::Zsh => Shell::Zsh,
        };
        // The generator panics if a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut F::command(), F::NAME, &mut script);
        io::stdout().write_all(&script)
    }
}

/// The closing part of the help has headings such as `Examples:`, which become sections.
fn man_page(command: Command) -> io::Result<()> {
    use clap_mangen::roff::{Roff, roman};

    let closing = command.get_after_help().map(ToString::to_string);
    let mut sections = Roff::new();
    for line in closing.iter().flat_map(|text| text.lines()) {
        match line.strip_suffix(':').filter(|_| !line.starts_with(' ')) {
            Some(heading) => sections
                .control("SH", [heading.to_uppercase().as_str()])
                .control("nf", []),
            None => sections.text([roman(line.strip_prefix("  ").unwrap_or(line))]),
        };
    }
    let page = clap_mangen::Man::new(command);
    let out = &mut io::stdout().lock();
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    sections.to_writer(out)
}
