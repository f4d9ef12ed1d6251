//! The site calculated another way, as a report may have done it.

use std::sync::Arc;

use super::cause::Cause;
use super::figure::Turn;
use crate::calc::Status;
use crate::calc::unit::ONE;
use crate::ground::adopt::statistics;
use crate::message::{Arg, Message};
use crate::outcome::Outcome;
use crate::site::properties::{self, Nature, Property};
use crate::site::schema::Column;
use crate::site::sheets::{foundations, loads, project, slopes, soils};
use crate::site::{Site, Value};
use crate::study::Study;

#[derive(Clone)]
pub enum Change {
    Setting(&'static Column, Value),
    /// On every foundation.
    Foundations(&'static Column, Value),
    Approach(&'static str),
    Soil(Arc<str>, &'static Property, f64),
}

pub struct Variant {
    pub cause: Cause,
    /// Whether it is an accepted method of design.
    pub is_accepted: bool,
    pub changes: Vec<Change>,
}

/// A copy of the site with the changes made. Slopes, which are slow, are left out unless wanted.
pub fn calculate(site: &Site, changes: &[Change], with_slopes: bool) -> Study {
    let mut site = site.clone();
    site.tables.iter_mut().filter(|table| table.sheet == &slopes::SHEET && !with_slopes).for_each(|table| table.rows.clear());
    for change in changes {
        match change {
            Change::Setting(column, value) => site.rows_mut(&project::SHEET)[0].set(column, value.clone()),
            Change::Foundations(column, value) => {
                site.rows_mut(&foundations::SHEET).iter_mut().for_each(|row| row.set(column, value.clone()))
            }
            Change::Approach(approach) => {
                site.rows_mut(&project::SHEET)[0].set(&project::APPROACH, Value::Word(approach));
                site.rows_mut(&loads::SHEET).iter_mut().for_each(|row| row.entries.retain(|entry| entry.column != &loads::APPROACH));
            }
            Change::Soil(name, property, value) => {
                let index = site.rows(&soils::SHEET).iter().position(|row| row.name() == *name).unwrap_or_else(|| {
                    site.push(&soils::SHEET, site.project().place.clone(), Vec::new());
                    site.rows(&soils::SHEET).len() - 1
                });
                let row = &mut site.rows_mut(&soils::SHEET)[index];
                row.set(&soils::SOIL, Value::Text(name.clone()));
                row.set(&property.column, Value::Number(*value));
            }
        }
    }
    site.index();
    Study::new(site)
}

/// Whether two outcomes, of the site and of a variant, are the same calculation but for the design approach.
pub fn is_twin(a: &Outcome, b: &Outcome) -> bool {
    (a.check.id, &a.subject, &a.case, &a.borehole, a.soaked) == (b.check.id, &b.subject, &b.case, &b.borehole, b.soaked)
}

pub fn turn(own: Status, reported: Status) -> Turn {
    match (own, reported) {
        (Status::Fail, Status::Pass) => Turn::ToPass,
        (Status::Pass, Status::Fail) => Turn::ToFail,
        _ => Turn::None,
    }
}

/// What a change of the input does to the site's verdicts.
pub fn turn_by(study: &Study, change: Change) -> Turn {
    if study.outcomes.iter().all(|outcome| outcome.status() == Status::Info) {
        return Turn::None;
    }
    let varied = calculate(&study.site, &[change], true);
    let statuses: std::collections::HashMap<_, _> = varied.outcomes.iter().map(|it| (identity(it), it.status())).collect();
    study.outcomes.iter().filter_map(|own| Some(turn(own.status(), *statuses.get(&identity(own))?))).max().unwrap_or(Turn::None)
}

fn identity(outcome: &Outcome) -> (&str, &str, Option<&str>, Option<&str>, bool, Option<&str>) {
    (outcome.check.id, &outcome.subject, outcome.case.as_deref(), outcome.borehole.as_deref(), outcome.soaked, outcome.approach)
}

fn setting(column: &'static Column, value: &Value) -> Arg {
    let shown = match value {
        Value::Word(word) => Arg::Term(word),
        Value::Number(number) => Arg::Number(*number, column.unit, if column.unit == ONE { 1 } else { 2 }),
        _ => "".into(),
    };
    Message::new("audit-setting").term("setting", column.name).with("value", shown).into()
}

fn turned(changes: Vec<Change>, is_accepted: bool) -> Variant {
    let described = |change: &Change| match change {
        Change::Setting(column, value) | Change::Foundations(column, value) => Some(setting(column, value)),
        _ => None,
    };
    let key = if is_accepted { "cause-method" } else { "cause-setting" };
    Variant { cause: Cause::new(key).with("settings", Arg::List(changes.iter().filter_map(described).collect())), is_accepted, changes }
}

/// The variants worth trying on the calculations that differ, the simplest first.
pub fn all(study: &Study, differing: &[&Outcome], reported_soils: Vec<Change>) -> Vec<Variant> {
    let settings = study.site.project();
    let mut variants = Vec::new();
    if differing.iter().any(|outcome| outcome.approach.is_some()) {
        for approach in ["DA2", "DA1-1", "DA1-2", "DA3"].into_iter().filter(|id| differing.iter().any(|it| it.approach != Some(id))) {
            let cause = Cause::new("cause-approach").with("approach", approach);
            variants.push(Variant { cause, is_accepted: true, changes: vec![Change::Approach(approach)] });
        }
    }
    if differing.iter().any(|outcome| outcome.check.subject == foundations::NAME.name && outcome.approach.is_none()) {
        for ratio in [0.1, 0.2, 0.5].into_iter().filter(|&ratio| ratio != settings.peek(&project::DEPTH_RATIO).unwrap_or(0.2)) {
            let is_sound = |column: &Column, unsound: &str| settings.word(column) != Ok(Some(unsound));
            let is_accepted = is_sound(&project::STRESS_DISTRIBUTION, "Milev-Ivanov") && is_sound(&project::BUOYANCY, "no");
            variants.push(turned(vec![Change::Setting(&project::DEPTH_RATIO, Value::Number(ratio))], is_accepted));
        }
        for (distribution, buoyancy) in [("Boussinesq", "yes"), ("Milev-Ivanov", "yes"), ("Boussinesq", "no"), ("Milev-Ivanov", "no")] {
            let wanted = [(&project::STRESS_DISTRIBUTION, distribution, "Boussinesq"), (&project::BUOYANCY, buoyancy, "yes")];
            let new = wanted.iter().filter(|(column, word, usual)| settings.word(column).ok().flatten().unwrap_or(usual) != *word);
            let changes = new.map(|(column, word, _)| Change::Setting(column, Value::Word(word))).collect();
            variants.push(turned(changes, wanted.iter().all(|(_, word, usual)| word == usual)));
        }
    }
    let gamma_w = if settings.peek(&project::GAMMA_W).is_none_or(|value| value == 10.0) { 9.81 } else { 10.0 };
    variants.push(turned(vec![Change::Setting(&project::GAMMA_W, Value::Number(gamma_w))], false));
    let cushioned = study.site.rows(&foundations::SHEET).iter().find(|row| row.entry(&foundations::CUSHION).is_some());
    if let Some(row) = cushioned {
        let other = if row.word(&foundations::LOADS_AT) == Ok(Some("cushion base")) { "slab" } else { "cushion base" };
        variants.push(turned(vec![Change::Foundations(&foundations::LOADS_AT, Value::Word(other))], false));
    }
    variants.push(Variant { cause: Cause::new("cause-mean"), is_accepted: false, changes: means(study) });
    variants.push(Variant { cause: Cause::new("cause-own-values"), is_accepted: false, changes: reported_soils });
    variants.retain(|variant| !variant.changes.is_empty());
    variants
}

/// Each strength that comes from tests, at its mean.
fn means(study: &Study) -> Vec<Change> {
    let strengths = || properties::ALL.iter().filter(|property| matches!(property.nature, Nature::Strength | Nature::Friction));
    let mut changes = Vec::new();
    for soil in &study.ground.soils {
        for &property in strengths().filter(|property| soil.row.as_ref().is_none_or(|row| row.entry(&property.column).is_none())) {
            changes.extend(soil.record.value(statistics(property).mean.id).map(|mean| Change::Soil(soil.name.clone(), property, mean)));
        }
    }
    changes
}
