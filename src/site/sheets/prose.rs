//! The engineer's own paragraphs.

use super::*;

sheet!(paragraphs, "Text", key [], properties false, {
    SECTION: text("Section").or_words(&["introduction", "assumptions", "recommendations"]).owner(),
    TEXT: text("Text").required(),
});
