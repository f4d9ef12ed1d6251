//! An SPT record.

use chrono::{Datelike, NaiveDate};

use super::grid::Order;
use super::names;
use super::number::{self, DASHES};
use super::units;
use crate::calc::unit;

/// No test is driven further than this.
const MOST: f64 = 300.0;
/// A test is stopped at this count.
const REFUSAL: u32 = 50;

fn count(text: &str) -> Option<u32> {
    number::parse(text)
        .map(|figure| figure.value)
        .filter(|value| (0.0..=MOST).contains(value) && value.fract() == 0.0)
        .map(|value| value as u32)
}

/// N from the last two increments; `Some(None)` for a refusal.
pub fn parse(text: &str) -> Option<Option<u32>> {
    if let Some((name, rest)) = text.split_once('=') {
        return parse(rest.split('(').next()?.trim()).filter(|_| name.trim().eq_ignore_ascii_case("N"));
    }
    if let Some(rest) = text.strip_prefix(['>', '≥']).or(text.strip_suffix('+')) {
        return count(rest).map(|_| None);
    }
    if let Some(n) = count(text) {
        return Some(Some(n));
    }
    let is_blank = |part: &str| part.chars().all(|c| DASHES.contains(&c));
    let by = ['/', '-', '–', ';', ',', ' '].into_iter().find(|&by| text.contains(by)).unwrap_or('/');
    match text.split(by).map(str::trim).collect::<Vec<_>>()[..] {
        [word] => names::is(word, "refusal").then_some(None),
        [n, penetration] if by == '/' => {
            let (n, (length, unit)) = (count(n)?, number::leading(penetration)?);
            let scale = if unit.is_empty() && n >= REFUSAL { unit::MM.scale } else { units::scale(unit, unit::MM)?.0 };
            Some((0.2999..0.3049).contains(&(length.value * scale)).then_some(n))
        }
        [seating, second, third] if is_blank(third) => count(seating).and(count(second).or(is_blank(second).then_some(0))).map(|_| None),
        [seating, second, third] => count(seating).and(Some(Some(count(second)? + count(third)?))),
        _ => None,
    }
}

/// The record that a spreadsheet made a date of, and the other one that it may have been.
pub fn undated(date: NaiveDate, order: Order) -> Option<(String, Option<String>)> {
    let (day, month) = (date.day(), date.month());
    let record = |seating: u32, second: u32| format!("{seating}/{second}/{}", date.year().rem_euclid(100));
    match order {
        Order::Partial => None,
        Order::DayFirst => Some((record(day, month), None)),
        Order::MonthFirst => Some((record(month, day), None)),
        // The seating drive is nearly always the easier one.
        Order::Unknown => Some((record(day.min(month), day.max(month)), (day != month).then(|| record(day.max(month), day.min(month))))),
    }
}
