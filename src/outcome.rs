//! What a check hands on: its record, what it was run on, and the figures and listings that go with it.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::calc::{Record, Status};
use crate::figure::Figure;
use crate::message::{Arg, Message};

/// Which subjects the note works in full, once there are more than five.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Worked {
    Worst,
    Every,
    /// Those that another check on the same kind of subject works.
    Supporting,
}

/// A kind of check. Its title is the word `check-ID`; the word `ID--about`, if any, opens its section.
#[derive(Debug)]
pub struct Check {
    pub id: &'static str,
    /// The column that names its subjects, such as `Foundation`.
    pub subject: &'static str,
    /// The standard or paper it follows, for the note's basis.
    pub source: &'static str,
    pub worked: Worked,
    /// What ends its section: tables and figures that set all its subjects side by side.
    pub overview: fn(&[Outcome]) -> Vec<Exhibit>,
}

impl PartialEq for Check {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Check {
    pub const fn new(id: &'static str, subject: &'static str, source: &'static str) -> Self {
        Self { id, subject, source, worked: Worked::Worst, overview: |_| Vec::new() }
    }

    pub const fn ending_with(self, overview: fn(&[Outcome]) -> Vec<Exhibit>) -> Self {
        Self { overview, ..self }
    }

    pub const fn worked(self, worked: Worked) -> Self {
        Self { worked, ..self }
    }

    pub fn on(&'static self, subject: &Arc<str>, record: Arc<Record>) -> Outcome {
        Outcome { check: self, subject: subject.clone(), case: None, borehole: None, soaked: false, approach: None, record, exhibits: None }
    }
}

/// A table of words and numbers for the note alone. Numbers that belong in the workbook go in the record.
pub struct Listing {
    pub caption: Message,
    pub header: Vec<Arg>,
    pub rows: Vec<Vec<Arg>>,
}

pub enum Exhibit {
    Figure(Figure),
    Listing(Listing),
}

/// Each with the name that a template places it by.
pub type Exhibits = Vec<(&'static str, Exhibit)>;

type Exhibitor = dyn Fn(&Record) -> Exhibits + Send + Sync;

#[derive(Clone)]
pub struct Outcome {
    pub check: &'static Check,
    pub subject: Arc<str>,
    pub case: Option<Arc<str>>,
    pub borehole: Option<Arc<str>>,
    /// Whether it is a check repeated on wetted loess.
    pub soaked: bool,
    pub approach: Option<&'static str>,
    pub record: Arc<Record>,
    /// Made only for the outcomes that the note works.
    pub exhibits: Option<Arc<Exhibitor>>,
}

impl Outcome {
    pub fn showing(self, exhibits: impl Fn(&Record) -> Exhibits + Send + Sync + 'static) -> Self {
        Self { exhibits: Some(Arc::new(exhibits)), ..self }
    }

    pub fn status(&self) -> Status {
        self.record.status()
    }

    pub fn condition(&self) -> &'static str {
        if self.soaked { "soaked" } else { "natural" }
    }

    /// Orders by concern: the status, then the utilisation, where a failure with none is the worst.
    pub fn concern(&self, other: &Self) -> Ordering {
        let rank = |outcome: &Self| outcome.record.utilisation().unwrap_or(f64::INFINITY);
        self.status().cmp(&other.status()).then(rank(self).total_cmp(&rank(other)))
    }
}

/// The outcome of most concern; the first of equals.
pub fn governing<'a>(outcomes: impl IntoIterator<Item = &'a Outcome>) -> Option<&'a Outcome> {
    outcomes.into_iter().reduce(|worst, next| if next.concern(worst).is_gt() { next } else { worst })
}
