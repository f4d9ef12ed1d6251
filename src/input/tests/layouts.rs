use rust_xlsxwriter::{Format, Workbook};

use super::*;
use crate::message::Arg;
use crate::site::properties::{C, PHI};
use crate::site::sheets::lab;

const HOLES: &str = "# Boreholes\nBorehole\nC-1\nC-2\n";
const STRATA: &str = "# Strata\nBorehole | Top [m] | Bottom [m] | Soil\nC-1 | 0 | 1.5 | 1\nC-1 | 1.5 | 6 | 2\nC-2 | 0 | 4 | 2\n";

#[test]
fn a_log_is_read_however_it_is_laid_out() {
    for untidy in [
        "# Слои\nОбъект 7\n№ скв. | Кровля, м | Подошва, м | № ИГЭ\nС-1 | 0 | 1,5 | 1\n | 1,5 | 6 | 2\nс-2 | 0 | 4 | 2",
        "# Шари\nСвердловина | Глибина, м | | ІГЕ\n | від | до\n1 | 2 | 3 | 4\nC-1 | 0 | 1,5 | 1\n\" | 1,5 | 6 | 2\nC-2 | 0 | 4 | 2",
        "# Sheet1\nHole ID | Depth (m) | Soil type\nC-1 | 0-1.5 | 1\nC-1 | 1.5 – 6 | 2\nC-2 | 0..4 | 2\nNote: invented",
        "# Geology\nBH | Base | Soil\n | cm\nC-1\n | 150 | 1\n | 600 | 2\nSoil | BH | Base (m bgl)\n2 | C-2 | 4",
    ] {
        reads_as(&format!("{HOLES}{untidy}"), &format!("{HOLES}{STRATA}"));
    }
}

#[test]
fn levels_are_never_taken_for_depths() {
    let site = literal::site(&format!("{HOLES}# Strata\nСкважина | Абс. отметка, м | | ИГЭ\n | кровля | подошва\nC-1 | 98 | 101 | 1"));
    assert_eq!(faults(&site), ["Strata!A1 input-column-missing"; 2]);
}

#[test]
fn symbols_are_told_apart_by_case_and_unit() {
    reads_as(
        "# Lab\nе | Е, МПа | С, кПа | φ′, ° | ρd, г/см3 | Влажность W, % | Soaked E (kPa) | c при водонасыщении, МПа\n0.7 | 14 | 20 | 25 | 1.6 | 18 | 6000 | 0.01",
        "# Lab\nVoid ratio | Modulus [MPa] | Cohesion [kPa] | Friction angle [deg] | Dry density [Mg/m3] | Water content [%] | Soaked modulus [MPa] \
         | Soaked cohesion [kPa]\n0.7 | 14 | 20 | 25 | 1.6 | 18 | 6 | 10",
    );
}

#[test]
fn what_is_not_read_is_listed_with_the_nearest_name() {
    let site = literal::site("# Lab\nSample | Cohesoin [kPa] | Residual friction angle [deg]\nA | 5 | 12 | 7\n# Pilse\nx\ny");
    assert_eq!(told(&site), ["input-sheet-not-read", "input-column-not-read", "input-column-not-read", "input-no-heading"]);
    let nearest = [0, 1, 2].map(|index| site.findings[index].message.args[1].1.clone());
    assert_eq!(nearest, ["Piles", "Cohesion", "Friction angle"].map(Arg::Term));
    assert_eq!(site.rows(&lab::SHEET)[0].entries.len(), 1);
}

#[test]
fn a_copy_of_a_sheet_is_not_counted_twice_and_a_repeated_column_is_refused() {
    let site = reads_as(&format!("{HOLES}{STRATA}{}", STRATA.replace("Strata", "Strata old")), &format!("{HOLES}{STRATA}"));
    assert_eq!(told(&site), ["input-sheet-spare"]);
    let site = literal::site("# Lab\nCohesion [kPa] | c [MPa]\n5\n | 0.007");
    assert_eq!((faults(&site), numbers(&site, &lab::SHEET, &C.column)), (vec!["Lab!B1 header-twice".into()], vec![]));
}

#[test]
fn the_columns_sheet_maps_overrides_and_ignores() {
    let data = "# Data\nRef | Stick | Density [kg/m3] | E\nA | 0.02 | 1.9 | 3\n# Columns\nSheet | Header | Means | Unit\nData | | Lab\n";
    let rows = "Data | Ref | Sample\nData | B:B | Cohesion | MPa\n | Density | | t/m3\nData | E | ignore";
    reads_as(&format!("{data}{rows}"), "# Lab\nSample | Cohesion [kPa] | Density [Mg/m3]\nA | 20 | 1.9");
    let site = literal::site(&format!("{data}{rows}\nData | Nowhere | Depth"));
    assert_eq!(faults(&site), ["Columns!A7 input-mapping-unused"]);
}

#[test]
fn averages_are_skipped_but_names_like_theirs_are_not() {
    let site = reads_as("# Lab\nSample | w [%]\nA | 20\nСреднее значение по ИГЭ 2 | #DIV/0!\nStd dev | 1", "# Lab\nSample | w [%]\nA | 20");
    assert_eq!(site.findings[0].cells.len(), 2);
    let site = literal::site(
        "# Boreholes\nBorehole | X [m]\nMean | 1\n# Strata\nBorehole | Top [m] | Bottom [m] | Soil\nMean | 0 | 2 | Средний песок\n\
         # Foundations\nFoundation\nF\n# Loads\nFoundation | Case | N [kN]\nF | Max | 9\n | Min | 1\nTotal | | 10",
    );
    assert_eq!((contents(&site).len(), faults(&site), told(&site)), (6, vec![], vec!["input-statistics-skipped"]));
}

#[test]
fn settings_are_read_down_or_across() {
    for untidy in [
        "# Обект\nДанни за обекта\nОбект: | Школа\nagR | 0,15 | g\nLanguage | български",
        "# Sheet1\nValue | Setting\nШкола | Name\n0.15 g | Ground acceleration\nbg | Language",
        "# Project\nName | Ground acceleration [g] | Language\nШкола | 0.15 | bg",
    ] {
        reads_as(untidy, "# Project\nSetting | Value\nName | Школа\nGround acceleration [m/s2] | 1.4715\nLanguage | bg");
    }
}

#[test]
fn reactions_are_read_as_frame_programs_export_them() {
    for export in [
        "# Joint Reactions\nTABLE: Joint Reactions\nJoint | OutputCase | CaseType | F1 | F2 | F3 | M1 | M2 | M3\n\
         Text | Text | Text | KN | KN | KN | KN-m | KN-m | KN-m\n7 | DEAD | LinStatic | 1 | 2 | 300 | 4 | 5 | 6",
        "# Sheet1\nNode | Load Case/Combo | FX | FY | FZ | MX | MY | MZ\n | | N | N | N | N-mm | N-mm | N-mm\n7 | DEAD | 1e3 | 2e3 | 3e5 | 4e6 | 5e6 | 6e6",
    ] {
        reads_as(
            export,
            "# Reactions\nJoint | Case | FX [kN] | FY [kN] | FZ [kN] | MX [kNm] | MY [kNm] | MZ [kNm]\n7 | DEAD | 1 | 2 | 300 | 4 | 5 | 6",
        );
    }
}

#[test]
fn a_register_with_a_merged_header_of_five_rows_keeps_its_tests_apart() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().set_name("Лист1").unwrap();
    let merged = [
        (0, 1, 0, 10, "Ведомость результатов"),
        (2, 1, 6, 1, "Лаб. №"),
        (2, 2, 6, 2, "№ ИГЭ"),
        (2, 3, 2, 10, "Физико-механические свойства"),
        (3, 3, 3, 4, "Плотность, г/см³"),
        (4, 3, 6, 3, "грунта"),
        (4, 4, 6, 4, "частиц грунта"),
        (3, 5, 3, 10, "Прочность"),
        (4, 5, 4, 6, "Одноплоскостной срез"),
        (4, 7, 5, 7, "Трёхосное сжатие"),
        (4, 8, 5, 8, "По Маслову"),
        (4, 9, 5, 10, "При водонасыщении"),
        (5, 5, 5, 6, "в естественном состоянии"),
        (8, 2, 9, 2, "2"),
    ];
    for (top, left, bottom, right, text) in merged {
        sheet.merge_range(top, left, bottom, right, text, &Format::new()).unwrap();
    }
    sheet.write_row(6, 5, ["φ, град", "С, МПа", "φ, град", "φ, град", "φ, град", "С, МПа"]).unwrap().write_row(7, 1, 1..=10).unwrap();
    sheet.write(8, 1, 101).unwrap().write_row(8, 3, [1.9, 2.7, 24.0, 0.025, 26.0, 22.0, 18.0, 0.012]).unwrap();
    sheet.write(9, 1, 102).unwrap().write(9, 5, 23).unwrap().set_row_hidden(9).unwrap();
    let site = from_files(&[("register.xlsx", &book.save_to_buffer().unwrap())]).unwrap();
    let clean = "# Lab\nSample | Soil | Test | Density [Mg/m3] | Particle density [Mg/m3] | Cohesion [kPa] | Soaked friction angle [deg] \
         | Soaked cohesion [kPa] | Friction angle [deg]\n101 | 2 | | 1.9 | 2.7 | 25 | 18 | 12\n\
         101 | 2 | Одноплоскостной срез в естественном состоянии | | | | | | 24\n101 | 2 | Трёхосное сжатие | | | | | | 26\n\
         101 | 2 | По Маслову | | | | | | 22\n102 | 2 | Одноплоскостной срез в естественном состоянии | | | | | | 23";
    assert_same(&site, &literal::site(clean));
    assert_eq!(told(&site), ["input-sheet-recognised", "input-hidden-rows"]);
    assert_eq!(site.rows(&lab::SHEET)[2].cell(&PHI.column).unwrap().to_string(), "Лист1!H9");
}
