//! Files to grids, grids to tables, tables to a site and every fault found on the way.

mod ags;
mod blows;
mod book;
mod cell;
mod date;
mod field;
mod fields;
mod files;
mod formats;
mod grid;
mod header;
mod layout;
pub mod literal;
mod mapping;
mod names;
mod number;
mod reported;
mod settings;
mod table;
#[cfg(test)]
mod tests;
mod units;
mod validate;

use std::path::{Path, PathBuf};

pub use files::{is_input, sheets};
use formats::Budget;
use mapping::Mapping;
pub use reported::{property_named, unit_named};

use crate::message::Message;
use crate::site::schema::Sheet;
use crate::site::sheets::{self, project};
use crate::site::{Site, Value};

/// What a file that is named as ground data may give.
static GROUND: [&Sheet; 10] = {
    use sheets::*;
    [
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
    ]
};
const MOST_LINKED: usize = 200;

/// Reads one input, and the files that it names. An error means that nothing of it could be read.
pub fn read(path: &Path) -> Result<Site, Message> {
    let mut reader = Reader::default();
    reader.file(path)?;
    let Reader { mut site, mappings, .. } = reader;
    let is_empty = |table: &crate::site::Table| table.rows.iter().all(|row| row.entries.is_empty());
    if site.tables.iter().all(is_empty) && site.faults.is_empty() && site.pasted.is_empty() {
        return Err(Message::new("input-nothing-read"));
    }
    mapping::report_unused(&mappings, &mut site);
    validate::references(&mut site);
    Ok(site)
}

#[derive(Default)]
struct Reader {
    site: Site,
    mappings: Vec<Mapping>,
    budget: Budget,
    /// The files that are being read, each named by the one before.
    open: Vec<PathBuf>,
    done: Vec<PathBuf>,
}

impl Reader {
    fn file(&mut self, path: &Path) -> Result<(), Message> {
        let whole = path.canonicalize().map_err(files::unreadable)?;
        if self.open.contains(&whole) {
            return Err(Message::new("input-circle"));
        }
        if self.done.contains(&whole) {
            return Ok(());
        }
        if self.open.len() + self.done.len() > MOST_LINKED {
            return Err(Message::new("input-too-many-files").with("count", MOST_LINKED));
        }
        let is_linked = !self.open.is_empty();
        let prefix = if is_linked { format!("[{}]", files::name(path)) } else { String::new() };
        let mut grids = files::load(path, &prefix, &mut self.budget, &mut self.site)?;
        self.mappings.extend(book::mappings(&mut grids, &mut self.site));
        let links = if is_linked {
            // Its settings matter only for the files that they name in turn.
            let is_project = |grid: &mut grid::Grid| grid.sheet.or_else(|| names::schema(&grid.name)) == Some(&project::SHEET);
            let mut own = Site::default();
            book::read(grids.extract_if(.., is_project).collect(), "", &[], |_| true, &mut own);
            let before = GROUND.map(|sheet| self.site.rows(sheet).len());
            book::read(grids, &prefix, &self.mappings, |sheet| GROUND.contains(&sheet), &mut self.site);
            if before == GROUND.map(|sheet| self.site.rows(sheet).len()) && links(&own).is_empty() {
                return Err(Message::new("input-nothing-read"));
            }
            GROUND.iter().zip(before).for_each(|(sheet, first)| self.site.join_rows(sheet, first));
            links(&own)
        } else {
            book::read(grids, "", &self.mappings, |_| true, &mut self.site);
            links(&self.site)
        };
        self.open.push(whole);
        let folder = if path.is_dir() { path } else { path.parent().unwrap_or(path) };
        for link in links {
            let linked = |cause: Message| Message::new("input-linked-file").with("file", link.as_str()).with("cause", cause);
            self.file(&folder.join(link.replace('\\', "/"))).map_err(linked)?;
        }
        self.done.extend(self.open.pop());
        Ok(())
    }
}

fn links(site: &Site) -> Vec<String> {
    let Some(Value::Text(text)) = site.project().entry(&project::GROUND_DATA).map(|entry| &entry.value) else { return Vec::new() };
    text.split([';', '\n']).map(|link| link.trim().trim_matches('"').to_owned()).filter(|link| !link.is_empty()).collect()
}
