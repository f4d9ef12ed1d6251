//! Writing a file so that it is either whole or as it was.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use tempfile::TempPath;

use crate::message::Message;

pub fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Message> {
    let attempt = || Ok(stage(folder_of(path), write)?.persist(path)?);
    attempt().map_err(|error: io::Error| {
        Message::new("file-unwritable").with("file", path.display().to_string()).with("cause", error.to_string())
    })
}

/// Writes a file under a passing name. It is removed unless it is given its own.
pub(super) fn stage(folder: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<TempPath> {
    fs::create_dir_all(folder)?;
    let (file, path) = tempfile::Builder::new().prefix(".groundnote-").make_in(folder, |path| File::create_new(path))?.into_parts();
    let mut file = BufWriter::with_capacity(1 << 16, file);
    write(&mut file)?;
    file.flush()?;
    Ok(path)
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
