// The inference tab: the editor, its types and errors, and the viewer.

import { button, byId, element, hint, prose, typeText } from './viewer/dom.js';
import { Editor } from './editor.js';
import { card, underlines } from './problems.js';
import { Channel } from './server.js';
import { innermost } from './viewer/text.js';
import { Viewer } from './viewer/viewer.js';

/** @typedef {import('./viewer/types.js').Explanation} Explanation */

/** The bindings that are listed. */
const MOST_BINDINGS = 2000;

export class InferenceTab {
  /**
   * @param {import('./state.js').State} state
   * @param {(isEdit: boolean) => void} changed
   */
  constructor(state, changed) {
    this.state = state;
    /** @type {Channel<Explanation>} */
    this.channel = new Channel('api/explain');
    /** @type {Explanation | null} null while the text is newer than the last reply */
    this.result = null;
    this.results = byId('results', HTMLElement);
    this.tooltip = byId('tooltip', HTMLElement);
    this.editor = new Editor(byId('program', HTMLElement), 'Program', () => {
      Object.assign(state, { source: this.editor.text, offset: this.editor.caret });
      this.check(undefined, true);
      changed(true);
    });
    this.viewer = new Viewer(byId('viewer', HTMLElement), () => {
      Object.assign(state, { step: this.viewer.index, view: this.viewer.tabs.current });
      changed(false);
    });
    this.choices = { algorithm: byId('algorithm', HTMLSelectElement), restriction: byId('restriction', HTMLSelectElement) };
    for (const [name, choice] of Object.entries(this.choices)) {
      choice.addEventListener('change', () => {
        Object.assign(state, { [name]: choice.value });
        this.check();
      });
    }
    const { area } = this.editor;
    area.addEventListener('mousemove', (event) => this.point(event));
    area.addEventListener('mouseleave', () => (this.tooltip.hidden = true));
    area.addEventListener('click', (event) => {
      // The caret may land just after the token that was clicked.
      const byte = this.editor.byteUnder(event) ?? this.editor.caret;
      this.explainAt(byte, () => this.viewer.goToByte(byte));
    });
    area.addEventListener('keyup', () => this.describeCaret());
    area.addEventListener('mouseup', () => this.describeCaret());
  }

  /**
   * Shows what the state holds.
   * @returns {void}
   */
  restore() {
    const { source, view } = this.state;
    this.editor.text = source;
    for (const name of /** @type {const} */ (['algorithm', 'restriction'])) {
      this.choices[name].value = this.state[name];
      if (this.choices[name].selectedIndex < 0) this.choices[name].selectedIndex = 0;
    }
    this.check(() => this.viewer.tabs.select(view));
  }

  /** @returns {object} */
  request() {
    const { offset } = this.state;
    return {
      source: this.editor.text,
      // With no algorithm named, W runs and errors point at the best suspect.
      algorithm: this.choices.algorithm.value === 'w' ? null : this.choices.algorithm.value,
      value_restriction: this.choices.restriction.value,
      offset: offset < 0 ? null : offset,
    };
  }

  /**
   * @param {() => void} [then] called once the reply is shown
   * @param {boolean} [isTyping]
   * @returns {void}
   */
  check(then, isTyping = false) {
    // A fix is for the text that it was found in.
    this.results.querySelectorAll(/** @type {'button'} */ ('.fix button')).forEach((fix) => (fix.disabled = true));
    this.result = null;
    this.tooltip.hidden = true;
    /** @type {(result: Explanation) => void} */
    const receive = (result) => {
      this.show(result);
      then?.();
    };
    this.channel.ask(this.request(), receive, isTyping);
  }

  /**
   * @param {Explanation} result
   * @returns {void}
   */
  show(result) {
    const { editor } = this;
    this.result = result;
    editor.mark(underlines(editor.positions, result.diagnostics));
    const cards = result.diagnostics.map((diagnostic) => {
      // The best suspect may be in an earlier definition than the one that failed.
      const last = Math.max(diagnostic.span.start, ...diagnostic.labels.map(({ span }) => span.start));
      const explain = () => {
        this.explainAt(last, () => this.viewer.goToFailure());
        this.viewer.body.scrollIntoView({ block: 'nearest' });
      };
      return card(diagnostic, editor, diagnostic.severity === 'error' ? explain : undefined);
    });
    const rows = result.bindings.slice(0, MOST_BINDINGS).map(({ name, type, span }) => {
      const explain = () => this.explainAt(span.start, () => this.viewer.go(0));
      return button({ class: 'binding', title: 'Explain this type' }, explain, element('b', {}, name), ' : ', typeText(type));
    });
    const more = result.bindings.length - rows.length;
    const remark = more > 0 ? [hint(`${more} more are not listed.`)] : rows.length + cards.length ? [] : [hint('Write a definition, such as `let id x = x`.')];
    const focused = [...this.results.querySelectorAll('button')].findIndex((one) => one === document.activeElement);
    this.results.replaceChildren(...cards, ...rows, ...remark);
    this.results.querySelectorAll('button')[focused]?.focus();
    const errors = result.diagnostics.filter(({ severity }) => severity === 'error').length;
    const verdict = byId('verdict', HTMLElement);
    verdict.textContent = result.ok ? '✓ well-typed' : `✗ ${errors} ${errors === 1 ? 'error' : 'errors'}`;
    verdict.className = result.ok ? 'good' : 'bad';
    this.viewer.load(editor.positions, result, this.state.step);
    this.describeCaret();
  }

  /**
   * Turns the viewer to the definition at a byte.
   * @param {number} byte
   * @param {() => void} then
   * @returns {void}
   */
  explainAt(byte, then) {
    const shown = this.result?.definition;
    this.state.offset = byte;
    if (shown && shown.start <= byte && byte <= shown.end) then();
    else this.check(then);
  }

  /**
   * @param {number | undefined} byte
   * @returns {HTMLElement[]} the type of the innermost expression there, and any label on it
   */
  describe(byte) {
    if (byte === undefined || !this.result) return [];
    const typed = innermost(this.result.types ?? [], ([start, end]) => ({ start, end }), byte);
    const label = innermost(this.result.diagnostics.flatMap(({ labels }) => labels), ({ span }) => span, byte);
    const lines = label ? [element('div', {}, ...prose(label.message))] : [];
    if (!typed) return lines;
    const text = [...this.editor.positions.slice({ start: typed[0], end: typed[1] }).slice(0, 400).replace(/\s+/g, ' ')];
    const shown = text.length > 32 ? `${text.slice(0, 31).join('')}…` : text.join('');
    return [element('div', { class: 'code' }, `${shown} : `, typeText(typed[2])), ...lines];
  }

  /**
   * @param {MouseEvent} event
   * @returns {void}
   */
  point(event) {
    const lines = this.describe(this.editor.byteUnder(event));
    this.tooltip.replaceChildren(...lines);
    this.tooltip.hidden = lines.length === 0;
    this.tooltip.style.top = `${event.clientY + 18}px`;
    this.tooltip.style.left = `${Math.max(4, Math.min(event.clientX, window.innerWidth - this.tooltip.offsetWidth - 20))}px`;
  }

  /**
   * The keyboard's way to a subexpression's type.
   * @returns {void}
   */
  describeCaret() {
    const [line = 'Point at an expression to see its type. Click it to go to its step.'] = this.describe(this.editor.caret);
    byId('caret-type', HTMLElement).replaceChildren(line);
  }

  /**
   * @param {string} view
   * @returns {Promise<void>}
   */
  exportLatex(view) {
    return this.channel.download({ ...this.request(), latex: view }, `hm-${view}.tex`);
  }
}
