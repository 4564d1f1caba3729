//! The command line, the REPL, the server and the library.

mod cli;
mod library;
mod repl;
mod server;
