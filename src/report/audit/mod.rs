//! An audit as its own document, as a section of the note, as a coloured workbook and as JSON.

mod grid;
mod tables;
mod workbook;

use std::collections::HashMap;

use chrono::NaiveDate;
pub use workbook::write as workbook;

use super::document::{Block, Colour, Document, Style, Text, plain, shade, styled};
use super::templates::Kit;
use super::words::Words;
use super::{json, note};
use crate::audit::{Audit, Compared, Mark, NOT_CHECKED, is_aside, tolerance};
use crate::calc::Status;
use crate::calc::unit::PERCENT;
use crate::message::{CellRef, Finding, Message, Severity};
use crate::study::Study;

/// What every form of the audit draws on. Findings are numbered from 1 in their order.
pub struct View<'a> {
    study: &'a Study,
    figures: &'a [Compared],
    words: &'a Words,
    /// The findings that cite each cell, by index.
    cited: HashMap<&'a CellRef, Vec<usize>>,
}

impl<'a> View<'a> {
    pub fn new(study: &'a Study, audit: &'a Audit, words: &'a Words) -> Self {
        let mut cited: HashMap<&CellRef, Vec<usize>> = HashMap::new();
        for (index, finding) in study.findings.iter().enumerate().filter(|(_, finding)| !is_aside(finding)) {
            finding.cells.iter().for_each(|cell| cited.entry(cell).or_default().push(index));
        }
        Self { study, figures: &audit.figures, words, cited }
    }

    /// One, or the two ends of a range.
    fn figures_at(&self, cell: &CellRef) -> &'a [Compared] {
        let rest = &self.figures[self.figures.partition_point(|figure| figure.cell < *cell)..];
        &rest[..rest.partition_point(|figure| figure.cell == *cell)]
    }

    /// The numbers of the findings that cite any of the cells.
    fn numbers<'c>(&self, cells: impl IntoIterator<Item = &'c CellRef>) -> Vec<usize> {
        let mut numbers: Vec<usize> = cells.into_iter().filter_map(|cell| self.cited.get(cell)).flatten().map(|index| index + 1).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    fn mark(&self, mark: Mark) -> Text {
        self.words.word(&format!("mark-{}", mark.id()))
    }

    fn severity(&self, finding: &Finding) -> Text {
        self.words.word(&format!("severity-{}", finding.severity.id()))
    }

    pub fn conclusion(&self) -> Message {
        let count = |severity: Severity| self.study.findings.iter().filter(|finding| finding.severity == severity).count();
        let (errors, warnings) = (count(Severity::Error), count(Severity::Warning));
        let key = if errors + warnings == 0 { "audit-conclusion-clean" } else { "audit-conclusion" };
        Message::new(key).with("errors", errors).with("warnings", warnings).with("notes", count(Severity::Info))
    }

    /// The blocks of a directive: `@audit` for all, or `@audit PART`.
    pub fn blocks(&self, part: &[&str]) -> Option<Vec<Block>> {
        let words = self.words;
        let is_unchecked = |finding: &Finding| [NOT_CHECKED, "not-read"].contains(&finding.rule);
        Some(match part {
            [] => ["summary", "findings", "unchecked", "figures"].iter().filter_map(|part| self.blocks(&[part])).flatten().collect(),
            ["summary"] => {
                let scope = Message::new(if self.figures.is_empty() { "audit-no-report" } else { "audit-scope" });
                let scope = words.say(&scope.number("tolerance", tolerance(&self.study.site), PERCENT, 1));
                let lead = [Block::Paragraph(styled(words.say(&self.conclusion()), Style::Bold)), Block::Paragraph(scope)];
                lead.into_iter().chain(tables::tally(self)).collect()
            }
            ["findings"] => tables::findings(self, "audit-table-findings", |finding| !is_unchecked(finding)),
            ["unchecked"] => tables::findings(self, "audit-table-unchecked", is_unchecked),
            ["figures"] => tables::figures(self),
            _ => return None,
        })
    }
}

fn shade_of(mark: Mark) -> Option<Colour> {
    match mark {
        Mark::Agrees | Mark::Safe => shade(Status::Pass),
        Mark::Close => Some([0xDC, 0xE8, 0xF7]),
        Mark::Consistent | Mark::Unchecked => Some([0xE6, 0xE6, 0xE6]),
        Mark::Method => shade(Status::NotRun),
        Mark::Inconsistent | Mark::Unconservative | Mark::Differs => shade(Status::Fail),
    }
}

fn shade_by(severity: Severity) -> Option<Colour> {
    match severity {
        Severity::Error => shade(Status::Fail),
        Severity::Warning => shade(Status::NotRun),
        Severity::Info => None,
    }
}

/// No template can hide a finding: those that it does not place end the document.
pub fn compose(view: &View<'_>, kit: &Kit, date: NaiveDate) -> Result<Document, Message> {
    let (site, mut placed) = (&view.study.site, Vec::new());
    let mut context = note::context(site, view.words, date);
    context.insert("has_figures", &!view.figures.is_empty());
    let mut blocks = note::expand(kit, "audit.md", &context, |directive| {
        Ok(match directive {
            ["audit", part @ ..] => {
                placed.push(part.concat());
                view.blocks(part)
            }
            ["basis"] => Some(note::basis::blocks(view.study, view.words)),
            _ => None,
        })
    })?;
    for part in ["findings", "unchecked"].into_iter().filter(|part| placed.iter().all(|placed| !placed.is_empty() && placed != part)) {
        blocks.extend(view.blocks(&[part]).into_iter().flatten());
    }
    note::titled(site, kit, date, blocks)
}

/// results.json, and each figure of the report.
pub fn json(view: &View<'_>, out: &mut dyn std::io::Write) -> serde_json::Result<()> {
    let figure = |figure: &Compared| {
        let is_off = figure.mark >= Mark::Method;
        serde_json::json!({
            "cell": figure.cell.to_string(),
            "what": plain(&view.words.arg(&figure.what)),
            "printed": figure.text,
            "reported": figure.printed.map(|printed| printed.value),
            "calculated": figure.computed,
            "status": figure.mark.id(),
            "side": is_off.then(|| figure.side.id()),
            "changes_verdict": is_off.then(|| figure.turns_verdict()),
            "cause": figure.cause.as_ref().filter(|_| is_off && figure.mark != Mark::Inconsistent).map(|cause| cause.id()),
        })
    };
    json::write(view.study, view.words, true, Some(("figures", view.figures.iter().map(figure).collect())), out)
}
