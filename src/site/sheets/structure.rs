//! The foundations and their loads.

use super::*;

const ACTIONS: &[&str] = &["permanent", "variable", "seismic"];
const SITUATIONS: &[&str] = &["characteristic", "design", "seismic"];

const fn psi(name: &'static str, default: f64) -> Column {
    bounded(name, ONE, 0.0, 1.0).or(default)
}

const fn working_factor(name: &'static str) -> Column {
    positive(name, ONE, 3.0).usually(1.0, 1.4)
}

sheet!(foundations, "Foundations", key [NAME], properties false, {
    NAME: text("Foundation").required(),
    BOREHOLE: reference("Borehole", "Boreholes").or_words(&["all"]).several(),
    X: number("X", M),
    Y: number("Y", M),
    SHAPE: choice("Shape", &["rectangle", "strip"]).or_choice("rectangle"),
    SIZE_X: size("Size x").or_words(&["auto"]),
    SIZE_Y: size("Size y").or_words(&["auto"]),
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
    JOINT: text("Joint"),
    THICKNESS: positive("Thickness", M, 100.0).usually(0.1, 5.0),
    CONCRETE: positive("Concrete unit weight", KN_M3, 60.0).usually(20.0, 27.0).or(25.0),
    MEAN_WEIGHT: positive("Mean unit weight", KN_M3, 60.0).usually(15.0, 25.0).or(20.0),
    LOAD_HEIGHT: bounded("Load height", M, 0.0, 100.0).usually(0.0, 10.0),
    GAMMA_C1: working_factor("gamma_c1"),
    GAMMA_C2: working_factor("gamma_c2"),
    TESTED: yes_no("Strength tested"),
    DIFFERENTIAL_LIMIT: positive("Differential limit", ONE, 1.0).usually(0.0002, 0.02),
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
    SITUATION: choice("Situation", SITUATIONS),
    N: number("N", KN),
    V_X: number("Vx", KN).or(0.0),
    V_Y: number("Vy", KN).or(0.0),
    M_X: number("Mx", KNM).or(0.0),
    M_Y: number("My", KNM).or(0.0),
    APPROACH: choice("Approach", APPROACHES),
    ACTION: choice("Action", ACTIONS),
    PSI_0: psi("psi0", 0.7),
    PSI_2: psi("psi2", 0.3),
    GROUP: text("Action group"),
});

sheet!(reactions, "Reactions", key [JOINT, CASE], properties false, {
    JOINT: text("Joint").owner(),
    CASE: text("Case").required(),
    F_X: number("FX", KN).or(0.0),
    F_Y: number("FY", KN).or(0.0),
    F_Z: number("FZ", KN),
    M_X: number("MX", KNM).or(0.0),
    M_Y: number("MY", KNM).or(0.0),
    M_Z: number("MZ", KNM),
    ACTION: choice("Action", ACTIONS),
    PSI_0: psi("psi0", 0.7),
    PSI_2: psi("psi2", 0.3),
    GROUP: text("Action group"),
});

sheet!(load_cases, "Load cases", key [CASE], properties false, {
    CASE: text("Case").required(),
    ACTION: choice("Action", &["permanent", "variable", "seismic", "ignored"]),
    PSI_0: psi("psi0", 0.7),
    PSI_2: psi("psi2", 0.3),
    GROUP: text("Action group"),
    SITUATION: choice("Situation", SITUATIONS),
    APPROACH: choice("Approach", APPROACHES),
});
