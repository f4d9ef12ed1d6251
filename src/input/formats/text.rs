//! The bytes of a text file as text.

use std::borrow::Cow;

use encoding_rs::{Encoding, IBM866, KOI8_U, UTF_16BE, UTF_16LE, WINDOWS_1251};

use crate::input::{header, units};

/// How much of a file its encoding and separator are told from.
pub const SAMPLE: usize = 4096;

/// A short file misleads a detector, so a Cyrillic encoding wins if it makes more of the headers known.
fn legacy(bytes: &[u8], first: usize) -> &'static Encoding {
    let sample = &bytes[first.saturating_sub(100)..bytes.len().min(first + SAMPLE)];
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(sample, false);
    let known = |encoding: &&'static Encoding| {
        let text = encoding.decode_without_bom_handling(sample).0;
        let cells = text.split([';', ',', '\t', '\n', '\r', '[', ']']).filter(|cell| cell.chars().filter(|c| !c.is_ascii()).count() > 1);
        cells.take(40).filter(|cell| units::is_unit(cell) || !header::meanings(cell).is_empty()).count()
    };
    [KOI8_U, IBM866, WINDOWS_1251, detector.guess(None, false)].into_iter().max_by_key(known).unwrap_or(WINDOWS_1251)
}

pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let zeros = |offset: usize| bytes.iter().take(SAMPLE).skip(offset).step_by(2).filter(|byte| **byte == 0).count();
    let is_wide = |offset: usize| 10 * zeros(offset) > bytes.len().min(SAMPLE) && zeros(offset) > 4 * zeros(1 - offset);
    let encoding = match std::str::from_utf8(bytes) {
        _ if is_wide(1) => UTF_16LE,
        _ if is_wide(0) => UTF_16BE,
        Err(error) if error.error_len().is_some() => legacy(bytes, error.valid_up_to()),
        _ => encoding_rs::UTF_8,
    };
    // A byte-order mark overrides the guess.
    encoding.decode(bytes).0
}
