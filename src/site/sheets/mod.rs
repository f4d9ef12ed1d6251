//! Every sheet and column, declared once. This drives the reader, the blank workbook and the manual.

mod earthworks;
mod history;
mod investigation;
mod loess;
mod prose;
mod reported;
mod settings;
mod structure;
mod treatment;
mod water;

pub use earthworks::*;
pub use history::*;
pub use investigation::*;
pub use loess::*;
pub use prose::*;
pub use reported::*;
pub use settings::*;
pub use structure::*;
pub use treatment::*;
pub use water::*;

use super::schema::*;
use crate::calc::unit::*;

const DEEPEST: f64 = 2000.0;
const APPROACHES: &[&str] = &["DA1", "DA1-1", "DA1-2", "DA2", "DA3"];

const fn depth(name: &'static str) -> Column {
    bounded(name, M, 0.0, DEEPEST).usually(0.0, 300.0)
}

const fn level(name: &'static str) -> Column {
    bounded(name, M, -12_000.0, 9000.0)
}

const fn size(name: &'static str) -> Column {
    positive(name, M, 5000.0).usually(0.1, 500.0)
}

const fn wetting() -> Column {
    choice("Wetting", &["full", "none"]).or_choice("full")
}

/// In the order of the blank workbook.
pub static ALL: &[&Sheet] = &[
    &project::SHEET,
    &boreholes::SHEET,
    &strata::SHEET,
    &spt::SHEET,
    &lab::SHEET,
    &soils::SHEET,
    &moduli::SHEET,
    &oedometer::SHEET,
    &proctor::SHEET,
    &mixes::SHEET,
    &plate_tests::SHEET,
    &foundations::SHEET,
    &cushions::SHEET,
    &loads::SHEET,
    &reactions::SHEET,
    &load_cases::SHEET,
    &piles::SHEET,
    &dewatering::SHEET,
    &buildings::SHEET,
    &consolidation::SHEET,
    &grouting::SHEET,
    &slopes::SHEET,
    &slope_geometry::SHEET,
    &slope_loads::SHEET,
    &reported_figures::SHEET,
    &reported_soils::SHEET,
    &responses::SHEET,
    &revisions::SHEET,
    &paragraphs::SHEET,
];
