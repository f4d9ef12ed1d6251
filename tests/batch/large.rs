//! A large site's note stays short, and still names every failure.

use crate::office::Office;

#[test]
fn fifty_footings_with_forty_cases_each_take_under_sixty_pages_and_hide_no_failure() {
    let office = Office::new();
    office.write("site.xlsx", include_bytes!("../../samples/fifty-footings.xlsx"));
    office.expect(0, "run site.xlsx --out out --only pdf,json");
    assert!(lopdf::Document::load(office.path("out/site-note.pdf")).unwrap().get_pages().len() < 60);

    let results: serde_json::Value = serde_json::from_str(&office.text("out/site-results.json")).unwrap();
    let checks = results["checks"].as_array().unwrap();
    let combined = checks.iter().filter_map(|check| check["tables"]["combinations"].as_array());
    assert_eq!(combined.map(Vec::len).collect::<Vec<_>>(), [40; 50]);
    let failed: Vec<_> = checks.iter().filter(|check| check["status"] == "fail").collect();
    assert!(!failed.is_empty() && failed.iter().all(|check| check["subject"] == "B4" && check["check"] == "seismic-bearing"));
    let named = |check: &&serde_json::Value| {
        let [case, borehole] = ["case", "borehole"].map(|key| check[key].as_str().unwrap());
        format!("{case}, {borehole} ({:.2})", check["utilisation"].as_f64().unwrap())
    };
    let line = format!("Failing cases of B4: {}", failed.iter().map(named).collect::<Vec<_>>().join("; "));
    assert!(office.says("out/site-note.pdf", &line), "{line}");
}
