//! Straight lines and broken ones.

pub type Point = (f64, f64);

/// A vertical step leans by this many metres, so that every line is a function of x.
pub(super) const LEAN: f64 = 1e-4;

/// A straight line through a point.
#[derive(Clone, Copy, Debug)]
pub struct Straight {
    pub x: f64,
    pub y: f64,
    pub slope: f64,
}

impl Straight {
    pub fn through(a: Point, b: Point) -> Self {
        Self { x: a.0, y: a.1, slope: (b.1 - a.1) / (b.0 - a.0) }
    }

    pub fn at(&self, x: f64) -> f64 {
        self.y + self.slope * (x - self.x)
    }

    /// The x where two lines meet; not finite for parallel ones.
    pub fn meets(&self, other: &Self) -> f64 {
        self.x + (other.at(self.x) - self.y) / (self.slope - other.slope)
    }
}

/// A broken line that runs level beyond its ends.
#[derive(Clone, Debug)]
pub struct Line(Vec<Point>);

impl Line {
    /// Takes at least one point, in order from either end.
    pub fn new(mut points: Vec<Point>) -> Self {
        if points[0].0 > points[points.len() - 1].0 {
            points.reverse();
        }
        points.dedup();
        for i in 1..points.len() {
            if points[i].0 < points[i - 1].0 + LEAN / 2.0 {
                points[i].0 = points[i - 1].0 + LEAN;
            }
        }
        Self(points)
    }

    /// By rising x.
    pub fn points(&self) -> &[Point] {
        &self.0
    }

    pub fn ends(&self) -> (f64, f64) {
        (self.0[0].0, self.0[self.0.len() - 1].0)
    }

    /// The lowest and the highest level.
    pub fn levels(&self) -> (f64, f64) {
        self.0.iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), point| (low.min(point.1), high.max(point.1)))
    }

    /// The straight piece that lies over an x.
    pub fn piece(&self, x: f64) -> Straight {
        match self.0.partition_point(|point| point.0 <= x) {
            0 => Straight { x, y: self.0[0].1, slope: 0.0 },
            next if next == self.0.len() => Straight { x, y: self.0[next - 1].1, slope: 0.0 },
            next => Straight::through(self.0[next - 1], self.0[next]),
        }
    }

    pub fn at(&self, x: f64) -> f64 {
        self.piece(x).at(x)
    }

    /// Its points from one x to another.
    pub fn between(&self, from: f64, to: f64) -> Vec<Point> {
        let inner = self.0.iter().copied().filter(|point| from < point.0 && point.0 < to);
        [(from, self.at(from))].into_iter().chain(inner).chain([(to, self.at(to))]).collect()
    }

    /// The line with each x multiplied by 1 or −1.
    pub fn facing(&self, direction: f64) -> Self {
        Self::new(self.0.iter().map(|&(x, y)| (direction * x, y)).collect())
    }

    /// The line, lowered to a level wherever it is above it.
    pub fn capped(&self, level: f64) -> Self {
        let mut points = vec![self.0[0]];
        for pair in self.0.windows(2) {
            if (pair[0].1 - level) * (pair[1].1 - level) < 0.0 {
                points.push((pair[0].0 + (level - pair[0].1) / Straight::through(pair[0], pair[1]).slope, level));
            }
            points.push(pair[1]);
        }
        Self(points.into_iter().map(|(x, y)| (x, y.min(level))).collect())
    }
}
