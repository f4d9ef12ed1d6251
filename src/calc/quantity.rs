//! What a number is (a quantity) and where it came from (a datum).

use std::sync::Arc;

use super::unit::Dim;
use super::{Record, Unit};
use crate::message::{Arg, CellRef};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    /// The key in results.json. Its name is the word `CHECK--ID`, or failing that `q-ID`.
    pub id: &'static str,
    /// Unicode, with `_` before a subscript, `^` before a power and U+0304 for a bar: `σ′_z,i`, `N̄_x`.
    pub symbol: &'static str,
    /// The unit it is printed in.
    pub unit: Unit,
    /// Decimals in that unit; very small values are printed with an exponent.
    pub decimals: u8,
    /// Where the formula comes from.
    pub clause: &'static str,
}

impl Quantity {
    pub const fn new(id: &'static str, symbol: &'static str, unit: Unit, decimals: u8) -> Self {
        Self { id, symbol, unit, decimals, clause: "" }
    }

    pub const fn by(self, clause: &'static str) -> Self {
        Self { clause, ..self }
    }

    pub const fn arg(&self, value: f64) -> Arg {
        Arg::Number(value, self.unit, self.decimals)
    }
}

/// A place in the input: the schema's sheet and column, and the index of the row among those read.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub sheet: &'static str,
    pub column: &'static str,
    pub row: u32,
    /// `None` where the schema's default stands in for a blank.
    pub cell: Option<CellRef>,
}

#[derive(Clone, Debug)]
pub enum Origin {
    Input(Arc<Source>),
    /// A step of another calculation.
    Step(Arc<Record>, u32),
    /// Set by the method: a partial factor, a tabulated constant, a trial value.
    Method,
}

/// A number, in base units, that remembers its origin.
#[derive(Clone, Debug)]
pub struct Datum {
    pub value: f64,
    pub dim: Dim,
    pub origin: Origin,
}

impl Datum {
    pub const fn method(value: f64, unit: Unit) -> Self {
        Self { value: value * unit.scale, dim: unit.dim, origin: Origin::Method }
    }

    /// The cell it was typed in, followed through steps that only pass it on.
    pub fn cell(&self) -> Option<&CellRef> {
        self.origin.source()?.cell.as_ref()
    }
}

impl Origin {
    /// The input it is, followed through steps that only pass it on.
    pub fn source(&self) -> Option<&Source> {
        match self {
            Self::Input(source) => Some(source),
            Self::Step(record, step) => record.origin(&record.steps[*step as usize])?.source(),
            Self::Method => None,
        }
    }
}
