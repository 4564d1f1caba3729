// The inference tab: the editor, its types and errors, and the viewer.
import { Channel } from '../channel.js';
import { Editor } from '../editor/editor.js';
import { button, element, hint, scroller, typeText } from '../viewer/parts/dom.js';
import { panel, split } from '../viewer/parts/panes.js';
import { Viewer } from '../viewer/viewer.js';
import { schemeText } from '../viewer/working.js';
import { choice, choose, dim, fileTools } from './controls.js';
import { Hover } from './hover.js';
import { card, disableFixes, readAsLine, underlines } from './problems.js';

/** @typedef {import('../viewer/types.js').Explanation} Explanation */

/** The bindings that are listed. */
const MOST_BINDINGS = 2000;

export class InferenceTab {
  /** @param {import('./controls.js').Page} page */
  constructor(page) {
    this.draft = page.draft;
    /** @type {Channel<Explanation>} */
    this.channel = new Channel('explain');
    /** @type {Explanation | null} null while the text is newer than the last reply */
    this.result = null;
    /** The list's rows by what they say, so that a reply redraws only those that changed. @type {Map<string, HTMLElement>} */
    this.rows = new Map();

    /** @type {Editor} */
    this.editor = new Editor('Program', ['(*', '*)'], () => {
      this.draft.update({ source: this.editor.text, offset: this.editor.caret, error: -1, step: -1 });
      this.check(undefined, true);
    });
    this.editor.root.id = 'program';
    this.editor.area.addEventListener('click', (event) => {
      // The caret may land just after the token that was clicked.
      const byte = this.editor.byteUnder(event) ?? this.editor.caret;
      this.explainAt(byte, () => this.viewer.goToByte(byte));
    });
    this.hover = new Hover(this.editor, () => this.result);
    this.viewer = new Viewer((isByUser) => this.follow(isByUser), {
      solve(problem, variables) {
        const fields = { equations: problem.replaceAll('; ', '\n'), vars: variables.join(', ') };
        page.visit('unify', fields, 'a program’s constraints');
      },
      exportLatex: (latex) => this.channel.download({ ...this.request(), latex }, `hm-${latex}.tex`),
    });

    const algorithms = { w: 'W, bottom-up', m: 'M, top-down', 'two-phase': 'Constraints first' };
    this.algorithm = choice('algorithm', algorithms, (value) => this.set('algorithm', value));
    this.restriction = choice('restriction', { relaxed: 'relaxed', strict: 'strict', off: 'off' }, (value) => this.set('value-restriction', value));
    this.free = element('input', { id: 'free', type: 'checkbox' });
    this.free.addEventListener('change', () => this.set('free', this.free.checked ? '' : 'off'));
    const settings = element(
      'div',
      { class: 'settings' },
      element('label', {}, 'Algorithm', this.algorithm),
      element('label', {}, 'Value restriction', this.restriction),
      element('label', { title: 'Give each undefined name a type variable' }, this.free, 'Free names'),
    );

    this.list = scroller('Types and errors');
    this.list.id = 'results';
    this.verdict = element('span', { id: 'verdict', role: 'status' });
    const writing = [page.banner('infer'), this.editor.root, this.hover.status, settings];
    this.root = split(
      'columns',
      [panel('Program', 'writing', fileTools(page, 'infer', 'program.ml'), ...writing), 38],
      [split('rows', [panel('Types', 'results', [this.verdict], this.list), 24], [this.viewer.root, 76]), 62],
    );
  }

  /**
   * Shows what the state holds.
   * @returns {void}
   */
  restore() {
    const { source, view } = this.draft.state;
    this.editor.load(source);
    this.check(() => this.viewer.tabs.select(view));
  }

  /**
   * Changes a setting, which is named as its flag is.
   * @param {string} flag
   * @param {string} value
   * @returns {void}
   */
  set(flag, value) {
    const fields = { algorithm: { algorithm: value }, 'value-restriction': { restriction: value }, free: { free: value !== 'off' } }[flag];
    this.draft.update({ ...fields, error: -1, step: -1 });
    this.check(() => value === 'two-phase' && this.viewer.tabs.select('constraints'));
  }

  /** @returns {object} */
  request() {
    const { offset, error, free } = this.draft.state;
    /** @type {(index: number) => number | null} */
    const given = (index) => (Number.isInteger(index) && index >= 0 ? index : null);
    return {
      source: this.editor.text,
      // With no algorithm named, W runs and errors point at the best suspect.
      algorithm: this.algorithm.value === 'w' ? null : this.algorithm.value,
      value_restriction: this.restriction.value,
      free,
      offset: given(offset),
      error: given(error),
    };
  }

  /**
   * @param {() => void} [then] called once the reply is shown
   * @param {boolean} [isTyping]
   * @returns {void}
   */
  check(then, isTyping = false) {
    const { algorithm, restriction, free } = this.draft.state;
    if (!isTyping) {
      choose(this.algorithm, algorithm);
      choose(this.restriction, restriction);
      this.free.checked = free;
    }
    if (this.result) disableFixes(this.list);
    this.result = null;
    this.list.ariaBusy = 'true';
    /** @type {(result: Explanation) => void} */
    const receive = (result) => {
      this.show(result, isTyping);
      then?.();
    };
    this.channel.ask(this.request(), receive, isTyping);
  }

  /**
   * @param {Explanation} result
   * @param {boolean} isTyping
   * @returns {void}
   */
  show(result, isTyping) {
    const { editor, viewer } = this;
    this.result = result;
    this.list.ariaBusy = 'false';
    editor.mark('problems', underlines(editor.positions, result.diagnostics));
    this.showList(result);
    const errors = result.diagnostics.filter(({ severity }) => severity === 'error').length;
    this.verdict.textContent = result.ok ? '✓ well-typed' : `✗ ${errors} ${errors === 1 ? 'error' : 'errors'}`;
    this.verdict.className = result.ok ? 'good' : 'bad';

    const isHalfTyped = isTyping && !result.ok && !result.steps.length && viewer.result.steps.length > 0;
    dim(viewer.root, isHalfTyped);
    if (!isHalfTyped) viewer.load(editor.positions, result, this.draft.state.step);
    this.hover.describeCaret();
  }

  /**
   * @param {Explanation} result
   * @returns {void}
   */
  showList({ diagnostics, bindings, language, read_as: readAs }) {
    const cards = diagnostics.map((diagnostic, error) => {
      const explain = () => {
        this.draft.update({ error });
        this.check(() => this.viewer.goToFailure());
        this.viewer.root.scrollIntoView({ block: 'nearest' });
      };
      const hasStep = diagnostic.severity === 'error' && ['type', 'scope'].includes(diagnostic.kind);
      return card(diagnostic, this.editor, (flag, value) => this.set(flag, value), hasStep ? explain : undefined);
    });
    const known = this.rows;
    this.rows = new Map();
    bindings.slice(0, MOST_BINDINGS).forEach((binding, index) => {
      const key = JSON.stringify([index, { ...binding, span: null }]);
      this.rows.set(key, known.get(key) ?? this.row(binding, index));
    });
    const more = bindings.length - this.rows.size;
    const remarks = more > 0 ? [hint(`${more} more are not listed.`)] : [];
    if (!bindings.length && !cards.length) remarks.push(hint('Write a definition, such as `let id x = x`, or a judgement, such as `f : a -> b |- fun x -> f x`.'));

    const readings = [...(language === 'sml' ? [hint('Read as Standard ML.')] : []), ...readAsLine(readAs)];
    const wanted = [...readings, ...cards, ...this.rows.values(), ...remarks];
    const kept = new Set(wanted);
    const hadFocus = this.list.contains(document.activeElement);
    for (const child of [...this.list.children]) if (!kept.has(/** @type {HTMLElement} */ (child))) child.remove();
    let next = this.list.firstChild;
    for (const child of wanted) {
      if (child === next) next = next.nextSibling;
      else this.list.insertBefore(child, next);
    }
    if (hadFocus && !this.list.contains(document.activeElement)) this.list.focus();
  }

  /**
   * @param {import('../viewer/types.js').Binding} binding
   * @param {number} index
   * @returns {HTMLElement}
   */
  row({ name, type, free, context = [], solved = [] }, index) {
    const explain = () => this.result && this.explainAt(this.result.bindings[index].span.start, () => this.viewer.go(Infinity));
    const remarks = [
      free ? 'a free name' : '',
      context.length ? `given ${context.map((entry) => `${entry.name} : ${schemeText(entry)}`).join(', ')}` : '',
      solved.length ? `where ${solved.map(({ variable, term }) => `${variable} = ${term}`).join(', ')}` : '',
    ];
    const notes = remarks.filter(Boolean).map((remark) => element('span', { class: 'hint' }, ` ${remark}`));
    return button({ class: 'binding', title: 'Explain this type' }, explain, element('b', {}, name), ' : ', typeText(type), ...notes);
  }

  /**
   * Keeps the state and the editor in step with the viewer.
   * @param {boolean} isByUser
   * @returns {void}
   */
  follow(isByUser) {
    const { viewer, editor } = this;
    const isLast = viewer.index === viewer.result.steps.length - 1;
    this.draft.update({ step: isLast ? -1 : viewer.index, view: viewer.tabs.current });
    // While the user types, the viewer sits at its last step, and a mark would only distract.
    const span = (isByUser || !isLast) && viewer.positions.text === editor.text ? viewer.step?.span : null;
    const marks = span ? [editor.positions.mark(span, 'current')] : [];
    editor.mark('step', marks);
    if (isByUser && span && document.activeElement !== editor.area) editor.sheet.reveal(marks[0].from);
  }

  /**
   * Turns the viewer to the definition at a byte.
   * @param {number} offset
   * @param {() => void} then
   * @returns {void}
   */
  explainAt(offset, then) {
    const shown = this.result?.definition;
    if (shown && shown.start <= offset && offset <= shown.end) return then();
    this.draft.update({ offset, error: -1, step: -1 });
    this.check(then, this.viewer.root.classList.contains('stale'));
  }
}
