//! Programs with their mistakes marked. The trainer reads them in this form too.

/// A program with `«written¦meant»` in it: as it is written, and as it is meant.
pub fn versions(marked: &str) -> [String; 2] {
    let mut written = String::new();
    let mut meant = String::new();
    // The pieces go: common, written, meant, common, and so on.
    for (index, piece) in marked.split(['«', '¦', '»']).enumerate() {
        if index % 3 != 2 {
            written += piece;
        }
        if index % 3 != 1 {
            meant += piece;
        }
    }
    [written, meant]
}
