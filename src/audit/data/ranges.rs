//! `out-of-range`: an impossible or implausible value, with the likely cause.

use std::collections::HashMap;

use super::{Inspection, is_excluded, typed};
use crate::audit::printed::Printed;
use crate::audit::then;
use crate::calc::unit::*;
use crate::message::{Arg, Finding, Message, Severity};
use crate::site::schema::{Column, Kind};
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

fn about(finding: Finding, row: &Row) -> Finding {
    if row.sheet == &crate::site::sheets::project::SHEET { finding } else { finding.about(&row.name()) }
}

pub fn impossible(inspection: &mut Inspection<'_>) {
    let is_of_range = |fault: &&Finding| ["cell-out-of-range", "cell-not-positive"].contains(&fault.message.key);
    let faults: HashMap<_, _> = inspection.site.faults.iter().filter(is_of_range).filter_map(|it| Some((it.cells.first()?, it))).collect();
    for (row, entry) in entries(inspection.site) {
        if let (Value::Bad(text), Some(fault)) = (&entry.value, faults.get(&entry.cell)) {
            let cause = Printed::readings(text, entry.column.unit).first().and_then(|printed| likely(entry.column, printed));
            inspection
                .fault(about(Finding::new(Severity::Error, then(fault.message.clone(), cause)).rule(RULE).at([entry.cell.clone()]), row));
        }
    }
}

/// The cells of one column that have one cause make one finding. A zero means that there is none of the thing.
pub fn implausible(inspection: &mut Inspection<'_>) {
    let (mut groups, mut places): (Vec<(Finding, usize)>, HashMap<_, usize>) = Default::default();
    for (row, entry) in entries(inspection.site) {
        let column = entry.column;
        let Some(printed) = typed(entry).filter(|printed| printed.value != 0.0 && !is_plausible(column, printed.value)) else { continue };
        let cause = likely(column, &printed);
        let place = *places.entry((&entry.cell.sheet, column.name, cause.as_ref().map(|cause| cause.key))).or_insert(groups.len());
        if place == groups.len() {
            let limit = |limit: f64| -> Arg { Printed { decimals: 0, ..printed }.beside(limit * column.unit.scale) };
            let message = Message::new("audit-implausible").term("column", column.name).with("value", printed.arg());
            let message = message.with("low", limit(column.plausible.low)).with("high", limit(column.plausible.high));
            groups.push((about(Finding::new(Severity::Warning, then(message, cause)).rule(RULE), row), 0));
        }
        groups[place].0.cells.push(entry.cell.clone());
        groups[place].1 += 1;
    }
    for (finding, count) in groups {
        let more = (count > 1).then(|| Message::new("audit-cells-alike").with("count", count));
        inspection.fault(Finding { message: then(finding.message, more), ..finding });
    }
}
