//! The treated ground as built, against its pressure and the four acceptance limits.

use super::massif::massif;
use super::{Area, SOURCE};
use crate::calc::unit::{DEG, KPA, MG_M3, MPA, ONE};
use crate::calc::{Calc, Expr, Quantity, Stop};
use crate::message::Message;
use crate::outcome::Check;
use crate::site::properties as p;
use crate::site::sheets::grouting as sheet;

pub static CHECK: Check = Check::new("grouting", "Area", SOURCE);

pub const PRESSURE: Quantity = Quantity::new("area_pressure", "p", KPA, 1);
pub const RHO_GROUT: Quantity = Quantity::new("rho_grout", "ρ_p", MG_M3, 2);
const PENETRATION: Quantity = Quantity::new("penetration", "m", ONE, 2);
pub const K_G: Quantity = Quantity::new("k_g", "k_g", ONE, 4).by("Matchenko (34)");
const POROSITY: Quantity = Quantity::new("n_mean", "n_m", ONE, 4);
pub const N_0: Quantity = Quantity::new("n_0", "n_0", ONE, 4);
pub const RHO_S: Quantity = Quantity::new("rho_s_mean", "ρ_s,m", MG_M3, 3);
pub const RHO_D_SOIL: Quantity = Quantity::new("rho_d_mean", "ρ_d,m", MG_M3, 3);
pub const VOIDS_SOIL: Quantity = Quantity::new("e_soil", "e_m", ONE, 3);
pub const RHO_D: Quantity = Quantity::new("rho_d", "ρ_d,g", MG_M3, 3);
pub const VOIDS: Quantity = Quantity::new("e", "e_g", ONE, 3);
pub const LEAST_MODULUS: Quantity = Quantity::new("E_required", "E_min", MPA, 1);
pub const LEAST_PHI: Quantity = Quantity::new("phi_required", "φ_min", DEG, 1);
pub const LEAST_RHO_D: Quantity = Quantity::new("rho_d_required", "ρ_d,min", MG_M3, 3);
pub const MOST_VOIDS: Quantity = Quantity::new("e_required", "e_max", ONE, 3);

/// Requires the area's pressure, if it has one, to be within a resistance.
pub fn bears<'c>(calc: &'c Calc, area: &Area, id: &'static str, resistance: Expr<'c>) -> Result<(), Stop> {
    match area.row.given(&sheet::PRESSURE)? {
        Some(pressure) => calc.require(id, calc.input(&PRESSURE, &pressure), resistance),
        None => calc.caveat(Message::new("grouting-no-pressure")),
    }
    Ok(())
}

pub fn check(calc: &Calc, area: &Area) -> Result<(), Stop> {
    let treated = massif(calc, area, None)?;
    calc.caveat(Message::new("grouting-unverified"));
    calc.require("E_g", area.take(calc, &LEAST_MODULUS, &sheet::REQUIRED_MODULUS)?, treated.modulus);
    calc.require("phi_g", area.take(calc, &LEAST_PHI, &sheet::REQUIRED_FRICTION)?, treated.phi);
    bears(calc, area, "R_g", treated.resistance)?;

    let k_g = calc.step(&K_G, area.take(calc, &PENETRATION, &sheet::PENETRATION)? * treated.omega);
    let porosity = treated.soil.mean(&POROSITY, &p::POROSITY)?;
    calc.step(&VOIDS_SOIL, porosity / (1.0 - porosity));
    if !calc.decide(k_g.below(porosity)) {
        let message = Message::new("grouting-overfilled").number("grout", k_g.peek(), ONE, 3).number("pores", porosity.peek(), ONE, 3);
        return Err(Stop::NotRun(message));
    }
    let n_0 = calc.step(&N_0, porosity - k_g);
    let added = k_g * area.take(calc, &RHO_GROUT, &sheet::GROUT_DENSITY)?;
    let rho_d = calc.step(&RHO_D, treated.soil.mean(&RHO_D_SOIL, &p::RHO_D)? + added);
    calc.require("rho_d", area.take(calc, &LEAST_RHO_D, &sheet::REQUIRED_DRY_DENSITY)?, rho_d);
    calc.require("e", calc.step(&VOIDS, n_0 / (1.0 - n_0)), area.take(calc, &MOST_VOIDS, &sheet::REQUIRED_VOID_RATIO)?);
    treated.soil.mean(&RHO_S, &p::RHO_S).map(drop)
}
