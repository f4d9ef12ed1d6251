use std::fs;

use crate::office::{Office, site, workbook};

const ISSUED: &str = "Revision|A\nStatus|issued";

fn kept(office: &Office) -> Vec<(String, String)> {
    office.files("reports").into_iter().filter(|(name, _)| name.contains("-rev-A.")).collect()
}

#[test]
fn an_issued_revision_is_kept_and_other_input_under_it_is_refused() {
    let office = Office::new();
    office.save("site.xlsx", "800", ISSUED);
    office.expect(0, "run site.xlsx --only pdf");
    let issued = kept(&office);
    assert_eq!(
        issued.iter().map(|(name, _)| name).collect::<Vec<_>>(),
        ["site-note-rev-A.pdf", "site-results-rev-A.json", "site-results-rev-A.xlsx"]
    );
    assert_eq!(issued[0].1, office.files("reports")["site-note.pdf"]);

    // Saved again with its settings in another order: other bytes, the same input.
    office.save("site.xlsx", "800", "Status|issued\nRevision|A");
    office.expect(0, "run site.xlsx --force --lang bg");
    fs::remove_dir_all(office.path("reports/.groundnote")).unwrap();
    for settings in [ISSUED, "Revision|a\nStatus|draft"] {
        office.save("site.xlsx", "1200", settings);
        let printed = office.expect(2, "run site.xlsx --force");
        assert!(printed.contains("has been issued") && printed.contains("Loads!D2: F1, SLS, N, kN: 800 → 1200"), "{printed}");
        assert!(
            office.says("reports/site-note.pdf", "has been issued, and the input has changed") && !office.has("reports/site-results.json")
        );
    }

    office.save("site.xlsx", "1200", "Revision|B/1\nStatus|issued");
    office.expect(0, "run site.xlsx");
    assert!(office.has("reports/site-note-rev-B_1.pdf"));
    assert_eq!(kept(&office), issued);
}

#[test]
fn an_issue_that_was_cut_short_is_completed_but_one_without_its_record_is_refused() {
    let office = Office::new();
    office.save("site.xlsx", "800", ISSUED);
    office.expect(0, "run site.xlsx");
    let issued = kept(&office);
    fs::remove_file(office.path("reports/site-note-rev-A.pdf")).unwrap();
    office.expect(0, "run site.xlsx");
    assert_eq!(kept(&office), issued);
    fs::remove_file(office.path("reports/site-results-rev-A.json")).unwrap();
    assert!(office.expect(2, "run site.xlsx").contains("site-results-rev-A.json is missing"));
}

#[test]
fn results_that_differ_from_the_issued_ones_on_the_same_input_are_a_finding() {
    let office = Office::new();
    office.save("site.xlsx", "800", ISSUED);
    office.expect(0, "run site.xlsx");
    let record = "reports/site-results-rev-A.json";
    office.write(record, office.text(record).replace(r#""utilisation":0.8,"#, r#""utilisation":0.7,"#));
    office.expect(0, "run site.xlsx");
    assert!(office.text("reports/site-results.json").contains("revision-results-moved"));
}

#[test]
fn a_workbook_with_a_bad_cell_is_not_issued() {
    let office = Office::new();
    office.save("site.xlsx", "heavy", ISSUED);
    office.expect(2, "run site.xlsx");
    assert!(kept(&office).is_empty() && office.says("reports/site-note.pdf", "DRAFT"));
    office.save("site.xlsx", "800", ISSUED);
    office.expect(0, "run site.xlsx");
    assert!(!office.says("reports/site-note-rev-A.pdf", "DRAFT") && office.says("reports/site-note-rev-A.pdf", "Invented store"));
}

#[test]
fn the_note_gives_its_history_and_what_has_changed() {
    let office = Office::new();
    office.save("site.xlsx", "800", ISSUED);
    office.expect(0, "run site.xlsx");
    let history = "# Revisions\nRevision|Date|Description|Prepared by\nA|2026-03-02|For *tender*|IP\nB|2026-04-01|Heavier roof|MK";
    office.write("site.xlsx", workbook(&(site("1200", "Revision|B\nCompare with|A") + history)));
    office.expect(0, "run site.xlsx");
    for words in ["Approved by A 2026-03-02 For *tender* IP B", "Before: site.xlsx, revision A", "N, kN 800 1200", "PASS 0.80 FAIL 1.20"] {
        assert!(office.says("reports/site-note.pdf", words), "{words}");
    }
    office.save("other.xlsx", "900", "");
    office.expect(0, "run site.xlsx --compare other.xlsx");
    assert!(office.says("reports/site-note.pdf", "N, kN 900 1200"));
    office.save("site.xlsx", "1200", "Revision|B\nCompare with|Z");
    assert!(office.expect(2, "run site.xlsx").contains("Project!B4: There is nothing to compare with"));
}

#[test]
fn diff_says_the_same_of_workbooks_and_of_their_json() {
    let office = Office::new();
    office.save("inbox/old.xlsx", "800", "");
    office.save("inbox/new.xlsx", "1200", "");
    office.expect(0, "run inbox --only json,xlsx --lang uk");
    let printed = office.expect(0, "diff inbox/old.xlsx inbox/new.xlsx");
    let words = printed.split_whitespace().collect::<Vec<_>>().join(" ");
    for line in
        ["Loads!D2 F1, SLS N, kN 800 1200", "kPa 200.0 300.0 +50.0 %", "PASS 0.80 FAIL 1.20", "Inputs changed: 1.", "Verdicts turned: 1."]
    {
        assert!(words.contains(line), "{line} is not in {printed}");
    }
    assert_eq!(office.expect(0, "diff reports/old-results.json reports/new-results.json"), printed);
    assert_eq!(office.expect(0, "diff reports/old-results.json inbox/new.xlsx"), printed);
    assert!(office.expect(0, "diff reports/new-results.json inbox/new.xlsx").contains("No input, result or verdict has changed."));

    office.write("other.json", "[]");
    let refusal = office.expect(2, "diff other.json reports/new-results.xlsx");
    assert!(refusal.contains("other.json: is not a results.json") && refusal.contains("new-results.xlsx: is a report"), "{refusal}");
}
