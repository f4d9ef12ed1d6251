//! One workbook, from its file to its reports.

use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;

use super::{Job, Options, Output, files};
use crate::calc::Status;
use crate::input;
use crate::message::{CellRef, Message};
use crate::outcome::{Outcome, governing};
use crate::report::templates::Kit;
use crate::report::{self, json, note, page, workbook};
use crate::site::Site;
use crate::site::sheets::project;
use crate::study::Study;

/// A check's governing case.
pub struct Verdict {
    pub check: &'static str,
    pub subject: Arc<str>,
    pub case: Option<Arc<str>>,
    pub status: Status,
    pub utilisation: Option<f64>,
}

/// All that a batch keeps of a workbook.
pub struct Report {
    pub input: PathBuf,
    /// The language to speak of it in.
    pub language: &'static str,
    pub verdicts: Vec<Verdict>,
    /// Bad cells, and whatever kept a file from being read or written. Any of them makes the exit code 2.
    pub faults: Vec<(Option<CellRef>, Message)>,
}

impl Report {
    pub fn failed(job: &Job, message: Message) -> Self {
        Self { input: job.input.clone(), language: "", verdicts: Vec::new(), faults: vec![(None, message)] }
    }
}

/// The templates and words for a site: in the language asked for, or else its own.
pub fn kit<'a>(site: &Site, options: &'a Options) -> Result<&'a Kit, Message> {
    let own = site.project().word(&project::LANGUAGE).ok().flatten();
    options.templates.kit(options.language.as_deref().or(own).unwrap_or("en"))
}

pub fn run(job: &Job, options: &Options) -> Report {
    attempt(job, options).unwrap_or_else(|message| Report::failed(job, message))
}

fn attempt(job: &Job, options: &Options) -> Result<Report, Message> {
    let study = Study::new(input::read(&job.input)?);
    let (kit, date) = (kit(&study.site, options)?, report::date(&study.site, options.today));
    let save = |suffix: &str, bytes: Vec<u8>| files::replace(&job.output(&options.out, suffix), |file| file.write_all(&bytes));
    let write = |output: &Output| match output {
        Output::Pdf => save("note.pdf", page::render(&note::compose(&study, kit, date)?, &kit.words)?),
        Output::Xlsx => save("results.xlsx", workbook::results(&study, &kit.words, date)?),
        Output::Json => files::replace(&job.output(&options.out, "results.json"), |file| Ok(json::results(&study, &kit.words, file)?)),
    };
    let unwritten: Vec<Message> = options.outputs.par_iter().filter_map(|output| write(output).err()).collect();
    let bad_cells = study.site.faults.iter().map(|fault| (fault.cells.first().cloned(), fault.message.clone()));
    let faults = bad_cells.chain(unwritten.into_iter().map(|message| (None, message))).collect();
    let verdict = |worst: &Outcome| Verdict {
        check: worst.check.id,
        subject: worst.subject.clone(),
        case: worst.case.clone(),
        status: worst.status(),
        utilisation: worst.record.utilisation(),
    };
    let verdicts = study.checks().filter_map(governing).filter(|worst| worst.status() != Status::Info).map(verdict).collect();
    Ok(Report { input: job.input.clone(), language: kit.words.language, verdicts, faults })
}
