//! `hm lsp`.

use crate::cli::InferenceFlags;
use crate::cli::console::{Status, Stop};
use crate::cli::neighbours::Neighbours;
use crate::lsp::{Settings, serve};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    inference: InferenceFlags,
    #[command(flatten)]
    neighbours: Neighbours,
    /// Does nothing: some editors pass it
    #[arg(long, hide = true)]
    stdio: bool,
    /// Does nothing: the server ends when the editor closes its input
    #[arg(long = "clientProcessId", value_name = "PID", hide = true)]
    client_process_id: Option<u32>,
}

pub fn run(
    Arguments { inference, neighbours: Neighbours { included, alone }, .. }: Arguments,
) -> Result<Status, Stop> {
    let (course, options) = inference.read()?;
    Ok(Status::of(serve(Settings { options, course, included, is_alone: alone })))
}
