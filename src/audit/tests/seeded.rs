//! The audit measured both ways on generated tables: correctly rounded, and with one slip planted in each.

use std::collections::BTreeMap;
use std::fmt::Write;

use fastrand::Rng;
use rayon::prelude::*;

use crate::audit::{Audit, Mark, audited};
use crate::input::literal;
use crate::message::Severity;
use crate::outcome::Outcome;
use crate::study::Study;

/// Each workbook holds this many tables.
const TABLES: usize = 40;
const WORKBOOKS: u64 = 25;

#[derive(Clone)]
struct Figure {
    /// What stands before it on its row.
    lead: String,
    value: f64,
    decimals: usize,
    /// The factor that gives it in a wrong unit.
    unit: Option<f64>,
    /// The value in the next row of its column.
    next: Option<f64>,
}

/// A table's figures, and the other sets of values that a mistake of method would give them.
struct Table {
    figures: Vec<Figure>,
    mistakes: Vec<(&'static str, Vec<f64>)>,
}

impl Figure {
    fn print(&self, value: f64) -> String {
        format!("{value:.0$}", self.decimals)
    }

    fn is_beyond(&self, text: &str) -> bool {
        let decimals = text.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
        (text.parse::<f64>().unwrap() - self.value).abs() > 1.001 * (0.5 * 0.1_f64.powi(decimals)).max(0.01 * self.value.abs())
    }

    fn slip(&self, random: &mut Rng) -> Option<(&'static str, String)> {
        let mut digits = self.print(self.value).into_bytes();
        let places: Vec<usize> = (0..digits.len()).filter(|&at| digits[at].is_ascii_digit()).skip_while(|&at| digits[at] == b'0').collect();
        let at = random.usize(..places.len().max(1));
        let cause = match random.u8(..6) {
            0 => return Some(("times-larger", self.print(self.value * [10.0, 100.0, 1000.0][random.usize(..3)]))),
            1 => return Some(("times-smaller", format!("{:.1$}", self.value / 10.0, self.decimals + 1))),
            2 => return Some(("unit", format!("{:.1$}", self.value * self.unit?, self.decimals + 2))),
            3 => return Some(("row-below", self.print(self.next?))),
            4 => {
                digits.swap(*places.get(at)?, *places.get(at + 1)?);
                "swapped"
            }
            _ => {
                digits[*places.get(at).filter(|_| places.len() > 1)?] = random.u8(b'1'..=b'9');
                "digit"
            }
        };
        Some((cause, String::from_utf8(digits).unwrap()))
    }
}

impl Table {
    fn sound(&self) -> Vec<String> {
        self.figures.iter().map(|figure| figure.print(figure.value)).collect()
    }

    /// The table with a slip that puts at least one figure beyond both its rounding and the tolerance.
    fn planted(&self, random: &mut Rng) -> (&'static str, Vec<String>) {
        loop {
            let (mut texts, at) = (self.sound(), random.usize(..self.figures.len()));
            let cause = if random.u8(..5) == 0 {
                let (cause, values) = &self.mistakes[random.usize(..self.mistakes.len())];
                texts = self.figures.iter().zip(values).map(|(figure, value)| figure.print(*value)).collect();
                *cause
            } else {
                let Some((cause, text)) = self.figures[at].slip(random) else { continue };
                texts[at] = text;
                cause
            };
            if self.figures.iter().zip(&texts).any(|(figure, text)| figure.is_beyond(text)) {
                return (cause, texts);
            }
        }
    }
}

fn between(random: &mut Rng, low: f64, high: f64) -> f64 {
    ((low + (high - low) * random.f64()) * 10.0).round() / 10.0
}

/// Footings on one tested soil, with a table of settlement and one of bearing resistance for each.
fn footings(random: &mut Rng) -> (String, Vec<Table>) {
    let angles = [0; 6].map(|_| between(random, 26.0, 33.0));
    let mut site = format!("# Boreholes\nBorehole|Water depth [m]\nB|{}\n", between(random, 1.0, 3.0));
    site += "# Strata\nBorehole|Top [m]|Bottom [m]|Soil\nB|0|40|1\n# Lab\nSoil|Friction angle [deg]\n";
    site.extend(angles.map(|angle| format!("1|{angle}\n")));
    let mut loads = String::from("# Loads\nFoundation|Case|Situation|N [kN]\n");
    site += "# Foundations\nFoundation|Borehole|Size x [m]|Size y [m]|Depth [m]|Sublayer [m]\n";
    for name in 0..TABLES / 2 {
        let [x, y, depth, pressure] = [(1.5, 3.0), (1.5, 3.0), (0.8, 1.8), (180.0, 300.0)].map(|(low, high)| between(random, low, high));
        writeln!(site, "F{name}|B|{x}|{y}|{depth}|1").unwrap();
        writeln!(loads, "F{name}|SLS|characteristic|{0:.0}\nF{name}|ULS|design|{0:.0}", x * y * pressure).unwrap();
    }
    let modulus = between(random, 8.0, 30.0);
    let with = |setting: &str, angle: &str| {
        let soils = "# Soils\nSoil|Unit weight [kN/m3]|Cohesion [kPa]|Modulus [MPa]|Friction angle [deg]";
        format!("# Project\nSetting|Value\n{setting}\n{site}{loads}{soils}\n1|19|5|{modulus}|{angle}\n")
    };
    let study = |setting: &str, angle: &str| Study::new(literal::site(&with(setting, angle)));
    let own = study("", "");
    let of_bearing =
        [("approach", study("Design approach|DA1-2", "")), ("mean", study("", &(angles.iter().sum::<f64>() / 6.0).to_string()))];
    let of_settlement = [("setting", study("Buoyancy in settlement|no", "")), ("method", study("Compressible depth ratio|0.5", ""))];
    let mut tables = Vec::new();
    for name in (0..TABLES / 2).map(|name| format!("F{name}")) {
        for (check, mistakes) in [("bearing-drained", &of_bearing), ("settlement", &of_settlement)] {
            let values = |study: &Study| printed(study.outcome(check, &name)).iter().map(|figure| figure.value).collect();
            let mistakes = mistakes.iter().map(|(cause, study)| (*cause, values(study))).collect();
            tables.push(Table { figures: printed(own.outcome(check, &name)), mistakes });
        }
    }
    (with("", "") + "# Reported\nCheck|Subject|Quantity|Row|Unit|Value\n", tables)
}

fn printed(outcome: &Outcome) -> Vec<Figure> {
    let figure = |(id, unit, decimals): (&str, &str, usize), row: &str, value: f64, next: Option<f64>| {
        let lead = format!("\n{}|{}|{id}|{row}|{unit}|", outcome.check.id, outcome.subject);
        let wrong = [("kPa", 1.0 / 98.0665), ("kN", 1.0 / 9.80665)].into_iter().find(|it| it.0 == unit).map(|it| it.1);
        Figure { lead, value: if unit == "mm" { value * 1000.0 } else { value }, decimals, unit: wrong, next }
    };
    let scalar = |it: (&str, &str, usize)| figure(it, "", outcome.value(it.0), None);
    if outcome.check.id != "settlement" {
        return [("q", "kPa", 1), ("N_q", "", 2), ("N_c", "", 2), ("N_gamma", "", 2), ("s_q", "", 2), ("R_d", "kN", 0)]
            .map(scalar)
            .to_vec();
    }
    let mut figures = Vec::new();
    for id in ["sigma_z", "sigma_g"] {
        let column: Vec<f64> = outcome.record.points("sublayers", id, "z").iter().map(|point| point.0).collect();
        let cell =
            |row: usize| figure((&format!("sublayers/{id}"), "kPa", 1), &(row + 1).to_string(), column[row], column.get(row + 1).copied());
        figures.extend((0..2).map(cell));
    }
    [figures, vec![scalar(("s", "mm", 1))]].concat()
}

/// Least, greatest, mean and characteristic. Student's one-sided 95% t is 1.895 for eight tests and 1.943 for seven.
fn statistics(values: &[f64], is_strength: bool) -> [f64; 4] {
    let (n, all) = (values.len() as f64, || values.iter().copied());
    let mean = all().sum::<f64>() / n;
    let margin =
        if values.len() == 8 { 1.894_579 } else { 1.943_180 } * (all().map(|x| (x - mean).powi(2)).sum::<f64>() / (n - 1.0) / n).sqrt();
    [all().fold(f64::MAX, f64::min), all().fold(0.0, f64::max), mean, if is_strength { mean - margin } else { mean }]
}

/// Soils of eight samples, with a summary of each.
fn soils(random: &mut Rng) -> (String, Vec<Table>) {
    let (mut site, mut tables) = (String::from("# Lab\nSample|Soil|Cohesion [kPa]|Modulus [MPa]\n"), Vec::new());
    for soil in 0..TABLES {
        let tests = [(20.0, 60.0), (10.0, 40.0)]
            .map(|(low, high)| between(random, low, high))
            .map(|mean| [0; 8].map(|_| between(random, 0.7 * mean, 1.3 * mean)));
        site.extend((0..8).map(|sample| format!("{soil}-{sample}|{soil}|{}|{}\n", tests[0][sample], tests[1][sample])));
        let summary = |count: usize| [statistics(&tests[0][..count], true), statistics(&tests[1][..count], false)].concat();
        let values = summary(8);
        let figure = |(at, &value): (usize, &f64)| {
            let lead = if at % 4 == 0 { format!("\n{soil}|{}|", ["Cohesion|kPa", "Modulus|MPa"][at / 4]) } else { "|".into() };
            Figure { lead, value, decimals: 1, unit: (at < 4).then_some(1.0 / 98.0665), next: values.get(at + 4).copied() }
        };
        let mut with_mean = values.clone();
        with_mean[3] = values[2];
        tables.push(Table {
            figures: values.iter().enumerate().map(figure).collect(),
            mistakes: vec![("left-out", summary(7)), ("mean", with_mean)],
        });
    }
    (site + "# Reported soils\nSoil|Property|Unit|Min|Max|Mean|Characteristic", tables)
}

fn audit(site: &str, tables: &[Table], texts: &[Vec<String>]) -> Audit {
    let cells = tables.iter().zip(texts).flat_map(|(table, texts)| table.figures.iter().zip(texts));
    audited(literal::site(&cells.fold(site.to_owned(), |site, (figure, text)| site + &figure.lead + text))).1
}

/// The planted cause of each table with a slip, and whether the audit named it.
fn measure(seed: u64) -> Vec<(&'static str, bool)> {
    let mut random = Rng::with_seed(seed);
    let (site, tables) = if seed % 5 < 3 { footings(&mut random) } else { soils(&mut random) };
    let sound = audit(&site, &tables, &tables.iter().map(Table::sound).collect::<Vec<_>>());
    assert!(sound.figures.iter().all(|figure| figure.mark == Mark::Agrees), "seed {seed}: {:?}", sound.open());
    assert!(sound.findings.iter().all(|finding| finding.severity != Severity::Error), "seed {seed}: {:?}", sound.open());

    // A characteristic value on the safe side is no fault, so it is no slip to plant.
    let is_safe = |table: &Table, texts: &[String]| {
        let is_low = |at: usize| texts[at].parse::<f64>().unwrap() < table.figures[at].value;
        let mut beyond = (0..texts.len()).filter(|&at| table.figures[at].is_beyond(&texts[at]));
        seed % 5 >= 3 && beyond.all(|at| at % 4 == 3 && is_low(at))
    };
    let plant = |table: &Table| std::iter::repeat_with(|| table.planted(&mut random)).find(|it| !is_safe(table, &it.1)).unwrap();
    let (causes, texts): (Vec<_>, Vec<_>) = tables.iter().map(plant).unzip();
    let found = audit(&site, &tables, &texts);
    let mut figures = found.figures.iter();
    let judge = |((table, texts), cause): ((&Table, &Vec<String>), &'static str)| {
        let mut named = Vec::new();
        for ((own, text), figure) in table.figures.iter().zip(texts).zip(figures.by_ref()) {
            let is_cited = found.findings.iter().any(|finding| finding.severity != Severity::Info && finding.cells.contains(&figure.cell));
            assert!(is_cited || !own.is_beyond(text) || figure.mark == Mark::Safe, "seed {seed}: {text} for {} is missed", own.value);
            assert!(!is_cited || *text != own.print(own.value), "seed {seed}: the sound {text} is faulted");
            named.extend(is_cited.then(|| figure.why() == cause));
        }
        assert!(!named.is_empty(), "seed {seed}: a planted {cause} is missed");
        (cause, named.iter().all(|is_named| *is_named))
    };
    tables.iter().zip(&texts).zip(causes).map(judge).collect()
}

#[test]
fn finds_every_planted_slip_names_nine_in_ten_and_faults_no_sound_table() {
    let planted: Vec<_> = (0..WORKBOOKS).into_par_iter().flat_map_iter(measure).collect();
    let mut tally: BTreeMap<&str, (usize, usize)> = BTreeMap::new();
    for &(cause, is_named) in &planted {
        let counts = tally.entry(cause).or_default();
        *counts = (counts.0 + usize::from(is_named), counts.1 + 1);
    }
    let named = planted.iter().filter(|it| it.1).count();
    println!("named {named} of {}; by cause: {tally:?}", planted.len());
    assert!(planted.len() >= 1000 && named * 10 >= planted.len() * 9);
}
