//! What the server does with each address.

use super::answer::{MAX_BODY, Reply, answer};
use super::{PATIENCE, assets, guard};
use axum::extract::{DefaultBodyLimit, FromRequest, Path, Request};
use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use axum::{Json, Router, middleware};
use serde_json::Value;

pub fn router() -> Router {
    Router::new()
        .route("/api/{route}", get(|Path(route)| work(route, Value::Null)).post(post))
        .fallback(get(file))
        .layer(DefaultBodyLimit::max(MAX_BODY))
        .layer(middleware::from_fn(guard::guard))
}

impl IntoResponse for Reply {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        (status, [(header::CONTENT_TYPE, self.kind)], self.body).into_response()
    }
}

async fn post(Path(route): Path<String>, request: Request) -> Reply {
    match tokio::time::timeout(PATIENCE, Json::from_request(request, &())).await {
        Ok(Ok(Json(request))) => work(route, request).await,
        Ok(Err(rejection)) if rejection.status() == StatusCode::PAYLOAD_TOO_LARGE => {
            Reply::too_large()
        }
        Ok(Err(rejection)) => Reply::refusal(rejection.status().as_u16(), &rejection.body_text()),
        Err(_) => Reply::refusal(408, "The rest of the request did not come."),
    }
}

/// The work runs on a thread of its own, so a costly request holds up no other.
async fn work(route: String, request: Value) -> Reply {
    let reply = tokio::task::spawn_blocking(move || answer(&route, request)).await;
    reply.unwrap_or_else(|_| {
        Reply::refusal(
            500,
            "hm has panicked on this text. That is a fault in hm, and not in the text.",
        )
    })
}

async fn file(uri: Uri) -> Reply {
    let wanted = if uri.path() == "/" { "index.html" } else { uri.path().trim_start_matches('/') };
    let Some((name, text)) = assets::files().find(|file| file.0 == wanted) else {
        return Reply::refusal(404, "There is no such page.");
    };
    let kind = match name.rsplit('.').next() {
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/html; charset=utf-8",
    };
    Reply { status: 200, kind, body: text.into() }
}
