//! One workbook, from its file to its reports in the output folder.
//!
//! All its reports are written before any is put in place, and the ledger vouches for none while they are being replaced.
//! So a kill at any moment leaves whole files, and a job that the next run will do again.

use std::fs;
use std::path::{Path, PathBuf};

use super::draft::Draft;
use super::find::slashed;
use super::ledger::{self, Ledger};
use super::sources::{Route, resolved};
use super::store::Store;
use super::{Job, Options, Output};
use crate::message::{CellRef, Message};
use crate::report::faults;
use crate::report::register::Entry;
use crate::report::templates::Kit;
use crate::report::words::LANGUAGES;
use crate::site::Site;
use crate::site::sheets::project;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum State {
    /// Nothing had changed, and the workbook was not read.
    Skipped,
    #[default]
    Written,
    /// Written, but with a fault that may pass by itself, such as a file that is yet to come.
    Provisional,
    /// The reports could not all be put in place.
    Unfinished,
}

/// All that a batch keeps of a workbook.
#[derive(Default)]
pub struct Report {
    pub input: PathBuf,
    /// The language to speak of it in.
    pub language: &'static str,
    pub entry: Entry,
    /// Bad cells, and whatever kept a file from being read or written. Any of them makes the exit code 2.
    pub faults: Vec<(Option<CellRef>, Message)>,
    pub state: State,
    /// The other files that its reports depend on.
    pub sources: Vec<PathBuf>,
    /// Under `audit`, what it came to.
    pub audited: Option<super::audit::Audited>,
}

impl Report {
    pub fn failed(job: &Job, message: Message) -> Self {
        let entry = Entry { name: slashed(&job.name), ..Entry::default() };
        Self { input: job.input.clone(), entry, faults: vec![(None, message)], state: State::Provisional, ..Self::default() }
    }
}

/// The templates and words for a site: in the language asked for, or else its own.
pub fn kit<'a>(site: &Site, options: &'a Options) -> Result<&'a Kit, Message> {
    let own = site.project().word(&project::LANGUAGE).ok().flatten();
    options.templates.kit(options.language.as_deref().or(own).unwrap_or("en"))
}

fn known(language: &str) -> &'static str {
    LANGUAGES.into_iter().find(|known| *known == language).unwrap_or(LANGUAGES[0])
}

/// What the jobs of one run share.
pub struct Runner<'a> {
    options: &'a Options,
    store: &'a Store,
    /// The output folder, resolved.
    home: PathBuf,
    setup: String,
}

impl<'a> Runner<'a> {
    pub fn new(options: &'a Options, store: &'a Store) -> Self {
        Self { options, store, home: store.out.canonicalize().unwrap_or_else(|_| store.out.clone()), setup: ledger::setup(options) }
    }

    /// Skips a workbook whose reports are current, unless `force` is set.
    pub fn run(&self, job: &Job, force: bool) -> Report {
        let (out, place) = (&self.store.out, resolved(&job.input));
        let (owner, old) = (Route::between(&self.home, &place), Ledger::read(out, &job.stem).unwrap_or_default());
        let is_alike = !force && old.setup == self.setup && old.owner == owner;
        let wanted = self.options.outputs.iter().map(|output| output.suffix());
        let kept = old.files.iter().map(|(suffix, _)| &**suffix).filter(|suffix| suffix.contains(super::issued::MARK));
        if is_alike && wanted.chain(kept).all(|suffix| old.vouches_for(job, out, suffix)) && old.sources.are_unchanged(&place) {
            let faults = old.entry.faults.iter().map(|fault| (None, Message::just(&**fault))).collect();
            let (language, sources) = (known(&old.language), old.sources.others(&place));
            return Report { input: job.input.clone(), language, entry: old.entry, faults, state: State::Skipped, sources, audited: None };
        }

        let mut draft = Draft::new(job, &place, self.options, self.store);
        let language = known(draft.language.or(self.options.language.as_deref()).unwrap_or(&old.language));
        let words = self.options.templates.words(language);
        let (name, stem) = (slashed(&job.name), slashed(&job.stem));
        let faults = draft.faults.iter().map(|fault| faults::line(fault, words)).collect();
        let entry = Entry { name, stem, faults, ..std::mem::take(&mut draft.entry) };
        let mut ledger = Ledger::default();
        (ledger.owner, ledger.setup, ledger.sources, ledger.language, ledger.entry) =
            (owner, self.setup.clone(), draft.sources.clone(), language.into(), entry);

        // The reports of a workbook that has gone are the last record of it, so they stay.
        let is_gone = !job.input.exists();
        let unwritten = if is_gone { Vec::new() } else { self.deliver(job, &mut draft, &old, &mut ledger, force) };
        ledger.entry.faults.extend(unwritten.iter().map(|fault| words.plain(fault)));
        ledger.entry.is_stale = !unwritten.is_empty();
        let is_left = (is_gone || ledger.entry.is_stale) && Output::ALL.iter().any(|output| job.output(out, output.suffix()).exists());
        let heading = || words.plain(&Message::new("batch-out-of-date").with("name", &*ledger.entry.name));
        self.store.mark(&job.stem, is_left.then(|| [&[heading()], &ledger.entry.faults[..]].concat()));
        if ledger.entry.is_stale || draft.is_provisional {
            ledger.files.clear();
        }
        if !is_gone || old.owner == ledger.owner {
            // Where this fails, the next run only does the job again.
            let _ = ledger.write(self.store, &job.stem);
        }
        let state = match (ledger.entry.is_stale, draft.is_provisional) {
            (true, _) => State::Unfinished,
            (false, true) => State::Provisional,
            (false, false) => State::Written,
        };
        let refused = draft.refused.iter().flat_map(|changes| changes.first_inputs(words)).map(Message::just);
        let faults = draft.faults.into_iter().chain(refused.chain(unwritten).map(|fault| (None, fault))).collect();
        Report {
            input: job.input.clone(),
            language,
            entry: ledger.entry,
            faults,
            state,
            sources: draft.sources.others(&place),
            audited: None,
        }
    }

    /// Puts the reports in place, removes those of older input, and lists in `ledger` what is current. Gives what could not be done.
    fn deliver(&self, job: &Job, draft: &mut Draft, old: &Ledger, ledger: &mut Ledger, force: bool) -> Vec<Message> {
        let (store, out, words) = (self.store, &self.store.out, self.options.templates.words(&ledger.language));
        let is_wanted = |output: &Output| self.options.outputs.contains(output);
        if is_wanted(&Output::Pdf) && draft.unwritten.is_empty() && draft.reports.iter().all(|(output, _)| *output != Output::Pdf) {
            let report = faults::report(&ledger.entry.name, &draft.faults, draft.refused.as_deref(), words, self.options.today);
            match report.and_then(|bytes| store.stage(job.output(out, Output::Pdf.suffix()), |file| file.write_all(&bytes))) {
                Ok(staged) => draft.reports.insert(0, (Output::Pdf, staged)),
                Err(message) => draft.unwritten.push(message),
            }
        }
        if !draft.unwritten.is_empty() {
            return std::mem::take(&mut draft.unwritten);
        }
        let keep = || draft.issue.iter().try_for_each(|revision| revision.keep(&draft.reports, job, store));
        if let Err(message) = self.suspend(job, ledger).and_then(|()| keep()) {
            return vec![message];
        }
        let is_same_input = old.sources == ledger.sources && old.owner == ledger.owner;
        let is_repeat = is_same_input && old.setup == ledger.setup;
        let mut current: Vec<String> = draft.issue.iter().flat_map(|revision| Output::ALL.map(|output| revision.suffix(output))).collect();
        let mut reports = std::mem::take(&mut draft.reports).into_iter().filter(|(output, _)| is_wanted(output)).peekable();
        let mut unwritten = Vec::new();
        for output in Output::ALL {
            let (done, is_current) = match reports.next_if(|(next, _)| *next == output) {
                Some((_, staged)) if is_repeat && !force => (store.refresh(staged), true),
                Some((_, staged)) => (store.place(staged), true),
                None if is_wanted(&output) || !is_same_input => (store.remove(&job.output(out, output.suffix())), false),
                None => (Ok(()), is_repeat && old.vouches_for(job, out, output.suffix())),
            };
            current.extend(is_current.then(|| output.suffix().into()));
            unwritten.extend(done.err());
        }
        let length = |path: &Path| fs::metadata(path).map(|file| file.len()).ok();
        ledger.entry.has_note = job.output(out, Output::Pdf.suffix()).is_file();
        ledger.files = current.into_iter().filter_map(|suffix| length(&job.output(out, &suffix)).map(|length| (suffix, length))).collect();
        unwritten
    }

    /// Records whose the stem is, and that none of its reports can be trusted for now.
    fn suspend(&self, job: &Job, ledger: &Ledger) -> Result<(), Message> {
        let mut pending = Ledger::default();
        (pending.owner, pending.language) = (ledger.owner.clone(), ledger.language.clone());
        pending.entry = Entry { name: ledger.entry.name.clone(), is_stale: true, ..Entry::default() };
        pending.write(self.store, &job.stem)
    }
}
