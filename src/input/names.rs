//! The names that sheets, columns and choices go by: their own, the word files' and the glossary's.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::number::levelled;
use crate::site::schema::{Kind, Sheet};
use crate::site::sheets;

const TEMPLATES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/templates.rs"));
const GLOSSARY: &str = include_str!("glossary.txt");
/// The most characters in a sheet's name.
const TAB: usize = 31;

/// A column that a name may mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Meaning {
    /// The one sheet on which it does, or empty for any.
    sheet: &'static str,
    pub column: &'static str,
    /// 0 for a column's own name, 1 for its translation, 2 for the glossary's.
    pub rank: u8,
    /// It tells `E` from `e`.
    pub capital: bool,
}

impl Meaning {
    pub fn holds_on(&self, sheet: &Sheet) -> bool {
        self.sheet.is_empty() || self.sheet == sheet.name
    }
}

#[derive(Default)]
struct Names {
    sheets: HashMap<String, &'static str>,
    columns: HashMap<String, Vec<Meaning>>,
    /// The same, by [`loose_key`].
    loose: HashMap<String, Vec<Meaning>>,
    words: HashMap<String, Vec<&'static str>>,
    units: HashMap<String, &'static str>,
}

/// Lower case with no spaces, and one letter for those that look alike in Latin, Cyrillic and Greek.
pub fn lookalike(text: &str) -> String {
    let one = |c: char| match c {
        _ if c.is_ascii() => c,
        'а' => 'a',
        'в' => 'b',
        'с' => 'c',
        'е' | 'ё' => 'e',
        'н' => 'h',
        'і' | 'ї' => 'i',
        'к' => 'k',
        'м' => 'm',
        'о' => 'o',
        'р' | 'ρ' => 'p',
        'т' => 't',
        'х' => 'x',
        'у' => 'y',
        'й' => 'и',
        'ґ' => 'г',
        'ϕ' | 'ф' => 'φ',
        _ => levelled(c),
    };
    text.chars().filter(|c| !c.is_whitespace() && !is_accent(*c)).flat_map(char::to_lowercase).map(one).collect()
}

fn is_accent(c: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&c)
}

/// The same with letters and digits alone.
pub fn key(text: &str) -> String {
    let mut key = lookalike(text);
    key.retain(char::is_alphanumeric);
    key
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !is_accent(c) && !"'’".contains(c)).filter(|word| word.contains(char::is_alphanumeric))
}

/// Whatever the order of the words, their endings and the small words between them.
fn loose_key(words: &[&str]) -> String {
    let stem = |word: &&str| {
        let (key, is_long) = (key(word), word.chars().count() > 4);
        let endings: &[char] = if word.is_ascii() { &['s'] } else { &['a', 'e', 'i', 'o', 'y', 'и', 'ы', 'ь', 'ю', 'я'] };
        if is_long { key.trim_end_matches(endings).to_owned() } else { key }
    };
    let mut stems: Vec<String> = words.iter().filter(|word| !is_of("filler", word)).map(stem).collect();
    stems.sort();
    stems.join(" ")
}

/// The lines of one part of the glossary, as each name and its spellings.
fn glossary(part: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = GLOSSARY.lines().skip_while(move |line| *line != part).skip(1).take_while(|line| !line.starts_with('['));
    lines
        .filter_map(|line| line.split_once(" = "))
        .flat_map(|(name, spellings)| spellings.split(" | ").map(move |spelling| (name, spelling)))
}

/// The words of every language whose keys start with `prefix`, by the [`key`] of the rest.
fn translations(prefix: &str) -> HashMap<String, Vec<&'static str>> {
    let mut all: HashMap<String, Vec<&str>> = HashMap::new();
    let lines = TEMPLATES.iter().filter(|(name, _)| name.ends_with(".ftl")).flat_map(|(_, source)| source.lines());
    for (slug, word) in lines.filter_map(|line| line.strip_prefix(prefix)?.split_once('=')) {
        all.entry(key(slug)).or_default().push(word.trim());
    }
    all
}

impl Names {
    fn column(&mut self, spelling: &str, sheet: &'static str, column: &'static str, rank: u8) {
        let meaning = Meaning { sheet, column, rank, capital: spelling.starts_with(char::is_uppercase) };
        let loose = loose_key(&words(spelling).collect::<Vec<_>>());
        for (map, key) in [(&mut self.columns, key(spelling)), (&mut self.loose, loose)].into_iter().filter(|(_, key)| !key.is_empty()) {
            let meanings = map.entry(key).or_default();
            meanings.extend((!meanings.contains(&meaning)).then_some(meaning));
        }
    }
}

static NAMES: LazyLock<Names> = LazyLock::new(|| {
    let mut names = Names::default();
    let (terms, units, heads) = (translations("term-"), translations("unit-"), translations("head-"));
    let spellings = |name: &'static str| std::iter::once(name).chain(terms.get(&key(name)).into_iter().flatten().copied());
    names.sheets.extend(glossary("[sheets]").map(|(name, spelling)| (key(spelling), name)));
    let mut seen = std::collections::HashSet::new();
    for sheet in sheets::ALL {
        for spelling in spellings(sheet.name) {
            names.sheets.extend([spelling.to_owned(), spelling.chars().take(TAB).collect()].map(|tab| (key(&tab), sheet.name)));
        }
        for column in sheet.columns() {
            if seen.insert(column.name) {
                spellings(column.name).for_each(|spelling| names.column(spelling, "", column.name, u8::from(spelling != column.name)));
            }
            let choices = if let Kind::Choice(choices) = column.kind { choices } else { &[] };
            for &word in choices.iter().chain(column.words) {
                spellings(word).for_each(|spelling| names.words.entry(key(spelling)).or_default().push(word));
            }
            let label = column.unit.label;
            names.units.extend(units.get(&key(label)).into_iter().flatten().map(|spelling| (lookalike(spelling), label)));
        }
    }
    for (name, spelling) in glossary("[columns]") {
        let (sheet, column) = name.split_once('/').unwrap_or(("", name));
        names.column(spelling, sheet, column, 2);
    }
    let heads = ["setting", "value"].into_iter().flat_map(|word| heads.get(word).into_iter().flatten().map(move |head| (word, *head)));
    glossary("[words]").chain(heads).for_each(|(word, spelling)| names.words.entry(key(spelling)).or_default().push(word));
    names
});

/// Whether a single word is of a class in the glossary. A `*` there stands for any ending.
pub fn is_of(class: &str, word: &str) -> bool {
    static CLASSES: LazyLock<HashMap<&str, Vec<(String, bool)>>> = LazyLock::new(|| {
        let mut classes: HashMap<_, Vec<_>> = HashMap::new();
        glossary("[classes]").for_each(|(class, stem)| classes.entry(class).or_default().push((key(stem), stem.ends_with('*'))));
        classes
    });
    // A lone Latin letter is a symbol or a name, and never the Cyrillic word that it looks like.
    let word = if word.len() == 1 { String::new() } else { key(word) };
    CLASSES[class].iter().any(|(stem, is_open)| if *is_open { word.starts_with(stem) } else { word == *stem })
}

/// The English name of the sheet so called.
pub fn sheet(name: &str) -> Option<&'static str> {
    NAMES.sheets.get(&key(name.trim_start_matches(|c: char| !c.is_alphabetic()))).copied()
}

pub fn schema(name: &str) -> Option<&'static Sheet> {
    sheet(name).and_then(|name| sheets::ALL.iter().copied().find(|sheet| sheet.name == name))
}

/// The columns that these words name: as one name, or as two that agree, such as a name and its symbol.
pub fn columns(words: &[&str]) -> Vec<Meaning> {
    let one = |words: &[&str]| -> Vec<Meaning> {
        let exact = NAMES.columns.get(&key(&words.concat())).into_iter().flatten().copied();
        let loose = NAMES.loose.get(&loose_key(words)).into_iter().flatten();
        exact.chain(loose.map(|meaning| Meaning { rank: meaning.rank + 3, ..*meaning })).collect()
    };
    let two = |at: usize| {
        let mut first = one(&words[..at]);
        let second = if first.is_empty() { Vec::new() } else { one(&words[at..]) };
        first.retain(|meaning| second.iter().any(|other| other.column == meaning.column));
        first.into_iter().map(|meaning| Meaning { rank: 6, ..meaning })
    };
    if words.len() > 14 { Vec::new() } else { one(words).into_iter().chain((1..words.len()).flat_map(two)).collect() }
}

/// The one of `choices` that the text spells. A choice's own spelling comes first.
pub fn word(text: &str, choices: &[&'static str]) -> Option<&'static str> {
    if choices.is_empty() || text.len() > 120 {
        return None;
    }
    let own = choices.iter().find(|choice| choice.eq_ignore_ascii_case(text));
    // A key drops signs and points, which in a number mean something.
    let known = || NAMES.words.get(&key(text)).filter(|_| text.contains(char::is_alphabetic) || text.len() == 1);
    own.or_else(|| known()?.iter().find(|word| choices.contains(word))).copied()
}

pub fn is(text: &str, word: &'static str) -> bool {
    self::word(text, &[word]).is_some()
}

/// The schema's label for a unit as the word files spell it.
pub fn unit_label(text: &str) -> Option<&'static str> {
    NAMES.units.get(&lookalike(text)).copied()
}

fn nearest(text: &str, known: impl Iterator<Item = (&'static String, &'static str)>) -> &'static str {
    let typed: String = key(text).chars().take(60).collect();
    let scored = known.map(|(key, name)| (strsim::normalized_damerau_levenshtein(&typed, key), name));
    scored.max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(a.1))).map_or("", |(_, name)| name)
}

pub fn nearest_sheet(text: &str) -> &'static str {
    nearest(text, NAMES.sheets.iter().map(|(key, name)| (key, *name)))
}

pub fn nearest_column(text: &str, sheet: &Sheet) -> &'static str {
    let own: Vec<&str> = sheet.columns().map(|column| column.name).collect();
    let all = NAMES.columns.iter().flat_map(|(key, meanings)| meanings.iter().map(move |meaning| (key, meaning)));
    nearest(
        text,
        all.filter(|(_, meaning)| meaning.holds_on(sheet) && own.contains(&meaning.column)).map(|(key, meaning)| (key, meaning.column)),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_glossary_names_only_what_the_schema_has() {
        let known = |name: &str| sheets::ALL.iter().copied().chain([&super::super::mapping::SHEET]).find(|sheet| sheet.name == name);
        glossary("[sheets]").for_each(|(name, _)| assert!(known(name).is_some(), "{name}"));
        for (name, _) in glossary("[columns]") {
            let (sheet, column) = name.split_once('/').unwrap_or(("", name));
            let has = |sheet: &'static Sheet| super::super::header::columns_of(sheet).any(|own| own.name == column);
            assert!(if sheet.is_empty() { sheets::ALL.iter().copied().any(has) } else { known(sheet).is_some_and(has) }, "{name}");
        }
    }
}
