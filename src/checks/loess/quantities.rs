//! What a cushion takes to build, compacted in lifts or mixed in place.

use super::cushion::OVERHANG;
use super::mix::CEMENT;
use crate::calc::unit::{M, M2, MG_M3, ONE, PERCENT};
use crate::calc::{Calc, Expr, PI, Quantity, Record, Stop, Unit, ceil, deg, lit, max, sin};
use crate::checks::foundation::Base;
use crate::checks::foundation::base::{B_X, B_Y, D, SIZE_X, SIZE_Y, SLAB_DEPTH, T};
use crate::ground::{SAME_LENGTH, Soil};
use crate::message::{Arg, Message};
use crate::outcome::{Exhibit, Listing};
use crate::site::Row;
use crate::site::properties::{Property, RHO_D, RHO_DMAX, W, W_OPT};
use crate::site::sheets::cushions;

const M3: Unit = Unit::base("m3", M2.dim.times(M.dim));
const TONNE: Unit = Unit::base("t", MG_M3.dim.times(M3.dim));

pub const PLAN: [Quantity; 2] = [Quantity::new("plan_x", "l_x", M, 2), Quantity::new("plan_y", "l_y", M, 2)];
const VOLUME: Quantity = Quantity::new("cushion_volume", "V_c", M3, 1);
pub const LIFTS: Quantity = Quantity::new("lifts", "n_l", ONE, 0);
const DRY_MASS: Quantity = Quantity::new("compacted_mass", "m_d", TONNE, 1);
const CEMENT_MASS: Quantity = Quantity::new("compacted_cement", "m_c", TONNE, 1);
const ADDED: Quantity = Quantity::new("water_added", "Δw", PERCENT, 1);
const WATER: Quantity = Quantity::new("compacted_water", "m_w", TONNE, 1);
pub const DIAMETER: Quantity = Quantity::new("mixed_diameter", "D", M, 2);
const OVERLAP: Quantity = Quantity::new("mixed_overlap", "o", M, 2);
pub const TRIM: Quantity = Quantity::new("mixed_trim", "l_t", M, 2);
pub const SPACING: Quantity = Quantity::new("mixed_spacing", "s", M, 2);
const IN_ROW: Quantity = Quantity::new("mixed_in_row", "n_x", ONE, 0);
const ROWS: Quantity = Quantity::new("mixed_rows", "n_y", ONE, 0);
const COLUMNS: Quantity = Quantity::new("mixed_columns", "n_c", ONE, 0);
const LENGTH: Quantity = Quantity::new("mixed_length", "l_c", M, 2);
const MIXED: Quantity = Quantity::new("mixed_volume", "V_m", M3, 1);
const MIXED_MASS: Quantity = Quantity::new("mixed_mass", "m_d,m", TONNE, 1);
const MIXED_CEMENT: Quantity = Quantity::new("mixed_cement", "m_c,m", TONNE, 1);

/// Of the strata that the cushion replaces or stands on, the first with a Proctor test, or else the top one.
fn source(base: &Base) -> Result<&Soil, Stop> {
    let (profile, value) = (&base.footing.profile, |quantity: &Quantity| base.geometry.datum(quantity.id).map(|datum| datum.value));
    let strata = &profile.strata[profile.index_at(value(&SLAB_DEPTH)?)?..=profile.index_at(value(&D)? + SAME_LENGTH)?];
    let tested = strata.iter().find(|stratum| stratum.soil().is_ok_and(|soil| soil.get(&RHO_DMAX).is_ok()));
    Ok(tested.unwrap_or(&strata[0]).soil()?)
}

/// A quantity that lacks its data is left out, with a remark.
pub fn write<'c>(calc: &'c Calc, base: &Base, row: &Row) -> Result<(), Stop> {
    let t = base.take(calc, &T)?;
    base.take(calc, &SLAB_DEPTH)?;
    let overhang = base.footing.cushion.as_ref().and_then(|cushion| cushion.overhang.as_ref()).map(|given| calc.input(&OVERHANG, given));
    let side = |axis: usize, slab, widened| {
        let slab = base.take(calc, slab)?;
        Ok(calc.step(&PLAN[axis], overhang.map_or_else(|| base.take(calc, widened), |overhang| Ok(slab + 2.0 * overhang))?))
    };
    let (l_x, l_y) = (side(0, &SIZE_X, &B_X)?, (!base.is_strip()).then(|| side(1, &SIZE_Y, &B_Y)).transpose()?);
    let known = |found: Result<Expr<'c>, Stop>| {
        found.map_err(|stop| calc.remark(Message::new("cushion-quantity-left-out").with("reason", stop.message().clone()))).ok()
    };
    let soil = source(base)?;
    let property = |property: &'static Property| known(soil.get(property).map(|datum| calc.input(&property.quantity, &datum)));
    let cement = known(row.number(&cushions::CEMENT).map(|cement| calc.input(&CEMENT, &cement)));
    calc.remark(Message::new("cushion-method").term("method", row.choice(&cushions::METHOD)?).with("soil", &soil.name));
    if l_y.is_none() {
        calc.remark(Message::new("cushion-per-metre"));
    }

    let volume = calc.step(&VOLUME, l_x * l_y.unwrap_or(calc.number(lit(1.0, M))) * t);
    calc.step(&LIFTS, ceil(t / lit(0.3, M)));
    if let Some(dry) = property(&RHO_DMAX).map(|rho| calc.step(&DRY_MASS, rho * volume)) {
        cement.map(|cement| calc.step(&CEMENT_MASS, cement * dry));
        if let Some((w_opt, w)) = property(&W_OPT).zip(property(&W)) {
            calc.step(&WATER, calc.step(&ADDED, max(w_opt - w, 0.0)) * dry);
            (w.peek() > w_opt.peek()).then(|| calc.remark(Message::new("cushion-too-wet")));
        }
    }

    // Where Cushions is silent, the columns are those of the paper.
    let size = |quantity, column, usual: f64| {
        Ok(row.given(column)?.map_or_else(|| calc.constant(quantity, usual), |given| calc.input(quantity, &given)))
    };
    let diameter = size(&DIAMETER, &cushions::COLUMN_DIAMETER, 1.5)?;
    let spacing = calc.step(&SPACING, diameter - size(&OVERLAP, &cushions::COLUMN_OVERLAP, 0.2)?);
    if !calc.decide(spacing.above(0.0)) {
        calc.warn(Message::new("cushion-overlap-too-large"), row.cell(&cushions::COLUMN_OVERLAP));
        return Ok(());
    }
    let rise = sin(calc.number(deg(60.0)));
    if spacing.peek() > 1.01 * rise.peek() * diameter.peek() {
        calc.warn(
            Message::new("cushion-gaps").with("spacing", SPACING.arg(rise.peek() * diameter.peek())),
            row.cell(&cushions::COLUMN_OVERLAP),
        );
    }
    // Every second row is shifted by half a spacing, and takes one more column.
    let in_row = calc.step(&IN_ROW, ceil(l_x / spacing));
    let columns = match l_y {
        Some(l_y) => {
            let rows = calc.step(&ROWS, ceil(l_y / (spacing * rise)));
            calc.step(&COLUMNS, in_row * rows + ceil((rows - 1.0) / 2.0))
        }
        None => calc.step(&const { Quantity { decimals: 2, ..COLUMNS } }, (in_row + 0.5) * lit(1.0, M) / (spacing * rise)),
    };
    let length = calc.step(&LENGTH, t + size(&TRIM, &cushions::TRIM, 0.5)?);
    let mixed = calc.step(&MIXED, columns * length * PI * diameter.powi(2) / 4.0);
    let dry = property(&RHO_D).map(|rho| calc.step(&MIXED_MASS, rho * mixed));
    dry.zip(cement).map(|(dry, cement)| calc.step(&MIXED_CEMENT, cement * dry));
    Ok(())
}

/// The two methods side by side.
pub fn listing(record: &Record) -> Option<Exhibit> {
    record.value(VOLUME.id)?;
    let lines: [(&str, [Option<&Quantity>; 2]); 8] = [
        ("cushion-head-depth", [Some(&T), Some(&LENGTH)]),
        ("cushion-head-volume", [Some(&VOLUME), Some(&MIXED)]),
        ("q-lifts", [Some(&LIFTS), None]),
        ("q-mixed_columns", [None, Some(&COLUMNS)]),
        ("q-mixed_spacing", [None, Some(&SPACING)]),
        ("cushion-head-soil", [Some(&DRY_MASS), Some(&MIXED_MASS)]),
        ("cushion-head-cement", [Some(&CEMENT_MASS), Some(&MIXED_CEMENT)]),
        ("q-compacted_water", [Some(&WATER), None]),
    ];
    let cell = |quantity: Option<&Quantity>| {
        quantity.and_then(|quantity| record.step(quantity.id)).map_or("".into(), |step| step.quantity.arg(step.value))
    };
    let rows = lines.map(|(name, [compacted, mixed])| vec![Message::new(name).into(), cell(compacted), cell(mixed)]).into();
    let header = vec!["".into(), Arg::Term("compacted"), Arg::Term("deep mixing")];
    Some(Exhibit::Listing(Listing { caption: Message::new("cushion-table-quantities"), header, rows }))
}
