//! What the terminal shows. A closed pipe is no error.

use std::io::{Write, stderr, stdout};

use indicatif::{ProgressBar, ProgressStyle};

use super::Exit;
use crate::batch::Report;
use crate::calc::Status;
use crate::message::Message;
use crate::report::document::plain;
use crate::report::templates::Templates;
use crate::report::words::Words;

/// With more workbooks than this, each shows only its governing check.
const FEW: usize = 3;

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
        static BUILT_IN: std::sync::LazyLock<Templates> = std::sync::LazyLock::new(Templates::built_in);
        let language = if language.is_empty() { self.language } else { language };
        &self.templates.kit(language).or_else(|_| BUILT_IN.kit(language)).expect("the built-in templates are sound").words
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

    pub fn faults(&self, reports: &[Report]) {
        for report in reports {
            for (cell, message) in &report.faults {
                let cell = cell.as_ref().map_or(String::new(), |cell| format!("{cell}: "));
                let _ = writeln!(stderr(), "{}: {cell}{}", report.input.display(), self.words(report.language).plain(message));
            }
        }
    }

    pub fn verdicts(&self, reports: &[Report]) {
        let words = self.words("");
        let mut rows = vec![
            ["head-workbook", "head-check", "head-subject", "head-case", "head-utilisation", "head-verdict"]
                .map(|key| plain(&words.word(key))),
        ];
        for report in reports {
            let rank = |status: Status, utilisation: Option<f64>| (status, utilisation.unwrap_or(f64::MAX).max(0.0).to_bits());
            let worst = report.verdicts.iter().rev().max_by_key(|verdict| rank(verdict.status, verdict.utilisation));
            let shown: Vec<_> = if reports.len() > FEW { worst.into_iter().collect() } else { report.verdicts.iter().collect() };
            let mut name = report.input.display().to_string();
            for verdict in shown {
                let (case, ratio) = (verdict.case.as_deref().unwrap_or_default().into(), words.ratio(verdict.utilisation, verdict.status));
                let title = plain(&words.title(verdict.check));
                rows.push([std::mem::take(&mut name), title, verdict.subject.to_string(), case, ratio, words.verdict(verdict.status)]);
            }
        }
        let widths: Vec<usize> = (0..6).map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)).collect();
        for row in rows.iter().filter(|_| rows.len() > 1) {
            let line: String =
                row.iter().zip(&widths).map(|(text, width)| format!("{:width$}  ", text.replace(char::is_control, " "))).collect();
            let _ = writeln!(stdout(), "{}", line.trim_end());
        }
    }
}
