//! Terzaghi's one-dimensional consolidation under a sudden, uniform load: eqs 50 to 53.
//!
//! Fourier's series converges slowly at early times, where the same solution is a short sum of error functions.
//! Each form is used on its own side of [`EARLY`], where the terms left out come to less than 1e-9.

use std::f64::consts;

use crate::calc::{Expr, PI, deg, erfc, exp, sin, sqrt, when};

const EARLY: f64 = 0.2;

/// exp(−M²T) for M = kπ/2.
fn decay(k: f64, t: Expr<'_>) -> Expr<'_> {
    let square = t.constant(PI).powi(2);
    exp(-(if k == 1.0 { square } else { k * k * square } * t / 4.0))
}

/// The layer's average degree of consolidation at a time factor above 0.
pub fn average(t: Expr<'_>) -> Expr<'_> {
    let early = sqrt(4.0 * t / PI) * (1.0 - 2.0 * exp(-(1.0 / t))) + 4.0 * erfc(1.0 / sqrt(t));
    let late = 1.0 - 8.0 / t.constant(PI).powi(2) * (decay(1.0, t) + decay(3.0, t) / 9.0 + decay(5.0, t) / 25.0);
    when(t.below(EARLY), early, late)
}

/// The degree at a share of the drainage path from the drained face, at a time factor above 0.
pub fn local(t: Expr<'_>, share: f64) -> Expr<'_> {
    let image = |distance: f64| erfc(distance / 2.0 / sqrt(t));
    let early = image(share) + image(2.0 - share) - image(2.0 + share) - image(4.0 - share);
    let wave = |k: f64| sin(t.constant(deg(90.0 * k * share))) * decay(k, t);
    when(t.below(EARLY), early, 1.0 - 4.0 / t.constant(PI) * (wave(1.0) + wave(3.0) / 3.0 + wave(5.0) / 5.0))
}

/// 2·Σ exp(−M²T): the slope of the pore pressure at the drained face, over u₀/d.
fn slope(t: f64) -> f64 {
    if t < EARLY {
        (1.0 - 2.0 * (-1.0 / t).exp() + 2.0 * (-4.0 / t).exp()) / (consts::PI * t).sqrt()
    } else {
        2.0 * [1.0, 3.0, 5.0, 7.0].iter().map(|k| (-(k * consts::FRAC_PI_2).powi(2) * t).exp()).sum::<f64>()
    }
}

/// The time factor at which that slope has fallen to `ratio`. It falls from infinity to 0, so there always is one.
pub fn time_of_slope(ratio: f64) -> f64 {
    let (mut low, mut high) = (-600.0_f64, 7.0);
    for _ in 0..64 {
        let middle = (low + high) / 2.0;
        if slope(middle.exp()) > ratio { low = middle } else { high = middle }
    }
    low.exp()
}
