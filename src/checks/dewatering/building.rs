//! A building on the drawdown curve: the settlement of its two ends, and its tilt. Section 8.2.3.

use std::sync::Arc;

use super::column::{AREA, Column};
use super::scheme::{Curve, H, R, WALL_ZONE};
use super::{THESIS, entries, entry, head};
use crate::calc::unit::{M, MM, ONE};
use crate::calc::{Calc, Expr, Quantity, Record, Stop, abs};
use crate::ground::SAME_LENGTH;
use crate::message::{Arg, Message};
use crate::outcome::{Check, Exhibit, Listing, Outcome};
use crate::site::Row;
use crate::site::sheets::buildings;

pub static CHECK: Check = Check::new("building", "Building", THESIS).ending_with(overview);

pub(super) const X_NEAR: Quantity = Quantity::new("x_near", "x_1", M, 1);
pub(super) const X_FAR: Quantity = Quantity::new("x_far", "x_2", M, 1);
const LENGTH: Quantity = Quantity::new("length", "L", M, 1);
const TILT: Quantity = Quantity::new("tilt", "i", ONE, 5);
const S_LIMIT: Quantity = Quantity::new("s_limit", "s_lim", MM, 1);
const TILT_LIMIT: Quantity = Quantity::new("tilt_limit", "i_lim", ONE, 4);

/// The quantities of one end of the building.
pub(super) struct End {
    pub drawdown: Quantity,
    area: Quantity,
    share: Quantity,
    pub s: Quantity,
}

pub(super) static NEAR: End = End {
    drawdown: Quantity::new("drawdown_near", "H_1", M, 2),
    area: Quantity::new("F_near", "F_1,i", AREA, 1),
    share: Quantity::new("s_near", "s_1,i", MM, 2),
    s: Quantity::new("s_near", "s_1", MM, 1).by("B-P (12)"),
};
pub(super) static FAR: End = End {
    drawdown: Quantity::new("drawdown_far", "H_2", M, 2),
    area: Quantity::new("F_far", "F_2,i", AREA, 1),
    share: Quantity::new("s_far", "s_2,i", MM, 2),
    s: Quantity::new("s_far", "s_2", MM, 1).by("B-P (12)"),
};

/// `scheme` is its row in Dewatering and the record of that row.
pub fn check<'c>(calc: &'c Calc, row: &Row, scheme: Result<(&Row, &Arc<Record>), Stop>) -> Result<(), Stop> {
    row.identified()?;
    let near = calc.input(&X_NEAR, &row.number(&buildings::DISTANCE)?);
    let (scheme_row, scheme) = scheme?;
    scheme.datum(WALL_ZONE.id).ok().map(|zone| calc.input(&WALL_ZONE, &zone));
    let length = calc.input(&LENGTH, &row.number(&buildings::LENGTH)?);
    scheme.stop.clone().map_or(Ok(()), Err)?;
    let (h, r, curve) = (calc.import(&H, scheme)?, calc.import(&R, scheme)?, Curve::of(scheme_row)?);
    calc.remark(Message::new("building-curve").with("curve", curve.name()));
    let column = Column::import(calc, scheme)?;
    let settle = |end: &'static End, x: Expr<'c>| {
        let drawdown = calc.step(&end.drawdown, curve.drawdown(calc, h, r, x));
        let shares =
            column.bands.iter().map(|band| band.row.step(&end.share, band.row.step(&end.area, column.area(band, drawdown)) / band.e));
        calc.step(&end.s, calc.sum(shares))
    };
    let (s_near, s_far) = (settle(&NEAR, near), settle(&FAR, calc.step(&X_FAR, near + length)));
    let tilt = calc.step(&TILT, abs(s_near - s_far) / length);
    if near.at_least(r).peek() {
        calc.remark(Message::new("building-beyond-radius"));
    }
    calc.require("s_near", s_near, calc.input(&S_LIMIT, &row.number(&buildings::SETTLEMENT_LIMIT)?));
    calc.require("tilt", tilt, calc.input(&TILT_LIMIT, &row.number(&buildings::TILT_LIMIT)?));
    Ok(())
}

/// Every building with its verdict.
fn overview(outcomes: &[Outcome]) -> Vec<Exhibit> {
    let columns = [&X_NEAR, &NEAR.drawdown, &NEAR.s, &FAR.s, &S_LIMIT, &TILT, &TILT_LIMIT];
    let names = vec![Arg::Term("Building"), Arg::Term("Dewatering")];
    let ends = ["building-in-wall-zone", "head-verdict"].map(|key| Message::new(key).into()).to_vec();
    let row = |outcome: &Outcome| {
        let record = &outcome.record;
        let within = record.value(X_NEAR.id).zip(record.value(WALL_ZONE.id)).map(|(x, zone)| x <= zone + SAME_LENGTH);
        let within = within.map_or(entry(&WALL_ZONE, None), |within| Arg::Term(if within { "yes" } else { "no" }));
        let names = vec![(&outcome.subject).into(), outcome.case.as_ref().map_or("–".into(), Arg::from)];
        [names, entries(record, &columns), vec![within, Arg::Verdict(outcome.status())]].concat()
    };
    let header = [names, columns.map(head).to_vec(), ends].concat();
    vec![Exhibit::Listing(Listing { caption: Message::new("building-verdicts"), header, rows: outcomes.iter().map(row).collect() })]
}
