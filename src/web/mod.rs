//! `hm serve`: the playground page and its API, on the loopback address only.

mod api;
mod assets;
mod guard;

use axum::Router;
use axum::extract::DefaultBodyLimit;
use axum::middleware::from_fn_with_state;
use axum::routing::{get, post};
use axum::serve::ListenerExt;
use std::io;
use std::net::{Ipv4Addr, TcpListener};

/// The requests that are worked on at once. More wait their turn, which bounds memory.
const WORKERS: usize = 8;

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
        let routes = Router::new()
            .route("/api/explain", post(api::explain))
            .route("/api/unify", post(api::unify))
            .route("/api/samples", get(assets::samples))
            .fallback(get(assets::file))
            .layer(DefaultBodyLimit::max(api::MAX_BODY))
            .layer(from_fn_with_state(self.port, guard::guard));
        self.listener.set_nonblocking(true)?;
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .max_blocking_threads(WORKERS)
            .build()?;
        runtime.block_on(async {
            // A reply should not wait for the acknowledgement of its own first packet.
            let listener = tokio::net::TcpListener::from_std(self.listener)?
                .tap_io(|stream| drop(stream.set_nodelay(true)));
            axum::serve(listener, routes).await
        })
    }
}
