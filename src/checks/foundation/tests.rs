use crate::calc::Status;
use crate::study::Study;
use crate::testing::{assert_close, examine, examined, study};

const KOZLODUY: &str = "
    # Project
    Setting | Value
    Ground acceleration [m/s2] | 1.4715
    Soil factor | 1.2
    SETTINGS
    # Boreholes
    Borehole | Water depth [m]
    BH1 | 7.9
    # Strata
    Borehole | Top [m] | Bottom [m] | Soil
    BH1 | 0 | 3.85 | 1
    BH1 | 3.85 | 6 | 2
    BH1 | 6 | 7.3 | 3
    BH1 | 7.3 | 32.3 | 4
    # Soils
    Soil | Unit weight [kN/m3] | Saturated unit weight [kN/m3] | Friction angle [deg] | Cohesion [kPa] | Modulus [MPa] | Seismic class
    1 | 18.4
    2 | 16.4 | 19.4 | 22.5 | 25 | 16 | loose saturated sand
    3 | 18.8 | | | | 26
    4 | 20 | 20 | | | 19.1
    # Cushions
    Cushion | Thickness [m] | Overhang [m] | Unit weight [kN/m3]
    C1 | 2 | 2 | 16.4
    # Foundations
    Foundation | Borehole | Size x [m] | Size y [m] | Depth [m] | Cushion | Allowable pressure [kPa] | Seismic soil density [Mg/m3] | Loads at
    A | BH1 | 40.6 | 16.3 | 1.85 | C1 | 100 | 1.84 | cushion base
    # Loads
    Foundation | Case | Situation | N [kN] | Vx [kN] | My [kNm]
    A | SLS | characteristic | 80166
    A | ULS | design | 113875
    A | EQ | seismic | 98092 | 3234 | 56486";

#[test]
fn gives_milev_and_ivanovs_tables() {
    let study = examined(&KOZLODUY.replace("SETTINGS", "Stress distribution | Milev-Ivanov\nBuoyancy in settlement | no"));
    study.outcome("contact-pressure", "A").shows(&[("B_x", "43.96"), ("B_y", "19.66"), ("q_av", "92.78"), ("q_max", "92.78")]);
    let bearing = study.outcome("bearing-drained", "A");
    bearing.shows(&[("N_q", "8.23"), ("N_c", "17.45"), ("N_gamma", "5.99"), ("s_q", "1.17"), ("s_c", "1.19"), ("s_gamma", "0.87")]);
    bearing.shows(&[("m_x", "1.31"), ("m_y", "1.69"), ("q", "71"), ("R_d", "1038737"), ("q_Rd", "1202"), ("q_Ed", "132")]);
    let seismic = study.outcome("seismic-bearing", "A");
    seismic.shows(&[("N_max_x", "916089"), ("N_bar_x", "0.161"), ("V_bar_x", "0.0053"), ("M_bar_x", "0.0021"), ("f_x", "-0.885")]);
    study.outcome("settlement", "A").shows(&[("s", "0.043")]);
    assert_eq!(study.outcome("settlement", "A").record.rows_of("sublayers").count(), 12);
    assert!(["stress-as-published", "buoyancy-ignored", "liquefaction-not-checked"].iter().all(|rule| study.has_finding(rule)));
}

#[test]
fn kozloduy_fails_on_settlement_once_both_slips_are_mended() {
    let study = study(&KOZLODUY.replace("SETTINGS", ""));
    study.outcome("settlement", "A").shows(&[("s", "0.054")]);
    assert_eq!(study.outcome("settlement", "A").status(), Status::Fail);
}

/// One footing F on uniform ground, under the same load as a characteristic, a design and a seismic case.
#[derive(Clone)]
struct Pad {
    water: &'static str,
    /// Friction angle, cohesion, undrained strength and seismic class.
    soil: String,
    /// Shape, both sizes and depth.
    footing: String,
    /// N, Vx, Vy, Mx and My.
    load: [f64; 5],
    approach: &'static str,
}

fn pad(soil: &str, footing: &str, load: [f64; 5]) -> Pad {
    Pad { water: "none", soil: soil.into(), footing: footing.into(), load, approach: "DA1-1" }
}

impl Pad {
    fn run(&self) -> Study {
        let Self { water, soil, footing, approach, .. } = self;
        let load = self.load.map(|value| value.to_string()).join("|");
        study(&format!(
            "# Project\nSetting|Value\nDesign approach|{approach}\nGround acceleration [m/s2]|1\nSoil factor|1
            # Boreholes\nBorehole|Water depth [m]\nB|{water}
            # Strata\nBorehole|Top [m]|Bottom [m]|Soil\nB|0|30|S
            # Soils\nSoil|Unit weight [kN/m3]|Modulus [MPa]|Friction angle [deg]|Cohesion [kPa]|Undrained strength [kPa]|Seismic class
            S|18|20|{soil}
            # Foundations\nFoundation|Borehole|Shape|Size x [m]|Size y [m]|Depth [m]\nF|B|{footing}
            # Loads\nFoundation|Case|Situation|N [kN]|Vx [kN]|Vy [kN]|Mx [kNm]|My [kNm]
            F|K|characteristic|{load}\nF|D|design|{load}\nF|E|seismic|{load}"
        ))
    }
}

#[test]
fn a_strip_on_the_surface_of_clay_carries_prandtls_load() {
    let study = pad("||50|clay", "strip|2||0", [300.0, 0.0, 0.0, 0.0, 0.0]).run();
    examine(&study);
    assert_close(study.outcome("bearing-undrained", "F").value("R_d"), (2.0 + std::f64::consts::PI) * 50.0 * 2.0, 1e-12);
    assert!(study.outcomes.iter().all(|outcome| outcome.check.id != "bearing-drained"));
}

#[test]
fn a_long_rectangle_settles_as_a_strip() {
    let strip = pad("30|||", "strip|2||1", [400.0, 0.0, 0.0, 0.0, 0.0]).run();
    let long = pad("30|||", "rectangle|2|500|1", [400.0 * 500.0, 0.0, 0.0, 0.0, 0.0]).run();
    assert_close(long.outcome("settlement", "F").value("s"), strip.outcome("settlement", "F").value("s"), 1e-4);
}

#[test]
fn lift_off_about_one_axis_gives_the_triangle() {
    let study = pad("30|||", "rectangle|3|2|1", [600.0, 0.0, 0.0, 0.0, 450.0]).run();
    let contact = study.outcome("contact-pressure", "F");
    assert_close(contact.value("q_max"), 2.0 * 600.0 / (3.0 * (1.5 - 0.75) * 2.0), 1e-12);
    assert_eq!((contact.value("q_min"), contact.status()), (0.0, Status::Fail));
}

#[test]
fn water_lifts_the_base_and_sliding_takes_the_lower_resistance() {
    let study = Pad { water: "0.5", approach: "DA2", ..pad("30||20|clay", "rectangle|2|2|2", [500.0, 30.0, 40.0, 0.0, 0.0]) }.run();
    examine(&study);
    assert_close(study.outcome("bearing-drained", "F").value("N"), 500.0 - 15.0 * 4.0, 1e-12);
    assert_close(study.outcome("bearing-drained", "F").value("q"), 36.0 - 15.0, 1e-12);
    assert_close(study.outcome("bearing-undrained", "F").value("N"), 500.0, 1e-12);
    assert_close(study.outcome("sliding", "F").record.utilisation().unwrap(), 50.0 / (4.0 * 20.0 / 1.1), 1e-12);
}

#[test]
fn hopeless_loads_fail_with_no_utilisation() {
    let hopeless = [([-10.0, 5.0, 0.0, 0.0, 0.0], "no-compression"), ([100.0, 5.0, 0.0, 0.0, 150.0], "load-outside-base")];
    for (load, reason) in hopeless {
        let study = pad("30||40|clay", "rectangle|2|2|1", load).run();
        examine(&study);
        for check in ["contact-pressure", "bearing-drained", "bearing-undrained", "sliding", "seismic-bearing"] {
            let outcome = study.outcome(check, "F");
            assert_eq!((outcome.status(), outcome.record.utilisation(), outcome.reason()), (Status::Fail, None, Some(reason)), "{check}");
        }
    }
}

#[test]
fn a_soil_with_no_strength_is_reported_and_the_rest_still_runs() {
    let study = pad("|||", "rectangle|2|2|1", [400.0, 10.0, 0.0, 0.0, 0.0]).run();
    let statuses = ["bearing-drained", "sliding", "seismic-bearing", "settlement"].map(|check| study.outcome(check, "F").status());
    assert_eq!(statuses, [Status::NotRun, Status::NotRun, Status::NotRun, Status::Pass]);
}

#[test]
fn turning_or_mirroring_a_footing_changes_nothing_and_more_shear_never_helps() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut between = |low: f64, high: f64| low + (high - low) * random.f64();
    for round in 0..40 {
        let soil = format!("{}|{}|{}|{}", between(18.0, 38.0), between(0.0, 30.0), between(60.0, 150.0), ["clay", "dense sand"][round % 2]);
        let (x, y, n) = (between(2.0, 5.0), between(2.0, 5.0), between(500.0, 900.0));
        let [v_x, v_y, m_x, m_y] = [0.1, 0.1, 0.3, 0.3].map(|share| between(-share, share) * n);
        let run = |footing: String, load| Pad { water: "1.2", ..pad(&soil, &footing, load) }.run();
        let plain = run(format!("|{x}|{y}|1.5"), [n, v_x, v_y, m_x, m_y]);
        let turned = run(format!("|{y}|{x}|1.5"), [n, -v_y, v_x, -m_y, m_x]);
        let pushed = run(format!("|{x}|{y}|1.5"), [n, 1.2 * v_x, 1.2 * v_y, m_x, m_y]);
        for check in ["contact-pressure", "bearing-drained", "bearing-undrained", "sliding", "seismic-bearing", "settlement"] {
            let [plain, turned, pushed] =
                [&plain, &turned, &pushed].map(|study| study.outcome(check, "F").record.utilisation().unwrap_or(1e9));
            assert_close(turned, plain, 1e-9);
            assert!(pushed >= plain, "{check}");
        }
    }
}
