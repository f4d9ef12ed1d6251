//! A borehole as a column of soils with water in it, and the weight of that column.

use std::collections::HashMap;
use std::sync::Arc;

use super::{HAIR, SAME_LENGTH, Soil};
use crate::calc::unit::{KN_M3, KPA, M};
use crate::calc::{self, Calc, Datum, Expr, Quantity, Stop, abs, max, min};
use crate::message::Message;
use crate::site::properties::{GAMMA, GAMMA_SAT};
use crate::site::sheets::{boreholes, project, strata};
use crate::site::{Row, Site};

pub const GAMMA_W: Quantity = Quantity::new("gamma_w", "γ_w", KN_M3, 2);
pub(super) const WATER: Quantity = Quantity::new("water_depth", "h_w", M, 2);
pub(super) const HIGHEST_WATER: Quantity = Quantity::new("highest_water_depth", "h_w,max", M, 2);
const LOGGED_TOP: Quantity = Quantity::new("top", "d_top", M, 2);
const LOGGED_BOTTOM: Quantity = Quantity::new("bottom", "d_bot", M, 2);
const DRY: Quantity = Quantity::new("h_dry", "h_a", M, 2);
const WET: Quantity = Quantity::new("h_wet", "h_b", M, 2);
const WEIGHT: Quantity = Quantity::new("weight", "Δσ", KPA, 2);

#[derive(Clone)]
pub struct Stratum {
    pub top: Datum,
    pub bottom: Datum,
    pub soil: Result<Arc<Soil>, Stop>,
    /// Its row in Strata.
    pub row: Row,
}

#[derive(Clone)]
pub struct Profile {
    pub name: Arc<str>,
    /// Its row in Boreholes.
    pub row: Row,
    /// From the top down. Use [`Self::enter`] to calculate with them.
    pub strata: Vec<Stratum>,
    /// A bad cell that leaves the strata in doubt.
    doubt: Option<Stop>,
    project: Row,
}

impl Stratum {
    pub fn soil(&self) -> Result<&Arc<Soil>, Stop> {
        self.soil.as_ref().map_err(Stop::clone)
    }

    pub fn label(&self) -> Arc<str> {
        self.row.label(&strata::SOIL).cloned().unwrap_or_default()
    }

    /// Writes the unit weights above and below the water into a row. One that is missing matters only if used.
    pub fn unit_weights<'c>(
        &self,
        calc: &'c Calc,
        row: calc::Row<'c>,
        top: Expr<'c>,
        water: Option<Expr<'c>>,
    ) -> Result<(Expr<'c>, Expr<'c>), Stop> {
        let soil = self.soil()?;
        let Some(water) = water else {
            let gamma = row.input(&GAMMA.quantity, &soil.get(&GAMMA)?);
            return Ok((gamma, gamma));
        };
        let gamma = match soil.get(&GAMMA) {
            Err(_) if calc.decide(water.at_most(top + HAIR)) => None,
            gamma => Some(row.input(&GAMMA.quantity, &gamma?)),
        };
        let gamma_sat = row.input(&GAMMA_SAT.quantity, &soil.get(&GAMMA_SAT)?);
        Ok((gamma.unwrap_or(gamma_sat), gamma_sat))
    }
}

impl Profile {
    pub(super) fn new(site: &Site, row: &Row, soils: &HashMap<Arc<str>, Arc<Soil>>) -> Self {
        let name = row.name();
        let mut doubt = site.no_strays(&strata::SHEET).err();
        let read = |row: &Row| {
            let soil = row.reference(&strata::SOIL).and_then(|name| soils.get(name).cloned().ok_or_else(|| row.missing(&strata::SOIL)));
            Ok(Stratum { top: row.number(&strata::TOP)?, bottom: row.number(&strata::BOTTOM)?, soil, row: row.clone() })
        };
        let mut found = Vec::new();
        for stratum in site.rows_of(&strata::SHEET, &name).into_iter().map(read) {
            match stratum {
                Ok(stratum) => found.push(stratum),
                Err(stop) => doubt = doubt.or(Some(stop)),
            }
        }
        found.retain(|stratum| stratum.bottom.value > stratum.top.value + SAME_LENGTH);
        found.sort_by(|a, b| a.top.value.total_cmp(&b.top.value));
        Self { name, row: row.clone(), strata: found, doubt, project: site.project().clone() }
    }

    /// The same borehole with each soil replaced.
    pub fn map_soils(&self, replace: impl Fn(&Arc<Soil>) -> Result<Arc<Soil>, Stop>) -> Self {
        let stratum = |stratum: &Stratum| Stratum { soil: stratum.soil().and_then(&replace), ..stratum.clone() };
        Self { strata: self.strata.iter().map(stratum).collect(), ..self.clone() }
    }

    /// The water depth; `None` in a dry hole.
    pub fn water(&self) -> Result<Option<Datum>, Stop> {
        self.row.given(&boreholes::WATER)
    }

    /// The water depth for the checks that water makes worse.
    pub fn highest_water(&self) -> Result<Option<Datum>, Stop> {
        let depths = [self.row.given(&boreholes::HIGHEST_WATER)?, self.water()?];
        Ok(depths.into_iter().flatten().min_by(|a, b| a.value.total_cmp(&b.value)))
    }

    /// Makes the workbook ask for a rerun when the other of two water depths becomes the higher.
    pub fn guard_highest_water(&self, calc: &Calc) -> Result<(), Stop> {
        if let Some((highest, ordinary)) = self.row.given(&boreholes::HIGHEST_WATER)?.zip(self.water()?) {
            let row = calc.row("water_depths");
            calc.decide(row.input(&HIGHEST_WATER, &highest).at_most(row.input(&WATER, &ordinary)));
        }
        Ok(())
    }

    pub fn gamma_w<'c>(&self, calc: &'c Calc) -> Result<Expr<'c>, Stop> {
        Ok(calc.input(&GAMMA_W, &self.project.number(&project::GAMMA_W)?))
    }

    /// The index of the stratum at a depth, with no guard. A boundary belongs to the stratum below.
    pub fn index_at(&self, depth: f64) -> Result<usize, Stop> {
        self.doubt.clone().map_or(Ok(()), Err)?;
        let last = self.strata.len().checked_sub(1).ok_or(Stop::NotRun(Message::new("no-strata").with("borehole", &self.name)))?;
        Ok(self.strata.iter().position(|stratum| depth + SAME_LENGTH < stratum.bottom.value).unwrap_or(last))
    }

    /// Starts a table's row for a stratum, with its top and bottom. It must begin where `above` ends.
    pub fn enter<'c>(
        &self,
        calc: &'c Calc,
        table: &'static str,
        index: usize,
        above: Option<Expr<'c>>,
    ) -> Result<(calc::Row<'c>, Expr<'c>, Expr<'c>), Stop> {
        let stratum = &self.strata[index];
        let row = calc.row(table).label(&stratum.label());
        let (top, bottom) = (row.input(&LOGGED_TOP, &stratum.top), row.input(&LOGGED_BOTTOM, &stratum.bottom));
        calc.decide(top.below(bottom));
        let above = above.or((index == 0).then(|| calc.number(0.0)));
        if above.is_some_and(|above| !calc.decide(abs(top - above).at_most(HAIR))) {
            let message = Message::new("strata-not-continuous").with("borehole", &self.name).with("cell", &stratum.row.place);
            return Err(Stop::NotRun(message));
        }
        Ok((row, top, bottom))
    }

    /// Warns if a depth lies below the borehole's end.
    pub fn carry_on(&self, calc: &Calc, depth: f64) {
        if let Some(last) = self.strata.last().filter(|last| depth > last.bottom.value + SAME_LENGTH) {
            let message = Message::new("below-borehole").with("borehole", &self.name).number("by", depth - last.bottom.value, M, 1);
            calc.warn(message, last.bottom.cell().cloned());
        }
    }

    /// The total stress at a depth, with a table's row for each stratum down to the one that lies there.
    pub fn total_stress<'c>(
        &self,
        calc: &'c Calc,
        table: &'static str,
        depth: Expr<'c>,
        water: Option<Expr<'c>>,
    ) -> Result<Expr<'c>, Stop> {
        let last = self.index_at(depth.peek())?;
        let (mut weights, mut above) = (Vec::new(), None);
        for index in 0..=last {
            let (row, top, bottom) = self.enter(calc, table, index, above)?;
            above = Some(bottom);
            if index == last && calc.decide(depth.at_most(top + HAIR)) {
                row.step(&WEIGHT, 0.0);
                break;
            }
            let ends_here = if index + 1 < self.strata.len() { calc.decide((depth + HAIR).below(bottom)) } else { true };
            let end = if ends_here { depth } else { bottom };
            let (gamma, gamma_sat) = self.strata[index].unit_weights(calc, row, top, water)?;
            let dry = row.step(&DRY, water.map_or(end - top, |water| max(min(end, water) - top, 0.0)));
            let wet = water.map(|_| row.step(&WET, end - top - dry));
            weights.push(row.step(&WEIGHT, wet.map_or(gamma * dry, |wet| gamma * dry + gamma_sat * wet)));
        }
        self.carry_on(calc, depth.peek());
        Ok(calc.sum(weights))
    }

    /// The stratum at a depth, guarded against the depth or its bounds moving.
    pub fn stratum_at<'c>(&self, calc: &'c Calc, table: &'static str, depth: Expr<'c>) -> Result<&Stratum, Stop> {
        let index = self.index_at(depth.peek())?;
        let (_, top, bottom) = self.enter(calc, table, index, None)?;
        if !calc.decide(top.at_most(depth + HAIR)) {
            let message = Message::new("strata-not-continuous").with("borehole", &self.name).with("cell", &self.strata[index].row.place);
            return Err(Stop::NotRun(message));
        }
        calc.decide((depth + HAIR).below(bottom));
        self.carry_on(calc, depth.peek());
        Ok(&self.strata[index])
    }
}
