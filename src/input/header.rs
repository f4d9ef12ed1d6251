//! What the cells above a column say: which column it is, in what unit, and from which test.

use super::names::{self, Meaning};
use super::units::{self, Fit};
use crate::calc::unit;
use crate::site::properties::{C, C_U, E, PHI};
use crate::site::schema::{Column, Kind, Sheet, number};
use crate::site::sheets::{lab, strata};

/// A stratum's top and bottom in one cell.
pub static INTERVAL: Column = number("Interval", unit::M);

#[derive(Clone, Debug, PartialEq)]
pub enum Stated {
    Nothing,
    /// The factor to the base unit.
    Unit(f64, Fit),
    /// Not a unit, or not one of this column.
    Wrong,
}

#[derive(Clone, Debug)]
pub struct Header {
    pub column: &'static Column,
    pub unit: Stated,
    /// Its other words, which tell it from another column of the same property.
    pub test: String,
    /// Those words are not known, so it is read only beside such a column.
    pub is_tentative: bool,
}

pub fn columns_of(sheet: &'static Sheet) -> impl Iterator<Item = &'static Column> {
    sheet.columns().chain((sheet == &strata::SHEET).then_some(&INTERVAL))
}

pub fn is_numeric(column: &Column) -> bool {
    matches!(column.kind, Kind::Number | Kind::Numbers)
}

/// The ways to cut a unit from a name: in brackets, after a comma, or as its last words. `true` marks one that is set apart.
fn cuts(text: &str) -> Vec<(String, &str, bool)> {
    let mut cuts = Vec::new();
    for (open, close) in [('[', ']'), ('(', ')')] {
        for (at, _) in text.rmatch_indices(open).take(2) {
            let (inside, after) = text[at + 1..].split_once(close).unwrap_or((&text[at + 1..], ""));
            cuts.push((format!("{} {after}", &text[..at]), inside.trim(), true));
        }
    }
    cuts.extend(text.rsplit_once([',', ';']).map(|(name, unit)| (name.into(), unit.trim(), true)));
    let gaps = text.rmatch_indices([' ', '\u{a0}', '\n', '_']).take(3);
    cuts.extend(gaps.map(|(at, gap)| (text[..at].into(), text[at + gap.len()..].trim_start_matches('/').trim(), false)));
    let sign = text.strip_suffix(['%', '°']).filter(|name| !name.ends_with(|c: char| c.is_ascii_digit()));
    cuts.extend(sign.map(|name| (name.into(), &text[name.len()..], false)));
    cuts.retain(|cut| !cut.1.is_empty());
    cuts
}

fn named(text: &str) -> Vec<Meaning> {
    names::columns(&names::words(text).collect::<Vec<_>>())
}

/// A cell's name and its unit, if it has a known one. In `Cohesion, c` the last letter is no unit.
fn split(text: &str) -> (String, Option<&str>) {
    let is_unit = |unit: &str| units::is_unit(unit) && (!unit.contains(char::is_alphanumeric) || named(text).is_empty());
    let cut = cuts(text)
        .into_iter()
        .find(|(name, unit, is_apart)| if name.trim().is_empty() { *is_apart && units::is_unit(unit) } else { is_unit(unit) });
    cut.map_or((text.into(), None), |(name, unit, _)| (name, Some(unit)))
}

/// The unit that these cells state, from the lowest that has one.
pub fn unit_of(cells: &[String]) -> Option<&str> {
    cells.iter().rev().find_map(|text| split(text).1)
}

pub fn without_unit(text: &str) -> String {
    split(text).0
}

/// The columns that one cell could head, on any sheet.
pub fn meanings(text: &str) -> Vec<Meaning> {
    if text.len() > 300 {
        return Vec::new();
    }
    let found = named(&split(text).0);
    if found.is_empty() { cuts(text).iter().filter(|cut| cut.2).flat_map(|cut| named(&cut.0)).collect() } else { found }
}

/// Of the columns that some words name, the one that the unit and the letter's case suit best.
fn choose(sheet: &'static Sheet, words: &[&str], unit: Option<&str>) -> Option<&'static Column> {
    let capital = words.first()?.starts_with(char::is_uppercase);
    let on_sheet =
        |meaning: Meaning| Some((columns_of(sheet).find(|column| column.name == meaning.column && meaning.holds_on(sheet))?, meaning));
    let best = names::columns(words).into_iter().filter_map(on_sheet).min_by_key(|(column, meaning)| {
        let fit = unit.map(|unit| units::scale(unit, column.unit).filter(|_| is_numeric(column)).map(|found| found.1).ok_or(()));
        (fit, meaning.rank, meaning.capital != capital)
    });
    best.map(|(column, _)| column)
}

/// The column that is meant once the words around its name are heeded.
fn qualified(sheet: &'static Sheet, column: &'static Column, aside: &[&str]) -> Option<&'static Column> {
    let says = |class: &str| is_numeric(column) && aside.iter().any(|word| names::is_of(class, word));
    let is_soaked = |name: &str| name.starts_with("Soaked ") || name.starts_with("Saturated ");
    let is_depth = column.unit == unit::M && !column.name.to_lowercase().contains("level") && column.possible.low >= 0.0;
    if says("other") || ((is_depth || column == &INTERVAL) && says("level")) {
        None
    } else if says("soaked") && !is_soaked(column.name) {
        sheet
            .columns()
            .find(|twin| is_soaked(twin.name) && twin.name.split_once(' ').is_some_and(|twin| twin.1.eq_ignore_ascii_case(column.name)))
    } else {
        Some(column)
    }
}

/// The column's name is in the lowest cells. Those above it may name a group.
fn find(sheet: &'static Sheet, cells: &[String], unit: Option<&str>) -> Option<Header> {
    let cells: Vec<Vec<&str>> = cells.iter().map(|name| names::words(name).collect::<Vec<_>>()).filter(|words| !words.is_empty()).collect();
    let header = |column, aside: Vec<&str>, is_tentative| {
        Some(Header { column: qualified(sheet, column, &aside)?, unit: Stated::Nothing, test: aside.join(" "), is_tentative })
    };
    let qualifies = |word: &&str| names::is_of("test", word) || names::is_of("soaked", word);
    if let Some((groups, column)) = (0..cells.len()).find_map(|groups| Some((groups, choose(sheet, &cells[groups..].concat(), unit)?))) {
        return header(column, cells[..groups].concat(), false);
    }
    for groups in 0..cells.len() {
        let (extra, plain): (Vec<&str>, Vec<&str>) = cells[groups..].concat().into_iter().partition(qualifies);
        if let Some(column) = choose(sheet, &plain, unit).filter(|column| is_numeric(column)) {
            return header(column, [cells[..groups].concat(), extra].concat(), false);
        }
    }
    let all = if sheet == &lab::SHEET { cells.concat() } else { Vec::new() };
    let mut windows = (1..all.len().min(7)).rev().flat_map(|length| (0..=all.len() - length).map(move |start| start..start + length));
    let (column, name) = windows.find_map(|window| Some((choose(sheet, &all[window.clone()], unit)?, window)))?;
    let is_tested = [&PHI, &C, &C_U, &E].iter().any(|property| &property.column == column);
    header(column, [&all[..name.start], &all[name.end..]].concat(), true).filter(|_| is_tested)
}

/// `cells` run from the top of the header down.
pub fn parse(sheet: &'static Sheet, cells: &[String]) -> Option<Header> {
    if cells.iter().map(String::len).sum::<usize>() > 800 {
        return None;
    }
    let (mut names, units): (Vec<String>, Vec<Option<&str>>) = cells.iter().map(|text| split(text)).unzip();
    let (last, unit) = (names.len().checked_sub(1)?, units.iter().rev().find_map(|unit| *unit));
    let found = find(sheet, &names, unit);
    if found.as_ref().is_none_or(|header| header.is_tentative) && units[last].is_none() {
        // What is set apart like a unit, but is none, must not leave a known column unread.
        let is_bracketed = cells[last].contains('[');
        for (name, rest, _) in cuts(&cells[last]).into_iter().filter(|cut| cut.2 && (is_bracketed || (found.is_none() && unit.is_none()))) {
            names[last] = name;
            let heeded = |header: &Header| qualified(sheet, header.column, &names::words(rest).collect::<Vec<_>>()) == Some(header.column);
            if let Some(header) = find(sheet, &names, None).filter(heeded) {
                return Some(Header { unit: Stated::Wrong, ..header });
            }
        }
    }
    let header = found?;
    let stated = match unit.map(|unit| units::scale(unit, header.column.unit)) {
        Some(Some((scale, fit))) => Stated::Unit(scale, fit),
        // A group's unit need not suit each of its columns.
        Some(None) if units[last].is_some() => Stated::Wrong,
        _ => Stated::Nothing,
    };
    Some(Header { unit: stated, ..header })
}
