//! A column as it will be read: its header, checked against the values under it.

use std::sync::Arc;

use super::cell::{self, is_blank};
use super::grid::Raw;
use super::header::{Header, Stated, is_numeric};
use super::number::{self, Sign, Signs};
use super::units::{self, Fit};
use crate::calc::unit;
use crate::message::{Arg, CellRef, Message, Severity};
use crate::site::properties::{self, POROSITY, S_R};
use crate::site::schema::Column;
use crate::site::{Entry, Site, Value};

/// What is taken from a range such as `1,5-2,0`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Span {
    /// It is no number.
    None,
    Middle,
    Start,
    /// These two need a range.
    Top,
    Bottom,
}

#[derive(Clone)]
pub struct Field {
    pub column: &'static Column,
    /// Its header.
    pub cell: CellRef,
    /// From its unit to the base unit; `None` where that is not known.
    pub scale: Option<f64>,
    pub span: Span,
    /// Where several columns give one property, the test that this one is from.
    pub test: Option<Arc<str>>,
    pub is_twice: bool,
    signs: Signs,
    sheet_signs: Signs,
}

/// A header, as typed and as understood.
pub struct Heading {
    pub header: Header,
    pub text: String,
    pub cell: CellRef,
    /// The user has vouched for its unit.
    pub is_mapped: bool,
}

impl Field {
    /// A header that its values belie is a fault, and a unit that had to be assumed is a finding.
    pub fn new(heading: &Heading, values: &[&Raw], sheet_signs: Signs, site: &mut Site) -> Self {
        let (column, cell) = (heading.header.column, heading.cell.clone());
        let signs = Signs::of(values.iter().filter(|_| is_numeric(column)).filter_map(|raw| raw.as_text()));
        let mut field = Self { column, cell, scale: None, span: Span::None, test: None, is_twice: false, signs, sheet_signs };
        if is_numeric(column) {
            field.scale = field.unit(heading, values, site).map_err(|message| site.fault(&heading.cell, message)).ok();
        }
        field
    }

    pub fn is_measured(&self) -> bool {
        properties::ALL.iter().any(|property| &property.column == self.column)
    }

    /// Of a value in base units.
    pub fn is_plausible(&self, value: f64) -> bool {
        let own = value / self.column.unit.scale;
        self.column.plausible.contains(own) && self.column.possible.contains(own)
    }

    /// Whether a point or comma is the decimal sign here, if that is known.
    pub fn is_decimal(&self, sign: char) -> Option<bool> {
        let (same, other) = if sign == ',' { (self.signs.comma, self.signs.point) } else { (self.signs.point, self.signs.comma) };
        match (same, other) {
            (true, true) => None,
            (false, false) => (sign == '.' && !self.sheet_signs.comma).then_some(true),
            _ => Some(same),
        }
    }

    /// The numbers under it that bring no unit of their own, other than zero.
    fn bare(&self, values: &[&Raw]) -> Vec<f64> {
        let numbers = |raw: &&Raw| match raw {
            Raw::Number(value, _) => vec![*value],
            Raw::Text(text) => {
                let figures = text.split(';').filter_map(|part| number::parse(part.trim_start_matches(['<', '>'])));
                let is_thousands = |sign: Sign| matches!(sign, Sign::Doubtful(sign) if self.is_decimal(sign) == Some(false));
                let figures = figures.chain(number::range(text).into_iter().flatten());
                figures.map(|figure| figure.value * if is_thousands(figure.sign) { 1000.0 } else { 1.0 }).collect()
            }
            _ => Vec::new(),
        };
        values.iter().flat_map(numbers).filter(|value| *value != 0.0).collect()
    }

    /// A slip or two does not change what a column is in.
    fn suits(&self, numbers: &[f64], scale: f64) -> bool {
        5 * numbers.iter().filter(|value| self.is_plausible(*value * scale)).count() >= 4 * numbers.len()
    }

    fn unit(&self, heading: &Heading, values: &[&Raw], site: &mut Site) -> Result<f64, Message> {
        let own = self.column.unit;
        let about = |key| {
            Message::new(key)
                .with("found", heading.text.as_str())
                .with("unit", if own.label.is_empty() { "-".into() } else { Arg::Unit(own) })
        };
        let mut tell = |severity, message| site.tell(severity, "unit-assumed", message, [self.cell.clone()]);
        match heading.header.unit {
            Stated::Wrong if values.iter().all(|raw| is_blank(raw)) => Ok(own.scale),
            Stated::Wrong => Err(about("header-unit")),
            Stated::Unit(scale, Fit::PerMetre) => {
                tell(Severity::Warning, about("input-per-metre"));
                Ok(scale)
            }
            // Under a heading that says fractions, 24 is 24% and not 2400%.
            Stated::Unit(1.0, _) if !heading.is_mapped && (own == unit::PERCENT || self.may_be_percent()) => {
                let numbers = self.bare(values);
                if 2 * numbers.iter().filter(|value| **value > 2.0).count() <= numbers.len() {
                    return Ok(1.0);
                }
                if numbers.iter().all(|value| self.is_plausible(*value)) || !self.suits(&numbers, unit::PERCENT.scale) {
                    return Err(about("input-fractions-doubted"));
                }
                tell(Severity::Warning, about("input-fractions-are-percent"));
                Ok(unit::PERCENT.scale)
            }
            Stated::Unit(scale, _) => Ok(scale),
            Stated::Nothing if own == unit::ONE && !self.may_be_percent() => Ok(1.0),
            Stated::Nothing => {
                let numbers = self.bare(values);
                let (usual, rare) = if own == unit::ONE { (&[][..], &["%"][..]) } else { units::rivals(own) };
                let rare = rare.iter().filter(|_| !self.suits(&numbers, own.scale));
                let labels = std::iter::once(&own.label).chain(usual).chain(rare);
                let fitting: Vec<_> = labels
                    .filter_map(|&label| Some((label, units::scale(label, own)?.0)))
                    .filter(|(_, scale)| self.suits(&numbers, *scale))
                    .collect();
                match fitting[..] {
                    _ if numbers.is_empty() => Ok(own.scale),
                    [] | [("", _)] if own == unit::ONE => Ok(1.0),
                    [] => Err(about("header-unit")),
                    [(label, scale)] => {
                        tell(
                            Severity::Info,
                            about("input-unit-assumed").with("assumed", if label == own.label { Arg::Unit(own) } else { label.into() }),
                        );
                        Ok(scale)
                    }
                    _ => {
                        Err(about("input-unit-ambiguous")
                            .with("units", Arg::List(fitting.iter().map(|(label, _)| (*label).into()).collect())))
                    }
                }
            }
        }
    }

    fn may_be_percent(&self) -> bool {
        [&POROSITY.column, &S_R.column].contains(&self.column)
    }

    /// `None` for a cell that stands for a blank.
    pub fn entry(&self, raw: &Raw, cell: CellRef, site: &mut Site) -> Option<Entry> {
        let (value, decimals) = match cell::parse(raw, self) {
            Ok(read) => {
                let read = read?;
                read.caution.into_iter().for_each(|message| site.tell(Severity::Warning, "cell-assumed", message, [cell.clone()]));
                (read.value, read.decimals)
            }
            Err(fault) => {
                fault.into_iter().for_each(|message| site.fault(&cell, message));
                (Value::Bad(raw.shown()), None)
            }
        };
        Some(Entry { column: self.column, value, cell, decimals })
    }
}
