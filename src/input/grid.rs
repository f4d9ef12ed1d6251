//! A sheet as any format gives it: the cells that are not blank, by row.

use std::sync::Arc;

use crate::message::CellRef;

#[derive(Clone, Debug, PartialEq)]
pub enum Raw {
    /// With the decimals that its format shows, if it fixes them.
    Number(f64, Option<u8>),
    /// A percent-formatted number, as shown: 15 for 15%.
    Percent(f64, Option<u8>),
    Text(Arc<str>),
    Date(chrono::NaiveDate),
    /// Such as `#DIV/0!`.
    Error(Arc<str>),
    /// A formula with no saved value.
    Unsaved(Arc<str>),
}

impl Raw {
    /// The same as [`Self::shown`], but a number is rounded or padded as its format has it.
    pub fn printed(&self) -> Arc<str> {
        let fixed = |value: f64, decimals: u8| format!("{:.*}", usize::from(decimals), value * (1.0 + 1e-13));
        match *self {
            Self::Number(value, Some(decimals)) => fixed(value, decimals).into(),
            Self::Percent(value, Some(decimals)) => (fixed(value, decimals) + "%").into(),
            _ => self.shown(),
        }
    }

    /// What the user sees in the cell.
    pub fn shown(&self) -> Arc<str> {
        match self {
            Self::Number(value, _) => value.to_string().into(),
            Self::Percent(value, _) => format!("{value}%").into(),
            Self::Date(date) => date.to_string().into(),
            Self::Text(text) | Self::Error(text) | Self::Unsaved(text) => text.clone(),
        }
    }
}

pub struct Line {
    pub row: u32,
    /// By column, in order.
    pub cells: Vec<(u32, Raw)>,
}

impl Line {
    pub fn at(&self, column: u32) -> Option<&Raw> {
        self.cells.iter().find(|cell| cell.0 == column).map(|cell| &cell.1)
    }
}

pub struct Grid {
    pub name: Arc<str>,
    pub lines: Vec<Line>,
}

impl Grid {
    pub fn put(&mut self, (row, column): (u32, u32), raw: Raw) {
        let index = self.lines.partition_point(|line| line.row < row);
        if self.lines.get(index).is_none_or(|line| line.row != row) {
            self.lines.insert(index, Line { row, cells: Vec::new() });
        }
        let cells = &mut self.lines[index].cells;
        cells.insert(cells.partition_point(|cell| cell.0 < column), (column, raw));
    }

    pub fn cell(&self, row: u32, column: u32) -> CellRef {
        CellRef { sheet: self.name.clone(), row, column }
    }
}
