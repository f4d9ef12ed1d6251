//! Reads tables 1 and 2: how much more a group settles than one column, and the shape factor of the area.

use super::tables::{GROUP, HUNDRED, PITCH, SHAPE, SLENDERNESS};
use crate::calc::unit::ONE;
use crate::calc::{Calc, Expr, Quantity, lg, max, min};

const N_GROUP: Quantity = Quantity::new("n_group", "n_B", ONE, 0).by("Matchenko, tab. 1");
const BETWEEN: Quantity = Quantity::new("between", "f_n", ONE, 3);
const TABULATED: Quantity = Quantity::new("slenderness", "h/D", ONE, 0);
const AT_PITCH: [Quantity; 2] = [Quantity::new("R_s_7", "R_s,7", ONE, 3), Quantity::new("R_s_10", "R_s,10", ONE, 3)];
const PITCH_SHARE: Quantity = Quantity::new("pitch_share", "f_a", ONE, 3);
const LENGTH_SHARE: Quantity = Quantity::new("length_share", "f_h", ONE, 3);
const AT_LENGTH: [Quantity; 2] = [Quantity::new("R_s_short", "R_s,1", ONE, 3), Quantity::new("R_s_long", "R_s,2", ONE, 3)];
const ASPECT: Quantity = Quantity::new("area_aspect", "r", ONE, 3);
const R_S: Quantity = Quantity::new("R_s", "R_s", ONE, 3).by("Matchenko, tab. 1");
const M_0: Quantity = Quantity::new("m_0", "m_0", ONE, 3).by("Matchenko, tab. 2");

/// The index of the interval between knots that holds `x`, or of the nearest one, guarded.
fn interval(calc: &Calc, x: Expr<'_>, knots: &[f64]) -> usize {
    let inner = &knots[1..knots.len() - 1];
    let index = inner.partition_point(|&knot| knot < x.peek());
    if index > 0 {
        calc.decide(x.above(knots[index]));
    }
    if index < inner.len() {
        calc.decide(x.at_most(knots[index + 1]));
    }
    index
}

fn line<'c>(from: Expr<'c>, to: Expr<'c>, share: Expr<'c>) -> Expr<'c> {
    from + (to - from) * share
}

/// R_s for a square group with `across` columns on a side.
pub fn settlement_ratio<'c>(calc: &'c Calc, across: Expr<'c>, slenderness: Expr<'c>, pitch: Expr<'c>) -> Expr<'c> {
    let n = calc.step(&N_GROUP, max(across.powi(2), 1.0));
    let counts = GROUP.map(|row| row.0);
    let within = calc.decide(n.at_most(counts[counts.len() - 1])).then(|| {
        let low = interval(calc, n, &counts);
        (low, calc.step(&BETWEEN, lg(n / counts[low]) / lg(calc.number(counts[low + 1]) / counts[low])))
    });
    let first = interval(calc, slenderness, &SLENDERNESS);
    let rows = [first, first + 1].map(|column| {
        let row = calc.row("group_effect");
        row.step(&TABULATED, SLENDERNESS[column]);
        [0, 1].map(|side| {
            let cell = |index: usize| calc.number(GROUP[index].1[column][side]);
            row.step(&AT_PITCH[side], within.map_or(0.5 * cell(HUNDRED) * lg(n), |(low, share)| line(cell(low), cell(low + 1), share)))
        })
    });
    let share = calc.step(&PITCH_SHARE, min((pitch - PITCH[0]) / (PITCH[1] - PITCH[0]), 1.0));
    let [short, long] = [0, 1].map(|i| calc.step(&AT_LENGTH[i], line(rows[i][0], rows[i][1], share)));
    let (low, high) = (SLENDERNESS[first], SLENDERNESS[first + 1]);
    let share = calc.step(&LENGTH_SHARE, min(max((slenderness - low) / (high - low), 0.0), 1.0));
    calc.step(&R_S, line(short, long, share))
}

/// m₀ for the ratio of the longer side to the shorter.
pub fn shape_factor<'c>(calc: &'c Calc, ratio: Expr<'c>) -> Expr<'c> {
    let ratio = calc.step(&ASPECT, ratio);
    let index = interval(calc, ratio, &SHAPE.map(|row| row.0));
    let ((low, from), (high, to)) = (SHAPE[index], SHAPE[index + 1]);
    calc.step(&M_0, line(calc.number(from), calc.number(to), (min(ratio, high) - low) / (calc.number(high) - low)))
}
