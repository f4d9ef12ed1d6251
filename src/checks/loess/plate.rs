//! Plate load tests under and on a cushion: Milev & Ivanov (2022), section 4.3.

use crate::calc::unit::{DAY, MPA, ONE};
use crate::calc::{Calc, Quantity, Stop, lit};
use crate::message::Message;
use crate::outcome::Check;
use crate::site::Row;
use crate::site::sheets::plate_tests;

pub static CHECK: Check = Check::new("plate-test", "Test", super::MILEV);

const E_1: Quantity = Quantity::new("E1", "E_1", MPA, 1);
const E_2: Quantity = Quantity::new("E2", "E_2", MPA, 1);
const LEAST: Quantity = Quantity::new("E1_required", "E_1,req", MPA, 1);
const RATIO: Quantity = Quantity::new("ratio", "k_E", ONE, 2);
const AGE: Quantity = Quantity::new("age", "t", DAY, 0);

pub fn check(calc: &Calc, test: &Row) -> Result<(), Stop> {
    test.identified()?;
    let e_1 = calc.input(&E_1, &test.number(&plate_tests::E1)?);
    let compaction =
        test.number(&plate_tests::E2).map(|e_2| calc.require_below("ratio", calc.step(&RATIO, calc.input(&E_2, &e_2) / e_1), 2.5));
    let is_on_top = test.choice(&plate_tests::STAGE)? == "top";
    if is_on_top && !calc.decide(calc.input(&AGE, &test.number(&plate_tests::AGE)?).at_least(lit(14.0, DAY))) {
        return Err(Stop::NotRun(Message::new("plate-too-young")));
    }
    calc.remark(Message::new(if is_on_top { "plate-on-top" } else { "plate-on-subgrade" }));
    calc.require("E1", calc.constant(&LEAST, if is_on_top { 70.0 } else { 30.0 }), e_1);
    compaction
}
