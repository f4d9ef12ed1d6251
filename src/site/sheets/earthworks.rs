//! Slopes, their geometry and their loads.

use super::*;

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
