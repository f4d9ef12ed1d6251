//! The audit's tables: the tally, the findings, and the report's figures beside the calculated ones.

use std::collections::{BTreeMap, HashMap};

use super::grid::{Content, Grid, Line};
use super::{View, shade_by, shade_of};
use crate::audit::{Compared, Mark};
use crate::calc::unit::PERCENT;
use crate::message::{Arg, Finding, Message};
use crate::report::document::{Block, Cell, Style, Table, Text, joined, styled, text};
use crate::report::note::header;
use crate::report::note::summary::finding;
use crate::site::sheets::{reported_figures, reported_soils};

/// Of one rule, and of one table's figures; the workbook has them all.
const MOST_FINDINGS: usize = 40;
const MOST_FIGURES: usize = 150;
const MOST_COLUMNS: usize = 14;

pub fn tally(view: &View<'_>) -> Option<Block> {
    let mut counts: BTreeMap<Mark, usize> = BTreeMap::new();
    view.figures.iter().for_each(|figure| *counts.entry(figure.mark).or_default() += 1);
    let row = |(&mark, count): (&Mark, &usize)| {
        let meaning = view.words.word(&format!("mark-{}--means", mark.id()));
        vec![Cell { shade: shade_of(mark), ..Cell::left(view.mark(mark)) }, Cell::right(text(count.to_string())), Cell::left(meaning)]
    };
    let (caption, header) =
        (view.words.word("audit-table-tally"), header(&["head-verdict", "audit-head-figures", "audit-head-meaning"], view.words));
    let table = Table { caption, header, rows: counts.iter().rev().map(row).collect(), widths: vec![2.2, 1.2, 8.0], ..Table::default() };
    (!counts.is_empty()).then_some(Block::Table(table))
}

pub fn findings(view: &View<'_>, caption: &str, is_wanted: impl Fn(&Finding) -> bool) -> Vec<Block> {
    let (words, mut counts, mut rows, mut left_out) = (view.words, HashMap::new(), Vec::new(), 0);
    for (index, each) in view.study.findings.iter().enumerate().filter(|(_, finding)| is_wanted(finding)) {
        if *counts.entry(each.rule).and_modify(|count| *count += 1).or_insert(1) > MOST_FINDINGS {
            left_out += 1;
            continue;
        }
        let kind = [styled(view.severity(each), Style::Bold), text(format!("\n{}", each.rule))].concat();
        let kind = Cell { shade: shade_by(each.severity), ..Cell::left(kind) };
        rows.push(vec![Cell::centre(text((index + 1).to_string())), kind, Cell::left(finding(each, words))]);
    }
    let header = header(&["audit-head-number", "audit-head-rule", "head-finding"], words);
    let table =
        (!rows.is_empty()).then(|| Table { caption: words.word(caption), header, rows, widths: vec![0.7, 2.3, 11.0], ..Table::default() });
    table.map(Block::Table).into_iter().chain(more(view, "more-findings", left_out)).collect()
}

fn more(view: &View<'_>, key: &'static str, count: usize) -> Option<Block> {
    (count > 0).then(|| Block::Remark(view.words.say(&Message::new(key).with("count", count))))
}

fn numbers(numbers: &[usize]) -> Cell {
    Cell::centre(joined(numbers.iter().map(|number| text(number.to_string())), ", "))
}

pub fn figures(view: &View<'_>) -> Vec<Block> {
    let site = &view.study.site;
    let summary = Grid::of_rows(&site.rows(&reported_soils::SHEET).iter().collect::<Vec<_>>(), view);
    let mut blocks: Vec<Block> = summary.iter().flat_map(|grid| as_printed(view, grid)).collect();
    let cells = site.rows(&reported_figures::SHEET).iter().filter_map(|row| row.cell(&reported_figures::VALUE));
    let listed: Vec<&Compared> = cells.flat_map(|cell| view.figures_at(&cell)).collect();
    blocks.extend(listed.chunk_by(|a, b| a.source == b.source).flat_map(|figures| list(view, figures)));
    blocks.extend(site.pasted.iter().filter_map(Grid::of_pasted).flat_map(|grid| as_printed(view, &grid)));
    blocks
}

/// The figures of one of the report's tables, a row each. Of a long one, only those that do not agree.
fn list(view: &View<'_>, figures: &[&Compared]) -> Vec<Block> {
    let words = view.words;
    let shown: Vec<_> = figures.iter().filter(|it| figures.len() <= MOST_FIGURES || it.mark > Mark::Close).take(MOST_FIGURES).collect();
    let is_one = figures.iter().all(|figure| figure.calculation == figures[0].calculation);
    let row = |figure: &&&Compared| {
        let arg = |arg: Option<Arg>| arg.map(|arg| words.arg(&arg)).unwrap_or_default();
        let what = joined([arg(Some(figure.calculation.clone()).filter(|_| !is_one)), words.arg(&figure.what)], ": ");
        let difference = figure.difference().filter(|_| figure.mark != Mark::Agrees).map(|difference| Arg::Number(difference, PERCENT, 1));
        vec![
            Cell::left(text(figure.cell.address())),
            Cell::left(what),
            Cell {
                shade: shade_of(figure.mark),
                ..Cell::right(figure.printed.map_or(text(&*figure.text), |printed| words.arg(&printed.arg())))
            },
            Cell::right(arg(figure.recomputed())),
            Cell::right(arg(difference)),
            Cell::centre(view.mark(figure.mark)),
            numbers(&view.numbers([&figure.cell])),
        ]
    };
    let source = figures[0].source.clone().unwrap_or_else(|| (&figures[0].cell.sheet).into());
    let caption = Arg::List([Some(source), is_one.then(|| figures[0].calculation.clone())].into_iter().flatten().collect());
    let heads =
        ["head-cell", "audit-head-quantity", "audit-head-reported", "audit-head-calculated", "audit-head-difference", "head-verdict"];
    let (caption, header) = (words.arg(&caption), header(&[&heads[..], &["head-finding"]].concat(), words));
    let table = Table { caption, header, rows: shown.iter().map(row).collect(), ..Table::default() };
    std::iter::once(Block::Table(table)).chain(more(view, "more-rows", figures.len() - shown.len())).collect()
}

/// A table as the report has it, with the calculated value under each figure that does not agree.
fn as_printed(view: &View<'_>, grid: &Grid<'_>) -> Vec<Block> {
    let words = view.words;
    let cell = |cell: &Option<(&crate::message::CellRef, Content)>| {
        let Some((place, Content::Text(typed))) = cell else { return Cell::default() };
        let figures = view.figures_at(place);
        let Some(mark) = figures.iter().map(|figure| figure.mark).max() else { return Cell::left(text(typed)) };
        let bare = |figure: &Compared| match figure.recomputed()? {
            Arg::Number(value, unit, decimals) => Some(text(words.number(value, unit.bare(), decimals))),
            _ => None,
        };
        let right: Text = joined(figures.iter().filter(|_| mark != Mark::Agrees).filter_map(bare), " – ");
        let right = if right.is_empty() { right } else { [text("→\u{a0}"), right].concat() };
        let style = if mark >= Mark::Method { Style::Bold } else { Style::Italic };
        Cell { shade: shade_of(mark), ..Cell::right(joined([text(typed), styled(right, style)], " ")) }
    };
    // A title that stands alone on the first line is the caption.
    let title = grid.lines.first().map(|line| line.cells.iter().flatten().collect::<Vec<_>>()).and_then(|cells| match cells[..] {
        [(_, Content::Text(title))] => Some(title.as_str()),
        _ => None,
    });
    let lines = &grid.lines[usize::from(title.is_some())..];
    let name = Arg::List(std::iter::once(&*grid.name).chain(title).map(Arg::from).collect());
    let caption = words.arg(&name);
    // A pasted table's own header and units go under the columns' letters, so that they repeat.
    let is_head = |line: &&Line<'_>| line.cells.iter().flatten().all(|it| view.figures_at(it.0).is_empty() && !it.1.starts_with_digit());
    let (heads, lines) = lines.split_at(lines.iter().take(2).take_while(is_head).count());
    let head = |at: usize| {
        let own = heads.iter().filter_map(|line| if let Some((_, Content::Text(own))) = &line.cells[at] { Some(text(own)) } else { None });
        Cell::centre(joined(std::iter::once(text(&grid.header[at])).chain(own), "\n"))
    };
    let part = |start: usize| {
        let columns = start..grid.header.len().min(start + MOST_COLUMNS);
        let row = |line: &Line<'_>| {
            let number = Cell::centre(styled(text(line.number.to_string()), Style::Bold));
            std::iter::once(number)
                .chain(line.cells[columns.clone()].iter().map(cell))
                .chain([numbers(&view.numbers(line.places()))])
                .collect()
        };
        let own = columns.clone().map(head);
        let header = header(&["head-row"], words).into_iter().chain(own).chain(header(&["head-finding"], words)).collect();
        Block::Table(Table {
            caption: caption.clone(),
            header,
            rows: lines.iter().take(MOST_FIGURES).map(row).collect(),
            ..Table::default()
        })
    };
    (0..grid.header.len())
        .step_by(MOST_COLUMNS)
        .take(4)
        .map(part)
        .chain(more(view, "more-rows", lines.len().saturating_sub(MOST_FIGURES)))
        .collect()
}
