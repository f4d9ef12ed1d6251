//! Runs the checks on loess.

use super::foundations::Placed;
use crate::ground::Ground;
use crate::outcome::Outcome;
use crate::site::Site;

pub struct Loess<'a> {
    site: &'a Site,
    ground: &'a Ground,
}

impl<'a> Loess<'a> {
    pub fn new(site: &'a Site, ground: &'a Ground) -> Self {
        Self { site, ground }
    }

    /// The checks that need no foundation.
    pub fn outcomes(&self) -> Vec<Outcome> {
        Vec::new()
    }

    /// Adds to a foundation's outcomes, or changes them.
    pub fn on_foundation(&self, _placed: &Placed, _outcomes: &mut Vec<Outcome>) {}
}
