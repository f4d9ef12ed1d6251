//! `groundnote watch`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::Exit;
use super::run::Settings;
use super::terminal::Terminal;
use crate::batch::watch::{Folder, Stamps};
use crate::batch::{self, Job, Options, Runner, Store, summary};
use crate::message::Message;
use crate::report::templates::Templates;

const EXAMPLES: &str = "\
Examples:
  groundnote watch inbox                        write reports for inbox into reports, until Ctrl+C
  groundnote watch inbox --out inbox/reports --lang bg
  groundnote watch //server/jobs --poll         a folder on a network share";

/// The pause between two looks at the folder.
const PAUSE: Duration = Duration::from_millis(150);
const POLLING_PAUSE: Duration = Duration::from_millis(300);
/// A report that is open is tried again later, so it need not hold up the others.
const PATIENCE: Duration = Duration::from_millis(100);
/// How many workbooks each thread takes before the folder is looked at again.
const ROUND: usize = 16;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The folder to watch, with its subfolders
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// For a network share: compare the files' contents, and not only their sizes and times
    #[arg(long)]
    poll: bool,
    #[command(flatten)]
    settings: Settings,
}

/// Ends only if it cannot start.
pub fn main(arguments: &Arguments) -> Exit {
    arguments.settings.options().map_or_else(|exit| exit, |options| watch(arguments, options))
}

fn watch(arguments: &Arguments, options: Options) -> Exit {
    let (built_in, language, out) = (Templates::built_in(), options.language.clone(), options.out.clone());
    let terminal = Terminal::new(&built_in, language.as_deref());
    let about = |key| Message::new(key).with("folder", arguments.folder.display().to_string()).with("out", out.display().to_string());
    if !arguments.folder.is_dir() {
        return terminal.refuse(&about("watch-no-folder"));
    }
    terminal.say(&about("watch-started"));
    let mut watch = Watch { folder: Folder::new(arguments.poll), options, register: Register::Current };
    let (mut is_reachable, mut templates) = (true, None);
    loop {
        let start = Instant::now();
        // Templates with an error are reported, and the last sound ones stay in use.
        let seen = arguments.settings.common.templates.as_deref().map(Stamps::under);
        if std::mem::replace(&mut templates, seen) != templates
            && let Ok(options) = arguments.settings.options()
        {
            watch.options = options;
            watch.folder.unsettle();
        }
        // A share that has dropped is not an empty folder.
        let was_reachable = std::mem::replace(&mut is_reachable, arguments.folder.read_dir().is_ok());
        if is_reachable {
            let jobs = batch::inputs(std::slice::from_ref(&arguments.folder), &out);
            if watch.folder.see(jobs, Instant::now()) {
                watch.register = Register::Behind;
            }
        } else if was_reachable {
            terminal.refuse(&about("watch-folder-lost"));
        }
        let (looking, most) = (start.elapsed(), ROUND * watch.options.jobs);
        let jobs = if is_reachable { watch.folder.ready(Instant::now(), most) } else { Vec::new() };
        let has_backlog = jobs.len() == most;
        watch.work(jobs, has_backlog);
        if !has_backlog {
            std::thread::sleep(if arguments.poll { POLLING_PAUSE } else { PAUSE }.max(looking * 4));
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Register {
    Current,
    Behind,
    /// It could not be written, which has been said once, and is tried again after this.
    Refused(Instant),
}

struct Watch {
    folder: Folder,
    options: Options,
    register: Register,
}

impl Watch {
    fn work(&mut self, mut jobs: Vec<Job>, has_backlog: bool) {
        let is_due = |register| register == Register::Behind || matches!(register, Register::Refused(until) if Instant::now() >= until);
        if jobs.is_empty() && !is_due(self.register) {
            return;
        }
        self.options.today = batch::today();
        let options = &self.options;
        let terminal = Terminal::new(&options.templates, options.language.as_deref());
        let store = Store::open(&options.out, PATIENCE, || terminal.waiting(&options.out));
        batch::name(&mut jobs, &options.out);
        let (runner, folder) = (Runner::new(options, &store), &self.folder);
        let reports = batch::each(&jobs, options.jobs, |job| runner.run(job, options.force && folder.is_new(job)), |_| ());
        let (news, repeats): (Vec<_>, Vec<_>) = reports.into_iter().partition(|report| folder.is_news(report));
        terminal.log(&news);
        if !news.is_empty() {
            self.register = Register::Behind;
        }
        news.into_iter().chain(repeats).for_each(|report| self.folder.record(report, Instant::now()));
        if is_due(self.register) && !has_backlog {
            let written = summary::write(&self.folder.reports(), options, &store);
            if let (Err(message), Register::Behind) = (&written, self.register) {
                terminal.refuse(message);
            }
            self.register = written.map_or(Register::Refused(Instant::now() + Duration::from_secs(1)), |()| Register::Current);
        }
    }
}
