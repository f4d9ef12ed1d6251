//! A scheme's figures: the stresses with depth (4.2), and the drawdown and settlement with distance (8.7 to 8.10).

use std::sync::Arc;

use super::building::{FAR, NEAR, X_FAR, X_NEAR};
use super::column::Column;
use super::scheme::{Curve, H, R, S, WALL_ZONE, WATER};
use super::sketch;
use crate::calc::unit::{KPA, M};
use crate::calc::{Calc, Expr, Record, Stop, lit};
use crate::figure::{Axis, Figure, Fill, Mark, Marker, Pen, Plot, Point, Side};
use crate::ground::Profile;
use crate::message::{Arg, Message};
use crate::outcome::{Exhibit, Exhibits, Outcome};

const POINTS: u32 = 60;
/// More names than this would overwrite each other.
const MOST_NAMED: usize = 12;

pub struct Drawn {
    pub record: Arc<Record>,
    pub profile: Arc<Profile>,
    pub curve: Option<Curve>,
    pub buildings: Vec<Outcome>,
}

impl Drawn {
    pub fn exhibits(&self) -> Exhibits {
        let figures = [("stresses", sketch(|calc| self.stresses(calc))), ("curves", sketch(|calc| self.curves(calc)))];
        figures.into_iter().filter_map(|(name, figure)| Some((name, Exhibit::Figure(figure?)))).collect()
    }

    fn stresses(&self, calc: &Calc) -> Result<Figure, Stop> {
        let column = Column::import(calc, &self.record)?;
        let (water, h) = (self.record.datum(WATER.id)?.value, self.record.datum(H.id)?.value);
        let end = water + column.bands.last().map_or(h, |band| band.bottom.peek());
        let added = |depth: f64| column.gamma_w.peek() * (depth - water).clamp(0.0, h);
        let (depths, widest) = (Axis::depth().between(0.0, 1.04 * end), added(end));
        let mut areas = Plot::graph(Axis::new("dewatering-added-stress", KPA).between(0.0, 1.7 * widest), depths.clone());
        let mut names = Vec::new();
        for (index, band) in column.bands.iter().enumerate() {
            let (top, bottom) = (water + band.top.peek(), water + band.bottom.peek());
            let stratum = &self.profile.strata[self.profile.index_at((top + bottom) / 2.0)?];
            let edge = [top, (water + h).clamp(top, bottom), bottom].map(|depth| (added(depth), depth));
            areas.add(Mark::Area([&[(0.0, top)], &edge[..], &[(0.0, bottom)]].concat(), stratum.soil()?.fill()));
            names.push(((top + bottom) / 2.0, Message::new("dewatering-band").with("number", index + 1).with("soil", &stratum.label())));
        }
        areas.add(Mark::Callouts(1.15 * widest, 1.7 * widest, names));
        for (depth, key, pen) in [(water, "dewatering-natural", Pen::Water), (water + h, "dewatering-lowered", Pen::DashDot)] {
            areas.add_named(Mark::Line(vec![(0.0, depth), (1.05 * widest, depth)], pen), Message::new(key).number("depth", depth, M, 2));
        }
        // Only this plot needs unit weights, and the settlement does not, so it is left out where they are missing.
        let effective = sketch(|calc| self.effective(calc, water, [water + h, end])).map(|before| {
            let after = before.iter().map(|&(stress, depth)| (stress + added(depth), depth)).collect();
            let mut plot = Plot::graph(Axis::new("dewatering-effective-stress", KPA), depths);
            plot.add_named(Mark::Line(before, Pen::Dashed), Message::new("dewatering-before"));
            plot.add_named(Mark::Line(after, Pen::Bold), Message::new("dewatering-after"));
            plot
        });
        Ok(Figure {
            caption: Message::new("dewatering-figure-stresses"),
            plots: effective.into_iter().chain([areas]).collect(),
            height: 62.0,
        })
    }

    /// The effective stress before pumping, at each depth where its diagram or the later one bends.
    fn effective(&self, calc: &Calc, water: f64, [lowered, end]: [f64; 2]) -> Result<Vec<Point>, Stop> {
        let tops = self.profile.strata.iter().map(|stratum| stratum.top.value).filter(|&top| top < end);
        let mut depths: Vec<f64> = tops.chain([water, lowered, end]).collect();
        depths.sort_by(f64::total_cmp);
        let (gamma_w, metres) = (self.profile.gamma_w(calc)?.peek(), |depth| calc.number(lit(depth, M)));
        let point = |depth: f64| {
            let total = self.profile.total_stress(calc, "above", metres(depth), Some(metres(water)))?;
            Ok((total.peek() - gamma_w * (depth - water).max(0.0), depth))
        };
        depths.into_iter().map(point).collect()
    }

    fn curves<'c>(&self, calc: &'c Calc) -> Result<Figure, Stop> {
        let (column, h, r) = (Column::import(calc, &self.record)?, calc.import(&H, &self.record)?, calc.import(&R, &self.record)?);
        let settlement = |drawdown: Expr<'c>| column.compression(|band| Some(column.area(band, drawdown)));
        let near = |building: &&Outcome| building.record.value(X_NEAR.id).is_some_and(|x| x < r.peek());
        let buildings: Vec<&Outcome> = self.buildings.iter().filter(near).collect();
        let across = Axis::new("dewatering-distance", M).between(0.0, 1.05 * r.peek());
        let plot = |label, unit, of: &dyn Fn(Expr<'c>) -> Expr<'c>, [near, far]: [&str; 2]| {
            let deepest = 1.04 * of(h).peek();
            let mut plot = Plot::graph(across.clone(), Axis { reversed: true, ..Axis::new(label, unit).between(0.0, deepest) });
            for curve in [Curve::Quadratic, Curve::Cubic] {
                // Cubes crowd the points near the excavation, where both curves are steepest.
                let distances = (0..=POINTS).map(|index| r * (f64::from(index) / f64::from(POINTS)).powi(3));
                let points = distances.map(|x| (x.peek(), of(curve.drawdown(calc, h, r, x)).peek())).collect();
                plot.add_named(Mark::Line(points, if Some(curve) == self.curve { Pen::Bold } else { Pen::Dashed }), curve.name());
            }
            if let Some(zone) = self.record.value(WALL_ZONE.id) {
                plot.add_named(Mark::Line(vec![(zone, 0.0), (zone, deepest)], Pen::Dotted), Message::new("dewatering-wall-zone"));
            }
            mark_buildings(&mut plot, &buildings, [(X_NEAR.id, near), (X_FAR.id, far)], deepest);
            plot
        };
        let plots = vec![
            plot("dewatering-drawdown", M, &|drawdown| drawdown, [NEAR.drawdown.id, FAR.drawdown.id]),
            plot("dewatering-settlement", S.unit, &settlement, [NEAR.s.id, FAR.s.id]),
        ];
        Ok(Figure { caption: Message::new("dewatering-figure-curves").with("radius", R.arg(r.peek())), plots, height: 62.0 })
    }
}

/// Each building as a bar of its length, on a line of its own beneath the curves, tied to its two points on the curve.
fn mark_buildings(plot: &mut Plot, buildings: &[&Outcome], ends: [(&str, &str); 2], deepest: f64) {
    let right = plot.x.range.map_or(f64::MAX, |range| range.1);
    let named = if buildings.len() <= MOST_NAMED { buildings.len() } else { 0 };
    let pitch = deepest * (0.7 / named.max(1) as f64).min(0.11);
    let mut buildings = buildings.to_vec();
    buildings.sort_by(|a, b| a.record.value(ends[0].0).unwrap_or(0.0).total_cmp(&b.record.value(ends[0].0).unwrap_or(0.0)));
    for (index, building) in buildings.into_iter().enumerate() {
        let point = |(x, y): (&str, &str)| building.record.value(x).zip(building.record.value(y));
        let [Some(near), Some(far)] = ends.map(point) else { continue };
        if named > 0 {
            let level = deepest - (index as f64 + 0.7) * pitch;
            for (x, y) in [near, far] {
                plot.add(Mark::Line(vec![(x, y), (x, level)], Pen::Grey(0.5)));
            }
            plot.add(Mark::rectangle((near.0, level - 0.015 * deepest), (far.0, level + 0.015 * deepest), Fill::Grey(0.6)));
            let (x, side) = if far.0 < 0.6 * right { (far.0, Side::Right) } else { (near.0, Side::Left) };
            plot.add(Mark::Label((x, level), side, Message::just(Arg::from(&building.subject))));
        }
        plot.marks.push((Mark::Points(vec![near, far], Marker::Dot), (index == 0).then(|| Message::new("dewatering-building-ends"))));
    }
}
