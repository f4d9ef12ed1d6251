//! The borehole logs, and the samples' places in them.

use super::Inspection;
use crate::calc::unit::M;
use crate::ground::{SAME_LENGTH, Stratum};
use crate::message::{Finding, Message, Severity};
use crate::site::sheets::{lab, strata};

/// `strata-gap` and `strata-overlap`. A log with a bad cell has been reported for that.
pub fn logs(inspection: &mut Inspection<'_>) {
    for profile in inspection.study.ground.profiles.iter().filter(|profile| profile.index_at(0.0).is_ok()) {
        let mut deepest: Option<&Stratum> = None;
        for stratum in &profile.strata {
            let (end, top) = (deepest.map_or(0.0, |above| above.bottom.value), stratum.top.value);
            if (top - end).abs() > SAME_LENGTH {
                let (key, to) = if top > end { ("strata-gap", end) } else { ("strata-overlap", end.min(stratum.bottom.value)) };
                let message = Message::new(key).number("from", top.min(to), M, 2).number("to", top.max(to), M, 2);
                let cells = deepest.and_then(|above| above.bottom.cell()).into_iter().chain(stratum.top.cell()).cloned();
                inspection.findings.push(Finding::new(Severity::Error, message).about(&profile.name).at(cells));
            }
            deepest = deepest.filter(|above| above.bottom.value > stratum.bottom.value).or(Some(stratum));
        }
    }
}

/// `sample-outside` and `soil-mismatch`. A sample on a boundary may belong to either side.
pub fn samples(inspection: &mut Inspection<'_>) {
    for row in inspection.samples() {
        let profile = row.label(&lab::BOREHOLE).and_then(|name| inspection.study.ground.profile(name).ok());
        let (Some(profile), Some(depth)) = (profile.filter(|profile| profile.index_at(0.0).is_ok()), row.peek(&lab::DEPTH)) else {
            continue;
        };
        let placed = |key: &'static str| Message::new(key).number("depth", depth, M, 2).with("borehole", &profile.name);
        let holds = |stratum: &&Stratum| stratum.top.value - SAME_LENGTH <= depth && depth <= stratum.bottom.value + SAME_LENGTH;
        let around: Vec<&Stratum> = profile.strata.iter().filter(holds).collect();
        let last = profile.strata.iter().max_by(|a, b| a.bottom.value.total_cmp(&b.bottom.value));
        let (message, cells) = match (row.label(&lab::SOIL), around.last(), last) {
            (_, _, Some(last)) if depth > last.bottom.value + SAME_LENGTH => {
                (placed("sample-outside").number("end", last.bottom.value, M, 2), [row.cell(&lab::DEPTH), last.bottom.cell().cloned()])
            }
            (Some(soil), Some(stratum), _) if around.iter().all(|stratum| !stratum.label().is_empty() && stratum.label() != *soil) => {
                let message = placed("soil-mismatch").with("soil", soil).with("logged", &stratum.label());
                (message, [row.cell(&lab::SOIL), stratum.row.cell(&strata::SOIL)])
            }
            _ => continue,
        };
        if row.value(&lab::SOIL).is_ok() {
            inspection.findings.push(Finding::new(Severity::Warning, message).about(&row.name()).at(cells.into_iter().flatten()));
        }
    }
}
