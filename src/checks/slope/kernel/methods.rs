//! The factors that need an iteration or a search. Each is `None` where nothing drives the slide or no root is found.

use super::section::Section;
use super::slices::Slices;
use super::surface::Circle;

/// Under this, a slice that rises toward the toe takes an unreal normal force.
pub const LEAST_M_ALPHA: f64 = 0.2;
/// An iteration ends when the factor moves by less.
const TOLERANCE: f64 = 1e-6;
const MOST_ITERATIONS: usize = 60;
/// A driving force under this share of the resistance is rounding noise.
const NOISE: f64 = 1e-4;
/// Spencer's interslice angle stays within this, in radians.
const STEEPEST: f64 = 1.4;

/// Adds in four lanes, which vectorises where a running sum cannot.
fn sum(terms: &[f64]) -> f64 {
    let (chunks, rest) = terms.as_chunks::<4>();
    let lanes = chunks.iter().fold([0.0; 4], |sum, next| [sum[0] + next[0], sum[1] + next[1], sum[2] + next[2], sum[3] + next[3]]);
    rest.iter().fold((lanes[0] + lanes[2]) + (lanes[1] + lanes[3]), |sum, term| sum + term)
}

fn positive(value: f64) -> f64 {
    if value > 0.0 { value } else { 0.0 }
}

impl Slices {
    /// Puts c·b + (W − u·b)·tan φ into the first working column.
    fn strengths(&mut self) {
        let n = self.count;
        let (length, cos, weight, pore) = (&self.length[..n], &self.cos[..n], &self.weight[..n], &self.pore[..n]);
        let (cohesion, tan_phi, strength) = (&self.cohesion[..n], &self.tan_phi[..n], &mut self.work[0][..n]);
        for i in 0..n {
            let width = length[i] * cos[i];
            strength[i] = cohesion[i] * width + positive(weight[i] - pore[i] * width) * tan_phi[i];
        }
    }

    /// Solves Σ A/(F·cos α + sin α·tan φ) = `driving`, with A in the first working column. The sum's reciprocal is
    /// nearly linear in F, so Newton's method on it takes about three steps. Gives 0 where no factor is low enough to hold.
    fn balance(&mut self, driving: f64) -> Option<f64> {
        let n = self.count;
        let [strength, terms, slopes] = &mut self.work;
        let (strength, terms, slopes) = (&strength[..n], &mut terms[..n], &mut slopes[..n]);
        let (sin, cos, tan_phi) = (&self.sin[..n], &self.cos[..n], &self.tan_phi[..n]);
        let total = sum(strength);
        if driving <= NOISE * total {
            return None;
        }
        let (mut factor, mut too_low) = (total / driving, 0.0);
        for _ in 0..MOST_ITERATIONS {
            if factor < 100.0 * TOLERANCE {
                return Some(0.0);
            }
            for i in 0..n {
                let inverse = 1.0 / positive(factor * cos[i] + sin[i] * tan_phi[i]);
                let term = strength[i] * inverse;
                (terms[i], slopes[i]) = (term, term * inverse * cos[i]);
            }
            let resisting = sum(terms);
            if !resisting.is_finite() {
                (too_low, factor) = (factor, 1.5 * factor);
                continue;
            }
            let step = (resisting - driving) * resisting / (driving * sum(slopes));
            if step.abs() < TOLERANCE {
                return Some(factor + step);
            }
            factor = if factor + step > too_low { factor + step } else { factor.midpoint(too_low) };
        }
        None
    }

    /// Bishop's simplified method.
    pub fn bishop(&mut self, circle: &Circle) -> Option<f64> {
        self.strengths();
        let (n, curvature) = (self.count, 1.0 / circle.radius);
        let (weight, sin, push, couple) = (&self.weight[..n], &self.sin[..n], &self.push[..n], &self.couple[..n]);
        let (y, y_next, terms) = (&self.y[..n], &self.y[1..][..n], &mut self.work[1][..n]);
        for i in 0..n {
            terms[i] = weight[i] * sin[i] + (push[i] * (circle.y - 0.5 * (y[i] + y_next[i])) - couple[i]) * curvature;
        }
        let driving = sum(terms) + self.crack.0 * (circle.y - self.crack.1) * curvature;
        self.balance(driving)
    }

    /// Janbu's simplified method, uncorrected.
    pub fn janbu(&mut self) -> Option<f64> {
        self.strengths();
        let mut driving = self.crack.0;
        for i in 0..self.count {
            self.work[0][i] /= self.cos[i];
            driving += self.weight[i] * self.sin[i] / self.cos[i] + self.push[i];
        }
        self.balance(driving)
    }

    /// The least m_α among the slices that rise toward the toe, with the interslice forces at an angle; at most 1.
    pub fn least_m_alpha(&self, factor: f64, angle: f64) -> f64 {
        let ((sin, cos), mobilised) = (if angle == 0.0 { (0.0, 1.0) } else { angle.sin_cos() }, 1.0 / factor.max(TOLERANCE));
        // Within a run the base only steepens upward, so its last slice is the worst.
        let rising = self.runs.iter().map(|run| run.slices.end - 1).filter(|&i| self.sin[i] < 0.0);
        let m_alpha =
            |i: usize| self.cos[i] * cos + self.sin[i] * sin + (self.sin[i] * cos - self.cos[i] * sin) * self.tan_phi[i] * mobilised;
        rising.map(m_alpha).fold(1.0, f64::min)
    }

    /// With no friction, the moments alone settle a circle's factor, whatever the interslice forces are.
    pub fn is_frictionless(&self) -> bool {
        self.tan_phi[..self.count].iter().all(|&tan_phi| tan_phi == 0.0)
    }

    /// On one plane of one friction, the forces alone settle the factor.
    pub fn is_wedge(&self) -> bool {
        (1..self.count).all(|i| (self.sin[i] - self.sin[0]).abs() < TOLERANCE && self.tan_phi[i] == self.tan_phi[0])
    }

    /// Puts H and T into the first two working columns. Spencer's method leaves the normal forces to its own equilibrium, so it
    /// needs them unbounded; see the slice table for the bounds.
    fn resolve(&mut self, is_bounded: bool) {
        let mean_slope = if self.crack.0 > 0.0 { self.inclination().tan() } else { 0.0 };
        let effective = |force: f64| if is_bounded { positive(force) } else { force };
        let n = self.count;
        let [driving, resisting, _] = &mut self.work;
        let (driving, resisting) = (&mut driving[..n], &mut resisting[..n]);
        let (weight, push, sin, cos) = (&self.weight[..n], &self.push[..n], &self.sin[..n], &self.cos[..n]);
        let (length, pore, cohesion, tan_phi) = (&self.length[..n], &self.pore[..n], &self.cohesion[..n], &self.tan_phi[..n]);
        for i in 0..n {
            driving[i] = weight[i] * sin[i] + push[i] * cos[i];
            resisting[i] = effective(weight[i] * cos[i] - push[i] * sin[i] - pore[i] * length[i]) * tan_phi[i] + cohesion[i] * length[i];
        }
        if n > 0 {
            driving[0] += self.crack.0 * cos[0];
            resisting[0] -= self.crack.0 * tan_phi[0] * if is_bounded { cos[0] * mean_slope } else { sin[0] };
        }
    }

    /// The energy method of Bozhinova-Popova (2018).
    pub fn energy(&mut self, section: &Section) -> Option<f64> {
        self.resolve(true);
        let (mut active, mut passive, mut thrust) = (0.0, 0.0, 0.0);
        let (mut tan_above, mut friction_above) = (0.0, 0.0);
        for run in &self.runs {
            for i in run.slices.clone() {
                let (driving, resisting, secant) = (self.work[0][i], self.work[1][i], 1.0 / self.cos[i]);
                let tan = self.sin[i] * secant;
                active += driving * secant;
                passive += resisting * secant + (tan_above - tan).abs() * friction_above;
                thrust += (driving - resisting) * self.cos[i];
                (tan_above, friction_above) = (tan, if thrust > 0.0 { thrust * self.interslice(section, run, i) } else { 0.0 });
            }
        }
        (active > NOISE * passive.abs()).then(|| positive(passive) / active)
    }

    /// Spencer's factor and interslice angle in radians, from a guess at the factor. Each of `starts` is a first angle to try,
    /// as a share of the surface's mean inclination.
    pub fn spencer(&mut self, guess: f64, starts: &[f64]) -> Option<(f64, f64)> {
        self.resolve(false);
        let n = self.count;
        let couple = sum(&self.couple[..n]) + self.crack.0 * (self.crack.1 - self.y[0].midpoint(self.y[1]));
        starts.iter().find_map(|share| self.equilibrium(guess, share * self.inclination(), couple))
    }

    /// Newton's method on the force and the moment left over, stepping back from where a slice's m_α is not positive.
    fn equilibrium(&self, mut factor: f64, mut angle: f64, couple: f64) -> Option<(f64, f64)> {
        let (weight, width) = (sum(&self.weight[..self.count]), self.x[self.count] - self.x[0]);
        let (mut step, mut least) = (None, f64::INFINITY);
        for _ in 0..MOST_ITERATIONS / 2 {
            let left = self.unbalanced(factor, angle).map(|[force, moment]| (force, [moment[0] + couple, moment[1], moment[2]]));
            let error = left.map_or(f64::INFINITY, |(force, moment)| (force[0].abs() + moment[0].abs() / width) / weight);
            if error < 1e-9 {
                return Some((factor, angle));
            }
            let (by_factor, by_angle) = match left.filter(|_| error < 2.0 * least) {
                Some((force, moment)) => {
                    least = error;
                    let determinant = force[1] * moment[2] - force[2] * moment[1];
                    let (by_factor, by_angle) = if determinant.abs() > 1e-12 * weight * weight * width / factor {
                        (
                            (force[2] * moment[0] - force[0] * moment[2]) / determinant,
                            (force[0] * moment[1] - force[1] * moment[0]) / determinant,
                        )
                    } else {
                        (-force[0] / force[1], 0.0)
                    };
                    let share = (0.5 * factor / by_factor.abs()).min(0.25 / by_angle.abs()).min(1.0);
                    step = Some((share * by_factor, share * by_angle));
                    step?
                }
                None => {
                    step = step.map(|(by_factor, by_angle): (f64, f64)| (by_factor / 2.0, by_angle / 2.0));
                    step.map(|(by_factor, by_angle)| (-by_factor, -by_angle))?
                }
            };
            (factor, angle) = (factor + by_factor, angle + by_angle);
        }
        None
    }

    /// The sum of the slices' net interslice forces, and of their moments, each with its derivatives by the factor and the angle.
    fn unbalanced(&self, factor: f64, angle: f64) -> Option<[[f64; 3]; 2]> {
        let (sin, cos) = angle.sin_cos();
        let (mut force, mut moment) = ([0.0; 3], [0.0; 3]);
        for i in 0..self.count {
            let (driving, resisting, tan_phi) = (self.work[0][i], self.work[1][i], self.tan_phi[i]);
            let (along, across) = (self.cos[i] * cos + self.sin[i] * sin, self.sin[i] * cos - self.cos[i] * sin);
            let divisor = factor * along + across * tan_phi;
            if divisor <= 0.0 {
                return None;
            }
            let inverse = 1.0 / divisor;
            let net = (factor * driving - resisting) * inverse;
            let (by_factor, by_angle) = ((driving - net * along) * inverse, net * (along * tan_phi - factor * across) * inverse);
            let (x, y) = (0.5 * (self.x[i] + self.x[i + 1]) - self.x[0], 0.5 * (self.y[i] + self.y[i + 1]) - self.y[0]);
            let arm = x * sin + y * cos;
            force = [force[0] + net, force[1] + by_factor, force[2] + by_angle];
            moment = [moment[0] + net * arm, moment[1] + by_factor * arm, moment[2] + by_angle * arm + net * (x * cos - y * sin)];
        }
        (angle.abs() < STEEPEST).then_some([force, moment])
    }
}
