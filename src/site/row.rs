//! One row of a sheet. Asking for a value gives it with its cell, its default, or the reason it cannot be had.

use std::sync::{Arc, Mutex, PoisonError};

use super::schema::{Column, Preset, Sheet};
use crate::calc::{Datum, Origin, Source, Stop};
use crate::message::{CellRef, Message};

/// An SPT record, as typed and as understood.
#[derive(Clone, Debug, PartialEq)]
pub struct Blows {
    pub text: Arc<str>,
    /// `None` for a refusal.
    pub n: Option<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// In base units.
    Number(f64),
    Numbers(Vec<f64>),
    Text(Arc<str>),
    /// A choice, or a word in place of a number, by its English spelling.
    Word(&'static str),
    Blows(Blows),
    Date(chrono::NaiveDate),
    /// Unreadable, impossible or a reference to nothing; what was typed.
    Bad(Arc<str>),
}

/// How finely a number was typed or displayed: its last digit is worth `10^-count × scale` in base units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Decimals {
    /// Less the exponent, if it has one: 8 for `2.5e-7`.
    pub count: i16,
    /// Of the unit that it was typed in.
    pub scale: f64,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub column: &'static Column,
    pub value: Value,
    pub cell: CellRef,
    /// For a number.
    pub decimals: Option<Decimals>,
}

/// The columns of one sheet whose defaults have been handed out, so that the note can list them.
#[derive(Debug, Default)]
pub struct DefaultsUsed(Mutex<Vec<&'static Column>>);

impl DefaultsUsed {
    pub fn contains(&self, column: &Column) -> bool {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).contains(&column)
    }

    fn add(&self, column: &'static Column) {
        let mut used = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !used.contains(&column) {
            used.push(column);
        }
    }
}

#[derive(Clone, Debug)]
pub struct Row {
    pub sheet: &'static Sheet,
    /// Its place among the rows read from its sheet.
    pub index: u32,
    /// Its first cell.
    pub place: CellRef,
    /// The cells that are not blank.
    pub entries: Vec<Entry>,
    pub(super) defaults: Arc<DefaultsUsed>,
}

impl Row {
    pub fn entry(&self, column: &Column) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.column == column)
    }

    pub fn cell(&self, column: &Column) -> Option<CellRef> {
        self.entry(column).map(|entry| entry.cell.clone())
    }

    /// `None` for a blank; an error for a bad cell.
    pub fn value(&self, column: &Column) -> Result<Option<&Value>, Stop> {
        match self.entry(column) {
            Some(Entry { value: Value::Bad(_), cell, .. }) => Err(Stop::NotRun(Message::new("rests-on-bad-cell").with("cell", cell))),
            entry => Ok(entry.map(|entry| &entry.value)),
        }
    }

    /// The reason for stopping at a blank.
    pub fn missing(&self, column: &'static Column) -> Stop {
        let key = if self.sheet == &super::sheets::project::SHEET { "missing-setting" } else { "missing-value" };
        let message = Message::new(key).term("column", column.name).with("sheet", &self.place.sheet);
        Stop::NotRun(message.with("row", self.place.row as usize + 1))
    }

    fn datum(&self, column: &'static Column, value: f64, cell: Option<CellRef>) -> Datum {
        let source = Source { sheet: self.sheet.name, column: column.name, row: self.index, cell };
        Datum { value, dim: column.unit.dim, origin: Origin::Input(Arc::new(source)) }
    }

    /// A number that was typed; no default is applied.
    pub fn given(&self, column: &'static Column) -> Result<Option<Datum>, Stop> {
        Ok(match self.value(column)? {
            Some(Value::Number(value)) => Some(self.datum(column, *value, self.cell(column))),
            _ => None,
        })
    }

    /// A sound number that was typed, with no origin: for figures and for sorting.
    pub fn peek(&self, column: &Column) -> Option<f64> {
        if let Value::Number(value) = self.entry(column)?.value { Some(value) } else { None }
    }

    /// A number that is needed: the one typed, or the column's default.
    pub fn number(&self, column: &'static Column) -> Result<Datum, Stop> {
        match (self.given(column)?, column.preset) {
            (Some(datum), _) => Ok(datum),
            (None, Preset::Number(value)) => {
                self.defaults.add(column);
                Ok(self.datum(column, value * column.unit.scale, None))
            }
            (None, _) => Err(self.missing(column)),
        }
    }

    /// The choice typed, or a word typed in place of a number; no default is applied.
    pub fn word(&self, column: &Column) -> Result<Option<&'static str>, Stop> {
        Ok(match self.value(column)? {
            Some(Value::Word(word)) => Some(word),
            _ => None,
        })
    }

    /// A choice that is needed: the one typed, or the column's default.
    pub fn choice(&self, column: &'static Column) -> Result<&'static str, Stop> {
        match (self.word(column)?, column.preset) {
            (Some(word), _) | (None, Preset::Choice(word)) => {
                if self.entry(column).is_none() {
                    self.defaults.add(column);
                }
                Ok(word)
            }
            (None, _) => Err(self.missing(column)),
        }
    }

    /// Text or a reference; `None` for a blank.
    pub fn text(&self, column: &Column) -> Result<Option<&Arc<str>>, Stop> {
        Ok(match self.value(column)? {
            Some(Value::Text(text)) => Some(text),
            _ => None,
        })
    }

    /// Text or a reference that is needed.
    pub fn reference(&self, column: &'static Column) -> Result<&Arc<str>, Stop> {
        self.text(column)?.ok_or_else(|| self.missing(column))
    }

    /// What was typed in a text column, even if it is bad; for labels.
    pub fn label(&self, column: &Column) -> Option<&Arc<str>> {
        match &self.entry(column)?.value {
            Value::Text(text) | Value::Bad(text) => Some(text).filter(|text| !text.is_empty()),
            _ => None,
        }
    }

    /// What its first column calls it, or else its cell.
    pub fn name(&self) -> Arc<str> {
        self.label(self.sheet.own_columns[0]).cloned().unwrap_or_else(|| self.place.to_string().into())
    }

    /// An error if any cell that tells this row from the others is bad, as a duplicate's is.
    pub fn identified(&self) -> Result<(), Stop> {
        self.sheet.key.iter().try_for_each(|column| self.value(column).map(drop))
    }

    /// Replaces or adds a value, keeping its cell.
    pub fn set(&mut self, column: &'static Column, value: Value) {
        match self.entries.iter_mut().find(|entry| entry.column == column) {
            Some(entry) => entry.value = value,
            None => self.entries.push(Entry { column, value, cell: self.place.clone(), decimals: None }),
        }
    }
}
