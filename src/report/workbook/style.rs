//! What every workbook that groundnote writes has in common.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use chrono::{Datelike, NaiveDate};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use crate::calc::{Quantity, unit};
use crate::message::Message;
use crate::report::document::Colour;
use crate::report::words::Words;
use crate::site::schema::Column;

/// A workbook whose bytes do not depend on the clock.
pub fn dated(date: NaiveDate) -> Result<Workbook, XlsxError> {
    with_properties(date, DocProperties::new())
}

fn with_properties(date: NaiveDate, properties: DocProperties) -> Result<Workbook, XlsxError> {
    let moment = ExcelDateTime::from_ymd(date.year().clamp(1900, 9999) as u16, date.month() as u8, date.day() as u8)?;
    let mut book = Workbook::new();
    book.set_zip_compression_level(2).set_properties(&properties.set_creation_datetime(&moment));
    Ok(book)
}

/// The name of the document property that tells a report from an input.
const MARK: &str = "groundnote-report";

/// The same, marked so that it is never taken for an input.
pub fn report(date: NaiveDate) -> Result<Workbook, XlsxError> {
    with_properties(date, DocProperties::new().set_custom_property(MARK, true))
}

/// Whether a file has that mark. `None` if it is no xlsx file at all.
pub fn is_report(path: &Path) -> Option<bool> {
    let mut archive = zip::ZipArchive::new(BufReader::new(File::open(Some(path).filter(|path| path.is_file())?).ok()?)).ok()?;
    let mut text = String::new();
    let read = archive.by_name("docProps/custom.xml").map(|part| part.take(1 << 16).read_to_string(&mut text));
    Some(read.is_ok() && text.contains(MARK))
}

pub fn failed(error: XlsxError) -> Message {
    Message::new("workbook-failed").with("cause", error.to_string())
}

pub fn colour([red, green, blue]: Colour) -> u32 {
    u32::from_be_bytes([0, red, green, blue])
}

pub fn header() -> Format {
    let centred = Format::new().set_align(FormatAlign::Center).set_align(FormatAlign::VerticalCenter);
    centred.set_bold().set_text_wrap().set_background_color(0xECEFF3).set_border(FormatBorder::Thin).set_border_color(0xB0B0B0)
}

pub fn faint() -> Format {
    Format::new().set_italic().set_font_color(0x707070)
}

/// For a quantity's value in base units.
pub fn number_format(quantity: &Quantity) -> String {
    match (f64::from(quantity.decimals) - quantity.unit.scale.log10()).round().max(0.0) as usize {
        _ if [unit::M_S.dim, unit::M2_S.dim].contains(&quantity.unit.dim) => "0.00E+00".into(),
        0 => "0".into(),
        decimals => format!("0.{}", "0".repeat(decimals)),
    }
}

/// `Top [m]`.
pub fn heading(column: &Column, words: &Words) -> String {
    let name = words.term(column.name);
    match column.unit.label {
        "" => name,
        label if words.language == "en" => format!("{name} [{label}]"),
        _ => format!("{name} [{}]", words.unit(column.unit)),
    }
}

/// Writes text as text, whatever it starts with, cut to what a cell can hold.
pub fn write_text(sheet: &mut Worksheet, row: u32, column: u16, text: &str) -> Result<(), XlsxError> {
    sheet.write_string(row, column, &text[..text.floor_char_boundary(32_000)]).map(drop)
}

/// A name that a sheet may have.
pub fn sheet_name(wanted: &str) -> String {
    let allowed = wanted.chars().map(|c| if "[]:*?/\\'".contains(c) { ' ' } else { c });
    allowed.take(31).collect::<String>().trim().into()
}
