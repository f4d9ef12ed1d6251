//! The sheet `Columns`, on which a user says what a sheet or a header of theirs means.

use std::cell::Cell;

use super::grid::Grid;
use super::header::{self, Header};
use super::layout::Layout;
use super::names::{self, key};
use crate::message::{CellRef, Message, column_letters};
use crate::site::Site;
use crate::site::schema::{Column, Sheet, text};

static COLUMNS: [Column; 4] = [text("Sheet"), text("Header"), text("Means"), text("Unit")];
pub static SHEET: Sheet =
    Sheet { name: "Columns", own_columns: &[&COLUMNS[0], &COLUMNS[1], &COLUMNS[2], &COLUMNS[3]], key: &[], has_properties: false };

/// One row of it. Any part may be empty.
pub struct Mapping {
    sheet: String,
    header: String,
    pub means: String,
    unit: String,
    pub cell: CellRef,
    is_used: Cell<bool>,
}

pub fn read(grid: &Grid, site: &mut Site) -> Vec<Mapping> {
    let Some(layout) = Layout::all(grid, &SHEET, &[]).into_iter().next() else {
        site.fault(&grid.cell(0, 0), Message::new("input-no-header").term("sheet", SHEET.name));
        return Vec::new();
    };
    let index = |column| layout.heads.iter().find(|head| header::parse(&SHEET, &head.cells).is_some_and(|found| found.column == column));
    let indices = COLUMNS.each_ref().map(|column| index(column).map(|head| head.column));
    let mapping = |line: &super::grid::Line| {
        let [sheet, header, means, unit] =
            indices.map(|index| index.and_then(|index| line.at(index)).map_or(String::new(), |raw| raw.shown().to_string()));
        Mapping { sheet, header, means, unit, cell: grid.cell(line.row, line.cells[0].0), is_used: Cell::new(false) }
    };
    layout.body.iter().map(mapping).collect()
}

/// The rows that speak of a sheet, by its name as typed or as we know it.
pub fn of_sheet<'a>(all: &'a [Mapping], name: &str) -> Vec<&'a Mapping> {
    let same = |typed: &str| key(typed) == key(name) || names::sheet(typed).is_some_and(|known| Some(known) == names::sheet(name));
    all.iter().filter(|mapping| mapping.sheet.is_empty() || same(&mapping.sheet)).collect()
}

/// The row that says what the whole sheet is.
pub fn whole<'a>(mappings: &[&'a Mapping]) -> Option<&'a Mapping> {
    let found = mappings.iter().find(|mapping| mapping.header.is_empty() && !mapping.sheet.is_empty());
    found.inspect(|mapping| mapping.is_used.set(true)).copied()
}

/// The row for a column: by all of its header, by its letter, or by its lowest cells.
pub fn of_header<'a>(mappings: &[&'a Mapping], cells: &[String], letter: Option<u32>) -> Option<&'a Mapping> {
    let names = |from: usize, typed: &str| {
        let bare: String = cells[from..].iter().map(|text| header::without_unit(text)).collect();
        !key(typed).is_empty() && [cells[from..].concat(), bare].iter().any(|text| key(text) == key(typed))
    };
    let by_text = |from: usize| mappings.iter().find(|mapping| names(from, &mapping.header));
    let by_letter =
        || mappings.iter().find(|mapping| letter.is_some_and(|letter| mapping.header == format!("{0}:{0}", column_letters(letter))));
    by_letter().or_else(|| (0..cells.len()).find_map(by_text)).copied()
}

impl Mapping {
    pub fn ignores(&self) -> bool {
        self.is_used.set(true);
        names::is(&self.means, "ignore") || self.means == "-"
    }

    pub fn has_sheet(&self) -> bool {
        !self.sheet.is_empty()
    }

    pub fn has_unit(&self) -> bool {
        !self.unit.is_empty()
    }

    /// The header that `cells` become.
    pub fn header(&self, sheet: &'static Sheet, cells: &[String]) -> Option<Header> {
        let mut said = if self.means.is_empty() { cells.to_vec() } else { vec![self.means.clone()] };
        let unit = if self.has_unit() { Some(&*self.unit) } else { header::unit_of(&said).or(header::unit_of(cells)) }
            .map(|unit| format!("[{unit}]"));
        said.extend(unit);
        let header = header::parse(sheet, &said)?;
        let test = if header.test.is_empty() { header::without_unit(&self.header).trim().into() } else { header.test.clone() };
        Some(Header { test, is_tentative: false, ..header })
    }
}

/// A row that matched nothing is a reference to nothing.
pub fn report_unused(all: &[Mapping], site: &mut Site) {
    for mapping in all.iter().filter(|mapping| !mapping.is_used.get()) {
        let name = if mapping.header.is_empty() { &mapping.sheet } else { &mapping.header };
        site.fault(&mapping.cell, Message::new("input-mapping-unused").with("name", name.as_str()));
    }
}
