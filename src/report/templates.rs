//! The templates and words of a run, made ready once for each language that is used.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;
use std::sync::{Arc, LazyLock, OnceLock};

use tera::{Kwargs, State, Tera, TeraResult, Value};

use super::markdown;
use super::words::{LANGUAGES, Words};
use crate::message::Message;

/// Each by its path under `templates/`.
pub const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/templates.rs"));

/// Sorts after any letter, so that a firm's words are read last and win.
const OWN: &str = "/~";

pub struct Templates {
    /// By their paths under `templates/`. A firm's word files stand beside the built-in ones, with [`OWN`] before their names.
    files: BTreeMap<String, String>,
    kits: [OnceLock<Result<Kit, String>>; LANGUAGES.len()],
}

/// Everything needed to write in one language.
pub struct Kit {
    pub words: Arc<Words>,
    tera: Tera,
    /// Each line of the templates that starts with `@`, and its file and line.
    directives: Vec<(String, String)>,
}

impl Templates {
    pub fn built_in() -> Self {
        Self { files: BUILT_IN.iter().map(|&(name, source)| (name.into(), source.into())).collect(), kits: Default::default() }
    }

    /// The built-in templates, with those of a folder in their place. Words that the folder lacks stay as they are.
    pub fn overridden(folder: &Path) -> Result<Self, Message> {
        let mut templates = Self::built_in();
        for entry in walkdir::WalkDir::new(folder).max_depth(3).follow_links(true) {
            let entry = entry.map_err(|error| broken(&error.to_string()))?;
            let parts: Vec<_> = entry.path().iter().skip(folder.iter().count()).map(|part| part.to_string_lossy()).collect();
            let name = match &parts[..] {
                [words, language, file] if words == "words" && file.ends_with(".ftl") => format!("words/{language}{OWN}{file}"),
                [.., file] if file.ends_with(".md") && !file.starts_with(['.', '~']) => parts.join("/"),
                _ => continue,
            };
            let source = std::fs::read_to_string(entry.path()).map_err(|error| broken(&format!("{}: {error}", parts.join("/"))))?;
            templates.files.insert(name, source.trim_start_matches('\u{feff}').replace("\r\n", "\n"));
        }
        LANGUAGES.iter().try_for_each(|language| templates.kit(language).map(drop))?;
        Ok(templates)
    }

    pub fn kit(&self, language: &str) -> Result<&Kit, Message> {
        let index = LANGUAGES.iter().position(|known| *known == language).unwrap_or(0);
        self.kits[index].get_or_init(|| self.prepare(LANGUAGES[index])).as_ref().map_err(|cause| broken(cause))
    }

    /// The built-in ones stand in for words that are faulty, so that the fault can be told.
    pub fn words(&self, language: &str) -> &Words {
        static SOUND: LazyLock<Templates> = LazyLock::new(Templates::built_in);
        &self.kit(language).or_else(|_| SOUND.kit(language)).expect("the built-in templates are sound").words
    }

    /// Each file's name and text.
    pub fn contents(&self) -> impl Iterator<Item = (&String, &String)> {
        self.files.iter()
    }

    fn prepare(&self, language: &'static str) -> Result<Kit, String> {
        let files = || self.files.iter().map(|(name, source)| (name.as_str(), source.as_str()));
        let under = |folder: String| files().filter(move |(name, _)| name.starts_with(&folder) && name.ends_with(".ftl"));
        let own = under(format!("words/{language}/")).filter(|_| language != "en");
        let words = Arc::new(Words::new(language, under("words/en/".into()).chain(own)).map_err(|cause| cause.replace(OWN, "/"))?);
        let mut tera = Tera::default();
        tera.autoescape_on([".md"]);
        tera.set_escape_fn(|text, out| out.write_all(markdown::escaped(text).as_bytes()));
        let known = words.clone();
        tera.register_function("t", move |args: Kwargs, _: &State| -> TeraResult<Value> {
            let key = args.must_get::<&str>("key")?;
            let word = known.optional(key).ok_or_else(|| tera::Error::message(format!("the word files have no `{key}`")))?;
            Ok(Value::safe_string(&markdown::source(&word)))
        });
        tera.add_raw_templates(files().filter(|(name, _)| name.ends_with(".md"))).map_err(|error| explained(&error))?;
        let mut directives = Vec::new();
        for (name, source) in files().filter(|(name, _)| name.ends_with(".md")) {
            let lines = (1..).zip(source.lines()).filter(|(_, line)| line.contains('@'));
            directives
                .extend(lines.map(|(number, line)| (line.split_whitespace().collect::<Vec<_>>().join(" "), format!("{name}:{number}"))));
        }
        Ok(Kit { words, tera, directives })
    }
}

impl Kit {
    pub fn has(&self, name: &str) -> bool {
        self.tera.get_template_names().any(|known| known == name)
    }

    /// The error for a directive that a template, or one that it includes, may not use.
    pub fn unknown(&self, template: &str, directive: &[&str]) -> Message {
        let line = format!("@{}", directive.join(" "));
        let places = self.directives.iter().filter(|(written, _)| written.contains(&line)).map(|(_, place)| place.as_str());
        let place = places.min_by_key(|place| !place.starts_with(template)).unwrap_or(template);
        Message::new("template-broken").with("cause", Message::new("template-directive").with("place", place).with("line", line))
    }

    /// A template's Markdown.
    pub fn render(&self, name: &str, context: &tera::Context) -> Result<String, Message> {
        self.tera.render(name, context).map_err(|error| broken(&explained(&error)))
    }
}

fn broken(cause: &str) -> Message {
    Message::new("template-broken").with("cause", cause)
}

fn explained(error: &dyn Error) -> String {
    error.source().map_or_else(|| error.to_string(), |source| format!("{error}: {}", explained(source)))
}
