//! Drained bearing resistance: EN 1997-1, D.4, as Milev & Ivanov (2022) set it out in table 5.

use super::actions::{ALPHA, Actions, GAMMA_R, R_D, design_friction};
use super::base::Q_EFFECTIVE;
use super::{Approach, Base, Load};
use crate::calc::unit::{KN_M3, KPA, ONE};
use crate::calc::{Calc, Expr, PI, Quantity, Stop, cot, deg, exp, max, radians, sin, tan, when};
use crate::message::Message;
use crate::outcome::Check;
use crate::site::properties::{C, PHI};
use crate::site::sheets::foundations;

const D4: &str = "EN 1997-1, D.4";
pub static CHECK: Check = Check::new("bearing-drained", "Foundation", D4);

const fn factor(id: &'static str, symbol: &'static str) -> Quantity {
    Quantity::new(id, symbol, ONE, 2)
}

const N_Q: Quantity = factor("N_q", "N_q");
const N_C: Quantity = factor("N_c", "N_c");
const N_GAMMA: Quantity = factor("N_gamma", "N_γ");
const B_GAMMA: Quantity = factor("b_gamma", "b_γ");
const B_Q: Quantity = factor("b_q", "b_q");
const B_C: Quantity = factor("b_c", "b_c");
const S_Q: Quantity = factor("s_q", "s_q");
const S_C: Quantity = factor("s_c", "s_c");
const S_GAMMA: Quantity = factor("s_gamma", "s_γ");
const M_X: Quantity = factor("m_x", "m_x");
const M_Y: Quantity = factor("m_y", "m_y");
const M: Quantity = factor("m", "m");
const I_Q: Quantity = factor("i_q", "i_q");
const I_C: Quantity = factor("i_c", "i_c");
const I_GAMMA: Quantity = factor("i_gamma", "i_γ");
const C_K: Quantity = Quantity::new("c", "c′_k", KPA, 1);
const C_D: Quantity = Quantity::new("c_d", "c′_d", KPA, 1);
const Q: Quantity = Quantity::new("q", "q′", KPA, 1);
const GAMMA: Quantity = Quantity::new("gamma", "γ′", KN_M3, 2);

pub fn n_q<'c>(calc: &'c Calc, phi: Expr<'c>) -> Expr<'c> {
    calc.step(&N_Q, exp(PI * tan(phi)) * tan(deg(45.0) + phi / 2.0).powi(2))
}

pub fn n_gamma<'c>(calc: &'c Calc, n_q: Expr<'c>, phi: Expr<'c>) -> Expr<'c> {
    calc.step(&N_GAMMA, 2.0 * (n_q - 1.0) * tan(phi))
}

pub fn check(calc: &Calc, base: &Base, load: &Load, approach: Approach) -> Result<(), Stop> {
    let soil = base.soil()?;
    let (phi, gamma_m) = design_friction(calc, &soil.get(&PHI)?, approach.drained);
    if !calc.decide(phi.above(0.0)) {
        return Err(Stop::NotRun(Message::new("no-strength").with("soil", &soil.name)));
    }
    let c = calc.step(&C_D, calc.input(&C_K, &soil.get(&C)?) / gamma_m);
    let actions = Actions::new(calc, base, load, approach.weight)?;
    let (n, v) = (actions.vertical(calc, base, true)?, actions.shear(calc));
    let effective = actions.effective(calc, base, n)?;
    let holding = n + effective.area * c * cot(phi);
    calc.ensure(v.below(holding), "shear-exceeds-ground")?;
    let q = calc.input(&Q, &base.overburden.datum(Q_EFFECTIVE.id)?);
    let gamma = calc.step(&GAMMA, base.unit_weight(calc, effective.width(), true)?);

    let n_q = n_q(calc, phi);
    let n_c = calc.step(&N_C, (n_q - 1.0) * cot(phi));
    let n_gamma = n_gamma(calc, n_q, phi);

    let alpha = calc.input(&ALPHA, &base.footing.row.number(&foundations::BASE_TILT)?);
    let b_gamma = calc.step(&B_GAMMA, max(1.0 - radians(alpha) * tan(phi), 0.0).powi(2));
    let b_q = calc.step(&B_Q, b_gamma);
    let b_c = calc.step(&B_C, b_q - (1.0 - b_q) / (n_c * tan(phi)));

    let (one, aspect) = (calc.number(1.0), effective.aspect());
    let s_q = calc.step(&S_Q, aspect.map_or(one, |aspect| 1.0 + aspect * sin(phi)));
    let s_c = calc.step(&S_C, (s_q * n_q - 1.0) / (n_q - 1.0));
    let s_gamma = calc.step(&S_GAMMA, aspect.map_or(one, |aspect| 1.0 - 0.3 * aspect));

    let (b_x, b_y) = (effective.b_x, effective.b_y);
    let m_x = calc.step(&M_X, b_y.map_or(calc.number(2.0), |b_y| (2.0 + b_x / b_y) / (1.0 + b_x / b_y)));
    let m_y = calc.step(&M_Y, b_y.map_or(one, |b_y| (2.0 + b_y / b_x) / (1.0 + b_y / b_x)));
    let m = calc.step(&M, when(v.above(0.0), m_x * (actions.v_x / v).powi(2) + m_y * (actions.v_y / v).powi(2), m_x));
    let i_q = calc.step(&I_Q, (1.0 - v / holding).pow(m));
    let i_c = calc.step(&I_C, max(i_q - (1.0 - i_q) / (n_c * tan(phi)), 0.0));
    let i_gamma = calc.step(&I_GAMMA, (1.0 - v / holding).pow(m + 1.0));

    let cohesion = calc.step(&const { Quantity::new("q_c", "q_c", KPA, 1) }, c * n_c * b_c * s_c * i_c);
    let overburden = calc.step(&const { Quantity::new("q_q", "q_q", KPA, 1) }, q * n_q * b_q * s_q * i_q);
    let weight = 0.5 * gamma * effective.width() * n_gamma * b_gamma * s_gamma * i_gamma;
    let weight = calc.step(&const { Quantity::new("q_gamma", "q_γ", KPA, 1) }, weight);
    let r_d = calc.step(&R_D, effective.area * (cohesion + overburden + weight) / calc.constant(&GAMMA_R, approach.bearing));
    effective.verify(calc, n, r_d);
    Ok(())
}
