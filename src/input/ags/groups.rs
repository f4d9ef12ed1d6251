//! The groups of an AGS 3 or AGS 4 file, as written.

use crate::input::formats::Budget;
use crate::message::{CellRef, Message};

#[derive(Default)]
pub struct Group {
    pub name: String,
    /// The line of its headings, from 0.
    pub line: u32,
    headings: Vec<String>,
    units: Vec<String>,
    rows: Vec<(u32, Vec<Box<str>>)>,
}

/// One row of a group.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    group: &'a Group,
    pub line: u32,
    fields: &'a [Box<str>],
}

impl Group {
    /// `names` has a heading's spellings in the two versions, split by spaces.
    pub fn index(&self, names: &str) -> Option<usize> {
        names.split(' ').find_map(|name| self.headings.iter().position(|heading| heading == name))
    }

    pub fn unit(&self, names: &str) -> Option<&str> {
        self.units.get(self.index(names)?).map(String::as_str).filter(|unit| !unit.is_empty() && !unit.starts_with('<'))
    }

    pub fn width(&self) -> usize {
        self.headings.len()
    }

    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.rows.iter().map(|(line, fields)| Record { group: self, line: *line, fields })
    }

    /// The rows with more or fewer fields than there are headings.
    pub fn ragged(&self, prefix: &str) -> Vec<CellRef> {
        let cell = |row: &(u32, _)| CellRef { sheet: format!("{prefix}{}", self.name).into(), row: row.0, column: 0 };
        self.rows.iter().filter(|row| row.1.len() != self.width()).map(cell).collect()
    }
}

impl<'a> Record<'a> {
    pub fn get(&self, names: &str) -> Option<&'a str> {
        self.fields.get(self.group.index(names)?).map(|field| field.trim()).filter(|field| !field.is_empty())
    }

    pub fn number(&self, names: &str) -> Option<f64> {
        self.get(names)?.parse().ok().filter(|number: &f64| number.is_finite())
    }
}

/// The fields of a line, and whether its last quote is closed. A quote inside a field is often left single.
fn fields(line: &str) -> (Vec<String>, bool) {
    let (mut all, mut rest) = (Vec::new(), line);
    while !rest.is_empty() {
        let Some(quoted) = rest.strip_prefix('"') else {
            let (field, after) = rest.split_once(',').unwrap_or((rest, ""));
            all.push(field.trim().into());
            rest = after.trim_start();
            continue;
        };
        let closes = |at: &usize| {
            let (before, after) = (&quoted[..*at], quoted[at + 1..].trim_start());
            let next = after.strip_prefix(',').map(str::trim_start);
            let is_single = || before.bytes().rev().take_while(|&byte| byte == b'"').count() % 2 == 0;
            after.is_empty()
                || next.is_some_and(|next| next.is_empty() || (is_single() && (next.starts_with(['"', ',']) || !before.contains('"'))))
        };
        let Some(end) = quoted.match_indices('"').map(|(at, _)| at).find(closes) else {
            all.push(quoted.into());
            return (all, false);
        };
        all.push(quoted[..end].replace("\"\"", "\""));
        rest = quoted[end + 1..].trim_start().strip_prefix(',').unwrap_or_default().trim_start();
    }
    (all, true)
}

/// The most characters in a row, with any line breaks in its fields.
const LONGEST_ROW: usize = 100_000;

pub fn parse(text: &str, budget: &mut Budget) -> Result<Vec<Group>, Message> {
    let mut groups: Vec<Group> = Vec::new();
    let mut lines = (0..).zip(text.split(if text.contains('\n') { '\n' } else { '\r' })).map(|(number, line)| (number, line.trim()));
    let (mut units_go_on, mut is_short) = (false, false);
    while let Some((number, line)) = lines.next() {
        let broken = || Message::new("input-ags-line").with("line", number as usize + 1);
        let mut whole = line.trim_matches('\u{1a}').to_owned();
        let mut row = loop {
            match fields(&whole) {
                _ if whole.len() > LONGEST_ROW => return Err(broken()),
                (row, true) => break row,
                _ => whole = format!("{whole}\n{}", lines.next().filter(|(_, next)| !next.starts_with("\"DATA\"")).ok_or_else(broken)?.1),
            }
        };
        let Some(first) = row.first().cloned().filter(|_| units_go_on || row.iter().any(|field| !field.is_empty())) else { continue };
        // Blank fields are held too, but cost a quarter as much.
        budget.cells((row.iter().filter(|field| !field.is_empty()).count().max(row.len() / 4)) as u64)?;
        let name = if first == "GROUP" { row.get(1).map(String::as_str) } else { first.strip_prefix("**") };
        if let Some(name) = name {
            groups.push(Group { name: name.trim_start_matches('?').to_uppercase(), line: number, ..Group::default() });
            continue;
        }
        let Some(group) = groups.last_mut() else { continue };
        let is_version_4 = group.headings.first().is_some_and(|heading| heading == "HEADING");
        is_short = false;
        match &*first {
            "HEADING" => (group.headings, group.line) = (row, number),
            _ if first.starts_with('*') && group.rows.is_empty() => {
                group.headings.extend(row.iter().map(|heading| heading.trim_start_matches(['*', '?']).to_owned()));
            }
            "UNIT" if is_version_4 => group.units = row,
            "TYPE" if is_version_4 => {}
            _ if first == "<UNITS>" || units_go_on => {
                group.units.append(&mut row);
                units_go_on = line.ends_with(',') && group.units.len() < group.width();
            }
            "<CONT>" => {
                let above = &mut group.rows.last_mut().ok_or_else(broken)?.1;
                above.iter_mut().zip(row).skip(1).for_each(|(field, more)| *field = format!("{field}{more}").into());
            }
            _ if group.headings.is_empty() || (is_version_4 && first != "DATA") => return Err(broken()),
            _ => {
                is_short = row.len() < group.width();
                group.rows.push((number, row.into_iter().map(String::into_boxed_str).collect()));
            }
        }
    }
    match groups.last().and_then(|group| group.rows.last()) {
        Some((line, _)) if is_short && !text.ends_with(['\n', '\r']) => {
            Err(Message::new("input-ags-line").with("line", *line as usize + 1))
        }
        _ if groups.is_empty() => Err(Message::new("input-not-ags")),
        _ => Ok(groups),
    }
}
