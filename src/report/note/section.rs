//! A check's section: which of its subjects are worked in full, and the table of the others.

use std::collections::{HashMap, HashSet};

use super::worked::Worked as Working;
use super::{case_label, expand, header, subject_label, verdict_cells};
use crate::calc::{Record, Status};
use crate::message::Message;
use crate::outcome::{Outcome, Worked, governing};
use crate::report::document::{Block, Cell, Table, Text, joined, plain, text};
use crate::report::templates::Kit;
use crate::study::{Study, subjects};

/// Past this many subjects, only a check's worst one is worked.
const FEW: usize = 5;

pub struct Sections<'a> {
    kit: &'a Kit,
    context: &'a tera::Context,
    /// The kind, name and borehole of each subject that some check works for its own sake; also with no borehole.
    worked: HashSet<(&'a str, &'a str, Option<&'a str>)>,
    /// The check that each record belongs to, by its address.
    owners: HashMap<usize, &'a Outcome>,
}

fn key(outcome: &Outcome) -> (&str, &str, Option<&str>) {
    (outcome.check.subject, &outcome.subject, outcome.borehole.as_deref())
}

/// The outcome to work: the governing one, unless that was not run and another was.
fn to_work<'a>(outcomes: impl IntoIterator<Item = &'a Outcome> + Clone) -> Option<&'a Outcome> {
    governing(outcomes.clone().into_iter().filter(|outcome| outcome.status() != Status::NotRun)).or_else(|| governing(outcomes))
}

fn chosen(outcomes: &[Outcome]) -> Vec<&Outcome> {
    let each: Vec<&Outcome> = subjects(outcomes).filter_map(to_work).collect();
    if each.len() <= FEW || outcomes[0].check.worked == Worked::Every { each } else { to_work(each.iter().copied()).into_iter().collect() }
}

impl<'a> Sections<'a> {
    pub fn new(study: &'a Study, kit: &'a Kit, context: &'a tera::Context) -> Self {
        let own = study.checks().filter(|outcomes| outcomes[0].check.worked != Worked::Supporting);
        let owners = study.outcomes.iter().map(|outcome| (std::ptr::from_ref::<Record>(&outcome.record).addr(), outcome)).collect();
        Self { kit, context, worked: own.flat_map(chosen).map(key).flat_map(|key| [key, (key.0, key.1, None)]).collect(), owners }
    }

    pub fn check(&self, outcomes: &'a [Outcome]) -> Result<Vec<Block>, Message> {
        let (check, words) = (outcomes[0].check, &*self.kit.words);
        let mut blocks = vec![Block::Heading(1, words.title(check.id))];
        blocks.extend(words.optional(&format!("{}--about", check.id)).map(Block::Paragraph));
        let worked: Vec<&Outcome> = match check.worked {
            Worked::Supporting => outcomes.iter().filter(|outcome| self.worked.contains(&key(outcome))).collect(),
            _ => chosen(outcomes),
        };
        let is_abridged = worked.len() < subjects(outcomes).count();
        if is_abridged {
            blocks.extend((check.worked != Worked::Supporting).then(|| Block::Table(self.register(outcomes))));
            blocks.extend(self.failing(outcomes));
            blocks.push(Block::Remark(words.word("others-in-workbook")));
        }
        for outcome in worked {
            let siblings = subjects(outcomes).find(|all| all[0].subject == outcome.subject).unwrap_or_default();
            // A supporting outcome has no table of cases to say which of several boreholes it is on.
            let is_ambiguous = check.worked == Worked::Supporting && siblings.iter().any(|other| other.borehole != outcome.borehole);
            let borehole = outcome.borehole.as_deref().filter(|_| is_ambiguous).map(text);
            blocks.push(Block::Heading(2, joined(std::iter::once(subject_label(outcome, words)).chain(borehole), ", ")));
            let siblings = if check.worked == Worked::Supporting { std::slice::from_ref(outcome) } else { siblings };
            blocks.extend(self.work(outcome, siblings, is_abridged)?);
        }
        let overview = (check.overview)(outcomes);
        blocks.extend((!overview.is_empty()).then(|| Block::Heading(2, words.word(&format!("{}--overview", check.id)))));
        blocks.extend(overview.into_iter().map(|shown| super::exhibit(shown, words)));
        Ok(blocks)
    }

    fn work(&self, outcome: &Outcome, siblings: &[Outcome], is_abridged: bool) -> Result<Vec<Block>, Message> {
        let words = &*self.kit.words;
        let mut working = Working::new(outcome, siblings, words, &self.owners);
        let mut blocks = Vec::new();
        let label = plain(&case_label(outcome, words));
        if outcome.case.is_some() || siblings.len() > 1 {
            let key = if siblings.len() > 1 { "worked-governing" } else { "worked-case" };
            blocks.push(Block::Heading(3, words.say(&Message::new(key).with("case", label))));
        }
        if outcome.status() != Status::NotRun {
            let own = format!("checks/{}.md", outcome.check.id);
            let mut context = self.context.clone();
            context.insert("check", outcome.check.id);
            context.insert("subject", &*outcome.subject);
            context.insert("case", outcome.case.as_deref().unwrap_or_default());
            context.insert("abridged", &is_abridged);
            context.insert("status", outcome.status().id());
            blocks.extend(expand(self.kit, if self.kit.has(&own) { &own } else { "check.md" }, &context, |directive| {
                Ok(working.place(directive))
            })?);
        }
        blocks.extend(working.finish());
        if siblings.len() > super::worked::MOST_CASES {
            blocks.extend(self.failing(siblings));
        }
        Ok(blocks)
    }

    /// Each subject's governing row.
    fn register(&self, outcomes: &[Outcome]) -> Table {
        let words = &*self.kit.words;
        let row = |outcome: &Outcome| {
            let labels = [text(&*outcome.subject), case_label(outcome, words), super::worked::deciding(outcome, words)].map(Cell::left);
            labels.into_iter().chain(verdict_cells(outcome, words)).collect()
        };
        let mut header = header(&["head-case", "head-criterion", "head-utilisation", "head-verdict"], words);
        header.insert(0, Cell::centre(text(words.term(outcomes[0].check.subject))));
        Table {
            caption: words.word("table-register"),
            header,
            rows: subjects(outcomes).filter_map(governing).map(row).collect(),
            ..Table::default()
        }
    }

    /// Names every failing case.
    fn failing(&self, outcomes: &[Outcome]) -> Vec<Block> {
        let words = &*self.kit.words;
        let line = |all: &[Outcome]| {
            let named =
                |outcome: &Outcome| [case_label(outcome, words), text(format!(" ({})", words.utilisation(&outcome.record)))].concat();
            let cases: Vec<Text> = all.iter().filter(|outcome| outcome.status() == Status::Fail).map(named).collect();
            let lead = words.say(&Message::new("failing-cases").with("subject", &all[0].subject));
            (!cases.is_empty() && all.len() > 1).then(|| Block::Remark([lead, text(" "), joined(cases, "; ")].concat()))
        };
        subjects(outcomes).filter_map(line).collect()
    }
}
