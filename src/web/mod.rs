//! `hm serve`: the playground page and its API, on the loopback address only.
//!
//! `engine.rs` and `site.rs` are programs of their own, which `build-site` uses.

mod answer;
mod assets;
mod guard;
mod routes;
mod samples;

use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::time::Duration;

/// The requests that are worked on at once. More wait their turn, which bounds memory.
const WORKERS: usize = 8;
/// How long the head of a request may take to arrive, and then its body.
const PATIENCE: Duration = Duration::from_secs(10);

pub struct Server {
    listener: TcpListener,
    port: u16,
}

impl Server {
    /// With port 0 the system picks a free one.
    pub fn bind(port: u16) -> io::Result<Server> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        Ok(Server { port: listener.local_addr()?.port(), listener })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/", self.port)
    }

    /// Serves until the process ends.
    pub fn run(self) -> io::Result<()> {
        self.listener.set_nonblocking(true)?;
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .max_blocking_threads(WORKERS)
            .build()?;
        runtime.block_on(async {
            let mut listener = tokio::net::TcpListener::from_std(self.listener)?;
            let service = TowerToHyperService::new(routes::router());
            let mut http = http1::Builder::new();
            http.timer(TokioTimer::new()).header_read_timeout(PATIENCE);
            loop {
                // Unlike the listener's own `accept`, this waits out an error and tries again.
                let (stream, _) = axum::serve::Listener::accept(&mut listener).await;
                // A reply should not wait for the acknowledgement of its own first packet.
                let _ = stream.set_nodelay(true);
                tokio::spawn(http.serve_connection(TokioIo::new(stream), service.clone()));
            }
        })
    }
}
