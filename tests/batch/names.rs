use crate::office::Office;

#[test]
fn inputs_with_one_stem_keep_their_own_reports_from_run_to_run() {
    let office = Office::new();
    let pressures = || ["site", "SITE-2", "site-3"].map(|stem| office.pressure(&format!("reports/{stem}")));
    office.save("a/site.xlsx", "400", "");
    office.save("b/SITE.xlsx", "600", "");
    office.save("c/site.xlsx", "800", "");
    assert!(office.expect(0, "run a b --only json").contains("start with SITE-2"));
    office.expect(0, "run c/site.xlsx --only json");
    assert_eq!(pressures(), [100.0, 150.0, 200.0].map(Some));

    std::fs::remove_dir_all(office.path("a")).unwrap();
    office.save("b/SITE.xlsx", "640", "");
    office.expect(0, "run c b --only json");
    assert_eq!(pressures(), [100.0, 160.0, 200.0].map(Some));
}

#[test]
fn reports_beside_their_inputs_are_not_read_and_overwrite_none() {
    let office = Office::new();
    for (name, load) in [("lab", "400"), ("lab-results", "600"), ("summary", "800")] {
        office.save(&format!("inbox/{name}.xlsx"), load, "Revision|A\nStatus|issued");
    }
    office.write("inbox/~$lab.xlsx", "Excel's lock");
    let inputs = office.files("inbox");
    office.expect(0, "run inbox --out inbox");
    let all = office.files("inbox");
    assert!(inputs.iter().all(|(name, digest)| all[name] == *digest) && all.contains_key("summary-2.xlsx"));
    assert_eq!(["lab-2", "lab-results", "summary"].map(|stem| office.pressure(&format!("inbox/{stem}"))), [100.0, 150.0, 200.0].map(Some));
    assert!(office.expect(0, "run inbox --out inbox").contains("Workbooks: 3."));
    assert_eq!(office.files("inbox"), all);
}
