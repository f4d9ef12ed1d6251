//! The tests and piles of a site on loess.

use super::*;

sheet!(oedometer, "Oedometer", key [], properties false, {
    SAMPLE: text("Sample"),
    BOREHOLE: reference("Borehole", "Boreholes"),
    DEPTH: depth("Depth"),
    PRESSURE: bounded("Pressure", KPA, 0.0, 1e5).required(),
    STRAIN: bounded("Strain", PERCENT, -50.0, 100.0),
    VOID_RATIO: positive("Void ratio", ONE, 50.0),
    SOAKED_STRAIN: bounded("Soaked strain", PERCENT, -50.0, 100.0),
    COLLAPSE_STRAIN: bounded("Collapse strain", PERCENT, -50.0, 100.0),
});

sheet!(mixes, "Mixes", key [], properties false, {
    SPECIMEN: text("Specimen"),
    CEMENT: bounded("Cement", PERCENT, 0.0, 100.0).usually(1.0, 30.0).required(),
    AGE: positive("Age", DAY, 36_500.0).or(28.0),
    STRENGTH: positive("Strength", KPA, 1e5).usually(50.0, 20_000.0).required(),
});

sheet!(plate_tests, "Plate tests", key [NAME], properties false, {
    NAME: text("Test").required(),
    CUSHION: reference("Cushion", "Cushions"),
    STAGE: choice("Stage", &["subgrade", "top"]),
    E1: positive("E1", MPA, 2e5).usually(1.0, 3000.0),
    E2: positive("E2", MPA, 2e5).usually(1.0, 5000.0),
    AGE: bounded("Age", DAY, 0.0, 36_500.0),
});

sheet!(piles, "Piles", key [NAME], properties false, {
    NAME: text("Pile").required(),
    BOREHOLE: reference("Borehole", "Boreholes"),
    DIAMETER: positive("Diameter", M, 20.0).usually(0.1, 4.0),
    HEAD_DEPTH: depth("Head depth").or(0.0),
    LENGTH: positive("Length", M, 500.0).usually(1.0, 100.0),
    LOAD: bounded("Design load", KN, 0.0, 1e7),
    SHAFT_FACTOR: positive("Shaft factor", ONE, 5.0).or(1.0),
    TIP_FACTOR: positive("Tip factor", ONE, 5.0).or(1.0),
    TESTED: positive("Tested resistance", KN, 1e7),
    LATERAL: positive("Lateral coefficient", ONE, 10.0).or(1.0),
    RELIABILITY: bounded("Reliability factor", ONE, 1.0, 10.0).or(1.4),
});
