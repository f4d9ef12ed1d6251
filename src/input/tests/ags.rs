use super::*;
use crate::calc::Status;
use crate::study::Study;

pub const VERSION_4: &str = include_str!("../../../tests/files/invented.ags");
pub const VERSION_3: &str = include_str!("../../../tests/files/invented-3.ags");

#[test]
fn version_4_gives_holes_strata_tests_and_water() {
    let site = from_files(&[("site.ags", VERSION_4.as_bytes())]).unwrap();
    let clean = "# Project\nName | Invented site\nNumber | 7\n\
        # Boreholes\nBorehole | Ground level [m] | Water depth [m]\nBH1 | 10.5 | 2.1\nBH2\nTP1 | 9\n\
        # Strata\nBorehole | Top [m] | Bottom [m] | Soil | Suggested soil | Description\n\
        BH1 | 0 | 1 | | Made ground | MADE GROUND: sand, 2\" bricks\nBH1 | 1 | 8 | | Clay | Firm sandy CLAY\nBH2 | 0 | 5 | LC | | Stiff clay\n\
        # SPT\nBorehole | Depth [m] | Blows\nBH1 | 1.5 | 12\nBH1 | 3 | 50/235mm\nBH1 | 4.5 | 31\nBH2 | 2\n\
        # Lab\nSample | Borehole | Depth [m] | Test | Density [Mg/m3] | Water content [%] | Plastic limit [%] | Undrained strength [kPa]\n\
        BH1 U3 2 | BH1 | 2 | | 2 | 24\nS9 | BH2 | 1 | | | | NP\nBH1 U3 2 | BH1 | 2 | triaxial | | | | 60";
    assert_same(&site, &literal::site(clean));
    assert_eq!(told(&site), ["input-ags-water", "input-ags-soils", "input-ags-ragged", "input-ags-groups"]);
}

#[test]
fn version_3_joins_its_continued_lines() {
    let clean = "# Boreholes\nBorehole | Ground level [m] | Water depth [m]\nBH1 | 3.048 | 1.8\n\
        # Strata\nBorehole | Top [m] | Bottom [m] | Suggested soil | Description\nBH1 | 0 | 6 | Sand | Dense brown SAND with shells\n\
        # SPT\nBorehole | Depth [m] | Blows\nBH1 | 2 | 18\n\
        # Lab\nSample | Borehole | Depth [m] | Test | Undrained strength [kPa] | Cohesion [kPa] | Friction angle [deg]\n\
        BH1 U1 1 | BH1 | 1 | triaxial | 45\nBH1 U2 3 | BH1 | 3 | triaxial | | 5 | 28";
    assert_same(&from_files(&[("site.ags", VERSION_3.as_bytes())]).unwrap(), &literal::site(clean));
}

#[test]
fn design_waits_until_the_soils_are_confirmed() {
    let design = "# Project\nGround data | site.ags\n# Soils\nSoil | Unit weight [kN/m3] | Friction angle [deg]\nClay | 19 | 25\nMade ground | 18 | 25\n\
        # Foundations\nFoundation | Borehole | Size x [m] | Size y [m] | Depth [m]\nF | BH1 | 2 | 2 | 1.2\n\
        # Loads\nFoundation | Case | Situation | N [kN]\nF | ULS | design | 100";
    let study = Study::new(from_files(&[("design.xlsx", &workbook(design)), ("site.ags", VERSION_4.as_bytes())]).unwrap());
    assert_eq!(study.outcome("bearing-drained", "F").status(), Status::NotRun);
    crate::testing::examine(&study);
}

#[test]
fn a_file_cut_short_is_refused() {
    let cut = VERSION_4.find("Firm sandy").unwrap();
    for end in [cut + 4, cut - 2] {
        assert_eq!(refusal(&[("site.ags", &VERSION_4.as_bytes()[..end])]), "input-ags-line");
    }
    assert_eq!(refusal(&[("site.ags", b"Dear colleague")]), "input-not-ags");
}
