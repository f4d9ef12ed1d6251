//! The templates and words of a run, made ready once for each language that is used.

use std::collections::BTreeMap;
use std::error::Error;
use std::sync::{Arc, OnceLock};

use tera::{Kwargs, State, Tera, TeraResult, Value};

use super::markdown;
use super::words::{LANGUAGES, Words};
use crate::message::Message;

const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/templates.rs"));

pub struct Templates {
    /// By their paths under `templates/`.
    files: BTreeMap<String, String>,
    kits: [OnceLock<Result<Kit, String>>; LANGUAGES.len()],
}

/// Everything needed to write in one language.
pub struct Kit {
    pub words: Arc<Words>,
    tera: Tera,
}

impl Templates {
    pub fn built_in() -> Self {
        Self { files: BUILT_IN.iter().map(|&(name, source)| (name.into(), source.into())).collect(), kits: Default::default() }
    }

    pub fn kit(&self, language: &str) -> Result<&Kit, Message> {
        let index = LANGUAGES.iter().position(|known| *known == language).unwrap_or(0);
        self.kits[index].get_or_init(|| self.prepare(LANGUAGES[index])).as_ref().map_err(|cause| broken(cause))
    }

    fn prepare(&self, language: &'static str) -> Result<Kit, String> {
        let files = || self.files.iter().map(|(name, source)| (name.as_str(), source.as_str()));
        let under = |folder: String| files().filter(move |(name, _)| name.starts_with(&folder) && name.ends_with(".ftl"));
        let own = under(format!("words/{language}/")).filter(|_| language != "en");
        let words = Arc::new(Words::new(language, under("words/en/".into()).chain(own))?);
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
        Ok(Kit { words, tera })
    }
}

impl Kit {
    pub fn has(&self, name: &str) -> bool {
        self.tera.get_template_names().any(|known| known == name)
    }

    /// A template's Markdown.
    pub fn render(&self, name: &str, context: &tera::Context) -> Result<String, Message> {
        self.tera.render(name, context).map_err(|error| broken(&explained(&error)))
    }
}

pub fn broken(cause: &str) -> Message {
    Message::new("template-broken").with("cause", cause)
}

fn explained(error: &dyn Error) -> String {
    error.source().map_or_else(|| error.to_string(), |source| format!("{error}: {}", explained(source)))
}
