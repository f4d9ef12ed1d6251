//! Soil and columns as one material: its friction angle, modulus and resistance, at any age.

use super::column::{Column, PER_METRE, STIFFNESS};
use super::soil::Between;
use super::tables::PITCH;
use super::{Area, group};
use crate::calc::unit::{DEG, KN_M3, KPA, M, M2, MPA, ONE};
use crate::calc::{Calc, Datum, Expr, PI, Quantity, Stop, atan, deg, lit, max, min, sqrt, tan};
use crate::message::Message;
use crate::site::properties as p;
use crate::site::sheets::grouting as sheet;

pub const LENGTH: Quantity = Quantity::new("area_length", "L", M, 2);
pub const WIDTH: Quantity = Quantity::new("area_width", "B", M, 2);
pub const DEPTH: Quantity = Quantity::new("treated_depth", "h", M, 2);
pub const SPACING: Quantity = Quantity::new("column_spacing", "a", M, 2);
pub const DIAMETER: Quantity = Quantity::new("column_diameter", "D", M, 3);
pub const COUNT: Quantity = Quantity::new("column_count", "N", ONE, 0);
const PLAN: Quantity = Quantity::new("treated_area", "A", M2, 1);
const SECTION: Quantity = Quantity::new("A_column", "A_p", M2, 4);
const OMEGA: Quantity = Quantity::new("area_ratio", "ω", ONE, 4);
const TENSILE: Quantity = Quantity::new("R_bt", "R_bt", KPA, 0);
const R_1: Quantity = Quantity::new("R_shear", "R_1", KPA, 1).by("Matchenko (1)");
const I_P: Quantity = Quantity::new("I_p_mean", "I_p,m", ONE, 3);
const I_L: Quantity = Quantity::new("I_L_mean", "I_L,m", ONE, 2);
const NU_CLAY: Quantity = Quantity::new("nu_clay", "ν_cl", ONE, 3).by("Matchenko (5)");
const NU_BY_LIMITS: Quantity = Quantity::new("nu", "ν", ONE, 3).by("Matchenko (5)");
const NU_BY_ANGLE: Quantity = NU_BY_LIMITS.by("Matchenko (4)");
const K_P: Quantity = Quantity::new("K_p", "K_p", STIFFNESS, 0).by("Matchenko (7)");
const K_C: Quantity = Quantity::new("K_c", "K_c", STIFFNESS, 0).by("Matchenko (9)");
const C_Z: Quantity = Quantity::new("C_z", "C_z", KN_M3, 0).by("Matchenko (6), (10)");
const C_ZD: Quantity = Quantity::new("C_zd", "C_zd", KN_M3, 0).by("Matchenko (12)");
const SIGMA_S: Quantity = Quantity::new("sigma_between", "σ_s", KPA, 1).by("Matchenko (28)");

/// What the results are called at one age.
pub struct Names {
    pub phi: Quantity,
    pub cohesion: Quantity,
    pub modulus: Quantity,
    pub resistance: Quantity,
}

impl Names {
    /// An id and a symbol for each field, in order.
    const fn new([phi, cohesion, modulus, resistance]: [(&'static str, &'static str); 4]) -> Self {
        Self {
            phi: Quantity::new(phi.0, phi.1, DEG, 1).by("Matchenko (3)"),
            cohesion: Quantity::new(cohesion.0, cohesion.1, KPA, 1),
            modulus: Quantity::new(modulus.0, modulus.1, MPA, 1).by("Matchenko (11)"),
            resistance: Quantity::new(resistance.0, resistance.1, KPA, 1).by("Matchenko (14)"),
        }
    }
}

pub static AS_BUILT: Names = Names::new([("phi_g", "φ_g"), ("c_g", "c_g"), ("E_g", "E_g"), ("R_g", "R_g")]);
pub static AGED: Names = Names::new([("phi_t", "φ_t"), ("c_t", "c_t"), ("E_t", "E_t"), ("R_t", "R_t")]);

/// What time has done.
pub struct Aged<'c> {
    pub weakening: Expr<'c>,
    pub diameter: Expr<'c>,
    /// A column's stiffness by the closed form, as built.
    pub stiffness: Result<Datum, Stop>,
}

pub struct Massif<'c> {
    pub soil: Between<'c>,
    pub omega: Expr<'c>,
    pub phi: Expr<'c>,
    pub modulus: Expr<'c>,
    pub resistance: Expr<'c>,
}

pub fn massif<'c>(calc: &'c Calc, area: &Area, aged: Option<&Aged<'c>>) -> Result<Massif<'c>, Stop> {
    let names = if aged.is_some() { &AGED } else { &AS_BUILT };
    let (length, width) = (area.take(calc, &LENGTH, &sheet::LENGTH)?, area.take(calc, &WIDTH, &sheet::WIDTH)?);
    let (h, a) = (area.take(calc, &DEPTH, &sheet::DEPTH)?, area.take(calc, &SPACING, &sheet::SPACING)?);
    let d = aged.map_or_else(|| area.take(calc, &DIAMETER, &sheet::DIAMETER), |aged| Ok(aged.diameter))?;
    if !calc.decide(d.at_most(a)) {
        let message = Message::new("grouting-overlap").with("spacing", SPACING.arg(a.peek())).with("diameter", DIAMETER.arg(d.peek()));
        return Err(Stop::NotRun(message));
    }
    let soil = Between::new(calc, &area.profile, h, aged.map(|aged| aged.weakening))?;
    let Between { sigma, c, modulus: e, .. } = soil;
    let plan = calc.step(&PLAN, length * width);
    let count = calc.step(&COUNT, plan / a.powi(2));
    let section = calc.step(&SECTION, PI * d.powi(2) / 4.0);
    let omega = calc.step(&OMEGA, section / a.powi(2));

    let tensile = area.take(calc, &TENSILE, &sheet::GROUT_TENSILE)?;
    let shear = calc.step(&R_1, (sigma * tan(soil.phi) + c) * (1.0 - omega) + omega * tensile);
    let phi = calc.step(&names.phi, atan((shear - c) / sigma));
    calc.step(&names.cohesion, shear - sigma * tan(soil.phi));
    let nu = poisson(calc, &soil, phi)?;

    let column = calc.decide(d.above(0.0)).then_some(Column { area, soil: &soil, diameter: d, section, nu });
    let stiffness = column.as_ref().map(|column| column.stiffness(calc, aged.map(|aged| &aged.stiffness))).transpose()?;
    let group = |k_1: Expr<'c>| k_1 * count / group::settlement_ratio(calc, min(length, width) / a, h / d, a / d);
    let k_p = calc.step(&K_P, stiffness.map_or(calc.number(0.0), group));
    if aged.is_none() && a.peek() < PITCH[0] * d.peek() * (1.0 - 1e-9) {
        calc.warn(Message::new("grouting-beyond-table").number("ratio", a.peek() / d.peek(), ONE, 2), area.row.cell(&sheet::SPACING));
    }
    let m_0 = group::shape_factor(calc, max(length / width, width / length));
    let k_c = calc.step(&K_C, e * sqrt(plan) / ((1.0 - nu.powi(2)) * m_0));
    let c_z = calc.step(&C_Z, (k_p + k_c) / plan);
    let modulus = calc.step(&names.modulus, c_z * (1.0 - nu.powi(2)) * m_0 * sqrt(plan));
    calc.step(&C_ZD, lit(1.5, PER_METRE) * modulus * (1.0 + sqrt(lit(10.0, M2) / min(plan, lit(200.0, M2)))));

    let resistance = match column.zip(stiffness) {
        Some((column, stiffness)) => {
            let (r_p, settlement) = column.failure(calc, stiffness)?;
            r_p * omega + calc.step(&SIGMA_S, settlement * e / ((1.0 - nu.powi(2)) * 0.88 * a)) * (1.0 - omega)
        }
        None => {
            calc.remark(Message::new("grouting-no-columns"));
            calc.number(0.0)
        }
    };
    Ok(Massif { soil, omega, phi, modulus, resistance: calc.step(&names.resistance, resistance) })
}

/// From the limits where every soil has them and they give a possible ratio, else from the friction angle.
fn poisson<'c>(calc: &'c Calc, soil: &Between<'c>, phi: Expr<'c>) -> Result<Expr<'c>, Stop> {
    if soil.all_have(&p::I_P)? && soil.all_have(&p::I_L)? {
        let (i_p, i_l) = (soil.mean(&I_P, &p::I_P)?, soil.mean(&I_L, &p::I_L)?);
        let nu = calc.step(&NU_CLAY, 0.15 - 0.12 * i_p + 12.0 * i_p.powi(2) + 0.27 * i_l);
        if calc.decide(nu.below(0.5)) && calc.decide(nu.at_least(0.0)) {
            return Ok(calc.step(&NU_BY_LIMITS, nu));
        }
        calc.remark(Message::new("grouting-nu-impossible"));
    }
    let active = tan(deg(45.0) - phi / 2.0).powi(2);
    Ok(calc.step(&NU_BY_ANGLE, active / (1.0 + active)))
}
