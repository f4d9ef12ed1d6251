//! Faults that only show between rows: references to nothing, names used twice, strata upside down.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::names::lookalike;
use crate::message::{Message, Severity};
use crate::site::schema::{Column, Kind, Sheet};
use crate::site::sheets::{self, lab, soils, strata};
use crate::site::{Site, Value};

pub fn references(site: &mut Site) {
    let declared = site.rows(&soils::SHEET).iter().filter_map(|row| row.label(&soils::SOIL).cloned()).collect();
    respell(site, &strata::SHEET, &strata::SOIL, &declared);
    let known: HashMap<&str, HashSet<Arc<str>>> = sheets::ALL.iter().map(|sheet| (sheet.name, names(site, sheet))).collect();
    for &sheet in sheets::ALL {
        for column in sheet.own_columns {
            let Kind::Reference(target) = column.kind else { continue };
            respell(site, sheet, column, &known[target]);
            let is_known = |name: &str| known[target].contains(name);
            for index in 0..site.rows(sheet).len() {
                if let Ok(Some(typed)) = site.rows(sheet)[index].text(column)
                    && let Some(name) = column.names(typed, is_known).into_iter().find(|name| !is_known(name))
                {
                    let message = Message::new("cell-unknown-name").with("found", name).term("sheet", target);
                    spoil(site, sheet, index, column, message);
                }
            }
        }
        duplicates(site, sheet);
    }
    for index in 0..site.rows(&strata::SHEET).len() {
        let row = &site.rows(&strata::SHEET)[index];
        if let (Ok(Some(top)), Ok(Some(bottom))) = (row.given(&strata::TOP), row.given(&strata::BOTTOM))
            && bottom.value < top.value
        {
            let message = Message::new("cell-bottom-above-top").with("found", bottom.value.to_string()).with("top", top.value.to_string());
            spoil(site, &strata::SHEET, index, &strata::BOTTOM, message);
        }
    }
    site.index();
}

/// `С-1` in Cyrillic is the borehole `C-1`, where no other is spelled so.
fn respell(site: &mut Site, sheet: &Sheet, column: &'static Column, known: &HashSet<Arc<str>>) {
    let (mut alike, mut told) = (None, HashSet::new());
    for index in 0..site.rows(sheet).len() {
        let row = &mut site.rows_mut(sheet)[index];
        let Some(typed) = row.text(column).ok().flatten().filter(|typed| !known.contains(*typed)).cloned() else { continue };
        let alike: &HashMap<String, Option<&Arc<str>>> = alike.get_or_insert_with(|| {
            let mut alike = HashMap::new();
            for name in known {
                alike.entry(lookalike(name)).and_modify(|only| *only = None).or_insert(Some(name));
            }
            alike
        });
        let Some(&Some(name)) = alike.get(&lookalike(&typed)) else { continue };
        row.set(column, Value::Text(name.clone()));
        let (cell, message) = (row.cell(column), Message::new("input-respelled").with("found", &typed).with("name", name));
        if told.insert(typed) {
            site.tell(Severity::Info, "cell-assumed", message, cell);
        }
    }
}

/// The names that a reference to the sheet may use. A soil needs no row of its own in Soils.
fn names(site: &Site, sheet: &Sheet) -> HashSet<Arc<str>> {
    let of = |sheet: &Sheet, column: &'static Column| site.rows(sheet).iter().filter_map(move |row| row.label(column).cloned());
    let mut names: HashSet<_> = of(sheet, sheet.own_columns[0]).collect();
    if sheet == &soils::SHEET && names.is_empty() {
        names.extend(of(&lab::SHEET, &lab::SOIL));
    }
    if sheet == &soils::SHEET {
        names.extend(of(&strata::SHEET, &strata::SOIL));
    }
    names
}

fn duplicates(site: &mut Site, sheet: &'static Sheet) {
    let mut first = HashMap::new();
    for index in 0..site.rows(sheet).len() {
        let row = &site.rows(sheet)[index];
        if sheet.key.is_empty() || row.identified().is_err() {
            continue;
        }
        let part = |column: &&Column| row.label(column).cloned().or(row.word(column).ok().flatten().map(Arc::from));
        let earlier = *first.entry(sheet.key.iter().map(part).collect::<Vec<_>>()).or_insert(index);
        if let Some(column) = sheet.key.iter().find(|column| column.kind == Kind::Text).filter(|_| earlier != index) {
            let found = row.label(column).cloned().unwrap_or_default();
            let message = Message::new("cell-duplicate").with("found", &found).with("first", &site.rows(sheet)[earlier].place);
            spoil(site, sheet, index, column, message);
        }
    }
}

fn spoil(site: &mut Site, sheet: &Sheet, index: usize, column: &'static Column, message: Message) {
    let row = &mut site.rows_mut(sheet)[index];
    let (cell, typed) = (row.cell(column).unwrap_or_else(|| row.place.clone()), row.label(column).cloned().unwrap_or_default());
    row.set(column, Value::Bad(typed));
    if !site.faults.last().is_some_and(|last| last.cells.contains(&cell)) {
        site.fault(&cell, message);
    }
}
