//! One outcome's formulas, and the guard that says whether they still hold.

use std::cell::Cell;
use std::fmt::Write;

use super::plan::{Place, Placed, Plan};
use super::summary;
use crate::calc::spreadsheet::{self, Cells, Writer};
use crate::calc::{Criterion, Guard, Origin, Record, StepKind};
use crate::outcome::Outcome;

/// Excel's limits on a formula, with a margin.
const LONGEST: usize = 8000;
const MOST_ARGUMENTS: usize = 250;

pub struct Formulas<'a> {
    plan: &'a Plan<'a>,
    record: &'a Record,
    placed: &'a Placed,
    /// The sheet that the formula stands on.
    sheet: u16,
    /// Set when the formula being written names a step that has no cell.
    lost: Cell<bool>,
}

impl Cells for Formulas<'_> {
    fn step(&self, index: usize, out: &mut String) {
        match self.placed.steps[index] {
            Some(place) => self.plan.refer(place, Some(self.sheet), out),
            None => self.lost.set(true),
        }
    }

    fn range(&self, indices: &[usize], out: &mut String) -> bool {
        let (start, end) = (indices[0], indices[indices.len() - 1]);
        let (Some(first), Some(last)) = (self.placed.steps[start], self.placed.steps[end]) else { return false };
        let in_column =
            |index: &usize| self.placed.steps[*index].is_some_and(|place| (place.sheet, place.column) == (first.sheet, first.column));
        let is_whole = first.row < last.row && (start..=end).filter(in_column).eq(indices.iter().copied());
        if is_whole {
            self.plan.refer(first, Some(self.sheet), out);
            out.push(':');
            self.plan.refer(last, Some(last.sheet), out);
        }
        is_whole
    }
}

impl<'a> Formulas<'a> {
    pub fn new(plan: &'a Plan<'a>, outcome: &'a Outcome, sheet: u16) -> Self {
        Self { plan, record: &outcome.record, placed: plan.of(outcome), sheet, lost: Cell::new(false) }
    }

    /// `None` where the formula cannot be live.
    fn written(&self, write: impl FnOnce(&mut Writer<'_, Self>)) -> Option<String> {
        let mut out = String::with_capacity(64);
        self.lost.set(false);
        write(&mut Writer { record: self.record, cells: self, out: &mut out });
        let is_sound = out.len() < LONGEST && (out.len() < 2 * MOST_ARGUMENTS || out.matches(',').count() < MOST_ARGUMENTS);
        (is_sound && !self.lost.get()).then_some(out)
    }

    /// Where a value comes from, and the guard of that row if it is another record's.
    fn origin(&self, origin: &Origin, value: f64) -> Option<(String, Option<Place>)> {
        let mut out = String::new();
        let upstream = match origin {
            Origin::Input(source) => self.plan.inputs.refer(source, value, &mut out).map(|()| None)?,
            Origin::Step(record, step) => {
                let placed = self.plan.of_record(record)?;
                self.plan.refer(placed.steps[*step as usize]?, Some(self.sheet), &mut out);
                Some(placed.guard)
            }
            Origin::Method => return None,
        };
        Some((out, upstream))
    }

    /// A step's formula; `None` for one that stands as a number.
    pub fn formula(&self, index: usize) -> Option<String> {
        let step = &self.record.steps[index];
        match step.kind {
            StepKind::Formula(node) => self.written(|writer| writer.node(node)),
            StepKind::Input(origin) => self.origin(&self.record.origins[origin as usize], step.value).map(|found| found.0),
            StepKind::Solved(_) => None,
        }
    }

    pub fn ratio(&self, criterion: &Criterion) -> Option<String> {
        self.written(|writer| {
            writer.operand(criterion.demand_node, 2);
            writer.out.push('/');
            writer.operand(criterion.capacity_node, 3);
        })
    }

    /// The conditions under which every formula of the record is live and right; `None` if any change may break it.
    fn conditions(&self) -> Option<Vec<String>> {
        let record = self.record;
        if record.volatile || (!self.placed.has_tables && !record.rows.is_empty()) {
            return None;
        }
        let (mut conditions, mut upstream) = (Vec::new(), Vec::new());
        for (index, step) in record.steps.iter().enumerate() {
            match step.kind {
                _ if !step.value.is_finite() => return None,
                StepKind::Input(origin) if !matches!(record.origins[origin as usize], Origin::Method) => {
                    upstream.extend(self.origin(&record.origins[origin as usize], step.value)?.1.filter(|guard| !upstream.contains(guard)));
                }
                // A table's formulas are short, unless they gather another table.
                StepKind::Formula(node) if step.row.is_none() || record.gathers(node) => drop(self.formula(index)?),
                _ => {}
            }
        }
        for pin in record.pins.iter().filter(|pin| !matches!(pin.origin, Origin::Method)) {
            let (cell, guard) = self.origin(&pin.origin, pin.value)?;
            upstream.extend(guard);
            let mut condition = format!("ABS({cell}-(");
            spreadsheet::number(pin.value, &mut condition);
            let _ = write!(condition, "))<={:.1E}", Guard::slack(pin.value));
            conditions.push(condition);
        }
        for guard in &record.guards {
            conditions.push(self.written(|writer| writer.guard(*guard))?);
        }
        record.criteria.iter().try_for_each(|criterion| self.ratio(criterion).map(drop))?;
        for guard in upstream {
            let mut cell = String::new();
            self.plan.refer(guard, Some(self.sheet), &mut cell);
            conditions.push(cell + "=1");
        }
        conditions.dedup();
        Some(conditions).filter(|all| all.len() < MOST_ARGUMENTS && all.iter().map(|one| one.len() + 1).sum::<usize>() < LONGEST - 200)
    }

    /// The guard's formula. `row` is the range of the row's own numbers, of which none may be an error.
    pub fn guard(&self, row: &str) -> String {
        let (structure, unchanged) = summary::flags(self.plan.words);
        let rest = self.conditions().unwrap_or_else(|| vec![format!("{unchanged}=1")]);
        format!("IFERROR(IF(AND({structure}=1,ISNUMBER(SUM({row})){}),1,0),0)", rest.iter().flat_map(|one| [",", one]).collect::<String>())
    }
}
