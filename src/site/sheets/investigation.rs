//! The boreholes and the tests on their soils.

use super::*;

sheet!(boreholes, "Boreholes", key [NAME], properties false, {
    NAME: text("Borehole").required(),
    X: number("X", M),
    Y: number("Y", M),
    LEVEL: level("Ground level"),
    WATER: depth("Water depth").or_words(&["none"]),
    HIGHEST_WATER: depth("Highest water depth").or_words(&["none"]),
    SITE_TYPE: choice("Site type", &["1", "2"]),
});

sheet!(strata, "Strata", key [], properties false, {
    BOREHOLE: reference("Borehole", "Boreholes").owner(),
    TOP: depth("Top").required(),
    BOTTOM: depth("Bottom").required(),
    SOIL: text("Soil"),
    DESCRIPTION: text("Description"),
    SUGGESTED: text("Suggested soil"),
});

sheet!(spt, "SPT", key [], properties false, {
    BOREHOLE: reference("Borehole", "Boreholes").owner(),
    DEPTH: depth("Depth").required(),
    BLOWS: column("Blows", Kind::Blows),
    ENERGY: positive("Energy ratio", PERCENT, 100.0).usually(30.0, 100.0),
});

sheet!(lab, "Lab", key [], properties true, {
    SAMPLE: text("Sample"),
    BOREHOLE: reference("Borehole", "Boreholes"),
    DEPTH: depth("Depth"),
    SOIL: reference("Soil", "Soils"),
    TEST: text("Test"),
    CERTIFICATE: text("Certificate"),
    EXCLUDE: text("Exclude"),
});

sheet!(soils, "Soils", key [SOIL], properties true, {
    SOIL: text("Soil").required(),
    NAME: text("Name"),
    SEISMIC_CLASS: choice("Seismic class", &["dense sand", "loose dry sand", "loose saturated sand", "clay", "sensitive clay"]),
    COLLAPSIBLE: yes_no("Collapsible"),
    USE_TESTS: text("Use tests"),
    OEDOMETER_FACTOR: positive("Oedometer factor", ONE, 20.0).usually(0.3, 6.0),
});

sheet!(moduli, "Moduli", key [], properties false, {
    SOIL: reference("Soil", "Soils").owner(),
    STRESS: bounded("Stress", KPA, 0.0, 1e5).required(),
    MODULUS: positive("Modulus", MPA, 2e5).usually(0.1, 3000.0).required(),
});

sheet!(proctor, "Proctor", key [], properties false, {
    SAMPLE: text("Sample").owner(),
    SOIL: reference("Soil", "Soils"),
    WATER_CONTENT: bounded("Water content", PERCENT, 0.0, 300.0).usually(1.0, 80.0).required(),
    DRY_DENSITY: positive("Dry density", MG_M3, 6.0).usually(0.8, 2.6).required(),
});
