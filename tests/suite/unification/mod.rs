//! The unification workbench.

mod notations;
mod textbook;
mod unification_properties;
mod workbench;
