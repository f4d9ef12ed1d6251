//! A soil's tests against each other, and the values in Soils against them.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Inspection, typed};
use crate::audit::printed::Fit;
use crate::audit::then;
use crate::calc::unit::ONE;
use crate::calc::{Fold, Op, Origin, StepKind};
use crate::ground::Soil;
use crate::ground::adopt::statistics;
use crate::message::{Arg, CellRef, Finding, Message, Severity};
use crate::site::properties::{self as p, Nature, Property};
use crate::site::sheets::lab;
use crate::site::{Row, Site};
use crate::study::Study;

/// GOST 20522 asks for this many tests of a property.
const ENOUGH: usize = 6;

/// One of the values that a soil's statistics are taken from.
pub struct Test {
    pub value: f64,
    pub sample: Arg,
    /// Its step in the soil's record.
    step: usize,
}

/// Excluded samples, and tests of another kind than the one chosen, are not among them.
pub fn tests(soil: &Soil, property: &Property) -> Vec<Test> {
    let record = &soil.record;
    let table =
        if record.rows_of("proctor").next().is_some() && [&p::W_OPT, &p::RHO_DMAX].contains(&property) { "proctor" } else { "samples" };
    let rows = record.rows_of("samples").chain(record.rows_of(table).filter(|_| table != "samples"));
    let test = |row: usize| {
        let (step, found) = record.row_steps(row).find(|(_, step)| step.quantity.id == property.quantity.id)?;
        Some(Test { value: found.value, sample: record.rows[row].label.clone()?, step })
    };
    rows.filter_map(test).collect()
}

impl Test {
    /// Its row in Lab, if it was measured and not derived.
    fn row<'s>(&self, soil: &Soil, site: &'s Site) -> Option<&'s Row> {
        let source = soil.record.origin(&soil.record.steps[self.step])?.source().filter(|source| source.sheet == lab::SHEET.name)?;
        site.rows(&lab::SHEET).get(source.row as usize)
    }
}

fn is_strength(property: &Property) -> bool {
    matches!(property.nature, Nature::Strength | Nature::Friction)
}

fn is_modulus(property: &Property) -> bool {
    [&p::E, &p::E_OED, &p::E_SAT].contains(&property)
}

/// The two-sided critical value of Grubbs' statistic at 5%.
fn grubbs(count: usize) -> f64 {
    let n = count as f64;
    let t = Op::StudentT.apply(1.0 - 0.05 / (2.0 * n), n - 2.0);
    (n - 1.0) / n.sqrt() * (t * t / (n - 2.0 + t * t)).sqrt()
}

/// The input cells behind the soil values that any check takes.
fn in_use(study: &Study) -> HashSet<CellRef> {
    let soils: HashSet<_> = study.ground.soils.iter().map(|soil| Arc::as_ptr(&soil.record)).collect();
    let (mut seen, mut cells) = (HashSet::new(), HashSet::new());
    for origin in study.outcomes.iter().flat_map(|outcome| &outcome.record.origins) {
        if let Origin::Step(record, step) = origin
            && soils.contains(&Arc::as_ptr(record))
            && seen.insert((Arc::as_ptr(record), *step))
        {
            cells.extend(record.cells(*step as usize));
        }
    }
    cells
}

pub fn inspect(inspection: &mut Inspection<'_>) {
    let (study, used) = (inspection.study, in_use(inspection.study));
    for soil in &study.ground.soils {
        let tested = p::ALL.iter().filter(|property| soil.record.value(statistics(property).count.id).is_some());
        let tested: Vec<(&'static Property, Vec<Test>)> = tested.map(|&property| (property, tests(soil, property))).collect();
        tested.iter().for_each(|(property, tests)| outlier(inspection, soil, property, tests));
        tested.iter().for_each(|(property, tests)| bold(inspection, soil, property, tests));
        scatter(inspection, soil, &tested);
        few(inspection, soil, &tested, &used);
    }
}

fn outlier(inspection: &mut Inspection<'_>, soil: &Soil, property: &'static Property, tests: &[Test]) {
    let measured = |test: &Test| Some((test.row(soil, inspection.site)?, test.value));
    let mut values: Vec<(&Row, f64)> = tests.iter().filter_map(measured).collect();
    let all: Vec<f64> = values.iter().map(|value| value.1).collect();
    let (mean, deviation) = (Fold::Mean.apply(&all), Fold::Deviation.apply(&all));
    values.sort_by(|a, b| (a.1 - mean).abs().total_cmp(&(b.1 - mean).abs()));
    let (Some((row, value)), true) = (values.pop(), all.len() >= 3 && deviation > 0.0) else { return };
    let Some((entry, printed)) = row.entry(&property.column).and_then(|entry| Some((entry, typed(entry)?))) else { return };
    // Among equal values, one that differs by its last digit would always be an outlier.
    let nearest = values.iter().map(|other| (other.1 - value).abs()).fold(f64::INFINITY, f64::min);
    let halves = values.iter().filter_map(|other| typed(other.0.entry(&property.column)?)).map(|other| other.half());
    let stands_apart = nearest > 2.01 * halves.fold(printed.half(), f64::min);
    let statistic = (value - mean).abs() / deviation;
    if stands_apart && statistic > 1.15 && !inspection.faulted.contains(&entry.cell) && statistic > grubbs(all.len()) {
        let others = Fold::Mean.apply(&values.iter().map(|other| other.1).collect::<Vec<_>>());
        let message = Message::new("outlier").term("column", property.column.name).with("value", printed.arg()).with("count", values.len());
        let message =
            message.with("mean", printed.beside(others)).number("g", statistic, ONE, 2).number("limit", grubbs(all.len()), ONE, 2);
        // A sample that is odd in several properties is one finding.
        let is_own = |it: &Finding| it.rule == message.key && (&it.cells[0].sheet, it.cells[0].row) == (&entry.cell.sheet, entry.cell.row);
        let finding = match inspection.findings.iter().rposition(is_own).map(|at| inspection.findings.remove(at)) {
            Some(earlier) => Finding { message: then(earlier.message, message), ..earlier },
            None => Finding::new(Severity::Warning, message).about(&row.name()).about(&soil.name),
        };
        inspection.fault(finding.at([entry.cell.clone()]));
    }
}

/// `unconservative`.
fn bold(inspection: &mut Inspection<'_>, soil: &Soil, property: &'static Property, tests: &[Test]) {
    let Some((entry, given)) = soil.row.as_ref().and_then(|row| row.entry(&property.column)).and_then(|it| Some((it, typed(it)?))) else {
        return;
    };
    let (of, value) = (statistics(property), |id: &str| soil.record.value(id));
    let (key, most) = match value(of.gost[1].id) {
        Some(cautious) => ("audit-above-cautious", Some(cautious)),
        None if is_strength(property) => ("audit-above-lowest", value(of.min.id)),
        None => ("audit-above-mean", value(of.mean.id).filter(|_| is_modulus(property))),
    };
    if let Some(most) = most.filter(|&most| given.value > most && given.fit(most, inspection.tolerance) == Fit::Differs) {
        let message = Message::new(key).term("column", property.column.name).with("given", given.arg()).with("most", given.beside(most));
        let cells = std::iter::once(entry.cell.clone()).chain(tests.iter().flat_map(|test| soil.record.cells(test.step)));
        let finding = Finding::new(Severity::Warning, message.with("count", tests.len())).rule("unconservative");
        inspection.findings.push(finding.about(&soil.name).at(cells));
    }
}

/// One finding for a soil. Values that are already faulted do not count, and ρ_d and γ only repeat ρ unless measured.
fn scatter(inspection: &mut Inspection<'_>, soil: &Soil, tested: &[(&'static Property, Vec<Test>)]) {
    let (mut wide, mut cells) = (Vec::new(), Vec::new());
    for (property, tests) in tested {
        let is_measured = tests.iter().any(|test| matches!(soil.record.steps[test.step].kind, StepKind::Input(_)));
        let limit = match *property {
            property if is_strength(property) || is_modulus(property) => 0.30,
            property if [&p::RHO, &p::RHO_S, &p::VOID_RATIO].contains(&property) => 0.15,
            property if [&p::RHO_D, &p::GAMMA, &p::GAMMA_SAT].contains(&property) && is_measured => 0.15,
            _ => continue,
        };
        if soil.record.value(statistics(property).variation.id).is_none_or(|variation| variation <= limit) {
            continue;
        }
        let sourced = tests.iter().map(|test| (test.value, soil.record.cells(test.step)));
        let (values, own): (Vec<f64>, Vec<_>) =
            sourced.filter(|(_, own)| own.iter().all(|cell| !inspection.faulted.contains(cell))).unzip();
        let variation = Fold::Deviation.apply(&values) / Fold::Mean.apply(&values).abs();
        if variation > limit {
            let item = Message::new("audit-variation").term("column", property.column.name).number("variation", variation, ONE, 2);
            wide.push(item.number("limit", limit, ONE, 2).into());
            cells.extend(own.into_iter().flatten());
        }
    }
    if !wide.is_empty() {
        cells.sort();
        cells.dedup();
        inspection
            .findings
            .push(Finding::new(Severity::Warning, Message::new("scatter").with("list", Arg::List(wide))).about(&soil.name).at(cells));
    }
}

/// One finding for a soil. Where no check takes any soil's values, those that the tests give count as in use.
fn few(inspection: &mut Inspection<'_>, soil: &Soil, tested: &[(&'static Property, Vec<Test>)], used: &HashSet<CellRef>) {
    let (mut short, mut cells, mut severity) = (Vec::new(), Vec::new(), Severity::Info);
    for (property, tests) in tested.iter().filter(|(_, tests)| tests.len() < ENOUGH) {
        let own: Vec<CellRef> = tests.iter().filter_map(|test| test.row(soil, inspection.site)?.cell(&property.column)).collect();
        let is_adopted = soil.row.as_ref().is_none_or(|row| row.entry(&property.column).is_none());
        if own.iter().any(|cell| used.contains(cell) || (used.is_empty() && is_adopted)) {
            short.push(Message::new("audit-tests-of").term("column", property.column.name).with("count", tests.len()).into());
            cells.extend(own);
            severity = if is_strength(property) || is_modulus(property) { Severity::Warning } else { severity };
        }
    }
    if !short.is_empty() {
        inspection
            .findings
            .push(Finding::new(severity, Message::new("few-tests").with("list", Arg::List(short))).about(&soil.name).at(cells));
    }
}

#[cfg(test)]
mod tests {
    /// Grubbs and Beck (1972), at the upper 2.5% level.
    #[test]
    fn critical_values_are_those_of_the_published_table() {
        for (count, published) in [(3, 1.155), (6, 1.887), (10, 2.290), (20, 2.709)] {
            crate::testing::assert_close(super::grubbs(count), published, 1e-3);
        }
    }
}
