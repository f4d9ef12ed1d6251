//! The ground model: each soil's adopted values, each borehole's profile, and stresses with depth.

pub mod adopt;
mod describe;
pub mod geology;
pub mod index;
mod log;
mod oedometer;
pub mod proctor;
mod profile;
mod soil;
mod specimens;
pub mod sublayers;
#[cfg(test)]
mod tests;
mod texture;

use std::collections::HashMap;
use std::sync::Arc;

pub use oedometer::BRACKET;
use oedometer::Oedometer;
pub use profile::{GAMMA_W, Profile, Stratum};
use rayon::prelude::*;
pub use soil::{Soil, interpolate};

pub use crate::calc::unit::SAME_LENGTH;
use crate::calc::{Literal, Stop, lit, unit};
use crate::message::{Finding, Message, Severity};
use crate::outcome::Outcome;
use crate::site::sheets::{boreholes, lab, proctor as proctor_sheet, soils, strata};
use crate::site::{Row, Site};

pub const G: Literal = lit(9.81, unit::M_S2);
pub const HAIR: Literal = lit(SAME_LENGTH, unit::M);

pub struct Ground {
    pub soils: Vec<Arc<Soil>>,
    pub profiles: Vec<Arc<Profile>>,
}

/// The soil of a Lab row: the one it names, or else the stratum's at its depth.
pub fn soil_of_sample(site: &Site, row: &Row) -> Option<Arc<str>> {
    if let Some(name) = row.label(&lab::SOIL) {
        return Some(name.clone());
    }
    soil_at(site, row.label(&lab::BOREHOLE)?, row.peek(&lab::DEPTH)?)
}

/// The soil that a borehole's log has at a depth.
fn soil_at(site: &Site, borehole: &str, depth: f64) -> Option<Arc<str>> {
    let (all, depth) = (site.rows_of(&strata::SHEET, borehole), depth + SAME_LENGTH);
    let within = |slack: f64| {
        let bounds = |stratum: &Row| Some((stratum.given(&strata::TOP).ok()??.value, stratum.given(&strata::BOTTOM).ok()??.value));
        all.iter().find(|stratum| bounds(stratum).is_some_and(|(top, bottom)| top <= depth && depth < bottom + slack))
    };
    within(0.0).or(within(2.0 * SAME_LENGTH))?.label(&strata::SOIL).cloned()
}

impl Ground {
    pub fn new(site: &Site) -> Self {
        let mut names: Vec<Arc<str>> = Vec::new();
        let mut samples: HashMap<Arc<str>, Vec<&Row>> = HashMap::new();
        for (sheet, column) in [(&soils::SHEET, &soils::SOIL), (&strata::SHEET, &strata::SOIL), (&lab::SHEET, &lab::SOIL)] {
            let sound = site.rows(sheet).iter().filter(|row| sheet == &soils::SHEET || row.value(column).is_ok());
            for name in sound.filter_map(|row| row.label(column)) {
                if samples.insert(name.clone(), Vec::new()).is_none() {
                    names.push(name.clone());
                }
            }
        }
        // A sample that a bad cell keeps from its soil might belong to any of them.
        let mut strays = Vec::new();
        for row in site.rows(&lab::SHEET) {
            let bad = [&lab::SOIL, &lab::BOREHOLE, &lab::DEPTH].into_iter().find_map(|column| row.value(column).err());
            match soil_of_sample(site, row).and_then(|name| samples.get_mut(&name)) {
                Some(rows) => rows.push(row),
                None => strays.extend(bad.filter(|_| row.entry(&lab::EXCLUDE).is_none()).map(|stop| (row, stop))),
            }
        }
        let specimens = oedometer::samples(site);
        let bounds = specimens::deciding_bounds(site);
        let soil = |(index, name): (usize, &Arc<str>)| {
            Arc::new(Soil::new(
                site,
                name,
                index,
                &samples[name],
                &strays,
                bounds.get(name).map_or(&[], Vec::as_slice),
                Oedometer::new(&specimens, name),
            ))
        };
        let soils: Vec<Arc<Soil>> = names.par_iter().enumerate().map(soil).collect();
        let by_name = soils.iter().map(|soil| (soil.name.clone(), soil.clone())).collect();
        let profiles = site.rows(&boreholes::SHEET).iter().map(|row| Arc::new(Profile::new(site, row, &by_name))).collect();
        Self { soils, profiles }
    }

    pub fn soil(&self, name: &str) -> Result<&Arc<Soil>, Stop> {
        self.soils.iter().find(|soil| *soil.name == *name).ok_or_else(|| missing(name, soils::SHEET.name))
    }

    /// The profile of a borehole, unless its name is used twice.
    pub fn profile(&self, name: &str) -> Result<&Arc<Profile>, Stop> {
        let mut named = self.profiles.iter().filter(|profile| *profile.name == *name);
        named.clone().try_for_each(|profile| profile.row.identified())?;
        named.next().ok_or_else(|| missing(name, boreholes::SHEET.name))
    }

    /// A warning of the samples that say too little to belong to any soil, and so count for none.
    pub fn unplaced(&self, site: &Site) -> Option<Finding> {
        let has = |row: &Row, column| row.entry(column).is_some();
        let is_placed = |row: &&Row| has(row, &lab::SOIL) || has(row, &lab::EXCLUDE) || (has(row, &lab::BOREHOLE) && has(row, &lab::DEPTH));
        let cells: Vec<_> = site.rows(&lab::SHEET).iter().filter(|row| !is_placed(row)).map(|row| row.place.clone()).collect();
        let message = Message::new("samples-unplaced").with("count", cells.len());
        (!cells.is_empty() && !self.soils.is_empty()).then(|| Finding::new(Severity::Warning, message).at(cells))
    }

    /// The `soil`, `borehole` and `oedometer` outcomes.
    pub fn outcomes(&self, site: &Site) -> Vec<Outcome> {
        let mut all: Vec<Outcome> = self.soils.iter().map(describe::outcome).collect();
        let loose = site.rows(&proctor_sheet::SHEET).iter().filter(|row| proctor::soil_of(site, row).is_none());
        all.extend(proctor::unassigned(loose.collect()));
        all.extend(log::outcomes(site, &self.profiles));
        all.extend(geology::outcome(&site.title(), &self.profiles));
        all.extend(self.soils.iter().filter_map(|soil| Some(soil.oedometer.as_ref()?.outcome(&soil.name))));
        all.extend(oedometer::unassigned(site));
        all
    }
}

fn missing(name: &str, sheet: &'static str) -> Stop {
    Stop::NotRun(Message::new("missing-row").with("name", name).term("sheet", sheet))
}
