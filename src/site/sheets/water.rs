//! Dewatering, its neighbours, and consolidation.

use super::*;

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
