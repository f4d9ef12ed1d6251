//! The inputs under the paths that were given, and where each one's reports go.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::input;

pub struct Job {
    pub input: PathBuf,
    /// Under the output folder; each report's name is this and a suffix.
    pub stem: PathBuf,
}

impl Job {
    pub fn output(&self, out: &Path, suffix: &str) -> PathBuf {
        let mut name = out.join(&self.stem).into_os_string();
        name.push(format!("-{suffix}"));
        name.into()
    }
}

/// A path that does not exist, or a folder that cannot be listed, becomes a job that will say so.
pub fn find(paths: &[PathBuf], out: &Path) -> Vec<Job> {
    let out = out.canonicalize().ok();
    let mut found: Vec<(PathBuf, PathBuf)> = Vec::new();
    for root in paths {
        if !root.is_dir() || input::is_input(root) {
            let whole = root.canonicalize().unwrap_or_else(|_| root.clone());
            found.push((root.clone(), root.file_name().or(whole.file_name()).unwrap_or_default().into()));
            continue;
        }
        let mut walk = WalkDir::new(root).min_depth(1).sort_by_file_name().into_iter();
        while let Some(entry) = walk.next() {
            let path = entry.as_ref().map_or_else(|error| error.path().unwrap_or(root), |entry| entry.path());
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let is_ours = ["-results.xlsx", "-audit.xlsx"].iter().any(|suffix| name.ends_with(suffix));
            let is_left_out = is_ours || name.starts_with(['.', '~']) || (path.is_dir() && path.canonicalize().ok() == out);
            let is_input = !is_left_out && (entry.is_err() || input::is_input(path));
            if is_input {
                found.push((path.into(), path.strip_prefix(root).unwrap_or(path).into()));
            }
            if (is_left_out || is_input) && entry.is_ok_and(|entry| entry.file_type().is_dir()) {
                walk.skip_current_dir();
            }
        }
    }
    let (mut inputs, mut stems) = (HashSet::new(), HashSet::new());
    found.retain(|(input, _)| inputs.insert(input.canonicalize().unwrap_or_else(|_| input.clone())));
    let job = |(input, relative): (PathBuf, PathBuf)| {
        let plain = if input.is_dir() { relative } else { relative.with_extension("") };
        let numbered = (2..).map(|number| PathBuf::from(format!("{}-{number}", plain.display())));
        let stem = std::iter::once(plain.clone()).chain(numbered).find(|stem| stems.insert(stem.to_string_lossy().to_lowercase()));
        Job { input, stem: stem.unwrap_or_default() }
    };
    found.into_iter().map(job).collect()
}
