// The stage, on which one view of a definition shows at a time, and beside it the step at hand.
// No view shows anything that the stepper has not reached.
import { DerivationView, derivationAt } from './derivation.js';
import { comparisonView, stepRows } from './panels.js';
import { button, element, hint, reveal, revealRow, scroller, shortened } from './parts/dom.js';
import { highlight } from './parts/highlight.js';
import { Stepper } from './parts/stepper.js';
import { Tabs } from './parts/tabs.js';
import { Positions, innermost } from './parts/text.js';
import { PictureView } from './picture.js';
import { StepPanel } from './step.js';
import { Tree, depthsOf, proofInferences } from './tree.js';
import { WhyView } from './why.js';
import { constraintsView } from './working.js';

/**
 * What the playground page can do for a viewer, and a handout cannot.
 * @typedef {object} Services
 * @property {(problem: string, variables: string[]) => void} solve opens equations in the workbench
 * @property {(view: string) => void} exportLatex
 * @property {HTMLElement} settings
 */

/** The views that follow the stepper. */
const STEPPED = ['tree', 'constraints', 'steps'];

export class Viewer {
  /**
   * @param {(isByUser: boolean) => void} moved called when the step or the view changes
   * @param {Services} [services]
   */
  constructor(moved, services) {
    this.moved = moved;
    this.services = services;
    this.positions = new Positions('');
    /** @type {import('./types.js').Explanation} */
    this.result = { ok: true, bindings: [], diagnostics: [], steps: [] };
    this.index = 0;
    /** Whether the user is stepping towards the end, which must then be kept from them. */
    this.isUnderway = false;

    this.stepper = new Stepper('Step', (index) => this.go(index, true, true));
    this.side = new StepPanel(this.stepper.bar);
    this.source = scroller('Source', 'code source');
    this.source.addEventListener('click', ({ target }) => {
      if (target instanceof HTMLElement && target.dataset.at) this.goToByte(this.positions.bytes[Number(target.dataset.at)]);
    });
    this.derivation = new DerivationView((bar) => this.goToNode(this.result.bars?.[bar].node ?? 0));
    this.constraints = scroller('Constraints', 'working');
    this.why = new WhyView();
    this.comparison = scroller('W against M');
    this.steps = scroller('Steps', 'steps');
    this.picture = new PictureView(() => {});
    this.proof = new Tree('Proof tree');

    const beside = element('div', { class: 'beside' }, this.picture.zoom.root, this.picture.table);
    const tabs = [
      { name: 'tree', title: 'Derivation', pane: this.derivation.root },
      { name: 'constraints', title: 'Constraints', pane: this.constraints },
      { name: 'steps', title: 'Steps', pane: this.steps },
      { name: 'why', title: 'Why', pane: this.why.root },
      { name: 'compare', title: 'W against M', pane: this.comparison },
      { name: 'picture', title: 'Failed unification', pane: element('div', { class: 'stack' }, beside, this.picture.stepper.bar) },
      { name: 'proof', title: 'Its proof', pane: this.proof.root },
    ];
    this.tabs = new Tabs('Views', tabs, () => this.show(false));
    this.subject = element('span', { class: 'subject' });
    const play = this.stepper.playButton(() => {
      if (!STEPPED.includes(this.tabs.current)) this.tabs.select('tree');
      this.body.scrollIntoView({ block: 'nearest' });
    });
    const latex = button({ class: 'quiet file', title: 'Save this view as LaTeX' }, () => services?.exportLatex(this.tabs.current), 'LaTeX');
    const head = element('div', { class: 'head' }, element('div', { class: 'about' }, this.subject, play), this.tabs.row, ...(services ? [services.settings, latex] : []));
    const stage = element('div', { class: 'stage' }, ...tabs.map(({ pane }) => pane));
    this.body = element('section', { class: 'panel views', 'aria-label': 'The working', hidden: '' }, head, this.source, element('div', { class: 'floor' }, this.side.root, stage));
    this.empty = element('div', { class: 'empty' });
    this.root = element('div', { class: 'viewer' }, this.empty, this.body);
  }

  /** @returns {import('./types.js').Step | undefined} */
  get step() {
    return this.result.steps[this.index];
  }

  /** @returns {boolean} */
  get isAtEnd() {
    return this.index >= this.result.steps.length - 1;
  }

  /**
   * @param {Positions} positions the program that `result` is about
   * @param {import('./types.js').Explanation} result
   * @param {number} index the step to start on, or -1 for the last
   * @param {number[]} [path] the part of the type whose reasons are wanted
   * @returns {void}
   */
  load(positions, result, index, path) {
    [this.positions, this.result] = [positions, result];
    const { steps, definition, bindings, comparison, failure } = result;
    this.stepper.pause();
    this.body.hidden = steps.length === 0;
    let lack = result.ok ? 'There is nothing here to infer.' : 'There are no steps to show until the error is mended.';
    if (result.waiting) lack = `${result.waiting.message}.`;
    this.empty.replaceChildren(...(steps.length ? [] : [hint(lack)]));
    if (!steps.length || !definition || !comparison) return void (this.isUnderway = false);

    const names = bindings.filter(({ name, span }) => name !== '-' && definition.start <= span.start && span.end <= definition.end);
    const text = positions.slice(definition);
    const name = names.map(({ name }) => name).join(', ') || (/^(?:let|val|fun) +(?:rec +)?([\p{L}_][\p{L}\p{N}_']*)(?![^=]*->)/u.exec(text)?.[1] ?? text);
    this.subject.replaceChildren('Explaining ', element('code', {}, shortened(name, 24)));
    this.why.load(positions, result, path);
    this.comparison.replaceChildren(...comparisonView(comparison));
    // The panes above get the height that the tree does not need.
    this.root.style.setProperty('--levels', String(1 + Math.max(...depthsOf(result.bars ?? []), 0)));
    const proof = steps.at(-1)?.proof;
    this.proof.show(proof ? proofInferences(proof) : []);
    if (failure) this.picture.load(failure.picture, failure.table, -1);
    this.go(index < 0 ? Infinity : index, false, index === 0 || this.isUnderway);
  }

  /**
   * @param {number} index
   * @param {boolean} [isByUser]
   * @param {boolean} [isStepping] whether the stepper asked, and not a click on some place
   * @returns {void}
   */
  go(index, isByUser = true, isStepping = false) {
    const { steps, why, failure } = this.result;
    if (!steps.length) return;
    if (!isStepping) this.stepper.pause();
    this.index = Math.max(0, Math.min(index, steps.length - 1));
    this.isUnderway = isStepping && !this.isAtEnd;
    this.tabs.offer('why', Boolean(why || this.services));
    this.tabs.offer('picture', Boolean(failure) && !this.isUnderway);
    this.tabs.offer('proof', this.proof.nodes.length > 0 && !this.isUnderway);
    this.show(isByUser);
  }

  /**
   * Draws the view that is on the stage, and no other.
   * @param {boolean} isByUser
   * @returns {void}
   */
  show(isByUser) {
    const { positions, result, step, isAtEnd } = this;
    const { definition, constraints, total_steps: total } = result;
    if (!step || !definition || !constraints) return this.moved(isByUser);
    const [view, steps, soFar] = [this.tabs.current, result.steps.slice(0, this.index + 1), derivationAt(positions, result, step)];
    this.stepper.show(this.index, result.steps.length - 1, `Step ${step.number} of ${total}`, step.text);
    this.side.root.hidden = !STEPPED.includes(view);
    this.source.hidden = view === 'why';
    this.side.show(steps, soFar);
    this.source.replaceChildren(highlight(positions.text, [positions.mark(step.span, 'current')], positions.mark(definition, '')));
    reveal(this.source, this.source.querySelector('.current'));

    if (view === 'tree') this.derivation.show(soFar);
    if (view === 'steps') {
      this.steps.replaceChildren(...stepRows(steps, (isAtEnd && total) || step.number, (index) => this.go(index, true, true)));
      revealRow(this.steps, this.steps.lastElementChild);
    }
    if (view === 'constraints') {
      /** @type {(number: number) => void} */
      const goToConstraint = (number) => this.go(result.steps.findIndex((step) => (step.constraint ?? 0) >= number), true, true);
      this.constraints.replaceChildren(...constraintsView(constraints, steps, isAtEnd, goToConstraint), ...(isAtEnd ? this.offerToSolve() : []));
      if (!isAtEnd) revealRow(this.constraints, this.constraints.querySelector('.solving tbody tr:last-child td') ?? this.constraints.querySelector('.here td'));
    }
    this.moved(isByUser);
  }

  /** @returns {void} */
  focusStepper() {
    if (!STEPPED.includes(this.tabs.current)) this.tabs.select('tree');
    this.stepper.slider.focus();
  }

  /** @returns {HTMLElement[]} */
  offerToSolve() {
    const { services } = this;
    const { problem, variables } = this.result.animation ?? {};
    if (!services || !problem) return [];
    return [button({ class: 'solve' }, () => services.solve(problem, variables ?? []), 'Solve these in the Unification tab')];
  }

  /**
   * Goes to the step that finishes a node, or to its first if none does.
   * @param {number} node
   * @returns {void}
   */
  goToNode(node) {
    const [first, last] = this.result.derivation?.nodes[node].steps ?? [1, null];
    const index = this.result.steps.findIndex((step) => step.number >= (last ?? first));
    this.go(index < 0 ? Infinity : index);
  }

  /**
   * Goes to the innermost expression at a byte of the program.
   * @param {number} byte
   * @returns {void}
   */
  goToByte(byte) {
    const found = innermost([...(this.result.derivation?.nodes ?? []).entries()], ([, { span }]) => span, byte);
    if (found) this.goToNode(found[0]);
  }

  /** @returns {void} */
  goToFailure() {
    this.go(Infinity);
    this.tabs.select(this.result.failure ? 'picture' : 'tree');
  }
}
