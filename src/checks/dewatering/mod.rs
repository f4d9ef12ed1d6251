//! Dewatering, its neighbours, and consolidation: Bozhinova-Popova (2018), chapters 4 to 6 and 8.

pub mod building;
mod column;
pub mod consolidation;
pub mod drawdown_figures;
pub mod scheme;
mod staged;
mod terzaghi;
#[cfg(test)]
mod tests;
pub mod time_figures;

use crate::calc::{Calc, Quantity, Record, Stop, unit};
use crate::message::{Arg, Message};

const THESIS: &str = "Bozhinova-Popova (2018)";

/// What a calculation gives when it is run for a figure alone; `None` if it stops.
fn sketch<T>(work: impl FnOnce(&Calc) -> Result<T, Stop>) -> Option<T> {
    let mut result = None;
    let record = Calc::trial(|calc| work(calc).map(|value| result = Some(value)));
    result.filter(|_| record.stop.is_none())
}

/// The head of a listing's column: a symbol and its unit.
fn head(quantity: &Quantity) -> Arg {
    let unit = (quantity.unit != unit::ONE).then_some(Arg::Unit(quantity.unit));
    Message::just(Arg::List(std::iter::once(Arg::Symbol(quantity.symbol)).chain(unit).collect())).into()
}

/// A number under such a head, or a dash.
fn entry(quantity: &Quantity, value: Option<f64>) -> Arg {
    value.map_or("–".into(), |value| Arg::Number(value, quantity.unit.bare(), quantity.decimals))
}

fn entries(record: &Record, quantities: &[&Quantity]) -> Vec<Arg> {
    quantities.iter().map(|quantity| entry(quantity, record.value(quantity.id))).collect()
}
