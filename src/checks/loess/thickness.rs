//! The thinnest cushion at which its own criteria and `collapse` pass.

use std::sync::Arc;

use super::cushion::{Material, NEEDED, SPREAD};
use super::{collapse, law, quantities};
use crate::calc::unit::{KN, M, MM};
use crate::calc::{Calc, Datum, Quantity, Record, Status, Stop, tan};
use crate::checks::foundation::base::{A, SLAB_DEPTH, T};
use crate::checks::foundation::{Base, Cushion, Load};
use crate::message::{Arg, Message};
use crate::outcome::Check;
use crate::site::Value;
use crate::site::sheets::foundations;

pub static CHECK: Check = Check::new("cushion-thickness", "Foundation", super::MILEV);

pub const T_MIN: Quantity = Quantity::new("t_min", "t_min", M, 1);
const STEP: f64 = 0.1;
const THICKEST: f64 = 15.0;

pub struct Search<'a> {
    pub base: &'a Base,
    pub material: Material<'a>,
    /// The load with the largest N, and the one that governs the cushion as given.
    pub loads: [&'a Load; 2],
    pub self_weight: &'a Arc<Record>,
    /// A trial of `settlement`, on the ground as it is treated.
    pub settles: &'a dyn Fn(&Base, &Load) -> Arc<Record>,
}

impl Search<'_> {
    /// The foundation on a cushion of this thickness and the overhang it needs, with its loads at the slab.
    fn on(&self, t: f64) -> Base {
        let mut footing = self.base.footing.clone();
        footing.cushion = footing.cushion.map(|cushion| Cushion { thickness: Datum::method(t, M), overhang: None, ..cushion });
        footing.row.set(&foundations::LOADS_AT, Value::Word("slab"));
        Base::new(footing)
    }

    fn at_slab(&self, load: &Load) -> Result<Load, Stop> {
        let (footing, geometry) = (&self.base.footing, &self.base.geometry);
        let weight = match &footing.cushion {
            Some(cushion) if footing.row.choice(&foundations::LOADS_AT)? != "slab" => {
                cushion.unit_weight.clone()?.value * cushion.thickness.value * geometry.datum(A.id)?.value
            }
            _ => 0.0,
        };
        Ok(Load { n: Datum::method(load.n.value - weight, KN), ..load.clone() })
    }

    /// The first record that does not pass, or else the one of `collapse`.
    fn trial(&self, base: &Base, loads: &[Load; 2]) -> Arc<Record> {
        let mut own = loads.iter().map(|load| Calc::trial(|calc| self.material.verify(calc, base, Ok(load))));
        own.find(|record| record.status() > Status::Pass).unwrap_or_else(|| {
            let settled = (self.settles)(base, &loads[0]);
            Calc::trial(|calc| collapse::check(calc, base, &loads[0], self.self_weight, &settled))
        })
    }

    /// A thicker cushion is not always better, as it is heavier and reaches deeper, so every thickness is tried in turn.
    pub fn check(&self, calc: &Calc) -> Result<(), Stop> {
        calc.rests_on_everything();
        let loads = [self.at_slab(self.loads[0])?, self.at_slab(self.loads[1])?];
        let (slab, given) = (self.base.geometry.datum(SLAB_DEPTH.id)?.value, self.base.geometry.datum(T.id)?.value);
        let strata = law::strata_below(&self.base.footing.profile, slab);
        let thickest = strata.fold(given, |t, (_, stratum, _)| t.max(stratum.bottom.value - slab)).min(THICKEST);
        let steps = (thickest / STEP - 1e-6).ceil().max(1.0) as u32;
        let (mut unknown, mut failed) = (None, None);
        for t in (1..=steps).map(|step| f64::from(step) * STEP) {
            let base = self.on(t);
            let record = self.trial(&base, &loads);
            match (record.status(), &record.stop) {
                (Status::NotRun, Some(stop)) => unknown = unknown.or(Some((t, stop.clone()))),
                (Status::Fail, _) => failed = Some((t, record)),
                _ => {
                    explain(calc, unknown, failed);
                    return self.report(calc, &base, &record);
                }
            }
        }
        if let (Some((_, stop)), None) = (&unknown, &failed) {
            return Err(stop.clone());
        }
        explain(calc, unknown, failed);
        calc.warn(Message::new("cushion-none-works").with("thickness", T_MIN.arg(f64::from(steps) * STEP)), None);
        Ok(())
    }

    fn report(&self, calc: &Calc, base: &Base, collapse: &Arc<Record>) -> Result<(), Stop> {
        // The trial's records are not reported, so its figures stand as numbers.
        let t = calc.solved(&T_MIN, base.geometry.datum(T.id)?.value, "\\max \\eta(t)\\le 1");
        let needed = calc.step(&NEEDED, t * tan(calc.import(&SPREAD, &self.base.geometry)?));
        let settles = Arg::Number(collapse.datum(collapse::S_WETTED.id)?.value, MM, 0);
        let message = Message::new("cushion-thinnest").with("thickness", T_MIN.arg(t.peek())).with("overhang", NEEDED.arg(needed.peek()));
        calc.caveat(message.with("settlement", settles));
        quantities::write(calc, base, self.material.row)
    }
}

/// Says what the thickest failing cushion failed by, and which one could not be calculated.
fn explain(calc: &Calc, unknown: Option<(f64, Stop)>, failed: Option<(f64, Arc<Record>)>) {
    if let Some((t, stop)) = unknown {
        calc.warn(Message::new("cushion-trial-not-run").with("thickness", T_MIN.arg(t)).with("reason", stop.message().clone()), None);
    }
    let Some((t, record)) = failed else { return };
    let reason = match record.criteria.iter().find(|criterion| criterion.status() == Status::Fail).map(|criterion| criterion.id) {
        Some("strength") => Message::new("cushion--criterion-strength"),
        Some("p_sl") => Message::new("cushion--criterion-p_sl"),
        _ => record.stop.as_ref().map_or(Message::new("criterion-s_wetted"), |stop| stop.message().clone()),
    };
    calc.remark(Message::new("cushion-trial-fails").with("thickness", T_MIN.arg(t)).with("reason", reason));
}
