//! Numbers as they are printed, with a decimal point. `Words` changes that to the language's sign.

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

pub fn superscript(text: &str) -> String {
    text.chars().map(|c| "0123456789-".find(c).and_then(|index| SUPERSCRIPTS.chars().nth(index)).unwrap_or(c)).collect()
}

/// The ordinary character that a superscript raises.
pub fn lowered(c: char) -> Option<char> {
    SUPERSCRIPTS.chars().zip("0123456789−".chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
}

fn grouped(digits: &str, space: &str) -> String {
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let mut out = String::new();
    for (index, digit) in whole.char_indices() {
        if index > 0 && (whole.len() - index) % 3 == 0 {
            out.push_str(space);
        }
        out.push(digit);
    }
    out + fraction
}

/// Halves round away from zero, as a spreadsheet shows them.
fn rounded(size: f64, decimals: usize) -> String {
    format!("{:.decimals$}", size * (1.0 + 1e-13))
}

/// With so many decimals. A value that would vanish, or is below `smallest`, gets an exponent.
pub fn fixed(value: f64, decimals: u8, smallest: f64) -> String {
    let size = if value.abs() < 1e-15 { 0.0 } else { value.abs() };
    let sign = if value < 0.0 && size > 0.0 { "−" } else { "" };
    if size > 0.0 && !(smallest.max(0.5 * 0.1_f64.powi(decimals.into()))..1e12).contains(&size) {
        let text = if (1e-5..1.0).contains(&size) && smallest == 0.0 { format!("{size:.0e}") } else { format!("{size:.2e}") };
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        return match exponent.parse::<i32>() {
            Ok(exponent) if mantissa.len() == 1 => format!("{sign}{}", rounded(size, exponent.unsigned_abs() as usize)),
            _ => format!("{sign}{mantissa}·10{}", superscript(exponent)),
        };
    }
    format!("{sign}{}", grouped(&rounded(size, decimals.into()), "\u{a0}"))
}

fn trimmed(text: &str) -> &str {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
}

/// In TeX, to five significant digits or the nearest unit.
pub fn tex(value: f64) -> String {
    let (sign, size) = (if value < 0.0 { "-" } else { "" }, value.abs());
    if size < 1e-15 {
        return "0".into();
    }
    if !(1e-4..1e10).contains(&size) {
        let text = format!("{size:.4e}");
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        return format!("{sign}{}\\cdot 10^{{{exponent}}}", trimmed(mantissa));
    }
    format!("{sign}{}", grouped(trimmed(&rounded(size, (4.0 - size.log10().floor()).max(0.0) as usize)), "\\,"))
}

/// An input as it was typed, free of the noise that a change of unit leaves.
pub fn typed(value: f64) -> f64 {
    format!("{value:.14e}").parse().unwrap_or(value)
}

/// The fewest decimals, from `least` up, at which two different values print differently.
pub fn decimals_apart(a: f64, b: f64, least: u8) -> u8 {
    (least..10).find(|&decimals| fixed(a, decimals, 0.0) != fixed(b, decimals, 0.0)).unwrap_or(least)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_as_an_engineer_writes() {
        let cases = [(1_038_737.4, 0, "1\u{a0}038\u{a0}737"), (-0.885, 3, "−0.885"), (1.075, 2, "1.08"), (-1e-17, 2, "0.00")];
        for (value, decimals, expected) in cases.into_iter().chain([(2.5e-7, 2, "2.50·10⁻⁷"), (0.003, 2, "0.003")]) {
            assert_eq!(fixed(value, decimals, 0.0), expected);
        }
        assert_eq!([tex(113_875.2), tex(0.181_234_9), tex(-2e-5), tex(16.0)], ["113\\,875", "0.18123", "-2\\cdot 10^{-5}", "16"]);
    }

    #[test]
    fn a_narrow_failure_never_prints_as_one() {
        assert_eq!(fixed(1.004, decimals_apart(1.004, 1.0, 2), 0.0), "1.004");
    }
}
