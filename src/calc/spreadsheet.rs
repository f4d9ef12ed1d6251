//! A node as a spreadsheet formula, in functions that Excel 2007 and LibreOffice both have.

use std::fmt::Write;

use super::{Fold, Func, Guard, Node, NodeId, Op, ROUNDING_SLACK, Record};

/// Knows where the steps of a record stand.
pub trait Cells {
    /// Appends a step's reference.
    fn step(&self, index: usize, out: &mut String);
    /// Appends one range that holds these steps and nothing else, if there is one.
    fn range(&self, indices: &[usize], out: &mut String) -> bool;
}

/// Appends a number as a spreadsheet reads it.
pub fn number(value: f64, out: &mut String) {
    let plain = value == 0.0 || (1e-6..1e15).contains(&value.abs());
    let _ = if plain { write!(out, "{value}") } else { write!(out, "{value:E}") };
}

pub struct Writer<'a, C> {
    pub record: &'a Record,
    pub cells: &'a C,
    pub out: &'a mut String,
}

impl<C: Cells> Writer<'_, C> {
    /// A spreadsheet's minus sign binds tighter than its power, so a negation is always bracketed.
    fn rank(&self, node: NodeId) -> u8 {
        match self.record.nodes[node as usize] {
            Node::Binary(Op::AtMost | Op::Below, ..) | Node::Unary(Func::Neg, _) => 0,
            Node::Number(value) | Node::Angle(value) if value < 0.0 => 0,
            Node::Binary(Op::Add | Op::Sub, ..) => 1,
            Node::Binary(Op::Mul | Op::Div, ..) => 2,
            Node::Binary(Op::Pow, ..) => 3,
            _ => 4,
        }
    }

    fn within(&mut self, open: &str, node: NodeId, close: &str) {
        self.out.push_str(open);
        self.node(node);
        self.out.push_str(close);
    }

    /// Writes a node, in brackets if it binds less tightly than `rank`.
    pub fn operand(&mut self, node: NodeId, rank: u8) {
        if self.rank(node) < rank { self.within("(", node, ")") } else { self.node(node) }
    }

    pub fn node(&mut self, node: NodeId) {
        match self.record.nodes[node as usize] {
            Node::Number(value) | Node::Angle(value) => number(value, self.out),
            Node::Pi => self.out.push_str("PI()"),
            Node::Step(index) => self.cells.step(index as usize, self.out),
            Node::Unary(func, x) => self.unary(func, x),
            Node::Binary(op, a, b) => self.binary(op, a, b),
            Node::Fold(fold, start, length) => self.fold(fold, self.record.list(start, length)),
            Node::When(test, then, otherwise) => {
                self.within("IF(", test, ",");
                self.within("", then, ",");
                self.within("", otherwise, ")");
            }
        }
    }

    fn unary(&mut self, func: Func, x: NodeId) {
        match func {
            Func::Neg => {
                self.out.push('-');
                self.operand(x, 4);
            }
            Func::Sqrt => self.within("SQRT(", x, ")"),
            Func::Abs => self.within("ABS(", x, ")"),
            Func::Exp => self.within("EXP(", x, ")"),
            Func::Ln => self.within("LN(", x, ")"),
            Func::Lg => self.within("LOG10(", x, ")"),
            Func::Sin => self.within("SIN(RADIANS(", x, "))"),
            Func::Cos => self.within("COS(RADIANS(", x, "))"),
            Func::Tan => self.within("TAN(RADIANS(", x, "))"),
            Func::Cot => self.within("(1/TAN(RADIANS(", x, ")))"),
            Func::Atan => self.within("DEGREES(ATAN(", x, "))"),
            Func::Tanh => self.within("TANH(", x, ")"),
            Func::Erfc => self.within("ERFC(", x, ")"),
            Func::Radians => self.within("RADIANS(", x, ")"),
            Func::Round => self.within("INT(", x, &format!("+0.5+{ROUNDING_SLACK:E})")),
            Func::Ceil => self.within(&format!("(-INT({ROUNDING_SLACK:E}-("), x, ")))"),
        }
    }

    fn binary(&mut self, op: Op, a: NodeId, b: NodeId) {
        let (sign, left, right) = match op {
            Op::Add => ("+", 1, 2),
            Op::Sub => ("-", 1, 2),
            Op::Mul => ("*", 2, 3),
            Op::Div => ("/", 2, 3),
            Op::Pow => ("^", 4, 4),
            Op::AtMost => ("<=", 1, 1),
            Op::Below => ("<", 1, 1),
            Op::StudentT => {
                self.within("TINV(2*(1-", a, "),");
                return self.within("", b, ")");
            }
        };
        self.operand(a, left);
        self.out.push_str(sign);
        self.operand(b, right);
    }

    fn fold(&mut self, fold: Fold, terms: &[NodeId]) {
        self.out.push_str(match fold {
            Fold::Sum => "SUM(",
            Fold::Min => "MIN(",
            Fold::Max => "MAX(",
            Fold::Mean => "AVERAGE(",
            Fold::Deviation => "STDEV(",
        });
        let step = |&term: &NodeId| match self.record.nodes[term as usize] {
            Node::Step(index) => Some(index as usize),
            _ => None,
        };
        let steps: Option<Vec<usize>> = if terms.len() > 2 { terms.iter().map(step).collect() } else { None };
        if !steps.is_some_and(|steps| self.cells.range(&steps, self.out)) {
            for (i, &term) in terms.iter().enumerate() {
                self.within(if i == 0 { "" } else { "," }, term, "");
            }
        }
        self.out.push(')');
    }

    /// Writes an expression that is true while the guard holds.
    pub fn guard(&mut self, guard: Guard) {
        match guard {
            Guard::Holds(node, true) => self.node(node),
            Guard::Holds(node, false) => self.within("NOT(", node, ")"),
            Guard::Equals(node, value) => {
                self.within("ABS(", node, "-(");
                number(value, self.out);
                let _ = write!(self.out, "))<={:.1E}", Guard::slack(value));
            }
        }
    }
}

impl Guard {
    /// How far a fixed value may drift, by the difference between two programs' arithmetic.
    pub fn slack(value: f64) -> f64 {
        if value == 0.0 { 1e-12 } else { 1e-9 * value.abs() }
    }
}
