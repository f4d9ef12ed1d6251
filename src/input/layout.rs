//! Where a sheet's tables are: their headers, of one row or several, and the rows under them.

use std::ops::Range;

use calamine::Dimensions;

use super::grid::{Grid, Line};
use super::header::{self, columns_of, is_numeric};
use super::mapping::{self, Mapping};
use super::names::{self, Meaning};
use super::number::DASHES;
use super::units::is_unit;
use crate::site::schema::Sheet;
use crate::site::sheets;

/// A header is looked for in so many filled rows from the top, and among so many cells of each.
const SEARCHED_ROWS: usize = 40;
const WIDEST: usize = 500;
const TALLEST: usize = 8;

/// The header cells of one column.
pub struct Head {
    pub column: u32,
    /// Of its lowest cell that is more than a unit.
    pub row: u32,
    /// From the top down. A unit that has a cell to itself is put in square brackets.
    pub cells: Vec<String>,
}

pub struct Layout<'a> {
    /// Titles and the like.
    pub above: &'a [Line],
    pub header: &'a [Line],
    pub heads: Vec<Head>,
    pub body: &'a [Line],
}

/// What each worded cell of a line could head.
fn meanings(line: &Line, mappings: &[&Mapping]) -> Vec<Vec<Meaning>> {
    let of = |text: &str| match mapping::of_header(mappings, &[text.into()], None) {
        Some(mapping) if !mapping.means.is_empty() => header::meanings(&mapping.means),
        _ => header::meanings(text),
    };
    line.cells.iter().take(WIDEST).filter(|cell| cell.1.is_wording()).filter_map(|cell| cell.1.as_text()).map(of).collect()
}

/// How many of a sheet's columns a line names.
fn score(meanings: &[Vec<Meaning>], sheet: &'static Sheet) -> usize {
    let names = |name: &str| meanings.iter().flatten().any(|meaning| meaning.column == name && meaning.holds_on(sheet));
    columns_of(sheet).filter(|column| names(column.name)).count()
}

fn could_head(line: &Line) -> bool {
    2 * line.cells.iter().filter(|cell| cell.1.is_wording()).count() > line.cells.len()
}

pub fn named_columns(line: &Line, sheet: &'static Sheet) -> usize {
    score(&meanings(line, &[]), sheet)
}

/// The sheet that a grid is by its columns alone: the one that has most of them, if it lacks none that it needs.
pub fn recognise(grid: &Grid, mappings: &[&Mapping]) -> Option<&'static Sheet> {
    let lines: Vec<_> =
        grid.lines.iter().take(SEARCHED_ROWS).filter(|line| could_head(line)).map(|line| meanings(line, mappings)).collect();
    let rate = |sheet: &'static Sheet| {
        lines.iter().any(|line| score(line, sheet) >= 2).then_some(())?;
        let layout = Layout::new(grid, 0..grid.lines.len(), sheet, mappings)?;
        let parse = |head: &Head| match mapping::of_header(mappings, &head.cells, Some(head.column)) {
            Some(mapping) => mapping.header(sheet, &head.cells),
            None => header::parse(sheet, &head.cells),
        };
        let found: Vec<_> = layout.heads.iter().filter_map(parse).map(|header| header.column).collect();
        let needed: Vec<_> = sheet.columns().filter(|column| column.required && *column != &sheets::strata::TOP).collect();
        let is_whole = needed.iter().all(|column| found.contains(column) || (is_numeric(column) && found.contains(&&header::INTERVAL)));
        // Boreholes and depths alone are in every kind of table.
        let common = ["Borehole", "Depth", "Soil", "Sample", "Name", "Test", "Date", "X", "Y"];
        let is_telling = found.iter().any(|column| !common.contains(&column.name)) || found.len() == layout.heads.len();
        (is_whole && is_telling && found.len() >= 2).then_some((found.len(), needed.len()))
    };
    let tables = sheets::ALL.iter().filter(|sheet| **sheet != &sheets::project::SHEET);
    let mut rated: Vec<_> = tables.filter_map(|&sheet| Some((rate(sheet)?, sheet))).collect();
    rated.sort_by_key(|(rating, _)| std::cmp::Reverse(*rating));
    rated.first().filter(|best| rated.get(1).is_none_or(|next| next.0 < best.0)).map(|best| best.1)
}

/// `1 | 2 | 3 | 4` under a header.
fn is_numbering(line: &Line) -> bool {
    line.cells.len() >= 3 && (1..).zip(&line.cells).all(|(number, cell): (u32, _)| *cell.1.shown() == number.to_string())
}

/// What a row of units has under a column with none.
fn is_void(text: &str) -> bool {
    names::is(text, "no unit") || text.chars().all(|c| DASHES.contains(&c))
}

impl<'a> Layout<'a> {
    /// Each table of a sheet, from the top. A header met again, or another one, starts the next.
    pub fn all(grid: &'a Grid, sheet: &'static Sheet, mappings: &[&Mapping]) -> Vec<Self> {
        let heads_again = |line: &Line| {
            let is_short = || line.cells.iter().filter(|cell| cell.1.as_text().is_some_and(|text| text.len() < 80)).count() >= 2;
            line.is_wording() && is_short() && 2 * score(&meanings(line, mappings), sheet) > line.cells.len().max(2)
        };
        let (mut layouts, mut start) = (Vec::new(), 0);
        while let Some(mut layout) = Self::new(grid, start..grid.lines.len(), sheet, mappings) {
            let end = layout.body.iter().position(heads_again).unwrap_or(layout.body.len());
            start = grid.lines.len() - layout.body.len() + end;
            layout.body = &layout.body[..end];
            layouts.push(layout);
        }
        layouts
    }

    fn new(grid: &'a Grid, within: Range<usize>, sheet: &'static Sheet, mappings: &[&Mapping]) -> Option<Self> {
        let is_first = within.start == 0;
        let lines = &grid.lines[within];
        let mut scores = Vec::new();
        for line in lines.iter().take(if is_first { SEARCHED_ROWS } else { 1 }) {
            // Figures under a good header end the search.
            if !line.is_wording() && scores.iter().any(|&score| score >= 3) {
                break;
            }
            scores.push(if could_head(line) { score(&meanings(line, mappings), sheet) } else { 0 });
        }
        let best = *scores.iter().max().filter(|best| **best > 0)?;
        let anchor = scores.iter().position(|&score| score >= best.min(2))?;
        let near = lines[anchor.saturating_sub(TALLEST)].row..=lines[(anchor + TALLEST).min(lines.len() - 1)].row;
        let merges: Vec<Dimensions> = grid.merges.iter().filter(|merge| near.contains(&merge.start.0)).take(4 * WIDEST).copied().collect();
        let top = top(lines, anchor, &merges);
        let bottom = bottom(lines, top..anchor + 1, sheet, &merges);
        let heads = heads(&lines[top..bottom], &merges);
        let is_numbered = lines.get(bottom).is_some_and(|line| is_numbering(line) && line.cells.len() >= heads.len());
        Some(Self { above: &lines[..top], header: &lines[top..bottom], heads, body: &lines[bottom + usize::from(is_numbered)..] })
    }
}

/// The first line of the header. A lone cell over the table's first column is a title.
fn top(lines: &[Line], anchor: usize, merges: &[Dimensions]) -> usize {
    let mut top = anchor;
    while top > 0 && anchor - top < TALLEST {
        let (line, below) = (&lines[top - 1], &lines[top]);
        let reaches = merges.iter().any(|merge| merge.start.0 <= line.row && merge.end.0 >= below.row);
        let is_title = line.cells.len() == 1 && line.cells[0].0 <= lines[anchor].cells[0].0;
        if !reaches && (is_title || line.row + 1 < below.row || !line.is_wording()) {
            break;
        }
        top -= 1;
    }
    top
}

/// The line after the header's last.
fn bottom(lines: &[Line], known: Range<usize>, sheet: &'static Sheet, merges: &[Dimensions]) -> usize {
    let mut bottom = known.end;
    for (index, line) in lines.iter().enumerate().take(known.end + TALLEST).skip(known.end) {
        let header_rows = lines[known.start].row..=lines[bottom - 1].row;
        if merges.iter().any(|merge| header_rows.contains(&merge.start.0) && merge.end.0 >= line.row) {
            bottom = index + 1;
            continue;
        }
        if !line.is_wording() {
            break;
        }
        let (before, after) = (heads(&lines[known.start..index], merges), heads(&lines[known.start..=index], merges));
        let parse = |heads: &[Head], column: u32| header::parse(sheet, &heads.iter().find(|head| head.column == column)?.cells);
        let (mut fits, mut is_data) = (false, false);
        for (column, text) in line.cells.iter().take(WIDEST).filter_map(|cell| Some((cell.0, cell.1.as_text()?))) {
            let holds_text = parse(&before, column).is_some_and(|header| !is_numeric(header.column));
            let is_void = is_void(text);
            let is_filler = is_void || names::words(text).all(|word| names::is_of("filler", word));
            is_data |= holds_text && !is_filler;
            let is_name = || score(&[header::meanings(text)], sheet) > 0;
            fits |=
                !holds_text && !is_void && (is_unit(text) || is_name() || parse(&after, column).is_some_and(|header| !header.is_tentative));
        }
        if is_data {
            break;
        }
        if fits {
            bottom = index + 1;
        }
    }
    bottom
}

fn heads(lines: &[Line], merges: &[Dimensions]) -> Vec<Head> {
    let mut columns: Vec<u32> = lines.iter().flat_map(|line| line.cells.iter().take(WIDEST).map(|cell| cell.0)).collect();
    columns.sort_unstable();
    columns.dedup();
    let mut heads: Vec<Head> = columns.iter().map(|&column| Head { column, row: lines[0].row, cells: Vec::new() }).collect();
    let is_merged = merges.iter().any(|merge| merge.end.1 > merge.start.1 && lines.iter().any(|line| line.row == merge.start.0));
    for (index, line) in lines.iter().enumerate().filter(|(index, line)| *index == 0 || !is_numbering(line)) {
        let units = line.cells.iter().filter(|cell| index > 0 && (is_unit(&cell.1.shown()) || is_void(&cell.1.shown()))).count();
        let of_units = units > 1 && 4 * units >= 3 * line.cells.len();
        for (column, raw) in line.cells.iter().take(WIDEST) {
            let text = raw.shown();
            if index > 0 && is_void(&text) {
                continue;
            }
            let is_name = || !header::meanings(&text).is_empty();
            let is_bare_unit = index > 0 && if is_unit(&text) { of_units || !is_name() } else { of_units && !is_name() };
            // With no merged cells to go by, a group's name reaches to the next.
            let next = lines[..=index].iter().filter_map(|line| line.cells.iter().map(|cell| cell.0).find(|other| other > column)).min();
            let merge = merges.iter().find(|merge| merge.start == (line.row, *column));
            let is_named = |other: u32| lines[index + 1..].iter().any(|below| below.at(other).is_some_and(|raw| !is_unit(&raw.shown())));
            let spills =
                |other: u32| !is_merged && !is_bare_unit && next.is_none_or(|next| other < next) && is_named(*column) && is_named(other);
            let under = |other: u32| other == *column || merge.map_or_else(|| spills(other), |merge| other <= merge.end.1);
            let first = heads.partition_point(|head| head.column < *column);
            for head in heads[first..].iter_mut().take_while(|head| under(head.column)) {
                head.row = if is_bare_unit { head.row } else { line.row };
                head.cells.push(if is_bare_unit { format!("[{}]", text.trim_matches(['[', ']', '(', ')'])) } else { text.to_string() });
            }
        }
    }
    heads
}
