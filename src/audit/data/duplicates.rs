//! `duplicate` and `copied-row`.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;
use std::sync::Arc;

use super::Inspection;
use crate::message::{Finding, Message, Severity};
use crate::site::Row;
use crate::site::properties::{self, Nature};
use crate::site::schema::{Column, Kind};
use crate::site::sheets::lab;

/// So many measured values are not all equal by chance.
const TELLING: usize = 4;

/// The sets of two or more rows with one key, in the order of the input.
fn alike<'r, K: Hash + Eq>(rows: impl IntoIterator<Item = &'r Row>, key: impl Fn(&'r Row) -> Option<K>) -> Vec<Vec<&'r Row>> {
    let mut groups: HashMap<K, Vec<&Row>> = HashMap::new();
    rows.into_iter().for_each(|row| key(row).into_iter().for_each(|key| groups.entry(key).or_default().push(row)));
    let mut groups: Vec<_> = groups.into_values().filter(|rows| rows.len() > 1).collect();
    groups.sort_by_key(|rows| rows[0].index);
    groups
}

/// The names that the reader refused for being used twice, each with all its rows.
pub fn names(inspection: &mut Inspection<'_>) {
    let refused: HashSet<_> =
        inspection.site.faults.iter().filter(|it| it.message.key == "cell-duplicate").flat_map(|it| &it.cells).collect();
    for table in inspection.site.tables.iter().filter(|_| !refused.is_empty()) {
        let Some(&named) = table.sheet.key.iter().find(|column| column.kind == Kind::Text) else { continue };
        let part = |row: &Row, column: &Column| row.label(column).cloned().or(row.word(column).ok().flatten().map(Arc::from));
        for rows in alike(&table.rows, |row| Some(table.sheet.key.iter().map(|column| part(row, column)).collect::<Vec<_>>())) {
            let cells: Vec<_> = rows.iter().filter_map(|row| row.cell(named)).collect();
            if cells.iter().any(|cell| refused.contains(cell)) {
                let message =
                    Message::new("audit-name-twice").term("column", named.name).with("name", &part(rows[0], named).unwrap_or_default());
                inspection.fault(Finding::new(Severity::Error, message).rule("duplicate").about(&rows[0].name()).at(cells));
            }
        }
    }
}

pub fn samples(inspection: &mut Inspection<'_>) {
    let borehole = |row: &Row| row.label(&lab::BOREHOLE).cloned();
    let namesakes = alike(inspection.samples(), |row| row.label(&lab::SAMPLE));
    let is_shared = |rows: &&Vec<&Row>| rows.iter().any(|row| borehole(row) != borehole(rows[0]));
    // Names restart in a borehole if most of its names are in another too.
    let mut balance: HashMap<_, isize> = HashMap::new();
    inspection.samples().filter(|row| row.label(&lab::SAMPLE).is_some()).for_each(|row| *balance.entry(borehole(row)).or_default() -= 1);
    namesakes.iter().filter(is_shared).flatten().for_each(|row| *balance.entry(borehole(row)).or_default() += 2);
    for rows in &namesakes {
        let placed = rows.iter().copied().filter(|row| borehole(row).is_some() || row.peek(&lab::DEPTH).is_some());
        for rows in alike(placed, |row| Some(borehole(row).filter(|_| balance[&borehole(row)] > 0))) {
            let depths: Vec<f64> = rows.iter().filter_map(|row| row.peek(&lab::DEPTH)).collect();
            let holes: Vec<_> = rows.iter().filter_map(|row| borehole(row)).collect();
            if depths.iter().any(|depth| *depth != depths[0]) || holes.iter().any(|hole| *hole != holes[0]) {
                let finding = Finding::new(Severity::Warning, Message::new("audit-sample-twice")).rule("duplicate").about(&rows[0].name());
                inspection.findings.push(finding.at(rows.iter().filter_map(|row| row.cell(&lab::SAMPLE))));
            }
        }
    }
    let measured = |row: &Row| {
        let all = properties::ALL.iter().filter(|property| property.nature != Nature::Derived);
        let values: Vec<_> = all.filter_map(|property| Some((property.quantity.id, row.peek(&property.column)?.to_bits()))).collect();
        (values.len() >= TELLING).then_some(values)
    };
    for rows in alike(inspection.samples(), measured) {
        let message = Message::new("copied-row").with("count", measured(rows[0]).map_or(0, |values| values.len()));
        let mut finding = Finding::new(Severity::Warning, message).at(rows.iter().map(|row| row.place.clone()));
        finding.subjects = rows.iter().map(|row| row.name()).collect();
        finding.subjects.dedup();
        inspection.findings.push(finding);
    }
}
