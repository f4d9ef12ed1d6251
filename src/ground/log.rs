//! The `borehole` outcome: its strata, water, samples and SPT counts, drawn as a log.

use std::collections::HashMap;
use std::sync::Arc;

use super::Profile;
use super::profile::{HIGHEST_WATER, WATER};
use crate::calc::unit::{M, ONE};
use crate::calc::{Calc, Datum, Quantity, Stop};
use crate::figure::{Axis, Figure, Fill, Mark, Marker, Pen, Plot, Side};
use crate::message::{Arg, Message};
use crate::outcome::{Check, Exhibit, Outcome, Worked};
use crate::site::sheets::{boreholes, lab, soils, spt, strata};
use crate::site::{Blows, Row, Site, Value};

static BOREHOLE: Check = Check::new("borehole", "Borehole", "").worked(Worked::Every);

const LEVEL: Quantity = Quantity::new("ground_level", "Z", M, 2);
const TOP: Quantity = Quantity::new("top", "d_top", M, 2);
const BOTTOM: Quantity = Quantity::new("bottom", "d_bot", M, 2);
const THICKNESS: Quantity = Quantity::new("thickness", "h", M, 2);
const BOTTOM_LEVEL: Quantity = Quantity::new("bottom_level", "Z_bot", M, 2);
const DEPTH: Quantity = Quantity::new("depth", "d", M, 2);
const BLOWS: Quantity = Quantity::new("N", "N", ONE, 0);

struct Log {
    profile: Arc<Profile>,
    tests: Vec<(Datum, Option<Blows>)>,
    samples: Vec<(f64, Arc<str>)>,
}

pub fn outcomes(site: &Site, profiles: &[Arc<Profile>]) -> Vec<Outcome> {
    let mut samples: HashMap<&str, Vec<(f64, Arc<str>)>> = HashMap::new();
    for row in site.rows(&lab::SHEET) {
        if let (Some(borehole), Ok(Some(depth))) = (row.label(&lab::BOREHOLE), row.given(&lab::DEPTH)) {
            samples.entry(borehole).or_default().push((depth.value, row.label(&lab::SAMPLE).cloned().unwrap_or_default()));
        }
    }
    let test = |row: &Row| {
        let blows =
            row.entry(&spt::BLOWS).and_then(|entry| if let Value::Blows(blows) = &entry.value { Some(blows.clone()) } else { None });
        Some((row.number(&spt::DEPTH).ok()?, blows))
    };
    let outcome = |profile: &Arc<Profile>| {
        let tests = site.rows_of(&spt::SHEET, &profile.name).into_iter().filter_map(test).collect();
        let log = Log { profile: profile.clone(), tests, samples: samples.remove(&*profile.name).unwrap_or_default() };
        let record = Calc::record(|calc| log.tabulate(calc));
        let outcome = Outcome { borehole: Some(profile.name.clone()), ..BOREHOLE.on(&profile.name, record) };
        outcome.showing(move |_| log.figure().map(|figure| ("log", Exhibit::Figure(figure))).into_iter().collect())
    };
    profiles.iter().map(outcome).collect()
}

impl Log {
    fn tabulate(&self, calc: &Calc) -> Result<(), Stop> {
        let row = &self.profile.row;
        row.identified()?;
        let level = row.given(&boreholes::LEVEL)?.map(|level| calc.input(&LEVEL, &level));
        for (quantity, column) in [(&WATER, &boreholes::WATER), (&HIGHEST_WATER, &boreholes::HIGHEST_WATER)] {
            row.given(column)?.map(|depth| calc.input(quantity, &depth));
        }
        if row.peek(&boreholes::WATER).zip(row.peek(&boreholes::HIGHEST_WATER)).is_some_and(|(water, highest)| water < highest) {
            calc.warn(Message::new("highest-water-lower").with("borehole", &self.profile.name), row.cell(&boreholes::HIGHEST_WATER));
        }
        if row.entry(&boreholes::WATER).is_none() {
            calc.warn(Message::new("water-not-stated").with("borehole", &self.profile.name), [row.place.clone()]);
        }
        for stratum in &self.profile.strata {
            let line = calc.row("strata").label(&stratum.label());
            let (top, bottom) = (line.input(&TOP, &stratum.top), line.input(&BOTTOM, &stratum.bottom));
            line.step(&THICKNESS, bottom - top);
            level.map(|level| line.step(&BOTTOM_LEVEL, level - bottom));
        }
        for (depth, blows) in &self.tests {
            let line = calc.row("spt").label(&blows.as_ref().map_or("".into(), |blows| blows.text.clone()));
            line.input(&DEPTH, depth);
            blows.as_ref().and_then(|blows| blows.n).map(|n| line.input(&BLOWS, &Datum::method(n.into(), ONE)));
        }
        Ok(())
    }

    /// Across the log, x runs from 0 to 100: depths, the column, samples, descriptions, then blow counts.
    fn figure(&self) -> Option<Figure> {
        let profile = &self.profile;
        let depths = profile.strata.iter().map(|stratum| stratum.bottom.value).chain(self.tests.iter().map(|test| test.0.value));
        let end = depths.reduce(f64::max)?.max(0.5);
        let level = profile.row.peek(&boreholes::LEVEL);
        let mut plot = Plot { grid: false, ..Plot::graph(Axis::HIDDEN.between(0.0, 100.0), Axis::depth().between(0.0, end * 1.02)) };
        let mut texts = Vec::new();
        for stratum in &profile.strata {
            let (top, bottom) = (stratum.top.value, stratum.bottom.value);
            let soil = stratum.soil.as_ref().ok();
            let suggested = stratum.row.label(&strata::SUGGESTED).filter(|_| stratum.row.entry(&strata::SOIL).is_none());
            let hatch = soil.map(|soil| soil.fill()).or(suggested.map(|name| Fill::Soil(super::texture::of(name), name.len())));
            plot.add(Mark::rectangle((4.0, top), (14.0, bottom), hatch.unwrap_or(Fill::Grey(1.0))));
            let suggested = suggested.map(|name| Arc::from(format!("{name}?")));
            let name = soil.and_then(|soil| soil.row.as_ref()?.label(&soils::NAME));
            let words = [stratum.row.label(&strata::SOIL).or(suggested.as_ref()), stratum.row.label(&strata::DESCRIPTION).or(name)];
            let range = Message::new(if level.is_some() { "log-stratum-level" } else { "log-stratum" })
                .number("top", top, ONE, 2)
                .number("bottom", bottom, M, 2)
                .number("level", level.unwrap_or(0.0) - bottom, M, 2);
            texts.push(((top + bottom) / 2.0, range.with("soil", Arg::List(words.into_iter().flatten().map(Arg::from).collect()))));
        }
        for (column, key, pen) in
            [(&boreholes::WATER, "log-water", Pen::Water), (&boreholes::HIGHEST_WATER, "log-highest-water", Pen::Dotted)]
        {
            if let Some(depth) = profile.row.peek(column) {
                plot.add_named(Mark::Line(vec![(0.0, depth), (16.0, depth)], pen), Message::new(key).number("depth", depth, M, 2));
                plot.add(Mark::Points(vec![(2.0, depth)], Marker::Water));
            }
        }
        if !self.samples.is_empty() {
            let points = self.samples.iter().map(|sample| (15.5, sample.0)).collect();
            plot.add_named(Mark::Points(points, Marker::Square), Message::new("log-sample"));
        }
        plot.add(Mark::Callouts(20.0, if self.tests.is_empty() { 99.0 } else { 70.0 }, texts));
        self.blow_counts(&mut plot, end);
        let height = (30.0 + 9.0 * profile.strata.len() as f32).max(3.5 * self.tests.len() as f32).clamp(70.0, 200.0);
        Some(Figure::new(Message::new("figure-log").with("borehole", &profile.name), height, plot))
    }

    /// Bars of N on a scale of 50 blows, with the record as typed beside each.
    fn blow_counts(&self, plot: &mut Plot, end: f64) {
        let (left, full) = (72.0, 14.0);
        for (index, (depth, blows)) in self.tests.iter().enumerate() {
            let (depth, n) = (depth.value, blows.as_ref().and_then(|blows| blows.n));
            let tip = left + full * blows.as_ref().map_or(0.0, |_| n.map_or(1.0, |n| f64::from(n.min(50)) / 50.0));
            let legend = (index == 0).then(|| Message::new("log-spt"));
            plot.marks.push((Mark::Line(vec![(left, depth), (tip, depth)], Pen::Bold), legend));
            let label = match (blows, n) {
                (Some(_), Some(n)) => Message::just(n as usize),
                (Some(blows), None) => Message::new("log-refusal").with("blows", &blows.text),
                (None, _) => Message::just("–"),
            };
            plot.add(Mark::Label((tip, depth), Side::Right, label));
        }
        if !self.tests.is_empty() {
            plot.add(Mark::Line(vec![(left, 0.0), (left, end)], Pen::Thin));
        }
    }
}
