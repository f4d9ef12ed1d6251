//! Slope stability by seven methods of slices: Bozhinova-Popova (2018), chapter 7.

mod critical;
mod factors;
mod figures;
mod kernel;
mod model;
mod read;
mod table;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use critical::{Critical, Cut};
use factors::{BISHOP, ENERGY, Factors, JANBU, SPENCER};
use kernel::Edge;
pub use model::Slope;
use table::Inputs;

use crate::calc::unit::{M, ONE};
use crate::calc::{Calc, Quantity, Record, Stop, when};
use crate::message::{Arg, Message};
use crate::outcome::{Check, Outcome};
use crate::site::sheets::{project, slopes};

pub static CHECK: Check = Check::new("slope", "Slope", "Bozhinova-Popova (2018)").ending_with(figures::overview);

const REQUIRED: Quantity = Quantity::new("F_required", "F_req", ONE, 2);
const CIRCLES: Quantity = Quantity::new("circles", "n_c", ONE, 0);

/// The slices are doubled, from the fewest, until that moves no factor by this share.
const SETTLED: f64 = 0.001;
const COUNTS: [usize; 7] = [25, 50, 100, 200, 400, 800, 1600];

pub fn outcome(name: &Arc<str>, slope: Result<Slope, Stop>) -> Outcome {
    let borehole = slope.as_ref().ok().and_then(|slope| Some(slope.profile.as_ref()?.name.clone()));
    let outcome = match slope.and_then(|slope| Ok((Critical::find(&slope)?, slope))) {
        Ok((critical, slope)) => {
            let record = Calc::record(|calc| check(calc, &slope, &critical));
            CHECK.on(name, record).showing(move |record| figures::exhibits(record, &slope, &critical))
        }
        Err(stop) => CHECK.on(name, Record::stopped(stop)),
    };
    Outcome { borehole, ..outcome }
}

fn check(calc: &Calc, slope: &Slope, critical: &Critical) -> Result<(), Stop> {
    calc.rests_on_everything();
    let inputs = inputs(calc, slope)?;
    let is_circle = critical.main.surface.circle().is_some();
    let own = [(&SPENCER, &critical.spencer), (&ENERGY, &critical.energy)];
    let on_main = factors::ALL.into_iter().filter(|method| is_circle || !factors::OF_CIRCLES.contains(method));
    let mut groups = vec![(Some(&critical.main), on_main.collect::<Vec<_>>())];
    if let Some(circles) = critical.circles {
        calc.constant(&CIRCLES, circles as f64);
        groups[0].1.retain(|method| own.iter().all(|(other, _)| other != method));
        groups.extend(own.map(|(method, cut)| (cut.as_ref(), vec![method])));
    }
    let mut found = Factors::new();
    for (cut, methods) in groups {
        if let Some(cut) = cut {
            let (count, settled) = settle(slope, cut, &methods);
            found.extend(factors::on(calc, &inputs, cut, count, &settled));
            warn_of_edges(calc, slope, cut, methods[0]);
        }
        for method in methods.into_iter().filter(|method| found.iter().all(|(other, _)| other != method)) {
            calc.remark(Message::new("slope-no-convergence").with("method", factors::name(method)));
        }
    }
    if critical.spencer.is_some() && !factors::spencer_solves(&critical.main) {
        calc.remark(Message::new("slope-spencer-elsewhere"));
    }
    slope.explain(calc, &critical.main);
    let governs = if is_circle { &BISHOP } else { &SPENCER };
    let factor = |wanted: &Quantity| found.iter().find(|(method, _)| *method == wanted).map(|(_, factor)| *factor);
    let unsolved = || {
        let message = match factor(&JANBU) {
            Some(janbu) => Message::new("slope-janbu-only").with("factor", JANBU.arg(janbu.peek())),
            None => Message::new("slope-no-convergence"),
        };
        Stop::NotRun(message.with("method", factors::name(governs)))
    };
    calc.require("F", inputs.required, factor(governs).ok_or_else(unsolved)?);
    Ok(())
}

fn inputs<'c>(calc: &'c Calc, slope: &Slope) -> Result<Inputs<'c>, Stop> {
    let seismic = calc.input(&table::SEISMIC, &slope.row.number(&slopes::SEISMIC)?);
    if seismic.peek() > 0.0 {
        calc.caveat(Message::new("slope-seismic-only"));
    } else if slope.project.peek(&project::ACCELERATION) > Some(0.0) {
        calc.caveat(Message::new("slope-static-only"));
    }
    let required = match slope.row.given(&slopes::REQUIRED_FACTOR)? {
        Some(given) => calc.input(&REQUIRED, &given),
        None => calc.step(&REQUIRED, when(seismic.above(0.0), 1.1, 1.3)),
    };
    Inputs::new(calc, slope, seismic, required)
}

/// The fewest slices that are enough, and the methods for which any number is.
fn settle(slope: &Slope, cut: &Cut, methods: &[&'static Quantity]) -> (usize, Vec<&'static Quantity>) {
    let trial = |count: usize| Calc::trial(|calc| inputs(calc, slope).map(|inputs| drop(factors::on(calc, &inputs, cut, count, methods))));
    let (mut coarse, mut best) = (trial(COUNTS[0]), (COUNTS[0], Vec::new()));
    for pair in COUNTS.windows(2) {
        let fine = trial(pair[1]);
        let values = |method: &Quantity| (coarse.value(method.id), fine.value(method.id));
        let is_settled = |method: &&Quantity| matches!(values(method), (Some(a), Some(b)) if (a - b).abs() <= SETTLED * b.abs());
        let settled: Vec<&Quantity> = methods.iter().copied().filter(is_settled).collect();
        let is_done = methods.iter().all(|method| is_settled(method) || values(method) == (None, None));
        if settled.len() > best.1.len() {
            best = (pair[0], settled);
        }
        if is_done {
            break;
        }
        coarse = fine;
    }
    best
}

/// A minimum on a limit of the search may not be the slope's.
fn warn_of_edges(calc: &Calc, slope: &Slope, cut: &Cut, method: &'static Quantity) {
    if !cut.is_searched {
        return;
    }
    let ((start, end), surface) = (cut.section.model.ground.ends(), &cut.surface);
    let margin = 0.005 * (surface.to - surface.from);
    let warn = |key: &'static str| {
        let [from, to] = [surface.from, surface.to].map(|x| Arg::Number(cut.section.direction * x, M, 1));
        calc.warn(Message::new(key).with("method", factors::name(method)).with("from", from).with("to", to), [slope.row.place.clone()]);
    };
    match cut.edge {
        Some(Edge::End) => warn("slope-search-edge"),
        Some(Edge::Shallow) if method == &BISHOP => warn("slope-search-shallow"),
        _ if !slope.is_simple && (surface.from < start + margin || surface.to > end - margin) => warn("slope-section-edge"),
        _ => {}
    }
}
