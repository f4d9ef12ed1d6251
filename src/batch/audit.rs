//! One workbook, from its file to its audit.

use rayon::prelude::*;

use super::{Job, Options, Output, Report, files, job};
use crate::audit::audited;
use crate::input;
use crate::message::{Message, Severity};
use crate::report::audit::{self, View};
use crate::report::{self, faults, page};

/// What an audit came to.
pub struct Audited {
    pub conclusion: Message,
    /// The errors and warnings that are not bad cells: how many, and the first few.
    pub open: usize,
    pub first: Vec<crate::message::Finding>,
}

const SHOWN: usize = 10;

const fn suffix(output: Output) -> &'static str {
    match output {
        Output::Pdf => "audit.pdf",
        Output::Xlsx => "audit.xlsx",
        Output::Json => "audit.json",
    }
}

/// A workbook that cannot be read leaves the reason in place of its audit, so that an old one never passes for it.
pub fn run(job: &Job, options: &Options) -> Report {
    attempt(job, options).unwrap_or_else(|message| {
        let failed = Report::failed(job, message);
        if job.input.exists() {
            Output::ALL.into_iter().for_each(|output| drop(std::fs::remove_file(job.output(&options.out, suffix(output)))));
            let words = options.templates.words(options.language.as_deref().unwrap_or("en"));
            let bytes = faults::report(&failed.entry.name, &failed.faults, None, words, options.today);
            let _ = bytes.and_then(|bytes| files::replace(&job.output(&options.out, suffix(Output::Pdf)), |file| file.write_all(&bytes)));
        }
        failed
    })
}

fn attempt(job: &Job, options: &Options) -> Result<Report, Message> {
    let mut site = input::read(&job.input)?;
    super::logo::attach(&mut site, &job.input);
    let (study, audit) = audited(site);
    let (kit, date) = (job::kit(&study.site, options)?, report::date(&study.site, options.today));
    let view = View::new(&study, &audit, &kit.words);
    let write = |&output: &Output| {
        let path = job.output(&options.out, suffix(output));
        let bytes = match output {
            Output::Pdf => page::render(&audit::compose(&view, kit, date)?, &kit.words)?,
            Output::Xlsx => audit::workbook(&view, date)?,
            Output::Json => return files::replace(&path, |file| Ok(audit::json(&view, file)?)),
        };
        files::replace(&path, |file| file.write_all(&bytes))
    };
    let unwritten: Vec<Message> = options.outputs.par_iter().filter_map(|output| write(output).err()).collect();
    let bad_cells = study.site.faults.iter().map(|fault| (fault.cells.first().cloned(), fault.message.clone()));
    let faults = bad_cells.chain(unwritten.into_iter().map(|message| (None, message))).collect();
    let open = study.findings.iter().filter(|finding| finding.severity != Severity::Info && !study.site.faults.contains(finding));
    let audited = Audited { conclusion: view.conclusion(), open: open.clone().count(), first: open.take(SHOWN).cloned().collect() };
    Ok(Report { input: job.input.clone(), language: kit.words.language, faults, audited: Some(audited), ..Report::default() })
}
