//! The papers' own misprints are found, and their sound cells left alone.

use std::path::Path;

use super::{reported, said};
use crate::audit::Mark;

#[test]
fn the_sample_finds_the_misprints_of_both_papers() {
    let site = crate::input::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/audit-of-the-papers.xlsx")).unwrap();
    assert_eq!(site.faults, []);
    let audit = reported(site, "bg");
    let wrong = |sheet: &str| {
        let own = audit.figures.iter().filter(|figure| *figure.cell.sheet == *sheet && figure.mark > Mark::Close);
        own.map(|figure| format!("{} {}", figure.text, figure.why()).trim().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(wrong("Reported soils"), [""; 0]);
    assert_eq!(wrong("Reported"), ["0.801 factor"]);
    assert_eq!(wrong("Reported Dnipro 1"), ["33,33 digit"]);
    assert_eq!(wrong("Reported Dnipro 2"), ["21,0° rounded"]);
    assert_eq!(wrong("Reported Dnipro 3"), ["17,73", "7,70", "6,50", "5,23"]);

    let of_table_7: Vec<_> =
        audit.findings.iter().filter(|it| it.rule == "reported-differs" && &*it.cells[0].sheet == "Reported 7").collect();
    assert_eq!(of_table_7, [&audit.findings[0]]);
    let text = said(of_table_7[0]);
    assert!(["0.043 m", "Milev-Ivanov", "Buoyancy in settlement: no", "appears to pass"].iter().all(|part| text.contains(part)), "{text}");
}
