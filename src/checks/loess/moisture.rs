//! Strength and stiffness against moisture: Bolshakov, Motorny & Motorny (2017), tables 1 to 3.

use std::sync::Arc;

use super::law::{self, Law};
use crate::calc::unit::{KPA, ONE, PERCENT};
use crate::calc::{Calc, Datum, Expr, Quantity, Record, Stop, abs, ceil, max, min, when};
use crate::figure::{Axis, Figure, Mark, Marker, Pen, Plot};
use crate::ground::Soil;
use crate::message::{Arg, Message};
use crate::outcome::{Check, Exhibit, Exhibits, Worked};
use crate::site::properties::{self as p, Property};

pub static CHECK: Check = Check::new("moisture", "Soil", super::BOLSHAKOV).worked(Worked::Every);

pub const W: Quantity = Quantity::new("w", "W", PERCENT, 1);
const I_L: Quantity = Quantity::new("I_L", "I_L", ONE, 3);
const W_PARTIAL: Quantity = Quantity::new("w_partial", "W_n", PERCENT, 1);
const BETA: Quantity = Quantity::new("beta", "β", ONE, 2);
const PRESSURE: Quantity = Quantity::new("p", "p", KPA, 0);
const FROM_MODULI: Quantity = Quantity::new("eps_moduli", "ε_E", PERCENT, 2);
const MISFIT: Quantity = Quantity::new("eps_misfit", "Δε", PERCENT, 2);
const CURVE: &str = "curve";
const STEP: f64 = 0.02;

/// One of the paper's three laws.
pub struct Shape {
    natural: &'static Property,
    measured: &'static Property,
    /// What multiplies I_L, from w_sat and W.
    bracket: for<'c> fn(Expr<'c>, Expr<'c>) -> Expr<'c>,
    factor: Quantity,
    g: Quantity,
    g_natural: Quantity,
    g_soaked: Quantity,
    g_partial: Quantity,
    curve: Quantity,
    end: Quantity,
    misfit: Quantity,
    design: Quantity,
    pub partial: Quantity,
}

macro_rules! shape {
    ($natural:ident, $measured:ident, $id:literal, $symbol:literal, $unit:ident, $bracket:expr) => {
        Shape {
            natural: &p::$natural,
            measured: &p::$measured,
            bracket: $bracket,
            factor: Quantity::new(concat!("f_", $id), concat!("f_", $symbol), ONE, 3),
            g: Quantity::new(concat!("g_", $id), concat!("g_", $symbol), ONE, 4),
            g_natural: Quantity::new(concat!("g_", $id, "_natural"), concat!("g_", $symbol, ",w"), ONE, 4),
            g_soaked: Quantity::new(concat!("g_", $id, "_soaked"), concat!("g_", $symbol, ",sat"), ONE, 4),
            g_partial: Quantity::new(concat!("g_", $id, "_partial"), concat!("g_", $symbol, ",n"), ONE, 4),
            curve: Quantity::new(concat!($id, "_curve"), concat!($symbol, "_W"), crate::calc::unit::$unit, 2),
            end: Quantity::new(concat!($id, "_end"), concat!($symbol, "_W,sat"), crate::calc::unit::$unit, 2),
            misfit: Quantity::new(concat!($id, "_misfit"), concat!("δ_", $symbol), PERCENT, 1),
            design: Quantity::new($id, concat!($symbol, "_d"), crate::calc::unit::$unit, 2),
            partial: Quantity::new(concat!($id, "_partial"), concat!($symbol, "_n"), crate::calc::unit::$unit, 2),
        }
    };
}

pub static COHESION: Shape = shape!(C, C_SAT, "c", "c", KPA, |w_sat, w| 2.0 * w_sat - w);
pub static FRICTION: Shape = shape!(PHI, PHI_SAT, "phi", "φ", DEG, |w_sat, w| w_sat - w / 2.0);
static STIFFNESS: Shape = shape!(E, E_SAT, "E", "E", MPA, |w_sat, w| w_sat + w / 2.0);
static SHAPES: [&Shape; 3] = [&COHESION, &FRICTION, &STIFFNESS];

/// The water contents that the laws rest on.
#[derive(Clone, Copy)]
struct Contents<'c> {
    w: Expr<'c>,
    w_sat: Expr<'c>,
    w_p: Expr<'c>,
    i_p: Expr<'c>,
    is_saturated: bool,
}

impl<'c> Contents<'c> {
    fn new(calc: &'c Calc, soil: &Soil) -> Result<Self, Stop> {
        let take = |property: &'static Property| Ok(calc.input(&property.quantity, &soil.get(property)?));
        let (w, w_sat, w_p, i_p) = (take(&p::W)?, take(&p::W_SAT)?, take(&p::W_P)?, take(&p::I_P)?);
        if !calc.decide(i_p.above(0.0)) {
            return Err(Stop::NotRun(Message::new("moisture-not-plastic").with("soil", &soil.name)));
        }
        Ok(Self { w, w_sat, w_p, i_p, is_saturated: calc.decide(w.at_least(w_sat)) })
    }

    fn g(&self, shape: &Shape, w: Expr<'c>) -> Expr<'c> {
        1.0 - (w - self.w_p) / self.i_p * (shape.bracket)(self.w_sat, w)
    }
}

/// One law, tied to a soil's values.
struct Fit<'c> {
    shape: &'static Shape,
    contents: Contents<'c>,
    natural: Expr<'c>,
    g_natural: Expr<'c>,
    g_soaked: Expr<'c>,
    has_curve: bool,
    soaked: Option<Expr<'c>>,
}

impl<'c> Fit<'c> {
    fn new(calc: &'c Calc, soil: &Soil, shape: &'static Shape, contents: Contents<'c>) -> Result<Self, Stop> {
        let (natural, measured) = (soil.get(shape.natural)?, soil.find(shape.measured)?);
        let natural = calc.input(&shape.natural.quantity, &natural);
        let g_natural = calc.step(&shape.g_natural, contents.g(shape, contents.w));
        let g_soaked = calc.step(&shape.g_soaked, contents.g(shape, contents.w_sat));
        let has_curve = calc.decide(g_natural.above(0.0));
        let end = has_curve.then(|| calc.step(&shape.end, max(natural * g_soaked / g_natural, 0.0)));
        let say = |key: &'static str| Message::new(key).with("soil", &soil.name).term("column", shape.measured.column.name);
        let soaked = match (measured, end) {
            (Some(measured), _) => {
                let soaked = calc.input(&shape.measured.quantity, &measured);
                if let Some(end) = end.filter(|_| calc.decide(soaked.above(0.0))) {
                    let misfit = calc.step(&shape.misfit, (end - soaked) / soaked);
                    let key = if abs(misfit).peek() > 0.1 { "moisture-end-far" } else { "moisture-end-near" };
                    calc.remark(say(key).with("misfit", shape.misfit.arg(misfit.peek())));
                }
                if soaked.peek() > natural.peek() {
                    calc.warn(say("moisture-stronger-soaked"), measured.cell().cloned());
                }
                Some(soaked)
            }
            _ if contents.is_saturated || calc.decide(natural.at_most(0.0)) => Some(calc.step(&shape.measured.quantity, natural)),
            (None, Some(end)) if calc.decide(end.above(0.0)) => {
                calc.warn(say("moisture-from-curve").with("value", shape.measured.quantity.arg(end.peek())), None);
                Some(calc.step(&shape.measured.quantity, end))
            }
            _ => {
                calc.warn(no_soaked_value(soil, shape).message().clone(), None);
                None
            }
        };
        Ok(Self { shape, contents, natural, g_natural, g_soaked, has_curve, soaked })
    }

    /// The design value at a moisture of at most w_sat, where the law is `g`.
    fn design(&self, w: Expr<'c>, g: Expr<'c>) -> Option<Expr<'c>> {
        let (natural, soaked) = (self.natural, self.soaked?);
        if self.contents.is_saturated {
            return Some(min(natural, soaked));
        }
        let wetted = natural - (natural - soaked) * (self.g_natural - g) / (self.g_natural - self.g_soaked);
        Some(when(w.at_most(self.contents.w), natural, wetted))
    }
}

fn no_soaked_value(soil: &Soil, shape: &Shape) -> Stop {
    Stop::NotRun(Message::new("moisture-no-soaked-value").with("soil", &soil.name).term("column", shape.measured.column.name))
}

fn check(calc: &Calc, soil: &Soil) -> Result<(), Stop> {
    let p_sl = law::initial_pressure(calc, soil)?;
    let contents = Contents::new(calc, soil)?;
    if contents.is_saturated {
        calc.warn(Message::new("moisture-saturated").with("soil", &soil.name), soil.get(&p::W)?.cell().cloned());
    }
    if let Ok(Some(c_u)) = soil.find(&p::C_U) {
        calc.warn(Message::new("moisture-undrained").with("soil", &soil.name), c_u.cell().cloned());
    }
    let (mut fits, mut missing) = (Vec::new(), Vec::new());
    for shape in SHAPES {
        // Cohesion is 0 unless stated, which means nothing in a soil with no friction angle.
        let known = if shape.natural == &p::C && soil.find(&p::C)?.is_none() { soil.get(&p::PHI).map(drop) } else { Ok(()) };
        match known.and_then(|()| Fit::new(calc, soil, shape, contents)) {
            Ok(fit) => fits.push(fit),
            Err(stop) => missing.push(stop),
        }
    }
    if fits.is_empty() {
        return Err(missing.remove(0));
    }
    for stop in missing {
        calc.caveat(Message::new("moisture-law-left-out").with("reason", stop.message().clone()));
    }
    let steps = calc.fixed(ceil(contents.w_sat / STEP)) as usize;
    for i in 0..=steps {
        let row = calc.row(CURVE);
        let w = if i < steps { row.input(&W, &Datum::method(i as f64 * STEP, ONE)) } else { row.step(&W, contents.w_sat) };
        let i_l = row.step(&I_L, (w - contents.w_p) / contents.i_p);
        for fit in &fits {
            let shape = fit.shape;
            let g = row.step(&shape.g, 1.0 - i_l * row.step(&shape.factor, (shape.bracket)(contents.w_sat, w)));
            fit.has_curve.then(|| row.step(&shape.curve, max(fit.natural * g / fit.g_natural, 0.0)));
            fit.design(w, g).map(|design| row.step(&shape.design, design));
        }
    }
    let w_cr = match soil.find(&p::W_CR)? {
        Some(given) => calc.input(&p::W_CR.quantity, &given),
        None => calc.step(&p::W_CR.quantity, contents.w_p),
    };
    let w = calc.step(&W_PARTIAL, min(1.1 * w_cr, contents.w_sat));
    for fit in fits.iter().filter(|fit| fit.shape.natural != &p::E) {
        let g = calc.step(&fit.shape.g_partial, contents.g(fit.shape, w));
        fit.design(w, g).map(|design| calc.step(&fit.shape.partial, design));
    }
    if let Some(Fit { natural, soaked: Some(soaked), .. }) = fits.iter().find(|fit| fit.shape.natural == &p::E) {
        compare_moduli(calc, soil, &p_sl, *natural, *soaked);
    }
    Ok(())
}

/// The collapse strain that the two stated moduli imply, beside the one that the checks take.
fn compare_moduli<'c>(calc: &'c Calc, soil: &Soil, p_sl: &Datum, e: Expr<'c>, e_sat: Expr<'c>) {
    let (Ok(Some(_)), Ok(law)) = (soil.find(&p::E_SAT), Law::of(calc, soil)) else { return };
    let pressures: Vec<Datum> = match &law {
        Law::Curve(points) => points[1..].iter().map(|point| point.0.clone()).collect(),
        Law::Constant(_) => [p_sl.clone()].into_iter().chain([200.0, 300.0].map(|p| Datum::method(p, KPA))).collect(),
    };
    let beta = calc.constant(&BETA, 0.8);
    for pressure in pressures {
        let row = calc.row("moduli");
        let pressure = row.input(&PRESSURE, &pressure);
        let tested = law.strain(calc, row, pressure);
        row.step(&MISFIT, row.step(&FROM_MODULI, beta * pressure * (1.0 / e_sat - 1.0 / e)) - tested);
    }
}

/// A suspect soil and its `moisture` record.
pub struct Moisture {
    pub soil: Arc<Soil>,
    pub record: Arc<Record>,
}

impl Moisture {
    pub fn new(soil: &Arc<Soil>) -> Self {
        Self { soil: soil.clone(), record: Calc::record(|calc| check(calc, soil)) }
    }

    fn take(&self, record: &Arc<Record>, shape: &Shape, quantity: &Quantity) -> Result<Datum, Stop> {
        self.soil.get(shape.natural)?;
        self.soil.find(shape.measured)?;
        record.datum(quantity.id).map_err(|stop| if record.stop.is_some() { stop } else { no_soaked_value(&self.soil, shape) })
    }

    /// The measured soaked value, or else the curve's.
    pub fn soaked(&self, shape: &Shape) -> Result<Datum, Stop> {
        self.soil.find(shape.measured)?.map_or_else(|| self.take(&self.record, shape, &shape.measured.quantity), Ok)
    }

    /// The design value at 1.1·w_cr.
    pub fn partial(&self, shape: &Shape) -> Result<Datum, Stop> {
        self.take(&self.record, shape, &shape.partial)
    }

    /// The soil with its soaked strength and its natural weight.
    pub fn weakened(&self) -> Soil {
        Soil::clone(&self.soil).with(&p::PHI, self.soaked(&FRICTION).map(Some)).with(&p::C, self.soaked(&COHESION).map(Some))
    }

    /// The natural and the saturated water content.
    pub fn range(&self) -> Result<(f64, f64), Stop> {
        Ok((self.record.datum(p::W.quantity.id)?.value, self.record.datum(p::W_SAT.quantity.id)?.value))
    }

    /// The soil at a share of the way from w to w_sat, for a sweep.
    pub fn wetted(&self, share: f64) -> Result<Soil, Stop> {
        self.record.stop.clone().map_or(Ok(()), Err)?;
        let record = Calc::trial(|calc| {
            let contents = Contents::new(calc, &self.soil)?;
            let w = contents.w + share * (contents.w_sat - contents.w);
            for fit in SHAPES.iter().filter_map(|shape| Fit::new(calc, &self.soil, shape, contents).ok()) {
                fit.design(w, contents.g(fit.shape, w)).map(|design| calc.step(&fit.shape.partial, design));
            }
            Ok(())
        });
        let mut soil = Soil::clone(&self.soil);
        for shape in SHAPES {
            soil = soil.with(shape.natural, self.take(&record, shape, &shape.partial).map(Some));
        }
        if soil.moduli.as_ref().is_ok_and(|points| !points.is_empty()) {
            let ratio = soil.get(&p::E)?.value / self.soil.get(&p::E)?.value;
            soil.moduli.iter_mut().flatten().for_each(|point| point.1 = Datum::method(point.1.value * ratio, KPA));
        }
        let (dry, wet) = (soil.get(&p::GAMMA)?, soil.get(&p::GAMMA_SAT)?);
        let gamma = Datum::method(dry.value + share * (wet.value - dry.value), p::GAMMA.quantity.unit);
        Ok(soil.with(&p::GAMMA, Ok(Some(gamma))))
    }
}

pub fn curves(record: &Record) -> Exhibits {
    let plot = |shape: &&Shape| {
        let (natural, measured) = (&shape.natural.quantity, &shape.measured.quantity);
        let mut plot = Plot::graph(Axis::of(&W), Axis::of(natural));
        let mut ends = vec![(record.value("w")?, record.value(natural.id)?)];
        ends.extend(record.value(shape.misfit.id).and(record.value("w_sat").zip(record.value(measured.id))));
        for (quantity, pen) in [(&shape.curve, Pen::Dashed), (&shape.design, Pen::Bold)] {
            plot.add_named(Mark::Line(record.points(CURVE, W.id, quantity.id), pen), Message::just(Arg::Symbol(quantity.symbol)));
        }
        plot.add_named(Mark::Points(ends, Marker::Ring), Message::new("moisture-measured"));
        Some(plot)
    };
    let figure = Figure { caption: Message::new("moisture-figure"), plots: SHAPES.iter().filter_map(plot).collect(), height: 55.0 };
    vec![("curves", Exhibit::Figure(figure))]
}
