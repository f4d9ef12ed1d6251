//! The lines under a header as the rows of one sheet of the schema.

use std::collections::HashSet;
use std::sync::Arc;

use calamine::Dimensions;

use super::field::{Field, Heading};
use super::fields::Source;
use super::grid::{Line, Raw};
use super::header::is_numeric;
use super::layout::Layout;
use super::names;
use crate::message::{CellRef, Message, Severity};
use crate::site::schema::{Column, Kind};
use crate::site::sheets::{lab, oedometer, strata};
use crate::site::{Entry, Site, Value};

fn get<'a>(entries: &'a [Entry], column: &Column) -> Option<&'a Entry> {
    entries.iter().find(|entry| entry.column == column)
}

/// Why a line is no data.
#[derive(Clone, Copy, PartialEq)]
enum Aside {
    Statistic,
    Note,
}

struct Table<'a> {
    source: &'a Source<'a>,
    fields: Vec<Field>,
    /// The merged cells that reach down each field's column, from the top.
    merges: Vec<Vec<Dimensions>>,
    /// Its count of fields, in a file split by commas.
    width: Option<u32>,
    /// The row above, for what a blank repeats.
    above: Vec<Entry>,
}

pub fn read(source: &Source<'_>, layout: &Layout<'_>, site: &mut Site) {
    let grid = source.grid;
    let first = |line: &Line| grid.cell(line.row, line.cells[0].0);
    let figures: Vec<_> = layout.above.iter().filter(|line| line.cells.len() > 2 && !line.is_wording()).map(first).collect();
    if !figures.is_empty() {
        site.tell(Severity::Warning, "not-read", Message::new("input-above-header"), figures);
    }
    let headings = source.headings(&layout.heads, layout.body, site);
    let banners: HashSet<_> = grid.merges.iter().filter(|merge| merge.end.1 > merge.start.1 + 1).map(|merge| merge.start).collect();
    let asides: Vec<Option<Aside>> =
        layout.body.iter().map(|line| aside(source, &headings, line, banners.contains(&(line.row, line.cells[0].0)))).collect();
    let lines = |kind: Option<Aside>| layout.body.iter().zip(&asides).filter(move |(_, aside)| **aside == kind).map(|(line, _)| line);
    let severity = if source.sheet.has_properties { Severity::Info } else { Severity::Warning };
    for (kind, key) in [(Aside::Statistic, "input-statistics-skipped"), (Aside::Note, "input-notes-skipped")] {
        let cells: Vec<_> = lines(Some(kind)).map(first).collect();
        if !cells.is_empty() {
            site.tell(severity, "row-skipped", Message::new(key), cells);
        }
    }
    let data: Vec<&Line> = lines(None).collect();
    let fields = source.fields(&headings, &data, site);
    let down = |field: &Field| {
        let reaches =
            |merge: &&Dimensions| merge.start.1 == field.cell.column && merge.end.0 > merge.start.0 && merge.start.0 > field.cell.row;
        // A test's result counts once, however many rows it is drawn across.
        let mut merges: Vec<_> =
            grid.merges.iter().filter(reaches).filter(|_| !(source.sheet == &lab::SHEET && field.is_measured())).copied().collect();
        merges.sort_by_key(|merge| merge.start.0);
        merges
    };
    let width = layout.header.iter().map(|line| line.fields).max().filter(|_| grid.separator == Some(b','));
    let mut table = Table { source, merges: fields.iter().map(down).collect(), fields, width, above: Vec::new() };
    if !data.is_empty() {
        table.tell_missing(first(&layout.header[0]), site);
    }
    let mut hidden = Vec::new();
    for (index, (line, aside)) in layout.body.iter().zip(&asides).enumerate() {
        match aside {
            Some(Aside::Note) => table.above.clear(),
            Some(Aside::Statistic) => {}
            None => hidden.extend(table.row(line, layout.body.get(index + 1), site).filter(|_| grid.is_hidden(line.row))),
        }
    }
    if !hidden.is_empty() {
        site.tell(Severity::Warning, "hidden-row", Message::new("input-hidden-rows").with("count", hidden.len()), hidden);
    }
}

/// `Mean`, `Standard deviation` or `Average for soil 2`.
pub fn is_statistic(text: &str) -> bool {
    let mut words = names::words(text);
    let is_word = |word: &&str| names::is_of("statistic", word) || names::is_of("of a statistic", word);
    let is_labelled = text.len() > 2 && words.next().is_some_and(|word| word.len() > 2 && names::is_of("statistic", word));
    is_labelled && words.find(|word| !is_word(word)).is_none_or(|word| names::is_of("for", word))
}

fn aside(source: &Source<'_>, headings: &[Heading], line: &Line, is_banner: bool) -> Option<Aside> {
    let column = |index: u32| headings.iter().find(|heading| heading.cell.column == index).map(|heading| heading.header.column);
    let is_first = |column: &Column| column == source.sheet.own_columns[0];
    // A load case may well be called `Max`.
    let may_label = |at: usize, index: u32| {
        column(index).map_or(at == 0, |column| is_first(column) || is_numeric(column) || matches!(column.kind, Kind::Reference(_)))
    };
    let mut labels =
        line.cells.iter().enumerate().take(4).filter(|(at, cell)| may_label(*at, cell.0)).filter_map(|(_, cell)| cell.1.as_text());
    if let [(index, Raw::Text(text))] = &line.cells[..] {
        let is_note = text.starts_with(['*', '`']) || names::words(text).next().is_some_and(|word| names::is_of("note", word));
        return (may_label(0, *index) && (is_note || is_banner)).then_some(Aside::Note);
    }
    let is_a_report = source.sheet.own_columns.iter().any(|column| column.kind == Kind::Printed);
    (!is_a_report && labels.any(|text| is_statistic(text) && !source.owners.contains(text))).then_some(Aside::Statistic)
}

impl Table<'_> {
    fn field(&self, column: &Column) -> Option<&Field> {
        self.fields.iter().find(|field| field.column == column)
    }

    /// A log that gives only each stratum's bottom.
    fn stacks_strata(&self) -> bool {
        self.field(&strata::TOP).is_none() && self.field(&strata::BOTTOM).is_some()
    }

    fn tell_missing(&self, header: CellRef, site: &mut Site) {
        for column in self.source.sheet.columns().filter(|column| column.required && self.field(column).is_none()) {
            if column == &strata::TOP && self.stacks_strata() {
                site.tell(Severity::Info, "cell-assumed", Message::new("input-tops-assumed"), [header.clone()]);
            } else {
                site.fault(&header, Message::new("input-column-missing").term("column", column.name));
            }
        }
    }

    /// Gives the row's first cell, if the line makes one.
    fn row(&mut self, line: &Line, next: Option<&Line>, site: &mut Site) -> Option<CellRef> {
        let (grid, sheet) = (self.source.grid, self.source.sheet);
        let place = grid.cell(line.row, self.fields.first()?.cell.column);
        let is_shifted = self.width.is_some_and(|width| line.fields > width) && line.cells.iter().any(|cell| !cell.1.is_wording());
        if is_shifted {
            site.fault(&place, Message::new("input-row-too-long"));
        }
        let (mut entries, mut tests) = (Vec::new(), Vec::<(Arc<str>, Vec<Entry>)>::new());
        for (field, merges) in self.fields.iter().zip(&self.merges) {
            let merge = merges[..merges.partition_point(|merge| merge.start.0 < line.row)].last().filter(|merge| merge.end.0 >= line.row);
            let at = merge.map_or((line.row, field.cell.column), |merge| merge.start);
            let Some(raw) = merge.map_or_else(|| line.at(at.1), |_| grid.at(at)) else { continue };
            let is_ditto = || raw.as_text().is_some_and(|text| text.chars().all(|c| "\"〃»/-“”".contains(c)) || names::is(text, "ditto"));
            if field.column.owner && is_ditto() {
                continue;
            }
            let entry = if is_shifted && field.column != sheet.own_columns[0] {
                Some(Entry { column: field.column, value: Value::Bad(raw.shown()), cell: grid.cell(at.0, at.1), decimals: None })
            } else {
                field.entry(raw, grid.cell(at.0, at.1), site)
            };
            match (entry, &field.test) {
                (Some(entry), None) if get(&entries, entry.column).is_none() => entries.push(entry),
                (Some(entry), Some(test)) => match tests.iter_mut().find(|group| group.0 == *test) {
                    Some(group) => group.1.push(entry),
                    None => tests.push((test.clone(), vec![entry])),
                },
                _ => {}
            }
        }
        if entries.is_empty() && tests.is_empty() {
            return None;
        }
        // An owner on a line of its own heads the rows below.
        let heads = |entry: &Entry| entry.column.owner && next.is_some_and(|next| next.at(entry.cell.column).is_none());
        if entries.iter().all(heads) && tests.is_empty() {
            self.above = entries;
            return None;
        }
        self.repeat(&mut entries, &place);
        self.require(&mut entries, &place, site);
        entries.shrink_to_fit();
        self.above.clone_from(&entries);
        let is_named = |entry: &&Entry| sheet.own_columns.contains(&entry.column);
        if tests.is_empty() || !entries.iter().all(|entry| is_named(&entry)) {
            site.push(sheet, place.clone(), entries);
        }
        for (test, results) in tests {
            let own = get(&self.above, &lab::TEST).and_then(|entry| if let Value::Text(own) = &entry.value { Some(own) } else { None });
            let value = Value::Text(own.map_or(test.clone(), |own| format!("{own} {test}").into()));
            let test = Entry { column: &lab::TEST, value, cell: results[0].cell.clone(), decimals: None };
            let sample = self.above.iter().filter(is_named).filter(|entry| entry.column != &lab::TEST).cloned();
            site.push(sheet, place.clone(), sample.chain(results).chain([test]).collect());
        }
        Some(place)
    }

    /// Fills the blanks that stand for what is above.
    fn repeat(&self, entries: &mut Vec<Entry>, place: &CellRef) {
        let lacks = |columns: &[&Column]| columns.iter().all(|column| get(entries, column).is_none());
        let (sample, specimen) =
            ([&lab::SAMPLE, &lab::BOREHOLE, &lab::DEPTH, &lab::SOIL], [&oedometer::SAMPLE, &oedometer::BOREHOLE, &oedometer::DEPTH]);
        let owners: Vec<&Column> = match self.source.sheet {
            sheet if sheet == &lab::SHEET && lacks(&sample) && !lacks(&[&lab::TEST]) => sample.into(),
            sheet if sheet == &lab::SHEET && lacks(&[&lab::SOIL]) && !lacks(&[&lab::DEPTH]) => vec![&lab::BOREHOLE],
            sheet if sheet == &oedometer::SHEET && lacks(&specimen) => specimen.into(),
            sheet => sheet.own_columns.iter().copied().filter(|column| column.owner).collect(),
        };
        let repeated: Vec<Entry> =
            owners.into_iter().filter(|column| lacks(&[column])).filter_map(|column| get(&self.above, column).cloned()).collect();
        entries.extend(repeated);
        if self.stacks_strata() {
            let hole = |entries: &[Entry]| get(entries, &strata::BOREHOLE).map(|entry| entry.value.clone());
            let surface = Entry { column: &strata::TOP, value: Value::Number(0.0), cell: place.clone(), decimals: None };
            let above = get(&self.above, &strata::BOTTOM).filter(|_| hole(&self.above) == hole(entries));
            entries.push(Entry { column: &strata::TOP, ..above.cloned().unwrap_or(surface) });
        }
    }

    fn require(&self, entries: &mut Vec<Entry>, place: &CellRef, site: &mut Site) {
        for column in self.source.sheet.own_columns.iter().copied().filter(|column| column.required) {
            if get(entries, column).is_none() {
                let cell = self.field(column).map(|field| CellRef { column: field.cell.column, ..place.clone() });
                cell.iter().for_each(|cell| site.fault(cell, Message::new("cell-blank").term("column", column.name)));
                entries.push(Entry { column, value: Value::Bad("".into()), cell: cell.unwrap_or_else(|| place.clone()), decimals: None });
            }
        }
    }
}
