//! One column: its stiffness, and the least of its three resistances.

use super::Area;
use super::soil::Between;
use crate::calc::unit::{KN, KPA, M, M2, MM, MN_M4, MPA, ONE};
use crate::calc::{Calc, Datum, Expr, Fold, PI, Quantity, Stop, Unit, lit, ln, min, sqrt, tanh, when};
use crate::message::Message;
use crate::site::sheets::grouting as sheet;

pub const STIFFNESS: Unit = Unit::base("kN/m", KN.dim.over(M.dim));
pub const PER_METRE: Unit = Unit::base("1/m", ONE.dim.over(M.dim));
const M4: Unit = Unit::base("m4", M2.dim.times(M2.dim));

const E_GROUT: Quantity = Quantity::new("E_grout", "E_p", MPA, 0);
const SHEAR: Quantity = Quantity::new("G_soil", "G", MPA, 2);
const LAMBDA: Quantity = Quantity::new("rw_lambda", "λ", ONE, 0);
const ZETA: Quantity = Quantity::new("rw_zeta", "ζ", ONE, 3);
const MU_H: Quantity = Quantity::new("rw_mu_h", "μh", ONE, 3);
const T: Quantity = Quantity::new("rw_t", "t_h", ONE, 2);
pub const K_FORMULA: Quantity = Quantity::new("K_formula", "K_RW", STIFFNESS, 0).by("Randolph & Wroth (1978)");
const K_AS_BUILT: Quantity = Quantity::new("K_as_built", "K_RW,0", STIFFNESS, 0);
const TEST_LOAD: Quantity = Quantity::new("column_load", "P_1", KN, 1);
const TEST_SETTLEMENT: Quantity = Quantity::new("column_settlement", "S_1", MM, 2);
const K_1: Quantity = Quantity::new("K_1", "K_1", STIFFNESS, 0).by("Matchenko (8)");
const STRENGTH: Quantity = Quantity::new("R_grout", "R_bn", KPA, 0);
const SUBGRADE: Quantity = Quantity::new("K_subgrade", "K", MN_M4, 1);
const INERTIA: Quantity = Quantity::new("I_column", "I", M4, 7).by("Matchenko (17)");
const WIDTH: Quantity = Quantity::new("b_p", "b_p", M, 3);
const ALPHA: Quantity = Quantity::new("alpha_D", "α_D", PER_METRE, 3).by("Matchenko (19)");
const BENT: Quantity = Quantity::new("l_m", "l_m", M, 2).by("Matchenko (18)");
const R_BUCKLING: Quantity = Quantity::new("R_buckling", "R_cr", KPA, 0).by("Matchenko (16)");
const F_SHAFT: Quantity = Quantity::new("F_shaft", "F_s", KN, 1).by("Matchenko (21)");
const F_TIP: Quantity = Quantity::new("F_tip", "F_b", KN, 1).by("Matchenko (21)");
const R_SOIL: Quantity = Quantity::new("R_soil", "R_soil", KPA, 0).by("Matchenko (20)");
const R_P: Quantity = Quantity::new("R_p", "R_p", KPA, 0);
const MODE: Quantity = Quantity::new("failure_mode", "j", ONE, 0);
const S_FACTOR: Quantity = Quantity::new("S_factor", "k_S", ONE, 1);
const S_D: Quantity = Quantity::new("S_D", "S_D", MM, 2).by("Matchenko (29), (30)");

pub struct Column<'c, 'a> {
    pub area: &'a Area,
    pub soil: &'a Between<'c>,
    pub diameter: Expr<'c>,
    pub section: Expr<'c>,
    pub nu: Expr<'c>,
}

impl<'c> Column<'c, '_> {
    /// K₁, from a load test or else the closed form. An aged test falls as the closed form does from `as_built`.
    pub fn stiffness(&self, calc: &'c Calc, as_built: Option<&Result<Datum, Stop>>) -> Result<Expr<'c>, Stop> {
        let Self { area, diameter: d, nu, .. } = *self;
        let h = self.soil.depth;
        let shear = calc.step(&SHEAR, self.soil.modulus / (2.0 * (1.0 + nu)));
        let lambda = calc.step(&LAMBDA, area.take(calc, &E_GROUT, &sheet::GROUT_MODULUS)? / shear);
        let zeta = calc.step(&ZETA, ln(5.0 * h * (1.0 - nu) / d));
        if !calc.decide(zeta.above(0.0)) {
            return Err(Stop::NotRun(Message::new("grouting-too-squat")));
        }
        let mu_h = calc.step(&MU_H, 2.0 * h / d * sqrt(2.0 / (zeta * lambda)));
        let t = calc.step(&T, 2.0 * h / d * tanh(mu_h) / mu_h);
        let ratio = (4.0 / (1.0 - nu) + 2.0 * calc.number(PI) * t / zeta) / (1.0 + 4.0 * t / ((1.0 - nu) * PI * lambda));
        let formula = calc.step(&K_FORMULA, shear * d / 2.0 * ratio);
        if area.row.value(&sheet::TEST_LOAD)?.or(area.row.value(&sheet::TEST_SETTLEMENT)?).is_none() {
            return Ok(calc.step(&K_1, formula));
        }
        let tested = area.take(calc, &TEST_LOAD, &sheet::TEST_LOAD)? / area.take(calc, &TEST_SETTLEMENT, &sheet::TEST_SETTLEMENT)?;
        let as_built = as_built.cloned().transpose()?.map(|datum| calc.input(&K_AS_BUILT, &datum));
        Ok(calc.step(&K_1, as_built.map_or(tested, |as_built| tested * formula / as_built)))
    }

    /// The stress at which it gives way, and its settlement then.
    pub fn failure(&self, calc: &'c Calc, stiffness: Expr<'c>) -> Result<(Expr<'c>, Expr<'c>), Stop> {
        let Self { area, diameter: d, section, .. } = *self;
        let strength = area.take(calc, &STRENGTH, &sheet::GROUT_STRENGTH)?;
        let (modulus, subgrade) = (area.take(calc, &E_GROUT, &sheet::GROUT_MODULUS)?, area.take(calc, &SUBGRADE, &sheet::SUBGRADE)?);
        let inertia = calc.step(&INERTIA, PI * d.powi(4) / 64.0);
        let width = calc.step(&WIDTH, 1.5 * d + lit(0.5, M));
        let alpha = calc.step(&ALPHA, (subgrade * width / (3.0 * modulus * inertia)).pow(0.2));
        let bent = calc.step(&BENT, 2.2 / alpha);
        let buckling = calc.step(&R_BUCKLING, calc.number(PI).powi(2) * modulus * inertia / (section * (2.0 * bent).powi(2)));
        let shaft = calc.step(&F_SHAFT, PI * d * self.soil.friction);
        let tip = calc.step(&F_TIP, section * self.soil.tip(&area.profile)?);
        let soil = calc.step(&R_SOIL, (shaft + tip) / section);

        let least = calc.step(&R_P, calc.fold(Fold::Min, [strength, buckling, soil]));
        let (slips, crushes) = (soil.at_most(min(strength, buckling)), strength.at_most(buckling));
        let mode = calc.step(&MODE, when(slips, 3.0, when(crushes, 1.0, 2.0)));
        let key = match (slips.peek(), crushes.peek()) {
            (true, _) => "grouting-slips",
            (_, true) => "grouting-crushes",
            _ => "grouting-buckles",
        };
        calc.remark(Message::new(key).with("stress", R_P.arg(least.peek())));
        let factor = calc.step(&S_FACTOR, when(mode.at_least(3.0), 2.5, 1.0));
        Ok((least, calc.step(&S_D, factor * least * section / stiffness)))
    }
}
