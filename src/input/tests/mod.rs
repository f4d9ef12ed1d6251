//! The reader, from single cells to whole files.

mod ags;
mod cells;
mod files;
mod formats;
mod layouts;
mod random;
mod respelled;

use std::collections::BTreeMap;
use std::path::Path;

use super::literal;
use crate::site::schema::{Column, Sheet};
use crate::site::{Site, Value};

/// Every value of a site, with numbers to ten digits and with no cells.
fn contents(site: &Site) -> Vec<(&'static str, BTreeMap<&'static str, String>)> {
    let shown = |value: &Value| match value {
        Value::Number(number) => format!("{number:.9e}"),
        Value::Numbers(numbers) => format!("{numbers:.9?}"),
        other => format!("{other:?}"),
    };
    let rows = site.tables.iter().flat_map(|table| &table.rows);
    rows.map(|row| (row.sheet.name, row.entries.iter().map(|entry| (entry.column.name, shown(&entry.value))).collect())).collect()
}

#[track_caller]
fn assert_same(untidy: &Site, clean: &Site) {
    assert_eq!((&untidy.faults, &clean.faults), (&Vec::new(), &Vec::new()));
    let (untidy, clean) = (contents(untidy), contents(clean));
    untidy.iter().zip(&clean).for_each(|(untidy, clean)| assert_eq!(untidy, clean));
    assert_eq!(untidy.len(), clean.len());
}

/// The untidy text's site, which must hold what the clean one does.
#[track_caller]
fn reads_as(untidy: &str, clean: &str) -> Site {
    let site = literal::site(untidy);
    assert_same(&site, &literal::site(clean));
    site
}

/// Each bad cell and the key of its message.
fn faults(site: &Site) -> Vec<String> {
    site.faults.iter().map(|fault| format!("{} {}", fault.cells[0], fault.message.key)).collect()
}

fn told(site: &Site) -> Vec<&'static str> {
    site.findings.iter().map(|finding| finding.message.key).collect()
}

fn numbers(site: &Site, sheet: &Sheet, column: &Column) -> Vec<f64> {
    let rounded = |value: f64| format!("{value:.9e}").parse().unwrap();
    site.rows(sheet).iter().filter_map(|row| row.peek(column)).map(rounded).collect()
}

/// Reads the first of some files, written to a new folder. A name that ends in `/` is a folder.
fn from_files(files: &[(&str, &[u8])]) -> Result<Site, crate::message::Message> {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files.iter().filter(|(name, _)| !name.ends_with('/')) {
        write(&folder.path().join(name), bytes);
    }
    super::read(&folder.path().join(files[0].0))
}

fn write(path: &Path, bytes: &[u8]) {
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(path, bytes).unwrap();
}

/// The keys of a refusal and of its causes.
#[track_caller]
fn refusal(files: &[(&str, &[u8])]) -> String {
    fn keys(message: &crate::message::Message) -> String {
        let cause = message.args.iter().find_map(|(_, arg)| if let crate::message::Arg::Message(cause) = arg { Some(cause) } else { None });
        cause.map_or(message.key.into(), |cause| format!("{} {}", message.key, keys(cause)))
    }
    keys(&from_files(files).map(drop).unwrap_err())
}

/// A literal site as an xlsx file, every cell as text.
fn workbook(text: &str) -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    for grid in literal::grids(text) {
        let sheet = book.add_worksheet().set_name(&*grid.name).unwrap();
        for (line, (column, raw)) in grid.lines.iter().flat_map(|line| line.cells.iter().map(move |cell| (line, cell))) {
            sheet.write_string(line.row, *column as u16, &*raw.shown()).unwrap();
        }
    }
    book.save_to_buffer().unwrap()
}
