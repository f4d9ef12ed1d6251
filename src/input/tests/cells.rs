use chrono::NaiveDate;

use super::*;
use crate::calc::unit::*;
use crate::input::grid::Order;
use crate::input::{blows, date, number, units};
use crate::site::properties::{C, E, POROSITY, RHO, W};
use crate::site::sheets::{self, lab, loads};

#[test]
fn numbers_are_read_as_typed() {
    let sound =
        [("1,5", 1.5), ("−3", -3.0), ("1 234,5", 1234.5), ("1\u{a0}038\u{a0}737", 1_038_737.0), ("1,234.5", 1234.5), ("1.234,5", 1234.5)];
    for (text, value) in
        sound.into_iter().chain([("2,5·10⁻⁷", 2.5e-7), ("2.5 x 10^-7", 2.5e-7), ("1E3", 1e3), (".5", 0.5), ("1,234,567", 1_234_567.0)])
    {
        assert_eq!(number::parse(text).map(|figure| figure.value), Some(value), "{text}");
    }
    for text in ["", ".", "1 5", "1,2,3", "1.2.3", "NaN", "inf", "1e999", "(85)", "85-", "2x100", "12 34,5", "1-2"] {
        assert_eq!(number::parse(text), None, "{text}");
    }
    assert_eq!(["1,50", "2.5e-7", "12"].map(|text| number::parse(text).unwrap().decimals), [2, 8, 0]);
}

#[test]
fn units_convert_by_their_definitions() {
    let cases = [
        ("кгс/см²", KPA, 98.0665),
        ("kg/cm2", KPA, 98.0665),
        ("тс/м2", KPA, 9.80665),
        ("N/mm^2", KPA, 1000.0),
        ("MПa", KPA, 1000.0),
        ("psi", KPA, 6.894_757),
        ("г/см³", MG_M3, 1.0),
        ("kN/m3", MG_M3, 1.0 / 9.81),
        ("t/m³", KN_M3, 9.81),
        ("pcf", KN_M3, 0.157_087_5),
        ("ft", M, 0.3048),
        ("KN-m", KNM, 1.0),
        ("Kip-ft", KNM, 1.355_818),
        ("т", KN, 9.80665),
        ("м/сут", M_S, 1.0 / 86_400.0),
        ("10⁻⁶ cm/s", M_S, 1e-8),
        ("m2/yr", M2_S, 3.168_809e-8),
        ("д.е.", PERCENT, 1.0),
        ("g", M_S2, 9.81),
        ("°C", DEG_C, 1.0),
    ];
    for (text, unit, scale) in cases {
        crate::testing::assert_close(units::scale(text, unit).unwrap_or_else(|| panic!("{text}")).0 / scale, 1.0, 1e-6);
    }
    for (text, unit) in [("kN", KNM), ("kNm", KN), ("m", KPA), ("%", M), ("°C", DEG), ("furlong", M)] {
        assert_eq!(units::scale(text, unit), None, "{text}");
    }
    let labels = sheets::ALL.iter().flat_map(|sheet| sheet.columns()).map(|column| column.unit.label);
    labels.for_each(|label| assert!(label.is_empty() || units::is_unit(label), "{label}"));
}

#[test]
fn a_thousand_or_a_decimal_is_settled_by_its_column_or_refused() {
    let loads = |cells: &str| {
        let rows: String = cells.split(' ').enumerate().map(|(case, cell)| format!("F | {case} | {cell}\n")).collect();
        literal::site(&format!("# Foundations\nFoundation\nF\n# Loads\nFoundation | Case | N [kN]\n{rows}"))
    };
    for (cells, first) in
        [("1,250 980,5", 1.25), ("1,250 980.5", 1250.0), ("1.250 980,5", 1250.0), ("1.250 980", 1.25), ("1,250 1,000,000", 1250.0)]
    {
        assert_eq!(numbers(&loads(cells), &loads::SHEET, &loads::N)[0], first, "{cells}");
    }
    for cells in ["1,250 980", "1,250 980,5 3.5"] {
        assert_eq!(faults(&loads(cells)), ["Loads!C2 input-number-ambiguous"], "{cells}");
    }
    assert_eq!(numbers(&literal::site("# Lab\nDensity [g/cm3]\n1,850"), &lab::SHEET, &RHO.column), [1.85]);
    assert_eq!(faults(&literal::site("# Lab\nDepth [m]\n0,5\n1.250")), ["Lab!A3 input-number-ambiguous"]);
}

#[test]
fn a_missing_unit_is_assumed_only_where_one_is_plausible() {
    let site = literal::site("# Lab\nDensity | Modulus | Water content | Porosity\n1850 | 14 | 0.21 | 42\n1920 | 22 | 0.18 | 45");
    let read = [&RHO, &E, &W, &POROSITY].map(|property| numbers(&site, &lab::SHEET, &property.column)[0]);
    assert_eq!((read, told(&site)), ([1.85, 14_000.0, 0.21, 0.42], vec!["input-unit-assumed"; 4]));
    assert_eq!(faults(&literal::site("# Lab\nCohesion\n0.025\n0.031")), ["Lab!A1 input-unit-ambiguous"]);
    for header in ["Cohesion [furlong]", "Cohesion (m)", "Cohesion, whatever", "Cohesion | Depth | Density\nstone | m | t/m3"] {
        let site = literal::site(&format!("# Lab\n{header}\n25"));
        assert!(numbers(&site, &lab::SHEET, &C.column).is_empty() && site.faults.len() + site.findings.len() > 0, "{header}");
    }
}

#[test]
fn percentages_under_a_heading_of_fractions_are_never_fractions() {
    let site = reads_as("# Lab\nВлажность, д.е.\n14,2\n24,2", "# Lab\nWater content [%]\n14.2\n24.2");
    assert_eq!(told(&site), ["input-fractions-are-percent"]);
    reads_as("# Lab\nВлажность, д.е.\n0,142", "# Lab\nWater content [%]\n14.2");
    reads_as("# Lab\nw | Sample\n% | -\n0,9 | A", "# Lab\nWater content [%] | Sample\n0.9 | A");
    let peat = "# Lab\nw [-]\n4.2\n6.5";
    assert_eq!(faults(&literal::site(peat)), ["Lab!A1 input-fractions-doubted"]);
    reads_as(&format!("{peat}\n# Columns\nHeader | Unit\nw | fraction"), "# Lab\nWater content [%]\n420\n650");
}

#[test]
fn cells_hold_blanks_bounds_ranges_and_their_own_units() {
    let site = reads_as(
        "# Lab\nSample | Depth [m] | Cohesion [kPa] | Fines [%] | LL [%] | PL [%] | Exclude\nA | 1,5-2,0 | 0,02 MPa | <0.5 | NP | нп | no\nB | 3 | n/a | 12% | — | - | –",
        "# Lab\nSample | Depth [m] | Cohesion [kPa] | Fines [%] | Plastic limit [%]\nA | 1.75 | 20 | 0.5 | NP\nB | 3 | | 12",
    );
    assert_eq!(told(&site), ["input-bound"]);
    let site = literal::site("# Boreholes\nBorehole | Water depth [m] | X [m]\nA | >10 | #N/A\nB | 2-3 | 5 kPa");
    let expected = ["B2 cell-not-a-number", "C2 cell-error", "B3 cell-not-a-number", "C3 cell-not-a-number"];
    assert_eq!(faults(&site), expected.map(|fault| format!("Boreholes!{fault}")));
}

#[test]
fn blows_give_n_or_a_refusal() {
    for (text, n) in [("22", 22), ("5/9/13", 22), ("5-9-13", 22), ("5, 9, 13", 22), ("N=5 (1,1/1,1,1,2)", 5), ("50/300mm", 50)] {
        assert_eq!(blows::parse(text), Some(Some(n)), "{text}");
    }
    [">50", "50/75mm", "19/25/-", "N=50/280", "отказ", "50/3 in"]
        .iter()
        .for_each(|text| assert_eq!(blows::parse(text), Some(None), "{text}"));
    ["5/9", "9/5/2013", "2.5", "-3", "many"].iter().for_each(|text| assert_eq!(blows::parse(text), None, "{text}"));
    let undated = |order| blows::undated(NaiveDate::from_ymd_opt(2013, 9, 5).unwrap(), order);
    assert_eq!(undated(Order::MonthFirst), Some(("9/5/13".into(), None)));
    assert_eq!(undated(Order::Unknown), Some(("5/9/13".into(), Some("9/5/13".into()))));
    assert_eq!(undated(Order::Partial), None);
}

#[test]
fn a_date_has_one_reading_or_is_refused() {
    for text in ["2024-01-31", "31.01.2024 г.", "31/01/24", "1/31/2024", "31 Jan 2024", "January 31st, 2024", "31 січня 2024", "45322"]
    {
        assert_eq!(date::readings(text), [NaiveDate::from_ymd_opt(2024, 1, 31).unwrap()], "{text}");
    }
    assert_eq!(faults(&literal::site("# Project\nDate | 03/04/2026")), ["Project!B1 input-date-ambiguous"]);
    assert_eq!(faults(&literal::site("# Project\nDate | 31.02.2026")), ["Project!B1 cell-not-a-date"]);
}
