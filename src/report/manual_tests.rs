//! The manual's column reference is made from the schema. `UPDATE_DOCS=1 cargo test manual` rewrites it.

use super::blank::help;
use super::templates::Templates;
use super::workbook::style::heading;
use crate::site::properties;
use crate::site::schema::{Column, Sheet};
use crate::site::sheets::{self, soils};

#[test]
fn the_manual_lists_every_column() {
    let templates = Templates::built_in();
    let words = &templates.kit("en").unwrap().words;
    let table = |title: &str, sheet: &Sheet, columns: Vec<&Column>| {
        let row = |column: &&Column| format!("| {} | {} |\n", heading(column, words), help(sheet, column, words));
        format!("\n## {title}\n\n| Column | What it holds |\n|---|---|\n{}", columns.iter().map(row).collect::<String>())
    };
    let mut page = String::from("# Columns\n\nEvery sheet and column that is read. `groundnote new` puts the same notes on its headers.\n");
    page += "A further sheet, Columns, can say what your own headers mean: see [Your own files](files.md#names).\n";
    page.extend(sheets::ALL.iter().map(|sheet| table(sheet.name, sheet, sheet.own_columns.to_vec())));
    let read = properties::ALL.iter().filter(|property| property.is_read).map(|property| &property.column);
    page += &table("Properties, on both Lab and Soils", &soils::SHEET, read.collect());
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/columns.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap().replace('\r', "") == page, "docs/columns.md is out of date");
}
