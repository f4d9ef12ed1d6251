//! `groundnote new`.

use std::path::PathBuf;

use super::Exit;
use super::terminal::Terminal;
use crate::batch::{self, files};
use crate::input::{self, literal};
use crate::message::{Message, Severity};
use crate::report::templates::Templates;
use crate::report::words::LANGUAGES;
use crate::report::{blank, faults};
use crate::site::Value;
use crate::site::sheets::project;

const EXAMPLES: &str = "\
Examples:
  groundnote new site.xlsx                    with an example to replace
  groundnote new site.xlsx --lang bg          in Bulgarian
  groundnote new site.xlsx --from ground.ags  filled from an AGS file";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The workbook to write; it must not exist
    #[arg(value_name = "FILE.xlsx")]
    file: PathBuf,
    /// The language of its sheets and notes
    #[arg(long, value_parser = LANGUAGES, default_value = "en")]
    lang: String,
    /// Fill it from an AGS file, a CSV file or folder, or another workbook, in place of the example
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
}

pub fn main(arguments: &Arguments) -> Exit {
    let templates = Templates::built_in();
    let terminal = Terminal::new(&templates, Some(&arguments.lang));
    let about = |key: &'static str| Message::new(key).with("file", arguments.file.display().to_string());
    let write = || {
        if arguments.file.exists() {
            return Err(about("file-exists"));
        }
        if !arguments.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx")) {
            return Err(about("file-not-xlsx"));
        }
        let words = &templates.kit(&arguments.lang)?.words;
        let of_source = |line: String| Message::just(format!("{}: {line}", arguments.from.clone().unwrap_or_default().display()));
        let mut site = match &arguments.from {
            Some(source) => input::read(source).map_err(|message| of_source(words.plain(&message)))?,
            None => literal::site(literal::EXAMPLE),
        };
        let settings = &mut site.rows_mut(&project::SHEET)[0];
        // The rows of the files that it named are in it now.
        settings.entries.retain(|entry| entry.column != &project::GROUND_DATA);
        if settings.entry(&project::LANGUAGE).is_none() || words.language != "en" {
            settings.set(&project::LANGUAGE, Value::Word(words.language));
        }
        let bytes = blank::write(&site, words, batch::today())?;
        files::replace(&arguments.file, |file| file.write_all(&bytes))?;
        for finding in site.faults.iter().chain(&site.findings) {
            let line = of_source(faults::line(&(finding.cells.first().cloned(), finding.message.clone()), words));
            if finding.severity == Severity::Error {
                terminal.refuse(&line)
            } else {
                terminal.say(&line)
            };
        }
        let done = terminal.say(&about(if arguments.from.is_some() { "input-converted" } else { "workbook-written" }));
        Ok(if site.faults.is_empty() { done } else { Exit::BadInput })
    };
    write().unwrap_or_else(|message| terminal.refuse(&message))
}
