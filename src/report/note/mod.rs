//! The calculation note: the templates' text with ready blocks placed in it. No template can hide a verdict.

pub mod basis;
mod prose;
mod section;
pub mod summary;
mod worked;

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use chrono::NaiveDate;

use super::audit::View;
use super::document::{Block, Cell, Document, Span, Table, Text, joined, plain, text};
use super::markdown::{self, Piece};
use super::templates::Kit;
use super::words::{Words, slug};
use crate::audit::Audit;
use crate::message::Message;
use crate::outcome::{Exhibit, Listing, Outcome};
use crate::picture::Picture;
use crate::site::schema::Column;
use crate::site::sheets::{project, revisions};
use crate::site::{Row, Site, Value};
use crate::study::Study;

pub fn is_draft(site: &Site) -> bool {
    site.project().word(&project::STATUS) != Ok(Some("issued"))
}

/// The rows of the Revisions sheet, each with all its columns.
fn history(site: &Site, words: &Words) -> Vec<BTreeMap<String, String>> {
    let cell = |row: &Row, column: &Column| match row.value(column) {
        Ok(Some(Value::Date(date))) => words.date(*date),
        _ => row.label(column).map_or(String::new(), ToString::to_string),
    };
    let cells = |row: &Row| row.sheet.columns().map(|column| (slug(column.name).replace('-', "_"), cell(row, column))).collect();
    site.rows(&revisions::SHEET).iter().map(cells).collect()
}

/// The variables of every template.
pub fn context(site: &Site, words: &Words, date: NaiveDate) -> tera::Context {
    let settings = site.project();
    let texts = project::SHEET.own_columns.iter().filter(|column| column.kind == crate::site::schema::Kind::Text);
    let mut values: BTreeMap<String, String> = texts
        .map(|column| (slug(column.name).replace('-', "_"), settings.label(column).map_or(String::new(), |text| text.to_string())))
        .collect();
    let file = site.files.first().map_or("", |file| &file.name);
    values.entry("name".into()).and_modify(|name| name.extend(name.is_empty().then_some(file)));
    values.insert("date".into(), words.date(date));
    let mut context = tera::Context::new();
    context.insert("project", &values);
    context.insert("draft", &is_draft(site));
    for (name, widest, highest) in [("logo", 11.0_f32, 2.6_f32), ("large_logo", 24.0, 8.0)] {
        let fitted = |logo: &Arc<Picture>| {
            let scale = (widest / logo.width as f32).min(highest / logo.height as f32);
            markdown::source(&[Span::Logo(scale * logo.width as f32, scale * logo.height as f32)])
        };
        context.insert_value(name, tera::Value::safe_string(&site.logo.as_ref().map(fitted).unwrap_or_default()));
    }
    context.insert("revisions", &history(site, words));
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
                _ => blocks.extend(place(&directive)?.ok_or_else(|| kit.unknown(template, &directive))?),
            },
        }
    }
    Ok(blocks)
}

/// A document with the site's title block on every page.
pub fn titled(site: &Site, kit: &Kit, date: NaiveDate, blocks: Vec<Block>) -> Result<Document, Message> {
    let mut title_block = expand(kit, "title-block.md", &context(site, &kit.words, date), |_| Ok(None))?;
    let draft = kit.words.word("draft");
    let says = |text: &Text| plain(text).contains(&plain(&draft));
    let is_marked = title_block.iter().any(|block| match block {
        Block::Table(table) => table.rows.iter().flatten().chain(&table.header).any(|cell| says(&cell.text)),
        Block::Paragraph(text) => says(text),
        _ => false,
    });
    title_block.extend((is_draft(site) && !is_marked).then(|| Block::Paragraph(draft.clone())));
    let label = |column| site.project().label(column).map(|text| text.to_string());
    let title = label(&project::NAME).or(site.files.first().map(|file| file.name.clone())).unwrap_or_default();
    Ok(Document { title, author: label(&project::PREPARED).unwrap_or_default(), date, logo: site.logo.clone(), title_block, blocks })
}

pub fn compose(study: &Study, audit: &Audit, kit: &Kit, date: NaiveDate) -> Result<Document, Message> {
    let (words, context) = (&*kit.words, context(&study.site, &kit.words, date));
    let sections = section::Sections::new(study, kit, &context);
    let mut placed: HashSet<String> = HashSet::new();
    let source = kit.render("note.md", &context)?;
    let is_named = |directive: &str, name: &str| {
        source.lines().filter_map(|line| line.trim().strip_prefix(directive)).any(|rest| rest.trim().to_lowercase() == name)
    };
    let mut prose = prose::Prose::new(&study.site);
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
            ["audit", ref part @ ..] => return Ok(View::new(study, audit, words).blocks(part)),
            ["basis"] => basis::blocks(study, words),
            ["inputs"] => basis::inputs(&study.site, words),
            ["check", id] if words.optional(&format!("check-{id}")).is_some() => checks(&|check| check == id)?,
            ["text"] => prose.take(|section| !is_named("@text ", section), words),
            ["text", ref name @ ..] => prose.take(|section| section == name.join(" ").to_lowercase(), words),
            ["checks"] => checks(&|check| !is_named("@check ", check))?,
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

pub fn header(keys: &[&str], words: &Words) -> Vec<Cell> {
    keys.iter().map(|key| Cell::centre(words.word(key))).collect()
}

/// The cells `utilisation` and `verdict`.
fn verdict_cells(outcome: &Outcome, words: &Words) -> [Cell; 2] {
    [Cell::right(text(words.utilisation(&outcome.record))), words.cell(&crate::message::Arg::Verdict(outcome.status()))]
}
