//! Keeps other sites' pages away from the server, and the page away from other sites.

use super::answer::Reply;
use axum::extract::Request;
use axum::http::HeaderValue;
use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, HOST, ORIGIN, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::uri::Authority;
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

const POLICY: &str =
    "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// Any port will do: a forwarded one has a number of its own.
fn is_this_computer(host: &str) -> bool {
    let is_loopback = |name: &str| {
        ["127.0.0.1", "[::1]", "localhost"].iter().any(|own| own.eq_ignore_ascii_case(name))
    };
    !host.contains('@')
        && host.parse::<Authority>().is_ok_and(|authority| is_loopback(authority.host()))
}

pub async fn guard(request: Request, next: Next) -> Response {
    let headers = request.headers();
    let host = headers.get(HOST).and_then(|host| host.to_str().ok()).unwrap_or_default();
    let own_origin = format!("http://{host}");
    let is_own =
        |origin: &HeaderValue| origin.as_bytes().eq_ignore_ascii_case(own_origin.as_bytes());
    // A foreign `Host` is how a site that has pointed its own name at this address shows itself.
    let mut response = if !is_this_computer(host) {
        Reply::refusal(403, "The playground answers only to 127.0.0.1 and localhost.")
            .into_response()
    } else if !headers.get_all(ORIGIN).iter().all(is_own) {
        Reply::refusal(403, "The playground answers only its own page.").into_response()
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
