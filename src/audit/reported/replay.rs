//! A calculation worked again from its formulas, with some of its steps as a report has them.

use std::collections::HashSet;

use crate::audit::figure::{Side, Turn};
use crate::audit::variant::turn;
use crate::calc::{Criterion, Record, Status, StepKind};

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

/// Whether such steps make the check look safer than it is, and whether they turn its verdict.
pub fn effect(record: &Record, given: &[(usize, f64)]) -> (Side, Turn) {
    let reported = criteria(record, given);
    if record.stop.is_some() || reported.iter().any(|criterion| (criterion.demand + criterion.capacity).is_nan()) {
        return (Side::Unknown, Turn::None);
    }
    let burden = |criteria: &[Criterion]| criteria.iter().map(|criterion| criterion.ratio().unwrap_or(1e9)).sum::<f64>();
    let side = match burden(&reported) - burden(&record.criteria) {
        change if change < -1e-12 => Side::Unsafe,
        change if change > 1e-12 => Side::Safe,
        _ => Side::Unknown,
    };
    (side, turn(record.status(), reported.iter().map(Criterion::status).max().unwrap_or(Status::Info)))
}
