//! Runs the foundation checks: each foundation, on each of its boreholes, under each load case of the matching situation.

mod cases;
mod foundation;
mod layout;
mod placed;
mod search;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use foundation::{Foundation, Tenths};
use layout::{Layout, Works};
pub use placed::{Case, Placed};
use rayon::prelude::*;

use super::grouting::Grouting;
use super::loess::{Loess, Trials};
use crate::calc::Status;
pub use crate::checks::foundation::combine::Situation;
use crate::checks::foundation::plan::{self, Shown};
use crate::checks::foundation::{
    base, combine, contact, drained, group, resistance, seismic, settlement, sizing, sliding, undrained, weak,
};
use crate::checks::loess::{collapse, cushion, thickness, wetting};
use crate::ground::Ground;
use crate::outcome::{Check, Outcome, governing};
use crate::site::Site;
use crate::site::sheets::foundations;

static ORDER: [&Check; 18] = [
    &combine::CHECK,
    &sizing::CHECK,
    &base::BASE,
    &base::OVERBURDEN,
    &resistance::CHECK,
    &contact::CHECK,
    &drained::CHECK,
    &undrained::CHECK,
    &weak::SPREAD,
    &weak::CHECK,
    &sliding::CHECK,
    &seismic::CHECK,
    &settlement::CHECK,
    &group::CHECK,
    &collapse::CHECK,
    &wetting::CHECK,
    &cushion::CHECK,
    &thickness::CHECK,
];

pub fn run(site: &Site, ground: &Ground) -> Vec<Outcome> {
    let foundations = site.rows(&foundations::SHEET).par_iter().map(|row| Foundation::new(site, ground, row)).collect();
    let works = Works { foundations, loess: Loess::new(site, ground), grouting: Grouting::new(site, ground) };
    let sizes = search::sizes(&works);
    let layout = Layout::new(&works, &sizes);
    let (shown, each): (Vec<Shown>, Vec<Vec<Outcome>>) =
        works.foundations.par_iter().zip(&sizes).map(|(foundation, &size)| design(&layout, foundation, size)).unzip();
    let mut outcomes: Vec<Outcome> = each.into_iter().flatten().chain(cases::unclaimed(site)).collect();
    outcomes.sort_by_key(|outcome| ORDER.iter().position(|check| check.id == outcome.check.id).unwrap_or(ORDER.len()));
    draw_contours(&layout, &mut outcomes);
    let plan = plan::outcome(&site.title(), shown, &ground.profiles);
    plan.into_iter().chain(works.loess.on_ground()).chain(outcomes).chain(works.loess.outcomes()).chain(works.grouting.outcomes()).collect()
}

/// All that is reported of one foundation.
fn design(layout: &Layout<'_>, foundation: &Foundation<'_>, size: Tenths) -> (Shown, Vec<Outcome>) {
    let (row, name) = (foundation.row, foundation.row.name());
    let mut outcomes = worst_first(layout.outcomes(foundation, size));
    let depth = |outcome: &Outcome| outcome.borehole.clone().zip(outcome.record.value(base::SLAB_DEPTH.id));
    let verified = outcomes.iter().filter(|outcome| outcome.subject == name && outcome.status() != Status::Info);
    let shown = Shown {
        name: name.clone(),
        cell: row.place.clone(),
        outline: foundation.outline(size).ok().flatten(),
        boreholes: outcomes.iter().filter(|outcome| outcome.check == &base::BASE && !outcome.soaked).filter_map(depth).collect(),
        is_nearest: row.entry(&foundations::BOREHOLE).is_none(),
        governing: governing(verified).and_then(|outcome| outcome.borehole.clone()),
    };
    let sized = foundation.is_auto().then(|| search::outcome(layout, foundation, size, &outcomes));
    let placed = (0..foundation.profiles.len()).map(|borehole| layout.place(foundation, borehole, size));
    let weak_layers = &|placed: &Placed| placed.weak_layers(&foundation.room(size, &layout.outlines), |_| None);
    outcomes.extend(layout.works.loess.explore(placed, &outcomes, &Trials { grouting: &layout.works.grouting, weak_layers }));
    outcomes.extend(sized.into_iter().chain(foundation.loading.combined.clone().map(|record| combine::CHECK.on(&name, record))));
    (shown, outcomes)
}

/// Outcomes that differ only by borehole, stratum or set of factors stand together, the one of most concern first.
fn worst_first(outcomes: Vec<Outcome>) -> Vec<Outcome> {
    let mut places = HashMap::new();
    let mut placed: Vec<(usize, Outcome)> = Vec::new();
    for outcome in outcomes {
        let key = (outcome.check.id, outcome.subject.clone(), outcome.case.clone(), outcome.soaked);
        placed.push((*places.entry(key).or_insert(placed.len()), outcome));
    }
    placed.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| b.1.concern(&a.1)));
    placed.into_iter().map(|placed| placed.1).collect()
}

/// The plan goes with the governing outcome, which the note always works.
fn draw_contours(layout: &Layout<'_>, outcomes: &mut [Outcome]) {
    let run = outcomes.iter_mut().filter(|outcome| outcome.check == &group::CHECK && outcome.status() != Status::NotRun);
    let worst = run.reduce(|worst, next| if next.concern(worst).is_gt() { next } else { worst });
    if let (Some(worst), Some(Ok(all))) = (worst, layout.group.clone()) {
        *worst = worst.clone().showing(move |_| group::contour::exhibits(&all));
    }
}
