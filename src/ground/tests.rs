use crate::calc::Status;
use crate::input::literal;
use crate::study::Study;
use crate::testing::{assert_close, examined, study};

#[test]
fn index_properties_follow_from_a_sample_given_in_two_rows() {
    let study = examined(
        "# Lab
        Sample | Soil | Density [Mg/m3] | Particle density [Mg/m3] | Water content [%] | Liquid limit [%] | Plastic limit [%]
        S1 | A | 1.8 | 2.7 | 20
        S1 | A | | | | 35 | 15",
    );
    let soil = study.outcome("soil", "A");
    soil.shows(&[
        ("rho_d", "1.5000"),
        ("e", "0.8000"),
        ("n", "0.4444"),
        ("S_r", "0.6750"),
        ("gamma_sat", "19.075"),
        ("I_L.mean", "0.2500"),
    ]);
}

#[test]
fn strengths_are_cautious_means_and_an_excluded_sample_is_left_out() {
    let study = examined(
        "# Lab
        Sample | Soil | Exclude | Cohesion [kPa] | Friction angle [deg] | Undrained strength [kPa]
        1 | A | | 10 | 30 | 50
        2 | A | | 12 | 30 | 40
        3 | A | | 14 | 30
        4 | A | disturbed | 2 | 10 | 5",
    );
    // Student's t for two degrees of freedom is 2.920 at 95% and 1.386 at 85%.
    let soil = study.outcome("soil", "A");
    soil.shows(&[("c.count", "3"), ("c", "8.63"), ("c.gost_85", "10.40"), ("phi", "30.000"), ("c_u", "40")]);
}

#[test]
fn different_tests_are_never_pooled() {
    let lab = "# Lab\nSample|Soil|Test|Modulus [MPa]\n1|A|plate|20\n2|A|plate|24\n3|A|SPT|8\n# Soils\nSoil|Use tests\nA|";
    let undecided = examined(lab);
    assert!(undecided.has_finding("tests-not-chosen") && undecided.outcome("soil", "A").record.value("E").is_none());
    study(&format!("{lab}Plate")).outcome("soil", "A").shows(&[("E", "22000")]);
}

#[test]
fn the_proctor_peak_is_the_vertex_of_its_parabola() {
    let points = |contents: &[f64]| {
        let row = |w: &f64| format!("P|A|{w}|{}\n", 1.7 - 0.004 * (w - 16.3_f64).powi(2));
        examined(&format!(
            "# Soils\nSoil\nA\n# Proctor\nSample|Soil|Water content [%]|Dry density [Mg/m3]\n{}",
            contents.iter().map(row).collect::<String>()
        ))
    };
    points(&[19.0, 12.0, 14.5, 17.0]).outcome("soil", "A").shows(&[("w_opt", "0.163000"), ("rho_dmax", "1.700000")]);
    assert!(points(&[10.0, 12.0, 14.0]).has_finding("proctor-peak-at-end"));
}

const SITE: &str = "
    # Boreholes
    Borehole | Water depth [m]
    B | 1
    # Strata
    Borehole | Top [m] | Bottom [m] | Soil
    B | 0 | 2 | A
    B | 2 | 4 | C
    # Soils
    Soil | Unit weight [kN/m3] | Saturated unit weight [kN/m3] | Friction angle [deg]
    A | 17 | 19 | 25
    C | | 21 | 32
    # Moduli
    Soil | Stress [kPa] | Modulus [MPa]
    C | 200 | 30
    C | 100 | 20
    A | 100 | 10
    # Foundations
    Foundation | Borehole | Size x [m] | Size y [m] | Depth [m]
    F | B | 2 | 2 | 2
    # Loads
    Foundation | Case | Situation | N [kN]
    F | K | characteristic | 1200
    F | D | design | 1600";

#[test]
fn a_base_on_a_boundary_bears_on_the_stratum_below_and_the_last_stratum_is_carried_on() {
    let study = examined(SITE);
    study.outcome("bearing-drained", "F").shows(&[("phi", "32"), ("q", "26.000"), ("gamma", "11.000")]);
    let record = &study.outcome("settlement", "F").record;
    for (z, sigma_g) in record.points("sublayers", "z", "sigma_g") {
        assert_close(sigma_g, 26.0 + 11.0 * z, 1e-12);
    }
    for (stress, modulus) in record.points("sublayers", "sigma_mean", "E") {
        assert_close(modulus, 20_000.0 + 100.0 * (stress - 100.0).clamp(0.0, 100.0), 1e-12);
    }
    assert!(study.has_finding("below-borehole"));
}

#[test]
fn a_gap_in_the_strata_stops_what_reaches_it() {
    let study = study(&SITE.replace("B | 2 | 4", "B | 2.5 | 4").replace("2 | 2 | 2", "2 | 2 | 1"));
    assert_eq!(study.outcome("settlement", "F").reason(), Some("strata-not-continuous"));
    assert_ne!(study.outcome("bearing-drained", "F").status(), Status::NotRun);
}

#[test]
fn a_bad_cell_stops_only_what_rests_on_it() {
    let study = Study::new(literal::site(&SITE.replace("C | 200 | 30", "C | 200 | stiff")));
    assert_eq!(study.site.faults[0].cells[0].to_string(), "Moduli!C2");
    assert_eq!(study.outcome("settlement", "F").reason(), Some("rests-on-bad-cell"));
    assert_eq!(study.outcome("bearing-drained", "F").status(), Status::Pass);
}

#[test]
fn a_sample_that_belongs_to_no_soil_is_reported() {
    let study = examined(&format!("{SITE}\n# Lab\nSample|Borehole|Depth [m]|Cohesion [kPa]\nS1|B|1|30\nS2|B||2"));
    let finding = study.findings.iter().find(|finding| finding.rule == "samples-unplaced").unwrap();
    assert_eq!(finding.cells.iter().map(ToString::to_string).collect::<Vec<_>>(), ["Lab!A3"]);
}
