//! The note's basis, and the input as it was read.

use std::collections::BTreeSet;

use super::header;
use crate::calc::Status;
use crate::message::{Message, column_letters};
use crate::report::document::{Block, Cell, Style, Table, Text, joined, styled, text};
use crate::report::words::Words;
use crate::report::{VERSION, numbers};
use crate::site::schema::{Column, Preset};
use crate::site::sheets::{paragraphs, project};
use crate::site::{self, Row, Site, Value};
use crate::study::Study;

/// Of one sheet; the result workbook has them all.
const MOST_ROWS: usize = 60;
const MOST_COLUMNS: usize = 11;

pub fn blocks(study: &Study, words: &Words) -> Vec<Block> {
    let pair = |key: &str, value: Text| vec![Cell::left(words.word(key)), Cell::left(value)];
    let run = study.checks().filter(|outcomes| outcomes.iter().any(|outcome| outcome.status() != Status::NotRun));
    let sources: BTreeSet<&str> =
        run.flat_map(|outcomes| outcomes[0].check.source.split("; ")).filter(|source| !source.is_empty()).collect();
    let approaches: BTreeSet<&str> = study.outcomes.iter().filter_map(|outcome| outcome.approach).collect();
    let mut rows = vec![pair("basis-program", text(format!("groundnote {VERSION}")))];
    for (key, items, separator) in [("basis-sources", sources, "; "), ("basis-approach", approaches, ", ")] {
        rows.extend((!items.is_empty()).then(|| pair(key, joined(items.into_iter().map(text), separator))));
    }
    rows.extend(study.site.files.iter().map(|file| pair("basis-file", text(format!("{}\nSHA-256 {}", file.name, file.sha256)))));
    let mut blocks = vec![Block::Table(Table { rows, widths: vec![1.0, 3.2], ..Table::default() })];

    let mut rows = Vec::new();
    for table in &study.site.tables {
        for column in table.sheet.columns().filter(|column| table.defaults.contains(column)) {
            let value = match column.preset {
                Preset::Number(value) => joined([text(words.localised(value.to_string())), text(words.unit(column.unit))], "\u{a0}"),
                Preset::Choice(choice) => text(words.term(choice)),
                Preset::None => continue,
            };
            rows.push([text(words.term(table.sheet.name)), text(words.term(column.name)), value].map(Cell::left).to_vec());
        }
    }
    if !rows.is_empty() {
        let header = header(&["head-sheet", "head-column", "head-default"], words);
        blocks.push(Block::Table(Table { caption: words.word("table-defaults"), header, rows, ..Table::default() }));
    }
    blocks
}

fn shown(value: &Value, column: &Column, words: &Words) -> Cell {
    let number = |value: &f64| {
        let value = numbers::typed(value / column.unit.scale);
        let short: f64 = format!("{value:.6e}").parse().unwrap_or(value);
        words.localised(if short != 0.0 && short.abs() < 1e-4 { format!("{short:e}") } else { short.to_string() }).replace('-', "−")
    };
    match value {
        Value::Number(value) => Cell::right(text(number(value))),
        Value::Numbers(values) => Cell::left(joined(values.iter().map(|value| text(number(value))), "; ")),
        Value::Text(typed) => Cell::left(text(&**typed)),
        Value::Word(word) => Cell::left(text(words.term(word))),
        Value::Blows(blows) => Cell::right(text(&*blows.text)),
        Value::Date(date) => Cell::left(text(words.date(*date))),
        Value::Bad(typed) => Cell { shade: crate::report::document::shade(Status::Fail), ..Cell::left(text(format!("{typed} (?)"))) },
    }
}

fn heading(column: &Column, words: &Words) -> Text {
    joined([text(words.term(column.name)), text(words.unit(column.unit))], ", ")
}

pub fn inputs(site: &Site, words: &Words) -> Vec<Block> {
    let settings = site.project().entries.iter().filter(|entry| entry.column.kind != site::schema::Kind::Text);
    let setting = |entry: &site::Entry| {
        vec![
            Cell::left(heading(entry.column, words)),
            Cell::left(shown(&entry.value, entry.column, words).text),
            Cell::left(text(entry.cell.to_string())),
        ]
    };
    let rows: Vec<Vec<Cell>> = settings.map(setting).collect();
    let (caption, header) = (text(words.term(project::SHEET.name)), header(&["head-setting", "head-value", "head-cell"], words));
    let mut blocks: Vec<Block> =
        (!rows.is_empty()).then(|| Block::Table(Table { caption, header, rows, ..Table::default() })).into_iter().collect();
    for table in site.tables.iter().filter(|table| table.sheet != &project::SHEET && table.sheet != &paragraphs::SHEET) {
        let first = &table.rows[..table.rows.len().min(MOST_ROWS)];
        first.chunk_by(|a, b| a.place.sheet == b.place.sheet).for_each(|rows| blocks.extend(sheet(rows, words)));
        if table.rows.len() > first.len() {
            blocks.push(Block::Remark(words.say(&Message::new("more-rows").with("count", table.rows.len() - first.len()))));
        }
    }
    blocks
}

/// Rows under their own numbers and column letters, so that each value's cell can be read off.
fn sheet(rows: &[Row], words: &Words) -> Vec<Block> {
    let typed = |column: &'static Column| Some((column, rows.iter().find_map(|row| row.entry(column))?.cell.column));
    let mut columns: Vec<(&Column, u32)> = rows[0].sheet.columns().filter_map(typed).collect();
    columns.sort_by_key(|column| column.1);
    let table = |columns: &[(&Column, u32)]| {
        let head =
            |(column, letter): &(&Column, u32)| Cell::centre([text(column_letters(*letter) + "\n"), heading(column, words)].concat());
        let line = |row: &Row| {
            let cell =
                |(column, _): &(&Column, u32)| row.entry(column).map_or_else(Cell::default, |entry| shown(&entry.value, column, words));
            std::iter::once(Cell::centre(styled(text((row.place.row + 1).to_string()), Style::Bold)))
                .chain(columns.iter().map(cell))
                .collect()
        };
        let header = std::iter::once(Cell::centre(words.word("head-row"))).chain(columns.iter().map(head)).collect();
        let caption = words.say(&Message::new("table-sheet").with("sheet", &rows[0].place.sheet));
        Block::Table(Table { caption, header, rows: rows.iter().map(line).collect(), ..Table::default() })
    };
    columns.chunks(columns.len().div_ceil(columns.len().div_ceil(MOST_COLUMNS).max(1)).max(1)).map(table).collect()
}
