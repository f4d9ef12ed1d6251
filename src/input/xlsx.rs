//! An xlsx file, streamed cell by cell, so that a stray far cell costs nothing.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, Xlsx, XlsxError};

use super::grid::{Grid, Raw};
use crate::message::Message;

pub fn each_grid(bytes: &[u8], mut take: impl FnMut(Grid)) -> Result<(), Message> {
    let broken = |error: XlsxError| Message::new("file-not-a-workbook").with("cause", error.to_string());
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
    for sheet in book.sheets_metadata().to_vec() {
        if sheet.typ == SheetType::WorkSheet {
            take(grid(&mut book, &sheet.name).map_err(broken)?);
        }
    }
    Ok(())
}

fn grid(book: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<Grid, XlsxError> {
    let mut grid = Grid { name: name.into(), lines: Vec::new() };
    let mut has_empty_cells = false;
    let mut cells = book.worksheet_cells_reader(name)?;
    let formats: Vec<(bool, Option<u8>)> = cells
        .styles()
        .iter()
        .map(|style| {
            style.number_format.as_ref().map_or((false, None), |format| (is_percent(&format.format_code), decimals(&format.format_code)))
        })
        .collect();
    while let Some((cell, style)) = cells.next_cell_with_style_id()? {
        has_empty_cells |= *cell.get_value() == DataRef::Empty;
        if let Some(raw) = raw(cell.get_value(), formats.get(style).copied().unwrap_or_default()) {
            grid.put(cell.get_position(), raw);
        }
    }
    drop(cells);
    if has_empty_cells {
        let mut cells = book.worksheet_cells_reader(name)?;
        while let Some(cell) = cells.next_cell_with_formula()? {
            if let (DataRef::Empty, Some(formula)) = (cell.value, cell.formula) {
                grid.put(cell.pos, Raw::Unsaved(format!("={formula}").into()));
            }
        }
    }
    Ok(grid)
}

/// Whether a number format multiplies by 100. A quoted or escaped sign does not.
fn is_percent(code: &str) -> bool {
    code.split('"').step_by(2).any(|part| part.replace("\\%", "").contains('%'))
}

fn decimals(code: &str) -> Option<u8> {
    let first = code.split(';').next().filter(|first| first.contains('0') && !first.contains(['E', '/']))?;
    Some(first.split_once('.').map_or(0, |(_, fraction)| fraction.chars().take_while(|&c| c == '0').count() as u8))
}

fn raw(value: &DataRef<'_>, (percent, decimals): (bool, Option<u8>)) -> Option<Raw> {
    let text = |text: &str| Some(text.trim()).filter(|text| !text.is_empty()).map(|text| Raw::Text(text.into()));
    let number = |value: f64| Some(if percent { Raw::Percent(value * 100.0, decimals) } else { Raw::Number(value, decimals) });
    match value {
        DataRef::Empty => None,
        DataRef::Int(value) => number(*value as f64),
        DataRef::Float(value) => number(*value),
        DataRef::String(value) | DataRef::DateTimeIso(value) | DataRef::DurationIso(value) => text(value),
        DataRef::SharedString(value) => text(value),
        DataRef::Bool(value) => text(if *value { "yes" } else { "no" }),
        DataRef::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            let date = chrono::NaiveDate::from_ymd_opt(year.into(), month.into(), day.into());
            Some(date.map_or(Raw::Error("#DATE".into()), Raw::Date))
        }
        DataRef::Error(error) => Some(Raw::Error(error.to_string().into())),
    }
}
