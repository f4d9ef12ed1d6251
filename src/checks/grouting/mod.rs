//! Ground stiffened by grouted columns, as built and as the grout corrodes: Matchenko et al.

pub mod ageing;
pub mod built;
mod column;
pub mod exhibits;
pub mod foundation;
mod group;
mod massif;
mod soil;
pub mod spacing;
mod tables;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use massif::{AGED, AS_BUILT};

use crate::calc::{Calc, Expr, Quantity, Stop};
use crate::ground::Profile;
use crate::site::Row;
use crate::site::schema::Column;

const SOURCE: &str = "Matchenko, Shamis, Pervushova & Matchenko";

/// A grouted area on its borehole. Searches change a copy.
#[derive(Clone)]
pub struct Area {
    /// Its row in Grouting.
    pub row: Row,
    pub profile: Arc<Profile>,
}

impl Area {
    fn take<'c>(&self, calc: &'c Calc, quantity: &'static Quantity, column: &'static Column) -> Result<Expr<'c>, Stop> {
        Ok(calc.input(quantity, &self.row.number(column)?))
    }
}
