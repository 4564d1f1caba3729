//! The figures in `docs/figures.md`.
//!
//! ```text
//! cargo bench --features internals -- phases [FILE]   lex, parse, infer, print and diagnose
//! cargo bench --features internals -- blame CORPUS    the time to report each ill-typed program
//! cargo bench --features internals -- unify           the exponential problem, beside SWI-Prolog
//! cargo bench --features internals -- page            the server's reply for a 200-line program
//! cargo bench --features internals -- why             every question about five 200-line programs
//! cargo bench --features internals -- mark            10,000 answers, of six kinds and every level
//! cargo bench --features internals -- derive          10,000 derivations of 15 nodes
//! cargo bench --features internals -- class           1,000 students, with ten questions of their own each
//! cargo bench --features internals -- test            `hm test` on the sample checker in Python
//! cargo bench --features internals -- folder          100 modules that use each other, and 1,000
//! cargo bench --features internals -- lsp             10,000 edits of a 2,000-line file
//! cargo bench --features internals -- start           a one-line program, beside ocamlc
//! ```

mod folders;

use hm::why::Question;
use hm::{Options, Source, Span, internals, render};
use std::error::Error;
use std::hint::black_box;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

type Outcome = Result<(), Box<dyn Error>>;

const HM: &str = env!("CARGO_BIN_EXE_hm");

fn main() -> Outcome {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] | ["phases"] => phases(&course(100_000)?),
        ["phases", file] => phases(&std::fs::read_to_string(file)?),
        ["blame", corpus] => blame(corpus),
        ["unify"] => unify(),
        ["page"] => page(),
        ["why"] => why(),
        ["mark"] => mark(),
        ["derive"] => derive(),
        ["class"] => class(),
        ["test"] => test(),
        ["folder"] => folders::folder(), ["lsp"] => folders::lsp(), ["start"] => start(),
        _ => Err(
            "the benchmarks are: phases [FILE], blame CORPUS, unify, page, why, mark, derive, class, test, folder, lsp, start"
                .into(),
        ),
    }
}

fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    black_box(work());
    start.elapsed()
}

fn percentile(times: &mut [Duration], percent: usize) -> Duration {
    times.sort();
    times[(times.len() - 1) * percent / 100]
}

fn median<T>(runs: usize, mut work: impl FnMut() -> T) -> Duration {
    percentile(&mut (0..runs).map(|_| time(&mut work)).collect::<Vec<_>>(), 50)
}

/// The whole process, which must succeed.
fn process(runs: usize, command: &mut Command) -> Duration {
    median(runs, || {
        assert!(
            command.stdout(Stdio::null()).status().is_ok_and(|status| status.success()),
            "{command:?} failed"
        )
    })
}

/// The samples, over and over, to at least this many lines.
fn course(lines: usize) -> Result<String, std::io::Error> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("samples"))?;
    let mut paths: Vec<_> = entries
        .filter_map(|entry| Some(entry.ok()?.path()))
        .filter(|path| path.is_file())
        .collect();
    paths.sort();
    let samples = paths.iter().map(std::fs::read_to_string).collect::<Result<Vec<_>, _>>()?;
    let mut text = String::new();
    let mut count = 0;
    for sample in samples.iter().cycle() {
        if count >= lines {
            break;
        }
        text += sample;
        count += sample.lines().count();
    }
    Ok(text)
}

fn report(text: &str) -> (bool, String) {
    let source = Source::new("", text);
    let report = hm::check(&source, &Options::default());
    (
        report.is_ok(),
        render::bindings(&report.bindings, Default::default())
            + &render::diagnostics(&source, &report.diagnostics, Default::default()),
    )
}

fn phases(text: &str) -> Outcome {
    let broken =
        format!("{text}\nlet rec total = function [] -> [] | x :: rest -> x + total rest\n");
    assert!(report(text).0 && !report(&broken).0, "the file must be well-typed");
    // They take turns, so that a change in the machine's speed touches all alike.
    let rounds = [(); 21].map(|()| {
        [
            time(|| internals::lex(text)),
            time(|| internals::parse(text)),
            time(|| internals::infer(text)),
            time(|| report(text)),
            time(|| report(&broken)),
        ]
    });
    let [lex, parse, infer, whole, diagnosed] =
        std::array::from_fn(|phase| percentile(&mut rounds.map(|round| round[phase]), 50));
    println!("{} lines in {whole:.0?}", text.lines().count());
    // Each phase is timed with those before it. Inference runs beside reading, so it adds less than it takes.
    for (name, with, without) in [
        ("lex", lex, Duration::ZERO),
        ("parse", parse, lex),
        ("infer", infer, parse),
        ("print", whole, infer),
    ] {
        println!("  {name:9}adds {:.0?}", with.saturating_sub(without));
    }
    println!(
        "  diagnose {:.0?} for one error at the end: {:.2} times the whole",
        diagnosed.saturating_sub(whole),
        diagnosed.div_duration_f64(whole)
    );
    Ok(())
}

fn blame(corpus: &str) -> Outcome {
    let mut times = Vec::new();
    for line in std::fs::read_to_string(corpus)?.lines() {
        let row: serde_json::Value = serde_json::from_str(line)?;
        let text = row["source"].as_str().ok_or("a row has no source")?;
        times.push(time(|| report(text)));
    }
    let [middle, high, most] = [50, 99, 100].map(|percent| percentile(&mut times, percent));
    println!(
        "{} programs: median {middle:.1?}, 99th percentile {high:.1?}, longest {most:.1?}",
        times.len()
    );
    Ok(())
}

fn unify() -> Outcome {
    const N: usize = 10_000;
    let row = |range: std::ops::Range<usize>, form: &str| {
        range.map(|i| form.replace('#', &i.to_string())).collect::<Vec<_>>().join(",")
    };
    let left = format!("h({},{},Y{N})", row(1..N + 1, "X#"), row(0..N, "f(Y#,Y#)"));
    let right = format!("h({},{},X{N})", row(0..N, "f(X#,X#)"), row(1..N + 1, "Y#"));
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("problem.eqs"), format!("{left} = {right}"))?;
    std::fs::write(folder.path().join("problem.pl"), format!("{left} = {right}.\n"))?;
    let ours = process(5, Command::new(HM).args(["unify", "problem.eqs"]).current_dir(&folder));
    let goal = "see('problem.pl'), read(L = R), unify_with_occurs_check(L, R)";
    let theirs =
        process(5, Command::new("swipl").args(["-g", goal, "-t", "halt"]).current_dir(&folder));
    println!("n = {N}: hm {ours:.0?}, SWI-Prolog {theirs:.0?}");
    Ok(())
}

fn page() -> Outcome {
    let mut server =
        Command::new(HM).args(["serve", "--port", "0"]).stdout(Stdio::piped()).spawn()?;
    let line = BufReader::new(server.stdout.take().ok_or("no output")?)
        .lines()
        .next()
        .ok_or("no address")??;
    let address = line.rsplit("//").next().unwrap_or_default().trim_end_matches('/');
    let clean = course(200)?;
    for (name, text) in [
        ("well-typed", clean.clone()),
        ("with an error", clean + "let wrong xs = fold ( + ) [] xs\n"),
    ] {
        let body = serde_json::json!({ "source": text }).to_string();
        let head = format!(
            "POST /api/explain HTTP/1.1\r\nHost: {address}\r\nConnection: close\r\nContent-Type: application/json"
        );
        let request = format!("{head}\r\nContent-Length: {}\r\n\r\n{body}", body.len());
        let ask = || -> std::io::Result<String> {
            let mut stream = TcpStream::connect(address)?;
            let mut reply = String::new();
            stream.write_all(request.as_bytes())?;
            stream.read_to_string(&mut reply).map(|_| reply)
        };
        let middle =
            median(101, || assert!(ask().is_ok_and(|reply| reply.starts_with("HTTP/1.1 200"))));
        println!("{} lines, {name}: median {middle:.1?}", text.lines().count());
    }
    server.kill()?;
    server.wait()?;
    Ok(())
}

/// Asks about the start of every word, and times each answer with its text.
fn why() -> Outcome {
    let lines = |first: &str, line: fn(usize) -> String| {
        first.to_string() + &(1..200).map(line).collect::<String>()
    };
    for (name, text) in [
        ("the samples", course(200)?),
        (
            "one chain through them all",
            lines("let f0 x = x + 1\n", |n| format!("let f{n} x = f{} x\n", n - 1)),
        ),
        (
            "each used twice by the next",
            lines("let f0 x = x\n", |n| format!("let f{n} x = f{0} (f{0} x)\n", n - 1)),
        ),
        (
            "one definition",
            lines("let f x0 =\n", |n| format!("  let x{n} = List.rev x{} in\n", n - 1)) + "  x199",
        ),
        (
            "types of 2^200 leaves",
            lines("let f0 x = (x, x)\n", |n| format!("let f{n} x = f{} (x, x)\n", n - 1)),
        ),
    ] {
        let source = Source::new("", &*text);
        let mut times = Vec::new();
        for (before, _) in text.match_indices([' ', '\n']) {
            let mut question = Question::default();
            question.at = Some(Span::new(before + 1, before + 1));
            let answer = || {
                hm::why::ask(&source, &Options::default(), &question)
                    .map(|answer| render::why(&source, &answer, Default::default()))
            };
            times.extend(answer().ok().map(|_| median(3, answer)));
        }
        let [middle, most] = [50, 100].map(|percent| percentile(&mut times, percent));
        println!("{name}: {} answers, median {middle:.1?}, longest {most:.1?}", times.len());
    }
    Ok(())
}

fn start() -> Outcome {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("one.ml"), "let id x = x\n")?;
    let ours = process(201, Command::new(HM).args(["check", "one.ml"]).current_dir(&folder));
    let theirs = process(201, Command::new("ocamlc").args(["-i", "one.ml"]).current_dir(&folder));
    println!("hm {ours:.1?}, ocamlc {theirs:.1?}");
    Ok(())
}

/// Each answer is to an exercise of its own. Every other one is the key of another exercise of
/// that kind, and so is wrong and needs its reason.
fn mark() -> Outcome {
    const ANSWERS: usize = 10_000;
    // These are the kinds that take turns.
    let kinds = 6;
    let set: Vec<_> = (1..=3)
        .flat_map(|level| hm::practice::exercises(None, level, 1).take(ANSWERS / 3 + kinds))
        .collect();
    let line = |index: usize| {
        let problem = &set[index].problem;
        let other = index + kinds * (index / kinds % 2);
        format!(
            "{}\n",
            serde_json::json!({ "kind": problem.kind, "problem": problem.text, "answer": set[other].key })
        )
    };
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("class.jsonl"), (0..ANSWERS).map(line).collect::<String>())?;
    let middle = process(
        3,
        Command::new(HM).args(["mark", "--format", "csv", "class.jsonl"]).current_dir(&folder),
    );
    println!("{ANSWERS} answers: {middle:.1?}");
    Ok(())
}

/// Each derivation has 15 lines. Every other one has a slip in its last.
fn derive() -> Outcome {
    const ANSWERS: usize = 10_000;
    let all = hm::practice::exercises(Some(hm::practice::Kind::Derivation), 3, 1);
    let set: Vec<_> = all.filter(|exercise| exercise.key.lines().count() == 15).take(500).collect();
    let line = |(index, exercise): (usize, &hm::practice::Exercise)| {
        let (start, last) = exercise.key.rsplit_once(" : ").unwrap_or_default();
        let answer = format!("{start} : {}{last}", if index % 2 == 0 { "" } else { "int -> " });
        format!(
            "{}\n",
            serde_json::json!({ "kind": "derivation", "problem": exercise.problem.text, "answer": answer })
        )
    };
    let folder = tempfile::tempdir()?;
    std::fs::write(
        folder.path().join("class.jsonl"),
        set.iter().cycle().take(ANSWERS).enumerate().map(line).collect::<String>(),
    )?;
    let middle = process(
        3,
        Command::new(HM).args(["mark", "--format", "csv", "class.jsonl"]).current_dir(&folder),
    );
    println!("{ANSWERS} derivations: {middle:.1?}");
    Ok(())
}

/// Every question is generated, so marking must draw it again. Every other student has a neighbour's answers.
fn test() -> Outcome {
    let mut command = Command::new(HM);
    command.args(["test", "--terms", "sexp", "--", "python3", "-B", "adapter.py"]);
    command.current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/checkers"));
    // The sample has a bug, so a whole run ends with 1.
    let run = || assert!(command.output().is_ok_and(|output| output.status.code() == Some(1)));
    println!("a default run: {:.1?}", median(3, run));
    Ok(())
}

fn class() -> Outcome {
    const STUDENTS: usize = 1_000;
    let questions = [
        ("type", 1),
        ("type", 2),
        ("type", 3),
        ("term", 2),
        ("tree", 2),
        ("unify", 2),
        ("unify", 3),
        ("steps", 2),
        ("subst", 2),
        ("subst", 3),
    ];
    let folder = tempfile::tempdir()?;
    let write = |name: &str, text: String| std::fs::write(folder.path().join(name), text);
    let tables =
        questions.map(|(kind, level)| format!("[[question]]\nkind = '{kind}'\nlevel = {level}\n"));
    write("sheet.toml", format!("secret = 'benchmark'\n{}", tables.concat()))?;
    write(
        "roster.csv",
        (0..STUDENTS).map(|student| format!("s{student}@example.org\n")).collect(),
    )?;
    let hm = |arguments: &[&str]| {
        let mut command = Command::new(HM);
        command
            .args(arguments)
            .args(["--sheet", "sheet.toml"])
            .current_dir(&folder)
            .stderr(Stdio::null());
        command
    };
    let set = String::from_utf8(
        hm(&["exercise", "--students", "roster.csv", "--format", "json"]).output()?.stdout,
    )?;
    let set: Vec<serde_json::Value> =
        set.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
    let row = |student: usize| {
        let paper = &set[(student - student % 2) * questions.len()..][..questions.len()];
        let cells =
            paper.iter().map(|line| format!(",\"{}\"", line["key"].as_str().unwrap_or_default()));
        format!("s{student}@example.org{}\n", cells.collect::<String>())
    };
    let header: String =
        (1..=questions.len()).map(|number| format!(",Response {number}")).collect();
    write(
        "answers.csv",
        format!("Email address{header}\n{}", (0..STUDENTS).map(row).collect::<String>()),
    )?;
    println!(
        "{STUDENTS} students: {:.1?}",
        process(3, &mut hm(&["mark", "answers.csv", "--format", "csv"]))
    );
    Ok(())
}
