//! What changed between two revisions: which inputs, which results and which verdicts.

mod snapshot;
mod tables;
#[cfg(test)]
mod tests;

use std::collections::{BTreeSet, HashMap, VecDeque};
use std::hash::Hash;

use serde_json::Value;
pub use snapshot::Snapshot;
use snapshot::{Checked, Row};
pub use tables::{inputs, page, tables};

use crate::message::Message;
use crate::site::schema::Sheet;
use crate::site::sheets::{self, project};

/// Smaller relative differences are the noise of a change of unit, or of the order of a sum.
const NOISE: f64 = 1e-9;
/// Among so many changed rows of one owner, the most alike is taken as the same row.
const NEAREST: usize = 50;

enum Edit {
    /// A column, and what it held and holds.
    Cell(String, Option<Value>, Option<Value>),
    Added(Vec<(String, Value)>),
    Removed(Vec<(String, Value)>),
    Reordered,
}

struct Input {
    sheet: String,
    /// The values that name the row.
    row: Vec<(String, Value)>,
    cell: String,
    edit: Edit,
}

/// One case of one check, where anything of it differs.
struct Outcome {
    old: Option<Checked>,
    new: Option<Checked>,
    /// The id, unit, and old and new figure of each value that moved.
    values: Vec<(String, String, Option<f64>, Option<f64>)>,
}

impl Outcome {
    fn has_turned(&self) -> bool {
        self.old.as_ref().map(|old| old.status) != self.new.as_ref().map(|new| new.status)
    }

    /// Both utilisations, if the case is in both revisions and they differ.
    fn utilisations(&self) -> Option<(Option<f64>, Option<f64>)> {
        Some((self.old.as_ref()?.utilisation, self.new.as_ref()?.utilisation)).filter(|&(old, new)| !is_close(old, new))
    }
}

pub struct Changes {
    sides: [Message; 2],
    /// `None` where a side does not hold its input.
    inputs: Option<Vec<Input>>,
    outcomes: Vec<Outcome>,
}

impl Changes {
    pub fn between(old: &Snapshot, new: &Snapshot) -> Self {
        let inputs = old.data.as_ref().zip(new.data.as_ref()).map(|(old, new)| {
            let mut names: Vec<&String> = old.keys().chain(new.keys()).collect::<BTreeSet<_>>().into_iter().collect();
            names.sort_by_key(|name| sheets::ALL.iter().position(|sheet| sheet.name == *name));
            names
                .into_iter()
                .flat_map(|name| rows(name, old.get(name).map_or(&[], |rows| rows), new.get(name).map_or(&[], |rows| rows)))
                .collect()
        });
        Self { sides: [old.name(), new.name()], inputs, outcomes: outcomes(old, new) }
    }

    pub fn has_inputs(&self) -> bool {
        self.inputs.as_ref().is_some_and(|inputs| !inputs.is_empty())
    }

    pub fn has_results(&self) -> bool {
        !self.outcomes.is_empty()
    }
}

fn schema(name: &str) -> Option<&'static Sheet> {
    sheets::ALL.iter().copied().find(|sheet| sheet.name == name)
}

fn is_close(old: Option<f64>, new: Option<f64>) -> bool {
    old.zip(new).map_or(old == new, |(old, new)| (old - new).abs() <= NOISE * old.abs().max(new.abs()) + 1e-18)
}

/// Which item of the old list each of the new list is.
struct Pairs<'a, T> {
    old: &'a [T],
    new: &'a [T],
    partners: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl<'a, T> Pairs<'a, T> {
    fn new(old: &'a [T], new: &'a [T]) -> Self {
        Self { old, new, partners: vec![None; new.len()], is_taken: vec![false; old.len()] }
    }

    /// Pairs what is still single and has the same key: in order, unless a later one is more alike.
    fn by<K: Eq + Hash>(&mut self, key: impl Fn(&'a T) -> K, likeness: Option<fn(&T, &T) -> usize>) {
        let mut groups: HashMap<K, [VecDeque<usize>; 2]> = HashMap::new();
        for (index, item) in self.old.iter().enumerate().filter(|(index, _)| !self.is_taken[*index]) {
            groups.entry(key(item)).or_default()[0].push_back(index);
        }
        for (index, item) in self.new.iter().enumerate().filter(|(index, _)| self.partners[*index].is_none()) {
            groups.entry(key(item)).or_default()[1].push_back(index);
        }
        for [mut olds, mut news] in groups.into_values() {
            let likeness = likeness.filter(|_| olds.len().max(news.len()) <= NEAREST);
            while !olds.is_empty() && !news.is_empty() {
                let best = |likeness: fn(&T, &T) -> usize| {
                    let all = (0..olds.len()).flat_map(|a| (0..news.len()).map(move |b| (a, b)));
                    all.rev().max_by_key(|&(a, b)| likeness(&self.old[olds[a]], &self.new[news[b]]))
                };
                let (a, b) = likeness.and_then(best).unwrap_or((0, 0));
                if let Some((old, new)) = olds.remove(a).zip(news.remove(b)) {
                    (self.partners[new], self.is_taken[old]) = (Some(old), true);
                }
            }
        }
    }

    /// The new items in order, then the old ones that have gone.
    fn all(&self) -> impl Iterator<Item = (Option<&'a T>, Option<&'a T>)> {
        let kept = self.partners.iter().zip(self.new).map(|(partner, new)| (partner.map(|index| &self.old[index]), Some(new)));
        kept.chain(self.old.iter().zip(&self.is_taken).filter(|(_, is_taken)| !**is_taken).map(|(old, _)| (Some(old), None)))
    }
}

fn value<'a>(row: &'a Row, column: &str) -> Option<&'a Value> {
    row.get(column).map(|typed| &typed.value)
}

fn is_same(old: Option<&Value>, new: Option<&Value>) -> bool {
    match (old, new) {
        (Some(Value::Number(old)), Some(Value::Number(new))) => is_close(old.as_f64(), new.as_f64()),
        _ => old == new,
    }
}

/// Rows are known by what they hold and not by where they are, so one that is inserted does not change all below it.
fn rows(name: &str, old: &[Row], new: &[Row]) -> Vec<Input> {
    let sheet = schema(name);
    let order: Vec<&str> = sheet.iter().flat_map(|sheet| sheet.columns()).map(|column| column.name).collect();
    let owner = &order[..order.len().min(usize::from(name != project::SHEET.name))];
    let key: Vec<&str> = sheet.iter().flat_map(|sheet| sheet.key).map(|column| column.name).collect();
    let spelled = |row: &Row, columns: &[&str]| format!("{:?}", columns.iter().map(|column| value(row, column)).collect::<Vec<_>>());
    let likeness = |old: &Row, new: &Row| old.keys().filter(|column| is_same(value(old, column), value(new, column))).count();

    let mut pairs = Pairs::new(old, new);
    pairs.by(|row| format!("{:?}", row.iter().map(|(column, typed)| (column, &typed.value)).collect::<Vec<_>>()), None);
    let naming = if key.is_empty() { owner } else { &key[..key.len().min(2)] };
    pairs.by(|row| spelled(row, if key.is_empty() { owner } else { &key }), Some(likeness));
    pairs.by(|row| spelled(row, naming), Some(likeness));

    let held = |row: &Row, columns: &[&str]| -> Vec<(String, Value)> {
        columns.iter().filter_map(|&column| Some((column.into(), value(row, column)?.clone()))).collect()
    };
    let mut inputs = Vec::new();
    for (old, new) in pairs.all() {
        let Some(row) = new.or(old) else { continue };
        let mut columns: Vec<&str> = old.iter().chain(&new).flat_map(|row| row.keys()).map(String::as_str).collect();
        columns.sort_by_key(|column| (order.iter().position(|known| known == column), *column));
        columns.dedup();
        let cell = |column: &str| new.iter().chain(&old).find_map(|row| row.get(column)).map_or(String::new(), |typed| typed.cell.clone());
        let mut push = |cell: String, edit: Edit| inputs.push(Input { sheet: name.into(), row: held(row, naming), cell, edit });
        match old.zip(new) {
            Some((old, new)) => {
                for column in columns.into_iter().filter(|column| !is_same(value(old, column), value(new, column))) {
                    push(cell(column), Edit::Cell(column.into(), value(old, column).cloned(), value(new, column).cloned()));
                }
            }
            None => {
                let (cell, contents) = (columns.first().map_or(String::new(), |column| cell(column)), held(row, &columns));
                push(cell, if new.is_some() { Edit::Added(contents) } else { Edit::Removed(contents) });
            }
        }
    }
    // The order can matter, as for a slope's points. Rows that were changed too are paired by guess, and prove nothing.
    if inputs.is_empty() && !pairs.partners.is_sorted() {
        inputs.push(Input { sheet: name.into(), row: Vec::new(), cell: String::new(), edit: Edit::Reordered });
    }
    inputs
}

fn outcomes(before: &Snapshot, after: &Snapshot) -> Vec<Outcome> {
    let mut pairs = Pairs::new(&before.checks, &after.checks);
    pairs.by(|it| (&it.check, &it.subject, &it.case, &it.condition, &it.borehole, &it.approach), None);
    pairs.by(|it| (&it.check, &it.subject, &it.case, &it.condition), None);
    let outcome = |(old, new): (Option<&Checked>, Option<&Checked>)| {
        let moved = |(old, new): (&Checked, &Checked)| {
            let ids: BTreeSet<&String> = old.values.keys().chain(new.values.keys()).collect();
            let unit =
                |id: &String| [after, before].iter().find_map(|side| side.units.get(&new.check)?.get(id).cloned()).unwrap_or_default();
            let figures = |id: &String| [old, new].map(|side| side.values.get(id).copied().flatten());
            let moved = ids.into_iter().map(|id| (id, figures(id))).filter(|(_, [old, new])| !is_close(*old, *new));
            moved.map(|(id, [old, new])| (id.clone(), unit(id), old, new)).collect()
        };
        let bare = |side: &Checked| Checked { values: Default::default(), ..side.clone() };
        Outcome { values: old.zip(new).map(moved).unwrap_or_default(), old: old.map(bare), new: new.map(bare) }
    };
    pairs.all().map(outcome).filter(|it| it.has_turned() || it.utilisations().is_some() || !it.values.is_empty()).collect()
}
