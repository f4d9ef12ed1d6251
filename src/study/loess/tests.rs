use crate::calc::Status;
use crate::outcome::Outcome;
use crate::study::Study;
use crate::testing::{assert_close, examined, study};

/// Bolshakov's loess loam, 14 m thick on clay. Its saturated unit weight is 9.81·(2.68 + e)/(1 + e) with e = 2.68·1.16/1.68 − 1.
const LOAM: &str = "
    # Boreholes
    Borehole | Water depth [m] | Site type
    BH1 | none
    # Strata
    Borehole | Top [m] | Bottom [m] | Soil
    BH1 | 0 | 14 | Loess
    BH1 | 14 | 40 | Clay
    # Soils
    Soil | Density [Mg/m3] | Particle density [Mg/m3] | Water content [%] | Liquid limit [%] | Plastic limit [%] \
    | Saturated water content [%] | Cohesion [kPa] | Friction angle [deg] | Modulus [MPa] | Unit weight [kN/m3] | Soaked cohesion [kPa] \
    | Soaked friction angle [deg] | Soaked modulus [MPa] | Initial collapse pressure [kPa] | Collapse strain [%] | Collapsible \
    | Maximum dry density [Mg/m3] | Optimum water content [%]
    Loess | 1.68 | 2.68 | 16 | 28 | 16 | 32 | 25 | 23 | 14 | | 15 | 19 | 5.2 | 80 | 2 | | 1.7 | 20
    Clay | | | | | | | 45 | 21 | 28 | 19.5
";
const GAMMA_SAT: f64 = 9.81 * (1.0 + 1.68 / 1.16 * (1.0 - 1.0 / 2.68));
const PAD: &str = "
    # Foundations
    Foundation | Borehole | Size x [m] | Size y [m] | Depth [m] | Sublayer [m] | Wetting | Cushion
    F | BH1 | 2 | 2 | 1.5 | 0.5 | full |
    # Loads
    Foundation | Case | Situation | N [kN] | Vx [kN] | My [kNm]
    F | light | characteristic | 300
    F | SLS | characteristic | 600 | 0 | 0
    F | ULS | design | 1500 | 40
";
const PILE: &str = "
    # Piles
    Pile | Borehole | Diameter [m] | Head depth [m] | Length [m] | Design load [kN] | Tested resistance [kN]
    P | BH1 | 0.8 | 1.5 | 26 | 300 |
";
const CUSHION: &str = "
    # Cushions
    Cushion | Thickness [m] | Unit weight [kN/m3] | Cement [%] | Required strength [kPa] | Overhang [m]
    C | 2 | 18 | 10 | 1000 |
    # Mixes
    Specimen | Cement [%] | Age [d] | Strength [kPa]
    a | 8 | 28 | 726.9
    b | 8 | 28 | 853.72
    early | 8 | 7 | 300
    c | 12 | 28 | 1048.35
";

/// The parts joined, with each edit made. An edit that finds nothing is a fault in the test.
fn site(parts: &[&str], edits: &[(&str, &str)]) -> String {
    edits.iter().fold(parts.concat(), |text, (old, new)| {
        assert!(text.contains(old), "no {old}");
        text.replace(old, new)
    })
}

fn column(outcome: &Outcome, table: &str, id: &str) -> Vec<f64> {
    outcome.record.points(table, id, id).into_iter().map(|point| point.0).collect()
}

fn soaked<'a>(study: &'a Study, check: &str) -> Option<&'a Outcome> {
    study.outcomes.iter().find(|outcome| outcome.check.id == check && outcome.soaked)
}

/// The loam with its collapse taken from these rows of Oedometer.
fn tested(header: &str, rows: &str) -> String {
    site(&[LOAM, "# Oedometer\nSample | Borehole | Depth [m] | Pressure [kPa] | ", header, "\n", rows], &[("| 80 | 2 |", "| | |")])
}
const TWO_CURVES: &str = "Strain [%] | Soaked strain [%]";
const THIN: [(&str, &str); 2] = [("0 | 14 | Loess", "0 | 4 | Loess"), ("14 | 40", "4 | 40")];
const CUSHIONED: (&str, &str) = ("| full |", "| full | C");

#[test]
fn the_curves_are_bolshakovs_tables_less_their_misprints() {
    let study = examined(LOAM);
    let outcome = study.outcome("moisture", "Loess");
    let printed = [
        ("c_curve", 0.005, vec![(2, 40.0), (4, 34.33), (7, 27.08), (10, 21.33), (16, 14.33)]),
        ("phi_curve", 0.5, vec![(0, 33.0), (5, 26.0), (10, 21.5), (16, 18.0)]),
        ("E_curve", 5.0, vec![(3, 18_080.0), (6, 15_770.0), (13, 8750.0), (16, 5040.0)]),
        ("c", 1e-9, vec![(0, 25.0), (8, 25.0), (16, 15.0)]),
        ("E", 1e-6, vec![(0, 14_000.0), (16, 5200.0)]),
    ];
    for (id, slack, figures) in printed {
        let values = column(outcome, "curve", id);
        assert_eq!(values.len(), 17);
        figures.iter().for_each(|&(row, figure)| assert!((values[row] - figure).abs() <= slack, "{id} in row {row} is {}", values[row]));
    }
    assert_close(column(outcome, "moduli", "eps_moduli")[1], 0.8 * 200.0 * (1.0 / 5200.0 - 1.0 / 14_000.0), 1e-9);
}

#[test]
fn only_ground_loaded_past_p_sl_and_above_the_water_collapses() {
    // σ reaches 80 kPa at 4.27 m, so the first sublayer that counts starts at 4.5 m.
    let dry = study(LOAM);
    dry.outcome("self-weight-collapse", "BH1").shows(&[("H_sl", "14.00"), ("s_sl", "0.1900"), ("site_type", "2")]);
    let wet = examined(&site(&[LOAM], &[("BH1 | none", "BH1 | 6.1")]));
    wet.outcome("self-weight-collapse", "BH1").shows(&[("H_sl", "6.10"), ("s_sl", "0.0300"), ("site_type", "1")]);
    let stated = study(&site(&[LOAM], &[("BH1 | none", "BH1 | 6.1 | 2")]));
    stated.outcome("self-weight-collapse", "BH1").shows(&[("site_type_calculated", "1"), ("site_type", "2")]);
    let thick = study(&site(&[LOAM], &[("0 | 14 | Loess", "0 | 18 | Loess"), ("14 | 40", "18 | 40"), ("none", "none | 1")]));
    thick.outcome("self-weight-collapse", "BH1").shows(&[("k_sl", "1.150"), ("s_sl", "0.3105"), ("site_type", "2")]);
    assert!(thick.has_finding("loess-type-understated"));
}

#[test]
fn p_sl_is_where_the_mean_curve_reaches_one_percent() {
    // B gives 1.6% at 200 kPa, between its steps. The mean is 0.6% at 100 kPa and 1.4% at 200 kPa.
    let rows = "A | BH1 | 2 | 100 | 1 | 1.4\n | | | 200 | 2 | 3.2\n | | | 50 | 1.8 | 3.1\nB | BH1 | 5 | 100 | 1 | 1.8\n | | | 250 | 2 | 4";
    let study = examined(&tested(TWO_CURVES, rows));
    study.outcome("soil", "Loess").shows(&[("p_sl", "150.000")]);
    assert_close(column(study.outcome("oedometer", "Loess"), "curve", "E")[0], 0.8 * 100.0 / 0.01, 1e-9);
    assert!(study.has_finding("loess-beyond-tests"));
    assert_close(*column(study.outcome("self-weight-collapse", "BH1"), "sublayers", "eps_sl").last().unwrap(), 0.02, 1e-9);
}

#[test]
fn the_collapse_strain_does_not_fall_where_the_worst_specimen_ends() {
    // A ends at 200 kPa with 4%. B goes on to 400 kPa with 1.6%.
    let study = examined(&tested("Collapse strain [%]", "A | BH1 | 2 | 200 | 4\nB | BH1 | 5 | 200 | 1\n | | | 400 | 1.6"));
    let strains = column(study.outcome("oedometer", "Loess"), "curve", "eps_sl");
    assert_close(strains[0], 0.025, 1e-12);
    assert_close(strains[1], 0.028, 1e-12);
}

#[test]
fn void_ratios_give_strains_from_the_reading_at_no_pressure() {
    let study = examined(&tested("Void ratio | Soaked strain [%]", " | BH1 | 2 | 0 | 1\n | | | 100 | 0.98 | 3"));
    study.outcome("soil", "Loess").shows(&[("p_sl", "50.000")]);
}

#[test]
fn too_little_data_is_not_run_and_never_absent() {
    let never = tested(TWO_CURVES, "A | BH1 | 2 | 300 | 1 | 1.9");
    let cases = [
        (never.clone(), "loess-never-collapses"),
        (tested(TWO_CURVES, "A | BH1 | 2 | 300 | 1"), "loess-no-pressure"),
        (site(&[LOAM], &[("| 15 | 19 | 5.2 | 80 | 2 | ", "| | | | | | yes")]), "loess-no-pressure"),
        (site(&[LOAM], &[("| 80 | 2 |", "| 80 | |")]), "loess-no-strain"),
    ];
    for (ground, reason) in cases {
        let study = study(&[&ground, PAD, PILE].join("\n"));
        for (check, subject) in [("self-weight-collapse", "BH1"), ("collapse", "F"), ("pile", "P")] {
            assert_eq!((study.outcome(check, subject).status(), study.outcome(check, subject).reason()), (Status::NotRun, Some(reason)));
        }
    }
    let denied = study(&site(&[&never], &[("| | 1.7", "| no | 1.7")]));
    assert!(denied.outcomes.iter().all(|outcome| outcome.check.id != "self-weight-collapse"));
    let unlogged = study(&site(&[LOAM, PILE], &[("14 | Loess", "14 | Clay"), ("none", "none | 2")]));
    assert_eq!(unlogged.outcome("pile", "P").reason(), Some("loess-none-logged"));
    let lost = study(&tested(TWO_CURVES, "X | | | 300 | 1 | 4"));
    assert_eq!(lost.outcome("oedometer", "X").reason(), Some("oedometer-no-soil"));
}

#[test]
fn with_no_soaked_tests_the_curve_stands_in_until_it_reaches_zero() {
    let unsoaked = ("| 15 | 19 | 5.2 |", "| | | |");
    let study = examined(&site(&[LOAM, PAD], &[unsoaked]));
    assert!(study.has_finding("moisture-from-curve"));
    soaked(&study, "bearing-drained").unwrap().shows(&[("c", "14.33"), ("phi", "18.09")]);
    // With I_p = 4%, g_c(w_sat) = 1 − 4·0.32.
    let lean = examined(&site(&[LOAM, PAD, PILE], &[unsoaked, ("16 | 28 | 16", "16 | 20 | 16")]));
    assert_eq!(soaked(&lean, "bearing-drained").unwrap().reason(), Some("moisture-no-soaked-value"));
    assert_eq!(lean.outcome("pile", "P").status(), Status::NotRun);
}

#[test]
fn a_soil_wetter_than_w_sat_gains_no_strength() {
    let study = examined(&site(&[LOAM, PAD, PILE], &[("2.68 | 16 |", "2.68 | 35 |")]));
    assert!(study.has_finding("moisture-saturated"));
    assert_eq!(column(study.outcome("moisture", "Loess"), "curve", "c"), [15.0; 17]);
    assert_eq!(study.outcome("wetting", "F").record.remarks[0].key, "wetting-saturated");
    assert_close(study.outcome("pile", "P").value("P_n_partial"), study.outcome("pile", "P").value("P_n_soaked"), 1e-12);
}

#[test]
fn the_soaked_repeat_is_the_natural_check_on_the_soaked_strength() {
    let weak = study(&site(&[LOAM, PAD], &[("32 | 25 | 23", "32 | 15 | 19")]));
    let wetted = study(&site(&[LOAM, PAD], &[]));
    for check in ["bearing-drained", "sliding"] {
        assert_eq!(soaked(&wetted, check).unwrap().record.utilisation(), weak.outcome(check, "F").record.utilisation());
    }
    assert!(soaked(&study(&site(&[LOAM, PAD], &[("full", "none")])), "bearing-drained").is_none());
    let buried = study(&site(&[LOAM, PAD], &[("BH1 | 0 | 14", "BH1 | 0 | 2.5 | Clay\nBH1 | 2.5 | 14")]));
    assert!(soaked(&buried, "bearing-drained").is_none());
    soaked(&buried, "weak-layer").unwrap().shows(&[("phi", "19.0"), ("c", "15.0")]);
}

#[test]
fn collapse_takes_the_largest_load_and_a_factor_by_the_width() {
    // All 2.5 m under the pad are loaded past p_sl. At 150 kPa, k = 0.5 + 1.5·0.7.
    let pad = study(&site(&[LOAM, PAD], &THIN));
    let collapse = pad.outcome("collapse", "F");
    assert_eq!(collapse.case.as_deref(), Some("SLS"));
    assert_close(collapse.value("s_sl"), 1.55 * 2.5 * 0.02, 1e-9);
    for (size, n, k) in [("12 | 12", "21600", 1.0), ("7.5 | 7.5", "8437.5", 1.275)] {
        let wide = study(&site(&[LOAM, PAD], &[THIN[0], THIN[1], ("2 | 2 | 1.5", &format!("{size} | 1.5")), ("600", n)]));
        assert_close(wide.outcome("collapse", "F").value("s_sl"), k * 2.5 * 0.02, 1e-9);
    }
}

#[test]
fn at_the_moisture_of_failure_the_settlement_is_at_its_limit() {
    let study = examined(&site(&[LOAM, PAD], &THIN));
    let (sweep, collapse) = (study.outcome("wetting", "F"), study.outcome("collapse", "F"));
    let (w, used, collapsed) = (column(sweep, "sweep", "w"), column(sweep, "sweep", "u_settlement"), column(sweep, "sweep", "s_sl"));
    assert_close(used[0], collapse.value("s_total") / 0.05, 1e-9);
    assert_close(collapsed[4], collapse.value("s_sl") / 2.0, 1e-9);
    assert_close(column(sweep, "sweep", "u_drained")[0], study.outcome("bearing-drained", "F").record.utilisation().unwrap(), 1e-9);
    let over = used.iter().position(|&used| used > 1.0).unwrap();
    assert_close(sweep.value("w_fail"), w[over - 1] + 0.02 * (1.0 - used[over - 1]) / (used[over] - used[over - 1]), 0.003);
}

#[test]
fn wetting_follows_the_bearing_of_loess_under_a_crust() {
    let crust =
        [("BH1 | 0 | 14", "BH1 | 0 | 2 | Clay\nBH1 | 2 | 3"), ("14 | 40", "3 | 40"), ("| 80 | 2 |", "| 300 | 2 |"), ("1500", "2800")];
    let study = examined(&site(&[LOAM, PAD], &crust));
    let (natural, wet, sweep) = (study.outcome("weak-layer", "F"), soaked(&study, "weak-layer").unwrap(), study.outcome("wetting", "F"));
    assert_eq!((natural.status(), wet.status()), (Status::Pass, Status::Fail));
    let used = column(sweep, "sweep", "u_weak");
    assert_close(used[0], natural.record.utilisation().unwrap(), 1e-9);
    // The sweep's loess is heavier than that of the soaked repeat, which adds a little resistance.
    assert_close(used[8], wet.record.utilisation().unwrap(), 0.02);
    assert!(sweep.value("w_fail") > 0.16 && sweep.value("w_fail") < 0.32);
}

#[test]
fn the_drag_is_the_integral_down_to_the_water() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..12 {
        let (head, water) = (random.f64() * 3.0, 7.5 + random.f64() * 12.0);
        let edits = [("BH1 | none", format!("BH1 | {water}")), ("0.8 | 1.5", format!("0.8 | {head}"))];
        let study = study(&site(&[LOAM, PILE], &edits.each_ref().map(|(old, new)| (*old, new.as_str()))));
        let (pile, base, tip) = (study.outcome("pile", "P"), water.min(14.0), head + 26.0);
        let friction = GAMMA_SAT * 19_f64.to_radians().tan() * (base * base - head * head) / 2.0;
        assert_close(pile.value("P_n_soaked"), std::f64::consts::PI * 0.8 * (friction + 15.0 * (base - head)), 1e-9);
        assert!(pile.value("P_n") > pile.value("P_n_soaked"));
        let sigma = |z: f64| GAMMA_SAT * z.min(14.0) + 19.5 * (z - 14.0).max(0.0) - 10.0 * (z - water).max(0.0);
        let support = |z: f64| {
            let (phi, c) = if z < 14.0 { (19_f64, 15.0) } else { (21.0, 45.0) };
            sigma(z) * (45.0 - phi / 2.0).to_radians().tan().powi(2) * phi.to_radians().tan() + c
        };
        let step = (tip - base) / 20_000.0;
        let shaft: f64 = (0..20_000).map(|i| support(base + (f64::from(i) + 0.5) * step) * step).sum();
        assert_close(pile.value("F_shaft"), std::f64::consts::PI * 0.8 * shaft, 1e-4);
    }
}

#[test]
fn a_pile_fails_in_the_loess_and_takes_no_drag_on_type_1() {
    let short = examined(&site(&[LOAM, PILE], &[("26 | 300 |", "10 | 300 | 90000")]));
    assert_eq!((short.outcome("pile", "P").status(), short.outcome("pile", "P").reason()), (Status::Fail, Some("pile-tip-in-loess")));
    let thin = examined(&site(&[LOAM, PILE], &[THIN[0], THIN[1], ("300 |", "300 | 840")]));
    assert_eq!(thin.outcome("pile", "P").value("P_n"), 0.0);
    assert_close(thin.outcome("pile", "P").record.utilisation().unwrap(), 0.5, 1e-12);
    assert_close(column(thin.outcome("pile", "P"), "shaft", "h").iter().sum(), 26.0, 1e-12);
}

#[test]
fn kozloduys_ten_percent_of_cement_falls_short() {
    // Table 3's means are 790.31 kPa at 8% and 1048.35 kPa at 12%.
    let both = examined(CUSHION);
    both.outcome("mix", "C").shows(&[("R_c", "919.33"), ("cement_required", "0.1125")]);
    assert_eq!(both.outcome("mix", "C").status(), Status::Fail);
    assert!(study(&site(&[CUSHION], &[("18 | 10", "18 | 14")])).has_finding("mix-extrapolated"));
    let one = ("c | 12 | 28", "c | 12 | 7");
    assert_eq!(study(&site(&[CUSHION], &[one])).outcome("mix", "C").reason(), Some("mix-one-content"));
    examined(&site(&[CUSHION], &[one, ("18 | 10", "18 | 8")])).outcome("mix", "C").shows(&[("R_c", "790.31")]);
}

#[test]
fn a_cushions_pressures_and_quantities() {
    let edits = [CUSHIONED, ("1000 |", "1000 | 1.5"), ("600 | 0 | 0", "600 | 0 | 100")];
    let study = examined(&site(&[LOAM, PAD, CUSHION], &edits));
    let cushion = study.outcome("cushion", "F");
    // 5 × 5 × 2 m. Rows 1.126 m apart hold 4, 5, 4, 5 and 4 columns.
    cushion.shows(&[("q_slab", "225.0"), ("q_av", "60.0"), ("cushion_strength", "919.33"), ("lifts", "7"), ("mixed_columns", "22")]);
    cushion.shows(&[("cushion_volume", "50.00"), ("compacted_cement", "8.500"), ("compacted_water", "3.400"), ("mixed_length", "2.50")]);
    assert_close(cushion.record.utilisation().unwrap(), 2.0 * 40_f64.to_radians().tan() / 1.5, 1e-9);
    // With e = 0.5 m, the triangle of pressure is 1.5 m long.
    let lifted = examined(&site(&[LOAM, PAD, CUSHION], &[CUSHIONED, ("600 | 0 | 0", "600 | 0 | 300")]));
    lifted.outcome("cushion", "F").shows(&[("q_slab", "400.0")]);
}

#[test]
fn the_thinnest_cushion_passes_and_a_thinner_one_fails() {
    let run = |t: f64| study(&site(&[LOAM, PAD, CUSHION], &[THIN[0], THIN[1], CUSHIONED, ("C | 2 |", &format!("C | {t} |"))]));
    let passes = |t: f64| {
        let study = run(t);
        ["cushion", "collapse"].iter().all(|check| study.outcome(check, "F").status() == Status::Pass)
    };
    let t_min = run(2.0).outcome("cushion-thickness", "F").value("t_min");
    assert!(t_min > 0.15 && passes(t_min) && !passes(t_min - 0.1));
    assert!(study(&site(&[LOAM, PAD, CUSHION], &[CUSHIONED, ("600", "9000")])).has_finding("cushion-none-works"));
}

#[test]
fn the_sweeps_stand_on_the_grouted_ground() {
    let area = "
        # Grouting
        Area | Borehole | Length [m] | Width [m] | Depth [m] | Spacing [m] | Diameter [m] | Grout modulus [MPa] \
        | Grout tensile strength [kPa]
        G | BH1 | 10 | 10 | 4 | 1.5 | 0.2 | 20000 | 1400
    ";
    let run = |edit: (&str, &str)| {
        let grouted = [("Wetting | Cushion", "Wetting | Cushion | Grouting | Settlement limit [mm]"), ("| full |", "| full | C | G | 2.5")];
        study(&site(&[LOAM, PAD, CUSHION, area], &[THIN[0], THIN[1], grouted[0], grouted[1], edit]))
    };
    let (natural, soaked) = (run(("600", "600")), run(("32 | 25 | 23 | 14 | |", &format!("32 | 15 | 19 | 5.2 | {GAMMA_SAT} |"))));
    let swept = column(natural.outcome("wetting", "F"), "sweep", "s_total");
    assert_close(swept[0], natural.outcome("collapse", "F").value("s_total"), 1e-9);
    assert_close(swept[8], soaked.outcome("collapse", "F").value("s_total"), 1e-9);
    let t_min = natural.outcome("cushion-thickness", "F").value("t_min");
    let passes = |t: f64| {
        let study = run(("C | 2 |", &format!("C | {t} |")));
        ["cushion", "collapse"].iter().all(|check| study.outcome(check, "F").status() == Status::Pass)
    };
    assert!(passes(t_min) && !passes(t_min - 0.1));
}

#[test]
fn a_blank_bad_or_extreme_cell_gives_a_reason_and_never_a_lost_check() {
    let ground = tested(TWO_CURVES, "A | BH1 | 2 | 100 | 1 | 2.4\nA | BH1 | 2 | 200 | 2 | 4");
    let text = site(&[&ground, PAD, PILE, CUSHION], &[THIN[0], THIN[1], CUSHIONED, ("| | 1.7", "| yes | 1.7")]);
    let numbers: Vec<&str> = text.split(['|', '\n']).filter(|cell| cell.trim().parse::<f64>().is_ok()).collect();
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..60 {
        let (cell, typed) = (numbers[random.usize(..numbers.len())], ["", "x", "0", "0.001", "59"][random.usize(..5)]);
        let start = cell.as_ptr().addr() - text.as_ptr().addr();
        let changed = [&text[..start], typed, &text[start + cell.len()..]].concat();
        let study = Study::new(crate::input::literal::site(&changed));
        for (check, subject) in [("moisture", "Loess"), ("pile", "P")] {
            assert_ne!(study.outcome(check, subject).reason(), Some("not-finite"), "{changed}");
        }
        assert!(study.outcomes.iter().all(|outcome| outcome.reason() != Some("not-calculated")), "{changed}");
    }
}

#[test]
fn plate_tests_meet_the_limits_of_their_stage() {
    let rows = [
        ("subgrade | 30 | 74", Status::Pass),
        ("subgrade | 30 | 75", Status::Fail),
        ("subgrade | 29 | 40", Status::Fail),
        ("subgrade | 40", Status::NotRun),
        ("top | 70 | 100 | 14", Status::Pass),
        ("top | 69 | 100 | 28", Status::Fail),
        ("top | 90 | 100 | 13", Status::NotRun),
        ("top | 90 | 100", Status::NotRun),
    ];
    let text: String = rows.iter().enumerate().map(|(i, row)| format!("T{i} | {}\n", row.0)).collect();
    let study = examined(&format!("# Plate tests\nTest | Stage | E1 [MPa] | E2 [MPa] | Age [d]\n{text}"));
    for (i, (row, status)) in rows.into_iter().enumerate() {
        assert_eq!(study.outcome("plate-test", &format!("T{i}")).status(), status, "{row}");
    }
}
