//! `groundnote run`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::Exit;
use super::terminal::Terminal;
use crate::batch::{self, Options, Output};
use crate::calc::Status;
use crate::message::Message;
use crate::report::templates::Templates;
use crate::report::words::LANGUAGES;

#[derive(clap::Args)]
pub struct Arguments {
    /// Workbooks, or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Where the reports go
    #[arg(long, value_name = "DIR", default_value = "reports")]
    out: PathBuf,
    /// The language of the reports [default: each workbook's own]
    #[arg(long, value_parser = LANGUAGES)]
    lang: Option<String>,
    /// How many workbooks to work on at once [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Write only these reports
    #[arg(long, value_delimiter = ',', default_value = "pdf,xlsx,json")]
    only: Vec<Output>,
    /// Exit with 1 if a check fails or is not run
    #[arg(long)]
    strict: bool,
}

pub fn main(arguments: &Arguments) -> Exit {
    let options = Options {
        out: arguments.out.clone(),
        language: arguments.lang.clone(),
        outputs: [Output::Pdf, Output::Xlsx, Output::Json].into_iter().filter(|output| arguments.only.contains(output)).collect(),
        jobs: arguments.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(256),
        templates: Templates::built_in(),
        today: batch::today(),
    };
    let terminal = Terminal::new(&options.templates, options.language.as_deref());
    let jobs = batch::find(&arguments.paths, &options.out);
    if jobs.is_empty() {
        return terminal.refuse(&Message::new("no-inputs"));
    }
    let progress = terminal.progress(jobs.len());
    let reports = batch::each(&jobs, options.jobs, |job| batch::run(job, &options), |_| progress.inc(1));
    progress.finish_and_clear();
    terminal.verdicts(&reports);
    terminal.faults(&reports);
    terminal.say(&Message::new("reports-written").with("count", reports.len()).with("folder", options.out.display().to_string()));
    let exit = |report: &batch::Report| match report.verdicts.iter().any(|verdict| verdict.status > Status::Pass) {
        _ if !report.faults.is_empty() => Exit::BadInput,
        true if arguments.strict => Exit::NotSatisfied,
        _ => Exit::Done,
    };
    reports.iter().map(exit).max().unwrap_or(Exit::Done)
}
