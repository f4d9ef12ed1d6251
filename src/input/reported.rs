//! What the audit needs of the reader: a report's table pasted as printed, and the names that its cells hold.

use super::grid::{Grid, Line};
use super::layout::Layout;
use super::mapping::Mapping;
use super::{header, names, units};
use crate::calc::Unit;
use crate::site::Pasted;
use crate::site::properties::{self, Property};
use crate::site::schema::Sheet;
use crate::site::sheets::{lab, reported_figures, reported_soils};

/// For a sheet whose name starts with Reported, the form that it is in; `Some(None)` for a pasted table.
pub fn form(grid: &Grid, mappings: &[&Mapping]) -> Option<Option<&'static Sheet>> {
    if mappings.iter().any(|mapping| mapping.has_sheet()) {
        return None;
    }
    let words: Vec<&str> = names::words(&grid.name).collect();
    (1..=words.len()).find(|&count| names::sheet(&words[..count].join(" ")) == Some(reported_figures::SHEET.name))?;
    let forms = [(&reported_soils::SHEET, &reported_soils::PROPERTY), (&reported_figures::SHEET, &reported_figures::QUANTITY)];
    let found = forms.into_iter().find(|(sheet, column)| {
        let layouts = Layout::all(grid, sheet, &[]);
        let headers = layouts.iter().take(1).flat_map(|layout| &layout.heads).filter_map(|head| header::parse(sheet, &head.cells));
        headers.map(|header| header.column).any(|own| own == *column)
    });
    Some(found.map(|form| form.0))
}

pub fn pasted(grid: &Grid) -> Pasted {
    let cells = |line: &Line| line.cells.iter().map(|(column, raw)| (grid.cell(line.row, *column), raw.printed())).collect();
    Pasted { lines: grid.lines.iter().map(cells).collect() }
}

/// The unit that a text names, if it measures the same as `like`.
pub fn unit_named(text: &str, like: Unit) -> Option<Unit> {
    const LABELS: &str = "% mm cm ft N MN tf kip MNm tf·m Pa MPa GPa kgf/cm2 tf/m2 psf ksf kg/m3 t/m3 tf/m3 pcf cm/s m/d m2/yr cm2/s";
    let scale_of = |text: &str| if text == like.base { Some(1.0) } else { units::scale(text, like).map(|found| found.0) };
    let scale = scale_of(text.trim())?;
    let mut labels = [like.label, like.base].into_iter().chain(LABELS.split(' '));
    labels.find(|label| scale_of(label).is_some_and(|own| (own / scale - 1.0).abs() < 1e-9)).map(|label| like.scaled(label, scale))
}

/// The property that a text names, as a header of Lab would.
pub fn property_named(text: &str) -> Option<&'static Property> {
    let column = header::parse(&lab::SHEET, &[text.into()]).filter(|header| !header.is_tentative).map(|header| header.column);
    let all = || properties::ALL.iter().copied();
    all().find(|property| text == property.quantity.id).or_else(|| all().find(|property| Some(&property.column) == column))
}
