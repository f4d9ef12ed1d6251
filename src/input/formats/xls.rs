//! An xls file. calamine gives the values; number formats and hidden rows come from its records ([MS-XLS]).

use std::collections::HashMap;
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Reader, Xls, XlsError, XlsOptions};

use super::binary::{u16_at, u32_at, wide};
use super::display::{Cells, Display};
use super::{Budget, damaged, encrypted};
use crate::input::grid::{Grid, Raw};
use crate::message::Message;

/// calamine holds the whole rectangle around each sheet's cells.
const LARGEST_AREA: usize = 4_000_000;

const FORMULA: u16 = 0x006;
const END: u16 = 0x00A;
const FILE_PASS: u16 = 0x02F;
const SHEET: u16 = 0x085;
const MULTIPLE_NUMBERS: u16 = 0x0BD;
const STYLE: u16 = 0x0E0;
const SHARED_TEXT: u16 = 0x0FD;
const NUMBER: u16 = 0x203;
const TEXT: u16 = 0x204;
const ROW: u16 = 0x208;
const SHORT_NUMBER: u16 = 0x27E;
const FORMAT: u16 = 0x41E;
const BEGIN: u16 = 0x809;

/// The records of the substream at `start`, less those of the charts within it.
fn records(stream: &[u8], start: usize) -> impl Iterator<Item = (u16, &[u8])> {
    let (mut rest, mut depth) = (stream.get(start..).unwrap_or_default(), 0);
    let all = std::iter::from_fn(move || {
        let (kind, data);
        (kind, (data, rest)) = (u16_at(rest, 0), rest.get(4..)?.split_at_checked(u16_at(rest, 2).into())?);
        depth += i32::from(kind == BEGIN) - i32::from(kind == END);
        (depth > 0).then_some((depth, kind, data))
    });
    all.filter(|(depth, ..)| *depth == 1).map(|(_, kind, data)| (kind, data))
}

type Survey = (Vec<std::ops::Range<u32>>, HashMap<(u32, u32), Display>);

/// Each sheet's hidden rows, and the formats of its numbers.
fn survey(bytes: &[u8], budget: &mut Budget) -> Result<Vec<Survey>, Message> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.exists("EncryptedPackage") {
        return Err(encrypted());
    }
    let other = || Message::new("input-misnamed").with("kind", Message::new("input-kind-other"));
    let (name, mut stream) = (["Workbook", "Book"].into_iter().find(|name| file.exists(name)).ok_or_else(other)?, Vec::new());
    file.open_stream(name).and_then(|mut part| part.read_to_end(&mut stream)).map_err(damaged)?;
    let (mut formats, mut styles, mut starts) = (HashMap::new(), Vec::new(), Vec::new());
    for (kind, data) in records(&stream, 0) {
        let narrow = |at: usize| data.iter().skip(at).map(|&byte| char::from(byte)).collect::<String>();
        match kind {
            FILE_PASS => return Err(encrypted()),
            FORMAT => {
                let code = if name == "Book" {
                    narrow(3)
                } else if data.get(4) == Some(&1) {
                    wide(data, 5, usize::MAX)
                } else {
                    narrow(5)
                };
                formats.insert(u16_at(data, 0), Display::new(&code));
            }
            STYLE => styles.push(Display::by_id(u16_at(data, 2), &formats)),
            SHEET => starts.push(u32_at(data, 0) as usize),
            _ => {}
        }
    }
    let sheet = |start: usize| {
        let (mut hidden, mut displays) = Survey::default();
        for (kind, data) in records(&stream, start) {
            let (row, first) = (u32::from(u16_at(data, 0)), u32::from(u16_at(data, 2)));
            let count = match kind {
                NUMBER | SHORT_NUMBER | FORMULA | SHARED_TEXT | TEXT => 1,
                MULTIPLE_NUMBERS => data.len().saturating_sub(6) / 6,
                _ => 0,
            };
            budget.cells(count as u64)?;
            let display = |index: usize| Some(((row, first + index as u32), *styles.get(usize::from(u16_at(data, 4 + 6 * index)))?));
            displays.extend((0..count).filter_map(display).filter(|(_, display)| *display != Display::default()));
            hidden.extend((kind == ROW && u16_at(data, 12) & 0x20 != 0).then(|| row..row + 1));
        }
        Ok((hidden, displays))
    };
    starts.into_iter().map(sheet).collect()
}

pub fn read(bytes: &[u8], budget: &mut Budget) -> Result<Vec<Grid>, Message> {
    let surveys = survey(bytes, budget)?;
    let mut options = XlsOptions::default();
    options.max_cells = LARGEST_AREA;
    let mut book = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => Message::new("input-area").with("limit", LARGEST_AREA),
        error => damaged(error),
    })?;
    let mut grids = Vec::new();
    for (name, (hidden, displays)) in book.sheet_names().into_iter().zip(surveys) {
        let (range, formulas) = (book.worksheet_range(&name).map_err(damaged)?, book.worksheet_formula(&name).map_err(damaged)?);
        let mut grid = Grid { hidden, merges: book.merge_cells_by_sheet_name(&name).map_err(damaged)?, ..Grid::new(&name) };
        let (mut values, (top, left)) = (Cells::default(), range.start().unwrap_or_default());
        for (row, column, data) in range.used_cells() {
            let at = (top + row as u32, left + column as u32);
            let value = match data {
                Data::Int(value) => DataRef::Int(*value),
                Data::Float(value) => DataRef::Float(*value),
                Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => DataRef::SharedString(text),
                Data::Bool(value) => DataRef::Bool(*value),
                Data::DateTime(moment) => DataRef::DateTime(*moment),
                Data::Error(error) => DataRef::Error(error.clone()),
                Data::Empty => DataRef::Empty,
            };
            values.raw(&value, displays.get(&at).copied().unwrap_or_default()).into_iter().for_each(|raw| grid.put(at, raw));
        }
        // A formula that was never calculated is saved as empty text, which one with no text in it cannot give.
        let (top, left) = formulas.start().unwrap_or_default();
        for (row, column, formula) in formulas.used_cells().filter(|(.., formula)| !formula.contains('"')) {
            let at = (top + row as u32, left + column as u32);
            if grid.at(at).is_none() {
                grid.put(at, Raw::Unsaved(format!("={formula}").into()));
            }
        }
        grids.push(grid);
    }
    Ok(grids)
}
