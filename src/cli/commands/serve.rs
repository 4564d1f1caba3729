//! `hm serve`.

use crate::cli::console::{Console, Status};
use crate::web::Server;
use std::io::ErrorKind;

#[derive(clap::Args)]
pub struct Arguments {
    /// The port on 127.0.0.1; 0 picks a free one
    #[arg(long, value_name = "N", default_value_t = 1978)]
    port: u16,
    /// Open the page in a browser
    #[arg(long)]
    open: bool,
}

pub fn run(console: Console, Arguments { port, open }: Arguments) -> Status {
    let server = match Server::bind(port) {
        Ok(server) => server,
        Err(error) if error.kind() == ErrorKind::AddrInUse => {
            return console.fail(&format!(
                "port {port} is in use: name another with --port, or let --port 0 pick one"
            ));
        }
        Err(error) => return console.fail(&format!("cannot listen on port {port}: {error}")),
    };
    console.print(format!("The playground is at {}\n", server.address()));
    if open && let Err(error) = open::that_detached(server.address()) {
        console.remark(format!("hm: cannot open a browser: {error}\n"));
    }
    server.run().map_or_else(
        |error| console.fail(&format!("the server stopped: {error}")),
        |()| Status::Accepted,
    )
}
