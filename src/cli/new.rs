//! `groundnote new`.

use std::path::PathBuf;

use super::Exit;
use super::terminal::Terminal;
use crate::batch::{self, files};
use crate::input::literal;
use crate::message::Message;
use crate::report::blank;
use crate::report::templates::Templates;
use crate::report::words::LANGUAGES;
use crate::site::Value;
use crate::site::sheets::project;

#[derive(clap::Args)]
pub struct Arguments {
    /// The workbook to write; it must not exist
    #[arg(value_name = "FILE.xlsx")]
    file: PathBuf,
    /// The language of its sheets and notes
    #[arg(long, value_parser = LANGUAGES, default_value = "en")]
    lang: String,
}

pub fn main(arguments: &Arguments) -> Exit {
    let templates = Templates::built_in();
    let terminal = Terminal::new(&templates, Some(&arguments.lang));
    let about = |key: &'static str| Message::new(key).with("file", arguments.file.display().to_string());
    let write = || {
        if arguments.file.exists() {
            return Err(about("file-exists"));
        }
        if !arguments.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx")) {
            return Err(about("file-not-xlsx"));
        }
        let words = &templates.kit(&arguments.lang)?.words;
        let mut site = literal::site(literal::EXAMPLE);
        site.rows_mut(&project::SHEET)[0].set(&project::LANGUAGE, Value::Word(words.language));
        let bytes = blank::write(&site, words, batch::today())?;
        files::replace(&arguments.file, |file| file.write_all(&bytes))
    };
    write().map_or_else(|message| terminal.refuse(&message), |()| terminal.say(&about("workbook-written")))
}
