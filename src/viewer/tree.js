// A proof tree drawn as in a textbook. Any node folds, and a large tree starts folded.

import { button, element, reveal } from './dom.js';

/** @typedef {{rule: string, conclusion: string, premises: number[], remark?: string, failed?: boolean}} Inference */

/** The nodes that are open at first. */
const FIRST_SHOWN = 40;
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

export class Tree {
  /**
   * @param {Inference[]} nodes the root first, and each node before its premises
   * @param {(node: number) => void} [pick] called when a conclusion is clicked
   */
  constructor(nodes, pick) {
    this.nodes = nodes;
    this.pick = pick;
    this.box = element('div', { class: 'tree', tabindex: '0', role: 'group', 'aria-label': 'Proof tree' });
    this.root = 0;
    /** @type {Map<number, number>} */
    this.parents = new Map(nodes.flatMap((node, index) => node.premises.map((premise) => [premise, index])));
    /** @type {Set<number>} */
    this.open = new Set();
    /** @type {Map<number, HTMLElement>} */
    this.drawn = new Map();
    /** @type {(node: number) => string} */
    this.stateOf = () => '';
    const queue = nodes.length ? [0] : [];
    for (const index of queue) {
      if (queue.length + nodes[index].premises.length > FIRST_SHOWN && index > 0) break;
      this.open.add(index);
      queue.push(...nodes[index].premises);
    }
    this.draw();
  }

  /** @returns {void} */
  draw() {
    this.drawn.clear();
    const base = element('div', { class: 'tree-base' }, ...(this.nodes.length ? [this.drawNode(this.root)] : []));
    if (this.root !== 0) base.append(element('div', { class: 'hint' }, '⋮ the tree goes on below'));
    this.box.replaceChildren(base);
  }

  /**
   * @param {number} index
   * @returns {HTMLElement}
   */
  drawNode(index) {
    const { rule, conclusion, premises, remark, failed } = this.nodes[index];
    const isOpen = this.open.has(index);
    const toggle = () => {
      if (!this.open.delete(index)) this.open.add(index);
      this.draw();
      this.drawn.get(index)?.parentElement?.querySelector(/** @type {'button'} */ (':scope > button.rule'))?.focus();
    };
    const above = element('div', { class: 'premises' });
    if (isOpen) above.append(...premises.map((premise) => this.drawNode(premise)));
    else if (premises.length) above.append(button({ class: 'folded', 'aria-label': 'Unfold the premises' }, toggle, '⋯'));
    if (remark) above.append(element('span', { class: 'remark' }, remark));

    const [name, subscript = ''] = rule.split('_');
    const words = [name, element('sub', {}, subscript), failed ? ' ✗ fails' : ''];
    const label = premises.length
      ? button({ class: 'rule', 'aria-expanded': String(isOpen), title: 'Fold or unfold' }, toggle, ...words)
      : element('span', { class: 'rule' }, ...words);
    const { pick } = this;
    const foot = pick ? button({ tabindex: '-1' }, () => pick(index), conclusion) : element('span', {}, conclusion);
    foot.className = 'conclusion';
    foot.dataset.state = this.stateOf(index);
    this.drawn.set(index, foot);
    return element('div', { class: failed ? 'inference failed' : 'inference' }, above, label, foot);
  }

  /**
   * Unfolds the way to a node and scrolls to it.
   * @param {number} index
   * @param {(node: number) => string} [stateOf] gives each conclusion its `data-state`
   * @returns {void}
   */
  show(index, stateOf = this.stateOf) {
    this.stateOf = stateOf;
    if (!this.drawn.has(index)) {
      this.root = index;
      for (let level = 0, parent; level < LEVELS && (parent = this.parents.get(this.root)) !== undefined; level++) {
        this.root = parent;
        this.open.add(parent);
      }
      if (this.root !== 0 || this.open.size > 10 * LEVELS) this.foldOffTheWay(index);
      this.draw();
    }
    for (const [node, foot] of this.drawn) foot.dataset.state = stateOf(node);
    reveal(this.box, this.drawn.get(index));
  }

  /**
   * @param {number} index
   * @returns {void}
   */
  foldOffTheWay(index) {
    this.open.clear();
    for (let node = this.parents.get(index); node !== undefined; node = this.parents.get(node)) this.open.add(node);
  }
}
