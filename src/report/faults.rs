//! The report that stands where a note would be, when there can be none. It uses no template, since one may be the fault.

use chrono::NaiveDate;

use super::diff::{self, Changes};
use super::document::{Block, Cell, Document, Style, Table, plain, styled, text};
use super::words::Words;
use super::{VERSION, page};
use crate::message::{CellRef, Message};

const MOST_FAULTS: usize = 200;

/// `Loads!D3: N is …`.
pub fn line((cell, message): &(Option<CellRef>, Message), words: &Words) -> String {
    cell.as_ref().map_or(String::new(), |cell| format!("{cell}: ")) + &words.plain(message)
}

pub fn report(
    name: &str,
    faults: &[(Option<CellRef>, Message)],
    refused: Option<&Changes>,
    words: &Words,
    date: NaiveDate,
) -> Result<Vec<u8>, Message> {
    let title = words.word("faults-title");
    let mut blocks = vec![Block::Space(10.0), Block::Heading(0, title.clone()), Block::Space(6.0)];
    blocks.push(Block::Paragraph(words.say(&Message::new("faults-about").with("name", name))));
    blocks.extend(faults.iter().take(MOST_FAULTS).map(|fault| Block::Item("•".into(), text(format!("{name}: {}", line(fault, words))))));
    if faults.len() > MOST_FAULTS {
        blocks.push(Block::Remark(words.say(&Message::new("faults-more").with("count", faults.len() - MOST_FAULTS))));
    }
    blocks.extend(refused.into_iter().flat_map(|changes| diff::inputs(changes, words)));
    blocks.push(Block::Paragraph(words.word("faults-next")));
    let strip = [styled(title.clone(), Style::Bold), text(name), text(format!("groundnote {VERSION}")), text(words.date(date))];
    let title_block =
        vec![Block::Table(Table { rows: vec![strip.map(Cell::left).to_vec()], widths: vec![3.0, 3.0, 1.6, 1.1], ..Table::default() })];
    page::render(&Document { title: format!("{}: {name}", plain(&title)), date, title_block, blocks, ..Document::default() }, words)
}
