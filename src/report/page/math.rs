//! TeX to glyphs and rules, measured in ems from the baseline.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, PoisonError, RwLock};

use ratex_layout::{FallbackGlyphMetrics, LayoutOptions, layout_with_fallback_metrics, to_display_list};
use ratex_types::display_item::DisplayItem;
use ratex_types::path_command::PathCommand;

use super::fonts::Font;
use super::ink::{BLACK, Frame, Ink, Point, Segment, Stroke};

/// Symbols and formulas recur from note to note. The store is emptied at this many, to bound its memory.
const REMEMBERED: usize = 4000;

pub struct Math {
    pub width: f32,
    pub ascent: f32,
    pub descent: f32,
    items: Vec<(Point, Item)>,
}

enum Item {
    Glyph(Font, f32, char),
    Rule(Point),
    Path(Vec<PathCommand>, bool),
}

/// `None` for TeX that cannot be parsed.
pub fn typeset(tex: &str) -> Option<Arc<Math>> {
    static STORE: LazyLock<RwLock<HashMap<String, Arc<Math>>>> = LazyLock::new(RwLock::default);
    if let Some(math) = STORE.read().unwrap_or_else(PoisonError::into_inner).get(tex) {
        return Some(math.clone());
    }
    let math = Arc::new(lay_out(tex)?);
    let mut store = STORE.write().unwrap_or_else(PoisonError::into_inner);
    if store.len() >= REMEMBERED {
        store.clear();
    }
    store.insert(tex.into(), math.clone());
    Some(math)
}

fn lay_out(tex: &str) -> Option<Math> {
    static CYRILLIC: LazyLock<Arc<HashMap<char, FallbackGlyphMetrics>>> = LazyLock::new(|| {
        let metrics = |c: char| Some((c, FallbackGlyphMetrics { width: Font::REGULAR.face().glyph(c)?.1.into(), height: 0.7, depth: 0.1 }));
        Arc::new(('\u{400}'..'\u{500}').filter_map(metrics).collect())
    });
    let nodes = ratex_parser::parse(tex).ok()?;
    let list = to_display_list(&layout_with_fallback_metrics(&nodes, &LayoutOptions::default(), CYRILLIC.clone()));
    let at = |x: f64, y: f64| (x as f32, (y - list.height) as f32);
    let item = |item: &DisplayItem| {
        Some(match item {
            DisplayItem::GlyphPath { x, y, scale, font, char_code, .. } => {
                let own = ratex_font::FontId::parse(font).map(|id| ratex_font::katex_ttf_glyph_char(id, *char_code));
                let own = Font::for_math(font).zip(own).filter(|(font, c)| font.face().glyph(*c).is_some());
                let plain = || char::from_u32(*char_code).filter(|c| Font::REGULAR.face().glyph(*c).is_some()).map(|c| (Font::REGULAR, c));
                let (font, c) = own.or_else(plain)?;
                (at(*x, *y), Item::Glyph(font, *scale as f32, c))
            }
            DisplayItem::Line { x, y, width, thickness, .. } => {
                (at(*x, y - thickness / 2.0), Item::Rule((*width as f32, *thickness as f32)))
            }
            DisplayItem::Rect { x, y, width, height, .. } => (at(*x, *y), Item::Rule((*width as f32, *height as f32))),
            DisplayItem::Path { x, y, commands, fill, .. } => (at(*x, *y), Item::Path(commands.clone(), *fill)),
        })
    };
    let items = list.items.iter().map(item).collect::<Option<_>>()?;
    Some(Math { width: list.width as f32, ascent: list.height as f32, descent: list.depth as f32, items })
}

impl Math {
    pub fn draw(&self, frame: &mut Frame, (x, y): Point, size: f32) {
        for (at, item) in &self.items {
            let ink = match item {
                Item::Glyph(font, scale, c) => Ink::Text(*font, size * scale, c.to_string()),
                Item::Rule((width, height)) => Ink::Block((width * size, height * size), BLACK),
                Item::Path(commands, true) => Ink::Path(segments(commands, size), Some(BLACK), None),
                Item::Path(commands, false) => Ink::Path(segments(commands, size), None, Some(Stroke::solid(0.04 * size, BLACK))),
            };
            frame.inks.push(((x + at.0 * size, y + at.1 * size), ink));
        }
    }
}

fn segments(commands: &[PathCommand], size: f32) -> Vec<Segment> {
    let point = |x: f64, y: f64| (x as f32 * size, y as f32 * size);
    let mut last = (0.0, 0.0);
    let segment = |command: &PathCommand| {
        let from: Point = last;
        let (segment, end) = match *command {
            PathCommand::MoveTo { x, y } => (Segment::Move(point(x, y)), point(x, y)),
            PathCommand::LineTo { x, y } => (Segment::Line(point(x, y)), point(x, y)),
            PathCommand::CubicTo { x1, y1, x2, y2, x, y } => (Segment::Curve([point(x1, y1), point(x2, y2), point(x, y)]), point(x, y)),
            PathCommand::QuadTo { x1, y1, x, y } => {
                let (control, to) = (point(x1, y1), point(x, y));
                let toward = |end: Point| ((end.0 + 2.0 * control.0) / 3.0, (end.1 + 2.0 * control.1) / 3.0);
                (Segment::Curve([toward(from), toward(to), to]), to)
            }
            PathCommand::Close => (Segment::Close, from),
        };
        last = end;
        segment
    };
    commands.iter().map(segment).collect()
}
