//! What inference needs to know of other files.
//!
//! A file that says `Util.twice` needs `util.ml`. Nothing here looks for a file: that is the job of the
//! `project` layer. A run only lists the modules that it could not find (`requests`). Its caller checks
//! those files (`units`), supplies them (`neighbourhood`), and runs it again. `others` keeps their
//! texts, so that a report can point into them.

pub(super) mod neighbourhood;
pub(super) mod others;
pub(super) mod requests;
pub(super) mod units;
