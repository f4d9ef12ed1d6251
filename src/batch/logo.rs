//! The logo that a workbook names.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::draft::beside;
use crate::message::{Finding, Message, Severity};
use crate::picture::Picture;
use crate::site::Site;
use crate::site::sheets::project;

const MOST_BYTES: u64 = 20_000_000;

fn name(site: &Site) -> Option<Arc<str>> {
    site.project().text(&project::LOGO).ok()?.cloned()
}

pub fn path(site: &Site, workbook: &Path) -> Option<PathBuf> {
    name(site).map(|name| beside(workbook, &name))
}

/// Puts the logo on the site, or a fault on its cell.
pub fn attach(site: &mut Site, workbook: &Path) {
    let Some(name) = name(site) else { return };
    let (path, mut bytes) = (beside(workbook, &name), Vec::new());
    let picture = match std::fs::File::open(&path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes)) {
        Ok(length) => Picture::decode(&bytes).filter(|_| (length as u64) < MOST_BYTES).ok_or(Message::new("logo-not-a-picture")),
        Err(error) => Err(Message::new("logo-unreadable").with("cause", error.to_string())),
    };
    match picture {
        Ok(picture) => site.logo = Some(Arc::new(picture)),
        Err(message) => {
            let cell = site.project().cell(&project::LOGO);
            site.faults.push(Finding::new(Severity::Error, message.with("found", &name)).rule("bad-cell").at(cell));
        }
    }
}
