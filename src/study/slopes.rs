//! Runs the checks on slopes.

use rayon::prelude::*;

use crate::checks::slope::{self, Slope};
use crate::ground::Ground;
use crate::outcome::Outcome;
use crate::site::Site;
use crate::site::sheets::slopes;

pub fn run(site: &Site, ground: &Ground) -> Vec<Outcome> {
    site.rows(&slopes::SHEET).par_iter().map(|row| slope::outcome(&row.name(), Slope::read(site, ground, row))).collect()
}
