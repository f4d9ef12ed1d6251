use super::*;
use crate::input::is_input;
use crate::site::sheets::lab;

#[test]
fn a_folder_is_a_workbook_when_it_holds_csv_sheets_and_no_other_input() {
    let root = tempfile::tempdir().unwrap();
    let names = [
        "named/Пластове.csv",
        "named/reports/named-results.xlsx",
        "mixed/Lab.csv",
        "mixed/site.xlsx",
        "nested/Lab.csv",
        "nested/b/Lab.csv",
    ];
    names.iter().for_each(|name| write(&root.path().join(name), b""));
    write(&root.path().join("columns/a.csv"), b"Borehole;From;To\nA;0;1\n");
    write(&root.path().join("other/a.csv"), b"Item;Price\nNails;3\n");
    let found = ["named", "columns", "nested/b", "mixed/site.xlsx", "mixed", "nested", "other", "mixed/Lab.csv"]
        .map(|name| is_input(&root.path().join(name)));
    assert_eq!(found, [true, true, true, true, false, false, false, false]);
}

#[test]
fn ground_data_comes_from_the_files_that_a_workbook_names() {
    let design = "# Project\nGround data | lab\\tests.xlsx; holes\n# Boreholes\nBorehole | Water depth [m]\nA | 2\n# Columns\nHeader | Means\nStick | c [kPa]";
    let tests = "# Project\nName | Theirs\nGround data | ../holes\n# Lab\nBorehole | Stick\nA | 20\n# Foundations\nFoundation\nF";
    let site = from_files(&[
        ("design.xlsx", &workbook(design)),
        ("lab/tests.xlsx", &workbook(tests)),
        ("holes/Boreholes.csv", b"Borehole;X [m]\nA;5\nB;7\n"),
    ])
    .unwrap();
    let clean = "# Project\nGround data | lab\\tests.xlsx; holes\n# Boreholes\nBorehole | Water depth [m] | X [m]\nA | 2 | 5\nB | | 7\n\
                 # Lab\nBorehole | Cohesion [kPa]\nA | 20";
    assert_same(&site, &literal::site(clean));
    assert_eq!(site.files.iter().map(|file| &*file.name).collect::<Vec<_>>(), ["design.xlsx", "tests.xlsx", "holes/Boreholes.csv"]);
    assert_eq!(site.rows(&lab::SHEET)[0].place.to_string(), "'[tests.xlsx]Lab'!A2");
    assert_eq!(told(&site), ["input-not-ground-data"]);
}

#[test]
fn files_that_disagree_are_missing_or_name_each_other_are_refused() {
    let naming = |file: &str, x: u8| workbook(&format!("# Project\nGround data | {file}\n# Boreholes\nBorehole | X [m]\nA | {x}"));
    let site = from_files(&[("a.xlsx", &naming("b.xlsx", 1)), ("b.xlsx", &naming("-", 2))]).unwrap();
    assert_eq!(faults(&site), ["'[b.xlsx]Boreholes'!A2 cell-duplicate"]);
    assert_eq!(refusal(&[("a.xlsx", &naming("b.xlsx", 1))]), "input-linked-file file-unreadable");
    let circle = refusal(&[("a.xlsx", &naming("b.xlsx", 1)), ("b.xlsx", &naming("./a.xlsx", 1))]);
    assert_eq!(circle, "input-linked-file input-linked-file input-circle");
}
