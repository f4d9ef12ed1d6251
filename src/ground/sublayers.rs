//! Cuts the ground below a depth into sublayers, each with the ground's own stress at its middle.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::{HAIR, Profile, Soil};
use crate::calc::unit::{KPA, M, ONE};
use crate::calc::{self, Calc, Expr, Quantity, Stop, max, min, round};
use crate::message::Message;

const START: Quantity = Quantity::new("start", "d_0", M, 2);
const COUNT: Quantity = Quantity::new("count", "n", ONE, 0);
const THICKNESS: Quantity = Quantity::new("h", "h", M, 3);
const STRESS_AT_START: Quantity = Quantity::new("sigma_0", "σ_g,0", KPA, 2);
const H: Quantity = Quantity::new("h", "h_i", M, 2);
const DEPTH: Quantity = Quantity::new("depth", "d_i", M, 2);
const SIGMA_G: Quantity = Quantity::new("sigma_g", "σ_g,i", KPA, 1);

/// More sublayers than this in one calculation are refused.
pub const MOST: usize = 5000;

pub struct Walk<'c> {
    /// The table that gets a row for each stratum, and the one that gets a row for each sublayer.
    pub tables: (&'static str, &'static str),
    pub from: Expr<'c>,
    /// With none, the walk goes on below the borehole's end until it is stopped.
    pub to: Option<Expr<'c>>,
    /// The ground's own stress at `from`.
    pub stress: Expr<'c>,
    /// The thickness to come close to.
    pub sublayer: Expr<'c>,
    pub water: Option<Expr<'c>>,
    /// Whether stresses are effective, or total.
    pub buoyancy: bool,
}

/// Its row already holds `h`, `depth` and `sigma_g`.
pub struct Sublayer<'c, 'p> {
    pub row: calc::Row<'c>,
    pub soil: &'p Arc<Soil>,
    pub h: Expr<'c>,
    /// Of its middle, below ground level.
    pub depth: Expr<'c>,
    pub sigma_g: Expr<'c>,
}

impl<'c> Walk<'c> {
    /// Calls `visit` with each sublayer from the top down, until it breaks or the walk ends.
    pub fn run<'p>(
        &self,
        calc: &'c Calc,
        profile: &'p Profile,
        mut visit: impl FnMut(Sublayer<'c, 'p>) -> Result<ControlFlow<()>, Stop>,
    ) -> Result<(), Stop> {
        let first = profile.index_at(self.from.peek())?;
        let (mut stress, mut above, mut made) = (self.stress, None, 0);
        for index in first..=profile.strata.len() {
            let is_beyond = index == profile.strata.len();
            let stratum = &profile.strata[index.min(profile.strata.len() - 1)];
            if self.to.is_some_and(|to| calc.decide(to.at_most(above.unwrap_or(self.from) + HAIR))) {
                break;
            }
            let (row, start, end) = if is_beyond {
                let row = calc.row(self.tables.0).label(&stratum.label());
                (row, row.step(&START, above.map_or(self.from, |above| max(above, self.from))), self.to)
            } else {
                let (row, top, bottom) = profile.enter(calc, self.tables.0, index, above)?;
                above = Some(bottom);
                if index == first && !(calc.decide(top.at_most(self.from + HAIR)) & calc.decide((self.from + HAIR).below(bottom))) {
                    continue;
                }
                let start = row.step(&START, if index == first { self.from } else { top });
                (row, start, Some(self.to.map_or(bottom, |to| min(bottom, to))))
            };
            let count = end.map(|end| row.step(&COUNT, max(round((end - start) / self.sublayer), 1.0)));
            let h = row.step(&THICKNESS, end.zip(count).map_or(self.sublayer, |(end, count)| (end - start) / count));
            let (gamma, gamma_sat) = stratum.unit_weights(calc, row, start, self.water)?;
            let at_start = row.step(&STRESS_AT_START, stress);
            let wet = if self.buoyancy && self.water.is_some() { gamma_sat - profile.gamma_w(calc)? } else { gamma_sat };
            let stress_at = |depth: Expr<'c>| match self.water {
                Some(water) => at_start + gamma * max(min(depth, water) - start, 0.0) + wet * max(depth - max(start, water), 0.0),
                None => at_start + gamma * (depth - start),
            };
            for i in 0..count.map_or(usize::MAX, |count| calc.fixed(count) as usize) {
                made += 1;
                if made > MOST {
                    return Err(Stop::NotRun(Message::new("too-many-sublayers").with("most", MOST)));
                }
                let row = calc.row(self.tables.1).label(&stratum.label());
                let h = row.step(&H, h);
                let depth = row.step(&DEPTH, start + (i as f64 + 0.5) * h);
                let sigma_g = row.step(&SIGMA_G, stress_at(depth));
                if visit(Sublayer { row, soil: stratum.soil()?, h, depth, sigma_g })?.is_break() {
                    profile.carry_on(calc, depth.peek() - h.peek() / 2.0);
                    return Ok(());
                }
            }
            stress = end.map_or(stress, stress_at);
        }
        profile.carry_on(calc, self.to.map_or(0.0, Expr::peek));
        Ok(())
    }
}
