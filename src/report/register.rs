//! The register of a batch: a sheet with a row for each workbook, and one with a row for each of its governing checks.

use chrono::NaiveDate;
use rust_xlsxwriter::{Format, FormatAlign, Url, Workbook, Worksheet, XlsxError};
use serde::{Deserialize, Serialize};

use super::document::{plain, shade};
use super::words::Words;
use super::workbook::{sheets, style};
use crate::calc::Status;
use crate::message::Message;
use crate::outcome::{Outcome, governing};
use crate::site::sheets::project;
use crate::study::Study;

/// Excel takes no more links than this on a sheet.
const MOST_LINKS: usize = 65_000;
/// Of one workbook; its note has them all.
const MOST_FAULTS: usize = 5;

/// A check's governing case.
#[derive(PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub check: Box<str>,
    pub subject: Box<str>,
    pub case: Option<Box<str>>,
    pub status: Status,
    pub utilisation: Option<f64>,
}

/// What the register says of a workbook.
#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub name: String,
    /// What its reports' names start with, under the register's folder.
    pub stem: String,
    pub project: String,
    pub revision: String,
    pub is_issued: bool,
    pub is_calculated: bool,
    pub has_note: bool,
    /// Whether its reports could not be brought up to date.
    pub is_stale: bool,
    pub verdicts: Vec<Verdict>,
    pub faults: Vec<String>,
}

impl Entry {
    pub fn of(study: &Study, is_issued: bool) -> Self {
        let verdict = |worst: &Outcome| Verdict {
            check: worst.check.id.into(),
            subject: (*worst.subject).into(),
            case: worst.case.as_deref().map(Into::into),
            status: worst.status(),
            utilisation: worst.record.utilisation().filter(|utilisation| utilisation.is_finite()),
        };
        let verdicts = study.checks().filter_map(governing).filter(|worst| worst.status() != Status::Info).map(verdict).collect();
        let [project, revision] = [&project::NAME, &project::REVISION]
            .map(|column| study.site.project().label(column).map_or(String::new(), ToString::to_string));
        Self { project, revision, is_issued, is_calculated: true, verdicts, ..Self::default() }
    }

    /// The verdict of most concern; the first of equals.
    pub fn governing(&self) -> Option<&Verdict> {
        self.verdicts.iter().rev().max_by_key(|verdict| (verdict.status, verdict.utilisation.unwrap_or(f64::MAX).max(0.0).to_bits()))
    }
}

pub fn write(entries: &[&Entry], words: &Words) -> Result<Vec<u8>, Message> {
    let write = || -> Result<Vec<u8>, XlsxError> {
        // It has no date of its own, so that it changes only when what it says does.
        let mut book = style::report(NaiveDate::default())?;
        workbooks(&mut book, entries, words)?;
        checks(&mut book, entries, words)?;
        book.save_to_buffer()
    };
    write().map_err(style::failed)
}

const VERDICT_COLUMNS: [(&str, u16); 5] =
    [("head-check", 36), ("head-subject", 14), ("head-case", 14), ("head-utilisation", 13), ("head-verdict", 18)];

struct Page<'a> {
    sheet: &'a mut Worksheet,
    words: &'a Words,
    ratio: Format,
}

impl<'a> Page<'a> {
    fn new(book: &'a mut Workbook, name: &str, columns: &[(&str, u16)], rows: usize, words: &'a Words) -> Result<Self, XlsxError> {
        let sheet = sheets::add(book, &style::sheet_name(&plain(&words.word(name))), rows)?;
        for (column, (key, width)) in (0..).zip(columns) {
            sheet.set_column_width(column, *width)?.write_string_with_format(0, column, plain(&words.word(key)), &style::header())?;
        }
        sheet.set_freeze_panes(1, 1)?.autofilter(0, 0, rows as u32, columns.len() as u16 - 1)?.set_landscape().set_print_fit_to_pages(1, 0);
        Ok(Self { sheet, words, ratio: Format::new().set_num_format("0.000") })
    }

    fn texts(&mut self, row: u32, first: u16, texts: &[&str]) -> Result<(), XlsxError> {
        (first..).zip(texts).try_for_each(|(column, text)| style::write_text(self.sheet, row, column, text))
    }

    /// The first four of `VERDICT_COLUMNS`.
    fn case(&mut self, row: u32, first: u16, verdict: &Verdict) -> Result<(), XlsxError> {
        self.texts(
            row,
            first,
            &[&plain(&self.words.title(&verdict.check)), &verdict.subject, verdict.case.as_deref().unwrap_or_default()],
        )?;
        verdict.utilisation.map_or(Ok(()), |ratio| self.sheet.write_number_with_format(row, first + 3, ratio, &self.ratio).map(drop))
    }

    fn shaded(&mut self, row: u32, column: u16, word: String, status: Status) -> Result<(), XlsxError> {
        let bold = Format::new().set_bold().set_align(FormatAlign::Center);
        let format = shade(status).map_or(bold.clone(), |colour| bold.set_background_color(style::colour(colour)));
        self.sheet.write_string_with_format(row, column, word, &format).map(drop)
    }

    /// The link is relative, so the folder can be moved or sent whole.
    fn link(&mut self, row: u32, column: u16, entry: &Entry) -> Result<(), XlsxError> {
        let name = format!("{}-note.pdf", entry.stem);
        let target = name.replace('%', "%25").replace('#', "%23").replace(' ', "%20");
        let linked = self.sheet.write_url(row, column, Url::new(format!("file:///{target}")).set_text(&name)).map(drop);
        linked.or_else(|_| self.texts(row, column, &[&name]))
    }
}

fn workbooks(book: &mut Workbook, entries: &[&Entry], words: &Words) -> Result<(), XlsxError> {
    let about = [("head-workbook", 30), ("label-project", 40), ("label-revision", 11), ("label-status", 11)];
    let columns = [&about[..], &VERDICT_COLUMNS, &[("register-note", 36), ("register-faults", 90)]].concat();
    let mut page = Page::new(book, "register-workbooks", &columns, entries.len(), words)?;
    for (row, entry) in (1..).zip(entries) {
        let status = if entry.is_calculated { words.term(if entry.is_issued { "issued" } else { "draft" }) } else { String::new() };
        page.texts(row, 0, &[&entry.name, &entry.project, &entry.revision, &status])?;
        entry.governing().map_or(Ok(()), |verdict| page.case(row, 4, verdict))?;
        let status = entry.governing().map_or(Status::Info, |verdict| verdict.status);
        match (entry.is_stale, entry.faults.is_empty() || status == Status::Fail) {
            (true, _) => page.shaded(row, 8, plain(&words.word("register-stale")), Status::Fail)?,
            (false, true) => page.shaded(row, 8, words.verdict(status), status)?,
            (false, false) => page.shaded(row, 8, plain(&words.word("register-faulty")), Status::NotRun)?,
        }
        if entry.has_note && row as usize <= MOST_LINKS {
            page.link(row, 9, entry)?;
        }
        let more = entry.faults.len().saturating_sub(MOST_FAULTS);
        let more = (more > 0).then(|| words.plain(&Message::new("faults-more").with("count", more)));
        page.texts(row, 10, &[&entry.faults.iter().take(MOST_FAULTS).cloned().chain(more).collect::<Vec<_>>().join(" | ")])?;
    }
    Ok(())
}

fn checks(book: &mut Workbook, entries: &[&Entry], words: &Words) -> Result<(), XlsxError> {
    let verdicts = || entries.iter().flat_map(|entry| entry.verdicts.iter().map(move |verdict| (entry, verdict))).take(1_000_000);
    let columns = [&[("head-workbook", 30)][..], &VERDICT_COLUMNS].concat();
    let mut page = Page::new(book, "register-checks", &columns, verdicts().count(), words)?;
    for (row, (entry, verdict)) in (1..).zip(verdicts()) {
        page.texts(row, 0, &[&entry.name])?;
        page.case(row, 1, verdict)?;
        page.shaded(row, 5, words.verdict(verdict.status), verdict.status)?;
    }
    Ok(())
}
