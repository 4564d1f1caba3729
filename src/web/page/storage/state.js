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
/** @typedef {keyof typeof LESSON_FIELDS} Tab */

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
  /** Here '', and in the other settings 'auto', leave the choice to the course. */
  restriction: '',
  free: false,
  language: 'auto',
  /** The name of the lesson that the program comes from, if any. */
  lesson: '',
  /** The name of the file that it comes from, if any. */
  file: '',
  /** A byte of the definition that is explained; with -1 the engine chooses. */
  offset: -1,
  /** The index of the error that is explained, or -1. */
  error: -1,
  /** Here and in `frame`, -1 is the last. */
  step: -1,
  view: 'tree',

  equations: 'f(X, X, 2) = f(5, Y, Z)\n',
  vars: '',
  /** Whether `vars` came with the equations, and so goes when they are changed. */
  areVarsGiven: false,
  answer: '',
  notation: 'auto',
  frame: -1,
  equationsLesson: '',
  equationsFile: '',

  /** The exercise itself, and not its seed, so a link opens it whatever later versions would set. */
  problem: '',
  reply: '',
  kind: 'type',
  /** From 1 to 3, or 0 for someone's own problem. */
  level: 1,
  problemNotation: 'auto',
  problemLanguage: 'auto',
  problemLesson: '',
  /** Only older drafts have this. `progress.js` keeps how far each exercise has got. */
  outcome: '',

  /** What is typed in "Your own problem", whether or not it has become an exercise. */
  ownProblem: '',
  ownKind: '',
  ownNotation: 'auto',

  /** The keys of the course's file, as JSON. */
  course: '',
  courseName: '',
};

/**
 * The things that are kept, each as a whole: one for each tab, and two more. Of their fields, those
 * that the user types come first, and the first of those is the text.
 * @satisfies {Record<string, {typed: (keyof State)[], others: (keyof State)[]}>}
 */
export const PARTS = {
  infer: { typed: ['source'], others: ['algorithm', 'restriction', 'free', 'language', 'lesson', 'file', 'offset', 'error', 'step', 'view'] },
  unify: { typed: ['equations', 'vars', 'answer'], others: ['areVarsGiven', 'notation', 'frame', 'equationsLesson', 'equationsFile'] },
  practice: { typed: ['problem', 'reply'], others: ['kind', 'level', 'problemNotation', 'problemLanguage', 'problemLesson', 'outcome'] },
  own: { typed: ['ownProblem'], others: ['ownKind', 'ownNotation'] },
  course: { typed: ['course'], others: ['courseName'] },
};

/** For each tab, the field that names its lesson. */
export const LESSON_FIELDS = /** @type {const} */ ({ infer: 'lesson', unify: 'equationsLesson', practice: 'problemLesson' });
export const TABS = /** @type {Tab[]} */ (Object.keys(LESSON_FIELDS));

export const PART_NAMES = /** @type {Part[]} */ (Object.keys(PARTS));

/**
 * One part's fields, with defaults for those that `state` lacks.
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
 * @returns {string} all that was typed in that part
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
