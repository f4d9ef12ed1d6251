use super::tables;
use crate::calc::Status;
use crate::study::Study;
use crate::testing::{assert_close, examine, examined, study};

const GROUND: &str = "
    # Boreholes
    Borehole|Water depth [m]
    BH|3
    # Strata
    Borehole|Top [m]|Bottom [m]|Soil
    BH|0|4|Fill
    BH|4|30|Sand
    # Soils
    Soil|Density [Mg/m3]|Particle density [Mg/m3]|Water content [%]|Friction angle [deg]|Cohesion [kPa]|Modulus [MPa]|Liquid limit [%]|Plastic limit [%]
    Fill|1.8|2.65|10|26|2|10
    Sand|1.95|2.66|13|32|0|30
    Clay|1.9|2.7|22|20|20|12|30|20
    Flat|1.9|2.7|22|0|40|12|60|20";

const AREA: [(&str, &str); 24] = [
    ("Area", "G"),
    ("Borehole", "BH"),
    ("Length [m]", "20"),
    ("Width [m]", "10"),
    ("Depth [m]", "5"),
    ("Spacing [m]", "1"),
    ("Diameter [m]", "0.2"),
    ("Grout modulus [MPa]", "20000"),
    ("Grout strength [kPa]", "15000"),
    ("Grout tensile strength [kPa]", "1400"),
    ("Grout density [Mg/m3]", "1.9"),
    ("Subgrade coefficient [MN/m4]", "6"),
    ("Test load [kN]", ""),
    ("Test settlement [mm]", ""),
    ("Pressure [kPa]", "60"),
    ("Grout permeability [m/s]", ""),
    ("Mineral", "2CaO×SiO₂×aq"),
    ("Penetration factor", "2"),
    ("Water velocity [m/d]", "0.1"),
    ("Temperature [degC]", "20"),
    ("Water tightness", "W6"),
    ("Aggressiveness", "medium"),
    ("Concrete class", "B20"),
    ("Design life [yr]", "100"),
];

/// The site, with the cells changed whose headers start so.
fn site(changes: &[(&str, &str)]) -> String {
    let cell =
        |(head, usual): (&str, &'static str)| changes.iter().find(|change| head.starts_with(change.0)).map_or(usual, |change| change.1);
    format!("{GROUND}\n# Grouting\n{}\n{}\n", AREA.map(|column| column.0).join("|"), AREA.map(cell).join("|"))
}

fn with_raft(site: &str, area: &str) -> String {
    format!(
        "{site}# Foundations\nFoundation|Borehole|Size x [m]|Size y [m]|Depth [m]|Sublayer [m]|Grouting\nF|BH|18|10|1|1|{area}\n\
         # Loads\nFoundation|Case|Situation|N [kN]\nF|SLS|characteristic|10800\nF|ULS|design|15000"
    )
}

fn built(study: &Study, id: &str) -> f64 {
    study.outcome("grouting", "G").value(id)
}

fn aged(study: &Study, id: &str) -> f64 {
    study.outcome("grout-ageing", "G").value(id)
}

#[test]
fn no_columns_leave_the_soils_own_values() {
    let study = examined(&site(&[("Diameter", "0")]));
    let phi = (0.8 * 26_f64.to_radians().tan() + 0.2 * 32_f64.to_radians().tan()).atan().to_degrees();
    for (value, wanted) in
        [(built(&study, "E_g"), 5000.0 / (0.4 + 1.0 / 30.0)), (built(&study, "phi_g"), phi), (aged(&study, "phi_t"), phi)]
    {
        assert_close(value, wanted, 1e-12);
    }
    assert_eq!((built(&study, "R_g"), aged(&study, "life")), (0.0, 0.0));
    assert!(study.has_finding("grouting-no-spacing"));
}

#[test]
fn no_time_loses_nothing() {
    let study = study(&site(&[("Design life", "0")]));
    for (now, then) in [("E_t", "E_g"), ("phi_t", "phi_g"), ("R_t", "R_g"), ("n_t", "n_0")] {
        assert_close(aged(&study, now), built(&study, then), 1e-12);
    }
}

#[test]
fn harmless_water_only_leaches() {
    let study = study(&site(&[("Aggressiveness", "none"), ("Concrete class", "")]));
    // Equation 40 in the paper's units: table 3, table 4 in cm/s, and b₃ = 1 from table 5.
    let leached = 100.0 * 1.18 * 2e-9 * (2.0 * std::f64::consts::PI * 0.01) * 1e-2 * 31_557_600.0 * (1.0 + 1.0) * 1.2;
    assert_close(aged(&study, "M_1"), leached, 1e-12);
    assert_eq!((aged(&study, "M_2"), study.outcome("grout-ageing", "G").record.value("life")), (0.0, None));
}

#[test]
fn all_the_grout_can_be_lost() {
    let study = examined(&site(&[("Water tightness", "W4"), ("Aggressiveness", "strong"), ("Concrete class", "B10")]));
    let outcome = study.outcome("grout-ageing", "G");
    assert_eq!((outcome.status(), outcome.record.utilisation(), aged(&study, "R_t")), (Status::Fail, None, 0.0));
    assert_close(aged(&study, "E_t"), built(&study, "E_mean") * aged(&study, "n_0") / aged(&study, "n_t"), 1e-12);
}

#[test]
fn what_the_method_cannot_take_is_not_run_and_nor_is_the_settlement() {
    for (changes, reason) in [
        (&[("Spacing", "0.15")][..], "grouting-overlap"),
        (&[("Depth", "0.04")], "grouting-too-squat"),
        (&[("Test load", "50")], "missing-value"),
        (&[("Borehole", "")], "missing-value"),
    ] {
        let study = study(&with_raft(&site(changes), "G"));
        let on_raft = ["settlement", "grouted-settlement", "grouted-pressure"].map(|check| (check, "F"));
        for (check, subject) in [("grouting", "G"), ("grout-ageing", "G")].into_iter().chain(on_raft) {
            let outcome = study.outcome(check, subject);
            assert_eq!((outcome.status(), outcome.reason()), (Status::NotRun, Some(reason)), "{check}");
        }
    }
    for (change, reason) in [(("Spacing", "0.25"), "grouting-overfilled"), (("Mineral", "granite"), "grouting-unknown-mineral")] {
        assert_eq!(examined(&site(&[change])).outcome("grout-ageing", "G").reason(), Some(reason));
    }
    let unknown = Study::new(crate::input::literal::site(&with_raft(&site(&[]), "Nowhere")));
    assert_eq!(unknown.outcome("settlement", "F").status(), Status::NotRun);
}

#[test]
fn tables_1_and_2_are_met_at_their_own_points() {
    let at = |width: &str, length: &str, depth: &str| {
        let study = study(&site(&[("Spacing", "2"), ("Width", width), ("Length", length), ("Depth", depth)]));
        (built(&study, "R_s"), built(&study, "m_0"))
    };
    for (found, wanted) in [(at("20", "40", "5"), (5.5, 0.86)), (at("30", "6", "2"), (1.8, 0.77)), (at("200", "3000", "12"), (12.0, 0.67))]
    {
        assert_close(found.0, wanted.0, 1e-9);
        assert_close(found.1, wanted.1, 1e-9);
    }
}

#[test]
fn corrosion_falls_by_the_same_step_from_class_to_class() {
    for (grade, attack, rates) in tables::CORROSION {
        for pair in rates.windows(2).filter(|pair| pair[1] > 0.0) {
            assert!((1.55..1.85).contains(&(pair[0] / pair[1])), "{grade} {attack} {pair:?}");
        }
    }
}

#[test]
fn a_rigid_column_in_undrained_clay_has_its_closed_forms() {
    let changes = [("Grout modulus", "200000"), ("Depth", "1"), ("Diameter", "0.5"), ("Spacing", "4")];
    let study = study(&site(&changes).replace("4|Fill", "4|Flat"));
    let (nu, pi) = (built(&study, "nu"), std::f64::consts::PI);
    let shear = 12_000.0 / (2.0 * (1.0 + nu));
    assert_close(built(&study, "K_1"), shear * (1.0 / (1.0 - nu) + 2.0 * pi / (10.0 * (1.0 - nu)).ln()), 1e-3);
    assert_close(built(&study, "R_soil"), 4.0 * 40.0 / 0.5 + 1.9 * 9.81 + 2.0 * 40.0, 1e-9);
    assert!(built(&study, "nu_clay") > 0.5 && nu < 0.5);
}

#[test]
fn clay_takes_its_poissons_ratio_from_its_limits() {
    let study = examined(&site(&[("Depth", "4"), ("Pressure", "")]).replace("4|Fill", "4|Clay"));
    assert_close(built(&study, "nu"), 0.15 - 0.012 + 0.12 + 0.27 * 0.2, 1e-9);
    assert_eq!(built(&study, "phi_tip"), 32.0);
    assert!(study.has_finding("grouting-no-pressure"));
}

#[test]
fn each_failure_can_govern() {
    for (change, mode) in [(("Grout strength", "500"), 1.0), (("Grout modulus", "5"), 2.0), (("Area", "G"), 3.0)] {
        assert_eq!(built(&study(&site(&[change])), "failure_mode"), mode);
    }
}

#[test]
fn a_tested_stiffness_falls_as_the_formula_does() {
    let (tested, plain) = (examined(&site(&[("Test load", "60"), ("Test settlement", "2")])), study(&site(&[])));
    assert_close(built(&tested, "K_1"), 30_000.0, 1e-12);
    assert_close(aged(&tested, "K_1"), 30_000.0 * aged(&plain, "K_1") / built(&plain, "K_1"), 1e-12);
}

#[test]
fn the_resistance_at_the_service_life_is_the_pressure() {
    let life = aged(&study(&site(&[])), "life").to_string();
    assert_close(aged(&study(&site(&[("Design life", &life)])), "R_t"), 60.0, 1e-6);
}

#[test]
fn the_widest_spacing_passes_and_a_centimetre_more_fails() {
    let widest = study(&site(&[("Spacing", "2")])).outcome("grout-spacing", "G").value("a_max");
    let worst = |spacing: f64| study(&site(&[("Spacing", &spacing.to_string())])).outcomes.iter().map(|outcome| outcome.status()).max();
    assert_eq!((worst(widest), worst(widest + 0.01)), (Some(Status::Pass), Some(Status::Fail)));
}

#[test]
fn a_foundation_settles_on_the_treated_modulus_and_bears_on_the_natural_soil() {
    let (treated, natural) = (study(&with_raft(&site(&[]), "G")), study(&with_raft(&site(&[]), "")));
    examine(&treated);
    for (check, modulus) in [("settlement", built(&treated, "E_g")), ("grouted-settlement", aged(&treated, "E_t"))] {
        let moduli = treated.outcome(check, "F").record.points("sublayers", "depth", "E");
        assert!(moduli.len() > 4);
        moduli.into_iter().for_each(|(depth, found)| assert_eq!(found, if depth < 5.0 { modulus } else { 30_000.0 }));
    }
    assert_eq!(treated.outcome("bearing-drained", "F").value("R_d"), natural.outcome("bearing-drained", "F").value("R_d"));
    assert_close(treated.outcome("grouted-pressure", "F").record.utilisation().unwrap(), 60.0 / aged(&treated, "R_t"), 1e-12);
}

#[test]
fn ground_carried_on_below_the_columns_is_natural() {
    let study = study(&with_raft(&site(&[]).replace("4|30|Sand", "4|4.5|Sand"), "G"));
    let moduli = study.outcome("settlement", "F").record.points("sublayers", "depth", "E");
    assert!(moduli.iter().all(|&(depth, found)| (found == 30_000.0) == (depth > 5.0)) && moduli.len() > 5);
}

#[test]
fn columns_stiffen_and_time_weakens_whichever_side_is_the_length() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..20 {
        let [length, width, depth, spacing, diameter] = [(5.0, 60.0), (5.0, 60.0), (2.0, 15.0), (0.8, 3.0), (0.1, 0.25)]
            .map(|(low, high)| (low + (high - low) * random.f64()).to_string());
        let rest = [("Depth", &*depth), ("Spacing", &*spacing), ("Diameter", &*diameter), ("Pressure", "")];
        let [one, turned] =
            [(&length, &width), (&width, &length)].map(|(l, b)| study(&site(&[&rest[..], &[("Length", l), ("Width", b)]].concat())));
        assert_close(built(&one, "E_g"), built(&turned, "E_g"), 1e-12);
        assert!(built(&one, "E_g") > built(&one, "E_mean") && aged(&one, "E_t") < built(&one, "E_g"));
        assert!(aged(&one, "R_t") < built(&one, "R_g") && aged(&one, "phi_t") < built(&one, "phi_g"));
    }
}
