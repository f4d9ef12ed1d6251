//! The peak of a compaction curve, from the parabola through its highest point and the two beside it.

use std::sync::Arc;

use super::describe::SOIL;
use super::soil_of_sample;
use crate::calc::unit::{MG_M3, PERCENT};
use crate::calc::{Calc, Expr, Quantity, Record, Stop};
use crate::figure::{Axis, Figure, Mark, Marker, Pen, Plot};
use crate::message::Message;
use crate::outcome::{Exhibit, Exhibits, Outcome};
use crate::site::properties::{RHO_DMAX, W_OPT};
use crate::site::sheets::{lab, proctor, soils};
use crate::site::{Row, Site};

const W: Quantity = Quantity::new("w", "w", PERCENT, 1);
const RHO_D: Quantity = Quantity::new("rho_d", "ρ_d", MG_M3, 3);
const RISE: Quantity = Quantity::new("rise", "k_1", MG_M3, 3);
const BEND: Quantity = Quantity::new("bend", "k_2", MG_M3, 3);
const POINTS: &str = "proctor_points";
const PEAKS: &str = "proctor";

/// The soil that a point names, or its sample's in Lab, or the soil that its sample is named after.
pub fn soil_of(site: &Site, row: &Row) -> Option<Arc<str>> {
    let sample = row.label(&proctor::SAMPLE)?;
    let named = site.rows_of(&proctor::SHEET, sample).into_iter().find_map(|point| point.label(&proctor::SOIL).cloned());
    let tested = || site.rows_of(&lab::SHEET, sample).into_iter().find_map(|row| soil_of_sample(site, row));
    named.or_else(tested).or_else(|| site.rows_of(&soils::SHEET, sample).first().map(|_| sample.clone()))
}

/// The optimum water content and the maximum dry density of each sample among the points.
pub fn peaks<'c>(calc: &'c Calc, rows: &[&Row]) -> Result<Vec<(Expr<'c>, Expr<'c>)>, Stop> {
    let mut samples: Vec<Arc<str>> = Vec::new();
    for name in rows.iter().map(|row| row.name()) {
        if !samples.contains(&name) {
            samples.push(name);
        }
    }
    let of = |sample: &Arc<str>| peak(calc, sample, &rows.iter().copied().filter(|row| row.name() == *sample).collect::<Vec<_>>());
    samples.iter().map(of).collect()
}

fn peak<'c>(calc: &'c Calc, sample: &Arc<str>, rows: &[&Row]) -> Result<(Expr<'c>, Expr<'c>), Stop> {
    let read = |row: &&Row| Ok((row.number(&proctor::WATER_CONTENT)?, row.number(&proctor::DRY_DENSITY)?));
    let mut data = rows.iter().map(read).collect::<Result<Vec<_>, Stop>>()?;
    data.sort_by(|a, b| a.0.value.total_cmp(&b.0.value));
    let mut points: Vec<(Expr<'c>, Expr<'c>)> = Vec::new();
    for (w, rho_d) in &data {
        let row = calc.row(POINTS).label(sample);
        points.push((row.input(&W, w), row.input(&RHO_D, rho_d)));
    }
    let distinct = points.windows(2).filter(|pair| !calc.decide(pair[0].0.below(pair[1].0))).count() == 0;
    let top = (1..points.len()).fold(0, |top, i| if calc.decide(points[i].1.above(points[top].1)) { i } else { top });
    let row = calc.row(PEAKS).label(sample);
    if top == 0 || top + 1 == points.len() || !distinct {
        let key = if distinct { "proctor-peak-at-end" } else { "proctor-repeated" };
        calc.warn(Message::new(key).with("sample", sample), data[top].1.cell().cloned());
        return Ok((row.step(&W_OPT.quantity, points[top].0), row.step(&RHO_DMAX.quantity, points[top].1)));
    }
    let [(w_0, rho_0), (w_1, rho_1), (w_2, rho_2)] = [points[top - 1], points[top], points[top + 1]];
    let rise = row.step(&RISE, (rho_1 - rho_0) / (w_1 - w_0));
    let bend = row.step(&BEND, ((rho_2 - rho_1) / (w_2 - w_1) - rise) / (w_2 - w_0));
    let w_opt = row.step(&W_OPT.quantity, (w_0 + w_1) / 2.0 - rise / (2.0 * bend));
    Ok((w_opt, row.step(&RHO_DMAX.quantity, rho_0 + rise * (w_opt - w_0) + bend * (w_opt - w_0) * (w_opt - w_1))))
}

/// Samples that belong to no soil are reported each as a soil of its own.
pub fn unassigned(rows: Vec<&Row>) -> Vec<Outcome> {
    let outcome = |points: &[&Row]| {
        let record = Calc::record(|calc| {
            for (w_opt, rho_dmax) in peaks(calc, points)? {
                calc.step(&W_OPT.quantity, w_opt);
                calc.step(&RHO_DMAX.quantity, rho_dmax);
            }
            calc.warn(Message::new("proctor-no-soil").with("sample", &points[0].name()), [points[0].place.clone()]);
            Ok(())
        });
        SOIL.on(&points[0].name(), record).showing(curves)
    };
    let mut rows = rows;
    rows.sort_by_key(|row| row.name());
    rows.chunk_by(|a, b| a.name() == b.name()).map(outcome).collect()
}

pub fn curves(record: &Record) -> Exhibits {
    let mut plot = Plot::graph(Axis::of(&W), Axis::of(&RHO_D));
    let markers = [Marker::Dot, Marker::Ring, Marker::Square, Marker::Triangle].into_iter().cycle();
    for (peak, marker) in record.rows_of(PEAKS).zip(markers) {
        let label = &record.rows[peak].label;
        let own = record.rows_of(POINTS).filter(|&row| record.rows[row].label == *label);
        let points: Vec<_> = own.filter_map(|row| Some((record.cell(row, "w")?.value, record.cell(row, "rho_d")?.value))).collect();
        plot.add(Mark::Line(points.clone(), Pen::Thin));
        plot.marks.push((Mark::Points(points, marker), label.clone().map(Message::just)));
    }
    if plot.marks.is_empty() {
        return Vec::new();
    }
    plot.add_named(Mark::Points(record.points(PEAKS, "w_opt", "rho_dmax"), Marker::Cross), Message::new("proctor-peak"));
    vec![("proctor", Exhibit::Figure(Figure::new(Message::new("figure-proctor"), 60.0, plot)))]
}
