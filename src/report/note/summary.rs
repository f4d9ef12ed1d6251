//! Page 2: each subject's verdict, then what failed, what was not checked and what needs attention.

use std::collections::HashMap;
use std::sync::Arc;

use super::{case_label, header, subject_label, verdict_cells};
use crate::calc::Status;
use crate::message::{Arg, Finding, Message, Severity};
use crate::outcome::{Outcome, governing};
use crate::report::document::{Block, Cell, Style, Table, Text, joined, plain, styled, text};
use crate::report::words::Words;
use crate::study::{Study, subjects};

/// With no more rows than this, the table gives every check and not only the governing one.
const SHORT: usize = 22;
/// Of one rule; results.json and the workbook have them all.
const MOST_FINDINGS: usize = 25;

pub fn blocks(study: &Study, words: &Words) -> Vec<Block> {
    let worst: Vec<&Outcome> =
        study.checks().flat_map(subjects).filter_map(governing).filter(|worst| worst.status() != Status::Info).collect();
    let warnings = study.findings.iter().filter(|finding| finding.severity != Severity::Info).count() - study.site.faults.len();
    let caution = (warnings > 0).then(|| words.say(&Message::new("conclusion-warnings").with("count", warnings)));
    let mut blocks = vec![Block::Paragraph(styled(joined([words.say(&conclusion(study)), caution.unwrap_or_default()], " "), Style::Bold))];
    if !worst.is_empty() {
        blocks.push(Block::Table(table(&worst, words)));
    }
    let lists = [
        ("note-failed", failures(&worst, words)),
        ("note-not-checked", not_run(study, words)),
        ("note-attention", attention(study, words)),
    ];
    for (key, items) in lists.into_iter().filter(|(_, items)| !items.is_empty()) {
        blocks.push(Block::Heading(3, words.word(key)));
        blocks.extend(items.into_iter().map(|item| Block::Item("•".into(), item)));
    }
    blocks
}

fn conclusion(study: &Study) -> Message {
    let count = |status: Status| study.outcomes.iter().filter(|outcome| outcome.status() == status).count();
    let (passed, failed, not_run, faults) = (count(Status::Pass), count(Status::Fail), count(Status::NotRun), study.site.faults.len());
    let key = match (passed, failed, not_run + faults) {
        (0, 0, 0) => "conclusion-nothing",
        (_, 0, 0) => "conclusion-pass",
        (_, 0, _) => "conclusion-incomplete",
        _ => "conclusion-fail",
    };
    Message::new(key).with("passed", passed).with("failed", failed).with("unrun", not_run).with("faults", faults)
}

fn table(worst: &[&Outcome], words: &Words) -> Table {
    let (mut groups, mut places): (Vec<Vec<&Outcome>>, HashMap<_, usize>) = Default::default();
    for &outcome in worst {
        let place = *places.entry((outcome.check.subject, &outcome.subject)).or_insert(groups.len());
        groups.resize(groups.len().max(place + 1), Vec::new());
        groups[place].push(outcome);
    }
    let is_short = worst.len() <= SHORT;
    let mut rows = Vec::new();
    for group in &groups {
        let governs = |outcome: &Outcome| governing(group.iter().copied()).is_some_and(|worst| std::ptr::eq(worst, outcome));
        for outcome in group.iter().filter(|outcome| is_short || governs(outcome)) {
            let labels = [subject_label(outcome, words), words.title(outcome.check.id), case_label(outcome, words)].map(Cell::left);
            let cells = labels.into_iter().chain(verdict_cells(outcome, words));
            let marked =
                |cell: Cell| if is_short && governs(outcome) { Cell { text: styled(cell.text, Style::Bold), ..cell } } else { cell };
            rows.push(cells.map(marked).collect());
        }
    }
    let caption = words.word(if is_short { "table-summary-all" } else { "table-summary" });
    Table {
        caption,
        header: header(&["head-subject", "head-check", "head-case", "head-utilisation", "head-verdict"], words),
        rows,
        ..Table::default()
    }
}

fn lead(check: &str, words: &Words) -> Text {
    [styled(words.title(check), Style::Bold), text(": ")].concat()
}

fn failures(worst: &[&Outcome], words: &Words) -> Vec<Text> {
    let failed: Vec<&Outcome> = worst.iter().copied().filter(|outcome| outcome.status() == Status::Fail).collect();
    let named = |outcome: &&Outcome| {
        let why = outcome.record.stop.as_ref().map_or_else(|| text(words.utilisation(&outcome.record)), |stop| words.say(stop.message()));
        [text(format!("{} (", outcome.subject)), text(plain(&why).trim_end_matches('.')), text(")")].concat()
    };
    failed
        .chunk_by(|a, b| a.check.id == b.check.id)
        .map(|all| [lead(all[0].check.id, words), joined(all.iter().map(named), "; ")].concat())
        .collect()
}

/// One item for each check and reason.
fn not_run(study: &Study, words: &Words) -> Vec<Text> {
    let mut items: Vec<(&str, Text, Vec<&Arc<str>>)> = Vec::new();
    let mut places = HashMap::new();
    for outcome in &study.outcomes {
        let Some(crate::calc::Stop::NotRun(reason)) = &outcome.record.stop else { continue };
        let reason = words.say(reason);
        let place = *places.entry((outcome.check.id, plain(&reason))).or_insert(items.len());
        items.extend((place == items.len()).then(|| (outcome.check.id, reason, Vec::new())));
        if items[place].2.last() != Some(&&outcome.subject) {
            items[place].2.push(&outcome.subject);
        }
    }
    let item = |(check, reason, names): (&str, Text, Vec<&Arc<str>>)| {
        [lead(check, words), joined(names.into_iter().map(|name| text(&**name)), ", "), text(". "), reason].concat()
    };
    items.into_iter().map(item).collect()
}

/// A finding with its subjects before it and its cells after.
pub fn finding(finding: &Finding, words: &Words) -> Text {
    let names = styled(joined(finding.subjects.iter().map(|name| text(&**name)), ", "), Style::Bold);
    let cells = words.arg(&Arg::List(finding.cells.iter().take(6).map(Arg::from).collect()));
    let cells =
        if cells.is_empty() { cells } else { [text("["), cells, text(if finding.cells.len() > 6 { ", …]" } else { "]" })].concat() };
    joined([joined([names, words.say(&finding.message)], ": "), cells], " ")
}

fn attention(study: &Study, words: &Words) -> Vec<Text> {
    let mut findings: Vec<&Finding> = study.findings.iter().filter(|finding| !crate::audit::is_aside(finding)).collect();
    findings.sort_by_key(|finding| finding.severity);
    let mut counts: HashMap<&str, usize> = HashMap::new();
    let mut items = Vec::new();
    for each in &findings {
        let count = counts.entry(each.rule).or_default();
        *count += 1;
        if *count <= MOST_FINDINGS {
            let severity = (each.severity != Severity::Info).then(|| words.word(&format!("severity-{}", each.severity.id())));
            items.push(joined([styled(severity.unwrap_or_default(), Style::Bold), finding(each, words)], ". "));
        }
    }
    let left_out = findings.len() - items.len();
    items.extend((left_out > 0).then(|| words.say(&Message::new("more-findings").with("count", left_out))));
    items
}
