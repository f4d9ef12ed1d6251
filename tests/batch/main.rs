//! The real command on real folders: skipping, names, interruptions, revisions and the drop folder.

mod auditing;
mod inputs;
mod large;
mod names;
mod office;
mod revisions;
mod safety;
mod skipping;
mod templates;
mod watch;
