//! Which soils collapse and by how much, and the walk through them that both collapse checks make.

use std::ops::ControlFlow;
use std::sync::Arc;

use crate::calc::unit::{KPA, M, MM, PERCENT};
use crate::calc::{Calc, Datum, Expr, Quantity, Record, Row, Stop, max, when};
use crate::figure::{Axis, Figure, Mark, Pen, Plot};
use crate::ground::sublayers::{Sublayer, Walk};
use crate::ground::{BRACKET, HAIR, Profile, SAME_LENGTH, Soil, Stratum, interpolate};
use crate::message::{Arg, Message};
use crate::outcome::{Exhibit, Exhibits};
use crate::site::properties::{self as p, EPS_SL, P_SL, Property};
use crate::site::sheets::soils;

pub const S_SL: Quantity = Quantity::new("s_sl", "s_sl", MM, 0);
pub const BOTTOM: Quantity = Quantity::new("loess_bottom", "d_sl", M, 2);
const S_I: Quantity = Quantity::new("s_sl", "s_sl,i", MM, 1);
const TESTED: Quantity = Quantity::new("eps_tested", "ε_p,i", PERCENT, 2);
const STRAIN: Quantity = Quantity::new("eps_sl", "ε_sl,i", PERCENT, 2);
pub const SUBLAYERS: &str = "sublayers";
/// The sublayers of soils that do not collapse.
const INERT: &str = "inert";

/// Whether a soil has p_sl, or any sign of collapse that Collapsible does not deny.
pub fn is_suspect(soil: &Soil) -> bool {
    let shows = |property: &Property, least: f64| match soil.find(property) {
        Ok(found) => found.is_some_and(|datum| datum.value > least),
        Err(_) => soil.record.stop.is_none() || soil.row.as_ref().is_some_and(|row| row.entry(&property.column).is_some()),
    };
    let signs = || {
        [&EPS_SL, &p::N_M, &p::PHI_SAT, &p::C_SAT, &p::E_SAT].iter().any(|property| shows(property, 0.0))
            || soil.oedometer.as_ref().is_some_and(|tests| tests.is_soaked)
    };
    shows(&P_SL, -1.0) || stated(soil).map_or(true, |word| word.map_or_else(signs, |word| word == "yes"))
}

fn stated(soil: &Soil) -> Result<Option<&'static str>, Stop> {
    soil.row.as_ref().map_or(Ok(None), |row| row.word(&soils::COLLAPSIBLE))
}

/// The initial collapse pressure of a suspect soil.
pub fn initial_pressure(calc: &Calc, soil: &Soil) -> Result<Datum, Stop> {
    let Some(p_sl) = soil.find(&P_SL)? else {
        stated(soil)?;
        let message = match curve(soil)?.and_then(|mut points| points.pop()) {
            Some(last) => Message::new("loess-never-collapses").number("pressure", last.0.value, KPA, 0),
            None => Message::new("loess-no-pressure"),
        };
        return Err(Stop::NotRun(message.with("soil", &soil.name)));
    };
    if stated(soil) == Ok(Some("no")) {
        calc.warn(Message::new("loess-denied").with("soil", &soil.name), soil.row.as_ref().and_then(|row| row.cell(&soils::COLLAPSIBLE)));
    }
    Ok(p_sl)
}

fn curve(soil: &Soil) -> Result<Option<Vec<(Datum, Datum)>>, Stop> {
    soil.oedometer.as_ref().map_or(Ok(None), |tests| tests.collapse())
}

/// A soil's collapse strain against pressure.
pub enum Law {
    Curve(Vec<(Datum, Datum)>),
    Constant(Datum),
}

impl Law {
    pub fn of(calc: &Calc, soil: &Soil) -> Result<Self, Stop> {
        if let Some(points) = curve(soil)? {
            return Ok(Self::Curve(points));
        }
        if let Some(strain) = soil.find(&EPS_SL)? {
            return Ok(Self::Constant(strain));
        }
        let macropores = soil.find(&p::N_M)?.ok_or_else(|| Stop::NotRun(Message::new("loess-no-strain").with("soil", &soil.name)))?;
        calc.warn(Message::new("loess-macropores").with("soil", &soil.name), macropores.cell().cloned());
        Ok(Self::Constant(macropores))
    }

    /// Writes into a row the strain that the tests give at a pressure, be it below p_sl or not.
    pub fn strain<'c>(&self, calc: &'c Calc, row: Row<'c>, pressure: Expr<'c>) -> Expr<'c> {
        match self {
            Self::Curve(points) => row.step(&TESTED, interpolate(calc, row, &BRACKET, points, pressure)),
            Self::Constant(strain) => row.input(&TESTED, strain),
        }
    }
}

/// The suspect strata that reach below a depth, each with its index.
pub fn strata_below(profile: &Profile, depth: f64) -> impl Iterator<Item = (usize, &Stratum, &Arc<Soil>)> {
    let last = profile.strata.len().saturating_sub(1);
    let reaching = profile.strata.iter().enumerate().filter(move |(i, stratum)| *i == last || stratum.bottom.value > depth + SAME_LENGTH);
    reaching.filter_map(|(index, stratum)| Some((index, stratum, stratum.soil.as_ref().ok().filter(|soil| is_suspect(soil))?)))
}

/// The bottom of the deepest suspect stratum that starts above the water. An unknown soil up there might be one.
pub fn bottom<'c>(calc: &'c Calc, profile: &Profile, water: Option<Expr<'c>>) -> Result<Option<Expr<'c>>, Stop> {
    profile.index_at(0.0)?;
    let mut deepest = None;
    for (index, stratum) in profile.strata.iter().enumerate() {
        if stratum.soil.as_ref().is_ok_and(|soil| !is_suspect(soil)) {
            continue;
        }
        let (_, top, _) = profile.enter(calc, "collapsible", index, None)?;
        if water.is_none_or(|water| calc.decide((top + HAIR).below(water))) {
            initial_pressure(calc, stratum.soil()?)?;
            deepest = Some(stratum);
        }
    }
    let open_ended = profile.strata.last().filter(|last| deepest.is_some_and(|deepest| std::ptr::eq(deepest, *last)));
    if let Some(last) = open_ended.filter(|last| water.is_none_or(|water| water.peek() > last.bottom.value + SAME_LENGTH)) {
        calc.warn(Message::new("loess-open-ended").with("borehole", &profile.name), last.bottom.cell().cloned());
    }
    Ok(deepest.map(|stratum| calc.input(&BOTTOM, &stratum.bottom)))
}

/// The borehole with every suspect soil at its saturated weight.
pub fn soaked(profile: &Profile) -> Profile {
    let heavy = |soil: &Arc<Soil>| Arc::new(Soil::clone(soil).with(&p::GAMMA, soil.find(&p::GAMMA_SAT)));
    profile.map_soils(|soil| Ok(if is_suspect(soil) { heavy(soil) } else { soil.clone() }))
}

/// Σ k·h·ε over the collapsible sublayers above the water. `load` gives a sublayer's stress and k, from its p_sl.
pub fn sum<'c>(
    calc: &'c Calc,
    walk: &Walk<'c>,
    soaked: &Profile,
    load: impl Fn(&Sublayer<'c, '_>, Expr<'c>) -> (Expr<'c>, Expr<'c>),
) -> Result<Expr<'c>, Stop> {
    let (mut terms, mut last_dry) = (Vec::new(), None);
    let mut laws: Vec<(Arc<Soil>, Datum, Law, f64)> = Vec::new();
    walk.run(calc, soaked, |layer| {
        let is_dry = walk.water.map(|water| (layer.depth + HAIR).below(water));
        if is_dry.is_some_and(|is_dry| !is_dry.peek() && !calc.decide(is_dry)) {
            layer.row.move_to(INERT);
            return Ok(ControlFlow::Break(()));
        }
        last_dry = is_dry;
        let known = laws.iter().position(|law| law.0.name == layer.soil.name);
        if known.is_none() && !is_suspect(layer.soil) {
            layer.row.move_to(INERT);
            return Ok(ControlFlow::Continue(()));
        }
        let index = known.unwrap_or(laws.len());
        if known.is_none() {
            laws.push((layer.soil.clone(), initial_pressure(calc, layer.soil)?, Law::of(calc, layer.soil)?, 0.0));
        }
        let (_, p_sl, law, highest) = &mut laws[index];
        let p_sl = layer.row.input(&P_SL.quantity, p_sl);
        let (stress, k) = load(&layer, p_sl);
        *highest = stress.peek().max(*highest);
        let strain = layer.row.step(&STRAIN, when(stress.below(p_sl), 0.0, max(law.strain(calc, layer.row, stress), 0.0)));
        terms.push(layer.row.step(&S_I, k * layer.h * strain));
        Ok(ControlFlow::Continue(()))
    })?;
    last_dry.map(|is_dry| calc.decide(is_dry));
    for (soil, _, law, highest) in laws {
        let Law::Curve(points) = law else { continue };
        if let Some((last, _)) = points.last().filter(|last| highest > last.0.value) {
            let message = Message::new("loess-beyond-tests").with("soil", &soil.name).number("stress", highest, KPA, 0);
            calc.warn(message.number("pressure", last.value, KPA, 0), last.cell().cloned());
        }
    }
    Ok(calc.sum(terms))
}

/// Stresses against p_sl with depth, the first of them bold, and beside them the collapse strain.
pub fn diagram(record: &Record, stresses: &[(&str, &'static str)]) -> Exhibits {
    let down = |id: &str| record.points(SUBLAYERS, id, "depth");
    let stepped = |id: &str| -> Vec<_> {
        let ends = down(id).into_iter().zip(down("h")).map(|((x, depth), (h, _))| [(x, depth - h / 2.0), (x, depth + h / 2.0)]);
        ends.flatten().collect()
    };
    let Some(&(_, deepest)) = stepped(STRAIN.id).last() else { return Vec::new() };
    let depth = Axis::depth().between(0.0, deepest.ceil());
    let mut plot = Plot::graph(Axis::new("axis-stress", KPA), depth.clone());
    for (&(id, symbol), pen) in stresses.iter().zip([Pen::Bold, Pen::Solid, Pen::Dotted]) {
        plot.add_named(Mark::Line(down(id), pen), Message::just(Arg::Symbol(symbol)));
    }
    plot.add_named(Mark::Line(stepped(P_SL.quantity.id), Pen::Dashed), Message::just(Arg::Symbol(P_SL.quantity.symbol)));
    plot.add(Mark::Line(vec![(0.0, 0.0), (0.0, deepest)], Pen::Thin));
    let largest = down(STRAIN.id).iter().fold(0.01, |largest, point| point.0.max(largest));
    let mut strains = Plot::graph(Axis::of(&EPS_SL.quantity).between(0.0, 1.15 * largest), depth);
    strains.add_named(Mark::Line(stepped(STRAIN.id), Pen::Bold), Message::new("q-eps_sl"));
    vec![("stresses", Exhibit::Figure(Figure { caption: Message::new("loess-figure-stresses"), plots: vec![plot, strains], height: 70.0 }))]
}
