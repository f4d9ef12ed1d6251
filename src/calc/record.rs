//! The finished record of one calculation: its steps, tables, criteria, guards and messages.

use std::sync::Arc;

use super::unit::Dim;
use super::{Datum, Node, NodeId, Origin, Quantity};
use crate::message::{Arg, CellRef, Finding, Message};

/// Why a calculation ended early.
#[derive(Clone, Debug, PartialEq)]
pub enum Stop {
    /// Something it needs is missing or unreadable.
    NotRun(Message),
    /// No capacity is left.
    Failed(Message),
}

impl Stop {
    pub fn message(&self) -> &Message {
        let (Self::NotRun(message) | Self::Failed(message)) = self;
        message
    }
}

/// In order of concern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Info,
    Pass,
    NotRun,
    Fail,
}

impl Status {
    pub const fn id(self) -> &'static str {
        match self {
            Self::Info => "info",
            Self::Pass => "pass",
            Self::NotRun => "not-run",
            Self::Fail => "fail",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum StepKind {
    /// An index into the record's origins.
    Input(u32),
    Formula(NodeId),
    /// Found numerically; an index into the record's equations.
    Solved(u32),
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub quantity: &'static Quantity,
    pub value: f64,
    pub kind: StepKind,
    /// An index into the record's rows, for a step in a table.
    pub row: Option<u32>,
}

#[derive(Clone, Debug)]
pub struct TableRow {
    pub table: &'static str,
    pub label: Option<Arg>,
    /// The first step that may belong to it, and one past the last.
    pub(super) steps: (u32, u32),
}

/// `demand ≤ capacity`, or `<` where it is strict.
#[derive(Clone, Copy, Debug)]
pub struct Criterion {
    pub id: &'static str,
    pub demand: f64,
    pub capacity: f64,
    pub demand_node: NodeId,
    pub capacity_node: NodeId,
    pub strict: bool,
    pub(super) dim: Option<Dim>,
}

impl Criterion {
    /// The ratio up to which it holds: 1, give or take floating-point noise.
    pub fn limit(&self) -> f64 {
        if self.strict { 1.0 - 1e-9 } else { 1.0 + 1e-9 }
    }

    pub fn ratio(&self) -> Option<f64> {
        (self.capacity > 0.0).then(|| self.demand / self.capacity).filter(|ratio| ratio.is_finite())
    }

    pub fn status(&self) -> Status {
        if self.ratio().is_some_and(|ratio| ratio <= self.limit()) { Status::Pass } else { Status::Fail }
    }
}

/// What must stay true for the record's formulas to remain the right ones when an input changes.
#[derive(Clone, Copy, Debug)]
pub enum Guard {
    Holds(NodeId, bool),
    Equals(NodeId, f64),
}

#[derive(Default)]
pub struct Record {
    pub nodes: Vec<Node>,
    pub(super) lists: Vec<NodeId>,
    pub origins: Vec<Origin>,
    pub equations: Vec<&'static str>,
    pub steps: Vec<Step>,
    pub rows: Vec<TableRow>,
    pub criteria: Vec<Criterion>,
    pub guards: Vec<Guard>,
    /// Values outside the record that must not change.
    pub pins: Vec<Datum>,
    /// Any change of any input may move it.
    pub volatile: bool,
    /// Printed with the check.
    pub remarks: Vec<Message>,
    /// Printed with the check and in the summary.
    pub findings: Vec<Finding>,
    pub stop: Option<Stop>,
}

impl std::fmt::Debug for Record {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_map().entries(self.scalars().map(|step| (step.quantity.id, step.value))).entry(&"stop", &self.stop).finish()
    }
}

impl Record {
    /// A record that says only why there is none.
    pub fn stopped(stop: Stop) -> Arc<Self> {
        Arc::new(Self { stop: Some(stop), ..Self::default() })
    }

    pub fn status(&self) -> Status {
        let worst = self.criteria.iter().map(Criterion::status).max().unwrap_or(Status::Info);
        match self.stop {
            Some(Stop::Failed(_)) => Status::Fail,
            Some(Stop::NotRun(_)) => worst.max(Status::NotRun),
            None => worst,
        }
    }

    /// The largest ratio among the criteria; none where one has no capacity or the calculation stopped.
    pub fn utilisation(&self) -> Option<f64> {
        let ratios: Option<Vec<f64>> = self.criteria.iter().map(Criterion::ratio).collect();
        ratios.filter(|_| self.stop.is_none())?.into_iter().reduce(f64::max)
    }

    /// The steps outside any table.
    pub fn scalars(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter().filter(|step| step.row.is_none() && step.value.is_finite())
    }

    pub fn step(&self, id: &str) -> Option<&Step> {
        self.scalars().find(|step| step.quantity.id == id)
    }

    pub fn value(&self, id: &str) -> Option<f64> {
        self.step(id).map(|step| step.value)
    }

    /// A step as the input of another calculation, or the reason why it was not reached.
    pub fn datum(self: &Arc<Self>, id: &str) -> Result<Datum, Stop> {
        let found = |step: &Step| step.row.is_none() && step.quantity.id == id && step.value.is_finite();
        match (self.steps.iter().position(found), &self.stop) {
            (Some(index), _) => Ok(self.datum_at(index)),
            (None, Some(stop)) => Err(stop.clone()),
            (None, None) => Err(Stop::NotRun(Message::new("not-calculated").with("id", id))),
        }
    }

    pub fn datum_at(self: &Arc<Self>, index: usize) -> Datum {
        let step = &self.steps[index];
        Datum { value: step.value, dim: step.quantity.unit.dim, origin: Origin::Step(self.clone(), index as u32) }
    }

    /// The names of its tables, in order of appearance.
    pub fn tables(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        for row in &self.rows {
            if !names.contains(&row.table) {
                names.push(row.table);
            }
        }
        names
    }

    /// The indices of a table's rows.
    pub fn rows_of(&self, table: &str) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(move |&row| self.rows[row].table == table)
    }

    /// A row's steps, each with its index.
    pub fn row_steps(&self, row: usize) -> impl Iterator<Item = (usize, &Step)> {
        let (start, end) = self.rows[row].steps;
        let all = (start as usize..end as usize).map(|index| (index, &self.steps[index]));
        all.filter(move |(_, step)| step.row == Some(row as u32) && step.value.is_finite())
    }

    pub fn cell(&self, row: usize, id: &str) -> Option<&Step> {
        self.row_steps(row).map(|(_, step)| step).find(|step| step.quantity.id == id)
    }

    /// Two columns of a table, for the rows that have both.
    pub fn points(&self, table: &str, x: &str, y: &str) -> Vec<(f64, f64)> {
        self.rows_of(table).filter_map(|row| Some((self.cell(row, x)?.value, self.cell(row, y)?.value))).collect()
    }

    /// Where a step comes from, if it is an input or only repeats one.
    pub fn origin(&self, step: &Step) -> Option<&Origin> {
        match step.kind {
            StepKind::Input(origin) => Some(&self.origins[origin as usize]),
            StepKind::Formula(node) => self.origin(self.step_at(node)?),
            StepKind::Solved(_) => None,
        }
    }

    /// The quantity whose unit and decimals suit a criterion: the first of its dimension that it names.
    pub fn measure(&self, criterion: &Criterion) -> Option<&'static Quantity> {
        let mut named = Vec::new();
        for node in [criterion.demand_node, criterion.capacity_node] {
            self.visit(node, &mut |index| named.push(self.steps[index].quantity));
        }
        named.into_iter().find(|quantity| Some(quantity.unit.dim) == criterion.dim)
    }

    /// Whether a formula names more steps than one written out by hand would.
    pub fn gathers(&self, node: NodeId) -> bool {
        let mut named = 0;
        self.visit(node, &mut |_| named += 1);
        named > 60
    }

    /// The step that a node is, if it is nothing more.
    pub fn step_at(&self, node: NodeId) -> Option<&Step> {
        match self.nodes.get(node as usize)? {
            Node::Step(index) => Some(&self.steps[*index as usize]),
            _ => None,
        }
    }

    pub fn list(&self, start: u32, length: u32) -> &[NodeId] {
        &self.lists[start as usize..(start + length) as usize]
    }

    /// Evaluates a node, taking each step's value from `step`.
    pub fn evaluate(&self, node: NodeId, step: &impl Fn(usize) -> f64) -> f64 {
        let at = |node: NodeId| self.evaluate(node, step);
        match self.nodes[node as usize] {
            Node::Number(value) | Node::Angle(value) => value,
            Node::Pi => std::f64::consts::PI,
            Node::Step(index) => step(index as usize),
            Node::Unary(func, x) => func.apply(at(x)),
            Node::Binary(op, a, b) => op.apply(at(a), at(b)),
            Node::Fold(fold, start, length) => fold.apply(&self.list(start, length).iter().map(|&x| at(x)).collect::<Vec<_>>()),
            Node::When(test, then, otherwise) => match at(test) {
                1.0 => at(then),
                0.0 => at(otherwise),
                _ => f64::NAN,
            },
        }
    }

    /// The input cells that a step rests on, within this record and those it draws on.
    pub fn cells(&self, step: usize) -> Vec<CellRef> {
        let mut found = Vec::new();
        let mut seen = std::collections::HashSet::new();
        let mut steps = vec![(self, step)];
        while let Some((record, index)) = steps.pop() {
            if !seen.insert((std::ptr::from_ref(record), index)) {
                continue;
            }
            match record.steps[index].kind {
                StepKind::Input(origin) => match &record.origins[origin as usize] {
                    Origin::Input(source) => found.extend(source.cell.clone()),
                    Origin::Step(other, index) => steps.push((other, *index as usize)),
                    Origin::Method => {}
                },
                StepKind::Formula(node) => record.visit(node, &mut |index| steps.push((record, index))),
                StepKind::Solved(_) => {}
            }
        }
        found.sort();
        found.dedup();
        found
    }

    /// Calls `visitor` with each step that a node names.
    pub fn visit(&self, node: NodeId, visitor: &mut impl FnMut(usize)) {
        match self.nodes[node as usize] {
            Node::Number(_) | Node::Angle(_) | Node::Pi => {}
            Node::Step(index) => visitor(index as usize),
            Node::Unary(_, x) => self.visit(x, visitor),
            Node::Binary(_, a, b) => [a, b].into_iter().for_each(|x| self.visit(x, visitor)),
            Node::Fold(_, start, length) => self.list(start, length).iter().for_each(|&x| self.visit(x, visitor)),
            Node::When(a, b, c) => [a, b, c].into_iter().for_each(|x| self.visit(x, visitor)),
        }
    }
}
