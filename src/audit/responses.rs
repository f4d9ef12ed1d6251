//! The engineer's answers. An answered finding prints with its answer and counts as a note.

use super::then;
use crate::message::{Finding, Message, Severity};
use crate::site::sheets::responses;
use crate::site::{Row, Site};

/// A bad cell cannot be answered: it must be mended.
pub fn apply(site: &Site, unreadable: &[Finding], findings: &mut Vec<Finding>) {
    let is_fault = |finding: &Finding| {
        finding.severity == Severity::Error
            && site.faults.iter().chain(unreadable).any(|fault| fault.cells.first().is_some_and(|cell| finding.cells.contains(cell)))
    };
    let mut unused = Vec::new();
    for row in site.rows(&responses::SHEET) {
        let (Ok(Some(rule)), Ok(Some(reason))) = (row.text(&responses::RULE), row.text(&responses::REASON)) else { continue };
        let answer = match row.label(&responses::BY) {
            Some(by) => Message::new("audit-answered-by").with("by", by),
            None => Message::new("audit-answered"),
        };
        let mut is_used = false;
        for finding in findings.iter_mut().filter(|it| it.rule.eq_ignore_ascii_case(rule) && concerns(row, it) && !is_fault(it)) {
            finding.message = then(finding.message.clone(), answer.clone().with("reason", reason));
            (finding.severity, is_used) = (Severity::Info, true);
        }
        if !is_used {
            unused.push(Finding::new(Severity::Info, Message::new("response-unused").with("rule", rule)).at([row.place.clone()]));
        }
    }
    findings.extend(unused);
}

/// A response with no subject answers every finding of its rule. A subject may also be a cell.
fn concerns(response: &Row, finding: &Finding) -> bool {
    let plain = |text: &str| text.replace('\'', "").to_lowercase();
    response.label(&responses::SUBJECT).is_none_or(|subject| {
        let names = finding.subjects.iter().map(|name| plain(name)).chain(finding.cells.iter().map(|cell| plain(&cell.to_string())));
        names.into_iter().any(|name| name == plain(subject))
    })
}
