//! An answer as it was typed, from the cell that an export has for it.

use super::table::Row;

impl Row {
    /// An answer as it was typed. Moodle writes `-` for none, and an essay's box may leave HTML.
    pub fn answer(&self, column: usize) -> String {
        let mut text = self.cell(column).replace("\r\n", "\n").replace('\r', "\n");
        if ["-", "'-"].contains(&&*text) {
            return String::new();
        } else if ["</p>", "</div>", "</pre>", "<br"].iter().any(|tag| text.contains(tag)) {
            let without_tag = |part: &str| match part.split_once('>') {
                Some((tag, rest))
                    if tag.starts_with("br") || ["/p", "/div", "/li"].contains(&tag) =>
                {
                    format!("\n{rest}")
                }
                Some((tag, rest))
                    if tag.trim_start_matches('/').starts_with(char::is_alphabetic) =>
                {
                    rest.into()
                }
                _ => format!("<{part}"),
            };
            let (first, rest) = text.split_once('<').unwrap_or_default();
            text = first.to_string() + &rest.split('<').map(without_tag).collect::<String>();
        }
        unescaped(text.trim())
    }
}

pub fn unescaped(html: &str) -> String {
    let entities = [
        ("&gt;", ">"),
        ("&lt;", "<"),
        ("&quot;", "\""),
        ("&#39;", "'"),
        ("&#039;", "'"),
        ("&nbsp;", " "),
        ("&amp;", "&"),
    ];
    entities.iter().fold(html.into(), |text, (entity, sign)| text.replace(entity, sign))
}
