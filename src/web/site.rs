//! `hm-site ENGINE.wasm DIR` writes the page's files, and beside them the engine with its glue.
//!
//! They go in a folder that is named after their contents, so a page can only ever reach its own engine.

mod assets;
mod packing;
#[path = "../viewer/mod.rs"]
mod viewer;

use std::error::Error;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

const OFFLINE: &str = include_str!("page/offline.js");
/// The page reads this tag to learn who answers it.
const SERVED: &str = r#"<meta name="engine" content="server">"#;
/// A static host sends no policy, so the page carries its own.
const STATIC: &str = r#"<meta name="engine" content="worker">
<meta http-equiv="Content-Security-Policy" content="default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; base-uri 'none'; form-action 'none'">"#;

/// A version's folder is this and then its hash.
const PREFIX: &str = "hm-";

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [engine, site] = &arguments[..] else {
        return Err("usage: hm-site ENGINE.wasm DIR".into());
    };
    let mut hasher = DefaultHasher::new();
    (fs::read(engine)?, assets::files().collect::<Vec<_>>(), OFFLINE, STATIC).hash(&mut hasher);
    let version = format!("{PREFIX}{:016x}", hasher.finish());
    for entry in fs::read_dir(site)? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if name.starts_with(PREFIX)
            && name.len() == version.len()
            && path.join("wasm/engine_bg.wasm").exists()
        {
            fs::remove_dir_all(path)?;
        }
    }

    let folder = site.join(&version);
    let mut names = vec!["wasm/engine.js".to_string(), "wasm/engine_bg.wasm".into()];
    for (name, text) in assets::files() {
        let path = folder.join(&name);
        fs::create_dir_all(path.parent().unwrap_or(&folder))?;
        let in_version = |text: String, start| text.replace(start, &format!("{start}{version}/"));
        let text = if name == "index.html" {
            [" href=\"", " src=\""].into_iter().fold(text.replace(SERVED, STATIC), in_version)
        } else {
            packing::without_comments(text)
        };
        fs::write(path, text)?;
        names.push(name);
    }
    fs::copy(folder.join("index.html"), site.join("index.html"))?;
    fs::write(
        site.join("offline.js"),
        OFFLINE.replace("THE VERSION", &version).replace("THE FILES", &names.join(" ")),
    )?;
    let mut glue = wasm_bindgen_cli_support::Bindgen::new();
    glue.input_path(engine)
        .out_name("engine")
        .web(true)?
        .typescript(false)
        .omit_default_module_path(false);
    glue.generate(folder.join("wasm"))?;
    let wasm = folder.join("wasm/engine_bg.wasm");
    Ok(fs::write(&wasm, packing::sorted_by_name(&fs::read(&wasm)?)?)?)
}
