//! Figures from the literature.

use super::Sketch;
use crate::calc::Status;
use crate::testing::{assert_close, examined};

#[test]
fn the_thesis_cut_fails_by_bishop_and_passes_by_energy() {
    let sketch = Sketch::new(19.0, 16.0, 15.0, &[(-15.0, 0.0), (0.0, 0.0), (1.0, 5.0), (20.0, 5.0)]);
    let study = examined(&sketch.set("Interslice friction [deg]", 16.0).set("Required factor", 1.0).text());
    let cut = study.outcome("slope", "S");
    assert_close(cut.value("F_bishop"), 0.943, 0.02);
    assert_close(cut.value("F_energy"), 1.056, 0.03);
    assert_eq!(cut.status(), Status::Fail);
}

#[test]
fn acads_1d_has_three_soils_and_an_earthquake() {
    let slope = Sketch::new(19.5, 38.0, 0.0, &[(0.0, 25.0), (30.0, 25.0), (50.0, 35.0), (90.0, 35.0)])
        .soil("B|19.5|23|5.3")
        .soil("C|19.5|20|7.2")
        .line("B", &[(30.0, 25.0), (50.0, 29.0), (54.0, 31.0)])
        .line("C", &[(30.0, 25.0), (40.0, 27.0), (52.0, 24.0)])
        .set("Seismic coefficient", 0.15)
        .run();
    assert_close(slope.value("F_bishop"), 1.016, 0.01);
    assert_close(slope.value("F_spencer"), 0.991, 0.01);
    assert_eq!(slope.value("F_required"), 1.1);
}

#[test]
fn acads_3b_slides_along_a_weak_layer() {
    let slope = Sketch::new(18.84, 20.0, 28.5, &[(20.0, 27.75), (43.0, 27.75), (67.5, 40.0), (84.0, 40.0)])
        .soil("B|18.84|10|0")
        .line("B", &[(20.0, 27.0), (84.0, 27.0)])
        .line("A", &[(20.0, 26.5), (84.0, 26.5)])
        .line("slip", &[(41.85, 27.75), (44.0, 26.5), (63.5, 27.0), (73.31, 40.0)])
        .run();
    assert_close(slope.value("F_spencer"), 1.277, 0.01);
    assert_close(slope.record.utilisation().unwrap(), 1.3 / slope.value("F_spencer"), 1e-12);
    assert_eq!(slope.record.value("F_bishop"), None);
}

#[test]
fn fredlund_and_krahn_dry_and_with_a_pore_pressure_ratio() {
    for (r_u, figures) in [(0.0, [1.928, 2.079, 2.075]), (0.25, [1.607, 1.763, 1.760])] {
        let slope = Sketch::default()
            .soil(&format!("A|18.8505|20|28.7282|{r_u}"))
            .line("ground", &[(0.0, 18.288), (18.288, 18.288), (42.672, 6.096), (54.864, 6.096)])
            .circle(36.576, 27.432, 24.384)
            .run();
        for (id, figure) in ["F_fellenius", "F_bishop", "F_spencer"].into_iter().zip(figures) {
            assert_close(slope.value(id), figure, 0.005);
        }
    }
}

#[test]
fn arai_and_tagyo_3_has_a_water_line() {
    let text = Sketch::new(18.82, 15.0, 41.65, &[(0.0, 15.0), (18.0, 15.0), (48.0, 35.0), (66.0, 35.0)])
        .line("water", &[(18.0, 15.0), (30.0, 23.0), (48.0, 29.0), (66.0, 32.0)])
        .text();
    let study = crate::testing::study(&format!("# Project\nSetting|Value\nUnit weight of water [kN/m3]|9.81\n{text}"));
    ["F_bishop", "F_spencer"].iter().for_each(|id| assert_close(study.outcome("slope", "S").value(id), 1.118, 0.005));
}

/// Taylor's stability number for a vertical face is 0.261.
#[test]
fn a_vertical_cut_in_clay_needs_only_a_height_an_angle_and_a_borehole() {
    let study = crate::testing::study(
        "# Boreholes\nBorehole|Water depth [m]\nB|none\n# Strata\nBorehole|Top [m]|Bottom [m]|Soil\nB|0|20|A
         # Soils\nSoil|Unit weight [kN/m3]|Undrained strength [kPa]\nA|20|30\n# Slopes\nSlope|Height [m]|Angle [deg]|Borehole\nS|4|90|B",
    );
    assert_close(study.outcome("slope", "S").value("F_bishop"), 30.0 / (0.261 * 20.0 * 4.0), 0.005);
    assert!(study.has_finding("slope-undrained-only") && !study.has_finding("slope-section-edge"));
}
