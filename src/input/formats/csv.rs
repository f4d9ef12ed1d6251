//! A CSV file, whatever its separator.

use super::text::{self, SAMPLE};
use super::{Budget, damaged};
use crate::input::grid::{Grid, Raw};
use crate::input::header;
use crate::message::Message;

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

/// The one that cuts the most known headers from a line. A comma comes last, since it is also in numbers and headers.
fn separator(text: &str) -> u8 {
    let sample = &text[..text.floor_char_boundary(SAMPLE)];
    let rating = |separator: &u8| {
        let records: Vec<_> = reader(sample, *separator).records().flatten().take(12).collect();
        let known = |record: &csv::StringRecord| record.iter().filter(|field| !header::meanings(field).is_empty()).count();
        let is_used = 2 * records.iter().filter(|record| record.len() > 1).count() > records.len();
        (records.iter().map(known).max(), is_used)
    };
    let present = b",|;\t".iter().copied().filter(|separator| sample.as_bytes().contains(separator));
    // One column, whose header and numbers may hold commas.
    std::iter::once(b';').chain(present).max_by_key(rating).unwrap_or(b';')
}

fn line_ends(text: &[u8]) -> u32 {
    let count = |wanted: u8| text.iter().filter(|byte| **byte == wanted).count();
    (count(b'\n') + count(b'\r') - text.windows(2).filter(|pair| pair == b"\r\n").count()) as u32
}

pub fn read(name: &str, bytes: &[u8], budget: &mut Budget) -> Result<Grid, Message> {
    let mut decoded = text::decode(bytes);
    let stated = decoded.strip_prefix("sep=").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii);
    let separator = stated.unwrap_or_else(|| separator(&decoded));
    let spaced = format!("{} \"", char::from(separator));
    if decoded.contains(&spaced) {
        decoded = decoded.replace(&spaced, &spaced.replace(' ', "")).into();
    }
    let text = if stated.is_some() { decoded.split_once('\n').map_or("", |(_, rest)| rest) } else { &decoded };
    let mut grid = Grid { separator: Some(separator), ..Grid::new(name) };
    let (mut reader, mut record) = (reader(text, separator), csv::StringRecord::new());
    // Rows are counted as a spreadsheet would show them: a blank line is one, and a line break in a cell is none.
    let (mut row, mut counted) = (0, 0);
    let is_break = |byte: &&u8| b"\r\n".contains(byte);
    while reader.read_record(&mut record).map_err(damaged)? {
        let (bytes, end) = (text.as_bytes(), reader.position().byte() as usize);
        let start = counted + bytes[counted..end].iter().take_while(is_break).count();
        row += line_ends(&bytes[counted..start]);
        counted = end - bytes[start..end].iter().rev().take_while(is_break).count();
        let is_open = || bytes[start..counted].iter().filter(|byte| **byte == b'"').count() % 2 == 1;
        if record.iter().any(|field| field.contains(['\n', '\r'])) && is_open() {
            return Err(Message::new("input-open-quote").with("row", row as usize + 1));
        }
        for (column, raw) in (0..).zip(&record).filter_map(|(column, field)| Some((column, Raw::text(field)?))) {
            budget.cells(1)?;
            grid.put((row, column), raw);
        }
        if let Some(line) = grid.lines.last_mut().filter(|line| line.row == row) {
            line.fields = record.len() as u32;
        }
    }
    Ok(grid)
}
