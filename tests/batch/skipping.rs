use std::fs;

use crate::office::Office;

const SKIPPED: &str = "Unchanged, and skipped";

#[test]
fn a_skipped_workbook_still_counts_in_the_summary_and_the_exit_code() {
    let office = Office::new();
    office.save("inbox/light.xlsx", "800", "Revision|A");
    office.save("inbox/old jobs/heavy #2.xlsx", "1200", "");
    office.expect(0, "run inbox");
    let (times, register) = (office.times("reports"), office.register(0));
    assert_eq!(
        register,
        [
            "light.xlsx|Invented store|A|draft|Contact pressure|F1|SLS|0.8|PASS|light-note.pdf|",
            "old jobs/heavy #2.xlsx|Invented store||draft|Contact pressure|F1|SLS|1.2|FAIL|old jobs/heavy #2-note.pdf|"
        ]
    );
    assert!(office.register(1).iter().any(|row| row.starts_with("light.xlsx|Settlement|F1|SLS|")));
    let mut archive = zip::ZipArchive::new(fs::File::open(office.path("reports/summary.xlsx")).unwrap()).unwrap();
    let links = std::io::read_to_string(archive.by_name("xl/worksheets/_rels/sheet1.xml.rels").unwrap()).unwrap();
    assert!(links.contains(r#"Target="old%20jobs/heavy%20%232-note.pdf""#), "{links}");

    assert!(office.expect(1, "run inbox --strict").contains(&format!("{SKIPPED}: 2")));
    assert_eq!((office.times("reports"), office.register(0)), (times.clone(), register));
    assert!(!office.expect(0, "run inbox --force").contains(SKIPPED));
    assert!(office.times("reports").iter().all(|(name, time)| *time > times[name]));

    office.save("inbox/light.xlsx", "much", "");
    assert!(office.expect(2, "run inbox").contains(&format!("{SKIPPED}: 1")));
    let again = office.expect(2, "run inbox");
    assert!(again.contains(&format!("{SKIPPED}: 2")) && again.contains("light.xlsx: Loads!D2: "), "{again}");
    assert!(office.register(0)[0].contains("|FAULTS|light-note.pdf|Loads!D2: "));
}

fn logo(level: u8) -> Vec<u8> {
    let mut bytes = Vec::new();
    png::Encoder::new(&mut bytes, 1, 1).write_header().unwrap().write_image_data(&[level]).unwrap();
    bytes
}

#[test]
fn whatever_a_report_depends_on_ends_the_skipping() {
    let office = Office::new();
    office.save("inbox/site.xlsx", "800", "Logo|art\\logo.png");
    office.write("inbox/art/logo.png", logo(0));
    office.write("firm/cover.md", "Our cover");
    let redone = |why: &str, options: &str| {
        let line = format!("run inbox/site.xlsx --templates firm{options}");
        // In every language, the line about skipping names the flag.
        assert_eq!([(); 2].map(|()| office.expect(0, &line).contains("--force")), [false, true], "{why}");
    };
    redone("the first run", " --only json");
    redone("more reports", "");
    office.write("inbox/art/logo.png", logo(99));
    redone("the logo", "");
    office.write("firm/cover.md", "New cover");
    redone("a template", "");
    fs::remove_file(office.path("reports/site-results.xlsx")).unwrap();
    redone("a report that was deleted", "");
    office.write("reports/site-note.pdf", "spoilt");
    redone("a report that was overwritten", "");
    assert!(office.says("reports/site-note.pdf", "New cover"));
    redone("the language", " --lang bg");
    assert_eq!(office.files("reports").len(), 3, "one workbook is no batch");
}

#[test]
fn a_report_that_was_not_asked_for_is_removed_once_its_input_has_changed() {
    let office = Office::new();
    office.save("inbox/site.xlsx", "800", "");
    office.expect(0, "run inbox");
    office.expect(0, "run inbox --only json --force");
    assert!(office.has("reports/site-note.pdf"));
    office.save("inbox/site.xlsx", "1200", "");
    office.expect(0, "run inbox/site.xlsx --only json");
    assert!(!office.has("reports/site-note.pdf"));
    assert!(office.register(0)[0].contains("|1.2|FAIL||"), "the register follows a run on one workbook");
}

#[test]
fn the_reports_are_the_same_bytes_wherever_and_on_however_many_threads() {
    let [one, three] = ["1", "3"].map(|jobs| {
        let office = Office::new();
        for load in ["700", "1300", "none"] {
            office.save(&format!("inbox/{load}.xlsx"), load, "");
        }
        office.write("inbox/deep/cut.xlsx", "PK");
        let mut command = office.command(env!("CARGO_BIN_EXE_groundnote"));
        command.arg("run").arg(office.path("inbox")).arg("--out").arg(office.path("reports")).args(["--jobs", jobs]).output().unwrap();
        office.files("reports")
    });
    assert_eq!((one.len(), &one), (11, &three));
}

#[test]
fn a_sheet_that_arrives_or_changes_in_a_folder_of_sheets_ends_the_skipping() {
    let office = Office::new();
    office.save("inbox/site.xlsx", "800", "Ground data|ground");
    let sheets = [
        ("Proctor", "Sample,Water content [%],Dry density [Mg/m3]\nP1,14,1.7"),
        ("Mixes", "Specimen,Cement [%],Strength [kPa]\nM1,5,900"),
        ("Mixes", "Specimen,Cement [%],Strength [kPa]\nM1,5,950"),
    ];
    for (name, text) in sheets {
        office.write(&format!("inbox/ground/{name}.csv"), text);
        assert!(!office.expect(0, "run inbox --only json").contains(SKIPPED), "{text}");
        assert!(office.expect(0, "run inbox --only json").contains(&format!("{SKIPPED}: 2")), "the folder, and the workbook that names it");
    }
}
