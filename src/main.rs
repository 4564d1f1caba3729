//! The `hm` command. It and the server use only what the library exports.

mod cli;

fn main() -> std::process::ExitCode {
    cli::run().into()
}
