mod printed;

use super::tex::Printer;
use super::unit::{KN, KPA, ONE};
use super::*;

/// Evaluates each formula from its printed form, whole and in the parts that a line may break between.
pub fn examine_formulas(record: &Record) {
    let printer = Printer { record, number: &|value| value.to_string(), substitute: true };
    for step in record.steps.iter().filter(|step| step.value.is_finite()) {
        let StepKind::Formula(node) = step.kind else { continue };
        for tex in [printer.whole(node), printer.parts(node).concat()] {
            let read = printed::evaluate(&tex);
            assert!(
                (read - step.value).abs() <= 1e-7 * step.value.abs() + 1e-7,
                "{} = {tex} reads {read}, not {}",
                step.quantity.id,
                step.value
            );
        }
    }
}

const X: Quantity = Quantity::new("x", "x", ONE, 2);

fn random_formula<'c>(calc: &'c Calc, random: &mut fastrand::Rng, depth: u8) -> Expr<'c> {
    if depth == 0 {
        return calc.row("leaves").input(&X, &Datum::method(f64::from(random.i8(-40..40)) / 8.0 + 0.01, ONE));
    }
    let (a, b) = (random_formula(calc, random, depth - 1), random_formula(calc, random, depth - 1));
    match random.u8(..11) {
        0 | 1 => a + b,
        2 | 3 => a - b,
        4 | 5 => a * b,
        6 => a / b,
        7 => -a,
        8 => a.powi(2),
        9 => sin(atan(a)).powi(2) * max(a, b),
        _ => when(a.below(b), a + 1.0, sqrt(abs(b))),
    }
}

#[test]
fn no_bracket_is_lost_in_print() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        examine_formulas(&Calc::record(|calc| {
            calc.step(&X, random_formula(calc, &mut random, 3));
            Ok(())
        }));
    }
}

fn verified(demand: f64, capacity: f64) -> (Status, Option<f64>) {
    let record = Calc::record(|calc| {
        calc.require("test", calc.number(demand), calc.number(capacity));
        Ok(())
    });
    (record.status(), record.utilisation())
}

#[test]
fn no_capacity_fails_with_no_utilisation() {
    assert_eq!(
        [verified(1.0, 2.0), verified(2.8, -1.0), verified(0.0, 0.0)],
        [(Status::Pass, Some(0.5)), (Status::Fail, None), (Status::Fail, None)]
    );
}

#[test]
fn a_value_that_is_not_finite_stops_the_check_even_through_min() {
    let record = Calc::record(|calc| {
        calc.require("test", calc.step(&X, min(calc.number(1.0) / 0.0, 1.0)), 2.0);
        Ok(())
    });
    assert_eq!(record.status(), Status::NotRun);
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "clash")]
fn adding_a_pressure_to_a_force_is_caught() {
    Calc::record(|calc| {
        calc.step(&X, calc.number(lit(1.0, KPA)) + lit(1.0, KN));
        Ok(())
    });
}
