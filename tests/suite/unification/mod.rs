//! The unification workbench.

mod notations;
mod pictures;
mod textbook;
mod unification_properties;
mod workbench;
