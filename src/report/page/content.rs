//! A page's ink as a PDF content stream, with glyphs numbered for the subset fonts.

use std::collections::BTreeMap;

use subsetter::GlyphRemapper;

use super::PAGE;
use super::flow::Bookmark;
use super::fonts::{Font, NAMES};
use super::ink::{BLACK, Frame, Ink, Point, Segment, Stroke};
use crate::report::document::Colour;

/// The glyphs of one font that a document uses.
#[derive(Default)]
pub struct Subset {
    pub remapper: GlyphRemapper,
    /// Each character's glyph in the subset.
    pub glyphs: BTreeMap<char, u16>,
}

pub type Subsets = [Subset; NAMES.len()];

pub fn font_id(font: Font) -> String {
    format!("F{}", font.0)
}

/// What the stream has set so far, so that nothing is set twice.
#[derive(Clone, Copy, Default)]
struct State {
    font: Option<(Font, f32)>,
    fill: Option<Colour>,
    stroke: Option<Stroke>,
}

struct Stream<'a> {
    out: Vec<u8>,
    subsets: &'a mut Subsets,
    has_logo: bool,
    state: State,
    saved: Vec<State>,
    /// In a text object, where its last run began, in hundredths of a point.
    text_origin: Option<(i64, i64)>,
}

fn hundredths(value: f32) -> i64 {
    (value * 100.0).round() as i64
}

pub fn write(frame: &Frame, bookmarks: &[Bookmark], has_logo: bool, subsets: &mut Subsets) -> Vec<u8> {
    let out = Vec::with_capacity(frame.inks.len() * 28);
    let mut stream = Stream { out, subsets, has_logo, state: State::default(), saved: Vec::new(), text_origin: None };
    for (at, ink) in &frame.inks {
        stream.ink(*at, ink, bookmarks);
    }
    stream.end_text();
    stream.out
}

impl Stream<'_> {
    fn operator(&mut self, name: &str) {
        self.out.extend_from_slice(name.as_bytes());
        self.out.push(b'\n');
    }

    fn fixed_point(&mut self, hundredths: i64) {
        let (size, start) = (hundredths.unsigned_abs(), self.out.len());
        let digit = |value: u64| b'0' + (value % 10) as u8;
        self.out.push(b' ');
        if size % 10 != 0 {
            self.out.push(digit(size));
        }
        if size % 100 != 0 {
            self.out.extend([digit(size / 10), b'.']);
        }
        self.out.extend(std::iter::successors(Some(size / 100), |rest| (*rest > 9).then_some(rest / 10)).map(digit));
        self.out.extend((hundredths < 0).then_some(b'-'));
        self.out[start..].reverse();
    }

    fn numbers(&mut self, values: &[f32], operator: &str) {
        values.iter().for_each(|&value| self.fixed_point(hundredths(value)));
        self.operator(operator);
    }

    fn end_text(&mut self) {
        if self.text_origin.take().is_some() {
            self.operator("ET");
        }
    }

    fn fill(&mut self, colour: Colour) {
        if self.state.fill.replace(colour) != Some(colour) {
            self.numbers(&colour.map(|part| f32::from(part) / 255.0), "rg");
        }
    }

    fn stroke(&mut self, stroke: Stroke) {
        if self.state.stroke.replace(stroke) != Some(stroke) {
            self.numbers(&stroke.colour.map(|part| f32::from(part) / 255.0), "RG");
            self.numbers(&[stroke.width], "w 1 j [");
            self.numbers(stroke.dash, "] 0 d");
        }
    }

    fn path(&mut self, (x, y): Point, segments: &[Segment]) {
        let on_page = |point: Point| [x + point.0, PAGE.1 - y - point.1];
        for segment in segments {
            match *segment {
                Segment::Move(point) => self.numbers(&on_page(point), "m"),
                Segment::Line(point) => self.numbers(&on_page(point), "l"),
                Segment::Curve(points) => self.numbers(points.map(on_page).as_flattened(), "c"),
                Segment::Close => self.operator("h"),
            }
        }
    }

    fn text(&mut self, (x, y): Point, font: Font, size: f32, text: &str) {
        let origin = (hundredths(x), hundredths(PAGE.1 - y));
        let last = self.text_origin.replace(origin).unwrap_or_else(|| {
            self.operator("BT");
            (0, 0)
        });
        self.fill(BLACK);
        if self.state.font.replace((font, size)) != Some((font, size)) {
            self.out.extend(format!("/{} ", font_id(font)).bytes());
            self.numbers(&[size], "Tf");
        }
        self.fixed_point(origin.0 - last.0);
        self.fixed_point(origin.1 - last.1);
        self.out.extend_from_slice(b"Td(");
        let Subset { remapper, glyphs } = &mut self.subsets[font.0];
        for c in text.chars().map(|c| if c == '\u{a0}' { ' ' } else { c }) {
            let glyph = *glyphs.entry(c).or_insert_with(|| remapper.remap(font.face().glyph(c).map_or(0, |glyph| glyph.0)));
            for byte in glyph.to_be_bytes() {
                match byte {
                    b'(' | b')' | b'\\' => self.out.extend([b'\\', byte]),
                    b'\r' => self.out.extend(*b"\\r"),
                    _ => self.out.push(byte),
                }
            }
        }
        self.operator(")Tj");
    }

    fn ink(&mut self, at: Point, ink: &Ink, bookmarks: &[Bookmark]) {
        if !matches!(ink, Ink::Text(..) | Ink::PageOf(..)) {
            self.end_text();
        }
        match ink {
            Ink::Text(font, size, text) => self.text(at, *font, *size, text),
            Ink::PageOf(heading, size) => {
                let number = (bookmarks[*heading].page + 1).to_string();
                let width: f32 = number.chars().filter_map(|c| Font::REGULAR.face().glyph(c)).map(|glyph| glyph.1 * size).sum();
                self.text((at.0 - width, at.1), Font::REGULAR, *size, &number);
            }
            Ink::Path(segments, ..) if segments.is_empty() => {}
            Ink::Path(segments, fill, stroke) => {
                fill.inspect(|&fill| self.fill(fill));
                stroke.inspect(|&stroke| self.stroke(stroke));
                self.path(at, segments);
                self.operator(if stroke.is_none() {
                    "f"
                } else if fill.is_none() {
                    "S"
                } else {
                    "B"
                });
            }
            Ink::Block((width, height), colour) => {
                self.fill(*colour);
                self.numbers(&[at.0, PAGE.1 - at.1 - height, *width, *height], "re f");
            }
            Ink::Clip(segments) => {
                self.saved.push(self.state);
                self.operator("q");
                self.path(at, segments);
                self.operator(if segments.is_empty() { "" } else { "W n" });
            }
            Ink::Turn => {
                self.saved.push(self.state);
                self.operator("q");
                let (x, y) = (at.0, PAGE.1 - at.1);
                self.numbers(&[0.0, 1.0, -1.0, 0.0, x + y, y - x], "cm");
            }
            Ink::Restore => {
                self.state = self.saved.pop().unwrap_or_default();
                self.operator("Q");
            }
            Ink::Logo((width, height)) if self.has_logo => {
                self.operator("q");
                self.numbers(&[*width, 0.0, 0.0, *height, at.0, PAGE.1 - at.1], "cm /Logo Do Q");
            }
            Ink::Link(..) | Ink::Logo(_) => {}
        }
    }
}
