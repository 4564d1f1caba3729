// The typing derivation, growing with the steps.
import { scroller, element, typeText } from './parts/dom.js';
import { Tree, derivationInferences } from './tree.js';

/**
 * @param {import('./types.js').Stage[]} stages
 * @param {number} step
 * @returns {string | undefined} how a line reads at that step, if it has begun
 */
function textAt(stages, step) {
  return stages.findLast((stage) => stage.step <= step)?.text;
}

/**
 * @param {string[]} lines
 * @returns {HTMLElement[]}
 */
export function legendRows(lines) {
  return lines.map((line) => element('div', {}, typeText(line)));
}

export class DerivationView {
  /** @param {(node: import('./types.js').DerivationNode) => void} pick called when a judgement is clicked */
  constructor(pick) {
    /** @type {import('./types.js').Derivation} */
    this.derivation = { nodes: [], legend: [] };
    /** @type {import('./types.js').Animation | undefined} */
    this.animation = undefined;
    this.tree = new Tree('Derivation', (node) => pick(this.derivation.nodes[node]));
    this.legend = scroller('The contexts', 'code legend');
    this.root = element('div', { class: 'stack' }, this.tree.zoom.root, this.legend);
  }

  /**
   * @param {import('./types.js').Derivation} derivation
   * @param {import('./types.js').Animation} [animation]
   * @returns {void}
   */
  load(derivation, animation) {
    Object.assign(this, { derivation, animation });
    this.tree.load(derivationInferences(derivation.nodes));
  }

  /**
   * @param {import('./types.js').Step} step
   * @param {boolean} isLast whether it is the run's last step
   * @returns {void}
   */
  show(step, isLast) {
    const { nodes, legend } = this.derivation;
    if (!nodes.length) return;
    const { judgements = [], legend: lines } = this.animation ?? {};
    const now = derivationInferences(nodes).map((inference, index) => {
      const isBegun = index === 0 || nodes[index].steps[0] <= step.number;
      // Only at the end does a definition say what it defines.
      const isSettled = isLast && /^Def/.test(inference.rule);
      const text = (!isSettled && textAt(judgements[index] ?? [], step.number)) || inference.conclusion;
      return { ...inference, conclusion: isBegun ? text : undefined, failed: inference.failed && isLast };
    });

    // A node that is not drawn is stood for by the nearest one below it that is.
    let current = step.node ?? 0;
    while (current > 0 && (nodes[current].minor || !now[current].conclusion)) {
      const above = current;
      current = nodes.findIndex((node) => node.premises.includes(above));
    }
    const contexts = lines?.flatMap((stages) => textAt(stages, step.number) ?? []) ?? legend.map(({ text }) => text);
    this.legend.replaceChildren(...legendRows(contexts));
    this.legend.hidden = contexts.length === 0;
    this.tree.show(Math.max(0, current), now);
  }
}
