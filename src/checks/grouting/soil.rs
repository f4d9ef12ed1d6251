//! The ground between the columns: its strata down to the treated depth, and their means.

use std::sync::Arc;

use crate::calc::unit::{DEG, KN_M3, KPA, M, MPA};
use crate::calc::{self, Calc, Expr, Quantity, Stop, atan, deg, max, min, tan};
use crate::ground::{HAIR, Profile, Soil};
use crate::site::properties::{self as p, Property};

const H_W: Quantity = Quantity::new("h_w", "h_w", M, 2);
const THICKNESS: Quantity = Quantity::new("thickness", "h_i", M, 2);
const DRY: Quantity = Quantity::new("h_dry", "h_a", M, 2);
const WET: Quantity = Quantity::new("h_wet", "h_b", M, 2);
const BUOYANT: Quantity = Quantity::new("gamma_buoyant", "γ′", KN_M3, 2);
const AT_TOP: Quantity = Quantity::new("sigma_top", "σ′_0", KPA, 1);
const MEAN_STRESS: Quantity = Quantity::new("sigma_own", "σ′_m", KPA, 1);
const NATURAL: [Quantity; 3] = [Quantity::new("phi", "φ_i", DEG, 1), Quantity::new("c", "c_i", KPA, 1), Quantity::new("E", "E_i", MPA, 1)];
const AGED: [Quantity; 3] =
    [Quantity::new("phi_aged", "φ_τ,i", DEG, 1), Quantity::new("c_aged", "c_τ,i", KPA, 1), Quantity::new("E_aged", "E_τ,i", MPA, 1)];
const FRICTION: Quantity = Quantity::new("f_shaft", "f_i", KPA, 2).by("Matchenko (23)");
const SIGMA: Quantity = Quantity::new("sigma_tip", "σ′", KPA, 1).by("Matchenko (24)");
pub const PHI: Quantity = Quantity::new("phi_mean", "φ", DEG, 1);
pub const C: Quantity = Quantity::new("c_mean", "c", KPA, 1);
pub const E: Quantity = Quantity::new("E_mean", "E", MPA, 1);
const TIP: [Quantity; 2] = [Quantity::new("phi_tip", "φ_b", DEG, 1), Quantity::new("c_tip", "c_b", KPA, 1)];
const TIP_AGED: [Quantity; 2] = [Quantity::new("phi_tip_aged", "φ_τ,b", DEG, 1), Quantity::new("c_tip_aged", "c_τ,b", KPA, 1)];
const R_TIP: Quantity = Quantity::new("R_tip", "R_c", KPA, 1).by("Matchenko (27)");

struct Layer<'c> {
    row: calc::Row<'c>,
    soil: Arc<Soil>,
    thickness: Expr<'c>,
}

pub struct Between<'c> {
    calc: &'c Calc,
    layers: Vec<Layer<'c>>,
    /// The factor on every strength and modulus, once the ground has aged.
    weakening: Option<Expr<'c>>,
    pub depth: Expr<'c>,
    /// The effective stress at the treated depth.
    pub sigma: Expr<'c>,
    pub phi: Expr<'c>,
    pub c: Expr<'c>,
    pub modulus: Expr<'c>,
    /// The shaft's resistance for each metre of its perimeter.
    pub friction: Expr<'c>,
}

pub fn water<'c>(calc: &'c Calc, profile: &Profile) -> Result<Option<Expr<'c>>, Stop> {
    Ok(profile.water()?.map(|water| calc.input(&H_W, &water)))
}

impl<'c> Between<'c> {
    pub fn new(calc: &'c Calc, profile: &Profile, depth: Expr<'c>, weakening: Option<Expr<'c>>) -> Result<Self, Stop> {
        profile.index_at(depth.peek())?;
        let water = water(calc, profile)?;
        let (mut layers, mut terms, mut above, mut stress) = (Vec::new(), Vec::new(), None, calc.number(0.0));
        for (index, stratum) in profile.strata.iter().enumerate() {
            let (row, top, bottom) = profile.enter(calc, "treated_strata", index, above)?;
            above = Some(bottom);
            let is_last = index + 1 == profile.strata.len() || calc.decide(depth.at_most(bottom + HAIR));
            let thickness = row.step(&THICKNESS, if is_last { depth } else { bottom } - top);
            let (gamma, gamma_sat) = stratum.unit_weights(calc, row, top, water)?;
            let at_top = row.step(&AT_TOP, stress);
            let (mean, gain) = match water {
                None => (at_top + gamma * thickness / 2.0, gamma * thickness),
                Some(water) => {
                    let dry = row.step(&DRY, min(max(water - top, 0.0), thickness));
                    let (wet, buoyant) = (row.step(&WET, thickness - dry), row.step(&BUOYANT, gamma_sat - profile.gamma_w(calc)?));
                    let area = gamma * dry * (dry / 2.0 + wet) + buoyant * wet.powi(2) / 2.0;
                    (at_top + area / thickness, gamma * dry + buoyant * wet)
                }
            };
            stress = at_top + gain;
            let (soil, mean) = (stratum.soil()?.clone(), row.step(&MEAN_STRESS, mean));
            let (phi, c) = (row.input(&NATURAL[0], &soil.get(&p::PHI)?), row.input(&NATURAL[1], &soil.get(&p::C)?));
            let natural = [phi, c, soil.modulus(calc, row, &NATURAL[2], mean)?];
            let [phi, c, modulus] = weakening.map_or(natural, |factor| [0, 1, 2].map(|i| row.step(&AGED[i], factor * natural[i])));
            let friction = row.step(&FRICTION, mean * tan(deg(45.0) - phi / 2.0).powi(2) * tan(phi) + c);
            terms.push([thickness * tan(phi), thickness * c, thickness / modulus, thickness * friction]);
            layers.push(Layer { row, soil, thickness });
            if is_last {
                break;
            }
        }
        profile.carry_on(calc, depth.peek());
        let [tangent, cohesion, compliance, friction] = [0, 1, 2, 3].map(|i| calc.sum(terms.iter().map(|term| term[i])));
        let (sigma, phi) = (calc.step(&SIGMA, stress), calc.step(&PHI, atan(tangent / depth)));
        let (c, modulus) = (calc.step(&C, cohesion / depth), calc.step(&E, depth / compliance));
        Ok(Self { calc, layers, weakening, depth, sigma, phi, c, modulus, friction })
    }

    pub fn all_have(&self, property: &Property) -> Result<bool, Stop> {
        self.layers.iter().try_fold(true, |all, layer| Ok(layer.soil.find(property)?.is_some() && all))
    }

    /// A property's mean by thickness.
    pub fn mean(&self, quantity: &'static Quantity, property: &'static Property) -> Result<Expr<'c>, Stop> {
        let term = |layer: &Layer<'c>| Ok(layer.thickness * layer.row.input(&property.quantity, &layer.soil.get(property)?));
        let terms = self.layers.iter().map(term).collect::<Result<Vec<_>, Stop>>()?;
        Ok(self.calc.step(quantity, self.calc.sum(terms) / self.depth))
    }

    /// The resistance of the stratum under a column's tip.
    pub fn tip(&self, profile: &Profile) -> Result<Expr<'c>, Stop> {
        let calc = self.calc;
        let soil = profile.stratum_at(calc, "tip_stratum", self.depth)?.soil()?;
        let natural = [calc.input(&TIP[0], &soil.get(&p::PHI)?), calc.input(&TIP[1], &soil.get(&p::C)?)];
        let [phi, c] = self.weakening.map_or(natural, |factor| [0, 1].map(|i| calc.step(&TIP_AGED[i], factor * natural[i])));
        let passive = tan(deg(45.0) + phi / 2.0);
        Ok(calc.step(&R_TIP, self.sigma * passive.powi(2) + 2.0 * c * passive))
    }
}
