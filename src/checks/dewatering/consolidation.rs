//! How fast a clay layer settles, with its structural strength and initial gradient: chapters 5 and 6.

use std::sync::Arc;

use super::{THESIS, staged, terzaghi, time_figures};
use crate::calc::unit::{DAY, KPA, M, M_S, M2_S, MM, MPA, ONE};
use crate::calc::{Calc, Datum, Expr, Literal, Quantity, Record, Stop, Unit, lit, min, when};
use crate::ground::{GAMMA_W, Soil};
use crate::message::Message;
use crate::outcome::{Check, Worked};
use crate::site::sheets::{consolidation as sheet, project};
use crate::site::{Row, Value, properties};

pub static CHECK: Check = Check::new("consolidation", "Layer", THESIS).worked(Worked::Every).ending_with(time_figures::overview);

pub(super) const THICKNESS: Quantity = Quantity::new("h", "h", M, 2);
pub(super) const PATH: Quantity = Quantity::new("d", "d", M, 2);
pub(super) const K: Quantity = Quantity::new("k", "k", M_S, 2);
const E: Quantity = Quantity::new("E", "E", MPA, 1);
pub(super) const C_V: Quantity = Quantity::new("c_v", "c_v", M2_S, 2).by("B-P (25)");
pub(super) const LOAD: Quantity = Quantity::new("load", "σ", KPA, 1).by("B-P (46)");
pub(super) const B: Quantity = Quantity::new("B", "B̄", ONE, 2);
const STRENGTH: Quantity = Quantity::new("sigma_str", "σ_str", KPA, 1);
const GRADIENT: Quantity = Quantity::new("i_0", "i_0", ONE, 2);
const RATIO: Quantity = Quantity::new("gradient_ratio", "η", ONE, 3);
pub(super) const S_FINAL: Quantity = Quantity::new("s_final", "s_fin", MM, 1);
pub(super) const S_END: Quantity = Quantity::new("s_end", "s_end", MM, 1);
pub(super) const T_90: Quantity = Quantity::new("t_90", "t_90", DAY, 1).by("B-P (24)");
pub(super) const T_LIMIT: Quantity = Quantity::new("T_limit", "T_lim", ONE, 3).by("B-P (53)");
const U_LIMIT: Quantity = Quantity::new("U_limit", "U_lim", ONE, 3);
pub(super) const TIME: Quantity = Quantity::new("t", "t", DAY, 2);
const FACTOR: Quantity = Quantity::new("T", "T", ONE, 4).by("B-P (24)");
pub(super) const U: Quantity = Quantity::new("U", "U", ONE, 3).by("B-P (50)");
const U_MID: Quantity = Quantity::new("U_mid", "U_mid", ONE, 3).by("B-P (50)");
pub(super) const S: Quantity = Quantity::new("s", "s", MM, 2).by("B-P (43), (48)");

pub(super) const TABLE: &str = "time";
const SECONDS_A_DAY: Literal = lit(86_400.0, Unit::base("s/d", M.dim.over(M_S.dim).over(DAY.dim)));
/// The times of the table where none are given, as shares of `t_90`.
const SPREAD: [f64; 11] = [0.01, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0];
/// Below this limit of the degree, the note says that practically nothing drains.
const NEGLIGIBLE_DEGREE: f64 = 0.01;

/// What sets a layer's pace.
#[derive(Clone, Copy)]
pub(super) struct Pace<'c> {
    c_v: Expr<'c>,
    d: Expr<'c>,
}

impl<'c> Pace<'c> {
    pub fn factor(self, time: Expr<'c>) -> Expr<'c> {
        self.c_v * time * SECONDS_A_DAY / self.d.powi(2)
    }

    pub fn time(self, factor: Expr<'c>) -> Expr<'c> {
        factor * self.d.powi(2) / (SECONDS_A_DAY * self.c_v)
    }
}

/// What turns a stress into the settlement that it finally causes.
#[derive(Clone, Copy)]
pub(super) struct Stiffness<'c> {
    h: Expr<'c>,
    e: Expr<'c>,
    strength: Expr<'c>,
}

impl<'c> Stiffness<'c> {
    pub fn settlement(self, stress: Expr<'c>) -> Expr<'c> {
        when(stress.above(self.strength), stress * self.h / self.e, 0.0)
    }
}

/// The course of a layer's settlement under a sudden load.
#[derive(Clone, Copy)]
pub(super) struct Course<'c> {
    pub pace: Pace<'c>,
    pub s_final: Expr<'c>,
    b: Expr<'c>,
    u_limit: Expr<'c>,
}

impl<'c> Course<'c> {
    /// That of a layer which has been calculated, for a figure.
    pub fn import(calc: &'c Calc, layer: &Arc<Record>) -> Result<Self, Stop> {
        let take = |quantity| calc.import(quantity, layer);
        Ok(Self { pace: Pace { c_v: take(&C_V)?, d: take(&PATH)? }, s_final: take(&S_FINAL)?, b: take(&B)?, u_limit: take(&U_LIMIT)? })
    }

    pub fn settlement(self, degree: Expr<'c>) -> Expr<'c> {
        self.s_final * (1.0 - self.b * (1.0 - min(degree, self.u_limit)))
    }
}

pub fn check(calc: &Calc, row: &Row, soil: &Result<&Arc<Soil>, Stop>, settings: &Row) -> Result<(), Stop> {
    row.identified()?;
    let gamma_w = || Ok::<_, Stop>(calc.input(&GAMMA_W, &settings.number(&project::GAMMA_W)?));
    let modulus = || Ok::<_, Stop>(calc.input(&E, &soil.clone()?.get(&properties::E)?));
    let h = calc.input(&THICKNESS, &row.number(&sheet::THICKNESS)?);
    let d = calc.step(&PATH, if row.choice(&sheet::DRAINAGE)? == "both" { h / 2.0 } else { h });
    let c_v = match row.given(&sheet::C_V)? {
        Some(given) => calc.input(&C_V, &given),
        None => calc.step(&C_V, calc.input(&K, &soil.clone()?.get(&properties::K)?) * modulus()? / gamma_w()?),
    };
    let pace = Pace { c_v, d };
    let t_90 = calc.step(&T_90, pace.time(calc.number(0.848)));
    let load = match row.given(&sheet::LOAD)? {
        Some(given) => calc.input(&LOAD, &given),
        None => calc.step(&LOAD, gamma_w()? * h / 2.0),
    };
    let stiffness = Stiffness { h, e: modulus()?, strength: calc.input(&STRENGTH, &row.number(&sheet::STRUCTURAL_STRENGTH)?) };
    let s_final = calc.step(&S_FINAL, stiffness.settlement(load));
    if load.at_most(stiffness.strength).peek() {
        calc.remark(Message::new("consolidation-bonded"));
    }
    let b = calc.input(&B, &row.number(&sheet::PORE_COEFFICIENT)?);
    let gradient = calc.input(&GRADIENT, &row.number(&sheet::INITIAL_GRADIENT)?);
    let has_gradient = calc.decide(gradient.above(0.0));
    let u_limit = if has_gradient { limit(calc, gradient * gamma_w()? * d / (b * load)) } else { calc.constant(&U_LIMIT, 1.0) };
    let course = Course { pace, s_final, b, u_limit };
    calc.step(&S_END, course.settlement(calc.number(1.0)));
    tabulate(calc, row, course, t_90)?;
    if staged::is_asked(row) {
        has_gradient.then(|| calc.remark(Message::new("staged-without-gradient")));
        staged::check(calc, row, pace, stiffness, [load, b])?;
    }
    Ok(())
}

/// The degree at which the flow stops. `ratio` is the initial gradient over the one that u₀ makes across the drainage path.
fn limit<'c>(calc: &'c Calc, ratio: Expr<'c>) -> Expr<'c> {
    let factor = terzaghi::time_of_slope(calc.fixed(calc.step(&RATIO, ratio)));
    let equation = "η = 2\\sum_{m=0}^{\\infty}\\exp\\left(-M^{2}\\,T_lim\\right),\\quad M = \\frac{\\pi}{2}\\left(2m+1\\right)";
    let degree = calc.step(&U_LIMIT, terzaghi::average(calc.solved(&T_LIMIT, factor, equation)));
    if degree.peek() < NEGLIGIBLE_DEGREE {
        calc.warn(Message::new("consolidation-nothing-drains"), []);
    }
    degree
}

/// Tables 5.1 to 5.3.
fn tabulate<'c>(calc: &'c Calc, row: &Row, course: Course<'c>, t_90: Expr<'c>) -> Result<(), Stop> {
    let fill = |line: crate::calc::Row<'c>, time: Expr<'c>| {
        let factor = line.step(&FACTOR, course.pace.factor(time));
        let from_zero = |degree: Expr<'c>| if time.peek() > 0.0 { degree } else { when(factor.above(0.0), degree, 0.0) };
        let degree = line.step(&U, from_zero(terzaghi::average(factor)));
        line.step(&U_MID, from_zero(terzaghi::local(factor, 0.5)));
        line.step(&S, course.settlement(degree));
    };
    if let Some(Value::Numbers(times)) = row.value(&sheet::TIMES)? {
        for &time in times {
            let line = calc.row(TABLE);
            fill(line, line.input(&TIME, &Datum::method(time, DAY)));
        }
    } else {
        for share in SPREAD {
            let line = calc.row(TABLE);
            fill(line, line.step(&TIME, share * t_90));
        }
    }
    Ok(())
}
