//! A sheet as any format gives it: the cells that are not blank, by row.

use std::ops::Range;
use std::sync::Arc;

use calamine::Dimensions;
use chrono::NaiveDate;

use super::number;
use crate::message::CellRef;
use crate::site::schema::Sheet;

/// The order in which a cell shows a date.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Order {
    /// It follows the computer's settings, or starts with the year.
    #[default]
    Unknown,
    DayFirst,
    MonthFirst,
    /// The day or the year is left out.
    Partial,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Raw {
    /// With the decimals that its format shows, if it fixes them.
    Number(f64, Option<u8>),
    /// A percent-formatted number, as shown: 15 for 15%.
    Percent(f64, Option<u8>),
    Text(Arc<str>),
    Date(NaiveDate, Order),
    /// Such as `#DIV/0!`.
    Error(Arc<str>),
    /// A formula with no saved value.
    Unsaved(Arc<str>),
}

/// To the fifteen digits that a spreadsheet keeps.
fn kept(value: f64) -> f64 {
    format!("{value:.14e}").parse().unwrap_or(value)
}

impl Raw {
    /// `None` for text that looks blank.
    pub fn text(text: &str) -> Option<Self> {
        const ERRORS: &str = "#DIV/0! #N/A #NAME? #NULL! #NUM! #REF! #VALUE! #SPILL! #CALC! #ДЕЛ/0! #Н/Д #ИМЯ? #ЧИСЛО! #ССЫЛКА! #ЗНАЧ!";
        let text =
            text.trim_matches(|c: char| c.is_whitespace() || c.is_control() || "\u{200b}\u{200e}\u{200f}\u{2060}\u{feff}".contains(c));
        let is_error = text.starts_with("###") && text.bytes().all(|byte| byte == b'#')
            || text.starts_with('#') && ERRORS.split(' ').any(|error| error == text);
        (!text.is_empty()).then(|| if is_error { Self::Error(text.into()) } else { Self::Text(text.into()) })
    }

    pub fn percent(fraction: f64, decimals: Option<u8>) -> Self {
        Self::Percent(kept(fraction * 100.0), decimals)
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// Whether it is text that could head a column.
    pub fn is_wording(&self) -> bool {
        self.as_text().is_some_and(|text| number::parse(text).is_none())
    }

    /// What is in the cell.
    pub fn shown(&self) -> Arc<str> {
        match self {
            Self::Number(value, _) => kept(*value).to_string().into(),
            Self::Percent(value, _) => format!("{value}%").into(),
            Self::Date(date, _) => date.to_string().into(),
            Self::Text(text) | Self::Error(text) | Self::Unsaved(text) => text.clone(),
        }
    }

    /// The same as [`Self::shown`], but a number is rounded or padded as its format has it.
    pub fn printed(&self) -> Arc<str> {
        let fixed = |value: f64, decimals: u8| format!("{:.*}", usize::from(decimals), value * (1.0 + 1e-15));
        match *self {
            Self::Number(value, Some(decimals)) => fixed(value, decimals).into(),
            Self::Percent(value, Some(decimals)) => (fixed(value, decimals) + "%").into(),
            _ => self.shown(),
        }
    }
}

pub struct Line {
    pub row: u32,
    /// By column, in order.
    pub cells: Vec<(u32, Raw)>,
    /// In a CSV file, its count of fields, blank or not.
    pub fields: u32,
}

impl Line {
    pub fn at(&self, column: u32) -> Option<&Raw> {
        self.cells.binary_search_by_key(&column, |cell| cell.0).ok().map(|index| &self.cells[index].1)
    }

    pub fn is_wording(&self) -> bool {
        self.cells.iter().all(|cell| cell.1.is_wording())
    }
}

#[derive(Default)]
pub struct Grid {
    pub name: Arc<str>,
    pub lines: Vec<Line>,
    pub merges: Vec<Dimensions>,
    /// Runs of hidden rows, in order.
    pub hidden: Vec<Range<u32>>,
    /// A CSV file's.
    pub separator: Option<u8>,
    /// The sheet that it is, where the format says so.
    pub sheet: Option<&'static Sheet>,
}

impl Grid {
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub fn put(&mut self, (row, column): (u32, u32), raw: Raw) {
        let is_last = self.lines.last().is_some_and(|line| line.row == row);
        let index = if is_last { self.lines.len() - 1 } else { self.lines.partition_point(|line| line.row < row) };
        if self.lines.get(index).is_none_or(|line| line.row != row) {
            self.lines.insert(index, Line { row, cells: Vec::with_capacity(1), fields: 0 });
        }
        let cells = &mut self.lines[index].cells;
        match cells.binary_search_by_key(&column, |cell| cell.0) {
            Ok(at) => cells[at].1 = raw,
            Err(at) => cells.insert(at, (column, raw)),
        }
    }

    pub fn at(&self, (row, column): (u32, u32)) -> Option<&Raw> {
        self.lines[self.lines.binary_search_by_key(&row, |line| line.row).ok()?].at(column)
    }

    pub fn is_hidden(&self, row: u32) -> bool {
        self.hidden.get(self.hidden.partition_point(|run| run.end <= row)).is_some_and(|run| run.contains(&row))
    }

    pub fn cell(&self, row: u32, column: u32) -> CellRef {
        CellRef { sheet: self.name.clone(), row, column }
    }
}
