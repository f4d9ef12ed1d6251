//! Marks on paper, and frames that hold them.

use super::fonts::Font;
use crate::report::document::Colour;

pub type Point = (f32, f32);

pub const BLACK: Colour = [0; 3];

pub fn grey(level: f32) -> Colour {
    [(level * 255.0) as u8; 3]
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub width: f32,
    pub colour: Colour,
    pub dash: &'static [f32],
}

impl Stroke {
    pub const fn solid(width: f32, colour: Colour) -> Self {
        Self { width, colour, dash: &[] }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Segment {
    Move(Point),
    Line(Point),
    Curve([Point; 3]),
    Close,
}

#[derive(Clone, Debug)]
pub enum Ink {
    /// From its baseline's start; every character is in the font.
    Text(Font, f32, String),
    Path(Vec<Segment>, Option<Colour>, Option<Stroke>),
    /// Filled, with this size.
    Block(Point, Colour),
    /// Keeps what follows inside a path, until [`Ink::Restore`].
    Clip(Vec<Segment>),
    /// Turns what follows a quarter to the left about this point, until [`Ink::Restore`].
    Turn,
    Restore,
    /// From its bottom left corner, with this size.
    Logo(Point),
    /// An area of this size that leads to the heading with this index.
    Link(Point, usize),
    /// The number of a heading's page, in this size and ending here.
    PageOf(usize, f32),
}

#[derive(Clone, Debug, Default)]
pub struct Frame {
    pub width: f32,
    pub height: f32,
    pub inks: Vec<(Point, Ink)>,
}

pub fn polyline(points: impl IntoIterator<Item = Point>, closed: bool) -> Vec<Segment> {
    let segment = |(index, point): (usize, Point)| if index == 0 { Segment::Move(point) } else { Segment::Line(point) };
    points.into_iter().enumerate().map(segment).chain(closed.then_some(Segment::Close)).collect()
}

pub fn rectangle((x0, y0): Point, (x1, y1): Point) -> Vec<Segment> {
    polyline([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], true)
}

impl Frame {
    pub fn new(width: f32, height: f32) -> Self {
        Self { width, height, inks: Vec::new() }
    }

    pub fn add(&mut self, ink: Ink) {
        self.inks.push(((0.0, 0.0), ink));
    }

    pub fn line(&mut self, points: impl IntoIterator<Item = Point>, stroke: Stroke) {
        self.add(Ink::Path(polyline(points, false), None, Some(stroke)));
    }

    pub fn place(&mut self, (x, y): Point, frame: Self) {
        self.inks.extend(frame.inks.into_iter().map(|(at, ink)| ((at.0 + x, at.1 + y), ink)));
    }

    /// Frames one below another.
    pub fn stack(frames: impl IntoIterator<Item = Self>) -> Self {
        frames.into_iter().fold(Self::default(), |mut all, frame| {
            let top = all.height;
            (all.width, all.height) = (all.width.max(frame.width), top + frame.height);
            all.place((0.0, top), frame);
            all
        })
    }
}
