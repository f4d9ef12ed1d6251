//! The weight of a footing and its backfill, and the height at which its loads act.

use super::Footing;
use super::base::H_W;
use crate::calc::unit::{KN, KN_M3, KPA, M};
use crate::calc::{Calc, Expr, Quantity, Stop, max};
use crate::message::Message;
use crate::site::sheets::foundations;

pub const W: Quantity = Quantity::new("W_added", "W", KN, 1);
pub const LEVER: Quantity = Quantity::new("h_load", "h_V", M, 2);
const THICKNESS: Quantity = Quantity::new("slab_thickness", "h_f", M, 2);
const CONCRETE: Quantity = Quantity::new("gamma_concrete", "γ_b", KN_M3, 1);
const MEAN: Quantity = Quantity::new("gamma_mt", "γ_mt", KN_M3, 1);
const COVER: Quantity = Quantity::new("backfill_depth", "d_s", M, 2);
const BACKFILL: Quantity = Quantity::new("sigma_backfill", "σ_s", KPA, 1);

/// Records [`W`] where the loads leave it out, and [`LEVER`] where they act above the slab's underside.
pub fn add<'c>(calc: &'c Calc, footing: &Footing, area: Expr<'c>, depth: Expr<'c>) -> Result<(), Stop> {
    let row = &footing.row;
    let height = row.given(&foundations::LOAD_HEIGHT)?.map(|height| calc.input(&LEVER, &height));
    if row.choice(&foundations::OWN_WEIGHT)? == "yes" {
        return Ok(());
    }
    if row.entry(&foundations::LEAST_EMBEDMENT).is_some() {
        calc.caveat(Message::new("design-backfill-full"));
    }
    let Some(thickness) = row.given(&foundations::THICKNESS)? else {
        calc.step(&W, calc.input(&MEAN, &row.number(&foundations::MEAN_WEIGHT)?) * depth * area);
        return Ok(());
    };
    let thickness = calc.input(&THICKNESS, &thickness);
    let cover = calc.step(&COVER, max(depth - thickness, 0.0));
    let water = footing.profile.highest_water()?.map(|water| calc.input(&H_W, &water));
    let backfill = calc.step(&BACKFILL, footing.profile.total_stress(calc, "backfill", cover, water)?);
    calc.step(&W, (calc.input(&CONCRETE, &row.number(&foundations::CONCRETE)?) * thickness + backfill) * area);
    if height.is_none() {
        calc.step(&LEVER, thickness);
    }
    Ok(())
}
