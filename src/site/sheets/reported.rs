//! The figures of a report that is being audited, and the answers to findings.

use super::*;

const fn printed(name: &'static str) -> Column {
    column(name, Kind::Printed)
}

sheet!(reported_figures, "Reported", key [], properties false, {
    TABLE: text("Table"),
    PAGE: text("Page"),
    CHECK: text("Check"),
    SUBJECT: text("Subject"),
    CASE: text("Case"),
    BOREHOLE: text("Borehole"),
    APPROACH: choice("Approach", APPROACHES),
    CONDITION: choice("Condition", &["natural", "soaked"]),
    ROW: bounded("Row", ONE, 1.0, 1e6),
    DEPTH: depth("Depth"),
    QUANTITY: text("Quantity").required(),
    VALUE: printed("Value"),
    UNIT: text("Unit"),
});

sheet!(reported_soils, "Reported soils", key [], properties false, {
    SOIL: text("Soil").owner(),
    PROPERTY: text("Property").required(),
    UNIT: text("Unit"),
    COUNT: printed("Count"),
    MIN: printed("Min"),
    MAX: printed("Max"),
    MEAN: printed("Mean"),
    CHARACTERISTIC: printed("Characteristic"),
    DESIGN_I: printed("Design I"),
    DESIGN_II: printed("Design II"),
});

sheet!(responses, "Responses", key [], properties false, {
    RULE: text("Rule").required(),
    SUBJECT: text("Subject"),
    REASON: text("Reason").required(),
    BY: text("By"),
});
