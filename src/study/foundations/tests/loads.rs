use super::{SAND, all, worst};
use crate::calc::{Origin, Status};
use crate::outcome::governing;
use crate::study::Study;
use crate::testing::{assert_close, examine, examined, study};

fn footing(settings: &str, own_weight: &str, loads: &str) -> Study {
    study(&format!(
        "# Project\nSetting|Value\n{settings}\n{SAND}
        # Foundations\nFoundation|Size x [m]|Size y [m]|Depth [m]|Own weight included|Thickness [m]\nF|2.5|1.5|{own_weight}\n{loads}"
    ))
}

const LOADS: &str = "# Loads\nFoundation|Case|Action|N [kN]|Vx [kN]|My [kNm]|psi0|psi2|Action group";

fn values(study: &Study, check: &str, id: &str) -> Vec<f64> {
    let mut found: Vec<f64> = all(study, check, "F").iter().map(|outcome| (outcome.value(id) * 1e6).round() / 1e6).collect();
    found.sort_by(f64::total_cmp);
    found
}

#[test]
fn gives_bond_and_harriss_example_10_1() {
    let study = footing("Design approach|DA1", "0.5|no|0.5", &format!("{LOADS}\nF|G|permanent|800\nF|Q|variable|450"));
    examine(&study);
    study.outcome("base", "F").shows(&[("W_added", "46.9")]);
    for (approach, utilisation) in [("DA1-1", 0.54), ("DA1-2", 0.97)] {
        let outcome = governing(all(&study, "bearing-drained", "F").into_iter().filter(|each| each.approach == Some(approach))).unwrap();
        assert!((outcome.record.utilisation().unwrap() - utilisation).abs() < 0.005, "{approach}");
    }
    let g = 846.875;
    assert_eq!(values(&study, "bearing-drained", "N"), [g, g, 1143.28125, g + 585.0, g + 675.0, 1818.28125]);
    assert!(worst(&study, "bearing-drained", "F").record.origins.iter().any(|origin| {
        matches!(origin, Origin::Step(record, _) if std::sync::Arc::ptr_eq(record, &study.outcome("combinations", "F").record))
    }));
}

#[test]
fn each_variable_action_leads_and_a_favourable_one_is_left_out() {
    let loads = format!("{LOADS}\nF|G|permanent|1000\nF|Q|variable|200|||0.5|0.25\nF|W|variable|-100|40||0.6|0\nF|E|seismic|30|90");
    let study = footing("Ground acceleration [m/s2]|1\nSoil factor|1", "1|yes", &loads);
    examine(&study);
    assert_eq!(values(&study, "contact-pressure", "N"), [900.0, 1000.0, 1000.0, 1140.0, 1200.0]);
    let design = [850.0, 1000.0, 1000.0, 1200.0, 1210.0, 1300.0, 1350.0, 1350.0, 1560.0, 1650.0];
    assert_eq!(values(&study, "bearing-drained", "N"), design);
    assert_eq!(values(&study, "seismic-bearing", "N"), [970.0, 1020.0, 1030.0, 1080.0]);
    assert_close(worst(&study, "sliding", "F").record.utilisation().unwrap(), 60.0 * 1.1 / (850.0 * 35_f64.to_radians().tan()), 1e-9);
}

#[test]
fn actions_of_one_group_never_meet_and_a_thrust_is_unfavourable_while_the_weight_is_not() {
    let loads = format!("{LOADS}\nF|G|permanent|500\nF|Earth|permanent|0|100\nF|W1|variable|0|20||||wind\nF|W2|variable|0|30||||wind");
    let study = footing("", "1|yes", &loads);
    assert_eq!(values(&study, "contact-pressure", "V_x"), [100.0, 120.0, 130.0]);
    worst(&study, "sliding", "F").shows(&[("V", "180.000"), ("N", "500.000")]);
}

#[test]
fn the_footing_and_its_backfill_are_added_and_the_shear_acts_on_its_top() {
    let loads = format!("{LOADS}\nF|G|permanent|500|20|-30");
    let with_thickness = footing("", "2|no|0.6", &loads);
    assert_close(worst(&with_thickness, "contact-pressure", "F").value("N"), 500.0 + 3.75 * (0.6 * 25.0 + 1.4 * 18.0), 1e-12);
    assert_close(worst(&with_thickness, "contact-pressure", "F").value("M_y"), -42.0, 1e-12);
    let without = footing("", "2|no", &loads);
    examine(&without);
    assert_close(worst(&without, "contact-pressure", "F").value("N"), 500.0 + 3.75 * 2.0 * 20.0, 1e-12);
    assert!(without.has_finding("design-no-lever"));
}

fn reactions(sign: f64, cases: &str) -> String {
    let rows = [("G", 800.0, 10.0, 25.0), ("Q", 300.0, -25.0, 15.0), ("ULS", 1500.0, 5.0, 5.0), ("Mode", 1e6, 0.0, 0.0)];
    let rows = rows.map(|(case, z, x, m)| format!("F|{case}|{}|{}|{}", sign * x, sign * z, sign * m)).join("\n");
    format!("# Reactions\nJoint|Case|FX [kN]|FZ [kN]|MY [kNm]\n{rows}\n# Load cases\nCase|Action|Situation\n{cases}")
}

const DESCRIBED: &str = "G|permanent\nQ|variable\nULS||design\nMode|ignored";

#[test]
fn reactions_of_either_sign_give_what_the_same_loads_give() {
    let typed = "# Loads\nFoundation|Case|Action|Situation|N [kN]|Vx [kN]|My [kNm]
        F|G|permanent||800|10|25\nF|Q|variable||300|-25|15\nF|ULS||design|1500|5|5";
    let wanted = footing("", "1|no|0.5", typed);
    for (sign, word) in [(1.0, "positive"), (-1.0, "negative")] {
        let study = footing(&format!("Compression in reactions|{word}"), "1|no|0.5", &reactions(sign, DESCRIBED));
        examine(&study);
        for (check, id) in [("contact-pressure", "q_max"), ("bearing-drained", "R_d"), ("bearing-drained", "N"), ("sliding", "V")] {
            assert_eq!(values(&study, check, id), values(&wanted, check, id));
        }
    }
    assert!(footing("Compression in reactions|positive", "1|no|0.5", &reactions(-1.0, DESCRIBED)).has_finding("design-permanent-lifts"));
}

#[test]
fn what_is_not_stated_is_never_guessed() {
    let (signed, many) = ("Compression in reactions|positive", (0..14).map(|n| format!("F|Q{n}|variable|1\n")).collect::<String>());
    let unclear = [
        ("", "1|no", reactions(1.0, DESCRIBED), "design-sign-not-stated"),
        (signed, "1", reactions(1.0, DESCRIBED), "design-own-weight-not-stated"),
        ("", "1", format!("{LOADS}\nF|G|permanent|800"), "design-own-weight-not-stated"),
        (signed, "1|no", reactions(1.0, "G|permanent\nULS|permanent\nMode|ignored"), "design-case-undescribed"),
        (signed, "1|no", reactions(1.0, "G|permanent\nQ|variable\nULS|variable|design\nMode|ignored"), "design-action-and-situation"),
        ("", "1|no", format!("{LOADS}\nF|Q|variable|800"), "design-no-permanent"),
        ("", "1|no", format!("{LOADS}\nF|G|permanent|800\n{many}"), "design-too-many-combinations"),
    ];
    for (settings, own_weight, loads, reason) in unclear {
        let study = footing(settings, own_weight, &loads);
        examine(&study);
        for check in ["contact-pressure", "bearing-drained", "settlement"] {
            assert!(all(&study, check, "F").iter().all(|outcome| outcome.status() == Status::NotRun), "{reason}");
            assert_eq!(study.outcome(check, "F").reason(), Some(reason));
        }
    }
}

#[test]
fn a_joint_with_no_foundation_and_a_case_with_no_reaction_are_reported() {
    let study = examined(&format!(
        "# Project\nSetting|Value\nCompression in reactions|positive\n{SAND}
        # Foundations\nFoundation|Joint|Size x [m]|Size y [m]|Depth [m]|Own weight included\nF|7|2|2|1|yes\nH|9|2|2|1|yes
        # Reactions\nJoint|Case|FZ [kN]\n7|G|500\n8|G|600\n# Load cases\nCase|Action\nG|permanent\nQ|variable"
    ));
    assert_eq!(values(&study, "contact-pressure", "N"), [500.0]);
    assert_eq!(study.outcome("combinations", "8").reason(), Some("design-joint-unclaimed"));
    assert_eq!(study.outcome("contact-pressure", "H").reason(), Some("missing-row"));
    assert!(study.has_finding("design-case-lacking"));
}

#[test]
fn the_combinations_reach_the_extremes_of_expression_6_10() {
    let mut random = fastrand::Rng::with_seed(610);
    for _ in 0..12 {
        let actions: Vec<(f64, f64)> = (0..random.usize(1..4)).map(|_| (200.0 * random.f64() - 100.0, random.f64())).collect();
        let rows: String = actions.iter().enumerate().map(|(i, (n, psi))| format!("F|Q{i}|variable|{n}|||{psi}\n")).collect();
        let found = values(&footing("", "1|yes", &format!("{LOADS}\nF|G|permanent|1000\n{rows}")), "bearing-drained", "N");
        let extreme = |sign: f64| {
            let adverse = || actions.iter().map(|(n, psi)| ((sign * n).max(0.0), psi));
            1.5 * (adverse().map(|(n, psi)| n * psi).sum::<f64>() + adverse().map(|(n, psi)| n * (1.0 - psi)).fold(0.0, f64::max))
        };
        assert_close(found[0], 1000.0 - extreme(-1.0), 1e-8);
        assert_close(found[found.len() - 1], 1350.0 + extreme(1.0), 1e-8);
    }
}
