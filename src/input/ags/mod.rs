//! An AGS 3 or AGS 4 file as grids under our own headers.
//!
//! A grid is named after its group. Its rows are the file's lines and its columns the fields, so that a cell points into the file.

mod field_work;
mod groups;
mod laboratory;

use groups::{Group, Record};

use super::formats::Budget;
use super::grid::{Grid, Raw};
use crate::message::{Arg, CellRef, Message, Severity};
use crate::site::Site;
use crate::site::schema::{Column, Sheet};
use crate::site::sheets::project;

const HOLE: &str = "LOCA_ID HOLE_ID";
/// Groups that describe the file itself, or only list its samples.
const APPARATUS: [&str; 8] = ["ABBR", "CODE", "DICT", "FILE", "SAMP", "TRAN", "TYPE", "UNIT"];

pub fn is_ags(start: &str) -> bool {
    start.starts_with("\"GROUP\",") || start.starts_with("\"**")
}

struct File<'a> {
    groups: &'a [Group],
    prefix: &'a str,
    used: Vec<&'a str>,
    grids: Vec<Grid>,
    site: &'a mut Site,
}

impl<'a> File<'a> {
    /// The groups of these names, split by spaces.
    fn take(&mut self, names: &str) -> Vec<&'a Group> {
        let found: Vec<&Group> = self.groups.iter().filter(|group| names.split(' ').any(|name| name == group.name)).collect();
        self.used.extend(found.iter().map(|group| group.name.as_str()));
        found
    }

    fn cell(&self, group: &Group, record: Record<'_>, names: &str) -> CellRef {
        CellRef { sheet: format!("{}{}", self.prefix, group.name).into(), row: record.line, column: group.index(names).unwrap_or(0) as u32 }
    }
}

/// A grid that is being made from a group.
struct Table<'a> {
    group: &'a Group,
    grid: Grid,
    places: Vec<(&'static Column, u32)>,
}

impl<'a> Table<'a> {
    fn new(group: &'a Group, sheet: &'static Sheet) -> Self {
        Self { group, grid: Grid { sheet: Some(sheet), ..Grid::new(&group.name) }, places: Vec::new() }
    }

    /// Puts a value under `column`, where the field `names` is, or else past the last field. A blank unit is the standard's.
    fn put(&mut self, record: Record<'_>, column: &'static Column, (names, unit): (&str, &str), value: Option<Raw>) {
        let Some(value) = value else { return };
        let place = self.places.iter().find(|place| place.0 == column).map(|place| place.1).unwrap_or_else(|| {
            let own = self.group.index(names).map(|index| index as u32).filter(|index| self.places.iter().all(|place| place.1 != *index));
            let place = own.unwrap_or((self.group.width() + self.places.len()) as u32);
            let heading =
                if unit.is_empty() { column.name.into() } else { format!("{} [{}]", column.name, self.group.unit(names).unwrap_or(unit)) };
            self.grid.put((self.group.line, place), Raw::Text(heading.into()));
            self.places.push((column, place));
            place
        });
        self.grid.put((record.line, place), value);
    }

    fn copy(&mut self, record: Record<'_>, column: &'static Column, names: &str) {
        self.put(record, column, (names, column.unit.label), record.get(names).and_then(Raw::text));
    }

    fn write(&mut self, record: Record<'_>, column: &'static Column, names: &str, text: Option<&str>) {
        self.put(record, column, (names, ""), text.and_then(Raw::text));
    }
}

fn settings(file: &mut File<'_>) {
    let wanted =
        [(&project::NAME, "PROJ_NAME"), (&project::NUMBER, "PROJ_ID"), (&project::CLIENT, "PROJ_CLNT"), (&project::LOCATION, "PROJ_LOC")];
    let Some(record) = file.take("PROJ").first().and_then(|group| group.records().next()) else { return };
    let mut grid = Grid { sheet: Some(&project::SHEET), ..Grid::new("PROJ") };
    for (row, (column, value)) in (0..).zip(wanted.iter().filter_map(|(column, name)| Some((column, Raw::text(record.get(name)?)?)))) {
        grid.put((row, 0), Raw::Text(column.name.into()));
        grid.put((row, 1), value);
    }
    file.grids.push(grid);
}

pub fn read(text: &str, prefix: &str, budget: &mut Budget, site: &mut Site) -> Result<Vec<Grid>, Message> {
    let groups = groups::parse(text, budget)?;
    let mut file = File { groups: &groups, prefix, used: APPARATUS.into(), grids: Vec::new(), site };
    settings(&mut file);
    field_work::holes(&mut file);
    field_work::strata(&mut file);
    field_work::penetration_tests(&mut file);
    laboratory::read(&mut file);
    let (used, unused): (Vec<&Group>, Vec<&Group>) = groups.iter().partition(|group| file.used.contains(&group.name.as_str()));
    let ragged: Vec<_> =
        used.iter().filter(|group| !APPARATUS.contains(&group.name.as_str())).flat_map(|group| group.ragged(prefix)).collect();
    if !ragged.is_empty() {
        file.site.tell(Severity::Warning, "ags-row", Message::new("input-ags-ragged"), ragged);
    }
    if !unused.is_empty() {
        let names = Arg::List(unused.iter().map(|group| group.name.as_str().into()).collect());
        file.site.tell(Severity::Info, "not-read", Message::new("input-ags-groups").with("groups", names), []);
    }
    Ok(file.grids)
}
