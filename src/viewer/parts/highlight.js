// Colouring source text. It only has to look right: the engine does the real lexing.

import { element } from './dom.js';

/** A longer text is shown without colours, to keep typing quick. */
const LONGEST_COLOURED = 100_000;

const KEYWORDS = new Set(
  `and as assert begin do done downto else end exception external for fun function functor if in include lazy let
  match mod module mutable of open rec sig struct then to try type val when while with fn datatype andalso orelse \\ λ ⊢ ∀`.split(/\s+/),
);
/** What can hide a bracket or run over several lines, and the brackets themselves. */
const LANDMARK = /\(\*|"(?:\\[^]|[^"\\])*"?|'(?:\\[^']{1,4}|[^'\\])'|[()[\]{}]/g;
const TOKEN = /\(\*|^%.*|"(?:\\[^]|[^"\\])*"?|'(?:\\[^']{1,4}|[^'\\])'|λ|'?[\p{L}_][\p{L}\p{M}\p{N}_']*|\d[\w.]*|[-+*/<>=:@^|&!]+|\s+|[^]/muy;

/**
 * @param {string} token
 * @returns {string}
 */
function kindOf(token) {
  if (token.startsWith('% ')) return 'comment';
  if (KEYWORDS.has(token)) return 'keyword';
  if (/^(["\d]|'.+'$|true$|false$)/.test(token)) return 'literal';
  return /^[\p{Lu}']/u.test(token) ? 'constructor' : '';
}

/**
 * @param {string} text
 * @param {number} start
 * @returns {number}
 */
function commentEnd(text, start) {
  const edges = /\(\*|\*\)/g;
  edges.lastIndex = start;
  let depth = 0;
  for (let edge; (edge = edges.exec(text)); ) {
    depth += edge[0] === '(*' ? 1 : -1;
    if (depth === 0) return edges.lastIndex;
  }
  return text.length;
}

/**
 * Each comment, string and bracket, in order, as where it starts and ends.
 * @param {string} text
 * @returns {Generator<[number, number]>}
 */
export function* landmarks(text) {
  const pattern = new RegExp(LANDMARK);
  for (let found; (found = pattern.exec(text)); ) {
    if (found[0] === '(*') pattern.lastIndex = commentEnd(text, found.index);
    yield [found.index, pattern.lastIndex];
  }
}

/**
 * @param {string} text
 * @param {number} at the start of a line
 * @returns {number} the start of the comment or string that runs over it, or else `at`
 */
function tokenStart(text, at) {
  for (const [start, end] of landmarks(text)) if (end > at) return Math.min(start, at);
  return at;
}

/** @typedef {{at: number, text: string, classes: string}} Piece */

/**
 * The part of `text` in `range`, cut into tokens and at the ends of marks. Each piece has its
 * token's class, and the classes of the marks over it.
 * @param {string} text
 * @param {import('../types.js').Mark[]} marks
 * @param {{from: number, to: number}} range
 * @returns {Generator<Piece>}
 */
export function* pieces(text, marks, range) {
  const near = marks.filter((mark) => mark.to >= range.from && mark.from < range.to);
  const cuts = near.flatMap((mark) => [mark.from, mark.to]).sort((a, b) => b - a);
  for (let at = tokenStart(text, range.from); at < range.to; ) {
    TOKEN.lastIndex = at;
    const token = range.to - range.from > LONGEST_COLOURED ? null : TOKEN.exec(text)?.[0];
    const kind = token === '(*' ? 'comment' : token ? kindOf(token) : '';
    const end = Math.min(range.to, token === '(*' ? commentEnd(text, at) : token ? at + token.length : range.to);
    for (at = Math.max(at, range.from); at < end; ) {
      while (cuts.length && cuts[cuts.length - 1] <= at) cuts.pop();
      const next = Math.min(end, cuts.at(-1) ?? end);
      const over = near.filter((mark) => mark.from <= at && at < mark.to).map((mark) => mark.kind);
      yield { at, text: text.slice(at, next), classes: [kind, ...over].join(' ') };
      at = next;
    }
  }
}

/**
 * @param {Iterable<Piece>} all
 * @returns {DocumentFragment} a span for each, with its position as `data-at`
 */
export function spans(all) {
  const made = document.createDocumentFragment();
  for (const { at, text, classes } of all) {
    const span = element('span', { class: text === '->' ? `${classes} arrow` : classes, 'data-at': String(at) });
    span.textContent = text;
    made.append(span);
  }
  return made;
}

/**
 * @param {string} text
 * @param {import('../types.js').Mark[]} marks
 * @param {{from: number, to: number}} [range]
 * @returns {DocumentFragment}
 */
export function highlight(text, marks, range = { from: 0, to: text.length }) {
  return spans(pieces(text, marks, range));
}
