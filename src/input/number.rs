//! Numbers as people type them.

pub const DASHES: [char; 7] = ['-', '−', '–', '—', '‒', '‑', '‐'];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    /// With a lone point or comma taken as the decimal sign.
    pub value: f64,
    /// The digits after that sign, less the exponent.
    pub decimals: i16,
    pub sign: Sign,
}

/// What a number shows of its writer's decimal sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sign {
    None,
    Is(char),
    /// As in `1,250`, this could as well set off thousands.
    Doubtful(char),
}

/// Raised and lowered digits as ordinary ones, and any dash as a hyphen.
pub fn levelled(c: char) -> char {
    if c.is_ascii() {
        return c;
    }
    let digit = |digits: &str| digits.chars().position(|digit| digit == c).map(|index| char::from(b'0' + index as u8));
    let dash = (c == '⁻' || DASHES.contains(&c)).then_some('-');
    digit("⁰¹²³⁴⁵⁶⁷⁸⁹").or_else(|| digit("₀₁₂₃₄₅₆₇₈₉")).or(dash).unwrap_or(c)
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Splits off `e-7`, `·10^-7` or `×10⁻⁷`.
fn exponent(text: &str) -> Option<(&str, i16)> {
    let power =
        |text: &str| text.trim().chars().map(levelled).collect::<String>().parse::<i16>().ok().filter(|power| (-300..300).contains(power));
    if let Some((mantissa, rest)) = text.split_once(['×', '·', '*', 'x', 'х', '∙', '⋅']) {
        // `2×100` is no power of ten.
        let rest = rest.trim().strip_prefix("10").filter(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))?;
        return Some((mantissa.trim_end(), power(rest.trim_start_matches('^'))?));
    }
    text.split_once(['e', 'E', 'е', 'Е']).map_or(Some((text, 0)), |(mantissa, rest)| Some((mantissa, power(rest)?)))
}

pub fn parse(text: &str) -> Option<Figure> {
    let text = text.trim();
    let (minus, text) = text.strip_prefix(DASHES).map_or(("", text.strip_prefix('+').unwrap_or(text)), |rest| ("-", rest.trim_start()));
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',') {
        return None;
    }
    let (mantissa, power) = exponent(text)?;
    let last = mantissa.chars().rfind(|c| ['.', ','].contains(c));
    let decimal = last.filter(|&last| mantissa.matches(last).count() == 1);
    let (whole, fraction) = decimal.and_then(|sign| mantissa.split_once(sign)).unwrap_or((mantissa, ""));
    let gap = whole.chars().find(|c| !c.is_ascii_digit());
    let leads = |group: &str| (1..=3).contains(&group.len()) && is_digits(group) && !group.starts_with('0');
    if let Some(gap) = gap {
        let mut groups = whole.split(gap);
        let is_grouped = groups.next().is_some_and(leads) && groups.all(|group| group.len() == 3 && is_digits(group));
        (is_grouped && (gap.is_whitespace() || ".,'’".contains(gap))).then_some(())?;
    }
    if !is_digits(fraction) || whole.len() + fraction.len() == 0 || fraction.len() > 400 {
        return None;
    }
    let sign = match (decimal, last) {
        (Some(sign), _) if fraction.len() == 3 && leads(whole) && mantissa.len() == text.len() => Sign::Doubtful(sign),
        (Some(sign), _) => Sign::Is(sign),
        (None, Some(thousands)) => Sign::Is(if thousands == ',' { '.' } else { ',' }),
        (None, None) => Sign::None,
    };
    let digits: String = whole.chars().filter(char::is_ascii_digit).collect();
    let value = format!("{minus}0{digits}.{fraction}0e{power}").parse::<f64>().ok().filter(|value| value.is_finite())?;
    Some(Figure { value, decimals: fraction.len() as i16 - power, sign })
}

/// A number and whatever follows it, which may be its unit.
pub fn leading(text: &str) -> Option<(Figure, &str)> {
    let starts = text.char_indices().take(40).filter(|(_, c)| c.is_alphabetic() || "%‰°º".contains(*c)).map(|(index, _)| index);
    parse(text).map(|figure| (figure, "")).or_else(|| starts.filter_map(|index| Some((parse(&text[..index])?, &text[index..]))).last())
}

/// `1,5-2,0`.
pub fn range(text: &str) -> Option<[Figure; 2]> {
    let is_between = |c: char| DASHES.contains(&c) || "÷…".contains(c);
    let (from, to) = text.split_once("...").or_else(|| text.split_once("..")).or_else(|| text.split_once(is_between))?;
    Some([parse(from)?, parse(to)?])
}

/// The decimal signs that some numbers show beyond doubt.
#[derive(Clone, Copy, Debug, Default)]
pub struct Signs {
    pub point: bool,
    pub comma: bool,
}

impl Signs {
    pub fn of<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let mut signs = Self::default();
        for text in texts.filter(|text| text.contains(['.', ','])) {
            for figure in parse(text).into_iter().chain(range(text).into_iter().flatten()) {
                signs.point |= figure.sign == Sign::Is('.');
                signs.comma |= figure.sign == Sign::Is(',');
            }
        }
        signs
    }
}
