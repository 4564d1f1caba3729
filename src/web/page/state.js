// What the page keeps: in the browser as a draft, and in a share link.
//
// Format 1 is the JSON of `State`. A link's fragment is `v1.` and then that JSON as UTF-8 in
// URL-safe base64; the draft is the same text under the key `hm.draft`. Later versions must still
// read it. A field that is missing takes its default, so adding one needs no new version.

const VERSION = 'v1';
const DRAFT = 'hm.draft';

/** @typedef {typeof DEFAULTS} State */
const DEFAULTS = {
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
  /** A byte of the definition that is explained; with -1 the server chooses. */
  offset: -1,
  step: 0,
  view: 'tree',
  equations: 'f(X, X, 2) = f(5, Y, Z)\n',
  vars: '',
  answer: '',
};

/**
 * @param {State} state
 * @returns {string}
 */
export function encode(state) {
  const binary = Array.from(new TextEncoder().encode(JSON.stringify(state)), (byte) => String.fromCharCode(byte));
  return `${VERSION}.${btoa(binary.join('')).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/**
 * @param {string} text
 * @returns {State | null} null if the text is damaged, or of a later version
 */
export function decode(text) {
  const [version, payload] = text.split('.');
  if (version !== VERSION) return null;
  try {
    const bytes = Uint8Array.from(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
    const saved = JSON.parse(new TextDecoder().decode(bytes));
    const known = Object.entries(DEFAULTS).filter(([name, value]) => typeof saved[name] === typeof value);
    return { ...DEFAULTS, ...Object.fromEntries(known.map(([name]) => [name, saved[name]])) };
  } catch {
    return null;
  }
}

/** @returns {State} */
export function loadDraft() {
  return decode(stored(DRAFT) ?? '') ?? { ...DEFAULTS };
}

/**
 * @param {State} state
 * @returns {void}
 */
export function saveDraft(state) {
  store(DRAFT, encode(state));
}

/**
 * @param {string} key
 * @returns {string | null} null too where the browser forbids storage
 */
export function stored(key) {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {string} value
 * @returns {void}
 */
export function store(key, value) {
  try {
    localStorage.setItem(key, value);
  } catch {
    // Storage is full or forbidden. The page works without it.
  }
}
