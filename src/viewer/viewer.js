// The linked view: source, step, environment, substitution and derivation move together.

import { button, element, hint, reveal } from './dom.js';
import { highlight } from './highlight.js';
import { comparisonView, environmentRows, panel, stepRows, substitutionRows } from './panels.js';
import { Tabs } from './tabs.js';
import { Positions, innermost } from './text.js';
import { Tree, proofInferences } from './tree.js';
import { constraintsView } from './working.js';

export class Viewer {
  /**
   * @param {HTMLElement} root
   * @param {() => void} moved called when the step or the view changes
   */
  constructor(root, moved) {
    this.moved = moved;
    this.positions = new Positions('');
    /** @type {import('./types.js').Explanation} */
    this.result = { ok: true, bindings: [], diagnostics: [], steps: [] };
    this.index = 0;
    this.tree = new Tree([]);
    this.proof = new Tree([]);

    this.slider = element('input', { type: 'range', min: '0', 'aria-label': 'Step' });
    this.slider.addEventListener('input', () => this.go(this.slider.valueAsNumber));
    this.counter = element('output', { class: 'counter' });
    this.source = element('pre', { class: 'code scroll' });
    this.source.addEventListener('click', ({ target }) => {
      if (target instanceof HTMLElement && target.dataset.at) this.goToByte(this.positions.bytes[Number(target.dataset.at)]);
    });
    this.steps = element('div', { class: 'scroll', tabindex: '0', role: 'group', 'aria-label': 'Steps' });
    this.environment = element('div', { class: 'code scroll' });
    this.substitution = element('div', { class: 'code scroll' });
    /** @type {() => HTMLElement} */
    const pane = () => element('div', { class: 'pane' });
    this.panes = { tree: pane(), constraints: pane(), compare: pane(), proof: pane() };
    const tabs = [
      { name: 'tree', title: 'Derivation', pane: this.panes.tree },
      { name: 'constraints', title: 'Constraints', pane: this.panes.constraints },
      { name: 'compare', title: 'W against M', pane: this.panes.compare },
      { name: 'proof', title: 'Failed unification', pane: this.panes.proof },
    ];
    this.tabs = new Tabs('Views', tabs, () => this.go(this.index));

    this.empty = hint('There are no steps: no definition here could be inferred.');
    this.body = element(
      'div',
      { class: 'viewer' },
      this.controls(),
      panel('Steps', 'steps', this.steps),
      panel('Source', 'source', this.source),
      panel('Environment Γ', 'environment', this.environment),
      panel('Substitution', 'substitution', this.substitution),
      element('section', { class: 'panel views' }, this.tabs.row, ...Object.values(this.panes)),
    );
    this.body.hidden = true;
    root.append(this.empty, this.body);
    document.addEventListener('keydown', (event) => this.onKey(event));
  }

  /** @returns {HTMLElement} */
  controls() {
    /** @type {(label: string, face: string, target: () => number) => HTMLElement} */
    const mover = (label, face, target) => button({ 'aria-label': label, title: label }, () => this.go(target()), face);
    return element(
      'div',
      { class: 'controls' },
      mover('First step', '«', () => 0),
      mover('Previous step', '‹ Back', () => this.index - 1),
      mover('Next step', 'Next ›', () => this.index + 1),
      mover('Last step', '»', () => Infinity),
      this.slider,
      this.counter,
    );
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {void}
   */
  onKey(event) {
    const hasOwnArrows = event.target instanceof Element && event.target.matches('textarea, input, select, .tree');
    const change = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!change || hasOwnArrows || event.altKey || event.ctrlKey || event.metaKey || !this.body.offsetParent) return;
    event.preventDefault();
    this.go(this.index + change);
  }

  /**
   * @param {Positions} positions the program that `result` is about
   * @param {import('./types.js').Explanation} result
   * @param {number} index the step to start on
   * @returns {void}
   */
  load(positions, result, index) {
    [this.positions, this.result] = [positions, result];
    const { steps, derivation, constraints, comparison } = result;
    this.empty.hidden = steps.length > 0;
    this.body.hidden = steps.length === 0;
    if (!steps.length || !derivation || !constraints || !comparison) return;

    const inferences = derivation.nodes.map(({ rule, judgement, premises, failed, truncated }) => ({
      rule,
      conclusion: judgement,
      premises: premises.filter((premise) => !derivation.nodes[premise].minor),
      remark: truncated ? '…' : undefined,
      failed,
    }));
    this.tree = new Tree(inferences, (node) => this.goToNode(derivation.nodes[node]));
    const proof = steps.at(-1)?.proof;
    this.proof = new Tree(proof ? proofInferences(proof) : []);
    /** @type {(number: number) => void} */
    const goToConstraint = (number) => this.go(steps.findIndex((step) => (step.constraint ?? 0) >= number));
    const legend = () => element('div', { class: 'code legend' }, ...derivation.legend.map(({ text }) => element('div', {}, typeText(text))));
    this.panes.tree.replaceChildren(this.tree.box, legend());
    this.panes.constraints.replaceChildren(...constraintsView(constraints, () => [new Tree(inferences).box, legend()], goToConstraint));
    this.panes.compare.replaceChildren(comparisonView(comparison));
    this.panes.proof.replaceChildren(this.proof.box);
    this.steps.replaceChildren(...stepRows(result, (step) => this.go(step)));
    this.slider.max = String(steps.length - 1);
    this.index = index;
    this.tabs.offer('proof', this.proof.nodes.length > 0);
    this.go(index);
  }

  /**
   * @param {number} index
   * @returns {void}
   */
  go(index) {
    const { steps, definition, total_steps: total } = this.result;
    if (!steps.length || !definition) return;
    this.index = Math.max(0, Math.min(index, steps.length - 1));
    const step = steps[this.index];
    this.slider.value = String(this.index);
    this.slider.setAttribute('aria-valuetext', `Step ${step.number}: ${step.text}`);
    this.counter.value = `Step ${step.number} of ${total}`;

    const row = this.steps.querySelectorAll('.step')[this.index];
    this.steps.querySelector('[aria-current]')?.removeAttribute('aria-current');
    row.setAttribute('aria-current', 'step');
    reveal(this.steps, row);
    const { positions } = this;
    this.source.replaceChildren(highlight(positions.text, [positions.mark(step.span, 'current')], positions.mark(definition, '')));
    reveal(this.source, this.source.querySelector('.current'));
    this.environment.replaceChildren(...environmentRows(step));
    this.substitution.replaceChildren(...substitutionRows(steps, this.index));
    this.followInTree(step);
    if (this.proof.nodes.length) this.proof.show(0);
    this.moved();
  }

  /**
   * @param {import('./types.js').Step} step
   * @returns {void}
   */
  followInTree(step) {
    const nodes = this.result.derivation?.nodes ?? [];
    if (!nodes.length) return;
    // A node that is not drawn is stood for by the nearest one below it that is.
    let current = step.node ?? 0;
    while (nodes[current].minor) {
      const above = current;
      current = nodes.findIndex((node) => node.premises.includes(above));
    }
    this.tree.show(current, (node) => (node === current ? 'current' : nodes[node].steps[0] > step.number ? 'later' : ''));
  }

  /**
   * @param {import('./types.js').DerivationNode} node
   * @returns {void}
   */
  goToNode(node) {
    const index = this.result.steps.findIndex((step) => step.number >= node.steps[0]);
    this.go(index < 0 ? Infinity : index);
  }

  /**
   * Goes to the first step of the innermost expression at a byte of the program.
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
    this.tabs.select('proof');
  }
}
