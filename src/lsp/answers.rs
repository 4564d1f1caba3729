//! The answers to an editor's questions about a position.

use super::documents::View;
use super::places::{self, Columns};
use super::reports::overlap;
use gen_lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemTextEdit, CompletionList, Contents,
    DocumentSymbol, Hover, InlayHint, InlayHintKind, Label, Location, MarkupContent, MarkupKind,
    Position, Range, SymbolKind, TextEdit,
};
use hm::analysis::{Definition, Entry, Hint, Sort};
use hm::{Source, Span};
use serde_json::{Value, json};

/// A longer expression is not repeated before its type.
const QUOTED: usize = 30;

/// The type at a position, and the lesson for an error there.
pub fn hover(view: &View, position: Position) -> Option<Hover> {
    let is_markdown = view.client.prefers_markdown;
    let source = view.analysis.source();
    let offset = places::offset(source, position) as usize;
    let error = view
        .analysis
        .report()
        .diagnostics
        .iter()
        .find(|one| overlap(one.span, Span::new(offset, offset)));
    let typing = view.analysis.type_at(offset as u32);
    let unchecked = view.analysis.report().unchecked_at(Span::new(offset, offset));
    let span = (typing.as_ref().map(|typing| typing.span))
        .or(error.map(|error| error.span))
        .or(unchecked.map(|unchecked| unchecked.span))?;
    let language = view.analysis.report().language;
    // Only the start of a line could end a block of code, so each text is kept to one line.
    let code = |text: String| {
        let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
        if is_markdown { format!("```{language}\n{line}\n```") } else { line }
    };
    let mut parts = Vec::from_iter(unchecked.map(|unchecked| unchecked.message.clone()));
    if let Some(typing) = typing {
        let written = Some(span.of(source.text()))
            .filter(|text| text.len() <= QUOTED && !text.starts_with('`'));
        parts.push(code(format!("{} : {}", written.unwrap_or("-"), typing.ty)));
        parts.extend(typing.scheme.map(|scheme| format!("an instance of\n{}", code(scheme))));
        if !typing.is_known {
            parts.push("That is what is needed here. Its own type is not known.".into());
        }
    }
    parts.extend(error.map(|error| {
        format!("{}{}", if is_markdown { "### " } else { "" }, hm::lesson(error.code))
    }));
    let kind = if is_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    let contents = Contents::MarkupContent(MarkupContent { kind, value: parts.join("\n\n") });
    Some(Hover { contents, range: Some(Columns::of(source).range(span)) })
}

pub fn hints(view: &View, range: Range) -> Vec<InlayHint> {
    let source = view.analysis.source();
    let columns = Columns::of(source);
    let hint = |offset, label| {
        InlayHint::new(
            columns.position(offset),
            Label::String(label),
            Some(InlayHintKind::Type),
            None,
            None,
            None,
            None,
            None,
        )
    };
    // With these, the text reads as it would if it were annotated.
    let pieces = |Hint { span, ty, is_parameter, .. }| {
        if is_parameter {
            vec![hint(span.start, "(".into()), hint(span.end, format!(" : {ty})"))]
        } else {
            vec![hint(span.end, format!(" : {ty}"))]
        }
    };
    view.analysis.hints(places::span(source, range)).into_iter().flat_map(pieces).collect()
}

pub fn definition(view: &View, position: Position) -> Option<Location> {
    let own = view.analysis.source();
    let Definition { source, span, .. } =
        view.analysis.definition(places::offset(own, position))?;
    let Some(other) = source else {
        return Some(Location::new(view.uri.clone(), Columns::of(own).range(span)));
    };
    let declared =
        || Location::new(view.uri_of(&view.path_of(&other)), Columns::of(&other).range(span));
    Some(implementation(view, &other, span).unwrap_or_else(declared))
}

/// Where the `.ml` defines what its `.mli` declares at `span`. The checker reads only the `.mli`.
fn implementation(view: &View, interface: &Source, span: Span) -> Option<Location> {
    let declaring =
        Some(view.path_of(interface)).filter(|path| path.extension() == Some("mli".as_ref()))?;
    let path = declaring.with_extension("ml");
    let source = view.project.read(&path).ok()?;
    let outline =
        |source: &Source, path| view.project.analyse(source.clone(), Some(path)).outline();
    let mut declared = outline(interface, &declaring);
    let mut defined = outline(&source, &path);
    let mut found = Span::default();
    while let Some(outer) =
        declared.into_iter().find(|entry| span != Span::default() && entry.whole.contains(span))
    {
        let own = defined
            .into_iter()
            .rfind(|entry| (&entry.name, entry.sort) == (&outer.name, outer.sort))?;
        declared = outer.parts;
        defined = own.parts;
        found = own.span;
    }
    if found != Span::default() || span == found {
        Some(Location::new(view.uri_of(&path), Columns::of(&source).range(found)))
    } else {
        None
    }
}

fn kinds(sort: Sort, is_function: bool) -> (SymbolKind, CompletionItemKind) {
    match sort {
        Sort::Value if is_function => (SymbolKind::Function, CompletionItemKind::Function),
        Sort::Field => (SymbolKind::Field, CompletionItemKind::Field),
        Sort::Constructor => (SymbolKind::EnumMember, CompletionItemKind::EnumMember),
        Sort::Type => (SymbolKind::TypeParameter, CompletionItemKind::TypeParameter),
        Sort::Module => (SymbolKind::Module, CompletionItemKind::Module),
        Sort::ModuleType => (SymbolKind::Interface, CompletionItemKind::Interface),
        _ => (SymbolKind::Variable, CompletionItemKind::Variable),
    }
}

pub fn outline(view: &View) -> Value {
    fn symbols(entries: Vec<Entry>, columns: &Columns) -> Vec<DocumentSymbol> {
        let symbol = |Entry { name, sort, span, whole, ty, is_function, parts, .. }| {
            let kind = kinds(sort, is_function).0;
            let detail = ty.map(|ty| ty.to_string());
            DocumentSymbol::new(
                name,
                detail,
                kind,
                None,
                None,
                columns.range(whole),
                columns.range(span),
                Some(symbols(parts, columns)),
            )
        };
        entries.into_iter().map(symbol).collect()
    }
    let tree = symbols(view.analysis.outline(), &Columns::of(view.analysis.source()));
    if view.client.nests_symbols {
        return json!(tree);
    }
    let mut flat = Vec::new();
    flatten(view, tree, None, &mut flat);
    json!(flat)
}

/// For an editor that takes a list of symbols, each with the name of the one that it is in.
fn flatten(
    view: &View,
    symbols: Vec<DocumentSymbol>,
    container: Option<&str>,
    flat: &mut Vec<Value>,
) {
    for DocumentSymbol { name, kind, range, children, .. } in symbols {
        let mut symbol =
            json!({"name": name, "kind": kind, "location": {"uri": view.uri, "range": range}});
        if let Some(container) = container {
            symbol["containerName"] = json!(container);
        }
        flat.push(symbol);
        flatten(view, children.unwrap_or_default(), Some(&name), flat);
    }
}

pub fn completions(view: &View, position: Position) -> CompletionList {
    let source = view.analysis.source();
    let found = view.analysis.completions(places::offset(source, position));
    let range = Columns::of(source).range(found.typed);
    let items = found.names.into_iter().enumerate().map(|(rank, one)| CompletionItem {
        kind: Some(kinds(one.sort, one.is_function).1),
        detail: one.ty,
        sort_text: Some(format!("{rank:04}")),
        text_edit: Some(CompletionItemTextEdit::TextEdit(TextEdit::new(range, one.name.clone()))),
        label: one.name,
        ..CompletionItem::default()
    });
    CompletionList { is_incomplete: true, items: items.collect(), ..CompletionList::default() }
}
