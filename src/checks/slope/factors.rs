//! The seven methods, as formulas of the slice table. One that has no answer on a surface writes nothing.

use super::critical::Cut;
use super::kernel::{LEAST_M_ALPHA, Slices};
use super::table::{Inputs, Slice, X};
use crate::calc::unit::{DEG, KN_M, M, ONE};
use crate::calc::{Calc, Expr, Quantity, Row, abs, cos, max, sin, tan};
use crate::message::Message;

pub static FELLENIUS: Quantity = Quantity::new("F_fellenius", "F_F", ONE, 3);
pub static BISHOP: Quantity = Quantity::new("F_bishop", "F_B", ONE, 3);
pub static JANBU: Quantity = Quantity::new("F_janbu", "F_J", ONE, 3);
pub static SPENCER: Quantity = Quantity::new("F_spencer", "F_S", ONE, 3);
pub static MASLOV: Quantity = Quantity::new("F_maslov", "F_M", ONE, 3).by("Bozhinova-Popova (56)");
pub static SHAKHUNYANTS: Quantity = Quantity::new("F_shakhunyants", "F_Sh", ONE, 3).by("Bozhinova-Popova (54)");
pub static ENERGY: Quantity = Quantity::new("F_energy", "F_E", ONE, 3).by("Bozhinova-Popova (67)");
pub static CORRECTED: Quantity = Quantity::new("F_janbu_corrected", "F_J,c", ONE, 3);
/// The first that applies to a surface is the one that names it.
pub static ALL: [&Quantity; 7] = [&BISHOP, &SPENCER, &FELLENIUS, &JANBU, &MASLOV, &SHAKHUNYANTS, &ENERGY];
pub static OF_CIRCLES: [&Quantity; 2] = [&BISHOP, &FELLENIUS];

/// The centre, the radius and the number of slices: of the main surface, of Spencer's circle and of the energy method's.
macro_rules! surface {
    ($suffix:literal, $index:literal) => {
        [
            Quantity::new(concat!("x_c", $suffix), concat!("x_c", $index), M, 2),
            Quantity::new(concat!("y_c", $suffix), concat!("y_c", $index), M, 2),
            Quantity::new(concat!("R", $suffix), concat!("R_c", $index), M, 2),
            Quantity::new(concat!("n", $suffix), concat!("n_s", $index), ONE, 0),
        ]
    };
}
pub static SURFACES: [[Quantity; 4]; 3] = [surface!("", ""), surface!("_spencer", ",S"), surface!("_energy", ",E")];

const BISHOP_ROOT: Quantity = Quantity::new("root_bishop", "F_B,0", ONE, 3);
const M_BISHOP: Quantity = Quantity::new("m_alpha", "m_B", ONE, 3);
const T_BISHOP: Quantity = Quantity::new("T_bishop", "T_B", KN_M, 1);
const JANBU_ROOT: Quantity = Quantity::new("root_janbu", "F_J,0", ONE, 3);
const M_JANBU: Quantity = Quantity::new("m_janbu", "m_J", ONE, 3);
const T_JANBU: Quantity = Quantity::new("T_janbu", "T_J", KN_M, 1);
const H_JANBU: Quantity = Quantity::new("H_janbu", "H_J", KN_M, 1);
const DEPTH_RATIO: Quantity = Quantity::new("depth_ratio", "d/L", ONE, 3);
const SOIL_TYPE: Quantity = Quantity::new("b_1", "b_1", ONE, 2);
const CORRECTION: Quantity = Quantity::new("f_0", "f_0", ONE, 3);
const THETA: Quantity = Quantity::new("theta", "θ", DEG, 1);
const W_MASLOV: Quantity = Quantity::new("w", "w", ONE, 3);
const T_MASLOV: Quantity = Quantity::new("T_maslov", "T_w", KN_M, 1);
const H_MASLOV: Quantity = Quantity::new("H_maslov", "H_w", KN_M, 1);

const BETA_ABOVE: Quantity = Quantity::new("beta_above", "β_up", DEG, 1);
const W_THRUST: Quantity = Quantity::new("w_thrust", "w_β", ONE, 3);
const PSI: Quantity = Quantity::new("psi", "ψ", ONE, 3);
const LAMBDA_ABOVE: Quantity = Quantity::new("lambda_above", "λ_up", ONE, 3);
const LAMBDA: Quantity = Quantity::new("lambda", "λ", ONE, 3);
const T_THRUST: Quantity = Quantity::new("T_thrust", "T_β", KN_M, 1);
const H_THRUST: Quantity = Quantity::new("H_thrust", "H_β", KN_M, 1);
const E_ABOVE: Quantity = Quantity::new("E_above", "E_up", KN_M, 1);
pub const THRUST: Quantity = Quantity::new("E", "E", KN_M, 1).by("Bozhinova-Popova (54)");
const TOE_THRUST: Quantity = Quantity::new("E_toe", "E_n", KN_M, 1);

const ALPHA_BELOW: Quantity = Quantity::new("alpha_below", "α_down", DEG, 1);
const S_ABOVE: Quantity = Quantity::new("S_above", "S_up", KN_M, 1);
const EXCESS: Quantity = Quantity::new("S", "S", KN_M, 1).by("Bozhinova-Popova (64)");
const SHEARING: Quantity = Quantity::new("A_sides", "A_β", KN_M, 2).by("Bozhinova-Popova (63)");
const PASSIVE: Quantity = Quantity::new("A_passive", "A_p", KN_M, 1);
const ACTIVE: Quantity = Quantity::new("A_active", "A_a", KN_M, 1);

const BISHOP_EQUATION: &str = "F = \\sum T_B(F) \\,/\\, \\sum H_M";
const JANBU_EQUATION: &str = "F = \\sum T_J(F) \\,/\\, \\sum H_J";
const SPENCER_EQUATION: &str = "Q = \\frac{F H - T}{F \\cos(α - θ) + \\sin(α - θ) \\tan φ},\\quad \\sum Q = 0,\\quad \\sum M = 0";
/// Spencer's first angles to try, as shares of the surface's mean inclination.
const STARTS: [f64; 6] = [0.7, 1.0, 0.35, 1.3, 0.1, -0.3];

/// The methods that gave a factor.
pub type Factors<'c> = Vec<(&'static Quantity, Expr<'c>)>;

pub fn name(method: &Quantity) -> Message {
    Message::new(match method.id {
        "F_bishop" => "slope-bishop",
        "F_spencer" => "slope-spencer",
        "F_fellenius" => "slope-fellenius",
        "F_janbu" => "slope-janbu",
        "F_janbu_corrected" => "slope-janbu-corrected",
        "F_maslov" => "slope-maslov",
        "F_shakhunyants" => "slope-shakhunyants",
        _ => "slope-energy",
    })
}

/// Whether Spencer's method has an answer on Bishop's circle. If not, its own minimum is only that of the circles it can solve.
pub fn spencer_solves(bishop: &Cut) -> bool {
    let mut slices = bishop.slices(super::COUNTS[1]);
    slices.is_frictionless() || slices.spencer(bishop.factor, &STARTS).is_some()
}

/// The methods at work on one surface.
struct Working<'c, 'a> {
    calc: &'c Calc,
    cut: &'a Cut,
    numbers: Slices,
    slices: Vec<Slice<'c>>,
    /// The rows of the table that Bishop, Janbu and Maslov share.
    terms: Vec<Row<'c>>,
}

/// Works some methods on a surface. Spencer's or the energy method alone is on its own critical circle.
pub fn on<'c>(calc: &'c Calc, inputs: &Inputs<'c>, cut: &Cut, count: usize, methods: &[&'static Quantity]) -> Factors<'c> {
    let numbers = cut.slices(count);
    let (ids, tables) = match methods {
        [] => return Vec::new(),
        [only] if cut.is_searched && **only == SPENCER => (&SURFACES[1], None),
        [only] if cut.is_searched && **only == ENERGY => (&SURFACES[2], Some(["energy_slices", "energy_soils"])),
        _ => (&SURFACES[0], Some(["slices", "slice_soils"])),
    };
    let radius = cut.surface.circle().map(|circle| {
        calc.solved(&ids[0], cut.section.direction * circle.x, "");
        calc.solved(&ids[1], circle.y, "");
        calc.solved(&ids[2], circle.radius, "")
    });
    calc.solved(&ids[3], numbers.count as f64, "");
    let slices = tables.map_or_else(Vec::new, |tables| inputs.tabulate(tables, cut, &numbers, radius));
    let mut working = Working { calc, cut, numbers, slices, terms: Vec::new() };
    let work = |&method: &&'static Quantity| {
        let factor = match method.id {
            "F_bishop" => working.bishop(),
            "F_spencer" => working.spencer(),
            "F_fellenius" => working.ratio(method, working.slices.iter().map(|slice| (slice.resisting, slice.turning)).collect()),
            "F_janbu" => working.janbu(),
            "F_maslov" => working.maslov(),
            "F_shakhunyants" => working.shakhunyants(inputs.required),
            _ => working.energy(),
        };
        Some((method, factor?))
    };
    methods.iter().filter_map(work).collect()
}

impl<'c> Working<'c, '_> {
    /// The sum of what resists over the sum of what drives, if anything does.
    fn ratio(&self, method: &'static Quantity, terms: Vec<(Expr<'c>, Expr<'c>)>) -> Option<Expr<'c>> {
        let (resisting, driving) = (self.calc.sum(terms.iter().map(|term| term.0)), self.calc.sum(terms.iter().map(|term| term.1)));
        (driving.peek() > 0.0 && resisting.peek() >= 0.0).then(|| self.calc.step(method, resisting / driving))
    }

    fn each_term(&mut self, term: impl Fn(Row<'c>, &Slice<'c>) -> (Expr<'c>, Expr<'c>)) -> Vec<(Expr<'c>, Expr<'c>)> {
        self.terms.resize_with(self.slices.len(), || self.calc.row("terms"));
        self.terms.iter().zip(&self.slices).map(|(row, slice)| term(*row, slice)).collect()
    }

    /// A search rejects such a surface, so only a given one gets the warning.
    fn warn_of_toe(&self, method: &Quantity, factor: f64, angle: f64) {
        let least = self.numbers.least_m_alpha(factor, angle);
        if least < LEAST_M_ALPHA && !self.cut.is_searched {
            self.calc.warn(Message::new("slope-steep-toe").with("method", name(method)).number("value", least, ONE, 2), []);
        }
    }

    fn bishop(&mut self) -> Option<Expr<'c>> {
        let root = self.numbers.bishop(self.cut.surface.circle()?).filter(|&root| root > 0.0)?;
        self.warn_of_toe(&BISHOP, root, 0.0);
        let root = self.calc.solved(&BISHOP_ROOT, root, BISHOP_EQUATION);
        let terms = self.each_term(|row, slice| {
            let m_alpha = row.step(&M_BISHOP, cos(slice.alpha) + sin(slice.alpha) * tan(slice.phi) / root);
            (row.step(&T_BISHOP, slice.strength() / m_alpha), slice.turning)
        });
        self.ratio(&BISHOP, terms)
    }

    fn janbu(&mut self) -> Option<Expr<'c>> {
        let calc = self.calc;
        let root = calc.solved(&JANBU_ROOT, self.numbers.janbu().filter(|&root| root > 0.0)?, JANBU_EQUATION);
        let terms = self.each_term(|row, slice| {
            let m_alpha = row.step(&M_JANBU, cos(slice.alpha) + sin(slice.alpha) * tan(slice.phi) / root);
            (row.step(&T_JANBU, slice.strength() / (m_alpha * cos(slice.alpha))), row.step(&H_JANBU, slice.horizontal()))
        });
        let factor = self.ratio(&JANBU, terms)?;
        let lacks = |property: fn(&Slice<'c>) -> Expr<'c>| self.slices.iter().all(|slice| property(slice).peek() == 0.0);
        let soil_type = match (lacks(|slice| slice.phi), lacks(|slice| slice.c)) {
            (true, _) => 0.69,
            (_, true) => 0.31,
            _ => 0.5,
        };
        let (b_1, ratio) = (calc.solved(&SOIL_TYPE, soil_type, ""), calc.solved(&DEPTH_RATIO, self.depth_ratio(), ""));
        calc.step(&CORRECTED, calc.step(&CORRECTION, 1.0 + b_1 * (ratio - 1.4 * ratio.powi(2))) * factor);
        Some(factor)
    }

    /// The surface's greatest depth under its chord, over the chord's length.
    fn depth_ratio(&self) -> f64 {
        let (x, y, n) = (&self.numbers.x, &self.numbers.y, self.numbers.count);
        let (run, rise) = (x[n] - x[0], y[n] - y[0]);
        (0..n).map(|i| (x[i] - x[0]) * rise - (y[i] - y[0]) * run).fold(0.0, f64::max) / (run * run + rise * rise)
    }

    fn spencer(&mut self) -> Option<Expr<'c>> {
        let (guess, needs_no_angle) = match self.cut.surface.circle() {
            Some(circle) => (self.numbers.bishop(circle)?, self.numbers.is_frictionless()),
            None => (self.numbers.janbu()?, self.numbers.is_wedge()),
        };
        let Some((factor, angle)) = self.numbers.spencer(guess, &STARTS) else {
            needs_no_angle.then(|| self.calc.remark(Message::new("slope-spencer-no-angle")))?;
            return Some(self.calc.solved(&SPENCER, guess, ""));
        };
        self.warn_of_toe(&SPENCER, factor, angle);
        self.calc.solved(&THETA, angle.to_degrees(), "");
        Some(self.calc.solved(&SPENCER, factor, SPENCER_EQUATION))
    }

    fn maslov(&mut self) -> Option<Expr<'c>> {
        self.slices.iter().all(|slice| slice.alpha.peek() - slice.phi.peek() > -90.0).then_some(())?;
        let terms = self.each_term(|row, slice| {
            let w = row.step(&W_MASLOV, cos(slice.phi) / cos(slice.alpha - slice.phi));
            (row.step(&T_MASLOV, slice.resisting * w), row.step(&H_MASLOV, slice.driving * w))
        });
        self.ratio(&MASLOV, terms)
    }

    /// The thrust is linear in the factor, so the one that leaves none at the toe is a ratio of sums. Nothing bears on the
    /// last slice's lower side, so that takes the friction of its upper one.
    fn shakhunyants(&self, required: Expr<'c>) -> Option<Expr<'c>> {
        let (calc, slices) = (self.calc, &self.slices);
        let sides = |i: usize| [i.saturating_sub(1), i.min(slices.len().saturating_sub(2))].map(|side| slices[side].beta);
        let can_bear = |i: usize| sides(i).iter().all(|beta| slices[i].alpha.peek() - beta.peek() - slices[i].phi.peek() > -90.0);
        (0..slices.len()).all(can_bear).then_some(())?;
        let (mut lambda, mut thrust, mut terms) = (calc.number(1.0), calc.number(0.0), Vec::new());
        for (i, &Slice { x, alpha, phi, driving, resisting, .. }) in slices.iter().enumerate() {
            let (row, [above, below]) = (calc.row("thrust"), sides(i));
            row.step(&X, x);
            let w = row.step(&W_THRUST, cos(phi) / cos(alpha - below - phi));
            let psi = row.step(&PSI, cos(alpha - row.step(&BETA_ABOVE, above) - phi) / cos(alpha - below - phi));
            lambda = row.step(&LAMBDA, psi * row.step(&LAMBDA_ABOVE, lambda));
            terms.push((row.step(&T_THRUST, resisting * w / lambda), row.step(&H_THRUST, driving * w / lambda)));
            thrust = row.step(&THRUST, (required * driving - resisting) * w + psi * row.step(&E_ABOVE, thrust));
        }
        calc.step(&TOE_THRUST, thrust);
        self.ratio(&SHAKHUNYANTS, terms)
    }

    fn energy(&self) -> Option<Expr<'c>> {
        let calc = self.calc;
        let (mut excess, mut terms) = (calc.number(0.0), Vec::new());
        for (i, &Slice { alpha, beta, driving, resisting, .. }) in self.slices.iter().enumerate() {
            let row = calc.row("energy");
            let below = row.step(&ALPHA_BELOW, self.slices.get(i + 1).map_or(alpha, |next| next.alpha));
            excess = row.step(&EXCESS, row.step(&S_ABOVE, excess) + (driving - resisting) * cos(alpha));
            let shearing = row.step(&SHEARING, abs(tan(alpha) - tan(below)) * max(excess, 0.0) * tan(beta));
            terms.push((row.step(&PASSIVE, resisting / cos(alpha) + shearing), row.step(&ACTIVE, driving / cos(alpha))));
        }
        self.ratio(&ENERGY, terms)
    }
}
