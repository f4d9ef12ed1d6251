//! The header of a pasted table, and the quantities that it may stand for.

use crate::calc::Quantity;

const GREEK: [(char, &str); 13] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('ε', "eps"),
    ('η', "eta"),
    ('θ', "theta"),
    ('λ', "lambda"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('φ', "phi"),
    ('ϕ', "phi"),
    ('\u{304}', "bar"),
];
const LOOK_ALIKES: (&str, &str) = ("АВСЕНКМОРТХІасеорхі", "ABCEHKMOPTXIaceopxi");

/// Words and symbols that reports use in place of the program's, and the ids that they stand for.
const ALIASES: [(&str, &[&str]); 8] = [
    ("depth", &["дълбочина", "глибина", "глубина"]),
    ("utilisation", &["utilization"]),
    ("sigma_g", &["σ_γ", "σ_zg"]),
    ("sigma_z", &["σ_zp"]),
    ("R_d", &["R_v,d"]),
    ("c_curve", &["c_w"]),
    ("phi_curve", &["φ_w"]),
    ("E_curve", &["E_w"]),
];

/// Over a column that numbers the rows.
const COUNTERS: [&str; 9] = ["i", "№", "no", "row", "point", "ред", "рядок", "строка", "точка"];

/// A symbol with nothing left of how it was typeset: `\sigma_{z,i}` and `σz,i` are both `sigmazi`.
fn bare(text: &str) -> String {
    let mut out = String::new();
    for c in text.replace("varphi", "phi").chars() {
        let latin = LOOK_ALIKES.0.chars().zip(LOOK_ALIKES.1.chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
        match GREEK.iter().find(|letter| letter.0 == c) {
            Some((_, name)) => out.push_str(name),
            None => out.extend((latin.is_alphanumeric() || latin == '№').then_some(latin)),
        }
    }
    out
}

#[derive(Clone)]
pub struct Heading {
    /// With and without the index of a row.
    symbols: [String; 2],
    pub unit: Option<String>,
}

impl Heading {
    /// `σ_z,i [kPa]`, `E (MPa)`, `s, mm` or `I_L = …`.
    pub fn new(text: &str) -> Self {
        let bracketed = text.trim_end().strip_suffix([']', ')']).and_then(|text| text.rsplit_once(['[', '(']));
        let split = bracketed.or_else(|| text.rsplit_once(", ")).filter(|(_, unit)| !["z", "i"].contains(&unit.trim()));
        let (name, unit) = split.map_or((bracketed.map_or(text, |it| it.0), None), |(name, unit)| (name, Some(unit.trim().to_owned())));
        let name = name.split('=').next().unwrap_or(name);
        let symbol = bare(name);
        let short = symbol.strip_suffix('i').filter(|short| !short.is_empty()).unwrap_or(&symbol).to_owned();
        Self { symbols: [symbol, short], unit }
    }

    pub fn counts_rows(&self) -> bool {
        self.symbols.iter().any(|symbol| COUNTERS.iter().any(|counter| bare(counter).to_lowercase() == symbol.to_lowercase()))
    }

    /// How well it names a quantity: 0 for not at all. Case tells `E` from `e`, but is not held against `W` for `w`.
    pub fn affinity(&self, quantity: &Quantity) -> u8 {
        let aliases = ALIASES.iter().filter(|alias| alias.0 == quantity.id).flat_map(|alias| alias.1.iter().copied());
        let unindexed = quantity.symbol.strip_suffix("_i").or(quantity.symbol.strip_suffix(",i"));
        let score = |name: &str| {
            let is_same = |same: fn(&str, &str) -> bool| self.symbols.iter().any(|symbol| !symbol.is_empty() && same(symbol, &bare(name)));
            u8::from(is_same(|a, b| a == b)) + u8::from(is_same(|a, b| bare(&a.to_lowercase()) == b.to_lowercase()))
        };
        [quantity.id, quantity.symbol].into_iter().chain(unindexed).chain(aliases).map(score).max().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::calc::unit::KPA;

    #[test]
    fn a_symbol_is_known_however_it_is_typeset() {
        let stress = Quantity::new("sigma_z", "σ_z,i", KPA, 1);
        for text in ["σz", "σ_z,i [kPa]", "$\\sigma_{z,i}$", "sigma_z (kPa)", "σzp, кПа"] {
            assert_eq!(Heading::new(text).affinity(&stress), 2, "{text}");
        }
        assert_eq!(Heading::new("0.2σz").affinity(&stress), 0);
        assert_eq!(Heading::new("s, mm").unit.as_deref(), Some("mm"));
    }
}
