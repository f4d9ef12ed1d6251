//! Boussinesq's stress from a loaded rectangle, at any point below it or beside it.

use std::f64::consts::PI;

use crate::figure::Point;

#[derive(Clone, Copy)]
pub struct Area {
    pub centre: Point,
    /// Half its sizes.
    pub half: Point,
    pub depth: f64,
    pub pressure: f64,
}

/// The influence factor under a corner, signed like `a·b`.
fn corner(a: f64, b: f64, z: f64) -> f64 {
    let r = (a * a + b * b + z * z).sqrt();
    ((a * b / (r * z)).atan() + a * b * z / r * (1.0 / (a * a + z * z) + 1.0 / (b * b + z * z))) / (2.0 * PI)
}

impl Area {
    fn as_point_load(&self, distance_squared: f64, z: f64) -> f64 {
        let r_squared = distance_squared + z * z;
        6.0 * self.pressure * self.half.0 * self.half.1 * z * z * z / (PI * r_squared * r_squared * r_squared.sqrt())
    }

    /// Beyond `far` times its longer half side it acts as a point load. It adds nothing above its own base.
    pub fn stress(&self, (x, y): Point, depth: f64, far: f64) -> f64 {
        let (x, y, z, (a, b)) = (self.centre.0 - x, self.centre.1 - y, depth - self.depth, self.half);
        if z <= 0.0 {
            0.0
        } else if x * x + y * y > (far * a.max(b)).powi(2) {
            self.as_point_load(x * x + y * y, z)
        } else {
            self.pressure * (corner(x + a, y + b, z) - corner(x - a, y + b, z) - corner(x + a, y - b, z) + corner(x - a, y - b, z))
        }
    }

    /// No stress from it exceeds this, at this depth or deeper, anywhere under `other`.
    pub fn bound(&self, other: &Self, depth: f64) -> f64 {
        let gap = |apart: f64, reach: f64| (apart.abs() - reach).max(0.0);
        let x = gap(self.centre.0 - other.centre.0, self.half.0 + other.half.0);
        let y = gap(self.centre.1 - other.centre.1, self.half.1 + other.half.1);
        // A point load's stress at a distance r peaks at the depth r·√1.5.
        let (squared, z) = (x * x + y * y, (depth - self.depth).max(1e-9));
        let aside = self.as_point_load(squared, z.max((1.5 * squared).sqrt()));
        aside.min(4.0 * self.pressure * corner(self.half.0, self.half.1, z))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn the_stress_is_the_integral_of_point_loads_and_stays_under_its_bound() {
        let mut random = fastrand::Rng::with_seed(10);
        for _ in 0..40 {
            let mut between = |low: f64, high: f64| low + (high - low) * random.f64();
            let area = Area { centre: (3.0, -2.0), half: (between(0.5, 3.0), between(0.5, 3.0)), depth: 1.0, pressure: 100.0 };
            let (point, z) = ((between(-8.0, 12.0), between(-9.0, 6.0)), between(1.0, 9.0));
            let piece = |i: usize| {
                let along = |n: usize, half: f64| half * ((n as f64 + 0.5) / 30.0 - 1.0);
                let (x, y) = (3.0 + along(i % 60, area.half.0) - point.0, -2.0 + along(i / 60, area.half.1) - point.1);
                3.0 * (400.0 * area.half.0 * area.half.1 / 3600.0) * z.powi(3) / (2.0 * PI * (x * x + y * y + z * z).powf(2.5))
            };
            assert_close(area.stress(point, 1.0 + z, f64::INFINITY), (0..3600).map(piece).sum(), 2e-3);
            let bound = area.bound(&Area { centre: point, half: (0.0, 0.0), ..area }, 1.0 + z);
            assert!((0..30).all(|deeper| area.stress(point, 1.0 + z + f64::from(deeper), f64::INFINITY) <= bound));
        }
    }
}
