//! Ways to run hm.

pub use crate::marked::versions;
use hm::{Diagnostic, ExplainOptions, Fix, Options, Report, Source, UnifyOptions, render};
use serde_json::Value;
use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files of a folder of the repository that have this extension, in order.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<PathBuf> =
        paths.filter(|path| path.extension() == Some(extension.as_ref())).collect();
    paths.sort();
    assert!(!paths.is_empty(), "no .{extension} file in {folder}");
    paths
}

pub fn texts(folder: &str, extension: &str) -> Vec<String> {
    files(folder, extension).iter().map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

pub fn check(text: &str) -> Report {
    hm::check(&Source::new("test.ml", text), &Options::default())
}

pub fn with_algorithm(algorithm: hm::Algorithm) -> Options {
    let mut options = Options::default();
    options.algorithm = Some(algorithm);
    options
}

/// The last binding's type, or else the code of each error.
pub fn verdict(text: &str, options: &Options) -> String {
    let report = hm::check(&Source::new("test.ml", text), options);
    match report.bindings.last() {
        _ if !report.is_ok() => {
            errors(&report).iter().map(|error| error.code.as_str()).collect::<Vec<_>>().join(" ")
        }
        last => last.map_or(String::new(), |binding| binding.ty.to_string()),
    }
}

pub fn errors(report: &Report) -> Vec<&Diagnostic> {
    report.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).collect()
}

#[track_caller]
pub fn first_error(text: &str) -> Diagnostic {
    errors(&check(text))
        .first()
        .map(|&error| error.clone())
        .unwrap_or_else(|| panic!("accepted: {text}"))
}

pub fn fixed(text: &str, fix: &Fix) -> String {
    let mut text = text.to_string();
    for edit in fix.edits.iter().rev() {
        text.replace_range(edit.span.range(), &edit.text);
    }
    text
}

/// All that a report says, apart from its fixes.
pub fn said(error: &Diagnostic) -> String {
    let labels = error.labels.iter().map(|label| &label.message);
    let all: Vec<&str> =
        [&error.message].into_iter().chain(labels).chain(&error.notes).map(|one| &**one).collect();
    all.join("\n")
}

pub fn explanation(text: &str, options: &Options, wanted: &ExplainOptions) -> Value {
    let source = Source::new("test.ml", text);
    serde_json::from_str(&render::explanation_json(
        &source,
        &hm::explain(&source, options, wanted).unwrap(),
    ))
    .unwrap()
}

/// `vars` and `answer` are left out if they are empty.
pub fn unification(text: &str, vars: &str, answer: &str) -> Value {
    let source = Source::new("test.eqs", text);
    let mut options = UnifyOptions::default();
    options.variables =
        if vars.is_empty() { None } else { Some(vars.split(',').map(String::from).collect()) };
    options.answer = if answer.is_empty() { None } else { Some(Source::new("answer", answer)) };
    serde_json::from_str(&render::unification_json(&source, &hm::unify(&source, &options))).unwrap()
}

/// `X ↦ a, Y ↦ b`, or the kind of failure, or the error's code.
pub fn unifier(text: &str, vars: &str) -> String {
    let json = unification(text, vars, "");
    match json["unifier"].as_object() {
        Some(unifier) => unifier
            .iter()
            .map(|(name, term)| format!("{name} ↦ {}", string(term)))
            .collect::<Vec<_>>()
            .join(", "),
        None => json["failure"]["kind"]
            .as_str()
            .or(json["diagnostics"][0]["code"].as_str())
            .unwrap()
            .into(),
    }
}

#[track_caller]
pub fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("not a string: {value}"))
}

#[track_caller]
pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("not an array: {value}"))
}

/// One field of each item.
pub fn column<'a>(items: &'a Value, field: &str) -> Vec<&'a str> {
    list(items).iter().map(|item| string(&item[field])).collect()
}

/// The binary, in the repository's root, with nothing in the environment to change its output.
pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hm"));
    command.current_dir(root());
    for variable in ["COLUMNS", "NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
        command.env_remove(variable);
    }
    command
}

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

pub fn hm<S: AsRef<OsStr>>(arguments: &[S]) -> Run {
    piped(command().args(arguments), b"")
}

pub fn piped(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may rightly stop reading before the end.
        scope.spawn(move || drop(stdin.write_all(input)));
        child.wait_with_output().unwrap()
    });
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run {
        code: output.status.code().unwrap_or_else(|| panic!("killed by a signal: {err}")),
        out,
        err,
    }
}

/// A child process that ends with the test.
pub struct Running(pub std::process::Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
