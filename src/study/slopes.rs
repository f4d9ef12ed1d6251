//! Runs the check on each slope, and again with the soaked strength of any collapsible soil in it.

use std::sync::Arc;

use rayon::prelude::*;

use crate::checks::loess::law::is_suspect;
use crate::checks::loess::moisture::Moisture;
use crate::checks::slope::{self, Slope};
use crate::ground::Ground;
use crate::outcome::Outcome;
use crate::site::sheets::slopes;
use crate::site::{Row, Site};

pub fn run(site: &Site, ground: &Ground) -> Vec<Outcome> {
    let conditions = |row: &Row| {
        let slope = Slope::read(site, ground, row);
        let collapsible = slope.as_ref().ok().filter(|slope| slope.soils.iter().any(|soil| is_suspect(soil)));
        let wetted = collapsible.and_then(|slope| match row.choice(&slopes::WETTING) {
            Ok("none") => None,
            wetting => Some(wetting.map(|_| soaked(slope.clone()))),
        });
        let wetted = wetted.map(|slope| Outcome { soaked: true, ..slope::outcome(&row.name(), slope) });
        [slope::outcome(&row.name(), slope)].into_iter().chain(wetted)
    };
    site.rows(&slopes::SHEET).par_iter().flat_map_iter(conditions).collect()
}

fn soaked(mut slope: Slope) -> Slope {
    for soil in slope.soils.iter_mut().filter(|soil| is_suspect(soil)) {
        *soil = Arc::new(Moisture::new(soil).weakened());
    }
    slope
}
