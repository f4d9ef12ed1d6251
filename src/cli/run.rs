//! `groundnote run`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use super::Exit;
use super::terminal::Terminal;
use crate::batch::{self, Options, Output, Report, Runner, State, Store, summary};
use crate::calc::Status;
use crate::input;
use crate::message::Message;
use crate::report::templates::Templates;
use crate::report::words::LANGUAGES;

const EXAMPLES: &str = "\
Examples:
  groundnote run site.xlsx                      write its note and results into reports
  groundnote run jobs --out notes --lang bg     every workbook under a folder, and summary.xlsx
  groundnote run jobs --force --only pdf        write the notes again, changed or not
  groundnote run site.xlsx --compare old.xlsx   end the note with what has changed";

/// How long to wait for a report that is open in another program.
const PATIENCE: Duration = Duration::from_secs(3);

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Workbooks, or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    settings: Settings,
}

/// What `run`, `watch` and `audit` share.
#[derive(clap::Args)]
pub struct Common {
    /// Where the reports go
    #[arg(long, value_name = "DIR", default_value = "reports")]
    out: PathBuf,
    /// The language of the reports [default: each workbook's own]
    #[arg(long, value_parser = LANGUAGES)]
    lang: Option<String>,
    /// A folder of templates and words to use in place of the built-in ones
    #[arg(long, value_name = "DIR")]
    pub templates: Option<PathBuf>,
    /// How many workbooks to work on at once [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Write only these reports
    #[arg(long, value_delimiter = ',', default_value = "pdf,xlsx,json")]
    only: Vec<Output>,
}

/// What `run` and `watch` share.
#[derive(clap::Args)]
pub struct Settings {
    #[command(flatten)]
    pub common: Common,
    /// Exit with 1 if a check fails or is not run
    #[arg(long)]
    strict: bool,
    /// Write the reports even if nothing has changed; an issued revision is still never overwritten
    #[arg(long)]
    force: bool,
    /// End the note with the changes since this workbook or results.json
    #[arg(long, value_name = "OLD")]
    compare: Option<PathBuf>,
}

impl Settings {
    pub fn options(&self) -> Result<Options, Exit> {
        Ok(Options { force: self.force, compare: self.compare.clone(), ..self.common.options()? })
    }
}

impl Common {
    /// Says why, if the templates cannot be used.
    pub fn options(&self) -> Result<Options, Exit> {
        let templates = self.templates.as_deref().map_or_else(|| Ok(Templates::built_in()), Templates::overridden);
        Ok(Options {
            out: self.out.clone(),
            language: self.lang.clone(),
            outputs: Output::ALL.into_iter().filter(|output| self.only.contains(output)).collect(),
            jobs: self.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(256),
            templates: templates.map_err(|message| Terminal::new(&Templates::built_in(), self.lang.as_deref()).refuse(&message))?,
            today: batch::today(),
            force: false,
            compare: None,
        })
    }
}

pub fn main(arguments: &Arguments) -> Exit {
    arguments.settings.options().map_or_else(|exit| exit, |options| run(arguments, &options))
}

fn run(arguments: &Arguments, options: &Options) -> Exit {
    let terminal = Terminal::new(&options.templates, options.language.as_deref());
    let mut jobs = batch::inputs(&arguments.paths, &options.out);
    if jobs.is_empty() {
        return terminal.refuse(&Message::new("no-inputs"));
    }
    let store = Store::open(&options.out, PATIENCE, || terminal.waiting(&options.out));
    batch::name(&mut jobs, &options.out);
    let (runner, progress) = (Runner::new(options, &store), terminal.progress(jobs.len()));
    let reports = batch::each(&jobs, options.jobs, |job| runner.run(job, options.force), |_| progress.inc(1));
    let is_batch = jobs.len() > 1 || arguments.paths.iter().any(|path| path.is_dir() && !input::is_input(path));
    let register =
        if is_batch { summary::write(&reports.iter().collect::<Vec<_>>(), options, &store) } else { summary::revise(options, &store) };
    drop(store);
    progress.finish_and_clear();

    terminal.verdicts(&reports);
    terminal.faults(&reports);
    terminal.renamed(&jobs);
    let skipped = reports.iter().filter(|report| report.state == State::Skipped).count();
    if skipped > 0 {
        terminal.say(&Message::new("batch-skipped").with("count", skipped));
    }
    terminal.say(&Message::new("reports-written").with("count", reports.len()).with("folder", options.out.display().to_string()));
    let exit = |report: &Report| match report.entry.verdicts.iter().any(|verdict| verdict.status > Status::Pass) {
        _ if !report.faults.is_empty() => Exit::BadInput,
        true if arguments.settings.strict => Exit::NotSatisfied,
        _ => Exit::Done,
    };
    reports.iter().map(exit).fold(register.map_or_else(|message| terminal.refuse(&message), |()| Exit::Done), Exit::max)
}
