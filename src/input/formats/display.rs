//! A stored value as its number format shows it.

use std::collections::HashMap;

use calamine::DataRef;

use crate::input::grid::{Order, Raw};

/// What matters of a number format.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Display {
    /// It multiplies by 100.
    percent: bool,
    scientific: bool,
    decimals: Option<u8>,
    order: Order,
}

impl Display {
    pub fn new(code: &str) -> Self {
        let (mut plain, mut chars) = (String::new(), code.chars());
        while let Some(c) = chars.next().filter(|&c| c != ';') {
            match c {
                '"' | '[' => drop(chars.find(|&end| end == if c == '"' { '"' } else { ']' })),
                '\\' | '_' | '*' => drop(chars.next()),
                _ => plain.push(c.to_ascii_lowercase()),
            }
        }
        let fraction = plain.split_once('.').map_or("", |(_, fraction)| fraction);
        let zeros = fraction.bytes().take_while(|&byte| byte == b'0').count();
        let is_fixed = plain.contains('0') && !plain.contains('/') && !fraction[zeros..].starts_with(['#', '?']);
        let order = match ['d', 'm', 'y'].map(|letter| plain.find(letter)) {
            // Built-in format 14, which is shown as the computer's settings have it.
            _ if code == "mm-dd-yy" => Order::Unknown,
            [Some(day), Some(month), Some(year)] if year < day.min(month) || plain.contains("mmm") => Order::Unknown,
            [Some(day), Some(month), Some(_)] if day < month => Order::DayFirst,
            [Some(_), Some(_), Some(_)] => Order::MonthFirst,
            [None, None, None] => Order::Unknown,
            _ => Order::Partial,
        };
        let decimals = u8::try_from(zeros).ok().filter(|_| is_fixed);
        Self { percent: plain.contains('%'), scientific: plain.contains("e+") || plain.contains("e-"), decimals, order }
    }

    /// A binary workbook's format, by its id: the file's own, or a built-in one.
    pub fn by_id(id: u16, own: &HashMap<u16, Self>) -> Self {
        let code = match id {
            1 | 3 | 37 | 38 => "0",
            2 | 4 | 39 | 40 => "0.00",
            9 => "0%",
            10 => "0.00%",
            11 => "0.00E+00",
            16 | 17 => "mmm",
            _ => "",
        };
        own.get(&id).copied().unwrap_or_else(|| Self::new(code))
    }

    fn number(self, value: f64) -> Raw {
        let power = if self.scientific && value != 0.0 { value.abs().log10().floor() as i32 } else { 0 };
        let decimals = self.decimals.and_then(|decimals| u8::try_from(i32::from(decimals).saturating_sub(power)).ok());
        if self.percent { Raw::percent(value, decimals) } else { Raw::Number(value, decimals) }
    }
}

/// Turns values into cells, keeping one copy of each shared string.
#[derive(Default)]
pub struct Cells(HashMap<(*const u8, usize), Option<Raw>>);

impl Cells {
    pub fn raw(&mut self, value: &DataRef<'_>, display: Display) -> Option<Raw> {
        match value {
            DataRef::Empty => None,
            DataRef::Int(value) => Some(display.number(*value as f64)),
            DataRef::Float(value) => Some(display.number(*value)),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Raw::text(text),
            DataRef::SharedString(text) => self.0.entry((text.as_ptr(), text.len())).or_insert_with(|| Raw::text(text)).clone(),
            DataRef::Bool(value) => Raw::text(if *value { "yes" } else { "no" }),
            DataRef::DateTime(moment) => {
                let (year, month, day, ..) = moment.to_ymd_hms_milli();
                let date = chrono::NaiveDate::from_ymd_opt(year.into(), month.into(), day.into());
                Some(date.map_or(Raw::Error("#DATE".into()), |date| Raw::Date(date, display.order)))
            }
            DataRef::Error(error) => Some(Raw::Error(error.to_string().into())),
        }
    }
}
