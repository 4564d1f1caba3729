//! `hm practice`.

use super::exercise::Choice;
use crate::cli::console::{Console, Status, Stop};
use crate::cli::repl::editor::{Line, Lines};
use hm::practice::{Exercise, Kind, Verdict};
use hm::render;

const HELP: &str = "Type an answer; or `hint`, `show` for the working, `skip` or `quit`.\n";

/// What the student typed.
enum Reply {
    Answer(String),
    Show,
    Skip,
    Quit,
}

#[derive(Default)]
struct Score {
    asked: usize,
    right: usize,
    at_once: usize,
}

pub fn run(console: Console, choice: Choice) -> Result<Status, Stop> {
    let course = choice.course()?;
    let mut lines = Lines::open().map_err(|error| format!("cannot use the terminal: {error}"))?;
    let (series, seed) = choice.series(&course);
    let mut score = Score::default();
    console.print(format!("{}, seed {seed}\n{HELP}", choice.title(&course)));
    for (exercise, number) in series.zip(1..) {
        let console = console.measured_again();
        console
            .print(format!("\nExercise {number}\n{}\n", render::question(&exercise, console.out)));
        let goes_on = ask(console, &mut lines, &exercise, &mut score);
        let Score { asked, right, at_once } = score;
        console.print(format!("Score: {right} of {asked}, {at_once} at the first try.\n"));
        if !goes_on {
            break;
        }
    }
    Ok(Status::Accepted)
}

/// Asks until the exercise is done with. It says whether the student wants another.
fn ask(console: Console, lines: &mut Lines, exercise: &Exercise, score: &mut Score) -> bool {
    let mut tries = 0;
    let mut last = String::new();
    let mut hints = exercise.hints().into_iter();
    loop {
        match reply(console, lines, exercise, &last, &mut hints) {
            Reply::Answer(answer) => {
                let Ok(mark) = exercise.problem.mark(&answer) else { return true };
                console.print(render::marked_answer(&answer, &mark, console.out));
                // A slip of notation is no try.
                tries += usize::from(!matches!(mark.case, Verdict::Unreadable | Verdict::Blank));
                if mark.correct {
                    score.right += 1;
                    if tries == 1 {
                        score.at_once += 1;
                    }
                    break;
                }
                last = answer;
            }

            Reply::Show => {
                console.print(render::solution(exercise, console.out));
                break;
            }
            Reply::Skip => break,
            Reply::Quit => {
                score.asked += tries.min(1);
                return false;
            }
        }
    }
    score.asked += 1;
    true
}

/// A derivation is asked for a blank at a time, and an answer of many lines until an empty one. `last` is the
/// answer before.
fn reply(
    console: Console,
    lines: &mut Lines,
    exercise: &Exercise,
    last: &str,
    hints: &mut impl Iterator<Item = String>,
) -> Reply {
    let blanks = exercise.tree.iter().filter_map(|node| {
        Some(format!("({}) {} : ", node.blank?, render::printable(&node.source)))
    });
    let has_lines = matches!(
        exercise.problem.kind,
        Kind::Steps | Kind::Derivation | Kind::Constraints | Kind::Annotate
    );
    let prompts: Vec<String> = match exercise.problem.kind {
        Kind::Tree => blanks.collect(),
        _ if has_lines => (1..200).map(|line| format!("line {line}> ")).collect(),
        _ => vec!["> ".into()],
    };
    if has_lines && lines.is_terminal() {
        console.print("An empty line ends your answer.\n");
    }
    if !exercise.tree.is_empty() && last.contains('\n') && lines.is_terminal() {
        console.print("An empty line keeps what you had.\n");
    }
    let mut answer: Vec<String> = Vec::new();
    while let Some(prompt) = prompts.get(answer.len()) {
        let text = match lines.read(prompt, std::iter::empty()) {
            Line::Text(text) => text,
            Line::End if has_lines && !answer.is_empty() => break,
            Line::Failed(reason) => {
                console.fail(&reason);
                return Reply::Quit;
            }
            Line::Dropped | Line::End => return Reply::Quit,
        };
        match text.trim().trim_start_matches(':') {
            "hint" => {
                let hint = hints
                    .next()
                    .unwrap_or("Any more would be the answer; `show` gives that.".into());
                console.print(render::hint_line(&hint, console.out));
            }
            "show" => return Reply::Show,
            "skip" | "next" => return Reply::Skip,
            "help" => _ = console.print(HELP),
            "quit" | "q" | "exit" => return Reply::Quit,
            "" if has_lines => break,
            "" if exercise.problem.kind == Kind::Tree => answer.push(
                last.lines()
                    .nth(answer.len())
                    .filter(|line| !line.contains(';'))
                    .unwrap_or("?")
                    .into(),
            ),
            _ => answer.push(text.clone()),
        }
        lines.recall(&text);
        // A whole derivation may be pasted at once.
        if !has_lines && text.contains(['\n', ';']) {
            break;
        }
    }
    Reply::Answer(answer.join("\n"))
}
