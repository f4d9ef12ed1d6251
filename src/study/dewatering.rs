//! Runs each dewatering scheme, each consolidating layer, and then each neighbouring building.

use std::collections::HashMap;
use std::sync::Arc;

use crate::calc::{Calc, Record};
use crate::checks::dewatering::drawdown_figures::Drawn;
use crate::checks::dewatering::scheme::{self, Curve};
use crate::checks::dewatering::{building, consolidation, time_figures};
use crate::ground::Ground;
use crate::outcome::Outcome;
use crate::site::sheets::{buildings, consolidation as layers, dewatering};
use crate::site::{Row, Site};

pub fn run(site: &Site, ground: &Ground) -> Vec<Outcome> {
    let mut neighbours: HashMap<&str, Vec<&Row>> = HashMap::new();
    for row in site.rows(&buildings::SHEET) {
        neighbours.entry(row.label(&buildings::DEWATERING).map_or("", |name| name)).or_default().push(row);
    }
    let near = |row: &Row| neighbours.get(&*row.name()).map_or(&[][..], Vec::as_slice);
    let profile = |row: &Row| ground.profile(row.reference(&dewatering::BOREHOLE)?);
    let rows = site.rows(&dewatering::SHEET);
    let records: Vec<Arc<Record>> = rows.iter().map(|row| Calc::record(|calc| scheme::check(calc, row, profile(row), near(row)))).collect();
    let checked: Vec<Outcome> = site.rows(&buildings::SHEET).iter().map(|row| building(site, row, &records)).collect();
    let scheme = |(row, record): (&Row, Arc<Record>)| {
        let outcome = Outcome { borehole: row.label(&dewatering::BOREHOLE).cloned(), ..scheme::CHECK.on(&row.name(), record.clone()) };
        let Ok(profile) = profile(row) else { return outcome };
        let buildings = near(row).iter().map(|building| checked[building.index as usize].clone()).collect();
        let drawn = Drawn { record, profile: profile.clone(), curve: Curve::of(row).ok(), buildings };
        outcome.showing(move |_| drawn.exhibits())
    };
    let mut outcomes: Vec<Outcome> = rows.iter().zip(records).map(scheme).collect();
    outcomes.extend(site.rows(&layers::SHEET).iter().map(|row| layer(site, ground, row)));
    outcomes.extend(checked);
    outcomes
}

/// `schemes` has a record for each row of Dewatering.
fn building(site: &Site, row: &Row, schemes: &[Arc<Record>]) -> Outcome {
    let scheme = row.reference(&buildings::DEWATERING).and_then(|name| site.named(&dewatering::SHEET, name));
    let record = Calc::record(|calc| building::check(calc, row, scheme.map(|scheme| (scheme, &schemes[scheme.index as usize]))));
    Outcome { case: row.label(&buildings::DEWATERING).cloned(), ..building::CHECK.on(&row.name(), record) }
}

fn layer(site: &Site, ground: &Ground, row: &Row) -> Outcome {
    let soil = row.reference(&layers::SOIL).and_then(|name| ground.soil(name));
    let record = Calc::record(|calc| consolidation::check(calc, row, &soil, site.project()));
    consolidation::CHECK.on(&row.name(), record.clone()).showing(move |_| time_figures::exhibits(&record))
}
