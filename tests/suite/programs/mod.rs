//! Checking programs: verdicts, types, errors and fixes.

mod beyond;
mod blame;
mod causes;
mod doubt;
mod fixes;
mod holes;
mod inference_properties;
mod judgements;
mod language;
mod modules;
mod rejections;
mod reports;
mod soundness;
mod standard_library;
mod truth;
