//! Dates in their usual spellings.

use chrono::{Days, NaiveDate};

use super::names;

const MONTHS: [&str; 12] =
    ["january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november", "december"];

/// A spreadsheet's day number, from 1954 to 2119.
pub fn serial(number: f64) -> Option<NaiveDate> {
    let first = NaiveDate::from_ymd_opt(1899, 12, 30).filter(|_| (20_000.0..80_000.0).contains(&number))?;
    first.checked_add_days(Days::new(number as u64))
}

/// Every date that the text could be: two for `03/04/2026`.
pub fn readings(text: &str) -> Vec<NaiveDate> {
    let parts: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty()).take(3).collect();
    let number = |part: &str| part.split(|c: char| !c.is_ascii_digit()).next()?.parse::<u32>().ok();
    let month = |part: &str| (1..).zip(MONTHS).find(|(_, month)| names::is_of(month, part)).map(|(number, _)| number);
    let date = |year: &str, month: Option<u32>, day: &str| {
        let year = number(year).map(|year| if year < 100 { year + if year < 70 { 2000 } else { 1900 } } else { year });
        NaiveDate::from_ymd_opt(year.filter(|year| (1900..2200).contains(year))? as i32, month?, number(day)?)
    };
    let mut all: Vec<NaiveDate> = match parts[..] {
        [only] => vec![only.parse().ok().and_then(serial)],
        [year, middle, day] if year.len() == 4 && number(year).is_some_and(|year| year > 999) => {
            vec![date(year, number(middle).or(month(middle)), day)]
        }
        [first, day, year] if number(first).is_none() => vec![date(year, month(first), day)],
        [day, middle, year] if number(middle).is_none() => vec![date(year, month(middle), day)],
        [day, middle, year] if text.contains('.') => vec![date(year, number(middle), day)],
        [first, second, year] => vec![date(year, number(second), first), date(year, number(first), second)],
        _ => Vec::new(),
    }
    .into_iter()
    .flatten()
    .collect();
    all.dedup();
    all
}
