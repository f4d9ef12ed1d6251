//! The data against itself. A cell that one rule has faulted is left alone by those that follow.

mod duplicates;
mod ranges;
mod rows;
mod soils;
mod strata;

use std::collections::HashSet;

pub use rows::{derived, derived_span};
pub use soils::{Test, tests};

use super::printed::Printed;
use crate::message::{CellRef, Finding};
use crate::site::sheets::lab;
use crate::site::{Entry, Row, Site, Value};
use crate::study::Study;

struct Inspection<'s> {
    study: &'s Study,
    site: &'s Site,
    tolerance: f64,
    findings: Vec<Finding>,
    faulted: HashSet<CellRef>,
}

impl<'s> Inspection<'s> {
    /// A finding that accounts for whatever else is odd about its cells.
    fn fault(&mut self, finding: Finding) {
        self.faulted.extend(finding.cells.iter().cloned());
        self.findings.push(finding);
    }

    fn samples(&self) -> impl Iterator<Item = &'s Row> + use<'s> {
        self.site.rows(&lab::SHEET).iter().filter(|row| !is_excluded(row))
    }
}

fn is_excluded(row: &Row) -> bool {
    row.entry(&lab::EXCLUDE).is_some()
}

/// A number of the input with the precision that it was typed to.
pub fn typed(entry: &Entry) -> Option<Printed> {
    let Value::Number(value) = entry.value else { return None };
    let unit = entry.column.unit;
    let decimals = entry.decimals.map_or(12, |shown| i32::from(shown.count) + (unit.scale / shown.scale).log10().round() as i32);
    // A density or a ratio is never given in whole numbers: a spreadsheet has dropped the zeros of 2.00.
    let is_fine = unit == crate::calc::unit::ONE || unit == crate::calc::unit::MG_M3;
    Some(Printed { value, unit, decimals: if is_fine && decimals == 0 { 2 } else { decimals } })
}

/// The findings on the data. Those of the reader that a rule restates more fully are taken out of `standing`.
pub fn findings(study: &Study, standing: &mut Vec<Finding>) -> Vec<Finding> {
    let site = &study.site;
    let mut inspection = Inspection { study, site, tolerance: super::tolerance(site), findings: Vec::new(), faulted: HashSet::new() };
    ranges::impossible(&mut inspection);
    duplicates::names(&mut inspection);
    let restated = |finding: &Finding| site.faults.contains(finding) && finding.cells.iter().any(|cell| inspection.faulted.contains(cell));
    standing.retain(|finding| !restated(finding));
    let rules = [ranges::implausible, rows::inspect, rows::compaction, strata::logs, strata::samples, duplicates::samples, soils::inspect];
    rules.into_iter().for_each(|rule| rule(&mut inspection));
    inspection.findings
}
