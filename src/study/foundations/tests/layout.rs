use std::f64::consts::PI;

use super::{SAND, all, worst};
use crate::calc::Status;
use crate::input::literal;
use crate::study::Study;
use crate::testing::{assert_close, examine, examined, study};

/// Sand in B1; in B2, whose ground is a metre lower, sand over soft clay.
const TWO_HOLES: &str = "
    # Boreholes
    Borehole | X [m] | Y [m] | Ground level [m] | Water depth [m]
    B1 | 0 | 0 | 101 | none
    B2 | 100 | 0 | 100 | none
    # Strata
    Borehole | Top [m] | Bottom [m] | Soil
    B1 | 0 | 30 | Sand
    B2 | 0 | 2 | Sand
    B2 | 2 | 30 | Clay
    # Soils
    Soil | Unit weight [kN/m3] | Friction angle [deg] | Undrained strength [kPa] | Modulus [MPa]
    Sand | 18 | 35 | | 40
    Clay | 17 | | 25 | 5
";

fn on_two_holes(borehole: &str, place: &str, size: &str) -> String {
    format!(
        "{TWO_HOLES}# Foundations\nFoundation|Borehole|X [m]|Y [m]|Size x [m]|Size y [m]|Base level [m]\nF|{borehole}|{place}|{size}|99
        # Loads\nFoundation|Case|Situation|N [kN]|Vx [kN]\nF|K|characteristic|700\nF|D|design|1000|30"
    )
}

#[test]
fn a_foundation_takes_the_boreholes_listed_or_all_or_the_nearest_and_the_worst_comes_first() {
    let choices = [("B1, B2", "|", "B2 B1"), ("B2;B2", "|", "B2"), ("all", "|", "B2 B1"), ("", "40|9", "B1"), ("", "50|9", "B2 B1")];
    for (borehole, place, wanted) in choices {
        let study = examined(&on_two_holes(borehole, place, "2|2"));
        let used: Vec<&str> = all(&study, "settlement", "F").iter().filter_map(|outcome| outcome.borehole.as_deref()).collect();
        assert_eq!(used.join(" "), wanted);
        for base in all(&study, "base", "F") {
            assert_close(base.value("D"), if base.borehole.as_deref() == Some("B1") { 2.0 } else { 1.0 }, 1e-12);
        }
    }
    assert_eq!(examined(&on_two_holes("", "|", "2|2")).outcome("settlement", "F").reason(), Some("design-no-borehole"));
    let misspelt = literal::site(&on_two_holes("B1, B7", "|", "2|2"));
    assert_eq!(misspelt.faults[0].message.args[0].1, "B7".into());
}

#[test]
fn soft_clay_under_sand_fails_as_a_wider_and_deeper_footing() {
    let study = examined(&on_two_holes("B2", "|", "2|3"));
    let (n, v) = (1000.0 + 1.35 * 18.0 * 3.0 * 4.0, 30.0_f64);
    let width = 3.0 - 2.0 * v / n;
    let (area, inclination) = (width * 4.0, 0.5 * (1.0 + (1.0 - v / (width * 4.0 * 25.0)).sqrt()));
    let resistance = area * ((PI + 2.0) * 25.0 * (1.0 + 0.2 * width / 4.0) * inclination + 36.0) / 1.4;
    assert_close(study.outcome("weak-layer", "F").record.utilisation().unwrap(), n / resistance, 1e-9);
    let narrow = examined(&on_two_holes("B2", "|", "1|3"));
    assert_eq!(["bearing-drained", "weak-layer"].map(|check| narrow.outcome(check, "F").status()), [Status::Pass, Status::Fail]);
    assert!(all(&crate::testing::study(&on_two_holes("B2", "|", "0.9|3")), "weak-layer", "F").is_empty());
}

fn resisted(soils: &str, footing: &str) -> Study {
    examined(&format!(
        "# Boreholes\nBorehole|Water depth [m]\nB|3\n# Strata\nBorehole|Top [m]|Bottom [m]|Soil\nB|0|2.5|Upper\nB|2.5|40|Lower
        # Soils\nSoil|Unit weight [kN/m3]|Saturated unit weight [kN/m3]|Friction angle [deg]|Cohesion [kPa]\n{soils}
        # Foundations\nFoundation|Size x [m]|Size y [m]|Depth [m]|gamma_c1|gamma_c2|Strength tested\nF|{footing}
        # Loads\nFoundation|Case|Situation|N [kN]\nF|K|characteristic|500"
    ))
}

#[test]
fn the_design_resistance_has_the_tabulated_factors_and_averages_the_soil() {
    let sand = resisted("Upper|18|20|30|2\nLower|18|20|10|2", "2|2|1|1.25|1.1|yes");
    sand.outcome("design-resistance", "F").shows(&[("M_gamma", "1.15"), ("M_q", "5.59"), ("M_c", "7.95"), ("k", "1.00")]);
    assert_close(sand.outcome("contact-pressure", "F").value("q_R"), 1.375 * (1.15 * 36.0 + 5.59 * 18.0 + 7.95 * 2.0), 2e-3);
    let clay = resisted("Upper|18|20|0|30\nLower|18|20|0|30", "2|2|1|1|1");
    clay.outcome("design-resistance", "F").shows(&[("M_gamma", "0.00"), ("M_q", "1.00"), ("M_c", "3.14"), ("q_R", "102.0")]);
    let raft = resisted("Upper|18|20|30|0\nLower|19|21|18|24", "20|30|1.5|1|1");
    let means = [("z_R", "6.000"), ("k_z", "0.600"), ("phi_II", "20.000"), ("c_II", "20.000"), ("gamma_II", "12.833")];
    raft.outcome("design-resistance", "F").shows(&means);
    assert_eq!(resisted("Upper|18|20|30\nLower|18|20|30", "2|2|1|1.25").outcome("contact-pressure", "F").reason(), Some("missing-value"));
}

/// Each slab is its name, X, Y, two sizes and depth, with its load.
fn together(slabs: &[(&str, f64)]) -> Study {
    let rows: String = slabs.iter().map(|(slab, _)| format!("{slab}\n")).collect();
    let loads: String = slabs.iter().map(|(slab, n)| format!("{0}|K|characteristic|{n}\n{0}|D|design|{n}\n", &slab[..1])).collect();
    study(&format!(
        "{SAND}# Foundations\nFoundation|X [m]|Y [m]|Size x [m]|Size y [m]|Depth [m]|Settlement limit [mm]|Differential limit|Shape\n{rows}
        # Loads\nFoundation|Case|Situation|N [kN]\n{loads}"
    ))
}

#[test]
fn two_halves_of_a_raft_settle_at_their_joint_as_the_whole_does_in_its_middle() {
    let halves = together(&[("A|-6|0|12|14|1", 25_200.0), ("B|6|0|12|14|1", 25_200.0)]);
    examine(&halves);
    let whole = together(&[("W|0|0|24|14|1", 50_400.0)]);
    let (a, b) = (halves.outcome("group-settlement", "A"), halves.outcome("group-settlement", "B"));
    assert_close(a.value("s_east"), whole.outcome("settlement", "W").value("s"), 1e-9);
    assert_close(b.value("s_west"), a.value("s_east"), 1e-9);
    assert_close(a.value("tilt_x"), (a.value("s_east") - a.value("s_west")) / 12.0, 1e-12);
    assert!(a.value("tilt_y") < 1e-12 && a.value("differential") < 1e-12 && all(&whole, "group-settlement", "W").is_empty());
}

#[test]
fn distant_foundations_settle_as_they_do_alone_and_their_difference_is_checked() {
    let study =
        together(&[("A|0|0|2|2|1||0.00001", 1500.0), ("B|300|0|2|2|1", 300.0), ("C|900|0|1||1|||strip", 200.0), ("D|||2|2|1", 9e2)]);
    let alone = |name: &str| study.outcome("settlement", name).value("s");
    for name in ["A", "B", "C"] {
        assert_close(study.outcome("group-settlement", name).value("s_centre"), alone(name), 1e-5);
    }
    let a = study.outcome("group-settlement", "A");
    assert_close(a.value("differential"), (alone("A") - alone("B")) / 300.0, 1e-5);
    assert_eq!((a.status(), a.record.rows_of("neighbours").count()), (Status::Fail, 1));
    assert!(study.has_finding("design-group-left-out"));
}

#[test]
fn a_neighbour_with_no_known_pressure_stops_the_group_and_an_overlap_is_reported() {
    let study = together(&[("A|0|0|2|2|1", 900.0), ("B|1|0|2|2|1", 900.0), ("C|9|0|2|2", 900.0)]);
    examine(&study);
    assert_eq!(study.outcome("group-settlement", "A").reason(), Some("design-group-needs"));
    assert!(study.has_finding("design-overlap"));
}

fn fails(study: &Study, name: &str) -> bool {
    study.outcomes.iter().any(|outcome| *outcome.subject == *name && outcome.status() == Status::Fail)
}

#[test]
fn the_chosen_size_passes_on_every_borehole_and_none_smaller_does() {
    let sized = examined(&on_two_holes("all", "|", "auto|auto"));
    let tenths = (sized.outcome("sizing", "F").value("size_y") * 10.0).round() as u32;
    assert!(!fails(&sized, "F") && tenths > 10);
    assert_eq!(sized.outcome("sizing", "F").record.remarks[0].key, "design-governs");
    for size in (5..=tenths).map(|size| f64::from(size) / 10.0) {
        assert_eq!(fails(&study(&on_two_holes("all", "|", &format!("{size}|{size}"))), "F"), size < f64::from(tenths) / 10.0);
    }
    let oblong = study(&on_two_holes("B1", "|", "auto|3"));
    assert_eq!((oblong.outcome("base", "F").value("size_y"), fails(&oblong, "F")), (3.0, false));
}

#[test]
fn a_size_allows_for_the_neighbours_settlement() {
    let site = |size: &str, x: f64| together(&[(&format!("A|0|0|{size}|{size}|1|14"), 1500.0), (&format!("B|{x}|0|12|12|1"), 25_000.0)]);
    let (near, far) = (site("auto", 10.0), site("auto", 500.0));
    let size = near.outcome("sizing", "A").value("size_x");
    assert!(size > far.outcome("sizing", "A").value("size_x") && !fails(&near, "A"));
    assert_eq!(worst(&site(&(size - 0.1).to_string(), 10.0), "group-settlement", "A").status(), Status::Fail);
}

#[test]
fn of_two_that_settle_unequally_only_the_one_that_settles_more_grows() {
    let site =
        |limit: &str| together(&[(&format!("A|0|0|auto|auto|1||{limit}"), 2500.0), (&format!("B|10|0|auto|auto|1||{limit}"), 600.0)]);
    let (free, limited) = (site(""), site("0.0005"));
    let sizes = |name: &str| [&free, &limited].map(|study| study.outcome("sizing", name).value("size_x"));
    assert!(sizes("A")[1] > sizes("A")[0] && sizes("B")[1] == sizes("B")[0]);
    assert!(!fails(&limited, "A") && !fails(&limited, "B"));
}

#[test]
fn the_note_says_when_no_size_passes_or_a_check_was_not_run() {
    let crowded = together(&[("A|0|0|auto|auto|1", 90_000.0), ("B|3|0|2|2|1", 100.0)]);
    examine(&crowded);
    assert_eq!(crowded.outcome("sizing", "A").reason(), Some("design-no-size"));
    assert_close(crowded.outcome("sizing", "A").value("size_x"), 4.0, 1e-12);
    let unsure = examined(&on_two_holes("B1", "|", "auto|auto").replace("F|K|characteristic|700\n", ""));
    assert_eq!(unsure.outcome("sizing", "F").reason(), Some("design-size-in-doubt"));
}
