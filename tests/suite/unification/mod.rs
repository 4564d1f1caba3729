//! The unification workbench.

mod textbook;
mod unification_properties;
mod workbench;
