//! Two-curve oedometer tests: a soil's mean curves, its moduli and its initial collapse pressure.

use std::collections::HashMap;
use std::sync::Arc;

use super::index::{Known, derive};
use super::{SAME_LENGTH, soil_at, soil_of_sample};
use crate::calc::unit::{KPA, MPA, ONE, PERCENT};
use crate::calc::{self, Calc, Datum, Expr, Fold, Quantity, Record, Stop, max};
use crate::figure::{Axis, Figure, Mark, Marker, Pen, Plot};
use crate::message::{Arg, Message};
use crate::outcome::{Check, Exhibit, Exhibits, Outcome, Worked};
use crate::site::properties::{self as p, P_SL};
use crate::site::schema::Column;
use crate::site::sheets::{lab, oedometer as sheet, soils};
use crate::site::{Row, Site};

static CHECK: Check = Check::new("oedometer", "Soil", "DBN V.2.1-10-2009").worked(Worked::Every);

const P: Quantity = Quantity::new("p", "p", KPA, 0);
const NATURAL: Quantity = Quantity::new("strain", "ε", PERCENT, 2);
const SOAKED: Quantity = Quantity::new("soaked_strain", "ε_sat", PERCENT, 2);
const COLLAPSE: Quantity = p::EPS_SL.quantity;
const MODULI: [Quantity; 2] = [Quantity::new("E", "E", MPA, 1), Quantity::new("E_sat", "E_sat", MPA, 1)];
const BETA: Quantity = Quantity::new("beta", "β", ONE, 2);
const THRESHOLD: Quantity = Quantity::new("threshold", "ε_0", PERCENT, 0);
/// The points of the collapse curve on either side of a value.
pub const BRACKET: [Quantity; 4] = [
    Quantity::new("p_lower", "p_1", KPA, 0),
    Quantity::new("eps_lower", "ε_1", PERCENT, 2),
    Quantity::new("p_upper", "p_2", KPA, 0),
    Quantity::new("eps_upper", "ε_2", PERCENT, 2),
];
/// Past this many readings, any changed input asks for a rerun, rather than any changed pressure.
const MOST_PINS: usize = 200;
const READINGS: &str = "readings";
const CURVE: &str = "curve";

/// One specimen's rows, in the order of loading.
pub(super) struct Sample<'s> {
    rows: Vec<&'s Row>,
    /// Its rows in Lab.
    tests: Vec<&'s Row>,
    soil: Result<Arc<str>, Stop>,
}

/// What Oedometer says of one soil.
#[derive(Clone)]
pub struct Oedometer {
    pub record: Arc<Record>,
    /// Whether any specimen was soaked.
    pub is_soaked: bool,
}

/// Pressure and strain, by rising pressure.
type Series<'c> = Vec<(Expr<'c>, Expr<'c>)>;

/// A sample's name, borehole and depth.
type Identity<'s> = (Option<&'s Arc<str>>, Option<&'s Arc<str>>, Option<f64>);

fn identity(row: &Row) -> Identity<'_> {
    (row.label(&sheet::SAMPLE), row.label(&sheet::BOREHOLE), row.peek(&sheet::DEPTH))
}

fn label(row: &Row) -> Arg {
    match identity(row) {
        (None, Some(borehole), Some(depth)) => Arg::List(vec![borehole.into(), Arg::Number(depth, sheet::DEPTH.unit, 2)]),
        _ => (&row.name()).into(),
    }
}

/// A row continues the specimen above it unless it names another.
pub(super) fn samples(site: &Site) -> Vec<Sample<'_>> {
    let (mut groups, mut current): (Vec<Vec<&Row>>, usize) = (Vec::new(), 0);
    let mut places = HashMap::new();
    for row in site.rows(&sheet::SHEET) {
        let own = identity(row);
        let continues = groups.get(current).map(|rows| identity(rows[0])).is_some_and(|above| {
            (own.0.is_none() || own.0 == above.0) && (own.1.is_none() || own.1 == above.1) && (own.2.is_none() || own.2 == above.2)
        });
        if !continues {
            current = *places.entry((own.0, own.1, own.2.map(f64::to_bits))).or_insert(groups.len());
            groups.resize(groups.len().max(current + 1), Vec::new());
        }
        groups[current].push(row);
    }
    let is_kept = |sample: &Sample<'_>| sample.tests.is_empty() || sample.tests.iter().any(|test| test.entry(&lab::EXCLUDE).is_none());
    groups.into_iter().map(|rows| sample(site, rows)).filter(is_kept).collect()
}

/// Its soil is its Lab sample's, or the stratum's at its depth, or the one that it is named after.
fn sample<'s>(site: &'s Site, rows: Vec<&'s Row>) -> Sample<'s> {
    let (name, borehole, depth) = identity(rows[0]);
    let is_same = |test: &&Row| {
        let hole = borehole.zip(test.label(&lab::BOREHOLE)).map(|(a, b)| a == b);
        let level = depth.zip(test.peek(&lab::DEPTH)).map(|(a, b)| (a - b).abs() < SAME_LENGTH);
        hole.unwrap_or(name.is_some()) && level.unwrap_or(name.is_some())
    };
    let candidates = name.map_or_else(|| site.rows(&lab::SHEET).iter().collect(), |name| site.rows_of(&lab::SHEET, name));
    let tests: Vec<&Row> = candidates.into_iter().filter(is_same).collect();
    let mut named: Vec<Arc<str>> = tests.iter().filter_map(|test| soil_of_sample(site, test)).collect();
    named.dedup();
    let soil = (named.len() == 1).then(|| named[0].clone()).or_else(|| soil_at(site, borehole?, depth?));
    let soil = soil.or_else(|| name.filter(|name| !site.rows_of(&soils::SHEET, name).is_empty()).cloned());
    let bad = rows.iter().find_map(|row| row.value(&sheet::BOREHOLE).and(row.value(&sheet::DEPTH)).err());
    let lost = || Stop::NotRun(Message::new("oedometer-no-soil").with("sample", label(rows[0])).with("cell", &rows[0].place));
    Sample { soil: bad.map_or_else(|| soil.ok_or_else(lost), Err), rows, tests }
}

/// A specimen that belongs to no soil is reported under its own name.
pub fn unassigned(site: &Site) -> Vec<Outcome> {
    samples(site).into_iter().filter_map(|sample| Some(CHECK.on(&sample.rows[0].name(), Record::stopped(sample.soil.err()?)))).collect()
}

impl Oedometer {
    /// `None` for a soil with no specimen.
    pub(super) fn new(all: &[Sample<'_>], soil: &str) -> Option<Self> {
        let own: Vec<&Sample<'_>> = all.iter().filter(|sample| sample.soil.as_deref() == Ok(soil)).collect();
        let mut rows = own.first().map(|_| own.iter().flat_map(|sample| &sample.rows))?;
        let is_soaked = rows.any(|row| row.entry(&sheet::SOAKED_STRAIN).or(row.entry(&sheet::COLLAPSE_STRAIN)).is_some());
        // A specimen that a bad cell keeps from its soil might be this one's.
        let stray = all.iter().filter_map(|sample| sample.soil.clone().err()).find(|stop| stop.message().key == "rests-on-bad-cell");
        Some(Self { record: Calc::record(|calc| stray.map_or_else(|| curves(calc, &own), Err)), is_soaked })
    }

    pub(super) fn outcome(&self, soil: &Arc<str>) -> Outcome {
        CHECK.on(soil, self.record.clone()).showing(figure)
    }

    /// Pressure and mean collapse strain, from (0, 0); `None` where no specimen gives one.
    pub fn collapse(&self) -> Result<Option<Vec<(Datum, Datum)>>, Stop> {
        let record = &self.record;
        record.stop.clone().filter(|_| self.is_soaked).map_or(Ok(()), Err)?;
        let datum = |row: usize, id: &str| record.row_steps(row).find(|(_, step)| step.quantity.id == id).map(|at| record.datum_at(at.0));
        let mut points = vec![(Datum::method(0.0, KPA), Datum::method(0.0, ONE))];
        points.extend(record.rows_of(CURVE).filter_map(|row| datum(row, P.id).zip(datum(row, COLLAPSE.id))));
        Ok(Some(points).filter(|points| points.len() > 1))
    }
}

/// The strain at a pressure, linear from (0, 0); `None` beyond the last step. The pressures are pinned.
fn at<'c>(series: &Series<'c>, p: Expr<'c>) -> Option<Expr<'c>> {
    let upper = series.iter().position(|point| point.0.peek() >= p.peek())?;
    let (p_2, strain_2) = series[upper];
    Some(match upper.checked_sub(1).map(|lower| series[lower]) {
        _ if p_2.peek() == p.peek() => strain_2,
        Some((p_1, strain_1)) => strain_1 + (strain_2 - strain_1) * (p - p_1) / (p_2 - p_1),
        None => strain_2 * p / p_2,
    })
}

/// The void ratio before loading: the reading at no pressure, or else the Lab sample's.
fn initial_void_ratio<'c>(calc: &'c Calc, sample: &Sample<'_>) -> Result<Expr<'c>, Stop> {
    let (row, e) = (calc.row("initial").label(label(sample.rows[0])), &p::VOID_RATIO);
    if let Some(given) = sample.rows[0].given(&sheet::VOID_RATIO)?.filter(|_| sample.rows[0].peek(&sheet::PRESSURE) == Some(0.0)) {
        return Ok(row.input(&e.quantity, &given));
    }
    let mut known = Known::new();
    for property in [&p::RHO, &p::W, &p::RHO_S, &p::RHO_D, e] {
        let given = sample.tests.iter().find_map(|test| test.given(&property.column).transpose()).transpose()?;
        let derived = || derive(property, &known).map(|formula| row.step(&property.quantity, formula));
        if let Some(value) = given.map(|datum| row.input(&property.quantity, &datum)).or_else(derived) {
            known.set(property, value);
        }
    }
    known.get(e).ok_or_else(|| Stop::NotRun(Message::new("oedometer-no-void-ratio").with("sample", label(sample.rows[0]))))
}

/// A specimen's natural, soaked and collapse strains.
fn readings<'c>(calc: &'c Calc, sample: &Sample<'_>, pins: bool) -> Result<[Series<'c>; 3], Stop> {
    let name = label(sample.rows[0]);
    let needs_e_0 = sample.rows.iter().any(|row| row.entry(&sheet::VOID_RATIO).is_some() && row.entry(&sheet::STRAIN).is_none());
    let e_0 = needs_e_0.then(|| initial_void_ratio(calc, sample)).transpose()?;
    let (mut natural, mut highest, mut left_out) = (Series::new(), [0.0; 2], 0_usize);
    let mut wetted: Vec<(calc::Row<'c>, Expr<'c>, &Row)> = Vec::new();
    for &row in &sample.rows {
        let pressure = row.number(&sheet::PRESSURE)?;
        if pins {
            calc.pin(&pressure)
        } else {
            calc.rests_on_everything()
        }
        let has = |columns: [&Column; 2]| columns.iter().any(|column| row.entry(column).is_some());
        let curves = [has([&sheet::STRAIN, &sheet::VOID_RATIO]), has([&sheet::SOAKED_STRAIN, &sheet::COLLAPSE_STRAIN])];
        let loads = [0, 1].map(|curve| curves[curve] && pressure.value > highest[curve]);
        highest = [0, 1].map(|curve| if loads[curve] { pressure.value } else { highest[curve] });
        if loads == [false; 2] {
            left_out += usize::from(highest != [0.0; 2]);
            continue;
        }
        let line = calc.row(READINGS).label(name.clone());
        let pressure = line.input(&P, &pressure);
        match (row.given(&sheet::STRAIN)?, row.given(&sheet::VOID_RATIO)?.zip(e_0)) {
            _ if !loads[0] => {}
            (Some(strain), _) => natural.push((pressure, line.input(&NATURAL, &strain))),
            (None, e) => natural
                .extend(e.map(|(e, e_0)| (pressure, line.step(&NATURAL, (e_0 - line.input(&p::VOID_RATIO.quantity, &e)) / (1.0 + e_0))))),
        }
        wetted.extend(loads[1].then_some((line, pressure, row)));
    }
    let (mut soaked, mut collapse) = (Series::new(), Series::new());
    for (line, pressure, row) in wetted {
        let dry = at(&natural, pressure);
        let wet = row.given(&sheet::SOAKED_STRAIN)?.map(|strain| line.input(&SOAKED, &strain));
        let given = row.given(&sheet::COLLAPSE_STRAIN)?.map(|strain| line.input(&COLLAPSE, &strain));
        if given.is_none() && natural.is_empty() {
            return Err(row.missing(&sheet::STRAIN));
        }
        collapse.extend(given.or_else(|| Some(line.step(&COLLAPSE, wet? - dry?))).map(|strain| (pressure, strain)));
        soaked.extend(wet.or_else(|| Some(line.step(&SOAKED, dry? + given?))).map(|strain| (pressure, strain)));
    }
    if left_out > 0 {
        let message = Message::new("oedometer-unloading").with("sample", name).with("count", left_out);
        if left_out > natural.len().max(collapse.len()) { calc.warn(message, [sample.rows[0].place.clone()]) } else { calc.remark(message) }
    }
    Ok([natural, soaked, collapse])
}

/// The mean collapse strain at a pressure, from `loaded`, that of the specimens which reached it. Losing a specimen that
/// collapses more than the others must not lower it, so it is no less than the mean with each one level beyond its last step.
fn mean_collapse<'c>(calc: &'c Calc, all: &[[Series<'c>; 3]], pressure: Expr<'c>, loaded: Expr<'c>) -> Expr<'c> {
    let ends = || all.iter().filter_map(|[.., series]| Some((series, *series.last()?)));
    if ends().all(|(_, last)| last.0.peek() >= pressure.peek()) {
        return loaded;
    }
    max(loaded, calc.fold(Fold::Mean, ends().map(|(series, last)| at(series, pressure).unwrap_or(last.1))))
}

/// At each pressure of any specimen, the mean over those that were loaded so far.
fn curves<'c>(calc: &'c Calc, samples: &[&Sample<'_>]) -> Result<(), Stop> {
    let pins = samples.iter().map(|sample| sample.rows.len()).sum::<usize>() <= MOST_PINS;
    let all = samples.iter().map(|sample| readings(calc, sample, pins)).collect::<Result<Vec<_>, Stop>>()?;
    let mut pressures: Vec<Expr<'c>> = all.iter().flatten().flatten().map(|point| point.0).collect();
    pressures.sort_by(|a, b| a.peek().total_cmp(&b.peek()));
    pressures.dedup_by_key(|p| p.peek());
    let beta = calc.constant(&BETA, 0.8);
    let mut means: [Series<'c>; 3] = Default::default();
    for pressure in pressures {
        let row = calc.row(CURVE);
        let pressure = row.step(&P, pressure);
        for (curve, quantity) in [&NATURAL, &SOAKED, &COLLAPSE].into_iter().enumerate() {
            let strains: Vec<Expr<'c>> = all.iter().filter_map(|sample| at(&sample[curve], pressure)).collect();
            if strains.is_empty() {
                continue;
            }
            let mean = calc.fold(Fold::Mean, strains);
            let strain = row.step(quantity, if curve < MODULI.len() { mean } else { mean_collapse(calc, &all, pressure, mean) });
            let (step, rise) = means[curve].last().map_or((pressure, strain), |&(p_1, strain_1)| (pressure - p_1, strain - strain_1));
            if curve < MODULI.len() && calc.decide(rise.above(0.0)) {
                row.step(&MODULI[curve], beta * step / rise);
            }
            means[curve].push((pressure, strain));
        }
    }
    let Some(last) = means[2].last() else {
        calc.remark(Message::new("oedometer-not-soaked"));
        return Ok(());
    };
    let threshold = calc.constant(&THRESHOLD, 1.0);
    let Some(upper) = means[2].iter().position(|point| calc.decide(point.1.at_least(threshold - 1e-12))) else {
        calc.remark(Message::new("oedometer-below-threshold").with("pressure", P.arg(last.0.peek())));
        return Ok(());
    };
    let (low, high) = (upper.checked_sub(1).map_or((calc.number(0.0), calc.number(0.0)), |lower| means[2][lower]), means[2][upper]);
    let (p_1, strain_1) = (calc.step(&BRACKET[0], low.0), calc.step(&BRACKET[1], low.1));
    let (p_2, strain_2) = (calc.step(&BRACKET[2], high.0), calc.step(&BRACKET[3], high.1));
    calc.step(&P_SL.quantity, p_1 + (p_2 - p_1) * (threshold - strain_1) / (strain_2 - strain_1));
    Ok(())
}

fn figure(record: &Record) -> Exhibits {
    let mut strains = Plot::graph(Axis::of(&P), Axis { reversed: true, ..Axis::of(&NATURAL) });
    let mut collapse = Plot::graph(Axis::of(&P), Axis::of(&COLLAPSE));
    let draw = |plot: &mut Plot, quantity: &Quantity, pen: Pen, marker: Marker, word: &'static str| {
        let mean = record.points(CURVE, P.id, quantity.id);
        if !mean.is_empty() {
            plot.add(Mark::Points(record.points(READINGS, P.id, quantity.id), marker));
            plot.add_named(Mark::Line([vec![(0.0, 0.0)], mean].concat(), pen), Message::new(word));
        }
    };
    draw(&mut strains, &NATURAL, Pen::Solid, Marker::Dot, "oedometer-natural");
    draw(&mut strains, &SOAKED, Pen::Dashed, Marker::Ring, "oedometer-soaked");
    draw(&mut collapse, &COLLAPSE, Pen::Bold, Marker::Ring, "q-eps_sl");
    if let Some((p_sl, threshold)) = record.value(P_SL.quantity.id).zip(record.value(THRESHOLD.id)) {
        let legend = Message::new("equals").with("symbol", Arg::Symbol(P_SL.quantity.symbol)).with("value", P.arg(p_sl));
        collapse.add_named(Mark::Line(vec![(0.0, threshold), (p_sl, threshold), (p_sl, 0.0)], Pen::DashDot), legend);
    }
    let plots: Vec<Plot> = [strains, collapse].into_iter().filter(|plot| !plot.marks.is_empty()).collect();
    let figure = Figure { caption: Message::new("oedometer-figure"), plots, height: 62.0 };
    (!figure.plots.is_empty()).then_some(("curves", Exhibit::Figure(figure))).into_iter().collect()
}
