//! One foundation on one borehole, and its checks under each load case.

use std::sync::Arc;

use rayon::prelude::*;

use super::Situation;
use super::foundation::Room;
use crate::calc::{Calc, Record, Stop};
use crate::checks::foundation::{
    Approach, Base, Load, base, contact, drained, resistance, section, seismic, settlement, sliding, undrained, weak,
};
use crate::message::Message;
use crate::outcome::{Check, Outcome};
use crate::site::properties::{C_U, PHI};
use crate::site::sheets::project;

type Design = fn(&Calc, &Base, &Load, Approach) -> Result<(), Stop>;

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

impl Placed {
    /// An outcome of this foundation, with no case.
    pub fn outcome(&self, check: &'static Check, record: Arc<Record>) -> Outcome {
        Outcome { borehole: self.base.as_ref().ok().map(|base| base.footing.profile.name.clone()), ..check.on(&self.name, record) }
    }

    /// The characteristic cases, of which there is at least one. One that cannot be read might govern, so it stops them all.
    pub fn characteristic(&self) -> Result<Vec<(&Case, &Load)>, Stop> {
        let mut found = Vec::new();
        for case in self.cases.iter() {
            if case.situation.clone()? == Situation::Characteristic {
                found.push((case, case.load.as_ref().map_err(Stop::clone)?));
            }
        }
        if found.is_empty() { Err(Stop::NotRun(Message::new("no-load-case").term("situation", "characteristic"))) } else { Ok(found) }
    }

    /// The first characteristic case with the largest N.
    pub fn heaviest(&self) -> Result<(&Case, &Load), Stop> {
        let cases = self.characteristic()?;
        Ok(cases.iter().fold(cases[0], |most, &next| if next.1.n.value > most.1.n.value { next } else { most }))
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
        let is_sheared = case.load.as_ref().map_or(true, |load| load.v_x.value != 0.0 || load.v_y.value != 0.0);
        let run = |(check, work): (&'static Check, Design)| {
            self.run(check, case, |calc, base, load| {
                work(calc, base, load, approach)?;
                if !is_sheared {
                    calc.pin(&load.v_x);
                    calc.pin(&load.v_y);
                }
                guard_the_choice(calc, base)
            })
        };
        self.bearing().chain(is_sheared.then_some((&sliding::CHECK, sliding::check as Design))).map(run).collect()
    }

    /// The bearing checks that suit the soil under the base. An undrained strength counts even where scatter leaves it at 0.
    fn bearing(&self) -> impl Iterator<Item = (&'static Check, Design)> {
        let soil = self.base.as_ref().ok().and_then(|base| base.soil.as_ref().ok());
        let has_phi = soil.is_some_and(|soil| soil.find(&PHI).map_or(true, |found| found.is_some_and(|phi| phi.value > 0.0)));
        let has_c_u = soil.is_some_and(|soil| !matches!(soil.find(&C_U), Ok(None)));
        let drained = (has_phi || !has_c_u).then_some((&drained::CHECK, drained::check as Design));
        drained.into_iter().chain(has_c_u.then_some((&undrained::CHECK, undrained::check as Design)))
    }

    /// The bearing checks again, on each stratum that starts within b below the base, and once more if `soak` weakens it.
    pub(super) fn weak_layers(&self, room: &Room, soak: impl Fn(&Base) -> Option<Base>) -> Vec<Outcome> {
        let approach = |case: &Case| if let Ok(Situation::Design(approach)) = case.situation { Some(approach) } else { None };
        let cases: Vec<(&Case, Approach)> = self.cases.iter().filter_map(|case| Some((case, approach(case)?))).collect();
        let Some(upper) = self.base.as_ref().ok().filter(|_| !cases.is_empty()) else { return Vec::new() };
        let mut all = Vec::new();
        for stratum in weak::strata(upper) {
            let spread = weak::base(upper, stratum, room);
            all.extend(spread.geometry.stop.is_none().then(|| self.outcome(&weak::SPREAD, spread.geometry.clone())));
            let wetted = soak(&spread).map(|base| (true, base));
            for (soaked, base) in [(false, spread)].into_iter().chain(wetted) {
                let layer = Self { base: Ok(Arc::new(base)), ..self.clone() };
                let run = |&(case, approach): &(&Case, Approach), work: Design| {
                    let outcome = layer.run(&weak::CHECK, case, |calc, base, load| {
                        calc.remark(weak::named(stratum));
                        base.take(calc, &base::D)?;
                        work(calc, base, load, approach)?;
                        guard_the_choice(calc, base)
                    });
                    Outcome { soaked, ..outcome }
                };
                all.par_extend(cases.par_iter().flat_map_iter(|case| layer.bearing().map(|(_, work)| run(case, work))));
            }
        }
        all
    }
}

/// Makes the workbook ask for a rerun when a changed input would call for a check that was not made.
fn guard_the_choice(calc: &Calc, base: &Base) -> Result<(), Stop> {
    if let Some(phi) = base.soil()?.find(&PHI).ok().flatten().filter(|phi| phi.value == 0.0) {
        calc.pin(&phi);
    }
    Ok(())
}
