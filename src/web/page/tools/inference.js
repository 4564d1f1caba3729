// The inference tab: the program and its types, and under them the viewer.
import { Channel } from '../channel.js';
import { Editor } from '../editor/editor.js';
import { DEFAULTS } from '../storage/state.js';
import { LessonPanel, WELCOME } from '../tour/lesson.js';
import { button, element, hint } from '../viewer/parts/dom.js';
import { panel, split } from '../viewer/parts/panes.js';
import { Viewer } from '../viewer/viewer.js';
import { LANGUAGES, choice, choose, dim, fileTools, showProgress } from './controls.js';
import { courseFor } from './course.js';
import { Hover } from './hover.js';
import { ReadAs, card, disableFixes, underlines } from './problems.js';
import { Results } from './results.js';

/** @typedef {import('../viewer/types.js').Explanation} Explanation */

const ALGORITHMS = { w: 'W, bottom-up', m: 'M, top-down', 'two-phase': 'Constraints first' };

export class InferenceTab {
  /** @param {import('./controls.js').Page} page */
  constructor(page) {
    this.draft = page.draft;
    /** @type {Channel<Explanation>} */
    this.channel = new Channel('explain', (state) => showProgress(state, this.verdict, this.results.root, this.viewer.root));
    /** @type {Explanation | null} null while the text is newer than the last reply */
    this.result = null;
    /** What the Why view is to show, if not the whole definition. @type {{at?: number[], path?: number[]}} */
    this.question = {};

    /** @type {Editor} */
    this.editor = new Editor('Program', ['(*', '*)'], (startsUndoing) => {
      this.draft.update({ source: this.editor.text, offset: this.editor.caret, error: -1, step: -1 }, startsUndoing || undefined);
      this.question = {};
      this.check(undefined, true);
    });
    this.editor.root.id = 'program';
    this.editor.area.addEventListener('click', (event) => {
      // The caret may land just after the token that was clicked.
      const [under, isAsking] = [this.editor.byteUnder(event), this.viewer.tabs.current === 'why'];
      const byte = under ?? this.editor.caret;
      if (isAsking) this.askWhy({ offset: byte, error: -1 }, under === undefined ? {} : { at: [byte, byte + 1] });
      else this.explainAt(byte, () => this.viewer.goToByte(byte));
    });
    this.hover = new Hover(this.editor, () => this.result);
    this.readAs = new ReadAs();
    this.lesson = new LessonPanel(page, 'infer', (flag, value) => this.set(flag, value), () => this.check());
    this.verdict = element('span', { id: 'verdict', role: 'status' });
    /** @type {Results} */
    this.results = new Results(({ span }, path) => {
      if (!this.result) return;
      if (path) this.askWhy({ offset: span.start, error: -1 }, { at: [span.start, span.end], path });
      else if (this.viewer.tabs.current === 'why') this.askWhy({ offset: span.start, error: -1 }, { at: [span.start, span.end] });
      else this.explainAt(span.start, () => this.viewer.go(Infinity));
    });

    this.algorithm = choice('algorithm', ALGORITHMS, (value) => this.set('algorithm', value));
    this.language = choice('language', LANGUAGES, (value) => this.set('language', value));
    this.language.ariaLabel = 'Language';
    this.restriction = choice('restriction', { relaxed: 'relaxed', strict: 'strict', off: 'off' }, (value) => this.set('value-restriction', value));
    this.free = element('input', { id: 'free', type: 'checkbox' });
    this.free.addEventListener('change', () => this.set('free', this.free.checked ? '' : 'off'));
    const settings = element(
      'div',
      { class: 'settings' },
      element('label', {}, 'Value restriction', this.restriction),
      element('label', { title: 'Give each undefined name a type variable' }, this.free, 'Free names'),
    );

    /** @type {Viewer} */
    this.viewer = new Viewer((isByUser) => this.follow(isByUser), {
      solve(problem, variables) {
        const fields = { equations: problem.replaceAll('; ', '\n'), vars: variables.join(', '), areVarsGiven: true };
        page.visit('unify', fields, 'a program’s constraints');
      },
      exportLatex: (view) => {
        const latex = view === 'picture' ? 'failure' : view;
        this.channel.download({ ...this.request(), latex }, `hm-${latex}.tex`);
      },
      settings: element('label', {}, 'Algorithm ', this.algorithm),
    });
    this.viewer.empty.append(element('progress', { 'aria-label': 'Loading' }), hint('The engine is loading.'));
    const files = fileTools(page, 'infer', () => ((this.result?.language ?? this.language.value) === 'sml' ? 'program.sml' : 'program.ml'));
    const skip = button({ class: 'skip' }, () => this.viewer.focusStepper(), 'Go to the stepper');
    const program = panel('Program', 'writing', [this.language, ...files], page.banner('infer'), this.editor.root, skip, this.readAs.root, this.hover.status);
    const texts = split('columns', [program, 54], [panel('Types', 'results', [this.verdict], this.results.root, settings), 46]);
    this.root = split('rows', [element('div', { class: 'top' }, this.lesson.root, texts), 0], [this.viewer.root, 1]);
  }

  /**
   * Shows what the state holds.
   * @returns {void}
   */
  restore() {
    const { source, view, lesson } = this.draft.state;
    this.editor.load(source);
    this.lesson.show(lesson || (source === DEFAULTS.source ? WELCOME : ''));
    [this.question, this.viewer.isUnderway] = [{}, false];
    this.check(() => {
      this.viewer.tabs.select(view);
      const { definition, diagnostics = [] } = this.result ?? {};
      const { from, to } = this.editor.positions.mark(diagnostics[0]?.span ?? definition ?? { start: 0, end: 0 }, '');
      [to, from].forEach((at) => this.editor.sheet.reveal(at));
    });
  }

  /**
   * Changes a setting, which is named as its flag is.
   * @param {string} flag
   * @param {string} value
   * @returns {void}
   */
  set(flag, value) {
    const name = flag === 'value-restriction' ? 'restriction' : flag;
    const shown = this.result?.diagnostics[this.draft.state.error];
    this.draft.update({ [name]: name === 'free' ? value !== 'off' : value, error: -1, step: -1 });
    this.check(() => {
      if (shown) this.findAgain(shown.span);
      else if (value === 'two-phase') this.viewer.tabs.select('constraints');
    });
  }

  /**
   * Under another setting an error may have another number and another place. This turns to the nearest in its definition.
   * @param {import('../viewer/types.js').Span} span where it was
   * @returns {void}
   */
  findAgain(span) {
    const { diagnostics = [], definition = span } = this.result ?? {};
    const errors = diagnostics.filter(({ severity, span }) => severity === 'error' && definition.start <= span.start && span.end <= definition.end);
    /** @type {(error: import('../viewer/types.js').Diagnostic) => number} */
    const distance = (error) => Math.max(0, error.span.start - span.end, span.start - error.span.end);
    const [nearest] = errors.toSorted((a, b) => distance(a) - distance(b));
    if (!nearest) return;
    this.draft.update({ error: diagnostics.indexOf(nearest) });
    if (nearest !== errors[0]) this.check();
  }

  /** @returns {object} */
  request() {
    const { offset, error, free, view } = this.draft.state;
    /** @type {(index: number) => number | null} */
    const given = (index) => (Number.isInteger(index) && index >= 0 ? index : null);
    return {
      source: this.editor.text,
      // With no algorithm named, W runs and errors point at the best suspect.
      algorithm: this.algorithm.value === 'w' ? null : this.algorithm.value,
      value_restriction: this.restriction.value,
      language: this.language.value,
      course: courseFor(this.draft.state, 'infer'),
      free,
      offset: given(offset),
      error: given(error),
      why: view === 'why' ? { at: this.question.at } : null,
    };
  }

  /**
   * @param {() => void} [then] called once the reply is shown
   * @param {boolean} [isTyping]
   * @returns {void}
   */
  check(then, isTyping = false) {
    const { algorithm, restriction, language, free } = this.draft.state;
    if (!isTyping) {
      const course = courseFor(this.draft.state, 'infer');
      choose(this.algorithm, algorithm);
      choose(this.restriction, restriction || (course.value_restriction ?? 'relaxed'));
      choose(this.language, language === 'auto' ? (course.language ?? language) : language);
      this.free.checked = free;
    }
    if (this.result) disableFixes(this.results.root);
    this.result = null;
    this.viewer.stepper.pause();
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
    const { diagnostics, definition, holes = [], language } = result;
    this.result = result;
    // The offset alone says which definition is explained, even when an error has chosen it.
    if (definition && this.draft.state.error >= 0) this.draft.update({ offset: definition.start });
    editor.mark('problems', [
      ...underlines(editor.positions, diagnostics),
      ...holes.map(({ span, type }) => ({ ...editor.positions.mark(span, ''), note: `_ : ${type}` })),
      ...(definition ? [editor.positions.mark(definition, 'explained')] : []),
    ]);
    this.results.show(result, diagnostics.map((diagnostic, error) => this.card(diagnostic, error)));
    this.readAs.show(result.read_as, language === 'sml' && this.language.value === 'auto' ? 'This is taken for Standard ML. ' : '');
    const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
    this.verdict.textContent = result.ok ? '✓ well-typed' : `✗ ${errors} ${errors === 1 ? 'error' : 'errors'}`;
    this.verdict.className = result.ok ? 'good' : 'bad';

    const isHalfTyped = isTyping && !result.ok && !result.steps.length && viewer.result.steps.length > 0;
    dim(viewer.root, isHalfTyped);
    if (!isHalfTyped) viewer.load(editor.positions, result, this.draft.state.step, this.question.path);
    this.root.classList.toggle('underway', viewer.isUnderway && !isHalfTyped);
    this.hover.describeCaret();
  }

  /**
   * @param {import('../viewer/types.js').Diagnostic} diagnostic
   * @param {number} error its index
   * @returns {HTMLElement}
   */
  card(diagnostic, error) {
    const step = () => {
      this.draft.update({ error });
      this.check(() => this.viewer.goToFailure());
      this.viewer.root.scrollIntoView({ block: 'nearest' });
    };
    const why = () => this.askWhy({ error }, {});
    const views = diagnostic.severity === 'error' ? { type: { step, why }, scope: { step } }[diagnostic.kind] : {};
    return card(diagnostic, this.editor, (flag, value) => this.set(flag, value), views);
  }

  /**
   * Keeps the state and the editor in step with the viewer.
   * @param {boolean} isByUser
   * @returns {void}
   */
  follow(isByUser) {
    const { viewer, editor } = this;
    const view = viewer.tabs.current;
    this.draft.update({ step: viewer.isAtEnd ? -1 : viewer.index, view });
    this.root.classList.toggle('underway', viewer.isUnderway);
    // While the user types, the viewer sits at its last step, and a mark would only distract.
    const span = (isByUser || !viewer.isAtEnd) && viewer.positions.text === editor.text ? viewer.step?.span : null;
    const marks = span ? [editor.positions.mark(span, 'current')] : [];
    editor.mark('step', marks);
    if (isByUser && span && document.activeElement !== editor.area) editor.sheet.reveal(marks[0].from);
    // The reasons are asked for only while they are in view.
    if (view === 'why' && this.result?.steps.length && !this.result.asked) this.check();
  }

  /**
   * @param {{offset?: number, error: number}} place
   * @param {InferenceTab['question']} question
   * @returns {void}
   */
  askWhy(place, question) {
    this.question = question;
    this.draft.update({ ...place, step: -1, view: 'why' });
    this.check(() => {
      this.viewer.tabs.select('why');
      if (document.activeElement !== this.editor.area) this.viewer.root.scrollIntoView({ block: 'nearest' });
    }, this.viewer.root.classList.contains('stale'));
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
    this.question = {};
    this.draft.update({ offset, error: -1, step: -1 });
    this.check(then, this.viewer.root.classList.contains('stale'));
  }
}
