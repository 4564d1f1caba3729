// What the editor's keys do to a text. Nothing here touches the page.
import { landmarks } from '../viewer/parts/highlight.js';

/** @typedef {{text: string, start: number, end: number}} Selection */
/**
 * `text` takes the place of `from` to `to`. Afterwards `select` is selected, or the caret follows the text.
 * @typedef {{from: number, to: number, text: string, select?: [number, number]}} Replacement
 */

const INDENT = '  ';

/**
 * @param {string} text
 * @param {number} at
 * @returns {number}
 */
function lineStart(text, at) {
  return at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1;
}

/**
 * Changes each line that the selection touches.
 * @param {Selection} selection
 * @param {(lines: string[]) => string[]} change
 * @returns {Replacement}
 */
function onLines({ text, start, end }, change) {
  const from = lineStart(text, start);
  const stop = text.indexOf('\n', end > start && text[end - 1] === '\n' ? end - 1 : end);
  const to = stop < 0 ? text.length : stop;
  const changed = change(text.slice(from, to).split('\n')).join('\n');
  const caret = Math.max(from, start + changed.length - (to - from));
  return { from, to, text: changed, select: start === end ? [caret, caret] : [from, from + changed.length] };
}

/**
 * @param {Selection} selection
 * @returns {Replacement}
 */
export function indent(selection) {
  const { start, end } = selection;
  if (start === end) return { from: start, to: end, text: INDENT };
  return onLines(selection, (lines) => lines.map((line) => line && INDENT + line));
}

/**
 * @param {Selection} selection
 * @returns {Replacement}
 */
export function outdent(selection) {
  return onLines(selection, (lines) => lines.map((line) => line.replace(/^( {1,2}|\t)/, '')));
}

/**
 * @param {Selection} selection
 * @returns {Replacement}
 */
export function newLine({ text, start, end }) {
  const indentation = /^[ \t]*/.exec(text.slice(lineStart(text, start), start))?.[0];
  return { from: start, to: end, text: `\n${indentation}` };
}

/**
 * Comments the lines out, or brings them back if they all are comments.
 * @param {Selection} selection
 * @param {[string, string]} marks what opens a comment and what closes it
 * @returns {Replacement}
 */
export function toggleComment(selection, [open, close]) {
  /** @type {(body: string) => boolean} */
  const isComment = (body) =>
    close ? body.startsWith(open) && landmarks(body).next().value?.[1] === body.length : body.startsWith(open);
  /** @type {(body: string) => string} */
  const uncomment = (body) => body.slice(open.length, body.length - close.length).replace(/^ | $/g, '');
  /** @type {(body: string) => string} */
  const comment = (body) => `${open} ${body} ${close}`.trimEnd();
  return onLines(selection, (lines) => {
    const change = lines.every((line) => !line.trim() || isComment(line.trim())) ? uncomment : comment;
    return lines.map((line) => line.replace(/\S(.*\S)?/, change));
  });
}

/**
 * @param {string} text
 * @param {number} caret
 * @returns {number[]} the bracket beside the caret and its partner, or nothing
 */
export function brackets(text, caret) {
  const wanted = [caret - 1, caret].find((at) => /[()[\]{}]/.test(text[at] ?? ''));
  if (wanted === undefined) return [];
  const open = [];
  for (const [at, end] of landmarks(text)) {
    if (end - at > 1) continue;
    if ('([{'.includes(text[at])) open.push(at);
    else {
      const partner = open.pop() ?? -1;
      if (at === wanted || partner === wanted) return ['()', '[]', '{}'].includes(text[partner] + text[at]) ? [partner, at] : [];
    }
  }
  return [];
}
