//! Finding things in modules: what a path such as `List.map` means (`paths`), what an editor can offer
//! (`browsing`), and which values a report lists (`listing`).

mod browsing;
pub(super) mod listing;
mod paths;
