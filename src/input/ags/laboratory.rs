//! An AGS file's laboratory tests.

use std::collections::{HashMap, HashSet};

use super::groups::Record;
use super::{File, HOLE, Table};
use crate::input::grid::Raw;
use crate::site::properties::*;
use crate::site::sheets::{lab, oedometer, proctor};

const DEPTH: &str = "SAMP_TOP";

/// Groups, the name of their test, and the headings that give each property.
/// Index tests have no name, since a water content is the same thing whichever test it was taken for.
type Source = (&'static str, &'static str, &'static [(&'static Property, &'static str)]);
static SOURCES: &[Source] = &[
    (
        "CLSS LNMC LDEN LPDN LLPL GRAG CMPG CONG TRIT TRIX TRET",
        "",
        &[
            (&W, "CLSS_NMC LNMC_MC LDEN_MC CONG_MCI TRIT_IMC TRIX_MC TRET_IMC"),
            (&RHO, "CLSS_BDEN LDEN_BDEN CONG_BDEN TRIT_BDEN TRIX_BDEN TRET_BDEN"),
            (&RHO_D, "CLSS_DDEN LDEN_DDEN CONG_DDEN TRIT_DDEN TRIX_DDEN TRET_DDEN"),
            (&RHO_S, "CLSS_PD LPDN_PDEN"),
            (&W_L, "CLSS_LL LLPL_LL"),
            (&W_P, "CLSS_PL LLPL_PL"),
            (&I_P, "LLPL_PI"),
            (&FINES, "GRAG_FINE"),
            (&RHO_DMAX, "CMPG_MAXD"),
            (&W_OPT, "CMPG_MCOP"),
        ],
    ),
    ("TRIT TRIG TREG", "triaxial", &[(&C_U, "TRIT_CU TRIG_CU"), (&PHI, "TREG_PHI TRIG_PHI"), (&C, "TREG_COH TRIG_COH")]),
    ("SHBG", "shear box", &[(&PHI, "SHBG_PHI"), (&C, "SHBG_PCOH")]),
    ("LVAN CLSS", "vane", &[(&C_U, "LVAN_VNPK CLSS_VNPK")]),
    ("PTST", "", &[(&K, "PTST_K")]),
];

/// Most files give a sample no id, and start their references again in each hole.
fn sample(record: Record<'_>) -> String {
    let part = |names| record.get(names).unwrap_or_default();
    let place = format!("{} {}{} {}", part(HOLE), part("SAMP_TYPE"), part("SAMP_REF"), record.number(DEPTH).unwrap_or_default());
    record.get("SAMP_ID").map_or(place, str::to_owned)
}

fn result(record: Record<'_>, property: &Property, names: &str) -> Option<Raw> {
    // AGS 3 files total and effective strengths under the same headings. Consolidated tests give the effective ones.
    let is_total = record.get("TRIG_COH TRIG_PHI").is_some() && !record.get("TRIG_TYPE").is_some_and(|kind| kind.starts_with('C'));
    match record.get(names) {
        _ if is_total && property != &C_U => None,
        None if is_total => record.get("TRIG_COH").filter(|_| record.number("TRIG_PHI").unwrap_or(0.0) == 0.0).and_then(Raw::text),
        None if property == &C_U => record.number("TRIT_DEVF").map(|deviator| Raw::Number(deviator / 2.0, None)),
        // A field that takes only numbers has 0 for non-plastic.
        Some(_) if [&W_L, &W_P].contains(&property) && record.number(names) == Some(0.0) => Raw::text("NP"),
        // `#` marks a value that was assumed.
        text => text.filter(|text| !text.contains('#')).and_then(Raw::text),
    }
}

pub fn read(file: &mut File<'_>) {
    let mut seen = HashSet::new();
    for (groups, test, properties) in SOURCES {
        for group in file.take(groups) {
            let (mut table, mut own) = (Table::new(group, &lab::SHEET), Vec::new());
            for record in group.records() {
                let (name, count) = (sample(record), own.len());
                for (property, names) in *properties {
                    let Some(raw) = result(record, property, names) else { continue };
                    // One measurement is often filed under two groups.
                    let key = (name.clone(), property.quantity.id, raw.shown().parse::<f64>().ok().map(f64::to_bits));
                    if !seen.contains(&key) {
                        table.put(record, &property.column, (names, property.column.unit.label), Some(raw));
                        own.push(key);
                    }
                }
                if own.len() > count {
                    table.write(record, &lab::SAMPLE, "SAMP_REF", Some(&name));
                    table.copy(record, &lab::BOREHOLE, HOLE);
                    table.copy(record, &lab::DEPTH, DEPTH);
                    table.write(record, &lab::TEST, "", Some(test));
                }
            }
            seen.extend(own);
            file.grids.push(table.grid);
        }
    }
    for group in file.take("CMPT") {
        let mut table = Table::new(group, &proctor::SHEET);
        for record in group.records().filter(|record| record.get("CMPT_MC").and(record.get("CMPT_DDEN")).is_some()) {
            table.write(record, &proctor::SAMPLE, "SAMP_REF", Some(&sample(record)));
            table.copy(record, &proctor::WATER_CONTENT, "CMPT_MC");
            table.copy(record, &proctor::DRY_DENSITY, "CMPT_DDEN");
        }
        file.grids.push(table.grid);
    }
    for group in file.take("CONS") {
        let mut table = Table::new(group, &oedometer::SHEET);
        let steps: Vec<_> = group.records().filter(|record| record.get("CONS_INCF").and(record.get("CONS_INCE")).is_some()).collect();
        for &record in &steps {
            table.write(record, &oedometer::SAMPLE, "SAMP_REF", Some(&sample(record)));
            let copied = [(&oedometer::BOREHOLE, HOLE), (&oedometer::DEPTH, DEPTH), (&oedometer::PRESSURE, "CONS_INCF")];
            copied.into_iter().chain([(&oedometer::VOID_RATIO, "CONS_INCE")]).for_each(|(column, names)| table.copy(record, column, names));
        }
        // The order of the steps tells loading from unloading, and a file may list them in any.
        let step = |record: &Record<'_>| (record.line, (sample(*record), record.number("CONS_INCN").map(|step| step as i64)));
        let order: HashMap<_, _> = steps.iter().map(step).collect();
        table.grid.lines.sort_by_key(|line| order.get(&line.row));
        file.grids.push(table.grid);
    }
}
