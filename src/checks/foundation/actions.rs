//! A load case carried down to the base, and the partial factors of the design approaches.

use super::Base;
use super::base::{A, B_X, B_Y, GAMMA_CUSHION, T, U};
use super::own_weight::{LEVER, W};
use crate::calc::unit::{DEG, KN, KNM, KPA, M, M2, ONE};
use crate::calc::{Calc, Datum, Expr, Quantity, Stop, abs, atan, lit, max, min, sqrt, tan, when};
use crate::message::Message;

const GIVEN: [Quantity; 5] = [
    Quantity::new("N_given", "N_0", KN, 1),
    Quantity::new("V_x", "V_x", KN, 1),
    Quantity::new("V_y", "V_y", KN, 1),
    Quantity::new("M_x_given", "M_x,0", KNM, 1),
    Quantity::new("M_y_given", "M_y,0", KNM, 1),
];
const M_X: Quantity = Quantity::new("M_x", "M_x", KNM, 1);
const M_Y: Quantity = Quantity::new("M_y", "M_y", KNM, 1);
const GAMMA_G: Quantity = Quantity::new("gamma_G", "γ_G", ONE, 2);
pub const N: Quantity = Quantity::new("N", "N", KN, 1);
pub const V: Quantity = Quantity::new("V", "V", KN, 1);
const E_X: Quantity = Quantity::new("e_x", "e_x", M, 3);
const E_Y: Quantity = Quantity::new("e_y", "e_y", M, 3);
const B_X_EFF: Quantity = Quantity::new("B_x_eff", "B′_x", M, 2);
const B_Y_EFF: Quantity = Quantity::new("B_y_eff", "B′_y", M, 2);
const A_EFF: Quantity = Quantity::new("A_eff", "A′", M2, 2);
const PHI_K: Quantity = Quantity::new("phi", "φ′_k", DEG, 1);
const PHI_D: Quantity = Quantity::new("phi_d", "φ′_d", DEG, 1);
const GAMMA_PHI: Quantity = Quantity::new("gamma_phi", "γ_φ", ONE, 2);
const C_U_K: Quantity = Quantity::new("c_u", "c_u,k", KPA, 1);
const C_U_D: Quantity = Quantity::new("c_u_d", "c_u,d", KPA, 1);
const GAMMA_CU: Quantity = Quantity::new("gamma_cu", "γ_cu", ONE, 2);
pub const GAMMA_R: Quantity = Quantity::new("gamma_R", "γ_R", ONE, 2);
pub const ALPHA: Quantity = Quantity::new("alpha", "α", DEG, 1);
pub const R_D: Quantity = Quantity::new("R_d", "R_d", KN, 0);
const Q_RD: Quantity = Quantity::new("q_Rd", "q_Rd", KPA, 0);
const Q_ED: Quantity = Quantity::new("q_Ed", "q_Ed", KPA, 0);

#[derive(Clone)]
pub struct Load {
    pub n: Datum,
    pub v_x: Datum,
    pub v_y: Datum,
    pub m_x: Datum,
    pub m_y: Datum,
    /// A combination's factor on the structure's weight. Weight that a check adds takes no more.
    pub permanent: Option<f64>,
}

/// The partial factors of EN 1997-1, Annex A.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Approach {
    pub id: &'static str,
    /// On unfavourable permanent weight.
    pub weight: f64,
    /// On unfavourable variable actions.
    pub variable: f64,
    pub drained: f64,
    pub undrained: f64,
    pub bearing: f64,
    pub sliding: f64,
}

const DA1_1: Approach = Approach { id: "DA1-1", weight: 1.35, variable: 1.5, drained: 1.0, undrained: 1.0, bearing: 1.0, sliding: 1.0 };
const DA1_2: Approach = Approach { id: "DA1-2", weight: 1.0, variable: 1.3, drained: 1.25, undrained: 1.4, ..DA1_1 };

impl Approach {
    /// DA1 stands for both of its combinations.
    pub fn named(name: &str) -> &'static [Self] {
        match name {
            "DA1" => &[DA1_1, DA1_2],
            "DA1-1" => &[DA1_1],
            "DA1-2" => &[DA1_2],
            "DA3" => &[Self { id: "DA3", weight: 1.35, variable: 1.5, ..DA1_2 }],
            _ => &[Self { id: "DA2", bearing: 1.4, sliding: 1.1, ..DA1_1 }],
        }
    }
}

/// The design friction angle, and the factor that made it.
pub fn design_friction<'c>(calc: &'c Calc, phi: &Datum, factor: f64) -> (Expr<'c>, Expr<'c>) {
    let (phi, factor) = (calc.input(&PHI_K, phi), calc.constant(&GAMMA_PHI, factor));
    (calc.step(&PHI_D, atan(tan(phi) / factor)), factor)
}

pub fn design_undrained_strength<'c>(calc: &'c Calc, c_u: &Datum, factor: f64) -> Expr<'c> {
    calc.step(&C_U_D, calc.input(&C_U_K, c_u) / calc.constant(&GAMMA_CU, factor))
}

/// A load case at the base. A strip has no moment about x.
#[derive(Clone, Copy)]
pub struct Actions<'c> {
    /// The formula of the vertical force, before uplift.
    pub total: Expr<'c>,
    pub v_x: Expr<'c>,
    pub v_y: Expr<'c>,
    pub m_x: Option<Expr<'c>>,
    pub m_y: Expr<'c>,
}

/// The part of the base that is centred on the load.
pub struct Effective<'c> {
    pub b_x: Expr<'c>,
    pub b_y: Option<Expr<'c>>,
    pub area: Expr<'c>,
}

impl<'c> Actions<'c> {
    /// `weight` is the partial factor on the weight of the footing, its backfill and its cushion.
    pub fn new(calc: &'c Calc, base: &Base, load: &Load, weight: f64) -> Result<Self, Stop> {
        let area = base.take(calc, &A)?;
        let n = calc.input(&GIVEN[0], &load.n);
        let (v_x, v_y) = (calc.input(&GIVEN[1], &load.v_x), calc.input(&GIVEN[2], &load.v_y));
        if base.is_strip() && load.m_x.value != 0.0 {
            calc.warn(Message::new("strip-moment-ignored"), load.m_x.cell().cloned());
        }
        let m_x = Some(&load.m_x).filter(|_| !base.is_strip());
        let (mut own, mut lever) = (base.optional(calc, &W), base.optional(calc, &LEVER));
        if own.is_some() && lever.is_none() && (load.v_x.value != 0.0 || load.v_y.value != 0.0) {
            calc.caveat(Message::new("design-no-lever"));
        }
        if let Some(cushion) = base.footing.loaded_cushion()? {
            let t = base.take(calc, &T)?;
            let added = calc.input(&GAMMA_CUSHION, &cushion.unit_weight.clone()?) * t * area;
            (own, lever) = (Some(own.map_or(added, |own| own + added)), Some(lever.map_or(t, |lever| lever + t)));
        }
        let weight = load.permanent.map_or(weight, |factor| factor.min(weight));
        let total = own.map_or(n, |own| n + if weight == 1.0 { own } else { calc.constant(&GAMMA_G, weight) * own });
        let Some(t) = lever else {
            return Ok(Self { total, v_x, v_y, m_x: m_x.map(|m_x| calc.input(&M_X, m_x)), m_y: calc.input(&M_Y, &load.m_y) });
        };
        let grown = |moment: Expr<'c>, shear: Expr<'c>| when(moment.below(0.0), moment - abs(shear) * t, moment + abs(shear) * t);
        let m_x = m_x.map(|m_x| calc.step(&M_X, grown(calc.input(&GIVEN[3], m_x), v_y)));
        Ok(Self { total, v_x, v_y, m_x, m_y: calc.step(&M_Y, grown(calc.input(&GIVEN[4], &load.m_y), v_x)) })
    }

    /// Records N, less the uplift of the highest water if `effective`. The check fails unless it presses down.
    pub fn vertical(&self, calc: &'c Calc, base: &Base, effective: bool) -> Result<Expr<'c>, Stop> {
        let wet = effective && base.footing.profile.highest_water()?.is_some();
        let n = calc.step(&N, if wet { self.total - base.take(calc, &U)? * base.take(calc, &A)? } else { self.total });
        calc.ensure(n.above(0.0), "no-compression")?;
        Ok(n)
    }

    pub fn shear(&self, calc: &'c Calc) -> Expr<'c> {
        calc.step(&V, sqrt(self.v_x.powi(2) + self.v_y.powi(2)))
    }

    pub fn eccentricities(&self, calc: &'c Calc, n: Expr<'c>) -> (Expr<'c>, Option<Expr<'c>>) {
        (calc.step(&E_X, abs(self.m_y) / n), self.m_x.map(|m_x| calc.step(&E_Y, abs(m_x) / n)))
    }

    /// The check fails where the load stands outside the base.
    pub fn effective(&self, calc: &'c Calc, base: &Base, n: Expr<'c>) -> Result<Effective<'c>, Stop> {
        let (e_x, e_y) = self.eccentricities(calc, n);
        let b_x = calc.step(&B_X_EFF, base.take(calc, &B_X)? - 2.0 * e_x);
        let b_y = e_y.map(|e_y| Ok(calc.step(&B_Y_EFF, base.take(calc, &B_Y)? - 2.0 * e_y))).transpose()?;
        calc.ensure(b_y.map_or(b_x, |b_y| min(b_x, b_y)).above(0.0), "load-outside-base")?;
        Ok(Effective { b_x, b_y, area: calc.step(&A_EFF, b_y.map_or(b_x * lit(1.0, M), |b_y| b_x * b_y)) })
    }
}

impl<'c> Effective<'c> {
    pub fn width(&self) -> Expr<'c> {
        self.b_y.map_or(self.b_x, |b_y| min(self.b_x, b_y))
    }

    /// The shorter side over the longer; `None` for a strip.
    pub fn aspect(&self) -> Option<Expr<'c>> {
        self.b_y.map(|b_y| self.width() / max(self.b_x, b_y))
    }

    /// The end of both bearing checks.
    pub fn verify(&self, calc: &'c Calc, n: Expr<'c>, r_d: Expr<'c>) {
        calc.step(&Q_RD, r_d / self.area);
        calc.step(&Q_ED, n / self.area);
        calc.require("bearing", n, r_d);
    }
}
