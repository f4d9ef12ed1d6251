//! Geotechnical checks from site-investigation workbooks, as calculation notes and live result workbooks.
//!
//! The whole public interface is the command line, which [`run`] takes. `docs/architecture.md` maps the rest.

mod audit;
mod batch;
mod calc;
mod checks;
mod cli;
mod figure;
mod ground;
mod input;
mod message;
mod outcome;
mod picture;
mod report;
mod site;
mod study;
#[cfg(test)]
mod testing;

pub use cli::run;
