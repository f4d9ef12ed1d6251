//! Seismic bearing resistance: EN 1998-5, Annex F, as Milev & Ivanov (2022) set it out in table 6.

use super::actions::{Actions, design_friction, design_undrained_strength};
use super::base::{B, B_X, B_Y};
use super::{Base, Load, drained};
use crate::calc::unit::{KN, KN_M3, M, M_S2, MG_M3, ONE};
use crate::calc::{Calc, Expr, PI, Quantity, Stop, abs, lit, min, tan};
use crate::ground::G;
use crate::message::Message;
use crate::outcome::Check;
use crate::site::properties::{C_U, PHI};
use crate::site::sheets::{foundations, project, soils};

pub static CHECK: Check = Check::new("seismic-bearing", "Foundation", "EN 1998-5, Annex F");

const A_GR: Quantity = Quantity::new("a_gR", "a_gR", M_S2, 2);
const IMPORTANCE: Quantity = Quantity::new("gamma_I", "γ_I", ONE, 2);
const S: Quantity = Quantity::new("S", "S", ONE, 2);
const A_G: Quantity = Quantity::new("a_g", "a_g", M_S2, 2);
const A_V: Quantity = Quantity::new("a_v", "a_v", M_S2, 2);
const GAMMA_RD: Quantity = Quantity::new("gamma_Rd", "γ_Rd", ONE, 2);
const RHO: Quantity = Quantity::new("rho", "ρ", MG_M3, 2);
const GAMMA: Quantity = Quantity::new("gamma", "γ", KN_M3, 2);

struct Direction {
    n_max: Quantity,
    n: Quantity,
    v: Quantity,
    m: Quantity,
    inertia: Quantity,
    limit: Quantity,
    f: Quantity,
}

macro_rules! direction {
    ($axis:literal, $about:literal) => {
        Direction {
            n_max: Quantity::new(concat!("N_max_", $axis), concat!("N_max,", $axis), KN, 0),
            n: Quantity::new(concat!("N_bar_", $axis), concat!("N\u{304}_", $axis), ONE, 3),
            v: Quantity::new(concat!("V_bar_", $axis), concat!("V\u{304}_", $axis), ONE, 4),
            m: Quantity::new(concat!("M_bar_", $axis), concat!("M\u{304}_", $about), ONE, 4),
            inertia: Quantity::new(concat!("F_", $axis), concat!("F\u{304}_", $axis), ONE, 2),
            limit: Quantity::new(concat!("limit_", $axis), concat!("N\u{304}_lim,", $axis), ONE, 3),
            f: Quantity::new(concat!("f_", $axis), concat!("f_", $axis), ONE, 3),
        }
    };
}
static DIRECTIONS: [Direction; 2] = [direction!("x", "y"), direction!("y", "x")];

/// Table F.1, in the order a, b, c, d, e, f, m, k, k′, c_T, c_M, c′_M, β, γ.
const CLAY: [f64; 14] = [0.70, 1.29, 2.14, 1.81, 0.21, 0.44, 0.21, 1.22, 1.00, 2.00, 2.00, 1.00, 2.57, 1.85];
const SAND: [f64; 14] = [0.92, 1.25, 0.92, 1.25, 0.41, 0.32, 0.96, 1.00, 0.39, 1.14, 1.01, 1.01, 2.90, 2.80];

/// The soil's unit weight, or the one that Seismic soil density stands for.
fn unit_weight<'c>(calc: &'c Calc, base: &Base, is_clay: bool) -> Result<Expr<'c>, Stop> {
    let own = base.unit_weight(calc, base.take(calc, &B)?, !is_clay);
    let Some(density) = base.footing.row.given(&foundations::SEISMIC_DENSITY)? else { return Ok(calc.step(&GAMMA, own?)) };
    let gamma = calc.step(&GAMMA, calc.input(&RHO, &density) * G);
    if let Some(own) = own.ok().map(Expr::peek).filter(|&own| if is_clay { gamma.peek() < own - 0.01 } else { gamma.peek() > own + 0.01 }) {
        let message = Message::new("density-favourable").with("given", GAMMA.arg(gamma.peek())).with("own", GAMMA.arg(own));
        calc.warn(message, density.cell().cloned());
    }
    Ok(gamma)
}

pub fn check<'c>(calc: &'c Calc, base: &Base, load: &Load) -> Result<(), Stop> {
    let (soil, settings) = (base.soil()?, &base.footing.project);
    let unclassed = || Stop::NotRun(Message::new("missing-property").term("column", soils::SEISMIC_CLASS.name).with("soil", &soil.name));
    let class = soil.row.as_ref().map_or(Ok(None), |row| row.word(&soils::SEISMIC_CLASS))?.ok_or_else(unclassed)?;
    let is_clay = class.ends_with("clay");
    calc.remark(Message::new("seismic-class").term("class", class));
    let model_factor = match class {
        "loose saturated sand" => 1.5,
        "loose dry sand" | "sensitive clay" => 1.15,
        _ => 1.0,
    };
    let gamma_rd = calc.constant(&GAMMA_RD, model_factor);
    let importance = calc.input(&IMPORTANCE, &settings.number(&project::IMPORTANCE)?);
    let a_g = calc.step(&A_G, importance * calc.input(&A_GR, &settings.number(&project::ACCELERATION)?));
    let s = calc.input(&S, &settings.number(&project::SOIL_FACTOR)?);
    let gamma = unit_weight(calc, base, is_clay)?;
    let actions = Actions::new(calc, base, load, 1.0)?;
    let n = actions.vertical(calc, base, !is_clay)?;
    actions.effective(calc, base, n)?;

    // N_max and F, from the width along the shaking and the length across it.
    let capacity: Box<dyn Fn(Expr<'c>, Expr<'c>) -> (Expr<'c>, Expr<'c>) + 'c> = if is_clay {
        let c = design_undrained_strength(calc, &soil.get(&C_U)?, 1.4);
        calc.ensure(c.above(0.0), "no-seismic-capacity")?;
        Box::new(move |b, l| ((calc.number(PI) + 2.0) * c * b * l, gamma * a_g * s * b / (G * c)))
    } else {
        calc.caveat(Message::new("liquefaction-not-checked"));
        let (phi, _) = design_friction(calc, &soil.get(&PHI)?, 1.25);
        let a_v = calc.step(&A_V, 0.5 * a_g * s);
        calc.ensure((phi * gamma * (G - a_v)).above(0.0), "no-seismic-capacity")?;
        let n_gamma = drained::n_gamma(calc, drained::n_q(calc, phi), phi);
        Box::new(move |b, l| (0.5 * gamma * (1.0 - a_v / G) * b.powi(2) * l * n_gamma, a_g * s / (G * tan(phi))))
    };
    let b_x = base.take(calc, &B_X)?;
    let b_y = if base.is_strip() { calc.number(lit(1.0, M)) } else { base.take(calc, &B_Y)? };
    let along = [Some((b_x, b_y, actions.v_x, actions.m_y)), actions.m_x.map(|m_x| (b_y, b_x, actions.v_y, m_x))];
    let mut verdict = Ok(());
    for (q, (b, l, v, moment)) in DIRECTIONS.iter().zip(along.into_iter().flatten()) {
        let (n_max, inertia) = capacity(b, l);
        let n_max = calc.step(&q.n_max, n_max);
        let n_bar = calc.step(&q.n, gamma_rd * n / n_max);
        let v_bar = calc.step(&q.v, gamma_rd * abs(v) / n_max);
        let m_bar = calc.step(&q.m, gamma_rd * abs(moment) / (b * n_max));
        verdict = verdict.and(surface(calc, q, is_clay, [n_bar, v_bar, m_bar, calc.step(&q.inertia, inertia)]));
    }
    verdict
}

/// Expression F.1 in one direction.
fn surface<'c>(calc: &'c Calc, q: &'static Direction, is_clay: bool, [n, v, moment, inertia]: [Expr<'c>; 4]) -> Result<(), Stop> {
    let [a, b, c, d, e, f, m, k, k_prime, c_t, c_m, c_m_prime, beta, gamma] = if is_clay { CLAY } else { SAND };
    let raised = |x: Expr<'c>, power: f64| if power == 1.0 { x } else { x.pow(power) };
    let bracket = 1.0 - m * raised(inertia, k);
    calc.ensure(bracket.above(0.0), "no-seismic-capacity")?;
    let limit = calc.step(&q.limit, raised(bracket, k_prime));
    calc.require(q.n.id, n, limit);
    if is_clay {
        calc.require(q.v.id, v, 1.0);
    }
    calc.ensure(min(1.0 - e * inertia, 1.0 - f * inertia).at_least(0.0), "no-seismic-capacity")?;
    calc.ensure(n.below(limit), "no-seismic-capacity")?;
    let shear = (1.0 - e * inertia).pow(c_t) * (beta * v).pow(c_t) / (n.pow(a) * (limit - n).pow(b));
    let bending = raised(1.0 - f * inertia, c_m_prime) * (gamma * moment).pow(c_m) / (n.pow(c) * (limit - n).pow(d));
    calc.require(q.f.id, calc.step(&q.f, shear + bending - 1.0) + 1.0, 1.0);
    Ok(())
}
