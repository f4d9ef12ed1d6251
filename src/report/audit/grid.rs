//! A sheet of the input as it was read, each value with its cell, so that it can be shown again in colour.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::View;
use crate::message::{CellRef, column_letters};
use crate::report::numbers::typed;
use crate::report::workbook::style::heading;
use crate::site::schema::Column;
use crate::site::sheets::project;
use crate::site::{Entry, Pasted, Row, Value};

pub enum Content {
    Number(f64),
    Text(String),
}

impl Content {
    pub fn starts_with_digit(&self) -> bool {
        !matches!(self, Self::Text(text) if !text.starts_with(|c: char| c.is_ascii_digit()))
    }
}

pub struct Line<'a> {
    /// In the input, from 1.
    pub number: u32,
    /// One for each of the grid's columns.
    pub cells: Vec<Option<(&'a CellRef, Content)>>,
}

pub struct Grid<'a> {
    pub name: Arc<str>,
    pub header: Vec<String>,
    pub lines: Vec<Line<'a>>,
}

impl<'a> Grid<'a> {
    pub fn of_pasted(sheet: &'a Pasted) -> Option<Self> {
        let columns: BTreeSet<u32> = sheet.lines.iter().flatten().map(|cell| cell.0.column).collect();
        let line = |cells: &'a Vec<(CellRef, Arc<str>)>| {
            let at = |column: &u32| {
                cells.iter().find(|cell| cell.0.column == *column).map(|(cell, text)| (cell, Content::Text(text.to_string())))
            };
            Some(Line { number: cells.first()?.0.row + 1, cells: columns.iter().map(at).collect() })
        };
        let name = sheet.lines.first()?.first()?.0.sheet.clone();
        Some(Self {
            name,
            header: columns.iter().copied().map(column_letters).collect(),
            lines: sheet.lines.iter().filter_map(line).collect(),
        })
    }

    /// Rows of one sheet of the schema. The settings, which are typed down a column, get a line each.
    pub fn of_rows(rows: &[&'a Row], view: &View<'_>) -> Option<Self> {
        let (first, words) = (rows.first()?, view.words);
        let content = |entry: &'a Entry| {
            let text = match &entry.value {
                Value::Number(value) => return (&entry.cell, Content::Number(typed(value / entry.column.unit.scale))),
                Value::Numbers(values) => {
                    values.iter().map(|it| typed(it / entry.column.unit.scale).to_string()).collect::<Vec<_>>().join("; ")
                }
                Value::Text(text) | Value::Bad(text) => text.to_string(),
                Value::Word(word) => words.term(word),
                Value::Blows(blows) => blows.text.to_string(),
                Value::Date(date) => words.date(*date),
            };
            (&entry.cell, Content::Text(text))
        };
        if first.sheet == &project::SHEET {
            let line = |entry: &'a Entry| Line {
                number: entry.cell.row + 1,
                cells: vec![Some((&first.place, Content::Text(heading(entry.column, words)))), Some(content(entry))],
            };
            let header = ["head-setting", "head-value"].map(|key| crate::report::document::plain(&words.word(key))).to_vec();
            return Some(Self { name: first.entries.first()?.cell.sheet.clone(), header, lines: first.entries.iter().map(line).collect() });
        }
        let used = |column: &'static Column| Some((rows.iter().find_map(|row| row.entry(column))?.cell.column, column));
        let mut columns: Vec<(u32, &Column)> = first.sheet.columns().filter_map(used).collect();
        columns.sort_by_key(|column| column.0);
        let line =
            |row: &&'a Row| Line { number: row.place.row + 1, cells: columns.iter().map(|it| row.entry(it.1).map(content)).collect() };
        let header = columns.iter().map(|(letter, column)| format!("{}\n{}", column_letters(*letter), heading(column, words))).collect();
        Some(Self { name: first.place.sheet.clone(), header, lines: rows.iter().map(line).collect() })
    }
}

impl Line<'_> {
    pub fn places(&self) -> impl Iterator<Item = &CellRef> {
        self.cells.iter().flatten().map(|cell| cell.0)
    }
}
