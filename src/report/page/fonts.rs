//! The built-in fonts: Liberation Sans for text, and KaTeX's for formulas.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::report::document::Style;

const TEXT: [&[u8]; 3] = [
    include_bytes!("../../../templates/fonts/LiberationSans-Regular.ttf"),
    include_bytes!("../../../templates/fonts/LiberationSans-Bold.ttf"),
    include_bytes!("../../../templates/fonts/LiberationSans-Italic.ttf"),
];

pub const NAMES: [&str; 14] = [
    "LiberationSans",
    "LiberationSans-Bold",
    "LiberationSans-Italic",
    "KaTeX_Main-Regular",
    "KaTeX_Main-Bold",
    "KaTeX_Main-Italic",
    "KaTeX_Math-Italic",
    "KaTeX_Math-BoldItalic",
    "KaTeX_AMS-Regular",
    "KaTeX_Caligraphic-Regular",
    "KaTeX_Size1-Regular",
    "KaTeX_Size2-Regular",
    "KaTeX_Size3-Regular",
    "KaTeX_Size4-Regular",
];

/// Latin, Greek and Cyrillic lie below this, and are looked up in a table.
const TABULATED: u32 = 0x500;

/// An index into [`NAMES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Font(pub usize);

pub struct Face {
    pub bytes: &'static [u8],
    pub parsed: ttf_parser::Face<'static>,
    table: Vec<Option<(u16, f32)>>,
}

impl Font {
    pub const REGULAR: Self = Self(0);
    /// For the signs that the text fonts lack.
    pub const SIGNS: Self = Self(3);

    pub const fn of(style: Style) -> Self {
        Self(style as usize)
    }

    /// A font as the formula layout names it.
    pub fn for_math(name: &str) -> Option<Self> {
        NAMES.iter().position(|known| known.strip_prefix("KaTeX_") == Some(name)).map(Self)
    }

    pub fn face(self) -> &'static Face {
        static FACES: [OnceLock<Face>; NAMES.len()] = [const { OnceLock::new() }; NAMES.len()];
        FACES[self.0].get_or_init(|| {
            let packed = || match ratex_katex_fonts::ttf_bytes(&format!("{}.ttf", NAMES[self.0])).expect("the font is built in") {
                Cow::Borrowed(bytes) => bytes,
                Cow::Owned(bytes) => &*bytes.leak(),
            };
            let bytes = TEXT.get(self.0).copied().unwrap_or_else(packed);
            let mut face = Face { bytes, parsed: ttf_parser::Face::parse(bytes, 0).expect("the font is sound"), table: Vec::new() };
            face.table = (0..TABULATED).map(|code| face.glyph(char::from_u32(code)?)).collect();
            face
        })
    }
}

impl Face {
    /// A character's glyph, and its advance in ems.
    pub fn glyph(&self, c: char) -> Option<(u16, f32)> {
        self.table.get(c as usize).copied().unwrap_or_else(|| {
            let glyph = self.parsed.glyph_index(c)?;
            Some((glyph.0, f32::from(self.parsed.glyph_hor_advance(glyph)?) / f32::from(self.parsed.units_per_em())))
        })
    }
}
