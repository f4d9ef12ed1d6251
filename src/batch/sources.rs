//! The files that a workbook's reports were made from, and whether they are still the same.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::files::folder_of;
use crate::input;

/// No input is this large, so its length stands for its contents.
const LARGEST: u64 = 256 << 20;

/// The SHA-256 of a file, or of a folder's sheets. `None` if it cannot be read.
pub fn digest(path: &Path) -> Option<String> {
    let (metadata, mut hash) = (fs::metadata(path).ok()?, Sha256::new());
    if metadata.is_dir() {
        for sheet in input::sheets(path).ok()? {
            hash.update(format!("{:?}", (sheet.file_name(), digest(&sheet))));
        }
    } else if metadata.is_file() && metadata.len() <= LARGEST {
        std::io::copy(&mut File::open(path).ok()?, &mut hash).ok()?;
    } else {
        return Some(metadata.len().to_string());
    }
    Some(format!("{:x}", hash.finalize()))
}

/// A path from the root, with the links above its last part followed. It need not exist.
pub fn resolved(path: &Path) -> PathBuf {
    let within_folder = || Some(folder_of(path).canonicalize().ok()?.join(path.file_name()?));
    within_folder().or_else(|| path.canonicalize().or_else(|_| std::path::absolute(path)).ok()).unwrap_or_else(|| path.into())
}

/// The way from one folder to a file. It holds when both move together, and on another system.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Route(Vec<String>);

impl Route {
    /// Both paths are resolved.
    pub fn between(folder: &Path, file: &Path) -> Self {
        let common = folder.iter().zip(file).take_while(|(a, b)| a == b).count();
        let up = folder.iter().skip(common).filter(|_| common > 0).map(|_| "..".into());
        Self(up.chain(file.iter().skip(common).map(|part| part.to_string_lossy().into_owned())).collect())
    }

    pub fn from(&self, folder: &Path) -> PathBuf {
        let mut path = folder.to_owned();
        for part in &self.0 {
            if part == ".." { _ = path.pop() } else { path.push(part) }
        }
        path
    }
}

/// Each file with its digest when it was read, the workbook first. One that was missing is listed too, since it may arrive.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sources {
    workbook: Option<String>,
    others: Vec<(Route, Option<String>)>,
}

impl Sources {
    pub fn of(workbook: &Path) -> Self {
        Self { workbook: digest(workbook), others: Vec::new() }
    }

    /// `workbook` is resolved, here and below.
    pub fn add(&mut self, workbook: &Path, file: &Path, digest: Option<String>) {
        let file = resolved(file);
        if file != workbook {
            self.others.push((Route::between(folder_of(workbook), &file), digest));
        }
    }

    pub fn others(&self, workbook: &Path) -> Vec<PathBuf> {
        self.others.iter().map(|(route, _)| route.from(folder_of(workbook))).collect()
    }

    pub fn are_unchanged(&self, workbook: &Path) -> bool {
        digest(workbook) == self.workbook && self.others.iter().all(|(route, then)| digest(&route.from(folder_of(workbook))) == *then)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_route_leads_to_its_file_and_names_nothing_above_both() {
        let root = resolved(&std::env::temp_dir()).join("office");
        let (folder, file) = (root.join("reports").join("2026"), root.join("jobs").join("Льос.xlsx"));
        let route = Route::between(&folder, &file);
        assert_eq!(route.0, ["..", "..", "jobs", "Льос.xlsx"]);
        assert_eq!(route.from(&folder), file);
    }

    #[test]
    fn a_source_that_changes_arrives_or_vanishes_is_noticed() {
        let folder = tempfile::tempdir().unwrap();
        let [workbook, logo] = ["site.xlsx", "logo.png"].map(|name| resolved(&folder.path().join(name)));
        fs::write(&workbook, "one").unwrap();
        let mut sources = Sources::of(&workbook);
        sources.add(&workbook, &logo, digest(&logo));
        assert!(sources.are_unchanged(&workbook));
        fs::write(&workbook, "two").unwrap();
        assert!(!sources.are_unchanged(&workbook));
        fs::remove_file(&workbook).unwrap();
        assert!(!sources.are_unchanged(&workbook));
        fs::write(&workbook, "one").unwrap();
        assert!(sources.are_unchanged(&workbook));
        fs::write(&logo, "picture").unwrap();
        assert!(!sources.are_unchanged(&workbook));
    }
}
