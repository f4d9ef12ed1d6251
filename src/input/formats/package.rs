//! The zip archive that an xlsx, xlsb or ods file is, and the XML in it.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::{BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::{Budget, damaged, encrypted};
use crate::message::Message;

pub struct Package<'a> {
    pub bytes: &'a [u8],
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// In the archive's order, in lower case.
    names: Vec<String>,
}

/// By its name with no prefix.
pub fn attribute<'a>(element: &'a BytesStart<'_>, name: &str) -> Option<Cow<'a, str>> {
    let found = element.attributes().with_checks(false).flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    found.normalized_value(quick_xml::XmlVersion::Implicit1_0).ok()
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8], budget: &mut Budget) -> Result<Self, Message> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        for index in 0..archive.len() {
            let part = archive.by_index_raw(index).map_err(damaged)?;
            if part.encrypted() {
                return Err(encrypted());
            }
            budget.unpacked(part.size())?;
        }
        let names = archive.file_names_raw().map(|name| String::from_utf8_lossy(name).to_lowercase().replace('\\', "/")).collect();
        Ok(Self { bytes, archive, names })
    }

    /// The path of the part so called that is nearest the root.
    pub fn find(&self, file: &str) -> Option<String> {
        self.names.iter().filter(|name| name.rsplit('/').next() == Some(file)).min_by_key(|name| name.len()).cloned()
    }

    /// No more of a part than the archive says it holds.
    pub fn stream(&mut self, path: &str) -> Result<BufReader<impl Read>, Message> {
        let index = self.names.iter().position(|name| name.eq_ignore_ascii_case(path)).ok_or_else(|| damaged(path))?;
        let part = self.archive.by_index(index).map_err(damaged)?;
        let size = part.size();
        Ok(BufReader::with_capacity(1 << 16, part.take(size)))
    }

    /// Gives each event of an XML part. An empty element comes as its start and its end.
    pub fn walk(&mut self, path: &str, mut visit: impl FnMut(Event<'_>) -> Result<(), Message>) -> Result<(), Message> {
        let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(self.stream(path)?), Vec::new());
        reader.config_mut().expand_empty_elements = true;
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Eof => return Ok(()),
                event => visit(event)?,
            }
        }
    }

    /// The paths of the parts that a workbook part refers to, by their ids.
    pub fn targets(&mut self, book: &str) -> Result<HashMap<String, String>, Message> {
        let (folder, file) = book.split_at(book.rfind('/').map_or(0, |slash| slash + 1));
        let mut targets = HashMap::new();
        self.walk(&format!("{folder}_rels/{file}.rels"), |event| {
            if let Event::Start(element) = &event
                && let (Some(id), Some(target)) = (attribute(element, "Id"), attribute(element, "Target"))
            {
                targets.insert(id.into_owned(), target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), str::to_owned));
            }
            Ok(())
        })?;
        Ok(targets)
    }
}
