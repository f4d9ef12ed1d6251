//! Whether the search finds the minimum, and says so when it may not have.

use super::{BANK, Sketch};
use crate::calc::Status;
use crate::testing::assert_close;

#[test]
fn a_minimum_on_the_regions_edge_is_reported_until_a_base_bounds_it() {
    let clay = Sketch::new(18.0, 0.0, 30.0, &BANK);
    let unbounded = clay.study();
    assert!(unbounded.has_finding("slope-search-edge"));
    // Taylor's number for endless depth.
    assert_close(unbounded.outcome("slope", "S").value("F_bishop"), 30.0 / (0.181 * 18.0 * 10.0), 0.03);
    let bounded = clay.set("Base level [m]", 7.0).study();
    assert!(!bounded.has_finding("slope-search-edge") && !bounded.has_finding("slope-section-edge"));
    let slope = bounded.outcome("slope", "S");
    assert_close(slope.value("y_c") - slope.value("R"), 7.0, 1e-6);
}

#[test]
fn the_search_goes_past_a_short_section_and_says_so() {
    let short = Sketch::new(20.0, 19.6, 3.0, &BANK[1..3]).study();
    assert!(short.has_finding("slope-section-edge"));
    // ACADS 1(a).
    assert_close(short.outcome("slope", "S").value("F_bishop"), 0.987, 0.005);
    assert_close(short.outcome("slope", "S").value("F_spencer"), 0.986, 0.005);
}

#[test]
fn sand_with_water_at_the_surface_sloughs_as_an_endless_slope() {
    let study = Sketch::new(20.0, 35.0, 0.0, &BANK).line("water", &BANK).study();
    let (tan, cos_squared) = (0.5, 0.8);
    let exact = (1.0 - 0.5 / cos_squared) * 35.0_f64.to_radians().tan() / tan;
    assert_close(study.outcome("slope", "S").value("F_bishop"), exact, 0.003);
    assert!(study.has_finding("slope-search-shallow"));
}

#[test]
fn the_weaker_side_of_an_embankment_governs_and_its_circle_can_be_typed_back() {
    let bank = Sketch::new(19.0, 16.0, 15.0, &[(-40.0, 0.0), (-25.0, 0.0), (-10.0, 5.0), (0.0, 5.0), (3.0, 0.0), (20.0, 0.0)]);
    let found = bank.run();
    assert!(found.value("x_c") > 0.0);
    let typed = |suffix: &str| {
        let [x, y, radius] = ["x_c", "y_c", "R"].map(|id| (found.value(&format!("{id}{suffix}")) * 100.0).round() / 100.0);
        bank.clone().circle(x, y, radius).run()
    };
    assert_close(typed("").value("F_bishop"), found.value("F_bishop"), 0.005);
    assert_close(typed("_energy").value("F_energy"), found.value("F_energy"), 0.005);
}

#[test]
fn a_thin_weak_layer_is_not_stepped_over() {
    let sketch =
        Sketch::new(19.0, 25.0, 25.0, &BANK).soil("B|19|6|0").line("B", &[(0.0, 6.3), (70.0, 5.3)]).line("A", &[(0.0, 6.0), (70.0, 5.0)]);
    let found = sketch.run().value("F_bishop");
    for (x, y) in [(32.0, 24.0), (33.0, 27.0), (31.0, 22.0)] {
        let touching = sketch.clone().circle(x, y, y - (6.0 - x / 70.0) - 0.01).run();
        assert!(found <= touching.value("F_bishop"));
    }
}

#[test]
fn a_soil_with_no_strength_fails() {
    let slope = Sketch::new(19.0, 0.0, 0.0, &BANK).run();
    assert_eq!((slope.status(), slope.reason()), (Status::Fail, Some("slope-no-strength")));
}

#[test]
fn a_search_beyond_reason_is_refused() {
    let ground: Vec<_> = (0..2500).map(|i| (f64::from(i), f64::from(i % 7) * 0.01 - f64::from(i) * 0.02)).collect();
    assert_eq!(Sketch::new(19.0, 20.0, 10.0, &ground).run().reason(), Some("slope-search-too-large"));
}
