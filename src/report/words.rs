//! Messages, names and numbers in the reader's language, from the Fluent files under `templates/words`.

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};

use super::document::{Cell, Span, Style, Text, joined, plain, shade, styled, text};
use super::numbers;
use crate::calc::{Quantity, Record, Status, Unit, unit};
use crate::message::{Arg, Message};

pub const LANGUAGES: [&str; 4] = ["en", "bg", "uk", "ru"];

/// Stands on both sides of an argument's index while Fluent formats, so that users' text never passes through it.
const MARK: char = '\u{e000}';

pub struct Words {
    pub language: &'static str,
    bundle: FluentBundle<FluentResource>,
    decimal_sign: String,
}

/// `Licence no.` has the word `term-licence-no`.
pub fn slug(name: &str) -> String {
    name.to_lowercase().split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty()).collect::<Vec<_>>().join("-")
}

impl Words {
    /// Later files override earlier ones. An error names the file and line.
    pub fn new<'a>(language: &'static str, files: impl Iterator<Item = (&'a str, &'a str)>) -> Result<Self, String> {
        let mut bundle = FluentBundle::new_concurrent(language.parse::<unic_langid::LanguageIdentifier>().into_iter().collect());
        bundle.set_use_isolating(false);
        for (name, source) in files {
            bundle.add_resource_overriding(FluentResource::try_new(source.to_owned()).map_err(|(_, errors)| {
                let line = source.bytes().take(errors[0].pos.start).filter(|&byte| byte == b'\n').count() + 1;
                format!("{name}:{line}: {}", errors[0])
            })?);
        }
        let mut words = Self { language, bundle, decimal_sign: String::new() };
        words.decimal_sign = plain(&words.word("decimal-sign"));
        Ok(words)
    }

    /// A word with its arguments, if the files have it. `$…$` in it is a symbol.
    fn find(&self, key: &str, args: &[(&'static str, Arg)]) -> Option<Text> {
        let pattern = self.bundle.get_message(key)?.value()?;
        let value = |(index, (name, arg)): (usize, &(&'static str, Arg))| match arg {
            Arg::Count(count) => (*name, FluentValue::from(count)),
            _ => (*name, FluentValue::from(format!("{MARK}{index}{MARK}"))),
        };
        let values: FluentArgs<'_> = args.iter().enumerate().map(value).collect();
        let mut errors = Vec::new();
        let mut formatted = self.bundle.format_pattern(pattern, Some(&values), &mut errors);
        if !errors.is_empty() {
            // An argument that was not given prints as its name, and must not start a symbol.
            formatted = formatted.replace("{$", "{").into();
        }
        let mut spans = Vec::new();
        for (index, part) in formatted.split(MARK).enumerate() {
            if let Some((_, arg)) = part.parse().ok().filter(|_| index % 2 == 1).and_then(|index: usize| args.get(index)) {
                spans.extend(self.arg(arg));
                continue;
            }
            for (index, part) in part.split('$').enumerate().filter(|(_, part)| !part.is_empty()) {
                spans.push(if index % 2 == 1 { Span::Symbol(part.into()) } else { Span::Text(part.replace('\n', " "), Style::Regular) });
            }
        }
        Some(spans)
    }

    pub fn optional(&self, key: &str) -> Option<Text> {
        self.find(key, &[])
    }

    /// A missing word fails the tests, and prints as its key in a release.
    fn required(&self, key: &str, args: &[(&'static str, Arg)]) -> Text {
        let found = self.find(key, args);
        debug_assert!(found.is_some(), "templates/words has no {key}");
        found.unwrap_or_else(|| text(key))
    }

    pub fn word(&self, key: &str) -> Text {
        self.required(key, &[])
    }

    pub fn say(&self, message: &Message) -> Text {
        self.required(message.key, &message.args)
    }

    /// A message with no typesetting.
    pub fn plain(&self, message: &Message) -> String {
        plain(&self.say(message))
    }

    /// The word `CHECK--KEY`, or failing that `KEY`.
    pub fn of_check(&self, check: &str, key: &str) -> Text {
        self.optional(&format!("{check}--{key}")).unwrap_or_else(|| self.word(key))
    }

    pub fn title(&self, check: &str) -> Text {
        self.word(&format!("check-{check}"))
    }

    /// The word `CHECK--ID`, or failing that `q-ID`. A statistic, `ID.mean`, is named after its property.
    pub fn name(&self, check: &str, quantity: &Quantity) -> Text {
        let name = |id: &str| self.optional(&format!("{check}--{id}")).unwrap_or_else(|| self.word(&format!("q-{id}")));
        match quantity.id.split_once('.') {
            Some((property, statistic)) => joined([name(property), self.word(&format!("statistic-{statistic}"))], ", "),
            None => name(quantity.id),
        }
    }

    /// A sheet, column or choice. Its English name needs no word.
    pub fn term(&self, name: &str) -> String {
        self.optional(&format!("term-{}", slug(name))).map_or_else(|| name.into(), |word| plain(&word))
    }

    /// The word `unit-SLUG`, or failing that the label with its powers raised.
    pub fn unit(&self, unit: Unit) -> String {
        let word = self.optional(&format!("unit-{}", slug(unit.label)));
        word.map_or_else(|| numbers::superscript(unit.label), |word| plain(&word))
    }

    /// Puts the language's decimal sign into a number.
    pub fn localised(&self, number: String) -> String {
        if self.decimal_sign == "." { number } else { number.replace('.', &self.decimal_sign) }
    }

    /// Puts the language's decimal sign and function names into a formula.
    pub fn localised_tex(&self, tex: String) -> String {
        if self.decimal_sign == "." {
            return tex;
        }
        let mut out = String::new();
        for (index, c) in tex.char_indices() {
            let is_decimal = c == '.' && tex[index + 1..].starts_with(|next: char| next.is_ascii_digit());
            if is_decimal { out.push_str(&format!("{{{}}}", self.decimal_sign)) } else { out.push(c) }
        }
        for name in ["arctan", "tanh", "tan", "cot"] {
            if let Some(word) = self.optional(&format!("function-{name}")) {
                out = out.replace(&format!("\\{name}"), &format!("\\operatorname{{{}}}", plain(&word)));
            }
        }
        out
    }

    /// A value in base units, printed in `unit` with its label.
    pub fn number(&self, value: f64, unit: Unit, decimals: u8) -> String {
        let spans_decades = unit.dim == unit::M_S.dim || unit.dim == unit::M2_S.dim;
        let figure = self.localised(numbers::fixed(value / unit.scale, decimals, if spans_decades { 0.1 } else { 0.0 }));
        match unit.label {
            "" => figure,
            "deg" => figure + "°",
            _ => format!("{figure}\u{a0}{}", self.unit(unit)),
        }
    }

    /// A failing ratio gets the digits that show it to be above 1.
    pub fn ratio(&self, ratio: Option<f64>, status: Status) -> String {
        let decimals = |ratio: f64| if status == Status::Fail { numbers::decimals_apart(ratio, 1.0, 2) } else { 2 };
        let printed = |ratio: f64| self.number(if ratio.abs() < 0.005 { 0.0 } else { ratio }, unit::ONE, decimals(ratio));
        ratio.map_or("–".into(), printed)
    }

    pub fn utilisation(&self, record: &Record) -> String {
        self.ratio(record.utilisation(), record.status())
    }

    pub fn verdict(&self, status: Status) -> String {
        plain(&self.word(&format!("verdict-{}", status.id())))
    }

    pub fn date(&self, date: chrono::NaiveDate) -> String {
        let parts = [("day", "%d"), ("month", "%m"), ("year", "%Y")];
        self.plain(&parts.iter().fold(Message::new("date"), |message, (name, part)| message.with(name, date.format(part).to_string())))
    }

    pub fn arg(&self, arg: &Arg) -> Text {
        match arg {
            Arg::Text(typed) => text(&**typed),
            Arg::Count(count) => text(count.to_string()),
            Arg::Number(value, unit, decimals) => text(self.number(*value, *unit, *decimals)),
            Arg::Symbol(symbol) => vec![Span::Symbol((*symbol).into())],
            Arg::Term(term) => text(self.term(term)),
            Arg::Check(id) => self.title(id),
            Arg::Name(quantity) => self.name("", quantity),
            Arg::Title(check) => self.title(check),
            Arg::Unit(unit) => text(self.unit(*unit)),
            Arg::Verdict(status) => styled(text(self.verdict(*status)), Style::Bold),
            Arg::Message(message) => self.say(message),
            Arg::List(items) => joined(items.iter().map(|item| self.arg(item)), ", "),
        }
    }

    /// An argument as a table's cell: numbers to the right, verdicts shaded.
    pub fn cell(&self, arg: &Arg) -> Cell {
        match arg {
            Arg::Number(..) | Arg::Count(_) => Cell::right(self.arg(arg)),
            Arg::Symbol(_) | Arg::Unit(_) => Cell::centre(self.arg(arg)),
            Arg::Verdict(status) => Cell { shade: shade(*status), ..Cell::centre(self.arg(arg)) },
            _ => Cell::left(self.arg(arg)),
        }
    }
}
