//! Collapse under a foundation, added to its settlement.

use std::sync::Arc;

use super::law::{self, S_SL, SUBLAYERS};
use super::self_weight::K_SL;
use crate::calc::unit::{KPA, M, MM, ONE};
use crate::calc::{Calc, Expr, Quantity, Record, Stop, cot, lit, max, min, when};
use crate::checks::foundation::base::{A, B, B_X, B_Y, D, GAMMA_CUSHION, SLAB_DEPTH, T};
use crate::checks::foundation::settlement::{Loaded, Spread, loaded};
use crate::checks::foundation::{Base, Load};
use crate::ground::sublayers::Walk;
use crate::message::Message;
use crate::outcome::{Check, Exhibits};
use crate::site::properties::{C, GAMMA, PHI};
use crate::site::sheets::foundations;

pub static CHECK: Check = Check::new("collapse", "Foundation", super::DBN);

const SIGMA_SOAKED: Quantity = Quantity::new("sigma_g_soaked", "σ_g,sat", KPA, 1);
const WIDTH: Quantity = Quantity::new("width_share", "ξ", ONE, 2);
const Z: Quantity = Quantity::new("z", "z_i", M, 2);
const SIGMA: Quantity = Quantity::new("sigma", "σ_i", KPA, 1);
const K_NARROW: Quantity = Quantity::new("k_narrow", "k_3,i", ONE, 2);
const K_WIDTH: Quantity = Quantity::new("k_width", "k_b,i", ONE, 2);
const K: Quantity = Quantity::new("k", "k_i", ONE, 2);
const S_TOTAL: Quantity = Quantity::new("s_total", "s_tot", MM, 0);
pub const S_WETTED: Quantity = Quantity::new("s_wetted", "s_w", MM, 0);
pub const LIMIT: Quantity = Quantity::new("s_limit", "s_lim", MM, 0);
const ARCHING: Quantity = Quantity::new("arching_depth", "z_a", M, 2).by(super::BOLSHAKOV);

/// `self_weight` is the borehole's record, and `settlement` the foundation's under the same load.
pub fn check(calc: &Calc, base: &Base, load: &Load, self_weight: &Arc<Record>, settlement: &Arc<Record>) -> Result<(), Stop> {
    let (footing, profile) = (&base.footing, &base.footing.profile);
    let Loaded { q_av, p, walk, .. } = loaded(calc, base, load)?;
    let to = law::bottom(calc, profile, walk.water)?.filter(|&bottom| calc.decide(walk.from.below(bottom)));
    let mut s_sl = calc.number(0.0);
    if to.is_some() && walk.water.is_none_or(|water| calc.decide(walk.from.below(water))) {
        let soaked = law::soaked(profile);
        let mut stress = soaked.total_stress(calc, "above_soaked", base.take(calc, &SLAB_DEPTH)?, walk.water)?;
        if let Some(cushion) = &footing.cushion {
            stress = stress + calc.input(&GAMMA_CUSHION, &cushion.unit_weight.clone()?) * base.take(calc, &T)?;
        }
        let walk = Walk { tables: ("strata", SUBLAYERS), to, stress: calc.step(&SIGMA_SOAKED, stress), ..walk };
        let (spread, k_sl) = (Spread::new(calc, base)?, calc.import(&K_SL, self_weight)?);
        let width = calc.step(&WIDTH, min(max((base.take(calc, &B)? - lit(3.0, M)) / lit(9.0, M), 0.0), 1.0));
        s_sl = law::sum(calc, &walk, &soaked, |layer, p_sl| {
            let row = layer.row;
            let sigma = row.step(&SIGMA, layer.sigma_g + spread.stress(row, p, row.step(&Z, layer.depth - walk.from)));
            let narrow = row.step(&K_NARROW, max(0.5 + 1.5 * (q_av - p_sl) / lit(100.0, KPA), 0.5));
            let k = row.step(&K_WIDTH, narrow + (1.0 - narrow) * width);
            (sigma, row.step(&K, when(layer.sigma_g.below(p_sl), k, max(k, k_sl))))
        })?;
    } else {
        calc.remark(Message::new("collapse-nothing-left"));
    }
    let s_sl = calc.step(&S_SL, s_sl);
    arching(calc, base);
    if footing.row.word(&foundations::WETTING)? == Some("none") {
        calc.remark(Message::new("collapse-despite-no-wetting"));
    }
    let total = calc.step(&S_WETTED, calc.import(&S_TOTAL, settlement)? + s_sl);
    calc.require("s_wetted", total, calc.input(&LIMIT, &footing.row.number(&foundations::SETTLEMENT_LIMIT)?));
    Ok(())
}

/// For information, where the first collapsible soil under the base has the values for it.
fn arching<'c>(calc: &'c Calc, base: &Base) -> Option<Expr<'c>> {
    let (_, _, soil) = law::strata_below(&base.footing.profile, base.geometry.value(D.id)?).next()?;
    let (phi, c, gamma) = (soil.get(&PHI).ok().filter(|phi| phi.value > 0.0)?, soil.get(&C).ok()?, soil.get(&GAMMA).ok()?);
    let take = |quantity| base.take(calc, quantity).ok();
    let radius = if base.is_strip() { take(&B_X)? / 2.0 } else { take(&A)? / (2.0 * (take(&B_X)? + take(&B_Y)?)) };
    let held = calc.input(&C.quantity, &c) / calc.input(&GAMMA.quantity, &gamma);
    calc.remark(Message::new("collapse-arching"));
    Some(calc.step(&ARCHING, max((radius - held) * cot(calc.input(&PHI.quantity, &phi)), 0.0)))
}

pub fn diagram(record: &Record) -> Exhibits {
    law::diagram(record, &[(SIGMA.id, "σ_g + σ_z"), ("sigma_g", "σ_g"), ("sigma_z", "σ_z")])
}
