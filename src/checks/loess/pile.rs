//! A pile through loess, with the drag of the collapsing ground: Bolshakov, Motorny & Motorny (2017).

use std::ops::ControlFlow;
use std::sync::Arc;

use super::law;
use super::moisture::{COHESION, FRICTION, Moisture, W};
use super::self_weight::SITE_TYPE;
use crate::calc::unit::{KN, KPA, M, M2, ONE};
use crate::calc::{Calc, Datum, Expr, PI, Quantity, Record, Stop, deg, lit, max, min, tan};
use crate::checks::foundation::base::H_W;
use crate::figure::{Axis, Figure, Mark, Marker, Pen, Plot};
use crate::ground::sublayers::{Sublayer, Walk};
use crate::ground::{HAIR, Profile, Soil};
use crate::message::{Arg, Message};
use crate::outcome::{Check, Exhibit, Exhibits};
use crate::site::Row;
use crate::site::properties::{C, PHI};
use crate::site::sheets::piles;

pub static CHECK: Check = Check::new("pile", "Pile", super::BOLSHAKOV);

const DIAMETER: Quantity = Quantity::new("diameter", "D", M, 2);
const HEAD: Quantity = Quantity::new("head", "d_0", M, 2);
const LENGTH: Quantity = Quantity::new("length", "L", M, 2);
const TIP: Quantity = Quantity::new("tip", "d_p", M, 2);
const PERIMETER: Quantity = Quantity::new("U", "U", M, 3);
const AREA: Quantity = Quantity::new("A", "A", M2, 3);
const NEUTRAL: Quantity = Quantity::new("drag_depth", "d_n", M, 2);
const LATERAL: Quantity = Quantity::new("lateral", "ζ", ONE, 2);
const SIGMA_TIP: Quantity = Quantity::new("sigma_tip", "σ′_p", KPA, 1);
const FRICTION_I: Quantity = Quantity::new("f", "f_i", KPA, 1);
const SHAFT_I: Quantity = Quantity::new("F", "F_i", KN, 1);
const SOAKED_I: Quantity = Quantity::new("P_n_soaked", "P_sat,i", KN, 1);
const PARTIAL_I: Quantity = Quantity::new("P_n_partial", "P_W,i", KN, 1);
const SOAKED: Quantity = Quantity::new("P_n_soaked", "P_n,sat", KN, 0);
const PARTIAL: Quantity = Quantity::new("P_n_partial", "P_n,W", KN, 0);
const P_N: Quantity = Quantity::new("P_n", "P_n", KN, 0);
const F_SHAFT: Quantity = Quantity::new("F_shaft", "F_s", KN, 0);
const F_TIP: Quantity = Quantity::new("F_tip", "F_p", KN, 0);
const F_D: Quantity = Quantity::new("F_d", "F_d", KN, 0);
const FACTORS: [Quantity; 2] = [Quantity::new("shaft_factor", "γ_cf", ONE, 2), Quantity::new("tip_factor", "γ_cR", ONE, 2)];
const RELIABILITY: Quantity = Quantity::new("reliability", "γ_k", ONE, 2);
const LOAD: Quantity = Quantity::new("N", "N", KN, 0);
const WITHOUT_DRAG: Quantity = Quantity::new("u_without_drag", "η_0", ONE, 2);
const DRAG: &str = "drag";
const SHAFT: &str = "shaft";

#[derive(Clone)]
pub struct Pile {
    /// Its row in Piles.
    pub row: Row,
    pub profile: Arc<Profile>,
    /// The borehole's `self-weight-collapse`, if it has one.
    pub self_weight: Option<Arc<Record>>,
    pub soils: Arc<[Moisture]>,
}

/// The friction angle and the cohesion.
type Strength = Result<(Datum, Datum), Stop>;

/// The forces on the parts of the shaft.
#[derive(Default)]
struct Shaft<'c> {
    soaked: Vec<Expr<'c>>,
    partial: Vec<Expr<'c>>,
    support: Vec<Expr<'c>>,
    /// Why the support of some part is unknown.
    unknown: Option<Stop>,
}

impl Pile {
    fn loess(&self, soil: &Soil) -> Option<&Moisture> {
        self.soils.iter().find(|moisture| moisture.soil.name == soil.name)
    }

    fn strength(&self, soil: &Soil) -> Strength {
        match self.loess(soil) {
            Some(moisture) => Ok((moisture.soaked(&FRICTION)?, moisture.soaked(&COHESION)?)),
            None => Ok((soil.get(&PHI)?, soil.get(&C)?)),
        }
    }

    pub fn check(&self, calc: &Calc) -> Result<(), Stop> {
        self.check_with(calc, &|moisture| Ok((moisture.partial(&FRICTION)?, moisture.partial(&COHESION)?)))
    }

    /// The depth down to which the ground hangs on the pile; `None` on a site of type 1.
    fn drag_depth<'c>(&self, calc: &'c Calc, water: Option<Expr<'c>>) -> Result<Option<Expr<'c>>, Stop> {
        let Some(record) = &self.self_weight else { return Ok(None) };
        let drags = calc.decide(calc.import(&SITE_TYPE, record)?.above(1.0));
        let bottom = if drags { law::bottom(calc, &self.profile, water)? } else { None };
        Ok(bottom.map(|bottom| calc.step(&NEUTRAL, water.map_or(bottom, |water| min(bottom, water)))))
    }

    /// `partly_wetted` gives a collapsible soil's strength for the second estimate of the drag.
    fn check_with<'c>(&self, calc: &'c Calc, partly_wetted: &dyn Fn(&Moisture) -> Strength) -> Result<(), Stop> {
        let (row, ground) = (&self.row, law::soaked(&self.profile));
        row.identified()?;
        let given = |quantity, column| Ok(calc.input(quantity, &row.number(column)?));
        let (diameter, head) = (given(&DIAMETER, &piles::DIAMETER)?, given(&HEAD, &piles::HEAD_DEPTH)?);
        let tip = calc.step(&TIP, head + given(&LENGTH, &piles::LENGTH)?);
        let perimeter = calc.step(&PERIMETER, PI * diameter);
        let water = ground.water()?.map(|water| calc.input(&H_W, &water));
        let neutral = self.drag_depth(calc, water)?;
        let lateral = neutral.map(|_| given(&LATERAL, &piles::LATERAL)).transpose()?;
        let effective = |table: &'static str, depth: Expr<'c>| {
            let total = ground.total_stress(calc, table, depth, water)?;
            water.map_or(Ok(total), |water| Ok(total - ground.gamma_w(calc)? * max(depth - water, 0.0)))
        };

        let mut shaft = Shaft::default();
        let mut part = |layer: Sublayer<'c, '_>| {
            let (line, sigma, strength) = (layer.row, layer.sigma_g, self.strength(layer.soil));
            let enter = |(phi, c): &(Datum, Datum)| (line.input(&PHI.quantity, phi), line.input(&C.quantity, c));
            match (lateral.filter(|_| neutral.is_some_and(|neutral| calc.decide(layer.depth.below(neutral)))), strength) {
                (Some(lateral), strength) => {
                    line.move_to(DRAG);
                    let strength = strength?;
                    let drag = |(phi, c): (Expr<'c>, Expr<'c>)| perimeter * layer.h * (lateral * sigma * tan(phi) + c);
                    shaft.soaked.push(line.step(&SOAKED_I, drag(enter(&strength))));
                    let (phi, c) = self.loess(layer.soil).map_or(Ok(strength), partly_wetted)?;
                    shaft
                        .partial
                        .push(line.step(&PARTIAL_I, drag((line.input(&FRICTION.partial, &phi), line.input(&COHESION.partial, &c)))));
                }
                (None, Ok(strength)) => {
                    let (phi, c) = enter(&strength);
                    let f = line.step(&FRICTION_I, sigma * tan(deg(45.0) - phi / 2.0).powi(2) * tan(phi) + c);
                    shaft.support.push(line.step(&SHAFT_I, perimeter * layer.h * f));
                }
                (None, Err(stop)) => shaft.unknown = shaft.unknown.take().or(Some(stop)),
            }
            Ok(ControlFlow::Continue(()))
        };
        // Cut at the water too, the stress is linear in each part, and the sums are the integrals.
        let crossing = water.filter(|&water| calc.decide((head + HAIR).below(water)) && calc.decide((water + HAIR).below(tip)));
        let dry = ("above_head", head, crossing.unwrap_or(tip));
        for (table, from, to) in [dry].into_iter().chain(crossing.map(|water| ("above_water", water, tip))) {
            let (stress, sublayer) = (effective(table, from)?, calc.number(lit(2.0, M)));
            Walk { tables: ("strata", SHAFT), from, to: Some(to), stress, sublayer, water, buoyancy: true }
                .run(calc, &ground, &mut part)?;
        }
        let drag = calc.step(&P_N, max(calc.step(&SOAKED, calc.sum(shaft.soaked)), calc.step(&PARTIAL, calc.sum(shaft.partial))));

        let below = ground.stratum_at(calc, "tip_stratum", tip)?.soil()?;
        let calculated = shaft.unknown.map_or_else(|| self.strength(below), Err).and_then(|(phi, c)| {
            let sigma = calc.step(&SIGMA_TIP, effective("above_tip", tip)?);
            let passive = tan(deg(45.0) + calc.input(&PHI.quantity, &phi) / 2.0);
            let pressure = sigma * passive.powi(2) + 2.0 * calc.input(&C.quantity, &c) * passive;
            Ok((calc.step(&F_SHAFT, calc.sum(shaft.support)), calc.step(&F_TIP, calc.step(&AREA, PI * diameter.powi(2) / 4.0) * pressure)))
        });
        let verdict = self.verify(calc, calculated, neutral.map(|_| drag));
        if self.loess(below).is_some() {
            law::initial_pressure(calc, below)?;
            return Err(Stop::Failed(Message::new("pile-tip-in-loess").with("soil", &below.name)));
        }
        verdict
    }

    /// `calculated` is the resistance of the shaft and of the tip.
    fn verify<'c>(&self, calc: &'c Calc, calculated: Result<(Expr<'c>, Expr<'c>), Stop>, drag: Option<Expr<'c>>) -> Result<(), Stop> {
        let given = |quantity, column| Ok(calc.input(quantity, &self.row.number(column)?));
        let f_d = if let Some(tested) = self.row.given(&piles::TESTED)? {
            calc.remark(Message::new("pile-tested"));
            calc.input(&F_D, &tested)
        } else {
            let (shaft, tip) = calculated?;
            let factors = [given(&FACTORS[0], &piles::SHAFT_FACTOR)?, given(&FACTORS[1], &piles::TIP_FACTOR)?];
            if factors.iter().all(|factor| factor.peek() == 1.0) {
                calc.warn(Message::new("pile-factors"), None);
            }
            calc.step(&F_D, factors[0] * shaft + factors[1] * tip)
        };
        let (load, reliability) = (given(&LOAD, &piles::LOAD)?, given(&RELIABILITY, &piles::RELIABILITY)?);
        calc.require("pile", drag.map_or(load, |drag| load + drag), f_d / reliability);
        if drag.is_some() && calc.decide(f_d.above(0.0)) {
            calc.step(&WITHOUT_DRAG, reliability * load / f_d);
        }
        calc.remark(Message::new(if drag.is_some() { "pile-without-drag" } else { "pile-no-drag" }));
        Ok(())
    }

    pub fn diagrams(&self, record: &Record) -> Exhibits {
        let plots: Vec<Plot> = [force(record), self.drag_against_moisture(record)].into_iter().flatten().collect();
        let caption = Message::new(if plots.len() > 1 { "pile-figure-both" } else { "pile-figure" });
        (!plots.is_empty()).then_some(("forces", Exhibit::Figure(Figure { caption, plots, height: 70.0 }))).into_iter().collect()
    }

    /// The soils wet in step, and the axis has the first one's moisture.
    fn drag_against_moisture(&self, record: &Record) -> Option<Plot> {
        record.rows_of(DRAG).next()?;
        let first = law::strata_below(&self.profile, record.value(HEAD.id)?).find_map(|(.., soil)| self.loess(soil))?;
        let (w, w_sat) = first.range().ok().filter(|(w, w_sat)| w < w_sat)?;
        let point = |share: f64| {
            let strength = |moisture: &Moisture| moisture.wetted(share).and_then(|soil| Ok((soil.get(&PHI)?, soil.get(&C)?)));
            Some((w + share * (w_sat - w), Calc::trial(|calc| self.check_with(calc, &strength)).value(PARTIAL.id)?))
        };
        let mut plot = Plot::graph(Axis::of(&W), Axis::of(&P_N));
        plot.add(Mark::Line((0..=10).filter_map(|i| point(f64::from(i) / 10.0)).collect(), Pen::Bold));
        for (at, quantity, marker) in [(first.record.value("w_partial")?.max(w), &PARTIAL, Marker::Dot), (w_sat, &SOAKED, Marker::Ring)] {
            plot.add_named(Mark::Points(vec![(at, record.value(quantity.id)?)], marker), Message::just(Arg::Symbol(quantity.symbol)));
        }
        Some(plot)
    }
}

/// The drag adds to the load. Below it, the shaft and the tip take the force in proportion to their resistances.
fn force(record: &Record) -> Option<Plot> {
    let (head, mut force) = (record.value(HEAD.id)?, record.value(LOAD.id)?);
    let ends = |table: &str, id: &str| {
        let parts = record.points(table, id, "depth").into_iter().zip(record.points(table, "h", id));
        parts.map(|((force, depth), (h, _))| (force, depth + h / 2.0)).collect::<Vec<_>>()
    };
    let governing = if record.value(PARTIAL.id) > record.value(SOAKED.id) { PARTIAL_I.id } else { SOAKED_I.id };
    let mut points = vec![(force, head)];
    for (drag, depth) in ends(DRAG, governing) {
        force += drag;
        points.push((force, depth));
    }
    let peak = force;
    let resistance = record.value(F_SHAFT.id).zip(record.value(F_TIP.id)).map(|(shaft, tip)| shaft + tip).filter(|sum| *sum > 0.0);
    for ((support, depth), resistance) in ends(SHAFT, SHAFT_I.id).into_iter().filter_map(|part| Some((part, resistance?))) {
        force -= peak * support / resistance;
        points.push((force, depth));
    }
    let allowed = record.value(F_D.id)? / record.value(RELIABILITY.id)?;
    let (tip, widest) = (record.value(TIP.id)?, 1.1 * peak.max(allowed).max(1.0));
    let mut plot = Plot::graph(Axis::new("pile-axial-force", KN).between(0.0, widest), Axis::depth().between(0.0, 1.05 * tip));
    plot.add_named(Mark::Line(points, Pen::Bold), Message::new("pile-axial-force"));
    plot.add_named(Mark::Line(vec![(allowed, head), (allowed, tip)], Pen::Dashed), Message::just(Arg::Symbol("F_d / γ_k")));
    if let Some(neutral) = record.value(NEUTRAL.id).filter(|&neutral| neutral < tip) {
        plot.add_named(Mark::Line(vec![(0.0, neutral), (widest, neutral)], Pen::DashDot), Message::just(Arg::Symbol(NEUTRAL.symbol)));
    }
    Some(plot)
}
