//! Undrained bearing resistance, in total stresses: EN 1997-1, D.3.

use super::actions::{ALPHA, Actions, GAMMA_R, R_D, design_undrained_strength};
use super::base::Q_TOTAL;
use super::{Approach, Base, Load};
use crate::calc::unit::{KPA, ONE};
use crate::calc::{Calc, PI, Quantity, Stop, radians, sqrt, when};
use crate::outcome::Check;
use crate::site::properties::C_U;
use crate::site::sheets::foundations;

pub static CHECK: Check = Check::new("bearing-undrained", "Foundation", "EN 1997-1, D.3");

const B_C: Quantity = Quantity::new("b_c", "b_c", ONE, 2);
const S_C: Quantity = Quantity::new("s_c", "s_c", ONE, 2);
const I_C: Quantity = Quantity::new("i_c", "i_c", ONE, 2);
const Q: Quantity = Quantity::new("q", "q", KPA, 1);

pub fn check(calc: &Calc, base: &Base, load: &Load, approach: Approach) -> Result<(), Stop> {
    let c_u = design_undrained_strength(calc, &base.soil()?.get(&C_U)?, approach.undrained);
    let actions = Actions::new(calc, base, load, approach.weight)?;
    let (n, v) = (actions.vertical(calc, base, false)?, actions.shear(calc));
    let effective = actions.effective(calc, base, n)?;
    calc.ensure(v.at_most(effective.area * c_u), "shear-exceeds-ground")?;
    let q = calc.input(&Q, &base.overburden.datum(Q_TOTAL.id)?);
    let alpha = calc.input(&ALPHA, &base.footing.row.number(&foundations::BASE_TILT)?);

    let n_c = calc.number(PI) + 2.0;
    let b_c = calc.step(&B_C, 1.0 - 2.0 * radians(alpha) / n_c);
    let s_c = calc.step(&S_C, effective.aspect().map_or(calc.number(1.0), |aspect| 1.0 + 0.2 * aspect));
    let i_c = calc.step(&I_C, when(v.above(0.0), 0.5 * (1.0 + sqrt(1.0 - v / (effective.area * c_u))), 1.0));
    let r_d = calc.step(&R_D, effective.area * (n_c * c_u * b_c * s_c * i_c + q) / calc.constant(&GAMMA_R, approach.bearing));
    effective.verify(calc, n, r_d);
    Ok(())
}
