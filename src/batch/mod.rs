//! Finds the inputs, works through them in parallel and writes their reports.

pub mod audit;
mod draft;
pub mod files;
mod find;
mod issued;
mod job;
mod ledger;
mod logo;
mod sources;
mod store;
pub mod summary;
pub mod watch;

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use chrono::NaiveDate;
pub use draft::snapshot;
pub use find::{Job, inputs, name};
pub use job::{Report, Runner, State};
pub use store::Store;

use crate::message::Message;
use crate::report::templates::Templates;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Output {
    Pdf,
    Xlsx,
    Json,
}

impl Output {
    pub const ALL: [Self; 3] = [Self::Pdf, Self::Xlsx, Self::Json];

    pub const fn suffix(self) -> &'static str {
        match self {
            Self::Pdf => "note.pdf",
            Self::Xlsx => "results.xlsx",
            Self::Json => "results.json",
        }
    }
}

pub struct Options {
    pub out: PathBuf,
    /// Overrides each workbook's own.
    pub language: Option<String>,
    /// In the order of `Output::ALL`.
    pub outputs: Vec<Output>,
    pub jobs: usize,
    pub templates: Templates,
    /// For a workbook that states no date.
    pub today: NaiveDate,
    /// Whether to write reports that are current already.
    pub force: bool,
    /// An earlier workbook or results.json, whose differences end the note.
    pub compare: Option<PathBuf>,
}

/// The date of `SOURCE_DATE_EPOCH`, or else the clock's.
pub fn today() -> NaiveDate {
    let fixed = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|text| chrono::DateTime::from_timestamp(text.trim().parse().ok()?, 0));
    fixed.map_or_else(|| chrono::Local::now().date_naive(), |moment| moment.date_naive())
}

/// Does `work` on every job, with at most `threads` of them open at once, and gives the reports in the jobs' order.
/// A panic stops one job.
pub fn each(jobs: &[Job], threads: usize, work: impl Fn(&Job) -> Report + Sync, done: impl Fn(&Report) + Sync) -> Vec<Report> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().ok();
    let (next, reports) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
    let worker = || {
        while let Some((index, job)) = Some(next.fetch_add(1, Ordering::Relaxed)).and_then(|index| Some((index, jobs.get(index)?))) {
            let attempt = std::panic::AssertUnwindSafe(|| pool.as_ref().map_or_else(|| work(job), |pool| pool.install(|| work(job))));
            let report = std::panic::catch_unwind(attempt).unwrap_or_else(|_| Report::failed(job, Message::new("internal-error")));
            done(&report);
            reports.lock().unwrap_or_else(PoisonError::into_inner).push((index, report));
        }
    };
    std::thread::scope(|scope| (0..threads.min(jobs.len())).for_each(|_| drop(scope.spawn(worker))));
    let mut reports = reports.into_inner().unwrap_or_else(PoisonError::into_inner);
    reports.sort_by_key(|(index, _)| *index);
    reports.into_iter().map(|(_, report)| report).collect()
}
