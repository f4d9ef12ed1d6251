mod data;
mod figures;
mod papers;
mod seeded;

use super::{Audit, Compared, audited};
use crate::input::literal;
use crate::message::{Finding, Severity};
use crate::report::audit::{self as report, View};
use crate::report::page;
use crate::report::templates::Templates;
use crate::site::Site;

static TEMPLATES: std::sync::LazyLock<Templates> = std::sync::LazyLock::new(Templates::built_in);

/// The audit of a site, each of whose findings can be put in words.
fn audit(text: &str) -> Audit {
    let audit = audited(literal::site(text)).1;
    audit.findings.iter().for_each(|finding| assert!(!said(finding).contains('{'), "{}", said(finding)));
    audit
}

fn said(finding: &Finding) -> String {
    TEMPLATES.words("en").plain(&finding.message).replace('\u{a0}', " ")
}

/// The same, after writing its three files.
fn reported(site: Site, language: &str) -> Audit {
    let ((study, audit), kit, date) = (audited(site), TEMPLATES.kit(language).unwrap(), chrono::NaiveDate::default());
    let view = View::new(&study, &audit, &kit.words);
    assert!(page::render(&report::compose(&view, kit, date).unwrap(), &kit.words).unwrap().starts_with(b"%PDF"));
    assert!(report::workbook(&view, date).unwrap().starts_with(b"PK"));
    report::json(&view, &mut std::io::sink()).unwrap();
    audit
}

impl Audit {
    /// Each error and warning as its rule and its cells.
    fn open(&self) -> Vec<String> {
        let line =
            |finding: &Finding| finding.cells.iter().fold(finding.rule.to_owned(), |line, cell| format!("{line} {}", cell.address()));
        self.findings.iter().filter(|finding| finding.severity != Severity::Info).map(line).collect()
    }

    #[track_caller]
    fn finding(&self, rule: &str) -> &Finding {
        self.findings.iter().find(|finding| finding.rule == rule).unwrap_or_else(|| panic!("no {rule} in {:?}", self.open()))
    }

    #[track_caller]
    fn at(&self, address: &str) -> &Compared {
        self.figures.iter().find(|figure| figure.cell.address() == address).unwrap_or_else(|| panic!("no figure at {address}"))
    }
}

impl Compared {
    fn why(&self) -> &str {
        self.cause.as_ref().map_or("", |cause| cause.id())
    }
}
