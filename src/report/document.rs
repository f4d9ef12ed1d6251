//! The document tree: what a note says, before it has pages.

use crate::calc::Status;
use crate::figure::Figure;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Regular,
    Bold,
    Italic,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Span {
    /// Never parsed.
    Text(String, Style),
    /// In the notation of a quantity's symbol, which may hold TeX.
    Symbol(String),
    /// A part of a displayed formula, in TeX. A line may break before it.
    Formula(String),
    /// In the title block: the page's number, and the count of pages.
    Sheet,
    Sheets,
    /// The logo, with this width and height in ems.
    Logo(f32, f32),
}

pub type Text = Vec<Span>;

pub fn text(text: impl Into<String>) -> Text {
    vec![Span::Text(text.into(), Style::Regular)]
}

pub fn styled(mut spans: Text, style: Style) -> Text {
    for span in &mut spans {
        if let Span::Text(_, own) = span {
            *own = style;
        }
    }
    spans
}

/// Joins the parts that are not empty.
pub fn joined(parts: impl IntoIterator<Item = Text>, separator: &str) -> Text {
    parts.into_iter().filter(|part| !plain(part).is_empty()).reduce(|all, part| [all, text(separator), part].concat()).unwrap_or_default()
}

/// The text with no typesetting, for a terminal, a cell or a bookmark.
pub fn plain(spans: &[Span]) -> String {
    let part = |span: &Span| match span {
        Span::Text(text, _) | Span::Formula(text) => text.clone(),
        Span::Symbol(symbol) => symbol.replace(['\\', '{', '}'], ""),
        Span::Sheet | Span::Sheets | Span::Logo(..) => String::new(),
    };
    spans.iter().map(part).collect()
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    #[default]
    Left,
    Centre,
    Right,
}

/// Red, green and blue.
pub type Colour = [u8; 3];

/// The background of a verdict, in the note and in the workbooks.
pub const fn shade(status: Status) -> Option<Colour> {
    match status {
        Status::Info => None,
        Status::Pass => Some([0xDD, 0xEF, 0xDD]),
        Status::NotRun => Some([0xFF, 0xEB, 0xB0]),
        Status::Fail => Some([0xF6, 0xC2, 0xBD]),
    }
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub text: Text,
    pub align: Align,
    pub shade: Option<Colour>,
}

impl Cell {
    pub fn left(text: Text) -> Self {
        Self { text, ..Self::default() }
    }

    pub fn centre(text: Text) -> Self {
        Self { text, align: Align::Centre, shade: None }
    }

    pub fn right(text: Text) -> Self {
        Self { text, align: Align::Right, shade: None }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    pub caption: Text,
    /// Repeated on every page.
    pub header: Vec<Cell>,
    pub rows: Vec<Vec<Cell>>,
    /// Shares of the page's width; by the content where empty.
    pub widths: Vec<f32>,
    /// With no grid: a list in columns.
    pub open: bool,
}

pub enum Block {
    /// Levels 1 and 2 are numbered and listed in the contents; 0 is a title.
    Heading(u8, Text),
    Paragraph(Text),
    /// In small type.
    Remark(Text),
    /// A list item and its marker.
    Item(String, Text),
    Table(Table),
    Figure(Figure),
    /// In millimetres.
    Space(f32),
    Contents,
    NewPage,
}

#[derive(Default)]
pub struct Document {
    pub title: String,
    pub author: String,
    pub date: chrono::NaiveDate,
    pub logo: Option<std::sync::Arc<crate::picture::Picture>>,
    /// At the top of every page.
    pub title_block: Vec<Block>,
    pub blocks: Vec<Block>,
}
