//! Keeps other sites' pages away from the server, and the page away from other sites.

use super::api::refusal;
use axum::extract::{Request, State};
use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, HOST, ORIGIN, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderValue, StatusCode};
use axum::middleware::Next;
use axum::response::Response;

const POLICY: &str =
    "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

pub async fn guard(State(port): State<u16>, request: Request, next: Next) -> Response {
    let names_us = |scheme: &str, value: &HeaderValue| {
        let authority =
            value.to_str().ok().and_then(|value| value.strip_prefix(scheme)).unwrap_or_default();
        let (host, named_port) = authority.split_once(':').unwrap_or((authority, "80"));
        (host == "127.0.0.1" || host.eq_ignore_ascii_case("localhost"))
            && named_port.parse() == Ok(port)
    };
    let headers = request.headers();
    // A foreign `Host` is how a site that has pointed its own name at this address shows itself.
    let mut response = if !headers.get(HOST).is_some_and(|host| names_us("", host)) {
        refusal(StatusCode::FORBIDDEN, "The playground answers only to 127.0.0.1 and localhost.")
    } else if !headers.get_all(ORIGIN).iter().all(|origin| names_us("http://", origin)) {
        refusal(StatusCode::FORBIDDEN, "The playground answers only its own page.")
    } else {
        next.run(request).await
    };
    for (name, value) in [
        (CONTENT_SECURITY_POLICY, POLICY),
        (X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (CACHE_CONTROL, "no-cache"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}
