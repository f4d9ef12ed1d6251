//! An AGS file's holes, water strikes, strata and penetration tests.

use std::collections::HashMap;

use super::groups::Record;
use super::{File, HOLE, Table};
use crate::calc::unit::M;
use crate::input::grid::Raw;
use crate::input::{blows, names, units};
use crate::message::{Message, Severity};
use crate::site::sheets::{boreholes, spt, strata};

const STRIKE: &str = "WSTG_DPTH WSTK_DEP";
const RISEN: &str = "WSTD_POST WSTK_POST";
/// Some programs write this for a blank.
const NO_DEPTH: f64 = 9999.0;
/// The test drive of an SPT, and the seating drive before it, in mm.
const DRIVE: f64 = 300.0;
const SEATING: f64 = 150.0;

/// The soils of the standard legend, by the first digit of its codes, and the words that name them in a description.
const LEGEND: [(&str, &str); 7] =
    [("1", "Made ground"), ("2", "Clay"), ("3", "Silt"), ("4", "Sand"), ("5", "Gravel"), ("6", "Peat"), ("7", "Cobbles")];
const PRINCIPAL: &str =
    "TOPSOIL CLAY SILT SAND GRAVEL PEAT COBBLES BOULDERS CHALK MUDSTONE SILTSTONE SANDSTONE LIMESTONE SHALE COAL MARL GRANITE BASALT";

/// Each hole's shallowest water, in m.
fn water<'a>(file: &mut File<'a>) -> HashMap<&'a str, f64> {
    let (mut levels, mut doubtful) = (HashMap::new(), Vec::new());
    for group in file.take("WSTG WSTD WSTK") {
        for (record, names) in group.records().flat_map(|record| [(record, STRIKE), (record, RISEN)]) {
            let (Some(hole), Some(_)) = (record.get(HOLE), record.get(names)) else { continue };
            let scale = units::scale(group.unit(names).unwrap_or(M.label), M).map(|found| found.0);
            match record.number(names).zip(scale) {
                Some((depth, _)) if depth >= NO_DEPTH => {}
                // A row with a strike at 0 is how a remark is filed where there was no strike.
                Some((depth, scale)) if depth != 0.0 || (names == RISEN && record.number(STRIKE) != Some(0.0)) => {
                    let level = levels.entry(hole).or_insert(f64::MAX);
                    *level = level.min((depth * scale).max(0.0));
                }
                _ => doubtful.push(file.cell(group, record, names)),
            }
        }
    }
    if !doubtful.is_empty() {
        file.site.tell(Severity::Warning, "ags-water", Message::new("input-ags-water"), doubtful);
    }
    levels
}

pub fn holes(file: &mut File<'_>) {
    let water = water(file);
    for group in file.take("LOCA HOLE") {
        let mut table = Table::new(group, &boreholes::SHEET);
        let is_national = group.records().any(|record| record.get("LOCA_NATE HOLE_NATE").is_some());
        let [x, y] =
            if is_national { ["LOCA_NATE HOLE_NATE", "LOCA_NATN HOLE_NATN"] } else { ["LOCA_LOCX HOLE_LOCX", "LOCA_LOCY HOLE_LOCY"] };
        for record in group.records() {
            for (column, names) in
                [(&boreholes::NAME, HOLE), (&boreholes::X, x), (&boreholes::Y, y), (&boreholes::LEVEL, "LOCA_GL HOLE_GL")]
            {
                table.copy(record, column, names);
            }
            let depth = record.get(HOLE).and_then(|hole| water.get(hole));
            table.put(record, &boreholes::WATER, ("", M.label), depth.map(|depth| Raw::Number(*depth, Some(2))));
        }
        file.grids.push(table.grid);
    }
}

/// The soil that a description puts in capitals, or else the legend's, or else any that the description names.
fn suggestion(record: Record<'_>) -> Option<String> {
    let (description, legend) = (record.get("GEOL_DESC").unwrap_or_default(), record.get("GEOL_LEG").unwrap_or_default());
    let principal = |text: &str| {
        let word = names::words(text).find(|word| PRINCIPAL.split(' ').any(|soil| soil == *word))?;
        Some(format!("{}{}", &word[..1], word[1..].to_lowercase()))
    };
    let coded = |code: &str| LEGEND.iter().find(|(digit, _)| code.starts_with(digit)).map(|(_, soil)| (*soil).to_owned());
    let is_standard = legend.len() == 3 && legend.parse::<u16>().is_ok();
    let made = description.to_uppercase().contains("MADE GROUND").then(|| coded("1")).flatten();
    made.or_else(|| principal(description))
        .or_else(|| coded(legend).filter(|_| is_standard))
        .or_else(|| principal(&format!("{legend} {description}").to_uppercase()))
}

pub fn strata(file: &mut File<'_>) {
    let mut unnamed = Vec::new();
    for group in file.take("GEOL") {
        let mut table = Table::new(group, &strata::SHEET);
        for record in group.records() {
            let copied = [(&strata::BOREHOLE, HOLE), (&strata::TOP, "GEOL_TOP"), (&strata::BOTTOM, "GEOL_BASE")];
            for (column, names) in copied.into_iter().chain([(&strata::SOIL, "GEOL_GEOL"), (&strata::DESCRIPTION, "GEOL_DESC")]) {
                table.copy(record, column, names);
            }
            if record.get("GEOL_GEOL").is_none() {
                table.write(record, &strata::SUGGESTED, "GEOL_LEG", suggestion(record).as_deref());
                unnamed.push(file.cell(group, record, "GEOL_GEOL"));
            }
        }
        file.grids.push(table.grid);
    }
    if !unnamed.is_empty() {
        let message = Message::new("input-ags-soils").with("count", unnamed.len());
        file.site.tell(Severity::Warning, "soil-unconfirmed", message, unnamed.into_iter().take(3));
    }
}

/// N where the drive was completed, else the blows for the length that was driven.
fn record_of(record: Record<'_>) -> Option<String> {
    let lengths = ["ISPT_PEN3", "ISPT_PEN4", "ISPT_PEN5", "ISPT_PEN6"].map(|name| record.number(name));
    let summed = lengths.into_iter().flatten().reduce(|a, b| a + b).filter(|length| *length > 0.0);
    let (n, main, whole) = (record.get("ISPT_NVAL"), record.get("ISPT_MAIN"), record.number("ISPT_NPEN"));
    let reported = record.get("ISPT_REP").filter(|text| blows::parse(text).is_some());
    // Beside an N, a total of 300 mm is the test drive alone.
    let driven = summed.or(whole.filter(|whole| *whole > 0.0 && (n.is_none() || *whole != DRIVE)).map(|whole| (whole - SEATING).max(0.0)));
    match (n.or(main), driven) {
        (Some(count), Some(length)) if length < DRIVE => Some(format!("{}/{length}mm", main.unwrap_or(count))),
        (Some(count), Some(_)) => Some(count.into()),
        _ => reported.filter(|text| blows::parse(text) == Some(None)).or(n).or(reported).map(str::to_owned),
    }
}

pub fn penetration_tests(file: &mut File<'_>) {
    for group in file.take("ISPT") {
        let mut table = Table::new(group, &spt::SHEET);
        for record in group.records() {
            table.copy(record, &spt::BOREHOLE, HOLE);
            table.copy(record, &spt::DEPTH, "ISPT_TOP");
            table.write(record, &spt::BLOWS, "ISPT_NVAL", record_of(record).as_deref());
            if record.number("ISPT_ERAT") != Some(0.0) {
                table.copy(record, &spt::ENERGY, "ISPT_ERAT");
            }
        }
        file.grids.push(table.grid);
    }
}
