//! The two requests that the page makes. Each reply is what the command line prints.

use axum::Json;
use axum::extract::rejection::JsonRejection;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use hm::render::{self, ExplainView, UnifyView};
use hm::workbench::Notation;
use hm::{Algorithm, ExplainOptions, Options, Source, UnifyOptions, ValueRestriction};
use serde::Deserialize;

pub const MAX_BODY: usize = 1 << 20;
const JSON: &str = "application/json";
const LATEX: &str = "text/plain; charset=utf-8";

#[derive(Deserialize)]
pub struct Explain {
    source: String,
    algorithm: Option<Algorithm>,
    #[serde(default)]
    value_restriction: ValueRestriction,
    #[serde(default)]
    free: bool,
    offset: Option<u32>,
    /// Asks for this view as LaTeX, and not for JSON.
    latex: Option<ExplainView>,
}

#[derive(Deserialize)]
pub struct Unify {
    source: String,
    #[serde(default)]
    notation: Notation,
    vars: Option<Vec<String>>,
    answer: Option<String>,
    latex: Option<UnifyView>,
}

pub fn refusal(status: StatusCode, message: &str) -> Response {
    (status, Json(serde_json::json!({ "error": message }))).into_response()
}

pub async fn explain(request: Result<Json<Explain>, JsonRejection>) -> Response {
    reply(request, |Explain { source, algorithm, value_restriction, free, offset, latex }| {
        let (source, mut options, mut wanted) =
            (Source::new("<page>", source), Options::default(), ExplainOptions::default());
        (options.algorithm, options.value_restriction, options.free) =
            (algorithm, value_restriction, free);
        (wanted.offset, wanted.all_types) = (offset, latex.is_none());
        let explanation = hm::explain(&source, &options, &wanted).ok()?;
        Some(match latex {
            Some(view) => (LATEX, render::explanation_latex(&source, &explanation, view)),
            None => (JSON, render::explanation_json(&source, &explanation)),
        })
    })
    .await
}

pub async fn unify(request: Result<Json<Unify>, JsonRejection>) -> Response {
    reply(request, |Unify { source, notation, vars, answer, latex }| {
        let (source, mut options) = (Source::new("<page>", source), UnifyOptions::default());
        (options.notation, options.variables, options.answer) =
            (notation, vars, answer.map(|answer| Source::new("<answer>", answer)));
        let unification = hm::unify(&source, &options);
        Some(match latex {
            Some(view) => (LATEX, render::unification_latex(&unification, view)),
            None => (JSON, render::unification_json(&source, &unification)),
        })
    })
    .await
}

/// The work runs on a thread of its own, so a costly request holds up no other. The library's
/// limits bound it.
async fn reply<T: Send + 'static>(
    request: Result<Json<T>, JsonRejection>,
    work: fn(T) -> Option<(&'static str, String)>,
) -> Response {
    match request {
        Ok(Json(request)) => match tokio::task::spawn_blocking(move || work(request)).await {
            Ok(Some((kind, body))) => ([(header::CONTENT_TYPE, kind)], body).into_response(),
            _ => refusal(StatusCode::INTERNAL_SERVER_ERROR, "hm could not answer this request."),
        },
        Err(rejection) if rejection.status() == StatusCode::PAYLOAD_TOO_LARGE => refusal(
            rejection.status(),
            "The page takes at most 1 MiB of text. The command line takes more.",
        ),
        Err(rejection) => refusal(rejection.status(), &rejection.body_text()),
    }
}
