//! The inputs under the paths that were given, and where each one's reports go.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::ledger::Ledger;
use super::sources::{Route, resolved};
use super::{Output, issued};
use crate::input;
use crate::report::workbook::style;

#[derive(Clone)]
pub struct Job {
    pub input: PathBuf,
    /// Its path under the folder that was searched.
    pub name: PathBuf,
    /// Under the output folder; each report's name is this and a suffix.
    pub stem: PathBuf,
}

impl Job {
    pub fn output(&self, out: &Path, suffix: &str) -> PathBuf {
        suffixed(&out.join(&self.stem), suffix)
    }
}

pub fn suffixed(path: &Path, suffix: &str) -> PathBuf {
    let mut name = OsString::from(path);
    name.extend(["-", suffix].map(OsString::from));
    name.into()
}

/// A relative path as it is written on any system.
pub fn slashed(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// Whether a file is one of the program's reports. The name alone does not tell: a laboratory sends `lab-results.xlsx`.
pub fn is_report(path: &Path) -> bool {
    let Some(name) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".xlsx")) else { return false };
    let is_likely = name.ends_with("-results") || name.ends_with("-audit") || name.contains(issued::MARK) || name.starts_with("summary");
    is_likely && (path.with_extension("json").is_file() || style::is_report(path) == Some(true))
}

/// Whether a workbook of the user's own lies where a report would go.
pub fn is_in_the_way(path: &Path) -> bool {
    style::is_report(path) == Some(false) && !is_report(path)
}

/// Each input with the stem that it would have alone.
/// A path that does not exist, or a folder that cannot be listed, becomes a job that will say so.
pub fn inputs(paths: &[PathBuf], out: &Path) -> Vec<Job> {
    let out = out.canonicalize().ok();
    let mut found = Vec::new();
    let mut add = |input: &Path, name: &Path| {
        found.push(Job {
            input: input.into(),
            name: name.into(),
            stem: if input.is_dir() { name.into() } else { name.with_extension("") },
        });
    };
    for root in paths {
        if !root.is_dir() || input::is_input(root) {
            add(root, resolved(root).file_name().unwrap_or_default().as_ref());
            continue;
        }
        let mut walk = WalkDir::new(root).min_depth(1).sort_by_file_name().into_iter();
        while let Some(entry) = walk.next() {
            let path = entry.as_ref().map_or_else(|error| error.path().unwrap_or(root), |entry| entry.path());
            let is_folder = entry.as_ref().is_ok_and(|entry| entry.file_type().is_dir());
            let is_hidden = path.file_name().unwrap_or_default().to_string_lossy().starts_with(['.', '~']);
            let is_left_out = is_hidden || if is_folder { path.canonicalize().ok() == out } else { is_report(path) };
            let is_input = !is_left_out && (entry.is_err() || input::is_input(path));
            if is_input {
                add(path, path.strip_prefix(root).unwrap_or(path));
            }
            if (is_left_out || is_input) && is_folder {
                walk.skip_current_dir();
            }
        }
    }
    if paths.len() > 1 {
        let mut seen = HashSet::new();
        found.retain(|job| seen.insert(job.input.canonicalize().unwrap_or_else(|_| job.input.clone())));
    }
    found
}

/// Gives each job a stem that no other has, whatever its case. An input keeps the stem it had in earlier runs for as long as it exists.
pub fn name(jobs: &mut [Job], out: &Path) {
    let home = out.canonicalize().unwrap_or_else(|_| out.into());
    let owner = |stem: &Path| Ledger::read(out, stem).map(|ledger| ledger.owner);
    let candidates = |plain: PathBuf| std::iter::once(plain.clone()).chain((2..).map(move |number| suffixed(&plain, &number.to_string())));
    let mut taken = HashSet::new();
    let mut take = |stem: &Path| taken.insert(slashed(stem).to_lowercase());

    let mut unnamed: Vec<&mut Job> = Vec::new();
    for job in jobs {
        let own = Route::between(&home, &resolved(&job.input));
        let is_own =
            |route: &Route| *route == own || route.from(&home).canonicalize().is_ok_and(|it| job.input.canonicalize().ok() == Some(it));
        let mut used = candidates(job.stem.clone()).enumerate().map(|(index, stem)| (index, owner(&stem), stem));
        let stop = used.find(|(index, owner, _)| owner.as_ref().map_or(*index > 0, is_own));
        match stop.filter(|(_, owner, stem)| owner.is_some() && take(stem)) {
            Some((.., stem)) => job.stem = stem,
            None => unnamed.push(job),
        }
    }
    let mut claim = |stem: &PathBuf| {
        let is_free = owner(stem).is_none_or(|route| !route.from(&home).exists());
        is_free && !is_in_the_way(&suffixed(&out.join(stem), Output::Xlsx.suffix())) && take(stem)
    };
    // A workbook comes before the AGS file that it was made from.
    unnamed.sort_by_key(|job| job.input.extension().is_none_or(|extension| !extension.eq_ignore_ascii_case("xlsx")));
    unnamed.retain(|job| !claim(&job.stem));
    for job in unnamed {
        job.stem = candidates(job.stem.clone()).find(&mut claim).unwrap_or_default();
    }
}
