//! Which workbooks of a drop folder are due: those that have arrived or changed, and have since come to rest.
//!
//! The folder is listed again and again. Unlike the system's change events, that works on every drive and cannot overflow.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use super::sources::digest;
use super::store::is_shared_out;
use super::{Job, Report, State};
use crate::input;

/// How long a file must stay the same: one that is known to be whole, and any other.
const REST: Duration = Duration::from_millis(300);
const LONG_REST: Duration = Duration::from_millis(1200);
/// The first wait before a job is tried again, and the longest for a report that is open and for any other fault.
const RETRY: Duration = Duration::from_millis(500);
const RETRY_UNFINISHED: Duration = Duration::from_secs(1);
const RETRY_PROVISIONAL: Duration = Duration::from_secs(10);

/// What can be seen of a file without understanding it.
#[derive(Clone, PartialEq)]
struct Stamp {
    path: PathBuf,
    length: Option<u64>,
    times: Option<[Option<SystemTime>; 2]>,
    changed: Option<(i64, i64)>,
    contents: Option<String>,
}

/// A copy may keep the length and the time of the file that it replaces. Unix records the change itself.
#[cfg(unix)]
fn changed(file: &fs::Metadata) -> (i64, i64) {
    use std::os::unix::fs::MetadataExt;
    (file.ctime(), file.ctime_nsec())
}

#[cfg(not(unix))]
fn changed(_: &fs::Metadata) -> (i64, i64) {
    (0, 0)
}

#[derive(Clone, Default, PartialEq)]
pub struct Stamps(Vec<Stamp>);

impl Stamps {
    /// Of every file under a folder of templates.
    pub fn under(folder: &Path) -> Self {
        let entries = walkdir::WalkDir::new(folder).max_depth(3).follow_links(true).sort_by_file_name().into_iter().flatten();
        Self::of(
            entries.map(walkdir::DirEntry::into_path).filter(|path| path.extension().is_some_and(|end| end == "md" || end == "ftl")),
            false,
        )
    }

    /// A folder stands for its sheets.
    fn of(paths: impl IntoIterator<Item = PathBuf>, by_contents: bool) -> Self {
        let stamp = |path: PathBuf| {
            let file = fs::metadata(&path).ok();
            Stamp {
                length: file.as_ref().map(fs::Metadata::len),
                times: file.as_ref().map(|file| [file.modified().ok(), file.created().ok()]),
                changed: file.as_ref().map(changed),
                contents: by_contents.then(|| digest(&path)).flatten(),
                path,
            }
        };
        Self(
            paths
                .into_iter()
                .flat_map(|path| if path.is_dir() { input::sheets(&path).unwrap_or_default() } else { vec![path] })
                .map(stamp)
                .collect(),
        )
    }
}

struct Watched {
    job: Job,
    stamps: Stamps,
    /// When they last changed.
    since: Instant,
    is_due: bool,
    /// The last wait before trying again, and its end.
    retry: Option<(Duration, Instant)>,
    report: Option<Report>,
}

impl Watched {
    fn stamps(&self, by_contents: bool) -> Stamps {
        let sources = self.report.iter().flat_map(|report| &report.sources);
        Stamps::of(std::iter::once(&self.job.input).chain(sources).cloned(), by_contents)
    }

    fn is_ready(&self, now: Instant) -> bool {
        if !self.is_due {
            return self.retry.is_some_and(|(_, end)| now >= end);
        }
        let rested = now.saturating_duration_since(self.since);
        rested >= REST && rest_needed(&self.job.input).is_some_and(|needed| rested >= needed)
    }
}

/// `None` while Windows is still copying the file. A zip file, as most workbooks are, is whole once it has its closing record.
fn rest_needed(path: &Path) -> Option<Duration> {
    const CLOSING_RECORD: u64 = 22;
    let mut file = match File::open(path) {
        Ok(file) => file,
        Err(error) => return (!is_shared_out(&error)).then_some(LONG_REST),
    };
    let mut signature = [0; 4];
    let end = file.seek(SeekFrom::End(0)).and_then(|length| file.seek(SeekFrom::Start(length.saturating_sub(CLOSING_RECORD))));
    Some(if end.and_then(|_| file.read_exact(&mut signature)).is_ok() && signature == *b"PK\x05\x06" { REST } else { LONG_REST })
}

pub struct Folder {
    watched: BTreeMap<PathBuf, Watched>,
    /// Whether to compare contents too, since a network share can give old lengths and times.
    by_contents: bool,
}

impl Folder {
    pub fn new(by_contents: bool) -> Self {
        Self { watched: BTreeMap::new(), by_contents }
    }

    /// Takes in a listing, and tells whether a workbook that had reports has gone.
    pub fn see(&mut self, jobs: Vec<Job>, now: Instant) -> bool {
        let mut gone = std::mem::take(&mut self.watched);
        for job in jobs {
            let input = job.input.clone();
            let new = Watched { job, stamps: Stamps::default(), since: now, is_due: true, retry: None, report: None };
            let mut watched = gone.remove(&input).unwrap_or(new);
            let stamps = watched.stamps(self.by_contents);
            if stamps != watched.stamps {
                watched = Watched { stamps, since: now, is_due: true, retry: None, ..watched };
            }
            self.watched.insert(input, watched);
        }
        gone.values().any(|watched| watched.report.is_some())
    }

    /// Makes every workbook due, as when the templates have changed.
    pub fn unsettle(&mut self) {
        self.watched.values_mut().for_each(|watched| watched.is_due = true);
    }

    /// The latest change first, so that a new arrival does not wait for a backlog.
    pub fn ready(&self, now: Instant, most: usize) -> Vec<Job> {
        let mut all: Vec<&Watched> = self.watched.values().collect();
        all.sort_by_key(|watched| std::cmp::Reverse((watched.is_due, watched.since)));
        all.into_iter().filter(|watched| watched.is_ready(now)).take(most).map(|watched| watched.job.clone()).collect()
    }

    pub fn is_new(&self, job: &Job) -> bool {
        self.watched.get(&job.input).is_none_or(|watched| watched.report.is_none())
    }

    /// Whether a report says anything that the last one did not.
    pub fn is_news(&self, report: &Report) -> bool {
        self.watched.get(&report.input).is_none_or(|watched| match &watched.report {
            Some(last) if !watched.is_due || report.state == State::Skipped => last.entry != report.entry,
            _ => true,
        })
    }

    pub fn record(&mut self, mut report: Report, now: Instant) {
        if self.watched.get(&report.input).is_some_and(|watched| watched.is_due) {
            // What has just come may be what another was missing.
            self.watched.values_mut().filter_map(|other| other.retry.as_mut()).for_each(|retry| *retry = (RETRY, retry.1.min(now + RETRY)));
        }
        let Some(watched) = self.watched.get_mut(&report.input) else { return };
        let longest = match report.state {
            State::Unfinished => Some(RETRY_UNFINISHED),
            State::Provisional => Some(RETRY_PROVISIONAL),
            State::Skipped | State::Written => None,
        };
        let wait = |longest: Duration| watched.retry.map_or(RETRY, |(last, _)| last * 2).min(longest);
        watched.retry = longest.map(wait).map(|wait| (wait, now + wait));
        if report.state == State::Provisional && report.sources.is_empty() {
            // It could not be read as far as the files that it names, and one of them may be the cause.
            report.sources = watched.report.take().map(|last| last.sources).unwrap_or_default();
        }
        // The stamps stay as they were before the job, so a change during it, or a source that it found, makes it due again.
        (watched.is_due, watched.report) = (false, Some(report));
    }

    pub fn reports(&self) -> Vec<&Report> {
        self.watched.values().filter_map(|watched| watched.report.as_ref()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const WHOLE: &[u8] = include_bytes!("../../samples/kozloduy.xlsx");

    #[test]
    fn a_workbook_is_due_once_its_copy_has_finished_and_only_once() {
        let home = tempfile::tempdir().unwrap();
        let (mut folder, start, file) = (Folder::new(false), Instant::now(), home.path().join("site.xlsx"));
        let at = |milliseconds: u64| start + Duration::from_millis(milliseconds);
        let ready = |folder: &mut Folder, now: Instant| {
            folder.see(crate::batch::inputs(&[home.path().into()], Path::new("reports")), now);
            folder.ready(now, 9).len()
        };
        fs::write(home.path().join("~$site.xlsx"), "Excel's lock").unwrap();
        fs::write(&file, &WHOLE[..4000]).unwrap();
        assert_eq!([0, 500, 1100].map(|time| ready(&mut folder, at(time))), [0, 0, 0]);
        fs::write(&file, WHOLE).unwrap();
        assert_eq!([1300, 1500, 1600].map(|time| ready(&mut folder, at(time))), [0, 0, 1]);
        folder.record(Report { input: file.clone(), ..Report::default() }, at(1700));
        assert_eq!(ready(&mut folder, at(9000)), 0);
        fs::write(&file, &WHOLE[..4000]).unwrap();
        assert_eq!([9000, 10_100, 10_200].map(|time| ready(&mut folder, at(time))), [0, 0, 1], "a copy that broke off is reported");
    }
}
