//! A dewatering scheme: the settlement where the drawdown is greatest, and how far the drawdown reaches.

use std::sync::Arc;

use super::column::{AREA, Column};
use super::{THESIS, entries, head};
use crate::calc::unit::{M, M_S, MM};
use crate::calc::{Calc, Datum, Expr, Quantity, Stop, max, sqrt};
use crate::ground::{HAIR, Profile, SAME_LENGTH};
use crate::message::{Arg, Message};
use crate::outcome::{Check, Exhibit, Listing, Outcome, Worked};
use crate::site::Row;
use crate::site::sheets::{buildings, dewatering};

pub static CHECK: Check = Check::new("dewatering", "Dewatering", THESIS).worked(Worked::Every).ending_with(overview);

pub(super) const H: Quantity = Quantity::new("H", "H", M, 2);
pub(super) const WATER: Quantity = Quantity::new("h_w", "h_w", M, 2);
const BASE: Quantity = Quantity::new("compressible_base", "d_c", M, 2);
const END: Quantity = Quantity::new("loaded_depth", "d_end", M, 2);
const F_ZONE: Quantity = Quantity::new("F_zone", "F_i", AREA, 1).by("B-P (10)");
const F_BELOW: Quantity = Quantity::new("F_below", "F_b,i", AREA, 1);
const S_ZONE_I: Quantity = Quantity::new("s_zone", "s_H,i", MM, 2).by("B-P (11)");
const S_BELOW_I: Quantity = Quantity::new("s_below", "s_b,i", MM, 2);
const S_ZONE: Quantity = Quantity::new("s_zone", "s_H", MM, 2).by("B-P (12)");
const S_BELOW: Quantity = Quantity::new("s_below", "s_b", MM, 2);
pub(super) const S: Quantity = Quantity::new("s", "s", MM, 2);
const K: Quantity = Quantity::new("k", "k", M_S, 2);
const K_IMPLIED: Quantity = Quantity::new("k_implied", "k_R", M_S, 2).by("Sichardt");
pub(super) const R: Quantity = Quantity::new("R", "R", M, 1).by("Sichardt");
const R_SICHARDT: Quantity = Quantity::new("R_sichardt", "R_k", M, 1).by("Sichardt");
const EXCAVATION: Quantity = Quantity::new("excavation_depth", "H_exc", M, 2);
pub(super) const WALL_ZONE: Quantity = Quantity::new("wall_zone", "x_wall", M, 1);

const SICHARDT: f64 = 3000.0;
/// Ground was seen to move this many excavation depths behind a wall: section 2.1.
const WALL_REACH: f64 = 1.4;

/// The shape of the lowered water table.
#[derive(Clone, Copy, PartialEq)]
pub enum Curve {
    Quadratic,
    Cubic,
}

impl Curve {
    pub fn of(scheme: &Row) -> Result<Self, Stop> {
        Ok(if scheme.choice(&dewatering::CURVE)? == "cubic" { Self::Cubic } else { Self::Quadratic })
    }

    pub fn name(self) -> Message {
        Message::new(if self == Self::Cubic { "dewatering-cubic" } else { "dewatering-quadratic" })
    }

    /// The drawdown at a distance `x`.
    pub fn drawdown<'c>(self, calc: &'c Calc, h: Expr<'c>, r: Expr<'c>, x: Expr<'c>) -> Expr<'c> {
        let root = if self == Self::Cubic { (x / r).pow(calc.number(1.0) / 3.0) } else { sqrt(x / r) };
        h * max(1.0 - root, 0.0)
    }
}

pub fn check(calc: &Calc, row: &Row, profile: Result<&Arc<Profile>, Stop>, neighbours: &[&Row]) -> Result<(), Stop> {
    row.identified()?;
    wall(calc, row, neighbours);
    let h = calc.input(&H, &row.number(&dewatering::DRAWDOWN)?);
    // Either may lack its data while the other still gives its values.
    let reach = radius(calc, row, h);
    settlement(calc, row, profile?, h).and(reach)
}

/// States that the wall's own movement is left out, and names the buildings that it may reach.
fn wall(calc: &Calc, row: &Row, neighbours: &[&Row]) {
    calc.caveat(Message::new("wall-not-calculated"));
    let Ok(Some(depth)) = row.given(&dewatering::EXCAVATION_DEPTH) else {
        if !neighbours.is_empty() {
            calc.warn(Message::new("wall-zone-unknown"), []);
        }
        return;
    };
    let zone = calc.step(&WALL_ZONE, WALL_REACH * calc.input(&EXCAVATION, &depth)).peek();
    let is_within = |building: &&&Row| building.peek(&buildings::DISTANCE).is_some_and(|distance| distance <= zone + SAME_LENGTH);
    let names: Vec<Arg> = neighbours.iter().filter(is_within).map(|building| Arg::Text(building.name())).collect();
    if !names.is_empty() {
        calc.warn(Message::new("wall-zone").with("zone", WALL_ZONE.arg(zone)).with("buildings", Arg::List(names)), depth.cell().cloned());
    }
}

fn radius<'c>(calc: &'c Calc, row: &Row, h: Expr<'c>) -> Result<(), Stop> {
    let by_sichardt = row.given(&dewatering::PERMEABILITY)?.map(|k| SICHARDT * h * sqrt(calc.input(&K, &k).number_of(M_S)));
    match (row.given(&dewatering::RADIUS)?, by_sichardt) {
        (Some(given), _) => {
            calc.step(&K_IMPLIED, (calc.input(&R, &given) / (SICHARDT * h)).powi(2).in_unit(M_S));
            by_sichardt.map(|radius| calc.step(&R_SICHARDT, radius));
        }
        (None, Some(radius)) => _ = calc.step(&R, radius),
        (None, None) => return Err(Stop::NotRun(Message::new("dewatering-no-radius").with("scheme", &row.name()))),
    }
    Ok(())
}

fn settlement<'c>(calc: &'c Calc, row: &Row, profile: &Profile, h: Expr<'c>) -> Result<(), Stop> {
    let water = profile.water()?.ok_or_else(|| Stop::NotRun(Message::new("dewatering-dry").with("borehole", &profile.name)))?;
    let water = calc.input(&WATER, &water);
    let base = row.given(&dewatering::COMPRESSIBLE_BASE)?.map(|base| calc.input(&BASE, &base));
    match base {
        None => calc.warn(Message::new("dewatering-rigid-below"), []),
        Some(base) if (base + HAIR).below(water + h).peek() => {
            calc.warn(Message::new("dewatering-base-too-high"), row.cell(&dewatering::COMPRESSIBLE_BASE));
        }
        Some(_) => calc.remark(Message::new("dewatering-below-counted")),
    }
    let end = calc.step(&END, base.map_or(water + h, |base| max(water + h, base)));
    let column = Column::read(calc, profile, [water, h, end], base)?;
    let (mut in_zone, mut below) = (Vec::new(), Vec::new());
    for band in &column.bands {
        in_zone.push(band.row.step(&S_ZONE_I, band.row.step(&F_ZONE, column.area_in_zone(band, h)) / band.e));
        below.extend(column.area_below(band, h).map(|area| band.row.step(&S_BELOW_I, band.row.step(&F_BELOW, area) / band.e)));
    }
    calc.step(&S, calc.step(&S_ZONE, calc.sum(in_zone)) + calc.step(&S_BELOW, calc.sum(below)));
    by_drawdown(calc, &column, h);
    Ok(())
}

/// Table 4.1: the settlement at round drawdowns up to the scheme's own.
fn by_drawdown<'c>(calc: &'c Calc, column: &Column<'c>, h: Expr<'c>) {
    let power = 10_f64.powf((h.peek() / 8.0).log10().floor());
    let step = [1.0, 2.0, 5.0].into_iter().map(|step| step * power).find(|step| h.peek() <= 8.0 * step).unwrap_or(10.0 * power);
    let lesser = (1..8).map(|index| f64::from(index) * step).take_while(|value| value + SAME_LENGTH < h.peek());
    for value in lesser.map(Some).chain([None]) {
        let row = calc.row("drawdowns");
        let drawdown = value.map_or_else(|| row.step(&H, h), |value| row.input(&H, &Datum::method(value, M)));
        // The strata are read only as deep as the scheme's own drawdown needs.
        value.map(|_| calc.decide(drawdown.at_most(h)));
        let in_zone = row.step(&S_ZONE, column.compression(|band| Some(column.area_in_zone(band, drawdown))));
        row.step(&S, in_zone + row.step(&S_BELOW, column.compression(|band| column.area_below(band, drawdown))));
    }
}

fn overview(outcomes: &[Outcome]) -> Vec<Exhibit> {
    let columns = [&WATER, &H, &R, &S_ZONE, &S_BELOW, &S];
    let header = std::iter::once(Arg::Term(CHECK.subject)).chain(columns.map(head)).collect();
    let rows = outcomes.iter().map(|outcome| [vec![(&outcome.subject).into()], entries(&outcome.record, &columns)].concat()).collect();
    (outcomes.len() > 1)
        .then(|| Exhibit::Listing(Listing { caption: Message::new("dewatering-schemes"), header, rows }))
        .into_iter()
        .collect()
}
