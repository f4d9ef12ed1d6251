//! Fits a circle or a slip line that the user gave to the ground.

use super::HAIR;
use super::line::{LEAN, Line, Point, Straight};
use super::section::{Section, ordered};
use super::surface::{Shape, Surface};

/// A slip line may end this many metres short of the ground.
const SHORT: f64 = 0.05;
/// A surface this close under a break of the ground comes out there, as a toe circle typed to the centimetre should.
const GRAZE: f64 = 0.015;
/// A slip line's first piece is a crack when it is steeper than this.
const SHEER: f64 = 1000.0;

/// Why a given surface bounds no sliding mass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misfit {
    MissesGround,
    Overhangs,
    EndsBuried,
    BelowBase,
    AboveCrack,
}

impl Section {
    /// The line with each end carried on to the ground where that is near, and whether it begins with a sheer drop.
    fn reaching(&self, line: &Line) -> (Line, bool) {
        let mut points = line.points().to_vec();
        let is_sheer = points.len() > 2 && Straight::through(points[0], points[1]).slope < -SHEER;
        if is_sheer {
            points.remove(0);
        }
        let reach = |inner: Point, end: Point| {
            let share = SHORT / (end.0 - inner.0).hypot(end.1 - inner.1);
            let beyond = (end.0 + share * (end.0 - inner.0), end.1 + share * (end.1 - inner.1));
            let past_step = (end.0 + 2.0 * LEAN.copysign(end.0 - inner.0), end.1);
            match [beyond, end, past_step].map(|(x, y)| self.model.ground.at(x) - y) {
                [cover, ..] if cover <= 0.0 => beyond,
                [_, cover, past] if cover > past + SHORT => past_step,
                _ => end,
            }
        };
        if let [first, second, ..] = points[..] {
            let last = points.len() - 1;
            (points[0], points[last]) = (reach(second, first), reach(points[last - 1], points[last]));
        }
        (Line::new(points), is_sheer)
    }

    /// The stretches of a shape that lie under the ground.
    fn buried(&self, shape: &Shape, from: f64, to: f64) -> Vec<(f64, f64)> {
        let cover = |x: f64| self.model.ground.at(x) - shape.at(x);
        let mut cuts = vec![from, to];
        for (_, strip, left, right) in self.spans(from, to) {
            cuts.push(left);
            shape.cuts(Some(&strip.ground), left, right, |x| cuts.push(x));
        }
        let is_hollow = |x: f64| self.model.ground.piece(x + HAIR).slope > self.model.ground.piece(x - HAIR).slope;
        let mut stretches: Vec<(f64, f64)> = Vec::new();
        for pair in ordered(cuts, HAIR / 100.0).windows(2).filter(|pair| cover(pair[0].midpoint(pair[1])) > 0.0) {
            match stretches.last_mut() {
                Some(last) if last.1 == pair[0] && !(is_hollow(pair[0]) && cover(pair[0]) < GRAZE) => last.1 = pair[1],
                _ => stretches.push((pair[0], pair[1])),
            }
        }
        stretches
    }

    /// The sliding part of a shape in the user's coordinates. Of several stretches under the ground, it is the one that falls furthest.
    pub fn fit(&self, shape: &Shape) -> Result<Surface, Misfit> {
        let (shape, (from, to), is_sheer) = match shape.facing(self.direction) {
            Shape::Circle(circle) => (Shape::Circle(circle), (circle.x - circle.radius, circle.x + circle.radius), false),
            Shape::Line(line) => {
                let (line, is_sheer) = self.reaching(&line);
                (Shape::Line(line.clone()), line.ends(), is_sheer)
            }
        };
        let size = |&(from, to): &(f64, f64)| (shape.at(from) - shape.at(to)).abs() + 1e-3 * (to - from);
        let (from, to) =
            self.buried(&shape, from, to).into_iter().max_by(|a, b| size(a).total_cmp(&size(b))).ok_or(Misfit::MissesGround)?;
        let [head, toe] = [from, to].map(|x| self.model.ground.at(x) - shape.at(x));
        if toe > SHORT || (head > self.model.crack + SHORT && !is_sheer) {
            return Err(if matches!(shape, Shape::Circle(_)) { Misfit::Overhangs } else { Misfit::EndsBuried });
        }
        let surface = self.cracked(Surface { shape, from, to, crack: if head > SHORT { head } else { 0.0 } }).ok_or(Misfit::AboveCrack)?;
        if self.model.base.is_some_and(|base| surface.lowest() < base - GRAZE) { Err(Misfit::BelowBase) } else { Ok(surface) }
    }
}
