//! A study as a note, a result workbook and JSON. Nothing here knows a formula.

pub mod audit;
pub mod blank;
pub mod diff;
pub mod document;
pub mod faults;
pub mod json;
#[cfg(test)]
mod manual_tests;
mod markdown;
pub mod note;
mod numbers;
pub mod page;
pub mod register;
pub mod templates;
pub mod words;
#[cfg(test)]
mod words_tests;
pub mod workbook;

use chrono::NaiveDate;

use crate::site::sheets::project;
use crate::site::{Site, Value};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The date on a site's reports: its own, or else `today`.
pub fn date(site: &Site, today: NaiveDate) -> NaiveDate {
    if let Ok(Some(Value::Date(date))) = site.project().value(&project::DATE) { *date } else { today }
}
