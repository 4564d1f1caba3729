// Errors and warnings: as underlines in an editor, and as cards beside it.
import { advice } from '../advice.js';
import { button, element, prose, shortened } from '../viewer/parts/dom.js';
import { showLesson } from './lessons.js';

/** @typedef {import('../viewer/types.js').Diagnostic} Diagnostic */

/** The suspects named after the first. */
const OTHER_SUSPECTS = 2;

/**
 * @param {import('../viewer/parts/text.js').Positions} positions
 * @param {Diagnostic[]} diagnostics
 * @returns {import('../viewer/types.js').Mark[]}
 */
export function underlines(positions, diagnostics) {
  return diagnostics.flatMap(({ severity, span, labels, message }) => [
    { ...positions.mark(span, `${severity}-mark`), message },
    ...labels.slice(1).map((label) => positions.mark(label.span, 'label-mark')),
  ]);
}

/**
 * @param {Diagnostic} diagnostic
 * @param {import('../editor/editor.js').Editor} editor where its spans are
 * @param {(flag: string, value: string) => void} set follows advice that names a flag
 * @param {{step?: () => void, why?: () => void}} [views] show the step that failed, and the reasons
 * @returns {HTMLElement}
 */
export function card({ severity, code, message, span, labels, notes, suspects, fixes }, editor, set, { step, why } = {}) {
  /** @type {(span: import('../viewer/types.js').Span, ...words: (Node | string)[]) => HTMLElement} */
  const place = (at, ...words) =>
    element('li', {}, button({ class: 'link' }, () => editor.select(at), `${at.line}:${at.column}`), ' ', ...words);

  const name = `${severity === 'error' ? '✗ error' : '⚠ warning'} ${code}`;
  const lesson = button({ class: 'link lesson', title: 'Open the lesson for this code' }, () => showLesson(code), name);
  const heading = element('p', { class: 'headline' }, lesson, ' ', ...advice(message, set), ' ');
  if (why) heading.append(button({ class: 'link' }, why, 'Why?'), ' ');
  if (step) heading.append(button({ class: 'link' }, step, 'Show the step'));

  const others = suspects.slice(1).filter(({ needs }) => needs).slice(0, OTHER_SUSPECTS).map((suspect) => {
    const quoted = element('code', {}, shortened(editor.positions.slice(suspect.span), 30));
    return place(suspect.span, 'also suspect: ', quoted, ...prose(`, where \`${suspect.needs}\` would do`));
  });
  const offers = fixes.map(({ message: what, edits, preview, gives }) => {
    const about = element('span', {}, ...prose(gives ? `${what}; then \`${gives}\`` : what), element('pre', {}, preview));
    return element('div', { class: 'fix' }, button({ class: 'primary' }, () => editor.apply(edits), 'Apply fix'), about);
  });
  const places = element('ul', {}, ...labels.map((label) => place(label.span, ...prose(label.message))), ...others);
  const remarks = notes.map((note) => element('p', { class: 'note' }, ...advice(note, set)));
  const made = element('article', { class: `card ${severity}` }, heading, ...offers, places, ...remarks);
  made.addEventListener('click', ({ target }) => {
    const isCopying = Boolean(getSelection()?.containsNode(made, true) && getSelection()?.toString());
    if (isCopying || (target instanceof Element && target.closest('button'))) return;
    editor.select(span);
    why?.();
  });
  return made;
}

/**
 * A fix is for the text that it was found in, so it cannot be applied once that has changed.
 * @param {HTMLElement} cards
 * @returns {void}
 */
export function disableFixes(cards) {
  cards.querySelectorAll(/** @type {'button'} */ ('.fix button')).forEach((fix) => (fix.disabled = true));
}

/** The line under a box that says what hm read, if that is not what was typed. */
export class ReadAs {
  constructor() {
    this.root = element('p', { class: 'read-as' });
  }

  /**
   * @param {string | null} [text]
   * @param {string} [words] what comes before it
   * @returns {void}
   */
  show(text, words = '') {
    this.root.replaceChildren(...(text ? [`${words}Read as `, element('code', {}, text.length > 400 ? shortened(text, 400) : text)] : words ? [words] : []));
  }
}
