//! The base that the ground feels, and the stresses beside it. Every load case of a foundation shares them.

use std::sync::Arc;

use super::{Footing, Level, own_weight, resistance, weak};
use crate::calc::unit::{DEG, KN_M3, KPA, M, M2};
use crate::calc::{Calc, Expr, Quantity, Record, Stop, lit, max, min, tan, when};
use crate::ground::Soil;
use crate::message::Message;
use crate::outcome::{Check, Worked};
use crate::site::properties::{GAMMA, GAMMA_SAT};
use crate::site::sheets::foundations;

pub static BASE: Check = Check::new("base", "Foundation", "Milev & Ivanov (2022)").worked(Worked::Supporting);
pub static OVERBURDEN: Check = Check::new("overburden", "Foundation", "").worked(Worked::Supporting);

pub const SIZE_X: Quantity = Quantity::new("size_x", "L_x", M, 2);
pub const SIZE_Y: Quantity = Quantity::new("size_y", "L_y", M, 2);
pub const SLAB_DEPTH: Quantity = Quantity::new("slab_depth", "d", M, 2);
pub const T: Quantity = Quantity::new("t", "t", M, 2);
pub const B_X: Quantity = Quantity::new("B_x", "B_x", M, 2);
pub const B_Y: Quantity = Quantity::new("B_y", "B_y", M, 2);
pub const B: Quantity = Quantity::new("b", "b", M, 2);
pub const A: Quantity = Quantity::new("A", "A", M2, 2);
pub const D: Quantity = Quantity::new("D", "D_f", M, 2);
pub const H_W: Quantity = Quantity::new("h_w", "h_w", M, 2);
pub const U: Quantity = Quantity::new("u", "u", KPA, 1);
pub const Q_TOTAL: Quantity = Quantity::new("q_total", "q", KPA, 1);
pub const Q_EFFECTIVE: Quantity = Quantity::new("q_effective", "q′", KPA, 1);
pub const GAMMA_CUSHION: Quantity = Quantity::new("gamma_cushion", "γ_c", KN_M3, 2);
const GROUND_LEVEL: Quantity = Quantity::new("ground_level", "Z", M, 2);
const BASE_LEVEL: Quantity = Quantity::new("base_level", "Z_f", M, 2);
const OVERHANG: Quantity = Quantity::new("overhang", "a_c", M, 2);
const SPREAD: Quantity = Quantity::new("spread", "ψ", DEG, 0);
const WIDENING: Quantity = Quantity::new("widening", "Δ", M, 2);
const ROOM: [Quantity; 2] = [Quantity::new("room_x", "Δ_x", M, 2), Quantity::new("room_y", "Δ_y", M, 2)];
const SIGMA: Quantity = Quantity::new("sigma", "σ_D", KPA, 1);
const LEAST: Quantity = Quantity::new("least_embedment", "d_min", M, 2);
pub const FLOOR: Quantity = Quantity::new("floor_depth", "d_b", M, 2);
const SIGMA_FLOOR: Quantity = Quantity::new("sigma_floor", "σ_b", KPA, 1);
const U_FLOOR: Quantity = Quantity::new("u_floor", "u_b", KPA, 1);

#[derive(Clone)]
pub struct Base {
    pub footing: Footing,
    /// `B_x`, `B_y`, `b`, `A`, `D`; with water, `h_w` and `u` at its highest; `W` and `h_load` where the loads need them.
    pub geometry: Arc<Record>,
    /// `q_total` and `q_effective`, at the highest water.
    pub overburden: Arc<Record>,
    /// The soil just below the base.
    pub soil: Result<Arc<Soil>, Stop>,
    /// `q_R`, where the working factors stand in for an allowable pressure.
    pub resistance: Option<Arc<Record>>,
}

impl Base {
    pub fn new(footing: Footing) -> Self {
        let mut soil = None;
        let geometry = Calc::record(|calc| {
            let depth = geometry(calc, &footing)?;
            soil = Some(footing.profile.stratum_at(calc, "bearing_stratum", depth).and_then(|stratum| stratum.soil.clone()));
            Ok(())
        });
        let overburden = Calc::record(|calc| overburden(calc, &footing, &geometry));
        let soil =
            soil.unwrap_or_else(|| Err(geometry.stop.clone().unwrap_or(Stop::NotRun(Message::new("not-calculated").with("id", "D")))));
        let base = Self { footing, geometry, overburden, soil, resistance: None };
        Self { resistance: resistance::applies(&base.footing.row).then(|| Calc::record(|calc| resistance::check(calc, &base))), ..base }
    }

    pub fn soil(&self) -> Result<&Soil, Stop> {
        self.soil.as_deref().map_err(Stop::clone)
    }

    pub fn is_strip(&self) -> bool {
        self.footing.size_y.is_none()
    }

    /// A value of the geometry. None is given while any part of it is in doubt.
    pub fn take<'c>(&self, calc: &'c Calc, quantity: &'static Quantity) -> Result<Expr<'c>, Stop> {
        self.geometry.stop.clone().map_or_else(|| calc.import(quantity, &self.geometry), Err)
    }

    /// A value that only some bases have.
    pub fn optional<'c>(&self, calc: &'c Calc, quantity: &'static Quantity) -> Option<Expr<'c>> {
        self.geometry.step(quantity.id).and_then(|_| self.take(calc, quantity).ok())
    }

    /// The highest water's depth; `None` in dry ground.
    pub fn water<'c>(&self, calc: &'c Calc) -> Result<Option<Expr<'c>>, Stop> {
        self.footing.profile.highest_water()?.map(|_| self.take(calc, &H_W)).transpose()
    }

    /// The formula of the unit weight under the base: the saturated one, less water if `buoyant`, where the
    /// water stands within `reach` below the base.
    pub fn unit_weight<'c>(&self, calc: &'c Calc, reach: Expr<'c>, buoyant: bool) -> Result<Expr<'c>, Stop> {
        const NATURAL: Quantity = Quantity { id: "gamma_natural", ..Quantity::new("", "γ_n", KN_M3, 2) };
        let soil = self.soil()?;
        let Some(water) = self.water(calc)? else { return Ok(calc.input(&NATURAL, &soil.get(&GAMMA)?)) };
        let is_wet = water.below(self.take(calc, &D)? + reach - crate::ground::HAIR);
        let saturated = calc.input(&GAMMA_SAT.quantity, &soil.get(&GAMMA_SAT)?);
        let wet = if buoyant { saturated - self.footing.profile.gamma_w(calc)? } else { saturated };
        match soil.get(&GAMMA) {
            Err(_) if calc.decide(is_wet) => Ok(wet),
            natural => Ok(when(is_wet, wet, calc.input(&NATURAL, &natural?))),
        }
    }
}

/// Half the clear distance to the nearest neighbour along an axis.
pub(super) fn room(calc: &Calc, axis: usize, room: f64) -> Expr<'_> {
    calc.rests_on_everything();
    calc.solved(&ROOM[axis], room, "\\tfrac{1}{2}\\min l_{\\mathrm{clear}}")
}

fn geometry<'c>(calc: &'c Calc, footing: &Footing) -> Result<Expr<'c>, Stop> {
    let size_x = calc.input(&SIZE_X, &footing.size_x);
    let size_y = footing.size_y.as_ref().map(|size| calc.input(&SIZE_Y, size));
    // A size that a search chose may move with any input.
    if [&foundations::SIZE_X, &foundations::SIZE_Y].iter().any(|size| footing.row.word(size) == Ok(Some("auto"))) {
        calc.rests_on_everything();
    }
    let slab = match &footing.depth {
        Level::Depth(depth) => calc.input(&SLAB_DEPTH, depth),
        Level::Levels(ground, base) => calc.step(&SLAB_DEPTH, calc.input(&GROUND_LEVEL, ground) - calc.input(&BASE_LEVEL, base)),
    };
    if !calc.decide(slab.at_least(0.0)) {
        return Err(Stop::NotRun(Message::new("base-above-ground").with("borehole", &footing.profile.name)));
    }
    let (mut widening, mut depth) = (None, slab);
    if let Some(cushion) = &footing.cushion {
        let t = calc.input(&T, &cushion.thickness);
        let spread = t * tan(calc.input(&SPREAD, &cushion.spread));
        let limited = cushion.overhang.as_ref().map_or(spread, |overhang| min(calc.input(&OVERHANG, overhang), spread));
        (widening, depth) = (Some(calc.step(&WIDENING, limited)), slab + t);
    }
    let widened = |axis: usize, size: Expr<'c>| match (widening, footing.room[axis]) {
        (None, _) => size,
        (Some(widening), None) => size + 2.0 * widening,
        (Some(widening), Some(clear)) => size + 2.0 * min(widening, room(calc, axis, clear)),
    };
    let b_x = calc.step(&B_X, widened(0, size_x));
    let b_y = size_y.map(|size| calc.step(&B_Y, widened(1, size)));
    let b = calc.step(&B, b_y.map_or(b_x, |b_y| min(b_x, b_y)));
    calc.step(&A, b_y.map_or(b_x * lit(1.0, M), |b_y| b_x * b_y));
    let depth = calc.step(&D, depth);
    if b_y.is_none() {
        calc.remark(Message::new("strip-per-metre"));
    }
    if let Some(water) = footing.profile.highest_water()? {
        calc.step(&U, footing.profile.gamma_w(calc)? * max(depth - calc.input(&H_W, &water), 0.0));
    }
    footing.profile.guard_highest_water(calc)?;
    own_weight::add(calc, footing, size_y.map_or(size_x * lit(1.0, M), |size_y| size_x * size_y), slab)?;
    weak::guard(calc, &footing.profile, depth, b);
    Ok(depth)
}

fn overburden(calc: &Calc, footing: &Footing, geometry: &Arc<Record>) -> Result<(), Stop> {
    geometry.stop.clone().map_or(Ok(()), Err)?;
    let profile = &footing.profile;
    let depth = calc.import(&D, geometry)?;
    let water = geometry.datum(H_W.id).ok().map(|water| calc.input(&H_W, &water));
    let total = profile.total_stress(calc, "strata", depth, water)?;
    let pore = water.map(|_| calc.import(&U, geometry)).transpose()?;
    beside(calc, footing, geometry, total, water, pore)
}

/// Records the overburden from the total stress and the pore pressure at a depth, less what a basement floor takes away.
pub(super) fn beside<'c>(
    calc: &'c Calc,
    footing: &Footing,
    geometry: &Arc<Record>,
    mut total: Expr<'c>,
    water: Option<Expr<'c>>,
    mut pore: Option<Expr<'c>>,
) -> Result<(), Stop> {
    let profile = &footing.profile;
    if let Some(least) = footing.row.given(&foundations::LEAST_EMBEDMENT)? {
        total = calc.step(&SIGMA, total);
        let floor = calc.step(&FLOOR, max(calc.import(&SLAB_DEPTH, geometry)? - calc.input(&LEAST, &least), 0.0));
        total = total - calc.step(&SIGMA_FLOOR, profile.total_stress(calc, "strata_above_floor", floor, water)?);
        if let (Some(u), Some(water)) = (pore, water) {
            pore = Some(u - calc.step(&U_FLOOR, profile.gamma_w(calc)? * max(floor - water, 0.0)));
        }
    }
    let total = calc.step(&Q_TOTAL, total);
    calc.step(&Q_EFFECTIVE, pore.map_or(total, |u| total - u));
    Ok(())
}
