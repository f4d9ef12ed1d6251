//! Every language has every word, with the same arguments, in characters that the fonts have.

use std::collections::{BTreeMap, BTreeSet};

use super::document::{Block, Document, Span, Style};
use super::templates::{BUILT_IN, Templates};
use super::words::{LANGUAGES, slug};
use super::{blank, page};
use crate::site::schema::Kind;
use crate::site::sheets;

/// Each key of a language, with its text.
fn entries(language: &str) -> BTreeMap<&'static str, String> {
    let mut entries = BTreeMap::new();
    for (name, source) in BUILT_IN.iter().filter(|(name, _)| name.starts_with(&format!("words/{language}/"))) {
        let mut key = "";
        for line in source.lines().filter(|line| !line.starts_with('#') && !line.is_empty()) {
            if let Some((start, _)) = line.split_once(" =").filter(|_| !line.starts_with([' ', '}'])) {
                key = start;
                assert!(!entries.contains_key(key), "{name} defines {key} again");
            }
            entries.entry(key).or_insert_with(String::new).push_str(line);
        }
    }
    entries
}

fn arguments(text: &str) -> BTreeSet<&str> {
    text.split("{ $").skip(1).filter_map(|rest| rest.split(' ').next()).collect()
}

#[test]
fn every_language_has_every_word_with_its_arguments() {
    let english = entries("en");
    let mut faults = Vec::new();
    for language in &LANGUAGES[1..] {
        let own = entries(language);
        for (key, text) in english.iter().filter(|(key, _)| !key.starts_with("unit-")) {
            if own.get(key).map(|own| arguments(own)) != Some(arguments(text)) {
                faults.push(format!("{language} lacks {key}, or its arguments"));
            }
        }
        let is_local = |key: &str| ["term-", "unit-", "function-"].iter().any(|prefix| key.starts_with(prefix));
        faults
            .extend(own.keys().filter(|key| !english.contains_key(*key) && !is_local(key)).map(|key| format!("only {language} has {key}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_sheet_column_and_choice_has_its_name_and_its_note() {
    let templates = Templates::built_in();
    let mut missing = BTreeSet::new();
    for language in LANGUAGES {
        let words = &templates.kit(language).unwrap().words;
        for sheet in sheets::ALL {
            for column in sheet.columns() {
                assert!(!blank::help(sheet, column, words).is_empty());
                let choices = if let Kind::Choice(choices) = column.kind { choices } else { &[] };
                let is_symbol = |name: &str| name.len() < 3 && name != "no" && name != "To" || name.contains(|c: char| c.is_ascii_digit());
                let is_name = |name: &str| name.chars().all(|c| c.is_ascii_uppercase()) || ["Boussinesq", "Milev-Ivanov"].contains(&name);
                let names = [sheet.name, column.name].into_iter().chain(choices.iter().chain(column.words).copied());
                let translated = names.filter(|name| language != "en" && !is_symbol(name) && !is_name(name));
                missing.extend(
                    translated.filter(|name| words.optional(&format!("term-{}", slug(name))).is_none()).map(|name| (language, name)),
                );
            }
        }
    }
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn every_word_can_be_typeset() {
    let templates = Templates::built_in();
    for language in LANGUAGES {
        let words = &templates.kit(language).unwrap().words;
        let all: Vec<Span> = entries(language).keys().flat_map(|key| words.word(key)).collect();
        for span in &all {
            let Span::Text(text, _) = span else { continue };
            let lacking = [Style::Regular, Style::Bold, Style::Italic].map(|style| text.chars().find(|&c| !page::can_print(c, style)));
            assert_eq!(lacking, [None; 3], "{language}: {text}");
        }
        let symbols = all.into_iter().filter(|span| matches!(span, Span::Symbol(_))).collect();
        page::render(&Document { blocks: vec![Block::Paragraph(symbols)], ..Document::default() }, words).unwrap();
    }
}
