//! Whole sites, from their text to their outcomes.

mod edges;
mod layout;
mod loads;

use crate::outcome::{Outcome, governing};
use crate::study::Study;

/// Dry sand in the borehole B.
const SAND: &str = "
    # Boreholes
    Borehole | Water depth [m]
    B | none
    # Strata
    Borehole | Top [m] | Bottom [m] | Soil
    B | 0 | 40 | Sand
    # Soils
    Soil | Unit weight [kN/m3] | Friction angle [deg] | Modulus [MPa] | Seismic class
    Sand | 18 | 35 | 40 | dense sand
";

fn all<'s>(study: &'s Study, check: &str, subject: &str) -> Vec<&'s Outcome> {
    study.outcomes.iter().filter(|outcome| outcome.check.id == check && *outcome.subject == *subject).collect()
}

fn worst<'s>(study: &'s Study, check: &str, subject: &str) -> &'s Outcome {
    governing(all(study, check, subject)).unwrap()
}
