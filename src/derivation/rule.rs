//! The name of each typing rule, and which rule is for which form. `statement` says what each one is.

use crate::source::words::named_cases;
use crate::syntax::ml::ast::{Ast, Expr, Item, ItemKind, Pattern, Site};

named_cases! {
    /// Those for patterns start with `P`.
    pub enum Rule {
        Var = "Var",
        Lit = "Lit",
        Hole = "Hole",
        Abs = "Abs",
        App = "App",
        Op = "Op",
        Let = "Let",
        LetRec = "LetRec",
        Def = "Def",
        DefRec = "DefRec",
        If = "If",
        Function = "Function",
        Match = "Match",
        Try = "Try",
        Tuple = "Tuple",
        List = "List",
        Array = "Array",
        Cons = "Cons",
        Construct = "Construct",
        Record = "Record",
        Update = "Update",
        Field = "Field",
        SetField = "SetField",
        Index = "Index",
        SetIndex = "SetIndex",
        Seq = "Seq",
        While = "While",
        For = "For",
        Assert = "Assert",
        Annot = "Annot",
        Lazy = "Lazy",
        LabelledAbs = "LabelledAbs",
        Label = "Label",
        NewType = "NewType",
        Local = "Local",
        LetOp = "LetOp",
        PAny = "PAny",
        PVar = "PVar",
        PLit = "PLit",
        PTuple = "PTuple",
        PList = "PList",
        PArray = "PArray",
        PCons = "PCons",
        PConstruct = "PConstruct",
        PRecord = "PRecord",
        POr = "POr",
        PAs = "PAs",
        PAnnot = "PAnnot",
        PLazy = "PLazy",
        PException = "PException",
        POpen = "POpen",
    }
}

impl Rule {
    /// The rule for a top-level `let`; `None` for any other item.
    pub fn of_item(item: &Item) -> Option<Rule> {
        let ItemKind::Let(group) = &item.kind else { return None };
        Some(if group.recursive { Rule::DefRec } else { Rule::Def })
    }

    pub fn of(ast: &Ast, site: Site) -> Rule {
        match site {
            Site::Expr(e) => match &ast[e].kind {
                Expr::Literal(_) => Rule::Lit,
                Expr::Var(_) => Rule::Var,
                Expr::Hole => Rule::Hole,
                Expr::Fun { .. } => Rule::Abs,
                Expr::Function(_) => Rule::Function,
                Expr::App { .. } | Expr::Prefix { .. } => Rule::App,
                Expr::Infix { .. } => Rule::Op,
                Expr::Let { group, .. } if group.recursive => Rule::LetRec,
                Expr::Let { .. } => Rule::Let,
                Expr::If { .. } => Rule::If,
                Expr::Match { .. } => Rule::Match,
                Expr::Try { .. } => Rule::Try,
                Expr::Tuple(_) => Rule::Tuple,
                Expr::List(_) => Rule::List,
                Expr::Array(_) => Rule::Array,
                Expr::Cons { .. } => Rule::Cons,
                Expr::Construct { .. } => Rule::Construct,
                Expr::Record { base: None, .. } => Rule::Record,
                Expr::Record { .. } => Rule::Update,
                Expr::Field { value: None, .. } => Rule::Field,
                Expr::Field { .. } => Rule::SetField,
                Expr::Index { value: None, .. } => Rule::Index,
                Expr::Index { .. } => Rule::SetIndex,
                Expr::Sequence { .. } => Rule::Seq,
                Expr::While { .. } => Rule::While,
                Expr::For { .. } => Rule::For,
                Expr::Assert(_) => Rule::Assert,
                Expr::LabelledFun { .. } => Rule::LabelledAbs,
                Expr::Labelled { .. } => Rule::Label,
                Expr::NewType { .. } => Rule::NewType,
                Expr::Lazy(_) => Rule::Lazy,
                Expr::Local { .. } => Rule::Local,
                Expr::LetOperator { .. } => Rule::LetOp,
                Expr::Annotated { .. } => Rule::Annot,
            },
            Site::Pattern(p) => match ast[p].kind {
                Pattern::Any => Rule::PAny,
                Pattern::Var(_) => Rule::PVar,
                Pattern::Literal(_) | Pattern::Range(..) => Rule::PLit,
                Pattern::Tuple(_) => Rule::PTuple,
                Pattern::List(_) => Rule::PList,
                Pattern::Array(_) => Rule::PArray,
                Pattern::Cons { .. } => Rule::PCons,
                Pattern::Construct { .. } => Rule::PConstruct,
                Pattern::Record(_) => Rule::PRecord,
                Pattern::Or(_) => Rule::POr,
                Pattern::Lazy(_) => Rule::PLazy,
                Pattern::Exception(_) => Rule::PException,
                Pattern::Open { .. } => Rule::POpen,
                Pattern::As { .. } => Rule::PAs,
                Pattern::Annotated { .. } => Rule::PAnnot,
            },
        }
    }
}
