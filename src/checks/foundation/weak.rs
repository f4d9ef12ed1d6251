//! A stratum below the one that bears, as a wider and deeper base. The load reaches it at 2 vertical to 1 horizontal.

use super::base::{self, A, B, B_X, B_Y, D, GAMMA_CUSHION, SIZE_X, SIZE_Y, T, U};
use super::own_weight::{LEVER, W};
use super::{Base, Footing};
use crate::calc::unit::{KN, KPA, M, M2};
use crate::calc::{Calc, Expr, Quantity, Stop, lit, max, min};
use crate::ground::{HAIR, Profile, SAME_LENGTH, Stratum};
use crate::message::Message;
use crate::outcome::{Check, Worked};

pub static SPREAD: Check = Check::new("weak-layer-base", "Foundation", "").worked(Worked::Supporting);
pub static CHECK: Check = Check::new("weak-layer", "Foundation", "EN 1997-1, D.3; EN 1997-1, D.4");

const TOP: Quantity = Quantity::new("top", "d_top", M, 2);
const Z: Quantity = Quantity::new("z", "z", M, 2);
const D_0: Quantity = Quantity::new("D_0", "D_0", M, 2);
const B_0: [Quantity; 2] = [Quantity::new("B_x_0", "B_x,0", M, 2), Quantity::new("B_y_0", "B_y,0", M, 2)];
const A_0: Quantity = Quantity::new("A_0", "A_0", M2, 2);
const W_0: Quantity = Quantity::new("W_0", "W_0", KN, 1);
const LEVER_0: Quantity = Quantity::new("h_load_0", "h_V,0", M, 2);
const SIGMA_0: Quantity = Quantity::new("sigma_base", "σ_0", KPA, 1);
const SIGMA_TOP: Quantity = Quantity::new("sigma_top", "σ_top", KPA, 1);

fn below(profile: &Profile, depth: f64) -> impl Iterator<Item = &Stratum> {
    profile.strata.iter().filter(move |stratum| stratum.top.value > depth + SAME_LENGTH)
}

/// Makes the workbook ask for a rerun when a stratum that is out of reach comes within it.
pub fn guard<'c>(calc: &'c Calc, profile: &Profile, depth: Expr<'c>, b: Expr<'c>) {
    if let Some(next) = below(profile, depth.peek() + b.peek()).next() {
        calc.decide(calc.row("out_of_reach").label(&next.label()).input(&TOP, &next.top).above(depth + b + HAIR));
    }
}

/// The strata that start within b below the base.
pub fn strata(base: &Base) -> Vec<&Stratum> {
    let reach = base.geometry.value(D.id).zip(base.geometry.value(B.id)).filter(|_| base.geometry.stop.is_none());
    let within = |(depth, b): (f64, f64)| below(&base.footing.profile, depth).filter(move |each| each.top.value <= depth + b + SAME_LENGTH);
    reach.into_iter().flat_map(within).collect()
}

pub fn named(stratum: &Stratum) -> Message {
    Message::new("design-weak-stratum").with("soil", &stratum.label()).with("depth", D.arg(stratum.top.value))
}

/// The base that a stratum feels. One record is both its geometry and its overburden.
pub fn base(upper: &Base, stratum: &Stratum, room: &Result<[Option<f64>; 2], Stop>) -> Base {
    let record = Calc::record(|calc| spread(calc, upper, stratum, room.clone()?));
    let footing = Footing { cushion: None, ..upper.footing.clone() };
    Base { footing, geometry: record.clone(), overburden: record, soil: stratum.soil.clone(), resistance: None }
}

fn spread(calc: &Calc, upper: &Base, stratum: &Stratum, room: [Option<f64>; 2]) -> Result<(), Stop> {
    let (footing, profile) = (&upper.footing, &upper.footing.profile);
    calc.remark(named(stratum));
    let renamed = |to: &'static Quantity, from: &Quantity| upper.geometry.datum(from.id).map(|datum| calc.input(to, &datum));
    let (depth, upper_depth) = (calc.input(&D, &stratum.top), renamed(&D_0, &D)?);
    let z = calc.step(&Z, depth - upper_depth);
    calc.decide(z.at_most(upper.take(calc, &B)? + HAIR));
    let widened = |axis: usize, size: &'static Quantity, side: &'static Quantity| {
        let free = renamed(&B_0[axis], side)? + z;
        let limit = room[axis].map(|room| Ok(upper.take(calc, size)? + 2.0 * base::room(calc, axis, room))).transpose()?;
        Ok(calc.step(side, limit.map_or(free, |limit| min(free, limit))))
    };
    let b_x = widened(0, &SIZE_X, &B_X)?;
    let b_y = (!upper.is_strip()).then(|| widened(1, &SIZE_Y, &B_Y)).transpose()?;
    let area = calc.step(&A, b_x * b_y.unwrap_or_else(|| calc.number(lit(1.0, M))));

    let water = upper.water(calc)?;
    let pore = water.map(|water| Ok(calc.step(&U, profile.gamma_w(calc)? * max(depth - water, 0.0)))).transpose()?;
    let at_base = calc.step(&SIGMA_0, profile.total_stress(calc, "strata_above_base", upper_depth, water)?);
    let at_top = calc.step(&SIGMA_TOP, profile.total_stress(calc, "strata", depth, water)?);
    let (mut weight, mut lever) = ((at_top - at_base) * area, z);
    if let Some(cushion) = footing.loaded_cushion()? {
        let t = upper.take(calc, &T)?;
        (weight, lever) = (weight + calc.input(&GAMMA_CUSHION, &cushion.unit_weight.clone()?) * t * renamed(&A_0, &A)?, lever + t);
    }
    calc.step(&W, renamed(&W_0, &W).map_or(weight, |own| weight + own));
    calc.step(&LEVER, renamed(&LEVER_0, &LEVER).map_or(lever, |own| lever + own));
    base::beside(calc, footing, &upper.geometry, at_top, water, pore)
}
