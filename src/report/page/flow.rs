//! Blocks to slices that cannot be split, and slices to pages.

use std::rc::Rc;

use super::ink::{BLACK, Frame, Ink, grey};
use super::text::Shaped;
use super::{LEFT, MM, PAGE, WIDTH, draw, table};
use crate::message::Message;
use crate::report::document::{Align, Block, Cell, Document, Span, Style, Table, Text, plain, styled, text};
use crate::report::words::Words;

const TOP: f32 = 11.0 * MM;
const BOTTOM: f32 = PAGE.1 - 13.0 * MM;
const BODY: f32 = 9.2;
const SMALL: f32 = 8.0;
/// A table of no more rows stays on one page.
const UNBROKEN_ROWS: usize = 7;

pub struct Bookmark {
    pub level: u8,
    pub title: String,
    pub page: usize,
    pub y: f32,
}

pub struct Pages {
    pub frames: Vec<Frame>,
    pub bookmarks: Vec<Bookmark>,
}

#[derive(Default)]
struct Slice {
    frame: Frame,
    space_above: f32,
    /// Whether the next slice must be on the same page.
    keep: bool,
    new_page: bool,
    /// Drawn first if this slice starts a page.
    header: Option<Rc<Frame>>,
    bookmark: Option<usize>,
}

struct Slicer<'a> {
    words: &'a Words,
    /// The level, number and title of each numbered heading.
    headings: Vec<(u8, String, Text)>,
    slices: Vec<Slice>,
    next_heading: usize,
    figures: usize,
    tables: usize,
}

fn headings(blocks: &[Block]) -> Vec<(u8, String, Text)> {
    let mut numbers = [0, 0];
    let mut numbered = |level: u8| {
        numbers = if level == 1 { [numbers[0] + 1, 0] } else { [numbers[0], numbers[1] + 1] };
        if level == 1 { numbers[0].to_string() } else { format!("{}.{}", numbers[0], numbers[1]) }
    };
    let heading = |block: &Block| if let Block::Heading(level @ (1 | 2), title) = block { Some((*level, title.clone())) } else { None };
    blocks.iter().filter_map(heading).map(|(level, title)| (level, numbered(level), title)).collect()
}

impl<'a> Slicer<'a> {
    fn run(blocks: &[Block], words: &'a Words) -> Self {
        let mut slicer = Self { words, headings: headings(blocks), slices: Vec::new(), next_heading: 0, figures: 0, tables: 0 };
        blocks.iter().for_each(|block| slicer.block(block));
        slicer
    }

    /// No first or last line is left alone on a page.
    fn lines(&mut self, lines: Vec<Frame>, space_above: f32, keep: bool) {
        let count = lines.len();
        let slice = |(index, frame): (usize, Frame)| {
            let keep = keep || (count > 1 && (index == 0 || index + 2 == count));
            Slice { frame, space_above: if index == 0 { space_above } else { 0.0 }, keep, ..Slice::default() }
        };
        self.slices.extend(lines.into_iter().enumerate().map(slice));
    }

    fn paragraph(&mut self, spans: &[Span], size: f32, space_above: f32, keep: bool) {
        self.lines(Shaped::new(spans).lines(WIDTH, size, Align::Left), space_above, keep);
    }

    fn caption(&self, key: &'static str, number: usize, caption: Text) -> Text {
        [styled(self.words.say(&Message::new(key).with("number", number)), Style::Bold), text(" "), caption].concat()
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Heading(0, title) => self.paragraph(&styled(title.clone(), Style::Bold), 22.0, 6.0, true),
            Block::Heading(level @ (1 | 2), title) => {
                let (first, index) = (self.slices.len(), self.next_heading);
                let title = styled([text(format!("{}  ", self.headings[index].1)), title.clone()].concat(), Style::Bold);
                self.paragraph(&title, if *level == 1 { 13.0 } else { 10.5 }, if *level == 1 { 16.0 } else { 10.0 }, true);
                self.slices[first].bookmark = Some(index);
                self.next_heading += 1;
            }
            Block::Heading(_, title) => self.paragraph(&styled(title.clone(), Style::Bold), BODY, 8.0, true),
            Block::Paragraph(spans) => {
                // A heading's few opening lines stay with what they introduce.
                let lines = Shaped::new(spans).lines(WIDTH, BODY, Align::Left);
                let opens = lines.len() < 6 && self.slices.last().is_some_and(|last| last.bookmark.is_some());
                self.lines(lines, 5.0, opens);
            }
            Block::Remark(spans) => self.paragraph(spans, SMALL, 3.0, false),
            Block::Item(marker, spans) => {
                let mut lines = Shaped::new(spans).lines(WIDTH - 14.0, BODY, Align::Left);
                lines.iter_mut().flat_map(|line| &mut line.inks).for_each(|ink| ink.0.0 += 14.0);
                lines.iter_mut().take(1).for_each(|line| line.place((2.0, 0.0), Shaped::new(&text(marker)).label(BODY)));
                self.lines(lines, 2.5, false);
            }
            Block::Table(table) => self.table(table),
            Block::Figure(figure) => {
                self.figures += 1;
                self.lines(vec![draw::figure(figure, self.words)], 8.0, true);
                let caption = self.caption("figure-number", self.figures, self.words.say(&figure.caption));
                self.lines(Shaped::new(&caption).lines(WIDTH, SMALL, Align::Centre), 3.0, false);
            }
            Block::Space(height) => self.lines(vec![Frame::new(WIDTH, height * MM)], 0.0, false),
            Block::Contents => self.contents(),
            Block::NewPage => self.slices.push(Slice { new_page: true, ..Slice::default() }),
        }
    }

    fn table(&mut self, table: &Table) {
        let rows = table::lay_out(table);
        let mut space_above = if table.open { 2.0 } else { 6.0 };
        if !table.caption.is_empty() {
            self.tables += 1;
            self.paragraph(&self.caption("table-number", self.tables, table.caption.clone()), SMALL, 8.0, true);
            space_above = 2.0;
        }
        let header = rows.header.map(Rc::new);
        if let Some(header) = &header {
            self.lines(vec![Frame::clone(header)], std::mem::take(&mut space_above), true);
        }
        let first = self.slices.len();
        self.lines(rows.body, space_above, false);
        self.slices[first..].iter_mut().for_each(|slice| slice.header = header.clone());
        if let Some((_, rows)) = self.slices[first..].split_last_mut().filter(|(_, rows)| rows.len() < UNBROKEN_ROWS && !table.open) {
            rows.iter_mut().for_each(|row| row.keep = true);
        }
    }

    fn contents(&mut self) {
        for (index, (level, number, title)) in self.headings.clone().into_iter().enumerate() {
            let (indent, size) = if level == 1 { (0.0, BODY) } else { (18.0, SMALL) };
            let title = Frame::stack(Shaped::new(&title).lines(WIDTH - 70.0, size, Align::Left));
            let mut frame = Frame::new(WIDTH, title.height + 1.0);
            frame.place((indent, 0.0), Shaped::new(&text(number)).label(size));
            frame.place((indent + if level == 1 { 18.0 } else { 26.0 }, 0.0), title);
            frame.inks.push(((WIDTH, 0.94 * size), Ink::PageOf(index, size)));
            frame.inks.push(((indent, frame.height - 0.3), Ink::Block((WIDTH - indent, 0.3), grey(0.88))));
            frame.add(Ink::Link((WIDTH, frame.height), index));
            self.lines(vec![frame], if level == 1 { 3.0 } else { 0.5 }, false);
        }
    }
}

fn title_block(blocks: &[Block], sheet: usize, sheets: usize, words: &Words) -> Frame {
    let span = |span: &Span| match span {
        Span::Sheet => Span::Text(sheet.to_string(), Style::Bold),
        Span::Sheets => Span::Text(sheets.to_string(), Style::Bold),
        other => other.clone(),
    };
    let cells = |row: &Vec<Cell>| row.iter().map(|cell| Cell { text: cell.text.iter().map(span).collect(), ..*cell }).collect();
    let filled = |block: &Block| match block {
        Block::Table(table) => {
            Some(Block::Table(Table { header: cells(&table.header), rows: table.rows.iter().map(cells).collect(), ..table.clone() }))
        }
        Block::Paragraph(spans) => Some(Block::Remark(spans.iter().map(span).collect())),
        _ => None,
    };
    let blocks: Vec<Block> = blocks.iter().filter_map(filled).collect();
    let mut frame = Frame::stack(Slicer::run(&blocks, words).slices.into_iter().map(|slice| slice.frame));
    frame.inks.push(((0.0, frame.height), Ink::Block((WIDTH, 0.9), BLACK)));
    frame
}

pub fn paginate(document: &Document, words: &Words) -> Pages {
    let Slicer { slices, headings, .. } = Slicer::run(&document.blocks, words);
    let top = (TOP + title_block(&document.title_block, 888, 888, words).height + 5.0 * MM).min(BOTTOM / 2.0);
    // The height that each slice needs, with those that are kept to it.
    let mut needs = vec![0.0; slices.len() + 1];
    for (index, slice) in slices.iter().enumerate().rev() {
        needs[index] = slice.space_above + slice.frame.height + if slice.keep { needs[index + 1] } else { 0.0 };
    }
    let (mut frames, mut bookmarks, mut y) = (vec![Frame::default()], Vec::new(), top);
    for (slice, need) in slices.into_iter().zip(needs) {
        let need = if need > BOTTOM - top { slice.space_above + slice.frame.height } else { need };
        let turns = y > top && (slice.new_page || y + need > BOTTOM);
        if turns {
            frames.push(Frame::default());
        }
        y = if turns || y == top { top } else { y + slice.space_above };
        let page = frames.len() - 1;
        if let Some((level, number, title)) = slice.bookmark.map(|index| &headings[index]) {
            bookmarks.push(Bookmark { level: *level, title: format!("{number} {}", plain(title)), page, y });
        }
        for frame in slice.header.filter(|_| turns).map(|header| Frame::clone(&header)).into_iter().chain([slice.frame]) {
            let height = frame.height;
            frames[page].place((LEFT, y), frame);
            y += height;
        }
    }
    frames.retain(|frame| !frame.inks.is_empty());
    let count = frames.len();
    for (index, frame) in frames.iter_mut().enumerate() {
        let body = std::mem::take(frame);
        frame.place((LEFT, TOP), title_block(&document.title_block, index + 1, count, words));
        frame.place((0.0, 0.0), body);
    }
    Pages { frames, bookmarks }
}
