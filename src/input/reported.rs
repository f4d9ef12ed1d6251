//! What the audit needs of the reader: a report's table pasted as printed, and the names that its cells hold.

use super::grid::{Grid, Line};
use super::header::{self, UNITS};
use crate::calc::{Unit, unit};
use crate::site::Pasted;
use crate::site::properties::{self, Property};
use crate::site::sheets::{reported_figures, reported_soils};

pub fn is_pasted(grid: &Grid) -> bool {
    let has = |name: &str| grid.lines[0].cells.iter().any(|cell| header::same(&cell.1.shown(), name));
    let is_form = has(reported_figures::QUANTITY.name) || has(reported_soils::PROPERTY.name);
    grid.name.to_lowercase().starts_with("reported") && !is_form
}

pub fn pasted(grid: &Grid) -> Pasted {
    let cells = |line: &Line| line.cells.iter().map(|(column, raw)| (grid.cell(line.row, *column), raw.printed())).collect();
    Pasted { lines: grid.lines.iter().map(cells).collect() }
}

/// The unit that a text names, if it measures the same as `like`.
pub fn unit_named(text: &str, like: Unit) -> Option<Unit> {
    UNITS.iter().copied().chain([unit::ONE]).find(|unit| unit.label == text.trim().trim_matches('-') && unit.dim == like.dim)
}

/// The property that a text names, as a header of Lab would.
pub fn property_named(text: &str) -> Option<&'static Property> {
    properties::ALL.iter().copied().find(|property| header::same(text, property.column.name) || text == property.quantity.id)
}
