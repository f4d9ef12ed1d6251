//! A document tree to pages, and pages to a PDF. Lengths are in points, and y grows downward.

mod axis;
mod content;
mod draw;
mod flow;
mod fonts;
mod hatch;
mod ink;
mod math;
mod pdf;
mod table;
mod text;

#[cfg(test)]
pub use text::can_print;

use super::document::Document;
use super::words::Words;
use crate::message::Message;

const MM: f32 = 72.0 / 25.4;
const PAGE: (f32, f32) = (210.0 * MM, 297.0 * MM);
const LEFT: f32 = 20.0 * MM;
const WIDTH: f32 = 178.0 * MM;

pub fn render(document: &Document, words: &Words) -> Result<Vec<u8>, Message> {
    pdf::write(document, &flow::paginate(document, words), words.language).map_err(|cause| Message::new("pdf-failed").with("cause", cause))
}
