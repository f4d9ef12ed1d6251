//! A table's headers as its fields, and a list of those that were not read.

use std::collections::{BTreeMap, HashSet};

use super::field::{Field, Heading, Span};
use super::grid::{Grid, Line, Raw};
use super::header::{self, INTERVAL};
use super::layout::Head;
use super::mapping::{self, Mapping};
use super::names;
use super::number::Signs;
use crate::message::{CellRef, Message, Severity};
use crate::site::Site;
use crate::site::schema::Sheet;
use crate::site::sheets::{lab, oedometer, spt, strata};

/// The decimal signs that a sheet shows. A file split by `;` is from a computer that writes decimal commas.
pub fn signs(grid: &Grid) -> Signs {
    let signs = Signs::of(grid.lines.iter().flat_map(|line| &line.cells).filter_map(|cell| cell.1.as_text()));
    Signs { comma: signs.comma || (grid.separator == Some(b';') && !signs.point), ..signs }
}

fn unread(sheet: &'static Sheet, text: &str, cell: CellRef, site: &mut Site) {
    let name = header::without_unit(text);
    if names::words(&name).all(|word| names::is_of("remark", word) || names::is_of("filler", word)) {
        return site.tell(Severity::Info, "not-read", Message::new("column-not-read").with("name", text), [cell]);
    }
    let message = Message::new("input-column-not-read").with("name", text).term("nearest", names::nearest_column(&name, sheet));
    site.tell(Severity::Warning, "not-read", message, [cell]);
}

/// What a header means, by the user's word or else our own; `None` if it is not to be read.
pub fn heading(sheet: &'static Sheet, cells: &[String], cell: CellRef, mappings: &[&Mapping], site: &mut Site) -> Option<Heading> {
    let text = cells.join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
    let mapping = mapping::of_header(mappings, cells, Some(cell.column));
    let header = match mapping {
        Some(mapping) if mapping.ignores() => return None,
        Some(mapping) => mapping.header(sheet, cells),
        None => header::parse(sheet, cells),
    };
    match (&header, mapping) {
        (None, Some(mapping)) => {
            let message = Message::new("input-column-not-read").with("name", mapping.means.as_str());
            site.fault(&mapping.cell, message.term("nearest", names::nearest_column(&mapping.means, sheet)));
        }
        (None, None) => unread(sheet, &text, cell.clone(), site),
        _ => {}
    }
    Some(Heading { header: header?, text, cell, is_mapped: mapping.is_some_and(Mapping::has_unit) })
}

/// A column given twice is never half read. On Lab, columns that say which test they are from are no repeats.
pub fn tell_apart(sheet: &Sheet, headings: &[Heading], fields: &mut [Field], site: &mut Site) {
    for (index, (heading, field)) in headings.iter().zip(fields).enumerate() {
        let alike: Vec<_> = headings.iter().enumerate().filter(|(at, other)| *at != index && other.header.column == field.column).collect();
        let test = &heading.header.test;
        if sheet == &lab::SHEET && field.is_measured() && alike.iter().all(|(_, other)| other.header.test != *test) {
            // The words that all of them start with tell nothing.
            let shared =
                |other: &Heading| test.split(' ').zip(other.header.test.split(' ')).take_while(|(own, other)| own == other).count();
            let own =
                alike.iter().map(|(_, other)| shared(other)).min().map(|shared| test.split(' ').skip(shared).collect::<Vec<_>>().join(" "));
            field.test = own.filter(|own| !own.is_empty()).map(Into::into);
        } else if let Some((first, _)) = alike.first() {
            field.is_twice = true;
            if *first < index {
                site.fault(&field.cell, Message::new("header-twice").term("column", field.column.name));
            }
        }
    }
}

pub struct Source<'a> {
    pub grid: &'a Grid,
    pub sheet: &'static Sheet,
    pub mappings: &'a [&'a Mapping],
    pub signs: Signs,
    /// Names that only look like the label of a row of averages.
    pub owners: &'a HashSet<String>,
}

impl Source<'_> {
    pub fn headings(&self, heads: &[Head], body: &[Line], site: &mut Site) -> Vec<Heading> {
        let mut filled = BTreeMap::new();
        for (line, cell) in body.iter().flat_map(|line| line.cells.iter().map(move |cell| (line, cell))) {
            filled.entry(cell.0).or_insert(line.row);
        }
        let mut headings = Vec::new();
        for head in heads {
            let (cell, is_filled) = (self.grid.cell(head.row, head.column), filled.remove(&head.column).is_some());
            let found = heading(self.sheet, &head.cells, cell, self.mappings, site);
            // An empty column cannot contradict another.
            headings.extend(found.filter(|found| is_filled || found.header.column.required));
        }
        if !filled.is_empty() {
            let cells = filled.iter().take(10).map(|(&column, &row)| self.grid.cell(row, column));
            site.tell(Severity::Warning, "not-read", Message::new("input-no-heading"), cells);
        }
        let columns: Vec<_> = headings.iter().map(|heading| heading.header.column).collect();
        headings.retain(|Heading { header, text, cell, .. }| {
            let is_alone = header.is_tentative && columns.iter().filter(|column| **column == header.column).count() == 1;
            let is_spare = header.column == &INTERVAL && columns.contains(&&strata::BOTTOM);
            if is_alone || is_spare {
                unread(self.sheet, text, cell.clone(), site);
            }
            !is_alone && !is_spare
        });
        headings
    }

    pub fn fields(&self, headings: &[Heading], rows: &[&Line], site: &mut Site) -> Vec<Field> {
        let field = |heading: &Heading| {
            let values: Vec<&Raw> = rows.iter().filter_map(|line| line.at(heading.cell.column)).collect();
            Field::new(heading, &values, self.signs, site)
        };
        let mut fields: Vec<Field> = headings.iter().map(field).collect();
        tell_apart(self.sheet, headings, &mut fields, site);
        let mut bottom = None;
        for field in &mut fields {
            if field.column == &INTERVAL {
                (field.column, field.span) = (&strata::BOTTOM, Span::Bottom);
                bottom = Some(field.clone());
                (field.column, field.span) = (&strata::TOP, Span::Top);
            } else if [&lab::DEPTH, &oedometer::DEPTH].contains(&field.column) {
                field.span = Span::Middle;
            } else if field.column == &spt::DEPTH {
                field.span = Span::Start;
            }
        }
        fields.extend(bottom);
        fields
    }
}
