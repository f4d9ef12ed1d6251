//! A header's column and unit.

use crate::calc::{Unit, unit};
use crate::message::Message;
use crate::site::schema::{Column, Kind, Sheet};
use crate::site::sheets;

pub const UNITS: &[Unit] = {
    use unit::*;
    &[PERCENT, M, MM, KN, KNM, KPA, MPA, KN_M3, MN_M4, MG_M3, KG_M3, M_S, M_S2, M2_S, DEG, DAY, YEAR, M_DAY, DEG_C]
};

pub struct Header {
    pub column: &'static Column,
    /// The unit that its numbers are typed in, or why that is not known.
    pub unit: Result<Unit, Message>,
}

pub fn same(a: &str, b: &str) -> bool {
    a.trim().eq_ignore_ascii_case(b)
}

pub fn sheet(name: &str) -> Option<&'static Sheet> {
    sheets::ALL.iter().copied().find(|sheet| same(name, sheet.name))
}

pub fn parse(sheet: &'static Sheet, text: &str) -> Option<Header> {
    let (name, label) = text.split_once('[').map_or((text, ""), |(name, rest)| (name, rest.trim_end_matches(']').trim()));
    let column = sheet.columns().find(|column| same(name, column.name))?;
    let is_bare = column.unit == unit::ONE && matches!(label, "" | "-");
    let known = UNITS.iter().copied().find(|unit| unit.label == label && unit.dim == column.unit.dim);
    let unit = match known {
        _ if is_bare || !matches!(column.kind, Kind::Number | Kind::Numbers) => Ok(column.unit),
        Some(unit) => Ok(unit),
        None => Err(Message::new("header-unit").with("found", text).with("unit", column.unit.label)),
    };
    Some(Header { column, unit })
}
