//! The strength of loess-cement against its cement content: Milev & Ivanov (2022), table 3 and figure 2.

use crate::calc::unit::{KPA, ONE, PERCENT};
use crate::calc::{Calc, Datum, Expr, Fold, Quantity, Record, Stop, abs, max};
use crate::figure::{Axis, Figure, Mark, Marker, Pen, Plot};
use crate::message::Message;
use crate::outcome::{Check, Exhibit, Exhibits};
use crate::site::Row;
use crate::site::sheets::{cushions, mixes};

pub static CHECK: Check = Check::new("mix", "Cushion", super::MILEV);

pub const CEMENT: Quantity = Quantity::new("cement_content", "C", PERCENT, 1);
pub const REQUIRED: Quantity = Quantity::new("R_required", "R_req", KPA, 0);
pub const R_C: Quantity = Quantity::new("R_c", "R_c", KPA, 0);
const CEMENT_I: Quantity = Quantity { symbol: "C_i", ..CEMENT };
const STRENGTH_I: Quantity = Quantity::new("R", "R_i", KPA, 1);
const COUNT: Quantity = Quantity::new("count", "n", ONE, 0);
const STATISTICS: [(Quantity, Fold); 4] = [
    (Quantity::new("R.min", "R_min", KPA, 2), Fold::Min),
    (Quantity::new("R.max", "R_max", KPA, 2), Fold::Max),
    (Quantity::new("R.mean", "R_m", KPA, 2), Fold::Mean),
    (Quantity::new("R.deviation", "s_R", KPA, 1), Fold::Deviation),
];
const MEAN_CEMENT: Quantity = Quantity::new("cement_content.mean", "C_m", PERCENT, 2);
const MEAN_STRENGTH: Quantity = Quantity::new("R.mean", "R_m", KPA, 1);
const PRODUCT: Quantity = Quantity::new("product", "S_CR,i", KPA, 3);
const SQUARE: Quantity = Quantity::new("square", "S_CC,i", ONE, 6);
const SLOPE: Quantity = Quantity::new("slope", "k", KPA, 0);
const CEMENT_REQUIRED: Quantity = Quantity::new("cement_required", "C_req", PERCENT, 1);
const SPECIMENS: &str = "specimens";
const AGE: f64 = 28.0;

pub fn check<'c>(calc: &'c Calc, cushion: &Row, specimens: &[Row]) -> Result<(), Stop> {
    cushion.identified()?;
    let given = cushion.number(&cushions::CEMENT)?;
    let cement = calc.input(&CEMENT, &given);
    let mut tests = Vec::new();
    for specimen in specimens {
        let age = specimen.number(&mixes::AGE)?;
        calc.pin(&age);
        if age.value == AGE {
            let (row, content) = (calc.row(SPECIMENS).label(&specimen.name()), specimen.number(&mixes::CEMENT)?);
            calc.pin(&content);
            tests.push((row, row.input(&CEMENT_I, &content), row.input(&STRENGTH_I, &specimen.number(&mixes::STRENGTH)?)));
        }
    }
    if tests.len() < specimens.len() {
        calc.remark(Message::new("mix-other-ages").with("count", specimens.len() - tests.len()));
    }
    let mut contents: Vec<Expr<'c>> = tests.iter().map(|test| test.1).collect();
    contents.sort_by(|a, b| a.peek().total_cmp(&b.peek()));
    contents.dedup_by(|a, b| (a.peek() - b.peek()).abs() < 1e-9);
    let (Some(least), Some(most)) = (contents.first(), contents.last()) else { return Err(Stop::NotRun(Message::new("mix-no-tests"))) };
    for &content in &contents {
        let strengths: Vec<Expr<'c>> =
            tests.iter().filter(|test| (test.1.peek() - content.peek()).abs() < 1e-9).map(|test| test.2).collect();
        let row = calc.row("contents");
        row.step(&CEMENT_I, content);
        row.input(&COUNT, &Datum::method(strengths.len() as f64, ONE));
        for (quantity, fold) in STATISTICS.iter().filter(|(_, fold)| strengths.len() > 1 || *fold != Fold::Deviation) {
            row.step(quantity, calc.fold(*fold, strengths.iter().copied()));
        }
    }
    let mean_cement = calc.step(&MEAN_CEMENT, calc.fold(Fold::Mean, tests.iter().map(|test| test.1)));
    let mean_strength = calc.step(&MEAN_STRENGTH, calc.fold(Fold::Mean, tests.iter().map(|test| test.2)));
    let slope = (contents.len() > 1).then(|| {
        let products = calc
            .sum(tests.iter().map(|&(row, content, strength)| row.step(&PRODUCT, (content - mean_cement) * (strength - mean_strength))));
        calc.step(&SLOPE, products / calc.sum(tests.iter().map(|&(row, content, _)| row.step(&SQUARE, (content - mean_cement).powi(2)))))
    });
    if slope.is_none() {
        let message = Message::new("mix-one-content").with("content", CEMENT.arg(least.peek()));
        if !calc.decide(abs(cement - mean_cement).at_most(1e-9)) {
            return Err(Stop::NotRun(message));
        }
        calc.remark(message);
    }
    let r_c = calc.step(&R_C, slope.map_or(mean_strength, |slope| mean_strength + slope * (cement - mean_cement)));
    let warn_outside = |content: f64, key: &'static str| {
        if content < least.peek() - 1e-9 || content > most.peek() + 1e-9 {
            let message = Message::new(key).with("content", CEMENT.arg(content));
            calc.warn(message.with("least", CEMENT.arg(least.peek())).with("most", CEMENT.arg(most.peek())), given.cell().cloned());
        }
    };
    warn_outside(cement.peek(), "mix-extrapolated");
    let Some(required) = cushion.given(&cushions::REQUIRED_STRENGTH)? else {
        calc.caveat(Message::new("mix-nothing-required"));
        return Ok(());
    };
    let required = calc.input(&REQUIRED, &required);
    match slope {
        Some(slope) if calc.decide(slope.above(0.0)) => {
            let needed = calc.step(&CEMENT_REQUIRED, max(mean_cement + (required - mean_strength) / slope, 0.0));
            warn_outside(needed.peek(), "mix-required-extrapolated");
        }
        Some(_) => calc.warn(Message::new("mix-not-rising"), None),
        None => {}
    }
    calc.require("strength", required, r_c);
    Ok(())
}

pub fn diagram(record: &Record) -> Exhibits {
    let (tests, value) = (record.points(SPECIMENS, CEMENT.id, STRENGTH_I.id), |quantity: &Quantity| record.value(quantity.id));
    let Some(adopted) = value(&CEMENT).zip(value(&R_C)) else { return Vec::new() };
    let contents = tests.iter().map(|test| test.0).chain(value(&CEMENT_REQUIRED));
    let (low, high) = contents.fold((adopted.0, adopted.0), |(low, high), content| (low.min(content), high.max(content)));
    let ends = [(low - 0.01).max(0.0), high + 0.01];
    let mut plot = Plot::graph(Axis::new("q-cement_content", PERCENT), Axis::of(&R_C));
    plot.add_named(Mark::Points(tests, Marker::Ring), Message::new("mix-specimens"));
    if let Some(slope) = value(&SLOPE) {
        plot.add_named(Mark::Line(ends.map(|x| (x, adopted.1 + slope * (x - adopted.0))).into(), Pen::Bold), Message::new("mix-line"));
    }
    if let Some(required) = value(&REQUIRED) {
        plot.add_named(Mark::Line(ends.map(|x| (x, required)).into(), Pen::Dashed), Message::new("q-R_required"));
    }
    plot.add_named(Mark::Points(vec![adopted], Marker::Square), Message::new("mix-adopted"));
    vec![("line", Exhibit::Figure(Figure::new(Message::new("mix-figure"), 60.0, plot)))]
}
