//! What the tests of every check share: a site from text, and the examination that any study must pass.

use crate::calc::tests::examine_formulas;
use crate::input::literal;
use crate::outcome::Outcome;
use crate::report::templates::Templates;
use crate::report::{json, note, page, workbook};
use crate::study::Study;

/// The study of a site written as [`literal`] reads it, which must have no bad cell.
pub fn study(text: &str) -> Study {
    let study = Study::new(literal::site(text));
    assert_eq!(study.site.faults, []);
    study
}

/// The same, after [`examine`].
pub fn examined(text: &str) -> Study {
    let study = study(text);
    examine(&study);
    study
}

/// Every formula gives its value when evaluated from its printed form, and every report can be written with no word missing.
/// The reports are in Bulgarian, whose formulas differ most from those recorded.
pub fn examine(study: &Study) {
    static TEMPLATES: std::sync::LazyLock<Templates> = std::sync::LazyLock::new(Templates::built_in);
    study.outcomes.iter().for_each(|outcome| examine_formulas(&outcome.record));
    let (kit, date) = (TEMPLATES.kit("bg").unwrap(), chrono::NaiveDate::default());
    assert!(
        page::render(&note::compose(study, &crate::audit::Audit::of(study), kit, date).unwrap(), &kit.words).unwrap().starts_with(b"%PDF")
    );
    assert!(workbook::results(study, &kit.words, date).unwrap().starts_with(b"PK"));
    json::results(study, &kit.words, &mut std::io::sink()).unwrap();
}

impl Study {
    /// The first outcome of a check on a subject.
    #[track_caller]
    pub fn outcome(&self, check: &str, subject: &str) -> &Outcome {
        let found = self.outcomes.iter().find(|outcome| outcome.check.id == check && *outcome.subject == *subject);
        found.unwrap_or_else(|| panic!("no {check} on {subject}"))
    }

    pub fn has_finding(&self, rule: &str) -> bool {
        self.findings.iter().any(|finding| finding.rule == rule)
    }
}

impl Outcome {
    #[track_caller]
    pub fn value(&self, id: &str) -> f64 {
        self.record.value(id).unwrap_or_else(|| panic!("no {id} in {:?}", self.record))
    }

    /// Each value, in base units, is the figure to half a unit of its last digit.
    #[track_caller]
    pub fn shows(&self, figures: &[(&str, &str)]) {
        for (id, figure) in figures {
            let decimals = figure.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
            let (got, wanted) = (self.value(id), figure.parse::<f64>().unwrap());
            assert!((got - wanted).abs() <= 0.5001 * 0.1_f64.powi(decimals), "{id} is {got}, not {figure}");
        }
    }

    /// The key of the message that stopped it.
    pub fn reason(&self) -> Option<&'static str> {
        self.record.stop.as_ref().map(|stop| stop.message().key)
    }
}

#[track_caller]
pub fn assert_close(got: f64, wanted: f64, relative: f64) {
    assert!((got - wanted).abs() <= relative * wanted.abs() + 1e-12, "{got} is not {wanted}");
}
