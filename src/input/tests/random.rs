//! Seeded noise, which the parsers must survive.

use fastrand::Rng;

use super::*;
use crate::input::formats::{self, Budget};
use crate::input::{blows, book, date, header, number, units, validate};
use crate::site::sheets;

const PIECES: &str = "0|1|250|10|999999999999|.|,|-|−|+|e|E|×|^|⁻⁷|/|%|°|(|)|[|]|<|=|;| |\u{a0}|\n|\"|*|#|..|m|кН|см³|N|φ|İ|ß|\u{301}|🙂|Depth|Soil|Кровля|mean|Jan";

fn noise(random: &mut Rng) -> String {
    let pieces: Vec<&str> = PIECES.split('|').collect();
    (0..random.usize(1..8)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

#[test]
fn no_text_panics_a_parser_or_gives_a_number_that_is_not_finite() {
    let mut random = Rng::with_seed(1);
    for _ in 0..4000 {
        let (text, sheet) = (noise(&mut random), sheets::ALL[random.usize(..sheets::ALL.len())]);
        let figures = number::leading(&text).map(|found| found.0).into_iter().chain(number::range(&text).into_iter().flatten());
        figures.for_each(|figure| assert!(figure.value.is_finite(), "{text}"));
        let scale = sheet.columns().find_map(|column| units::scale(&text, column.unit));
        assert!(scale.is_none_or(|(scale, _)| scale.is_finite() && scale > 0.0), "{text}");
        assert!(blows::parse(&text).flatten().is_none_or(|n| n <= 600) && date::readings(&text).len() <= 2, "{text}");
        let found = header::parse(sheet, &[noise(&mut random), text]);
        assert!(found.is_none_or(|found| header::columns_of(sheet).any(|column| column == found.column)));
    }
}

#[test]
fn a_number_is_the_same_in_every_spelling() {
    let mut random = Rng::with_seed(2);
    for _ in 0..2000 {
        let (thousands, units, cents) = (random.u32(1..1000), random.u32(..1000), random.u32(..100));
        let (gap, sign) = [("", "."), ("", ","), (" ", ","), ("\u{202f}", "."), (",", "."), (".", ","), ("'", ".")][random.usize(..7)];
        let text = format!("{}{thousands}{gap}{units:03}{sign}{cents:02}", ["-", "−", "–"][random.usize(..3)]);
        assert_eq!(number::parse(&text).unwrap().value, -f64::from(thousands * 100_000 + units * 100 + cents) / 100.0, "{text}");
    }
}

#[test]
fn a_mangled_file_is_refused_or_gives_only_possible_values() {
    let mut random = Rng::with_seed(3);
    let csv = literal::EXAMPLE.split("# Lab\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let texts = [("ags", ags::VERSION_4), ("ags", ags::VERSION_3), ("csv", csv)].map(|(extension, text)| (extension, text.as_bytes()));
    let files: Vec<_> = texts.into_iter().chain(super::formats::SAVED).collect();
    for round in 0..360 {
        let (extension, bytes) = files[round % files.len()];
        let mut bytes = bytes.to_vec();
        for _ in 0..random.usize(1..6) {
            let (at, noise) = (random.usize(..bytes.len()), noise(&mut random));
            let length = if extension.len() == 3 { random.usize(..12) } else { noise.len() };
            bytes.splice(at..bytes.len().min(at + length), noise.bytes());
        }
        let mut site = Site::default();
        let Ok(grids) = formats::read("Lab", extension, &bytes, "", &mut Budget::default(), &mut site) else { continue };
        book::read(grids, "", &[], |_| true, &mut site);
        validate::references(&mut site);
        for entry in site.tables.iter().flat_map(|table| &table.rows).flat_map(|row| &row.entries) {
            assert!(!matches!(entry.value, Value::Number(value) if !entry.column.possible.contains(value / entry.column.unit.scale)));
        }
    }
}
