//! `groundnote audit`.

use std::path::PathBuf;

use super::Exit;
use super::run::Common;
use super::terminal::Terminal;
use crate::batch::{self, Options, Report};
use crate::message::Message;

const EXAMPLES: &str = "\
Examples:
  groundnote audit site.xlsx                  write site-audit.pdf, .xlsx and .json into reports
  groundnote audit jobs --out checked --lang uk

Exit codes:
  0  no error and no warning
  1  an error or a warning
  2  a wrong command line, an unreadable file or a bad cell";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Workbooks, or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    common: Common,
}

pub fn main(arguments: &Arguments) -> Exit {
    arguments.common.options().map_or_else(|exit| exit, |options| audit(&arguments.paths, &options))
}

fn audit(paths: &[PathBuf], options: &Options) -> Exit {
    let terminal = Terminal::new(&options.templates, options.language.as_deref());
    let mut jobs = batch::inputs(paths, &options.out);
    if jobs.is_empty() {
        return terminal.refuse(&Message::new("no-inputs"));
    }
    batch::name(&mut jobs, &options.out);
    let progress = terminal.progress(jobs.len());
    let reports = batch::each(&jobs, options.jobs, |job| batch::audit::run(job, options), |_| progress.inc(1));
    progress.finish_and_clear();
    terminal.audits(&reports);
    terminal.faults(&reports);
    terminal.renamed(&jobs);
    terminal.say(&Message::new("reports-written").with("count", reports.len()).with("folder", options.out.display().to_string()));
    let exit = |report: &Report| match &report.audited {
        _ if !report.faults.is_empty() => Exit::BadInput,
        Some(audited) if audited.open > 0 => Exit::NotSatisfied,
        _ => Exit::Done,
    };
    reports.iter().map(exit).max().unwrap_or(Exit::Done)
}
