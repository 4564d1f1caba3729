//! The `hm` command. It and the two servers use only what the library exports.

mod cli;
mod lsp;
mod toml_files;
mod viewer;
mod web;

fn main() -> std::process::ExitCode {
    cli::run().into()
}
