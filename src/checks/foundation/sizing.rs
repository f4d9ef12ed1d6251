//! What is said of a size that the program chose.

use super::base::{SIZE_X, SIZE_Y};
use crate::calc::unit::M;
use crate::calc::{Calc, Status, Stop};
use crate::message::{Arg, Message};
use crate::outcome::{Check, Exhibit, Listing, Outcome, Worked};

pub static CHECK: Check = Check::new("sizing", "Foundation", "").worked(Worked::Supporting).ending_with(overview);

pub struct Sized<'a> {
    /// In x, and in y unless it is a strip.
    pub size: (f64, Option<f64>),
    /// The largest that the search could try.
    pub limit: f64,
    /// The outcome of most concern at this size.
    pub worst: Option<&'a Outcome>,
    /// The worst failure one step smaller.
    pub smaller: Option<&'a Outcome>,
}

fn named(key: &'static str, outcome: &Outcome) -> Message {
    let parts = [outcome.case.as_deref(), outcome.approach, outcome.borehole.as_deref()].into_iter().flatten().map(Arg::from);
    let soaked = outcome.soaked.then(|| Message::new("soaked").into());
    Message::new(key).with("check", Arg::Title(outcome.check.id)).with("case", Arg::List(parts.chain(soaked).collect()))
}

pub fn record(calc: &Calc, sized: &Sized<'_>) -> Result<(), Stop> {
    calc.rests_on_everything();
    let (x, y) = sized.size;
    calc.solved(&SIZE_X, x, "");
    y.map(|y| calc.solved(&SIZE_Y, y, ""));
    let across = Message::new(if y.is_some() { "design-size" } else { "design-width" }).number("x", x, M, 1);
    let size = across.number("y", y.unwrap_or_default(), M, 1);
    if let Some(worst) = sized.worst.filter(|worst| worst.status() == Status::Fail) {
        return Err(Stop::Failed(named("design-no-size", worst).number("limit", sized.limit, M, 1).with("size", size)));
    }
    let governs = sized.smaller.map_or(Message::new("design-governs-nothing"), |smaller| named("design-governs", smaller));
    calc.remark(governs);
    match sized.worst.filter(|worst| worst.status() == Status::NotRun) {
        Some(worst) => Err(Stop::NotRun(Message::new("design-size-in-doubt").with("size", size).with("check", Arg::Title(worst.check.id)))),
        None => {
            calc.caveat(Message::new("design-sized").with("size", size));
            Ok(())
        }
    }
}

fn overview(outcomes: &[Outcome]) -> Vec<Exhibit> {
    let row = |outcome: &Outcome| {
        let record = &outcome.record;
        let [x, y] = [SIZE_X, SIZE_Y].map(|size| record.value(size.id).map_or("–".into(), |value| Arg::Number(value, M, 1)));
        let why = record.stop.as_ref().map(Stop::message).or(record.remarks.first()).map_or("–".into(), |why| why.clone().into());
        vec![(&outcome.subject).into(), x, y, why, Arg::Verdict(record.stop.as_ref().map_or(Status::Pass, |_| record.status()))]
    };
    let [why, verdict] = ["design-head-governs", "head-verdict"].map(|key| Message::new(key).into());
    let header = vec![Arg::Term("Foundation"), Arg::Symbol(SIZE_X.symbol), Arg::Symbol(SIZE_Y.symbol), why, verdict];
    vec![Exhibit::Listing(Listing { caption: Message::new("design-table-sizes"), header, rows: outcomes.iter().map(row).collect() })]
}
