//! Pore pressure under a load that rises in equal steps: eqs 36 to 44, beside Terzaghi's solution for the same steps.

use super::consolidation::{Pace, Stiffness};
use super::terzaghi;
use crate::calc::unit::{DAY, KPA, MM, ONE};
use crate::calc::{Calc, Datum, Expr, Quantity, Stop};
use crate::message::Message;
use crate::site::Row;
use crate::site::sheets::consolidation as sheet;

const STEPS: Quantity = Quantity::new("n", "n", ONE, 0);
pub const LENGTH: Quantity = Quantity::new("tau", "τ", DAY, 2);
pub const FACTOR: Quantity = Quantity::new("T_1", "T_1", ONE, 4).by("B-P (24)");
const FIRST_DEGREE: Quantity = Quantity::new("U_1", "U_1", ONE, 3);
const TO_80: Quantity = Quantity::new("m", "m", ONE, 2).by("B-P (37)");
pub const U_FIRST: Quantity = Quantity::new("u_1", "u_1", KPA, 2).by("B-P (26)");
const U_LAST: Quantity = Quantity::new("u_n", "u_n", KPA, 2).by("B-P (41)");
const U_LAST_TERZAGHI: Quantity = Quantity::new("u_n_terzaghi", "u_T,n", KPA, 2);
pub const INDEX: Quantity = Quantity::new("step", "j", ONE, 0);
pub const TIME: Quantity = Quantity::new("t", "t_j", DAY, 2);
const STRESS: Quantity = Quantity::new("sigma", "σ_j", KPA, 1);
const S_FINAL: Quantity = Quantity::new("s_final", "s_fin,j", MM, 2);
pub const PRESSURE: Quantity = Quantity::new("u", "u_j", KPA, 2).by("B-P (41)");
const DEGREE: Quantity = Quantity::new("U_z", "U_z,j", ONE, 3).by("B-P (44)");
pub const S: Quantity = Quantity::new("s", "s_j", MM, 2).by("B-P (42), (43)");
const SUDDEN_FACTOR: Quantity = Quantity::new("T", "T_j", ONE, 4);
const SUDDEN_DEGREE: Quantity = Quantity::new("U", "U_j", ONE, 3).by("B-P (50)");
pub const PRESSURE_TERZAGHI: Quantity = Quantity::new("u_terzaghi", "u_T,j", KPA, 2);
pub const S_TERZAGHI: Quantity = Quantity::new("s_terzaghi", "s_T,j", MM, 2);

pub const TABLE: &str = "steps";
/// The time factor of U = 0.8, by which the thesis takes B̄ to have fallen to 0.
pub const FACTOR_OF_80: f64 = 0.567;

pub fn is_asked(row: &Row) -> bool {
    [&sheet::STEPS, &sheet::STEP_LENGTH, &sheet::FIRST_DEGREE, &sheet::STEPS_TO_80].into_iter().any(|column| row.entry(column).is_some())
}

/// Equation 41, which holds for up to `m` steps. `first` is the degree after one step.
pub fn pressure_after<'c>(steps: Expr<'c>, u_1: Expr<'c>, first: Expr<'c>, m: Expr<'c>) -> Expr<'c> {
    steps * u_1 * (1.0 - first) * (1.0 - (steps - 1.0) / (2.0 * m))
}

pub fn check<'c>(calc: &'c Calc, row: &Row, pace: Pace<'c>, stiffness: Stiffness<'c>, [load, b]: [Expr<'c>; 2]) -> Result<(), Stop> {
    let n = calc.input(&STEPS, &row.number(&sheet::STEPS)?);
    let count = calc.fixed(n);
    if count.fract() != 0.0 {
        return Err(Stop::NotRun(Message::new("staged-not-whole").with("cell", &row.cell(&sheet::STEPS).unwrap_or(row.place.clone()))));
    }
    let given_m = row.given(&sheet::STEPS_TO_80)?.map(|m| calc.input(&TO_80, &m));
    let length = match (row.given(&sheet::STEP_LENGTH)?, given_m) {
        (Some(given), _) => calc.input(&LENGTH, &given),
        (None, Some(m)) => calc.step(&LENGTH, pace.time(FACTOR_OF_80 / m)),
        (None, None) => return Err(row.missing(&sheet::STEP_LENGTH)),
    };
    let factor = calc.step(&FACTOR, pace.factor(length));
    let first = match row.given(&sheet::FIRST_DEGREE)? {
        Some(given) => calc.input(&FIRST_DEGREE, &given),
        None => calc.step(&FIRST_DEGREE, terzaghi::average(factor)),
    };
    let m = given_m.unwrap_or_else(|| calc.step(&TO_80, FACTOR_OF_80 / factor));
    let u_1 = calc.step(&U_FIRST, b * load / n);
    let after = |steps: Expr<'c>| pressure_after(steps, u_1, first, m);
    if calc.decide(n.at_most(m)) {
        calc.step(&U_LAST, after(n));
    } else {
        let last = m.peek().floor();
        calc.decide(m.at_least(last));
        calc.decide(m.below(last + 1.0));
        calc.warn(
            Message::new("staged-beyond-limit").with("steps", count as usize).with("limit", TO_80.arg(m.peek())),
            row.cell(&sheet::STEPS),
        );
    }
    let mut so_far: Option<Expr<'c>> = None;
    for index in 1..=count as u32 {
        let line = calc.row(TABLE);
        let j = line.input(&INDEX, &Datum::method(index.into(), ONE));
        line.step(&TIME, j * length);
        let stress = line.step(&STRESS, j * load / n);
        let s_final = line.step(&S_FINAL, stiffness.settlement(stress));
        if j.at_most(m).peek() {
            let degree = line.step(&DEGREE, 1.0 - line.step(&PRESSURE, after(j)) / stress);
            line.step(&S, s_final * degree);
        }
        // The steps on the layer are now 1 to j step lengths old, so the sum gains the term of the oldest.
        let left = u_1 * (1.0 - line.step(&SUDDEN_DEGREE, terzaghi::average(line.step(&SUDDEN_FACTOR, j * factor))));
        let pressure = line.step(&PRESSURE_TERZAGHI, so_far.map_or(left, |earlier| earlier + left));
        line.step(&S_TERZAGHI, s_final * (1.0 - pressure / stress));
        so_far = Some(pressure);
    }
    so_far.map(|pressure| calc.step(&U_LAST_TERZAGHI, pressure));
    calc.remark(Message::new("staged-compared"));
    Ok(())
}
