//! The result workbook: a summary, a copy of the input, and a sheet of live formulas for each check and each of its tables.
//!
//! Every row of a check has a guard, which is 1 while its formulas are still the right ones for the input and
//! so are those of the rows it draws on. Otherwise its verdict reads RERUN.

mod formulas;
mod inputs;
mod plan;
pub mod sheets;
pub mod style;
mod summary;

use chrono::NaiveDate;
use rust_xlsxwriter::XlsxError;

use super::words::Words;
use crate::message::Message;
use crate::study::Study;

pub fn results(study: &Study, words: &Words, date: NaiveDate) -> Result<Vec<u8>, Message> {
    let write = || -> Result<Vec<u8>, XlsxError> {
        let mut book = style::report(date)?;
        let plan = plan::Plan::new(study, words);
        summary::write(&mut book, &plan)?;
        plan.inputs.write(&mut book, words)?;
        sheets::write(&mut book, &plan)?;
        book.save_to_buffer()
    };
    write().map_err(style::failed)
}
