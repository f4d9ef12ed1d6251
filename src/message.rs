//! What the program has to say, in no language yet: a key into the word files and typed arguments.

use std::fmt;
use std::sync::Arc;

use crate::calc::{Quantity, Unit};

/// A cell of an input file, on the sheet's name as typed. Rows and columns count from 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CellRef {
    pub sheet: Arc<str>,
    pub row: u32,
    pub column: u32,
}

/// `A` for 0, `AA` for 26.
pub fn column_letters(column: u32) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    let mut letters = if column < 26 { String::new() } else { column_letters(column / 26 - 1) };
    letters.push(last);
    letters
}

/// Appends `D3` for row 2 and column 3.
pub fn push_address(row: u32, column: u32, out: &mut String) {
    if column >= 26 {
        out.push_str(&column_letters(column / 26 - 1));
    }
    out.push(char::from(b'A' + (column % 26) as u8));
    let _ = fmt::Write::write_fmt(out, format_args!("{}", row + 1));
}

impl CellRef {
    /// `D3`.
    pub fn address(&self) -> String {
        let mut address = String::new();
        push_address(self.row, self.column, &mut address);
        address
    }
}

impl fmt::Display for CellRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.sheet.chars().all(|c| c.is_alphanumeric() || c == '_') {
            write!(f, "{}!{}", self.sheet, self.address())
        } else {
            write!(f, "'{}'!{}", self.sheet.replace('\'', "''"), self.address())
        }
    }
}

/// One argument of a message.
#[derive(Clone, Debug, PartialEq)]
pub enum Arg {
    /// Printed as it is and never parsed: users' text, names, cells.
    Text(Arc<str>),
    Count(usize),
    /// A value in base units, printed in `Unit` with so many decimals.
    Number(f64, Unit, u8),
    /// A symbol in the notation of [`crate::calc::Quantity::symbol`].
    Symbol(&'static str),
    /// A sheet, column or choice of the schema, by its English name; printed in the reader's language.
    Term(&'static str),
    /// A check's title, by its id.
    Check(&'static str),
    /// A quantity's name in the reader's language.
    Name(&'static Quantity),
    /// The title of the check with this id.
    Title(&'static str),
    Unit(Unit),
    /// A verdict in words; in a table's cell it is shaded too.
    Verdict(crate::calc::Status),
    Message(Box<Message>),
    /// Printed with commas between.
    List(Vec<Arg>),
}

impl From<&str> for Arg {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Arg {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl From<&Arc<str>> for Arg {
    fn from(text: &Arc<str>) -> Self {
        Self::Text(text.clone())
    }
}

impl From<usize> for Arg {
    fn from(count: usize) -> Self {
        Self::Count(count)
    }
}

impl From<&CellRef> for Arg {
    fn from(cell: &CellRef) -> Self {
        cell.to_string().into()
    }
}

impl From<Message> for Arg {
    fn from(message: Message) -> Self {
        Self::Message(Box::new(message))
    }
}

/// A sentence or a label: a key of `templates/words` and its arguments.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    pub key: &'static str,
    pub args: Vec<(&'static str, Arg)>,
}

impl Message {
    pub const fn new(key: &'static str) -> Self {
        Self { key, args: Vec::new() }
    }

    /// A message that is nothing but its argument.
    pub fn just(arg: impl Into<Arg>) -> Self {
        Self::new("just").with("it", arg)
    }

    pub fn with(mut self, name: &'static str, arg: impl Into<Arg>) -> Self {
        self.args.push((name, arg.into()));
        self
    }

    pub fn number(self, name: &'static str, value: f64, unit: Unit, decimals: u8) -> Self {
        self.with(name, Arg::Number(value, unit, decimals))
    }

    pub fn term(self, name: &'static str, term: &'static str) -> Self {
        self.with(name, Arg::Term(term))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Error,
    Warning,
    Info,
}

impl Severity {
    pub const fn id(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Info => "info",
        }
    }
}

/// Something that a reader of the results should know, and the cells it concerns.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub severity: Severity,
    pub rule: &'static str,
    /// The names of what it is about.
    pub subjects: Vec<Arc<str>>,
    pub cells: Vec<CellRef>,
    pub message: Message,
}

impl Finding {
    /// A finding whose rule is its message's key.
    pub fn new(severity: Severity, message: Message) -> Self {
        Self { severity, rule: message.key, subjects: Vec::new(), cells: Vec::new(), message }
    }

    pub fn rule(self, rule: &'static str) -> Self {
        Self { rule, ..self }
    }

    pub fn at(mut self, cells: impl IntoIterator<Item = CellRef>) -> Self {
        self.cells.extend(cells);
        self
    }

    pub fn about(mut self, subject: &Arc<str>) -> Self {
        self.subjects.push(subject.clone());
        self
    }
}
