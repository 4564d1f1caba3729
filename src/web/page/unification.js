// The unification tab: equations in; the result, the table and the proof tree out.

import { byId, element, hint, prose } from './viewer/dom.js';
import { Editor } from './editor.js';
import { card, underlines } from './problems.js';
import { Channel } from './server.js';
import { Tree, proofInferences } from './viewer/tree.js';
import { solvingTable } from './viewer/working.js';

/** @typedef {import('./viewer/types.js').Unification} Unification */

export class UnificationTab {
  /**
   * @param {import('./state.js').State} state
   * @param {(isEdit: boolean) => void} changed
   */
  constructor(state, changed) {
    this.state = state;
    /** @type {Channel<Unification>} */
    this.channel = new Channel('api/unify');
    this.vars = byId('vars', HTMLInputElement);
    this.answer = byId('answer', HTMLInputElement);
    const edited = () => {
      Object.assign(state, { equations: this.editor.text, vars: this.vars.value, answer: this.answer.value });
      this.channel.ask(this.request(), (result) => this.show(result), true);
      changed(true);
    };
    /** @type {Editor} */
    this.editor = new Editor(byId('equations', HTMLElement), 'Equations', edited);
    this.vars.addEventListener('input', edited);
    this.answer.addEventListener('input', edited);
  }

  /**
   * Shows what the state holds.
   * @returns {void}
   */
  restore() {
    this.editor.text = this.state.equations;
    this.vars.value = this.state.vars;
    this.answer.value = this.state.answer;
    this.channel.ask(this.request(), (result) => this.show(result));
  }

  /** @returns {object} */
  request() {
    const vars = this.vars.value.split(/[\s,]+/).filter(Boolean);
    return { source: this.editor.text, vars: vars.length ? vars : null, answer: this.answer.value.trim() || null };
  }

  /**
   * @param {Unification} result
   * @returns {void}
   */
  show(result) {
    const mark = byId('mark', HTMLElement);
    const isRight = result.correct;
    const words = result.input === 'answer' ? result.diagnostics?.[0].message : result.answer_message;
    mark.replaceChildren(...(words ? [element('b', { class: isRight ? 'good' : 'bad' }, isRight ? '✓ ' : '✗ '), ...prose(words)] : []));
    // A half-typed answer should not take the working away.
    if (result.input === 'answer') this.channel.ask({ ...this.request(), answer: null }, (plain) => this.showWorking(plain));
    else this.showWorking(result);
  }

  /**
   * @param {Unification} result
   * @returns {void}
   */
  showWorking({ unifier, form, instances = [], diagnostic, diagnostics, warnings, variables, table, proof }) {
    const errors = [...(diagnostics ?? (diagnostic ? [diagnostic] : [])), ...warnings];
    this.editor.mark(underlines(this.editor.positions, errors));
    /** @type {(title: string, lines: string[]) => HTMLElement[]} */
    const block = (title, lines) => [element('h4', {}, title), ...lines.map((line) => element('div', { class: 'code' }, line))];
    const bindings = Object.entries(unifier ?? {}).map(([variable, term]) => `${variable} ↦ ${term}`);
    byId('solution', HTMLElement).replaceChildren(
      ...errors.map((error) => card(error, this.editor)),
      ...(unifier ? block(`✓ Most general unifier${form ? ', in triangular form' : ''}`, [bindings.join('\n') || '∅']) : []),
      ...(instances.length ? block('Common instance', [instances.join('\n')]) : []),
      ...(diagnostics ? [] : block('Read as variables', [variables.join(', ') || 'none'])),
    );

    byId('table', HTMLElement).replaceChildren(...solvingTable(table ?? { rows: [], truncated: false }));

    const tree = proof?.nodes.length ? new Tree(proofInferences(proof)) : null;
    byId('proof', HTMLElement).replaceChildren(tree?.box ?? hint(proof ? 'The proof is too large to draw.' : 'There is no proof.'));
    tree?.show(0);
  }

  /**
   * @param {string} view
   * @returns {Promise<void>}
   */
  exportLatex(view) {
    return this.channel.download({ ...this.request(), latex: view }, `hm-unify-${view}.tex`);
  }
}
