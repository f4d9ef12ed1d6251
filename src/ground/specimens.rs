//! A soil's Lab rows as specimens, with the tests that its values are taken from.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::index::{DERIVABLE, Known, derive};
use crate::calc::{Calc, Datum, Expr, Stop};
use crate::message::{Arg, Message};
use crate::site::properties::{self, Property};
use crate::site::sheets::{lab, oedometer, soils, strata};
use crate::site::{Row, Site};

pub const SAMPLES: &str = "samples";
/// More than this do not fit one formula of the workbook.
const MOST_BOUNDS: usize = 150;

/// What the tests say of one property.
#[derive(Default)]
pub struct Tested<'c> {
    /// The values of the chosen test.
    pub values: Vec<Expr<'c>>,
    pub test: Option<Arc<str>>,
    /// The values of the tests that were not chosen.
    pub others: Vec<(Arc<str>, Vec<Expr<'c>>)>,
    /// Why no value can be taken from them.
    pub stop: Option<Stop>,
}

/// By soil, the tops and bottoms of its strata in the boreholes where a sample's depth decides its soil.
pub fn deciding_bounds(site: &Site) -> HashMap<Arc<str>, Vec<Datum>> {
    let unnamed = site.rows(&lab::SHEET).iter().filter(|row| row.label(&lab::SOIL).is_none()).map(|row| row.label(&lab::BOREHOLE));
    let compressed = site.rows(&oedometer::SHEET).iter().map(|row| row.label(&oedometer::BOREHOLE));
    let sampled: HashSet<&Arc<str>> = unnamed.chain(compressed).flatten().collect();
    let mut bounds: HashMap<Arc<str>, Vec<Datum>> = HashMap::new();
    for row in site.rows(&strata::SHEET).iter().filter(|row| row.label(&strata::BOREHOLE).is_some_and(|name| sampled.contains(name))) {
        if let Some(soil) = row.label(&strata::SOIL) {
            bounds.entry(soil.clone()).or_default().extend([&strata::TOP, &strata::BOTTOM].into_iter().flat_map(|end| row.number(end)));
        }
    }
    bounds
}

/// Makes the workbook ask for a rerun when a boundary moves, since a sample may then belong to another soil.
pub fn guard_bounds(calc: &Calc, bounds: &[Datum]) {
    if bounds.len() > MOST_BOUNDS { calc.rests_on_everything() } else { bounds.iter().for_each(|bound| calc.pin(bound)) }
}

fn test_of(row: &Row) -> Arc<str> {
    row.label(&lab::TEST).cloned().unwrap_or_default()
}

fn label(row: &Row) -> Arg {
    match (row.label(&lab::SAMPLE), row.label(&lab::BOREHOLE), row.given(&lab::DEPTH)) {
        (None, Some(borehole), Ok(Some(depth))) => Arg::List(vec![borehole.into(), Arg::Number(depth.value, lab::DEPTH.unit, 2)]),
        _ => (&row.name()).into(),
    }
}

/// The one test of a property, or the first of Use tests that measured it.
fn choose(property: &'static Property, rows: &[&Row], soil: Option<&Row>) -> Result<Option<Arc<str>>, Stop> {
    let mut tests: Vec<Arc<str>> = Vec::new();
    for row in rows {
        if row.given(&property.column)?.is_some() && !tests.contains(&test_of(row)) {
            tests.push(test_of(row));
        }
    }
    if tests.len() < 2 {
        return Ok(tests.pop());
    }
    let wanted = soil.map_or(Ok(None), |soil| soil.text(&soils::USE_TESTS))?.map_or(String::new(), |text| text.to_lowercase());
    let mut wishes = std::iter::once(wanted.as_str()).chain(wanted.split([';', ','])).map(str::trim).filter(|wish| !wish.is_empty());
    let chosen = wishes.find_map(|wish| tests.iter().find(|test| test.to_lowercase() == wish)).cloned();
    let listed = Arg::List(tests.iter().map(|test| if test.is_empty() { "–".into() } else { test.into() }).collect());
    chosen
        .map(Some)
        .ok_or_else(|| Stop::NotRun(Message::new("tests-not-chosen").term("column", property.column.name).with("tests", listed)))
}

/// Writes the tables `samples` and `other_tests`, and gives each property's values by its index.
pub fn tabulate<'c>(calc: &'c Calc, rows: &[&Row], soil: Option<&Row>) -> Vec<Tested<'c>> {
    let rows: Vec<&Row> = rows.iter().copied().filter(|row| row.entry(&lab::EXCLUDE).is_none()).collect();
    let choice = |&property| match choose(property, &rows, soil) {
        Ok(test) => Tested { test, ..Tested::default() },
        Err(stop) => Tested { stop: Some(stop), ..Tested::default() },
    };
    let mut tested: Vec<Tested<'c>> = properties::ALL.iter().map(choice).collect();

    // The rows of one sample are one specimen, unless they measure the same thing again.
    let mut specimens: Vec<(&Row, Vec<(usize, Datum)>)> = Vec::new();
    let mut latest: HashMap<_, usize> = HashMap::new();
    let mut others = Vec::new();
    for row in rows {
        let given = properties::ALL.iter().enumerate().filter_map(|(index, property)| Some((index, row.given(&property.column).ok()??)));
        let (chosen, rest): (Vec<_>, Vec<_>) = given.partition(|(index, _)| tested[*index].test == Some(test_of(row)));
        others.push((row, rest));
        let depth = row.given(&lab::DEPTH).ok().flatten().map(|depth| depth.value.to_bits());
        let key = (row.label(&lab::BOREHOLE), depth, row.label(&lab::SAMPLE));
        let fits = |at: &&usize| chosen.iter().all(|new| specimens[**at].1.iter().all(|old| old.0 != new.0));
        match latest.get(&key).filter(|_| depth.is_some() || key.2.is_some()).filter(fits) {
            Some(&at) => specimens[at].1.extend(chosen),
            None => {
                latest.insert(key, specimens.len());
                specimens.push((row, chosen));
            }
        }
    }
    for (row, given) in specimens.iter().filter(|(_, given)| !given.is_empty()) {
        let line = calc.row(SAMPLES).label(label(row));
        let mut known = Known::new();
        for (index, datum) in given {
            known.set(properties::ALL[*index], line.input(&properties::ALL[*index].quantity, datum));
        }
        for &property in DERIVABLE {
            if let Some(formula) = known.get(property).is_none().then(|| derive(property, &known)).flatten() {
                known.set(property, line.step(&property.quantity, formula));
            }
        }
        for (property, tested) in properties::ALL.iter().zip(&mut tested) {
            tested.values.extend(known.get(property));
        }
    }
    for (row, given) in others.iter().filter(|(_, given)| !given.is_empty()) {
        let (line, test) = (calc.row("other_tests").label(Arg::List(vec![label(row), (&test_of(row)).into()])), test_of(row));
        for (index, datum) in given {
            let value = line.input(&properties::ALL[*index].quantity, datum);
            let groups = &mut tested[*index].others;
            match groups.iter_mut().find(|group| group.0 == test) {
                Some(group) => group.1.push(value),
                None => groups.push((test.clone(), vec![value])),
            }
        }
    }
    tested
}
