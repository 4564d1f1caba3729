// A proof tree drawn as in a textbook, which fits the width of its box: branches fold and long terms
// shorten, and a click opens either. A small tree grows to fill its box.
import { fit, rowOf } from './fitting.js';
import { button, element, reveal, scroller, shortened } from './parts/dom.js';
import { ruleButton } from './rules.js';

/**
 * A node with no conclusion has not been reached yet, and is not drawn.
 * @typedef {object} Inference
 * @property {string} rule it is empty while that is not known
 * @property {string} [conclusion]
 * @property {number} [longest] the characters that the conclusion will ever have
 * @property {number[]} premises
 * @property {string} [term] the part of the conclusion that may be shortened
 * @property {() => string} [wholeTerm] that part in full, if the conclusion has only its start
 * @property {HTMLElement} [blank] a box that follows the conclusion
 * @property {HTMLElement} [content] what is drawn for the conclusion, if not its text
 * @property {Node[]} [beside] what is drawn beside the bar, after the rule
 * @property {string} [remark]
 * @property {boolean} [failed]
 */

/** Browsers lay out very deep trees slowly, so only this many levels under a node are drawn. */
const LEVELS = 24;
/** In characters: the least that is kept of a term, the room for a blank, and the margin of a conclusion. */
const [SHORT, BLANK, MARGIN] = [16, 16, 2];
/** The height of one level, in ems. */
const LEVEL = 2.4;
const SMALLEST_PX = 14;
/** How far a small tree is enlarged. */
const MOST_GROWTH = 1.9;
const MOST_GROWTH_OF_WHOLE = 1.2;
const ruler = element('canvas').getContext('2d');

/**
 * A proof, or so much of it. A node is begun before its premises, and gets its rule and its result after them.
 * @param {import('./types.js').Proof} proof
 * @param {number} [share] from 0 to 1
 * @returns {Inference[]}
 */
export function proofInferences({ nodes }, share = 1) {
  const sizes = nodes.map(() => 1);
  for (let node = nodes.length - 1; node >= 0; node--) for (const premise of nodes[node].premises) sizes[node] += sizes[premise];
  const depths = depthsOf(nodes);
  const now = share * (2 * nodes.length - 1);
  return nodes.map(({ rule, left, right, result, condition, premises }, node) => {
    // Every earlier node has been begun, and all but those under this one have been finished.
    const begun = 2 * node - depths[node];
    const isFinished = begun + 2 * sizes[node] - 1 <= now;
    const term = `${left} ~ ${right}`;
    return {
      rule: isFinished ? rule : '',
      conclusion: begun <= now ? `${term} ⇓ ${isFinished ? result : '?'}` : undefined,
      longest: `${term} ⇓ ${result}`.length,
      term,
      premises,
      remark: isFinished ? condition : undefined,
    };
  });
}

/**
 * @param {{premises: number[]}[]} nodes the root first, and each node before its premises
 * @returns {number[]} how far each is from the root
 */
export function depthsOf(nodes) {
  const depths = nodes.map(() => 0);
  nodes.forEach(({ premises }, node) => premises.forEach((premise) => (depths[premise] = depths[node] + 1)));
  return depths;
}

/**
 * @param {Inference[]} nodes
 * @returns {{width: number, height: number}} of the finished tree with nothing folded, in characters and in ems
 */
function wholeSize(nodes) {
  const widths = nodes.map(({ longest, conclusion = '', remark = '', blank }) => Math.max((longest ?? conclusion.length) + (blank ? BLANK : 0), remark.length, SHORT) + MARGIN);
  for (let node = nodes.length - 1; node >= 0; node--) widths[node] = Math.max(widths[node], rowOf(nodes[node].premises.map((premise) => widths[premise])));
  const levels = depthsOf(nodes).reduce((most, depth) => Math.max(most, depth + 1), 0);
  return { width: widths[0], height: LEVEL * levels };
}

export class Tree {
  /**
   * @param {string} label
   * @param {{pick?: (node: number) => void, isWhole?: boolean}} [options] `pick` is called when a conclusion
   * is clicked. A tree that `isWhole` folds nothing, and takes the height that it needs.
   */
  constructor(label, { pick, isWhole = false } = {}) {
    this.pick = pick;
    this.isWhole = isWhole;
    this.root = scroller(label, isWhole ? 'tree whole' : 'tree');
    /** @type {Inference[]} */
    this.nodes = [];
    this.current = -1;
    /** @type {import('./rules.js').Rules | undefined} */
    this.rules = undefined;
    /** @type {Map<number, number>} */
    this.parents = new Map();
    /** The nodes that the user has opened or folded. @type {Map<number, boolean>} */
    this.chosen = new Map();
    /** Those whose terms the user has opened. @type {Set<number>} */
    this.lengthened = new Set();
    /** @type {Map<number, HTMLElement>} */
    this.drawn = new Map();
    let size = '';
    new ResizeObserver(() => {
      const now = `${this.root.offsetWidth} ${isWhole || this.root.offsetHeight}`;
      if (now !== size) this.draw(this.current);
      size = now;
    }).observe(this.root);
  }

  /**
   * @param {Inference[]} nodes the root first, and each node before its premises
   * @param {number} [current] the node to mark, and to open the way to
   * @param {import('./rules.js').Rules} [rules] if they are not the usual ones
   * @returns {void}
   */
  show(nodes, current = -1, rules) {
    Object.assign(this, { nodes, current, rules, chosen: new Map(), lengthened: new Set() });
    this.parents = new Map(nodes.flatMap((node, index) => node.premises.map((premise) => [premise, index])));
    this.draw(current);
  }

  /**
   * @param {number} node
   * @returns {number[]} it, and the nodes under it down to the root
   */
  way(node) {
    const way = [];
    for (let at = /** @type {number | undefined} */ (node); at !== undefined; at = this.parents.get(at)) way.push(at);
    return way;
  }

  /**
   * @param {number} focus the node that must be in view, or -1 for the root
   * @returns {void}
   */
  draw(focus) {
    const { root: box, nodes } = this;
    if (!nodes.length || !box.clientWidth || !ruler) return box.replaceChildren();
    const { fontSize, fontFamily } = getComputedStyle(box);
    ruler.font = `${fontSize} ${fontFamily}`;
    const em = parseFloat(fontSize);
    const room = (box.clientWidth - 2 * em) / ruler.measureText('0').width;
    // The finished tree sets the scale, so that it does not change from step to step.
    const whole = wholeSize(nodes);
    const inHeight = this.isWhole ? MOST_GROWTH_OF_WHOLE : box.clientHeight / ((whole.height + LEVEL) * em);
    const growth = Math.max(1, Math.min(MOST_GROWTH, inHeight, (0.97 * room) / whole.width));

    const focused = box.contains(document.activeElement) ? document.activeElement : null;
    // In Present, a tree that cannot be folded into its box gives up some of its size.
    for (const scale of new Set([growth, Math.min(1, SMALLEST_PX / em)])) {
      if (this.drawAt(focus, scale, Math.floor(room / scale), LEVEL * em * scale) || this.isWhole) break;
    }
    if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
    reveal(box, this.drawn.get(Math.max(0, focus)));
  }

  /**
   * @param {number} focus
   * @param {number} scale
   * @param {number} room the characters across the box, at that scale
   * @param {number} level the pixels of one level
   * @returns {boolean} whether it fits the height
   */
  drawAt(focus, scale, room, level) {
    const { root: box, nodes, chosen } = this;
    const way = this.way(Math.max(0, focus));
    const root = way[Math.min(way.length, LEVELS) - 1];
    const held = new Set([...way, ...[...chosen].flatMap(([node, isOpen]) => (isOpen ? this.way(node) : []))]);
    /** @type {(node: number, cap: number) => number} */
    const width = (node, cap) => {
      const { rule, conclusion = '', term = '', remark = '', blank } = nodes[node];
      const saved = this.lengthened.has(node) ? 0 : Math.max(0, term.length - cap);
      return Math.max(conclusion.length - saved + (blank ? BLANK : 0), remark.length, rule.length + 6) + MARGIN;
    };
    /** @type {import('./fitting.js').Shape} */
    const shape = {
      premises: (node) => nodes[node].premises.filter((premise) => nodes[premise].conclusion),
      least: (node) => width(node, SHORT),
      most: (node) => width(node, Infinity),
      isOpen: (node) => chosen.get(node) ?? (this.isWhole || held.has(node) || undefined),
    };

    // Lines that wrap make a level taller, and that shows only once it is drawn.
    for (let levels = Math.floor(box.clientHeight / level), tries = 0; tries < 3 && (!tries || levels > 1); tries++) {
      this.drawn.clear();
      const below = root ? [element('div', { class: 'hint' }, '⋮ the tree goes on below')] : [];
      const drawing = element('div', {}, this.drawNode(fit(shape, root, room, levels)), ...below);
      drawing.style.fontSize = `${scale}em`;
      // The root stays where it will be in the end, with the finished tree in the middle of the box.
      if (!this.isWhole) drawing.style.minHeight = `min(100%, ${wholeSize(nodes).height}em)`;
      box.replaceChildren(drawing);
      const excess = box.scrollHeight - box.clientHeight;
      if (excess <= 0 || this.isWhole) return true;
      levels -= Math.ceil(excess / level);
    }
    return false;
  }

  /**
   * @param {import('./fitting.js').Fitted} fitted
   * @returns {HTMLElement}
   */
  drawNode({ node, room, premises, isWrapped }) {
    const { rule, remark, failed, beside = [] } = this.nodes[node];
    const toggle = () => {
      this.chosen.set(node, !premises);
      this.draw(node);
      this.drawn.get(node)?.parentElement?.querySelector(/** @type {'button'} */ (':scope > .bar > .fold'))?.focus();
    };
    const folded = () => button({ class: 'folded', 'aria-label': 'Unfold the premises', title: 'Unfold the premises' }, toggle, '⋯');
    const above = element('div', { class: isWrapped ? 'premises wrapped' : 'premises' }, ...(premises?.map((premise) => this.drawNode(premise)) ?? [folded()]));
    if (remark) above.append(element('span', { class: 'remark' }, remark));

    const bar = element('div', { class: rule ? 'bar' : 'bar open' }, rule && ruleButton(rule, this.rules), ...beside, failed ? '✗ fails' : '');
    const folding = { class: 'fold', 'aria-expanded': String(Boolean(premises)), 'aria-label': 'Fold or unfold' };
    if (premises?.length !== 0 && !this.isWhole) bar.append(button(folding, toggle, premises ? '▾' : '▸'));
    return element('div', { class: failed ? 'inference failed' : 'inference' }, above, bar, this.conclusion(node, room));
  }

  /**
   * @param {number} node
   * @param {number} room
   * @returns {HTMLElement}
   */
  conclusion(node, room) {
    const { conclusion = '', term = '', wholeTerm, blank, content } = this.nodes[node];
    const at = term ? conclusion.indexOf(term, conclusion.indexOf('⊢') + 1) : -1;
    const [before, own, after] = at < 0 ? ['', '', conclusion] : [conclusion.slice(0, at), term, conclusion.slice(at + term.length)];
    // An exercise needs all of each judgement.
    const isLong = this.isWhole || this.lengthened.has(node);
    const lengthen = () => {
      this.lengthened.add(node);
      this.draw(node);
    };
    /** @type {(text: string, most: number) => Node | string} */
    const part = (text, most) => {
      const shown = isLong ? text : shortened(text, most);
      return shown.endsWith('…') && !isLong ? button({ class: 'short', title: 'Show all of this' }, lengthen, shown) : shown;
    };
    const left = Math.floor(room) - MARGIN - before.length - after.length - (blank ? BLANK : 0);
    // A type is cut only when it would take more than two lines.
    const parts = [before, part(isLong && own ? (wholeTerm?.() ?? own) : own, Math.max(SHORT, left)), part(after, Math.max(80, 2 * room)), blank ?? ''];
    const made = element('div', { class: node === this.current ? 'conclusion here' : 'conclusion' }, ...(content ? [content] : parts));
    if (this.pick) made.classList.add('pickable');
    made.addEventListener('click', ({ target }) => target instanceof Element && !target.closest('button, input') && this.pick?.(node));
    this.drawn.set(node, made);
    return made;
  }
}
