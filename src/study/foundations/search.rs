//! The smallest size that passes. A larger footing can settle more or reach a weak stratum, so every size is tried in turn.

use std::collections::HashSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::Placed;
use super::foundation::{Foundation, Tenths};
use super::layout::{Layout, Works};
use crate::calc::{Calc, Status};
use crate::checks::foundation::group;
use crate::checks::foundation::sizing::{self, Sized};
use crate::outcome::{Outcome, governing};

const LARGEST: Tenths = 500;
/// Where no size passes, the one of these that comes closest is reported.
const ROUND: [Tenths; 9] = [5, 10, 15, 20, 30, 50, 100, 200, LARGEST];
/// Neighbours are sized again until none changes. After the free rounds they may only grow, so that it ends.
const FREE_ROUNDS: usize = 3;
const ROUNDS: usize = 12;

/// What failed at the last size, which is tried first at the next.
struct Witness {
    borehole: usize,
    case: Option<Arc<str>>,
    is_group: bool,
}

fn worst<'o>(foundation: &Foundation<'_>, outcomes: impl IntoIterator<Item = &'o Outcome>) -> Option<&'o Outcome> {
    let name = foundation.row.name();
    governing(outcomes.into_iter().filter(|outcome| outcome.check.subject == sizing::CHECK.subject && outcome.subject == name))
}

/// The worst failure that a larger size might mend.
fn failure<'o>(foundation: &Foundation<'_>, outcomes: &'o [Outcome]) -> Option<&'o Outcome> {
    let lags = |outcome: &Outcome| outcome.check == &group::CHECK && group::only_lags(&outcome.record);
    worst(foundation, outcomes.iter().filter(|outcome| outcome.status() == Status::Fail && !lags(outcome)))
}

/// The largest size that stays clear of the given slabs, and of the middles of those still to be sized.
fn limit(works: &Works<'_>, foundation: &Foundation<'_>) -> Tenths {
    let others = works.foundations.iter().filter_map(|other| other.outline(0).ok().flatten());
    let hits =
        |size: Tenths, other: &_| foundation.outline(size).ok().flatten().is_some_and(|own| own.gaps(other).iter().all(|gap| *gap < -1e-6));
    let clear: Vec<_> = others.filter(|other| !hits(1, other)).collect();
    let sizes: Vec<Tenths> = (1..=LARGEST).collect();
    sizes.partition_point(|&size| !clear.iter().any(|other| hits(size, other))) as Tenths
}

fn still_fails(layout: &Layout<'_>, foundation: &Foundation<'_>, size: Tenths, witness: &Witness) -> bool {
    let placed = layout.place(foundation, witness.borehole, size);
    if witness.is_group {
        return failure(foundation, layout.together(foundation, &placed).as_slice()).is_some();
    }
    let cases = placed.cases.iter().filter(|case| witness.case.as_ref().is_none_or(|name| *name == case.name)).cloned().collect();
    failure(foundation, &layout.alone(foundation, size, &Placed { cases, ..placed })).is_some()
}

/// The smallest size that passes, or else the closest: where the fewest checks fail, and those the least.
fn search(layout: &Layout<'_>, foundation: &Foundation<'_>, from: Tenths) -> Result<Tenths, Tenths> {
    let limit = limit(layout.works, foundation);
    let loads = foundation.loading.cases.iter().filter_map(|case| Some((case.load.as_ref().ok()?.n.value, &case.name)));
    let mut witness = Witness { borehole: 0, case: loads.max_by(|a, b| a.0.total_cmp(&b.0)).map(|case| case.1.clone()), is_group: false };
    for size in from..=limit {
        if still_fails(layout, foundation, size, &witness) {
            continue;
        }
        let outcomes = layout.outcomes(foundation, size);
        let Some(failed) = failure(foundation, &outcomes) else { return Ok(size) };
        let borehole = foundation.profiles.iter().position(|hole| hole.as_ref().ok().map(|hole| &hole.name) == failed.borehole.as_ref());
        witness = Witness { borehole: borehole.unwrap_or(0), case: failed.case.clone(), is_group: failed.check == &group::CHECK };
    }
    let tried = |size: Tenths| {
        let outcomes = layout.outcomes(foundation, size);
        let failed: HashSet<&str> = outcomes.iter().filter(|each| each.status() == Status::Fail).map(|each| each.check.id).collect();
        Some((size, failed.len(), failure(foundation, &outcomes)?.clone()))
    };
    let round = ROUND.into_iter().filter(|size| *size < limit).chain([limit]);
    let closest = round.filter_map(tried).min_by(|a, b| a.1.cmp(&b.1).then_with(|| a.2.concern(&b.2)));
    Err(closest.map_or(limit, |closest| closest.0))
}

/// A size for each row of Foundations; it counts only where the row leaves a side as `auto`.
pub fn sizes(works: &Works<'_>) -> Vec<Tenths> {
    let all = &works.foundations;
    let apart = Layout::apart(works, &vec![1; all.len()]);
    let least: Vec<_> = all.par_iter().map(|each| if each.is_auto() { search(&apart, each, 1) } else { Err(1) }).collect();
    let plain = |found: &[Result<Tenths, Tenths>]| found.iter().map(|found| found.unwrap_or_else(|closest| closest)).collect::<Vec<_>>();
    let mut found = least.clone();
    let is_open = |index: usize| least[index].is_ok() && all[index].is_located();
    for round in (0..ROUNDS).take_while(|_| (0..all.len()).any(is_open)) {
        let layout = Layout::new(works, &plain(&found));
        let again = |index: usize| match if round < FREE_ROUNDS { least[index] } else { found[index] } {
            Ok(from) if is_open(index) => search(&layout, &all[index], from),
            kept => kept,
        };
        let next: Vec<_> = (0..all.len()).into_par_iter().map(again).collect();
        if std::mem::replace(&mut found, next) == found {
            break;
        }
    }
    plain(&found)
}

/// Judges a chosen size by the outcomes that are reported for it.
pub fn outcome(layout: &Layout<'_>, foundation: &Foundation<'_>, size: Tenths, outcomes: &[Outcome]) -> Outcome {
    let smaller = if size > 1 { layout.outcomes(foundation, size - 1) } else { Vec::new() };
    let record = Calc::record(|calc| {
        let (x, y) = foundation.size(size)?;
        let (size, limit) = ((x.value, y.map(|y| y.value)), f64::from(limit(layout.works, foundation)) / 10.0);
        sizing::record(calc, &Sized { size, limit, worst: worst(foundation, outcomes), smaller: failure(foundation, &smaller) })
    });
    sizing::CHECK.on(&foundation.row.name(), record)
}
