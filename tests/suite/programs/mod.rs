//! Checking programs: verdicts, types, errors and fixes.

mod blame;
mod fixes;
mod inference_properties;
mod judgements;
mod language;
mod rejections;
