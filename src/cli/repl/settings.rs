//! What `:set` can change.

use clap::ValueEnum;
use hm::workbench::Notation;
use hm::{Algorithm, Language, Options, ValueRestriction};

/// Each setting's name and values.
pub const SETTINGS: [(&str, &str); 5] = [
    ("algorithm", "ranked|w|m|two-phase"),
    ("value-restriction", "relaxed|strict|off"),
    ("free", "on|off"),
    ("notation", "auto|prolog|logic|types"),
    ("language", "auto|ocaml|sml"),
];

#[derive(Clone, Copy)]
pub struct Settings {
    pub options: Options,
    pub notation: Notation,
}

impl Settings {
    /// These settings after `:set argument`. A name may be written as its flag, such as `--free`.
    pub fn with(mut self, argument: &str) -> Option<Settings> {
        let options = &mut self.options;
        match argument.trim_start_matches("--").split_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            ["algorithm", "ranked"] => options.algorithm = None,
            ["algorithm", value] => {
                options.algorithm = Some(Algorithm::from_str(value, true).ok()?)
            }
            ["value-restriction", value] => {
                options.value_restriction = ValueRestriction::from_str(value, true).ok()?
            }
            ["free"] | ["free", "on"] => options.free = true,
            ["free", "off"] => options.free = false,
            ["language", value] => options.language = Language::from_str(value, true).ok()?,
            ["notation", value] => self.notation = Notation::from_str(value, true).ok()?,
            _ => return None,
        }
        Some(self)
    }

    pub fn usage() -> String {
        format!(
            "write {}",
            SETTINGS.map(|(name, values)| format!(":set {name} {values}")).join(", or ")
        )
    }

    /// A line for each.
    pub fn listing(self) -> String {
        let Options { algorithm, value_restriction, free, language, .. } = self.options;
        let values = [
            algorithm.map_or("ranked".into(), |algorithm| algorithm.to_string()),
            format!("{value_restriction:?}"),
            (if free { "on" } else { "off" }).into(),
            self.notation.to_string(),
            language.to_string(),
        ];
        SETTINGS
            .iter()
            .zip(values)
            .map(|(setting, value)| format!("{} {}\n", setting.0, value.to_lowercase()))
            .collect()
    }
}
