//! Sliding on the base, with no passive resistance: EN 1997-1, 6.5.3.

use super::actions::{Actions, GAMMA_R, design_friction, design_undrained_strength};
use super::{Approach, Base, Load};
use crate::calc::unit::KN;
use crate::calc::{Calc, Fold, Quantity, Stop, tan};
use crate::message::Message;
use crate::outcome::Check;
use crate::site::properties::{C_U, PHI};

pub static CHECK: Check = Check::new("sliding", "Foundation", "EN 1997-1, 6.5.3");

const N_TOTAL: Quantity = Quantity::new("N_total", "N_tot", KN, 1);
const DRAINED: Quantity = Quantity::new("R_h_drained", "R_h,φ", KN, 1);
const UNDRAINED: Quantity = Quantity::new("R_h_undrained", "R_h,u", KN, 1);
const R_H: Quantity = Quantity::new("R_h", "R_h", KN, 1);

pub fn check(calc: &Calc, base: &Base, load: &Load, approach: Approach) -> Result<(), Stop> {
    let soil = base.soil()?;
    let actions = Actions::new(calc, base, load, 1.0)?;
    let v = actions.shear(calc);
    let n = actions.vertical(calc, base, true)?;
    let c_u = soil.find(&C_U)?;
    let effective = actions.effective(calc, base, if c_u.is_some() { calc.step(&N_TOTAL, actions.total) } else { n })?;
    let gamma_r = calc.constant(&GAMMA_R, approach.sliding);
    let mut resistances = Vec::new();
    if let Some(phi) = soil.find(&PHI)? {
        let (phi, _) = design_friction(calc, &phi, approach.drained);
        if calc.decide(phi.above(0.0)) {
            resistances.push(calc.step(&DRAINED, n * tan(phi) / gamma_r));
        }
    }
    if let Some(c_u) = c_u {
        resistances.push(calc.step(&UNDRAINED, effective.area * design_undrained_strength(calc, &c_u, approach.undrained) / gamma_r));
    }
    if resistances.is_empty() {
        return Err(Stop::NotRun(Message::new("no-strength").with("soil", &soil.name)));
    }
    calc.require("sliding", v, calc.step(&R_H, calc.fold(Fold::Min, resistances)));
    if base.footing.cushion.is_some() {
        calc.caveat(Message::new("sliding-on-cushion"));
    }
    Ok(())
}
