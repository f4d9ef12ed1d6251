//! The Project sheet: a setting's name and its value on each row.

use super::field::Field;
use super::fields::{self, Source};
use super::grid::{Line, Raw};
use super::layout::{Layout, named_columns};
use super::{names, units};
use crate::message::CellRef;
use crate::site::Site;

/// A setting's name, with its unit if that has a cell of its own; the name's cell; the value's cell.
type Pair<'a> = (Vec<String>, CellRef, CellRef, &'a Raw);

/// Whether a line is the header `Setting | Value`, and if so in which columns those are.
pub fn header(line: &Line) -> Option<[u32; 2]> {
    let find = |word| line.cells.iter().find(|cell| cell.1.as_text().is_some_and(|text| names::is(text, word))).map(|cell| cell.0);
    Some([find("setting")?, find("value")?])
}

fn down<'a>(source: &Source<'a>) -> Vec<Pair<'a>> {
    let grid = source.grid;
    let start = grid.lines.iter().position(|line| header(line).is_some());
    let columns = start.and_then(|start| header(&grid.lines[start]));
    let is_unit = |raw: &Raw| raw.is_wording() && raw.as_text().is_some_and(units::is_unit);
    let pair = |line: &'a Line| {
        let first = || line.cells.iter().find(|cell| cell.1.is_wording()).map(|cell| cell.0);
        let name = columns.map(|columns| columns[0]).or_else(first)?;
        let after: Vec<_> = line.cells.iter().filter(|cell| cell.0 > name).collect();
        let next = || after.iter().find(|cell| !is_unit(&cell.1)).or(after.first()).map(|cell| cell.0);
        let value = columns.map(|columns| columns[1]).or_else(next)?;
        let unit = after.iter().find(|cell| cell.0 != value && is_unit(&cell.1)).map(|cell| format!("[{}]", cell.1.shown()));
        let cells = std::iter::once(line.at(name)?.shown().to_string()).chain(unit).collect();
        Some((cells, grid.cell(line.row, name), grid.cell(line.row, value), line.at(value)?))
    };
    grid.lines[start.map_or(0, |start| start + 1)..].iter().filter_map(pair).collect()
}

/// The settings as a header with one row under it.
fn across<'a>(source: &Source<'a>) -> Option<Vec<Pair<'a>>> {
    let grid = source.grid;
    let layout = Layout::all(grid, source.sheet, source.mappings).into_iter().next()?;
    let [line] = layout.body else { return None };
    layout.header.iter().find(|line| named_columns(line, source.sheet) >= line.cells.len().div_ceil(2).max(2))?;
    let pair = |head: super::layout::Head| {
        Some((head.cells, grid.cell(head.row, head.column), grid.cell(line.row, head.column), line.at(head.column)?))
    };
    Some(layout.heads.into_iter().filter_map(pair).collect())
}

pub fn read(source: &Source<'_>, site: &mut Site) {
    let (mut headings, mut found, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for (cells, name, value, raw) in across(source).unwrap_or_else(|| down(source)).into_iter().take(1000) {
        if let Some(heading) = fields::heading(source.sheet, &cells, name, source.mappings, site) {
            found.push(Field::new(&heading, &[raw], source.signs, site));
            headings.push(heading);
            values.push((raw, value));
        }
    }
    fields::tell_apart(source.sheet, &headings, &mut found, site);
    for (field, (raw, cell)) in found.iter().zip(values) {
        let entry = field.entry(raw, cell, site);
        let entries = &mut site.rows_mut(source.sheet)[0].entries;
        entries.retain(|entry| entry.column != field.column);
        entries.extend(entry);
    }
}
