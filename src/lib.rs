//! hm
#![allow(dead_code,unused_imports)]
mod source; mod unify; mod syntax;
mod infer;
mod diagnose; mod check;
