//! A figure as a report prints it: a value that is as precise as it is shown.

use crate::calc::{Unit, unit};
use crate::message::Arg;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Printed {
    /// In base units.
    pub value: f64,
    pub unit: Unit,
    /// Less the exponent, if it has one.
    pub decimals: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Agrees,
    Close,
    Differs,
}

/// Covers floating-point noise at exactly half a unit.
const SLACK: f64 = 1.0 + 1e-6;

impl Printed {
    /// Every way to read a text: none where it is no number, two for `1,250`.
    pub fn readings(text: &str, unit: Unit) -> Vec<Self> {
        let text: String = text.chars().filter(|c| !c.is_whitespace() && !"'’°".contains(*c)).map(ordinary).collect();
        let (text, unit) = match text.strip_suffix('%') {
            Some(text) if unit.dim == unit::ONE.dim => (text, unit::PERCENT),
            _ => (text.as_str(), unit),
        };
        let text = text.trim_start_matches(['±', '+']).replace("*10^", "e").replace("*10", "e");
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let Some(exponent) = exponent.parse::<i32>().ok().filter(|exponent| (-30..=30).contains(exponent)) else { return Vec::new() };
        let read = |(point, grouping): (char, char)| {
            let (whole, fraction) = mantissa.split_once(point).unwrap_or((mantissa, ""));
            let groups: Vec<&str> = whole.strip_prefix('-').unwrap_or(whole).split(grouping).collect();
            let leads = (1..=3).contains(&groups[0].len()) && !groups[0].starts_with('0');
            let is_grouped = groups.len() == 1 || (leads && groups[1..].iter().all(|group| group.len() == 3));
            let is_digits = groups.iter().chain([&fraction]).all(|part| part.len() < 30 && part.bytes().all(|byte| byte.is_ascii_digit()));
            let value: f64 = format!("{}.{fraction}e{exponent}", whole.replace(grouping, "")).parse().ok()?;
            (is_grouped && is_digits).then_some(Self { value: value * unit.scale, unit, decimals: fraction.len() as i32 - exponent })
        };
        // A lone point is always the decimal sign.
        let may_be_comma = mantissa.contains(',') || mantissa.matches('.').count() > 1;
        [Some((',', '.')).filter(|_| may_be_comma), Some(('.', ','))].into_iter().flatten().filter_map(read).collect()
    }

    /// The reading that is nearest in size to a value.
    pub fn nearest(readings: impl IntoIterator<Item = Self>, to: f64) -> Option<Self> {
        let distance = |reading: &Self| ((reading.value.abs() + 1e-30) / (to.abs() + 1e-30)).ln().abs();
        readings.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// Half a unit of its last digit, in base units.
    pub fn half(&self) -> f64 {
        0.5 * 10_f64.powi(-self.decimals) * self.unit.scale
    }

    /// The values that round to it.
    pub fn span(&self) -> Span {
        Span::around(self.value, self.half())
    }

    pub fn agrees(&self, value: f64) -> bool {
        self.span().fit(Span::around(value, 0.0), 0.0) == Fit::Agrees
    }

    pub fn fit(&self, value: f64, tolerance: f64) -> Fit {
        match self.agrees(value) {
            true => Fit::Agrees,
            false if (self.value - value).abs() <= tolerance * value.abs() => Fit::Close,
            false => Fit::Differs,
        }
    }

    /// A value as a whole number of its last digit.
    pub fn digits(&self, value: f64) -> i64 {
        (value / (2.0 * self.half())).round() as i64
    }

    /// The same figure with up to so many trailing zeros taken as padding.
    pub fn unpadded(&self, most: u32) -> Self {
        let digits = self.digits(self.value);
        let zeros = (1..=most).take_while(|&zeros| digits != 0 && digits % 10_i64.pow(zeros) == 0).count();
        Self { decimals: self.decimals - zeros as i32, ..*self }
    }

    pub fn arg(&self) -> Arg {
        Arg::Number(self.value, self.unit, self.decimals.clamp(0, 12) as u8)
    }

    /// The decimals that set another value beside it: its own, and enough for three digits.
    pub fn decimals_for(&self, value: f64) -> u8 {
        let size = (value / self.unit.scale).abs();
        let three = if size < 1e-12 || size.fract() == 0.0 { 0 } else { 2 - size.log10().floor() as i32 };
        self.decimals.max(three).clamp(0, 12) as u8
    }

    pub fn beside(&self, value: f64) -> Arg {
        Arg::Number(value, self.unit, self.decimals_for(value))
    }
}

fn ordinary(c: char) -> char {
    match c {
        '−' | '–' | '—' | '⁻' => '-',
        '·' | '×' | 'x' | 'х' => '*',
        'E' | 'Е' | 'е' => 'e',
        _ => "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|pair| pair.0 == c).map_or(c, |pair| pair.1),
    }
}

/// The two ends of a range such as `6,1 – 15,1`.
pub fn range(text: &str) -> Option<(&str, &str)> {
    let ends = |(at, sign): (usize, &str)| (text[..at].trim(), text[at + sign.len()..].trim());
    let is_number = |end: &str| !Printed::readings(end, unit::ONE).is_empty();
    let dashes = text.match_indices(['-', '–', '—', '÷', '…']).filter(|_| !is_number(text));
    dashes.map(ends).find(|(low, high)| is_number(low) && is_number(high))
}

/// All the values that something may have, given the rounding of its figures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

impl Span {
    pub fn around(value: f64, half: f64) -> Self {
        Self { low: value - half * SLACK, high: value + half * SLACK }
    }

    pub fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        values.into_iter().map(|value| Self::around(value, 0.0)).reduce(Self::hull)
    }

    pub fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn middle(self) -> f64 {
        (self.low + self.high) / 2.0
    }

    pub fn fit(self, other: Self, tolerance: f64) -> Fit {
        match (self.low - other.high).max(other.low - self.high) {
            gap if gap <= 0.0 => Fit::Agrees,
            gap if gap <= tolerance * other.middle().abs() => Fit::Close,
            _ => Fit::Differs,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Vec<(f64, i32)> {
        Printed::readings(text, unit::ONE).iter().map(|printed| (printed.value, printed.decimals)).collect()
    }

    #[test]
    fn reads_figures_as_reports_print_them() {
        let cases = [("19,40", 19.4, 2), ("1 038 737", 1_038_737.0, 0), ("−0.885", -0.885, 3), ("±0,000", 0.0, 3), ("21,5°", 21.5, 1)];
        let more = [("2.5e-7", 2.5e-7, 8), ("2,5·10⁻⁷", 2.5e-7, 8), ("1,038,737", 1_038_737.0, 0), ("1.038,5", 1038.5, 1), ("50%", 0.5, 0)];
        for (text, value, decimals) in cases.into_iter().chain(more).chain([("1.250", 1.25, 3), ("0,250", 0.25, 3)]) {
            assert_eq!(read(text), [(value, decimals)], "{text}");
        }
        assert_eq!(read("1,250"), [(1.25, 3), (1250.0, 0)]);
        for text in ["", "-", ".", "about 3", "1,2,3", "inf", "1e999", "6,1 – 15,1", "--1"] {
            assert_eq!(read(text), [], "{text}");
        }
    }

    #[test]
    fn a_range_is_told_from_a_sign_and_an_exponent() {
        assert_eq!(
            [range("6,1 – 15,1"), range("-0.2--0.1"), range("-3"), range("1e-7")],
            [Some(("6,1", "15,1")), Some(("-0.2", "-0.1")), None, None]
        );
    }

    #[test]
    fn trailing_zeros_make_a_figure_finer() {
        let fit = |text: &str| Printed::readings(text, unit::ONE)[0].fit(20.4, 0.01);
        assert_eq!([fit("20"), fit("20.0"), fit("20.30")], [Fit::Agrees, Fit::Differs, Fit::Close]);
    }

    #[test]
    fn no_text_panics() {
        let (mut random, signs) = (fastrand::Rng::with_seed(7), "0123456789.,-–e·%± 1⁻⁷".chars().collect::<Vec<_>>());
        for _ in 0..5000 {
            let text: String = (0..random.usize(..12)).map(|_| signs[random.usize(..signs.len())]).collect();
            assert!(
                Printed::readings(&text, unit::KPA).iter().all(|printed| printed.value.is_finite() && printed.unpadded(6).half() > 0.0)
            );
            assert!(range(&text).is_none_or(|(low, high)| !low.is_empty() && !high.is_empty()));
        }
    }
}
