// The typing derivation, growing with the steps.
import { element, scroller, typeText } from './parts/dom.js';
import { Tree } from './tree.js';

/** @typedef {import('./types.js').Explanation} Explanation */

/**
 * The derivation as it stands at one step: its nodes, the one at hand, and the contexts that they name.
 * @typedef {{nodes: import('./tree.js').Inference[], current: number, contexts: string[]}} SoFar
 */

/**
 * @param {import('./parts/text.js').Positions} positions
 * @param {Explanation} result
 * @param {import('./types.js').Step} step
 * @returns {SoFar}
 */
export function derivationAt(positions, { derivation, animation, steps }, step) {
  const [{ nodes = [], legend = [] } = {}, isLast] = [derivation, step === steps.at(-1)];
  /** @type {(stages?: import('./types.js').Stage[]) => string | undefined} */
  const textOf = (stages) => stages?.findLast((stage) => stage.step <= step.number)?.text;
  const now = nodes.map(({ rule, judgement, source, span, premises, failed, truncated, steps: [first] }, index) => {
    // Only at the end does a definition say what it defines.
    const text = (!(isLast && /^Def/.test(rule)) && textOf(animation?.judgements[index])) || judgement;
    return {
      rule,
      conclusion: index === 0 || first <= step.number ? text : undefined,
      term: source,
      wholeTerm: () => positions.slice(span).replace(/\s+/g, ' ').slice(0, 2000),
      premises: premises.filter((premise) => !nodes[premise].minor),
      remark: truncated && isLast ? '…' : undefined,
      failed: failed && isLast,
    };
  });

  // A node that is not drawn is stood for by the nearest one below it that is.
  let current = step.node ?? 0;
  while (current > 0 && (nodes[current].minor || !now[current].conclusion)) {
    const above = current;
    current = nodes.findIndex((node) => node.premises.includes(above));
  }
  const contexts = animation?.legend.flatMap((stages) => textOf(stages) ?? []) ?? legend.map(({ text }) => text);
  return { nodes: now, current: Math.max(0, current), contexts };
}

export class DerivationView {
  /** @param {(node: number) => void} pick called when a judgement is clicked */
  constructor(pick) {
    this.tree = new Tree('Derivation', { pick });
    this.legend = scroller('The contexts', 'code legend');
    this.root = element('div', { class: 'stack' }, this.tree.root, this.legend);
  }

  /**
   * @param {SoFar} soFar
   * @returns {void}
   */
  show({ nodes, current, contexts }) {
    this.legend.replaceChildren(...contexts.map((line) => element('div', {}, typeText(line))));
    this.legend.hidden = contexts.length === 0;
    this.tree.show(nodes, current);
  }
}
