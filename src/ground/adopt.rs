//! The statistics of a property's tests, and the value that follows from them.

use std::sync::LazyLock;

use crate::calc::unit::ONE;
use crate::calc::{Calc, Expr, Fold, Quantity, abs, atan, max, sqrt, student_t, tan};
use crate::site::properties::{self, Nature, Property};

/// The quantities `ID.count`, `ID.min` and so on, of one property.
pub struct Statistics {
    pub count: Quantity,
    pub min: Quantity,
    pub max: Quantity,
    pub mean: Quantity,
    pub deviation: Quantity,
    pub variation: Quantity,
    /// The design values of GOST 20522, for deformation and for strength.
    pub gost: [Quantity; 2],
    tangent: Quantity,
    tangent_mean: Quantity,
    tangent_deviation: Quantity,
}

pub fn statistics(property: &Property) -> &'static Statistics {
    static ALL: LazyLock<Vec<Statistics>> = LazyLock::new(|| properties::ALL.iter().map(|property| declare(&property.quantity)).collect());
    &ALL[property.index()]
}

fn declare(of: &Quantity) -> Statistics {
    let joint = if of.symbol.contains('_') { ',' } else { '_' };
    let named = |id: &str, symbol: String| Quantity { id: format!("{}.{id}", of.id).leak(), symbol: symbol.leak(), ..*of };
    let suffixed = |id: &str, suffix: &str| named(id, format!("{}{joint}{suffix}", of.symbol));
    let indexed = |id: &str, letter: &str| named(id, format!("{letter}_{}", of.symbol.replace('_', ",")));
    let bare = |quantity: Quantity, decimals: u8| Quantity { unit: ONE, decimals, ..quantity };
    Statistics {
        count: bare(indexed("count", "n"), 0),
        min: suffixed("min", "min"),
        max: suffixed("max", "max"),
        mean: suffixed("mean", "m"),
        deviation: Quantity { decimals: of.decimals + 1, ..indexed("deviation", "s") },
        variation: bare(indexed("variation", "V"), 3),
        gost: [suffixed("gost_85", "II").by("GOST 20522"), suffixed("gost_95", "I").by("GOST 20522")],
        tangent: bare(indexed("tan", "τ"), 4),
        tangent_mean: bare(named("tan_mean", format!("τ_{},m", of.symbol.replace('_', ","))), 4),
        tangent_deviation: bare(named("tan_deviation", format!("s_τ,{}", of.symbol.replace('_', ","))), 4),
    }
}

/// How a value was arrived at; the word `basis-ID` says it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Given,
    Cautious,
    Lowest,
    Mean,
    Derived,
    Fallback,
    Default,
}

impl Basis {
    pub const fn word(self) -> &'static str {
        match self {
            Self::Given => "basis-given",
            Self::Cautious => "basis-cautious",
            Self::Lowest => "basis-lowest",
            Self::Mean => "basis-mean",
            Self::Derived => "basis-derived",
            Self::Fallback => "basis-fallback",
            Self::Default => "basis-default",
        }
    }
}

/// Records the statistics of at least one value, and gives the formula of the value they lead to.
pub fn from_tests<'c>(calc: &'c Calc, property: &Property, values: &[Expr<'c>]) -> (Expr<'c>, Basis) {
    let q = statistics(property);
    let over = |fold: Fold, values: &[Expr<'c>]| calc.fold(fold, values.iter().copied());
    let n = calc.constant(&q.count, values.len() as f64);
    let lowest = calc.step(&q.min, over(Fold::Min, values));
    calc.step(&q.max, over(Fold::Max, values));
    let mean = calc.step(&q.mean, over(Fold::Mean, values));
    let deviation = (values.len() > 1).then(|| calc.step(&q.deviation, over(Fold::Deviation, values)));
    if let Some(deviation) = deviation.filter(|_| mean.peek() != 0.0) {
        calc.step(&q.variation, deviation / abs(mean));
    }
    let is_friction = property.nature == Nature::Friction;
    let (centre, spread) = match (property.nature, deviation) {
        (Nature::Measured | Nature::Derived, _) => return (mean, Basis::Mean),
        (Nature::Strength, Some(deviation)) if values.len() > 2 => (mean, deviation),
        (Nature::Friction, _) if values.len() > 2 => {
            let tangents: Vec<Expr<'c>> = values.iter().map(|&angle| calc.row(q.tangent.id).step(&q.tangent, tan(angle))).collect();
            (calc.step(&q.tangent_mean, over(Fold::Mean, &tangents)), calc.step(&q.tangent_deviation, over(Fold::Deviation, &tangents)))
        }
        _ => return (lowest, Basis::Lowest),
    };
    let cautious = |confidence: f64| {
        let value = max(centre - student_t(confidence, n - 1.0) * spread / sqrt(n), 0.0);
        if is_friction { atan(value) } else { value }
    };
    calc.step(&q.gost[0], cautious(0.85));
    calc.step(&q.gost[1], cautious(0.95));
    (cautious(0.95), Basis::Cautious)
}
