// A code editor. The browser's text area does the typing, selecting and scrolling.
import { element } from '../viewer/parts/dom.js';
import { Positions } from '../viewer/parts/text.js';
import { brackets, indent, newLine, outdent, toggleComment } from './commands.js';
import { History, difference } from './history.js';
import { Sheet } from './sheet.js';

/** @typedef {import('../viewer/types.js').Mark} Mark */

const HISTORIES = 100;

export class Editor {
  /**
   * @param {string} label
   * @param {[string, string]} comment what opens a comment and what closes it
   * @param {(startsUndoing: boolean) => void} edited
   */
  constructor(label, comment, edited) {
    this.comment = comment;
    this.edited = edited;
    this.area = element('textarea', {
      'aria-label': label,
      'aria-description': 'Tab indents. Escape and then Tab leaves the editor.',
      spellcheck: 'false',
      wrap: 'off',
      autocapitalize: 'off',
      autocorrect: 'off',
    });
    this.sheet = new Sheet(this.area, (mark) => this.selectRange(mark));
    this.root = this.sheet.root;
    this.history = new History();
    /** The histories of the last few texts that were here, by those texts. @type {Map<string, History>} */
    this.histories = new Map();
    this.text = '';
    this.lastPositions = new Positions('');
    /** @type {Record<'problems' | 'step' | 'brackets', Mark[]>} */
    this.marks = { problems: [], step: [], brackets: [] };
    this.isTabFree = false;

    this.area.addEventListener('input', (event) => {
      this.record(event instanceof InputEvent && /^(insert(Composition)?Text|deleteContent)/.test(event.inputType));
      edited(false);
    });
    this.area.addEventListener('beforeinput', (event) => {
      if (event.inputType === 'insertLineBreak') this.replace(newLine(this.selection));
      else if (event.inputType.startsWith('history')) this.travel(event.inputType === 'historyRedo');
      else return;
      event.preventDefault();
    });
    this.area.addEventListener('keydown', (event) => this.onKey(event) && event.preventDefault());
    document.addEventListener('selectionchange', () => {
      if (document.activeElement === this.area && this.matchBrackets()) this.paint();
    });
  }

  /** @returns {Positions} */
  get positions() {
    if (this.lastPositions.text !== this.text) this.lastPositions = new Positions(this.text);
    return this.lastPositions;
  }

  /** @returns {import('./commands.js').Selection} */
  get selection() {
    return { text: this.text, start: this.area.selectionStart, end: this.area.selectionEnd };
  }

  /** @returns {number} the caret's byte offset */
  get caret() {
    return this.positions.bytes[this.area.selectionStart];
  }

  /**
   * Puts another text in the editor. Each text has its own history, so Undo never turns one into another.
   * @param {string} text
   * @returns {void}
   */
  load(text) {
    if (text === this.text) return;
    this.histories.set(this.text, this.history);
    this.history = this.histories.get(text) ?? new History();
    this.histories.delete(text);
    if (this.histories.size > HISTORIES) this.histories.delete([...this.histories.keys()][0]);
    this.area.value = text;
    this.text = this.area.value;
    this.area.setSelectionRange(0, 0);
    this.area.scrollTo(0, 0);
    this.marks = { problems: [], step: [], brackets: [] };
    this.paint();
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} whether the key was one of the editor's
   */
  onKey({ key, code, ctrlKey, metaKey, altKey, shiftKey, isComposing }) {
    const isTabFree = this.isTabFree;
    if (key !== 'Shift') this.isTabFree = key === 'Escape';
    // On a keyboard of another alphabet, a shortcut goes by the key's place.
    const letter = /^[ -~]$/.test(key) ? key.toLowerCase() : code.replace('Key', '').toLowerCase();
    const shortcut = (ctrlKey || metaKey) && !altKey ? letter : '';
    if (isComposing) return false;
    if (key === 'Tab' && !isTabFree && !shortcut) this.replace((shiftKey ? outdent : indent)(this.selection));
    else if (shortcut === '/') this.replace(toggleComment(this.selection, this.comment));
    else if (shortcut === 'z' || shortcut === 'y') this.travel(shiftKey || shortcut === 'y');
    else return false;
    return true;
  }

  /**
   * Makes a change that can be undone.
   * @param {import('./commands.js').Replacement} replacement
   * @returns {void}
   */
  replace({ from, to, text, select }) {
    this.area.setRangeText(text, from, to, 'end');
    this.record(false);
    if (select) this.area.setSelectionRange(...select);
    this.sheet.reveal(this.area.selectionEnd);
    this.edited(false);
  }

  /**
   * @param {boolean} isRedo
   * @returns {void}
   */
  travel(isRedo) {
    const change = this.history.step(isRedo);
    if (!change) return;
    this.area.setRangeText(change.inserted, change.from, change.from + change.removed.length, 'end');
    this.follow(change);
    this.sheet.reveal(this.area.selectionEnd);
    this.edited(!isRedo && this.history.undone.length === 1);
  }

  /**
   * Notes what has just happened to the text area.
   * @param {boolean} isTyping
   * @returns {void}
   */
  record(isTyping) {
    const change = difference(this.text, this.area.value, this.area.selectionEnd);
    this.history.add(change, isTyping);
    this.follow(change);
  }

  /**
   * Moves the marks with the text, so that they do not blink while the engine thinks.
   * @param {import('./history.js').Change} change
   * @returns {void}
   */
  follow({ from, removed, inserted }) {
    this.text = this.area.value;
    const growth = inserted.length - removed.length;
    this.marks.problems = this.marks.problems.flatMap((mark) => {
      if (mark.from >= from + removed.length) return [{ ...mark, from: mark.from + growth, to: mark.to + growth }];
      if (mark.kind === 'explained' && mark.to >= from) return [{ ...mark, to: mark.to + growth }];
      return mark.to <= from ? [mark] : [];
    });
    this.marks.step = [];
    this.matchBrackets();
    this.paint();
  }

  /** @returns {boolean} whether other brackets are now marked */
  matchBrackets() {
    const { text, start, end } = this.selection;
    const [before, now] = [this.marks.brackets.map(({ from }) => from), start === end ? brackets(text, start) : []];
    this.marks.brackets = now.map((from) => ({ from, to: from + 1, kind: 'partner' }));
    return before.join() !== now.join();
  }

  /**
   * @param {'problems' | 'step'} layer
   * @param {Mark[]} marks
   * @returns {void}
   */
  mark(layer, marks) {
    this.marks[layer] = marks;
    this.paint();
  }

  /** @returns {void} */
  paint() {
    this.sheet.show(this.text, Object.values(this.marks).flat());
  }

  /**
   * @param {MouseEvent} event
   * @returns {number | undefined} the byte offset of the token under the pointer
   */
  byteUnder(event) {
    const at = this.sheet.tokenUnder(event);
    return at === undefined ? at : this.positions.bytes[at];
  }

  /**
   * @param {{start: number, end: number}} span
   * @returns {void}
   */
  select(span) {
    this.selectRange(this.positions.mark(span, ''));
  }

  /**
   * @param {{from: number, to: number}} range
   * @returns {void}
   */
  selectRange({ from, to }) {
    this.area.focus();
    this.area.setSelectionRange(from, to);
    this.sheet.reveal(from);
  }

  /**
   * Makes the edits of a fix, as one change.
   * @param {import('../viewer/types.js').Edit[]} edits in order
   * @returns {void}
   */
  apply(edits) {
    const { positions } = this;
    const { from, to } = positions.mark({ start: edits[0].span.start, end: edits[edits.length - 1].span.end }, '');
    const between = edits.map(({ span }, index) => positions.slice({ start: edits[index - 1]?.span.end ?? span.start, end: span.start }));
    this.area.focus();
    this.replace({ from, to, text: edits.map((edit, index) => between[index] + edit.text).join('') });
  }
}
