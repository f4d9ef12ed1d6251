//! `summary.xlsx`, the register of a batch.

use std::path::{Path, PathBuf};

use super::ledger::Ledger;
use super::store::Store;
use super::{Options, Report, find};
use crate::message::Message;
use crate::report::register::{self, Entry};
use crate::report::words::Words;

/// It gives way to a workbook of the user's own with that name.
fn path(out: &Path) -> PathBuf {
    let names = std::iter::once("summary.xlsx".into()).chain((2..).map(|number| format!("summary-{number}.xlsx")));
    names.map(|name: String| out.join(name)).find(|path| !find::is_in_the_way(path)).unwrap_or_default()
}

fn save(entries: &[&Entry], words: &Words, options: &Options, store: &Store) -> Result<(), Message> {
    let path = path(&store.out);
    let staged = register::write(entries, words).and_then(|bytes| store.stage(path.clone(), |file| file.write_all(&bytes)));
    let saved = staged.and_then(|staged| if options.force { store.place(staged) } else { store.refresh(staged) });
    let notice = |fault: &Message| vec![words.plain(&Message::new("register-out-of-date")), words.plain(fault)];
    store.mark(path.file_stem().unwrap_or_default().as_ref(), saved.as_ref().err().filter(|_| path.exists()).map(notice));
    saved
}

/// In the language asked for, or else the one that all the workbooks share.
fn words<'a, 'l>(mut languages: impl Iterator<Item = &'l str>, options: &'a Options) -> &'a Words {
    let shared = languages.next().filter(|first| languages.all(|other| other == *first));
    options.templates.words(options.language.as_deref().or(shared).unwrap_or("en"))
}

pub fn write(reports: &[&Report], options: &Options, store: &Store) -> Result<(), Message> {
    let languages = reports.iter().filter(|report| report.entry.is_calculated).map(|report| report.language);
    save(&reports.iter().map(|report| &report.entry).collect::<Vec<_>>(), words(languages, options), options, store)
}

/// After a run on one workbook, keeps an existing register true: it lists every workbook that has reports in the folder.
pub fn revise(options: &Options, store: &Store) -> Result<(), Message> {
    let Some(home) = store.out.canonicalize().ok().filter(|_| path(&store.out).is_file()) else { return Ok(()) };
    let mut ledgers: Vec<Ledger> = Ledger::all(&store.out).filter(|ledger| ledger.owner.from(&home).exists()).collect();
    ledgers.sort_by(|a, b| (Path::new(&a.entry.name), &a.entry.stem).cmp(&(Path::new(&b.entry.name), &b.entry.stem)));
    let languages = ledgers.iter().filter(|ledger| ledger.entry.is_calculated).map(|ledger| &*ledger.language);
    save(&ledgers.iter().map(|ledger| &ledger.entry).collect::<Vec<_>>(), words(languages, options), options, store)
}
