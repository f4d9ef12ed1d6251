//! The columns of a summary table, and what each should hold.

use crate::calc::{Calc, Datum, Fold, Op};
use crate::ground::adopt::{from_tests, statistics};
use crate::site::properties::{Nature, Property};
use crate::site::schema::Column;
use crate::site::sheets::reported_soils as sheet;

/// Those from `Characteristic` on are for design.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Statistic {
    Count,
    Min,
    Max,
    Mean,
    Characteristic,
    DesignI,
    DesignII,
}

impl Statistic {
    pub const ALL: [Self; 7] = [Self::Count, Self::Min, Self::Max, Self::Mean, Self::Characteristic, Self::DesignI, Self::DesignII];

    pub fn column(self) -> &'static Column {
        [&sheet::COUNT, &sheet::MIN, &sheet::MAX, &sheet::MEAN, &sheet::CHARACTERISTIC, &sheet::DESIGN_I, &sheet::DESIGN_II][self as usize]
    }

    /// Every value that it may rightly have for these tests, the program's own first; none if they are too few.
    pub fn of(self, property: &'static Property, values: &[f64]) -> Vec<f64> {
        let over = |fold: Fold| fold.apply(values);
        let n = values.len() as f64;
        match self {
            _ if values.is_empty() => Vec::new(),
            Self::Count => vec![n],
            Self::Min => vec![over(Fold::Min)],
            Self::Max => vec![over(Fold::Max)],
            // GOST 20522 averages the tangent.
            Self::Mean if property.nature == Nature::Friction => {
                vec![over(Fold::Mean), (values.iter().map(|angle| angle.to_radians().tan()).sum::<f64>() / n).atan().to_degrees()]
            }
            Self::Mean => vec![over(Fold::Mean)],
            _ if matches!(property.nature, Nature::Strength | Nature::Friction) => self.of_strength(property, values).into_iter().collect(),
            Self::Characteristic => vec![over(Fold::Mean)],
            _ if values.len() < 3 => Vec::new(),
            // The safe side of a density depends on its use, and other properties may be left at their means.
            _ => {
                let confidence = if self == Self::DesignI { 0.95 } else { 0.85 };
                let margin = Op::StudentT.apply(confidence, n - 1.0) * over(Fold::Deviation) / n.sqrt();
                let is_density = [crate::calc::unit::MG_M3, crate::calc::unit::KN_M3].contains(&property.quantity.unit);
                let margins = [Some(-margin), Some(margin).filter(|_| is_density), Some(0.0).filter(|_| !is_density)];
                margins.into_iter().flatten().map(|margin| over(Fold::Mean) + margin).collect()
            }
        }
    }

    fn of_strength(self, property: &'static Property, values: &[f64]) -> Option<f64> {
        let mut adopted = None;
        let record = Calc::trial(|calc| {
            let test = |&value: &f64| calc.row("tests").input(&property.quantity, &Datum::method(value, property.quantity.unit.unscaled()));
            adopted = Some(from_tests(calc, property, &values.iter().map(test).collect::<Vec<_>>()).0.peek());
            Ok(())
        });
        if self == Self::Characteristic { adopted } else { record.value(statistics(property).gost[usize::from(self == Self::DesignI)].id) }
    }
}
