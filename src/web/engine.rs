//! The static site's engine: what `hm serve` answers, as WebAssembly. `page/worker.js` calls it.

mod answer;
mod samples;
#[path = "../toml_files/mod.rs"]
mod toml_files;

use answer::{MAX_BODY, Reply};
use wasm_bindgen::prelude::wasm_bindgen;

/// The reply's status, its content type and its body.
#[wasm_bindgen]
pub fn respond(route: &str, body: &str) -> Vec<String> {
    let Reply { status, kind, body } = match serde_json::from_str(body) {
        _ if body.len() > MAX_BODY => Reply::too_large(),
        Ok(request) => answer::answer(route, request),
        Err(error) => Reply::refusal(400, &error.to_string()),
    };
    vec![status.to_string(), kind.into(), body]
}

/// Otherwise a panic would reach the page as the same trap as a lack of memory.
fn main() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}
