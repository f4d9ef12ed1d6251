//! Slip surfaces, and where they meet the lines of a section.

use super::HAIR;
use super::line::{Line, Point, Straight};
use super::section::Section;

#[derive(Clone, Copy, Debug)]
pub struct Circle {
    pub x: f64,
    pub y: f64,
    pub radius: f64,
}

impl Circle {
    /// How far the lower half lies below the centre.
    fn drop(&self, x: f64) -> f64 {
        ((self.radius - (x - self.x)) * (self.radius + (x - self.x))).max(0.0).sqrt()
    }

    /// The tangent of half the angle from the lowest point. Points evenly spaced in it need no trigonometry.
    pub(super) fn parameter(&self, x: f64) -> f64 {
        (x - self.x) / (self.radius + self.drop(x))
    }
}

#[derive(Clone, Debug)]
pub enum Shape {
    Circle(Circle),
    Line(Line),
}

impl Shape {
    pub fn at(&self, x: f64) -> f64 {
        match self {
            Self::Circle(circle) => circle.y - circle.drop(x),
            Self::Line(line) => line.at(x),
        }
    }

    /// The shape with each x multiplied by 1 or −1.
    pub fn facing(&self, direction: f64) -> Self {
        match self {
            Self::Circle(circle) => Self::Circle(Circle { x: direction * circle.x, ..*circle }),
            Self::Line(line) => Self::Line(line.facing(direction)),
        }
    }

    /// Gives each x strictly between two where the shape bends or crosses a straight line, in order.
    pub(super) fn cuts(&self, line: Option<&Straight>, from: f64, to: f64, mut found: impl FnMut(f64)) {
        let mut offer = |x: f64, from: f64, to: f64| (from < x && x < to).then(|| found(x));
        match (self, line) {
            (Self::Circle(_), None) => {}
            (Self::Circle(circle), Some(line)) => {
                let (height, steepness) = (line.at(circle.x) - circle.y, 1.0 + line.slope * line.slope);
                let square = circle.radius * circle.radius * steepness - height * height;
                if square > 0.0 {
                    for root in [-square.sqrt(), square.sqrt()] {
                        let along = (root - height * line.slope) / steepness;
                        if height + line.slope * along <= HAIR {
                            offer(circle.x + along, from, to);
                        }
                    }
                }
            }
            (Self::Line(own), _) => {
                for pair in own.points().windows(2) {
                    offer(pair[0].0, from, to);
                    line.and_then(|line| offer(Straight::through(pair[0], pair[1]).meets(line), from.max(pair[0].0), to.min(pair[1].0)));
                }
            }
        }
    }
}

/// The part of a shape that slides, from the head to the toe.
#[derive(Clone, Debug)]
pub struct Surface {
    pub shape: Shape,
    pub from: f64,
    pub to: f64,
    /// The depth of the crack at its head.
    pub crack: f64,
}

impl Surface {
    pub fn circle(&self) -> Option<&Circle> {
        if let Shape::Circle(circle) = &self.shape { Some(circle) } else { None }
    }

    /// Points along it, close enough to draw it by.
    pub fn points(&self) -> Vec<Point> {
        const CHORDS: u8 = 32;
        match &self.shape {
            Shape::Line(line) => line.between(self.from, self.to),
            Shape::Circle(circle) => {
                let [start, end] = [self.from, self.to].map(|x| 2.0 * circle.parameter(x).atan());
                let angles = (0..=CHORDS).map(|i| start + (end - start) * f64::from(i) / f64::from(CHORDS));
                angles.map(|angle| (circle.x + circle.radius * angle.sin(), circle.y - circle.radius * angle.cos())).collect()
            }
        }
    }

    pub fn lowest(&self) -> f64 {
        match &self.shape {
            Shape::Circle(circle) => self.shape.at(circle.x.clamp(self.from, self.to)),
            Shape::Line(_) => self.points().iter().fold(f64::INFINITY, |low, point| low.min(point.1)),
        }
    }
}

impl Section {
    /// The surface cut off by the tension crack, if there is one; `None` if it never gets so deep.
    pub(super) fn cracked(&self, surface: Surface) -> Option<Surface> {
        let crack = self.model.crack;
        if crack <= surface.crack {
            return Some(surface);
        }
        let from = self.spans(surface.from, surface.to).find_map(|(_, strip, left, right)| {
            let (tip, mut first) = (Straight { y: strip.ground.y - crack, ..strip.ground }, None);
            surface.shape.cuts(Some(&tip), left - HAIR, right + HAIR, |x| {
                first = first.or((surface.shape.at(x) <= tip.at(x) + 1e-4).then_some(x));
            });
            first
        })?;
        (from < surface.to - HAIR).then_some(Surface { from, crack, ..surface })
    }
}
