//! Any reported figure against the calculation.

mod explain;
mod locate;
mod pasted;
mod replay;
mod symbol;

use std::collections::HashMap;
use std::sync::Arc;

use locate::{Found, Index, Place, Target};

use super::figure::Compared;
use super::printed::{Fit, Printed};
use super::{Audit, tolerance};
use crate::input;
use crate::message::{Arg, CellRef, Finding, Message, Severity};
use crate::outcome::Outcome;
use crate::site::Row;
use crate::site::sheets::reported_figures as sheet;
use crate::study::Study;

/// A figure of the report, and the result that it claims to be.
#[derive(Clone)]
struct Claim {
    cell: CellRef,
    text: Arc<str>,
    unit: Option<(Arc<str>, CellRef)>,
    source: Option<Arg>,
    target: Target,
}

/// A claim beside its result.
struct Item<'s> {
    claim: Claim,
    found: Found<'s>,
    printed: Printed,
    fit: Fit,
}

enum Unjudged {
    NoResult(Message),
    Unreadable(CellRef, Message),
}

impl Claim {
    /// With no unit, it is in that of results.json or that of the note, whichever makes sense of it.
    fn against<'s>(&self, found: Found<'s>, tolerance: f64) -> Result<Item<'s>, Unjudged> {
        let own = found.quantity.unit;
        let units = match &self.unit {
            Some((text, cell)) => vec![input::unit_named(text, own).ok_or_else(|| {
                let message = Message::new("audit-bad-unit").with("found", text).with("what", Arg::Symbol(found.quantity.symbol));
                Unjudged::Unreadable(cell.clone(), message)
            })?],
            None => vec![own.unscaled(), own],
        };
        let readings = units.into_iter().flat_map(|unit| Printed::readings(&self.text, unit));
        let unreadable = || Unjudged::Unreadable(self.cell.clone(), Message::new("audit-bad-figure").with("found", &self.text));
        let printed = Printed::nearest(readings, found.value).ok_or_else(unreadable)?;
        Ok(Item { claim: self.clone(), fit: printed.fit(found.value, tolerance), found, printed })
    }

    /// Where it may be one of several results, as under both combinations of DA1, the one that it fits best.
    fn judge<'s>(&self, index: &Index<'s>, tolerance: f64) -> Result<Item<'s>, Unjudged> {
        let mut best: Option<Item<'s>> = None;
        // A depth that rounds to a row's may still be that of another sublayer.
        let exactly = match self.target.place {
            Place::At(key, at) => index.find(&Target { place: Place::At(key, Printed { decimals: 9, ..at }), ..self.target.clone() }).ok(),
            _ => None,
        };
        for found in index.find(&self.target).map_err(Unjudged::NoResult)?.into_iter().chain(exactly.into_iter().flatten()) {
            let item = self.against(found, tolerance)?;
            best = best.filter(|best| best.fit <= item.fit || (best.fit == Fit::Close && item.found.step.is_none())).or(Some(item));
        }
        best.ok_or_else(|| Unjudged::NoResult(Message::new("audit-no-quantity").with("name", &self.target.id)))
    }

    fn unchecked(&self) -> Compared {
        let target = &self.target;
        let names = [&target.check, &target.subject, &target.case].into_iter().flatten().map(Arg::from).collect();
        let figure = Compared::unchecked(&self.cell, &self.text, Arg::List(names), target.place.label((&target.id).into()));
        Compared { source: self.source.clone(), subjects: target.subject.iter().cloned().collect(), ..figure }
    }
}

impl Item<'_> {
    fn compared(&self) -> Compared {
        let outcome = self.found.outcome;
        Compared {
            subjects: vec![outcome.subject.clone()],
            calculation: calculation(outcome),
            what: self.claim.target.place.label(Arg::Symbol(self.found.quantity.symbol)),
            printed: Some(self.printed),
            computed: Some(self.found.value),
            mark: self.fit.into(),
            ..self.claim.unchecked()
        }
    }
}

/// `Settlement, A, SLS`.
fn calculation(outcome: &Outcome) -> Arg {
    let soaked = outcome.soaked.then(|| Message::new("soaked").into());
    let parts = [Some(Arg::Check(outcome.check.id)), Some((&outcome.subject).into()), outcome.case.as_ref().map(Arg::from), soaked];
    Arg::List(parts.into_iter().flatten().collect())
}

/// A row of Reported. One with a bad cell has been reported for that.
fn listed(row: &Row) -> Option<Claim> {
    sheet::SHEET.own_columns.iter().try_for_each(|column| row.value(column).map(drop)).ok()?;
    let text = |column| row.label(column).cloned();
    let quantity = text(&sheet::QUANTITY)?;
    let (table, id) = quantity.rsplit_once('/').map_or((None, &*quantity), |(table, id)| (Some(table.trim().into()), id));
    let place = match (row.entry(&sheet::DEPTH).and_then(super::data::typed), row.peek(&sheet::ROW)) {
        (Some(depth), _) => Place::At("depth", Printed { decimals: depth.decimals.max(2), ..depth }),
        (None, Some(number)) => Place::Row(number as usize),
        (None, None) => Place::Whole,
    };
    let target = Target {
        check: text(&sheet::CHECK),
        subject: text(&sheet::SUBJECT),
        case: text(&sheet::CASE),
        borehole: text(&sheet::BOREHOLE),
        approach: row.word(&sheet::APPROACH).ok()?.filter(|approach| *approach != "DA1"),
        soaked: row.word(&sheet::CONDITION).ok()?.map(|condition| condition == "soaked"),
        table,
        id: id.trim().into(),
        place,
    };
    let page = text(&sheet::PAGE).map(|page| Message::new("audit-page").with("page", &page).into());
    let source: Vec<Arg> = text(&sheet::TABLE).as_ref().map(Arg::from).into_iter().chain(page).collect();
    let (unit, source) = (text(&sheet::UNIT).zip(row.cell(&sheet::UNIT)), (!source.is_empty()).then_some(Arg::List(source)));
    Some(Claim { cell: row.cell(&sheet::VALUE)?, text: text(&sheet::VALUE)?, unit, source, target })
}

/// Reports of a settlement count depth from the base as often as from the ground. Each calculation's depths are taken
/// from the base if more of its figures then fit, and a note says so.
fn settle_depths(claims: &mut [Claim], index: &Index<'_>, tolerance: f64) -> Vec<Finding> {
    let from_base = |claim: &Claim| {
        let Place::At("depth", depth) = claim.target.place else { return None };
        Some(Claim { target: Target { place: Place::At("z", depth), ..claim.target.clone() }, ..claim.clone() })
    };
    let key = |claim: &Claim| [&claim.target.check, &claim.target.subject, &claim.target.case, &claim.target.table].map(Clone::clone);
    let fits = |claim: &Claim| isize::from(claim.judge(index, tolerance).is_ok_and(|item| item.fit < Fit::Differs));
    let mut gains: HashMap<_, isize> = HashMap::new();
    for (claim, other) in claims.iter().filter_map(|claim| Some((claim, from_base(claim)?))) {
        *gains.entry(key(claim)).or_default() += fits(&other) - fits(claim);
    }
    let mut cells = Vec::new();
    for claim in claims.iter_mut().filter(|claim| gains.get(&key(claim)).is_some_and(|gain| *gain > 0)) {
        if let Some(other) = from_base(claim) {
            cells.push(claim.cell.clone());
            *claim = other;
        }
    }
    (!cells.is_empty()).then(|| Finding::new(Severity::Info, Message::new("depth-from-base")).at(cells)).into_iter().collect()
}

pub fn compare(study: &Study, audit: &mut Audit) {
    let site = &study.site;
    let mut claims: Vec<Claim> = site.rows(&sheet::SHEET).iter().filter_map(listed).collect();
    if claims.is_empty() && site.pasted.is_empty() {
        return;
    }
    let (index, tolerance, listed) = (Index::new(study), tolerance(site), claims.len());
    for table in &site.pasted {
        claims.extend(pasted::claims(table, &index, tolerance, &mut audit.findings));
    }
    audit.findings.extend(settle_depths(&mut claims, &index, tolerance));
    let mut items = Vec::new();
    for (at, claim) in claims.into_iter().enumerate() {
        match claim.judge(&index, tolerance) {
            Ok(item) => items.push(item),
            Err(Unjudged::NoResult(reason)) => audit.figures.push(claim.unchecked().because(reason)),
            // A pasted table has no form to break, so what is not understood in it is no bad cell.
            Err(Unjudged::Unreadable(_, reason)) if at >= listed => audit.figures.push(claim.unchecked().because(reason)),
            Err(Unjudged::Unreadable(cell, message)) => audit.refuse(claim.unchecked(), &cell, message),
        }
    }
    audit.figures.extend(explain::all(&index, &items, tolerance));
}
