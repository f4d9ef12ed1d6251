//! What the terminal shows. A closed pipe is no error.

use std::io::{Write, stderr, stdout};
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

use super::Exit;
use crate::batch::{Job, Report, State};
use crate::message::Message;
use crate::report::document::{Cell, Table, plain};
use crate::report::faults;
use crate::report::register::Verdict;
use crate::report::templates::Templates;
use crate::report::words::Words;

/// With more workbooks than this, each shows only its governing check.
const FEW: usize = 3;
/// A longer text does not widen its column.
const WIDEST: usize = 60;

pub struct Terminal<'a> {
    templates: &'a Templates,
    language: &'a str,
}

impl<'a> Terminal<'a> {
    pub fn new(templates: &'a Templates, language: Option<&'a str>) -> Self {
        Self { templates, language: language.unwrap_or("en") }
    }

    /// The words of a workbook's language, or of the terminal's where that is not known.
    fn words(&self, language: &str) -> &'a Words {
        self.templates.words(if language.is_empty() { self.language } else { language })
    }

    pub fn say(&self, message: &Message) -> Exit {
        let _ = writeln!(stdout(), "{}", self.words("").plain(message));
        Exit::Done
    }

    pub fn refuse(&self, message: &Message) -> Exit {
        let _ = writeln!(stderr(), "{}", self.words("").plain(message));
        Exit::BadInput
    }

    /// Hidden unless standard error is a terminal.
    pub fn progress(&self, count: usize) -> ProgressBar {
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} {eta}").unwrap_or_else(|_| ProgressStyle::default_bar());
        ProgressBar::new(count as u64).with_style(style)
    }

    pub fn waiting(&self, out: &Path) {
        self.refuse(&Message::new("batch-waiting").with("folder", out.display().to_string()));
    }

    pub fn renamed(&self, jobs: &[Job]) {
        for job in jobs.iter().filter(|job| job.stem != job.name && job.stem != job.name.with_extension("")) {
            self.say(
                &Message::new("batch-renamed").with("name", job.input.display().to_string()).with("stem", job.stem.display().to_string()),
            );
        }
    }

    pub fn faults(&self, reports: &[Report]) {
        for report in reports {
            for fault in &report.faults {
                let _ = writeln!(stderr(), "{}: {}", report.input.display(), faults::line(fault, self.words(report.language)));
            }
        }
    }

    /// Each audit's conclusion, and for a few workbooks their first findings.
    pub fn audits(&self, reports: &[Report]) {
        for (report, audited) in reports.iter().filter_map(|report| Some((report, report.audited.as_ref()?))) {
            let words = self.words(report.language);
            let _ = writeln!(stdout(), "{}: {}", report.input.display(), words.plain(&audited.conclusion));
            let shown = if reports.len() > FEW { &[][..] } else { &audited.first };
            let lines = shown.iter().map(|it| format!("{}: {}", it.rule, plain(&crate::report::note::summary::finding(it, words))));
            let more = Some(audited.open - shown.len()).filter(|&count| count > 0 && !shown.is_empty());
            for line in lines.chain(more.map(|count| words.plain(&Message::new("audit-more").with("count", count)))) {
                let _ = writeln!(stdout(), "  {}", line.replace(char::is_control, " "));
            }
        }
    }

    fn verdict(&self, verdict: &Verdict) -> [String; 5] {
        let words = self.words("");
        let (case, ratio) = (verdict.case.as_deref().unwrap_or_default().into(), words.ratio(verdict.utilisation, verdict.status));
        [plain(&words.title(&verdict.check)), verdict.subject.to_string(), case, ratio, words.verdict(verdict.status)]
    }

    pub fn verdicts(&self, reports: &[Report]) {
        let heads = ["head-workbook", "head-check", "head-subject", "head-case", "head-utilisation", "head-verdict"];
        let mut rows = vec![heads.map(|key| plain(&self.words("").word(key))).to_vec()];
        for Report { input, entry, .. } in reports {
            let shown: Vec<_> = if reports.len() > FEW { entry.governing().into_iter().collect() } else { entry.verdicts.iter().collect() };
            let mut name = input.display().to_string();
            rows.extend(shown.into_iter().map(|verdict| std::iter::once(std::mem::take(&mut name)).chain(self.verdict(verdict)).collect()));
        }
        if rows.len() > 1 {
            let _ = stdout().write_all(aligned(&rows).as_bytes());
        }
    }

    /// A line for each workbook, with the time, and then the faults.
    pub fn log(&self, reports: &[Report]) {
        let time = chrono::Local::now().format("%H:%M:%S");
        for report in reports {
            let word = |key: &str| plain(&self.words("").word(key));
            let mut parts = vec![time.to_string(), report.input.display().to_string()];
            parts.extend(report.entry.governing().into_iter().flat_map(|verdict| self.verdict(verdict)));
            parts.extend((!report.faults.is_empty()).then(|| word("register-faulty")));
            parts.extend((report.state == State::Skipped).then(|| format!("({})", word("watch-unchanged"))));
            let _ = stdout().write_all(aligned(&[parts]).as_bytes());
        }
        self.faults(reports);
    }

    /// Under its caption, unless it has no rows.
    pub fn table(&self, table: &Table) {
        let texts = |row: &Vec<Cell>| row.iter().map(|cell| plain(&cell.text)).collect();
        let rows: Vec<Vec<String>> = std::iter::once(&table.header).chain(&table.rows).map(texts).collect();
        if rows.len() > 1 {
            let _ = writeln!(stdout(), "{}\n{}", plain(&table.caption), aligned(&rows));
        }
    }
}

/// The rows are of one length.
fn aligned(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(WIDEST);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let line: String =
            row.iter().zip(&widths).map(|(text, width)| format!("{:width$}  ", text.replace(char::is_control, " "))).collect();
        format!("{}\n", line.trim_end())
    };
    rows.iter().map(line).collect()
}
