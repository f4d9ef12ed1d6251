//! Schemes and buildings.

use crate::calc::Status;
use crate::message::Arg;
use crate::study::Study;
use crate::testing::{assert_close, examined, study};

const SCHEMES: &str =
    "# Dewatering\nDewatering|Borehole|Drawdown [m]|Permeability [m/s]|Radius [m]|Curve|Compressible base [m]|Excavation depth [m]";
const BUILDINGS: &str = "# Buildings\nBuilding|Dewatering|Distance [m]|Length [m]";

/// One soil to 40 m, with no unit weight, which these checks do not need.
fn uniform(water: &str, modulus: f64, schemes: &str, buildings: &str) -> String {
    format!(
        "# Boreholes\nBorehole|Water depth [m]\nB|{water}\n# Strata\nBorehole|Top [m]|Bottom [m]|Soil\nB|0|40|S
        # Soils\nSoil|Modulus [MPa]\nS|{modulus}\n{SCHEMES}\n{schemes}\n{BUILDINGS}\n{buildings}"
    )
}

fn statuses(study: &Study) -> [(Status, Option<&'static str>); 2] {
    [study.outcome("dewatering", "P"), study.outcome("building", "A")].map(|outcome| (outcome.status(), outcome.reason()))
}

#[test]
fn table_4_1_comes_out() {
    let published = [
        (30.0, [0.67, 2.67, 6.00, 10.67, 16.67, 24.00, 32.67]),
        (35.0, [0.57, 2.29, 5.14, 9.14, 14.29, 20.57, 28.00]),
        (40.0, [0.50, 2.00, 4.50, 8.00, 12.50, 18.00, 24.50]),
    ];
    for (modulus, millimetres) in published {
        let study = study(&uniform("5", modulus, "P|B|14|2e-5", ""));
        let rows = study.outcome("dewatering", "P").record.points("drawdowns", "H", "s");
        assert_eq!(rows.iter().map(|row| row.0).collect::<Vec<_>>(), [2.0, 4.0, 6.0, 8.0, 10.0, 12.0, 14.0]);
        assert!(rows.iter().zip(millimetres).all(|(row, s)| (1000.0 * row.1 - s).abs() < 0.005), "{rows:?}");
        assert!(study.has_finding("dewatering-rigid-below"));
    }
}

#[test]
fn the_two_stations_come_out() {
    let eight = examined(&uniform("5", 30.0, "P|B|10|2.79e-5", "Road|P|10|12"));
    eight.outcome("dewatering", "P").shows(&[("R", "158.5"), ("s", "0.0167")]);
    eight.outcome("building", "Road").shows(&[("drawdown_near", "7.5"), ("s_near", "0.009")]);
    let nine = study(&uniform("5", 25.0, "P|B|8|2e-5\nDeep|B|8|2e-5|||21\nSeen|B|16||80", ""));
    nine.outcome("dewatering", "P").shows(&[("R", "107"), ("s", "0.013")]);
    nine.outcome("dewatering", "Deep").shows(&[("s_zone", "0.013"), ("s", "0.038")]);
    assert_close(nine.outcome("dewatering", "Seen").value("k_implied"), 2.7e-6, 0.03);
}

#[test]
fn a_building_beyond_the_radius_does_not_move() {
    let study = examined(&uniform("5", 10.0, "P|B|8|2e-5|64|cubic|30", "A|P|70|20\nAcross|P|8|100"));
    let beyond = study.outcome("building", "A");
    assert_eq!((beyond.value("s_near"), beyond.value("tilt"), beyond.status()), (0.0, 0.0, Status::Pass));
    // ∛(8/64) halves the drawdown: 10·4²/2 + 10·4·21 kPa·m over 10 MPa.
    let across = study.outcome("building", "Across");
    across.shows(&[("drawdown_near", "4.000000"), ("s_near", "0.092000"), ("s_far", "0.000000"), ("tilt", "0.000920")]);
    assert_eq!(across.record.criteria.iter().map(|criterion| criterion.status()).collect::<Vec<_>>(), [Status::Fail, Status::Pass]);
}

#[test]
fn a_drawdown_past_the_boreholes_end_carries_the_last_stratum_on() {
    for water in ["35", "45"] {
        let study = examined(&uniform(water, 30.0, "P|B|12|2e-5", "A|P|0|10"));
        assert_close(study.outcome("dewatering", "P").value("s"), 0.024, 1e-12);
        assert!(study.has_finding("below-borehole"));
    }
}

#[test]
fn a_borehole_with_no_water_is_not_run() {
    for water in ["none", ""] {
        let study = examined(&uniform(water, 30.0, "P|B|8|2e-5", "A|P|5|10"));
        assert_eq!(statuses(&study), [(Status::NotRun, Some("dewatering-dry")); 2]);
    }
}

#[test]
fn with_no_radius_the_settlement_is_still_given() {
    let study = examined(&uniform("5", 30.0, "P|B|6", "A|P|5|10"));
    assert_eq!(statuses(&study), [(Status::NotRun, Some("dewatering-no-radius")); 2]);
    assert_close(study.outcome("dewatering", "P").value("s"), 0.006, 1e-12);
}

#[test]
fn a_gap_in_the_strata_is_not_bridged() {
    for strata in ["B|0|4|S\nB|6|40|S", "B|0|7|S\nB|8|40|S"] {
        let study = study(&uniform("5", 30.0, "P|B|6|2e-5", "A|P|5|10").replace("B|0|40|S", strata));
        assert_eq!(statuses(&study), [(Status::NotRun, Some("strata-not-continuous")); 2]);
    }
}

#[test]
fn a_base_above_the_lowered_water_takes_nothing_away() {
    let study = study(&uniform("5", 30.0, "P|B|6|2e-5|||8", ""));
    study.outcome("dewatering", "P").shows(&[("s_zone", "0.006000"), ("s_below", "0.000000")]);
    assert!(study.has_finding("dewatering-base-too-high"));
}

#[test]
fn the_buildings_in_the_walls_zone_are_named() {
    let study = examined(&uniform("5", 30.0, "P|B|6|2e-5||||10\nQ|B|6|2e-5", "In|P|14|10\nOut|P|14.1|10\nIn|Q|3|10"));
    let named = study.findings.iter().find(|finding| finding.rule == "wall-zone").unwrap();
    assert!(named.message.args.contains(&("buildings", Arg::List(vec!["In".into()]))));
    assert!(study.has_finding("wall-not-calculated") && study.has_finding("wall-zone-unknown"));
}

#[test]
fn a_soil_with_only_a_modulus_curve_is_read_at_its_mean_stress() {
    let soil = "Unit weight [kN/m3]\nS|20\n# Moduli\nSoil|Stress [kPa]|Modulus [MPa]\nS|100|10\nS|200|20";
    let study = examined(&uniform("5", 1.0, "P|B|8|2e-5", "A|P|5|10").replace("Modulus [MPa]\nS|1", soil));
    // At 9 m the effective stress rises from 140 to 180 kPa.
    assert_close(study.outcome("dewatering", "P").value("s"), 320.0 / 16_000.0, 1e-12);
}

#[test]
fn layered_ground_agrees_with_a_sum_over_thin_slices() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..40 {
        let mut tenths = |low: u32, high: u32| f64::from(random.u32(low..high)) / 10.0;
        let (water, h, base, x, first) = (tenths(0, 90), tenths(5, 150), tenths(240, 400), tenths(0, 600), tenths(10, 100));
        let (second, e) = (first + tenths(5, 100), [tenths(20, 500), tenths(20, 500), tenths(20, 500)]);
        let study = study(&format!(
            "# Boreholes\nBorehole|Water depth [m]\nB|{water}
            # Strata\nBorehole|Top [m]|Bottom [m]|Soil\nB|0|{first}|X\nB|{first}|{second}|Y\nB|{second}|30|Z
            # Soils\nSoil|Modulus [MPa]\nX|{}\nY|{}\nZ|{}\n{SCHEMES}\nP|B|{h}||70||{base}\n{BUILDINGS}\nA|P|{x}|15",
            e[0], e[1], e[2]
        ));
        let sliced = |x: f64| {
            let drawdown = h * (1.0 - (x / 70.0).sqrt()).max(0.0);
            let strain = |z: f64| 10.0 * (z - water).clamp(0.0, drawdown) / (1000.0 * e[usize::from(z > first) + usize::from(z > second)]);
            (0..(base * 200.0).round() as u32).map(|slice| strain((f64::from(slice) + 0.5) / 200.0) / 200.0).sum::<f64>()
        };
        assert_close(study.outcome("dewatering", "P").value("s"), sliced(0.0), 1e-6);
        assert_close(study.outcome("building", "A").value("s_near"), sliced(x), 1e-3);
        assert_close(study.outcome("building", "A").value("s_far"), sliced(x + 15.0), 1e-3);
    }
}
