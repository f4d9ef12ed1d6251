//! Dewatering and consolidation.
