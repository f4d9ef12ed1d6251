//! What the output folder remembers of each workbook: whose the reports are, what they were made from and what they said.
//! Losing it costs only a fresh run.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::sources::{Route, Sources};
use super::store::{STATE, Store};
use super::{Job, Options};
use crate::message::Message;
use crate::report::VERSION;
use crate::report::register::Entry;

#[derive(Default, Serialize, Deserialize)]
pub struct Ledger {
    /// From the output folder to the workbook.
    pub owner: Route,
    /// The digest of all else that the reports depend on.
    pub setup: String,
    pub sources: Sources,
    /// The suffix and length of each report that is current. None is, while they are being replaced.
    pub files: Vec<(String, u64)>,
    pub language: String,
    pub entry: Entry,
    #[serde(skip)]
    written: Option<SystemTime>,
}

impl Ledger {
    /// Stems that differ only by case share one, as their reports would on Windows.
    fn path(out: &Path, stem: &Path) -> PathBuf {
        let name = format!("{:x}", Sha256::digest(super::find::slashed(stem).to_lowercase()));
        out.join(STATE).join(format!("{}.json", &name[..24]))
    }

    fn open(path: &Path) -> Option<Self> {
        let ledger = serde_json::from_slice(&fs::read(path).ok()?).ok()?;
        Some(Self { written: fs::metadata(path).and_then(|file| file.modified()).ok(), ..ledger })
    }

    pub fn read(out: &Path, stem: &Path) -> Option<Self> {
        Self::open(&Self::path(out, stem))
    }

    pub fn all(out: &Path) -> impl Iterator<Item = Self> {
        fs::read_dir(out.join(STATE)).into_iter().flatten().flatten().filter_map(|entry| Self::open(&entry.path()))
    }

    pub fn write(&self, store: &Store, stem: &Path) -> Result<(), Message> {
        store.place(store.stage(Self::path(&store.out, stem), |file| Ok(serde_json::to_writer(file, self)?))?)
    }

    /// Whether a report is current, and has not been touched since.
    pub fn vouches_for(&self, job: &Job, out: &Path, suffix: &str) -> bool {
        let Ok(file) = fs::metadata(job.output(out, suffix)) else { return false };
        self.files.iter().any(|(name, length)| name == suffix && *length == file.len()) && file.modified().ok() <= self.written
    }
}

/// The digest of the program, its templates and the options that change a report's bytes.
/// The program's own file counts, since two builds can share a version number.
pub fn setup(options: &Options) -> String {
    let program = std::env::current_exe().and_then(fs::metadata).map(|file| (file.len(), file.modified().ok())).ok();
    let mut hash = Sha256::new();
    hash.update(format!("{:?}", (VERSION, program, std::env::var_os("SOURCE_DATE_EPOCH"), &options.language, &options.compare)));
    for (name, contents) in options.templates.contents() {
        hash.update(format!("{name}:{}:", contents.len()));
        hash.update(contents);
    }
    format!("{:x}", hash.finalize())
}
