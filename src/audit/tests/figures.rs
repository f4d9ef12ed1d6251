//! A report's figures against the calculation.

use super::{Audit, audit, reported, said};
use crate::audit::Mark;
use crate::audit::figure::{Side, Turn};
use crate::input::literal;
use crate::message::Severity;

/// At φ = 30°, N_q = 18.40, N_c = 30.14 and N_γ = 20.09. F1 has R_d = 4·(18·18.40·1.5 + 0.5·18·2·20.09·0.7)/1.4 = 2143 kN.
const SITE: &str = "
    # Boreholes\nBorehole|Water depth [m]\nB1|none
    # Strata\nBorehole|Top [m]|Bottom [m]|Soil\nB1|0|30|1
    # Soils\nSoil|Unit weight [kN/m3]|Friction angle [deg]|Modulus [MPa]\n1|18|30|20
    # Foundations\nFoundation|Borehole|Size x [m]|Size y [m]|Depth [m]|Sublayer [m]\nF1|B1|2|2|1|1\nF2|B1|3|3|1|1
    # Loads\nFoundation|Case|Situation|N [kN]
    F1|SLS|characteristic|872\nF1|ULS|design|2200\nF2|SLS|characteristic|900\nF2|ULS|design|1500";

fn listed(rows: &str) -> Audit {
    audit(&format!("{SITE}\n# Reported\nValue|Unit|Check|Subject|Quantity|Row|Depth [m]\n{rows}"))
}

fn marks(audit: &Audit) -> Vec<Mark> {
    audit.figures.iter().map(|figure| figure.mark).collect()
}

#[test]
fn a_figure_agrees_is_close_or_differs() {
    let found = listed("18.4||bearing-drained|F1|N_q\n30.30||bearing-drained|F1|N_c\n2413|kN|bearing-drained|F1|R_d");
    assert_eq!(marks(&found), [Mark::Agrees, Mark::Close, Mark::Differs]);
    assert_eq!(found.open(), ["reported-differs A4"]);
    assert_eq!((found.at("A4").why(), found.at("A4").side, found.at("A4").turn), ("swapped", Side::Unsafe, Turn::ToPass));
}

#[test]
fn one_slip_carried_through_a_calculation_is_one_finding_at_its_first_step() {
    // With N_q = 28.40: N_γ = 2·27.40·tan 30° = 31.64, and R_d = 4·(766.8 + 398.7)/1.4 = 3330.
    let found = listed("3330|kN|bearing-drained|F1|R_d\n31.64||bearing-drained|F1|N_gamma\n28.40||bearing-drained|F1|N_q");
    assert_eq!(found.open(), ["reported-differs A4 A3 A2"]);
    assert_eq!(["A4", "A3", "A2"].map(|cell| found.at(cell).why()), ["digit", "carried", "carried"]);
}

#[test]
fn another_design_approach_is_a_warning() {
    let found = listed("3000|kN|bearing-drained|F1|R_d\n0.733||bearing-drained|F1|utilisation");
    assert_eq!(found.open(), ["method-differs A2 A3"]);
    assert!(said(&found.findings[0]).contains("DA1-1") && found.findings[0].severity == Severity::Warning);
}

#[test]
fn a_wrong_soil_value_is_followed_into_the_checks_that_draw_on_it() {
    let found = listed("32.0|deg|soil|1|phi");
    assert_eq!((found.at("A2").side, found.at("A2").turn), (Side::Unsafe, Turn::ToPass));
}

#[test]
fn findings_that_turn_a_verdict_come_first() {
    let found = listed("0.184||bearing-drained|F2|N_q\n2243|kN|bearing-drained|F1|R_d");
    assert_eq!(found.open(), ["reported-differs A3", "reported-differs A2"]);
    assert_eq!((found.at("A2").why(), found.at("A2").turn), ("times-smaller", Turn::ToFail));
}

#[test]
fn a_stress_between_the_sublayers_is_worked_again_at_its_depth() {
    // Under the centre of a square, Boussinesq gives 0.701 p at z = b/2 and 0.336 p at z = b. Here p = 200 kPa.
    let rows = |depths: [u8; 2]| {
        format!("140.2|kPa|settlement|F1|sublayers/sigma_z||{}\n67.2|kPa|settlement|F1|sigma_z||{}", depths[0], depths[1])
    };
    assert_eq!(marks(&listed(&rows([2, 3]))), [Mark::Agrees; 2]);
    let from_base = listed(&rows([1, 2]));
    assert_eq!((marks(&from_base), from_base.finding("depth-from-base").cells.len()), (vec![Mark::Agrees; 2], 2));
    assert_eq!(marks(&listed("5|mm|settlement|F1|sublayers/s||2")), [Mark::Unchecked]);
}

#[test]
fn what_cannot_be_checked_or_read_is_said() {
    let found = listed("1||settlement|F9|s\n1||settlement|F1|nothing\n1||settlement||s\n1||settlement|F1|sublayers/s|99\n1||pile|F1|s");
    assert_eq!(found.open().iter().filter(|line| line.starts_with("not-checked")).count(), 5);
    assert_eq!(listed("about 9|mm|settlement|F1|s\n9|kPa|settlement|F1|s").open(), ["bad-cell A2", "bad-cell B3"]);
}

#[test]
fn a_pasted_table_of_subjects_draws_on_several_checks() {
    let table = "# Reported table 2\nFooting|q_av [kPa]|N_q|R_d, kN|Cost\nF1|218.0|18.40|2143|12\nF2|1000|18.40|5635|15";
    let found = reported(literal::site(&format!("{SITE}\n{table}")), "uk");
    assert_eq!((found.figures.len(), found.open()), (6, vec!["reported-differs B3".to_owned()]));
    assert!(said(found.finding("not-checked")).contains("Cost"));
}

#[test]
fn a_pasted_table_of_depths_finds_its_own_footing() {
    let found = audit(&format!("{SITE}\n# Reported 3\nz|σ_zp|σ_zg\nm|kPa|kPa\n0.5|186.0|27.0\n1.0|140.2|36.0\n2.0|76.2|54.0"));
    assert_eq!(found.open(), ["reported-differs B5"]);
    assert_eq!((&*found.at("B5").subjects[0], found.at("B5").why()), ("F1", "swapped"));
    assert_eq!(audit(&format!("{SITE}\n# Reported 4\nItem|Cost\nPiles|12")).open(), ["not-checked A1"]);
}

#[test]
fn a_pasted_table_may_have_a_title_in_cells_and_numbered_columns() {
    let table = "# Reported 5\nFooting|F1|A\nz|σ_zp|σ_zg\nm|kPa|kPa\n1|2|3\n0.5|186.0|27.0\n1|140.2|see text";
    let found = audit(&format!("{SITE}\n{table}"));
    assert_eq!(
        (marks(&found), found.open()),
        (vec![Mark::Agrees, Mark::Agrees, Mark::Agrees, Mark::Unchecked], vec!["not-checked C6".into()])
    );
}

/// The mean is 25, the deviation 3.742, and with t = 2.015 and 1.156 the design values are 21.9 and 23.2.
fn summary(row: &str) -> Audit {
    let lab: String = [20, 22, 24, 26, 28, 30].map(|c| format!("\ns{c}|1|{c}")).concat();
    let head = "# Reported soils\nSoil|Property|Unit|Count|Min|Max|Mean|Characteristic|Design I|Design II";
    audit(&format!("# Lab\nSample|Soil|Cohesion [kPa]{lab}\n{head}\n1|Cohesion|{row}"))
}

#[test]
fn a_summary_is_compared_with_the_tests() {
    assert_eq!(marks(&summary("kPa|6|20|30|25.0|21.9|21.9|23.2")), [Mark::Agrees; 7]);
    assert_eq!(marks(&summary("MPa||0.020|||0.018")), [Mark::Agrees, Mark::Safe]);
    let bold = summary("kPa|||||25.0");
    assert_eq!((bold.open(), bold.at("H2").why()), (vec!["unconservative H2".to_owned()], "mean"));
    let short = summary("kPa|5|22|30|26.0");
    assert_eq!(short.open(), ["reported-differs D2 E2 G2"]);
    assert!(said(&short.findings[0]).contains("s20 was left out"));
}

#[test]
fn a_summary_with_no_tests_is_checked_against_itself() {
    let table = |rows: &str| audit(&format!("# Reported soils\nSoil|Property|Min|Max|Mean\n{rows}")).open();
    let sound = "1|Density|1.80|2.00|1.90\n1|Water content|18.0|22.0|20.0\n1|Particle density|||2.70";
    assert_eq!(table(&format!("{sound}\n1|Dry density|1.49|1.68|1.58\n1|Void ratio|0.607|0.812|0.707\n1|Porosity|||0.414")), [""; 0]);
    assert_eq!(table(&format!("{sound}\n1|Dry density|1.49|1.68|1.58\n1|Void ratio|0.607|0.812|0.770")), ["derived-mismatch E6"]);
    assert_eq!(table("1|Cohesion|20|30|35"), ["reported-differs E2"]);
}
