// Errors and warnings: as underlines in an editor, and as cards beside it.

import { button, element, prose } from './viewer/dom.js';

/** @typedef {import('./viewer/types.js').Diagnostic} Diagnostic */

/** The suspects named after the first. */
const OTHER_SUSPECTS = 2;

/**
 * @param {import('./viewer/text.js').Positions} positions
 * @param {Diagnostic[]} diagnostics
 * @returns {import('./viewer/types.js').Mark[]}
 */
export function underlines(positions, diagnostics) {
  return diagnostics.flatMap(({ severity, span, labels }) => [
    positions.mark(span, `${severity}-mark`),
    ...labels.slice(1).map((label) => positions.mark(label.span, 'label-mark')),
  ]);
}

/**
 * @param {Diagnostic} diagnostic
 * @param {import('./editor.js').Editor | null} editor where its spans are, if in an editor
 * @param {() => void} [explain] shows the step that failed
 * @returns {HTMLElement}
 */
export function card({ severity, code, message, labels, notes, suspects, fixes }, editor, explain) {
  /** @type {(span: import('./viewer/types.js').Span, ...words: (Node | string)[]) => HTMLElement} */
  const place = (span, ...words) => {
    const at = `${span.line}:${span.column}`;
    return element('li', {}, editor ? button({ class: 'link' }, () => editor.select(span), at) : at, ' ', ...words);
  };
  const title = [element('b', {}, `${severity === 'error' ? '✗ error' : '⚠ warning'} ${code}`), ' ', ...prose(message)];
  const heading = explain ? button({ title: 'Go to the step that failed' }, explain, ...title) : element('p', {}, ...title);
  heading.className = 'headline';
  const others = suspects.slice(1, 1 + OTHER_SUSPECTS).map(({ span, needs }) => {
    const text = editor?.positions.slice(span).replace(/\s+/g, ' ') ?? '';
    const quoted = element('code', {}, text.length > 30 ? `${[...text].slice(0, 29).join('')}…` : text);
    return place(span, 'also suspect: ', quoted, ...(needs ? prose(`, where \`${needs}\` would do`) : []));
  });
  const offers = fixes.map(({ message: what, edits, preview, gives }) => {
    const words = element('span', {}, ...prose(gives ? `${what}; then \`${gives}\`` : what), element('pre', {}, preview));
    return element('div', { class: 'fix' }, button({ class: 'primary' }, () => editor?.apply(edits), 'Apply fix'), words);
  });
  const places = element('ul', {}, ...labels.map((label) => place(label.span, ...prose(label.message))), ...others);
  const remarks = notes.map((note) => element('p', { class: 'note' }, ...prose(note)));
  return element('article', { class: `card ${severity}` }, heading, places, ...remarks, ...offers);
}
