//! Collapsible loess.
