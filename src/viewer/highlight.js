// Colouring source text. It only has to look right: the server does the real lexing.

import { element } from './dom.js';

/** A longer text is shown without colours, to keep typing quick. */
const LONGEST_COLOURED = 100_000;

const KEYWORDS = new Set(
  `and as assert begin do done downto else end exception for fun function if in let match mod mutable of
   rec then to try type val when while with \\ λ`.split(/\s+/),
);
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
 * The part of `text` in `range` as spans. Each has its token's class, the classes of the marks
 * over it, and its position as `data-at`.
 * @param {string} text
 * @param {import('./types.js').Mark[]} marks
 * @param {{from: number, to: number}} [range]
 * @returns {DocumentFragment}
 */
export function highlight(text, marks, range = { from: 0, to: text.length }) {
  const spans = document.createDocumentFragment();
  const cuts = marks.flatMap((mark) => [mark.from, mark.to]).sort((a, b) => b - a);
  for (let at = range.from; at < range.to; ) {
    TOKEN.lastIndex = at;
    const token = range.to - range.from > LONGEST_COLOURED ? null : TOKEN.exec(text)?.[0];
    const kind = token === '(*' ? 'comment' : token ? kindOf(token) : '';
    const end = Math.min(range.to, token === '(*' ? commentEnd(text, at) : token ? at + token.length : range.to);
    while (at < end) {
      while (cuts.length && cuts[cuts.length - 1] <= at) cuts.pop();
      const next = Math.min(end, cuts.at(-1) ?? end);
      const over = marks.filter((mark) => mark.from <= at && at < mark.to).map((mark) => mark.kind);
      spans.append(element('span', { class: [kind, ...over].join(' '), 'data-at': String(at) }, text.slice(at, next)));
      at = next;
    }
  }
  return spans;
}
