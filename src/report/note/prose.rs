//! The engineer's own paragraphs, from the Text sheet. They are printed as typed.

use crate::report::document::{Block, text};
use crate::report::words::Words;
use crate::site::sheets::paragraphs;
use crate::site::{Row, Site};

/// The sections that have not been placed yet, in the order of their first rows.
pub struct Prose<'a>(Vec<(&'a str, Vec<&'a Row>)>);

impl<'a> Prose<'a> {
    pub fn new(site: &'a Site) -> Self {
        let mut sections: Vec<(&str, Vec<&Row>)> = Vec::new();
        for row in site.rows(&paragraphs::SHEET) {
            let typed = row.label(&paragraphs::SECTION).map_or("", |name| name);
            let name = row.word(&paragraphs::SECTION).ok().flatten().unwrap_or(typed);
            match sections.iter_mut().find(|section| section.0 == name) {
                Some(section) => section.1.push(row),
                None => sections.push((name, vec![row])),
            }
        }
        Self(sections)
    }

    /// The chosen sections, each under its heading.
    pub fn take(&mut self, chosen: impl Fn(&str) -> bool, words: &Words) -> Vec<Block> {
        let mut blocks = Vec::new();
        for (name, rows) in self.0.extract_if(.., |section| chosen(&section.0.to_lowercase())) {
            let title = paragraphs::SECTION.words.contains(&name).then(|| words.word(&format!("note-{name}")));
            blocks.extend((!name.is_empty()).then(|| Block::Heading(1, title.unwrap_or_else(|| text(name)))));
            let lines = rows.iter().filter_map(|row| row.label(&paragraphs::TEXT)).flat_map(|typed| typed.lines());
            blocks.extend(lines.filter(|line| !line.trim().is_empty()).map(|line| Block::Paragraph(text(line))));
        }
        blocks
    }
}
