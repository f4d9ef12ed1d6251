//! The section with its surfaces, the comparison of methods, the slices and the thrust diagram.

use super::critical::{Critical, Cut, SHOWN_UP_TO};
use super::factors::{self, BISHOP, CORRECTED, ENERGY, FELLENIUS, JANBU, MASLOV, SHAKHUNYANTS, SPENCER, SURFACES, THRUST};
use super::kernel::{Line, Point};
use super::model::Slope;
use super::table::X;
use super::{CHECK, REQUIRED};
use crate::calc::unit::{KN_M, KPA, M, ONE};
use crate::calc::{Quantity, Record};
use crate::figure::{Axis, Figure, Fill, Mark, Marker, Pen, Plot, Side};
use crate::message::{Arg, Message};
use crate::outcome::{Exhibit, Exhibits, Listing, Outcome};

/// The trial arcs' classes: the factor up to which each runs, as a multiple of the least, and its grey.
const SHADES: [(f64, f32); 3] = [(1.1, 0.2), (1.3, 0.5), (SHOWN_UP_TO, 0.7)];

static COMPARED: [&Quantity; 8] = [&FELLENIUS, &BISHOP, &JANBU, &CORRECTED, &SPENCER, &MASLOV, &SHAKHUNYANTS, &ENERGY];

/// Every slope's factors, side by side.
pub fn overview(outcomes: &[Outcome]) -> Vec<Exhibit> {
    let row = |outcome: &Outcome| {
        let name =
            Arg::List([Arg::from(&outcome.subject)].into_iter().chain(outcome.soaked.then(|| Message::new("soaked").into())).collect());
        let factors = COMPARED.into_iter().chain([&REQUIRED]).map(|quantity| figure(&outcome.record, quantity));
        [name].into_iter().chain(factors).chain([Arg::Verdict(outcome.status())]).collect()
    };
    let names = COMPARED.map(|method| factors::name(method).into());
    let header = [&[Arg::Term(CHECK.subject)], &names[..], &[Arg::Symbol(REQUIRED.symbol), Message::new("head-verdict").into()]].concat();
    let listing = Listing { caption: Message::new("slope-table-methods"), header, rows: outcomes.iter().map(row).collect() };
    (outcomes.len() > 1).then_some(Exhibit::Listing(listing)).into_iter().collect()
}

fn figure(record: &Record, quantity: &Quantity) -> Arg {
    record.value(quantity.id).map_or("–".into(), |value| Arg::Number(value, quantity.unit.bare(), quantity.decimals))
}

pub fn exhibits(record: &Record, slope: &Slope, critical: &Critical) -> Exhibits {
    let mut all = vec![
        ("section", Exhibit::Figure(section(record, slope, critical))),
        ("methods", Exhibit::Listing(comparison(record, critical))),
        ("slices", Exhibit::Figure(slices(record, slope, &critical.main))),
    ];
    all.extend(thrust(record, &critical.main).map(|figure| ("thrust", Exhibit::Figure(figure))));
    all
}

/// The part of the section that a figure shows.
struct View {
    left: f64,
    right: f64,
    bottom: f64,
    top: f64,
    /// The height of a load's arrows.
    arrow: f64,
}

impl View {
    /// Around some points, with a margin as a share of their extent.
    fn around(slope: &Slope, points: &[Point], margin: f64) -> Self {
        let range = |values: &mut dyn Iterator<Item = f64>| values.fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)));
        let ((left, right), (low, high)) = (range(&mut points.iter().map(|point| point.0)), range(&mut points.iter().map(|point| point.1)));
        let size = (right - left).max(1.6 * (high - low));
        let (left, right) = (left.midpoint(right) - (0.5 + margin) * size, left.midpoint(right) + (0.5 + margin) * size);
        let lines = [&slope.ground].into_iter().chain(&slope.water).flat_map(|line| line.between(left, right));
        let (low, high) = range(&mut lines.map(|point| point.1).filter(|&level| level > low - 0.5 * size).chain([low, high]));
        let arrow = 0.04 * (right - left);
        Self { left, right, bottom: low - 0.4 * margin * size, top: high + if slope.loads.is_empty() { 0.7 } else { 1.8 } * arrow, arrow }
    }

    fn plot(&self) -> Plot {
        Plot::section(Axis::of(&X).between(self.left, self.right), Axis::new("slope-level", M).between(self.bottom, self.top))
    }

    /// Each soil is painted from its top down, over those listed before it.
    fn soils(&self, plot: &mut Plot, slope: &Slope, cut: &Cut) {
        let breaks =
            cut.section.strips.iter().map(|strip| cut.section.direction * strip.left).filter(|x| (self.left..self.right).contains(x));
        let mut stations: Vec<f64> = breaks.chain([self.left, self.right]).collect();
        stations.sort_by(f64::total_cmp);
        let mut named = Vec::new();
        for (soil, top) in slope.soils.iter().zip([&slope.ground].into_iter().chain(&slope.tops)) {
            let edge: Vec<Point> = stations.iter().map(|&x| (x, top.at(x).min(slope.ground.at(x)).max(self.bottom))).collect();
            if edge.iter().any(|point| point.1 > self.bottom) {
                let area = Mark::Area([edge, vec![(self.right, self.bottom), (self.left, self.bottom)]].concat(), soil.fill());
                plot.marks.push((area, (!named.contains(&soil.index)).then(|| Message::just(&soil.name))));
                named.push(soil.index);
            }
        }
        if let Some(base) = slope.base.filter(|&base| base > self.bottom) {
            plot.add_named(Mark::rectangle((self.left, base), (self.right, self.bottom), Fill::Crossed), Message::new("slope-base"));
        }
    }

    /// The ground, the water and the loads.
    fn lines(&self, plot: &mut Plot, slope: &Slope) {
        let across = |line: &Line| line.between(self.left, self.right);
        plot.add(Mark::Line(across(&slope.ground), Pen::Solid));
        if let Some(water) = slope.water.as_ref().filter(|water| across(water).iter().any(|point| point.1 > self.bottom)) {
            plot.add_named(Mark::Line(across(water), Pen::Water), Message::new("slope-water-line"));
            plot.add(Mark::Points([self.left + self.arrow, self.right - self.arrow].map(|x| (x, water.at(x))).into(), Marker::Water));
        }
        for [from, to, pressure] in &slope.loads {
            let (from, to) = (from.value.min(to.value).max(self.left), from.value.max(to.value).min(self.right));
            if from < to {
                let above = |x: f64| (x, slope.ground.at(x) + self.arrow);
                let gaps = ((to - from) / self.arrow).ceil();
                let feet: Vec<f64> = (0..=gaps as u32).map(|i| from + (to - from) * f64::from(i) / gaps).collect();
                feet.iter().for_each(|&x| plot.add(Mark::Arrow(above(x), (x, slope.ground.at(x)))));
                plot.add(Mark::Line(feet.into_iter().map(above).collect(), Pen::Thin));
                plot.add(Mark::Label(above(from.midpoint(to)), Side::Above, Message::just(Arg::Number(pressure.value, KPA, 1))));
            }
        }
    }
}

fn section(record: &Record, slope: &Slope, critical: &Critical) -> Figure {
    let governs = if critical.main.surface.circle().is_some() { &BISHOP } else { &SPENCER };
    let cuts = [
        (Some(&critical.main), governs, Pen::Bold),
        (critical.spencer.as_ref(), &SPENCER, Pen::Dashed),
        (critical.energy.as_ref(), &ENERGY, Pen::Dotted),
    ];
    let cuts: Vec<(Vec<Point>, &Quantity, f64, Pen)> =
        cuts.into_iter().filter_map(|(cut, method, pen)| Some((cut?.outline(), method, record.value(method.id)?, pen))).collect();
    let corners = slope.ground.points().windows(2).filter(|pair| pair[0].1 != pair[1].1).flatten().copied();
    let closest = critical.trials.iter().filter(|trial| trial.1 <= SHADES[0].0 * critical.main.factor).flat_map(|trial| trial.0.clone());
    let points: Vec<Point> =
        cuts.iter().flat_map(|cut| cut.0.clone()).chain(critical.main.outline()).chain(corners).chain(closest).collect();
    let view = View::around(slope, &points, 0.25);
    let mut plot = view.plot();
    view.soils(&mut plot, slope, &critical.main);
    for (index, &(limit, grey)) in SHADES.iter().enumerate().rev() {
        let (floor, least) = (index.checked_sub(1).map_or(0.0, |below| SHADES[below].0), critical.main.factor);
        let mut legend = Some(Message::new("slope-trials").number("factor", limit * least, ONE, 2));
        for (arc, _) in critical.trials.iter().filter(|trial| floor * least < trial.1 && trial.1 <= limit * least) {
            plot.marks.push((Mark::Line(arc.clone(), Pen::Grey(grey)), legend.take()));
        }
    }
    view.lines(&mut plot, slope);
    for (outline, method, factor, pen) in cuts {
        let legend = Message::new("slope-surface").with("method", factors::name(method)).with("factor", method.arg(factor));
        plot.add_named(Mark::Line(outline, pen), legend);
    }
    Figure::new(Message::new("slope-figure-section"), 100.0, plot)
}

/// The main surface, with its slices numbered wherever there is room.
fn slices(record: &Record, slope: &Slope, cut: &Cut) -> Figure {
    let view = View::around(slope, &cut.outline(), 0.08);
    let mut plot = view.plot();
    view.soils(&mut plot, slope, cut);
    let (mut labelled, base) = (f64::INFINITY, |x: f64| cut.surface.shape.at(cut.section.direction * x));
    let sides = record.points("slices", X.id, "b");
    for (index, &(x, width)) in sides.iter().enumerate() {
        plot.add(Mark::Line(vec![(x, base(x)), (x, slope.ground.at(x))], Pen::Thin));
        let middle = x - cut.section.direction * width / 2.0;
        if (index == 0 || (index + 1) % 5 == 0) && (middle - labelled).abs() > view.arrow {
            plot.add(Mark::Label((middle, base(middle) - 0.1 * view.arrow), Side::Below, Message::just(index + 1)));
            labelled = middle;
        }
    }
    view.lines(&mut plot, slope);
    plot.add(Mark::Line(cut.outline(), Pen::Bold));
    Figure::new(Message::new("slope-figure-slices"), 62.0, plot)
}

fn thrust(record: &Record, cut: &Cut) -> Option<Figure> {
    record.value(SHAKHUNYANTS.id)?;
    let [head, toe] = [cut.surface.from, cut.surface.to].map(|x| (cut.section.direction * x, 0.0));
    let points = [vec![head], record.points("thrust", X.id, THRUST.id)].concat();
    let mut plot = Plot::graph(Axis::of(&X), Axis::new("slope-thrust", KN_M));
    plot.add(Mark::Area([points.clone(), vec![toe]].concat(), Fill::Grey(0.9)));
    plot.add(Mark::Line(points, Pen::Bold));
    Some(Figure::new(Message::new("slope-figure-thrust").with("factor", REQUIRED.arg(record.value(REQUIRED.id)?)), 55.0, plot))
}

fn comparison(record: &Record, critical: &Critical) -> Listing {
    let is_circle = critical.main.surface.circle().is_some();
    let shown = if is_circle { 0..4 } else { 3..4 };
    let row = |method: &Quantity| {
        let (surface, ids) = match critical.circles {
            None => ("slope-on-given", &SURFACES[0]),
            Some(_) if *method == BISHOP => ("slope-on-own", &SURFACES[0]),
            Some(_) if *method == SPENCER => ("slope-on-own", &SURFACES[1]),
            Some(_) if *method == ENERGY => ("slope-on-own", &SURFACES[2]),
            Some(_) => ("slope-on-bishop", &SURFACES[0]),
        };
        let factor = record.value(method.id).map_or(Message::new("slope-unsolved").into(), |value| method.arg(value));
        let governs = *method == if is_circle { BISHOP } else { SPENCER };
        let role = if governs { Arg::Verdict(record.status()) } else { Message::new("slope-compared").into() };
        let lead = [factors::name(method).into(), Message::new(surface).into()];
        lead.into_iter().chain(ids[shown.clone()].iter().map(|quantity| figure(record, quantity))).chain([factor, role]).collect()
    };
    let head = |quantity: &'static Quantity| match quantity.unit.label {
        "" => Arg::Symbol(quantity.symbol),
        _ => Arg::List(vec![Arg::Symbol(quantity.symbol), Arg::Unit(quantity.unit)]),
    };
    let word = |key| Arg::from(Message::new(key));
    let header = ["slope-head-method", "slope-head-surface"].map(word).into_iter().chain(SURFACES[0][shown.clone()].iter().map(head));
    Listing {
        caption: Message::new("slope-table-methods"),
        header: header.chain([Arg::Symbol("F"), word("head-verdict")]).collect(),
        rows: COMPARED.into_iter().filter(|method| is_circle || !factors::OF_CIRCLES.contains(method)).map(row).collect(),
    }
}
