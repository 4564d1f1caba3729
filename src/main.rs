//! The `hm` command. It and the server use only what the library exports.

mod cli;
mod viewer;
mod web;

fn main() -> std::process::ExitCode {
    cli::run().into()
}
