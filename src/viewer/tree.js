// A proof tree drawn as in a textbook. Any node folds, and a large tree starts folded.
import { button, element, reveal } from './parts/dom.js';
import { Zoom } from './parts/zoom.js';
import { ruleButton } from './rules.js';

/**
 * A node with no conclusion has not been reached yet, and is not drawn.
 * @typedef {{rule: string, conclusion?: string, premises: number[], remark?: string, failed?: boolean}} Inference
 */

/** The nodes that are open at first. */
const FIRST_SHOWN = 60;
/** Browsers lay out very deep trees slowly, so only this many levels under a node are drawn. */
const LEVELS = 24;

/**
 * @param {import('./types.js').Proof} proof
 * @returns {Inference[]}
 */
export function proofInferences(proof) {
  return proof.nodes.map(({ rule, left, right, result, condition, premises }) => ({
    rule,
    conclusion: `${left} ~ ${right} ⇓ ${result}`,
    premises,
    remark: condition,
  }));
}

/**
 * @param {import('./types.js').DerivationNode[]} nodes
 * @returns {Inference[]}
 */
export function derivationInferences(nodes) {
  return nodes.map(({ rule, judgement, premises, failed, truncated }) => ({
    rule,
    conclusion: judgement,
    premises: premises.filter((premise) => !nodes[premise].minor),
    remark: truncated ? '…' : undefined,
    failed,
  }));
}

export class Tree {
  /**
   * @param {string} label
   * @param {(node: number) => void} [pick] called when a conclusion is clicked
   */
  constructor(label, pick) {
    this.pick = pick;
    this.zoom = new Zoom(label, [0.7, 1.1]);
    this.zoom.root.classList.add('tree');
    /** @type {Inference[]} */
    this.nodes = [];
    this.root = 0;
    this.current = -1;
    /** @type {Map<number, number>} */
    this.parents = new Map();
    /** @type {Set<number>} */
    this.open = new Set();
    /** @type {Map<number, HTMLElement>} */
    this.drawn = new Map();
  }

  /**
   * @param {Inference[]} nodes the root first, and each node before its premises
   * @returns {Tree} this one
   */
  load(nodes) {
    Object.assign(this, { nodes, root: 0, current: -1, open: new Set() });
    this.parents = new Map(nodes.flatMap((node, index) => node.premises.map((premise) => [premise, index])));
    const queue = nodes.length ? [0] : [];
    for (const index of queue) {
      if (queue.length + nodes[index].premises.length > FIRST_SHOWN && index > 0) break;
      this.open.add(index);
      queue.push(...nodes[index].premises);
    }
    this.draw();
    reveal(this.zoom.box, this.drawn.get(0));
    return this;
  }

  /** @returns {void} */
  draw() {
    this.drawn.clear();
    this.zoom.content.replaceChildren(...(this.nodes.length ? [this.drawNode(this.root)] : []));
    if (this.root !== 0) this.zoom.content.append(element('div', { class: 'hint' }, '⋮ the tree goes on below'));
    this.zoom.refit();
  }

  /**
   * @param {number} index
   * @returns {HTMLElement}
   */
  drawNode(index) {
    const { rule, conclusion = '', remark, failed } = this.nodes[index];
    const premises = this.nodes[index].premises.filter((premise) => this.nodes[premise].conclusion);
    const isOpen = this.open.has(index);
    const toggle = () => {
      if (!this.open.delete(index)) this.open.add(index);
      this.draw();
      this.drawn.get(index)?.parentElement?.querySelector(/** @type {'button'} */ (':scope > .name > .fold'))?.focus();
    };

    const above = element('div', { class: 'premises' });
    if (isOpen) above.append(...premises.map((premise) => this.drawNode(premise)));
    else if (premises.length) above.append(button({ class: 'folded', 'aria-label': 'Unfold the premises' }, toggle, '⋯'));
    if (remark) above.append(element('span', { class: 'remark' }, remark));

    const name = element('span', { class: 'name' }, ruleButton(rule), failed ? '✗ fails' : '');
    const folding = { class: 'fold', 'aria-expanded': String(isOpen), 'aria-label': 'Fold or unfold' };
    if (premises.length) name.append(button(folding, toggle, isOpen ? '▾' : '▸'));

    const { pick } = this;
    const foot = pick ? button({ tabindex: '-1' }, () => pick(index), conclusion) : element('span', {}, conclusion);
    foot.className = index === this.current ? 'conclusion here' : 'conclusion';
    this.drawn.set(index, foot);
    return element('div', { class: failed ? 'inference failed' : 'inference' }, above, name, foot);
  }

  /**
   * Marks a node, unfolds the way to it and scrolls to it.
   * @param {number} index
   * @param {Inference[]} nodes the same tree, as it now stands
   * @returns {void}
   */
  show(index, nodes) {
    const way = [];
    for (let node = this.parents.get(index); node !== undefined; node = this.parents.get(node)) way.push(node);
    this.root = way[Math.min(way.length, LEVELS) - 1] ?? index;
    if (this.root !== 0 || this.open.size > 10 * LEVELS) this.open.clear();
    way.forEach((node) => this.open.add(node));
    Object.assign(this, { nodes, current: index });
    this.draw();
    reveal(this.zoom.box, this.drawn.get(index));
  }
}
