//! The history of a note's revisions, for its cover.

use super::*;

sheet!(revisions, "Revisions", key [REVISION], properties false, {
    REVISION: text("Revision").required(),
    DATE: column("Date", Kind::Date),
    DESCRIPTION: text("Description"),
    PREPARED: text("Prepared by"),
    CHECKED: text("Checked by"),
    APPROVED: text("Approved by"),
});
