use std::fs;

use crate::office::{Office, eventually, site, workbook};

fn drop_rewrite_break_and_mend(options: &str) {
    let office = Office::new();
    let (note, reaches) = ("reports/site-note.pdf", |pressure: f64| office.pressure("reports/site") == Some(pressure));
    let is_listed = |words: &str| office.register(0).iter().any(|row| row.starts_with("site.xlsx|") && row.contains(words));
    office.save("first.xlsx", "400", "");
    // The reports lie inside the folder that is watched.
    let mut watch = office.start(&format!("watch .{options}"));
    eventually("what is there is reported", || office.register(0).len() == 1);
    let first = office.times("reports")["first-note.pdf"];

    office.write("~$site.xlsx", "Excel's lock");
    let bytes = workbook(&site("800", ""));
    office.write("site.xlsx", &bytes[..bytes.len() / 2]);
    office.write("site.xlsx", &bytes);
    eventually("a dropped workbook is reported", || reaches(200.0) && is_listed("|PASS|"));

    office.save("saving.tmp", "1200", "");
    fs::rename(office.path("saving.tmp"), office.path("site.xlsx")).unwrap();
    eventually("a save as Excel makes it is reported", || reaches(300.0) && is_listed("|FAIL|"));

    office.save("site.xlsx", "much", "");
    eventually("a bad cell is reported", || is_listed("Loads!D2"));
    assert!(office.says(note, "Loads!D2") && office.pressure("reports/site").is_none());

    office.write("site.xlsx", [0xFF, 0, 1, 2]);
    eventually("a broken file is reported", || is_listed("site.xlsx||"));
    assert!(office.says(note, "No calculation note") && !office.has("reports/site-results.xlsx"));

    office.save("site.xlsx", "900", "Revision|A\nStatus|issued");
    eventually("a mended workbook is reported", || reaches(225.0) && is_listed("|issued|"));
    office.save("site.xlsx", "960", "Revision|A\nStatus|issued");
    eventually("a change under an issued revision is refused", || is_listed("has been issued"));
    assert!(office.says(note, "N, kN 900 960") && office.says("reports/site-note-rev-A.pdf", "Invented store"));
    office.save("site.xlsx", "960", "Revision|B");
    eventually("the next revision is reported", || reaches(240.0) && is_listed("|B|draft|"));

    let holds = ["reports/site-results.xlsx", "reports/summary.xlsx"].map(|name| office.hold(name));
    office.save("site.xlsx", "600", "Revision|B");
    let notices = || ["site", "summary"].map(|stem| office.has(&format!("reports/{stem}-OUT-OF-DATE.txt")));
    eventually("open reports are marked", || notices() == [true; 2]);
    drop(holds);
    eventually("and replaced once they are closed", || notices() == [false; 2] && is_listed("|0.6|PASS|"));
    assert!(office.path("reports/site-results.xlsx").is_file());

    fs::remove_file(office.path("site.xlsx")).unwrap();
    eventually("a workbook that has gone leaves the register", || office.register(0).len() == 1);
    assert_eq!(office.times("reports")["first-note.pdf"], first);
    assert_eq!(office.files("reports").len(), 10, "two workbooks' reports, one issued revision and the register");
    assert!(watch.0.try_wait().unwrap().is_none());
}

#[test]
fn workbooks_are_dropped_rewritten_broken_and_mended() {
    drop_rewrite_break_and_mend("");
}

#[test]
fn and_so_on_a_network_share() {
    drop_rewrite_break_and_mend(" --poll");
}

#[test]
fn a_changed_template_or_a_file_that_a_workbook_names_is_followed() {
    let office = Office::new();
    let says = |words: &str| office.says("reports/site-note.pdf", words);
    office.save("inbox/site.xlsx", "800", "Compare with|../archive/old.xlsx");
    office.write("firm/cover.md", "First cover");
    let _watch = office.start("watch inbox --templates firm");
    eventually("the first note", || says("First cover"));
    office.save("archive/old.xlsx", "700", "");
    eventually("the file that was missing is read", || says("N, kN 700 800"));
    office.write("firm/cover.md", "{% broken");
    eventually("a faulty template is reported", || office.text("errors.txt").contains("cover.md"));
    office.write("firm/cover.md", "Second cover");
    eventually("the new cover", || says("Second cover"));
}

#[test]
fn a_folder_that_is_not_there_is_refused() {
    assert!(Office::new().expect(2, "watch nowhere").contains("nowhere is not a folder"));
}
