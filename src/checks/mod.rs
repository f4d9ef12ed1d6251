//! The checks: pure functions from a small parameter struct to a record. They know no file, language or page.

pub mod dewatering;
pub mod foundation;
pub mod grouting;
pub mod loess;
pub mod slope;
