//! Writing a file so that it is either whole or as it was.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::message::Message;

pub fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Message> {
    let attempt = || {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        let create = |path: &Path| std::fs::File::create_new(path);
        let mut file = BufWriter::with_capacity(1 << 16, tempfile::Builder::new().prefix(".groundnote-").make_in(folder, create)?);
        write(&mut file)?;
        file.into_inner()?.persist(path)?;
        Ok(())
    };
    attempt().map_err(|error: io::Error| {
        Message::new("file-unwritable").with("file", path.display().to_string()).with("cause", error.to_string())
    })
}
