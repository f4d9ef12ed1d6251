//! results.json, written as it is walked, so that a large study costs no second copy in memory.

use std::collections::BTreeMap;

use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};

use super::words::Words;
use crate::calc::{Criterion, Record};
use crate::message::Finding;
use crate::outcome::Outcome;
use crate::site::sheets::project;
use crate::site::{Entry, Site, Value};
use crate::study::Study;

pub const FORMAT: u32 = 1;

/// A sequence or a map made by a closure, in the closure's order.
struct Seq<F>(F);
struct Map<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Seq<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

impl<F: Fn() -> I, I: Iterator<Item = (&'static str, V)>, V: Serialize> Serialize for Map<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0())
    }
}

#[derive(Serialize)]
struct Verified {
    id: &'static str,
    demand: f64,
    capacity: f64,
    status: &'static str,
}

#[derive(Serialize)]
struct Found<'a> {
    severity: &'static str,
    rule: &'static str,
    subjects: &'a [std::sync::Arc<str>],
    cells: Vec<String>,
    message: String,
}

struct Line<'a>(&'a Record, usize, &'a Words);

impl Serialize for Line<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(record, row, words) = *self;
        let mut map = serializer.serialize_map(None)?;
        if let Some(label) = &record.rows[row].label {
            map.serialize_entry("label", &super::document::plain(&words.arg(label)))?;
        }
        record.row_steps(row).try_for_each(|(_, step)| map.serialize_entry(step.quantity.id, &step.value))?;
        map.end()
    }
}

/// With its tables or without.
struct Checked<'a>(&'a Outcome, &'a Words, bool);

impl Serialize for Checked<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(outcome, words, has_tables) = *self;
        let record = &*outcome.record;
        let reason = record.stop.as_ref().map(|stop| words.plain(stop.message()));
        let texts = [
            ("check", Some(outcome.check.id)),
            ("subject", Some(&*outcome.subject)),
            ("case", outcome.case.as_deref()),
            ("borehole", outcome.borehole.as_deref()),
            ("condition", Some(outcome.condition())),
            ("approach", outcome.approach),
            ("status", Some(record.status().id())),
            ("reason", reason.as_deref()),
        ];
        let mut map = serializer.serialize_map(None)?;
        texts.iter().filter(|(_, text)| text.is_some()).try_for_each(|(key, text)| map.serialize_entry(key, text))?;
        record.utilisation().map_or(Ok(()), |utilisation| map.serialize_entry("utilisation", &utilisation))?;
        let verified = |c: &Criterion| Verified { id: c.id, demand: c.demand, capacity: c.capacity, status: c.status().id() };
        map.serialize_entry("criteria", &Seq(|| record.criteria.iter().map(verified)))?;
        map.serialize_entry("values", &Map(|| record.scalars().map(|step| (step.quantity.id, step.value))))?;
        let table = |name: &'static str| (name, Seq(move || record.rows_of(name).map(|row| Line(record, row, words))));
        map.serialize_entry("tables", &Map(|| record.tables().into_iter().filter(|_| has_tables).map(table)))?;
        map.serialize_entry("remarks", &Seq(|| record.remarks.iter().map(|remark| words.plain(remark))))?;
        map.end()
    }
}

/// A cell of the input, as it was understood.
struct Typed<'a>(&'a Entry);

impl Serialize for Typed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        match &self.0.value {
            Value::Number(number) => map.serialize_entry("value", number),
            Value::Numbers(numbers) => map.serialize_entry("value", numbers),
            Value::Text(text) | Value::Bad(text) => map.serialize_entry("value", text),
            Value::Word(word) => map.serialize_entry("value", word),
            Value::Blows(blows) => map.serialize_entry("value", &blows.text),
            Value::Date(date) => map.serialize_entry("value", &date.to_string()),
        }?;
        map.serialize_entry("cell", &format_args!("{}", self.0.cell))?;
        map.end()
    }
}

/// The rows of each sheet that has any, under the English names of sheets and columns.
fn data(site: &Site) -> impl Serialize {
    let tables = || site.tables.iter().filter(|table| !table.rows.is_empty());
    Map(move || {
        tables().map(|table| {
            let rows = || table.rows.iter().map(|row| Map(|| row.entries.iter().map(|entry| (entry.column.name, Typed(entry)))));
            (table.sheet.name, Seq(rows))
        })
    })
}

fn units(outcomes: &[Outcome]) -> BTreeMap<String, &'static str> {
    let mut seen = std::collections::HashSet::new();
    let mut units = BTreeMap::new();
    for record in outcomes.iter().map(|outcome| &outcome.record) {
        for step in &record.steps {
            let (table, quantity) = (step.row.map(|row| record.rows[row as usize].table), step.quantity);
            if seen.insert((table.map(str::as_ptr), quantity.id.as_ptr(), quantity.id.len())) {
                units.insert(table.map_or(quantity.id.into(), |table| format!("{table}/{}", quantity.id)), quantity.unit.base);
            }
        }
    }
    units
}

pub fn results(study: &Study, words: &Words, out: &mut dyn std::io::Write) -> serde_json::Result<()> {
    write(study, words, true, None, out)
}

/// `more` is one further entry.
pub(super) fn write(
    study: &Study,
    words: &Words,
    has_tables: bool,
    more: Option<(&str, serde_json::Value)>,
    out: &mut dyn std::io::Write,
) -> serde_json::Result<()> {
    let site = &study.site;
    let count = |table: &crate::site::Table| if table.sheet == &project::SHEET { table.rows[0].entries.len() } else { table.rows.len() };
    let found = |finding: &'_ Finding| {
        let (cells, message) = (finding.cells.iter().map(ToString::to_string).collect(), words.plain(&finding.message));
        serde_json::json!(Found { severity: finding.severity.id(), rule: finding.rule, subjects: &finding.subjects, cells, message })
    };
    let mut serializer = serde_json::Serializer::new(out);
    let mut map = serializer.serialize_map(None)?;
    map.serialize_entry("format", &FORMAT)?;
    map.serialize_entry("version", super::VERSION)?;
    map.serialize_entry("inputs", &Seq(|| site.files.iter().map(|file| serde_json::json!({ "file": file.name, "sha256": file.sha256 }))))?;
    map.serialize_entry("read", &Map(|| site.tables.iter().map(|table| (table.sheet.name, count(table))).filter(|read| read.1 > 0)))?;
    map.serialize_entry("data", &data(site))?;
    map.serialize_entry("units", &Map(|| study.checks().map(|outcomes| (outcomes[0].check.id, units(outcomes)))))?;
    map.serialize_entry("checks", &Seq(|| study.outcomes.iter().map(|outcome| Checked(outcome, words, has_tables))))?;
    map.serialize_entry("findings", &Seq(|| study.findings.iter().map(found)))?;
    more.iter().try_for_each(|(key, value)| map.serialize_entry(key, value))?;
    map.end()
}
