//! `hm subst`.

use crate::cli::Variables;
use crate::cli::console::{Console, Output, Status, Stop};
use hm::workbench::{SubstOptions, subst_with};
use hm::{Operation, Source, SubstResult, render};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    variables: Variables,
    /// How to write the result
    #[arg(long, value_enum, default_value_t, global = true)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Human,
    Json,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Apply a substitution to a term, replacing every variable at once
    #[command(after_help = "Example:\n  hm subst apply '[X := 8, Y := X]' 'g(X, Y)'")]
    Apply {
        /// The substitution
        subst: String,
        /// The term
        term: String,
    },
    /// Make the substitution that applies FIRST and then SECOND
    #[command(after_help = "Example:\n  hm subst compose '[X := f(Y)]' '[Y := a]'")]
    Compose {
        /// The substitution applied first
        first: String,
        /// The substitution applied second
        second: String,
    },
    /// Say which of two terms, type schemes or substitutions is more general
    #[command(after_help = "Example:\n  hm subst compare 'f(X, Y)' 'f(Z, Z)'")]
    Compare {
        /// A term, a type scheme or a substitution
        a: String,
        /// Another of the same sort
        b: String,
    },
}

pub fn run(console: Console, arguments: Arguments) -> Result<Status, Stop> {
    let (operation, first, second) = match arguments.command {
        Command::Apply { subst, term } => {
            (Operation::Apply, Source::new("<subst>", subst), Source::new("<term>", term))
        }
        Command::Compose { first, second } => {
            (Operation::Compose, Source::new("<first>", first), Source::new("<second>", second))
        }
        Command::Compare { a, b } => {
            (Operation::Compare, Source::new("<a>", a), Source::new("<b>", b))
        }
    };
    let mut options = SubstOptions::default();
    let course = arguments.variables.course()?;
    options.notation = course.notation;
    options.composition = course.composition;
    options.variables = arguments.variables.names();
    let result = subst_with(operation, &first, &second, &options);
    Ok(console.show(&match arguments.format {
        Format::Human => for_people(console, &result),
        Format::Json => Output {
            out: render::subst_json(&result),
            err: String::new(),
            status: Status::of(result.is_ok()),
        },
    }))
}

pub fn for_people(console: Console, result: &SubstResult) -> Output {
    let text = render::subst(result, if result.is_ok() { console.out } else { console.err });
    let (out, err) = text.map_or_else(|err| (String::new(), err), |out| (out, String::new()));
    Output {
        out,
        err: err + &render::subst_remarks(result, console.err),
        status: Status::of(result.is_ok()),
    }
}
