//! A table pasted as it was printed: symbols along its top, and subjects or depths down its side.

use std::sync::Arc;

use super::Claim;
use super::locate::{DEPTHS, Index, Place, Target, UTILISATION};
use super::symbol::Heading;
use crate::audit::NOT_CHECKED;
use crate::audit::printed::{Fit, Printed};
use crate::calc::{Quantity, unit};
use crate::input;
use crate::message::{Arg, CellRef, Finding, Message, Severity};
use crate::outcome::Outcome;
use crate::site::Pasted;

type Line = [(CellRef, Arc<str>)];

/// A check's values or one of its tables, and the outcomes that have it.
struct Scope<'s> {
    table: Option<&'static str>,
    quantities: Vec<&'static Quantity>,
    outcomes: &'s [Outcome],
}

struct Column {
    cell: CellRef,
    text: Arc<str>,
    heading: Heading,
    unit: Option<(Arc<str>, CellRef)>,
}

/// One table of a sheet.
struct Block<'a> {
    /// What stands above it, and the sheet's name.
    titles: Vec<Arc<str>>,
    columns: Vec<Column>,
    lines: Vec<&'a Line>,
}

fn is_number(text: &str) -> bool {
    !Printed::readings(text, unit::ONE).is_empty()
}

fn at(line: &Line, column: u32) -> Option<&(CellRef, Arc<str>)> {
    line.iter().find(|cell| cell.0.column == column)
}

fn scopes<'s>(index: &Index<'s>) -> Vec<Scope<'s>> {
    let mut all: Vec<Scope<'s>> = Vec::new();
    for outcomes in index.study.checks() {
        let first = all.len();
        all.push(Scope { table: None, quantities: vec![&UTILISATION], outcomes });
        for (record, step) in outcomes.iter().take(500).flat_map(|it| it.record.steps.iter().map(|step| (&it.record, step))) {
            let table = step.row.map(|row| record.rows[row as usize].table);
            let place = (first..all.len()).find(|&place| all[place].table == table).unwrap_or(all.len());
            all.extend((place == all.len()).then(|| Scope { table, quantities: Vec::new(), outcomes }));
            if all[place].quantities.iter().all(|known| known.id != step.quantity.id) {
                all[place].quantities.push(step.quantity);
            }
        }
    }
    all
}

impl Scope<'_> {
    fn quantity(&self, heading: &Heading) -> Option<&'static Quantity> {
        self.quantities.iter().rev().map(|&it| (heading.affinity(it), it)).max_by_key(|it| it.0).filter(|it| it.0 > 0).map(|it| it.1)
    }
}

/// Splits a sheet at each header: a line with no number, of two cells or more, one of which is a known symbol.
/// A line under it holds its units, unless it has more symbols and so is the true header.
fn blocks<'a>(sheet: &'a Pasted, scopes: &[Scope<'_>], index: &Index<'_>) -> Vec<Block<'a>> {
    let is_symbol =
        |text: &str| input::unit_named(text, unit::M).is_none() && scopes.iter().any(|it| it.quantity(&Heading::new(text)).is_some());
    let (mut blocks, mut titles): (Vec<Block<'a>>, Vec<Arc<str>>) = Default::default();
    for line in sheet.lines.iter().filter(|line| !line.is_empty()) {
        let has_number = line.iter().any(|cell| is_number(&cell.1));
        let symbols = if has_number || line.len() < 2 { 0 } else { line.iter().filter(|cell| is_symbol(&cell.1)).count() };
        let is_outdone =
            |block: &mut Block<'_>| block.lines.is_empty() && symbols > block.columns.iter().filter(|it| is_symbol(&it.text)).count();
        if let Some(title) = blocks.pop_if(is_outdone) {
            titles.extend(title.titles.into_iter().chain(title.columns.into_iter().map(|column| column.text)));
        }
        let numbers_columns = line.len() > 2 && (1..).zip(line).all(|(number, cell): (usize, _)| cell.1.trim() == number.to_string());
        match blocks.last_mut() {
            Some(block) if block.lines.is_empty() && numbers_columns => {}
            Some(block) if has_number => {
                block.lines.push(line);
                titles.clear();
            }
            Some(block) if block.lines.is_empty() => block.take_units(line),
            _ if symbols > 0 && index.of(&line[0].1).is_empty() => {
                let column = |(cell, text): &(CellRef, Arc<str>)| {
                    let heading = Heading::new(text);
                    Column {
                        cell: cell.clone(),
                        text: text.clone(),
                        unit: heading.unit.as_deref().map(|unit| (unit.into(), cell.clone())),
                        heading,
                    }
                };
                titles.push(line[0].0.sheet.clone());
                blocks.push(Block { titles: std::mem::take(&mut titles), columns: line.iter().map(column).collect(), lines: Vec::new() });
            }
            _ => titles.extend(line.iter().map(|cell| cell.1.clone())),
        }
    }
    blocks
}

/// Whether a name stands in a text as a word of its own.
fn mentions(text: &str, name: &str) -> bool {
    let is_apart = |c: Option<char>| c.is_none_or(|c| !c.is_alphanumeric() && c != '-');
    text.match_indices(name).any(|(at, _)| is_apart(text[..at].chars().next_back()) && is_apart(text[at + name.len()..].chars().next()))
}

impl Block<'_> {
    fn take_units(&mut self, line: &Line) {
        for column in self.columns.iter_mut().filter(|column| column.unit.is_none()) {
            let unit = at(line, column.cell.column).filter(|cell| !cell.1.contains('*'));
            column.unit = unit.map(|(cell, text)| (text.trim_matches(['[', ']', '(', ')', ' ']).into(), cell.clone()));
        }
    }

    fn names(&self, name: &str) -> bool {
        self.titles.iter().any(|title| mentions(title, name))
    }

    fn names_check(&self, scope: &Scope<'_>) -> bool {
        let id = scope.outcomes[0].check.id;
        self.titles.iter().map(|title| title.to_lowercase()).any(|title| mentions(&title, id) || mentions(&title, &id.replace('-', " ")))
    }

    fn claim(&self, line: &Line, column: &Column, target: Target) -> Option<Claim> {
        let (cell, text) = at(line, column.cell.column).filter(|cell| cell.1.chars().any(char::is_alphanumeric))?.clone();
        Some(Claim { cell, text, unit: column.unit.clone(), source: self.titles.first().map(Arg::from), target })
    }

    /// The figures of a column, on the lines that start with a subject.
    fn of_subjects(&self, column: &Column, scope: &Scope<'_>, index: &Index<'_>) -> Vec<Claim> {
        let Some(quantity) = scope.quantity(&column.heading) else { return Vec::new() };
        let claim = |line: &&Line| {
            let subject = at(line, self.columns[0].cell.column).map_or(&line[0].1, |cell| &cell.1);
            let outcomes = index.of(subject).iter().filter(|outcome| outcome.check.id == scope.outcomes[0].check.id);
            let beside = |name: &&Arc<str>| line[1..].iter().any(|cell| cell.1 == **name && !self.is_figure(&cell.0, scope));
            let pick = |label: fn(&Outcome) -> Option<&Arc<str>>| {
                let mut labels = outcomes.clone().copied().filter_map(label);
                labels.clone().find(beside).or_else(|| labels.find(|name| self.names(name))).cloned()
            };
            let (case, borehole) = (pick(|outcome| outcome.case.as_ref()), pick(|outcome| outcome.borehole.as_ref()));
            let (check, subject) = (Some(scope.outcomes[0].check.id.into()), Some(subject.clone()));
            self.claim(line, column, Target { check, subject, case, borehole, id: quantity.id.into(), ..Target::default() })
        };
        self.lines.iter().filter_map(claim).collect()
    }

    fn is_figure(&self, cell: &CellRef, scope: &Scope<'_>) -> bool {
        self.columns.iter().any(|column| column.cell.column == cell.column && scope.quantity(&column.heading).is_some())
    }

    /// The figures of every column, as rows of one outcome's table, and the column that places them.
    fn of_rows(&self, scope: &Scope<'_>, outcome: &Outcome) -> (Vec<Claim>, Option<u32>) {
        let known: Vec<(&Column, &Quantity)> = self.columns.iter().filter_map(|it| Some((it, scope.quantity(&it.heading)?))).collect();
        let counter = self.columns.iter().find(|column| column.heading.counts_rows());
        let depth = known.iter().find(|it| DEPTHS.contains(&it.1.id));
        let key = depth.or(known.first().filter(|it| counter.is_none() && it.0.cell == self.columns[0].cell));
        let place = |(number, line): (usize, &Line)| match (key, counter) {
            (Some((column, quantity)), _) => {
                let unit = column.unit.as_ref().map_or(Some(quantity.unit.unscaled()), |unit| input::unit_named(&unit.0, quantity.unit))?;
                Some(Place::At(quantity.id, *Printed::readings(&at(line, column.cell.column)?.1, unit).first()?))
            }
            (None, Some(counter)) => at(line, counter.cell.column)?.1.trim().parse().ok().map(Place::Row),
            (None, None) => Some(Place::Row(number + 1)),
        };
        let whole = Target {
            check: Some(outcome.check.id.into()),
            subject: Some(outcome.subject.clone()),
            case: outcome.case.clone(),
            borehole: outcome.borehole.clone(),
            approach: outcome.approach,
            soaked: Some(outcome.soaked),
            ..Target::default()
        };
        let mut claims = Vec::new();
        for (number, &line) in self.lines.iter().enumerate() {
            // A line with no place and one figure is the total of its column.
            let is_total = line.iter().filter(|cell| is_number(&cell.1)).count() == 1;
            let placed = place((number, line)).map(|place| Target { table: scope.table.map(Arc::from), place, ..whole.clone() });
            let Some(target) = placed.or(is_total.then(|| whole.clone())) else { continue };
            let figures = known.iter().filter(|it| key.is_none_or(|key| key.0.cell != it.0.cell));
            let figures = figures.filter_map(|(column, it)| self.claim(line, column, Target { id: it.id.into(), ..target.clone() }));
            claims.extend(figures.filter(|claim| target.table.is_some() || is_number(&claim.text)));
        }
        (claims, key.map(|key| key.0).or(counter).map(|column| column.cell.column))
    }
}

/// The sheet's figures as claims. Where its headers fit several calculations, its titles decide, and then its figures.
pub fn claims(sheet: &Pasted, index: &Index<'_>, tolerance: f64, findings: &mut Vec<Finding>) -> Vec<Claim> {
    let scopes = scopes(index);
    let fitting = |claims: &[Claim]| {
        let judged: Vec<Fit> = claims.iter().filter_map(|claim| Some(claim.judge(index, tolerance).ok()?.fit)).collect();
        (judged.iter().filter(|fit| **fit < Fit::Differs).count(), judged.len())
    };
    let (mut all, mut is_told) = (Vec::new(), false);
    for block in blocks(sheet, &scopes, index) {
        let breadth = |scope: &Scope<'_>| block.columns.iter().filter(|column| scope.quantity(&column.heading).is_some()).count();
        let mut by_subject = Vec::new();
        for column in &block.columns[1..] {
            let tried = scopes.iter().filter(|scope| scope.table.is_none()).map(|scope| (scope, block.of_subjects(column, scope, index)));
            let ranked = tried.map(|(scope, claims)| ((block.names_check(scope), fitting(&claims), breadth(scope)), claims));
            by_subject.extend(ranked.filter(|it| it.0.1.1 > 0).rev().max_by_key(|it| it.0).into_iter().flat_map(|it| it.1));
        }
        let widest = scopes.iter().filter(|scope| scope.table.is_some()).map(breadth).max().unwrap_or(0).max(1);
        let mut tried = Vec::new();
        for scope in scopes.iter().filter(|scope| scope.table.is_some() && (breadth(scope) == widest || block.names_check(scope))) {
            let named =
                |outcome: &Outcome| [Some(&outcome.subject), outcome.case.as_ref()].map(|name| name.is_some_and(|name| block.names(name)));
            let most = scope.outcomes.iter().map(named).max();
            for outcome in scope.outcomes.iter().filter(|outcome| Some(named(outcome)) == most).take(200) {
                let (claims, side) = block.of_rows(scope, outcome);
                tried.push(((block.names_check(scope) && !claims.is_empty(), fitting(&claims)), claims, side));
            }
        }
        let (claims, side) = match tried.into_iter().rev().max_by_key(|it| it.0) {
            Some((rank, claims, side)) if by_subject.is_empty() || rank.1 > fitting(&by_subject) => (claims, side),
            _ => (by_subject, Some(block.columns[0].cell.column)),
        };
        let is_unread = |column: &&Column| {
            let own = column.cell.column;
            Some(own) != side && claims.iter().all(|it| it.cell.column != own) && !column.heading.counts_rows()
        };
        let unread = block
            .columns
            .iter()
            .filter(is_unread)
            .filter(|it| block.lines.iter().any(|line| at(line, it.cell.column).is_some_and(|cell| is_number(&cell.1))));
        let (names, cells): (Vec<Arg>, Vec<CellRef>) = unread.map(|column| ((&column.text).into(), column.cell.clone())).unzip();
        let left = block.lines.iter().filter(|line| !claims.is_empty() && claims.iter().all(|it| it.cell.row != line[0].0.row));
        let left: Vec<CellRef> = left.map(|line| line[0].0.clone()).collect();
        let notes =
            [(Message::new("audit-columns-unread").with("list", Arg::List(names)), cells), (Message::new("audit-rows-unread"), left)];
        let severity = if claims.is_empty() { Severity::Warning } else { Severity::Info };
        is_told |= notes.iter().any(|note| !note.1.is_empty());
        findings.extend(
            notes
                .into_iter()
                .filter(|it| !it.1.is_empty())
                .map(|(message, cells)| Finding::new(severity, message).rule(NOT_CHECKED).at(cells)),
        );
        all.extend(claims);
    }
    if let Some((cell, _)) = sheet.lines.iter().flatten().next().filter(|_| all.is_empty() && !is_told) {
        findings.push(
            Finding::new(Severity::Warning, Message::new("audit-table-unread").with("name", &cell.sheet))
                .rule(NOT_CHECKED)
                .at([cell.clone()]),
        );
    }
    all
}
