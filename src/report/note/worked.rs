//! One outcome worked in full: the blocks that a check's template can place.

use std::collections::{HashMap, HashSet};

use super::{case_label, exhibit, header, verdict_cells};
use crate::calc::tex::{Printer, notation};
use crate::calc::{Criterion, Node, Origin, Quantity, Record, Status, Step, StepKind, unit};
use crate::message::{Arg, Message};
use crate::outcome::{Exhibits, Outcome};
use crate::report::document::{Block, Cell, Span, Style, Table, Text, joined, styled, text};
use crate::report::numbers;
use crate::report::words::Words;

/// Of one subject; past this, the table has those of most concern.
pub const MOST_CASES: usize = 45;
const MOST_ROWS: usize = 150;
const MOST_COLUMNS: usize = 14;

pub struct Worked<'a> {
    outcome: &'a Outcome,
    record: &'a Record,
    siblings: &'a [Outcome],
    words: &'a Words,
    owners: &'a HashMap<usize, &'a Outcome>,
    /// The number of each formula, by its table (empty for none) and id.
    numbers: HashMap<(String, String), String>,
    exhibits: Exhibits,
    /// The formulas, tables and directives that have been placed.
    placed: HashSet<(&'static str, &'static str)>,
}

fn is_formula(record: &Record, step: &Step) -> bool {
    match step.kind {
        StepKind::Input(_) => false,
        StepKind::Formula(node) => step.row.is_none() || record.step_at(node).is_none(),
        StepKind::Solved(_) => true,
    }
}

fn symbol(quantity: &Quantity) -> Text {
    vec![Span::Symbol(quantity.symbol.into())]
}

/// Both sides of a criterion, with their values. A failure gets the digits that show it.
fn sides(record: &Record, criterion: &Criterion, words: &Words) -> [Text; 2] {
    let (unit, least) = record.measure(criterion).map_or((unit::ONE, 3), |quantity| (quantity.unit, quantity.decimals));
    let apart = numbers::decimals_apart(criterion.demand / unit.scale, criterion.capacity / unit.scale, least);
    let decimals = if criterion.status() == Status::Fail { apart } else { least };
    [(criterion.demand_node, criterion.demand), (criterion.capacity_node, criterion.capacity)].map(|(node, value)| {
        let formula = words.localised_tex(Printer { record, number: &numbers::tex, substitute: false }.whole(node));
        let is_number = matches!(record.nodes[node as usize], Node::Number(_) | Node::Angle(_));
        let lead = if is_number { Vec::new() } else { vec![Span::Formula(formula), Span::Text(" = ".into(), Style::Regular)] };
        [lead, text(words.number(value, unit, decimals))].concat()
    })
}

fn sign(criterion: &Criterion) -> &'static str {
    [["≤", "<"], [">", "≥"]][usize::from(criterion.status() == Status::Fail)][usize::from(criterion.strict)]
}

/// What decides an outcome: its reason, or its most used criterion.
pub fn deciding(outcome: &Outcome, words: &Words) -> Text {
    let record = &*outcome.record;
    let worst = record.criteria.iter().max_by(|a, b| a.ratio().unwrap_or(f64::MAX).total_cmp(&b.ratio().unwrap_or(f64::MAX)));
    match (&record.stop, worst) {
        (Some(stop), _) => words.say(stop.message()),
        (None, Some(criterion)) => joined(sides(record, criterion, words), &format!(" {} ", sign(criterion))),
        (None, None) => Vec::new(),
    }
}

impl<'a> Worked<'a> {
    pub fn new(outcome: &'a Outcome, siblings: &'a [Outcome], words: &'a Words, owners: &'a HashMap<usize, &'a Outcome>) -> Self {
        let record = &*outcome.record;
        let exhibits = outcome.exhibits.as_ref().filter(|_| outcome.status() != Status::NotRun).map_or_else(Vec::new, |make| make(record));
        let mut worked = Self { outcome, record, siblings, words, owners, numbers: HashMap::new(), exhibits, placed: HashSet::new() };
        worked.number(&[]);
        worked
    }

    /// The blocks of a directive; `None` if there is no such directive.
    pub fn place(&mut self, directive: &[&str]) -> Option<Vec<Block>> {
        Some(match *directive {
            ["number", ref ids @ ..] => {
                self.number(ids);
                Vec::new()
            }
            ["parameters"] => self.parameters(),
            ["cells", ref ids @ ..] => self.cells(ids),
            ["cases", ref ids @ ..] => self.cases(ids),
            ["formulas", ref ids @ ..] => self.formulas("", ids),
            ["formulas-of", table, ref ids @ ..] => self.formulas(table, ids),
            ["table", table, ref ids @ ..] => self.table(table, ids),
            ["tables"] => {
                let tables: Vec<&str> =
                    self.record.tables().into_iter().filter(|table| !self.placed.contains(&("@table", table))).collect();
                tables.into_iter().flat_map(|table| self.table(table, &[]).into_iter().chain(self.formulas(table, &[]))).collect()
            }
            ["exhibits", ref names @ ..] => {
                let chosen = self.exhibits.extract_if(.., |(name, _)| names.is_empty() || names.contains(name));
                chosen.map(|(_, chosen)| exhibit(chosen, self.words)).collect()
            }
            ["criteria"] => self.criteria(),
            _ => return None,
        })
    }

    /// What no template may leave out.
    pub fn finish(&mut self) -> Vec<Block> {
        let cases = if self.placed.contains(&("@cases", "")) { Vec::new() } else { self.cases(&[]) };
        self.criteria().into_iter().chain(cases).collect()
    }

    fn table_of(&self, step: &Step) -> &'static str {
        step.row.map_or("", |row| self.record.rows[row as usize].table)
    }

    /// The ids, `ID` or `TABLE/ID`, take the numbers from 1, and `-` skips one. The other formulas then take letters.
    /// With `-` alone, nothing is numbered.
    fn number(&mut self, ids: &[&str]) {
        let key = |id: &&str| id.split_once('/').map_or((String::new(), (*id).into()), |(table, id)| (table.into(), id.into()));
        self.numbers =
            ids.iter().enumerate().flat_map(|(index, ids)| ids.split(',').map(move |id| (key(&id), (index + 1).to_string()))).collect();
        if ids == ["-"] {
            return;
        }
        let mut next = 0;
        for step in self.record.steps.iter().filter(|step| is_formula(self.record, step) && (ids.is_empty() || step.row.is_none())) {
            self.numbers.entry((self.table_of(step).into(), step.quantity.id.into())).or_insert_with(|| {
                next += 1;
                if ids.is_empty() { next.to_string() } else { crate::message::column_letters(next - 1).to_lowercase() }
            });
        }
    }

    fn number_of(&self, table: &str, id: &str) -> Text {
        self.numbers.get(&(table.into(), id.into())).map_or_else(Vec::new, |number| text(format!("({number})")))
    }

    fn head(&self, table: &str, quantity: &Quantity) -> Cell {
        Cell::centre(joined([symbol(quantity), text(self.words.unit(quantity.unit)), self.number_of(table, quantity.id)], "\n"))
    }

    fn figure(&self, step: Option<&Step>) -> Cell {
        Cell::right(text(step.map_or("–".into(), |step| self.words.number(step.value, step.quantity.unit.bare(), step.quantity.decimals))))
    }

    fn source(&self, origin: &Origin) -> Text {
        match (origin.source(), origin) {
            (Some(source), _) => source.cell.as_ref().map_or_else(|| self.words.word("source-default"), |cell| text(cell.to_string())),
            (None, Origin::Step(record, _)) => match self.owners.get(&std::ptr::from_ref::<Record>(record).addr()) {
                Some(owner) if owner.subject == self.outcome.subject && owner.check.subject == self.outcome.check.subject => {
                    self.words.title(owner.check.id)
                }
                Some(owner) => super::subject_label(owner, self.words),
                None => self.words.word("source-calculated"),
            },
            (None, _) => self.words.word("source-method"),
        }
    }

    /// The inputs, in two columns of name, value and source.
    fn parameters(&self) -> Vec<Block> {
        let inputs = self.record.scalars().filter(|step| matches!(step.kind, StepKind::Input(_)));
        let entry = |step: &Step| {
            let q = step.quantity;
            let value = [symbol(q), text(format!("\u{a0}=\u{a0}{}", self.words.number(step.value, q.unit, q.decimals)))].concat();
            let source = self.record.origin(step).map_or_else(Vec::new, |origin| self.source(origin));
            [self.words.name(self.outcome.check.id, q), value, source].map(Cell::left)
        };
        let entries: Vec<[Cell; 3]> = inputs.map(entry).collect();
        let half = entries.len().div_ceil(2);
        let rows = (0..half).map(|row| [entries[row].clone(), entries.get(row + half).cloned().unwrap_or_default()].concat()).collect();
        let header = header(&["head-parameter", "head-value", "head-source"].repeat(2), self.words);
        (half > 0)
            .then(|| Block::Table(Table { caption: self.words.word("table-parameters"), header, rows, ..Table::default() }))
            .into_iter()
            .collect()
    }

    fn cells(&self, ids: &[&str]) -> Vec<Block> {
        let steps: Vec<&Step> = ids.iter().filter_map(|id| self.record.step(id)).collect();
        let header = steps.iter().map(|step| self.head("", step.quantity)).collect();
        let rows = vec![steps.iter().map(|step| Cell::centre(self.figure(Some(step)).text)).collect()];
        (!steps.is_empty()).then(|| Block::Table(Table { header, rows, ..Table::default() })).into_iter().collect()
    }

    /// A row for each of the subject's cases. With no ids, each row gives what decides it.
    fn cases(&mut self, ids: &[&str]) -> Vec<Block> {
        self.placed.insert(("@cases", ""));
        let words = self.words;
        if ids.is_empty() && self.siblings.len() < 2 {
            return Vec::new();
        }
        let mut shown: Vec<&Outcome> = self.siblings.iter().collect();
        if shown.len() > MOST_CASES {
            shown.sort_by(|a, b| b.concern(a));
            shown.truncate(MOST_CASES);
        }
        let columns: Vec<&Quantity> =
            ids.iter().filter_map(|id| shown.iter().find_map(|case| case.record.step(id))).map(|step| step.quantity).collect();
        let row = |case: &&Outcome| {
            let figures = columns.iter().map(|quantity| self.figure(case.record.step(quantity.id)));
            let decides = ids.is_empty().then(|| Cell::left(deciding(case, words)));
            std::iter::once(Cell::left(case_label(case, words))).chain(figures).chain(decides).chain(verdict_cells(case, words)).collect()
        };
        let mut heads = header(&["head-case", "head-criterion", "head-utilisation", "head-verdict"], words);
        if !ids.is_empty() {
            heads.splice(1..2, columns.iter().map(|quantity| self.head("", quantity)));
        }
        let table = Table {
            caption: words.of_check(self.outcome.check.id, "table-cases"),
            header: heads,
            rows: shown.iter().map(row).collect(),
            ..Table::default()
        };
        let more = self.siblings.len() - shown.len();
        std::iter::once(Block::Table(table))
            .chain((more > 0).then(|| Block::Remark(words.say(&Message::new("more-cases").with("count", more)))))
            .collect()
    }

    /// The first step of each of a table's columns, or of those named.
    fn columns(&self, table: &str, ids: &[&str]) -> Vec<&'a Step> {
        let (record, mut seen) = (self.record, HashSet::new());
        let all: Vec<&Step> = match table {
            "" => record.scalars().collect(),
            _ => record
                .rows_of(table)
                .flat_map(|row| record.row_steps(row))
                .map(|(_, step)| step)
                .filter(|step| seen.insert(step.quantity.id))
                .collect(),
        };
        if ids.is_empty() { all } else { ids.iter().filter_map(|id| all.iter().copied().find(|step| step.quantity.id == *id)).collect() }
    }

    fn table(&mut self, name: &str, ids: &[&str]) -> Vec<Block> {
        let (record, words) = (self.record, self.words);
        let (rows, columns): (Vec<usize>, _) = (record.rows_of(name).collect(), self.columns(name, ids));
        let Some(first) = columns.first() else { return Vec::new() };
        self.placed.insert(("@table", self.table_of(first)));
        let check = self.outcome.check.id;
        let is_labelled = rows.iter().any(|&row| record.rows[row].label.is_some());
        let part = |columns: &[&Step]| {
            let line = |(index, &row): (usize, &usize)| {
                let label =
                    is_labelled.then(|| Cell::left(record.rows[row].label.as_ref().map_or_else(Vec::new, |label| words.arg(label))));
                let figures = columns.iter().map(|column| self.figure(record.cell(row, column.quantity.id)));
                std::iter::once(Cell::centre(text((index + 1).to_string()))).chain(label).chain(figures).collect()
            };
            let label = is_labelled.then(|| {
                Cell::centre(
                    words.optional(&format!("{check}--label-{name}")).or(words.optional(&format!("label-{name}"))).unwrap_or_default(),
                )
            });
            let heads = std::iter::once(Cell::centre(vec![Span::Symbol("i".into())])).chain(label);
            let header = heads.chain(columns.iter().map(|column| self.head(name, column.quantity))).collect();
            let rows = rows.iter().enumerate().take(MOST_ROWS).map(line).collect();
            Block::Table(Table { caption: words.of_check(check, &format!("table-{name}")), header, rows, ..Table::default() })
        };
        let mut blocks: Vec<Block> = columns.chunks(columns.len().div_ceil(columns.len().div_ceil(MOST_COLUMNS))).map(part).collect();
        let named = columns.iter().filter(|step| self.number_of(name, step.quantity.id).is_empty());
        let key = joined(named.map(|step| [symbol(step.quantity), text(": "), words.name(check, step.quantity)].concat()), "; ");
        blocks.extend((!key.is_empty()).then(|| Block::Remark([key, text(".")].concat())));
        blocks.extend(
            (rows.len() > MOST_ROWS).then(|| Block::Remark(words.say(&Message::new("more-rows").with("count", rows.len() - MOST_ROWS)))),
        );
        blocks
    }

    /// Symbols, then numbers, then the result. A table's formulas are worked for the first row that has them.
    fn formula(&self, step: &Step) -> Text {
        let (record, q) = (self.record, step.quantity);
        let mut parts = vec![notation(q.symbol)];
        match step.kind {
            StepKind::Formula(node) => {
                let [symbols, figures] = [false, true].map(|substitute| Printer { record, number: &numbers::tex, substitute }.parts(node));
                let is_plain = |parts: &[String]| parts.len() == 1 && parts[0].replace("^\\circ ", "") == numbers::tex(step.value);
                let repeats = figures == symbols;
                for mut form in [Some(symbols), Some(figures).filter(|_| !repeats)].into_iter().flatten().filter(|form| !is_plain(form)) {
                    form[0].insert_str(0, "{}= ");
                    parts.extend(form);
                }
            }
            StepKind::Solved(index) if !record.equations[index as usize].is_empty() => {
                let mut terms = record.equations[index as usize].split_inclusive("\\quad").map(notation).collect::<Vec<_>>();
                terms[0].insert_str(0, "\\text{:}\\quad ");
                parts.extend(terms);
                parts.push(format!("\\;\\Rightarrow\\; {}", notation(q.symbol)));
            }
            _ => {}
        }
        let result = styled(text(format!(" =\u{a0}{}", self.words.number(step.value, q.unit, q.decimals))), Style::Bold);
        parts.into_iter().map(|part| Span::Formula(self.words.localised_tex(part))).chain(result).collect()
    }

    fn formulas(&mut self, table: &str, ids: &[&str]) -> Vec<Block> {
        let mut rows = Vec::new();
        for step in self.columns(table, ids).into_iter().filter(|step| is_formula(self.record, step)) {
            if self.placed.insert((self.table_of(step), step.quantity.id)) {
                let name = joined(
                    [self.words.name(self.outcome.check.id, step.quantity), styled(text(step.quantity.clause), Style::Italic)],
                    "\n",
                );
                rows.push([self.number_of(table, step.quantity.id), name, self.formula(step)].map(Cell::left).to_vec());
            }
        }
        let title = Block::Heading(3, self.words.word(if table.is_empty() { "formulas" } else { "formulas-of-row" }));
        if rows.is_empty() {
            Vec::new()
        } else {
            vec![title, Block::Table(Table { rows, widths: vec![0.5, 2.2, 7.3], open: true, ..Table::default() })]
        }
    }

    /// The inequalities and their verdicts, the reason for any stop, and the remarks.
    fn criteria(&mut self) -> Vec<Block> {
        let (record, words) = (self.record, self.words);
        if !self.placed.insert(("@criteria", "")) {
            return Vec::new();
        }
        let row = |criterion: &Criterion| {
            let [demand, capacity] = sides(record, criterion, words);
            let name = Cell::left(words.of_check(self.outcome.check.id, &format!("criterion-{}", criterion.id)));
            let ratio = Cell::right(text(words.ratio(criterion.ratio(), criterion.status())));
            vec![
                name,
                Cell::right(demand),
                Cell::centre(text(sign(criterion))),
                Cell::left(capacity),
                ratio,
                words.cell(&Arg::Verdict(criterion.status())),
            ]
        };
        let mut heads = header(&["head-criterion", "head-demand", "head-capacity", "head-utilisation", "head-verdict"], words);
        heads.insert(2, Cell::default());
        let table = Table {
            caption: words.word("table-criteria"),
            header: heads,
            rows: record.criteria.iter().map(row).collect(),
            ..Table::default()
        };
        let mut blocks: Vec<Block> = (!table.rows.is_empty()).then_some(Block::Table(table)).into_iter().collect();
        if let Some(stop) = &record.stop {
            let rows = vec![vec![words.cell(&Arg::Verdict(record.status())), Cell::left(words.say(stop.message()))]];
            blocks.push(Block::Table(Table { rows, widths: vec![1.0, 4.5], ..Table::default() }));
        }
        blocks.extend(record.remarks.iter().map(|remark| Block::Paragraph(words.say(remark))));
        blocks
            .extend(record.findings.iter().map(|finding| Block::Paragraph(styled(super::summary::finding(finding, words), Style::Italic))));
        blocks
    }
}
