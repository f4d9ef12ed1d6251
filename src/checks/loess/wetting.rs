//! A foundation's checks as the loess under it wets from w to w_sat.

use std::sync::Arc;

use super::collapse::{LIMIT, S_WETTED};
use super::law::{S_SL, SUBLAYERS};
use super::moisture::{Moisture, W};
use crate::calc::unit::{MM, ONE, PERCENT};
use crate::calc::{Calc, Datum, Quantity, Record, Status, Stop};
use crate::checks::foundation::{drained, seismic, sliding, undrained, weak};
use crate::figure::{Axis, Figure, Mark, Pen, Plot};
use crate::message::{Arg, Message};
use crate::outcome::{Check, Exhibit, Exhibits, Outcome, governing};
use crate::site::properties as p;

pub static CHECK: Check = Check::new("wetting", "Foundation", super::BOLSHAKOV);

const S: Quantity = Quantity::new("s_total", "s_tot", MM, 0);
pub const W_FAIL: Quantity = Quantity::new("w_fail", "W_f", PERCENT, 1);
const U_SETTLEMENT: Quantity = Quantity::new("u_settlement", "η_s", ONE, 2);
/// The checks of strength that are followed, each with its column, its title and its line.
pub static FOLLOWED: [(&Check, Quantity, &str, Pen); 5] = [
    (&drained::CHECK, Quantity::new("u_drained", "η_d", ONE, 2), "check-bearing-drained", Pen::Solid),
    (&undrained::CHECK, Quantity::new("u_undrained", "η_u", ONE, 2), "check-bearing-undrained", Pen::Thin),
    (&weak::CHECK, Quantity::new("u_weak", "η_w", ONE, 2), "check-weak-layer", Pen::Grey(0.6)),
    (&sliding::CHECK, Quantity::new("u_sliding", "η_h", ONE, 2), "check-sliding", Pen::Dotted),
    (&seismic::CHECK, Quantity::new("u_seismic", "η_e", ONE, 2), "check-seismic-bearing", Pen::Dashed),
];
const SWEEP: &str = "sweep";
const STEPS: usize = 8;
/// Each halves the step in which a check first fails.
const BISECTIONS: usize = 7;

/// The foundation's checks on ground at one moisture.
pub struct Trial {
    pub strength: Vec<Outcome>,
    pub settlement: Arc<Record>,
}

pub struct Wetting<'a> {
    /// The collapsible soils under the foundation, from the top. They wet in step, and the first one's moisture is reported.
    pub soils: Vec<&'a Moisture>,
    pub collapse: &'a Arc<Record>,
    /// Whether Wetting lets the ground be wetted.
    pub is_expected: bool,
}

/// The settlement with no collapse and the collapse so far, and the strength checks that could be made.
struct State {
    settlement: Result<(f64, f64), Stop>,
    strength: Vec<(usize, Arc<Record>)>,
}

impl Wetting<'_> {
    /// Each soil's collapse grows linearly from its w_cr to its w_sat.
    fn collapse(&self, share: f64) -> Result<f64, Stop> {
        let record = self.collapse;
        record.datum(S_WETTED.id)?;
        let of_soil = |moisture: &&Moisture| {
            let ((w, w_sat), w_cr) = (moisture.range()?, moisture.record.datum(p::W_CR.quantity.id)?.value);
            let start = w_cr.max(w);
            let grown = if start < w_sat { ((w + share * (w_sat - w) - start) / (w_sat - start)).max(0.0) } else { share.floor() };
            let own = record.rows_of(SUBLAYERS).filter(|&row| record.rows[row].label == Some((&moisture.soil.name).into()));
            Ok(grown * own.filter_map(|row| record.cell(row, S_SL.id)).map(|step| step.value).sum::<f64>())
        };
        self.soils.iter().map(of_soil).sum()
    }

    fn state(&self, calc: &Calc, share: f64, trial: Trial) -> State {
        let settlement = trial.settlement.datum(S.id).and_then(|s| Ok((s.value, self.collapse(share)?)));
        let left_out = |title: &'static str, stop: &Stop| {
            calc.caveat(Message::new("wetting-left-out").with("check", Message::new(title)).with("reason", stop.message().clone()));
        };
        if let Err(stop) = &settlement {
            left_out("criterion-s_wetted", stop);
        }
        let mut strength = Vec::new();
        for (index, (check, _, title, _)) in FOLLOWED.iter().enumerate() {
            let Some(worst) = governing(trial.strength.iter().filter(|outcome| outcome.check.id == check.id)) else { continue };
            match &worst.record.stop {
                Some(stop @ Stop::NotRun(_)) => left_out(title, stop),
                _ => strength.push((index, worst.record.clone())),
            }
        }
        State { settlement, strength }
    }

    /// The title of a check that fails.
    fn failing(&self, state: &State) -> Option<&'static str> {
        let weak = state.strength.iter().find(|(_, record)| record.status() == Status::Fail).map(|(index, _)| FOLLOWED[*index].2);
        let settled = state.settlement.as_ref().ok().zip(self.collapse.value(LIMIT.id));
        weak.or(settled.filter(|((s, s_sl), limit)| s + s_sl > *limit).map(|_| "criterion-s_wetted"))
    }

    /// `trial` checks the foundation at a share of the way from w to w_sat.
    pub fn check(&self, calc: &Calc, trial: impl Fn(f64) -> Result<Trial, Stop>) -> Result<(), Stop> {
        self.soils.iter().try_for_each(|moisture| moisture.record.stop.clone().map_or(Ok(()), Err))?;
        let Some(first) = self.soils.iter().find(|moisture| moisture.range().is_ok_and(|(w, w_sat)| w < w_sat)) else {
            calc.remark(Message::new("wetting-saturated"));
            return Ok(());
        };
        calc.rests_on_everything();
        calc.remark(Message::new("wetting-of-soil").with("soil", &first.soil.name));
        let [w, w_sat, _] = [&p::W, &p::W_SAT, &p::W_CR].map(|property| calc.import(&property.quantity, &first.record));
        let (w, w_sat, limit) = (w?, w_sat?, calc.import(&LIMIT, self.collapse));
        let at = |share: f64| Ok(self.state(calc, share, trial(share)?));
        let mut failure = None;
        for i in 0..=STEPS {
            let share = i as f64 / STEPS as f64;
            let state = at(share)?;
            if let (Err(stop), true) = (&state.settlement, state.strength.is_empty()) {
                return Err(stop.clone());
            }
            let row = calc.row(SWEEP);
            row.step(&W, w + share * (w_sat - w));
            for (index, record) in &state.strength {
                record.utilisation().map(|utilisation| row.input(&FOLLOWED[*index].1, &Datum::method(utilisation, ONE)));
            }
            if let (Ok((s, s_sl)), Ok(limit)) = (&state.settlement, &limit) {
                let length = |quantity, value: f64| row.input(quantity, &Datum::method(value, MM.unscaled()));
                row.step(&U_SETTLEMENT, (length(&S, *s) + length(&S_SL, *s_sl)) / *limit);
            }
            failure = failure.or(self.failing(&state).map(|title| (share, title)));
        }
        let Some((mut fails, mut title)) = failure else {
            calc.remark(Message::new("wetting-never-fails"));
            return Ok(());
        };
        let mut holds = fails - 1.0 / STEPS as f64;
        for _ in (0..BISECTIONS).filter(|_| failure.is_some_and(|(share, _)| share > 0.0)) {
            let middle = (holds + fails) / 2.0;
            match self.failing(&at(middle)?) {
                Some(check) => (fails, title) = (middle, check),
                None => holds = middle,
            }
        }
        let w_fail = calc.solved(&W_FAIL, w.peek() + fails * (w_sat.peek() - w.peek()), "\\max \\eta(W)=1").peek();
        let key = if fails > 0.0 { "wetting-fails" } else { "wetting-fails-already" };
        let message = Message::new(key).with("check", Message::new(title)).with("moisture", W.arg(w_fail)).with("natural", W.arg(w.peek()));
        if self.is_expected && fails > 0.0 {
            calc.warn(message, None)
        } else {
            calc.remark(message)
        }
        Ok(())
    }
}

pub fn diagram(record: &Record) -> Exhibits {
    let Some((w, w_sat)) = record.value("w").zip(record.value("w_sat")) else { return Vec::new() };
    let lines = FOLLOWED.iter().map(|(_, quantity, title, pen)| (quantity.id, *title, *pen));
    let mut plot = Plot::graph(Axis::of(&W), Axis::new("head-utilisation", ONE));
    let mut highest: f64 = 1.0;
    for (id, title, pen) in lines.chain([(U_SETTLEMENT.id, "criterion-s_wetted", Pen::Bold)]) {
        let points = record.points(SWEEP, W.id, id);
        highest = points.iter().fold(highest, |highest, point| highest.max(point.1));
        plot.marks.extend((!points.is_empty()).then(|| (Mark::Line(points, pen), Some(Message::new(title)))));
    }
    plot.y = plot.y.between(0.0, (1.1 * highest).min(5.0));
    plot.add(Mark::Line(vec![(w, 1.0), (w_sat, 1.0)], Pen::Grey(0.3)));
    if let Some(w_fail) = record.value(W_FAIL.id) {
        let legend = Message::new("equals").with("symbol", Arg::Symbol(W_FAIL.symbol)).with("value", W.arg(w_fail));
        plot.add_named(Mark::Line(vec![(w_fail, 0.0), (w_fail, 1.0)], Pen::DashDot), legend);
    }
    vec![("utilisation", Exhibit::Figure(Figure::new(Message::new("wetting-figure"), 62.0, plot)))]
}
