// The typing derivation, growing with the steps.
import { element, scroller, typeText } from './parts/dom.js';
import { Tree } from './tree.js';

/** @typedef {import('./types.js').Explanation} Explanation */

/**
 * The derivation as it stands at one step: its bars, the one at hand, and the contexts that they name.
 * @typedef {{nodes: import('./tree.js').Inference[], current: number, contexts: string[], rules?: import('./rules.js').Rules}} SoFar
 */

/**
 * @param {import('./parts/text.js').Positions} positions
 * @param {Explanation} result
 * @param {import('./types.js').Step} step
 * @returns {SoFar}
 */
export function derivationAt(positions, { derivation, animation, steps, bars = [], rules }, step) {
  const { nodes = [], legend = [] } = derivation ?? {};
  const isLast = step === steps.at(-1);
  /** @type {(stages?: import('./types.js').Stage[]) => string | undefined} */
  const textOf = (stages) => stages?.findLast((stage) => stage.step <= step.number)?.text;
  const now = bars.map(({ node, rule, scheme, premises }) => {
    const { judgement, source, span, failed, truncated, steps: [first, last] } = nodes[node];
    const stages = animation?.judgements[node];
    // Only at the end does a definition say what it defines.
    let text = (!(isLast && /^Def/.test(rule)) && textOf(stages)) || judgement;
    if (scheme) {
      const isMade = rule !== 'Gen' || (last !== null && last < step.number);
      text = `${text.slice(0, text.indexOf('⊢') + 1)} ${source} : ${isMade ? scheme : '?'}`;
    }
    return {
      rule,
      conclusion: node === 0 || first <= step.number ? text : undefined,
      longest: Math.max(judgement.length, text.length, ...(stages ?? []).map((stage) => stage.text.length)),
      term: source,
      wholeTerm: () => positions.slice(span).replace(/\s+/g, ' ').slice(0, 2000),
      premises,
      remark: truncated && isLast ? '…' : undefined,
      failed: failed && isLast,
    };
  });

  // A node that is not drawn is stood for by the nearest one below it that is.
  /** @type {(node: number) => number} */
  const barOf = (node) => bars.findLastIndex((bar, index) => bar.node === node && now[index].conclusion);
  let current = step.node ?? 0;
  while (current > 0 && barOf(current) < 0) {
    const above = current;
    current = nodes.findIndex((node) => node.premises.includes(above));
  }
  const contexts = animation?.legend.flatMap((stages) => textOf(stages) ?? []) ?? legend.map(({ text }) => text);
  return { nodes: now, current: Math.max(0, barOf(current)), contexts, rules };
}

export class DerivationView {
  /** @param {(bar: number) => void} pick called when a judgement is clicked */
  constructor(pick) {
    this.tree = new Tree('Derivation', { pick });
    this.legend = scroller('The contexts', 'code legend');
    this.root = element('div', { class: 'stack' }, this.tree.root, this.legend);
  }

  /**
   * @param {SoFar} soFar
   * @returns {void}
   */
  show({ nodes, current, contexts, rules }) {
    this.legend.replaceChildren(...contexts.map((line) => element('div', {}, typeText(line))));
    this.legend.hidden = contexts.length === 0;
    this.tree.show(nodes, current, rules);
  }
}
