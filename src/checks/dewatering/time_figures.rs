//! A layer's figures: settlement with time (5.9 to 5.12), staged pore pressure (5.6) and the pressure that stays (6.1).

use std::sync::Arc;

use super::consolidation::{B, C_V, CHECK, Course, K, LOAD, PATH, S, S_END, S_FINAL, T_90, T_LIMIT, TABLE, THICKNESS, TIME, U};
use super::{entries, entry, head, sketch, staged, terzaghi};
use crate::calc::unit::{DAY, KPA, M};
use crate::calc::{Calc, Record, Stop, lit};
use crate::figure::{Axis, Figure, Fill, Mark, Marker, Pen, Plot, Point};
use crate::message::{Arg, Message};
use crate::outcome::{Exhibit, Exhibits, Listing, Outcome};

const POINTS: u32 = 80;
const PENS: [Pen; 6] = [Pen::Bold, Pen::Dashed, Pen::Solid, Pen::DashDot, Pen::Dotted, Pen::Grey(0.55)];
/// More steps than this are drawn as lines alone.
const MOST_MARKED: usize = 30;

fn shares() -> impl Iterator<Item = f64> + Clone {
    (0..=POINTS).map(|index| f64::from(index) / f64::from(POINTS))
}

fn time_axis() -> Axis {
    Axis::new("consolidation-time", DAY)
}

fn settlement_axis() -> Axis {
    Axis { reversed: true, ..Axis::new("dewatering-settlement", S.unit) }
}

/// The average degree and the settlement after so many days, above 0.
fn state(calc: &Calc, course: Course<'_>, days: f64) -> (f64, f64) {
    let degree = terzaghi::average(course.pace.factor(calc.number(lit(days, DAY))));
    (degree.peek(), course.settlement(degree).peek())
}

pub fn exhibits(layer: &Arc<Record>) -> Exhibits {
    let figures = [
        ("course", sketch(|calc| course(calc, layer)).flatten()),
        ("gradient", sketch(|calc| gradient(calc, layer))),
        ("staged", sketch(|calc| steps(calc, layer))),
    ];
    figures.into_iter().filter_map(|(name, figure)| Some((name, Exhibit::Figure(figure?)))).collect()
}

/// `None` for a layer that does not settle.
fn course(calc: &Calc, layer: &Arc<Record>) -> Result<Option<Figure>, Stop> {
    let (course, rows) = (Course::import(calc, layer)?, layer.points(TABLE, TIME.id, S.id));
    let last = rows.iter().map(|row| row.0).fold(0.0, f64::max).max(layer.datum(T_90.id)?.value);
    let times = shares().map(|share| last * share.powi(2).max(1e-12));
    let at_middle = |days| terzaghi::local(course.pace.factor(calc.number(lit(days, DAY))), 0.5);
    let s_final = course.s_final.peek();
    let mut plot = Plot::graph(time_axis(), settlement_axis());
    let settled = times.clone().map(|days| (days, state(calc, course, days).1)).collect();
    plot.add_named(Mark::Line(settled, Pen::Bold), Message::new("consolidation-by-average"));
    plot.add(Mark::Points(rows, Marker::Dot));
    let published = times.map(|days| (days, s_final * at_middle(days).peek())).collect();
    plot.add_named(Mark::Line(published, Pen::Dashed), Message::new("consolidation-by-middle"));
    plot.add_named(Mark::Line(vec![(0.0, s_final), (last, s_final)], Pen::Dotted), Message::just(Arg::Symbol(S_FINAL.symbol)));
    Ok((s_final > 0.0).then(|| Figure::new(Message::new("consolidation-figure-course"), 55.0, plot)))
}

fn gradient(calc: &Calc, layer: &Arc<Record>) -> Result<Figure, Stop> {
    let value = |id| layer.datum(id).map(|datum| datum.value);
    let (factor, h, d, load) = (calc.import(&T_LIMIT, layer)?, value(THICKNESS.id)?, value(PATH.id)?, value(LOAD.id)?);
    let initial = value(B.id)? * load;
    let point = |depth: f64| (initial * (1.0 - terzaghi::local(factor, 1.0 - (depth / d - 1.0).abs()).peek()), depth);
    let isochrone: Vec<Point> = shares().map(|share| point(share * h)).collect();
    let closed_at = |stress: f64| [&isochrone[..], &[(stress, h), (stress, 0.0)]].concat();
    let down = Axis { reversed: true, ..Axis::new("consolidation-from-face", M).between(0.0, h) };
    let mut plot = Plot::graph(Axis::new("axis-stress", KPA), down);
    plot.add_named(Mark::Area(closed_at(0.0), Fill::Crossed), Message::new("consolidation-pressure-left"));
    plot.add_named(Mark::Area(closed_at(load), Fill::Grey(0.9)), Message::new("consolidation-effective"));
    plot.add(Mark::Line(isochrone, Pen::Bold));
    Ok(Figure::new(Message::new("consolidation-figure-gradient").with("factor", T_LIMIT.arg(factor.peek())), 50.0, plot))
}

fn steps(calc: &Calc, layer: &Arc<Record>) -> Result<Figure, Stop> {
    let (u_1, length) = (layer.datum(staged::U_FIRST.id)?.value, layer.datum(staged::LENGTH.id)?.value);
    let plot = |axis: Axis, [thesis, terzaghi]: [&str; 2]| {
        let mut plot = Plot::graph(time_axis(), axis);
        for (id, key, pen, marker) in
            [(thesis, "staged-thesis", Pen::Bold, Marker::Dot), (terzaghi, "staged-terzaghi", Pen::Dashed, Marker::Ring)]
        {
            let points = layer.points(staged::TABLE, staged::TIME.id, id);
            plot.marks.push((Mark::Line([&[(0.0, 0.0)], &points[..]].concat(), pen), (!points.is_empty()).then(|| Message::new(key))));
            plot.marks.extend((points.len() <= MOST_MARKED).then_some((Mark::Points(points, marker), None)));
        }
        plot
    };
    let mut pressure = plot(Axis::new("staged-pressure", KPA), [staged::PRESSURE.id, staged::PRESSURE_TERZAGHI.id]);
    let stair = |(end, step): Point| [(end - length, (step - 1.0) * u_1), (end - length, step * u_1), (end, step * u_1)];
    let ends = layer.points(staged::TABLE, staged::TIME.id, staged::INDEX.id);
    pressure.add_named(Mark::Line(ends.iter().copied().flat_map(stair).collect(), Pen::Thin), Message::new("staged-undrained"));
    let doubled = 2.0 * calc.import(&staged::FACTOR, layer)?;
    let (first, m) = (terzaghi::average(doubled), staged::FACTOR_OF_80 / doubled);
    let quicker = |(end, step): Point| (end, staged::pressure_after(calc.number(step), calc.number(u_1), first, m).peek());
    let quicker: Vec<Point> = std::iter::once((0.0, 0.0)).chain(ends.into_iter().filter(|end| end.1 <= m.peek()).map(quicker)).collect();
    pressure.marks.extend((quicker.len() > 1).then(|| (Mark::Line(quicker, Pen::Dotted), Some(Message::new("staged-quicker")))));
    let plots = vec![pressure, plot(settlement_axis(), [staged::S.id, staged::S_TERZAGHI.id])];
    Ok(Figure { caption: Message::new("staged-figure"), plots, height: 58.0 })
}

/// Table 5.4 and figure 5.12: the layers side by side, on the day that the quickest has consolidated.
pub fn overview(outcomes: &[Outcome]) -> Vec<Exhibit> {
    let layers: Vec<&Outcome> = outcomes.iter().filter(|outcome| outcome.record.value(S_END.id).is_some()).collect();
    if layers.len() < 2 {
        return Vec::new();
    }
    let times = layers.iter().filter_map(|layer| layer.record.value(T_90.id));
    let (quickest, slowest) = (times.clone().fold(f64::MAX, f64::min), times.fold(0.0, f64::max));
    let second_digit = 10_f64.powf(quickest.log10().floor() - 1.0);
    let day = (quickest / second_digit).ceil() * second_digit;
    let columns = [&K, &C_V, &T_90, &S_END];
    let row = |layer: &&Outcome| {
        let (degree, s) = sketch(|calc| Ok(state(calc, Course::import(calc, &layer.record)?, day))).unzip();
        [vec![(&layer.subject).into()], entries(&layer.record, &columns), vec![entry(&U, degree), entry(&S, s)]].concat()
    };
    let header = std::iter::once(Arg::Term(CHECK.subject)).chain(columns.into_iter().chain([&U, &S]).map(head)).collect();
    let caption = Message::new("consolidation-compared").with("time", T_90.arg(day));
    let (first, last) = (10_f64.powf(quickest.log10().floor() - 2.0), 10_f64.powf((2.0 * slowest).log10().ceil()));
    let figure = |layers: &[&Outcome]| {
        let mut plot = Plot::graph(Axis { logarithmic: true, ..time_axis().between(first, last) }, settlement_axis());
        for (layer, pen) in layers.iter().zip(PENS) {
            let points = sketch(|calc| {
                let course = Course::import(calc, &layer.record)?;
                Ok(shares().map(|share| first * (last / first).powf(share)).map(|days| (days, state(calc, course, days).1)).collect())
            });
            plot.add_named(Mark::Line(points.unwrap_or_default(), pen), Message::just(&layer.subject));
        }
        Exhibit::Figure(Figure::new(Message::new("consolidation-figure-compared"), 70.0, plot))
    };
    let listing = Exhibit::Listing(Listing { caption, header, rows: layers.iter().map(row).collect() });
    std::iter::once(listing).chain(layers.chunks(PENS.len()).map(figure)).collect()
}
