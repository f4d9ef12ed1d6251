//! A folder to work in, with an inbox and reports, and a small workbook to put there.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant, SystemTime};

use calamine::Reader;

/// One footing of 2 m × 2 m that may carry 250 kPa, so 1000 kN.
pub fn site(load: &str, settings: &str) -> String {
    format!(
        "# Project\nSetting|Value\nName|Invented store\n{settings}
         # Boreholes\nBorehole|Water depth [m]\nBH1|none
         # Strata\nBorehole|Top [m]|Bottom [m]|Soil\nBH1|0|20|1
         # Soils\nSoil|Unit weight [kN/m3]|Friction angle [deg]|Modulus [MPa]\n1|19|34|40
         # Foundations\nFoundation|Borehole|Size x [m]|Size y [m]|Depth [m]|Allowable pressure [kPa]\nF1|BH1|2|2|1|250
         # Loads\nFoundation|Case|Situation|N [kN]\nF1|SLS|characteristic|{load}\nF1|ULS|design|1100\n"
    )
}

/// `# Sheet` starts a sheet, and `|` parts the cells of a row.
pub fn workbook(text: &str) -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    let made = rust_xlsxwriter::ExcelDateTime::from_ymd(2026, 1, 1).unwrap();
    book.set_properties(&rust_xlsxwriter::DocProperties::new().set_creation_datetime(&made));
    for part in text.split("# ").skip(1) {
        let mut lines = part.lines().map(str::trim).filter(|line| !line.is_empty());
        let sheet = book.add_worksheet().set_name(lines.next().unwrap()).unwrap();
        for (row, line) in (0..).zip(lines) {
            for (column, cell) in (0..).zip(line.split('|')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
    }
    book.save_to_buffer().unwrap()
}

/// Ends its process when it is dropped.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

/// Waits for something that must happen. The limit only keeps a failure from hanging.
#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < Duration::from_secs(120), "never: {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

pub struct Office(tempfile::TempDir);

impl Office {
    pub fn new() -> Self {
        let office = Self(tempfile::tempdir().unwrap());
        fs::create_dir(office.path("inbox")).unwrap();
        office
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn save(&self, name: &str, load: &str, settings: &str) {
        self.write(name, workbook(&site(load, settings)));
    }

    pub fn has(&self, name: &str) -> bool {
        self.path(name).exists()
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("SOURCE_DATE_EPOCH", "1767225600");
        command
    }

    /// The exit code, and all that was printed.
    pub fn run(&self, line: &str) -> (i32, String) {
        let output = self.command(env!("CARGO_BIN_EXE_groundnote")).args(line.split(' ')).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    }

    #[track_caller]
    pub fn expect(&self, code: i32, line: &str) -> String {
        let (exit, printed) = self.run(line);
        assert_eq!(exit, code, "{printed}");
        printed
    }

    /// Its standard error goes to `errors.txt`.
    pub fn start(&self, line: &str) -> Running {
        let errors = fs::File::options().create(true).append(true).open(self.path("errors.txt")).unwrap();
        Running(self.command(env!("CARGO_BIN_EXE_groundnote")).args(line.split(' ')).stdout(Stdio::null()).stderr(errors).spawn().unwrap())
    }

    pub fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    /// The contact pressure in kPa, in the JSON of a stem: a quarter of the load.
    pub fn pressure(&self, stem: &str) -> Option<f64> {
        let results: serde_json::Value = serde_json::from_str(&self.text(&format!("{stem}-results.json"))).ok()?;
        let check = results["checks"].as_array()?.iter().find(|check| check["check"] == "contact-pressure")?;
        Some((check["utilisation"].as_f64()? * 250.0).round())
    }

    /// Whether a PDF has these words, however its lines break.
    pub fn says(&self, name: &str, words: &str) -> bool {
        let Ok(pdf) = lopdf::Document::load(self.path(name)) else { return false };
        let text = pdf.extract_text(&pdf.get_pages().into_keys().collect::<Vec<_>>()).unwrap();
        text.replace(char::is_whitespace, "").contains(&words.replace(' ', ""))
    }

    /// A sheet of `reports/summary.xlsx` below its header, with `|` between the cells.
    pub fn register(&self, sheet: usize) -> Vec<String> {
        let Ok(mut book) = calamine::open_workbook_auto(self.path("reports/summary.xlsx")) else { return Vec::new() };
        let line = |row: &[calamine::Data]| row.iter().map(ToString::to_string).collect::<Vec<_>>().join("|");
        book.worksheet_range_at(sheet).unwrap().unwrap().rows().skip(1).map(line).collect()
    }

    fn each<T>(&self, folder: &str, read: impl Fn(&std::path::Path) -> T) -> BTreeMap<String, T> {
        let root = self.path(folder);
        let entries = walkdir::WalkDir::new(&root).min_depth(1).into_iter().filter_entry(|entry| entry.file_name() != ".groundnote");
        let name = |entry: &walkdir::DirEntry| entry.path().strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        entries.flatten().filter(|entry| entry.file_type().is_file()).map(|entry| (name(&entry), read(entry.path()))).collect()
    }

    /// The SHA-256 of every file under a folder, but for the program's own records.
    pub fn files(&self, folder: &str) -> BTreeMap<String, String> {
        self.each(folder, |path| format!("{:x}", <sha2::Sha256 as sha2::Digest>::digest(fs::read(path).unwrap())))
    }

    pub fn times(&self, folder: &str) -> BTreeMap<String, SystemTime> {
        self.each(folder, |path| fs::metadata(path).unwrap().modified().unwrap())
    }

    /// Makes a report impossible to replace until the result is dropped: on Windows as Excel does, elsewhere with a folder.
    pub fn hold(&self, name: &str) -> Held {
        let path = self.path(name);
        #[cfg(windows)]
        return Held { _file: std::os::windows::fs::OpenOptionsExt::share_mode(fs::File::options().read(true), 1).open(path).unwrap() };
        #[cfg(not(windows))]
        {
            fs::remove_file(&path).and_then(|()| fs::create_dir(&path)).unwrap();
            Held(path)
        }
    }
}

#[cfg(windows)]
pub struct Held {
    _file: fs::File,
}

#[cfg(not(windows))]
pub struct Held(PathBuf);

#[cfg(not(windows))]
impl Drop for Held {
    fn drop(&mut self) {
        let _ = fs::remove_dir(&self.0);
    }
}
