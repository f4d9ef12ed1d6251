//! The workbook that `new` writes: every sheet's headers, a note on each column, drop-down lists, and a site's rows.

use chrono::NaiveDate;
use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle, Format, Note, Worksheet, XlsxError};

use super::document::plain;
use super::numbers::typed;
use super::words::{Words, slug};
use super::workbook::style;
use crate::message::{Arg, Message};
use crate::site::schema::{Column, Kind, Preset, Sheet};
use crate::site::sheets::{self, project};
use crate::site::{Row, Site, Value};

/// Drop-down lists reach this far below the last row.
const SPARE_ROWS: u32 = 500;

/// What a column is for: the word `help-SHEET--COLUMN`, or failing that `help-COLUMN`, and what it takes.
pub fn help(sheet: &Sheet, column: &Column, words: &Words) -> String {
    let own = words.optional(&format!("help-{}--{}", slug(sheet.name), slug(column.name)));
    let mut sentences = vec![plain(&own.unwrap_or_else(|| words.word(&format!("help-{}", slug(column.name)))))];
    if let Kind::Choice(choices) = column.kind {
        sentences
            .push(words.plain(
                &Message::new("takes-choices").with("choices", Arg::List(choices.iter().map(|choice| Arg::Term(choice)).collect())),
            ));
    }
    let default: Option<Arg> = match column.preset {
        Preset::Number(value) => Some(words.localised(value.to_string()).into()),
        Preset::Choice(choice) => Some(Arg::Term(choice)),
        Preset::None => None,
    };
    sentences.extend(default.map(|value| words.plain(&Message::new("takes-default").with("value", value))));
    sentences.join(" ")
}

pub fn write(site: &Site, words: &Words, date: NaiveDate) -> Result<Vec<u8>, Message> {
    let write = || -> Result<Vec<u8>, XlsxError> {
        let mut book = style::dated(date)?;
        for table in &site.tables {
            let mut page = Page {
                sheet: book.add_worksheet().set_name(style::sheet_name(&words.term(table.sheet.name)))?,
                schema: table.sheet,
                words,
            };
            if table.sheet == &project::SHEET { page.settings(&table.rows[0])? } else { page.rows(&table.rows)? }
        }
        for lines in site.pasted.iter().map(|pasted| &pasted.lines) {
            let sheet = book.add_worksheet().set_name(style::sheet_name(&lines[0][0].0.sheet))?;
            lines.iter().flatten().try_for_each(|(cell, text)| style::write_text(sheet, cell.row, cell.column as u16, text))?;
        }
        book.save_to_buffer()
    };
    write().map_err(style::failed)
}

/// Keeps the trailing zeros that say how precise a value is.
fn as_typed(row: &Row, column: &Column, value: f64) -> Format {
    let decimals = row.entry(column).and_then(|entry| entry.decimals).filter(|decimals| decimals.scale == column.unit.scale);
    let needed = value.to_string().split_once('.').map_or(0, |(_, fraction)| fraction.len());
    match decimals.map_or(0, |decimals| decimals.count.clamp(0, 15) as usize) {
        count if count > needed => Format::new().set_num_format(format!("0.{}", "0".repeat(count))),
        _ => Format::new(),
    }
}

struct Page<'a> {
    sheet: &'a mut Worksheet,
    schema: &'static Sheet,
    words: &'a Words,
}

impl Page<'_> {
    fn settings(&mut self, settings: &Row) -> Result<(), XlsxError> {
        let heads = ["head-setting", "head-value"].map(|key| plain(&self.words.word(key)));
        self.sheet.set_column_range_width(0, 1, 40)?.write_row_with_format(0, 0, heads, &style::header())?;
        for (row, column) in (1..).zip(self.schema.columns()) {
            self.heading((row, 0), column, &Format::new().set_bold())?;
            self.choices((row, row), 1, column)?;
            self.value((row, 1), settings, column)?;
        }
        Ok(())
    }

    fn rows(&mut self, rows: &[Row]) -> Result<(), XlsxError> {
        self.sheet.set_row_height(0, 48)?.set_freeze_panes(1, 1)?;
        for (index, column) in (0..).zip(self.schema.columns()) {
            self.sheet.set_column_width(index, if ["Description", "Name"].contains(&column.name) { 36 } else { 15 })?;
            if matches!(column.kind, Kind::Blows | Kind::Numbers | Kind::Printed) {
                // As text, so that Excel does not make a date of 5/9/13.
                self.sheet.set_column_format(index, &Format::new().set_num_format("@"))?;
            }
            self.heading((0, index), column, &style::header())?;
            self.choices((1, rows.len() as u32 + SPARE_ROWS), index, column)?;
            (1..).zip(rows).try_for_each(|(at, row)| self.value((at, index), row, column))?;
        }
        Ok(())
    }

    fn heading(&mut self, (row, index): (u32, u16), column: &Column, format: &Format) -> Result<(), XlsxError> {
        let note = Note::new(help(self.schema, column, self.words))
            .add_author_prefix(false)
            .set_author("groundnote")
            .set_width(280)
            .set_height(130);
        self.sheet
            .write_string_with_format(row, index, style::heading(column, self.words), format)?
            .insert_note(row, index, &note)
            .map(drop)
    }

    fn choices(&mut self, (first, last): (u32, u32), index: u16, column: &Column) -> Result<(), XlsxError> {
        let list = match column.kind {
            Kind::Choice(choices) => {
                DataValidation::new().allow_list_strings(&choices.iter().map(|choice| self.words.term(choice)).collect::<Vec<_>>())?
            }
            Kind::Reference(target) if column.words.is_empty() && sheets::ALL.iter().any(|sheet| sheet.name == target) => {
                let names = format!("'{}'!$A$2:$A${SPARE_ROWS}", style::sheet_name(&self.words.term(target)));
                DataValidation::new().allow_list_formula(names.as_str().into()).set_error_style(DataValidationErrorStyle::Information)
            }
            _ => return Ok(()),
        };
        self.sheet.add_data_validation(first, index, last, index, &list).map(drop)
    }

    fn value(&mut self, (at, index): (u32, u16), row: &Row, column: &Column) -> Result<(), XlsxError> {
        let in_unit = |value: &f64| typed(value / column.unit.scale);
        let text = match row.entry(column).map(|entry| &entry.value) {
            None => return Ok(()),
            Some(Value::Number(value)) => {
                return self.sheet.write_number_with_format(at, index, in_unit(value), &as_typed(row, column, in_unit(value))).map(drop);
            }
            // Under our own header it might pass for a sound value.
            Some(Value::Bad(text)) if !text.is_empty() && !matches!(column.kind, Kind::Text | Kind::Reference(_)) => format!("{text} (?)"),
            Some(Value::Numbers(values)) => values.iter().map(|value| in_unit(value).to_string()).collect::<Vec<_>>().join("; "),
            Some(Value::Text(text) | Value::Bad(text)) => text.to_string(),
            Some(Value::Word(word)) => self.words.term(word),
            Some(Value::Blows(blows)) => blows.text.to_string(),
            Some(Value::Date(date)) => date.to_string(),
        };
        style::write_text(self.sheet, at, index, &text)
    }
}
