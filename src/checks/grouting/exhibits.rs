//! The grid and its section, the soil's values beside the treated ones, and the decline with age.

use std::f64::consts::TAU;

use super::ageing::{AGE, Ageing, LIFE};
use super::massif::{AGED, AS_BUILT, COUNT, DEPTH, DIAMETER, LENGTH, SPACING, WIDTH};
use super::{Area, built, soil};
use crate::calc::unit::{M, YEAR};
use crate::calc::{Quantity, Record};
use crate::figure::{Axis, Figure, Fill, Mark, Marker, Pen, Plot};
use crate::message::{Arg, Message};
use crate::outcome::{Exhibit, Exhibits, Listing};

const GROUT: Fill = Fill::Grey(0.45);
/// A plan with more columns than this shows only the area's outline.
const MOST_DRAWN: f64 = 1000.0;

fn equals(quantity: &Quantity, value: f64) -> Message {
    Message::new("equals").with("symbol", Arg::Symbol(quantity.symbol)).with("value", quantity.arg(value))
}

/// A line for each result, with its value under each head.
fn comparison<const N: usize>(heads: [&'static str; N], lines: Vec<(&'static Quantity, [Option<f64>; N])>) -> Exhibit {
    let line = |(quantity, values): (&'static Quantity, [Option<f64>; N])| {
        let figures = values.map(|value| value.map_or(Arg::from(""), |value| Arg::Number(value, quantity.unit.bare(), quantity.decimals)));
        [Arg::Name(quantity), Arg::Unit(quantity.unit)].into_iter().chain(figures).collect()
    };
    let header = ["head-property", "head-unit"].into_iter().chain(heads).map(|key| Message::new(key).into()).collect();
    Exhibit::Listing(Listing { caption: Message::new("grouting-comparison"), header, rows: lines.into_iter().map(line).collect() })
}

pub fn as_built(area: &Area, record: &Record) -> Exhibits {
    let lines = [
        (&AS_BUILT.modulus, Some(&soil::E), Some(&built::LEAST_MODULUS)),
        (&AS_BUILT.phi, Some(&soil::PHI), Some(&built::LEAST_PHI)),
        (&AS_BUILT.cohesion, Some(&soil::C), None),
        (&built::RHO_D, Some(&built::RHO_D_SOIL), Some(&built::LEAST_RHO_D)),
        (&built::VOIDS, Some(&built::VOIDS_SOIL), Some(&built::MOST_VOIDS)),
        (&AS_BUILT.resistance, None, Some(&built::PRESSURE)),
    ];
    let lines = lines.map(|(own, natural, limit)| (own, [natural, Some(own), limit].map(|quantity| record.value(quantity?.id))));
    let table = comparison(["grouting-head-natural", "grouting-head-built", "grouting-head-limit"], lines.into());
    let figures = [("grid", grid(record)), ("section", section(area, record))];
    figures.into_iter().filter_map(|(name, figure)| Some((name, Exhibit::Figure(figure?)))).chain([("comparison", table)]).collect()
}

/// The whole area, and a few cells of it enlarged.
fn grid(record: &Record) -> Option<Figure> {
    let [length, width, a, d, count] = [&LENGTH, &WIDTH, &SPACING, &DIAMETER, &COUNT].map(|quantity| record.value(quantity.id));
    let (length, width, a, d, count) = (length?, width?, a?, d.filter(|&d| d > 0.0)?, count?);
    let margin = 0.1 * length.max(width);
    let mut plan =
        Plot::section(Axis::HIDDEN.between(-0.5 * margin, length + 4.0 * margin), Axis::HIDDEN.between(-1.5 * margin, width + margin));
    plan.add(Mark::rectangle((0.0, 0.0), (length, width), Fill::Grey(0.95)));
    let along = |side: f64| {
        let count = (side / a).round().max(1.0);
        (0..count as u32).map(move |i| side / 2.0 + (f64::from(i) - (count - 1.0) / 2.0) * a)
    };
    let disc = |x: f64, y: f64, corners: u32| {
        let corner = |i: u32| (TAU * f64::from(i) / f64::from(corners)).sin_cos();
        Mark::Area((0..corners).map(corner).map(|(sin, cos)| (x + d / 2.0 * cos, y + d / 2.0 * sin)).collect(), GROUT)
    };
    if count.max(length.max(width) / a) <= MOST_DRAWN {
        along(length).flat_map(|x| along(width).map(move |y| (x, y))).for_each(|(x, y)| plan.add(disc(x, y, 8)));
    }
    plan.add(Mark::Dimension((0.0, -margin), (length, -margin), equals(&LENGTH, length)));
    plan.add(Mark::Dimension((length + margin / 2.0, 0.0), (length + margin / 2.0, width), equals(&WIDTH, width)));

    let mut cells = Plot::section(Axis::HIDDEN.between(-0.9 * a, 2.6 * a), Axis::HIDDEN.between(-0.9 * a, 2.6 * a));
    for line in [0.0, a, 2.0 * a] {
        cells.add(Mark::Line(vec![(-0.3 * a, line), (2.3 * a, line)], Pen::Grey(0.6)));
        cells.add(Mark::Line(vec![(line, -0.3 * a), (line, 2.3 * a)], Pen::Grey(0.6)));
    }
    (0..9).for_each(|i| cells.add(disc(f64::from(i % 3) * a, f64::from(i / 3) * a, 32)));
    cells.add(Mark::Dimension((0.0, -0.65 * a), (a, -0.65 * a), equals(&SPACING, a)));
    let caption = Message::new("grouting-figure-grid").with("count", COUNT.arg(count)).with("diameter", DIAMETER.arg(d));
    Some(Figure { caption, plots: vec![plan, cells], height: 55.0 })
}

/// The columns at the area's edge, in their strata.
fn section(area: &Area, record: &Record) -> Option<Figure> {
    let [length, width, a, d, h] = [&LENGTH, &WIDTH, &SPACING, &DIAMETER, &DEPTH].map(|quantity| record.value(quantity.id));
    let (width, a, d, h) = (width?.min(length?), a?, d?, h?);
    let columns = (width.min(2.0 * h) / a).round().clamp(1.0, 30.0);
    let (left, right, end) = (-0.55 * h, columns * a, 1.3 * h);
    let mut plot = Plot::section(Axis::HIDDEN.between(left, right + 0.8 * h), Axis::depth().between(0.0, end));
    let (strata, mut names) = (&area.profile.strata, Vec::new());
    for (index, stratum) in strata.iter().enumerate().filter(|(_, stratum)| stratum.top.value < end) {
        let (top, bottom) = (stratum.top.value, if index + 1 == strata.len() { end } else { stratum.bottom.value.min(end) });
        plot.add(Mark::rectangle((left, top), (right, bottom), stratum.soil().map_or(Fill::Grey(1.0), |soil| soil.fill())));
        names.push(((top + bottom) / 2.0, Message::just(&stratum.label())));
    }
    plot.add(Mark::Callouts(right + 0.12 * h, right + 0.8 * h, names));
    for x in (0..columns as u32).map(|i| (f64::from(i) + 0.5) * a).filter(|_| d > 0.0) {
        plot.add(Mark::rectangle((x - d / 2.0, 0.0), (x + d / 2.0, h), GROUT));
    }
    plot.add(Mark::Dimension((0.85 * left, 0.0), (0.85 * left, h), equals(&DEPTH, h)));
    if let Some(water) = record.value("h_w").filter(|&water| water < end) {
        plot.add_named(Mark::Line(vec![(left, water), (right, water)], Pen::Water), Message::new("log-water").number("depth", water, M, 2));
    }
    Some(Figure::new(Message::new("grouting-figure-section").with("borehole", &area.profile.name), 58.0, plot))
}

pub fn aged(ageing: &Ageing, record: &Record) -> Exhibits {
    let lines = [
        (&AS_BUILT.modulus, &AGED.modulus, Some(&soil::E)),
        (&AS_BUILT.phi, &AGED.phi, Some(&soil::PHI)),
        (&AS_BUILT.cohesion, &AGED.cohesion, Some(&soil::C)),
        (&AS_BUILT.resistance, &AGED.resistance, None),
    ];
    let fresh = |quantity: &Quantity| ageing.built.value(quantity.id);
    let lines = lines.map(|(own, aged, natural)| (own, [natural.and_then(fresh), fresh(own), record.value(aged.id)]));
    let table = comparison(["grouting-head-natural", "grouting-head-built", "grouting-head-aged"], lines.into());
    [("comparison", table)].into_iter().chain(decline(ageing, record).map(|figure| ("decline", Exhibit::Figure(figure)))).collect()
}

fn decline(ageing: &Ageing, record: &Record) -> Option<Figure> {
    const POINTS: u32 = 80;
    let (age, life, pressure) = (record.value(AGE.id)?, record.value(LIFE.id), record.value(built::PRESSURE.id));
    let end = 1.25 * age.max(life.unwrap_or(2.0 * age)).max(40.0);
    let ages = (0..=POINTS).map(|i| end * (f64::from(i) / f64::from(POINTS)).powi(2));
    let trials: Vec<_> = ages.map(|years| (years, ageing.after(years))).collect();
    let plot = |quantity: &Quantity, least_top: f64| {
        let points: Vec<_> = trials.iter().filter_map(|(years, trial)| Some((*years, trial.value(quantity.id)?))).collect();
        let top = 1.1 * points.iter().fold(least_top, |top, point| top.max(point.1));
        let mut plot = Plot::graph(Axis::new("grouting-axis-age", YEAR).between(0.0, end), Axis::of(quantity).between(0.0, top));
        plot.add(Mark::Line(points, Pen::Bold));
        (plot, Mark::Line(vec![(age, 0.0), (age, top)], Pen::DashDot))
    };
    let (mut resistance, design) = plot(&AGED.resistance, pressure.unwrap_or(1.0));
    resistance.add_named(design, Message::new("grouting-design-life").with("age", AGE.arg(age)));
    if let Some(pressure) = pressure {
        resistance.add_named(Mark::Line(vec![(0.0, pressure), (end, pressure)], Pen::Dashed), equals(&built::PRESSURE, pressure));
        if let Some(life) = life {
            let legend = Message::new("grouting-service-life").with("age", LIFE.arg(life));
            resistance.add_named(Mark::Points(vec![(life, pressure)], Marker::Ring), legend);
        }
    }
    let (mut modulus, design) = plot(&AGED.modulus, 1.0);
    modulus.add(design);
    Some(Figure { caption: Message::new("grouting-figure-decline"), plots: vec![resistance, modulus], height: 65.0 })
}
