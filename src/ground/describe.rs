//! The `soil` outcome: Milev & Ivanov's tables 1 and 2, and the soil's name from its limits.

use std::sync::Arc;

use super::adopt::{Basis, statistics};
use super::specimens::SAMPLES;
use super::{Soil, proctor};
use crate::calc::{Quantity, Record, Step};
use crate::message::{Arg, CellRef, Message};
use crate::outcome::{Check, Exhibit, Listing, Outcome, Worked};
use crate::site::properties::{self as p, Property};
use crate::site::sheets::{oedometer, soils};

pub static SOIL: Check = Check::new("soil", "Soil", "EN 1997-1, 2.4.5.2; GOST 20522").worked(Worked::Every);

pub fn outcome(soil: &Arc<Soil>) -> Outcome {
    let shown = soil.clone();
    SOIL.on(&soil.name, soil.record.clone()).showing(move |record| {
        let listings = [("properties", properties(&shown)), ("design-values", design_values(record)), ("excluded", excluded(&shown))];
        let filled = listings.into_iter().filter(|(_, listing)| !listing.rows.is_empty());
        filled.map(|(name, listing)| (name, Exhibit::Listing(listing))).chain(proctor::curves(record)).collect()
    })
}

fn word(key: &'static str) -> Arg {
    Message::new(key).into()
}

/// A number with no unit beside it, since the table has a column for that.
fn figure(step: Option<&Step>) -> Arg {
    step.map_or("".into(), |step| Arg::Number(step.value, step.quantity.unit.bare(), step.quantity.decimals))
}

fn lead(quantity: &'static Quantity) -> Vec<Arg> {
    vec![Arg::Name(quantity), Arg::Symbol(quantity.symbol), Arg::Unit(quantity.unit)]
}

/// The cells of a property's tests: its first and its last.
fn tested_cells(record: &Record, property: &Property) -> Option<Arg> {
    let steps = record.rows_of(SAMPLES).filter_map(|row| record.cell(row, property.quantity.id));
    let cells: Vec<&CellRef> = steps.filter_map(|step| record.origin(step)?.source()?.cell.as_ref()).collect();
    let (first, last) = (cells.iter().min()?, cells.iter().max()?);
    Some(if first == last { (*first).into() } else { format!("{first} … {}", last.address()).into() })
}

fn basis(soil: &Soil, property: &'static Property) -> Arg {
    let (index, found) = (property.index(), soil.find(property));
    let mut parts: Vec<Arg> = soil.bases[index].map(|basis| word(basis.word())).into_iter().collect();
    match (found, soil.bases[index]) {
        (Err(stop), _) => parts.push(stop.message().clone().into()),
        (Ok(Some(datum)), Some(Basis::Given)) => parts.extend(datum.cell().map(Arg::from)),
        (_, Some(Basis::Derived)) if property == &p::P_SL => parts.push(Arg::Term(oedometer::SHEET.name)),
        (_, Some(Basis::Cautious | Basis::Lowest | Basis::Mean)) => {
            parts.extend(soil.tests[index].iter().filter(|test| !test.is_empty()).map(Arg::from));
            parts.extend(tested_cells(&soil.record, property));
        }
        _ => {}
    }
    Arg::List(parts)
}

fn properties(soil: &Soil) -> Listing {
    let record = &soil.record;
    let has_tests = !record.rows.is_empty();
    let mut rows = Vec::new();
    for &property in p::ALL {
        let q = statistics(property);
        let columns = if has_tests { vec![&q.count, &q.min, &q.max, &q.mean, &q.deviation, &q.variation] } else { Vec::new() };
        if record.stop.is_none() && (soil.find(property).map_or(true, |found| found.is_some()) || record.step(q.count.id).is_some()) {
            let figures = columns.iter().map(|quantity| figure(record.step(quantity.id)));
            let adopted = [figure(record.step(property.quantity.id)), basis(soil, property)];
            rows.push(lead(&property.quantity).into_iter().chain(figures).chain(adopted).collect());
        }
        for row in record.rows_of("by_test").filter(|&row| record.cell(row, q.count.id).is_some()) {
            let figures = columns.iter().map(|quantity| figure(record.cell(row, quantity.id)));
            let test = Message::new("basis-other-test").with("test", record.rows[row].label.clone().unwrap_or("".into()));
            rows.push(lead(&property.quantity).into_iter().chain(figures).chain(["".into(), test.into()]).collect());
        }
    }
    let tests = [Arg::Symbol("n"), word("head-min"), word("head-max"), word("head-mean"), Arg::Symbol("s"), Arg::Symbol("V")];
    let mut header = vec![word("head-property"), "".into(), word("head-unit")];
    header.extend(tests.into_iter().filter(|_| has_tests).chain([word("head-adopted"), word("head-basis")]));
    let given = soil.row.as_ref().and_then(|row| row.label(&soils::NAME)).map(Arg::from);
    let names = std::iter::once((&soil.name).into()).chain(given).chain(classify(record).into_iter().map(word));
    Listing { caption: Message::new("table-properties").with("soil", Arg::List(names.collect())), header, rows }
}

fn design_values(record: &Record) -> Listing {
    let row = |property: &&'static Property| {
        let figures = statistics(property).gost.iter().map(|quantity| record.step(quantity.id).map(|step| figure(Some(step))));
        Some(lead(&property.quantity).into_iter().chain(figures.collect::<Option<Vec<_>>>()?).collect())
    };
    let header = vec![word("head-property"), "".into(), word("head-unit"), word("head-gost-85"), word("head-gost-95")];
    Listing { caption: Message::new("table-design-values"), header, rows: p::ALL.iter().filter_map(row).collect() }
}

fn excluded(soil: &Soil) -> Listing {
    let rows = soil.excluded.iter().map(|(sample, reason)| vec![sample.into(), reason.into()]).collect();
    Listing { caption: Message::new("table-excluded"), header: vec![Arg::Term("Sample"), word("head-reason")], rows }
}

/// The words for a fine soil's place on Casagrande's chart, and for its consistency by EN ISO 14688-2.
fn classify(record: &Record) -> Vec<&'static str> {
    let (Some(w_l), Some(i_p)) = (record.value("w_L"), record.value("I_p")) else { return Vec::new() };
    let above_a_line = i_p >= 0.73 * (w_l - 0.2);
    let kind = match (above_a_line, w_l >= 0.5) {
        (true, true) => "class-ch",
        (false, true) => "class-mh",
        (true, false) if i_p > 0.07 => "class-cl",
        (true, false) if i_p >= 0.04 => "class-cl-ml",
        _ => "class-ml",
    };
    let states = [(0.0, "state-very-stiff"), (0.25, "state-stiff"), (0.5, "state-firm"), (0.75, "state-soft")];
    let state = record.value("I_L").map(|i_l| states.iter().find(|state| i_l < state.0).map_or("state-very-soft", |state| state.1));
    std::iter::once(kind).chain(state).collect()
}
