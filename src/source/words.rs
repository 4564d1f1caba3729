//! Small helpers for putting users' text and numbers into sentences.

/// `text` on one line, its blanks collapsed, cut with `…` to at most `most` characters.
pub fn excerpt(text: &str, most: usize) -> String {
    let mut kept = Vec::new();
    for c in text.trim().chars() {
        if !c.is_whitespace() {
            kept.push(c);
        } else if kept.last() != Some(&' ') {
            kept.push(' ');
        }
        if kept.len() > most {
            kept.truncate(most.saturating_sub(1));
            kept.push('…');
            break;
        }
    }
    kept.into_iter().collect()
}

/// A short piece of code, in backquotes. If it is cut, the brackets that it leaves open are closed.
pub fn quote(text: &str) -> String {
    let mut kept = excerpt(text, 40);
    if kept.ends_with('…') && !kept.contains('"') {
        let mut closers = Vec::new();
        for c in kept.chars() {
            match c {
                '(' => closers.push(')'),
                '[' => closers.push(']'),
                ')' | ']' => _ = closers.pop(),
                _ => {}
            }
        }
        kept.extend(closers.into_iter().rev());
    }
    format!("`{kept}`")
}

/// `1 argument`, `2 arguments`.
pub fn count(n: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(n), if n == 1 { "" } else { "s" })
}

/// `12,000`.
pub fn thousands(n: usize) -> String {
    if n < 1000 { n.to_string() } else { format!("{},{:03}", thousands(n / 1000), n % 1000) }
}

/// `a`, `a or b`, `a, b or c`, with `last` as the final joining word.
pub fn series(items: &[String], last: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., end] => format!("{} {last} {end}", most.join(", ")),
    }
}

/// `a, b and c`. Of many, only the first few are named.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    const MOST: usize = 8;
    let mut items = items.into_iter();
    let mut named: Vec<String> = items.by_ref().take(MOST).collect();
    named.extend(Some(items.count()).filter(|&more| more > 0).map(|more| format!("{more} more")));
    series(&named, "and")
}

/// `[a, b]`, in these brackets, or `∅`.
pub fn set(members: &[impl ToString], [open, close]: [char; 2]) -> String {
    let members: Vec<String> = members.iter().map(ToString::to_string).collect();
    if members.is_empty() { "∅".into() } else { format!("{open}{}{close}", members.join(", ")) }
}

/// Defines an enum each of whose cases has a name, which `name` and `Display` give.
macro_rules! named_cases {
    ($(#[$meta:meta])* $visibility:vis enum $type:ident {
        $($(#[$case_meta:meta])* $case:ident = $name:literal,)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $visibility enum $type {
            $($(#[$case_meta])* $case,)*
        }

        impl $type {
            #[allow(dead_code, reason = "not every such enum is ever listed")]
            pub(crate) const CASES: &[$type] = &[$($type::$case,)*];

            /// How it is written in text.
            pub fn name(self) -> &'static str {
                match self {
                    $($type::$case => $name,)*
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.name())
            }
        }
    };
}
pub(crate) use named_cases;
