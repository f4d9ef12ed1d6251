//! A calculation worked again from its formulas, with some of its steps as a report has them.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::audit::figure::{Side, Turn};
use crate::audit::variant::turn;
use crate::calc::{Criterion, Origin, Record, Status, StepKind};
use crate::study::Study;

/// The value of every step. One that was solved numerically keeps its value.
pub fn replay(record: &Record, given: &[(usize, f64)]) -> Vec<f64> {
    let mut values: Vec<f64> = record.steps.iter().map(|step| step.value).collect();
    for index in given.iter().map(|it| it.0).min().unwrap_or(values.len())..values.len() {
        values[index] = match (given.iter().find(|it| it.0 == index), record.steps[index].kind) {
            (Some(&(_, value)), _) => value,
            (None, StepKind::Formula(node)) => record.evaluate(node, &|step| values[step]),
            _ => continue,
        };
    }
    values
}

/// The steps of its own record that a step is worked from.
pub fn sources(record: &Record, step: usize) -> HashSet<usize> {
    let (mut found, mut open) = (HashSet::new(), vec![step]);
    while let Some(index) = open.pop() {
        if let StepKind::Formula(node) = record.steps[index].kind {
            record.visit(node, &mut |source| open.extend(found.insert(source).then_some(source)));
        }
    }
    found
}

/// The criteria as they would be.
pub fn criteria(record: &Record, given: &[(usize, f64)]) -> Vec<Criterion> {
    let values = replay(record, given);
    let reworked = |criterion: &Criterion| {
        let mut criterion = *criterion;
        [criterion.demand, criterion.capacity] =
            [criterion.demand_node, criterion.capacity_node].map(|node| record.evaluate(node, &|at| values[at]));
        criterion
    };
    record.criteria.iter().map(reworked).collect()
}

/// Whether such steps make a check look safer than it is, and whether they turn its verdict.
fn own_effect(record: &Record, given: &[(usize, f64)]) -> Option<(Side, Turn)> {
    let reported = criteria(record, given);
    if record.stop.is_some() || reported.iter().any(|criterion| (criterion.demand + criterion.capacity).is_nan()) {
        return None;
    }
    let burden = |criteria: &[Criterion]| criteria.iter().map(|criterion| criterion.ratio().unwrap_or(1e9)).sum::<f64>();
    let change = Some(burden(&reported) - burden(&record.criteria)).filter(|change| change.abs() > 1e-12)?;
    let status = reported.iter().map(Criterion::status).max().unwrap_or(Status::Info);
    Some((if change < 0.0 { Side::Unsafe } else { Side::Safe }, turn(record.status(), status)))
}

/// The values of the records that have been worked again; `None` for one that nothing moved.
type Moved = HashMap<*const Record, Option<Vec<f64>>>;

/// A record's inputs that have moved in the records it draws on.
fn moved_inputs(record: &Record, moved: &mut Moved) -> Vec<(usize, f64)> {
    let mut given = Vec::new();
    for (index, step) in record.steps.iter().enumerate() {
        let StepKind::Input(origin) = step.kind else { continue };
        let Origin::Step(source, at) = &record.origins[origin as usize] else { continue };
        if !moved.contains_key(&Arc::as_ptr(source)) {
            let inputs = moved_inputs(source, moved);
            moved.insert(Arc::as_ptr(source), (!inputs.is_empty()).then(|| replay(source, &inputs)));
        }
        let value = moved[&Arc::as_ptr(source)].as_ref().map(|values| values[*at as usize]);
        given.extend(value.filter(|value| *value != step.value).map(|value| (index, value)));
    }
    given
}

/// The worst effect of such steps on their own check and on those that draw on it.
pub fn effect(study: &Study, record: &Arc<Record>, given: &[(usize, f64)]) -> (Side, Turn) {
    let mut effects = Vec::from_iter(own_effect(record, given));
    if Arc::strong_count(record) > 1 {
        let mut moved = Moved::from([(Arc::as_ptr(record), Some(replay(record, given)))]);
        for other in study.outcomes.iter().map(|outcome| &outcome.record).filter(|other| !other.criteria.is_empty()) {
            effects.extend(
                Some(moved_inputs(other, &mut moved)).filter(|inputs| !inputs.is_empty()).and_then(|inputs| own_effect(other, &inputs)),
            );
        }
    }
    (effects.iter().map(|it| it.0).max().unwrap_or(Side::Unknown), effects.iter().map(|it| it.1).max().unwrap_or(Turn::None))
}
