//! Which sheet of the schema each of a file's grids is.

use super::fields::{self, Source};
use super::grid::Grid;
use super::layout::{self, Layout};
use super::mapping::{self, Mapping};
use super::{names, reported, settings, table};
use crate::message::{Message, Severity};
use crate::site::Site;
use crate::site::schema::Sheet;
use crate::site::sheets::project;

/// Takes out the `Columns` sheets.
pub fn mappings(grids: &mut Vec<Grid>, site: &mut Site) -> Vec<Mapping> {
    let is_columns = |grid: &mut Grid| names::sheet(&grid.name) == Some(mapping::SHEET.name) && !grid.lines.is_empty();
    grids.extract_if(.., is_columns).flat_map(|grid| mapping::read(&grid, site)).collect()
}

pub fn by_columns(grid: &Grid, mappings: &[&Mapping]) -> Option<&'static Sheet> {
    let is_setting = |line: &&super::grid::Line| layout::named_columns(line, &project::SHEET) > 0;
    let top = || grid.lines.iter().take(20);
    let has_settings = top().any(|line| settings::header(line).is_some()) && top().filter(is_setting).count() > 1;
    if has_settings { Some(&project::SHEET) } else { layout::recognise(grid, mappings) }
}

/// Reads each grid that `wanted` lets in. `prefix` sets a linked file's sheets apart from the workbook's own.
pub fn read(mut grids: Vec<Grid>, prefix: &str, all: &[Mapping], wanted: impl Fn(&Sheet) -> bool, site: &mut Site) {
    grids.retain(|grid| !grid.lines.is_empty());
    let named: Vec<_> = grids.iter().filter(|grid| grid.lines.len() > 1).filter_map(|grid| names::schema(&grid.name)).collect();
    for mut grid in grids {
        let (name, mappings) = (grid.name.clone(), mapping::of_sheet(all, &grid.name));
        grid.name = format!("{prefix}{name}").into();
        let (corner, about) = (grid.cell(0, 0), |key| Message::new(key).with("name", &grid.name));
        let said = mapping::whole(&mappings);
        if said.is_some_and(Mapping::ignores) {
            continue;
        }
        let form = if said.is_none() && prefix.is_empty() { reported::form(&grid, &mappings) } else { None };
        if form == Some(None) {
            site.pasted.push(reported::pasted(&grid));
            continue;
        }
        let own = || grid.sheet.or(form.flatten()).or_else(|| names::schema(&name));
        let known = said.map_or_else(own, |said| names::schema(&said.means));
        let sheet = match (known, said) {
            (Some(sheet), _) => sheet,
            (None, Some(said)) => {
                let message = Message::new("input-sheet-not-read").with("name", said.means.as_str());
                site.fault(&said.cell, message.term("nearest", names::nearest_sheet(&said.means)));
                continue;
            }
            (None, None) => {
                let found = by_columns(&grid, &mappings);
                let (severity, rule, message) = match found {
                    Some(sheet) if named.contains(&sheet) => {
                        (Severity::Warning, "not-read", about("input-sheet-spare").term("sheet", sheet.name))
                    }
                    Some(sheet) => (Severity::Info, "sheet-recognised", about("input-sheet-recognised").term("sheet", sheet.name)),
                    None if names::words(&name).all(|word| names::is_of("remark", word)) => {
                        (Severity::Info, "not-read", about("sheet-not-read"))
                    }
                    None => (Severity::Warning, "not-read", about("input-sheet-not-read").term("nearest", names::nearest_sheet(&name))),
                };
                site.tell(severity, rule, message, [corner.clone()]);
                let Some(sheet) = found.filter(|sheet| !named.contains(sheet)) else { continue };
                sheet
            }
        };
        let source = Source { grid: &grid, sheet, mappings: &mappings, signs: fields::signs(&grid) };
        if !wanted(sheet) {
            site.tell(Severity::Info, "not-read", about("input-not-ground-data"), [corner]);
        } else if sheet == &project::SHEET {
            settings::read(&source, site);
        } else {
            let layouts = Layout::all(&grid, sheet, &mappings);
            layouts.iter().for_each(|layout| table::read(&source, layout, site));
            if layouts.is_empty() {
                site.fault(&corner, Message::new("input-no-header").term("sheet", sheet.name));
            }
        }
    }
}
