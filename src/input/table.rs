//! A grid as the rows of one sheet of the schema.

use super::cell;
use super::grid::{Grid, Raw};
use super::header::{self, Header};
use crate::message::{CellRef, Finding, Message, Severity};
use crate::site::schema::Sheet;
use crate::site::{Decimals, Entry, Site, Value, sheets};

pub fn fault(site: &mut Site, cell: &CellRef, message: Message) {
    site.faults.push(Finding::new(Severity::Error, message).rule("bad-cell").at([cell.clone()]));
}

fn unread(site: &mut Site, key: &'static str, name: &str, cell: CellRef) {
    site.findings.push(Finding::new(Severity::Warning, Message::new(key).with("name", name)).rule("not-read").at([cell]));
}

pub fn read(grid: &Grid, site: &mut Site) {
    match header::sheet(&grid.name) {
        _ if grid.lines.is_empty() => {}
        _ if super::reported::is_pasted(grid) => site.pasted.push(super::reported::pasted(grid)),
        Some(sheet) if sheet == &sheets::project::SHEET => settings(grid, site),
        Some(sheet) => rows(grid, sheet, site),
        None => unread(site, "sheet-not-read", &grid.name, grid.cell(0, 0)),
    }
}

fn heading(sheet: &'static Sheet, raw: &Raw, cell: CellRef, taken: &[&Header], site: &mut Site) -> Option<Header> {
    let Some(mut header) = header::parse(sheet, &raw.shown()) else {
        unread(site, "column-not-read", &raw.shown(), cell);
        return None;
    };
    if taken.iter().any(|other| other.column == header.column) {
        header.unit = Err(Message::new("header-twice").term("column", header.column.name));
    }
    if let Err(message) = &header.unit {
        fault(site, &cell, message.clone());
    }
    Some(header)
}

/// A bad value replaces a good one, so that a column given twice is never half read.
fn enter(entries: &mut Vec<Entry>, header: &Header, raw: &Raw, cell: CellRef, site: &mut Site) {
    let parsed = header.unit.as_ref().ok().map(|&unit| cell::parse(raw, header.column, unit));
    let value = parsed.and_then(|parsed| parsed.map_err(|message| fault(site, &cell, message)).ok());
    entries.retain(|entry| entry.column != header.column);
    let scale = if matches!(raw, Raw::Percent(..)) { 0.01 } else { header.unit.as_ref().map_or(1.0, |unit| unit.scale) };
    let decimals = matches!(value, Some(Value::Number(_))).then(|| Decimals { count: cell::decimals(&raw.printed()), scale });
    entries.push(Entry { column: header.column, value: value.unwrap_or_else(|| Value::Bad(raw.shown())), cell, decimals });
}

fn settings(grid: &Grid, site: &mut Site) {
    let sheet = &sheets::project::SHEET;
    let (mut headers, mut entries) = (Vec::new(), Vec::new());
    for line in &grid.lines {
        let (column, name) = &line.cells[0];
        let Some(raw) = line.at(column + 1).filter(|_| !header::same(&name.shown(), "Setting")) else { continue };
        if let Some(header) = heading(sheet, name, grid.cell(line.row, *column), &headers.iter().collect::<Vec<_>>(), site) {
            enter(&mut entries, &header, raw, grid.cell(line.row, column + 1), site);
            headers.push(header);
        }
    }
    site.rows_mut(sheet)[0].entries = entries;
}

fn rows(grid: &Grid, sheet: &'static Sheet, site: &mut Site) {
    let mut headers: Vec<(u32, Header)> = Vec::new();
    for (column, raw) in &grid.lines[0].cells {
        let taken: Vec<&Header> = headers.iter().map(|(_, header)| header).collect();
        let header = heading(sheet, raw, grid.cell(grid.lines[0].row, *column), &taken, site);
        headers.extend(header.map(|header| (*column, header)));
    }
    for line in &grid.lines[1..] {
        let mut entries = Vec::new();
        for (column, header) in &headers {
            if let Some(raw) = line.at(*column) {
                enter(&mut entries, header, raw, grid.cell(line.row, *column), site);
            }
        }
        if entries.is_empty() {
            continue;
        }
        for column in sheet.own_columns.iter().filter(|column| column.required) {
            if entries.iter().any(|entry| entry.column == *column) {
                continue;
            }
            let above = site.rows(sheet).last().and_then(|row| row.entry(column)).filter(|_| column.owner).cloned();
            entries.push(above.unwrap_or_else(|| {
                let cell = grid.cell(line.row, headers.iter().find(|(_, header)| header.column == *column).map_or(0, |found| found.0));
                fault(site, &cell, Message::new("cell-blank").term("column", column.name));
                Entry { column, value: Value::Bad("".into()), cell, decimals: None }
            }));
        }
        site.push(sheet, grid.cell(line.row, headers[0].0), entries);
    }
}
