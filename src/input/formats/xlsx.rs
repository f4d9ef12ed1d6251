//! An xlsx or xlsm file, streamed cell by cell, so that a stray far cell costs nothing.
//!
//! calamine gives the values. A first pass over each sheet counts its cells and finds what calamine leaves out.

use std::io::Cursor;

use calamine::{Dimensions, Reader, SheetType, Xlsx};
use quick_xml::events::{BytesStart, Event};

use super::display::{Cells, Display};
use super::package::{Package, attribute};
use super::{Budget, damaged};
use crate::input::grid::{Grid, Raw};
use crate::message::Message;

/// The row and column of `D3`.
fn position(address: &str) -> Option<(u32, u32)> {
    let (letters, digits) = address.split_at(address.find(|c: char| c.is_ascii_digit())?);
    let column =
        letters.bytes().take(4).try_fold(0, |column, letter| Some(column * 26 + char::from(letter).to_digit(36)?.checked_sub(9)?))?;
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}

fn is_set(element: &BytesStart<'_>, name: &str) -> bool {
    attribute(element, name).is_some_and(|value| value == "1" || value == "true")
}

/// A sheet's merged cells and hidden rows, and whether it has formulas.
fn survey(package: &mut Package<'_>, name: &str, path: &str, budget: &mut Budget) -> Result<(Grid, bool), Message> {
    let (mut grid, mut has_formulas, mut row, mut is_counted) = (Grid::new(name), false, 0_u32, true);
    package.walk(path, |event| {
        let Event::Start(element) = &event else { return Ok(()) };
        match element.local_name().as_ref() {
            "c" => is_counted = false,
            tag @ ("v" | "is" | "f") => {
                has_formulas |= tag == "f";
                budget.cells((!std::mem::replace(&mut is_counted, true)).into())?;
            }
            "row" => {
                row = attribute(element, "r").and_then(|number| number.parse().ok()).unwrap_or(row.saturating_add(1));
                grid.hidden.extend(is_set(element, "hidden").then(|| row.saturating_sub(1)..row));
            }
            "mergeCell" => {
                budget.cells(1)?;
                let corners =
                    attribute(element, "ref").and_then(|range| range.split_once(':').and_then(|(a, b)| position(a).zip(position(b))));
                grid.merges.extend(corners.map(|(start, end)| Dimensions { start, end }));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok((grid, has_formulas))
}

pub fn read(mut package: Package<'_>, path: &str, budget: &mut Budget) -> Result<Vec<Grid>, Message> {
    let (targets, mut parts, mut is_uncalculated) = (package.targets(path)?, Vec::new(), false);
    package.walk(path, |event| {
        match &event {
            Event::Start(element) if element.local_name().as_ref() == "sheet" => {
                parts.extend(attribute(element, "name").map(String::from).zip(attribute(element, "id").and_then(|id| targets.get(&*id))));
            }
            Event::Start(element) if element.local_name().as_ref() == "calcPr" => is_uncalculated = is_set(element, "fullCalcOnLoad"),
            _ => {}
        }
        Ok(())
    })?;
    let surveyed: Vec<_> = parts.iter().map(|(name, path)| survey(&mut package, name, path, budget)).collect::<Result<_, _>>()?;
    let mut book = Xlsx::new(Cursor::new(package.bytes)).map_err(damaged)?;
    let (mut grids, mut values, mut displays) = (Vec::new(), Cells::default(), None);
    for (sheet, (mut grid, has_formulas)) in book.sheets_metadata().to_vec().into_iter().zip(surveyed) {
        if sheet.typ != SheetType::WorkSheet {
            continue;
        }
        let mut cells = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let display =
            |style: &calamine::Style| style.number_format.as_ref().map(|format| Display::new(&format.format_code)).unwrap_or_default();
        let displays: &Vec<Display> = displays.get_or_insert_with(|| cells.styles().iter().map(display).collect());
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            if let Some(raw) = values.raw(cell.get_value(), displays.get(style).copied().unwrap_or_default()) {
                grid.put(cell.get_position(), raw);
            }
        }
        drop(cells);
        if has_formulas {
            let mut cells = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
            while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
                // A program that cannot calculate saves 0, and asks for a calculation on opening.
                let is_unsaved = cell.value == calamine::DataRef::Empty || (is_uncalculated && cell.value == calamine::DataRef::Float(0.0));
                if let Some(formula) = cell.formula.filter(|_| is_unsaved) {
                    grid.put(cell.pos, Raw::Unsaved(format!("={formula}").into()));
                }
            }
        }
        grids.push(grid);
    }
    Ok(grids)
}
