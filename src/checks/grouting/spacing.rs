//! The widest spacing at which an area that fails would meet its criteria.

use super::ageing::Ageing;
use super::massif::{DIAMETER, SPACING};
use super::{SOURCE, built};
use crate::calc::unit::M;
use crate::calc::{Calc, Quantity, Record, Status, Stop};
use crate::message::Message;
use crate::outcome::Check;
use crate::site::Value;
use crate::site::sheets::grouting as sheet;

pub static CHECK: Check = Check::new("grout-spacing", "Area", SOURCE);

const WIDEST: Quantity = Quantity::new("a_max", "a_max", M, 2);
/// No grid is tried that is wider than this, in centimetres.
const WIDEST_TRIED: u32 = 2000;

/// Tries each whole centimetre from the area's spacing down to its diameter. `aged` is its record at the design life.
pub fn check(calc: &Calc, given: &Ageing, aged: &Record) -> Result<(), Stop> {
    given.built.stop.clone().map_or(Ok(()), Err)?;
    let area = &given.area;
    calc.rests_on_everything();
    let (given, diameter) = (area.take(calc, &SPACING, &sheet::SPACING)?, area.take(calc, &DIAMETER, &sheet::DIAMETER)?);
    let ages = aged.status() != Status::NotRun;
    let meets = |spacing: &f64| {
        let mut area = area.clone();
        area.row.set(&sheet::SPACING, Value::Number(*spacing));
        let trial = Ageing { built: Calc::trial(|calc| built::check(calc, &area)), area };
        trial.built.status() == Status::Pass && (!ages || Calc::trial(|calc| trial.at_design_life(calc)).status() <= Status::Pass)
    };
    let mut closer = (1..=WIDEST_TRIED).rev().map(|cm| f64::from(cm) / 100.0).filter(|a| (diameter.peek()..given.peek()).contains(a));
    calc.caveat(match closer.find(meets) {
        Some(widest) => {
            calc.solved(&WIDEST, widest, "");
            Message::new(if ages { "grouting-widest" } else { "grouting-widest-as-built" }).with("spacing", WIDEST.arg(widest))
        }
        None => Message::new("grouting-no-spacing"),
    });
    Ok(())
}
