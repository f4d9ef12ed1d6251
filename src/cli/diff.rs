//! `groundnote diff`.

use std::path::PathBuf;

use super::Exit;
use super::terminal::Terminal;
use crate::batch::{self, Report};
use crate::report::diff::{self, Changes};
use crate::report::templates::Templates;
use crate::report::words::LANGUAGES;

const EXAMPLES: &str = "\
Examples:
  groundnote diff site-A.xlsx site-B.xlsx                     two workbooks
  groundnote diff reports/site-results-rev-A.json site.xlsx   an issued revision and today's workbook
  groundnote run site-B.xlsx --compare site-A.xlsx            the same as a page of the new note";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The earlier workbook or results.json
    old: PathBuf,
    /// The later workbook or results.json
    new: PathBuf,
    /// The language to answer in
    #[arg(long, value_parser = LANGUAGES, default_value = "en")]
    lang: String,
}

pub fn main(arguments: &Arguments) -> Exit {
    let templates = Templates::built_in();
    let (terminal, words) = (Terminal::new(&templates, Some(&arguments.lang)), templates.words(&arguments.lang));
    let mut reports = Vec::new();
    let [old, new] = [&arguments.old, &arguments.new].map(|path| {
        let (snapshot, faults) = match batch::snapshot(path, words) {
            Ok((snapshot, site)) => {
                (Some(snapshot), site.faults.into_iter().map(|fault| (fault.cells.first().cloned(), fault.message)).collect())
            }
            Err(message) => (None, vec![(None, message)]),
        };
        reports.push(Report { input: path.clone(), faults, ..Report::default() });
        snapshot
    });
    if let Some((old, new)) = old.zip(new) {
        let changes = Changes::between(&old, &new);
        let ([about, counts], [inputs, verdicts, utilisations, values]) = (changes.headline(), diff::tables(&changes, words));
        terminal.say(&about);
        // The verdicts come last, where they stay on the screen.
        [inputs, values, utilisations, verdicts].iter().for_each(|table| terminal.table(table));
        terminal.say(&counts);
    }
    terminal.faults(&reports);
    if reports.iter().all(|report| report.faults.is_empty()) { Exit::Done } else { Exit::BadInput }
}
