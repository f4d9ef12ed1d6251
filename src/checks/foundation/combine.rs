//! Load combinations by EN 1990: characteristic (6.14b), design (6.10) and seismic (6.12b).

use std::sync::Arc;

use super::{Approach, Load};
use crate::calc::unit::{KN, KNM, ONE};
use crate::calc::{Calc, Datum, Expr, Quantity, Record, Stop, sqrt};
use crate::message::{Arg, Message};
use crate::outcome::{Check, Exhibit, Listing, Outcome, Worked};

pub static CHECK: Check = Check::new("combinations", "Foundation", "EN 1990, 6.4 and 6.5").worked(Worked::Supporting).ending_with(overview);

const SINGLE: [Quantity; 5] = [
    Quantity::new("N", "N_k", KN, 1),
    Quantity::new("V_x", "V_x,k", KN, 1),
    Quantity::new("V_y", "V_y,k", KN, 1),
    Quantity::new("M_x", "M_x,k", KNM, 1),
    Quantity::new("M_y", "M_y,k", KNM, 1),
];
const COMBINED: [Quantity; 5] = [
    Quantity::new("N", "N", KN, 1),
    Quantity::new("V_x", "V_x", KN, 1),
    Quantity::new("V_y", "V_y", KN, 1),
    Quantity::new("M_x", "M_x", KNM, 1),
    Quantity::new("M_y", "M_y", KNM, 1),
];
const F_Z: Quantity = Quantity::new("F_z", "F_z", KN, 1);
const PSI: [Quantity; 2] = [Quantity::new("psi_0", "ψ_0", ONE, 2), Quantity::new("psi_2", "ψ_2", ONE, 2)];
const TURNED: &str = "reactions";
const COMBINATIONS: &str = "combinations";
/// More than this for one foundation are refused.
const MOST: usize = 5000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Situation {
    Characteristic,
    Design(Approach),
    Seismic,
}

impl Situation {
    /// The number of its expression in EN 1990, which starts the names of its combinations.
    pub fn expression(self) -> &'static str {
        match self {
            Self::Characteristic => "6.14b",
            Self::Design(_) => "6.10",
            Self::Seismic => "6.12b",
        }
    }
}

/// A row's forces as they were typed.
#[derive(Clone)]
pub struct Typed {
    pub name: Arc<str>,
    pub load: Load,
    /// Whether compression is negative in it.
    pub is_turned: bool,
}

pub enum Kind {
    Permanent,
    /// With ψ0 and ψ2.
    Variable([Datum; 2]),
    Seismic,
}

pub struct Action {
    pub typed: Typed,
    pub kind: Kind,
    pub group: Option<Arc<str>>,
}

/// An action that has been written into the record.
struct Entered<'a, 'c> {
    action: &'a Action,
    forces: [Expr<'c>; 5],
    psi: Option<[Expr<'c>; 2]>,
}

/// An action, its partial factor, and which ψ reduces it.
type Term<'a, 'c> = (&'a Entered<'a, 'c>, f64, Option<usize>);

pub struct Combination {
    pub name: Arc<str>,
    pub situation: Situation,
    permanent: f64,
}

fn enter<'c>(calc: &'c Calc, table: &'static str, typed: &Typed) -> (crate::calc::Row<'c>, [Expr<'c>; 5]) {
    let (row, load) = (calc.row(table).label(&typed.name), &typed.load);
    let n = if typed.is_turned { row.step(&SINGLE[0], -row.input(&F_Z, &load.n)) } else { row.input(&SINGLE[0], &load.n) };
    let [v_x, v_y, m_x, m_y] =
        [(1, &load.v_x), (2, &load.v_y), (3, &load.m_x), (4, &load.m_y)].map(|(i, datum)| row.input(&SINGLE[i], datum));
    (row, [n, v_x, v_y, m_x, m_y])
}

fn load(record: &Arc<Record>, row: usize, permanent: Option<f64>) -> Result<Load, Stop> {
    let [n, v_x, v_y, m_x, m_y] = COMBINED.map(|quantity| {
        let found = record.row_steps(row).find(|(_, step)| step.quantity.id == quantity.id);
        found.map(|(index, _)| record.datum_at(index)).ok_or(Stop::NotRun(Message::new("not-calculated").with("id", quantity.id)))
    });
    Ok(Load { n: n?, v_x: v_x?, v_y: v_y?, m_x: m_x?, m_y: m_y?, permanent })
}

/// Records reactions that are already combined but have compression negative. [`turned_loads`] reads them back.
pub fn turn<'a>(calc: &Calc, reactions: impl IntoIterator<Item = &'a Typed>) {
    for typed in reactions {
        enter(calc, TURNED, typed);
    }
}

pub fn turned_loads(record: &Arc<Record>) -> impl Iterator<Item = Result<Load, Stop>> {
    record.rows_of(TURNED).map(|row| load(record, row, None))
}

/// The loads of the combinations that [`combine`] gave, as steps of its record.
pub fn combined_loads(record: &Arc<Record>, all: &[Combination]) -> Vec<Result<Load, Stop>> {
    record.rows_of(COMBINATIONS).zip(all).map(|(row, combination)| load(record, row, Some(combination.permanent))).collect()
}

fn too_many() -> Stop {
    Stop::NotRun(Message::new("design-too-many-combinations").with("most", MOST))
}

/// Every way to take one choice from each slot.
fn product<T: Clone>(slots: impl IntoIterator<Item = Vec<Vec<T>>>) -> Result<Vec<Vec<T>>, Stop> {
    slots.into_iter().try_fold(vec![Vec::new()], |all: Vec<Vec<T>>, slot| {
        if all.len() * slot.len() > MOST {
            return Err(too_many());
        }
        Ok(slot.iter().flat_map(|choice| all.iter().map(move |taken| [&taken[..], choice].concat())).collect())
    })
}

/// Puts together those with one key. One with no key stands alone.
fn gathered<T, K: PartialEq>(items: impl Iterator<Item = (Option<K>, T)>) -> Vec<Vec<T>> {
    let mut sets: Vec<(Option<K>, Vec<T>)> = Vec::new();
    for (key, item) in items {
        match sets.iter_mut().find(|set| key.is_some() && set.0 == key) {
            Some(set) => set.1.push(item),
            None => sets.push((key, vec![item])),
        }
    }
    sets.into_iter().map(|set| set.1).collect()
}

struct Rules<'a, 'c> {
    calc: &'c Calc,
    /// The permanent actions, by source.
    sources: Vec<Vec<&'a Entered<'a, 'c>>>,
    /// The variable actions; no two of one set act together.
    rivals: Vec<Vec<&'a Entered<'a, 'c>>>,
    made: Vec<Combination>,
}

impl<'a, 'c> Rules<'a, 'c> {
    /// Permanent actions that chiefly press down are one source. A thrust or an uplift may be unfavourable while they are not.
    fn new(calc: &'c Calc, entered: &'a [Entered<'a, 'c>]) -> Self {
        let permanent: Vec<_> = entered.iter().filter(|each| matches!(each.action.kind, Kind::Permanent)).collect();
        let presses = |[n, v_x, v_y, ..]: [Expr<'c>; 5]| permanent.len() == 1 || calc.decide(n.above(sqrt(v_x.powi(2) + v_y.powi(2))));
        let source = |each: &'a Entered<'a, 'c>| each.action.group.as_deref().or_else(|| presses(each.forces).then_some(""));
        let sources = gathered(permanent.iter().map(|&each| (source(each), each)));
        let rivals = gathered(entered.iter().filter(|each| each.psi.is_some()).map(|each| (each.action.group.as_deref(), each)));
        Self { calc, sources, rivals, made: Vec::new() }
    }

    /// Each source at each factor.
    fn permanent(&self, factors: &[f64]) -> Result<Vec<Vec<Term<'a, 'c>>>, Stop> {
        let at = |source: &Vec<&'a Entered<'a, 'c>>, factor: f64| source.iter().map(|&each| (each, factor, None)).collect();
        product(self.sources.iter().map(|source| factors.iter().map(|&factor| at(source, factor)).collect()))
    }

    /// Each action present and absent, since one that is favourable must be left out.
    fn accompanying(&self, leading: Option<usize>, factor: f64, psi: usize) -> Result<Vec<Vec<Term<'a, 'c>>>, Stop> {
        let slot = |rivals: &Vec<&'a Entered<'a, 'c>>| {
            let acting = rivals.iter().filter(|each| each.psi.is_some_and(|values| values[psi].peek() > 0.0));
            std::iter::once(Vec::new()).chain(acting.map(|&each| vec![(each, factor, Some(psi))])).collect()
        };
        product(self.rivals.iter().enumerate().filter(|(index, _)| Some(*index) != leading).map(|(_, rivals)| slot(rivals)))
    }

    /// None at all, then each leading in turn.
    fn variable(&self, factor: f64) -> Result<Vec<Vec<Term<'a, 'c>>>, Stop> {
        let mut all = vec![Vec::new()];
        for (index, rivals) in self.rivals.iter().enumerate() {
            let leaders = rivals.iter().map(|&each| vec![(each, factor, None)]).collect();
            all.extend(product([leaders, self.accompanying(Some(index), factor, 0)?])?);
        }
        Ok(all)
    }

    fn add(&mut self, situation: Situation, all: Vec<Vec<Term<'a, 'c>>>) -> Result<(), Stop> {
        if self.made.len() + all.len() > MOST {
            return Err(too_many());
        }
        let before = self.made.iter().filter(|made| made.situation.expression() == situation.expression()).count();
        for (number, terms) in (before + 1..).zip(all) {
            let name: Arc<str> = format!("{}/{number}", situation.expression()).into();
            let approach = if let Situation::Design(approach) = situation { Some(approach.id.into()) } else { None };
            let label = [Some((&name).into()), approach, written(&terms)].into_iter().flatten().collect();
            let row = self.calc.row(COMBINATIONS).label(Arg::List(label));
            for (index, quantity) in COMBINED.iter().enumerate() {
                let share = |&(each, factor, psi): &Term<'a, 'c>| {
                    let force = psi.zip(each.psi).map_or(each.forces[index], |(psi, values)| values[psi] * each.forces[index]);
                    if factor == 1.0 { force } else { factor * force }
                };
                terms.iter().map(share).reduce(|sum, share| sum + share).map(|sum| row.step(quantity, sum));
            }
            let weights = terms.iter().filter(|term| matches!(term.0.action.kind, Kind::Permanent));
            let heaviest = weights.max_by(|a, b| a.0.forces[0].peek().total_cmp(&b.0.forces[0].peek()));
            self.made.push(Combination { name, situation, permanent: heaviest.map_or(1.0, |term| term.1) });
        }
        Ok(())
    }
}

/// `1.35·G + 1.50·Q`.
fn written(terms: &[Term<'_, '_>]) -> Option<Arg> {
    terms.iter().fold(None, |before: Option<Arg>, &(each, factor, psi)| {
        let factor = factor * psi.zip(each.psi).map_or(1.0, |(psi, values)| values[psi].peek());
        let term = Message::new("design-term").number("factor", factor.abs(), ONE, 2).with("action", &each.action.typed.name);
        let sign = if factor < 0.0 { "design-minus" } else { "design-plus" };
        Some(before.map_or_else(|| term.clone().into(), |before| Message::new(sign).with("a", before).with("b", term.clone()).into()))
    })
}

/// Records the actions and every combination of them.
pub fn combine(calc: &Calc, actions: &[Action], approaches: &[Approach]) -> Result<Vec<Combination>, Stop> {
    let mut entered = Vec::new();
    for action in actions {
        let (row, forces) = enter(calc, "actions", &action.typed);
        let psi = if let Kind::Variable(psi) = &action.kind { Some([0, 1].map(|i| row.input(&PSI[i], &psi[i]))) } else { None };
        for psi in psi.into_iter().flatten() {
            calc.decide(psi.above(0.0));
        }
        entered.push(Entered { action, forces, psi });
    }
    let mut rules = Rules::new(calc, &entered);
    if rules.sources.is_empty() {
        return Err(Stop::NotRun(Message::new("design-no-permanent")));
    }
    if rules.sources.iter().flatten().map(|each| each.forces[0].peek()).sum::<f64>() < 0.0 {
        calc.warn(Message::new("design-permanent-lifts"), rules.sources[0][0].action.typed.load.n.cell().cloned());
    }
    let weight = rules.permanent(&[1.0])?;
    rules.add(Situation::Characteristic, product([weight.clone(), rules.variable(1.0)?])?)?;
    for &approach in approaches {
        let factors: &[f64] = if approach.weight == 1.0 { &[1.0] } else { &[approach.weight, 1.0] };
        rules.add(Situation::Design(approach), product([rules.permanent(factors)?, rules.variable(approach.variable)?])?)?;
    }
    let seismic = entered.iter().filter(|each| matches!(each.action.kind, Kind::Seismic));
    let shaking: Vec<Vec<Term<'_, '_>>> = seismic.flat_map(|each| [1.0, -1.0].map(|sign| vec![(each, sign, None)])).collect();
    if shaking.len() > 2 {
        calc.caveat(Message::new("design-seismic-alone"));
    }
    if !shaking.is_empty() {
        rules.add(Situation::Seismic, product([weight, shaking, rules.accompanying(None, 1.0, 1)?])?)?;
    }
    Ok(rules.made)
}

/// Each list of combinations once, with the foundations that share it.
fn overview(outcomes: &[Outcome]) -> Vec<Exhibit> {
    fn labels(record: &Record) -> Vec<&Arg> {
        record.rows_of(COMBINATIONS).filter_map(|row| record.rows[row].label.as_ref()).collect()
    }
    let line = |label: &Arg| match label {
        Arg::List(parts) if parts.len() == 2 => Some(vec![parts[0].clone(), "–".into(), parts[1].clone()]),
        Arg::List(parts) => Some(parts.clone()),
        _ => None,
    };
    let listing = |alike: Vec<&Outcome>| {
        let names = Arg::List(alike.iter().map(|outcome| (&outcome.subject).into()).collect());
        Exhibit::Listing(Listing {
            caption: Message::new("design-table-combinations").with("foundations", names),
            header: ["head-case", "head-approach", "design-head-combination"].map(|key| Message::new(key).into()).into(),
            rows: labels(&alike[0].record).into_iter().filter_map(line).collect(),
        })
    };
    let sound = outcomes.iter().filter(|outcome| outcome.record.stop.is_none() && outcome.record.tables().contains(&COMBINATIONS));
    gathered(sound.map(|outcome| (Some(labels(&outcome.record)), outcome))).into_iter().map(listing).collect()
}
