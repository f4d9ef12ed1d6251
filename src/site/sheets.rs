//! Every sheet and column, declared once. This drives the reader, the blank workbook and the manual.

use super::schema::*;
use crate::calc::unit::*;

const DEEPEST: f64 = 2000.0;
const APPROACHES: &[&str] = &["DA1", "DA1-1", "DA1-2", "DA2", "DA3"];

const fn depth(name: &'static str) -> Column {
    bounded(name, M, 0.0, DEEPEST).usually(0.0, 300.0)
}

const fn level(name: &'static str) -> Column {
    bounded(name, M, -12_000.0, 9000.0)
}

const fn size(name: &'static str) -> Column {
    positive(name, M, 5000.0).usually(0.1, 500.0)
}

const fn wetting() -> Column {
    choice("Wetting", &["full", "none"]).or_choice("full")
}

// Typed as two columns, Setting and Value, and held as one row.
sheet!(project, "Project", key [], properties false, {
    NAME: text("Name"),
    NUMBER: text("Number"),
    CLIENT: text("Client"),
    LOCATION: text("Location"),
    PREPARED: text("Prepared by"),
    CHECKED: text("Checked by"),
    APPROVED: text("Approved by"),
    LICENCE: text("Licence no."),
    REVISION: text("Revision"),
    STATUS: choice("Status", &["draft", "issued"]).or_choice("draft"),
    DATE: column("Date", Kind::Date),
    LOGO: text("Logo"),
    LANGUAGE: choice("Language", &["en", "bg", "uk", "ru"]).or_choice("en"),
    APPROACH: choice("Design approach", APPROACHES).or_choice("DA2"),
    GAMMA_W: bounded("Unit weight of water", KN_M3, 9.0, 13.0).or(10.0),
    ACCELERATION: bounded("Ground acceleration", M_S2, 0.0, 20.0).usually(0.3, 8.0),
    IMPORTANCE: positive("Importance factor", ONE, 5.0).usually(0.7, 2.0).or(1.0),
    SOIL_FACTOR: positive("Soil factor", ONE, 5.0).usually(1.0, 2.0),
    STRESS_DISTRIBUTION: choice("Stress distribution", &["Boussinesq", "Milev-Ivanov"]).or_choice("Boussinesq"),
    BUOYANCY: yes_no("Buoyancy in settlement").or_choice("yes"),
    DEPTH_RATIO: bounded("Compressible depth ratio", ONE, 0.01, 1.0).usually(0.1, 0.5).or(0.2),
    AUDIT_TOLERANCE: bounded("Audit tolerance", PERCENT, 0.0, 50.0).or(1.0),
});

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

sheet!(foundations, "Foundations", key [NAME], properties false, {
    NAME: text("Foundation").required(),
    BOREHOLE: reference("Borehole", "Boreholes"),
    X: number("X", M),
    Y: number("Y", M),
    SHAPE: choice("Shape", &["rectangle", "strip"]).or_choice("rectangle"),
    SIZE_X: size("Size x"),
    SIZE_Y: size("Size y"),
    DEPTH: depth("Depth").usually(0.0, 40.0),
    BASE_LEVEL: level("Base level"),
    LEAST_EMBEDMENT: depth("Least embedment"),
    WETTING: wetting(),
    OWN_WEIGHT: yes_no("Own weight included").or_choice("yes"),
    BASE_TILT: bounded("Base tilt", DEG, 0.0, 45.0).or(0.0),
    ALLOWABLE: positive("Allowable pressure", KPA, 1e5).usually(20.0, 10_000.0),
    LIFT_OFF: yes_no("Lift-off allowed").or_choice("no"),
    SETTLEMENT_LIMIT: positive("Settlement limit", MM, 5000.0).usually(2.0, 500.0).or(50.0),
    TILT_LIMIT: positive("Tilt limit", ONE, 1.0).usually(0.0002, 0.02).or(0.002),
    SUBLAYER: bounded("Sublayer", M, 0.01, 100.0),
    CUSHION: reference("Cushion", "Cushions"),
    GROUTING: reference("Grouting", "Grouting"),
    LOADS_AT: choice("Loads at", &["slab", "cushion base"]).or_choice("slab"),
    SEISMIC_DENSITY: positive("Seismic soil density", MG_M3, 6.0).usually(0.6, 2.9),
});

sheet!(cushions, "Cushions", key [NAME], properties false, {
    NAME: text("Cushion").required(),
    METHOD: choice("Method", &["compacted", "deep mixing"]).or_choice("compacted"),
    THICKNESS: positive("Thickness", M, 100.0).usually(0.1, 15.0),
    OVERHANG: bounded("Overhang", M, 0.0, 100.0),
    SPREAD: bounded("Spread angle", DEG, 0.0, 60.0).usually(15.0, 45.0).or(40.0),
    UNIT_WEIGHT: positive("Unit weight", KN_M3, 60.0).usually(12.0, 26.0),
    MODULUS: positive("Modulus", MPA, 2e5).usually(5.0, 30_000.0),
    CEMENT: bounded("Cement", PERCENT, 0.0, 100.0).usually(1.0, 30.0),
    REQUIRED_STRENGTH: positive("Required strength", KPA, 1e5).usually(50.0, 20_000.0),
    COLUMN_DIAMETER: positive("Column diameter", M, 10.0),
    COLUMN_OVERLAP: bounded("Column overlap", M, 0.0, 10.0),
    TRIM: bounded("Trim", M, 0.0, 10.0),
});

sheet!(loads, "Loads", key [FOUNDATION, CASE, SITUATION, APPROACH], properties false, {
    FOUNDATION: reference("Foundation", "Foundations").owner(),
    CASE: text("Case").required(),
    SITUATION: choice("Situation", &["characteristic", "design", "seismic"]),
    N: number("N", KN),
    V_X: number("Vx", KN).or(0.0),
    V_Y: number("Vy", KN).or(0.0),
    M_X: number("Mx", KNM).or(0.0),
    M_Y: number("My", KNM).or(0.0),
    APPROACH: choice("Approach", APPROACHES),
    ACTION: choice("Action", &["permanent", "variable", "seismic"]),
    PSI_0: bounded("psi0", ONE, 0.0, 1.0).or(0.7),
    PSI_2: bounded("psi2", ONE, 0.0, 1.0).or(0.3),
});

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

sheet!(dewatering, "Dewatering", key [NAME], properties false, {
    NAME: text("Dewatering").required(),
    BOREHOLE: reference("Borehole", "Boreholes"),
    DRAWDOWN: positive("Drawdown", M, 500.0).usually(0.1, 60.0),
    PERMEABILITY: positive("Permeability", M_S, 10.0).usually(1e-14, 1.0),
    RADIUS: positive("Radius", M, 1e5),
    CURVE: choice("Curve", &["quadratic", "cubic"]).or_choice("quadratic"),
    COMPRESSIBLE_BASE: depth("Compressible base"),
    EXCAVATION_DEPTH: depth("Excavation depth"),
});

sheet!(buildings, "Buildings", key [NAME, DEWATERING], properties false, {
    NAME: text("Building").required(),
    DEWATERING: reference("Dewatering", "Dewatering"),
    DISTANCE: bounded("Distance", M, 0.0, 1e5),
    LENGTH: size("Length"),
    SETTLEMENT_LIMIT: positive("Settlement limit", MM, 5000.0).usually(2.0, 500.0).or(15.0),
    TILT_LIMIT: positive("Tilt limit", ONE, 1.0).usually(0.0002, 0.02).or(0.002),
});

sheet!(consolidation, "Consolidation", key [NAME], properties false, {
    NAME: text("Layer").required(),
    SOIL: reference("Soil", "Soils"),
    THICKNESS: positive("Thickness", M, DEEPEST),
    DRAINAGE: choice("Drainage", &["one", "both"]).or_choice("one"),
    LOAD: positive("Load", KPA, 1e5),
    C_V: positive("cv", M2_S, 1e4),
    PORE_COEFFICIENT: positive("Pore pressure coefficient", ONE, 1.0).or(1.0),
    INITIAL_GRADIENT: bounded("Initial gradient", ONE, 0.0, 1e6).or(0.0),
    STRUCTURAL_STRENGTH: bounded("Structural strength", KPA, 0.0, 1e5).or(0.0),
    TIMES: bounded("Times", DAY, 0.0, 1e12).list(),
    STEPS: bounded("Steps", ONE, 1.0, 1000.0),
    STEP_LENGTH: positive("Step length", DAY, 1e6),
    FIRST_DEGREE: bounded("First step degree", ONE, 0.0, 1.0),
    STEPS_TO_80: positive("Steps to 80%", ONE, 1e9),
});

sheet!(grouting, "Grouting", key [NAME], properties false, {
    NAME: text("Area").required(),
    BOREHOLE: reference("Borehole", "Boreholes"),
    LENGTH: size("Length"),
    WIDTH: size("Width"),
    DEPTH: positive("Depth", M, 500.0),
    SPACING: positive("Spacing", M, 1000.0),
    DIAMETER: bounded("Diameter", M, 0.0, 20.0),
    GROUT_MODULUS: positive("Grout modulus", MPA, 2e5),
    GROUT_STRENGTH: positive("Grout strength", KPA, 5e5),
    GROUT_TENSILE: bounded("Grout tensile strength", KPA, 0.0, 1e5),
    GROUT_DENSITY: positive("Grout density", MG_M3, 6.0).usually(1.0, 2.6),
    SUBGRADE: positive("Subgrade coefficient", MN_M4, 1e4),
    TEST_LOAD: positive("Test load", KN, 1e6),
    TEST_SETTLEMENT: positive("Test settlement", MM, 1000.0),
    PRESSURE: positive("Pressure", KPA, 1e5),
    GROUT_PERMEABILITY: bounded("Grout permeability", M_S, 0.0, 1.0),
    CAO: bounded("CaO concentration", KG_M3, 0.0, 100.0),
    MINERAL: text("Mineral"),
    PENETRATION: positive("Penetration factor", ONE, 100.0),
    VELOCITY: bounded("Water velocity", M_DAY, 0.0, 1e4),
    TEMPERATURE: bounded("Temperature", DEG_C, -20.0, 100.0),
    GRADIENT: bounded("Gradient", ONE, 0.0, 1000.0).or(1.0),
    WATER_TIGHTNESS: text("Water tightness"),
    AGGRESSIVENESS: choice("Aggressiveness", &["none", "weak", "medium", "strong"]),
    CONCRETE_CLASS: text("Concrete class"),
    DESIGN_LIFE: bounded("Design life", YEAR, 0.0, 10_000.0).or(50.0),
    REQUIRED_DRY_DENSITY: positive("Required dry density", MG_M3, 6.0).or(1.7),
    REQUIRED_VOID_RATIO: positive("Required void ratio", ONE, 50.0).or(0.54),
    REQUIRED_MODULUS: positive("Required modulus", MPA, 2e5).or(30.0),
    REQUIRED_FRICTION: bounded("Required friction angle", DEG, 0.0, 70.0).or(30.0),
});

sheet!(slopes, "Slopes", key [NAME], properties false, {
    NAME: text("Slope").required(),
    SOIL: reference("Soil", "Soils"),
    REQUIRED_FACTOR: positive("Required factor", ONE, 10.0).usually(1.0, 3.0),
    SEISMIC: bounded("Seismic coefficient", ONE, 0.0, 1.0).or(0.0),
    BASE_LEVEL: level("Base level"),
    INTERSLICE: bounded("Interslice friction", DEG, 0.0, 70.0),
    CENTRE_X: number("Centre X", M),
    CENTRE_LEVEL: number("Centre level", M),
    RADIUS: positive("Radius", M, 1e5),
    CRACK_DEPTH: depth("Crack depth").or(0.0),
    WETTING: wetting(),
    HEIGHT: positive("Height", M, DEEPEST),
    ANGLE: positive("Angle", DEG, 90.0),
    BOREHOLE: reference("Borehole", "Boreholes"),
});

sheet!(slope_geometry, "Slope geometry", key [], properties false, {
    SLOPE: reference("Slope", "Slopes").owner(),
    LINE: reference("Line", "Soils").or_words(&["ground", "water", "slip"]).owner(),
    X: number("X", M).required(),
    LEVEL: level("Level").required(),
});

sheet!(slope_loads, "Slope loads", key [], properties false, {
    SLOPE: reference("Slope", "Slopes").owner(),
    FROM: number("From", M).required(),
    TO: number("To", M).required(),
    PRESSURE: bounded("Pressure", KPA, 0.0, 1e5).required(),
});

/// In the order of the blank workbook.
pub static ALL: &[&Sheet] = &[
    &project::SHEET,
    &boreholes::SHEET,
    &strata::SHEET,
    &spt::SHEET,
    &lab::SHEET,
    &soils::SHEET,
    &moduli::SHEET,
    &oedometer::SHEET,
    &proctor::SHEET,
    &mixes::SHEET,
    &plate_tests::SHEET,
    &foundations::SHEET,
    &cushions::SHEET,
    &loads::SHEET,
    &piles::SHEET,
    &dewatering::SHEET,
    &buildings::SHEET,
    &consolidation::SHEET,
    &grouting::SHEET,
    &slopes::SHEET,
    &slope_geometry::SHEET,
    &slope_loads::SHEET,
];
