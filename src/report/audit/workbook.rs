//! The audit workbook: the findings, then each sheet that they concern, coloured, with the calculated values beside the report's.

use chrono::NaiveDate;
use rust_xlsxwriter::{Format, FormatAlign, Workbook, Worksheet, XlsxError};

use super::grid::{Content, Grid};
use super::{View, shade_by, shade_of};
use crate::audit::Compared;
use crate::message::{CellRef, Message};
use crate::report::document::{Colour, plain};
use crate::report::workbook::style;
use crate::site::Row;

/// Of a longer sheet of data, only the rows that a finding cites are shown.
const WHOLE: usize = 2000;
const MOST_ROWS: u32 = 1_000_000;
const MOST_COLUMNS: usize = 8000;

pub fn write(view: &View<'_>, date: NaiveDate) -> Result<Vec<u8>, Message> {
    let write = || -> Result<Vec<u8>, XlsxError> {
        let (site, mut book) = (&view.study.site, style::report(date)?);
        let mut names = Vec::new();
        findings(add(&mut book, &plain(&view.words.word("sheet-findings")), &mut names)?, view)?;
        let is_reported = |row: &Row| row.entries.iter().any(|entry| !view.figures_at(&entry.cell).is_empty());
        let is_cited = |row: &Row| row.entries.iter().any(|entry| view.cited.contains_key(&entry.cell));
        let (reported, data): (Vec<_>, Vec<_>) = site.tables.iter().map(|table| &table.rows).partition(|rows| rows.iter().any(is_reported));
        let of_report = reported.into_iter().filter_map(|rows| Grid::of_rows(&rows.iter().collect::<Vec<_>>(), view));
        let of_data = data
            .into_iter()
            .filter(|rows| rows.iter().any(is_cited))
            .filter_map(|rows| Grid::of_rows(&rows.iter().filter(|row| rows.len() <= WHOLE || is_cited(row)).collect::<Vec<_>>(), view));
        for grid in of_report.chain(site.pasted.iter().filter_map(Grid::of_pasted)).chain(of_data) {
            coloured(add(&mut book, &grid.name, &mut names)?, &grid, view)?;
        }
        book.save_to_buffer()
    };
    write().map_err(style::failed)
}

fn add<'b>(book: &'b mut Workbook, wanted: &str, taken: &mut Vec<String>) -> Result<&'b mut Worksheet, XlsxError> {
    let numbered = (2..).map(|number| style::sheet_name(&format!("{number} {wanted}")));
    let is_free = |name: &String| !name.is_empty() && !taken.contains(&name.to_lowercase());
    let name = std::iter::once(style::sheet_name(wanted)).chain(numbered).find(is_free).unwrap_or_default();
    taken.push(name.to_lowercase());
    book.add_worksheet().set_name(name)
}

fn filled(shade: Option<Colour>) -> Format {
    let format = Format::new().set_align(FormatAlign::Top);
    shade.map_or(format.clone(), |shade| format.set_background_color(style::colour(shade)))
}

fn put(sheet: &mut Worksheet, row: u32, column: u16, text: &str, format: &Format) -> Result<(), XlsxError> {
    sheet.write_string_with_format(row, column, &text[..text.floor_char_boundary(32_000)], format).map(drop)
}

fn findings(sheet: &mut Worksheet, view: &View<'_>) -> Result<(), XlsxError> {
    let words = view.words;
    for (column, width) in (0..).zip([6, 15, 20, 16, 26, 110]) {
        sheet.set_column_width(column, width)?;
    }
    sheet.write_string_with_format(0, 0, words.plain(&view.conclusion()), &Format::new().set_bold())?;
    let heads = ["audit-head-number", "head-severity", "audit-head-rule", "head-subject", "head-cell", "head-finding"];
    sheet.write_row_with_format(2, 0, heads.map(|key| plain(&words.word(key))), &style::header())?.set_freeze_panes(3, 0)?;
    let wrapped = filled(None).set_text_wrap();
    for (row, finding) in (3..MOST_ROWS).zip(&view.study.findings) {
        sheet.write_number_with_format(row, 0, row - 2, &wrapped)?;
        put(sheet, row, 1, &plain(&view.severity(finding)), &filled(shade_by(finding.severity)))?;
        let cells: Vec<String> = finding.cells.iter().map(ToString::to_string).collect();
        put(sheet, row, 4, &cells.join(", "), &filled(None))?;
        for (column, text) in [(2, finding.rule.into()), (3, finding.subjects.join(", ")), (5, words.plain(&finding.message))] {
            put(sheet, row, column, &text, &wrapped)?;
        }
    }
    Ok(())
}

fn shade(view: &View<'_>, cell: &CellRef) -> Option<Colour> {
    match view.figures_at(cell).iter().map(|figure| figure.mark).max() {
        Some(mark) => shade_of(mark),
        None => shade_by(view.cited.get(cell)?.iter().map(|&index| view.study.findings[index].severity).min()?),
    }
}

/// In the figure's own unit and to its decimals; the two ends of a range as text.
fn calculated(sheet: &mut Worksheet, (row, column): (u32, u16), figures: &[Compared], view: &View<'_>) -> Result<(), XlsxError> {
    if let [Compared { printed: Some(printed), computed: Some(value), .. }] = figures {
        let digits = format!("0.{}", "0".repeat(printed.decimals_for(*value).into()));
        let format = style::faint().set_num_format(digits.trim_end_matches('.'));
        return sheet.write_number_with_format(row, column, value / printed.unit.scale, &format).map(drop);
    }
    let ends: Vec<String> = figures.iter().filter_map(|figure| Some(plain(&view.words.arg(&figure.recomputed()?)))).collect();
    put(sheet, row, column, &ends.join(" – "), &style::faint())
}

fn coloured(sheet: &mut Worksheet, grid: &Grid<'_>, view: &View<'_>) -> Result<(), XlsxError> {
    let word = |key: &str| plain(&view.words.word(key));
    let has_figures =
        |at: usize| grid.lines.iter().any(|line| line.cells[at].as_ref().is_some_and(|cell| !view.figures_at(cell.0).is_empty()));
    let (mut heads, mut columns) = (vec![word("head-row")], Vec::new());
    for (at, head) in grid.header.iter().enumerate().take(MOST_COLUMNS) {
        columns.push(heads.len() as u16);
        heads.extend(std::iter::once(head.clone()).chain(has_figures(at).then(|| word("audit-head-calculated"))));
    }
    let last = heads.len() as u16;
    heads.extend([word("head-verdict"), word("audit-head-cause"), word("head-finding")]);
    sheet.write_row_with_format(0, 0, heads, &style::header())?.set_row_height(0, 48)?.set_freeze_panes(1, 1)?;
    sheet.set_column_range_width(1, last + 2, 14)?.set_column_width(0, 7)?.set_column_width(last + 1, 70)?;
    for (row, line) in (1..MOST_ROWS).zip(&grid.lines) {
        sheet.write_number_with_format(row, 0, line.number, &style::header())?;
        for (&column, (cell, content)) in columns.iter().zip(&line.cells).filter_map(|(column, cell)| Some((column, cell.as_ref()?))) {
            let (format, figures) = (filled(shade(view, cell)), view.figures_at(cell));
            match content {
                Content::Number(value) => sheet.write_number_with_format(row, column, *value, &format).map(drop)?,
                Content::Text(text) if figures.is_empty() => put(sheet, row, column, text, &format)?,
                Content::Text(text) => put(sheet, row, column, text, &format.set_align(FormatAlign::Right))?,
            }
            if !figures.is_empty() {
                calculated(sheet, (row, column + 1), figures, view)?;
            }
        }
        let figures: Vec<&Compared> = line.places().flat_map(|cell| view.figures_at(cell)).collect();
        let numbers = view.numbers(line.places());
        // A row of data has no figures, and gets its findings' own words.
        let own = || numbers.iter().filter(|_| figures.is_empty()).map(|number| &view.study.findings[number - 1]);
        let reasons = figures.iter().filter_map(|figure| Some(&figure.cause.as_ref()?.0)).chain(own().map(|finding| &finding.message));
        let mut causes: Vec<String> = reasons.map(|reason| view.words.plain(reason)).collect();
        causes.dedup();
        let worst = figures.iter().map(|figure| figure.mark).max().map(|mark| view.mark(mark));
        let worst = worst.or(own().next().map(|finding| view.severity(finding))).map(|word| plain(&word));
        let numbers: Vec<String> = numbers.iter().map(ToString::to_string).collect();
        for (column, text) in (last..).zip([worst.unwrap_or_default(), causes.join(" "), numbers.join(", ")]).filter(|it| !it.1.is_empty())
        {
            put(sheet, row, column, &text, &filled(None))?;
        }
    }
    Ok(())
}
