//! What must hold for any slope.

use super::{BANK, FACTORS, Sketch};
use crate::outcome::Outcome;
use crate::testing::{assert_close, examined};

fn between(random: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}

/// A layered, wet, loaded, shaken and cracked bank, with its lengths scaled and its x then mapped.
fn bank(seed: u64, scale: f64, place: impl Fn(f64) -> f64, lift: f64, is_searched: bool) -> Sketch {
    let random = &mut fastrand::Rng::with_seed(seed);
    let mut any = |low, high| between(random, low, high);
    let at = |points: &[(f64, f64)]| points.iter().map(|&(x, y)| (place(scale * x), scale * y + lift)).collect::<Vec<_>>();
    let sketch = Sketch::new(any(17.0, 20.0), any(20.0, 30.0), scale * any(5.0, 15.0), &at(&BANK))
        .soil(&format!("B|20|{}|{}", any(10.0, 25.0), scale * any(15.0, 30.0)))
        .line("B", &at(&[(0.0, any(12.0, 16.0)), (70.0, any(8.0, 12.0))]))
        .line("water", &at(&[(0.0, any(14.0, 17.0)), (40.0, any(9.0, 12.0))]))
        .load(place(scale * 12.0), place(scale * 19.0), scale * any(0.0, 30.0))
        .set("Seismic coefficient", any(0.0, 0.15))
        .set("Crack depth [m]", scale * any(0.0, 1.5));
    if is_searched { sketch } else { sketch.circle(place(scale * any(32.0, 35.0)), scale * 29.0 + lift, scale * any(22.0, 25.0)) }
}

#[track_caller]
fn assert_alike(a: &Outcome, b: &Outcome, tolerance: f64) {
    FACTORS.iter().for_each(|id| assert_close(a.value(id), b.value(id), tolerance));
}

#[test]
fn mirroring_shifting_and_scaling_change_no_factor() {
    for seed in 0..12 {
        let is_searched = seed == 0;
        let (plain, tolerance) = (bank(seed, 1.0, |x| x, 0.0, is_searched).run(), if is_searched { 1e-3 } else { 1e-6 });
        assert_alike(&plain, &bank(seed, 1.0, |x| -x, 0.0, is_searched).run(), tolerance);
        assert_alike(&plain, &bank(seed, 1.0, |x| x + 512_345.0, 1830.0, is_searched).run(), tolerance);
        assert_alike(&plain, &bank(seed, 3.0, |x| x, 0.0, is_searched).run(), tolerance);
    }
}

#[test]
fn scaling_cohesion_with_the_unit_weight_changes_no_factor() {
    let slope = |scale: f64| Sketch::new(scale * 12.0, 24.0, scale * 7.0, &BANK).circle(34.0, 29.0, 23.0).run();
    assert_alike(&slope(1.0), &slope(1.9), 1e-6);
}

/// The kernel and the slice table work out the forces separately.
#[test]
fn the_table_gives_back_the_factors_that_were_iterated() {
    for seed in 0..12 {
        let sketch = bank(seed, 1.0, |x| -x, 0.0, false);
        let slope = if seed == 1 { examined(&sketch.text()).outcome("slope", "S").clone() } else { sketch.run() };
        assert_close(slope.value("F_bishop"), slope.value("root_bishop"), 1e-7);
        assert_close(slope.value("F_janbu"), slope.value("root_janbu"), 1e-7);
    }
}

/// A circle through a straight face cuts off a segment, whose weight has the moment γ·chord³/12·sin(slope) about the centre.
#[test]
fn without_friction_the_circle_methods_agree_with_the_closed_form() {
    let random = &mut fastrand::Rng::with_seed(1);
    for _ in 0..12 {
        let (c, angle, half, radius) = (between(random, 10.0, 50.0), between(random, 0.3, 0.6), between(random, 0.3, 0.7), 15.0);
        let (ground, away) = ([(-40.0, 40.0 * angle.tan()), (40.0, -40.0 * angle.tan())], radius * half.cos());
        let slope = Sketch::new(19.0, 0.0, c, &ground).circle(away * angle.sin(), away * angle.cos(), radius).run();
        let exact = c * 2.0 * half * radius * radius / (19.0 * (2.0 * radius * half.sin()).powi(3) / 12.0 * angle.sin());
        ["F_fellenius", "F_bishop", "F_spencer"].iter().for_each(|id| assert_close(slope.value(id), exact, 0.002));
        assert_close(slope.value("F_fellenius"), slope.value("F_bishop"), 1e-9);
    }
}

#[test]
fn a_plane_gives_the_wedge_solution() {
    let random = &mut fastrand::Rng::with_seed(2);
    for round in 0..12 {
        let (phi, c, back) = (between(random, 10.0, 35.0), between(random, 0.0, 20.0), between(random, 8.0, 15.0));
        let (k_h, crack) = if round % 2 == 0 { (0.0, 0.0) } else { (between(random, 0.0, 0.2), between(random, 0.5, 2.0)) };
        let slope = Sketch::new(19.0, phi, c, &[(-30.0, 10.0), (0.0, 10.0), (4.0, 0.0), (30.0, 0.0)])
            .line("slip", &[(-back, 10.0), (4.0, 0.0)])
            .set("Seismic coefficient", k_h)
            .set("Crack depth [m]", crack)
            .run();
        let (sin, cos) = 10.0_f64.atan2(back + 4.0).sin_cos();
        let weight = 19.0 * (10.0 * back - crack * crack * cos / sin) / 2.0;
        let push = k_h * weight + 10.0 * crack * crack / 2.0;
        let exact = (c * (10.0 - crack) / sin + (weight * cos - push * sin) * phi.to_radians().tan()) / (weight * sin + push * cos);
        FACTORS[2..].iter().for_each(|id| assert_close(slope.value(id), exact, 1e-5));
        assert_close(slope.value("f_0"), 1.0, 1e-9);
    }
}

/// Two blocks under level-topped ground, worked by hand from equations 54, 56 and 67.
#[test]
fn two_planes_give_the_thesis_formulas() {
    let slope = Sketch::new(20.0, 12.0, 6.0, &[(0.0, 10.0), (8.0, 10.0), (28.0, 0.0)])
        .line("slip", &[(0.0, 10.0), (8.0, 2.0), (28.0, 0.0)])
        .set("Interslice friction [deg]", 20.0)
        .run();
    let (phi, beta, alpha) = (12.0_f64.to_radians(), 20.0_f64.to_radians(), [1.0_f64.atan(), 0.1_f64.atan()]);
    let (weight, width) = ([640.0, 1600.0], [8.0, 20.0]);
    let h = [0, 1].map(|i| weight[i] * alpha[i].sin());
    let t = [0, 1].map(|i| weight[i] * alpha[i].cos() * phi.tan() + 6.0 * width[i] / alpha[i].cos());
    let over = |forces: [f64; 2], turn: f64| forces[0] / (alpha[0] - turn).cos() + forces[1] / (alpha[1] - turn).cos();
    assert_close(slope.value("F_maslov"), over(t, phi) / over(h, phi), 1e-6);
    assert_close(slope.value("F_shakhunyants"), over(t, phi + beta) / over(h, phi + beta), 1e-6);
    assert_close(slope.value("E_toe"), (1.3 * over(h, phi + beta) - over(t, phi + beta)) * phi.cos(), 1e-6);
    assert_close(slope.value("F_energy"), (over(t, 0.0) + 0.9 * (h[0] - t[0]) * alpha[0].cos() * beta.tan()) / over(h, 0.0), 1e-6);
}

#[test]
fn shakhunyants_factor_leaves_no_thrust_where_the_friction_varies() {
    let sketch = bank(3, 1.0, |x| x, 0.0, false);
    let factor = sketch.run().value("F_shakhunyants");
    assert!(sketch.set("Required factor", factor).run().value("E_toe").abs() < 1e-6);
}

#[test]
fn a_drowned_slope_is_a_dry_one_of_buoyant_weight() {
    for ground in [&BANK[..], &[(0.0, 20.0), (30.0, 20.0), (30.0, 10.0), (70.0, 10.0)]] {
        let dry = Sketch::new(10.0, 25.0, 8.0, ground).circle(34.0, 29.0, 23.0).run();
        for level in [20.0, 45.0] {
            let drowned = Sketch::new(20.0, 25.0, 8.0, ground).line("water", &[(0.0, level)]).circle(34.0, 29.0, 23.0).run();
            ["F_bishop", "F_janbu"].iter().for_each(|id| assert_close(drowned.value(id), dry.value(id), 0.003));
        }
    }
}

/// With the water line on the ground, u = γw·h, which is r_u = γw/γ.
#[test]
fn water_at_the_surface_adds_no_load_and_full_pore_pressure() {
    let wet =
        |lift: f64| Sketch::new(20.0, 22.0, 15.0, &BANK).line("water", &BANK.map(|(x, y)| (x, y + lift))).circle(34.0, 29.0, 23.0).run();
    let by_ratio = Sketch::default().soil("A|20|22|15|0.5").line("ground", &BANK).circle(34.0, 29.0, 23.0).run();
    [0.0, 1e-4, -1e-4].into_iter().for_each(|lift| assert_alike(&wet(lift), &by_ratio, 1e-3));
}
