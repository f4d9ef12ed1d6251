//! Which checks run on what, and which outcome governs.

mod dewatering;
pub mod foundations;
mod grouting;
mod loess;
mod slopes;

use std::collections::HashMap;
use std::sync::Arc;

use rayon::prelude::*;

use crate::ground::Ground;
use crate::message::Finding;
use crate::outcome::Outcome;
use crate::site::Site;

/// Each family of checks gives its outcomes for a site. The note follows this order.
const FAMILIES: &[fn(&Site, &Ground) -> Vec<Outcome>] =
    &[|site, ground| ground.outcomes(site), foundations::run, dewatering::run, slopes::run];

pub struct Study {
    pub site: Site,
    pub ground: Ground,
    /// Those of one check stand together, and within it those of one subject.
    pub outcomes: Vec<Outcome>,
    /// The site's faults and findings, then the checks' warnings and caveats, each once.
    pub findings: Vec<Finding>,
}

impl Study {
    pub fn new(site: Site) -> Self {
        let ground = Ground::new(&site);
        let outcomes = grouped(FAMILIES.par_iter().flat_map_iter(|family| family(&site, &ground)).collect());
        let findings = [site.faults.clone(), site.findings.clone(), Vec::from_iter(ground.unplaced(&site)), gather(&outcomes)].concat();
        Self { site, ground, outcomes, findings }
    }

    /// The outcomes of each check.
    pub fn checks(&self) -> impl Iterator<Item = &[Outcome]> {
        self.outcomes.chunk_by(|a, b| a.check.id == b.check.id)
    }
}

/// One check's outcomes, by subject.
pub fn subjects(outcomes: &[Outcome]) -> impl Iterator<Item = &[Outcome]> {
    outcomes.chunk_by(|a, b| a.subject == b.subject)
}

fn grouped(mut outcomes: Vec<Outcome>) -> Vec<Outcome> {
    let mut checks: HashMap<&str, usize> = HashMap::new();
    let mut subjects: HashMap<(&str, Arc<str>), usize> = HashMap::new();
    for (index, outcome) in outcomes.iter().enumerate() {
        checks.entry(outcome.check.id).or_insert(index);
        subjects.entry((outcome.check.subject, outcome.subject.clone())).or_insert(index);
    }
    outcomes.sort_by_cached_key(|outcome| (checks[outcome.check.id], subjects[&(outcome.check.subject, outcome.subject.clone())]));
    outcomes
}

/// The findings of all records. One that differs only in its numbers is kept once for each subject: the governing case's.
fn gather(outcomes: &[Outcome]) -> Vec<Finding> {
    let mut kept: Vec<(&Outcome, &Finding)> = Vec::new();
    let mut places = HashMap::new();
    for outcome in outcomes {
        for (index, finding) in outcome.record.findings.iter().enumerate() {
            let nth = outcome.record.findings[..index].iter().filter(|earlier| earlier.rule == finding.rule).count();
            let place = *places.entry((outcome.check.id, &outcome.subject, finding.rule, nth, &finding.cells)).or_insert(kept.len());
            match kept.get_mut(place) {
                Some(old) if outcome.concern(old.0).is_gt() => *old = (outcome, finding),
                Some(_) => {}
                None => kept.push((outcome, finding)),
            }
        }
    }
    let mut findings: Vec<Finding> = Vec::new();
    let mut alike: HashMap<_, Vec<usize>> = HashMap::new();
    for (outcome, finding) in kept {
        let candidates = alike.entry((finding.rule, &finding.cells)).or_default();
        match candidates.iter().find(|&&index| findings[index].message == finding.message) {
            Some(&index) if findings[index].subjects.contains(&outcome.subject) => {}
            Some(&index) => findings[index].subjects.push(outcome.subject.clone()),
            None => {
                candidates.push(findings.len());
                findings.push(finding.clone().about(&outcome.subject));
            }
        }
    }
    findings
}
