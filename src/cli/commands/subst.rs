//! `hm subst`.

use crate::cli::Variables;
use crate::cli::console::{Console, Output, Status};
use hm::{Operation, Source, render};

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
    /// Say which of two terms, or of two substitutions, is more general
    #[command(after_help = "Example:\n  hm subst compare 'f(X, Y)' 'f(Z, Z)'")]
    Compare {
        /// A term or a substitution
        a: String,
        /// Another of the same sort
        b: String,
    },
}

pub fn run(console: Console, arguments: Arguments) -> Status {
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
    let result = hm::subst(operation, &first, &second, arguments.variables.names().as_deref());
    let text = match arguments.format {
        Format::Human => {
            render::subst(&result, if result.is_ok() { console.out } else { console.err })
        }
        Format::Json => Ok(render::subst_json(&result)),
    };
    let (out, err) = text.map_or_else(|err| (String::new(), err), |out| (out, String::new()));
    console.show(&Output { out, err, status: Status::of(result.is_ok()) })
}
