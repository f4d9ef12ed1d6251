//! Files to grids, grids to tables, tables to a site and every fault found on the way.

mod cell;
mod grid;
mod header;
pub mod literal;
mod reported;
mod table;
mod validate;
mod xlsx;

use std::path::Path;

pub use reported::{property_named, unit_named};
use sha2::{Digest, Sha256};

use crate::message::Message;
use crate::site::{InputFile, Site};

/// Reads one input. An error means that nothing of it could be read.
pub fn read(path: &Path) -> Result<Site, Message> {
    let bytes = std::fs::read(path).map_err(|error| Message::new("file-unreadable").with("cause", error.to_string()))?;
    let mut site = Site::default();
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    site.files.push(InputFile { name, sha256: format!("{:x}", Sha256::digest(&bytes)), path: path.into() });
    xlsx::each_grid(&bytes, |grid| table::read(&grid, &mut site))?;
    validate::references(&mut site);
    Ok(site)
}

/// Whether a path found in a folder is something to read: a file by its extension, or a folder that is one workbook.
pub fn is_input(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx")) && !path.is_dir()
}
