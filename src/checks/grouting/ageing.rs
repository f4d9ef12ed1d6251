//! The grout that leaching and corrosion take from a cubic metre of ground, and what is left of the treatment.

use std::sync::Arc;

use super::built::{K_G, N_0, PRESSURE, RHO_GROUT, RHO_S, bears};
use super::column::K_FORMULA;
use super::massif::{AGED, AS_BUILT, Aged, DEPTH, DIAMETER, massif};
use super::{Area, SOURCE, soil, tables};
use crate::calc::unit::{DEG_C, KG_M3, KPA, M, M_DAY, M_S, M2, MG_M3, MM, ONE, YEAR};
use crate::calc::{Calc, Datum, Expr, Literal, Quantity, Record, StepKind, Stop, Unit, lit, max, min, sqrt};
use crate::message::{Arg, Message};
use crate::outcome::Check;
use crate::site::sheets::grouting as sheet;

pub static CHECK: Check = Check::new("grout-ageing", "Area", SOURCE);

/// How far ahead, in years, the end of the service life is sought.
pub const HORIZON: f64 = 1000.0;
/// The age, in years, through which the paper draws its straight line.
const CHORD: f64 = 50.0;

const M3: Unit = Unit::base("m3", M2.dim.times(M.dim));
/// Masses are held in kg and densities in Mg/m³, so a factor of 1000 shows in the formulas.
const KG: Unit = Unit::base("kg", MG_M3.dim.times(M3.dim));
const SECONDS: Literal = lit(31_557_600.0, Unit::base("s/yr", M.dim.over(M_S.dim).over(YEAR.dim)));

pub const AGE: Quantity = Quantity::new("design_life", "τ", YEAR, 0);
const VOLUME: Quantity = Quantity::new("unit_volume", "V_1", M3, 0);
const FACE: Quantity = Quantity::new("unit_face", "A_1", M2, 0);
const VELOCITY: Quantity = Quantity::new("water_velocity", "v", M_DAY, 3);
const TEMPERATURE: Quantity = Quantity::new("ground_temperature", "t", DEG_C, 0);
const GRADIENT: Quantity = Quantity::new("grout_gradient", "i", ONE, 2);
const CAO: Quantity = Quantity::new("CaO", "C_CaO", KG_M3, 3);
const PERMEABILITY: Quantity = Quantity::new("k_grout", "k_f", M_S, 2);
const G_0: Quantity = Quantity::new("G_0", "G_0", KG, 2);
const BY_FLOW: Quantity = Quantity::new("leach_flow", "k_1", ONE, 3).by("Matchenko (35), tab. 5");
const BY_WARMTH: Quantity = Quantity::new("leach_warmth", "k_2", ONE, 3).by("Matchenko (36)");
const BY_HEAD: Quantity = Quantity::new("leach_head", "k_3", ONE, 3).by("Matchenko (37)");
const M_1: Quantity = Quantity::new("M_1", "M_1", KG, 4).by("Matchenko (40)");
const RATE: Quantity = Quantity::new("v_2", "v_2", Unit::base("cm/√yr", ONE.dim), 4);
const N_WARMTH: Quantity = Quantity::new("corrosion_warmth", "N_1", ONE, 2).by("Matchenko (42)");
const N_FLOW: Quantity = Quantity::new("corrosion_flow", "N_2", ONE, 2).by("Matchenko (43)");
const EATEN: Quantity = Quantity::new("corroded_depth", "δ", MM, 2).by("Matchenko (41)");
const M_2: Quantity = Quantity::new("M_2", "M_2", KG, 3);
const LOST: Quantity = Quantity::new("grout_lost", "ΔM", KG, 3).by("Matchenko (48)");
const N_T: Quantity = Quantity::new("n_t", "n_t", ONE, 4).by("Matchenko (52)");
const WEAKENING: Quantity = Quantity::new("weakening", "η", ONE, 4).by("Matchenko (53)–(55)");
const D_T: Quantity = Quantity::new("D_t", "D_t", M, 3);
const R_CHORD: Quantity = Quantity::new("R_50", "R_50", KPA, 2);
const DECLINE: Quantity = Quantity::new("v_R", "v_R", Unit::base("kPa/yr", KPA.dim.over(YEAR.dim)), 4).by("Matchenko (57)");
const LIFE_LINEAR: Quantity = Quantity::new("life_linear", "τ_lin", YEAR, 0).by("Matchenko (56)");
pub const LIFE: Quantity = Quantity::new("life", "τ_D", YEAR, 1);

/// An area and its record as built.
#[derive(Clone)]
pub struct Ageing {
    pub area: Area,
    pub built: Arc<Record>,
}

impl Ageing {
    pub fn check(&self, calc: &Calc) -> Result<(), Stop> {
        self.at_design_life(calc)?;
        self.area.row.given(&sheet::PRESSURE)?.map_or(Ok(()), |pressure| self.service_life(calc, calc.input(&PRESSURE, &pressure)))
    }

    pub fn at_design_life(&self, calc: &Calc) -> Result<(), Stop> {
        bears(calc, &self.area, "R_t", self.resistance(calc, &self.area.row.number(&sheet::DESIGN_LIFE)?)?)
    }

    /// The values at another age.
    pub fn after(&self, years: f64) -> Arc<Record> {
        Calc::trial(|calc| self.resistance(calc, &Datum::method(years, YEAR)).map(drop))
    }

    fn resistance<'c>(&self, calc: &'c Calc, age: &Datum) -> Result<Expr<'c>, Stop> {
        let (area, built) = (&self.area, &self.built);
        let (n_0, k_g, rho_s) = (calc.import(&N_0, built)?, calc.import(&K_G, built)?, calc.import(&RHO_S, built)?);
        let (age, d) = (calc.input(&AGE, age), area.take(calc, &DIAMETER, &sheet::DIAMETER)?);
        let (v, t) = (area.take(calc, &VELOCITY, &sheet::VELOCITY)?, area.take(calc, &TEMPERATURE, &sheet::TEMPERATURE)?);
        let (v, volume) = (v.number_of(M_DAY), calc.constant(&VOLUME, 1.0));
        let grout = calc.step(&G_0, 1000.0 * k_g * area.take(calc, &RHO_GROUT, &sheet::GROUT_DENSITY)? * volume);

        let h = area.take(calc, &DEPTH, &sheet::DEPTH)?;
        let head = soil::water(calc, &area.profile)?.map_or(calc.number(1.0), |water| 1.0 + max(h - water, 0.0) / lit(10.0, M));
        let (k_1, k_2) = (calc.step(&BY_FLOW, 1.0 + 10.0 * v), calc.step(&BY_WARMTH, 1.0 + 0.007 * (t - 20.0)));
        let k_3 = calc.step(&BY_HEAD, head);
        let (cao, k_f) = (calc.input(&CAO, &self.concentration(calc)?), calc.input(&PERMEABILITY, &self.permeability(calc)?));
        let (gradient, face) = (area.take(calc, &GRADIENT, &sheet::GRADIENT)?, calc.constant(&FACE, 1.0));
        let leached = calc.step(&M_1, 1000.0 * age * SECONDS * cao * k_f * gradient * k_g * face * k_1 * k_2 * k_3);

        let (n_1, n_2) = (calc.step(&N_WARMTH, max(1.0 + 0.05 * (t - 20.0), 0.25)), calc.step(&N_FLOW, max(v / 0.1, 0.1)));
        let rate = calc.constant(&RATE, self.corrosion_rate(calc)?);
        let eaten = calc.step(&EATEN, (rate / 100.0 * n_1 * n_2 * sqrt(age.number_of(YEAR))).in_unit(M));
        let has_columns = calc.decide(d.above(0.0));
        let corroded = calc.step(&M_2, if has_columns { grout * (1.0 - max(1.0 - 2.0 * eaten / d, 0.0).powi(2)) } else { grout });

        let lost = calc.step(&LOST, min(grout, leached + corroded));
        let n_t = calc.step(&N_T, n_0 + lost / (1000.0 * rho_s * volume));
        let weakening = calc.step(&WEAKENING, n_0 / n_t);
        let diameter = calc.step(&D_T, if has_columns { d * sqrt(1.0 - lost / grout) } else { d });
        Ok(massif(calc, area, Some(&Aged { weakening, diameter, stiffness: built.datum(K_FORMULA.id) }))?.resistance)
    }

    fn concentration(&self, calc: &Calc) -> Result<Datum, Stop> {
        let row = &self.area.row;
        if let Some(given) = row.given(&sheet::CAO)? {
            return Ok(given);
        }
        let mineral = row.text(&sheet::MINERAL)?.ok_or_else(|| row.missing(&sheet::CAO))?;
        let unknown = || {
            let known = Arg::List(tables::MINERALS.iter().map(|row| row.0.into()).collect());
            let cell = row.cell(&sheet::MINERAL).unwrap_or(row.place.clone());
            Stop::NotRun(Message::new("grouting-unknown-mineral").with("mineral", mineral).with("cell", &cell).with("known", known))
        };
        let value = tables::concentration(mineral).ok_or_else(unknown)?;
        calc.remark(Message::new("grouting-by-mineral").with("mineral", mineral));
        Ok(Datum::method(value, KG_M3))
    }

    fn permeability(&self, calc: &Calc) -> Result<Datum, Stop> {
        let row = &self.area.row;
        if let Some(given) = row.given(&sheet::GROUT_PERMEABILITY)? {
            return Ok(given);
        }
        let tabulated = row.word(&sheet::WATER_TIGHTNESS)?.and_then(|grade| Some((grade, tables::permeability(grade)?)));
        let (grade, value) = tabulated.ok_or_else(|| row.missing(&sheet::GROUT_PERMEABILITY))?;
        calc.remark(Message::new("grouting-by-grade").with("grade", grade));
        Ok(Datum::method(value, M_S))
    }

    fn corrosion_rate(&self, calc: &Calc) -> Result<f64, Stop> {
        let row = &self.area.row;
        let attack = row.choice(&sheet::AGGRESSIVENESS)?;
        if attack == "none" {
            return Ok(0.0);
        }
        let (grade, class) = (row.choice(&sheet::WATER_TIGHTNESS)?, row.choice(&sheet::CONCRETE_CLASS)?);
        calc.remark(Message::new("grouting-rate").with("grade", grade).with("class", class).term("attack", attack));
        if tables::is_mended(grade, attack, class) {
            calc.remark(Message::new("grouting-rate-mended"));
        }
        tables::corrosion(grade, attack, class).ok_or_else(|| row.missing(&sheet::CONCRETE_CLASS))
    }

    /// When the resistance first falls to the pressure, and the paper's straight-line estimate of that.
    fn service_life<'c>(&self, calc: &'c Calc, pressure: Expr<'c>) -> Result<(), Stop> {
        let as_built = calc.import(&AS_BUILT.resistance, &self.built)?;
        if calc.decide(as_built.below(pressure)) {
            calc.step(&LIFE, 0.0);
            calc.step(&LIFE_LINEAR, 0.0);
            calc.remark(Message::new("grouting-no-life"));
            return Ok(());
        }
        // The search rests on whatever an age of 0 reads, which is every input but the design life.
        let fresh = self.after(0.0);
        for step in fresh.steps.iter().filter(|step| matches!(step.kind, StepKind::Input(_))) {
            if let Some(origin) = fresh.origin(step) {
                calc.pin(&Datum { value: step.value, dim: step.quantity.unit.dim, origin: origin.clone() });
            }
        }
        let resistance = |years: f64| Ok(self.after(years).datum(AGED.resistance.id)?.value);
        let at_chord = calc.solved(&R_CHORD, resistance(CHORD)?, "R_t(\\tau=50)");
        let decline = calc.step(&DECLINE, (as_built - at_chord) / lit(CHORD, YEAR));
        if calc.decide(at_chord.below(as_built)) {
            calc.step(&LIFE_LINEAR, (as_built - pressure) / decline);
        }
        let limit = calc.fixed(pressure);
        let life = first_age(|years| Ok(resistance(years)? <= limit))?;
        calc.remark(match life {
            Some(life) => Message::new("grouting-life").with("life", LIFE.arg(calc.solved(&LIFE, life, "R_t(\\tau_D)=p").peek())),
            None => Message::new("grouting-outlasts").with("horizon", AGE.arg(HORIZON)),
        });
        Ok(())
    }
}

/// The first age up to the horizon at which something holds. The resistance jumps where another failure
/// takes over, so the ages are scanned, evenly in √τ as corrosion goes, before bisecting.
fn first_age(holds: impl Fn(f64) -> Result<bool, Stop>) -> Result<Option<f64>, Stop> {
    const STEPS: u32 = 200;
    let mut before = 0.0;
    for step in 1..=STEPS {
        let mut after = HORIZON * (f64::from(step) / f64::from(STEPS)).powi(2);
        if holds(after)? {
            while after - before > 1e-7 {
                let middle = f64::midpoint(before, after);
                if holds(middle)? { after = middle } else { before = middle }
            }
            return Ok(Some(after));
        }
        before = after;
    }
    Ok(None)
}
