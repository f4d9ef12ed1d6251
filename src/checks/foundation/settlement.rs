//! Settlement by layer summation: Milev & Ivanov (2022), table 7.

use std::ops::ControlFlow;

use super::actions::{Actions, N};
use super::base::{A, B, B_X, B_Y, D, GAMMA_CUSHION, H_W, SLAB_DEPTH, T, U};
use super::contact::Q_AV;
use super::{Base, Load};
use crate::calc::unit::{KPA, M, MM, MPA, ONE};
use crate::calc::{Calc, Expr, PI, Quantity, Record, Row, Stop, atan, lit, max, min, radians, sqrt, when};
use crate::figure::{Axis, Figure, Mark, Pen, Plot};
use crate::ground::sublayers::Walk;
use crate::message::{Arg, Message};
use crate::outcome::{Check, Exhibit, Exhibits};
use crate::site::sheets::{foundations, project};

pub static CHECK: Check = Check::new("settlement", "Foundation", "Milev & Ivanov (2022)");

const SIGMA_BASE: Quantity = Quantity::new("sigma_g_base", "σ_g,D", KPA, 1);
const P: Quantity = Quantity::new("p", "p", KPA, 2);
const SUBLAYER: Quantity = Quantity::new("sublayer", "h_0", M, 2);
pub(super) const RATIO: Quantity = Quantity::new("ratio", "k", ONE, 2);
pub(super) const BETA: Quantity = Quantity::new("beta", "β", ONE, 2);
const HALF_X: Quantity = Quantity::new("a", "a", M, 2);
const HALF_Y: Quantity = Quantity::new("b_0", "b_0", M, 2);
const Z: Quantity = Quantity::new("z", "z_i", M, 2);
const R: Quantity = Quantity::new("R", "R_i", M, 1);
const ALPHA: Quantity = Quantity::new("alpha", "α_i", ONE, 3);
pub(super) const SIGMA_Z: Quantity = Quantity::new("sigma_z", "σ_z,i", KPA, 1);
const CUTOFF: Quantity = Quantity::new("sigma_limit", "σ_lim,i", KPA, 1);
pub(super) const MEAN: Quantity = Quantity::new("sigma_mean", "σ_m,i", KPA, 1);
pub(super) const E: Quantity = Quantity::new("E", "E_i", MPA, 1);
pub(super) const S_I: Quantity = Quantity::new("s", "s_i", MM, 2);
const S: Quantity = Quantity::new("s", "s", MM, 1);
const H_C: Quantity = Quantity::new("H_c", "H_c", M, 2);
const E_CUSHION: Quantity = Quantity::new("E_cushion", "E_c", MPA, 0);
pub(super) const S_TOTAL: Quantity = Quantity::new("s_total", "s_tot", MM, 0);
pub(super) const LIMIT: Quantity = Quantity::new("s_limit", "s_lim", MM, 0);

const SUBLAYERS: &str = "sublayers";
pub(super) const LATERAL_STRAIN: f64 = 0.8;

/// The pressure that settles the ground, and the walk down from the base.
pub struct Loaded<'c> {
    pub q_av: Expr<'c>,
    pub p: Expr<'c>,
    pub walk: Walk<'c>,
}

pub fn loaded<'c>(calc: &'c Calc, base: &Base, load: &Load) -> Result<Loaded<'c>, Stop> {
    let (footing, profile) = (&base.footing, &base.footing.profile);
    let (area, b, depth) = (base.take(calc, &A)?, base.take(calc, &B)?, base.take(calc, &D)?);
    let water = profile.water()?.map(|water| calc.input(&H_W, &water));
    let u = water.map(|water| Ok(calc.step(&U, profile.gamma_w(calc)? * max(depth - water, 0.0)))).transpose()?;
    let actions = Actions::new(calc, base, load, 1.0)?;
    let n = calc.step(&N, u.map_or(actions.total, |u| actions.total - u * area));
    calc.ensure(n.above(0.0), "no-compression")?;
    let q_av = calc.step(&Q_AV, n / area);

    let buoyancy = footing.project.choice(&project::BUOYANCY)? == "yes";
    if !buoyancy {
        calc.warn(Message::new("buoyancy-ignored"), footing.project.cell(&project::BUOYANCY));
    }
    let mut stress = profile.total_stress(calc, "above", base.take(calc, &SLAB_DEPTH)?, water)?;
    if let Some(cushion) = &footing.cushion {
        stress = stress + calc.input(&GAMMA_CUSHION, &cushion.unit_weight.clone()?) * base.take(calc, &T)?;
    }
    let stress = calc.step(&SIGMA_BASE, u.filter(|_| buoyancy).map_or(stress, |u| stress - u));
    let p = calc.step(&P, when(b.at_least(lit(10.0, M)), q_av, max(q_av - stress, 0.0)));
    let sublayer = match footing.row.given(&foundations::SUBLAYER)? {
        Some(given) => calc.input(&SUBLAYER, &given),
        None => calc.step(&SUBLAYER, min(0.2 * b, lit(1.0, M))),
    };
    Ok(Loaded { q_av, p, walk: Walk { tables: ("strata", SUBLAYERS), from: depth, to: None, stress, sublayer, water, buoyancy } })
}

/// Boussinesq's stress under the middle of the base.
pub struct Spread<'c> {
    a: Expr<'c>,
    /// `None` for a strip.
    b: Option<Expr<'c>>,
    as_published: bool,
}

impl<'c> Spread<'c> {
    pub fn new(calc: &'c Calc, base: &Base) -> Result<Self, Stop> {
        let settings = &base.footing.project;
        let a = calc.step(&HALF_X, base.take(calc, &B_X)? / 2.0);
        let b = (!base.is_strip()).then(|| Ok(calc.step(&HALF_Y, base.take(calc, &B_Y)? / 2.0))).transpose()?;
        let as_published = settings.choice(&project::STRESS_DISTRIBUTION)? == "Milev-Ivanov";
        if as_published {
            calc.warn(Message::new("stress-as-published"), settings.cell(&project::STRESS_DISTRIBUTION));
        }
        Ok(Self { a, b, as_published })
    }

    /// Writes `R`, `alpha` and `sigma_z` into a row, at `z` below the base.
    pub fn stress(&self, row: Row<'c>, p: Expr<'c>, z: Expr<'c>) -> Expr<'c> {
        let a = self.a;
        let sum = match self.b {
            None => radians(atan(a / z)) + a * z / (a.powi(2) + z.powi(2)),
            Some(b) => {
                let r = row.step(&R, sqrt(a.powi(2) + b.powi(2) + z.powi(2)));
                let tail = if self.as_published {
                    a * b * r * z / (a.powi(2) * b.powi(2) + r.powi(2) * z.powi(2))
                } else {
                    a * b * z / r * (1.0 / (a.powi(2) + z.powi(2)) + 1.0 / (b.powi(2) + z.powi(2)))
                };
                radians(atan(a * b / (r * z))) + tail
            }
        };
        row.step(&SIGMA_Z, 4.0 * row.step(&ALPHA, sum / (2.0 * p.constant(PI))) * p)
    }
}

pub fn check(calc: &Calc, base: &Base, load: &Load) -> Result<(), Stop> {
    let footing = &base.footing;
    let Loaded { q_av, p, walk } = loaded(calc, base, load)?;
    let spread = Spread::new(calc, base)?;
    let (ratio, beta) = (calc.input(&RATIO, &footing.project.number(&project::DEPTH_RATIO)?), calc.constant(&BETA, LATERAL_STRAIN));

    // σz falls and σg rises with depth, so only the last sublayer in and the first one out need a guard.
    let (mut settlements, mut thicknesses, mut last_in) = (Vec::new(), Vec::new(), None);
    walk.run(calc, &footing.profile, |layer| {
        let row = layer.row;
        let sigma_z = spread.stress(row, p, row.step(&Z, layer.depth - walk.from));
        let counts = sigma_z.at_least(row.step(&CUTOFF, ratio * layer.sigma_g));
        if !counts.peek() {
            calc.decide(counts);
            row.move_to("cutoff");
            return Ok(ControlFlow::Break(()));
        }
        last_in = Some(counts);
        let e = layer.soil.modulus(calc, row, &E, row.step(&MEAN, layer.sigma_g + sigma_z / 2.0))?;
        settlements.push(row.step(&S_I, beta * layer.h * sigma_z / e));
        thicknesses.push(layer.h);
        Ok(ControlFlow::Continue(()))
    })?;
    last_in.map(|counts| calc.decide(counts));
    calc.step(&H_C, calc.sum(thicknesses));
    let total = with_cushion(calc, base, q_av, calc.step(&S, calc.sum(settlements)))?;
    calc.require("s_total", calc.step(&S_TOTAL, total), calc.input(&LIMIT, &footing.row.number(&foundations::SETTLEMENT_LIMIT)?));
    Ok(())
}

/// The ground's settlement, and the compression of a cushion that has a modulus.
pub(super) fn with_cushion<'c>(calc: &'c Calc, base: &Base, q_av: Expr<'c>, ground: Expr<'c>) -> Result<Expr<'c>, Stop> {
    let Some(cushion) = &base.footing.cushion else { return Ok(ground) };
    let Some(modulus) = cushion.modulus.clone()? else {
        calc.remark(Message::new("cushion-rigid"));
        return Ok(ground);
    };
    Ok(ground + q_av * base.take(calc, &T)? / calc.input(&E_CUSHION, &modulus))
}

/// The added and the ground's own stress with depth.
pub fn diagram(record: &Record) -> Exhibits {
    let (Some(p), Some(own), Some(h_c)) = (record.value(P.id), record.value(SIGMA_BASE.id), record.value(H_C.id)) else {
        return Vec::new();
    };
    let down = Axis { reversed: true, ..Axis::new("axis-below-base", M) };
    let mut plot = Plot::graph(Axis::new("axis-stress", KPA), down);
    let ratio = record.value(RATIO.id).unwrap_or_default();
    let curves =
        [("sigma_z", "σ_z", p, Pen::Bold), ("sigma_g", "σ_g", own, Pen::Solid), ("sigma_limit", "k·σ_g", ratio * own, Pen::Dashed)];
    let mut widest: f64 = 0.0;
    for (id, symbol, at_base, pen) in curves {
        let points = [vec![(at_base, 0.0)], record.points(SUBLAYERS, id, Z.id), record.points("cutoff", id, Z.id)].concat();
        widest = points.iter().fold(widest, |widest, point| widest.max(point.0));
        plot.add_named(Mark::Line(points, pen), Message::just(Arg::Symbol(symbol)));
    }
    plot.add_named(
        Mark::Line(vec![(0.0, h_c), (widest, h_c)], Pen::DashDot),
        Message::new("compressible-depth").with("depth", H_C.arg(h_c)),
    );
    vec![("stresses", Exhibit::Figure(Figure::new(Message::new("figure-stresses"), 75.0, plot)))]
}
