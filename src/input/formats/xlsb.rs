//! An xlsb file. calamine streams the values; number formats, merged cells and hidden rows come from its records ([MS-XLSB]).

use std::collections::HashMap;
use std::io::{self, Cursor, Read};

use calamine::{Dimensions, Reader, SheetType, Xlsb};

use super::binary::{u16_at, u32_at, wide};
use super::display::{Cells, Display};
use super::package::Package;
use super::{Budget, damaged};
use crate::input::grid::Grid;
use crate::message::Message;

const ROW: u32 = 0;
const BLANK: u32 = 1;
/// Cells up to this kind state their column. From the next, they follow the cell before.
const LAST_PLACED: u32 = 11;
const SHORT_BLANK: u32 = 12;
const LAST_SHORT: u32 = 18;
const FORMAT: u32 = 44;
const STYLE: u32 = 47;
const SHEET: u32 = 156;
const MERGE: u32 = 176;
const CELL_STYLES: u32 = 617;

fn number(stream: &mut impl Read) -> io::Result<u32> {
    let (mut value, mut byte) = (0, [0x80]);
    for shift in [0, 7, 14, 21] {
        if byte[0] & 0x80 != 0 {
            stream.read_exact(&mut byte)?;
            value |= u32::from(byte[0] & 0x7f) << shift;
        }
    }
    Ok(value)
}

fn records(package: &mut Package<'_>, path: &str, mut visit: impl FnMut(u32, &[u8]) -> Result<(), Message>) -> Result<(), Message> {
    let (mut stream, mut data) = (package.stream(path)?, Vec::new());
    while let Ok(kind) = number(&mut stream) {
        data.clear();
        let length = number(&mut stream).map_err(damaged)?;
        stream.by_ref().take(length.into()).read_to_end(&mut data).map_err(damaged)?;
        visit(kind, &data)?;
    }
    Ok(())
}

/// The text at an offset, and the offset after it.
fn text(data: &[u8], at: usize) -> (String, usize) {
    let count = (u32_at(data, at) as usize).min(data.len());
    (wide(data, at + 4, count), at + 4 + 2 * count)
}

fn styles(package: &mut Package<'_>) -> Result<Vec<Display>, Message> {
    let (mut formats, mut styles) = (HashMap::new(), Vec::new());
    let Some(path) = package.find("styles.bin") else { return Ok(styles) };
    records(package, &path, |kind, data| {
        match kind {
            FORMAT => drop(formats.insert(u16_at(data, 0), Display::new(&text(data, 2).0))),
            CELL_STYLES => styles.clear(),
            STYLE => styles.push(Display::by_id(u16_at(data, 2), &formats)),
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

pub fn read(mut package: Package<'_>, path: &str, budget: &mut Budget) -> Result<Vec<Grid>, Message> {
    let (targets, styles, mut parts) = (package.targets(path)?, styles(&mut package)?, Vec::new());
    records(&mut package, path, |kind, data| {
        if kind == SHEET {
            let (id, next) = text(data, 8);
            parts.extend(targets.get(&id).map(|path| (text(data, next).0, path)));
        }
        Ok(())
    })?;
    let mut surveys = Vec::new();
    for (name, path) in parts {
        let (mut grid, mut displays, mut row, mut next) = (Grid::new(&name), HashMap::new(), 0, 0);
        records(&mut package, path, |kind, data| {
            match kind {
                ROW => {
                    (row, next) = (u32_at(data, 0), 0);
                    grid.hidden.extend((u16_at(data, 10) & 0x1000 != 0).then(|| row..row.saturating_add(1)));
                }
                BLANK..=LAST_SHORT => {
                    budget.cells((kind != BLANK && kind != SHORT_BLANK).into())?;
                    let (column, style) = if kind <= LAST_PLACED { (u32_at(data, 0), u32_at(data, 4)) } else { (next, u32_at(data, 0)) };
                    let display = styles.get(style as usize & 0xff_ffff).filter(|display| **display != Display::default());
                    displays.extend(display.filter(|_| kind != BLANK && kind != SHORT_BLANK).map(|display| ((row, column), *display)));
                    next = column.saturating_add(1);
                }
                MERGE => {
                    grid.merges.push(Dimensions { start: (u32_at(data, 0), u32_at(data, 8)), end: (u32_at(data, 4), u32_at(data, 12)) })
                }
                _ => {}
            }
            budget.cells((kind == MERGE).into())
        })?;
        surveys.push((grid, displays));
    }
    let mut book = Xlsb::new(Cursor::new(package.bytes)).map_err(damaged)?;
    let (mut grids, mut values) = (Vec::new(), Cells::default());
    for (mut grid, displays) in surveys {
        if book.sheets_metadata().iter().any(|sheet| sheet.name == *grid.name && sheet.typ == SheetType::WorkSheet) {
            let mut cells = book.worksheet_cells_reader(&grid.name).map_err(damaged)?;
            while let Some(cell) = cells.next_cell().map_err(damaged)? {
                let raw = values.raw(cell.get_value(), displays.get(&cell.get_position()).copied().unwrap_or_default());
                raw.into_iter().for_each(|raw| grid.put(cell.get_position(), raw));
            }
            grids.push(grid);
        }
    }
    Ok(grids)
}
