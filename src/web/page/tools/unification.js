// The unification tab: equations in; the result, the picture, the table and the proof tree out.
import { advice } from '../advice.js';
import { Channel } from '../channel.js';
import { Editor } from '../editor/editor.js';
import { saveFile } from '../storage/files.js';
import { LessonPanel } from '../tour/lesson.js';
import { element, hint, scroller } from '../viewer/parts/dom.js';
import { panel, split } from '../viewer/parts/panes.js';
import { Tabs } from '../viewer/parts/tabs.js';
import { PictureView } from '../viewer/picture.js';
import { Tree, proofInferences } from '../viewer/tree.js';
import { choice, choose, dim, fileTools, labelled, showProgress, tool } from './controls.js';
import { courseFor } from './course.js';
import { ReadAs, card, disableFixes, underlines } from './problems.js';

/** @typedef {import('../viewer/types.js').Unification} Unification */

export const NOTATIONS = {
  auto: 'Automatic',
  prolog: 'Prolog: capitals are variables',
  logic: 'Logic: u to z are variables',
  types: 'Types: letters are variables',
};

export class UnificationTab {
  /** @param {import('./controls.js').Page} page */
  constructor(page) {
    this.draft = page.draft;
    /** @type {Channel<Unification>} */
    this.channel = new Channel('unify', (state) => showProgress(state, this.verdict, this.solution, this.working));
    /** Whether the box has no equation in it. */
    this.isEmpty = false;
    this.verdict = element('span', { role: 'status' });
    this.readAs = new ReadAs();
    this.answerReadAs = new ReadAs();
    this.lesson = new LessonPanel(page, 'unify', (flag, value) => this.set(flag, value), () => this.restore());

    /** @type {Editor} */
    this.editor = new Editor('Equations', ['%', ''], (startsUndoing) => {
      if (this.draft.state.areVarsGiven) this.vars.value = '';
      this.draft.update({ equations: this.editor.text, vars: this.vars.value, areVarsGiven: false, frame: -1 }, startsUndoing || undefined);
      this.solve(true);
    });
    this.editor.root.id = 'equations';
    /** @type {(id: 'vars' | 'answer', placeholder: string) => HTMLInputElement} */
    const field = (id, placeholder) => {
      const input = element('input', { id, placeholder, class: 'code', autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' });
      input.addEventListener('input', () => {
        this.draft.update({ [id]: input.value, frame: -1, ...(id === 'vars' ? { areVarsGiven: false } : {}) });
        this.solve(true);
      });
      return input;
    };
    this.vars = field('vars', 'as the notation says');
    this.answer = field('answer', '[X := 5, Y := 5], or none');
    this.notation = choice('notation', NOTATIONS, (value) => this.set('notation', value));
    this.mark = element('p', { id: 'mark', role: 'status' });
    this.aboutVars = element('p', { id: 'about-vars', class: 'read-as' });
    const fields = labelled({ Notation: this.notation, Variables: this.vars, 'Your answer': this.answer }, this.aboutVars, this.answerReadAs.root, this.mark);

    this.solution = scroller('Result');
    this.solution.id = 'solution';
    this.picture = new PictureView((frame) => {
      this.draft.update({ frame });
      this.followStepper();
    });
    this.proof = new Tree('Proof tree');
    /** @type {import('../viewer/types.js').Proof} */
    this.wholeProof = { nodes: [], truncated: false };
    this.aboutProof = element('p', { class: 'hint about-proof' });
    const views = [
      { name: 'steps', title: 'Table', pane: this.picture.table },
      { name: 'tree', title: 'Proof tree', pane: element('div', { class: 'stack' }, this.aboutProof, this.proof.root) },
    ];
    const tabs = new Tabs('Working', views, () => {});
    const latex = tool('LaTeX', 'Save this view as LaTeX', () => this.channel.download({ ...this.request(), latex: tabs.current }, `hm-unify-${tabs.current}.tex`));
    const svg = tool('SVG', 'Save the picture as it now stands', () => saveFile('hm-unify.svg', this.picture.zoom.content.innerHTML));
    this.working = split(
      'rows',
      [panel('Picture', 'drawing', [svg], this.picture.zoom.root, this.picture.stepper.bar), 62],
      [panel('Working', 'drawing', [tabs.row, latex], ...views.map(({ pane }) => pane)), 38],
    );
    const writing = panel('Equations', 'writing', fileTools(page, 'unify', () => 'problem.eqs'), page.banner('unify'), this.editor.root, this.readAs.root, fields);
    const texts = split('rows', [writing, 0], [panel('Result', 'results', [this.verdict], this.solution), 1]);
    this.root = split('columns', [element('div', { class: 'left' }, this.lesson.root, texts), 36], [this.working, 64]);
  }

  /**
   * Shows what the state holds.
   * @returns {void}
   */
  restore() {
    const { equations, vars, answer, notation, equationsLesson } = this.draft.state;
    this.lesson.show(equationsLesson);
    this.editor.load(equations);
    [this.vars.value, this.answer.value] = [vars, answer];
    choose(this.notation, notation === 'auto' ? (courseFor(this.draft.state, 'unify').notation ?? notation) : notation);
    this.solve(false);
  }

  /**
   * Changes a setting, which is named as its flag is.
   * @param {string} flag
   * @param {string} value
   * @returns {void}
   */
  set(flag, value) {
    this.draft.update(flag === 'vars' ? { vars: value, areVarsGiven: false } : { notation: value });
    this.restore();
  }

  /** @returns {string[] | null} the names in the Variables box, which may be written as a set; `{}` is a list of none */
  get listedVariables() {
    if (!this.vars.value.trim()) return null;
    return this.vars.value.split(/[\s,;{}[\]()∅]+/).filter(Boolean);
  }

  /** @returns {object} */
  request() {
    const course = courseFor(this.draft.state, 'unify');
    return { source: this.editor.text, notation: this.notation.value, course, vars: this.listedVariables, answer: this.answer.value.trim() || null };
  }

  /**
   * Shows no more of the result and of the proof than the stepper has reached.
   * @returns {void}
   */
  followStepper() {
    const { frame } = this.draft.state;
    this.solution.classList.toggle('withheld', frame >= 0);
    this.proof.show(proofInferences(this.wholeProof, frame < 0 ? 1 : frame / this.picture.last));
  }

  /**
   * @param {boolean} isTyping
   * @returns {void}
   */
  solve(isTyping) {
    disableFixes(this.solution);
    this.mark.replaceChildren();
    this.channel.ask(this.request(), (result) => this.show(result), isTyping);
  }

  /**
   * @param {Unification} result
   * @returns {void}
   */
  show(result) {
    this.isEmpty = Boolean(result.unifier) && !result.instances?.length && !result.table?.rows.length;
    const isRight = result.correct;
    const words = this.isEmpty ? '' : result.input === 'answer' ? `this cannot be read: ${result.diagnostics?.[0].message}` : result.answer_message;
    this.mark.replaceChildren(...(words ? [element('b', { class: isRight ? 'good' : 'bad' }, isRight ? '✓ ' : '✗ '), ...advice(words)] : []));
    this.answerReadAs.show(result.answer_read_as);
    // A half-typed answer should not take the working away.
    if (result.input === 'answer') this.channel.ask({ ...this.request(), answer: null }, (plain) => this.showWorking(plain));
    else this.showWorking(result);
  }

  /**
   * @param {Unification} result
   * @returns {void}
   */
  showWorking({ equations_read_as: readAs, unifier, form, instances = [], diagnostic, diagnostics, warnings, variables, table, proof, picture }) {
    this.readAs.show(readAs);
    this.solution.classList.remove('withheld');
    const errors = [...(diagnostics ?? (diagnostic ? [diagnostic] : [])), ...warnings];
    this.editor.mark('problems', underlines(this.editor.positions, errors));
    const absent = diagnostics || this.isEmpty ? [] : (this.listedVariables ?? []).filter((name) => name !== '_' && !variables.includes(name));
    this.aboutVars.replaceChildren(...(absent.length ? [`Only the listed names are variables, and the equations have no ${absent.join(' or ')}.`] : []));
    this.working.classList.toggle('blank', this.isEmpty);
    if (this.isEmpty) return this.solution.replaceChildren(hint('Write an equation, such as `f(X, a) = f(b, Y)`.'));
    /** @type {(title: string, lines: string[]) => HTMLElement[]} */
    const block = (title, lines) => [element('h3', {}, title), element('div', { class: 'code' }, lines.join('\n'))];
    const bindings = Object.entries(unifier ?? {}).map(([variable, term]) => `${variable} ↦ ${term}`);
    this.solution.replaceChildren(
      ...errors.map((error) => card(error, this.editor, (flag, value) => this.set(flag, value))),
      ...(unifier ? block(`✓ Most general unifier${form ? ', in triangular form' : ''}`, bindings.length ? bindings : ['∅']) : []),
      ...(instances.length ? block('Common instance', instances) : []),
      ...(diagnostics ? [] : block('Read as variables', [variables.join(', ') || 'none'])),
    );

    dim(this.working, !picture);
    if (!picture || !table || !proof) return;
    this.picture.load(picture, table, this.draft.state.frame);
    this.wholeProof = proof;
    this.followStepper();
    const order = proof.from_last_argument ? 'This proof works from the last argument, so it meets the pairs in another order than the table does.' : '';
    this.aboutProof.textContent = proof.truncated ? 'The proof is too large to draw.' : order;
  }
}
