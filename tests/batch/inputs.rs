//! Files as engineers have them, from the command line.

use crate::office::{Office, site, workbook};

const AGS: &str = include_str!("../files/invented.ags");

#[test]
fn a_file_that_cannot_be_read_gets_one_line_and_the_batch_goes_on() {
    let office = Office::new();
    let sound = workbook(&site("800", ""));
    office.write("inbox/cut.xlsx", &sound[..sound.len() / 2]);
    office.write("inbox/letter.xls", "Dear colleague");
    office.write("inbox/sound.xlsx", &sound);
    office.write("inbox/holes.ags", AGS);
    let printed = office.expect(2, "run inbox");
    for (file, cause) in [("cut.xlsx: ", "cut short"), ("letter.xls: ", "plain text")] {
        assert_eq!(printed.lines().filter(|line| line.contains(file)).map(|line| line.contains(cause)).collect::<Vec<_>>(), [true]);
    }
    assert_eq!(office.pressure("reports/sound"), Some(200.0));
    assert!(office.has("reports/holes-note.pdf"));
}

#[test]
fn new_makes_our_workbook_of_an_ags_file_and_keeps_a_bad_cell_bad() {
    let office = Office::new();
    office.write("holes.ags", AGS);
    office.expect(0, "new site.xlsx --from holes.ags --lang uk");
    office.expect(0, "run holes.ags site.xlsx --only json");
    let results = |stem: &str| serde_json::from_str::<serde_json::Value>(&office.text(&format!("reports/{stem}-results.json"))).unwrap();
    for (sheet, count) in [("Boreholes", 3), ("Strata", 3), ("SPT", 4), ("Lab", 3)] {
        assert_eq!([&results("site")["read"][sheet], &results("holes")["read"][sheet]], [count; 2]);
    }
    office.write("Lab.csv", "Sample;Cohesion [stone]\nA;25\n");
    assert!(office.expect(2, "new lab.xlsx --from Lab.csv").contains("Lab!B1"));
    assert!(office.expect(2, "run lab.xlsx --only json").contains("25 (?)"));
}

#[test]
fn text_that_looks_like_code_comes_out_as_typed() {
    use calamine::Reader;
    let names = ["=1+1", "{{ x }}", "$a$", "a|b", "*b*_\\", "<b>&amp"];
    let office = Office::new();
    let [hole, soil, footing, case, project, description] = names;
    let sheets = [
        ("Project", format!("Name;{project}")),
        ("Boreholes", format!("Borehole;Water depth [m]\n{hole};none")),
        ("Strata", format!("Borehole;Top [m];Bottom [m];Soil;Description\n{hole};0;20;{soil};{description}")),
        ("Soils", format!("Soil;Unit weight [kN/m3];Friction angle [deg];Modulus [MPa]\n{soil};19;34;40")),
        ("Foundations", format!("Foundation;Borehole;Size x [m];Size y [m];Depth [m]\n{footing};{hole};2;2;1")),
        ("Loads", format!("Foundation;Case;Situation;N [kN]\n{footing};{case};characteristic;800")),
    ];
    sheets.iter().for_each(|(name, text)| office.write(&format!("site/{name}.csv"), text));
    office.expect(0, "run site");
    office.expect(0, "new copy.xlsx --from site");
    names.iter().for_each(|name| assert!(office.says("reports/site-note.pdf", name), "{name} is not in the note"));
    for file in ["reports/site-results.xlsx", "copy.xlsx"] {
        let mut book: calamine::Xlsx<_> = calamine::open_workbook(office.path(file)).unwrap();
        let cells: Vec<String> = book.worksheets().iter().flat_map(|sheet| sheet.1.used_cells().map(|cell| cell.2.to_string())).collect();
        names.iter().for_each(|name| assert!(cells.contains(&(*name).into()), "{name} is not in {file}"));
    }
}
