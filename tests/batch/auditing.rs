//! `groundnote audit`: its exit codes, its three files, and the same findings under `run`.

use calamine::{Data, Reader};

use crate::office::{Office, site, workbook};

/// The footing of `site` under 800 kN has a contact pressure of 200 kPa.
fn reporting(value: &str) -> Office {
    let office = Office::new();
    let reported = format!("# Reported\nCheck|Subject|Quantity|Value|Unit\ncontact-pressure|F1|q_av|{value}|kPa");
    office.write("site.xlsx", workbook(&(site("800", "") + &reported)));
    office
}

#[test]
fn the_exit_code_tells_a_sound_report_from_a_wrong_one_and_a_bad_cell() {
    reporting("200").expect(0, "audit site.xlsx");
    assert!(reporting("20").expect(1, "audit site.xlsx").contains("10 times too small"));
    assert!(reporting("much").expect(2, "audit site.xlsx").contains("Reported!D2"));
}

#[test]
fn the_workbook_has_the_calculated_value_beside_the_figure_and_the_note_has_the_finding() {
    let office = reporting("20");
    office.expect(1, "audit site.xlsx");
    let sheet = calamine::open_workbook_auto(office.path("reports/site-audit.xlsx")).unwrap().worksheet_range("Reported").unwrap();
    assert_eq!([&sheet[(1, 4)], &sheet[(1, 5)]], [&Data::String("20".into()), &Data::Float(200.0)]);
    office.expect(0, "run site.xlsx");
    let findings = |name: &str| serde_json::from_str::<serde_json::Value>(&office.text(name)).unwrap()["findings"].clone();
    assert_eq!(findings("reports/site-audit.json")[0]["rule"], "reported-differs");
    assert_eq!(findings("reports/site-audit.json"), findings("reports/site-results.json"));
    assert!(["reports/site-audit.pdf", "reports/site-note.pdf"].iter().all(|name| office.says(name, "10 times too small")));
}

#[test]
fn an_old_audit_does_not_outlive_a_workbook_that_can_no_longer_be_read() {
    let office = reporting("20");
    office.expect(1, "audit site.xlsx");
    office.write("site.xlsx", "no workbook");
    office.expect(2, "audit site.xlsx");
    assert!(!office.has("reports/site-audit.json") && !office.says("reports/site-audit.pdf", "too small"));
}
