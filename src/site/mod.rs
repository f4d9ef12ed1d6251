//! The site as it was read: rows of typed values, each with its cell, under the declared schema.

pub mod properties;
mod row;
pub mod schema;
pub mod sheets;

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

pub use row::{Blows, Decimals, DefaultsUsed, Entry, Row, Value};
use schema::{Column, Sheet};

use crate::calc::Stop;
use crate::message::{CellRef, Finding, Message, Severity};

#[derive(Clone, Debug)]
pub struct Table {
    pub sheet: &'static Sheet,
    pub rows: Vec<Row>,
    pub defaults: Arc<DefaultsUsed>,
    /// Row indices by the text of the first column.
    by_name: HashMap<Arc<str>, Vec<usize>>,
    /// The first row whose owner is bad, which might belong to anything.
    stray: Option<usize>,
}

/// A file that the site was read from.
#[derive(Clone, Debug, PartialEq)]
pub struct InputFile {
    /// With no folder above the workbook's.
    pub name: String,
    pub sha256: String,
    /// Where it was opened. It is for telling whether the file has changed, and is never printed in a report.
    pub path: PathBuf,
}

/// A sheet whose name starts with Reported and that has none of the schema's forms: a report's table, pasted as printed.
#[derive(Clone, Debug)]
pub struct Pasted {
    /// The cells that are not blank, by row, each as it is displayed.
    pub lines: Vec<Vec<(CellRef, Arc<str>)>>,
}

#[derive(Clone, Debug)]
pub struct Site {
    pub files: Vec<InputFile>,
    /// One for each sheet of the schema, in its order.
    pub tables: Vec<Table>,
    pub logo: Option<Arc<crate::picture::Picture>>,
    pub pasted: Vec<Pasted>,
    /// Bad cells, each of which makes the exit code 2.
    pub faults: Vec<Finding>,
    /// What else the reader has to say.
    pub findings: Vec<Finding>,
}

impl Default for Site {
    fn default() -> Self {
        let table = |&sheet| Table { sheet, rows: Vec::new(), defaults: Arc::default(), by_name: HashMap::new(), stray: None };
        let tables = sheets::ALL.iter().map(table).collect();
        let mut site = Self { files: Vec::new(), tables, logo: None, pasted: Vec::new(), faults: Vec::new(), findings: Vec::new() };
        let place = CellRef { sheet: sheets::project::SHEET.name.into(), row: 0, column: 0 };
        site.push(&sheets::project::SHEET, place, Vec::new());
        site
    }
}

impl Site {
    fn position(sheet: &Sheet) -> usize {
        sheets::ALL.iter().position(|other| *other == sheet).expect("every sheet is in ALL")
    }

    pub fn table(&self, sheet: &Sheet) -> &Table {
        &self.tables[Self::position(sheet)]
    }

    pub fn rows(&self, sheet: &Sheet) -> &[Row] {
        &self.table(sheet).rows
    }

    /// Call [`Self::index`] after changing a first column.
    pub fn rows_mut(&mut self, sheet: &Sheet) -> &mut [Row] {
        &mut self.tables[Self::position(sheet)].rows
    }

    /// The settings, as one row.
    pub fn project(&self) -> &Row {
        &self.rows(&sheets::project::SHEET)[0]
    }

    /// The project's number or name, as the subject of what concerns the whole site.
    pub fn title(&self) -> Arc<str> {
        [&sheets::project::NUMBER, &sheets::project::NAME]
            .into_iter()
            .find_map(|column| self.project().label(column))
            .cloned()
            .unwrap_or_else(|| "–".into())
    }

    /// Call [`Self::index`] after the last row.
    pub fn push(&mut self, sheet: &'static Sheet, place: CellRef, entries: Vec<Entry>) {
        let table = &mut self.tables[Self::position(sheet)];
        table.rows.push(Row { sheet, index: table.rows.len() as u32, place, entries, defaults: table.defaults.clone() });
    }

    pub fn fault(&mut self, cell: &CellRef, message: Message) {
        self.faults.push(Finding::new(Severity::Error, message).rule("bad-cell").at([cell.clone()]));
    }

    pub fn tell(&mut self, severity: Severity, rule: &'static str, message: Message, cells: impl IntoIterator<Item = CellRef>) {
        self.findings.push(Finding::new(severity, message).rule(rule).at(cells));
    }

    /// Joins each row from `first` on to an earlier row of the same name, where no value of theirs differs.
    pub fn join_rows(&mut self, sheet: &Sheet, first: usize) {
        let ([key], rows) = (sheet.key, &mut self.tables[Self::position(sheet)].rows) else { return };
        let later = rows.split_off(first);
        let earlier: HashMap<_, _> = rows.iter().enumerate().filter_map(|(index, row)| Some((row.label(key)?.clone(), index))).collect();
        for mut row in later {
            let agrees =
                |index: &&usize| row.entries.iter().all(|new| rows[**index].entry(new.column).is_none_or(|old| old.value == new.value));
            match row.label(key).and_then(|name| earlier.get(name)).filter(agrees) {
                Some(&index) => {
                    row.entries.retain(|new| rows[index].entry(new.column).is_none());
                    rows[index].entries.extend(row.entries);
                }
                None => rows.push(Row { index: rows.len() as u32, ..row }),
            }
        }
    }

    /// Makes rows findable by their first column.
    pub fn index(&mut self) {
        for table in &mut self.tables {
            let first: &Column = table.sheet.own_columns[0];
            table.by_name.clear();
            table.stray = table.rows.iter().position(|row| first.owner && row.value(first).is_err());
            for (index, row) in table.rows.iter().enumerate() {
                if let Some(name) = row.label(first) {
                    table.by_name.entry(name.clone()).or_default().push(index);
                }
            }
        }
    }

    /// The rows whose first column is `name`: a borehole's strata, a foundation's loads.
    pub fn rows_of(&self, sheet: &Sheet, name: &str) -> Vec<&Row> {
        let table = self.table(sheet);
        table.by_name.get(name).into_iter().flatten().map(|&index| &table.rows[index]).collect()
    }

    /// An error while a row of the sheet has a bad owner: any owner's rows may then be incomplete.
    pub fn no_strays(&self, sheet: &Sheet) -> Result<(), Stop> {
        let table = self.table(sheet);
        table.stray.map_or(Ok(()), |index| table.rows[index].value(sheet.own_columns[0]).map(drop))
    }

    /// The one row called `name`.
    pub fn named(&self, sheet: &'static Sheet, name: &str) -> Result<&Row, Stop> {
        let rows = self.rows_of(sheet, name);
        rows.iter().try_for_each(|row| row.identified())?;
        let missing = || Stop::NotRun(Message::new("missing-row").with("name", name).term("sheet", sheet.name));
        rows.first().copied().ok_or_else(missing)
    }
}
