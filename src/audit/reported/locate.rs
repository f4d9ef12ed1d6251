//! The result that a reported figure refers to.

use std::collections::HashMap;
use std::sync::Arc;

use super::replay::replay;
use crate::audit::printed::Printed;
use crate::calc::unit::{M, ONE};
use crate::calc::{Quantity, Record};
use crate::message::{Arg, Message};
use crate::outcome::{Outcome, governing};
use crate::study::Study;

pub static UTILISATION: Quantity = Quantity::new("utilisation", "Λ", ONE, 2);
/// The columns that place a row below ground level and below a base.
pub const DEPTHS: [&str; 2] = ["depth", "z"];

#[derive(Clone, Copy, Debug, Default)]
pub enum Place {
    #[default]
    Whole,
    /// Counted from 1.
    Row(usize),
    /// Where this column has this value.
    At(&'static str, Printed),
}

impl Place {
    pub fn label(&self, what: Arg) -> Arg {
        match self {
            Self::Whole => what,
            Self::Row(row) => Message::new("audit-in-row").with("what", what).with("row", *row).into(),
            Self::At(_, at) => Message::new("audit-at").with("what", what).with("at", at.arg()).into(),
        }
    }
}

/// What is left out is not asked of the result.
#[derive(Clone, Debug, Default)]
pub struct Target {
    pub check: Option<Arc<str>>,
    pub subject: Option<Arc<str>>,
    pub case: Option<Arc<str>>,
    pub borehole: Option<Arc<str>>,
    pub approach: Option<&'static str>,
    pub soaked: Option<bool>,
    pub table: Option<Arc<str>>,
    pub id: Arc<str>,
    pub place: Place,
}

pub struct Found<'s> {
    pub outcome: &'s Outcome,
    pub quantity: &'static Quantity,
    pub value: f64,
    /// Its step, unless it lies between the rows of a table or is the utilisation.
    pub step: Option<usize>,
    /// The step that it is nearest to in the order of the calculation.
    pub order: usize,
}

pub struct Index<'s> {
    pub study: &'s Study,
    by_subject: HashMap<&'s str, Vec<&'s Outcome>>,
}

impl<'s> Index<'s> {
    pub fn new(study: &'s Study) -> Self {
        let mut by_subject: HashMap<&str, Vec<&Outcome>> = HashMap::new();
        study.outcomes.iter().for_each(|outcome| by_subject.entry(&outcome.subject).or_default().push(outcome));
        Self { study, by_subject }
    }

    pub fn of(&self, subject: &str) -> &[&'s Outcome] {
        self.by_subject.get(subject).map_or(&[], Vec::as_slice)
    }

    /// The results that a target may mean, the governing one first: those of one check, subject and case.
    pub fn find(&self, target: &Target) -> Result<Vec<Found<'s>>, Message> {
        let mut outcomes = match &target.subject {
            Some(subject) => self.of(subject).to_vec(),
            None => self.study.outcomes.iter().collect(),
        };
        let absent = |key: &'static str, name: &str| Message::new(key).with("name", name);
        if outcomes.is_empty() {
            return Err(absent("audit-no-subject", target.subject.as_deref().unwrap_or("–")));
        }
        type Label = fn(&Outcome) -> Option<&str>;
        let filters: [(Option<&str>, Label, &str); 5] = [
            (target.check.as_deref(), |outcome| Some(outcome.check.id), "audit-no-check"),
            (target.case.as_deref(), |outcome| outcome.case.as_deref(), "audit-no-case"),
            (target.borehole.as_deref(), |outcome| outcome.borehole.as_deref(), "audit-no-case"),
            (target.approach, |outcome| outcome.approach, "audit-no-case"),
            (target.soaked.map(|soaked| if soaked { "soaked" } else { "natural" }), |outcome| Some(outcome.condition()), "audit-no-case"),
        ];
        for (wanted, label, key) in filters {
            let Some(wanted) = wanted else { continue };
            outcomes.retain(|outcome| label(outcome).is_none_or(|own| own.eq_ignore_ascii_case(wanted)));
            if outcomes.is_empty() {
                return Err(absent(key, wanted));
            }
        }
        if outcomes.iter().any(|outcome| !outcome.soaked) {
            outcomes.retain(|outcome| !outcome.soaked);
        }
        let (mut found, mut reasons) = (Vec::new(), Vec::new());
        outcomes.iter().for_each(|outcome| read(outcome, target).map_or_else(|reason| reasons.push(reason), |it| found.push(it)));
        let Some(worst) = governing(found.iter().map(|it| it.outcome)) else {
            return Err(reasons.iter().find(|reason| reason.key != "audit-no-quantity").unwrap_or(&reasons[0]).clone());
        };
        let is_rival = |it: &Found<'_>| (it.outcome.check.id, &it.outcome.subject) != (worst.check.id, &worst.subject);
        if found.iter().any(|it| is_rival(it) && (it.outcome.subject != worst.subject || it.value != found[0].value)) {
            return Err(absent("audit-ambiguous", &target.id));
        }
        found.retain(|it| it.outcome.case == worst.case);
        found.sort_by_key(|it| !std::ptr::eq(it.outcome, worst));
        Ok(found)
    }
}

fn step_in(record: &Record, row: usize, id: &str) -> Option<usize> {
    record.row_steps(row).find(|(_, step)| step.quantity.id == id).map(|(index, _)| index)
}

/// A target's value in one outcome.
pub fn read<'s>(outcome: &'s Outcome, target: &Target) -> Result<Found<'s>, Message> {
    let (record, id) = (&*outcome.record, &*target.id);
    let missing = || match &record.stop {
        Some(stop) => stop.message().clone(),
        None => Message::new("audit-no-quantity").with("name", id),
    };
    let at = |index: usize| {
        let step = &record.steps[index];
        Found { outcome, quantity: step.quantity, value: step.value, step: Some(index), order: index }
    };
    let has = |table: &&str| record.rows_of(table).any(|row| record.cell(row, id).is_some());
    let table = match (&target.table, target.place) {
        (None, Place::Whole) if id == UTILISATION.id => {
            let value = record.utilisation().ok_or_else(missing)?;
            return Ok(Found { outcome, quantity: &UTILISATION, value, step: None, order: record.steps.len() });
        }
        (None, Place::Whole) => {
            let is_it = |step: &crate::calc::Step| step.row.is_none() && step.quantity.id == id && step.value.is_finite();
            return record.steps.iter().position(is_it).map(at).ok_or_else(missing);
        }
        (Some(table), _) => Some(&**table).filter(has),
        (None, _) => record.tables().into_iter().filter(has).max_by_key(|table| record.rows_of(table).count()),
    };
    let rows: Vec<usize> = record.rows_of(table.ok_or_else(missing)?).collect();
    let row = match target.place {
        Place::Whole if rows.len() == 1 => rows[0],
        Place::Whole => return Err(Message::new("audit-which-row").with("name", id)),
        Place::Row(number) => *rows.get(number.wrapping_sub(1)).ok_or_else(|| Message::new("audit-no-row").with("count", rows.len()))?,
        Place::At(key, wanted) => {
            let key = if key == DEPTHS[0] && record.cell(rows[0], key).is_none() { DEPTHS[1] } else { key };
            let mut keyed: Vec<(usize, f64)> = rows.iter().filter_map(|&row| Some((row, record.cell(row, key)?.value))).collect();
            keyed.sort_by(|a, b| (a.1 - wanted.value).abs().total_cmp(&(b.1 - wanted.value).abs()));
            match keyed.first() {
                Some(&(row, value)) if wanted.agrees(value) => row,
                _ => {
                    let (near, value) = between(record, &keyed, key, wanted.value, id).ok_or(Message::new("audit-no-place"))?;
                    return Ok(Found { value, step: None, ..at(near) });
                }
            }
        }
    };
    step_in(record, row, id).map(at).ok_or_else(missing)
}

/// A column's value at a depth where the table has no row, and the nearest step. The rows come nearest first.
///
/// The formulas of the sublayer that holds the depth are worked again for it. A table with no sublayers is interpolated.
fn between(record: &Record, rows: &[(usize, f64)], key: &str, depth: f64, id: &str) -> Option<(usize, f64)> {
    let thickness = |row: usize| record.cell(row, "h").map(|step| step.value);
    if !DEPTHS.contains(&key) {
        return None;
    }
    if thickness(rows.first()?.0).is_none() {
        let (above, below) = (rows.iter().find(|row| row.1 < depth)?, rows.iter().find(|row| row.1 > depth)?);
        let (step, share) = (step_in(record, above.0, id)?, (depth - above.1) / (below.1 - above.1));
        let (upper, lower) = (record.steps[step].value, record.cell(below.0, id)?.value);
        return Some((step, upper + share * (lower - upper)));
    }
    let &(row, middle) = rows.iter().find(|(row, middle)| thickness(*row).is_some_and(|h| (middle - depth).abs() <= h / 2.0 + 1e-9))?;
    let step = step_in(record, row, id)?;
    // A thickness or a settlement belongs to its own sublayer.
    if record.steps[step].quantity.unit.dim == M.dim && !["R", DEPTHS[0], DEPTHS[1]].contains(&id) {
        return None;
    }
    let moved = DEPTHS.iter().filter_map(|id| step_in(record, row, id)).map(|at| (at, record.steps[at].value + depth - middle));
    Some((step, replay(record, &moved.collect::<Vec<_>>())[step])).filter(|found| found.1.is_finite())
}
