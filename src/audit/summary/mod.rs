//! A report's summary of soil properties against the tests.

mod itself;
mod statistic;

use std::sync::Arc;

use statistic::Statistic;

use super::cause::{self, Cause};
use super::data::{Test, tests};
use super::figure::{Compared, Kin, Mark, Side};
use super::printed::{Fit, Printed, Span, range};
use super::variant::{self, Change};
use super::{Audit, tolerance};
use crate::calc::{Unit, unit};
use crate::ground::Soil;
use crate::ground::adopt::statistics;
use crate::input;
use crate::message::{Arg, Message};
use crate::site::properties::{Nature, Property};
use crate::site::sheets::reported_soils as sheet;
use crate::site::{Row, Site};
use crate::study::Study;

/// Leaving out each sample in turn is tried on no more tests than this.
const MOST_TESTS: usize = 300;

/// One figure of the table. A range in a cell is two.
struct Stated {
    soil: Arc<str>,
    property: &'static Property,
    statistic: Statistic,
    /// Whether it is an end of a range that stands in another statistic's column.
    is_end: bool,
    printed: Printed,
    figure: Compared,
}

/// The unit of a row: the one it names, or else the one that Lab has.
fn unit_of(row: &Row, property: &Property) -> Option<Unit> {
    row.label(&sheet::UNIT).map_or(Some(property.quantity.unit), |text| input::unit_named(text, property.quantity.unit))
}

fn read(site: &Site, audit: &mut Audit) -> Vec<Stated> {
    let mut all = Vec::new();
    for row in site.rows(&sheet::SHEET) {
        let (Ok(Some(soil)), Ok(Some(name))) = (row.text(&sheet::SOIL), row.text(&sheet::PROPERTY)) else { continue };
        let property = input::property_named(name);
        for statistic in Statistic::ALL {
            let (Ok(Some(text)), Some(cell)) = (row.text(statistic.column()), row.cell(statistic.column())) else { continue };
            let named = property.map_or(name.into(), |property| Arg::Term(property.column.name));
            let what = Message::new("audit-statistic").with("property", named).term("statistic", statistic.column().name).into();
            let figure = Compared { subjects: vec![soil.clone()], ..Compared::unchecked(&cell, text, (&cell.sheet).into(), what) };
            let Some(property) = property else {
                audit.figures.push(figure.because(Message::new("audit-no-property").with("name", name)));
                continue;
            };
            let Some(unit) = unit_of(row, property) else {
                let message = Message::new("audit-bad-unit").with("found", row.label(&sheet::UNIT).map_or("", |text| text));
                audit.refuse(figure, &row.cell(&sheet::UNIT).unwrap_or(cell), message.with("what", Arg::Term(property.column.name)));
                continue;
            };
            let parts = match range(text) {
                Some((low, high)) => vec![(low, Statistic::Min), (high, Statistic::Max)],
                None => vec![(&**text, statistic)],
            };
            for (part, own) in parts {
                let readings = Printed::readings(part, if own == Statistic::Count { unit::ONE } else { unit });
                let is_plausible = |printed: &&Printed| property.column.plausible.contains(printed.value / property.column.unit.scale);
                match readings.iter().find(is_plausible).or(readings.first()) {
                    Some(&printed) => {
                        let figure = Compared { printed: Some(printed), ..figure.clone() };
                        all.push(Stated { soil: soil.clone(), property, statistic: own, is_end: own != statistic, printed, figure });
                    }
                    None => audit.refuse(figure.clone(), &cell, Message::new("audit-bad-figure").with("found", text)),
                }
            }
        }
    }
    all
}

/// The report's own characteristic values, as changes to Soils.
pub fn adopted(site: &Site) -> Vec<Change> {
    let is_possible = |it: &Stated| it.property.column.possible.contains(it.printed.value / it.property.column.unit.scale);
    let stated = read(site, &mut Audit::default()).into_iter().filter(|it| it.statistic == Statistic::Characteristic && is_possible(it));
    stated.map(|it| Change::Soil(it.soil, it.property, it.printed.value)).collect()
}

pub fn compare(study: &Study, audit: &mut Audit) {
    let (mut all, tolerance) = (read(&study.site, audit), tolerance(&study.site));
    let mut untested = Vec::new();
    for index in 0..all.len() {
        let stated = &all[index];
        let soil = study.ground.soil(&stated.soil).ok();
        let stop = soil.and_then(|soil| soil.find(stated.property).err());
        let figure = match soil.filter(|soil| soil.record.value(statistics(stated.property).count.id).is_some()) {
            Some(soil) => against_tests(study, soil, stated, &all, tolerance),
            None if let Some(stop) = stop => stated.figure.clone().because(stop.message().clone()),
            None if soil.is_none() && !study.site.rows(&crate::site::sheets::lab::SHEET).is_empty() => {
                untested.push(index);
                stated.figure.clone().because(Message::new("audit-no-soil").with("name", &stated.soil))
            }
            None => {
                untested.push(index);
                continue;
            }
        };
        all[index].figure = figure;
    }
    audit.findings.extend(itself::check(&mut all, &untested, tolerance));
    audit.figures.extend(all.into_iter().map(|stated| stated.figure));
}

fn against_tests(study: &Study, soil: &Soil, stated: &Stated, all: &[Stated], tolerance: f64) -> Compared {
    let (property, statistic, printed) = (stated.property, stated.statistic, stated.printed);
    let tests = tests(soil, property);
    let values: Vec<f64> = tests.iter().map(|test| test.value).collect();
    let mut accepted = statistic.of(property, &values);
    if statistic == Statistic::Mean && soil.row.as_ref().is_none_or(|row| row.entry(&property.column).is_none()) {
        // A derived property's mean may be derived from the means.
        accepted.extend(soil.record.value(property.quantity.id).filter(|_| !crate::ground::index::needs(property).is_empty()));
    }
    let tolerance = if statistic == Statistic::Count { 0.0 } else { tolerance };
    let Some(computed) = accepted.iter().copied().min_by_key(|&value| printed.fit(value, tolerance)) else {
        return stated.figure.clone().because(Message::new("audit-too-few").term("column", property.column.name).with("soil", &soil.name));
    };
    let side = if statistic == Statistic::Count { Side::Unknown } else { Side::of(property.quantity.id, printed.value, computed) };
    let is_among = Span::of(values.iter().copied()).is_some_and(|tested| printed.span().fit(tested, 0.0) == Fit::Agrees);
    let mark = match (printed.fit(computed, tolerance), statistic, side) {
        (Fit::Close | Fit::Differs, Statistic::Characteristic, Side::Safe) => Mark::Safe,
        (Fit::Differs, Statistic::Characteristic, Side::Unknown) if is_among => Mark::Safe,
        (Fit::Differs, Statistic::Characteristic, Side::Unsafe) => Mark::Unconservative,
        (fit, ..) => fit.into(),
    };
    let mut figure = Compared { computed: Some(computed), mark, side, ..stated.figure.clone() };
    if mark.is_wrong() {
        figure.cause = explain(study, stated, &tests, computed, all);
        let is_of_row =
            figure.cause.as_ref().is_none_or(|cause| ["left-out", "unit", "times-larger", "times-smaller"].contains(&cause.id()));
        let key = match &figure.cause {
            Some(cause) if cause.id() == "left-out" => format!("{} {cause:?}", stated.soil),
            cause if is_of_row => format!("{} {} {cause:?}", stated.soil, property.quantity.id),
            _ => figure.cell.to_string(),
        };
        figure.kin = Kin { key, order: (figure.cell.row as usize, figure.cell.column as usize) };
        let is_possible = property.column.possible.contains(printed.value / property.column.unit.scale);
        let is_cautious = matches!(property.nature, Nature::Strength | Nature::Friction);
        if is_possible && statistic >= if is_cautious { Statistic::Characteristic } else { Statistic::Mean } {
            figure.turn = variant::turn_by(study, Change::Soil(stated.soil.clone(), property, printed.value));
        }
    }
    figure
}

fn explain(study: &Study, stated: &Stated, tests: &[Test], computed: f64, all: &[Stated]) -> Option<Cause> {
    let (property, statistic, printed) = (stated.property, stated.statistic, &stated.printed);
    let values = |without: usize| tests.iter().enumerate().filter(|it| it.0 != without).map(|it| it.1.value).collect::<Vec<_>>();
    let gives =
        |statistic: Statistic, printed: &Printed, values: &[f64]| statistic.of(property, values).iter().any(|&it| printed.agrees(it));
    let mean = || {
        (statistic >= Statistic::Characteristic && gives(Statistic::Mean, printed, &values(usize::MAX))).then(|| Cause::new("cause-mean"))
    };
    let row: Vec<&Stated> = all.iter().filter(|other| other.figure.cell.row == stated.figure.cell.row).collect();
    // Of the samples that give this figure, the one that gives most of its row.
    let left_out = |is_whole_row: bool| {
        let fitting = (0..tests.len()).filter(|&without| tests.len() <= MOST_TESTS && gives(statistic, printed, &values(without)));
        let score = |without: usize| row.iter().filter(|other| gives(other.statistic, &other.printed, &values(without))).count();
        let (score, without) = fitting.map(|without| (score(without), without)).rev().max_by_key(|scored| scored.0)?;
        let is_telling = statistic != Statistic::Count || score > 1;
        let fits_row = score >= row.iter().filter(|other| other.statistic != Statistic::Characteristic).count().max(2);
        (is_telling && (fits_row || !is_whole_row)).then(|| Cause::new("cause-left-out").with("sample", tests[without].sample.clone()))
    };
    let neighbour = |step: i64| {
        let is_beside = move |other: &&Stated| {
            other.statistic == statistic && i64::from(other.figure.cell.row) == i64::from(stated.figure.cell.row) + step
        };
        let own = move |other: &Stated| {
            let tested =
                self::tests(study.ground.soil(&other.soil).ok()?, other.property).iter().map(|test| test.value).collect::<Vec<_>>();
            Some(statistic.of(other.property, &tested).first()? / other.printed.unit.scale * printed.unit.scale)
        };
        all.iter().filter(is_beside).filter_map(own)
    };
    cause::rescaled(printed, computed)
        .or_else(|| left_out(true))
        .or_else(mean)
        .or_else(|| cause::shifted(printed, neighbour(-1), neighbour(1)).filter(|_| statistic != Statistic::Count))
        .or_else(|| left_out(false).filter(|_| row.len() < 3 || matches!(statistic, Statistic::Min | Statistic::Max)))
        // A round characteristic value is a choice, and no misprint.
        .or_else(|| {
            cause::miscopied(printed, computed).filter(|_| statistic != Statistic::Characteristic || printed.digits(computed) >= 100)
        })
        .or_else(|| left_out(false))
}
