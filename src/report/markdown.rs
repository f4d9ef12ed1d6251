//! What a template renders to: Markdown, between lines that start with `@` and place ready blocks.

use pulldown_cmark::{Alignment, Event, Options, Parser, Tag, TagEnd};

use super::document::{Align, Block, Cell, Span, Style, Table, Text};

pub enum Piece<'a> {
    Blocks(Vec<Block>),
    /// The words of a line that starts with `@`, without that sign.
    Directive(Vec<&'a str>),
}

/// Text that Markdown gives back as it was, and that can start no directive.
pub fn escaped(text: &str) -> String {
    let safe = |c: char| if c.is_ascii() && !c.is_ascii_alphanumeric() { format!("&#{};", u32::from(c)) } else { c.into() };
    text.chars().map(safe).collect()
}

/// A word as Markdown.
pub fn source(spans: &[Span]) -> String {
    let part = |span: &Span| match span {
        Span::Text(text, _) => escaped(text),
        Span::Symbol(symbol) | Span::Formula(symbol) => format!("${}$", symbol.trim()),
        Span::Logo(width, height) => format!("<logo size=\"{width} {height}\">"),
        Span::Sheet | Span::Sheets => String::new(),
    };
    spans.iter().map(part).collect()
}

pub fn pieces(source: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut prose) = (Vec::new(), String::new());
    for line in source.lines() {
        match line.trim().strip_prefix('@') {
            Some(directive) => {
                pieces.push(Piece::Blocks(blocks(&std::mem::take(&mut prose))));
                pieces.push(Piece::Directive(directive.split_whitespace().collect()));
            }
            None => prose.extend([line, "\n"]),
        }
    }
    pieces.push(Piece::Blocks(blocks(&prose)));
    pieces
}

fn logo(tag: &str) -> Option<Span> {
    let (width, height) = tag.strip_prefix("<logo size=\"")?.strip_suffix("\">")?.split_once(' ')?;
    let size = |text: &str| text.parse().ok().filter(|size| (0.0..=40.0).contains(size));
    Some(Span::Logo(size(width)?, size(height)?))
}

#[derive(Default)]
struct Reader {
    blocks: Vec<Block>,
    text: Text,
    style: Style,
    table: Table,
    aligns: Vec<Alignment>,
    row: Vec<Cell>,
    /// The next number of each open list; `None` for bullets.
    lists: Vec<Option<u64>>,
    marker: Option<String>,
}

pub fn blocks(source: &str) -> Vec<Block> {
    let mut reader = Reader::default();
    Parser::new_ext(source, Options::ENABLE_TABLES | Options::ENABLE_MATH).for_each(|event| reader.take(event));
    reader.blocks
}

impl Reader {
    fn write(&mut self, text: &str) {
        match self.text.last_mut() {
            Some(Span::Text(last, style)) if *style == self.style => last.push_str(text),
            _ => self.text.push(Span::Text(text.into(), self.style)),
        }
    }

    fn end_paragraph(&mut self) {
        let text = std::mem::take(&mut self.text);
        if !text.is_empty() {
            self.blocks.push(match self.marker.take() {
                Some(marker) => Block::Item(marker, text),
                None => Block::Paragraph(text),
            });
        }
    }

    fn take(&mut self, event: Event<'_>) {
        match event {
            Event::Text(text) | Event::Code(text) => self.write(&text),
            Event::InlineMath(tex) => self.text.push(Span::Symbol(tex.to_string())),
            Event::DisplayMath(tex) => self.text.push(Span::Formula(tex.to_string())),
            Event::InlineHtml(tag) | Event::Html(tag) => match tag.trim() {
                "<br>" => self.write("\n"),
                "<sheet>" => self.text.push(Span::Sheet),
                "<sheets>" => self.text.push(Span::Sheets),
                other => match logo(other) {
                    Some(logo) => self.text.push(logo),
                    None => self.write(other),
                },
            },
            Event::SoftBreak => self.write(" "),
            Event::HardBreak => self.write("\n"),
            Event::Start(Tag::Strong) => self.style = Style::Bold,
            Event::Start(Tag::Emphasis) => self.style = Style::Italic,
            Event::End(TagEnd::Strong | TagEnd::Emphasis) => self.style = Style::Regular,
            Event::Start(Tag::List(first)) => {
                self.end_paragraph();
                self.lists.push(first);
            }
            Event::End(TagEnd::List(_)) => drop(self.lists.pop()),
            Event::Start(Tag::Item) => {
                let number = self.lists.last_mut().and_then(Option::as_mut).map(|next| std::mem::replace(next, *next + 1));
                self.marker = Some(number.map_or("•".into(), |number| format!("{number}.")));
            }
            Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::CodeBlock | TagEnd::HtmlBlock) => self.end_paragraph(),
            Event::End(TagEnd::Heading(level)) => self.blocks.push(Block::Heading(level as u8, std::mem::take(&mut self.text))),
            Event::Start(Tag::Table(aligns)) => self.aligns = aligns,
            Event::End(TagEnd::TableCell) => {
                let align = match self.aligns.get(self.row.len()) {
                    Some(Alignment::Center) => Align::Centre,
                    Some(Alignment::Right) => Align::Right,
                    _ => Align::Left,
                };
                self.row.push(Cell { text: std::mem::take(&mut self.text), align, shade: None });
            }
            // A header of empty cells stands for none.
            Event::End(TagEnd::TableHead) if self.row.iter().all(|cell| cell.text.is_empty()) => self.row.clear(),
            Event::End(TagEnd::TableHead) => self.table.header = std::mem::take(&mut self.row),
            Event::End(TagEnd::TableRow) => self.table.rows.push(std::mem::take(&mut self.row)),
            Event::End(TagEnd::Table) => self.blocks.push(Block::Table(std::mem::take(&mut self.table))),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::document::plain;

    #[test]
    fn users_text_comes_back_as_typed() {
        for typed in ["=1+1", "{{ x }} | $a$ **b** <sheet>", "@page\n# 1. x", "Льос & ІГЕ-3"] {
            let source = escaped(typed);
            let [Piece::Blocks(blocks)] = &pieces(&source)[..] else { panic!("{typed} became a directive") };
            assert!(matches!(&blocks[..], [Block::Paragraph(text)] if plain(text) == typed), "{typed}");
        }
    }
}
