// The shapes of the engine's replies, for the type checker. docs/reference.md describes the fields.

/** @typedef {{start: number, end: number, line: number, column: number}} Span */
/** @typedef {{variable: string, term: string}} Mapping */
/** @typedef {{name: string, forall: string[], type: string}} Assumption */
/** @typedef {{name: string, type: string, span: Span, free?: boolean, context?: Assumption[], solved?: Mapping[]}} Binding */
/** @typedef {{span: Span, text: string}} Edit */
/** @typedef {{message: string, edits: Edit[], preview: string, gives?: string}} Fix */

/**
 * @typedef {object} Diagnostic
 * @property {'error' | 'warning'} severity
 * @property {string} code
 * @property {string} kind
 * @property {string} message
 * @property {Span} span
 * @property {{span: Span, message: string}[]} labels
 * @property {string[]} notes
 * @property {{span: Span, needs?: string}[]} suspects
 * @property {Fix[]} fixes
 */

/** @typedef {{rule: string, left: string, right: string, result: string, condition?: string, premises: number[]}} ProofNode */
/** @typedef {{nodes: ProofNode[], truncated: boolean, from_last_argument?: boolean}} Proof */

/**
 * @typedef {object} Step
 * @property {number} number
 * @property {string} kind
 * @property {Span} span
 * @property {number} depth
 * @property {number | null} node
 * @property {string} text
 * @property {string[]} details
 * @property {Assumption[]} environment
 * @property {Mapping[]} [bound]
 * @property {number} [constraint]
 * @property {number} [first]
 * @property {number} [last]
 * @property {Assumption} [scheme]
 * @property {Proof | null} [proof]
 */

/**
 * @typedef {object} DerivationNode
 * @property {string} rule
 * @property {Span} span
 * @property {string} source
 * @property {string} judgement
 * @property {number[]} premises
 * @property {boolean} minor
 * @property {boolean} failed
 * @property {boolean} truncated
 * @property {[number, number | null]} steps
 */

/** @typedef {{nodes: DerivationNode[], legend: {text: string}[]}} Derivation */
/** @typedef {{node: number, rule: string, scheme: string | null, premises: number[]}} Bar */
/** @typedef {{step: number, text: string}} Stage */
/** @typedef {{judgements: Stage[][], legend: Stage[][], problem: string | null, variables: string[] | null}} Animation */

/** @typedef {{number: number, left: string, right: string, source: string, reason: string, in_core: boolean}} Equation */
/** @typedef {{first: number, last: number, because: string, schemes: Assumption[]}} EarlySolving */
/** @typedef {{name: string, unsolved: string, scheme: {forall: string[], type: string} | null}} Conclusion */

/**
 * The last three are there under two-phase inference only.
 * @typedef {object} Constraints
 * @property {Equation[]} equations
 * @property {number} total
 * @property {Mapping[]} solution
 * @property {string | null} core
 * @property {string[]} [core_variables]
 * @property {EarlySolving[]} [early]
 * @property {Table} [table]
 * @property {Conclusion[]} [results]
 */

/** @typedef {{span: Span, source: string, remark: string}} Place */
/** @typedef {{stops: {algorithm: string, steps: number, place: Place | null}[], suspects: Place[], reasons?: string[]}} Comparison */

/** @typedef {{names: string[], span: Span, message: string}} Unchecked */

/** @typedef {{number: number, span: Span, text: string}} Link */
/** @typedef {{claim: string, parts: number[][], links: Link[]}} Claim */

/**
 * @typedef {object} Explanation
 * @property {boolean} ok
 * @property {Binding[]} bindings
 * @property {string} [language]
 * @property {string} [read_as]
 * @property {Diagnostic[]} diagnostics
 * @property {Unchecked[]} [unchecked]
 * @property {Unchecked} [waiting]
 * @property {[number, number, string][]} [types]
 * @property {Step[]} steps
 * @property {Span} [definition]
 * @property {string} [algorithm]
 * @property {number} [total_steps]
 * @property {Derivation} [derivation]
 * @property {Animation} [animation]
 * @property {Bar[]} [bars]
 * @property {import('./rules.js').Rules} [rules]
 * @property {{table: Table, picture: string}} [failure]
 * @property {Constraints} [constraints]
 * @property {Comparison} [comparison]
 * @property {Claim[]} [why]
 * @property {{definition: Span, span: Span, typing: string | null, remarks: string[]}} [asked]
 * @property {{span: Span, type: string}[]} [holes]
 */

/** @typedef {{problem: string, equation: string, remaining: string, kind: string, rule: string, action: string, detail: string, substitution: string}} Row */
/** @typedef {{rows: Row[], truncated: boolean}} Table */

/**
 * @typedef {object} Unification
 * @property {boolean} ok
 * @property {Record<string, string>} [unifier]
 * @property {string} [form]
 * @property {string[]} [instances]
 * @property {Diagnostic} [diagnostic]
 * @property {Diagnostic[]} [diagnostics]
 * @property {string} [input]
 * @property {string} [answer]
 * @property {string} [answer_message]
 * @property {boolean} [correct]
 * @property {string[]} variables
 * @property {string | null} [equations_read_as]
 * @property {string | null} [answer_read_as]
 * @property {Diagnostic[]} warnings
 * @property {Table} [table]
 * @property {Proof} [proof]
 * @property {string} [picture]
 */

/**
 * A stretch of text with a CSS class, in UTF-16 units. One with a message has a sign in the gutter,
 * and a note is shown after its line.
 * @typedef {{from: number, to: number, kind: string, message?: string, note?: string}} Mark
 */

export {};
