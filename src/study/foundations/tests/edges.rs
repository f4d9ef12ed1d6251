use super::{SAND, all};
use crate::calc::Status;
use crate::testing::{assert_close, examined, study};

const FOOTING: &str = "# Foundations\nFoundation|Size x [m]|Size y [m]|Depth [m]\nF|2|2|1";
const LOADS: &str = "# Loads\nFoundation|Case|Situation|N [kN]";

#[test]
fn an_undrained_strength_that_scatter_leaves_at_zero_is_still_checked() {
    let study = examined(&format!(
        "# Project\nSetting|Value\nGround acceleration [m/s2]|1\nSoil factor|1\n{}
        # Lab\nSample|Soil|Undrained strength [kPa]\n1|Sand|10\n2|Sand|15\n3|Sand|120
        {FOOTING}\n{LOADS}\nF|D|design|400\nF|E|seismic|300",
        SAND.replace("dense sand", "clay")
    ));
    assert_eq!(study.outcome("soil", "Sand").value("c_u"), 0.0);
    assert_close(study.outcome("bearing-undrained", "F").value("R_d"), 4.0 * 18.0 / 1.4, 1e-12);
    let statuses = ["bearing-drained", "bearing-undrained", "seismic-bearing"].map(|check| study.outcome(check, "F").status());
    assert_eq!(statuses, [Status::Pass, Status::Fail, Status::Fail]);
}

#[test]
fn the_worse_set_of_da1_comes_first() {
    let study = study(&format!("# Project\nSetting|Value\nDesign approach|DA1\n{SAND}{FOOTING}\n{LOADS}\nF|D|design|4000"));
    let found: Vec<_> = all(&study, "bearing-drained", "F").iter().map(|outcome| (outcome.approach, outcome.status())).collect();
    assert_eq!(found, [(Some("DA1-2"), Status::Fail), (Some("DA1-1"), Status::Pass)]);
}

#[test]
fn where_one_check_fails_at_every_size_the_size_shown_passes_the_others() {
    let study = study(&format!(
        "{SAND}# Cushions\nCushion|Thickness [m]|Overhang [m]|Unit weight [kN/m3]\nC|1|0|18
        # Foundations\nFoundation|Size x [m]|Size y [m]|Depth [m]|Cushion\nF|auto|auto|1|C
        {LOADS}|My [kNm]\nF|K|characteristic|700|300\nF|D|design|1000|400"
    ));
    let failed: Vec<&str> = study.outcomes.iter().filter(|each| each.status() == Status::Fail).map(|each| each.check.id).collect();
    assert_eq!(failed, ["sizing", "cushion"]);
}

#[test]
fn the_workbook_watches_the_boundaries_that_sort_samples_and_which_water_is_higher() {
    let site = |soil: &str, highest: &str| {
        examined(&format!(
            "# Boreholes\nBorehole|Water depth [m]|Highest water depth [m]\nB|3|{highest}
            # Strata\nBorehole|Top [m]|Bottom [m]|Soil\nB|0|6|Sand\nB|6|40|Clay
            # Lab\nSample|Borehole|Depth [m]|Soil|Unit weight [kN/m3]\n1|B|5|{soil}|18\n{FOOTING}"
        ))
    };
    let (by_depth, named) = (site("", "2"), site("Sand", ""));
    let pinned = |soil| by_depth.outcome("soil", soil).record.pins.iter().map(|pin| pin.value).collect::<Vec<_>>();
    assert_eq!([pinned("Sand"), pinned("Clay")], [[0.0, 6.0], [6.0, 40.0]]);
    assert!(named.outcome("soil", "Sand").record.pins.is_empty());
    let [two_depths, one] = [by_depth, named].map(|study| study.outcome("base", "F").record.guards.len());
    assert_eq!(two_depths, one + 1);
}
