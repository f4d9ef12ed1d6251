//! `out-of-range`: an impossible or implausible value, with the likely cause.

use std::collections::HashMap;

use super::{Inspection, is_excluded, typed};
use crate::audit::printed::Printed;
use crate::audit::then;
use crate::calc::unit::*;
use crate::message::{Finding, Message, Severity};
use crate::site::schema::{Column, Kind};
use crate::site::sheets::project;
use crate::site::{Entry, Row, Site, Value};

const RULE: &str = "out-of-range";

fn entries(site: &Site) -> impl Iterator<Item = (&Row, &Entry)> {
    let rows = site.tables.iter().flat_map(|table| &table.rows).filter(|row| !is_excluded(row));
    rows.flat_map(|row| row.entries.iter().map(move |entry| (row, entry))).filter(|(_, entry)| entry.column.kind == Kind::Number)
}

fn is_plausible(column: &Column, value: f64) -> bool {
    let value = value / column.unit.scale;
    [1.0 - 1e-12, 1.0, 1.0 + 1e-12].iter().any(|noise| column.plausible.contains(value * noise) && column.possible.contains(value * noise))
}

/// The first mistake that, undone, leaves a plausible value.
fn likely(column: &Column, printed: &Printed) -> Option<Message> {
    let of_unit: &[(f64, &'static str)] = match column.unit {
        MG_M3 => &[(1.0 / 9.81, "likely-unit-weight"), (0.001, "likely-kg-m3"), (1000.0, "likely-mg-m3")],
        KN_M3 => &[(9.81, "likely-density"), (0.009_81, "likely-kg-m3")],
        PERCENT => &[(100.0, "likely-fraction")],
        ONE => &[(0.01, "likely-percent")],
        MPA => &[(0.001, "likely-kpa")],
        KPA => &[(1000.0, "likely-mpa")],
        M_S2 => &[(9.81, "likely-g")],
        MM => &[(1000.0, "likely-m")],
        M => &[(0.001, "likely-mm")],
        _ => &[],
    };
    let mut mistakes =
        of_unit.iter().chain(&[(0.1, "likely-point"), (10.0, "likely-point"), (0.01, "likely-point"), (-1.0, "likely-sign")]);
    let (factor, key) = mistakes.find(|(factor, _)| is_plausible(column, printed.value * factor))?;
    Some(Message::new(key).with("value", Printed { decimals: 0, ..*printed }.beside(printed.value * factor)))
}

/// Reports the cells that `odd` has a message and a cause for. Those of one column with one cause make one finding.
fn report(inspection: &mut Inspection<'_>, severity: Severity, odd: impl Fn(&Entry) -> Option<(Message, Option<Message>)>) {
    let (mut findings, mut places): (Vec<Finding>, HashMap<_, usize>) = Default::default();
    for (row, entry) in entries(inspection.site) {
        let Some((message, cause)) = odd(entry) else { continue };
        let place = *places.entry((&entry.cell.sheet, entry.column.name, cause.as_ref().map(|cause| cause.key))).or_insert(findings.len());
        if place == findings.len() {
            let finding = Finding::new(severity, then(message, cause)).rule(RULE);
            findings.push(if row.sheet == &project::SHEET { finding } else { finding.about(&row.name()) });
        }
        findings[place].cells.push(entry.cell.clone());
    }
    for finding in findings {
        let more = (finding.cells.len() > 1).then(|| Message::new("audit-cells-alike").with("count", finding.cells.len()));
        inspection.fault(Finding { message: then(finding.message, more), ..finding });
    }
}

pub fn impossible(inspection: &mut Inspection<'_>) {
    let is_of_range = |fault: &&Finding| ["cell-out-of-range", "cell-not-positive"].contains(&fault.message.key);
    let faults: HashMap<_, _> = inspection.site.faults.iter().filter(is_of_range).filter_map(|it| Some((it.cells.first()?, it))).collect();
    report(inspection, Severity::Error, |entry| {
        let Value::Bad(text) = &entry.value else { return None };
        let message = faults.get(&entry.cell)?.message.clone();
        Some((message, Printed::readings(text, entry.column.unit).first().and_then(|printed| likely(entry.column, printed))))
    });
}

/// A zero means that there is none of the thing.
pub fn implausible(inspection: &mut Inspection<'_>) {
    report(inspection, Severity::Warning, |entry| {
        let column = entry.column;
        let printed = typed(entry).filter(|printed| printed.value != 0.0 && !is_plausible(column, printed.value))?;
        let limit = |limit: f64| Printed { decimals: 0, ..printed }.beside(limit * column.unit.scale);
        let message = Message::new("audit-implausible").term("column", column.name).with("value", printed.arg());
        Some((message.with("low", limit(column.plausible.low)).with("high", limit(column.plausible.high)), likely(column, &printed)))
    });
}
