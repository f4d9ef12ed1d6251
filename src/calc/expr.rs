//! Expressions: `Copy` handles that evaluate at once, check their dimensions and leave a node in the record.

use std::ops;

use statrs::distribution::{ContinuousCDF, StudentsT};

use super::unit::{DEG, Dim, ONE};
use super::{Calc, Unit};

pub type NodeId = u32;

#[derive(Clone, Copy, Debug)]
pub enum Node {
    Number(f64),
    Angle(f64),
    Pi,
    Step(u32),
    Unary(Func, NodeId),
    Binary(Op, NodeId, NodeId),
    /// A start and a length in the record's lists.
    Fold(Fold, u32, u32),
    When(NodeId, NodeId, NodeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Func {
    Neg,
    Sqrt,
    Abs,
    Exp,
    Ln,
    Lg,
    Sin,
    Cos,
    Tan,
    Cot,
    Atan,
    Tanh,
    Erfc,
    Round,
    Ceil,
    Radians,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    AtMost,
    Below,
    StudentT,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fold {
    Sum,
    Min,
    Max,
    Mean,
    Deviation,
}

/// Rounding ignores this much floating-point noise, so that 2.5 computed as 2.4999999999 rounds up.
pub const ROUNDING_SLACK: f64 = 1e-9;

/// Infinity becomes NaN, as it is an error in a spreadsheet, and NaN passes through everything.
fn finite(value: f64) -> f64 {
    if value.is_finite() { value } else { f64::NAN }
}

impl Func {
    pub fn apply(self, x: f64) -> f64 {
        finite(match self {
            Self::Neg => -x,
            Self::Sqrt => x.sqrt(),
            Self::Abs => x.abs(),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Lg => x.log10(),
            Self::Sin => x.to_radians().sin(),
            Self::Cos => x.to_radians().cos(),
            Self::Tan => x.to_radians().tan(),
            Self::Cot => 1.0 / x.to_radians().tan(),
            Self::Atan => x.atan().to_degrees(),
            Self::Tanh => x.tanh(),
            Self::Erfc if x.is_nan() => x,
            Self::Erfc => statrs::function::erf::erfc(x),
            Self::Round => (x + 0.5 + ROUNDING_SLACK).floor(),
            Self::Ceil => (x - ROUNDING_SLACK).ceil(),
            Self::Radians => x.to_radians(),
        })
    }
}

impl Op {
    pub fn apply(self, a: f64, b: f64) -> f64 {
        if a.is_nan() || b.is_nan() {
            return f64::NAN;
        }
        finite(match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => a / b,
            Self::Pow if b == 2.0 => a * a,
            Self::Pow => a.powf(b),
            Self::AtMost => f64::from(a <= b),
            Self::Below => f64::from(a < b),
            Self::StudentT => StudentsT::new(0.0, 1.0, b).map_or(f64::NAN, |t| t.inverse_cdf(a)),
        })
    }
}

impl Fold {
    pub fn apply(self, values: &[f64]) -> f64 {
        let (sum, count) = (values.iter().fold(0.0, |sum, x| sum + x), values.len() as f64);
        let all = values.iter().copied();
        finite(match self {
            _ if sum.is_nan() => f64::NAN,
            Self::Sum => sum,
            Self::Min => all.fold(f64::INFINITY, f64::min),
            Self::Max => all.fold(f64::NEG_INFINITY, f64::max),
            Self::Mean => sum / count,
            Self::Deviation => (all.map(|x| (x - sum / count).powi(2)).sum::<f64>() / (count - 1.0)).sqrt(),
        })
    }
}

/// A value with its dimension and its formula.
#[derive(Clone, Copy)]
pub struct Expr<'c> {
    pub(super) calc: &'c Calc,
    pub(super) node: NodeId,
    pub(super) value: f64,
    /// `None` for a literal zero, which fits any dimension.
    pub(super) dim: Option<Dim>,
}

/// A comparison, for [`when`] and [`Calc::decide`].
#[derive(Clone, Copy)]
pub struct Condition<'c>(pub(super) Expr<'c>);

impl Condition<'_> {
    /// Its truth, with no guard left behind. The caller must guard whatever it chooses by this.
    pub fn peek(self) -> bool {
        self.0.value == 1.0
    }
}

/// A number written into a formula, with its unit.
#[derive(Clone, Copy)]
pub struct Literal(Node, f64, Dim);

pub const PI: Literal = Literal(Node::Pi, std::f64::consts::PI, Dim::NONE);

pub const fn deg(angle: f64) -> Literal {
    Literal(Node::Angle(angle), angle, DEG.dim)
}

/// A number with a unit, such as the 100 kPa of an empirical rule. It prints in base units.
pub const fn lit(value: f64, unit: Unit) -> Literal {
    Literal(Node::Number(value * unit.scale), value * unit.scale, unit.dim)
}

/// Whatever can stand in a formula: an expression, a literal or a bare `f64`.
pub trait Operand<'c>: Copy {
    fn on(self, calc: &'c Calc) -> Expr<'c>;
}

impl<'c> Operand<'c> for Expr<'c> {
    fn on(self, calc: &'c Calc) -> Self {
        debug_assert!(std::ptr::eq(self.calc, calc), "an expression of another calculation");
        self
    }
}

impl<'c> Operand<'c> for Literal {
    fn on(self, calc: &'c Calc) -> Expr<'c> {
        calc.push(self.0, self.1, Some(self.2))
    }
}

impl<'c> Operand<'c> for f64 {
    fn on(self, calc: &'c Calc) -> Expr<'c> {
        calc.push(Node::Number(self), self, (self != 0.0).then_some(Dim::NONE))
    }
}

impl<'c> Expr<'c> {
    /// Its value, with no guard left behind: for messages and figures. See [`Calc::fixed`].
    pub fn peek(self) -> f64 {
        self.value
    }

    /// A literal in the same calculation.
    pub fn constant(self, literal: Literal) -> Self {
        literal.on(self.calc)
    }

    fn unary(self, func: Func, takes: Unit, gives: Unit) -> Self {
        self.calc.common(self.dim, Some(takes.dim));
        self.calc.push(Node::Unary(func, self.node), func.apply(self.value), Some(gives.dim))
    }

    fn keeping(self, func: Func, dim: Option<Dim>) -> Self {
        self.calc.push(Node::Unary(func, self.node), func.apply(self.value), dim)
    }

    fn raised(self, exponent: f64) -> Option<Dim> {
        let dim = self.dim?.power(exponent);
        self.calc.common(self.dim.filter(|_| dim.is_none()), Some(Dim::NONE));
        dim
    }

    fn binary(self, op: Op, other: Self) -> Self {
        let calc = self.calc;
        let dim = match op {
            Op::Add | Op::Sub | Op::AtMost | Op::Below | Op::StudentT => calc.common(self.dim, other.dim),
            Op::Mul => self.dim.zip(other.dim).map(|(a, b)| a.times(b)),
            Op::Div => self.dim.zip(other.dim).map(|(a, b)| a.over(b)),
            Op::Pow => {
                calc.common(other.dim, Some(Dim::NONE));
                if self.dim == Some(Dim::NONE) { self.dim } else { self.raised(other.value) }
            }
        };
        calc.push(Node::Binary(op, self.node, other.node), op.apply(self.value, other.value), dim)
    }

    pub fn pow(self, exponent: impl Operand<'c>) -> Self {
        self.binary(Op::Pow, exponent.on(self.calc))
    }

    pub fn powi(self, exponent: i32) -> Self {
        self.pow(f64::from(exponent))
    }

    pub fn at_most(self, other: impl Operand<'c>) -> Condition<'c> {
        Condition(self.binary(Op::AtMost, other.on(self.calc)))
    }

    pub fn below(self, other: impl Operand<'c>) -> Condition<'c> {
        Condition(self.binary(Op::Below, other.on(self.calc)))
    }

    pub fn at_least(self, other: impl Operand<'c>) -> Condition<'c> {
        other.on(self.calc).at_most(self)
    }

    pub fn above(self, other: impl Operand<'c>) -> Condition<'c> {
        other.on(self.calc).below(self)
    }

    /// Leaves units for an empirical formula: the bare number of `unit`s.
    pub fn number_of(self, unit: Unit) -> Self {
        self.calc.common(self.dim, Some(unit.dim));
        let bare = Self { dim: Some(Dim::NONE), ..self };
        if unit.scale == 1.0 { bare } else { bare / unit.scale }
    }

    /// Re-enters units after an empirical formula: this bare number is so many `unit`s.
    pub fn in_unit(self, unit: Unit) -> Self {
        self.calc.common(self.dim, Some(Dim::NONE));
        let scaled = if unit.scale == 1.0 { self } else { self * unit.scale };
        Self { dim: Some(unit.dim), ..scaled }
    }
}

macro_rules! operators {
    ($($op:ident $method:ident),*) => {$(
        impl<'c, T: Operand<'c>> ops::$op<T> for Expr<'c> {
            type Output = Self;
            fn $method(self, other: T) -> Self {
                self.binary(Op::$op, other.on(self.calc))
            }
        }
        impl<'c> ops::$op<Expr<'c>> for f64 {
            type Output = Expr<'c>;
            fn $method(self, other: Expr<'c>) -> Expr<'c> {
                self.on(other.calc).binary(Op::$op, other)
            }
        }
        impl<'c> ops::$op<Expr<'c>> for Literal {
            type Output = Expr<'c>;
            fn $method(self, other: Expr<'c>) -> Expr<'c> {
                self.on(other.calc).binary(Op::$op, other)
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl ops::Neg for Expr<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        self.keeping(Func::Neg, self.dim)
    }
}

macro_rules! functions {
    ($($name:ident $func:ident $takes:ident $gives:ident),*) => {$(
        pub fn $name(x: Expr<'_>) -> Expr<'_> {
            x.unary(Func::$func, $takes, $gives)
        }
    )*};
}
functions!(
    exp Exp ONE ONE, ln Ln ONE ONE, lg Lg ONE ONE, tanh Tanh ONE ONE, round Round ONE ONE, ceil Ceil ONE ONE,
    erfc Erfc ONE ONE,
    sin Sin DEG ONE, cos Cos DEG ONE, tan Tan DEG ONE, cot Cot DEG ONE, radians Radians DEG ONE, atan Atan ONE DEG
);

pub fn sqrt(x: Expr<'_>) -> Expr<'_> {
    x.keeping(Func::Sqrt, x.raised(0.5))
}

pub fn abs(x: Expr<'_>) -> Expr<'_> {
    x.keeping(Func::Abs, x.dim)
}

pub fn min<'c>(a: Expr<'c>, b: impl Operand<'c>) -> Expr<'c> {
    a.calc.fold(Fold::Min, [a, b.on(a.calc)])
}

pub fn max<'c>(a: Expr<'c>, b: impl Operand<'c>) -> Expr<'c> {
    a.calc.fold(Fold::Max, [a, b.on(a.calc)])
}

/// Student's one-sided t.
pub fn student_t(probability: f64, degrees_of_freedom: Expr<'_>) -> Expr<'_> {
    probability.on(degrees_of_freedom.calc).binary(Op::StudentT, degrees_of_freedom)
}

/// A choice that stays live. The side not taken may be NaN.
pub fn when<'c>(condition: Condition<'c>, then: impl Operand<'c>, otherwise: impl Operand<'c>) -> Expr<'c> {
    let test = condition.0;
    let (then, otherwise) = (then.on(test.calc), otherwise.on(test.calc));
    let taken = if condition.peek() { then.value } else { otherwise.value };
    let value = if test.value.is_nan() { f64::NAN } else { taken };
    test.calc.push(Node::When(test.node, then.node, otherwise.node), value, test.calc.common(then.dim, otherwise.dim))
}
