// The linked view: source, step, environment, substitution and derivation move together.
import { DerivationView, legendRows } from './derivation.js';
import { comparisonView, environmentRows, stepRows, substitutionRows } from './panels.js';
import { button, element, hint, reveal, scroller } from './parts/dom.js';
import { highlight } from './parts/highlight.js';
import { panel, split } from './parts/panes.js';
import { Stepper } from './parts/stepper.js';
import { Tabs } from './parts/tabs.js';
import { Positions, innermost } from './parts/text.js';
import { PictureView } from './picture.js';
import { Tree, derivationInferences, proofInferences } from './tree.js';
import { whyView } from './why.js';
import { constraintsView } from './working.js';

/**
 * What the playground page can do for a viewer, and a handout cannot.
 * @typedef {object} Services
 * @property {(problem: string, variables: string[]) => void} solve opens equations in the workbench
 * @property {(view: string) => void} exportLatex
 */

export class Viewer {
  /**
   * @param {(isByUser: boolean) => void} moved called when the step or the view changes
   * @param {Services} [services]
   */
  constructor(moved, services) {
    this.moved = moved;
    this.solve = services?.solve;
    this.positions = new Positions('');
    /** @type {import('./types.js').Explanation} */
    this.result = { ok: true, bindings: [], diagnostics: [], steps: [] };
    this.index = 0;

    this.stepper = new Stepper('Step', (index) => this.go(index));
    this.source = scroller('Source', 'code');
    this.source.addEventListener('click', ({ target }) => {
      if (target instanceof HTMLElement && target.dataset.at) this.goToByte(this.positions.bytes[Number(target.dataset.at)]);
    });
    this.steps = scroller('Steps');
    this.environment = scroller('Environment', 'code');
    this.substitution = scroller('Substitution', 'code');
    this.derivation = new DerivationView((node) => this.goToNode(node));
    this.unsolved = new Tree('Derivation before solving');
    this.constraints = scroller('Constraints', 'working');
    this.why = scroller('Why', 'why');
    this.comparison = scroller('W against M');
    this.picture = new PictureView(() => {});
    this.proof = new Tree('Proof tree');

    const beside = element('div', { class: 'beside' }, this.picture.zoom.root, this.picture.table);
    const tabs = [
      { name: 'tree', title: 'Derivation', pane: this.derivation.root },
      { name: 'constraints', title: 'Constraints', pane: this.constraints },
      { name: 'why', title: 'Why', pane: this.why },
      { name: 'compare', title: 'W against M', pane: this.comparison },
      { name: 'picture', title: 'Failed unification', pane: element('div', { class: 'stack' }, beside, this.picture.stepper.bar) },
      { name: 'proof', title: 'Its proof', pane: this.proof.zoom.root },
    ];
    this.tabs = new Tabs('Views', tabs, () => this.go(this.index, false));
    /** @type {(view: () => string) => HTMLElement[]} */
    const exporter = (view) =>
      services ? [button({ class: 'quiet file', title: 'Save as LaTeX' }, () => services.exportLatex(view()), 'LaTeX')] : [];
    const shown = () => (['constraints', 'compare'].includes(this.tabs.current) ? this.tabs.current : 'tree');
    const state = split(
      'columns',
      [panel('Steps', 'steps', exporter(() => 'steps'), this.steps), 5],
      [panel('Environment Γ', 'environment', [], this.environment), 3],
      [panel('Substitution', 'substitution', [], this.substitution), 2],
    );
    const views = panel('Views', 'views', [this.tabs.row, ...exporter(shown)], ...tabs.map(({ pane }) => pane), this.stepper.bar);
    this.body = split('rows', [state, 29], [views, 71]);
    this.body.prepend(panel('Source', 'source', [], this.source));
    this.body.hidden = true;
    this.empty = hint('There are no steps: no definition here could be inferred.');
    this.root = element('div', { class: 'viewer rows' }, this.empty, this.body);
  }

  /** @returns {import('./types.js').Step | undefined} */
  get step() {
    return this.result.steps[this.index];
  }

  /**
   * @param {Positions} positions the program that `result` is about
   * @param {import('./types.js').Explanation} result
   * @param {number} index the step to start on, or -1 for the last
   * @returns {void}
   */
  load(positions, result, index) {
    [this.positions, this.result] = [positions, result];
    const { steps, derivation, constraints, comparison, animation, failure } = result;
    this.empty.hidden = steps.length > 0;
    this.body.hidden = steps.length === 0;
    if (!steps.length || !derivation || !constraints || !comparison) return;

    this.derivation.load(derivation, animation);
    /** @type {(number: number) => void} */
    const goToConstraint = (number) => this.go(steps.findIndex((step) => (step.constraint ?? 0) >= number));
    const unsolved = () => [
      this.unsolved.load(derivationInferences(derivation.nodes)).zoom.root,
      element('div', { class: 'code' }, ...legendRows(derivation.legend.map(({ text }) => text))),
    ];
    this.constraints.replaceChildren(...this.offerToSolve(), ...constraintsView(constraints, unsolved, goToConstraint));
    this.why.replaceChildren(...whyView(positions, result));
    this.comparison.replaceChildren(comparisonView(comparison));
    const proof = steps.at(-1)?.proof;
    this.proof.load(proof ? proofInferences(proof) : []);
    if (failure) this.picture.load(failure.picture, failure.table, -1);
    this.steps.replaceChildren(...stepRows(result, (step) => this.go(step)));

    this.index = index < 0 ? Infinity : index;
    this.tabs.offer('why', Boolean(result.why));
    this.tabs.offer('picture', Boolean(failure));
    this.tabs.offer('proof', this.proof.nodes.length > 0);
    this.go(this.index, false);
  }

  /** @returns {HTMLElement[]} */
  offerToSolve() {
    const { solve } = this;
    const { problem, variables } = this.result.animation ?? {};
    if (!solve || !problem) return [];
    return [button({ class: 'solve' }, () => solve(problem, variables ?? []), 'Solve these in the Unification tab')];
  }

  /**
   * @param {number} index
   * @param {boolean} [isByUser]
   * @returns {void}
   */
  go(index, isByUser = true) {
    const { steps, definition, total_steps: total } = this.result;
    if (!steps.length || !definition) return;
    this.index = Math.max(0, Math.min(index, steps.length - 1));
    const step = steps[this.index];
    this.stepper.show(this.index, steps.length - 1, `Step ${step.number} of ${total}`, step.text);
    // The picture has steps of its own, and the reasons have none.
    this.stepper.bar.hidden = ['picture', 'why'].includes(this.tabs.current);

    const row = this.steps.querySelectorAll('.step')[this.index];
    this.steps.querySelector('[aria-current]')?.removeAttribute('aria-current');
    row.setAttribute('aria-current', 'step');
    reveal(this.steps, row);

    const { positions } = this;
    this.source.replaceChildren(highlight(positions.text, [positions.mark(step.span, 'current')], positions.mark(definition, '')));
    reveal(this.source, this.source.querySelector('.current'));
    this.environment.replaceChildren(...environmentRows(step));
    this.substitution.replaceChildren(...substitutionRows(steps, this.index));
    this.derivation.show(step, step.number === total);
    this.moved(isByUser);
  }

  /**
   * Goes to the step that finishes a node, or to its first if none does.
   * @param {import('./types.js').DerivationNode} node
   * @returns {void}
   */
  goToNode({ steps: [first, last] }) {
    const index = this.result.steps.findIndex((step) => step.number >= (last ?? first));
    this.go(index < 0 ? Infinity : index);
  }

  /**
   * Goes to the innermost expression at a byte of the program.
   * @param {number} byte
   * @returns {void}
   */
  goToByte(byte) {
    const node = innermost(this.result.derivation?.nodes ?? [], ({ span }) => span, byte);
    if (node) this.goToNode(node);
  }

  /** @returns {void} */
  goToFailure() {
    this.go(Infinity);
    this.tabs.select('picture');
  }
}
