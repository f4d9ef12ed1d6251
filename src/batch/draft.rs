//! One workbook's reports, made whole but not yet put in place.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use rayon::prelude::*;

use super::files::folder_of;
use super::issued::{self, Revision};
use super::sources::{Sources, digest};
use super::store::{Staged, Store};
use super::{Job, Options, Output, job, logo};
use crate::audit::audited;
use crate::input;
use crate::message::{CellRef, Finding, Message, Severity};
use crate::report::diff::{self, Changes, Snapshot};
use crate::report::register::Entry;
use crate::report::words::Words;
use crate::report::{self, json, note, page, workbook};
use crate::site::Site;
use crate::site::sheets::project;
use crate::study::Study;

/// How often a workbook that changes while it is being read is read again.
const READINGS: usize = 3;

#[derive(Default)]
pub struct Draft {
    pub sources: Sources,
    pub language: Option<&'static str>,
    pub entry: Entry,
    /// Bad cells, and whatever kept a report from being made.
    pub faults: Vec<(Option<CellRef>, Message)>,
    /// Whether a fault could pass with no change to any of `sources`.
    pub is_provisional: bool,
    /// What has changed under an issued revision.
    pub refused: Option<Box<Changes>>,
    /// In the order of `Output::ALL`.
    pub reports: Vec<(Output, Staged)>,
    /// Why a report could not be written.
    pub unwritten: Vec<Message>,
    /// The revision to keep the reports as.
    pub issue: Option<Revision>,
}

impl Draft {
    /// The reports are those of the files as they stand when this returns. `place` is the workbook's resolved path.
    pub fn new(job: &Job, place: &Path, options: &Options, store: &Store) -> Self {
        Self::steady(place, |draft| draft.make(job, place, options, store))
    }

    fn steady(place: &Path, mut make: impl FnMut(&mut Self) -> Result<(), Message>) -> Self {
        for _ in 0..READINGS {
            let mut draft = Self { sources: Sources::of(place), ..Self::default() };
            let made = catch_unwind(AssertUnwindSafe(|| make(&mut draft))).unwrap_or_else(|_| Err(Message::new("internal-error")));
            made.unwrap_or_else(|message| draft.fail(message));
            if draft.sources.are_unchanged(place) {
                return draft;
            }
        }
        let mut draft = Self::default();
        draft.fail(Message::new("batch-input-changing"));
        draft
    }

    fn fail(&mut self, message: Message) {
        self.faults.push((None, message));
        self.is_provisional = true;
    }

    fn make(&mut self, job: &Job, place: &Path, options: &Options, store: &Store) -> Result<(), Message> {
        let mut site = input::read(&job.input)?;
        for file in &site.files {
            self.sources.add(place, &file.path, Some(file.sha256.clone()));
        }
        // A folder of sheets can gain one.
        let folders: BTreeSet<&Path> = site.files.iter().filter(|file| file.name.contains('/')).map(|file| folder_of(&file.path)).collect();
        for other in folders.into_iter().chain(logo::path(&site, &job.input).as_deref()) {
            self.sources.add(place, other, digest(other));
        }
        logo::attach(&mut site, &job.input);
        let (mut study, audit) = audited(site);
        self.faults.extend(study.site.faults.iter().map(|fault| (fault.cells.first().cloned(), fault.message.clone())));
        let (kit, date) = (job::kit(&study.site, options)?, report::date(&study.site, options.today));
        self.language = Some(kit.words.language);

        let revision = Revision::of(&study.site);
        revision.guard(&mut study, &kit.words, job, &store.out).map_err(|(reason, changes)| {
            self.refused = changes;
            reason
        })?;
        let changes = self.compare(&mut study, &kit.words, job, place, options);
        issued::hold_back(&mut study);
        let is_issued = !note::is_draft(&study.site);
        self.entry = Entry::of(&study, is_issued);

        let note = || {
            let mut document = note::compose(&study, &audit, kit, date)?;
            document.blocks.extend(changes.iter().flat_map(|changes| diff::page(changes, &kit.words)));
            page::render(&document, &kit.words)
        };
        let make = |&output: &Output| {
            let target = job.output(&store.out, output.suffix());
            let bytes = match output {
                Output::Pdf => note()?,
                Output::Xlsx => workbook::results(&study, &kit.words, date)?,
                Output::Json => return Ok((output, store.stage(target, |file| Ok(json::results(&study, &kit.words, file)?)))),
            };
            Ok((output, store.stage(target, |file| file.write_all(&bytes))))
        };
        let outputs = if is_issued { &Output::ALL[..] } else { &options.outputs };
        for made in outputs.par_iter().map(make).collect::<Vec<Result<_, Message>>>() {
            match made {
                Ok((output, Ok(staged))) => self.reports.push((output, staged)),
                Ok((_, Err(message))) => self.unwritten.push(message),
                Err(message) => self.fail(message),
            }
        }
        self.issue = (is_issued && self.reports.len() == outputs.len()).then_some(revision);
        Ok(())
    }

    /// The changes since `--compare`, or else since the revision or the file that the Project sheet names.
    fn compare(&mut self, study: &mut Study, words: &Words, job: &Job, place: &Path, options: &Options) -> Option<Changes> {
        let setting = study.site.project().label(&project::COMPARE).cloned();
        let named = |name: &str| {
            let (kept, file) = (Revision::named(name).file(job, &options.out, Output::Json), beside(&job.input, name));
            if !kept.is_file() && file.exists() { file } else { kept }
        };
        let path = options.compare.clone().or_else(|| setting.as_deref().map(named))?;
        self.sources.add(place, &path, digest(&path));
        let cause = match snapshot(&path, words) {
            Ok((old, site)) => {
                site.files.iter().for_each(|file| self.sources.add(place, &file.path, Some(file.sha256.clone())));
                return Some(Changes::between(&old, &Snapshot::of(study, words)));
            }
            Err(cause) => cause,
        };
        let given = options.compare.as_ref().map(|path| path.file_name().unwrap_or_default().to_string_lossy().into());
        let cell = study.site.project().cell(&project::COMPARE).filter(|_| given.is_none());
        let message = Message::new(if path.exists() { "revision-not-comparable" } else { "revision-not-found" });
        let fault = Finding::new(Severity::Error, message.with("name", &given.or(setting)?).with("cause", cause)).at(cell.clone());
        self.faults.push((cell, fault.message.clone()));
        self.is_provisional = true;
        study.findings.insert(0, fault.clone());
        study.site.faults.push(fault);
        None
    }
}

/// What a results.json says, or what a workbook gives now, with its site. JSON has an empty site.
pub fn snapshot(path: &Path, words: &Words) -> Result<(Snapshot, Site), Message> {
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
        return Ok((Snapshot::read(path)?, Site::default()));
    }
    if super::find::is_report(path) {
        return Err(Message::new("diff-not-an-input"));
    }
    let study = Study::new(input::read(path)?);
    Ok((Snapshot::of(&study, words), study.site))
}

/// A file that a workbook names, with either kind of slash.
pub fn beside(workbook: &Path, name: &str) -> std::path::PathBuf {
    if workbook.is_dir() { workbook } else { folder_of(workbook) }.join(name.replace('\\', "/"))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    /// Reads a file into the entry's project, while `meddle` acts on it between the read and the end.
    fn read_while(meddle: impl Fn(&Path, &str)) -> Draft {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("site.xlsx");
        fs::write(&path, "first").unwrap();
        Draft::steady(&path, |draft| {
            draft.entry.project = fs::read_to_string(&path).map_err(|_| Message::new("file-unreadable"))?;
            meddle(&path, &draft.entry.project);
            Ok(())
        })
    }

    fn keys(draft: &Draft) -> Vec<&str> {
        draft.faults.iter().map(|(_, fault)| fault.key).collect()
    }

    #[test]
    fn an_input_that_changes_while_it_is_read_is_read_again() {
        let draft = read_while(|path, _| fs::write(path, "second").unwrap());
        assert_eq!((&*draft.entry.project, keys(&draft)), ("second", vec![]));
    }

    #[test]
    fn an_input_that_never_rests_is_a_fault() {
        let draft = read_while(|path, read| fs::write(path, format!("{read}+")).unwrap());
        assert_eq!((&*draft.entry.project, keys(&draft)), ("", vec!["batch-input-changing"]));
    }

    #[test]
    fn an_input_that_vanishes_while_it_is_read_is_a_fault() {
        let draft = read_while(|path, _| fs::remove_file(path).unwrap());
        assert_eq!((&*draft.entry.project, keys(&draft)), ("", vec!["file-unreadable"]));
    }
}
