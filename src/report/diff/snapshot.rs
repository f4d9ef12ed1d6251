//! The part of results.json that is compared. A workbook is compared through its JSON, so both give the same answer.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;
use serde_json::Value;

use crate::calc::Status;
use crate::message::Message;
use crate::report::json;
use crate::report::words::Words;
use crate::site::sheets::project;
use crate::study::Study;

#[derive(Default, Deserialize)]
pub struct Snapshot {
    format: u32,
    inputs: Vec<File>,
    /// The rows of each sheet.
    pub(super) data: Option<BTreeMap<String, Vec<Row>>>,
    #[serde(default)]
    pub(super) units: BTreeMap<String, BTreeMap<String, String>>,
    pub(super) checks: Vec<Checked>,
}

#[derive(Deserialize)]
struct File {
    file: String,
}

/// By column.
pub(super) type Row = BTreeMap<String, Typed>;

#[derive(Deserialize)]
pub(super) struct Typed {
    pub value: Value,
    pub cell: String,
}

#[derive(Clone, Deserialize)]
pub(super) struct Checked {
    pub check: String,
    pub subject: String,
    pub case: Option<String>,
    pub borehole: Option<String>,
    pub condition: Option<String>,
    pub approach: Option<String>,
    pub status: Status,
    pub utilisation: Option<f64>,
    #[serde(default)]
    pub values: BTreeMap<String, Option<f64>>,
}

impl Snapshot {
    pub fn read(path: &Path) -> Result<Self, Message> {
        let file = std::fs::File::open(path).map_err(|error| Message::new("file-unreadable").with("cause", error.to_string()))?;
        let foreign = |cause: String| Message::new("diff-not-results").with("cause", cause);
        let snapshot: Self = serde_json::from_reader(std::io::BufReader::new(file)).map_err(|error| foreign(error.to_string()))?;
        if snapshot.format == json::FORMAT { Ok(snapshot) } else { Err(foreign(format!("\"format\": {}", snapshot.format))) }
    }

    pub fn of(study: &Study, words: &Words) -> Self {
        let mut bytes = Vec::new();
        json::write(study, words, false, None, &mut bytes).and_then(|()| serde_json::from_slice(&bytes)).expect("results.json reads back")
    }

    pub fn has_inputs(&self) -> bool {
        self.data.is_some()
    }

    /// Its revision, or else its file.
    pub(super) fn name(&self) -> Message {
        let revision = || self.data.as_ref()?.get(project::SHEET.name)?.first()?.get(project::REVISION.name)?.value.as_str();
        let file = self.inputs.first().map_or("", |input| &input.file);
        revision().map_or(Message::just(file), |revision| Message::new("diff-side").with("file", file).with("revision", revision))
    }
}
