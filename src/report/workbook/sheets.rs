//! The sheets of the checks and of their tables: a row for each case, a column for each step, in base units.

use rust_xlsxwriter::{ConditionalFormatCell, ConditionalFormatCellRule, Format, FormatAlign, Formula, Workbook, Worksheet, XlsxError};

use super::formulas::Formulas;
use super::plan::{FIRST_ROW, GUARD, Plan, SheetPlan, UTILISATION, VERDICT};
use super::style;
use crate::calc::{Status, Step, spreadsheet};
use crate::message::column_letters;
use crate::outcome::Outcome;
use crate::report::document::{plain, shade};
use crate::report::note::case_label;
use crate::report::words::Words;

/// A longer sheet goes through a temporary file, to keep memory flat.
const HELD_IN_MEMORY: usize = 2000;

pub fn add<'b>(book: &'b mut Workbook, name: &str, rows: usize) -> Result<&'b mut Worksheet, XlsxError> {
    if rows > HELD_IN_MEMORY { book.add_worksheet_with_constant_memory()? } else { book.add_worksheet() }.set_name(name)
}

pub fn valued(formula: String, value: f64) -> Formula {
    let mut result = String::new();
    spreadsheet::number(value, &mut result);
    Formula::new(formula).set_result(result)
}

/// The verdicts as they stand in formulas: RERUN, then each status.
pub fn quoted(status: Option<Status>, words: &Words) -> String {
    let word = status.map_or_else(|| plain(&words.word("verdict-rerun")), |status| words.verdict(status));
    format!("\"{}\"", word.replace('"', "\"\""))
}

pub fn colour_verdicts(sheet: &mut Worksheet, rows: (u32, u32), column: u16, words: &Words) -> Result<(), XlsxError> {
    for status in [None, Some(Status::Pass), Some(Status::NotRun), Some(Status::Fail)] {
        let format = Format::new().set_background_color(status.and_then(shade).map_or(0xD9C7F0, style::colour));
        let rule = ConditionalFormatCell::new().set_rule(ConditionalFormatCellRule::EqualTo(Formula::new(quoted(status, words))));
        sheet.add_conditional_format(rows.0, column, rows.1.max(rows.0), column, &rule.set_format(format))?;
    }
    Ok(())
}

struct Page<'a> {
    plan: &'a Plan<'a>,
    own: &'a SheetPlan<'a>,
    index: u16,
    sheet: &'a mut Worksheet,
    ratio: Format,
    verdict: Format,
}

pub fn write(book: &mut Workbook, plan: &Plan<'_>) -> Result<(), XlsxError> {
    for (index, own) in (0..).zip(&plan.sheets) {
        let (ratio, verdict) = (Format::new().set_num_format("0.000"), Format::new().set_bold().set_align(FormatAlign::Center));
        let mut page = Page { plan, own, index, sheet: add(book, &own.name, own.rows as usize)?, ratio, verdict };
        page.headers()?;
        match own.table {
            None => own.outcomes.iter().try_for_each(|outcome| page.case(outcome))?,
            Some(table) => page.table(table)?,
        }
    }
    Ok(())
}

impl Page<'_> {
    fn headers(&mut self) -> Result<(), XlsxError> {
        let (own, words) = (self.own, self.plan.words);
        let check = own.outcomes[0].check;
        let label = |name: String, id: &str| [name, String::new(), String::new(), id.into()];
        let word = |key: &str| plain(&words.word(key));
        let mut columns = vec![label(words.term(check.subject), check.id), label(word("head-case"), "case")];
        match own.table {
            Some(table) => columns.push(label(if self.plan.is_abridged { word("tables-abridged") } else { String::new() }, table)),
            None => {
                columns.push(label(words.term("Borehole"), "borehole"));
                let ids = ["condition", "approach", "verdict", "utilisation", "guard"];
                columns.extend(ids.map(|id| label(word(&format!("head-{id}")), id)));
                colour_verdicts(self.sheet, (FIRST_ROW, FIRST_ROW + own.rows - 1), VERDICT, words)?;
            }
        }
        columns.extend(
            own.columns.iter().map(|q| [plain(&words.name(check.id, q)), q.symbol.into(), words.unit(q.unit.unscaled()), q.id.into()]),
        );
        columns.extend(
            own.criteria.iter().map(|id| label(plain(&words.of_check(check.id, &format!("criterion-{id}"))), &format!("ratio:{id}"))),
        );
        self.sheet.set_column_range_width(0, columns.len() as u16, 13)?.set_row_height(0, 64)?.set_freeze_panes(FIRST_ROW, 2)?;
        for (column, quantity) in (own.first_column()..).zip(&own.columns) {
            self.sheet.set_column_format(column, &Format::new().set_num_format(style::number_format(quantity)))?;
        }
        let formats = [style::header(), style::header().set_italic(), style::header().unset_bold(), style::faint().set_font_size(8)];
        for (row, format) in formats.iter().enumerate() {
            self.sheet.write_row_with_format(row as u32, 0, columns.iter().map(|column| &column[row]), format)?;
        }
        Ok(())
    }

    fn step(&mut self, formulas: &Formulas<'_>, outcome: &Outcome, index: usize, step: &Step) -> Result<(), XlsxError> {
        let Some(place) = self.plan.of(outcome).steps[index] else { return Ok(()) };
        match formulas.formula(index) {
            Some(formula) => self.sheet.write_formula(place.row, place.column, valued(formula, step.value)).map(drop),
            None => self.sheet.write_number(place.row, place.column, step.value).map(drop),
        }
    }

    fn labels(&mut self, row: u32, labels: &[&str]) -> Result<(), XlsxError> {
        (0..).zip(labels).try_for_each(|(column, label)| style::write_text(self.sheet, row, column, label))
    }

    fn table(&mut self, table: &str) -> Result<(), XlsxError> {
        let (plan, mut at) = (self.plan, FIRST_ROW);
        for outcome in self.own.outcomes.iter().filter(|outcome| plan.of(outcome).has_tables) {
            let (record, formulas, case) =
                (&outcome.record, Formulas::new(plan, outcome, self.index), plain(&case_label(outcome, plan.words)));
            for row in record.rows_of(table) {
                let label = record.rows[row].label.as_ref().map_or(String::new(), |label| plain(&plan.words.arg(label)));
                self.labels(at, &[&outcome.subject, &case, &label])?;
                record.row_steps(row).try_for_each(|(index, step)| self.step(&formulas, outcome, index, step))?;
                at += 1;
            }
        }
        Ok(())
    }

    fn case(&mut self, outcome: &Outcome) -> Result<(), XlsxError> {
        let (record, words, row) = (&*outcome.record, self.plan.words, self.plan.of(outcome).guard.row);
        let formulas = Formulas::new(self.plan, outcome, self.index);
        let condition = plain(&words.word(outcome.condition()));
        let (case, borehole) = (outcome.case.as_deref().unwrap_or_default(), outcome.borehole.as_deref().unwrap_or_default());
        self.labels(row, &[&outcome.subject, case, borehole, &condition, outcome.approach.unwrap_or_default()])?;
        record
            .steps
            .iter()
            .enumerate()
            .filter(|(_, step)| step.row.is_none())
            .try_for_each(|(index, step)| self.step(&formulas, outcome, index, step))?;

        let cell = |column: u16| format!("{}{}", column_letters(column.into()), row + 1);
        let first_ratio = self.own.first_column() + self.own.columns.len() as u16;
        let (mut ratios, mut tests) = (Vec::new(), Vec::new());
        for (column, id) in (first_ratio..).zip(&self.own.criteria) {
            // A criterion may be stated more than once; its column then has the largest ratio.
            let stated: Vec<_> =
                record.criteria.iter().filter(|criterion| criterion.id == *id).filter_map(|c| Some((c, c.ratio()?))).collect();
            let Some(worst) = stated.iter().map(|each| each.1).reduce(f64::max) else { continue };
            let terms: Vec<String> =
                stated.iter().map(|(criterion, ratio)| formulas.ratio(criterion).unwrap_or(ratio.to_string())).collect();
            let formula = if let [only] = &terms[..] { only.clone() } else { format!("MAX({})", terms.join(",")) };
            self.sheet.write_formula_with_format(row, column, valued(formula, worst), &self.ratio)?;
            tests.push(format!("{}<={}", cell(column), stated[0].0.limit()));
            ratios.push(cell(column));
        }
        let (guard, status, rerun) = (cell(GUARD), record.status(), quoted(None, words));
        let mut verdict = quoted(Some(status), words);
        if let Some(utilisation) = record.utilisation() {
            verdict = format!("IF(AND({}),{},{})", tests.join(","), quoted(Some(Status::Pass), words), quoted(Some(Status::Fail), words));
            let formula = format!("IF({guard}=1,MAX({}),\"\")", ratios.join(","));
            self.sheet.write_formula_with_format(row, UTILISATION, valued(formula, utilisation), &self.ratio)?;
        }
        let verdict = Formula::new(format!("IF({guard}=1,{verdict},{rerun})")).set_result(words.verdict(status));
        self.sheet.write_formula_with_format(row, VERDICT, verdict, &self.verdict)?;
        let end = first_ratio + self.own.criteria.len() as u16;
        self.sheet.write_formula(
            row,
            GUARD,
            valued(formulas.guard(&format!("{}:{}", cell(GUARD + 1), cell(end.max(GUARD + 2) - 1))), 1.0),
        )?;
        record.stop.as_ref().map_or(Ok(()), |stop| style::write_text(self.sheet, row, end.max(GUARD + 2), &words.plain(stop.message())))
    }
}
