//! Every sample and every column, written another way and read back.

use std::path::PathBuf;

use super::*;
use crate::input::header::{self, Stated};
use crate::input::names;
use crate::report::blank;
use crate::report::templates::Templates;
use crate::report::words::{LANGUAGES, Words};
use crate::report::workbook::style;
use crate::site::schema::Kind;
use crate::site::sheets::{self, project};

fn samples() -> Vec<Site> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("samples");
    let mut paths: Vec<_> =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(|path| crate::input::is_input(path)).collect();
    paths.sort();
    paths.iter().map(|path| crate::input::read(path).unwrap()).collect()
}

#[test]
fn every_name_that_we_write_is_read_back_in_every_language() {
    let templates = Templates::built_in();
    let mut wrong = Vec::new();
    for (language, sheet) in LANGUAGES.iter().flat_map(|language| sheets::ALL.iter().map(move |sheet| (language, *sheet))) {
        let words = &templates.kit(language).unwrap().words;
        let name = style::sheet_name(&words.term(sheet.name));
        wrong.extend((names::schema(&name) != Some(sheet)).then_some(name));
        for column in sheet.columns() {
            let text = style::heading(column, words);
            let is_own = |unit: &Stated| matches!(unit, Stated::Unit(scale, _) if (scale / column.unit.scale - 1.0).abs() < 1e-12);
            let is_right = |found: header::Header| {
                found.column == column && if column.unit.label.is_empty() { found.unit == Stated::Nothing } else { is_own(&found.unit) }
            };
            wrong.extend((!header::parse(sheet, std::slice::from_ref(&text)).is_some_and(is_right)).then_some(text));
            let choices = if let Kind::Choice(choices) = column.kind { choices } else { column.words };
            wrong.extend(choices.iter().filter(|word| names::word(&words.term(word), choices) != Some(word)).map(|word| words.term(word)));
        }
    }
    assert_eq!(wrong, [""; 0]);
}

/// A site as untidy CSV sheets: a title, the columns reversed and indented, other units in a row of their own, and decimal commas.
fn untidy(site: &Site, words: &Words) -> Vec<(String, Vec<u8>)> {
    let unit = |column: &Column| match column.unit.label {
        "m" => ("см", 0.01),
        "kPa" | "MPa" => ("кгс/см²", 98.0665),
        "kN" => ("MN", 1000.0),
        "Mg/m3" => ("kg/m³", 0.001),
        label => (label, column.unit.scale),
    };
    let cell = |column: &Column, value: Option<&Value>| {
        let number = |value: &f64| format!("{:e}", value / unit(column).1).replace('.', ",").replace('-', "−");
        match value {
            Some(Value::Number(value)) => number(value),
            Some(Value::Numbers(values)) => values.iter().map(number).collect::<Vec<_>>().join("; "),
            Some(Value::Text(text) | Value::Bad(text)) => text.to_string(),
            Some(Value::Word(word)) => words.term(word).to_uppercase(),
            Some(Value::Blows(blows)) => blows.text.to_string(),
            Some(Value::Date(date)) => date.format("%d.%m.%Y").to_string(),
            None => "–".into(),
        }
    };
    let sheet = |table: &crate::site::Table| {
        let mut columns: Vec<_> = table.sheet.columns().filter(|column| table.rows.iter().any(|row| row.entry(column).is_some())).collect();
        columns.reverse();
        let mut file = csv::WriterBuilder::new().delimiter(b';').flexible(true).from_writer(Vec::new());
        file.write_record(["", "Job 17, page 2"]).unwrap();
        let mut line = |of: &dyn Fn(&Column) -> String| {
            file.write_record([String::new()].into_iter().chain(columns.iter().map(|column| of(column)))).unwrap()
        };
        line(&|column| words.term(column.name).to_uppercase());
        line(&|column| unit(column).0.into());
        table.rows.iter().for_each(|row| line(&|column| cell(column, row.entry(column).map(|entry| &entry.value))));
        (format!("site/{}.csv", words.term(table.sheet.name)), file.into_inner().unwrap())
    };
    site.tables.iter().filter(|table| table.rows.iter().any(|row| !row.entries.is_empty())).map(sheet).collect()
}

#[test]
fn respelled_copies_of_every_sample_give_the_same_site() {
    let templates = Templates::built_in();
    for (index, mut site) in samples().into_iter().enumerate() {
        site.rows_mut(&project::SHEET)[0].entries.retain(|entry| entry.column != &project::GROUND_DATA);
        let words = |shift: usize| &templates.kit(LANGUAGES[(index + shift) % LANGUAGES.len()]).unwrap().words;
        let written = from_files(&[("site.xlsx", &blank::write(&site, words(0), chrono::NaiveDate::default()).unwrap())]).unwrap();
        assert_same(&written, &site);
        assert_eq!((told(&written), written.pasted.len()), (Vec::new(), site.pasted.len()));
        let sheets = untidy(&site, words(1));
        let files: Vec<(&str, &[u8])> =
            [("site/", &[][..])].into_iter().chain(sheets.iter().map(|(name, bytes)| (&**name, &**bytes))).collect();
        assert_same(&from_files(&files).unwrap(), &site);
    }
}
