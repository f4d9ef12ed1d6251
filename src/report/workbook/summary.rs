//! The first sheets: each subject's live verdict under each check, and the findings.

use rust_xlsxwriter::{Format, FormatAlign, Formula, Workbook, XlsxError};

use super::plan::{Place, Plan, UTILISATION, VERDICT};
use super::{sheets, style};
use crate::calc::Status;
use crate::outcome::{Outcome, governing};
use crate::report::VERSION;
use crate::report::document::plain;
use crate::report::note::{case_label, subject_label};
use crate::report::words::Words;
use crate::site::sheets::project;
use crate::study::subjects;

const HEADER_ROW: u32 = 6;

fn name(words: &Words) -> String {
    style::sheet_name(&plain(&words.word("note-summary")))
}

/// The cells that are 1 while the input keeps its structure, and while it is wholly unchanged.
pub fn flags(words: &Words) -> (String, String) {
    let name = name(words);
    (format!("'{name}'!$D$4"), format!("'{name}'!$D$5"))
}

pub fn write(book: &mut Workbook, plan: &Plan<'_>) -> Result<(), XlsxError> {
    let (words, site) = (plan.words, &plan.study.site);
    let word = |key: &str| plain(&words.word(key));
    let sheet = book.add_worksheet().set_name(name(words))?;
    for (column, width) in [(0, 26), (1, 36), (2, 30), (3, 12), (4, 16)] {
        sheet.set_column_width(column, width)?;
    }
    let title = site.project().label(&project::NAME).map_or("", |name| &name[..name.floor_char_boundary(1000)]);
    sheet.write_string_with_format(0, 0, title, &Format::new().set_bold().set_font_size(14))?;
    let files: String = site.files.iter().take(20).map(|file| format!("; {}, SHA-256 {}", file.name, file.sha256)).collect();
    sheet.write_string_with_format(1, 0, format!("groundnote {VERSION}{files}"), &style::faint())?;
    sheet
        .merge_range(2, 0, 2, 4, &word("workbook-about"), &Format::new().set_text_wrap().set_align(FormatAlign::Top))?
        .set_row_height(2, 50)?;
    for (watch, key) in [(0, "flag-structure"), (1, "flag-unchanged")] {
        sheet.write_string(3 + u32::from(watch), 0, word(key))?.write_formula(
            3 + u32::from(watch),
            3,
            sheets::valued(plan.inputs.flag(watch), 1.0),
        )?;
    }
    let heads = ["head-subject", "head-check", "head-governing-when-run", "head-utilisation", "head-verdict"].map(word);
    sheet.write_row_with_format(HEADER_ROW, 0, heads, &style::header())?.set_freeze_panes(HEADER_ROW + 1, 0)?;

    let (ratio, bold) = (Format::new().set_num_format("0.000"), Format::new().set_bold().set_align(FormatAlign::Center));
    let mut row = HEADER_ROW;
    for cases in plan.study.checks().flat_map(subjects) {
        let Some(worst) = governing(cases).filter(|worst| worst.status() != Status::Info) else { continue };
        row += 1;
        for (column, label) in (0..).zip([subject_label(worst, words), words.title(worst.check.id), case_label(worst, words)]) {
            style::write_text(sheet, row, column, &plain(&label))?;
        }
        let verdicts = range(plan, cases, VERDICT);
        if let Some(utilisation) = worst.record.utilisation() {
            let formula = format!("IF(E{}={},\"\",MAX({}))", row + 1, sheets::quoted(None, words), range(plan, cases, UTILISATION));
            sheet.write_formula_with_format(row, 3, sheets::valued(formula, utilisation), &ratio)?;
        }
        let first_found = |otherwise: String, status: Option<Status>| {
            let word = sheets::quoted(status, words);
            format!("IF(COUNTIF({verdicts},{word})>0,{word},{otherwise})")
        };
        let verdict =
            [Some(Status::NotRun), Some(Status::Fail), None].into_iter().fold(sheets::quoted(Some(Status::Pass), words), first_found);
        sheet.write_formula_with_format(row, 4, Formula::new(verdict).set_result(words.verdict(worst.status())), &bold)?;
    }
    sheets::colour_verdicts(sheet, (HEADER_ROW + 1, row), 4, words)?;
    findings(book, plan)
}

/// One column of a subject's rows on its check's sheet.
fn range(plan: &Plan<'_>, cases: &[Outcome], column: u16) -> String {
    let [first, last] = [&cases[0], &cases[cases.len() - 1]].map(|case| Place { column, ..plan.of(case).guard });
    let mut out = String::new();
    plan.refer(first, None, &mut out);
    out.push(':');
    plan.refer(last, Some(last.sheet), &mut out);
    out
}

fn findings(book: &mut Workbook, plan: &Plan<'_>) -> Result<(), XlsxError> {
    let (words, findings) = (plan.words, &plan.study.findings);
    if findings.is_empty() {
        return Ok(());
    }
    let word = |key: &str| plain(&words.word(key));
    let sheet = sheets::add(book, &style::sheet_name(&word("sheet-findings")), findings.len())?;
    sheet.set_column_range_width(0, 2, 18)?.set_column_width(3, 140)?.set_freeze_panes(1, 0)?;
    sheet.write_row_with_format(0, 0, ["head-severity", "head-subject", "head-cell", "head-finding"].map(word), &style::header())?;
    for (row, finding) in (1..1_000_000).zip(findings) {
        let cells: Vec<String> = finding.cells.iter().map(ToString::to_string).collect();
        let texts = [
            word(&format!("severity-{}", finding.severity.id())),
            finding.subjects.join(", "),
            cells.join(", "),
            words.plain(&finding.message),
        ];
        (0..).zip(texts).try_for_each(|(column, text)| style::write_text(sheet, row, column, &text))?;
    }
    Ok(())
}
