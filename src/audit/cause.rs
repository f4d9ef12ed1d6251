//! Why a figure may be wrong. A cause is given only where it reproduces the figure.

use super::printed::Printed;
use crate::calc::unit::{DEG, KN, KN_M3, KNM, KPA, MG_M3, ONE};
use crate::message::{Arg, Message};

/// A sentence whose key is `cause-ID`.
#[derive(Clone, Debug, PartialEq)]
pub struct Cause(pub Message);

impl Cause {
    pub fn new(key: &'static str) -> Self {
        Self(Message::new(key))
    }

    pub fn with(self, name: &'static str, arg: impl Into<Arg>) -> Self {
        Self(self.0.with(name, arg))
    }

    pub fn id(&self) -> &'static str {
        self.0.key.trim_start_matches("cause-")
    }
}

/// The figure is the right one with its sign, decimal point or unit changed.
pub fn rescaled(printed: &Printed, computed: f64) -> Option<Cause> {
    if printed.value == 0.0 {
        return None;
    }
    if printed.agrees(-computed) {
        return Some(Cause::new("cause-sign"));
    }
    let times = |factor: f64| {
        let key = if factor > 1.0 { "cause-times-larger" } else { "cause-times-smaller" };
        Cause::new(key).with("factor", Arg::Number(factor.max(1.0 / factor), ONE, 0))
    };
    let shifted = |power: &i32| printed.unpadded(power.max(&0).unsigned_abs()).agrees(computed * 10_f64.powi(*power));
    let is_fine = printed.digits(printed.value).abs() >= 10;
    let power = [1, -1, 2, -2, 3, -3, 6, -6].into_iter().find(shifted).map(|power| times(10_f64.powi(power)));
    let units: &[(f64, &str)] = match printed.unit.dim {
        _ if !is_fine => &[],
        dim if dim == KPA.dim => &[(1.0 / 98.0665, "kgf/cm²"), (1.0 / 9.806_65, "tf/m²")],
        dim if dim == KN.dim => &[(1.0 / 9.806_65, "tf")],
        dim if dim == KNM.dim => &[(1.0 / 9.806_65, "tf·m")],
        dim if dim == KN_M3.dim => &[(1.0 / 9.81, "t/m³")],
        dim if dim == MG_M3.dim => &[(9.81, "kN/m³")],
        dim if dim == DEG.dim => &[(std::f64::consts::PI / 180.0, "rad")],
        _ => &[],
    };
    let other = units.iter().find(|(factor, _)| printed.agrees(computed * factor * printed.unit.scale));
    power.or(other.map(|(_, unit)| Cause::new("cause-unit").with("unit", *unit)))
}

/// The figure is the right one, badly copied. This fits by chance most easily, so it is tried last.
pub fn miscopied(printed: &Printed, computed: f64) -> Option<Cause> {
    let (typed, right) = (printed.digits(printed.value), printed.digits(computed));
    let width = typed.unsigned_abs().max(right.unsigned_abs()).to_string().len();
    let [a, b] = [typed, right].map(|digits| format!("{:0width$}", digits.unsigned_abs()).into_bytes());
    let wrong: Vec<usize> = (0..width).filter(|&place| a[place] != b[place]).collect();
    let digit = |digits: &[u8], place: usize| char::from(digits[place]).to_string();
    match wrong[..] {
        _ if typed.signum() * right.signum() <= 0 || width < 2 => None,
        [i, j] if j == i + 1 && a[i] == b[j] && a[j] == b[i] => {
            Some(Cause::new("cause-swapped").with("first", digit(&b, i)).with("second", digit(&b, j)))
        }
        _ if printed.unpadded(2).agrees(computed) => Some(Cause::new("cause-rounded")),
        [i] => Some(Cause::new("cause-digit").with("typed", digit(&a, i)).with("right", digit(&b, i))),
        _ => None,
    }
}

/// The figure belongs in the row above or below.
pub fn shifted(printed: &Printed, above: impl IntoIterator<Item = f64>, below: impl IntoIterator<Item = f64>) -> Option<Cause> {
    let above = above.into_iter().any(|value| printed.agrees(value)).then_some("cause-row-above");
    above.or(below.into_iter().any(|value| printed.agrees(value)).then_some("cause-row-below")).map(Cause::new)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_only_a_cause_that_gives_the_figure() {
        let cause = |text: &str, computed: f64| {
            let printed = Printed::readings(text, KPA)[0];
            rescaled(&printed, computed).or(miscopied(&printed, computed)).map(|cause| cause.id())
        };
        let cases = [("33,33", 34.333, "digit"), ("29.8", 92.77, "swapped"), ("928.0", 92.77, "times-larger"), ("0.946", 92.77, "unit")];
        for (text, computed, id) in cases.into_iter().chain([("0.885", -0.885, "sign"), ("21,0", 20.585, "rounded")]) {
            assert_eq!(cause(text, computed), Some(id), "{text}");
        }
        assert_eq!([cause("17,73", 15.773), cause("0", 92.0), cause("3", 7.0)], [None; 3]);
    }
}
