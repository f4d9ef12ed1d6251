//! The site plan, and which boreholes each foundation was checked on.

use std::sync::Arc;

use crate::calc::Calc;
use crate::calc::unit::M;
use crate::figure::{Axis, Figure, Fill, Mark, Marker, Pen, Plot, Point, Side};
use crate::ground::geology;
use crate::ground::{Profile, SAME_LENGTH};
use crate::message::{Arg, CellRef, Message};
use crate::outcome::{Check, Exhibit, Exhibits, Listing, Outcome, Worked};

static CHECK: Check = Check::new("site-plan", "Project", "").worked(Worked::Every);

/// A slab in plan. A strip's length is infinite.
#[derive(Clone, Copy)]
pub struct Outline {
    pub centre: Point,
    pub size: Point,
}

impl Outline {
    /// The clear distances in x and in y; both are negative where the slabs overlap.
    pub fn gaps(&self, other: &Self) -> [f64; 2] {
        let gap = |of: fn(Point) -> f64| (of(self.centre) - of(other.centre)).abs() - (of(self.size) + of(other.size)) / 2.0;
        [gap(|point| point.0), gap(|point| point.1)]
    }
}

pub struct Shown {
    pub name: Arc<str>,
    pub cell: CellRef,
    pub outline: Option<Outline>,
    /// Its boreholes, each with the slab's depth there.
    pub boreholes: Vec<(Arc<str>, f64)>,
    pub is_nearest: bool,
    pub governing: Option<Arc<str>>,
}

/// None where there is neither a plan to draw nor a choice of boreholes to explain.
pub fn outcome(project: &Arc<str>, foundations: Vec<Shown>, profiles: &[Arc<Profile>]) -> Option<Outcome> {
    let holes: Vec<(Arc<str>, Point)> = profiles.iter().filter_map(|hole| Some((hole.name.clone(), geology::position(hole)?))).collect();
    let is_drawn = holes.len() + foundations.iter().filter(|each| each.outline.is_some()).count() > 1;
    let is_listed = foundations.iter().any(|each| each.boreholes.len() > 1 || each.is_nearest);
    let record = Calc::record(|calc| {
        for (index, one) in foundations.iter().enumerate() {
            let overlaps =
                |other: &&Shown| one.outline.zip(other.outline).is_some_and(|(a, b)| a.gaps(&b).iter().all(|gap| *gap < -SAME_LENGTH));
            if let Some(other) = foundations[..index].iter().find(overlaps) {
                calc.warn(
                    Message::new("design-overlap").with("a", &other.name).with("b", &one.name),
                    [other.cell.clone(), one.cell.clone()],
                );
            }
        }
        let lost: Vec<Arg> = profiles.iter().filter(|hole| geology::position(hole).is_none()).map(|hole| (&hole.name).into()).collect();
        if !lost.is_empty() && !holes.is_empty() && foundations.iter().any(|each| each.is_nearest) {
            calc.warn(Message::new("design-boreholes-unplaced").with("boreholes", Arg::List(lost)), []);
        }
        Ok(())
    });
    let line: Vec<Point> = geology::along(profiles).into_iter().filter_map(|hole| geology::position(hole)).collect();
    let exhibits = move |_: &_| -> Exhibits {
        let plan = is_drawn.then(|| ("plan", Exhibit::Figure(figure(&foundations, &holes, &line))));
        plan.into_iter().chain(is_listed.then(|| ("boreholes", Exhibit::Listing(listing(&foundations))))).collect()
    };
    (is_drawn || is_listed).then(|| CHECK.on(project, record).showing(exhibits))
}

fn figure(foundations: &[Shown], holes: &[(Arc<str>, Point)], line: &[Point]) -> Figure {
    let slabs = || foundations.iter().filter_map(|each| Some((&each.name, each.outline?)));
    let extent = |of: fn(Point) -> f64| {
        let half = |slab: Outline| Some(of(slab.size) / 2.0).filter(|half| half.is_finite()).unwrap_or(0.0);
        let edges = slabs().flat_map(|(_, slab)| [of(slab.centre) - half(slab), of(slab.centre) + half(slab)]);
        edges.chain(holes.iter().map(|hole| of(hole.1))).fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)))
    };
    let (across, up) = (extent(|point| point.0), extent(|point| point.1));
    let span = (across.1 - across.0).max(up.1 - up.0).max(5.0);
    let padded = |(low, high): (f64, f64)| (low - 0.08 * span, high + 0.08 * span);
    let (across, up) = (padded(across), padded(up));
    let axes = (Axis::new("design-axis-x", M).between(across.0, across.1), Axis::new("design-axis-y", M).between(up.0, up.1));
    let mut plot = Plot { grid: true, ..Plot::section(axes.0, axes.1) };
    for (index, (name, Outline { centre: (x, y), size })) in slabs().enumerate() {
        let (low, high) = ((y - size.1 / 2.0).max(up.0), (y + size.1 / 2.0).min(up.1));
        let slab = Mark::rectangle((x - size.0 / 2.0, low), (x + size.0 / 2.0, high), Fill::Grey(0.8));
        plot.marks.push((slab, (index == 0).then(|| Message::just(Arg::Term("Foundation")))));
        let is_roomy = size.0 > 0.1 * span || size.1.is_infinite();
        plot.add(Mark::Label((x, if is_roomy { y } else { high }), if is_roomy { Side::Centre } else { Side::Above }, Message::just(name)));
    }
    if line.len() > 1 {
        plot.add_named(Mark::Line(line.to_vec(), Pen::DashDot), Message::just(Arg::Title(geology::CHECK.id)));
    }
    if !holes.is_empty() {
        plot.add_named(Mark::Points(holes.iter().map(|hole| hole.1).collect(), Marker::Dot), Message::just(Arg::Term("Borehole")));
    }
    holes.iter().for_each(|(name, at)| plot.add(Mark::Label(*at, Side::Below, Message::just(name))));
    Figure::new(Message::new("design-figure-plan"), 130.0, plot)
}

fn listing(foundations: &[Shown]) -> Listing {
    let row = |each: &Shown| {
        let key = if each.is_nearest { "design-nearest-at" } else { "design-borehole-at" };
        let holes =
            each.boreholes.iter().map(|(name, depth)| Message::new(key).with("borehole", name).number("depth", *depth, M, 2).into());
        vec![(&each.name).into(), Arg::List(holes.collect()), each.governing.as_deref().unwrap_or("–").into()]
    };
    let [holes, governing] = ["design-head-boreholes", "design-head-governing"].map(|key| Message::new(key).into());
    let header = vec![Arg::Term("Foundation"), holes, governing];
    Listing { caption: Message::new("design-table-boreholes"), header, rows: foundations.iter().map(row).collect() }
}
