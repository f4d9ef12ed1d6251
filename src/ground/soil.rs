//! A soil and the values that the checks take for it.

use std::sync::Arc;

use super::adopt::{Basis, from_tests, statistics};
use super::index::{DERIVABLE, Known, derive, needs};
use super::oedometer::Oedometer;
use super::specimens::{Tested, guard_bounds, tabulate};
use super::{G, proctor};
use crate::calc::unit::{KPA, MPA, ONE};
use crate::calc::{self, Calc, Datum, Expr, Fold, Origin, Quantity, Record, Stop, max, min};
use crate::message::Message;
use crate::site::properties::{self as p, Nature, Property};
use crate::site::sheets::{self, lab, moduli, soils};
use crate::site::{Row, Site};

const OEDOMETER_FACTOR: Quantity = Quantity::new("m_oed", "m_oed", ONE, 2);
const CURVE_POINT: [Quantity; 4] = [
    Quantity::new("sigma_1", "σ_1", KPA, 0),
    Quantity::new("E_1", "E_1", MPA, 1),
    Quantity::new("sigma_2", "σ_2", KPA, 0),
    Quantity::new("E_2", "E_2", MPA, 1),
];

#[derive(Clone)]
pub struct Soil {
    pub name: Arc<str>,
    /// Its place among the site's soils, which picks its hatching.
    pub index: usize,
    /// Its row in Soils.
    pub row: Option<Row>,
    pub record: Arc<Record>,
    /// By [`Property::index`], as are the next two.
    values: Vec<Result<Option<Datum>, Stop>>,
    pub(super) bases: Vec<Option<Basis>>,
    pub(super) tests: Vec<Option<Arc<str>>>,
    /// Stress and modulus, by rising stress.
    pub moduli: Result<Vec<(Datum, Datum)>, Stop>,
    pub oedometer: Option<Oedometer>,
    /// The excluded samples and the reasons.
    pub(super) excluded: Vec<(Arc<str>, Arc<str>)>,
}

/// The adoption of one soil's values, in progress.
struct Adoption<'c> {
    calc: &'c Calc,
    known: Known<'c>,
    bases: Vec<Option<Basis>>,
    stops: Vec<Option<Stop>>,
}

impl<'c> Adoption<'c> {
    fn is_open(&self, property: &Property) -> bool {
        self.known.get(property).is_none() && self.stops[property.index()].is_none()
    }

    fn adopt(&mut self, property: &'static Property, formula: Expr<'c>, basis: Basis) {
        self.known.set(property, self.calc.step(&property.quantity, formula));
        self.bases[property.index()] = Some(basis);
    }

    fn take(&mut self, property: &'static Property, datum: &Datum, basis: Basis) {
        self.known.set(property, self.calc.input(&property.quantity, datum));
        self.bases[property.index()] = Some(basis);
    }

    /// Adopts a formula of another property, or that property's stop.
    fn follow(&mut self, property: &'static Property, from: &Property, basis: Basis, formula: impl FnOnce(Expr<'c>) -> Expr<'c>) {
        match self.known.get(from) {
            _ if !self.is_open(property) => {}
            Some(value) => self.adopt(property, formula(value), basis),
            None => self.stops[property.index()] = self.stops[from.index()].clone(),
        }
    }

    fn run(&mut self, row: Option<&Row>, tested: &[Tested<'c>], oedometer: Option<&Oedometer>) {
        let calc = self.calc;
        let mut means = Vec::new();
        for (&property, tested) in p::ALL.iter().zip(tested) {
            let from_lab = (!tested.values.is_empty() && tested.stop.is_none()).then(|| from_tests(calc, property, &tested.values));
            for (test, values) in &tested.others {
                let (line, q) = (calc.row("by_test").label(test), statistics(property));
                line.input(&q.count, &Datum::method(values.len() as f64, ONE));
                for (quantity, fold) in [(&q.min, Fold::Min), (&q.max, Fold::Max), (&q.mean, Fold::Mean)] {
                    line.step(quantity, calc.fold(fold, values.iter().copied()));
                }
            }
            let is_measured = property.nature != Nature::Derived && (tested.test.is_some() || !DERIVABLE.contains(&property));
            match (row.map_or(Ok(None), |row| row.given(&property.column)), &tested.stop, from_lab) {
                (Ok(Some(datum)), ..) => self.take(property, &datum, Basis::Given),
                (Err(stop), ..) => self.stops[property.index()] = Some(stop),
                (_, Some(stop), _) => self.stops[property.index()] = Some(stop.clone()),
                (.., Some((formula, basis))) if is_measured => self.adopt(property, formula, basis),
                (.., mean) => means.extend(mean.map(|(mean, _)| (property, mean))),
            }
        }
        for &property in DERIVABLE {
            let stop = needs(property).into_iter().find_map(|input| self.stops[input.index()].clone());
            match (derive(property, &self.known), means.iter().find(|mean| mean.0 == property)) {
                _ if !self.is_open(property) => {}
                (Some(formula), _) => self.adopt(property, formula, Basis::Derived),
                (None, Some(&(_, mean))) if stop.is_none() => self.adopt(property, mean, Basis::Mean),
                _ => self.stops[property.index()] = stop,
            }
            if property == &p::GAMMA {
                self.follow(&p::RHO, &p::GAMMA, Basis::Derived, |gamma| gamma / G);
            }
        }
        self.follow(&p::GAMMA_SAT, &p::GAMMA, Basis::Fallback, |gamma| gamma);
        match row.map_or(Ok(None), |row| row.given(&soils::OEDOMETER_FACTOR)) {
            Ok(Some(factor)) => self.follow(&p::E, &p::E_OED, Basis::Derived, |e_oed| calc.input(&OEDOMETER_FACTOR, &factor) * e_oed),
            Err(stop) if self.is_open(&p::E) => self.stops[p::E.index()] = Some(stop),
            _ => {}
        }
        if let Some(tests) = oedometer.filter(|tests| tests.is_soaked && self.is_open(&p::P_SL)) {
            match tests.record.datum(p::P_SL.quantity.id) {
                Ok(p_sl) => self.take(&p::P_SL, &p_sl, Basis::Derived),
                Err(_) => self.stops[p::P_SL.index()] = tests.record.stop.clone(),
            }
        }
        if self.is_open(&p::C) && self.known.get(&p::PHI).is_some() {
            let zero = row.and_then(|row| row.number(&p::C.column).ok()).unwrap_or(Datum::method(0.0, KPA));
            self.take(&p::C, &zero, Basis::Default);
        }
    }
}

impl Soil {
    pub(super) fn new(
        site: &Site,
        name: &Arc<str>,
        index: usize,
        samples: &[&Row],
        strays: &[(&Row, Stop)],
        bounds: &[Datum],
        oedometer: Option<Oedometer>,
    ) -> Self {
        let rows = site.rows_of(&soils::SHEET, name);
        let row = rows.first().copied();
        let (mut bases, mut stops, mut tests) = (vec![None; p::ALL.len()], vec![None; p::ALL.len()], Vec::new());
        let record = Calc::record(|calc| {
            rows.iter().try_for_each(|row| row.identified())?;
            guard_bounds(calc, bounds);
            let mut tested = tabulate(calc, samples, row);
            for (property, tested) in p::ALL.iter().zip(&mut tested) {
                let stray = strays.iter().find(|(row, _)| row.entry(&property.column).is_some());
                tested.stop = tested.stop.take().or(stray.map(|(_, stop)| stop.clone()));
            }
            let points = site.rows(&sheets::proctor::SHEET).iter().filter(|point| proctor::soil_of(site, point).as_ref() == Some(name));
            match proctor::peaks(calc, &points.collect::<Vec<_>>()) {
                Ok(peaks) => {
                    tested[p::W_OPT.index()].values.extend(peaks.iter().map(|peak| peak.0));
                    tested[p::RHO_DMAX.index()].values.extend(peaks.iter().map(|peak| peak.1));
                }
                Err(stop) => [&p::W_OPT, &p::RHO_DMAX].iter().for_each(|property| tested[property.index()].stop = Some(stop.clone())),
            }
            let mut adoption = Adoption { calc, known: Known::new(), bases: bases.clone(), stops: stops.clone() };
            adoption.run(row, &tested, oedometer.as_ref());
            (bases, stops, tests) = (adoption.bases, adoption.stops, tested.into_iter().map(|tested| tested.test).collect());
            for stop in stops.iter().flatten().filter(|stop| stop.message().key == "tests-not-chosen") {
                calc.warn(stop.message().clone(), row.map(|row| row.place.clone()));
            }
            Ok(())
        });
        let value = |(property, stop): (&&Property, Option<Stop>)| match stop.or(record.stop.clone()) {
            Some(stop) => Err(stop),
            None => Ok(record.datum(property.quantity.id).ok()),
        };
        let values = p::ALL.iter().zip(stops).map(value).collect();
        let excluded = samples.iter().filter_map(|row| Some((row.name(), row.label(&lab::EXCLUDE)?.clone()))).collect();
        Self { name: name.clone(), index, row: row.cloned(), record, values, bases, tests, moduli: curve(site, name), oedometer, excluded }
    }

    /// A property, if the soil has it.
    pub fn find(&self, property: &Property) -> Result<Option<Datum>, Stop> {
        self.values[property.index()].clone()
    }

    /// A property that is needed. Cohesion is 0 unless stated.
    pub fn get(&self, property: &'static Property) -> Result<Datum, Stop> {
        let missing = || Stop::NotRun(Message::new("missing-property").term("column", property.column.name).with("soil", &self.name));
        self.find(property)?.or_else(|| (property == &p::C).then(|| Datum::method(0.0, KPA))).ok_or_else(missing)
    }

    /// The same soil with one value replaced.
    pub fn with(mut self, property: &Property, value: Result<Option<Datum>, Stop>) -> Self {
        self.values[property.index()] = value;
        self
    }

    /// Writes the deformation modulus at a stress into a table's row: from Moduli, level beyond its ends, or else E.
    pub fn modulus<'c>(&self, calc: &'c Calc, row: calc::Row<'c>, quantity: &'static Quantity, stress: Expr<'c>) -> Result<Expr<'c>, Stop> {
        let points = self.moduli.as_ref().map_err(Stop::clone)?;
        if points.len() < 2 {
            return Ok(row.input(quantity, &points.first().map_or_else(|| self.get(&p::E), |point| Ok(point.1.clone()))?));
        }
        Ok(row.step(quantity, interpolate(calc, row, &CURVE_POINT, points, stress)))
    }
}

/// The formula of a curve of two or more points at `x`, level beyond its ends. The points on either side go into the row.
pub fn interpolate<'c>(
    calc: &'c Calc,
    row: calc::Row<'c>,
    names: &'static [Quantity; 4],
    points: &[(Datum, Datum)],
    x: Expr<'c>,
) -> Expr<'c> {
    let upper = points.partition_point(|point| point.0.value < x.peek()).clamp(1, points.len() - 1);
    let (low, high) = (&points[upper - 1], &points[upper]);
    let (x_1, y_1) = (row.input(&names[0], &low.0), row.input(&names[1], &low.1));
    let (x_2, y_2) = (row.input(&names[2], &high.0), row.input(&names[3], &high.1));
    points.iter().filter(|point| !matches!(point.0.origin, Origin::Method)).for_each(|point| calc.pin(&point.0));
    if upper > 1 {
        calc.decide(x.above(x_1));
    }
    if upper + 1 < points.len() {
        calc.decide(x.at_most(x_2));
    }
    y_1 + (y_2 - y_1) * min(max((x - x_1) / (x_2 - x_1), 0.0), 1.0)
}

fn curve(site: &Site, name: &str) -> Result<Vec<(Datum, Datum)>, Stop> {
    site.no_strays(&moduli::SHEET)?;
    let point = |row: &Row| Ok((row.number(&moduli::STRESS)?, row.number(&moduli::MODULUS)?));
    let mut points = site.rows_of(&moduli::SHEET, name).into_iter().map(point).collect::<Result<Vec<_>, Stop>>()?;
    points.sort_by(|a, b| a.0.value.total_cmp(&b.0.value));
    match points.windows(2).find(|pair| pair[0].0.value == pair[1].0.value) {
        Some(pair) => Err(Stop::NotRun(Message::new("moduli-twice").with("soil", name).number("stress", pair[0].0.value, KPA, 0))),
        None => Ok(points),
    }
}
