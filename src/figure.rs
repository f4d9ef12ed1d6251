//! Figures as data, in world coordinates and base units. A check describes one; `report` draws it.

use crate::calc::{Quantity, Unit, unit};
use crate::message::{Arg, Message};

pub type Point = (f64, f64);

pub struct Figure {
    pub caption: Message,
    /// Drawn side by side, in equal widths.
    pub plots: Vec<Plot>,
    /// In millimetres on the page. A plot to scale may need less.
    pub height: f32,
}

impl Figure {
    pub fn new(caption: Message, height: f32, plot: Plot) -> Self {
        Self { caption, plots: vec![plot], height }
    }
}

#[derive(Clone)]
pub struct Axis {
    /// An axis with no label is not drawn.
    pub label: Option<Message>,
    pub unit: Unit,
    /// Growing downward or leftward, as depth does.
    pub reversed: bool,
    pub logarithmic: bool,
    /// Taken from the marks where not given. Marks are clipped to it.
    pub range: Option<(f64, f64)>,
}

impl Axis {
    pub const HIDDEN: Self = Self { label: None, unit: unit::ONE, reversed: false, logarithmic: false, range: None };

    pub fn new(label: &'static str, unit: Unit) -> Self {
        Self { label: Some(Message::new(label)), unit, ..Self::HIDDEN }
    }

    /// An axis labelled with a quantity's symbol.
    pub fn of(quantity: &Quantity) -> Self {
        Self { label: Some(Message::just(Arg::Symbol(quantity.symbol))), unit: quantity.unit, ..Self::HIDDEN }
    }

    pub fn depth() -> Self {
        Self { reversed: true, ..Self::new("axis-depth", unit::M) }
    }

    pub fn between(self, low: f64, high: f64) -> Self {
        Self { range: Some((low, high)), ..self }
    }
}

/// Lines differ by dash and weight, never by colour alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pen {
    Bold,
    Solid,
    Thin,
    Dashed,
    Dotted,
    DashDot,
    Water,
    /// A thin line from black (0) to white (1).
    Grey(f32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marker {
    Dot,
    Ring,
    Square,
    Triangle,
    Cross,
    /// The water-table sign, standing on its point.
    Water,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fill {
    /// From black (0) to white (1).
    Grey(f32),
    /// A soil's hatching. The index tells it from others of its texture.
    Soil(Texture, usize),
    Crossed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Texture {
    Made,
    Loess,
    Granular,
    Silt,
    Clay,
    Other,
}

/// Where a label stands, seen from its point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Left,
    Right,
    Above,
    Below,
    Centre,
}

#[derive(Clone)]
pub enum Mark {
    Line(Vec<Point>, Pen),
    Points(Vec<Point>, Marker),
    Area(Vec<Point>, Fill),
    Label(Point, Side, Message),
    /// From the tail to the head.
    Arrow(Point, Point),
    Dimension(Point, Point, Message),
    /// Texts wrapped between two x, each as near its y as the others allow.
    Callouts(f64, f64, Vec<(f64, Message)>),
}

impl Mark {
    pub fn rectangle((x0, y0): Point, (x1, y1): Point, fill: Fill) -> Self {
        Self::Area(vec![(x0, y0), (x1, y0), (x1, y1), (x0, y1)], fill)
    }
}

pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    /// Whether both axes have one scale, as a section or a plan does.
    pub to_scale: bool,
    pub grid: bool,
    /// In drawing order, each with its entry in the legend.
    pub marks: Vec<(Mark, Option<Message>)>,
}

impl Plot {
    pub fn graph(x: Axis, y: Axis) -> Self {
        Self { x, y, to_scale: false, grid: true, marks: Vec::new() }
    }

    pub fn section(x: Axis, y: Axis) -> Self {
        Self { x, y, to_scale: true, grid: false, marks: Vec::new() }
    }

    pub fn add(&mut self, mark: Mark) {
        self.marks.push((mark, None));
    }

    pub fn add_named(&mut self, mark: Mark, legend: Message) {
        self.marks.push((mark, Some(legend)));
    }
}
