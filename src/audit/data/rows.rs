//! One row against itself, allowing for the rounding of each of its figures.

use std::collections::{HashMap, HashSet};

use super::{Inspection, typed};
use crate::audit::printed::{Fit, Printed, Span};
use crate::audit::{NOT_CHECKED, cause, then};
use crate::calc::unit::{MG_M3, ONE};
use crate::calc::{Calc, Datum};
use crate::ground::index::{Known, derive, needs};
use crate::ground::proctor::soil_of;
use crate::message::{Arg, CellRef, Finding, Message, Severity};
use crate::site::Row;
use crate::site::properties::{self as p, Property};
use crate::site::sheets::{lab, proctor, soils};

/// Above this a degree of saturation is more than an error of measurement.
const SATURATED: f64 = 1.05;

/// Each after those that it needs.
static STATED: [&Property; 6] = [&p::RHO_D, &p::VOID_RATIO, &p::POROSITY, &p::S_R, &p::I_P, &p::I_L];

/// An index property from the values of those that it needs, in their order.
pub fn derived(property: &Property, inputs: &[f64]) -> Option<f64> {
    let mut value = None;
    Calc::trial(|calc| {
        let mut known = Known::new();
        for (input, &value) in needs(property).into_iter().zip(inputs) {
            known.set(input, calc.input(&input.quantity, &Datum::method(value, input.quantity.unit.unscaled())));
        }
        value = derive(property, &known).map(|formula| formula.peek());
        Ok(())
    });
    value
}

/// Its values at every corner of its inputs' spans. It has no bound where it divides by something that may be zero.
pub fn derived_span(property: &Property, inputs: &[Span]) -> Option<Span> {
    if [&p::S_R, &p::I_L].contains(&property) && inputs.last().is_some_and(|divisor| divisor.low <= 0.0) {
        return None;
    }
    let corner = |corner: usize| {
        let ends: Vec<f64> = inputs.iter().enumerate().map(|(at, span)| if corner >> at & 1 == 1 { span.high } else { span.low }).collect();
        derived(property, &ends)
    };
    Span::of((0..1 << inputs.len()).map(corner).collect::<Option<Vec<_>>>()?)
}

/// What a row says of a property, and the cells that say it.
#[derive(Clone)]
struct Held {
    value: f64,
    span: Span,
    cells: Vec<CellRef>,
}

struct Specimen<'s> {
    row: &'s Row,
    /// The other rows of the same sample.
    siblings: &'s [&'s Row],
    held: HashMap<&'static str, Held>,
}

impl Specimen<'_> {
    /// The row's own figure, or else the only one among its siblings'.
    fn figure(&self, property: &Property, inspection: &Inspection<'_>) -> Option<(Printed, CellRef)> {
        let borrowed = || {
            let mut all = self.siblings.iter().filter_map(|row| row.entry(&property.column));
            all.next().filter(|_| all.next().is_none() && !STATED.contains(&property))
        };
        let entry = self.row.entry(&property.column).or_else(borrowed).filter(|entry| !inspection.faulted.contains(&entry.cell))?;
        Some((typed(entry)?, entry.cell.clone()))
    }

    fn take(&mut self, property: &'static Property, inspection: &Inspection<'_>) -> Option<Held> {
        let (printed, cell) = self.figure(property, inspection)?;
        let held = Held { value: printed.value, span: printed.span(), cells: vec![cell] };
        self.held.insert(property.quantity.id, held.clone());
        Some(held)
    }

    fn derive(&self, property: &Property) -> Option<Held> {
        let inputs: Vec<&Held> = needs(property).iter().map(|input| self.held.get(input.quantity.id)).collect::<Option<_>>()?;
        let value = derived(property, &inputs.iter().map(|input| input.value).collect::<Vec<_>>())?;
        let span = derived_span(property, &inputs.iter().map(|input| input.span).collect::<Vec<_>>())?;
        Some(Held { value, span, cells: inputs.iter().flat_map(|input| input.cells.clone()).collect() })
    }

    fn report(&self, severity: Severity, rule: &'static str, message: Message, cells: Vec<CellRef>) -> Finding {
        let mut finding = Finding::new(severity, message).rule(rule).about(&self.row.name());
        cells.into_iter().for_each(|cell| finding.cells.extend((!finding.cells.contains(&cell)).then_some(cell)));
        finding
    }

    fn limits(&mut self, inspection: &mut Inspection<'_>) {
        if let (Some(liquid), Some(plastic)) = (self.take(&p::W_L, inspection), self.take(&p::W_P, inspection))
            && plastic.value > liquid.value
        {
            let message = Message::new("limits-swapped").with("plastic", p::W_P.quantity.arg(plastic.value));
            let message = message.with("liquid", p::W_L.quantity.arg(liquid.value));
            inspection.fault(self.report(Severity::Error, "limits-swapped", message, [plastic.cells, liquid.cells].concat()));
            self.held.clear();
        }
    }

    fn relations(&mut self, inspection: &mut Inspection<'_>) {
        [&p::RHO, &p::RHO_S, &p::W].into_iter().for_each(|property| drop(self.take(property, inspection)));
        let (mut mismatch, mut cited, mut wrong): (Option<Message>, Vec<CellRef>, Vec<CellRef>) = Default::default();
        for property in STATED.into_iter().filter(|property| property != &&p::POROSITY || self.row.entry(&property.column).is_some()) {
            let (Some(mut own), stated) = (self.derive(property), self.figure(property, inspection)) else {
                self.take(property, inspection);
                continue;
            };
            match stated {
                // A lab goes on from the rounded figure that it printed.
                Some((printed, _)) if printed.span().fit(own.span, inspection.tolerance) < Fit::Differs => {
                    own.span = own.span.hull(printed.span())
                }
                Some((printed, cell)) => {
                    let said = Message::new("derived-mismatch").term("column", property.column.name).with("stated", printed.arg());
                    let slip = cause::rescaled(&printed, own.value).or(cause::miscopied(&printed, own.value));
                    let said = then(said.with("computed", printed.beside(own.value)), slip.map(|slip| slip.0));
                    mismatch = Some(mismatch.map_or(said.clone(), |earlier| then(earlier, said)));
                    cited.extend(own.cells.clone());
                    wrong.push(cell);
                }
                None => {}
            }
            self.held.insert(property.quantity.id, own);
        }
        if let Some(message) = mismatch {
            inspection.findings.push(self.report(Severity::Error, "derived-mismatch", message, [wrong.clone(), cited].concat()));
            inspection.faulted.extend(wrong);
        }
        if let Some(saturation) = self.held.get(p::S_R.quantity.id).filter(|saturation| saturation.span.low > SATURATED) {
            let message = Message::new("oversaturated").number("value", saturation.value, ONE, 2);
            inspection.fault(self.report(Severity::Error, "oversaturated", message, saturation.cells.clone()));
        } else if let Some(voids) = self.held.get(p::VOID_RATIO.quantity.id).filter(|voids| voids.span.high <= 0.0) {
            let message = Message::new("audit-no-voids").number("value", voids.value, ONE, 3);
            inspection.fault(self.report(Severity::Error, "oversaturated", message, voids.cells.clone()));
        }
    }
}

/// `limits-swapped`, `derived-mismatch` and `oversaturated`, in Lab and in Soils.
pub fn inspect(inspection: &mut Inspection<'_>) {
    let key = |row: &Row| {
        let (depth, name) = (row.peek(&lab::DEPTH).map(f64::to_bits), row.label(&lab::SAMPLE).cloned());
        (depth.is_some() || name.is_some()).then(|| (row.label(&lab::BOREHOLE).cloned(), depth, name))
    };
    let mut samples: HashMap<_, Vec<&Row>> = HashMap::new();
    inspection.samples().for_each(|row| key(row).into_iter().for_each(|key| samples.entry(key).or_default().push(row)));
    for row in inspection.samples().chain(inspection.site.rows(&soils::SHEET)) {
        let siblings = key(row).and_then(|key| samples.get(&key)).map_or(&[][..], Vec::as_slice);
        let mut specimen = Specimen { row, siblings, held: HashMap::new() };
        specimen.limits(inspection);
        specimen.relations(inspection);
    }
}

/// `zero-air-voids`: the Proctor points of a sample that lie above the saturation line.
pub fn compaction(inspection: &mut Inspection<'_>) {
    let site = inspection.site;
    let mut seen = HashSet::new();
    for sample in site.rows(&proctor::SHEET).iter().filter_map(|row| row.label(&proctor::SAMPLE)).filter(|name| seen.insert(*name)) {
        let points = site.rows_of(&proctor::SHEET, sample);
        let tested = site.rows_of(&lab::SHEET, sample);
        if !tested.is_empty() && tested.iter().all(|row| super::is_excluded(row)) {
            continue;
        }
        let own = tested.iter().filter(|row| !super::is_excluded(row)).find_map(|row| row.given(&p::RHO_S.column).ok().flatten());
        let of_soil = || inspection.study.ground.soil(&soil_of(site, points[0])?).ok()?.find(&p::RHO_S).ok()?;
        let Some(solids) = own.or_else(of_soil) else {
            let finding = Finding::new(Severity::Info, Message::new("audit-no-particle-density")).rule(NOT_CHECKED);
            inspection.findings.push(finding.about(sample).at([points[0].place.clone()]));
            continue;
        };
        let line = |solids: f64, w: f64| solids / (1.0 + w * solids);
        let above = |point: &Row| {
            let entries = [point.entry(&proctor::DRY_DENSITY)?, point.entry(&proctor::WATER_CONTENT)?];
            let (density, w) = (typed(entries[0])?, typed(entries[1])?);
            let is_above = density.span().low > line(solids.value + 0.005, w.span().low);
            (is_above && entries.iter().all(|entry| !inspection.faulted.contains(&entry.cell)))
                .then(|| (density, w, entries.map(|it| it.cell.clone())))
        };
        let found: Vec<_> = points.into_iter().filter_map(above).collect();
        if let Some((density, w, _)) = found.first() {
            let message = Message::new("zero-air-voids").with("density", density.arg()).with("w", w.arg());
            let message =
                message.with("most", density.beside(line(solids.value, w.value))).with("solids", Arg::Number(solids.value, MG_M3, 2));
            let cells = found.iter().flat_map(|point| point.2.clone()).chain(solids.cell().cloned());
            inspection.findings.push(Finding::new(Severity::Error, message).about(sample).at(cells));
        }
    }
}
