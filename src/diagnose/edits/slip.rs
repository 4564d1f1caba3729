//! The kinds of edit. The rankings know each by its name, so a new name needs new training.

use crate::source::words::named_cases;

named_cases! {
    pub enum Slip {
        AddArgument = "add-argument",
        AddParameter = "add-parameter",
        Annotation = "annotation",
        AppendItem = "append-item",
        Apply = "apply",
        Block = "block",
        Bracket = "bracket",
        BracketShape = "bracket-shape",
        Case = "case",
        Close = "close",
        Commas = "commas",
        Constant = "constant",
        ConstructorTuple = "constructor-tuple",
        Convert = "convert",
        Curry = "curry",
        Dereference = "dereference",
        DropArgument = "drop-argument",
        DropComma = "drop-comma",
        DropFunction = "drop-function",
        DropOperand = "drop-operand",
        DropParameter = "drop-parameter",
        DropRecursion = "drop-recursion",
        DropSign = "drop-sign",
        Empty = "empty",
        ExtraBracket = "extra-bracket",
        Fill = "fill",
        Insert = "insert",
        Join = "join",
        Keyword = "keyword",
        Literal = "literal",
        MatchParameter = "match-parameter",
        MissingMatch = "missing-match",
        MissingOperator = "missing-operator",
        Mistaken = "mistaken",
        Move = "move",
        MoveCloser = "move-closer",
        MoveOpener = "move-opener",
        Name = "name",
        NameForConstant = "name-for-constant",
        Open = "open",
        Operator = "operator",
        OperatorAsValue = "operator-as-value",
        OtherName = "other-name",
        PassOn = "pass-on",
        Rec = "rec",
        RenameBinder = "rename-binder",
        Reserved = "reserved",
        Semicolons = "semicolons",
        Separator = "separator",
        Stray = "stray",
        Swallow = "swallow",
        Swap = "swap",
        SwapFunction = "swap-function",
        SwapOperands = "swap-operands",
        Truncate = "truncate",
        TupleToList = "tuple-to-list",
        TwoBrackets = "two-brackets",
        Unbracket = "unbracket",
        Uncurry = "uncurry",
        Unit = "unit",
        Unwrap = "unwrap",
        Wrap = "wrap",
    }
}

impl Slip {
    /// Whether it only spells a word in another way, so that nothing which the author meant is lost.
    pub fn respells(self) -> bool {
        use Slip::*;
        matches!(self, Case | Empty | Literal | Mistaken | Name | Operator | Reserved)
    }
}
