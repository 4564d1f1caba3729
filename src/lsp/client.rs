//! What the editor has said that it can do. The server sends nothing that needs more.

use serde_json::Value;

#[derive(Clone, Copy, Default)]
pub struct Client {
    pub prefers_markdown: bool,
    pub shows_related_places: bool,
    pub nests_symbols: bool,
    /// If not, a code action can only be a command.
    pub takes_actions: bool,
    pub applies_edits: bool,
    pub refreshes_hints: bool,
}

impl Client {
    pub fn of(capabilities: &Value) -> Client {
        let document = &capabilities["textDocument"];
        let workspace = &capabilities["workspace"];
        Client {
            // The formats are in order of preference.
            prefers_markdown: document["hover"]["contentFormat"][0] == "markdown",
            shows_related_places: document["publishDiagnostics"]["relatedInformation"] == true,
            nests_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            takes_actions: document["codeAction"]["codeActionLiteralSupport"].is_object(),
            applies_edits: workspace["applyEdit"] == true,
            refreshes_hints: workspace["inlayHint"]["refreshSupport"] == true,
        }
    }
}
