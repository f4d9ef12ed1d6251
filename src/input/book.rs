//! Which sheet of the schema each of a file's grids is.

use std::collections::HashSet;

use super::fields::{self, Source};
use super::grid::Grid;
use super::layout::{self, Layout};
use super::mapping::{self, Mapping};
use super::{names, reported, settings, table};
use crate::message::{Message, Severity};
use crate::site::Site;
use crate::site::schema::{Kind, Sheet};
use crate::site::sheets::{self, project, soils, strata};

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

/// The sheet that a grid is: by the user's word, by its name or by its columns. `named` are those that other grids are by name.
fn identify(grid: &Grid, name: &str, mappings: &[&Mapping], named: &[&Sheet], site: &mut Site) -> Option<&'static Sheet> {
    if let Some(said) = mapping::whole(mappings) {
        let sheet = names::schema(&said.means);
        if sheet.is_none() && !said.ignores() {
            let message = Message::new("input-sheet-not-read").with("name", said.means.as_str());
            site.fault(&said.cell, message.term("nearest", names::nearest_sheet(&said.means)));
        }
        return sheet;
    }
    if let Some(form) = reported::form(grid, mappings) {
        site.pasted.extend(form.is_none().then(|| reported::pasted(grid)));
        return form;
    }
    if let Some(sheet) = grid.sheet.or_else(|| names::schema(name)) {
        return Some(sheet);
    }
    let (found, about) = (by_columns(grid, mappings), |key| Message::new(key).with("name", &grid.name));
    let (severity, rule, message) = match found {
        Some(sheet) if named.contains(&sheet) => (Severity::Warning, "not-read", about("input-sheet-spare").term("sheet", sheet.name)),
        Some(sheet) => (Severity::Info, "sheet-recognised", about("input-sheet-recognised").term("sheet", sheet.name)),
        None if names::words(name).all(|word| names::is_of("remark", word)) => (Severity::Info, "not-read", about("sheet-not-read")),
        None => (Severity::Warning, "not-read", about("input-sheet-not-read").term("nearest", names::nearest_sheet(name))),
    };
    site.tell(severity, rule, message, [grid.cell(0, 0)]);
    found.filter(|sheet| !named.contains(sheet))
}

/// Names such as `Mean` that are a borehole's, a soil's or a foundation's, since other rows belong to them.
fn owners(sheets: &[(Grid, &'static Sheet, Vec<&Mapping>)]) -> HashSet<String> {
    let texts = |wanted: &'static str| {
        let lines = sheets.iter().filter(move |(_, sheet, _)| sheet.name == wanted).flat_map(|(grid, ..)| &grid.lines);
        lines.flat_map(|line| &line.cells).filter_map(|cell| cell.1.as_text())
    };
    let mut found = HashSet::new();
    for sheet in sheets::ALL {
        for column in sheet.own_columns {
            let target = match column.kind {
                Kind::Reference(target) if column.owner => target,
                _ if *column == &strata::SOIL => soils::SHEET.name,
                _ => continue,
            };
            let doubtful: HashSet<&str> = texts(target).filter(|text| table::is_statistic(text)).collect();
            found.extend(texts(sheet.name).take_while(|_| !doubtful.is_empty()).filter(|text| doubtful.contains(text)).map(str::to_owned));
        }
    }
    found
}

/// Reads each grid that `wanted` lets in. `prefix` sets a linked file's sheets apart from the workbook's own.
pub fn read(mut grids: Vec<Grid>, prefix: &str, all: &[Mapping], wanted: impl Fn(&Sheet) -> bool, site: &mut Site) {
    grids.retain(|grid| !grid.lines.is_empty());
    let named: Vec<_> = grids.iter().filter(|grid| grid.lines.len() > 1).filter_map(|grid| names::schema(&grid.name)).collect();
    let identified = |mut grid: Grid| {
        let (name, mappings) = (grid.name.clone(), mapping::of_sheet(all, &grid.name));
        grid.name = format!("{prefix}{name}").into();
        identify(&grid, &name, &mappings, &named, site).map(|sheet| (grid, sheet, mappings))
    };
    let sheets: Vec<_> = grids.into_iter().filter_map(identified).collect();
    let owners = owners(&sheets);
    for (grid, sheet, mappings) in sheets {
        let source = Source { grid: &grid, sheet, mappings: &mappings, signs: fields::signs(&grid), owners: &owners };
        if !wanted(sheet) {
            site.tell(Severity::Info, "not-read", Message::new("input-not-ground-data").with("name", &grid.name), [grid.cell(0, 0)]);
        } else if sheet == &project::SHEET {
            settings::read(&source, site);
        } else {
            let layouts = Layout::all(&grid, sheet, &mappings);
            layouts.iter().for_each(|layout| table::read(&source, layout, site));
            if layouts.is_empty() {
                site.fault(&grid.cell(0, 0), Message::new("input-no-header").term("sheet", sheet.name));
            }
        }
    }
}
