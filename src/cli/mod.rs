//! Arguments, messages and exit codes.

mod audit;
mod diff;
mod new;
mod run;
mod templates;
mod terminal;
mod watch;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  groundnote new site.xlsx           write a workbook to fill in
  groundnote run site.xlsx           write its note and results into reports
  groundnote run jobs --out notes    do that for every workbook under a folder
  groundnote audit site.xlsx         say which of a report's figures do not follow from its data
  groundnote watch inbox             do it for each workbook that is dropped into a folder
  groundnote diff old.xlsx new.xlsx  say what changed between two revisions

Exit codes:
  0  every workbook was read and calculated
  1  with --strict, a check failed or was not run; in an audit, there is an error or a warning
  2  a wrong command line, an unreadable file or a bad cell";

/// Geotechnical checks from site-investigation workbooks, as calculation notes and live result workbooks.
#[derive(Parser)]
#[command(name = "groundnote", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run every check that the data allows, and write a note, a result workbook and JSON for each workbook
    Run(run::Arguments),
    /// Check the data against itself, and a report's figures against the data
    Audit(audit::Arguments),
    /// Report on a folder's workbooks, and then on each one that arrives or changes
    Watch(watch::Arguments),
    /// Say which inputs changed, which results moved and which verdicts turned between two revisions
    Diff(diff::Arguments),
    /// Write a workbook to fill in
    New(new::Arguments),
    /// Write the built-in templates and words out for editing
    Templates(templates::Arguments),
}

/// In order of precedence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Done = 0,
    NotSatisfied = 1,
    BadInput = 2,
}

/// Runs a command line, whose first word is the program's name, and gives its exit code.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let exit = match Arguments::try_parse_from(arguments).map(|arguments| arguments.command) {
        Ok(Command::Run(arguments)) => run::main(&arguments),
        Ok(Command::Audit(arguments)) => audit::main(&arguments),
        Ok(Command::Watch(arguments)) => watch::main(&arguments),
        Ok(Command::Diff(arguments)) => diff::main(&arguments),
        Ok(Command::New(arguments)) => new::main(&arguments),
        Ok(Command::Templates(arguments)) => templates::main(&arguments),
        Err(error) => {
            let _ = error.print();
            if error.use_stderr() { Exit::BadInput } else { Exit::Done }
        }
    };
    ExitCode::from(exit as u8)
}
