//! The input, copied in the schema's units, with a watch on each row.
//!
//! A number that formulas refer to may change within its possible range. Any other change, to a text, a
//! blank or a number that no formula follows, could change which checks run, so it asks for a rerun of all.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use rust_xlsxwriter::{Format, Formula, Workbook, XlsxError};

use super::style;
use crate::calc::{Source, spreadsheet};
use crate::message::column_letters;
use crate::report::document::plain;
use crate::report::numbers::typed;
use crate::report::words::Words;
use crate::site::schema::{Column, Preset};
use crate::site::sheets::{project, strata};
use crate::site::{Row, Site, Table, Value};

/// A source's sheet, row and column.
type Key = (&'static str, u32, &'static str);

struct Copy<'a> {
    table: &'a Table,
    name: String,
    columns: Vec<&'static Column>,
}

pub struct Inputs<'a> {
    copies: Vec<Copy<'a>>,
    by_sheet: HashMap<&'static str, usize>,
    followed: HashSet<Key>,
}

enum Content {
    /// In the column's unit, and whether it is a default.
    Number(f64, bool),
    Text(String),
}

impl Copy<'_> {
    /// The project's one row is turned into a line for each setting.
    fn is_settings(&self) -> bool {
        self.table.sheet == &project::SHEET
    }

    fn width(&self) -> u16 {
        if self.is_settings() { 2 } else { self.columns.len() as u16 }
    }

    /// The condition that a stratum still ends below its top: one turned over spoils its whole borehole.
    fn upright(&self, row: &Row, line: u32) -> Option<String> {
        let letters = |column: &Column| self.columns.iter().position(|own| own.name == column.name).map(|at| column_letters(at as u32));
        (self.table.sheet == &strata::SHEET && row.peek(&strata::TOP)? < row.peek(&strata::BOTTOM)?).then_some(())?;
        Some(format!(",{}{line}<{}{line}", letters(&strata::TOP)?, letters(&strata::BOTTOM)?))
    }

    fn height(&self) -> usize {
        if self.is_settings() { self.columns.len() } else { self.table.rows.len() }
    }
}

impl<'a> Inputs<'a> {
    pub fn new<'s>(site: &'a Site, sources: impl Iterator<Item = &'s Source>, words: &Words) -> Self {
        let followed: HashSet<Key> = sources.map(|source| (source.sheet, source.row, source.column)).collect();
        let copy = |table: &'a Table| {
            let is_used = |column: &&Column| {
                table.rows.iter().any(|row| row.entry(column).is_some() || followed.contains(&(table.sheet.name, row.index, column.name)))
            };
            let columns: Vec<_> = table.sheet.columns().filter(is_used).collect();
            (!columns.is_empty()).then(|| Copy { table, name: style::sheet_name(&words.term(table.sheet.name)), columns })
        };
        let copies: Vec<Copy<'a>> = site.tables.iter().filter_map(copy).collect();
        Self { by_sheet: copies.iter().enumerate().map(|(index, copy)| (copy.table.sheet.name, index)).collect(), copies, followed }
    }

    /// Appends a source's cell in base units, if that cell holds this value.
    pub fn refer(&self, source: &Source, value: f64, out: &mut String) -> Option<()> {
        let copy = &self.copies[*self.by_sheet.get(source.sheet)?];
        let index = copy.columns.iter().position(|column| column.name == source.column)?;
        let column = copy.columns[index];
        let Content::Number(held, _) = self.content(copy.table.rows.get(source.row as usize)?, column, None)? else { return None };
        ((held * column.unit.scale - value).abs() <= 1e-12 * value.abs()).then_some(())?;
        let (row, letter) = if copy.is_settings() { (index as u32, 1) } else { (source.row, index as u32) };
        let _ = write!(out, "'{}'!{}{}", copy.name, column_letters(letter), row + 2);
        if column.unit.scale != 1.0 {
            out.push('*');
            spreadsheet::number(column.unit.scale, out);
        }
        Some(())
    }

    /// The formula that is 1 while a watch holds on every row: 0 for the structure, 1 for the numbers.
    pub fn flag(&self, watch: u16) -> String {
        let range = |copy: &Copy<'_>| {
            let (letter, last) = (column_letters((copy.width() + 1 + watch).into()), copy.height() + 1);
            let added =
                format!("IF(COUNTA('{}'!A{}:{}{})=0,1,0)", copy.name, last + 1, column_letters((copy.width() - 1).into()), last + 50);
            format!(",'{}'!{letter}2:{letter}{last},{added}", copy.name)
        };
        format!("IFERROR(MIN(1{}),0)", self.copies.iter().map(range).collect::<String>())
    }

    /// Texts are given only with the words to put them in.
    fn content(&self, row: &Row, column: &'static Column, words: Option<&Words>) -> Option<Content> {
        let in_unit = |value: f64| if column.unit.scale == 1.0 { value } else { typed(value / column.unit.scale) };
        Some(match (row.entry(column).map(|entry| &entry.value), column.preset) {
            (Some(Value::Number(value)), _) => Content::Number(in_unit(*value), false),
            (None, Preset::Number(value)) if self.followed.contains(&(row.sheet.name, row.index, column.name)) => {
                Content::Number(value, true)
            }
            (None, _) => return None,
            (Some(Value::Text(text) | Value::Bad(text)), _) => Content::Text(Some(text).filter(|text| !text.is_empty())?.to_string()),
            (Some(Value::Word(word)), _) => Content::Text(words?.term(word)),
            (Some(Value::Date(date)), _) => Content::Text(words?.date(*date)),
            (Some(Value::Blows(blows)), _) => Content::Text(blows.text.to_string()),
            (Some(Value::Numbers(values)), _) => {
                Content::Text(values.iter().map(|&value| in_unit(value).to_string()).collect::<Vec<_>>().join("; "))
            }
        })
    }

    pub fn write(&self, book: &mut Workbook, words: &Words) -> Result<(), XlsxError> {
        let (header, faint, live) = (style::header(), style::faint(), Format::new().set_font_color(0x0033CC));
        for copy in &self.copies {
            let sheet = super::sheets::add(book, &copy.name, copy.height())?.set_tab_color(0x0033CC);
            let word = |key: &&str| plain(&words.word(key));
            let mut heads: Vec<String> = match copy.is_settings() {
                true => ["head-setting", "head-value"].iter().map(word).collect(),
                false => copy.columns.iter().map(|column| style::heading(column, words)).collect(),
            };
            heads.extend(["head-source", "head-structure", "head-unchanged"].iter().map(word));
            sheet.set_column_range_width(0, copy.width() + 2, if copy.is_settings() { 30 } else { 14 })?.set_freeze_panes(1, 1)?;
            sheet.set_row_height(0, 48)?.write_row_with_format(0, 0, heads, &header)?;
            for line in 0..copy.height() {
                let (at, row) = (line as u32 + 1, &copy.table.rows[if copy.is_settings() { 0 } else { line }]);
                let (first, columns) = if copy.is_settings() { (1, &copy.columns[line..=line]) } else { (0, &copy.columns[..]) };
                if copy.is_settings() {
                    sheet.write_string(at, 0, style::heading(columns[0], words))?;
                }
                let mut watch = Watch::default();
                for (index, &column) in (first..).zip(columns) {
                    let cell = format!("{}{}", column_letters(index.into()), at + 1);
                    match self.content(row, column, Some(words)) {
                        Some(Content::Number(value, is_default)) => {
                            let is_followed = self.followed.contains(&(row.sheet.name, row.index, column.name));
                            let format = if is_default {
                                &faint
                            } else if is_followed {
                                &live
                            } else {
                                &Format::new()
                            };
                            sheet.write_number_with_format(at, index, value, format)?;
                            watch.number(&cell, value, Some(column).filter(|_| is_followed));
                        }
                        Some(Content::Text(text)) => {
                            style::write_text(sheet, at, index, &text)?;
                            watch.text(&cell, &text);
                        }
                        None => {}
                    }
                }
                watch.structure.extend(copy.upright(row, at + 1));
                let source = if copy.is_settings() { row.cell(columns[0]) } else { Some(row.place.clone()) };
                sheet.write_string_with_format(at, copy.width(), source.map_or(String::new(), |cell| cell.to_string()), &faint)?;
                let range = format!("{}{1}:{2}{1}", column_letters(first.into()), at + 1, column_letters((copy.width() - 1).into()));
                let structure =
                    format!("IF(AND(COUNT({range})={},COUNTA({range})={}{}),1,0)", watch.numbers, watch.filled, watch.structure);
                for (column, formula) in [(1, structure), (2, format!("IF(AND(TRUE{}),1,0)", watch.unchanged))] {
                    sheet.write_formula_with_format(at, copy.width() + column, Formula::new(formula).set_result("1"), &faint)?;
                }
            }
        }
        Ok(())
    }
}

/// The conditions on one row, each after a comma.
#[derive(Default)]
struct Watch {
    structure: String,
    unchanged: String,
    numbers: usize,
    filled: usize,
}

impl Watch {
    fn number(&mut self, cell: &str, value: f64, followed: Option<&Column>) {
        (self.numbers, self.filled) = (self.numbers + 1, self.filled + 1);
        let compare = |out: &mut String, sign: &str, value: f64| {
            let _ = write!(out, ",{cell}{sign}");
            spreadsheet::number(value, out);
        };
        compare(if followed.is_some() { &mut self.unchanged } else { &mut self.structure }, "=", value);
        if let Some(range) = followed.map(|column| column.possible).filter(|range| range.high < 1e12) {
            compare(&mut self.structure, if range.open { ">" } else { ">=" }, range.low);
            compare(&mut self.structure, "<=", range.high);
        }
    }

    /// A formula cannot hold every text, and no check reads a long description.
    fn text(&mut self, cell: &str, text: &str) {
        self.filled += 1;
        if text.len() <= 200 && !text.contains(char::is_control) && !text.contains("_x") {
            let _ = write!(self.structure, ",EXACT({cell},\"{}\")", text.replace('"', "\"\""));
        }
    }
}
