//! Contact pressures under a characteristic load: Milev & Ivanov (2022), table 4.

use super::actions::Actions;
use super::base::{A, B_X, B_Y};
use super::{Base, Load, lift_off};
use crate::calc::unit::{KPA, ONE};
use crate::calc::{Calc, Expr, Fold, Quantity, Stop, max, when};
use crate::message::Message;
use crate::outcome::Check;
use crate::site::sheets::foundations;

pub static CHECK: Check = Check::new("contact-pressure", "Foundation", "Milev & Ivanov (2022)");

const E_0: Quantity = Quantity::new("e_0", "e\u{304}_0", ONE, 3);
const E_1_SQ: Quantity = Quantity::new("e_1_sq", "e\u{304}_1^2", ONE, 3);
const CORNERS: [Quantity; 4] = [
    Quantity::new("q_1", "q_1", KPA, 2),
    Quantity::new("q_2", "q_2", KPA, 2),
    Quantity::new("q_3", "q_3", KPA, 2),
    Quantity::new("q_4", "q_4", KPA, 2),
];
pub const Q_AV: Quantity = Quantity::new("q_av", "q_av", KPA, 2);
const Q_MAX: Quantity = Quantity::new("q_max", "q_max", KPA, 2);
const Q_MIN: Quantity = Quantity::new("q_min", "q_min", KPA, 2);
const Q_EDGE: Quantity = Quantity::new("q_edge", "q_edge", KPA, 2);
pub const Q_R: Quantity = Quantity::new("q_R", "q_R", KPA, 1);
const E_0_LIMIT: Quantity = Quantity::new("e_0_limit", "e\u{304}_0,lim", ONE, 3);
const E_1_SQ_LIMIT: Quantity = Quantity::new("e_1_sq_limit", "e\u{304}_1,lim^2", ONE, 3);

const NO_TENSION: &str = "\\max q,\\quad q=\\max(0;\\ a+bx+cy),\\quad \\int q\\,dA=N,\\quad \\int qx\\,dA=Ne_x,\\quad \\int qy\\,dA=Ne_y";

pub fn check<'c>(calc: &'c Calc, base: &Base, load: &Load) -> Result<(), Stop> {
    let b_x = base.take(calc, &B_X)?;
    let b_y = (!base.is_strip()).then(|| base.take(calc, &B_Y)).transpose()?;
    let actions = Actions::new(calc, base, load, 1.0)?;
    let (n, area) = (actions.vertical(calc, base, true)?, base.take(calc, &A)?);
    let (e_x, e_y) = actions.eccentricities(calc, n);
    let (r_x, r_y) = (e_x / b_x, e_y.zip(b_y).map(|(e_y, b_y)| e_y / b_y));
    let e_0 = calc.step(&E_0, r_y.map_or(r_x, |r_y| r_x + r_y));
    let e_1_sq = calc.step(&E_1_SQ, r_y.map_or(r_x.powi(2), |r_y| r_x.powi(2) + r_y.powi(2)));

    let about_y = 6.0 * actions.m_y / (area * b_x);
    let about_x = actions.m_x.zip(b_y).map(|(m_x, b_y)| 6.0 * m_x / (area * b_y));
    let signed = |sum: Expr<'c>, plus: bool, term: Expr<'c>| if plus { sum + term } else { sum - term };
    let corners = [(0, true, false), (1, true, true), (2, false, true), (3, false, false)].map(|(corner, east, north)| {
        let along_x = signed(n / area, east, about_y);
        calc.step(&CORNERS[corner], about_x.map_or(along_x, |about_x| signed(along_x, north, about_x)))
    });
    let q_av = calc.step(&Q_AV, n / area);
    calc.ensure(r_y.map_or(r_x, |r_y| max(r_x, r_y)).below(0.5), "load-outside-base")?;

    let sixth = calc.number(1.0) / 6.0;
    let peak = |ratio: Expr<'c>| when(ratio.at_most(sixth), q_av * (1.0 + 6.0 * ratio), 4.0 * q_av / (3.0 * (1.0 - 2.0 * ratio)));
    let q_edge = calc.step(&Q_EDGE, peak(r_y.map_or(r_x, |r_y| max(r_x, r_y))));
    let in_contact = calc.decide(e_0.at_most(sixth));
    let q_max = match r_y {
        _ if in_contact => calc.step(&Q_MAX, calc.fold(Fold::Max, corners)),
        Some(r_y) if calc.decide((r_x * r_y).above(0.0)) => {
            calc.solved(&Q_MAX, calc.fixed(q_av) * lift_off::peak(calc.fixed(r_x), calc.fixed(r_y)), NO_TENSION)
        }
        _ => calc.step(&Q_MAX, q_edge),
    };
    calc.step(&Q_MIN, if in_contact { calc.fold(Fold::Min, corners) } else { calc.number(0.0) });
    calc.remark(Message::new(if in_contact { "full-contact" } else { "lifts-off" }));

    let row = &base.footing.row;
    let allowable = base.resistance.as_ref().map_or_else(|| row.given(&foundations::ALLOWABLE), |record| record.datum(Q_R.id).map(Some));
    if let Ok(Some(allowable)) = &allowable {
        let q_r = calc.input(&Q_R, allowable);
        calc.require("q_av", q_av, q_r);
        calc.require("q_edge", q_edge, 1.3 * q_r);
        calc.require("q_max", q_max, 1.5 * q_r);
    } else if allowable.is_ok() {
        calc.caveat(Message::new("no-allowable-pressure"));
    }
    if row.choice(&foundations::LIFT_OFF)? == "yes" {
        calc.require("e_1_sq", e_1_sq, calc.step(&E_1_SQ_LIMIT, calc.number(1.0) / 9.0));
    } else {
        calc.require("e_0", e_0, calc.step(&E_0_LIMIT, sixth));
    }
    allowable.map(drop)
}
