//! A formula written once gives its value, its typeset line and its spreadsheet formula.
//!
//! ```text
//! let n_q = calc.step(&N_Q, exp(PI * tan(phi)) * tan(deg(45.0) + phi / 2.0).powi(2));
//! calc.require("bearing", n, r_d);
//! ```
//!
//! A Rust `if` on a number would vanish from the spreadsheet. Use [`when`] for a choice that can stay
//! live, [`Calc::decide`] for one that changes which steps exist, and [`Calc::fixed`] to take a number out
//! for numerical work. The last two leave a guard, which turns the workbook's verdict to RERUN.

mod expr;
mod quantity;
mod record;
mod recorder;
pub mod spreadsheet;
pub mod tex;
pub mod unit;

pub use expr::*;
pub use quantity::{Datum, Origin, Quantity, Source};
pub use record::{Criterion, Guard, Record, Status, Step, StepKind, Stop, TableRow};
pub use recorder::{Calc, Row};
pub use unit::Unit;

#[cfg(test)]
pub mod tests;
