//! Does a report follow from its data? Rules over the site and its results. No conflict is settled: both values are given.

mod cause;
mod data;
mod figure;
mod printed;
mod reported;
mod responses;
mod summary;
#[cfg(test)]
mod tests;
mod variant;

pub use figure::{Compared, Mark};

use crate::message::{Finding, Message, Severity};
use crate::site::Site;
use crate::site::sheets::project;
use crate::study::Study;

/// The rule of whatever the audit could not check.
pub const NOT_CHECKED: &str = "not-checked";

#[derive(Default)]
pub struct Audit {
    /// Every figure of the report, by its cell.
    pub figures: Vec<Compared>,
    /// The audit's own and the study's, those that matter most first.
    pub findings: Vec<Finding>,
    /// Cells of the report that cannot be read.
    faults: Vec<Finding>,
}

impl Audit {
    pub fn of(study: &Study) -> Self {
        let mut audit = Self::default();
        summary::compare(study, &mut audit);
        reported::compare(study, &mut audit);
        let mut standing = study.findings.clone();
        let of_data = data::findings(study, &mut standing);
        let of_figures = figure::findings(&audit.figures);
        let (bad_cells, rest): (Vec<_>, Vec<_>) = standing.into_iter().partition(|finding| study.site.faults.contains(finding));
        let mut findings = [bad_cells, audit.faults.clone(), of_figures, of_data, audit.findings, rest].concat();
        responses::apply(&study.site, &audit.faults, &mut findings);
        findings.sort_by_key(|finding| finding.severity);
        audit.figures.sort_by(|a, b| a.cell.cmp(&b.cell));
        Self { findings, ..audit }
    }
}

/// The study of a site and its audit, whose findings become the study's.
pub fn audited(site: Site) -> (Study, Audit) {
    let mut study = Study::new(site);
    let audit = Audit::of(&study);
    study.findings.clone_from(&audit.findings);
    study.site.faults.extend(audit.faults.iter().cloned());
    (study, audit)
}

/// Whether a finding is a note on the audit's own reach, which a summary of the checks can do without.
pub fn is_aside(finding: &Finding) -> bool {
    finding.severity == Severity::Info && [NOT_CHECKED, "few-tests", "reported-close", "depth-from-base"].contains(&finding.rule)
}

/// The relative difference up to which a figure is close.
pub fn tolerance(site: &Site) -> f64 {
    let column = &project::AUDIT_TOLERANCE;
    let preset = if let crate::site::schema::Preset::Number(value) = column.preset { value * column.unit.scale } else { 0.0 };
    site.project().peek(column).unwrap_or(preset)
}

/// One sentence after another.
fn then(first: Message, next: impl Into<Option<Message>>) -> Message {
    match next.into() {
        Some(next) => Message::new("audit-then").with("first", first).with("next", next),
        None => first,
    }
}
