//! Where every step of every record stands in the workbook.

use std::collections::{HashMap, HashSet};

use super::inputs::Inputs;
use super::style::sheet_name;
use crate::calc::{Origin, Quantity, Record};
use crate::outcome::{Outcome, governing};
use crate::report::document::plain;
use crate::report::words::Words;
use crate::study::{Study, subjects};

/// Below the rows of names, symbols, units and ids.
pub const FIRST_ROW: u32 = 4;
/// After the subject, case, borehole, condition and approach.
pub const VERDICT: u16 = 5;
pub const UTILISATION: u16 = 6;
pub const GUARD: u16 = 7;
/// A table's rows start with the subject, the case and their own label.
const TABLE_LABELS: u16 = 3;
/// Past this many table rows, only governing cases get their tables.
const MOST_TABLE_ROWS: usize = 100_000;

#[derive(Clone, Copy, PartialEq)]
pub struct Place {
    pub sheet: u16,
    pub row: u32,
    pub column: u16,
}

pub struct SheetPlan<'a> {
    pub name: String,
    /// `None` for a check's own sheet.
    pub table: Option<&'static str>,
    pub outcomes: &'a [Outcome],
    pub columns: Vec<&'static Quantity>,
    pub criteria: Vec<&'static str>,
    pub rows: u32,
}

pub struct Placed {
    /// The cell of its guard.
    pub guard: Place,
    /// `None` for a step that has no value, or whose table was left out.
    pub steps: Vec<Option<Place>>,
    pub has_tables: bool,
}

pub struct Plan<'a> {
    pub study: &'a Study,
    pub words: &'a Words,
    pub inputs: Inputs<'a>,
    pub sheets: Vec<SheetPlan<'a>>,
    /// By the outcome's address.
    placed: HashMap<usize, Placed>,
    /// The first outcome that has a record, by the record's address.
    owners: HashMap<usize, usize>,
    pub is_abridged: bool,
}

fn address<T>(thing: &T) -> usize {
    std::ptr::from_ref(thing).addr()
}

impl SheetPlan<'_> {
    pub fn first_column(&self) -> u16 {
        if self.table.is_some() { TABLE_LABELS } else { GUARD + 1 }
    }

    fn column(&mut self, quantity: &'static Quantity) -> u16 {
        let found = self.columns.iter().position(|known| std::ptr::eq(*known, quantity));
        let index = found.or_else(|| self.columns.iter().position(|known| known.id == quantity.id)).unwrap_or_else(|| {
            self.columns.push(quantity);
            self.columns.len() - 1
        });
        self.first_column() + index as u16
    }
}

impl<'a> Plan<'a> {
    pub fn new(study: &'a Study, words: &'a Words) -> Self {
        let records = || study.outcomes.iter().map(|outcome| &outcome.record);
        let origins = records().flat_map(|record| record.origins.iter().chain(record.pins.iter().map(|pin| &pin.origin)));
        let inputs = Inputs::new(&study.site, origins.filter_map(Origin::source), words);
        let is_abridged = records().map(|record| record.rows.len()).sum::<usize>() > MOST_TABLE_ROWS;
        let mut plan = Self { study, words, inputs, sheets: Vec::new(), placed: HashMap::new(), owners: HashMap::new(), is_abridged };
        for (index, outcomes) in study.checks().enumerate() {
            plan.check(index + 1, outcomes);
        }
        plan
    }

    fn add(&mut self, name: &str, table: Option<&'static str>, outcomes: &'a [Outcome]) -> usize {
        self.sheets.push(SheetPlan { name: sheet_name(name), table, outcomes, columns: Vec::new(), criteria: Vec::new(), rows: 0 });
        self.sheets.len() - 1
    }

    fn check(&mut self, number: usize, outcomes: &'a [Outcome]) {
        let own = self.add(&format!("{number} {}", plain(&self.words.title(outcomes[0].check.id))), None, outcomes);
        let governors: HashSet<usize> = subjects(outcomes).filter_map(governing).map(address).collect();
        for outcome in outcomes {
            let record = &*outcome.record;
            let has_tables = !self.is_abridged || governors.contains(&address(outcome));
            let mut rows = Vec::new();
            for row in record.rows.iter().filter(|_| has_tables) {
                let known = (own..self.sheets.len()).find(|&sheet| self.sheets[sheet].table == Some(row.table));
                let sheet = known
                    .unwrap_or_else(|| self.add(&format!("{number}.{} {}", self.sheets.len() - own, row.table), Some(row.table), outcomes));
                rows.push((sheet, self.next_row(sheet)));
            }
            let home = (own, self.next_row(own));
            let place = |step: &crate::calc::Step| {
                let (sheet, row) = step.row.map_or(Some(home), |row| rows.get(row as usize).copied()).filter(|_| step.value.is_finite())?;
                Some(Place { sheet: sheet as u16, row, column: self.sheets[sheet].column(step.quantity) })
            };
            let steps = record.steps.iter().map(place).collect();
            for criterion in &record.criteria {
                if !self.sheets[own].criteria.contains(&criterion.id) {
                    self.sheets[own].criteria.push(criterion.id);
                }
            }
            self.placed
                .insert(address(outcome), Placed { guard: Place { sheet: own as u16, row: home.1, column: GUARD }, steps, has_tables });
            self.owners.entry(address(record)).or_insert(address(outcome));
        }
    }

    fn next_row(&mut self, sheet: usize) -> u32 {
        self.sheets[sheet].rows += 1;
        FIRST_ROW + self.sheets[sheet].rows - 1
    }

    pub fn of(&self, outcome: &Outcome) -> &Placed {
        &self.placed[&address(outcome)]
    }

    /// `None` for a record that no outcome reports.
    pub fn of_record(&self, record: &Record) -> Option<&Placed> {
        self.owners.get(&address(record)).map(|owner| &self.placed[owner])
    }

    /// Appends a cell's reference as seen from a sheet.
    pub fn refer(&self, place: Place, from: Option<u16>, out: &mut String) {
        if from != Some(place.sheet) {
            out.extend(["'", &self.sheets[usize::from(place.sheet)].name, "'!"]);
        }
        crate::message::push_address(place.row, place.column.into(), out);
    }
}
