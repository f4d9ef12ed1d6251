//! Runs the foundation checks: each foundation, on its borehole, under each load case of the matching situation.

use std::sync::Arc;

use rayon::prelude::*;

use super::grouting::Grouting;
use super::loess::Loess;
use crate::calc::{Calc, Record, Stop};
use crate::checks::foundation::{
    Approach, Base, Cushion, Footing, Level, Load, base, contact, drained, resistance, section, seismic, settlement, sliding, undrained,
};
use crate::ground::Ground;
use crate::message::Message;
use crate::outcome::{Check, Outcome};
use crate::site::properties::{C_U, PHI};
use crate::site::sheets::{boreholes, cushions, foundations, loads, project};
use crate::site::{Row, Site};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Situation {
    Characteristic,
    Design(Approach),
    Seismic,
}

#[derive(Clone)]
pub struct Case {
    pub name: Arc<str>,
    /// An error where even the situation is unknown.
    pub situation: Result<Situation, Stop>,
    pub load: Result<Load, Stop>,
}

/// A foundation on one borehole, with its load cases.
#[derive(Clone)]
pub struct Placed {
    pub name: Arc<str>,
    pub base: Result<Arc<Base>, Stop>,
    pub cases: Arc<[Case]>,
}

static ORDER: [&Check; 9] = [
    &base::BASE,
    &base::OVERBURDEN,
    &resistance::CHECK,
    &contact::CHECK,
    &drained::CHECK,
    &undrained::CHECK,
    &sliding::CHECK,
    &seismic::CHECK,
    &settlement::CHECK,
];

pub fn run(site: &Site, ground: &Ground) -> Vec<Outcome> {
    let placed = place(site, ground);
    let (loess, grouting) = (Loess::new(site, ground), Grouting::new(site, ground));
    let every_check = |placed: &Placed| {
        let mut outcomes = placed.outcomes();
        loess.on_foundation(placed, &mut outcomes);
        grouting.on_foundation(placed, &mut outcomes);
        outcomes
    };
    let mut outcomes: Vec<Outcome> = placed.par_iter().flat_map_iter(every_check).collect();
    outcomes.sort_by_key(|outcome| ORDER.iter().position(|check| check.id == outcome.check.id).unwrap_or(ORDER.len()));
    [outcomes, loess.outcomes(), grouting.outcomes()].concat()
}

/// Every foundation of the site, ready to be checked.
pub fn place(site: &Site, ground: &Ground) -> Vec<Placed> {
    let placed = |row: &Row| {
        let base = footing(site, ground, row).map(|footing| Arc::new(Base::new(footing)));
        Placed { name: row.name(), base, cases: cases(site, row).into() }
    };
    site.rows(&foundations::SHEET).par_iter().map(placed).collect()
}

fn footing(site: &Site, ground: &Ground, row: &Row) -> Result<Footing, Stop> {
    site.named(&foundations::SHEET, &row.name())?;
    let profile = ground.profile(row.reference(&foundations::BOREHOLE)?)?.clone();
    let depth = match (row.given(&foundations::DEPTH)?, row.given(&foundations::BASE_LEVEL)?) {
        (Some(depth), _) => Level::Depth(depth),
        (None, Some(level)) => Level::Levels(profile.row.number(&boreholes::LEVEL)?, level),
        (None, None) => return Err(row.missing(&foundations::DEPTH)),
    };
    let size_y = (row.choice(&foundations::SHAPE)? != "strip").then(|| row.number(&foundations::SIZE_Y)).transpose()?;
    let cushion = row.text(&foundations::CUSHION)?.map(|name| cushion(site.named(&cushions::SHEET, name)?)).transpose()?;
    let room = if cushion.is_some() { room(site, row)? } else { [None; 2] };
    let (size_x, project) = (row.number(&foundations::SIZE_X)?, site.project().clone());
    Ok(Footing { name: row.name(), size_x, size_y, depth, cushion, room, profile, row: row.clone(), project })
}

fn cushion(row: &Row) -> Result<Cushion, Stop> {
    Ok(Cushion {
        thickness: row.number(&cushions::THICKNESS)?,
        overhang: row.given(&cushions::OVERHANG)?,
        spread: row.number(&cushions::SPREAD)?,
        unit_weight: row.number(&cushions::UNIT_WEIGHT),
        modulus: row.given(&cushions::MODULUS),
    })
}

/// Half the clear distance to the nearest foundation, along each axis. A neighbour counts on the axis that parts them most.
fn room(site: &Site, row: &Row) -> Result<[Option<f64>; 2], Stop> {
    let plan = |row: &Row| {
        let (Some(x), Some(y)) = (row.given(&foundations::X)?, row.given(&foundations::Y)?) else { return Ok(None) };
        let length = if row.word(&foundations::SHAPE)? == Some("strip") { f64::INFINITY } else { row.number(&foundations::SIZE_Y)?.value };
        Ok(Some([(x.value, row.number(&foundations::SIZE_X)?.value), (y.value, length)]))
    };
    let mut room = [None; 2];
    let Some(own) = plan(row)? else { return Ok(room) };
    for other in site.rows(&foundations::SHEET).iter().filter(|other| other.index != row.index) {
        let Some(other) = plan(other)? else { continue };
        let gaps = [0, 1].map(|axis| (own[axis].0 - other[axis].0).abs() - (own[axis].1 + other[axis].1) / 2.0);
        let axis = usize::from(gaps[1] > gaps[0]);
        room[axis] = Some((gaps[axis] / 2.0).max(0.0).min(room[axis].unwrap_or(f64::INFINITY)));
    }
    Ok(room)
}

fn cases(site: &Site, foundation: &Row) -> Vec<Case> {
    let unknown = |name: Arc<str>, stop: Stop| Case { name, situation: Err(stop.clone()), load: Err(stop) };
    let mut cases = Vec::new();
    for row in site.rows_of(&loads::SHEET, &foundation.name()) {
        let name = row.label(&loads::CASE).cloned().unwrap_or_else(|| row.place.to_string().into());
        match situations(site, row) {
            Ok(all) => {
                cases.extend(all.into_iter().map(|situation| Case { name: name.clone(), situation: Ok(situation), load: load(row) }))
            }
            Err(stop) => cases.push(unknown(name, stop)),
        }
    }
    cases.extend(site.no_strays(&loads::SHEET).err().map(|stop| unknown("?".into(), stop)));
    cases
}

fn situations(site: &Site, row: &Row) -> Result<Vec<Situation>, Stop> {
    Ok(match row.choice(&loads::SITUATION)? {
        "characteristic" => vec![Situation::Characteristic],
        "seismic" => vec![Situation::Seismic],
        _ => {
            let approach = row.word(&loads::APPROACH)?.map_or_else(|| site.project().choice(&project::APPROACH), Ok)?;
            Approach::named(approach).iter().copied().map(Situation::Design).collect()
        }
    })
}

fn load(row: &Row) -> Result<Load, Stop> {
    row.identified()?;
    let [n, v_x, v_y, m_x, m_y] = [&loads::N, &loads::V_X, &loads::V_Y, &loads::M_X, &loads::M_Y].map(|column| row.number(column));
    Ok(Load { n: n?, v_x: v_x?, v_y: v_y?, m_x: m_x?, m_y: m_y?, permanent: None })
}

impl Placed {
    /// An outcome of this foundation, with no case.
    pub fn outcome(&self, check: &'static Check, record: Arc<Record>) -> Outcome {
        Outcome { borehole: self.base.as_ref().ok().map(|base| base.footing.profile.name.clone()), ..check.on(&self.name, record) }
    }

    /// Runs a check under one case.
    pub fn run(&self, check: &'static Check, case: &Case, work: impl FnOnce(&Calc, &Base, &Load) -> Result<(), Stop>) -> Outcome {
        let record = Calc::record(|calc| work(calc, self.base.as_ref().map_err(Stop::clone)?, case.load.as_ref().map_err(Stop::clone)?));
        let approach = if let Ok(Situation::Design(approach)) = case.situation { Some(approach.id) } else { None };
        Outcome { case: Some(case.name.clone()), approach, ..self.outcome(check, record) }
    }

    /// The base, then every check under every case. A situation with no case is reported, not skipped.
    pub fn outcomes(&self) -> Vec<Outcome> {
        let mut all = Vec::new();
        if let Some(base) = self.base.as_ref().ok().filter(|base| base.geometry.stop.is_none()) {
            let drawn = base.clone();
            all.push(self.outcome(&base::BASE, base.geometry.clone()).showing(move |_| section::exhibits(&drawn)));
            all.extend(base.overburden.stop.is_none().then(|| self.outcome(&base::OVERBURDEN, base.overburden.clone())));
            all.extend(base.resistance.clone().map(|record| self.outcome(&resistance::CHECK, record)));
        }
        all.par_extend(self.cases.par_iter().flat_map_iter(|case| [self.serviceability(case), self.strength(case)].concat()));
        let shaken = self.base.as_ref().is_ok_and(|base| base.footing.project.peek(&project::ACCELERATION) > Some(0.0));
        let expected = [(&contact::CHECK, "characteristic"), (&settlement::CHECK, "characteristic"), (&drained::CHECK, "design")];
        for (check, situation) in expected.into_iter().chain(shaken.then_some((&seismic::CHECK, "seismic"))) {
            let covers = |id: &str| id == check.id || (situation == "design" && id == undrained::CHECK.id);
            if !all.iter().any(|outcome| covers(outcome.check.id)) {
                all.push(self.outcome(check, Record::stopped(Stop::NotRun(Message::new("no-load-case").term("situation", situation)))));
            }
        }
        all
    }

    /// Contact pressure and settlement, under a characteristic case. A case of unknown situation is reported here.
    pub fn serviceability(&self, case: &Case) -> Vec<Outcome> {
        match case.situation {
            Ok(Situation::Characteristic) => {
                let settled = self.run(&settlement::CHECK, case, settlement::check).showing(settlement::diagram);
                vec![self.run(&contact::CHECK, case, contact::check), settled]
            }
            Ok(_) => Vec::new(),
            Err(_) => vec![self.run(&contact::CHECK, case, contact::check)],
        }
    }

    /// Bearing and sliding under a design case, or Annex F under a seismic one.
    pub fn strength(&self, case: &Case) -> Vec<Outcome> {
        let approach = match case.situation {
            Ok(Situation::Design(approach)) => approach,
            Ok(Situation::Seismic) => return vec![self.run(&seismic::CHECK, case, seismic::check)],
            _ => return Vec::new(),
        };
        let soil = self.base.as_ref().ok().and_then(|base| base.soil.as_ref().ok());
        let has =
            |property| soil.is_some_and(|soil| soil.find(property).map_or(true, |found| found.is_some_and(|datum| datum.value > 0.0)));
        let is_sheared = case.load.as_ref().map_or(true, |load| load.v_x.value != 0.0 || load.v_y.value != 0.0);
        type Design = fn(&Calc, &Base, &Load, Approach) -> Result<(), Stop>;
        let checks: [(&Check, Design, bool); 3] = [
            (&drained::CHECK, drained::check, has(&PHI) || !has(&C_U)),
            (&undrained::CHECK, undrained::check, has(&C_U)),
            (&sliding::CHECK, sliding::check, is_sheared),
        ];
        let run = |(check, work, _): (&'static Check, Design, bool)| {
            self.run(check, case, |calc, base, load| {
                work(calc, base, load, approach)?;
                guard_the_choice(calc, base, load, is_sheared)
            })
        };
        checks.into_iter().filter(|check| check.2).map(run).collect()
    }
}

/// Makes the workbook ask for a rerun when a changed input would call for a check that was not made.
fn guard_the_choice(calc: &Calc, base: &Base, load: &Load, is_sheared: bool) -> Result<(), Stop> {
    if !is_sheared {
        calc.pin(&load.v_x);
        calc.pin(&load.v_y);
    }
    if let Some(phi) = base.soil()?.find(&PHI).ok().flatten().filter(|phi| phi.value == 0.0) {
        calc.pin(&phi);
    }
    Ok(())
}
