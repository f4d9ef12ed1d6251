//! Grouted ground.

use super::*;

pub const CONCRETE_CLASSES: [&str; 6] = ["B10", "B15", "B20", "B25", "B30", "B40"];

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
    PENETRATION: positive("Penetration factor", ONE, 100.0).usually(1.0, 3.0),
    VELOCITY: bounded("Water velocity", M_DAY, 0.0, 1e4),
    TEMPERATURE: bounded("Temperature", DEG_C, -20.0, 100.0),
    GRADIENT: bounded("Gradient", ONE, 0.0, 1000.0).or(1.0),
    WATER_TIGHTNESS: choice("Water tightness", &["W2", "W4", "W6", "W8", "W10", "W12"]),
    AGGRESSIVENESS: choice("Aggressiveness", &["none", "weak", "medium", "strong"]),
    CONCRETE_CLASS: choice("Concrete class", &CONCRETE_CLASSES),
    DESIGN_LIFE: bounded("Design life", YEAR, 0.0, 10_000.0).or(50.0),
    REQUIRED_DRY_DENSITY: positive("Required dry density", MG_M3, 6.0).or(1.7),
    REQUIRED_VOID_RATIO: positive("Required void ratio", ONE, 50.0).or(0.54),
    REQUIRED_MODULUS: positive("Required modulus", MPA, 2e5).or(30.0),
    REQUIRED_FRICTION: bounded("Required friction angle", DEG, 0.0, 70.0).or(30.0),
});
