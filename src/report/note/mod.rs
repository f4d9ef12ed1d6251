//! The calculation note: the templates' text with ready blocks placed in it. No template can hide a verdict.

mod basis;
mod section;
mod summary;
mod worked;

use std::collections::{BTreeMap, HashSet};

use chrono::NaiveDate;

use super::document::{Block, Cell, Document, Table, Text, joined, text};
use super::markdown::{self, Piece};
use super::templates::{Kit, broken};
use super::words::{Words, slug};
use crate::message::Message;
use crate::outcome::{Exhibit, Listing, Outcome};
use crate::site::sheets::project;
use crate::site::{Site, Value};
use crate::study::Study;

/// The variables of every template.
pub fn context(site: &Site, words: &Words, date: NaiveDate) -> tera::Context {
    let settings = site.project();
    let texts = project::SHEET.own_columns.iter().filter(|column| column.kind == crate::site::schema::Kind::Text);
    let mut values: BTreeMap<String, String> = texts
        .map(|column| (slug(column.name).replace('-', "_"), settings.label(column).map_or(String::new(), |text| text.to_string())))
        .collect();
    let file = site.files.first().map_or("", |file| &file.name);
    values.entry("name".into()).and_modify(|name| name.extend(name.is_empty().then_some(file)));
    let is_issued = matches!(settings.value(&project::STATUS), Ok(Some(Value::Word("issued"))));
    values.insert("date".into(), words.date(date));
    let mut context = tera::Context::new();
    context.insert("project", &values);
    context.insert("draft", &!is_issued);
    context.insert("file", file);
    context.insert("language", words.language);
    context.insert("version", super::VERSION);
    context
}

/// Renders a template. `place` gives the blocks of each directive that is not about layout alone.
pub fn expand(
    kit: &Kit,
    template: &str,
    context: &tera::Context,
    mut place: impl FnMut(&[&str]) -> Result<Option<Vec<Block>>, Message>,
) -> Result<Vec<Block>, Message> {
    let mut blocks = Vec::new();
    for piece in markdown::pieces(&kit.render(template, context)?) {
        match piece {
            Piece::Blocks(prose) => blocks.extend(prose),
            Piece::Directive(directive) => match directive[..] {
                ["page"] => blocks.push(Block::NewPage),
                ["contents"] => blocks.push(Block::Contents),
                ["space", height] if height.parse::<u8>().is_ok() => blocks.push(Block::Space(height.parse().unwrap_or(0.0))),
                ["title", ..] => blocks.extend(markdown::blocks(&directive[1..].join(" ")).into_iter().map(|block| match block {
                    Block::Paragraph(title) => Block::Heading(0, title),
                    other => other,
                })),
                _ => blocks.extend(place(&directive)?.ok_or_else(|| broken(&format!("{template}: @{}", directive.join(" "))))?),
            },
        }
    }
    Ok(blocks)
}

/// A document with the site's title block on every page.
pub fn titled(site: &Site, kit: &Kit, date: NaiveDate, blocks: Vec<Block>) -> Result<Document, Message> {
    let title_block = expand(kit, "title-block.md", &context(site, &kit.words, date), |_| Ok(None))?;
    let label = |column| site.project().label(column).map(|text| text.to_string());
    let title = label(&project::NAME).or(site.files.first().map(|file| file.name.clone())).unwrap_or_default();
    Ok(Document { title, author: label(&project::PREPARED).unwrap_or_default(), date, title_block, blocks })
}

pub fn compose(study: &Study, kit: &Kit, date: NaiveDate) -> Result<Document, Message> {
    let (words, context) = (&*kit.words, context(&study.site, &kit.words, date));
    let sections = section::Sections::new(study, kit, &context);
    let mut placed: HashSet<String> = HashSet::new();
    let source = kit.render("note.md", &context)?;
    let named: Vec<&str> = source.lines().filter_map(|line| line.trim().strip_prefix("@check ")).map(str::trim).collect();
    let mut has_summary = false;
    let mut checks = |wanted: &dyn Fn(&str) -> bool| -> Result<Vec<Block>, Message> {
        let chosen = study.checks().filter(|outcomes| wanted(outcomes[0].check.id) && placed.insert(outcomes[0].check.id.into()));
        Ok(chosen.map(|outcomes| sections.check(outcomes)).collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    };
    let mut blocks = expand(kit, "note.md", &context, |directive| {
        Ok(Some(match *directive {
            ["summary"] => {
                has_summary = true;
                summary::blocks(study, words)
            }
            ["basis"] => basis::blocks(study, words),
            ["inputs"] => basis::inputs(&study.site, words),
            ["check", id] => checks(&|check| check == id)?,
            ["checks"] => checks(&|check| !named.contains(&check))?,
            _ => return Ok(None),
        }))
    })?;
    if !has_summary {
        blocks.push(Block::Heading(1, words.word("note-summary")));
        blocks.extend(summary::blocks(study, words));
    }
    titled(&study.site, kit, date, blocks)
}

fn exhibit(exhibit: Exhibit, words: &Words) -> Block {
    match exhibit {
        Exhibit::Figure(figure) => Block::Figure(figure),
        Exhibit::Listing(table) => listing(&table, words),
    }
}

pub fn listing(listing: &Listing, words: &Words) -> Block {
    let header = listing.header.iter().map(|arg| Cell::centre(words.arg(arg))).collect();
    let rows = listing.rows.iter().map(|row| row.iter().map(|arg| words.cell(arg)).collect()).collect();
    Block::Table(Table { caption: words.say(&listing.caption), header, rows, ..Table::default() })
}

/// `Foundation A`.
pub fn subject_label(outcome: &Outcome, words: &Words) -> Text {
    text(format!("{} {}", words.term(outcome.check.subject), outcome.subject))
}

/// What tells an outcome from the others of its subject: `ULS, DA2, soaked, BH1`.
pub fn case_label(outcome: &Outcome, words: &Words) -> Text {
    let borehole = outcome.borehole.as_deref().filter(|_| outcome.check.subject != "Borehole");
    let soaked = outcome.soaked.then(|| words.word("soaked"));
    joined([outcome.case.as_deref().map(text), outcome.approach.map(text), soaked, borehole.map(text)].into_iter().flatten(), ", ")
}

fn header(keys: &[&str], words: &Words) -> Vec<Cell> {
    keys.iter().map(|key| Cell::centre(words.word(key))).collect()
}

/// The cells `utilisation` and `verdict`.
fn verdict_cells(outcome: &Outcome, words: &Words) -> [Cell; 2] {
    [Cell::right(text(words.utilisation(&outcome.record))), words.cell(&crate::message::Arg::Verdict(outcome.status()))]
}
