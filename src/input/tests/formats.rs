use std::io::{Cursor, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use super::*;
use crate::site::properties::W;
use crate::site::sheets::{lab, spt};

/// The one invented site of `tests/files`, as three programs saved it.
pub const SAVED: [(&str, &[u8]); 3] = [
    ("site.xls", include_bytes!("../../../tests/files/site.xls")),
    ("site.xlsb", include_bytes!("../../../tests/files/site.xlsb")),
    ("site.ods", include_bytes!("../../../tests/files/site.ods")),
];

fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn every_format_gives_percentages_decimals_merges_and_hidden_rows() {
    let clean = "# Lab\nSample | Soil | Water content [%] | Density [Mg/m3]\nПроба & 1 | Clay | 14.2 | 1.9\nS2 | Clay | 21.5 | 1.85";
    for (name, bytes) in SAVED {
        let site = from_files(&[(name, bytes)]).unwrap();
        assert_same(&site, &literal::site(clean));
        assert_eq!(told(&site), ["input-hidden-rows"], "{name}");
        let decimals: Vec<_> = site.rows(&lab::SHEET)[0].entries.iter().filter_map(|entry| Some(entry.decimals?.count)).collect();
        assert_eq!(decimals, [1, 2], "{name}");
    }
}

#[test]
fn an_xlsx_cell_is_what_it_shows_and_a_formula_needs_its_value() {
    let (mut book, format) = (Workbook::new(), |code: &str| Format::new().set_num_format(code));
    let sheet = book.add_worksheet().set_name("Lab").unwrap().write(0, 0, "Water content [%]").unwrap();
    sheet.write_with_format(1, 0, 0.15, &format("0%")).unwrap().write_with_format(2, 0, 16, &format("0\"%\"")).unwrap();
    sheet.write_formula(3, 0, "=A2").unwrap().write_formula(4, 0, "=17").unwrap().set_formula_result(4, 0, "17");
    sheet.write(1_048_575, 16_383, "\u{a0}").unwrap();
    let date = ExcelDateTime::from_ymd(2013, 9, 5).unwrap();
    sheet.write_with_format(5, 0, &date, &format("d-mmm")).unwrap();
    book.add_worksheet().set_name("Boreholes").unwrap().write_column(0, 0, ["Borehole", "A"]).unwrap();
    let sheet = book.add_worksheet().set_name("SPT").unwrap().write_row(0, 0, ["Borehole", "Depth [m]", "Blows"]).unwrap();
    sheet.write_row(1, 0, ["A", "3"]).unwrap().write_with_format(1, 2, &date, &format("d/m/yy")).unwrap();
    let site = from_files(&[("site.XLSM", &book.save_to_buffer().unwrap())]).unwrap();
    assert_eq!(numbers(&site, &lab::SHEET, &W.column), [0.15, 0.16, 0.17]);
    assert_eq!(faults(&site), ["Lab!A4 cell-unsaved", "Lab!A6 input-date-for-number"]);
    assert!(matches!(site.rows(&spt::SHEET)[0].value(&spt::BLOWS), Ok(Some(Value::Blows(blows))) if blows.n == Some(22)));
}

#[test]
fn csv_is_read_in_any_separator_and_encoding() {
    let clean = literal::site("# Lab\nSample | Depth [m] | Density [Mg/m3]\nПроба, ж | 1.5 | 1.9");
    let text = "Проба;\"Глубина, м\";Плотность (г/см3)\r\n\r\n\"Проба, ж\";\"1,5\";\"1,9\"\r\n";
    let mut files: Vec<Vec<u8>> = ["\t", ",", "|", "; "].iter().map(|separator| text.replace(';', separator).into()).collect();
    files.extend([format!("\u{feff}sep=;\n{text}"), text.replace("\r\n", "\r")].map(String::into_bytes));
    files
        .extend([encoding_rs::WINDOWS_1251, encoding_rs::IBM866, encoding_rs::KOI8_U].map(|encoding| encoding.encode(text).0.into_owned()));
    files.push(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect());
    for bytes in files {
        let site = from_files(&[("export.csv", &bytes)]).unwrap();
        assert_same(&site, &clean);
        assert_eq!(site.rows(&lab::SHEET)[0].place.to_string(), "export!A3");
    }
}

#[test]
fn a_csv_row_that_has_slipped_is_never_read() {
    let site = from_files(&[("Lab.csv", b"Sample,Depth [m],Cohesion [kPa]\nA,1,5,\nB,2,7\n")]).unwrap();
    assert_eq!((faults(&site), numbers(&site, &lab::SHEET, &lab::DEPTH)), (vec!["Lab!A2 input-row-too-long".into()], vec![2.0]));
    assert_eq!(refusal(&[("Lab.csv", b"Sample,Depth [m]\n\"A,1\nB,2\n")]), "input-open-quote");
}

#[test]
fn a_file_that_is_no_sound_workbook_is_refused_for_what_it_is() {
    let sound = workbook(literal::EXAMPLE);
    let mut locked = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    locked.create_stream("EncryptedPackage").unwrap();
    let cases: [(&[u8], &str); 8] = [
        (&sound[..sound.len() / 2], "input-damaged"),
        (&locked.into_inner().into_inner(), "input-encrypted"),
        (&archive(&[("content.xml", ""), ("META-INF/manifest.xml", "<m:encryption-data/>")]), "input-encrypted"),
        (b"", "input-empty"),
        (b"Borehole,Top\n", "input-misnamed input-kind-text"),
        (b"<html>", "input-misnamed input-kind-markup"),
        (&archive(&[("word/document.xml", "")]), "input-misnamed input-kind-archive"),
        (&workbook("# Invoices\nItem | Price\nNails | 3"), "input-nothing-read"),
    ];
    cases.iter().for_each(|(bytes, key)| assert_eq!(refusal(&[("site.xlsx", bytes)]), *key));
}

#[test]
fn the_limits_hold_before_anything_is_unpacked() {
    let cell = "<table-cell value-type='float' value='1' number-columns-repeated='16000'/>";
    let sheet = format!("<table name='Lab'><table-row number-rows-repeated='1000000'>{cell}</table-row></table>");
    assert_eq!(refusal(&[("site.ods", &archive(&[("content.xml", &sheet)]))]), "input-too-many-cells");

    let mut bytes = archive(&[("xl/workbook.xml", "<workbook/>")]);
    let directory = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    bytes[directory + 24..directory + 28].copy_from_slice(&1_100_000_000_u32.to_le_bytes());
    assert_eq!(refusal(&[("site.xlsx", &bytes)]), "input-too-large-unpacked");

    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(200_000_001).unwrap();
    assert_eq!(crate::input::read(file.path()).map(drop).unwrap_err().key, "input-too-large");
}
