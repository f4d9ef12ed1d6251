//! `groundnote templates`.

use std::path::PathBuf;

use super::Exit;
use super::terminal::Terminal;
use crate::batch::files;
use crate::message::Message;
use crate::report::templates::{BUILT_IN, Templates};

#[derive(clap::Args)]
#[command(after_help = "\
Example:
  groundnote templates firm                    write them into the folder firm
  groundnote run site.xlsx --templates firm    use them, once edited")]
pub struct Arguments {
    /// Where to write them; a file that is already there is left as it is
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn main(arguments: &Arguments) -> Exit {
    let templates = Templates::built_in();
    let terminal = Terminal::new(&templates, None);
    let absent: Vec<_> =
        BUILT_IN.iter().map(|(name, source)| (arguments.folder.join(name), source)).filter(|file| !file.0.exists()).collect();
    let written = absent.iter().try_for_each(|(path, source)| files::replace(path, |file| file.write_all(source.as_bytes())));
    let done = Message::new("templates-written").with("count", absent.len()).with("kept", BUILT_IN.len() - absent.len());
    written
        .map_or_else(|message| terminal.refuse(&message), |()| terminal.say(&done.with("folder", arguments.folder.display().to_string())))
}
