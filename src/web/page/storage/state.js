// The form in which the page keeps its state: in the browser as a draft, and in a share link.
//
// Format 1 is the JSON of some fields of `State`. A link's fragment is `v1.` and then that JSON as
// UTF-8 in URL-safe base64; the draft is the same text under the key `hm.draft`. Later versions must
// still read it. A field that is missing takes its default, so adding one needs no new version.

const VERSION = 'v1';
/** The bytes that one call may be given. */
const CHUNK = 8192;

/** @typedef {typeof DEFAULTS} State */
/** @typedef {keyof typeof PARTS} Part */

export const DEFAULTS = {
  tab: 'infer',

  source: `(* Edit anything: types and errors follow as you type. *)
let compose f g x = f (g x)

let rec length = function
  | [] -> 0
  | _ :: rest -> 1 + length rest

let both =
  let id = fun x -> x in
  (id 1, id true)
`,
  algorithm: 'w',
  restriction: 'relaxed',
  free: false,
  language: 'auto',
  /** The name of the lesson that the program comes from, if any. */
  lesson: '',
  /** A byte of the definition that is explained; with -1 the engine chooses. */
  offset: -1,
  /** The index of the error that is explained, or -1. */
  error: -1,
  /** Here and in `frame`, -1 is the last. */
  step: -1,
  view: 'tree',

  equations: 'f(X, X, 2) = f(5, Y, Z)\n',
  vars: '',
  answer: '',
  notation: 'auto',
  frame: -1,
  equationsLesson: '',

  /** The exercise itself, and not its seed, so a link opens it whatever later versions would set. */
  problem: '',
  reply: '',
  kind: 'type',
  /** From 1 to 3, or 0 for someone's own problem. */
  level: 1,
  problemNotation: 'auto',
  problemLanguage: 'auto',
  /** How far it has got: '', 'tried', 'right' or 'shown'. */
  outcome: '',
};

/**
 * Each tab's fields: those that the user types, of which the first is its text, and then the others.
 * @satisfies {Record<string, {typed: (keyof State)[], others: (keyof State)[]}>}
 */
export const PARTS = {
  infer: { typed: ['source'], others: ['algorithm', 'restriction', 'free', 'language', 'lesson', 'offset', 'error', 'step', 'view'] },
  unify: { typed: ['equations', 'vars', 'answer'], others: ['notation', 'frame', 'equationsLesson'] },
  practice: { typed: ['problem', 'reply'], others: ['kind', 'level', 'problemNotation', 'problemLanguage', 'outcome'] },
};

export const PART_NAMES = /** @type {Part[]} */ (Object.keys(PARTS));

/**
 * One tab's fields, with defaults for those that `state` lacks.
 * @param {Part} part
 * @param {Partial<State>} state
 * @returns {Partial<State>}
 */
export function fieldsOf(part, state) {
  const { typed, others } = PARTS[part];
  return Object.fromEntries([...typed, ...others].map((name) => [name, state[name] ?? DEFAULTS[name]]));
}

/**
 * @param {Part} part
 * @param {Partial<State>} state
 * @returns {string} all that was typed in that tab
 */
export function typedIn(part, state) {
  return (PARTS[part]?.typed ?? []).map((name) => state[name] ?? DEFAULTS[name]).join('\n').trim();
}

/**
 * @param {Partial<State>} state
 * @returns {string}
 */
export function encode(state) {
  const bytes = new TextEncoder().encode(JSON.stringify(state));
  const binary = [];
  for (let at = 0; at < bytes.length; at += CHUNK) binary.push(String.fromCharCode(...bytes.subarray(at, at + CHUNK)));
  return `${VERSION}.${btoa(binary.join('')).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/**
 * @param {string} text
 * @returns {Partial<State> | null} null if the text is damaged, or of a later version
 */
export function decode(text) {
  const [version, payload] = text.split('.');
  if (version !== VERSION) return null;
  try {
    const binary = atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
    const saved = JSON.parse(new TextDecoder().decode(bytes));
    const known = Object.entries(DEFAULTS).filter(([name, value]) => typeof saved[name] === typeof value);
    return Object.fromEntries(known.map(([name]) => [name, saved[name]]));
  } catch {
    return null;
  }
}
