//! How a description is understood, and what is said of a faulty one.

use super::{BANK, Sketch};
use crate::calc::Status;
use crate::study::Study;
use crate::testing::{assert_close, examine, study};

fn bank() -> Sketch {
    Sketch::new(19.0, 25.0, 10.0, &BANK)
}

#[test]
fn a_faulty_description_is_not_run_and_says_why() {
    let slip = [(13.0, 20.0), (25.0, 11.0), (40.0, 10.0)];
    let faulty = [
        (bank().circle(30.0, 60.0, 10.0), "slope-misses-ground"),
        (bank().circle(30.0, 16.0, 12.0), "slope-overhangs"),
        (bank().circle(55.0, 14.0, 6.0), "slope-not-driven"),
        (bank().circle(34.0, 29.0, 23.0).set("Base level [m]", 8.0), "slope-below-base"),
        (bank().circle(34.0, 29.0, 23.0).set("Crack depth [m]", 15.0), "slope-above-crack"),
        (bank().circle(34.0, 29.0, 23.0).line("slip", &slip), "slope-two-surfaces"),
        (bank().set("Radius [m]", 20.0), "missing-value"),
        (bank().line("slip", &slip[..2]), "slope-ends-buried"),
        (bank().line("slip", &slip[1..]), "slope-ends-buried"),
        (bank().line("slip", &slip[..1]), "slope-misses-ground"),
        (bank().line("water", &[(0.0, 15.0), (30.0, 14.0), (20.0, 12.0)]), "slope-line-turns-back"),
        (bank().set("Base level [m]", 25.0), "slope-no-surface"),
        (Sketch::new(19.0, 25.0, 10.0, &BANK[..1]), "slope-no-surface"),
        (Sketch::new(19.0, 25.0, 10.0, &[]), "slope-no-ground"),
        (Sketch::default().soil("A|19").line("ground", &BANK), "missing-property"),
    ];
    for (sketch, reason) in faulty {
        let slope = sketch.run();
        assert_eq!((slope.status(), slope.reason()), (Status::NotRun, Some(reason)), "{}", sketch.text());
    }
}

#[test]
fn a_method_with_no_solution_says_so_and_the_rest_stand() {
    let study = Sketch::new(19.0, 35.0, 10.0, &BANK).circle(32.0, 20.5, 26.0).study();
    let slope = study.outcome("slope", "S");
    assert_eq!((slope.record.value("F_shakhunyants"), slope.status()), (None, Status::Pass));
    assert!(slope.record.remarks.iter().any(|remark| remark.key == "slope-no-convergence"));
    examine(&study);
}

#[test]
fn a_slip_line_may_end_at_the_foot_of_a_vertical_face() {
    for way in [1.0, -1.0] {
        let ground = [(-20.0, 5.0), (0.0, 5.0), (0.0, 0.0), (20.0, 0.0)].map(|(x, y)| (way * x, y));
        let wedge = Sketch::new(20.0, 0.0, 30.0, &ground).line("slip", &[(-5.0 * way, 5.0), (0.0, 0.0)]).run();
        assert_close(wedge.value("F_spencer"), 4.0 * 30.0 / (20.0 * 5.0), 1e-3);
    }
}

#[test]
fn a_governing_method_with_no_solution_gives_no_verdict() {
    let ground = [(-15.0, 5.0), (0.0, 5.0), (1.0, 0.0), (16.0, 0.0)];
    let steep = Sketch::new(19.0, 25.0, 15.0, &ground).line("water", &ground).line("slip", &[(-5.0, 5.0), (-1.5, 0.7), (1.0, 0.0)]).run();
    assert_eq!((steep.status(), steep.reason()), (Status::NotRun, Some("slope-janbu-only")));
}

#[test]
fn a_sheer_head_is_a_crack() {
    let sheer = bank().line("slip", &[(16.0, 20.0), (16.0, 17.0), (28.0, 11.0), (40.0, 10.0)]).run();
    let cracked = bank().line("slip", &[(10.0, 20.0), (28.0, 11.0), (40.0, 10.0)]).set("Crack depth [m]", 3.0).run();
    assert_close(sheer.value("F_spencer"), cracked.value("F_spencer"), 1e-3);
}

#[test]
fn collapsible_soil_is_checked_soaked_too_unless_it_cannot_be_wetted() {
    let site = |soaked: &str, wetting: &str| {
        study(&format!(
            "# Soils
             Soil|Unit weight [kN/m3]|Saturated unit weight [kN/m3]|Friction angle [deg]|Cohesion [kPa]|Collapsible|Soaked friction angle [deg]|Soaked cohesion [kPa]
             A|17|19|25|30|yes|{soaked}
             # Slopes\nSlope|Soil|Height [m]|Angle [deg]|Centre X [m]|Centre level [m]|Radius [m]|Wetting\nS|A|10|45|-8|4|15|{wetting}"
        ))
    };
    let soaked = |study: &Study| study.outcomes.iter().find(|outcome| outcome.check.id == "slope" && outcome.soaked).cloned();
    let wetted = site("18|9", "");
    let weak = Sketch::new(17.0, 18.0, 9.0, &[(-10.0, -10.0), (0.0, 0.0)]).circle(-8.0, 4.0, 15.0).run();
    assert_close(soaked(&wetted).unwrap().value("F_bishop"), weak.value("F_bishop"), 1e-9);
    assert_eq!((wetted.outcome("slope", "S").status(), weak.status()), (Status::Pass, Status::Fail));
    examine(&wetted);
    assert_eq!(soaked(&site("|", "full")).unwrap().status(), Status::NotRun);
    assert!(soaked(&site("18|9", "none")).is_none());
}

const BORED: &str = "# Boreholes\nBorehole|Ground level [m]|Water depth [m]|Highest water depth [m]\nBH|20|8|4
    # Strata\nBorehole|Top [m]|Bottom [m]|Soil\nBH|0|3|A\nBH|3|6|B\nBH|6|30|A\nBH|30|35|Rock
    # Soils\nSoil|Unit weight [kN/m3]|Friction angle [deg]|Cohesion [kPa]\nA|19|25|10\nB|20|15|30\nRock|24
    # Slopes\nSlope|Height [m]|Angle [deg]|Borehole|Centre X [m]|Centre level [m]|Radius [m]\nS|10|45|BH|-8|24|17";

#[test]
fn a_simple_cut_is_the_section_that_its_borehole_draws() {
    let drawn = Sketch::new(19.0, 25.0, 10.0, &[(-10.0, 10.0), (0.0, 20.0)])
        .soil("B|20|15|30")
        .line("B", &[(0.0, 17.0)])
        .line("A", &[(0.0, 14.0)])
        .line("water", &[(-10.0, 10.0), (-4.0, 16.0)])
        .circle(-8.0, 24.0, 17.0);
    let bored = study(BORED);
    assert_close(bored.outcome("slope", "S").value("F_bishop"), drawn.run().value("F_bishop"), 1e-6);
    assert!(bored.has_finding("slope-base-assumed"));
    assert_eq!(study(&BORED.replace("BH|3|6|B", "BH|3|6|Rock")).outcome("slope", "S").reason(), Some("missing-property"));
    assert_eq!(study(&BORED.replace("BH|3|6|B", "BH|4|6|B")).outcome("slope", "S").reason(), Some("strata-not-continuous"));
}
