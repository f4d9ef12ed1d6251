//! Why the figures of a calculation differ, and which of them differ for the same reason.

use std::collections::HashMap;

use rayon::prelude::*;

use super::locate::{Index, Place, Target, UTILISATION, read};
use super::replay::{criteria, effect, replay, sources};
use super::{Item, calculation};
use crate::audit::cause::{self, Cause};
use crate::audit::figure::{Compared, Kin, Mark, Side, Turn};
use crate::audit::printed::{Fit, Span};
use crate::audit::summary;
use crate::audit::variant::{self, Variant, is_twin};
use crate::calc::unit::ONE;
use crate::calc::{Criterion, Status, StepKind};
use crate::message::Arg;
use crate::outcome::Outcome;
use crate::site::sheets::slopes;
use crate::study::Study;

/// A variant reproduces a figure within its rounding or this share of the tolerance: a report rounds on its way.
const STRICT: f64 = 0.25;

/// Of unexplained figures in one calculation; later ones join the last.
const MOST_RUNS: usize = 4;

/// The figures of one outcome, in the order of its steps.
struct Calculation<'a, 's> {
    number: usize,
    outcome: &'s Outcome,
    items: Vec<&'a Item<'s>>,
    figures: Vec<Compared>,
    tolerance: f64,
}

/// For each calculation, what a variant gives for each figure, and its verdict.
type Reworked = Vec<(Vec<Option<f64>>, Status)>;

pub fn all(index: &Index<'_>, items: &[Item<'_>], tolerance: f64) -> Vec<Compared> {
    let (mut calculations, mut places): (Vec<Calculation<'_, '_>>, HashMap<_, usize>) = Default::default();
    for item in items {
        let (outcome, number) = (item.found.outcome, calculations.len());
        let place = *places.entry(std::ptr::from_ref(outcome)).or_insert(number);
        calculations.extend((place == number).then(|| Calculation { number, outcome, items: Vec::new(), figures: Vec::new(), tolerance }));
        calculations[place].items.push(item);
    }
    for calculation in &mut calculations {
        calculation.items.sort_by_key(|item| item.found.order);
        calculation.figures = calculation.items.iter().map(|item| item.compared()).collect();
    }
    let (mut faulty, sound): (Vec<_>, Vec<_>) = calculations.into_iter().partition(|it| it.open().next().is_some());
    let (study, outcomes) = (index.study, faulty.iter().map(|it| it.outcome).collect::<Vec<_>>());
    let variants = if faulty.is_empty() { Vec::new() } else { variant::all(study, &outcomes, summary::adopted(&study.site)) };
    let with_slopes = outcomes.iter().any(|outcome| outcome.check.subject == slopes::SHEET.own_columns[0].name);
    let rework = |variant: &Variant| -> Reworked {
        let varied = variant::calculate(&study.site, &variant.changes, with_slopes);
        let index = Index::new(&varied);
        faulty.iter().map(|calculation| calculation.under(&index)).collect()
    };
    // Two at a time, as each holds a whole study.
    let reworked: Vec<Reworked> = variants.chunks(2).flat_map(|some| some.par_iter().map(rework).collect::<Vec<_>>()).collect();
    let by_cell: HashMap<_, _> = items.iter().map(|it| ((&*it.claim.cell.sheet, it.claim.cell.row, it.claim.cell.column), it)).collect();
    for (place, calculation) in faulty.iter_mut().enumerate() {
        let turn = calculation.by_variant(variants.iter().zip(reworked.iter().map(|all| &all[place])));
        calculation.by_another_case(index);
        while let Some(first) = calculation.first_open() {
            calculation.by_itself(first, &by_cell);
        }
        calculation.weigh(study, turn);
    }
    faulty.into_iter().chain(sound).flat_map(|calculation| calculation.figures).collect()
}

impl<'s> Calculation<'_, 's> {
    /// The figures that differ and are not yet accounted for.
    fn open(&self) -> impl Iterator<Item = usize> {
        (0..self.items.len()).filter(|&at| self.items[at].fit == Fit::Differs && self.figures[at].kin.key.is_empty())
    }

    fn first_open(&self) -> Option<usize> {
        self.open().next()
    }

    fn account(&mut self, at: usize, key: String, cause: Option<Cause>) {
        self.figures[at].kin = Kin { key, order: (self.number, self.items[at].found.order) };
        self.figures[at].cause = cause;
    }

    fn values_in(&self, outcome: &Outcome) -> Vec<Option<f64>> {
        self.items.iter().map(|item| read(outcome, &item.claim.target).ok().map(|found| found.value)).collect()
    }

    fn under(&self, varied: &Index<'_>) -> (Vec<Option<f64>>, Status) {
        let twins = varied.of(&self.outcome.subject).iter().filter(|other| is_twin(other, self.outcome));
        match twins.min_by_key(|other| other.approach != self.outcome.approach) {
            Some(twin) => (self.values_in(twin), twin.status()),
            None => (vec![None; self.items.len()], Status::NotRun),
        }
    }

    /// The open figures that other values account for: none unless they reproduce one and spoil no sound one.
    fn mended_by(&self, values: &[Option<f64>]) -> Vec<usize> {
        let fits = |at: usize, share: f64| {
            values[at].is_some_and(|value| self.items[at].printed.fit(value, share * self.tolerance) < Fit::Differs)
        };
        let spoils = (0..self.items.len()).any(|at| self.items[at].fit < Fit::Differs && !fits(at, 1.0));
        let reproduces = self.open().any(|at| fits(at, STRICT));
        self.open().filter(|&at| reproduces && !spoils && fits(at, 1.0)).collect()
    }

    /// Takes the variant that accounts for most, and gives what it does to the verdict.
    fn by_variant<'v>(&mut self, variants: impl DoubleEndedIterator<Item = (&'v Variant, &'v (Vec<Option<f64>>, Status))>) -> Turn {
        let tried = variants.map(|(variant, (values, status))| (variant, self.mended_by(values), *status));
        let Some((variant, mended, status)) = tried.rev().max_by_key(|it| it.1.len()).filter(|it| !it.1.is_empty()) else {
            return Turn::None;
        };
        for at in mended {
            self.account(at, format!("{:?}", variant.cause), Some(variant.cause.clone()));
            self.figures[at].mark = if variant.is_accepted { Mark::Method } else { Mark::Differs };
        }
        variant::turn(self.outcome.status(), status)
    }

    /// The figures may be those of the subject's other load case, borehole or condition.
    fn by_another_case(&mut self, index: &Index<'s>) {
        let others =
            index.of(&self.outcome.subject).iter().filter(|it| it.check.id == self.outcome.check.id && !std::ptr::eq(**it, self.outcome));
        let is_telling = |mended: &[usize]| {
            mended.len() > 1 || mended.iter().any(|&at| self.items[at].printed.digits(self.items[at].printed.value).abs() >= 1000)
        };
        let tried = others.take(200).map(|other| (other, self.mended_by(&self.values_in(other)))).filter(|it| is_telling(&it.1));
        if let Some((other, mended)) = tried.max_by_key(|it| it.1.len()) {
            let names = [Some(calculation(other)), other.approach.map(Arg::from), other.borehole.as_ref().map(Arg::from)];
            let cause = Cause::new("cause-other-case").with("case", Arg::List(names.into_iter().flatten().collect()));
            mended.into_iter().for_each(|at| self.account(at, format!("{} case", self.number), Some(cause.clone())));
        }
    }

    /// The steps before a figure that differ, as reported, each moved by so many halves of its last digit.
    fn reported(&self, among: impl Iterator<Item = usize>, halves: f64) -> Vec<(usize, f64)> {
        let given = |at: usize| Some((self.items[at].found.step?, self.items[at].printed.value + halves * self.items[at].printed.half()));
        among.filter_map(given).collect()
    }

    /// Accounts for the first open figure: as the result of an earlier one, as a slip of its own, or as unexplained.
    fn by_itself(&mut self, at: usize, by_cell: &HashMap<(&str, u32, u32), &Item<'_>>) {
        let (item, record) = (self.items[at], &*self.outcome.record);
        let is_utilisation = item.found.quantity.id == UTILISATION.id;
        let from = item.found.step.map(|step| sources(record, step)).unwrap_or_default();
        let feeds = |earlier: &usize| self.items[*earlier].found.step.is_some_and(|step| is_utilisation || from.contains(&step));
        let earlier: Vec<usize> = (0..at).filter(|&earlier| self.items[earlier].fit == Fit::Differs).filter(feeds).collect();
        let carried = |halves: f64| {
            let given = self.reported(earlier.iter().copied(), halves);
            match item.found.step {
                Some(step) => replay(record, &given)[step],
                None => criteria(record, &given).iter().filter_map(Criterion::ratio).fold(f64::NAN, f64::max),
            }
        };
        let reach = earlier.first().and_then(|_| Span::of([-1.0, 1.0].map(carried).into_iter().filter(|value| value.is_finite())));
        if reach.is_some_and(|reach| item.printed.span().fit(reach, self.tolerance) < Fit::Differs) {
            let root = &self.figures[earlier[0]];
            self.figures[at].mark = root.mark;
            return self.account(at, self.figures[earlier[0]].kin.key.clone(), Some(Cause::new("cause-carried")));
        }
        let cause = self.slip(item, by_cell);
        let key = match &cause {
            Some(cause) if ["digit", "swapped"].contains(&cause.id()) => item.claim.cell.to_string(),
            Some(cause) => format!("{} {} {} {cause:?}", item.claim.cell.sheet, self.outcome.check.id, item.found.quantity.id),
            None => self.unexplained(at, &earlier),
        };
        self.account(at, key, cause);
    }

    /// An unexplained figure goes with the last such one, unless it starts a new run in its column and is worked from none.
    fn unexplained(&self, at: usize, sources: &[usize]) -> String {
        let is_unexplained = |other: &usize| self.items[*other].fit == Fit::Differs && self.figures[*other].cause.is_none();
        let mut keys: Vec<&String> = (0..at).filter(is_unexplained).map(|other| &self.figures[other].kin.key).collect();
        keys.dedup();
        let above = (0..at).rfind(|&other| self.items[other].found.quantity == self.items[at].found.quantity);
        let is_new = above.is_some_and(|above| !is_unexplained(&above)) && !sources.iter().any(is_unexplained) && keys.len() < MOST_RUNS;
        keys.last().filter(|_| !is_new).map_or_else(|| self.items[at].claim.cell.to_string(), |key| (*key).clone())
    }

    fn slip(&self, item: &Item<'_>, by_cell: &HashMap<(&str, u32, u32), &Item<'_>>) -> Option<Cause> {
        let (printed, computed, cell, record) = (&item.printed, item.found.value, &item.claim.cell, &*self.outcome.record);
        let beside = |step: isize| {
            let on_sheet = cell.row.checked_add_signed(step as i32).and_then(|row| by_cell.get(&(&*cell.sheet, row, cell.column)));
            let on_sheet = on_sheet.map(|other| other.found.value / other.printed.unit.scale * printed.unit.scale);
            let Place::Row(row) = item.claim.target.place else { return [on_sheet, None] };
            let target = Target { place: Place::Row(row.wrapping_add_signed(step)), ..item.claim.target.clone() };
            [on_sheet, read(self.outcome, &target).ok().map(|found| found.value)]
        };
        let left_out = || {
            let step = item.found.step.filter(|_| printed.digits(printed.value).abs() >= 100)?;
            let from = sources(record, step);
            let factors =
                record.steps.iter().enumerate().filter(|(at, it)| from.contains(at) && it.row.is_none() && it.quantity.unit == ONE);
            let mut factors = factors.filter(|(_, it)| matches!(it.kind, StepKind::Input(_)) && it.value != 1.0);
            let (_, factor) = factors.find(|(at, _)| printed.agrees(replay(record, &[(*at, 1.0)])[step]))?;
            Some(
                Cause::new("cause-factor")
                    .with("factor", Arg::Symbol(factor.quantity.symbol))
                    .with("value", factor.quantity.arg(factor.value)),
            )
        };
        cause::rescaled(printed, computed)
            .or_else(|| cause::shifted(printed, beside(-1).into_iter().flatten(), beside(1).into_iter().flatten()))
            .or_else(left_out)
            .or_else(|| cause::miscopied(printed, computed))
    }

    /// Gives each figure its side, and the figures of each cause together their effect on the verdict.
    fn weigh(&mut self, study: &Study, by_variant: Turn) {
        let record = &self.outcome.record;
        let differing: Vec<usize> = (0..self.items.len()).filter(|&at| self.items[at].fit == Fit::Differs).collect();
        let mut turns: HashMap<String, Turn> = HashMap::new();
        for &at in &differing {
            let (item, key) = (self.items[at], self.figures[at].kin.key.clone());
            let kin = differing.iter().copied().filter(|&other| self.figures[other].kin.key == key);
            let together = *turns.entry(key.clone()).or_insert_with(|| effect(study, record, &self.reported(kin, 0.0)).1);
            let near =
                record.steps.get(item.found.order).map(|step| (item.found.order, step.value + item.printed.value - item.found.value));
            let side = Some(effect(study, record, near.as_slice()).0).filter(|side| *side != Side::Unknown);
            let stated = match near {
                None => variant::turn(record.status(), if item.printed.value > 1.0 { Status::Fail } else { Status::Pass }),
                Some(_) => Turn::None,
            };
            let figure = &mut self.figures[at];
            let is_varied = figure.cause.as_ref().is_some_and(|cause| key == format!("{cause:?}"));
            figure.side = side.unwrap_or_else(|| Side::of(item.found.quantity.id, item.printed.value, item.found.value));
            figure.turn = together.max(stated).max(if is_varied { by_variant } else { Turn::None });
        }
    }
}
