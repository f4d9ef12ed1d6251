//! Grouted ground.
