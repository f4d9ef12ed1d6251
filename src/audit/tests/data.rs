//! Each rule on the data: what it finds, and what it must leave alone.

use super::{audit, said};
use crate::message::Severity;

const INDEX: &str = "# Lab\nSample|Density [Mg/m3]|Particle density [Mg/m3]|Water content [%]|Dry density [Mg/m3]|Void ratio|Exclude";
const LOG: &str = "# Boreholes\nBorehole|Water depth [m]\nB1|none\nB2|none\n# Strata\nBorehole|Top [m]|Bottom [m]|Soil";

#[track_caller]
fn check(head: &str, rows: &str, expected: &[&str]) {
    assert_eq!(audit(&format!("{head}\n{rows}")).open(), expected);
}

#[test]
fn a_value_out_of_range_is_one_finding_with_its_likely_cause() {
    let found = audit(&format!("{INDEX}\na|17.5|2.70|14.0\nb|1.80\nc|18.1"));
    assert_eq!(found.open(), ["out-of-range B2 B4"]);
    assert!(said(&found.findings[0]).contains("unit weight in kN/m³, which is 1.78"));
    let found = audit(&format!("{INDEX}\na|||0.21\nb|||0.25\nc|||0.23"));
    assert_eq!(found.open(), ["out-of-range D2 D3 D4"]);
    assert!(said(&found.findings[0]).contains("fraction, which is 21"));
}

#[test]
fn peat_weak_rock_and_excluded_samples_raise_nothing() {
    check(INDEX, "peat|1.03|1.50|620\nrock|2.55|2.72|2.0\nlost|2.30|2.65|40|1.00||disturbed", &[]);
}

#[test]
fn a_row_is_allowed_the_rounding_of_each_figure() {
    // 1.9/1.20 gives e = 0.705, but 1.9 may be 1.85, which gives 0.751.
    check(INDEX, "a|1.9|2.70|20.0||0.745", &[]);
    check(INDEX, "a|1.90|2.70|20.0||0.745", &["derived-mismatch F2 C2 B2 D2"]);
    check(INDEX, "a|1.90|2.70|20.0|1.85|0.459", &["derived-mismatch E2 F2 B2 D2 C2"]);
}

#[test]
fn saturation_is_found_across_the_rows_of_a_sample() {
    // S_r = 0.30·2.70/(2.70·1.30/2.10 − 1) = 1.21, and 1.02 at a density of 1.96.
    check(INDEX, "a|2.10|2.70\na|||30.0\nb|1.96|2.70|30.0", &["oversaturated D3 C2 B2"]);
    check("# Lab\nSample|Liquid limit [%]|Plastic limit [%]|Plasticity index [%]", "a|21|43|22\nb|40|20|20", &["limits-swapped C2 B2"]);
}

#[test]
fn a_proctor_point_above_the_saturation_line() {
    // At 20% the line is 2.70/(1 + 0.20·2.70) = 1.753.
    let head = "# Soils\nSoil|Particle density [Mg/m3]\n1|2.70\n# Proctor\nSample|Soil|Water content [%]|Dry density [Mg/m3]";
    check(head, "P|1|12.0|1.80\nP|1|15.0|1.88\nP|1|20.0|1.75", &[]);
    check(head, "P|1|12.0|1.80\nP|1|15.0|1.88\nP|1|20.0|1.79", &["zero-air-voids D4 C4 B2"]);
}

#[test]
fn gaps_and_overlaps_cite_both_rows() {
    check(LOG, "B1|0|2|1\nB1|2.5|6|2\nB2|0|3|1\nB2|2|6|2", &["strata-gap C2 B3", "strata-overlap C4 B5"]);
    check(LOG, "B1|2|6|2\nB1|0|2|1\nB2|0|6|2", &[]);
}

#[test]
fn samples_out_of_place() {
    let head = format!("{LOG}\nB1|0|2|1\nB1|2|6|2\nB2|0|6|2\n# Lab\nSample|Borehole|Depth [m]|Soil");
    check(&head, "a|B1|7\nb|B1|1|2\nc|B1|2|1\nd|B1|6", &["sample-outside C2 C3", "soil-mismatch D3 D2"]);
    check(&head, "a|B1|1\nb|B1|2\nc|B1|3\nd|B2|1\ne|B2|2\na|B2|3", &["duplicate A2 A7"]);
    check(&head, "1|B1|1\n2|B1|2\n3|B1|3\n1|B2|1\n1|B2|1", &[]);
    check(&head, "1|B1|1\n2|B1|2\n1|B2|1\n2|B2|2\n2|B2|3", &["duplicate A5 A6"]);
}

#[test]
fn a_name_used_twice_cites_both_rows() {
    let head = "# Foundations\nFoundation\nF1\nF2\n# Loads\nFoundation|Case|Situation|N [kN]";
    check(head, "F1|A|design|1\nF2|A|design|1\nF1|A|design|2", &["duplicate B2 B4"]);
}

#[test]
fn a_copied_row_needs_four_equal_values() {
    let head = "# Lab\nSample|Density [Mg/m3]|Particle density [Mg/m3]|Water content [%]|Fines [%]";
    check(head, "a|1.9|2.7|20|55\nb|1.9|2.7|20|55\nc|1.9|2.7|20\nd|1.9|2.7|20", &["copied-row A2 A3"]);
}

fn cohesions(values: &[f64], adopted: &str) -> super::Audit {
    let rows: String = values.iter().enumerate().map(|(index, value)| format!("\ns{index}|1|{value}")).collect();
    audit(&format!("# Soils\nSoil|Cohesion [kPa]\n1|{adopted}\n# Lab\nSample|Soil|Cohesion [kPa]{rows}"))
}

#[test]
fn an_outlier_is_not_also_scatter() {
    assert_eq!(cohesions(&[20.0, 22.0, 21.0, 19.0, 20.0, 21.0, 60.0], "").open(), ["outlier C8"]);
    assert_eq!(cohesions(&[10.0, 20.0, 30.0, 12.0, 22.0, 32.0], "").open(), ["scatter C2 C3 C4 C5 C6 C7"]);
    assert_eq!(cohesions(&[20.0, 20.0, 20.0, 20.0, 20.0, 21.0], "").open(), [""; 0]);
    assert_eq!(cohesions(&[20.0, 22.0, 24.0], "").open(), ["few-tests C2 C3 C4"]);
}

#[test]
fn a_sample_that_is_odd_twice_is_one_outlier() {
    let rows = "a|1|20|15\nb|1|22|14\nc|1|21|16\nd|1|19|15\ne|1|20|14\nf|1|60|45";
    check("# Lab\nSample|Soil|Cohesion [kPa]|Modulus [MPa]", rows, &["outlier C7 D7"]);
}

#[test]
fn an_adopted_strength_may_not_pass_the_cautious_mean() {
    // 25 − 2.015·3.742/√6 = 21.92.
    let tests = [20.0, 22.0, 24.0, 26.0, 28.0, 30.0];
    assert_eq!(cohesions(&tests, "22").open(), [""; 0]);
    assert!(said(cohesions(&tests, "23").finding("unconservative")).contains("21.9 kPa"));
}

#[test]
fn an_answer_makes_a_note_but_mends_no_bad_cell() {
    let answers = "# Responses\nRule|Subject|Reason|By\noversaturated|a|Gas bubbles|The lab\nout-of-range||It is fine\noutlier|a|None";
    let found = audit(&format!("{INDEX}\na|2.10|2.70|30.0\nb|2.10|2.70|31.0\nc|17.5\n{answers}"));
    assert_eq!(found.open(), ["out-of-range B4", "oversaturated D3 C3 B3"]);
    let notes: Vec<_> = found.findings.iter().filter(|finding| finding.severity == Severity::Info).collect();
    assert!(said(notes[0]).ends_with("Answer by The lab: Gas bubbles"));
    assert_eq!(notes.iter().filter(|note| note.rule == "response-unused").count(), 2);
}
