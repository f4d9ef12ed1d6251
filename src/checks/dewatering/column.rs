//! The ground below the natural water table, and how far a drawdown compresses it: eqs 7 to 12.

use std::sync::Arc;

use crate::calc::unit::{KN, KPA, M, MPA};
use crate::calc::{Calc, Expr, Quantity, Record, Row, Stop, Unit, max, min};
use crate::ground::{GAMMA_W, HAIR, Profile};
use crate::message::Message;
use crate::site::properties;

/// The area of a stress diagram.
pub const AREA: Unit = Unit::base("kN/m", KN.dim.over(M.dim)).scaled("kPa m", 1.0);

pub const STRATA: &str = "strata";
pub const Z_BASE: Quantity = Quantity::new("z_base", "z_c", M, 2);
pub const Z_TOP: Quantity = Quantity::new("z_top", "z_1", M, 2);
pub const Z_BOTTOM: Quantity = Quantity::new("z_bottom", "z_2", M, 2);
const MEAN_STRESS: Quantity = Quantity::new("sigma_mean", "σ′_m", KPA, 1);
const E: Quantity = Quantity::new("E", "E_i", MPA, 1);

/// The part of one stratum that is loaded. Its bounds are measured from the natural water table.
pub struct Band<'c> {
    pub row: Row<'c>,
    pub top: Expr<'c>,
    pub bottom: Expr<'c>,
    pub e: Expr<'c>,
}

pub struct Column<'c> {
    calc: &'c Calc,
    pub gamma_w: Expr<'c>,
    /// The compressible base, from the natural water table. With none, the ground below the lowered water is rigid.
    pub base: Option<Expr<'c>>,
    pub bands: Vec<Band<'c>>,
}

impl<'c> Column<'c> {
    /// A row for each stratum from the water table down to the depth `end`. The last stratum is carried on.
    pub fn read(calc: &'c Calc, profile: &Profile, [water, drawdown, end]: [Expr<'c>; 3], base: Option<Expr<'c>>) -> Result<Self, Stop> {
        let gamma_w = profile.gamma_w(calc)?;
        let base = base.map(|base| calc.step(&Z_BASE, base - water));
        let (first, mut above, mut bands) = (profile.index_at(water.peek())?, None, Vec::new());
        for (index, stratum) in profile.strata.iter().enumerate().skip(first) {
            let (row, top, bottom) = profile.enter(calc, STRATA, index, above)?;
            let is_deepest = index + 1 == profile.strata.len();
            if index == first && !calc.decide(top.at_most(water + HAIR)) {
                return Err(Stop::NotRun(
                    Message::new("strata-not-continuous").with("borehole", &profile.name).with("cell", &stratum.row.place),
                ));
            }
            if index == first && !is_deepest {
                calc.decide((water + HAIR).below(bottom));
            }
            above = Some(bottom);
            let ends_here = is_deepest || calc.decide(end.at_most(bottom + HAIR));
            let top = row.step(&Z_TOP, max(top - water, 0.0));
            let bottom = row.step(&Z_BOTTOM, if ends_here { end } else { bottom } - water);
            let soil = stratum.soil()?;
            let e = if soil.find(&properties::E)?.is_some() || soil.moduli.as_ref().is_ok_and(Vec::is_empty) {
                row.input(&E, &soil.get(&properties::E)?)
            } else {
                let z = (top + bottom) / 2.0;
                let total = profile.total_stress(calc, "above", water + z, Some(water))?;
                soil.modulus(calc, row, &E, row.step(&MEAN_STRESS, total - gamma_w * (z - min(z, drawdown) / 2.0)))?
            };
            bands.push(Band { row, top, bottom, e });
            if ends_here {
                break;
            }
        }
        profile.carry_on(calc, end.peek());
        Ok(Self { calc, gamma_w, base, bands })
    }

    /// The column of a scheme that has been calculated.
    pub fn import(calc: &'c Calc, scheme: &Arc<Record>) -> Result<Self, Stop> {
        let gamma_w = calc.import(&GAMMA_W, scheme)?;
        let base = scheme.datum(Z_BASE.id).ok().map(|base| calc.input(&Z_BASE, &base));
        let band = |index: usize| {
            let row = calc.row(STRATA).label(scheme.rows[index].label.clone()?);
            let take = |quantity: &'static Quantity| {
                let (step, _) = scheme.row_steps(index).find(|(_, step)| step.quantity.id == quantity.id)?;
                Some(row.input(quantity, &scheme.datum_at(step)))
            };
            Some(Band { row, top: take(&Z_TOP)?, bottom: take(&Z_BOTTOM)?, e: take(&E)? })
        };
        let bands: Option<Vec<Band<'c>>> = scheme.rows_of(STRATA).map(band).collect();
        let bands = bands.ok_or_else(|| Stop::NotRun(Message::new("not-calculated").with("id", E.id)))?;
        Ok(Self { calc, gamma_w, base, bands })
    }

    /// The area of the added stress on a band above the lowered water, where it grows with depth.
    pub fn area_in_zone(&self, band: &Band<'c>, drawdown: Expr<'c>) -> Expr<'c> {
        self.gamma_w * (min(band.bottom, drawdown).powi(2) - min(band.top, drawdown).powi(2)) / 2.0
    }

    /// The same below the lowered water, where it is constant.
    pub fn area_below(&self, band: &Band<'c>, drawdown: Expr<'c>) -> Option<Expr<'c>> {
        self.base.map(|base| self.gamma_w * drawdown * max(min(band.bottom, base) - max(band.top, drawdown), 0.0))
    }

    pub fn area(&self, band: &Band<'c>, drawdown: Expr<'c>) -> Expr<'c> {
        let in_zone = self.area_in_zone(band, drawdown);
        self.area_below(band, drawdown).map_or(in_zone, |below| in_zone + below)
    }

    /// The sum of each band's area over its modulus.
    pub fn compression(&self, area: impl Fn(&Band<'c>) -> Option<Expr<'c>>) -> Expr<'c> {
        self.calc.sum(self.bands.iter().filter_map(|band| Some(area(band)? / band.e)))
    }
}
