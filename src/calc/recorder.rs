//! A calculation in progress.

use std::cell::RefCell;
use std::sync::Arc;

use super::record::Criterion;
use super::unit::Dim;
use super::{Condition, Datum, Expr, Fold, Guard, Node, Operand, Quantity, Record, Step, StepKind, Stop, TableRow};
use crate::message::{Arg, CellRef, Finding, Message, Severity};

/// Records one calculation. Every method takes `&self`, so expressions can be freely held and copied.
pub struct Calc {
    record: RefCell<Record>,
    keeps_formulas: bool,
}

impl Calc {
    /// Runs a calculation and keeps everything about it.
    pub fn record(work: impl FnOnce(&Self) -> Result<(), Stop>) -> Arc<Record> {
        Self::run(true, work)
    }

    /// Runs a calculation for its values and verdict alone, as a sweep or a search does. Such a record has
    /// no formulas, so it is never reported.
    pub fn trial(work: impl FnOnce(&Self) -> Result<(), Stop>) -> Arc<Record> {
        Self::run(false, work)
    }

    fn run(keeps_formulas: bool, work: impl FnOnce(&Self) -> Result<(), Stop>) -> Arc<Record> {
        let calc = Self { record: RefCell::default(), keeps_formulas };
        if let Err(stop) = work(&calc) {
            calc.stop(stop);
        }
        let mut record = calc.record.into_inner();
        record.nodes.shrink_to_fit();
        record.steps.shrink_to_fit();
        Arc::new(record)
    }

    /// The first reason stands: what follows a fault is its consequence.
    fn stop(&self, stop: Stop) {
        self.record.borrow_mut().stop.get_or_insert(stop);
    }

    fn sound(&self, value: f64, what: impl FnOnce() -> Arg) -> bool {
        if value.is_nan() {
            self.stop(Stop::NotRun(Message::new("not-finite").with("what", what())));
        }
        !value.is_nan()
    }

    pub(super) fn push(&self, node: Node, value: f64, dim: Option<Dim>) -> Expr<'_> {
        let mut id = 0;
        if self.keeps_formulas {
            let nodes = &mut self.record.borrow_mut().nodes;
            id = nodes.len() as u32;
            nodes.push(node);
        }
        Expr { calc: self, node: id, value, dim }
    }

    /// The dimension that two terms must share. A clash is a fault in the program, never in the input.
    pub(super) fn common(&self, a: Option<Dim>, b: Option<Dim>) -> Option<Dim> {
        if a.zip(b).is_some_and(|(a, b)| a != b) {
            let last = self.record.borrow().steps.last().map_or("", |step| step.quantity.id);
            if cfg!(debug_assertions) {
                panic!("dimensions {a:?} and {b:?} clash after the step {last}");
            }
            self.stop(Stop::NotRun(Message::new("dimensions-clash").with("id", last)));
        }
        a.or(b)
    }

    fn add(&self, quantity: &'static Quantity, value: f64, dim: Option<Dim>, kind: StepKind, row: Option<u32>) -> Expr<'_> {
        let dim = self.common(Some(quantity.unit.dim), dim);
        let value = if value.is_finite() { value + 0.0 } else { f64::NAN };
        self.sound(value, || Arg::Symbol(quantity.symbol));
        debug_assert!(row.is_some() || self.record.borrow().step(quantity.id).is_none(), "two steps are called {}", quantity.id);
        let mut record = self.record.borrow_mut();
        let index = record.steps.len() as u32;
        record.steps.push(Step { quantity, value, kind, row });
        if let Some(row) = row {
            record.rows[row as usize].steps.1 = index + 1;
        }
        drop(record);
        self.push(Node::Step(index), value, dim)
    }

    fn add_input(&self, quantity: &'static Quantity, datum: &Datum, row: Option<u32>) -> Expr<'_> {
        let index = self.record.borrow().origins.len() as u32;
        self.record.borrow_mut().origins.push(datum.origin.clone());
        self.add(quantity, datum.value, Some(datum.dim), StepKind::Input(index), row)
    }

    fn add_solved(&self, quantity: &'static Quantity, value: f64, equation: &'static str, row: Option<u32>) -> Expr<'_> {
        let index = self.record.borrow().equations.len() as u32;
        self.record.borrow_mut().equations.push(equation);
        self.add(quantity, value, None, StepKind::Solved(index), row)
    }

    /// Takes a datum in. Taking the same quantity again gives the same step.
    pub fn input(&self, quantity: &'static Quantity, datum: &Datum) -> Expr<'_> {
        let taken = self.record.borrow().steps.iter().position(|step| step.row.is_none() && step.quantity.id == quantity.id);
        let Some(index) = taken else {
            return self.add_input(quantity, datum, None);
        };
        debug_assert!(self.record.borrow().steps[index].value == datum.value, "{} has two values", quantity.id);
        self.push(Node::Step(index as u32), datum.value, Some(datum.dim))
    }

    /// Takes in another record's step of the same id.
    pub fn import(&self, quantity: &'static Quantity, from: &Arc<Record>) -> Result<Expr<'_>, Stop> {
        Ok(self.input(quantity, &from.datum(quantity.id)?))
    }

    /// A value that the method sets, in the quantity's unit.
    pub fn constant(&self, quantity: &'static Quantity, value: f64) -> Expr<'_> {
        self.input(quantity, &Datum::method(value, quantity.unit))
    }

    /// A bare number or a literal as an expression.
    pub fn number<'c>(&'c self, value: impl Operand<'c>) -> Expr<'c> {
        value.on(self)
    }

    /// Names a result. Later formulas show it by its symbol.
    pub fn step<'c>(&'c self, quantity: &'static Quantity, formula: impl Operand<'c>) -> Expr<'c> {
        let formula = formula.on(self);
        self.add(quantity, formula.value, formula.dim, StepKind::Formula(formula.node), None)
    }

    /// A value found numerically, in base units, with the equation it satisfies in TeX. Take what it rests
    /// on out through [`Self::fixed`], or call [`Self::rests_on_everything`].
    pub fn solved(&self, quantity: &'static Quantity, value: f64, equation: &'static str) -> Expr<'_> {
        self.add_solved(quantity, value, equation, None)
    }

    /// Starts a row of a table.
    pub fn row(&self, table: &'static str) -> Row<'_> {
        let mut record = self.record.borrow_mut();
        let start = record.steps.len() as u32;
        record.rows.push(TableRow { table, label: None, steps: (start, start) });
        Row { calc: self, index: record.rows.len() as u32 - 1 }
    }

    /// The sum, least, greatest, mean or sample deviation of some terms. An empty sum is 0.
    pub fn fold<'c>(&'c self, fold: Fold, terms: impl IntoIterator<Item = Expr<'c>>) -> Expr<'c> {
        let terms: Vec<Expr<'c>> = terms.into_iter().collect();
        if terms.is_empty() {
            return self.number(if fold == Fold::Sum { 0.0 } else { f64::NAN });
        }
        let dim = terms.iter().fold(None, |dim, term| self.common(dim, term.dim));
        let start = self.record.borrow().lists.len() as u32;
        if self.keeps_formulas {
            self.record.borrow_mut().lists.extend(terms.iter().map(|term| term.node));
        }
        let values: Vec<f64> = terms.iter().map(|term| term.value).collect();
        self.push(Node::Fold(fold, start, terms.len() as u32), fold.apply(&values), dim)
    }

    pub fn sum<'c>(&'c self, terms: impl IntoIterator<Item = Expr<'c>>) -> Expr<'c> {
        self.fold(Fold::Sum, terms)
    }

    /// A choice that Rust makes, guarded.
    pub fn decide(&self, condition: Condition<'_>) -> bool {
        if self.sound(condition.0.value, || Message::new("a-comparison").into()) {
            self.record.borrow_mut().guards.push(Guard::Holds(condition.0.node, condition.peek()));
        }
        condition.peek()
    }

    /// A value taken out for Rust to work with, guarded.
    pub fn fixed(&self, expr: Expr<'_>) -> f64 {
        if self.sound(expr.value, || Message::new("a-comparison").into()) {
            self.record.borrow_mut().guards.push(Guard::Equals(expr.node, expr.value));
        }
        expr.value
    }

    /// Guards a datum that chose this calculation without being one of its steps.
    pub fn pin(&self, datum: &Datum) {
        let pins = &mut self.record.borrow_mut().pins;
        let source = datum.origin.source();
        if source.is_none() || pins.iter().all(|pin| pin.origin.source() != source) {
            pins.push(datum.clone());
        }
    }

    /// For a search or a sweep: any changed input makes the workbook ask for a rerun of this check.
    pub fn rests_on_everything(&self) {
        self.record.borrow_mut().volatile = true;
    }

    /// Fails the check, with no utilisation, unless the condition holds.
    pub fn ensure(&self, condition: Condition<'_>, otherwise: &'static str) -> Result<(), Stop> {
        if self.decide(condition) { Ok(()) } else { Err(Stop::Failed(Message::new(otherwise))) }
    }

    /// The criterion `demand ≤ capacity`. It fails where the capacity is not positive.
    /// Its name is the word `CHECK--criterion-ID`, or failing that `criterion-ID`.
    pub fn require<'c>(&'c self, id: &'static str, demand: impl Operand<'c>, capacity: impl Operand<'c>) {
        self.criterion(id, demand.on(self), capacity.on(self), false);
    }

    /// The criterion `demand < capacity`.
    pub fn require_below<'c>(&'c self, id: &'static str, demand: impl Operand<'c>, capacity: impl Operand<'c>) {
        self.criterion(id, demand.on(self), capacity.on(self), true);
    }

    fn criterion(&self, id: &'static str, demand: Expr<'_>, capacity: Expr<'_>, strict: bool) {
        let dim = self.common(demand.dim, capacity.dim);
        if self.sound(demand.value + capacity.value, || id.into()) {
            self.decide(capacity.above(0.0));
            let (demand_node, capacity_node) = (demand.node, capacity.node);
            let criterion = Criterion { id, demand: demand.value, capacity: capacity.value, demand_node, capacity_node, strict, dim };
            self.record.borrow_mut().criteria.push(criterion);
        }
    }

    /// A sentence printed with the check.
    pub fn remark(&self, message: Message) {
        let remarks = &mut self.record.borrow_mut().remarks;
        if !remarks.contains(&message) {
            remarks.push(message);
        }
    }

    /// A warning, printed with the check and in the summary. Its rule is the message's key.
    pub fn warn(&self, message: Message, cells: impl IntoIterator<Item = CellRef>) {
        self.report(Finding::new(Severity::Warning, message).at(cells));
    }

    /// A limit of the method that the summary must state, such as what was not checked.
    pub fn caveat(&self, message: Message) {
        self.report(Finding::new(Severity::Info, message));
    }

    fn report(&self, finding: Finding) {
        let findings = &mut self.record.borrow_mut().findings;
        if !findings.contains(&finding) {
            findings.push(finding);
        }
    }
}

/// One row of a table. Its formulas may name any earlier step, in a table or not.
#[derive(Clone, Copy)]
pub struct Row<'c> {
    calc: &'c Calc,
    index: u32,
}

impl<'c> Row<'c> {
    pub fn label(self, label: impl Into<Arg>) -> Self {
        self.calc.record.borrow_mut().rows[self.index as usize].label = Some(label.into());
        self
    }

    /// Puts the row in another table, once its own values have shown where it belongs.
    pub fn move_to(self, table: &'static str) {
        self.calc.record.borrow_mut().rows[self.index as usize].table = table;
    }

    pub fn input(self, quantity: &'static Quantity, datum: &Datum) -> Expr<'c> {
        self.calc.add_input(quantity, datum, Some(self.index))
    }

    pub fn step(self, quantity: &'static Quantity, formula: impl Operand<'c>) -> Expr<'c> {
        let formula = formula.on(self.calc);
        self.calc.add(quantity, formula.value, formula.dim, StepKind::Formula(formula.node), Some(self.index))
    }

    /// See [`Calc::solved`].
    pub fn solved(self, quantity: &'static Quantity, value: f64, equation: &'static str) -> Expr<'c> {
        self.calc.add_solved(quantity, value, equation, Some(self.index))
    }
}
