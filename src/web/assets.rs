//! The page's files and the samples. They are part of the binary, so no request reads a file.

use super::api::refusal;
use crate::viewer;
use axum::Json;
use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use serde_json::{Value, json};

macro_rules! embed {
    ($folder:literal: $($name:literal,)*) => { &[$(($name, include_str!(concat!($folder, $name)))),*] };
}

const PAGE: &[(&str, &str)] = embed!("page/":
    "app.js",
    "editor.js",
    "icon.svg",
    "index.html",
    "inference.js",
    "page.css",
    "problems.js",
    "server.js",
    "state.js",
    "unification.js",
);

const SAMPLES: &[(&str, &str)] = embed!("../../samples/":
    "01-identity.ml",
    "02-operators.ml",
    "03-conditionals.ml",
    "04-higher-order.ml",
    "05-tuples.ml",
    "06-combinators.ml",
    "07-let-polymorphism.ml",
    "08-free-variables.ml",
    "09-recursion.ml",
    "10-lists.ml",
    "11-folds.ml",
    "12-church-numerals.ml",
    "13-variants.ml",
    "14-trees.ml",
    "15-records.ml",
    "16-annotations.ml",
    "17-exceptions.ml",
    "18-references.ml",
    "19-value-restriction.ml",
    "20-evaluator.ml",
    "21-worst-case.ml", "22-judgements.ml", "23-modules.ml", "24-functors.ml", "25-labels.ml",
    "errors/bad-format.ml",
    "errors/bad-recursion.ml",
    "errors/bad-type.ml",
    "errors/constructor-arity.ml",
    "errors/curly-quotes.ml",
    "errors/duplicate-name.ml",
    "errors/far-from-the-cause.ml",
    "errors/immutable-field.ml",
    "errors/infinite-type.ml",
    "errors/limit.ml",
    "errors/mismatch.ml",
    "errors/missing-field.ml",
    "errors/monomorphic-parameter.ml",
    "errors/not-a-function.ml",
    "errors/other-language.ml",
    "errors/polymorphic-recursion.ml",
    "errors/signature.ml", "errors/syntax.ml",
    "errors/unbound-constructor.ml",
    "errors/unbound-field.ml",
    "errors/unbound-name.ml",
    "errors/unbound-type.ml",
    "errors/unclosed.ml",
    "errors/uneven-alternatives.ml",
    "errors/unsupported.ml",
    "errors/warnings.ml",
    "errors/weak-variable.ml",
    "equations/clash.eqs",
    "equations/doubling.eqs",
    "equations/first-steps.eqs",
    "equations/logic.eqs", "equations/occurs.eqs", "equations/prolog.eqs", "equations/type-letters.eqs",
    "equations/types.eqs",
);

pub async fn file(uri: Uri) -> Response {
    let wanted = if uri.path() == "/" { "index.html" } else { uri.path().trim_start_matches('/') };
    let (files, wanted) =
        wanted.strip_prefix("viewer/").map_or((PAGE, wanted), |name| (viewer::FILES, name));
    let Some(&(name, text)) = files.iter().find(|file| file.0 == wanted) else {
        return refusal(StatusCode::NOT_FOUND, "There is no such page.");
    };
    let kind = match name.rsplit('.').next() {
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/html; charset=utf-8",
    };
    ([(header::CONTENT_TYPE, kind)], text).into_response()
}

pub async fn samples() -> Json<Value> {
    Json(SAMPLES.iter().map(|(name, text)| json!({ "name": name, "text": text })).collect())
}
