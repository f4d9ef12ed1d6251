//! Runs the checks on loess: those of each soil, borehole, pile and mix, and those added to a foundation's own.

use std::sync::Arc;

use rayon::prelude::*;

use super::foundations::{Case, Placed};
use super::grouting::Grouting;
use crate::calc::{Calc, Datum, Record, Stop};
use crate::checks::foundation::base::{D, SLAB_DEPTH};
use crate::checks::foundation::{Base, Footing, Load, settlement};
use crate::checks::loess::cushion::Material;
use crate::checks::loess::moisture::Moisture;
use crate::checks::loess::pile::Pile;
use crate::checks::loess::thickness::Search;
use crate::checks::loess::wetting::{Trial, Wetting};
use crate::checks::loess::{collapse, cushion, law, mix, moisture, pile, plate, self_weight, thickness, wetting};
use crate::ground::{Ground, Profile, Soil};
use crate::outcome::{Outcome, governing};
use crate::site::sheets::{cushions, foundations, mixes, piles, plate_tests};
use crate::site::{Row, Site};

/// Past this many cases, any changed input asks for a rerun, rather than any changed N.
const MOST_PINS: usize = 50;

pub struct Loess<'a> {
    site: &'a Site,
    ground: &'a Ground,
    soils: Arc<[Moisture]>,
    /// The `self-weight-collapse` of each borehole that it applies to.
    boreholes: Vec<Outcome>,
    /// The `mix` of each cushion with cement.
    mixes: Vec<Outcome>,
}

/// The parts of a foundation's checks that a sweep cannot make from its base alone.
pub struct Trials<'a> {
    pub grouting: &'a Grouting<'a>,
    pub weak_layers: &'a dyn Fn(&Placed) -> Vec<Outcome>,
}

fn record_of<'o>(outcomes: &'o [Outcome], subject: &str) -> Option<&'o Arc<Record>> {
    outcomes.iter().find(|outcome| *outcome.subject == *subject).map(|outcome| &outcome.record)
}

/// Guards the choice of one case among several, by the parts of their loads that decided it.
fn pin_the_choice(calc: &Calc, cases: &[(&Case, &Load)], deciding: fn(&Load) -> Vec<&Datum>) {
    match cases.len() {
        0 | 1 => {}
        2..=MOST_PINS => cases.iter().flat_map(|(_, load)| deciding(load)).for_each(|datum| calc.pin(datum)),
        _ => calc.rests_on_everything(),
    }
}

impl<'a> Loess<'a> {
    pub fn new(site: &'a Site, ground: &'a Ground) -> Self {
        let soils = ground.soils.iter().filter(|soil| law::is_suspect(soil)).map(Moisture::new).collect();
        let borehole = |profile: &Arc<Profile>| {
            let record = Calc::record(|calc| self_weight::check(calc, profile));
            Outcome { borehole: Some(profile.name.clone()), ..self_weight::CHECK.on(&profile.name, record) }.showing(self_weight::diagram)
        };
        let boreholes = ground.profiles.par_iter().filter(|profile| self_weight::applies(profile)).map(borehole).collect();
        let has_cement = |row: &&Row| row.entry(&cushions::CEMENT).is_some() && row.peek(&cushions::CEMENT) != Some(0.0);
        let mix = |row: &Row| mix::CHECK.on(&row.name(), Calc::record(|calc| mix::check(calc, row, site.rows(&mixes::SHEET))));
        let mixes = site.rows(&cushions::SHEET).iter().filter(has_cement).map(|row| mix(row).showing(mix::diagram)).collect();
        Self { site, ground, soils, boreholes, mixes }
    }

    /// What the ground does when wetted, which the foundations' checks draw on.
    pub fn on_ground(&self) -> Vec<Outcome> {
        let soils = self.soils.iter().map(|each| moisture::CHECK.on(&each.soil.name, each.record.clone()).showing(moisture::curves));
        self.boreholes.iter().cloned().chain(soils).collect()
    }

    /// The mixes, plate tests and piles.
    pub fn outcomes(&self) -> Vec<Outcome> {
        let plate = |row: &Row| plate::CHECK.on(&row.name(), Calc::record(|calc| plate::check(calc, row)));
        let piles: Vec<Outcome> = self.site.rows(&piles::SHEET).par_iter().map(|row| self.pile(row)).collect();
        self.mixes.iter().cloned().chain(self.site.rows(&plate_tests::SHEET).iter().map(plate)).chain(piles).collect()
    }

    fn pile(&self, row: &Row) -> Outcome {
        let profile = match row.reference(&piles::BOREHOLE).and_then(|name| self.ground.profile(name)) {
            Ok(profile) => profile.clone(),
            Err(stop) => return pile::CHECK.on(&row.name(), Record::stopped(stop)),
        };
        let (borehole, self_weight) = (Some(profile.name.clone()), record_of(&self.boreholes, &profile.name).cloned());
        let pile = Pile { row: row.clone(), profile, self_weight, soils: self.soils.clone() };
        Outcome { borehole, ..pile::CHECK.on(&row.name(), Calc::record(|calc| pile.check(calc))) }
            .showing(move |record| pile.diagrams(record))
    }

    fn moisture(&self, soil: &Soil) -> Option<&Moisture> {
        self.soils.iter().find(|moisture| moisture.soil.name == soil.name)
    }

    /// The `self-weight-collapse` of a foundation's borehole, if loess lies below its slab.
    fn under(&self, base: &Base) -> Option<&Arc<Record>> {
        let profile = &base.footing.profile;
        let record = record_of(&self.boreholes, &profile.name)?;
        law::strata_below(profile, base.geometry.value(SLAB_DEPTH.id).unwrap_or(0.0)).next().map(|_| record)
    }

    fn material(&self, base: &Base) -> Option<Material<'_>> {
        let name = base.footing.cushion.as_ref().and(base.footing.row.label(&foundations::CUSHION))?;
        Some(Material { row: self.site.named(&cushions::SHEET, name).ok()?, mix: record_of(&self.mixes, name) })
    }

    /// Adds to a foundation's outcomes those that have a verdict: the soaked repeat, `collapse` and `cushion`.
    pub fn on_foundation(&self, placed: &Placed, outcomes: &mut Vec<Outcome>) {
        let unrun = |stop: Stop| placed.outcome(&collapse::CHECK, Record::stopped(stop));
        let base = match &placed.base {
            Ok(base) => base,
            Err(stop) => return outcomes.extend((!self.boreholes.is_empty()).then(|| unrun(stop.clone()))),
        };
        if let Some(wet) = self.soaked(base).map(|base| Placed { base: Ok(Arc::new(base)), ..placed.clone() }) {
            outcomes.par_extend(
                wet.cases.par_iter().flat_map_iter(|case| wet.strength(case)).map(|outcome| Outcome { soaked: true, ..outcome }),
            );
        }
        if let Some(self_weight) = self.under(base) {
            outcomes.push(collapse_under(placed, self_weight, outcomes).unwrap_or_else(unrun));
        }
        outcomes.extend(self.material(base).map(|material| cushion_under(placed, base, material).showing(cushion::exhibits)));
    }

    /// The base on the soaked strength of its soil, if that is collapsible and may be wetted.
    pub fn soaked(&self, base: &Base) -> Option<Base> {
        let moisture = self.moisture(base.soil().ok()?)?;
        let wetting = base.footing.row.choice(&foundations::WETTING);
        (wetting != Ok("none")).then(|| Base { soil: wetting.map(|_| Arc::new(moisture.weakened())), ..base.clone() })
    }

    /// The sweeps of one foundation on each of its boreholes, the worst first: `wetting` and `cushion-thickness`.
    /// They have no verdict and cost many trials, so they follow sizing. `outcomes` are the foundation's others.
    pub fn explore(&self, boreholes: impl Iterator<Item = Placed>, outcomes: &[Outcome], trials: &Trials<'_>) -> Vec<Outcome> {
        let (mut wetted, mut thinnest) = (Vec::new(), Vec::new());
        for placed in boreholes.take(if self.boreholes.is_empty() { 0 } else { usize::MAX }) {
            let Some((base, self_weight)) = placed.base.as_ref().ok().and_then(|base| Some((base, self.under(base)?))) else { continue };
            let here: Vec<&Outcome> =
                outcomes.iter().filter(|outcome| outcome.borehole.as_ref() == Some(&base.footing.profile.name)).collect();
            wetted.extend(self.wetting(&placed, base, &here, trials));
            let Some(material) = self.material(base) else { continue };
            let record = Calc::record(|calc| {
                let named = here.iter().find(|outcome| outcome.check == &cushion::CHECK).and_then(|outcome| outcome.case.as_ref());
                let heaviest = placed.heaviest()?;
                let governing = placed.characteristic()?.into_iter().find(|(case, _)| Some(&case.name) == named).unwrap_or(heaviest);
                let settles = &|base: &Base, load: &Load| trials.grouting.settles(base, load, Profile::clone);
                Search { base, material, loads: [heaviest.1, governing.1], self_weight, settles }.check(calc)
            });
            thinnest.push(placed.outcome(&thickness::CHECK, record).showing(cushion::exhibits));
        }
        let value = |outcome: &Outcome, id: &str| outcome.record.value(id).unwrap_or(f64::INFINITY);
        wetted.sort_by(|a, b| value(a, wetting::W_FAIL.id).total_cmp(&value(b, wetting::W_FAIL.id)));
        thinnest.sort_by(|a, b| value(b, thickness::T_MIN.id).total_cmp(&value(a, thickness::T_MIN.id)));
        [wetted, thinnest].concat()
    }

    /// Follows the cases that govern each check, on natural and on soaked ground.
    fn wetting(&self, placed: &Placed, base: &Base, outcomes: &[&Outcome], trials: &Trials<'_>) -> Option<Outcome> {
        let mut soils: Vec<&Moisture> = Vec::new();
        for (.., soil) in law::strata_below(&base.footing.profile, base.geometry.value(D.id).unwrap_or(0.0)) {
            soils.extend(self.moisture(soil).filter(|_| soils.iter().all(|known| known.soil.name != soil.name)));
        }
        soils.first()?;
        let mut worst = Vec::new();
        for ((check, ..), soaked) in wetting::FOLLOWED.iter().flat_map(|check| [(check, false), (check, true)]) {
            let own = outcomes.iter().copied().filter(|outcome| outcome.check.id == check.id && outcome.soaked == soaked);
            worst.extend(governing(own).and_then(|outcome| outcome.case.as_ref()));
        }
        let cases: Arc<[Case]> = placed.cases.iter().filter(|case| worst.contains(&&case.name)).cloned().collect();
        let service = placed.heaviest().map(|(_, load)| load);
        let trial = |share: f64| {
            let wet = soils.iter().map(|moisture| moisture.wetted(share).map(Arc::new)).collect::<Result<Vec<_>, Stop>>()?;
            let wetten =
                |profile: &Profile| profile.map_soils(|soil| Ok(wet.iter().find(|wet| wet.name == soil.name).unwrap_or(soil).clone()));
            let base = Arc::new(Base::new(Footing { profile: Arc::new(wetten(&base.footing.profile)), ..base.footing.clone() }));
            let settlement = service.clone().map_or_else(Record::stopped, |load| trials.grouting.settles(&base, load, wetten));
            let wetted = Placed { base: Ok(base), cases: cases.clone(), ..placed.clone() };
            Ok(Trial {
                strength: cases.iter().flat_map(|case| wetted.strength(case)).chain((trials.weak_layers)(&wetted)).collect(),
                settlement,
            })
        };
        let collapse = &outcomes.iter().find(|outcome| outcome.check.id == collapse::CHECK.id)?.record;
        let is_expected = base.footing.row.word(&foundations::WETTING) != Ok(Some("none"));
        let sweep = Wetting { soils: soils.clone(), collapse, is_expected };
        Some(placed.outcome(&wetting::CHECK, Calc::record(|calc| sweep.check(calc, trial))).showing(wetting::diagram))
    }
}

/// `collapse` under the largest characteristic N, with that case's `settlement` from among the other outcomes.
fn collapse_under(placed: &Placed, self_weight: &Arc<Record>, others: &[Outcome]) -> Result<Outcome, Stop> {
    let (cases, (case, _)) = (placed.characteristic()?, placed.heaviest()?);
    let settled = others.iter().find(|outcome| outcome.check == &settlement::CHECK && outcome.case.as_ref() == Some(&case.name));
    let settled = settled.map_or_else(|| placed.run(&settlement::CHECK, case, settlement::check).record, |found| found.record.clone());
    let outcome = placed.run(&collapse::CHECK, case, |calc, base, load| {
        pin_the_choice(calc, &cases, |load| vec![&load.n]);
        collapse::check(calc, base, load, self_weight, &settled)
    });
    Ok(outcome.showing(collapse::diagram))
}

/// `cushion` under the characteristic case of most concern. The overhang makes equals, of which the largest N is taken.
fn cushion_under(placed: &Placed, base: &Base, material: Material<'_>) -> Outcome {
    let cases = match placed.characteristic() {
        Ok(cases) => cases,
        Err(stop) => return placed.outcome(&cushion::CHECK, Calc::record(|calc| material.check(calc, base, Err(stop)))),
    };
    let trial = |load: &Load| placed.outcome(&cushion::CHECK, Calc::trial(|calc| material.verify(calc, base, Ok(load))));
    let tried = cases.iter().map(|&(case, load)| (trial(load), load.n.value, case));
    let worst = tried.max_by(|a, b| a.0.concern(&b.0).then(a.1.total_cmp(&b.1))).map_or(cases[0].0, |worst| worst.2);
    placed.run(&cushion::CHECK, worst, |calc, base, load| {
        pin_the_choice(calc, &cases, |load| vec![&load.n, &load.v_x, &load.v_y, &load.m_x, &load.m_y]);
        material.check(calc, base, Ok(load))
    })
}

#[cfg(test)]
mod tests;
