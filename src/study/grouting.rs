//! Runs the checks on each grouted area, and on the foundations that stand on one.

use std::sync::Arc;

use rayon::prelude::*;

use super::foundations::{Placed, Situation};
use crate::calc::{Calc, Quantity, Record, Status, Stop};
use crate::checks::foundation::{Base, Load, settlement};
use crate::checks::grouting::ageing::{self, Ageing};
use crate::checks::grouting::{AGED, AS_BUILT, Area, built, exhibits, foundation, spacing};
use crate::ground::{Ground, Profile};
use crate::outcome::{Check, Outcome};
use crate::site::sheets::{foundations, grouting};
use crate::site::{Row, Site};

/// An area with its records as built and at the design life.
struct Treatment {
    ageing: Ageing,
    aged: Arc<Record>,
}

pub struct Grouting<'a> {
    site: &'a Site,
    /// One for each row of Grouting.
    areas: Vec<Result<Treatment, Stop>>,
}

impl Treatment {
    fn new(site: &Site, ground: &Ground, row: &Row) -> Result<Self, Stop> {
        site.named(&grouting::SHEET, &row.name())?;
        let area = Area { row: row.clone(), profile: ground.profile(row.reference(&grouting::BOREHOLE)?)?.clone() };
        let ageing = Ageing { built: Calc::record(|calc| built::check(calc, &area)), area };
        Ok(Self { aged: Calc::record(|calc| ageing.check(calc)), ageing })
    }

    fn outcomes(&self) -> Vec<Outcome> {
        let Ageing { area, built: fresh } = &self.ageing;
        let on =
            |check: &'static Check, record| Outcome { borehole: Some(area.profile.name.clone()), ..check.on(&area.row.name(), record) };
        let (drawn, plotted) = (area.clone(), self.ageing.clone());
        let mut all = vec![
            on(&built::CHECK, fresh.clone()).showing(move |record| exhibits::as_built(&drawn, record)),
            on(&ageing::CHECK, self.aged.clone()).showing(move |record| exhibits::aged(&plotted, record)),
        ];
        if all.iter().any(|outcome| outcome.status() == Status::Fail) {
            all.push(on(&spacing::CHECK, Calc::record(|calc| spacing::check(calc, &self.ageing, &self.aged))));
        }
        all
    }
}

impl<'a> Grouting<'a> {
    pub fn new(site: &'a Site, ground: &Ground) -> Self {
        Self { site, areas: site.rows(&grouting::SHEET).par_iter().map(|row| Treatment::new(site, ground, row)).collect() }
    }

    /// The checks that need no foundation.
    pub fn outcomes(&self) -> Vec<Outcome> {
        let of_area = |(row, area): (&Row, &Result<Treatment, Stop>)| match area {
            Ok(treatment) => treatment.outcomes(),
            Err(stop) => [&built::CHECK, &ageing::CHECK].map(|check| check.on(&row.name(), Record::stopped(stop.clone()))).into(),
        };
        self.site.rows(&grouting::SHEET).par_iter().zip(&self.areas).flat_map_iter(of_area).collect()
    }

    fn under(&self, foundation: &Row) -> Result<&Treatment, Stop> {
        let row = self.site.named(&grouting::SHEET, foundation.reference(&foundations::GROUTING)?)?;
        self.areas[row.index as usize].as_ref().map_err(Stop::clone)
    }

    /// A base as it settles at the design life: on the treated ground, if it names an area.
    pub fn aged(&self, base: &Arc<Base>) -> Result<Arc<Base>, Stop> {
        if base.footing.row.entry(&foundations::GROUTING).is_none() {
            return Ok(base.clone());
        }
        let treatment = self.under(&base.footing.row)?;
        foundation::stiffened(base, &treatment.ageing.area, &treatment.aged.datum(AGED.modulus.id)?).map(Arc::new)
    }

    /// A trial of `settlement` as built. If the base names an area, its modulus is found again on what `change` makes of its ground.
    pub fn settles(&self, base: &Base, load: &Load, change: impl Fn(&Profile) -> Profile) -> Arc<Record> {
        Calc::trial(|calc| {
            if base.footing.row.entry(&foundations::GROUTING).is_none() {
                return settlement::check(calc, base, load);
            }
            let natural = &self.under(&base.footing.row)?.ageing.area;
            let area = Area { row: natural.row.clone(), profile: Arc::new(change(&natural.profile)) };
            foundation::settles(calc, base, load, &area, &Calc::trial(|calc| built::check(calc, &area)).datum(AS_BUILT.modulus.id)?)
        })
    }

    /// Where a foundation names an area, puts its settlement on the treated ground and adds the checks at the design life.
    pub fn on_foundation(&self, placed: &Placed, outcomes: &mut Vec<Outcome>) {
        let Some(row) = placed.base.as_ref().ok().map(|base| &base.footing.row).filter(|row| row.entry(&foundations::GROUTING).is_some())
        else {
            return;
        };
        let treatment = self.under(row);
        outcomes.retain(|outcome| outcome.check.id != settlement::CHECK.id || outcome.case.is_none());
        let of_case = |case| {
            let settled = |check, modulus: &Quantity, record: fn(&Treatment) -> &Arc<Record>| {
                let outcome = placed.run(check, case, |calc, base, load| {
                    let treatment = treatment.clone()?;
                    foundation::settles(calc, base, load, &treatment.ageing.area, &record(treatment).datum(modulus.id)?)
                });
                outcome.showing(settlement::diagram)
            };
            let as_built = settled(&settlement::CHECK, &AS_BUILT.modulus, |treatment| &treatment.ageing.built);
            let aged = settled(&foundation::AGED_SETTLEMENT, &AGED.modulus, |treatment| &treatment.aged);
            let pressure = placed.run(&foundation::PRESSURE, case, |calc, base, _| {
                let treatment = treatment.clone()?;
                foundation::pressure(calc, base, &treatment.ageing.area, &as_built.record, &treatment.aged)
            });
            [as_built, aged, pressure]
        };
        outcomes.par_extend(placed.cases.par_iter().filter(|case| case.situation == Ok(Situation::Characteristic)).flat_map_iter(of_case));
    }
}
