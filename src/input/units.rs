//! A typed unit, as the factor that takes a number in it to a column's base unit.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::names::{self, lookalike};
use super::number::levelled;
use crate::calc::{Unit, unit};

/// A size in m, kN, s, degrees of arc and degrees Celsius, and the powers of those.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Measure(f64, [i8; 5]);

const PURE: [i8; 5] = [0; 5];
const LENGTH: [i8; 5] = [1, 0, 0, 0, 0];
const FORCE: [i8; 5] = [0, 1, 0, 0, 0];
const MOMENT: [i8; 5] = [1, 1, 0, 0, 0];
const STRESS: [i8; 5] = [-2, 1, 0, 0, 0];
const WEIGHT: [i8; 5] = [-3, 1, 0, 0, 0];
const MASS: [i8; 5] = [-1, 1, 2, 0, 0];
const DENSITY: [i8; 5] = [-4, 1, 2, 0, 0];
const TIME: [i8; 5] = [0, 0, 1, 0, 0];
const ANGLE: [i8; 5] = [0, 0, 0, 1, 0];
const FALL: [i8; 5] = [1, 0, -2, 0, 0];

/// What a tonne-force is defined by.
const STANDARD_GRAVITY: f64 = 9.806_65;
/// What the calculations take between a density and a unit weight.
const GRAVITY: f64 = 9.81;
const FOOT: f64 = 0.3048;
const INCH: f64 = 0.0254;
const POUND: f64 = 0.453_592_37e-3 * STANDARD_GRAVITY;

/// A spelling may stand twice: the column's dimension chooses.
const ATOMS: &[(&str, Measure)] = &[
    (
        "- 1 де дед долиед долиединицы до дод частод часткиод частки доли fraction fractions ratio decimal unitless бр шт",
        Measure(1.0, PURE),
    ),
    ("% percent pct проц", Measure(0.01, PURE)),
    ("‰", Measure(0.001, PURE)),
    ("m metre metres meter meters метра метри метров mbgl maod mod masl", Measure(1.0, LENGTH)),
    ("cm", Measure(0.01, LENGTH)),
    ("mm", Measure(0.001, LENGTH)),
    ("dm дм", Measure(0.1, LENGTH)),
    ("km", Measure(1000.0, LENGTH)),
    ("ft feet foot фут ftbgl", Measure(FOOT, LENGTH)),
    ("in inch inches", Measure(INCH, LENGTH)),
    ("n н", Measure(0.001, FORCE)),
    ("dan дан", Measure(0.01, FORCE)),
    ("kn кн", Measure(1.0, FORCE)),
    ("mn мн", Measure(1000.0, FORCE)),
    ("kgf кгс kp", Measure(STANDARD_GRAVITY / 1000.0, FORCE)),
    ("gf гс", Measure(STANDARD_GRAVITY / 1e6, FORCE)),
    ("tf тс tonf", Measure(STANDARD_GRAVITY, FORCE)),
    ("lb lbs lbf", Measure(POUND, FORCE)),
    ("kip kips", Measure(1000.0 * POUND, FORCE)),
    ("nm нм", Measure(0.001, MOMENT)),
    ("nmm нмм", Measure(1e-6, MOMENT)),
    ("knm кнм", Measure(1.0, MOMENT)),
    ("mnm мнм", Measure(1000.0, MOMENT)),
    ("tm tfm тсм", Measure(STANDARD_GRAVITY, MOMENT)),
    ("pa па", Measure(0.001, STRESS)),
    ("kpa кпа", Measure(1.0, STRESS)),
    ("mpa мпа", Measure(1000.0, STRESS)),
    ("gpa гпа", Measure(1e6, STRESS)),
    ("bar бар", Measure(100.0, STRESS)),
    ("psf", Measure(POUND / (FOOT * FOOT), STRESS)),
    ("ksf", Measure(1000.0 * POUND / (FOOT * FOOT), STRESS)),
    ("tsf", Measure(2000.0 * POUND / (FOOT * FOOT), STRESS)),
    ("psi", Measure(POUND / (INCH * INCH), STRESS)),
    ("ksi", Measure(1000.0 * POUND / (INCH * INCH), STRESS)),
    ("pcf", Measure(POUND / (FOOT * FOOT * FOOT), WEIGHT)),
    ("g г гр", Measure(1e-6, MASS)),
    ("kg кг", Measure(0.001, MASS)),
    ("t mg мг tonne tonnes", Measure(1.0, MASS)),
    ("mg/l мг/л mg/dm3 мг/дм3", Measure(1e-6, DENSITY)),
    ("l л", Measure(0.001, [3, 0, 0, 0, 0])),
    ("cc ml мл", Measure(1e-6, [3, 0, 0, 0, 0])),
    ("s sec с сек", Measure(1.0, TIME)),
    ("min мин хв", Measure(60.0, TIME)),
    ("h hr hours ч час", Measure(3600.0, TIME)),
    ("d day days д дн дни дня дней ден дена сут сутки суток доба добу діб доб дні днів", Measure(86_400.0, TIME)),
    ("month months мес міс", Measure(365.25 * 86_400.0 / 12.0, TIME)),
    ("y yr yrs year years a г год года години лет р рік роки років", Measure(365.25 * 86_400.0, TIME)),
    ("° deg degree degrees град градус градуса градуси градусы градусов", Measure(1.0, ANGLE)),
    ("rad radians рад", Measure(180.0 / std::f64::consts::PI, ANGLE)),
    ("°c degc ℃", Measure(1.0, [0, 0, 0, 0, 1])),
    ("g", Measure(GRAVITY, FALL)),
];

static SPELLINGS: LazyLock<HashMap<String, Vec<Measure>>> = LazyLock::new(|| {
    let mut all: HashMap<String, Vec<Measure>> = HashMap::new();
    for (spellings, measure) in ATOMS {
        spellings.split(' ').for_each(|spelling| all.entry(lookalike(spelling)).or_default().push(*measure));
    }
    all
});

impl Measure {
    fn times(self, other: Self, power: i8) -> Self {
        Self(self.0 * other.0.powi(power.into()), std::array::from_fn(|index| self.1[index] + other.1[index] * power))
    }
}

/// `m3` or `кН`.
fn factor(text: &str) -> Vec<Measure> {
    let name = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let power = if name == text { Some(1) } else { text[name.len()..].parse().ok().filter(|power| (2..=4).contains(power)) };
    let raised = |power| SPELLINGS.get(name).into_iter().flatten().map(move |&measure| Measure(1.0, PURE).times(measure, power));
    power.into_iter().flat_map(raised).collect()
}

/// Splits off a leading `10^-7` or `1e-7`.
fn multiplier(text: &str) -> (f64, &str) {
    let split = || {
        let rest = text.trim_start_matches(['x', '×', '*', '·', ' ']);
        let rest = rest.strip_prefix("10").or_else(|| rest.strip_prefix("1e"))?;
        let end = rest.find(|c: char| !c.is_ascii_digit() && c != '-')?;
        let power = rest[..end].parse::<i32>().ok().filter(|power| (-15..=9).contains(power) && !rest.starts_with('0'))?;
        Some((10_f64.powi(power), &rest[end..]))
    };
    split().unwrap_or((1.0, text))
}

/// Every way to read a unit.
fn readings(text: &str) -> Vec<Measure> {
    let text = text.trim().trim_matches(['[', ']', '(', ')']);
    if text.len() > 60 {
        return Vec::new();
    }
    let ring = |c: char| if "º˚".contains(c) { '°' } else { levelled(c) };
    let text: String = text.to_lowercase().chars().filter(|&c| c != '^').map(ring).collect();
    if let Some(found) = SPELLINGS.get(&lookalike(&text.replace('.', ""))) {
        return found.clone();
    }
    let (size, text) = multiplier(&text);
    let (mut all, mut count) = (vec![Measure(size, PURE)], 0);
    for (index, side) in text.split('/').enumerate() {
        for part in side.split([' ', '\u{a0}', '·', '∙', '⋅', '*', '×', '.', '-', '_']).filter(|part| !part.is_empty()) {
            count += 1;
            let (options, power) = (if count > 4 { Vec::new() } else { factor(&lookalike(part)) }, if index == 0 { 1 } else { -1 });
            all = all.iter().flat_map(|so_far| options.iter().map(move |&next| so_far.times(next, power))).collect();
        }
    }
    if count == 0 { Vec::new() } else { all }
}

fn measures(text: &str) -> Vec<Measure> {
    let found = readings(text);
    if found.is_empty() { names::unit_label(text).map(readings).unwrap_or_default() } else { found }
}

pub fn is_unit(text: &str) -> bool {
    !measures(text).is_empty()
}

/// How a typed unit stands to a column's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Same,
    /// A mass for a weight, or a weight for a mass.
    ByGravity,
    /// A strip's load.
    PerMetre,
}

/// The factor from `text` to the base unit of `wanted`.
pub fn scale(text: &str, wanted: Unit) -> Option<(f64, Fit)> {
    if text == wanted.label {
        return Some((wanted.scale, Fit::Same));
    }
    let own = if wanted.label.is_empty() { Measure(1.0, PURE) } else { *readings(wanted.label).first()? };
    let gravity = Measure(if [WEIGHT, DENSITY].contains(&own.1) { GRAVITY } else { STANDARD_GRAVITY }, FALL);
    let (weighs, is_load) = (own.1[1] == 1, [unit::KN.dim, unit::KNM.dim].contains(&wanted.dim));
    let ways = |typed: Measure| {
        let weights = [1, -1].map(|power| weighs.then(|| (typed.times(gravity, power), Fit::ByGravity)));
        // A moment per metre has a force's dimension, but `kN` is no moment.
        let per_metre = (is_load && text.contains('/')).then(|| (typed.times(Measure(1.0, LENGTH), 1), Fit::PerMetre));
        [Some((typed, Fit::Same)), per_metre].into_iter().chain(weights).flatten()
    };
    let fitting = measures(text).into_iter().flat_map(ways).filter(|(measure, _)| measure.1 == own.1);
    fitting.min_by_key(|(_, fit)| *fit).map(|(measure, fit)| (measure.0 / own.0 * wanted.scale, fit))
}

/// The other units that a bare number might be in: those as usual as the column's own, and rarer ones.
pub fn rivals(own: Unit) -> (&'static [&'static str], &'static [&'static str]) {
    match own.label {
        "mm" => (&["m", "cm"], &[]),
        "kN" => (&["MN", "tf"], &[]),
        "kNm" => (&["MNm", "tf·m"], &[]),
        "kPa" => (&["MPa"], &["kgf/cm2"]),
        "MPa" => (&["kPa"], &[]),
        "Mg/m3" => (&["kg/m3", "kN/m3"], &[]),
        "kN/m3" => (&["t/m3", "kg/m3"], &[]),
        "kg/m3" => (&["mg/l"], &[]),
        "MN/m4" => (&["kN/m4"], &[]),
        "m/s" => (&["m/d", "cm/s"], &[]),
        "m/d" => (&["m/s"], &[]),
        "m2/s" => (&["m2/yr", "cm2/s"], &[]),
        "m/s2" => (&["g"], &[]),
        "%" => (&["-"], &[]),
        _ => (&[], &[]),
    }
}
