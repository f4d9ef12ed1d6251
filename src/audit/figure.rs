//! A reported figure beside the calculated one, and the findings that their differences make: one for each cause.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

use super::cause::Cause;
use super::printed::{Fit, Printed};
use super::{Audit, NOT_CHECKED, then};
use crate::calc::unit::PERCENT;
use crate::message::{Arg, CellRef, Finding, Message, Severity};

/// In order of concern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mark {
    Agrees,
    /// A characteristic value on the safe side, or among the tests where there is no such side.
    Safe,
    /// With no tests to check it against, it fits the rest of its table.
    Consistent,
    Close,
    Unchecked,
    Method,
    Inconsistent,
    Unconservative,
    Differs,
}

impl Mark {
    pub const fn id(self) -> &'static str {
        match self {
            Self::Agrees => "agrees",
            Self::Safe => "safe",
            Self::Consistent => "consistent",
            Self::Close => "close",
            Self::Unchecked => NOT_CHECKED,
            Self::Method => "method-differs",
            Self::Inconsistent => "inconsistent",
            Self::Unconservative => "unconservative",
            Self::Differs => "differs",
        }
    }

    pub fn is_wrong(self) -> bool {
        self > Self::Method
    }
}

impl From<Fit> for Mark {
    fn from(fit: Fit) -> Self {
        match fit {
            Fit::Agrees => Self::Agrees,
            Fit::Close => Self::Close,
            Fit::Differs => Self::Differs,
        }
    }
}

/// Where a reported figure errs, in order of concern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Safe,
    Unknown,
    Unsafe,
}

impl Side {
    /// From the quantity alone: a strength, stiffness or resistance is unsafe when too high, a load effect when too low.
    pub(super) fn of(id: &str, reported: f64, computed: f64) -> Self {
        let stem = id.split(['_', '.']).next().unwrap_or(id);
        let is_capacity = ["c", "phi", "E"].contains(&stem) || ["p_sl", "q_Rd", "R_d", "R_h", "F_d", "F_shaft", "F_tip"].contains(&id);
        let is_demand = ["utilisation", "eps_sl", "n_m", "r_u", "q_Ed", "s_sl", "P_n"].contains(&id);
        match reported > computed {
            _ if !is_capacity && !is_demand => Self::Unknown,
            is_higher if is_higher == is_capacity => Self::Unsafe,
            _ => Self::Safe,
        }
    }

    pub const fn id(self) -> &'static str {
        match self {
            Self::Safe => "safe",
            Self::Unknown => "unknown",
            Self::Unsafe => "unsafe",
        }
    }
}

/// What a wrong figure does to a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Turn {
    None,
    ToFail,
    ToPass,
}

/// Figures with the same `key` have one cause.
#[derive(Clone, Debug, Default)]
pub struct Kin {
    pub key: String,
    /// Its calculation, then its step in that.
    pub order: (usize, usize),
}

#[derive(Clone, Debug)]
pub struct Compared {
    pub cell: CellRef,
    /// As it was printed.
    pub text: Arc<str>,
    /// The report's table and page.
    pub source: Option<Arg>,
    pub subjects: Vec<Arc<str>>,
    /// The calculation that it belongs to, and which of its values it is.
    pub calculation: Arg,
    pub what: Arg,
    pub printed: Option<Printed>,
    /// In base units.
    pub computed: Option<f64>,
    pub mark: Mark,
    pub side: Side,
    pub turn: Turn,
    /// For a figure that was not checked, the reason.
    pub cause: Option<Cause>,
    pub(super) kin: Kin,
}

impl Compared {
    pub(super) fn unchecked(cell: &CellRef, text: &Arc<str>, calculation: Arg, what: Arg) -> Self {
        let (cell, text, mark, side, turn) = (cell.clone(), text.clone(), Mark::Unchecked, Side::Unknown, Turn::None);
        let (source, subjects, kin) = (None, Vec::new(), Kin::default());
        Self { cell, text, source, subjects, calculation, what, printed: None, computed: None, mark, side, turn, cause: None, kin }
    }

    pub(super) fn because(self, reason: Message) -> Self {
        Self { mark: Mark::Unchecked, kin: Kin { key: format!("{reason:?}"), ..Kin::default() }, cause: Some(Cause(reason)), ..self }
    }

    /// The calculated value in the figure's own unit.
    pub fn recomputed(&self) -> Option<Arg> {
        Some(self.printed?.beside(self.computed?))
    }

    pub fn turns_verdict(&self) -> bool {
        self.turn != Turn::None
    }

    /// Relative to the calculated value.
    pub fn difference(&self) -> Option<f64> {
        let computed = self.computed.filter(|computed| computed.abs() > 1e-12)?;
        Some((self.printed?.value - computed) / computed.abs())
    }

    fn values(&self, key: &'static str) -> Message {
        let reported = self.printed.map_or((&self.text).into(), |printed| printed.arg());
        Message::new(key)
            .with("what", self.what.clone())
            .with("reported", reported)
            .with("computed", self.recomputed().unwrap_or("–".into()))
    }
}

impl Audit {
    /// A figure whose cell, or whose unit's, cannot be read.
    pub(super) fn refuse(&mut self, figure: Compared, cell: &CellRef, message: Message) {
        let fault = Finding::new(Severity::Error, message).rule("bad-cell").at([cell.clone()]);
        if !self.faults.contains(&fault) {
            self.faults.push(fault);
        }
        self.figures.push(figure);
    }
}

pub fn findings(figures: &[Compared]) -> Vec<Finding> {
    let (mut groups, mut places): (Vec<Vec<&Compared>>, HashMap<_, usize>) = Default::default();
    for figure in figures.iter().filter(|figure| figure.mark >= Mark::Close && (figure.mark != Mark::Unchecked || figure.cause.is_some())) {
        let key = if figure.mark == Mark::Close { "" } else { &figure.kin.key };
        let place = *places.entry((figure.mark, key)).or_insert(groups.len());
        groups.resize(groups.len().max(place + 1), Vec::new());
        groups[place].push(figure);
    }
    groups.iter_mut().for_each(|group| group.sort_by_key(|figure| figure.kin.order));
    groups.sort_by_cached_key(|group| {
        let largest = group.iter().filter_map(|figure| figure.difference()).fold(0.0, |largest: f64, next| largest.max(next.abs()));
        Reverse((group.iter().map(|figure| figure.turn).max(), group.iter().map(|figure| figure.side).max(), largest.to_bits()))
    });
    groups.iter().map(|group| finding(group)).collect()
}

fn finding(group: &[&Compared]) -> Finding {
    let first = group[0];
    let (severity, rule, message) = match first.mark {
        Mark::Close => (Severity::Info, "reported-close", Message::new("audit-close").with("count", group.len())),
        Mark::Unchecked => {
            let count = Message::new("audit-unchecked").with("count", group.len());
            (Severity::Warning, NOT_CHECKED, then(count, first.cause.clone().map(|reason| reason.0)))
        }
        Mark::Method => (Severity::Warning, "method-differs", told(group, "audit-differs")),
        Mark::Unconservative => (Severity::Error, "unconservative", told(group, "audit-bold")),
        Mark::Inconsistent if first.computed.is_some() => (Severity::Error, "derived-mismatch", told(group, "audit-inconsistent")),
        Mark::Inconsistent => (Severity::Error, "reported-differs", told(group, "audit-disordered")),
        _ => (Severity::Error, "reported-differs", told(group, "audit-differs")),
    };
    let mut finding = Finding::new(severity, message).rule(rule).at(group.iter().map(|figure| figure.cell.clone()));
    finding.cells.dedup();
    for subject in group.iter().flat_map(|figure| &figure.subjects).filter(|_| first.mark != Mark::Close) {
        if !finding.subjects.contains(subject) {
            finding.subjects.push(subject.clone());
        }
    }
    finding
}

/// The first figure that differs, those that go with it, the cause, and what it means for safety.
fn told(group: &[&Compared], key: &'static str) -> Message {
    let first = group[0];
    let place = Arg::List(first.source.iter().chain([&first.calculation]).cloned().collect());
    let mut message = first.values(key).with("place", place);
    if let (Some(difference), 1) = (first.difference().filter(|difference| difference.abs() < 5.0), group.len()) {
        let key = if difference > 0.0 { "audit-too-high" } else { "audit-too-low" };
        message = then(message, Message::new(key).number("by", difference.abs(), PERCENT, 1));
    }
    if let [_, .., last] = group {
        let last =
            group.iter().rfind(|figure| figure.kin.order.0 == first.kin.order.0).filter(|own| own.cell != first.cell).unwrap_or(last);
        message = then(message, last.values("audit-others").with("count", group.len()).with("cell", &last.cell));
    }
    let unexplained = (first.mark == Mark::Differs).then(|| Message::new("cause-unknown"));
    message = then(message, first.cause.clone().map(|cause| cause.0).or(unexplained));
    let effect = match (group.iter().map(|figure| figure.turn).max(), group.iter().map(|figure| figure.side).max()) {
        _ if first.mark == Mark::Inconsistent => None,
        (Some(Turn::ToPass), _) => Some("audit-hides-failure"),
        (Some(Turn::ToFail), _) => Some("audit-makes-failure"),
        (_, Some(Side::Unsafe)) => Some("audit-unsafe-side"),
        (_, Some(Side::Safe)) => Some("audit-safe-side"),
        _ => Some("audit-no-side"),
    };
    then(message, effect.map(Message::new))
}
