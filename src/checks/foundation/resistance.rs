//! The design resistance of the ground, which stands in for an allowable pressure: DBN V.2.1-10.

use super::Base;
use super::base::{B, D, FLOOR, Q_EFFECTIVE};
use super::contact::Q_R;
use crate::calc::unit::{DEG, KN_M3, KPA, M, ONE};
use crate::calc::{Calc, Expr, PI, Quantity, Stop, cot, lit, max, min, radians, when};
use crate::checks::loess::law::is_suspect;
use crate::ground::{HAIR, Soil};
use crate::message::Message;
use crate::outcome::{Check, Worked};
use crate::site::Row;
use crate::site::properties::{C, PHI};
use crate::site::sheets::foundations;

pub static CHECK: Check = Check::new("design-resistance", "Foundation", "DBN V.2.1-10").worked(Worked::Supporting);

const GAMMA_C1: Quantity = Quantity::new("gamma_c1", "γ_c1", ONE, 2);
const GAMMA_C2: Quantity = Quantity::new("gamma_c2", "γ_c2", ONE, 2);
const K: Quantity = Quantity::new("k", "k", ONE, 1);
const K_Z: Quantity = Quantity::new("k_z", "k_z", ONE, 2);
const REACH: Quantity = Quantity::new("z_R", "z_R", M, 2);
const H: Quantity = Quantity::new("h", "h_i", M, 2);
const H_DRY: Quantity = Quantity::new("h_dry", "h_a", M, 2);
const WEIGHT: Quantity = Quantity::new("weight", "Δσ′", KPA, 2);
const MEAN_PHI: Quantity = Quantity::new("phi_II", "φ_II", DEG, 1);
const MEAN_C: Quantity = Quantity::new("c_II", "c_II", KPA, 1);
const BELOW: Quantity = Quantity::new("gamma_II", "γ_II", KN_M3, 2);
const ABOVE: Quantity = Quantity::new("gamma_II_above", "γ′_II", KN_M3, 2);
const EMBEDMENT: Quantity = Quantity::new("d_1", "d_1", M, 2);
const PSI: Quantity = Quantity::new("psi", "ψ", ONE, 3);
const M_GAMMA: Quantity = Quantity::new("M_gamma", "M_γ", ONE, 2);
const M_Q: Quantity = Quantity::new("M_q", "M_q", ONE, 2);
const M_C: Quantity = Quantity::new("M_c", "M_c", ONE, 2);

/// One working factor is enough, so that the lack of the other is reported.
pub fn applies(row: &Row) -> bool {
    row.entry(&foundations::ALLOWABLE).is_none() && row.entry(&foundations::GAMMA_C1).or(row.entry(&foundations::GAMMA_C2)).is_some()
}

pub fn check(calc: &Calc, base: &Base) -> Result<(), Stop> {
    let row = &base.footing.row;
    let gamma_c1 = calc.input(&GAMMA_C1, &row.number(&foundations::GAMMA_C1)?);
    let gamma_c2 = calc.input(&GAMMA_C2, &row.number(&foundations::GAMMA_C2)?);
    let (b, depth) = (base.take(calc, &B)?, base.take(calc, &D)?);
    let is_narrow = b.below(lit(10.0, M));
    let reach = calc.step(&REACH, when(is_narrow, b / 2.0, lit(4.0, M) + 0.1 * b));
    let ([phi, c, gamma], soils) = averages(calc, base, depth, reach)?;

    let is_typed = |soil: &&Soil| soil.row.as_ref().is_some_and(|row| row.entry(&PHI.column).or(row.entry(&C.column)).is_some());
    let is_tested = row.word(&foundations::TESTED)?.map_or(!soils.iter().any(is_typed), |word| word == "yes");
    let k = calc.constant(&K, if is_tested { 1.0 } else { 1.1 });
    calc.remark(Message::new(if is_tested { "design-strength-tested" } else { "design-strength-untested" }));
    if soils.iter().any(|soil| is_suspect(soil)) {
        calc.caveat(Message::new("design-resistance-natural"));
    }

    let q = calc.input(&Q_EFFECTIVE, &base.overburden.datum(Q_EFFECTIVE.id)?);
    let floor = base.overburden.datum(FLOOR.id).ok().map(|floor| calc.input(&FLOOR, &floor));
    let d = calc.step(&EMBEDMENT, floor.map_or(depth, |floor| depth - floor));
    let above = calc.step(&ABOVE, when(d.above(0.0), q / d, 0.0));
    let k_z = calc.step(&K_Z, when(is_narrow, 1.0, lit(8.0, M) / b + 0.2));
    let psi = calc.step(&PSI, when(phi.above(0.0), PI / (cot(phi) + radians(phi) - calc.number(PI) / 2.0), 0.0));
    let (m_gamma, m_q) = (calc.step(&M_GAMMA, psi / 4.0), calc.step(&M_Q, 1.0 + psi));
    let m_c = calc.step(&M_C, when(phi.above(0.0), psi * cot(phi), PI));
    calc.step(&Q_R, gamma_c1 * gamma_c2 / k * (m_gamma * k_z * b * gamma + m_q * d * above + m_c * c));
    Ok(())
}

/// The means by thickness of φ, c and the effective unit weight within `reach` below the base, and the soils there.
fn averages<'c, 'b>(calc: &'c Calc, base: &'b Base, depth: Expr<'c>, reach: Expr<'c>) -> Result<([Expr<'c>; 3], Vec<&'b Soil>), Stop> {
    let (profile, water, end) = (&base.footing.profile, base.water(calc)?, depth + reach);
    let (mut terms, mut soils, mut above) = (Vec::new(), Vec::new(), None);
    for (index, stratum) in profile.strata.iter().enumerate().skip(profile.index_at(depth.peek())?) {
        let (row, top, bottom) = profile.enter(calc, "averaged", index, above)?;
        if above.is_none() {
            calc.decide(top.at_most(depth + HAIR));
            calc.decide((depth + HAIR).below(bottom));
        }
        let is_last = index + 1 == profile.strata.len() || calc.decide(end.at_most(bottom + HAIR));
        let (from, to) = (if above.is_none() { depth } else { top }, if is_last { end } else { bottom });
        let (soil, h) = (stratum.soil()?, row.step(&H, to - from));
        let (phi, c) = (row.input(&PHI.quantity, &soil.get(&PHI)?), row.input(&C.quantity, &soil.get(&C)?));
        let (gamma, gamma_sat) = stratum.unit_weights(calc, row, from, water)?;
        let weight = match water {
            Some(water) => {
                let dry = row.step(&H_DRY, max(min(to, water) - from, 0.0));
                gamma * dry + (gamma_sat - profile.gamma_w(calc)?) * (h - dry)
            }
            None => gamma * h,
        };
        terms.push([phi * h, c * h, row.step(&WEIGHT, weight)]);
        soils.push(&**soil);
        above = Some(bottom);
        if is_last {
            break;
        }
    }
    profile.carry_on(calc, end.peek());
    let mean = |index: usize, quantity| calc.step(quantity, calc.sum(terms.iter().map(|term| term[index])) / reach);
    Ok(([mean(0, &MEAN_PHI), mean(1, &MEAN_C), mean(2, &BELOW)], soils))
}
