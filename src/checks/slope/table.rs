//! The slice table. The kernel gives each slice's geometry; its forces are formulas of the soils' values.

use super::critical::Cut;
use super::kernel::{Run, Slices, Strip};
use super::model::Slope;
use crate::calc::unit::{DEG, KN_M, KN_M3, KPA, M, ONE};
use crate::calc::{Calc, Datum, Expr, Quantity, Row, Stop, cos, lit, max, sin, tan};
use crate::ground::GAMMA_W;
use crate::site::properties as p;
use crate::site::sheets::{project, slopes};

pub const SEISMIC: Quantity = Quantity::new("k_h", "k_h", ONE, 3);
const INTERSLICE: Quantity = Quantity::new("beta", "β", DEG, 1);
const HEIGHT: Quantity = Quantity::new("height", "H_s", M, 2);
const ANGLE: Quantity = Quantity::new("angle", "α_s", DEG, 1);
const LOAD: [Quantity; 3] = [Quantity::new("from", "x_1", M, 2), Quantity::new("to", "x_2", M, 2), Quantity::new("q", "q", KPA, 1)];

const NUMBER: Quantity = Quantity::new("slice", "i", ONE, 0);
const THICKNESS: Quantity = Quantity::new("h", "h_j", M, 2);
const UNIT_WEIGHT: Quantity = Quantity::new("gamma", "γ_j", KN_M3, 2);
const SHARE: Quantity = Quantity::new("stress", "Δσ_j", KPA, 1);

pub const X: Quantity = Quantity::new("x", "x", M, 2);
const WIDTH: Quantity = Quantity::new("b", "b", M, 2);
const ALPHA: Quantity = Quantity::new("alpha", "α", DEG, 1);
const CHORD: Quantity = Quantity::new("alpha_mean", "α_m", DEG, 1);
const LENGTH: Quantity = Quantity::new("l", "l", M, 2);
const SIGMA: Quantity = Quantity::new("sigma", "σ", KPA, 1);
const POND: Quantity = Quantity::new("h_pond", "h_p", M, 2);
const RISE: Quantity = Quantity::new("rise", "Δy", M, 2);
const WEIGHT: Quantity = Quantity::new("W", "W", KN_M, 1);
const QUAKE: Quantity = Quantity::new("K", "K", KN_M, 1);
const THRUST: Quantity = Quantity::new("P", "P", KN_M, 1);
const CRACK: Quantity = Quantity::new("V", "V", KN_M, 1);
const CRACK_DEPTH: Quantity = Quantity::new("z_crack", "z_c", M, 2);
const ARMS: [Quantity; 3] = [Quantity::new("e_K", "e_K", M, 2), Quantity::new("e_P", "e_P", M, 2), Quantity::new("e_V", "e_V", M, 2)];
const HEAD: Quantity = Quantity::new("h_water", "h_w", M, 2);
const PORE: Quantity = Quantity::new("u", "u", KPA, 1);
const DRIVING: Quantity = Quantity::new("H", "H", KN_M, 1);
const RESISTING: Quantity = Quantity::new("T", "T", KN_M, 1);
const TURNING: Quantity = Quantity::new("H_M", "H_M", KN_M, 1);

struct SoilTerms<'c> {
    gamma: Option<Expr<'c>>,
    gamma_sat: Option<Expr<'c>>,
    phi: Expr<'c>,
    cohesion: Expr<'c>,
    r_u: Option<Expr<'c>>,
}

/// What every surface of a slope draws on.
pub struct Inputs<'c> {
    calc: &'c Calc,
    pub required: Expr<'c>,
    seismic: Option<Expr<'c>>,
    gamma_w: Datum,
    interslice: Option<Expr<'c>>,
    soils: Vec<SoilTerms<'c>>,
    pressures: Vec<Expr<'c>>,
}

/// One row of the table, for the methods to sum.
#[derive(Clone, Copy)]
pub struct Slice<'c> {
    /// Of its lower side, in the user's coordinates.
    pub x: Expr<'c>,
    pub b: Expr<'c>,
    pub alpha: Expr<'c>,
    pub weight: Expr<'c>,
    /// The horizontal forces toward the toe.
    pub push: Option<Expr<'c>>,
    pub u: Option<Expr<'c>>,
    pub phi: Expr<'c>,
    pub c: Expr<'c>,
    /// On its lower side.
    pub beta: Expr<'c>,
    pub driving: Expr<'c>,
    pub resisting: Expr<'c>,
    /// The driving moment over the radius.
    pub turning: Expr<'c>,
}

/// Where a slice stands: its strip, the cell that its base lies in, and the middle of its base.
struct Place<'a> {
    index: usize,
    strip: &'a Strip,
    cell: usize,
    x: f64,
    y: f64,
}

/// A length or an angle from the kernel, rid of the noise that would print as 10⁻¹⁴ where two slices share a plane.
fn measured<'c>(row: Row<'c>, quantity: &'static Quantity, value: f64) -> Expr<'c> {
    row.input(quantity, &Datum::method((value * 1e9).round() / 1e9, quantity.unit))
}

fn plus<'c>(first: Expr<'c>, rest: impl IntoIterator<Item = Option<Expr<'c>>>) -> Expr<'c> {
    rest.into_iter().flatten().fold(first, |sum, term| sum + term)
}

fn minus<'c>(first: Expr<'c>, rest: impl IntoIterator<Item = Option<Expr<'c>>>) -> Expr<'c> {
    rest.into_iter().flatten().fold(first, |sum, term| sum - term)
}

impl<'c> Inputs<'c> {
    pub fn new(calc: &'c Calc, slope: &Slope, seismic: Expr<'c>, required: Expr<'c>) -> Result<Self, Stop> {
        for (quantity, column) in [(&HEIGHT, &slopes::HEIGHT), (&ANGLE, &slopes::ANGLE)].into_iter().filter(|_| slope.is_simple) {
            calc.input(quantity, &slope.row.number(column)?);
        }
        let mut soils = Vec::new();
        for (soil, values) in slope.soils.iter().zip(slope.properties()?) {
            let row = calc.row("soils").label(&soil.name);
            soils.push(SoilTerms {
                gamma: values.gamma.ok().map(|gamma| row.input(&p::GAMMA.quantity, &gamma)),
                gamma_sat: slope.water.is_some().then(|| row.input(&p::GAMMA_SAT.quantity, &values.gamma_sat)),
                phi: row.input(&p::PHI.quantity, &values.phi),
                cohesion: row.input(&p::C.quantity, &values.cohesion),
                r_u: values.r_u.map(|r_u| row.input(&p::R_U.quantity, &r_u)),
            });
        }
        let pressure = |load: &[Datum; 3]| {
            let row = calc.row("loads");
            [0, 1, 2].map(|index| row.input(&LOAD[index], &load[index]))[2]
        };
        Ok(Self {
            calc,
            required,
            seismic: Some(seismic).filter(|seismic| seismic.peek() > 0.0),
            gamma_w: slope.project.number(&project::GAMMA_W)?,
            interslice: slope.row.given(&slopes::INTERSLICE)?.map(|beta| calc.input(&INTERSLICE, &beta)),
            soils,
            pressures: slope.loads.iter().map(pressure).collect(),
        })
    }

    fn gamma_w(&self) -> Expr<'c> {
        self.calc.input(&GAMMA_W, &self.gamma_w)
    }

    /// The weight of the soils above the middle of a base, each in a row of its own, and the level of their centroid.
    fn overburden(&self, table: &'static str, place: &Place<'_>) -> (Expr<'c>, f64) {
        let (cells, mut shares, mut moment) = (&place.strip.cells[..=place.cell], Vec::new(), 0.0);
        for (index, cell) in cells.iter().enumerate() {
            let (top, bottom) = (cell.top.at(place.x), cells.get(index + 1).map_or(place.y, |next| next.top.at(place.x)));
            let soil = &self.soils[cell.material];
            let Some(gamma) = (if cell.is_wet { soil.gamma_sat } else { soil.gamma }) else { continue };
            let row = self.calc.row(table);
            measured(row, &NUMBER, (place.index + 1) as f64);
            let share = row.step(&SHARE, row.step(&UNIT_WEIGHT, gamma) * measured(row, &THICKNESS, top - bottom));
            moment += share.peek() * top.midpoint(bottom);
            shares.push(share);
        }
        let stress = self.calc.sum(shares);
        (stress, if stress.peek() > 0.0 { moment / stress.peek() } else { place.y })
    }

    /// Writes a surface's slices into the first table, and the soils above each into the second.
    pub fn tabulate(&self, tables: [&'static str; 2], cut: &Cut, slices: &Slices, radius: Option<Expr<'c>>) -> Vec<Slice<'c>> {
        let (calc, section, model) = (self.calc, &*cut.section, &cut.section.model);
        let is_ponded = slices.runs.iter().any(|run| section.strips[run.strip].pond.y > 0.0);
        let has_pores = model.water.is_some() || self.soils.iter().any(|soil| soil.r_u.is_some());
        let slice = |run: &Run, index: usize| {
            let (strip, width) = (&section.strips[run.strip], slices.x[index + 1] - slices.x[index]);
            let (x, y) = (slices.x[index].midpoint(slices.x[index + 1]), slices.y[index].midpoint(slices.y[index + 1]));
            let (stress, centroid) = self.overburden(tables[1], &Place { index, strip, cell: run.cell, x, y });
            let (row, soil) = (calc.row(tables[0]), &self.soils[strip.cells[run.cell].material]);
            let (side, b) = (measured(row, &X, section.direction * slices.x[index + 1]), measured(row, &WIDTH, width));
            let alpha = measured(row, &ALPHA, slices.sin[index].atan2(slices.cos[index]).to_degrees());
            let (l, sigma) = (row.step(&LENGTH, b / cos(alpha)), row.step(&SIGMA, stress));
            let loads =
                self.pressures.iter().zip(&model.loads).filter(|(_, load)| load.covers(strip.ground.x)).map(|(pressure, _)| *pressure);
            let q = (!self.pressures.is_empty()).then(|| row.step(&LOAD[2], calc.sum(loads)));
            let pond = is_ponded.then(|| self.gamma_w() * measured(row, &POND, strip.pond.at(x)));
            let weight = row.step(&WEIGHT, plus(sigma, [q, pond]) * b);

            let (rise, depth) = (strip.ground.slope * width, strip.pond.at(x));
            let quake = self.seismic.map(|k_h| row.step(&QUAKE, k_h * sigma * b));
            let thrust = pond.map(|pond| row.step(&THRUST, pond * measured(row, &RISE, rise)));
            let crack = (index == 0 && cut.surface.crack > 0.0).then(|| {
                let (z, over) = (measured(row, &CRACK_DEPTH, cut.surface.crack), strip.pond.at(slices.x[0]));
                let head = plus(z / 2.0, [(over > 0.0).then(|| calc.number(lit(over, M)))]);
                row.step(&CRACK, self.gamma_w() * z * head)
            });
            let u = has_pores.then(|| match (soil.r_u, &model.water) {
                (Some(r_u), _) => row.step(&PORE, r_u * plus(sigma, [pond])),
                (None, Some(water)) => row.step(&PORE, self.gamma_w() * measured(row, &HEAD, (water.at(x) - y).max(0.0))),
                (None, None) => row.step(&PORE, 0.0),
            });
            let (phi, c) = (row.step(&p::PHI.quantity, soil.phi), row.step(&p::C.quantity, soil.cohesion));
            let total = |forces: &[Option<Expr<'c>>]| forces.iter().flatten().copied().reduce(|sum, force| sum + force);
            let (own, push) = (total(&[quake, thrust]), total(&[quake, thrust, crack]));
            let driving = row.step(&DRIVING, plus(weight * sin(alpha), [push.map(|push| push * cos(alpha))]));
            let normal = max(minus(weight * cos(alpha), [own.map(|own| own * sin(alpha)), u.map(|u| u * l)]), 0.0);
            // The crack's water pushes the whole mass, so the friction that it takes away follows the mean inclination, and is
            // not limited to the first slice's. On a plane this is the wedge's V·sin α·tan φ.
            let relief = crack.map(|crack| crack * cos(alpha) * tan(measured(row, &CHORD, slices.inclination().to_degrees())) * tan(phi));
            let resisting = row.step(&RESISTING, minus(normal * tan(phi) + c * l, [relief]));

            let turning = cut.surface.circle().zip(radius).map_or(driving, |(circle, radius)| {
                let offset = if depth > 0.0 { strip.pond.slope * width * rise / (12.0 * depth) } else { 0.0 };
                let forces = [quake, thrust, crack].into_iter().zip([centroid, strip.ground.at(x) + offset, slices.crack.1]).zip(&ARMS);
                let moments = forces.map(|((force, level), arm)| Some(force? * measured(row, arm, circle.y - level))).collect::<Vec<_>>();
                row.step(&TURNING, plus(weight * sin(alpha), [total(&moments).map(|moment| moment / radius)]))
            });
            let beta = match self.interslice {
                Some(beta) => row.step(&INTERSLICE, beta),
                None => measured(row, &INTERSLICE, slices.interslice(section, run, index).atan().to_degrees()),
            };
            Slice { x: side, b, alpha, weight, push, u, phi, c, beta, driving, resisting, turning }
        };
        slices.runs.iter().flat_map(|run| run.slices.clone().map(move |index| (run, index))).map(|(run, index)| slice(run, index)).collect()
    }
}

impl<'c> Slice<'c> {
    /// The numerator that Bishop and Janbu share.
    pub fn strength(&self) -> Expr<'c> {
        self.c * self.b + self.u.map_or(self.weight, |u| max(self.weight - u * self.b, 0.0)) * tan(self.phi)
    }

    pub fn horizontal(&self) -> Expr<'c> {
        plus(self.weight * tan(self.alpha), [self.push])
    }
}
