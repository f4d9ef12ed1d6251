//! Inputs on disk: which paths are ones, and the grids that each holds.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};
use walkdir::WalkDir;

use super::formats::{self, Budget};
use super::grid::Grid;
use super::{book, names};
use crate::message::{Message, Severity};
use crate::site::{InputFile, Site};

const WHOLE: [&str; 6] = ["xlsx", "xlsm", "xlsb", "xls", "ods", "ags"];
const SHEETS: [&str; 2] = ["csv", "tsv"];

pub fn unreadable(error: io::Error) -> Message {
    Message::new("file-unreadable").with("cause", error.to_string())
}

pub fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn is_shown(path: &Path) -> bool {
    !name(path).starts_with(['.', '~'])
}

fn under(folder: &Path) -> impl Iterator<Item = walkdir::DirEntry> {
    let entries = WalkDir::new(folder).min_depth(1).into_iter().filter_entry(|entry| is_shown(entry.path()));
    entries.flatten().filter(|entry| !entry.file_type().is_dir())
}

/// A report of ours, which does not keep a folder from being a workbook.
fn is_report(path: &Path) -> bool {
    let is_written = |entry: walkdir::DirEntry| {
        ["-results.json", "-results.xlsx", "-note.pdf", "-audit.json"].iter().any(|end| name(entry.path()).ends_with(end))
    };
    let is_named = ["-results", "-audit"].iter().any(|part| stem(path).contains(part));
    is_named || (stem(path).starts_with("summary") && path.parent().is_some_and(|folder| under(folder).any(is_written)))
}

/// A folder's CSV files, in order.
pub fn sheets(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| is_shown(path) && SHEETS.contains(&&*extension(path)) && path.is_file());
    paths.sort();
    Ok(paths)
}

fn is_sheet(path: &Path) -> bool {
    let mut start = Vec::new();
    let is_open = File::open(path).and_then(|file| file.take(1 << 15).read_to_end(&mut start)).is_ok();
    start.truncate(start.iter().rposition(|&byte| byte == b'\n').map_or(start.len(), |end| end + 1));
    is_open && formats::csv::read("", &start, &mut Budget::default()).is_ok_and(|grid| book::by_columns(&grid, &[]).is_some())
}

/// Whether a path found in a folder is something to read: a file by its extension, or a folder that is one workbook.
/// Such a folder holds CSV sheets, and nothing else that could be an input.
pub fn is_input(path: &Path) -> bool {
    let is_whole = |path: &Path| WHOLE.contains(&&*extension(path));
    if !path.is_dir() {
        return is_whole(path);
    }
    let sheets = sheets(path).unwrap_or_default();
    let is_other = |entry: walkdir::DirEntry| {
        (is_whole(entry.path()) && !is_report(entry.path())) || (entry.depth() > 1 && SHEETS.contains(&&*extension(entry.path())))
    };
    let has_sheets = || sheets.iter().any(|path| names::sheet(&stem(path)).is_some()) || sheets.iter().any(|path| is_sheet(path));
    !sheets.is_empty() && !under(path).any(is_other) && has_sheets()
}

fn one(path: &Path, shown: String, prefix: &str, budget: &mut Budget, site: &mut Site) -> Result<Vec<Grid>, Message> {
    let facts = path.metadata().map_err(unreadable)?;
    if !facts.is_file() {
        return Err(unreadable(io::ErrorKind::InvalidInput.into()));
    }
    budget.on_disk(facts.len())?;
    let bytes = std::fs::read(path).map_err(unreadable)?;
    let grids = formats::read(&stem(path), &extension(path), &bytes, prefix, budget, site)?;
    site.files.push(InputFile { name: shown, sha256: format!("{:x}", Sha256::digest(&bytes)), path: path.into() });
    Ok(grids)
}

/// The grids of a file, or of a folder of CSV sheets.
pub fn load(path: &Path, prefix: &str, budget: &mut Budget, site: &mut Site) -> Result<Vec<Grid>, Message> {
    if !path.is_dir() {
        return one(path, name(path), prefix, budget, site);
    }
    let (folder, mut grids) = (name(&path.canonicalize().map_err(unreadable)?), Vec::new());
    for sheet in sheets(path).map_err(unreadable)? {
        let named = |cause: Message| Message::new("input-in-folder").with("file", name(&sheet)).with("cause", cause);
        let found = one(&sheet, format!("{folder}/{}", name(&sheet)), prefix, budget, site).map_err(named)?;
        if found.iter().all(|grid| grid.lines.is_empty()) {
            site.tell(Severity::Warning, "not-read", named(Message::new("input-empty")), []);
        }
        grids.extend(found);
    }
    Ok(grids)
}
