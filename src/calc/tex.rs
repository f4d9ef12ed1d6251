//! A node in TeX, with symbols or with numbers. Decimal signs and function names are English here.

use super::unit::{DEG, SAME_LENGTH};
use super::{Fold, Func, Node, NodeId, Op, Record, Step};

/// Turns the notation of [`super::Quantity::symbol`] into TeX. Real TeX passes through unchanged.
pub fn notation(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    let mut out = String::new();
    let mut i = 0;
    while let Some(&c) = chars.get(i) {
        i += 1;
        match c {
            '_' | '^' if chars.get(i).is_some_and(|next| next.is_alphanumeric()) => {
                let continues = |j: usize| {
                    let joins = matches!(chars[j], ',' | '.') && chars.get(j + 1).is_some_and(|next| next.is_alphanumeric());
                    chars[j].is_alphanumeric() || joins
                };
                let end = (i..chars.len()).find(|&j| !continues(j)).unwrap_or(chars.len());
                out.push(c);
                out.push('{');
                for part in chars[i..end].split_inclusive(|&c| c == ',') {
                    let is_word = part.iter().filter(|c| c.is_ascii_alphabetic()).count() > 1;
                    let part: String = part.iter().collect();
                    out.push_str(&if is_word { format!("\\mathrm{{{part}}}") } else { part });
                }
                out.push('}');
                i = end;
            }
            _ if chars.get(i) == Some(&'\u{304}') => {
                out.push_str(&format!("\\bar{{{c}}}"));
                i += 1;
            }
            '′' => out.push('\''),
            '°' => out.push_str("^\\circ "),
            '·' => out.push_str("\\cdot "),
            '%' if !out.ends_with('\\') => out.push_str("\\%"),
            _ => out.push(c),
        }
    }
    out
}

/// A piece of TeX and how tightly it binds.
struct Piece(String, u8);

const SUM: u8 = 1;
const PRODUCT: u8 = 2;
/// A function or a fraction: whole within a product, but not as the base of a power.
const FACTOR: u8 = 3;
const ATOM: u8 = 4;

impl Piece {
    fn bound(self, rank: u8) -> String {
        if self.1 < rank { format!("\\left({}\\right)", self.0) } else { self.0 }
    }
}

/// More terms of one column than this are not written out.
const LISTED_TERMS: usize = 6;

pub struct Printer<'a> {
    pub record: &'a Record,
    /// Writes a number in base units, such as `-1\,250.5` or `2\cdot 10^{-5}`.
    pub number: &'a dyn Fn(f64) -> String,
    /// Whether steps stand as their values or as their symbols.
    pub substitute: bool,
}

impl Printer<'_> {
    pub fn whole(&self, node: NodeId) -> String {
        self.piece(node).0
    }

    /// The formula in parts, between which a line may break.
    pub fn parts(&self, node: NodeId) -> Vec<String> {
        let (sign, a, b, left, right) = match self.record.nodes[self.taken(node) as usize] {
            Node::Binary(Op::Add, a, b) => ("+", a, b, SUM, SUM),
            Node::Binary(Op::Sub, a, b) => ("-", a, b, SUM, PRODUCT),
            Node::Binary(Op::Mul, a, b) => ("\\cdot", a, b, PRODUCT, PRODUCT),
            _ => return vec![self.whole(node)],
        };
        let first = self.piece(a);
        let mut parts = if first.1 < left { vec![first.bound(left)] } else { self.parts(a) };
        parts.push(format!("{{}}{sign} {}", self.after_sign(b, right)));
        parts
    }

    /// With numbers in, a choice shows only the side that was taken.
    fn taken(&self, node: NodeId) -> NodeId {
        match self.record.nodes[node as usize] {
            Node::When(test, then, otherwise) if self.substitute => {
                let holds = self.record.evaluate(test, &|index| self.record.steps[index].value) == 1.0;
                self.taken(if holds { then } else { otherwise })
            }
            _ => node,
        }
    }

    fn after_sign(&self, node: NodeId, rank: u8) -> String {
        let piece = self.piece(node);
        let rank = if piece.0.starts_with('-') { ATOM } else { rank };
        piece.bound(rank)
    }

    fn value(&self, value: f64, is_angle: bool) -> Piece {
        let text = (self.number)(value);
        let rank = match () {
            () if text.starts_with('-') => SUM,
            () if text.contains("cdot") => PRODUCT,
            () if is_angle => FACTOR,
            () => ATOM,
        };
        match (is_angle, text.contains("cdot")) {
            (true, true) => Piece(format!("\\left({text}\\right)^\\circ "), FACTOR),
            (true, false) => Piece(format!("{text}^\\circ "), rank),
            (false, _) => Piece(text, rank),
        }
    }

    fn step(&self, step: &Step) -> Piece {
        if self.substitute {
            return self.value(step.value, step.quantity.unit.dim == DEG.dim);
        }
        let symbol = step.quantity.symbol;
        let rank = if symbol.contains([' ', '/']) {
            SUM
        } else if symbol.contains(['^', '′']) {
            FACTOR
        } else {
            ATOM
        };
        Piece(notation(symbol), rank)
    }

    fn piece(&self, node: NodeId) -> Piece {
        match self.record.nodes[self.taken(node) as usize] {
            Node::Number(value) => self.value(value, false),
            Node::Angle(value) => self.value(value, true),
            Node::Pi => Piece("\\pi ".into(), ATOM),
            Node::Step(index) => self.step(&self.record.steps[index as usize]),
            Node::Unary(func, x) => self.unary(func, x, ""),
            Node::Binary(op, a, b) => self.binary(op, a, b),
            Node::Fold(fold, start, length) => self.fold(fold, self.record.list(start, length)),
            Node::When(test, then, otherwise) => {
                let (then, otherwise) = (self.whole(then), self.whole(otherwise));
                let (holds, fails) = (self.whole(test), self.negated(test));
                Piece(format!("\\left.\\begin{{dcases}}{then} & {holds}\\\\ {otherwise} & {fails}\\end{{dcases}}\\right\\}}"), SUM)
            }
        }
    }

    fn negated(&self, test: NodeId) -> String {
        match self.record.nodes[test as usize] {
            Node::Binary(op, a, b) => self.comparison(a, if op == Op::Below { ["\\ge", "\\le"] } else { [">", "<"] }, b).0,
            _ => String::new(),
        }
    }

    /// A bare number goes on the right, under the mirrored sign. The allowance for rounding between two lengths is not shown.
    fn comparison(&self, a: NodeId, [sign, mirrored]: [&str; 2], b: NodeId) -> Piece {
        let is = |node: NodeId, test: fn(f64) -> bool| matches!(self.record.nodes[node as usize], Node::Number(value) if test(value));
        let side = |node: NodeId| match self.record.nodes[node as usize] {
            Node::Binary(Op::Add | Op::Sub, length, hair) if is(hair, |value| value == SAME_LENGTH) => self.whole(length),
            _ => self.whole(node),
        };
        Piece(if is(a, |_| true) { format!("{} {mirrored} {}", side(b), side(a)) } else { format!("{} {sign} {}", side(a), side(b)) }, 0)
    }

    fn unary(&self, func: Func, x: NodeId, power: &str) -> Piece {
        let name = match func {
            Func::Neg => return Piece(format!("-{}", self.after_sign(x, PRODUCT)), SUM),
            Func::Sqrt => return Piece(format!("\\sqrt{{{}}}", self.whole(x)), FACTOR),
            Func::Abs => return Piece(format!("\\left\\lvert {}\\right\\rvert ", self.whole(x)), ATOM),
            Func::Ceil => return Piece(format!("\\left\\lceil {}\\right\\rceil ", self.whole(x)), ATOM),
            Func::Radians => return Piece(format!("{}\\cdot \\frac{{\\pi }}{{180^\\circ }}", self.piece(x).bound(PRODUCT)), PRODUCT),
            Func::Exp => "\\exp",
            Func::Ln => "\\ln",
            Func::Lg => "\\lg",
            Func::Sin => "\\sin",
            Func::Cos => "\\cos",
            Func::Tan => "\\tan",
            Func::Cot => "\\cot",
            Func::Atan => "\\arctan",
            Func::Tanh => "\\tanh",
            Func::Erfc => "\\operatorname{erfc}",
            Func::Round => "\\operatorname{round}",
        };
        let argument = self.piece(x);
        let is_leaf = matches!(self.record.nodes[x as usize], Node::Step(_) | Node::Number(_) | Node::Angle(_));
        let bare = is_leaf && argument.1 >= FACTOR && func != Func::Exp;
        Piece(format!("{name}{power} {}", argument.bound(if bare { FACTOR } else { ATOM + 1 })), FACTOR)
    }

    fn binary(&self, op: Op, a: NodeId, b: NodeId) -> Piece {
        match op {
            Op::Add => Piece(format!("{} + {}", self.whole(a), self.after_sign(b, SUM)), SUM),
            Op::Sub => Piece(format!("{} - {}", self.whole(a), self.after_sign(b, PRODUCT)), SUM),
            Op::Mul => Piece(format!("{}\\cdot {}", self.piece(a).bound(PRODUCT), self.after_sign(b, PRODUCT)), PRODUCT),
            Op::Div => Piece(format!("\\frac{{{}}}{{{}}}", self.whole(a), self.whole(b)), FACTOR),
            Op::Pow => {
                let power = format!("^{{{}}}", self.whole(b));
                match self.record.nodes[a as usize] {
                    Node::Unary(func @ (Func::Sin | Func::Cos | Func::Tan | Func::Cot), x) => self.unary(func, x, &power),
                    _ => Piece(format!("{}{power}", self.piece(a).bound(ATOM)), FACTOR),
                }
            }
            Op::AtMost => self.comparison(a, ["\\le", "\\ge"], b),
            Op::Below => self.comparison(a, ["<", ">"], b),
            Op::StudentT => Piece(format!("t_{{{}}}\\left({}\\right)", self.whole(a), self.whole(b)), FACTOR),
        }
    }

    /// Whether terms are one expression of a table's columns, row after row, printed in symbols.
    fn are_alike(&self, terms: &[NodeId]) -> bool {
        let mut in_table = false;
        self.record.visit(terms[0], &mut |index| in_table |= self.record.steps[index].row.is_some());
        let is_product = matches!(self.record.nodes[terms[0] as usize], Node::Binary(Op::Mul | Op::Div, ..));
        !self.substitute && in_table && is_product && terms.windows(2).all(|pair| self.whole(pair[0]) == self.whole(pair[1]))
    }

    fn fold(&self, fold: Fold, terms: &[NodeId]) -> Piece {
        let name = match fold {
            Fold::Sum => "\\sum",
            Fold::Min => "\\min",
            Fold::Max => "\\max",
            Fold::Mean => "\\operatorname{mean}",
            Fold::Deviation => "\\operatorname{sd}",
        };
        let column = |&term: &NodeId| self.record.step_at(term).filter(|step| step.row.is_some()).map(|step| step.quantity);
        let first = column(&terms[0]).filter(|first| terms.iter().all(|term| column(term).is_some_and(|other| other.id == first.id)));
        match first {
            Some(quantity) if !self.substitute => Piece(format!("{name} {}", notation(quantity.symbol)), SUM),
            Some(_) if terms.len() > LISTED_TERMS => {
                let values: Vec<f64> = terms.iter().filter_map(|&term| self.record.step_at(term)).map(|step| step.value).collect();
                self.value(fold.apply(&values), first.is_some_and(|quantity| quantity.unit.dim == DEG.dim))
            }
            _ if terms.len() == 1 && fold != Fold::Deviation => self.piece(terms[0]),
            _ if fold == Fold::Sum && self.are_alike(terms) => Piece(format!("{name} {}", self.after_sign(terms[0], SUM)), SUM),
            _ if fold == Fold::Sum => Piece(terms.iter().map(|&term| self.after_sign(term, SUM)).collect::<Vec<_>>().join(" + "), SUM),
            _ => {
                let listed: Vec<String> = terms.iter().map(|&term| self.whole(term)).collect();
                Piece(format!("{name}\\left({}\\right)", listed.join(";\\ ")), FACTOR)
            }
        }
    }
}
