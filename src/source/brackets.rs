//! Counting brackets, for code that scans a text without parsing it.
//!
//! To split `f(a, b), c` at its commas, only the comma at depth 0 must count.

/// What one token or character does to the depth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    Opens,
    Closes,
    Neither,
}

impl Bracket {
    pub fn new(opens: bool, closes: bool) -> Bracket {
        if opens {
            Bracket::Opens
        } else if closes {
            Bracket::Closes
        } else {
            Bracket::Neither
        }
    }

    /// For the round, square and curly brackets.
    pub fn of_char(c: char) -> Bracket {
        Bracket::new(matches!(c, '(' | '[' | '{'), matches!(c, ')' | ']' | '}'))
    }
}

/// How many brackets are open. It does not check that each is closed by one of its own shape.
pub struct Depth {
    open: i32,
    lowest: i32,
}

impl Depth {
    /// For a whole text. A bracket that closes nothing is ignored.
    pub fn in_whole() -> Depth {
        Depth { open: 0, lowest: 0 }
    }

    /// For a part of a text. A bracket that closes nothing takes the depth below 0: the scan has left the
    /// brackets that it started in.
    pub fn in_part() -> Depth {
        Depth { open: 0, lowest: i32::MIN }
    }

    /// Goes past one token, and gives the number of brackets round it. A bracket is not round itself, so
    /// in `(a)` the depths are 0, 1 and 0.
    pub fn pass(&mut self, bracket: Bracket) -> i32 {
        match bracket {
            Bracket::Opens => {
                self.open += 1;
                self.open - 1
            }
            Bracket::Closes => {
                self.open = self.lowest.max(self.open - 1);
                self.open
            }
            Bracket::Neither => self.open,
        }
    }

    /// The brackets that are open after the last token.
    pub fn open(&self) -> i32 {
        self.open
    }
}
