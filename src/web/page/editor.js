// A text area over a coloured copy of its text. The browser does the editing.

import { element, reveal } from './viewer/dom.js';
import { highlight } from './viewer/highlight.js';
import { Positions } from './viewer/text.js';

export class Editor {
  /**
   * @param {HTMLElement} root
   * @param {string} label
   * @param {() => void} edited
   */
  constructor(root, label, edited) {
    this.root = root;
    this.area = element('textarea', { 'aria-label': label, spellcheck: 'false', wrap: 'off', autocapitalize: 'off' });
    this.copy = element('pre', { 'aria-hidden': 'true' });
    this.numbers = element('pre', { class: 'numbers', 'aria-hidden': 'true' });
    this.positions = new Positions('');
    root.append(this.numbers, element('div', { class: 'sheet' }, this.copy, this.area));
    this.area.addEventListener('input', () => {
      this.refresh();
      edited();
    });
    // The sheet grows with the text, so it is `root` that scrolls, and never the area.
    this.area.addEventListener('scroll', () => this.area.scrollTo(0, 0));
  }

  /** @returns {string} */
  get text() {
    return this.area.value;
  }

  /** @param {string} text */
  set text(text) {
    this.area.value = text;
    this.root.scrollTo(0, 0);
    this.refresh();
  }

  /** @returns {number} the caret's byte offset */
  get caret() {
    return this.positions.bytes[this.area.selectionStart];
  }

  /** @returns {void} */
  refresh() {
    this.positions = new Positions(this.text);
    this.numbers.textContent = this.text.split('\n').map((_, index) => index + 1).join('\n');
    this.mark([]);
  }

  /**
   * @param {import('./viewer/types.js').Mark[]} marks
   * @returns {void}
   */
  mark(marks) {
    // A last newline has no height of its own.
    this.copy.replaceChildren(highlight(this.text, marks), '\n');
  }

  /**
   * @param {MouseEvent} event
   * @returns {number | undefined} the byte offset of the token under the pointer
   */
  byteUnder({ clientX, clientY }) {
    const token = document.elementsFromPoint(clientX, clientY).find((under) => under.parentElement === this.copy);
    return token instanceof HTMLElement ? this.positions.bytes[Number(token.dataset.at)] : undefined;
  }

  /**
   * @param {{start: number, end: number}} span
   * @returns {void}
   */
  select(span) {
    const { from, to } = this.positions.mark(span, '');
    this.area.focus({ preventScroll: true });
    this.area.setSelectionRange(from, to);
    reveal(this.root, [...this.copy.children].findLast((token) => Number(token.getAttribute('data-at')) <= from));
  }

  /**
   * Makes edits as one change that can be undone.
   * @param {import('./viewer/types.js').Edit[]} edits in order
   * @returns {void}
   */
  apply(edits) {
    const whole = { start: edits[0].span.start, end: edits[edits.length - 1].span.end };
    const between = edits.map(({ span }, index) => this.positions.slice({ start: edits[index - 1]?.span.end ?? span.start, end: span.start }));
    const text = edits.map((edit, index) => between[index] + edit.text).join('');
    this.select(whole);
    // Deprecated, but the only way to change a text area and keep its undo history.
    if (!document.execCommand(text ? 'insertText' : 'delete', false, text)) {
      this.area.setRangeText(text);
      this.area.dispatchEvent(new Event('input'));
    }
  }
}
