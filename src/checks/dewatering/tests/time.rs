//! Consolidation.

use std::f64::consts::PI;

use super::super::{sketch, terzaghi};
use crate::calc::Status;
use crate::outcome::Outcome;
use crate::testing::{assert_close, examined};

/// Layers of the clay of section 5.3.2.
fn site(columns: &str, rows: &str) -> String {
    format!("# Soils\nSoil|Modulus [MPa]|Permeability [m/s]\nC|15|2e-8\nD|15\n# Consolidation\nLayer|Soil|Thickness [m]|{columns}\n{rows}")
}

fn column(outcome: &Outcome, table: &str, id: &str) -> Vec<f64> {
    outcome.record.points(table, id, id).into_iter().map(|point| point.0).collect()
}

/// Σ term(M)·exp(−M²T), until the terms vanish.
fn fourier(t: f64, term: impl Fn(f64) -> f64) -> f64 {
    (0..).map(|m| PI * (f64::from(m) + 0.5)).take_while(|m| m * m * t < 40.0).map(|m| term(m) * (-m * m * t).exp()).sum()
}

#[test]
fn the_degrees_follow_the_full_series_from_t_of_1e_minus_8_to_100() {
    let mut random = fastrand::Rng::with_seed(5);
    for t in (-80..=20).map(|tenth| 10_f64.powf(f64::from(tenth) / 10.0)).chain([0.199_999, 0.2]) {
        let share = random.f64();
        let degrees = sketch(|calc| {
            let t = calc.number(t);
            Ok([terzaghi::average(t), terzaghi::local(t, 0.5), terzaghi::local(t, share)].map(|degree| degree.peek()))
        });
        let local = |share: f64| fourier(t, |m| 2.0 / m * (m * share).sin());
        for (degree, left) in degrees.unwrap().into_iter().zip([fourier(t, |m| 2.0 / (m * m)), local(0.5), local(share)]) {
            assert!((degree + left - 1.0).abs() < 1e-9, "at T = {t}: {degree} and {left}");
        }
        if t < 10.0 {
            assert_close(terzaghi::time_of_slope(fourier(t, |_| 2.0)), t, 1e-8);
        }
    }
}

#[test]
fn table_5_1_comes_out() {
    let study = examined(&site("Times [d]", "L|C|6|1; 4; 8; 11; 12"));
    let layer = study.outcome("consolidation", "L");
    layer.shows(&[("c_v", "0.000030"), ("s_final", "0.0120"), ("t_90", "11.8")]);
    assert_close(column(layer, "time", "T")[0], 0.072, 1e-12);
    // The thesis reads a chart, and misreads its last row as 0.98.
    for (degree, read) in column(layer, "time", "U_mid").into_iter().zip([0.16, 0.56, 0.78, 0.88, 0.89]) {
        assert!((degree - read).abs() < 0.03, "{degree} is not {read}");
    }
    assert_close(column(layer, "time", "s")[0], 0.012 * (4.0 * 0.072 / PI).sqrt(), 1e-6);
}

#[test]
fn the_table_runs_from_the_instant_of_loading_to_the_end() {
    let study = examined(&site("Drainage|Pore pressure coefficient|Times [d]", "L|C|6|one|0.4|0; 0.0000001; 100000\nTwo|C|12|both"));
    let s = column(study.outcome("consolidation", "L"), "time", "s");
    [0.0072, 0.0072, 0.012].into_iter().enumerate().for_each(|(row, wanted)| assert_close(s[row], wanted, 1e-4));
    let two = study.outcome("consolidation", "Two");
    two.shows(&[("t_90", "11.8")]);
    assert!(column(two, "time", "U").iter().any(|degree| (degree - 0.9).abs() < 1e-4));
}

#[test]
fn a_load_at_the_structural_strength_settles_nothing() {
    let study = examined(&site("Structural strength [kPa]", "At|C|6|30\nOver|C|6|29.9"));
    assert!(column(study.outcome("consolidation", "At"), "time", "s").iter().all(|&s| s == 0.0));
    study.outcome("consolidation", "Over").shows(&[("s_final", "0.01200")]);
}

#[test]
fn an_initial_gradient_stops_the_flow() {
    let study = examined(&site("Load [kPa]|Initial gradient", "Low|C|6|60|0.2\nHigh|C|6|60|1000000"));
    // Late, one term is left, and the mean pressure is 4/π² of the slope at the face.
    study.outcome("consolidation", "Low").shows(&[("U_limit", &format!("{:.6}", 1.0 - 0.8 / (PI * PI)))]);
    // Early, the layer is a half-space: the slope is 1/√(πT), and U is 2√(T/π).
    let high = study.outcome("consolidation", "High");
    assert_close(high.value("U_limit"), 2e-6 / PI, 1e-9);
    assert!(column(high, "time", "s").iter().all(|&s| s < 1e-7));
    let warned = study.findings.iter().find(|finding| finding.rule == "consolidation-nothing-drains").unwrap();
    assert_eq!(warned.subjects, ["High".into()]);
}

const STAGED: &str = "Load [kPa]|cv [m2/s]|Pore pressure coefficient|Steps|Step length [d]|First step degree|Steps to 80%";

#[test]
fn example_5_3_1_comes_out() {
    let study = examined(&site(STAGED, "L|C|5|200|4e-7|0.6|5|30|0.2|13\nNo length|C|5|200|4e-7|0.6|5||0.2|13"));
    study.outcome("consolidation", "No length").shows(&[("u_n", "81.23")]);
    let layer = study.outcome("consolidation", "L");
    layer.shows(&[("u_1", "24.00"), ("u_n", "81.23"), ("T_1", "0.041")]);
    assert_close(column(layer, "steps", "s")[4], 5.0 * (200.0 - 81.23) / 15_000.0, 1e-4);
    let left = (1..=5).map(|age| 24.0 * fourier(0.041_472 * f64::from(age), |m| 2.0 / (m * m)));
    assert_close(layer.value("u_n_terzaghi"), left.sum(), 1e-8);
}

#[test]
fn equation_41_stops_at_its_limit_and_terzaghi_goes_on() {
    let study = examined(&site(STAGED, "L|C|5|200|4e-7|0.6|20|30\nQuick|C|5|200|4e-4|0.6|3|30\nAt|C|5|200|4e-7|0.6|13|30|0.2|13"));
    let layer = study.outcome("consolidation", "L");
    assert_eq!((layer.record.value("u_n"), column(layer, "steps", "u").len(), column(layer, "steps", "u_terzaghi").len()), (None, 13, 20));
    let warned = study.findings.iter().filter(|finding| finding.rule == "staged-beyond-limit");
    assert_eq!(warned.map(|finding| &*finding.subjects[0]).collect::<Vec<_>>(), ["L", "Quick"]);
}

#[test]
fn what_is_missing_is_named() {
    let study = examined(&site(STAGED, "No k|D|5\nNo steps|C|5|||||30\nNo length|C|5||||4\nHalf|C|5||||2.5|30"));
    let reasons =
        [("No k", "missing-property"), ("No steps", "missing-value"), ("No length", "missing-value"), ("Half", "staged-not-whole")];
    for (name, reason) in reasons {
        let layer = study.outcome("consolidation", name);
        assert_eq!((layer.status(), layer.reason()), (Status::NotRun, Some(reason)));
    }
}
