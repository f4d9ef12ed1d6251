//! Issued revisions. Each is kept under its own name, and its JSON is the record that later input is held against.

use std::path::{Path, PathBuf};

use super::store::{Staged, Store};
use super::{Job, Output};
use crate::message::{Finding, Message, Severity};
use crate::report::diff::{Changes, Snapshot};
use crate::report::note;
use crate::report::words::Words;
use crate::site::sheets::project;
use crate::site::{Site, Value};
use crate::study::Study;

/// In the name of every kept file.
pub const MARK: &str = "-rev-";

pub struct Revision {
    /// As typed. A blank is revision 0.
    name: String,
}

impl Revision {
    pub fn named(name: &str) -> Self {
        Self { name: name.into() }
    }

    pub fn of(site: &Site) -> Self {
        Self::named(site.project().label(&project::REVISION).map_or("0", |name| name))
    }

    /// `note-rev-A.pdf`. The revision is spelled so that every file system takes it and tells it from the same others.
    pub fn suffix(&self, output: Output) -> String {
        let safe = |c: char| if c.is_alphanumeric() || c == '.' { c } else { '_' };
        let name: String = self.name.to_uppercase().chars().map(safe).take(40).collect();
        output.suffix().replace('.', &format!("{MARK}{name}."))
    }

    pub fn file(&self, job: &Job, out: &Path, output: Output) -> PathBuf {
        job.output(out, &self.suffix(output))
    }

    /// Refuses input that is not what was issued under this revision, and gives what has changed.
    /// Results that have moved on the same input, as under a later program, are a finding.
    pub fn guard(&self, study: &mut Study, words: &Words, job: &Job, out: &Path) -> Result<(), (Message, Option<Box<Changes>>)> {
        if !Output::ALL.iter().any(|&output| self.file(job, out, output).is_file()) {
            return Ok(());
        }
        let record = self.file(job, out, Output::Json);
        let file = record.file_name().unwrap_or_default().to_string_lossy();
        let about = |key: &'static str| Message::new(key).with("revision", &*self.name).with("file", &*file);
        let issued = Snapshot::read(&record).ok().filter(Snapshot::has_inputs).ok_or((about("revision-record-lost"), None))?;
        let changes = Changes::between(&issued, &Snapshot::of(study, words));
        if changes.has_inputs() {
            return Err((about("revision-refused"), Some(changes.into())));
        }
        if changes.has_results() {
            study.findings.push(Finding::new(Severity::Warning, about("revision-results-moved")));
        }
        Ok(())
    }

    /// The record goes first, so that nothing is kept unguarded. The next run adds what a kill has left out.
    pub fn keep(&self, reports: &[(Output, Staged)], job: &Job, store: &Store) -> Result<(), Message> {
        reports.iter().rev().try_for_each(|(output, staged)| store.keep(staged, &self.file(job, &store.out, *output)))
    }
}

/// A workbook with bad cells cannot be issued: its reports are a draft, and it can be mended under the same revision.
pub fn hold_back(study: &mut Study) {
    if !note::is_draft(&study.site) && !study.site.faults.is_empty() {
        let settings = &mut study.site.rows_mut(&project::SHEET)[0];
        settings.set(&project::STATUS, Value::Word("draft"));
        study.findings.insert(0, Finding::new(Severity::Warning, Message::new("revision-held-back")).at(settings.cell(&project::STATUS)));
    }
}
