//! A file's bytes as grids, within the limits on its size.

mod binary;
pub mod csv;
mod display;
mod ods;
mod package;
pub mod text;
mod xls;
mod xlsb;
mod xlsx;

use package::Package;

use super::ags;
use super::grid::Grid;
use crate::message::Message;
use crate::site::Site;

const MEGABYTE: u64 = 1_000_000;
const MOST_ON_DISK: u64 = 200;
const MOST_UNPACKED: u64 = 1000;
const MOST_CELLS: u64 = 2_000_000;

/// What an input and the files that it names have used so far.
#[derive(Default)]
pub struct Budget {
    on_disk: u64,
    unpacked: u64,
    cells: u64,
}

fn spend(used: &mut u64, more: u64, (most, unit): (u64, u64), key: &'static str) -> Result<(), Message> {
    *used = used.saturating_add(more);
    if *used > most * unit { Err(Message::new(key).with("limit", most as usize)) } else { Ok(()) }
}

impl Budget {
    pub fn on_disk(&mut self, bytes: u64) -> Result<(), Message> {
        spend(&mut self.on_disk, bytes, (MOST_ON_DISK, MEGABYTE), "input-too-large")
    }

    fn unpacked(&mut self, bytes: u64) -> Result<(), Message> {
        spend(&mut self.unpacked, bytes, (MOST_UNPACKED, MEGABYTE), "input-too-large-unpacked")
    }

    pub fn cells(&mut self, count: u64) -> Result<(), Message> {
        spend(&mut self.cells, count, (MOST_CELLS, 1), "input-too-many-cells")
    }
}

fn damaged(cause: impl ToString) -> Message {
    Message::new("input-damaged").with("cause", cause.to_string())
}

fn encrypted() -> Message {
    Message::new("input-encrypted")
}

/// calamine panics on some damaged records. The user is told that the file is damaged, and is spared the panic's own text.
fn contained(read: impl FnOnce() -> Result<Vec<Grid>, Message>) -> Result<Vec<Grid>, Message> {
    thread_local!(static IS_READING: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });
    static HOOK: std::sync::Once = std::sync::Once::new();
    HOOK.call_once(|| {
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !IS_READING.get() {
                usual(panic);
            }
        }));
    });
    IS_READING.set(true);
    let grids = std::panic::catch_unwind(std::panic::AssertUnwindSafe(read));
    IS_READING.set(false);
    grids.unwrap_or_else(|_| Err(damaged("calamine")))
}

/// A workbook is known by its bytes, whatever it is called.
pub fn read(stem: &str, extension: &str, bytes: &[u8], prefix: &str, budget: &mut Budget, site: &mut Site) -> Result<Vec<Grid>, Message> {
    let misnamed = |key| Err(Message::new("input-misnamed").with("kind", Message::new(key)));
    if bytes.starts_with(b"PK\x03\x04") {
        let package = Package::open(bytes, budget)?;
        return match ["workbook.xml", "workbook.bin", "content.xml"].map(|name| package.find(name)) {
            [Some(book), ..] => contained(|| xlsx::read(package, &book, budget)),
            [_, Some(book), _] => contained(|| xlsb::read(package, &book, budget)),
            [.., Some(_)] => ods::read(package, budget),
            _ if package.find("encrypted-package").is_some() => Err(encrypted()),
            _ => misnamed("input-kind-archive"),
        };
    }
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return contained(|| xls::read(bytes, budget));
    }
    let start = text::decode(&bytes[..bytes.len().min(1024)]);
    let start = start.trim_start();
    match extension {
        _ if bytes.is_empty() && extension != "csv" => Err(Message::new("input-empty")),
        _ if start.starts_with("%PDF") => misnamed("input-kind-pdf"),
        _ if start.starts_with('<') => misnamed("input-kind-markup"),
        _ if start.chars().filter(|c| c.is_control() && !c.is_whitespace()).count() > 8 + start.len() / 20 => misnamed("input-kind-other"),
        "csv" | "tsv" | "txt" if !ags::is_ags(start) => Ok(vec![csv::read(stem, bytes, budget)?]),
        "csv" | "txt" | "ags" => ags::read(&text::decode(bytes), prefix, budget, site),
        _ => misnamed("input-kind-text"),
    }
}
