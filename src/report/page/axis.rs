//! An axis: its range, its ticks, and where a value falls along it.

use crate::figure::Axis;

#[derive(Clone, Copy)]
pub struct Scale {
    /// In base units, or their logarithms.
    pub low: f64,
    pub high: f64,
    logarithmic: bool,
    reversed: bool,
    unit: f64,
}

/// 1, 2 or 5 times a power of ten, giving about `count` steps.
fn step(span: f64, count: f64) -> f64 {
    let power = 10_f64.powf((span / count).log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|step| step * power).find(|step| span / step <= count).unwrap_or(10.0 * power)
}

impl Scale {
    /// A range taken from the values ends on ticks if `round`, and is otherwise a little wider than they are.
    pub fn new(axis: &Axis, values: impl Iterator<Item = f64>, round: bool) -> Self {
        let along = |value: f64| if axis.logarithmic { value.log10() } else { value };
        let values: Vec<f64> = axis.range.map_or_else(|| values.collect(), |(low, high)| vec![low, high]);
        let finite = values.into_iter().map(along).filter(|value| value.is_finite());
        let (mut low, mut high) = finite.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 1.0));
        if high - low <= 1e-9 * high.abs() {
            let margin = if high == 0.0 { axis.unit.scale } else { 0.1 * high.abs() };
            (low, high) = (if low == 0.0 { 0.0 } else { low - margin }, high + margin);
        }
        if axis.range.is_none() {
            let step = if axis.logarithmic { 1.0 } else { step((high - low) / axis.unit.scale, 7.0) * axis.unit.scale };
            let margin = 0.04 * (high - low);
            (low, high) = if round {
                ((low / step + 1e-9).floor() * step, (high / step - 1e-9).ceil() * step)
            } else {
                (low - margin, high + margin)
            };
        }
        Self { low, high, logarithmic: axis.logarithmic, reversed: axis.reversed, unit: axis.unit.scale }
    }

    pub fn span(&self) -> f64 {
        self.high - self.low
    }

    /// From 0 at the axis's start to 1 at its end.
    pub fn share(&self, value: f64) -> f32 {
        let share = (if self.logarithmic { value.max(1e-300).log10() } else { value } - self.low) / self.span();
        (if self.reversed { 1.0 - share } else { share }).clamp(-50.0, 50.0) as f32
    }

    /// The ticks of an axis this long, in base units, each with the decimals it needs in the axis's unit.
    pub fn ticks(&self, length: f32) -> Vec<(f64, u8)> {
        let count = f64::from(length / 24.0).clamp(2.0, 10.0);
        let step = if self.logarithmic { (self.span() / count).ceil() } else { step(self.span() / self.unit, count) * self.unit };
        let decimals = |size: f64| (-(size / self.unit).log10() - 1e-9).ceil().max(0.0) as u8;
        let tick = |index: i64| match index as f64 * step {
            power if self.logarithmic => (10_f64.powf(power), if power < -4.0 { 0 } else { decimals(10_f64.powf(power)) }),
            value => (value, decimals(step)),
        };
        ((self.low / step - 1e-6).ceil() as i64..=(self.high / step + 1e-6).floor() as i64).take(20).map(tick).collect()
    }
}
