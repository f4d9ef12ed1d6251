//! The changes as tables, for the terminal and for a page of the note.

use serde_json::Value;

use super::snapshot::Checked;
use super::{Changes, Edit, Input, Outcome, schema};
use crate::calc::unit::{self, Unit};
use crate::message::{Arg, Message};
use crate::report::document::{Block, Cell, Style, Table, Text, joined, plain, styled, text};
use crate::report::numbers;
use crate::report::words::Words;
use crate::site::schema::{Column, Kind};

/// Of each table in a PDF, and of the inputs named when a revision is refused. A verdict that turned is never left out.
const MOST_ROWS: usize = 40;
const MOST_LINES: usize = 10;

impl Changes {
    /// `From site.xlsx, revision A, to site.xlsx, revision B.`, then the counts.
    pub fn headline(&self) -> [Message; 2] {
        let [old, new] = self.sides.clone();
        let count = |wanted: fn(&Outcome) -> bool| self.outcomes.iter().filter(|outcome| wanted(outcome)).count();
        let counts = match &self.inputs {
            Some(_) if !self.has_inputs() && !self.has_results() => Message::new("diff-nothing"),
            Some(inputs) => Message::new("diff-counts").with("inputs", inputs.len()),
            None => Message::new("diff-counts-without-inputs"),
        };
        let (moved, turned) = (count(|it| it.old.is_some() && it.new.is_some()), count(is_verdict));
        [Message::new("diff-about").with("old", old).with("new", new), counts.with("moved", moved).with("turned", turned)]
    }

    /// A line for each of the first inputs that changed.
    pub fn first_inputs(&self, words: &Words) -> Vec<String> {
        let line = |input: &Input| {
            let [place, row, what, old, new] = input_cells(input, words).map(|cell| cell.text);
            plain(&joined([place, joined([row, what], ", "), joined([old, new], " → ")], ": "))
        };
        self.inputs.iter().flatten().take(MOST_LINES).map(line).collect()
    }
}

/// A case that only informs can come and go with no verdict turning.
fn is_verdict(outcome: &Outcome) -> bool {
    outcome.has_turned() && outcome.old.iter().chain(&outcome.new).any(|side| side.status != crate::calc::Status::Info)
}

fn column(sheet: &str, name: &str) -> Option<&'static Column> {
    schema(sheet)?.columns().find(|column| column.name == name)
}

/// In the column's unit, as it would be typed.
fn shown(value: &Value, column: Option<&Column>, words: &Words) -> String {
    match value {
        Value::Number(number) => {
            let typed = numbers::typed(number.as_f64().unwrap_or_default() / column.map_or(1.0, |column| column.unit.scale));
            words.localised(if typed != 0.0 && typed.abs() < 1e-4 { format!("{typed:e}") } else { typed.to_string() })
        }
        Value::Array(values) => values.iter().map(|value| shown(value, column, words)).collect::<Vec<_>>().join("; "),
        Value::String(word) => match column {
            Some(column) if matches!(column.kind, Kind::Choice(_)) || column.words.contains(&&**word) => words.term(word),
            Some(Column { kind: Kind::Date, .. }) => word.parse().map_or_else(|_| word.clone(), |date| words.date(date)),
            _ => word.clone(),
        },
        other => other.to_string(),
    }
}

fn input_cells(input: &Input, words: &Words) -> [Cell; 5] {
    let one = |name: &str, value: &Value| text(shown(value, column(&input.sheet, name), words));
    let unit = |name: &str| text(column(&input.sheet, name).map_or(String::new(), |column| words.unit(column.unit)));
    let listed = |values: &[(String, Value)]| {
        let item = |(name, value): &(String, Value)| joined([text(words.term(name)), one(name, value), unit(name)], " ");
        joined(values.iter().skip(input.row.len()).map(item), "; ")
    };
    let (what, old, new) = match &input.edit {
        Edit::Cell(name, old, new) => {
            let side = |value: &Option<Value>| value.as_ref().map_or_else(|| words.word("diff-blank"), |value| one(name, value));
            (joined([text(words.term(name)), unit(name)], ", "), side(old), side(new))
        }
        Edit::Added(values) => (words.word("diff-row-added"), Text::new(), listed(values)),
        Edit::Removed(values) => (words.word("diff-row-removed"), listed(values), Text::new()),
        Edit::Reordered => (words.word("diff-rows-reordered"), Text::new(), Text::new()),
    };
    let place = text(if input.cell.is_empty() { words.term(&input.sheet) } else { input.cell.clone() });
    [place, joined(input.row.iter().map(|(name, value)| one(name, value)), ", "), what, old, new].map(Cell::left)
}

/// The check, the subject and the case. An earlier program's JSON may have a check that this one has no word for.
fn case_cells(outcome: &Outcome, words: &Words) -> Vec<Cell> {
    let Some(it) = outcome.new.as_ref().or(outcome.old.as_ref()) else { return Vec::new() };
    let soaked = (it.condition.as_deref() == Some("soaked")).then(|| plain(&words.word("soaked")));
    let borehole = it.borehole.clone().filter(|borehole| *borehole != it.subject);
    let case = joined([it.case.clone(), it.approach.clone(), soaked, borehole].into_iter().flatten().map(text), ", ");
    [words.optional(&format!("check-{}", it.check)).unwrap_or_else(|| text(&it.check)), text(&it.subject), case].map(Cell::left).to_vec()
}

fn verdict_cell(side: Option<&Checked>, words: &Words) -> Cell {
    let Some(side) = side else { return Cell::centre(words.word("diff-absent")) };
    let (cell, ratio) = (words.cell(&Arg::Verdict(side.status)), side.utilisation.map(|ratio| words.ratio(Some(ratio), side.status)));
    Cell { text: joined([cell.text, text(ratio.unwrap_or_default())], " "), ..cell }
}

/// To four significant digits, or as many as tell the two apart, and the change in percent.
fn figure_cells(old: Option<f64>, new: Option<f64>, words: &Words) -> [Cell; 3] {
    let size = old.into_iter().chain(new).map(f64::abs).fold(0.0, f64::max);
    let least = if size > 0.0 { (3.0 - size.log10().floor()).clamp(0.0, 9.0) as u8 } else { 0 };
    let decimals = old.zip(new).map_or(least, |(old, new)| numbers::decimals_apart(old, new, least));
    let figure = |value: Option<f64>| value.map_or("–".into(), |value| words.localised(numbers::fixed(value, decimals, 1e-5)));
    let percent = old.zip(new).map(|(old, new)| (new - old) / old.abs()).filter(|change| change.abs() < 100.0);
    let signed = |change: f64| format!("{}{}", if change > 0.0 { "+" } else { "" }, words.number(change, unit::PERCENT, 1));
    [figure(old), figure(new), percent.map(signed).unwrap_or_default()].map(|figure| Cell::right(text(figure)))
}

fn quantity(outcome: &Outcome, id: &str, label: &str, words: &Words) -> Text {
    let check = outcome.new.as_ref().map_or("", |new| &new.check);
    let (property, statistic) = id.split_once('.').unwrap_or((id, ""));
    let name = words.optional(&format!("{check}--{property}")).or_else(|| words.optional(&format!("q-{property}")));
    let statistic = words.optional(&format!("statistic-{statistic}")).unwrap_or_default();
    const BASES: [Unit; 14] = {
        use unit::*;
        [M, M2, KN, KNM, KPA, KN_M3, MG_M3, M_S, M_S2, M2_S, M_DAY, DEG, DAY, YEAR]
    };
    let unit = BASES.into_iter().find(|unit| unit.label == label).map_or_else(|| numbers::superscript(label), |unit| words.unit(unit));
    joined([name.unwrap_or_else(|| text(id)), statistic, text(unit)], ", ")
}

fn table(caption: &str, heads: &[&str], rows: impl Iterator<Item = Vec<Cell>>, words: &Words) -> Table {
    let header = heads.iter().map(|key| Cell::centre(words.word(key))).collect();
    Table { caption: words.word(caption), header, rows: rows.collect(), ..Table::default() }
}

fn input_table(changes: &Changes, words: &Words) -> Table {
    let rows = changes.inputs.iter().flatten().map(|input| input_cells(input, words).to_vec());
    table("diff-inputs", &["head-cell", "head-row", "head-column", "diff-was", "diff-is"], rows, words)
}

/// The inputs, the verdicts, the utilisations with the highest first, and the other values, with failing checks first and
/// statistics last. Any may have no rows.
pub fn tables(changes: &Changes, words: &Words) -> [Table; 4] {
    let heads = |more: &[&'static str]| [&["head-check", "head-subject", "head-case"], more].concat();
    let turned = changes.outcomes.iter().filter(|outcome| is_verdict(outcome));
    let verdicts =
        turned.map(|it| [case_cells(it, words), [&it.old, &it.new].map(|side| verdict_cell(side.as_ref(), words)).into()].concat());
    let mut ratios: Vec<_> = changes.outcomes.iter().filter_map(|outcome| Some((outcome, outcome.utilisations()?))).collect();
    ratios.sort_by(|(_, (_, a)), (_, (_, b))| b.unwrap_or(f64::MAX).total_cmp(&a.unwrap_or(f64::MAX)));
    let ratios = ratios.into_iter().map(|(it, (old, new))| [case_cells(it, words), figure_cells(old, new, words).into()].concat());
    let mut values: Vec<_> = changes.outcomes.iter().flat_map(|it| it.values.iter().map(move |value| (it, value))).collect();
    values.sort_by_key(|(it, (id, ..))| (id.contains('.'), std::cmp::Reverse(it.new.as_ref().map(|new| new.status))));
    let values = values.into_iter().map(|(it, (id, unit, old, new))| {
        [case_cells(it, words), vec![Cell::left(quantity(it, id, unit, words))], figure_cells(*old, *new, words).into()].concat()
    });
    [
        input_table(changes, words),
        table("diff-verdicts", &heads(&["diff-was", "diff-is"]), verdicts, words),
        table("diff-utilisations", &heads(&["diff-was", "diff-is", "diff-change"]), ratios, words),
        table("diff-values", &heads(&["head-parameter", "diff-was", "diff-is", "diff-change"]), values, words),
    ]
}

fn abridged(mut table: Table, most: usize, words: &Words) -> Vec<Block> {
    let left_out = table.rows.len().saturating_sub(most);
    table.rows.truncate(most);
    let remark = (left_out > 0).then(|| Block::Remark(words.say(&Message::new("diff-more").with("count", left_out))));
    (!table.rows.is_empty()).then_some(Block::Table(table)).into_iter().chain(remark).collect()
}

/// The inputs that changed.
pub fn inputs(changes: &Changes, words: &Words) -> Vec<Block> {
    abridged(input_table(changes, words), MOST_ROWS, words)
}

/// A section of the note, on a page of its own.
pub fn page(changes: &Changes, words: &Words) -> Vec<Block> {
    let [about, counts] = changes.headline().map(|message| words.say(&message));
    let lead = Block::Paragraph(joined([about, styled(counts, Style::Bold)], " "));
    let tables = tables(changes, words).into_iter().zip([MOST_ROWS, usize::MAX, MOST_ROWS, MOST_ROWS]);
    let tables = tables.flat_map(|(table, most)| abridged(table, most, words));
    [Block::NewPage, Block::Heading(1, words.word("diff-title")), lead].into_iter().chain(tables).collect()
}
