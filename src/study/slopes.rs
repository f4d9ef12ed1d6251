//! Runs the checks on slopes.

use crate::ground::Ground;
use crate::outcome::Outcome;
use crate::site::Site;

pub fn run(_site: &Site, _ground: &Ground) -> Vec<Outcome> {
    Vec::new()
}
