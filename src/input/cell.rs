//! One cell as the value its column expects, or what is wrong with it.

use super::field::{Field, Span};
use super::grid::Raw;
use super::number::{self, DASHES, Figure, Sign};
use super::{blows, date, names, units};
use crate::calc::unit;
use crate::message::{Arg, Message};
use crate::site::schema::Kind;
use crate::site::sheets::lab;
use crate::site::{Blows, Decimals, Value};

pub struct Read {
    pub value: Value,
    pub decimals: Option<Decimals>,
    /// What had to be assumed.
    pub caution: Option<Message>,
}

/// `None` where the fault is its header's, and has been told there.
pub type Fault = Option<Message>;

impl From<Value> for Read {
    fn from(value: Value) -> Self {
        Self { value, decimals: None, caution: None }
    }
}

/// A dash, `n/a` and the like.
pub fn is_blank(raw: &Raw) -> bool {
    raw.as_text().is_some_and(|text| text.chars().all(|c| DASHES.contains(&c) || c == '_') || (text.len() > 2 && names::is(text, "n/a")))
}

/// `None` for a cell that stands for a blank.
pub fn parse(raw: &Raw, field: &Field) -> Result<Option<Read>, Fault> {
    let (cell, column) = (Cell { raw, field }, field.column);
    if let Some(word) = raw.as_text().and_then(|text| names::word(text, column.words)) {
        return Ok(Some(Value::Word(word).into()));
    }
    let says = |word| raw.as_text().is_some_and(|text| names::is(text, word));
    let is_kept = column == &lab::EXCLUDE && (says("no") || &*raw.shown() == "0");
    if is_blank(raw) || is_kept || (column.name == "Liquid limit" && says("NP")) {
        return Ok(None);
    }
    let read = match (column.kind, raw) {
        _ if field.is_twice => Err(None),
        (_, Raw::Error(_)) => Err(cell.fault("cell-error").into()),
        (_, Raw::Unsaved(_)) => Err(cell.fault("cell-unsaved").into()),
        (Kind::Text | Kind::Reference(_), _) => Ok(Value::Text(raw.shown()).into()),
        (Kind::Printed, _) => Ok(Value::Text(raw.printed()).into()),
        (Kind::Choice(choices), _) => cell.choice(choices),
        (Kind::Number | Kind::Numbers, Raw::Date(..)) => Err(cell.fault("input-date-for-number").into()),
        (Kind::Number, _) => cell.number(),
        (Kind::Numbers, _) => cell.numbers(),
        (Kind::Date, _) => cell.date(),
        (Kind::Blows, _) => cell.blows(),
    };
    read.map(Some)
}

struct Cell<'a> {
    raw: &'a Raw,
    field: &'a Field,
}

impl Cell<'_> {
    fn fault(&self, key: &'static str) -> Message {
        Message::new(key).with("found", &self.raw.shown()).term("column", self.field.column.name)
    }

    fn choice(&self, choices: &[&'static str]) -> Result<Read, Fault> {
        let listed =
            || self.fault("cell-not-a-choice").with("choices", Arg::List(choices.iter().map(|choice| Arg::Term(choice)).collect()));
        Ok(Value::Word(names::word(&self.raw.shown(), choices).ok_or_else(listed)?).into())
    }

    /// In base units, if it is possible.
    fn possible(&self, value: f64, scale: f64) -> Result<f64, Fault> {
        let column = self.field.column;
        let (range, own) = (column.possible, scale / column.unit.scale);
        let key = if range.open { "cell-not-positive" } else { "cell-out-of-range" };
        // The limits are told in the column's own unit, so a value in another is too.
        let found = || {
            if own == 1.0 {
                self.raw.shown().to_string()
            } else {
                format!("{} ({} {})", self.raw.shown(), Raw::Number(value * own, None).shown(), column.unit.label)
            }
        };
        let outside = || {
            let message = Message::new(key).with("found", found()).term("column", column.name).with("low", range.low.to_string());
            Some(message.with("high", format!("{} {}", range.high, column.unit.label).trim()))
        };
        range.contains(value * own).then_some(value * scale).ok_or_else(outside)
    }

    /// Settles `1,250`: by the signs that its column and sheet show, and by which reading is plausible.
    fn settled(&self, figure: Figure, scale: f64) -> Result<Figure, Fault> {
        let Sign::Doubtful(sign) = figure.sign else { return Ok(figure) };
        let whole = Figure { value: (figure.value * 1000.0).round(), decimals: 0, sign: Sign::None };
        let suits = |figure: Figure| self.field.is_plausible(figure.value * scale);
        match (self.field.is_decimal(sign), suits(figure), suits(whole)) {
            (Some(true), ..) | (None, true, false) => Ok(figure),
            (Some(false), false, _) | (Some(false), _, true) | (None, false, true) => Ok(whole),
            _ => Err(self
                .fault("input-number-ambiguous")
                .with("small", figure.value.to_string())
                .with("large", whole.value.to_string())
                .into()),
        }
    }

    /// A typed number, which may bring its own unit.
    fn typed(&self, text: &str) -> Result<(f64, Decimals), Fault> {
        let (figure, unit) = number::leading(text).ok_or_else(|| self.fault("cell-not-a-number"))?;
        let own = || units::scale(unit, self.field.column.unit).map(|found| found.0).ok_or_else(|| Some(self.fault("cell-not-a-number")));
        self.scaled(figure, if unit.is_empty() { self.field.scale.ok_or(None)? } else { own()? })
    }

    fn scaled(&self, figure: Figure, scale: f64) -> Result<(f64, Decimals), Fault> {
        let figure = self.settled(figure, scale)?;
        Ok((self.possible(figure.value, scale)?, Decimals { count: figure.decimals, scale }))
    }

    fn stored(&self, value: f64, decimals: Option<u8>, scale: f64) -> Result<(f64, Decimals), Fault> {
        let fewest =
            || (0..15).find(|&count| ((value * 10_f64.powi(count)).round() / 10_f64.powi(count) - value).abs() <= value.abs() * 1e-14);
        Ok((self.possible(value, scale)?, Decimals { count: decimals.map_or_else(|| fewest().unwrap_or(15) as i16, i16::from), scale }))
    }

    fn number(&self) -> Result<Read, Fault> {
        let (field, mut caution) = (self.field, None);
        let range = self.raw.as_text().filter(|_| field.span != Span::None).and_then(number::range);
        let (value, decimals) = match (self.raw, range) {
            (_, Some([from, to])) => {
                let (from, to) = (self.scaled(from, field.scale.ok_or(None)?)?, self.scaled(to, field.scale.ok_or(None)?)?);
                match field.span {
                    Span::Top | Span::Start => from,
                    Span::Bottom => to,
                    _ if from.0 <= to.0 => ((from.0 + to.0) / 2.0, from.1),
                    _ => return Err(self.fault("cell-not-a-number").into()),
                }
            }
            _ if matches!(field.span, Span::Top | Span::Bottom) => return Err(self.fault("input-not-a-range").into()),
            (Raw::Number(value, decimals), _) => self.stored(*value, *decimals, field.scale.ok_or(None)?)?,
            (Raw::Percent(value, decimals), _) if field.column.unit.base.is_empty() => {
                self.stored(*value, *decimals, unit::PERCENT.scale)?
            }
            (Raw::Text(text), _) => {
                let bound = text.strip_prefix(['<', '>', '≤', '≥']).filter(|_| field.is_measured());
                caution = bound.map(|_| self.fault("input-bound"));
                self.typed(bound.map_or(text, |rest| rest.trim_start_matches('=')))?
            }
            _ => return Err(self.fault("cell-not-a-number").into()),
        };
        Ok(Read { value: Value::Number(value), decimals: Some(decimals), caution })
    }

    fn numbers(&self) -> Result<Read, Fault> {
        let text = self.raw.shown();
        let parts = text.split([';', '\n']).flat_map(|part| part.split(", ")).filter(|part| !part.trim().is_empty());
        Ok(Value::Numbers(parts.map(|part| Ok(self.typed(part)?.0)).collect::<Result<_, Fault>>()?).into())
    }

    fn date(&self) -> Result<Read, Fault> {
        let dates = match self.raw {
            Raw::Date(date, _) => vec![*date],
            Raw::Number(value, _) => date::serial(*value).into_iter().collect(),
            _ => date::readings(&self.raw.shown()),
        };
        match dates[..] {
            [date] => Ok(Value::Date(date).into()),
            [one, other] => Err(self.fault("input-date-ambiguous").with("one", one.to_string()).with("other", other.to_string()).into()),
            _ => Err(self.fault("cell-not-a-date").into()),
        }
    }

    fn blows(&self) -> Result<Read, Fault> {
        let (text, other) = match self.raw {
            Raw::Date(date, order) => blows::undated(*date, *order).ok_or_else(|| self.fault("input-date-for-number"))?,
            _ => (self.raw.shown().to_string(), None),
        };
        let n = blows::parse(&text).ok_or_else(|| self.fault("cell-not-blows"))?;
        let caution = other.map(|other| Message::new("input-blows-dated").with("taken", text.as_str()).with("other", other));
        Ok(Read { caution, ..Value::Blows(Blows { text: text.into(), n }).into() })
    }
}
