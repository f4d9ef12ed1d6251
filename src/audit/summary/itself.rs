//! A summary with no tests behind it, against itself: the order of each row, and the relations among ρ, w, ρ_d, e and n.

use super::Stated;
use super::statistic::Statistic::{self, Characteristic, DesignI, DesignII, Max, Mean, Min};
use crate::audit::NOT_CHECKED;
use crate::audit::cause::{self, Cause};
use crate::audit::data::{derived, derived_span};
use crate::audit::figure::{Kin, Mark};
use crate::audit::printed::{Fit, Span};
use crate::ground::index::needs;
use crate::message::{Finding, Message, Severity};
use crate::site::properties::{self as p, Nature, Property};

/// Each property, the one whose extreme gives its extreme, and whether it falls as that one rises.
static RELATIONS: [(&Property, Option<(&Property, bool)>); 4] = [
    (&p::RHO_D, Some((&p::RHO, false))),
    (&p::VOID_RATIO, Some((&p::RHO_D, true))),
    (&p::POROSITY, Some((&p::VOID_RATIO, false))),
    (&p::I_P, None),
];

/// One soil's figures.
struct Table<'a>(Vec<&'a mut Stated>);

impl Table<'_> {
    /// A figure that is already found wrong is no evidence against another.
    fn find(&self, property: &Property, statistic: Statistic) -> Option<&Stated> {
        let fits = |it: &&Stated| it.property == property && it.statistic == statistic && !it.figure.mark.is_wrong();
        self.0.iter().map(|it| &**it).filter(fits).min_by_key(|it| it.is_end)
    }

    fn range(&self, property: &Property) -> Option<Span> {
        Some(self.find(property, Min)?.printed.span().hull(self.find(property, Max)?.printed.span()))
    }

    fn fault(&mut self, index: usize, computed: Option<f64>, cause: Option<Cause>) {
        let figure = &mut self.0[index].figure;
        (figure.mark, figure.computed, figure.cause) = (Mark::Inconsistent, computed, cause);
        figure.kin = Kin { key: figure.cell.to_string(), ..Kin::default() };
    }

    fn order(&mut self, index: usize) {
        let own = &*self.0[index];
        let is_strength = matches!(own.property.nature, Nature::Strength | Nature::Friction);
        let (floors, ceilings): (&[Statistic], &[Statistic]) = match own.statistic {
            Min => (&[], &[Max]),
            Mean => (&[Min], &[Max]),
            Characteristic if is_strength => (&[], &[Mean, Max]),
            Characteristic => (&[Min], &[Max]),
            DesignI if is_strength => (&[], &[DesignII, Mean, Max]),
            DesignII if is_strength => (&[], &[Mean, Max]),
            _ => return,
        };
        let span = own.printed.span();
        let bounds = floors.iter().map(|it| (it, "audit-below")).chain(ceilings.iter().map(|it| (it, "audit-above")));
        let broken = bounds.into_iter().find_map(|(&statistic, key)| {
            let bound = self.find(own.property, statistic)?.printed;
            let is_beyond = if key == "audit-below" { span.high < bound.span().low } else { span.low > bound.span().high };
            is_beyond.then(|| Cause(Message::new(key).term("column", statistic.column().name).with("bound", bound.arg())))
        });
        if broken.is_some() {
            self.fault(index, None, broken);
        }
    }

    /// What the rest of the table allows a figure to be.
    fn allowed(&self, property: &Property, lead: Option<(&Property, bool)>, statistic: Statistic) -> Option<Span> {
        let inputs = needs(property);
        let ranges: Option<Vec<Span>> = inputs.iter().map(|input| self.range(input)).collect();
        let span = |input: &&Property| match (statistic, lead) {
            (Min | Max, Some((leader, falls))) if leader == *input => {
                Some(self.find(input, if falls == (statistic == Min) { Max } else { Min })?.printed.span())
            }
            (Min | Max, _) => self.range(input).or_else(|| self.central(input).filter(|_| *input == &p::RHO_S)),
            _ => self.find(input, statistic).map(|it| it.printed.span()).or_else(|| self.range(input)).or_else(|| self.central(input)),
        };
        let allowed = derived_span(property, &inputs.iter().map(span).collect::<Option<Vec<_>>>()?)?;
        // The mean of a curved function is not the function of the means.
        let bend = ranges.filter(|_| statistic >= Mean).and_then(|ranges| bend(property, &ranges)).unwrap_or(0.0);
        Some(Span { low: allowed.low - bend, high: allowed.high + bend })
    }

    fn central(&self, property: &Property) -> Option<Span> {
        self.find(property, Mean).map(|it| it.printed.span())
    }

    fn relation(&mut self, index: usize, lead: Option<(&Property, bool)>, tolerance: f64) {
        let (property, statistic, printed) = (self.0[index].property, self.0[index].statistic, self.0[index].printed);
        let Some(allowed) =
            self.allowed(property, lead, statistic).filter(|allowed| printed.span().fit(*allowed, tolerance) == Fit::Differs)
        else {
            return;
        };
        let computed = allowed.middle();
        let between = Message::new("audit-allows").with("low", printed.beside(allowed.low)).with("high", printed.beside(allowed.high));
        let slip = cause::rescaled(&printed, computed).map(|slip| slip.0);
        self.fault(index, Some(computed), Some(Cause(crate::audit::then(between, slip))));
    }
}

/// The most that the mean of a property can differ from its value at the means of its inputs, within their ranges.
fn bend(property: &Property, ranges: &[Span]) -> Option<f64> {
    let at =
        |pick: &dyn Fn(usize, &Span) -> f64| derived(property, &ranges.iter().enumerate().map(|(at, it)| pick(at, it)).collect::<Vec<_>>());
    let corner = |corner: usize| at(&|at, range| if corner >> at & 1 == 1 { range.high } else { range.low });
    let middle = at(&|_, range| range.middle())?;
    (0..1 << ranges.len()).try_fold(0.0, |most: f64, one| Some(most.max(((corner(one)? + corner(!one)?) / 2.0 - middle).abs())))
}

/// Marks the figures at `untested`, and says for each soil that this is all that could be done.
pub fn check(all: &mut [Stated], untested: &[usize], tolerance: f64) -> Vec<Finding> {
    let mut tables: Vec<Table<'_>> = Vec::new();
    for (_, stated) in all.iter_mut().enumerate().filter(|(index, _)| untested.binary_search(index).is_ok()) {
        match tables.iter_mut().find(|table| table.0[0].soil == stated.soil) {
            Some(table) => table.0.push(stated),
            None => tables.push(Table(vec![stated])),
        }
    }
    let mut findings = Vec::new();
    for mut table in tables {
        table.0.iter_mut().filter(|it| it.figure.cause.is_none()).for_each(|it| it.figure.mark = Mark::Consistent);
        (0..table.0.len()).for_each(|index| table.order(index));
        for (property, lead) in RELATIONS {
            for index in 0..table.0.len() {
                let own = &table.0[index];
                if own.property == property && [Min, Max, Mean, Characteristic].contains(&own.statistic) && !own.figure.mark.is_wrong() {
                    table.relation(index, lead, tolerance);
                }
            }
        }
        let count = table.0.iter().filter(|it| it.figure.mark == Mark::Consistent).count();
        let finding = Finding::new(Severity::Info, Message::new("audit-untested").with("count", count)).rule(NOT_CHECKED);
        findings.extend((count > 0).then(|| finding.about(&table.0[0].soil)));
    }
    findings
}
