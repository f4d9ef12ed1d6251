//! The vocabulary that the sheets are declared in.

use crate::calc::{Unit, unit};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Text,
    /// Text, as the cell displays it: a number keeps its format's decimals and trailing zeros.
    Printed,
    /// The name of a row on the sheet so called.
    Reference(&'static str),
    /// One of these words.
    Choice(&'static [&'static str]),
    Number,
    /// Numbers split by `;`.
    Numbers,
    /// An SPT record.
    Blows,
    Date,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Preset {
    None,
    /// In the column's unit.
    Number(f64),
    Choice(&'static str),
}

/// A range in the column's unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: f64,
    pub high: f64,
    /// Whether `low` itself is outside.
    pub open: bool,
}

impl Range {
    const ANY: Self = Self { low: -1e12, high: 1e12, open: false };

    pub fn contains(&self, value: f64) -> bool {
        (value > self.low || (!self.open && value == self.low)) && value <= self.high
    }
}

/// Columns are `static`, and known by their address.
#[derive(Debug)]
pub struct Column {
    /// The English header, without its unit.
    pub name: &'static str,
    pub kind: Kind,
    pub unit: Unit,
    pub preset: Preset,
    /// Outside this a cell is bad.
    pub possible: Range,
    /// Outside this a cell is a finding.
    pub plausible: Range,
    /// Words that may stand in place of a number or a name, such as `none`.
    pub words: &'static [&'static str],
    /// A row with a blank here is faulty.
    pub required: bool,
    /// It names what the row belongs to, so a blank repeats the one above.
    pub owner: bool,
    /// A reference that may list several names.
    pub several: bool,
}

impl PartialEq for Column {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

pub const fn column(name: &'static str, kind: Kind) -> Column {
    let (possible, plausible) = (Range::ANY, Range::ANY);
    Column {
        name,
        kind,
        unit: unit::ONE,
        preset: Preset::None,
        possible,
        plausible,
        words: &[],
        required: false,
        owner: false,
        several: false,
    }
}

pub const fn text(name: &'static str) -> Column {
    column(name, Kind::Text)
}

pub const fn reference(name: &'static str, sheet: &'static str) -> Column {
    column(name, Kind::Reference(sheet))
}

pub const fn choice(name: &'static str, choices: &'static [&'static str]) -> Column {
    column(name, Kind::Choice(choices))
}

pub const fn yes_no(name: &'static str) -> Column {
    choice(name, &["yes", "no"])
}

pub const fn number(name: &'static str, unit: Unit) -> Column {
    Column { unit, ..column(name, Kind::Number) }
}

/// A number above 0 and at most `high`.
pub const fn positive(name: &'static str, unit: Unit, high: f64) -> Column {
    Column { possible: Range { low: 0.0, high, open: true }, ..number(name, unit) }
}

/// A number from `low` to `high`.
pub const fn bounded(name: &'static str, unit: Unit, low: f64, high: f64) -> Column {
    Column { possible: Range { low, high, open: false }, ..number(name, unit) }
}

impl Column {
    pub const fn usually(self, low: f64, high: f64) -> Self {
        Self { plausible: Range { low, high, open: false }, ..self }
    }

    pub const fn or(self, value: f64) -> Self {
        Self { preset: Preset::Number(value), ..self }
    }

    pub const fn or_choice(self, choice: &'static str) -> Self {
        Self { preset: Preset::Choice(choice), ..self }
    }

    pub const fn or_words(self, words: &'static [&'static str]) -> Self {
        Self { words, ..self }
    }

    pub const fn required(self) -> Self {
        Self { required: true, ..self }
    }

    pub const fn owner(self) -> Self {
        Self { owner: true, required: true, ..self }
    }

    pub const fn several(self) -> Self {
        Self { several: true, ..self }
    }

    /// The names in a reference. A list is split by `;` or else by `,`, unless the whole of it is a known name.
    pub fn names<'t>(&self, typed: &'t str, is_known: impl Fn(&str) -> bool) -> Vec<&'t str> {
        let separator = if typed.contains(';') { ';' } else { ',' };
        let parts: Vec<&str> = typed.split([separator, '\n']).map(str::trim).filter(|part| !part.is_empty()).collect();
        if !self.several || parts.is_empty() || is_known(typed) { vec![typed] } else { parts }
    }

    pub const fn list(self) -> Self {
        Self { kind: Kind::Numbers, ..self }
    }
}

#[derive(Debug)]
pub struct Sheet {
    /// The English name.
    pub name: &'static str,
    /// Its first column names the row.
    pub own_columns: &'static [&'static Column],
    /// The columns that together tell one row from another; empty where rows may repeat.
    pub key: &'static [&'static Column],
    /// Whether it also takes every soil property.
    pub has_properties: bool,
}

impl PartialEq for Sheet {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Sheet {
    pub fn columns(&self) -> impl Iterator<Item = &'static Column> {
        let properties = super::properties::ALL.iter().filter(|_| self.has_properties);
        self.own_columns.iter().copied().chain(properties.filter(|property| property.is_read).map(|property| &property.column))
    }
}

/// Declares a module with a `static` for each column, and `SHEET`.
macro_rules! sheet {
    ($module:ident, $name:literal, key [$($key:ident),*], properties $properties:literal, { $($column:ident: $spec:expr,)* }) => {
        pub mod $module {
            use super::*;
            $(pub static $column: Column = $spec;)*
            pub static SHEET: Sheet =
                Sheet { name: $name, own_columns: &[$(&$column),*], key: &[$(&$key),*], has_properties: $properties };
        }
    };
}
pub(super) use sheet;
