//! Slope stability.
