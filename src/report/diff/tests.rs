use super::*;
use crate::input::literal::{self, EXAMPLE};
use crate::report::document::{Table, plain};
use crate::report::templates::Templates;
use crate::study::Study;

/// The rows of each table, with `|` between their cells.
fn compared(old: &str, new: &str) -> [Vec<String>; 4] {
    static TEMPLATES: std::sync::LazyLock<Templates> = std::sync::LazyLock::new(Templates::built_in);
    let words = TEMPLATES.words("en");
    let [old, new] = [old, new].map(|text| Snapshot::of(&Study::new(literal::site(text)), words));
    let lines =
        |table: Table| table.rows.iter().map(|row| row.iter().map(|cell| plain(&cell.text)).collect::<Vec<_>>().join("|")).collect();
    tables(&Changes::between(&old, &new), words).map(lines)
}

#[test]
fn a_heavier_load_is_one_input_and_turns_a_verdict() {
    let [inputs, verdicts, utilisations, values] = compared(EXAMPLE, &EXAMPLE.replace("| 950 |", "| 1900 |"));
    assert_eq!(inputs, ["Loads!D2|F1, SLS|N, kN|950|1900"]);
    assert!(verdicts.iter().any(|row| row.contains("|F1|SLS") && row.contains("|PASS 0.") && row.contains("|FAIL 1.")), "{verdicts:?}");
    // 950 kN and 1900 kN over 2.4 m × 2.4 m.
    assert!(values.iter().any(|row| row.ends_with("kPa|164.9|329.9|+100.0\u{a0}%")), "{values:?}");
    assert!(!utilisations.is_empty() && utilisations.iter().chain(&values).all(|row| !row.contains("ULS")));
}

#[test]
fn another_unit_is_no_change() {
    let old = "# Soils\nSoil | Modulus [MPa] | Water content [%]\n1 | 14.1 | 21.3";
    let new = "# Soils\nSoil | Water content [%] | Modulus [kPa]\n1 | 21.3 | 14100";
    assert_eq!(compared(old, new), [[""; 0]; 4]);
}

#[test]
fn an_inserted_row_does_not_shift_the_others() {
    let new = EXAMPLE.replace("BH1 | 3 | 3/5/6", "BH1 | 1.5 | 2/2/3\nBH1 | 3 | 3/5/7");
    let [inputs, ..] = compared(EXAMPLE, &new);
    assert_eq!(inputs, ["SPT!A2|BH1|row added||Depth 1.5 m; Blows 2/2/3", "SPT!C3|BH1|Blows|3/5/6|3/5/7"]);
}

#[test]
fn a_case_that_has_gone_is_a_verdict_that_has_gone() {
    let [inputs, verdicts, ..] = compared(EXAMPLE, &EXAMPLE.replace("F1 | ULS | design | 1320 | 45 | 90", ""));
    assert!(matches!(&inputs[..], [row] if row.starts_with("Loads!A3|F1, ULS|row removed|Situation design; N 1320 kN")), "{inputs:?}");
    assert!(verdicts.iter().any(|row| row.contains("ULS") && row.ends_with("|none")), "{verdicts:?}");
}

#[test]
fn rows_in_another_order_are_a_change() {
    let sheet = |rows: &str| format!("# Boreholes\nBorehole | Water depth [m]\n{rows}");
    assert_eq!(compared(&sheet("A | 1\nB | 2"), &sheet("B | 2\nA | 1"))[0], ["Boreholes||rows in another order||"]);
}

#[test]
fn exactly_the_cells_that_were_changed_are_named() {
    let mut random = fastrand::Rng::with_seed(9);
    for _ in 0..20 {
        let old: Vec<[u32; 2]> = (1..=12).map(|depth| [depth, random.u32(5..9)]).collect();
        let new: Vec<[u32; 2]> = old.iter().map(|&[depth, blows]| [depth, blows + u32::from(random.u8(..4) == 0)]).collect();
        let sheet = |rows: &[[u32; 2]]| -> String {
            let rows: String = rows.iter().map(|[depth, blows]| format!("A | {depth} | {blows}\n")).collect();
            format!("# Boreholes\nBorehole\nA\n# SPT\nBorehole | Depth [m] | Blows\n{rows}")
        };
        let changed = (2..).zip(old.iter().zip(&new)).filter(|(_, (old, new))| old != new);
        let expected: Vec<String> = changed.map(|(row, (old, new))| format!("SPT!C{row}|A|Blows|{}|{}", old[1], new[1])).collect();
        assert_eq!(compared(&sheet(&old), &sheet(&new))[0], expected);
    }
}
