//! `hm-site ENGINE.wasm DIR` writes the page's files, and beside them the engine with its glue.

mod assets;
#[path = "../viewer/mod.rs"]
mod viewer;

use std::error::Error;
use std::fs;
use std::path::PathBuf;

/// The page reads this tag to learn who answers it.
const SERVED: &str = r#"<meta name="engine" content="server">"#;
/// A static host sends no policy, so the page carries its own.
const STATIC: &str = r#"<meta name="engine" content="worker">
<meta http-equiv="Content-Security-Policy" content="default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; base-uri 'none'; form-action 'none'">"#;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [engine, folder] = &arguments[..] else {
        return Err("usage: hm-site ENGINE.wasm DIR".into());
    };
    for (name, text) in assets::files() {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(path, text.replace(SERVED, STATIC))?;
    }
    let mut glue = wasm_bindgen_cli_support::Bindgen::new();
    glue.input_path(engine)
        .out_name("engine")
        .web(true)?
        .typescript(false)
        .omit_default_module_path(false);
    Ok(glue.remove_name_section(true).generate(folder.join("wasm"))?)
}
