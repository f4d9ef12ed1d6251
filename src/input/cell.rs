//! One cell as the value its column expects, or what is wrong with it.

use chrono::NaiveDate;

use super::grid::Raw;
use super::header::same;
use crate::calc::{Unit, unit};
use crate::message::{Arg, Message};
use crate::site::schema::{Column, Kind};
use crate::site::{Blows, Value};

pub fn parse(raw: &Raw, column: &'static Column, unit: Unit) -> Result<Value, Message> {
    let text = raw.shown();
    let expected = |key: &'static str| Message::new(key).with("found", &text).term("column", column.name);
    if let Some(word) = column.words.iter().find(|word| same(&text, word)) {
        return Ok(Value::Word(word));
    }
    let possible = |value: f64, unit: Unit| {
        let range = column.possible;
        let key = if range.open { "cell-not-positive" } else { "cell-out-of-range" };
        let limit = |limit: f64| format!("{limit} {}", column.unit.label).trim().to_owned();
        let outside = || expected(key).with("low", range.low.to_string()).with("high", limit(range.high));
        range.contains(value * (unit.scale / column.unit.scale)).then_some(value * unit.scale).ok_or_else(outside)
    };
    let number = |text: &str| {
        let value = text.trim().parse::<f64>().ok().filter(|value| value.is_finite());
        possible(value.ok_or_else(|| expected("cell-not-a-number"))?, unit)
    };
    match (column.kind, raw) {
        (_, Raw::Error(_)) => Err(expected("cell-error")),
        (_, Raw::Unsaved(_)) => Err(expected("cell-unsaved")),
        (Kind::Text | Kind::Reference(_), _) => Ok(Value::Text(text.clone())),
        (Kind::Printed, _) => Ok(Value::Text(raw.printed())),
        (Kind::Choice(choices), _) => {
            choices.iter().find(|choice| same(&text, choice)).map(|choice| Value::Word(choice)).ok_or_else(|| {
                expected("cell-not-a-choice").with("choices", Arg::List(choices.iter().map(|choice| Arg::Term(choice)).collect()))
            })
        }
        (Kind::Number, Raw::Number(value, _)) => possible(*value, unit).map(Value::Number),
        (Kind::Number, Raw::Percent(value, _)) if unit.base.is_empty() => possible(*value, unit::PERCENT).map(Value::Number),
        (Kind::Number, _) => number(&text).map(Value::Number),
        (Kind::Numbers, _) => text.split(';').map(number).collect::<Result<_, _>>().map(Value::Numbers),
        (Kind::Date, _) => NaiveDate::parse_from_str(&text, "%Y-%m-%d").map(Value::Date).map_err(|_| expected("cell-not-a-date")),
        (Kind::Blows, _) => blows(&text).map(|n| Value::Blows(Blows { text: text.clone(), n })).ok_or_else(|| expected("cell-not-blows")),
    }
}

/// The digits after the point, less the exponent.
pub fn decimals(text: &str) -> i16 {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let count = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.chars().take_while(char::is_ascii_digit).count());
    (count as i16).saturating_sub(exponent.parse().unwrap_or(0))
}

/// N from the last two increments; `Some(None)` for a refusal.
fn blows(text: &str) -> Option<Option<u32>> {
    let count = |text: &str| text.trim().parse::<u16>().ok().map(u32::from);
    if let Some(rest) = text.strip_prefix('>') {
        return count(rest).map(|_| None);
    }
    match text.split('/').map(str::trim).collect::<Vec<_>>()[..] {
        [n] => count(n).map(Some),
        [n, penetration] => count(n).and(count(penetration.strip_suffix("mm")?)).map(|_| None),
        [seating, second, "-"] => count(seating).and(count(second).or((second == "-").then_some(0))).map(|_| None),
        [seating, second, third] => count(seating).and(Some(Some(count(second)? + count(third)?))),
        _ => None,
    }
}
