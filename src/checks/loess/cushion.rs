//! A loess-cement cushion: its strength, its overhang and the pressure under it. Milev & Ivanov (2022), section 4.3.

use std::sync::Arc;

use super::mix::{R_C, REQUIRED};
use super::{drawings, law, quantities};
use crate::calc::unit::{DEG, KN, KNM, KPA, M};
use crate::calc::{Calc, Datum, Expr, Fold, Quantity, Record, Stop, abs, lit, tan};
use crate::checks::foundation::actions::Actions;
use crate::checks::foundation::base::{A, D, GAMMA_CUSHION, H_W, SIZE_X, SIZE_Y, T, U};
use crate::checks::foundation::contact::{self, Q_AV};
use crate::checks::foundation::{Base, Footing, Load};
use crate::ground::HAIR;
use crate::message::Message;
use crate::outcome::{Check, Exhibits};
use crate::site::properties::P_SL;
use crate::site::sheets::{cushions, foundations};
use crate::site::{Row, Value};

pub static CHECK: Check = Check::new("cushion", "Foundation", super::MILEV);

const N_SLAB: Quantity = Quantity::new("N_slab", "N_s", KN, 1);
pub const Q_PEAK: Quantity = Quantity::new("q_slab", "q_s", KPA, 1);
const STRENGTH: Quantity = Quantity::new("cushion_strength", "R", KPA, 0);
pub const SPREAD: Quantity = Quantity::new("spread", "ψ", DEG, 0);
pub const OVERHANG: Quantity = Quantity::new("overhang", "a_c", M, 2);
pub const NEEDED: Quantity = Quantity::new("overhang_required", "a_req", M, 2);

/// What a cushion is made of.
#[derive(Clone, Copy)]
pub struct Material<'a> {
    /// Its row in Cushions.
    pub row: &'a Row,
    /// Its `mix`, if it has cement.
    pub mix: Option<&'a Arc<Record>>,
}

/// The greatest pressure of the slab on the cushion, with no uplift and with the moments at the cushion's base.
fn peak<'c>(calc: &'c Calc, base: &Base, load: &Load, actions: Actions<'c>, weight: Expr<'c>) -> Result<Expr<'c>, Stop> {
    let n = calc.step(&N_SLAB, actions.total - weight);
    calc.ensure(n.above(0.0), "no-compression")?;
    let l_x = base.take(calc, &SIZE_X)?;
    let l_y = (!base.is_strip()).then(|| base.take(calc, &SIZE_Y)).transpose()?;
    let along_x = abs(actions.m_y) / l_x;
    let bending = 6.0 * l_y.zip(actions.m_x).map_or(along_x, |(l_y, m_x)| along_x + abs(m_x) / l_y);
    if calc.decide(bending.at_most(n)) {
        return Ok(calc.step(&Q_PEAK, (n + bending) / (l_x * l_y.unwrap_or(calc.number(lit(1.0, M))))));
    }
    calc.rests_on_everything();
    calc.remark(Message::new("cushion-slab-lifts"));
    let mut alone = Footing { cushion: None, ..base.footing.clone() };
    alone.row.set(&foundations::OWN_WEIGHT, Value::Word("yes"));
    let slab = Base::new(alone);
    let uplift = slab.geometry.value(U.id).zip(slab.geometry.value(A.id)).map_or(0.0, |(u, area)| u * area);
    let [n, v_x, v_y] = [n.peek() + uplift, 0.0, 0.0].map(|force| Datum::method(force, KN));
    let [m_x, m_y] = [actions.m_x.map_or(0.0, Expr::peek), actions.m_y.peek()].map(|moment| Datum::method(moment, KNM));
    let lifted = Calc::trial(|calc| contact::check(calc, &slab, &Load { n, v_x, v_y, m_x, m_y, ..load.clone() })).datum("q_max")?;
    Ok(calc.solved(&Q_PEAK, lifted.value, ""))
}

impl Material<'_> {
    /// The three criteria. With no load, only the overhang is checked before it stops.
    pub fn verify(&self, calc: &Calc, base: &Base, load: Result<&Load, Stop>) -> Result<(), Stop> {
        let (footing, t) = (&base.footing, base.take(calc, &T)?);
        let Some(cushion) = &footing.cushion else { return Ok(()) };
        let needed = calc.step(&NEEDED, t * tan(calc.input(&SPREAD, &cushion.spread)));
        match &cushion.overhang {
            Some(overhang) if calc.decide(needed.above(0.0)) => calc.require("overhang", needed, calc.input(&OVERHANG, overhang)),
            _ => calc.remark(Message::new("cushion-overhang-as-needed")),
        }
        let load = load?;
        let (actions, area) = (Actions::new(calc, base, load, 1.0)?, base.take(calc, &A)?);
        let peak = peak(calc, base, load, actions, calc.input(&GAMMA_CUSHION, &cushion.unit_weight.clone()?) * t * area)?;
        let tested = self.mix.and_then(|mix| calc.import(&R_C, mix).ok());
        let required = self.row.given(&cushions::REQUIRED_STRENGTH)?.map(|required| calc.input(&REQUIRED, &required));
        match tested.or(required) {
            Some(_) => calc.require("strength", peak, calc.step(&STRENGTH, calc.fold(Fold::Min, tested.into_iter().chain(required)))),
            None => calc.caveat(Message::new("cushion-no-strength")),
        }
        let (depth, soil) = (base.take(calc, &D)?, base.soil()?);
        let water = footing.profile.water()?.map(|water| calc.input(&H_W, &water));
        if !law::is_suspect(soil) || water.is_some_and(|water| calc.decide(water.at_most(depth + HAIR))) {
            calc.remark(Message::new("cushion-on-sound-ground"));
            return Ok(());
        }
        let q_av = calc.step(&Q_AV, actions.total / area);
        calc.require("p_sl", q_av, calc.input(&P_SL.quantity, &law::initial_pressure(calc, soil)?));
        Ok(())
    }

    pub fn check(&self, calc: &Calc, base: &Base, load: Result<&Load, Stop>) -> Result<(), Stop> {
        let verdict = self.verify(calc, base, load);
        verdict.and(quantities::write(calc, base, self.row))
    }
}

pub fn exhibits(record: &Record) -> Exhibits {
    [("spread", drawings::spread(record)), ("methods", drawings::methods(record)), ("quantities", quantities::listing(record))]
        .into_iter()
        .filter_map(|(name, exhibit)| Some((name, exhibit?)))
        .collect()
}
