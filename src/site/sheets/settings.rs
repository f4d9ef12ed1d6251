//! The project's settings. They are typed as two columns, Setting and Value, and held as one row.

use super::*;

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
    GROUND_DATA: text("Ground data"),
    LANGUAGE: choice("Language", &["en", "bg", "uk", "ru"]).or_choice("en"),
    APPROACH: choice("Design approach", APPROACHES).or_choice("DA2"),
    GAMMA_W: bounded("Unit weight of water", KN_M3, 9.0, 13.0).or(10.0),
    ACCELERATION: bounded("Ground acceleration", M_S2, 0.0, 20.0).usually(0.3, 8.0),
    IMPORTANCE: positive("Importance factor", ONE, 5.0).usually(0.7, 2.0).or(1.0),
    SOIL_FACTOR: positive("Soil factor", ONE, 5.0).usually(1.0, 2.0),
    STRESS_DISTRIBUTION: choice("Stress distribution", &["Boussinesq", "Milev-Ivanov"]).or_choice("Boussinesq"),
    BUOYANCY: yes_no("Buoyancy in settlement").or_choice("yes"),
    DEPTH_RATIO: bounded("Compressible depth ratio", ONE, 0.01, 1.0).usually(0.1, 0.5).or(0.2),
    COMPRESSION: choice("Compression in reactions", &["positive", "negative"]),
    AUDIT_TOLERANCE: bounded("Audit tolerance", PERCENT, 0.0, 50.0).or(1.0),
    COMPARE: text("Compare with"),
});
