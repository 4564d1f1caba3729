// Some lines of a program, with chains of numbered arrows drawn over them.
import { element } from './parts/dom.js';
import { pieces } from './parts/highlight.js';

/** @typedef {import('./parts/text.js').Positions} Positions */
/** @typedef {{start: number, end: number}} Place */
/** @typedef {{x: number, y: number}} Point */

/** A definition with more lines than this shows only those that a chain touches. */
const WHOLE = 9;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 * @returns {SVGElement}
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * A curve with a head. It starts and stops short of its ends by `clear`.
 * @param {Point} from
 * @param {Point} to
 * @param {[number, number]} clear
 * @returns {SVGElement[]}
 */
function arrow(from, to, clear) {
  const [across, down] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(across, down);
  if (length < clear[0] + clear[1] + 4) return [];
  // It bows upwards, or outwards if it is upright.
  const bow = Math.min(0.3, (2.2 * clear[0]) / length) * (across < 0 ? -1 : 1);
  const by = { x: (from.x + to.x) / 2 + down * bow, y: (from.y + to.y) / 2 - across * bow };
  /** @type {(end: Point, far: number, aside?: number) => string} */
  const towards = (end, far, aside = 0) => {
    const reach = Math.hypot(by.x - end.x, by.y - end.y);
    const [x, y] = [(by.x - end.x) / reach, (by.y - end.y) / reach];
    return `${end.x + far * x - aside * y} ${end.y + far * y + aside * x}`;
  };
  const [start, end] = clear;
  return [
    shape('path', { class: 'shaft', d: `M${towards(from, start)} Q${by.x} ${by.y} ${towards(to, end + 6)}` }),
    shape('path', { class: 'tip', d: `M${towards(to, end)} L${towards(to, end + 9, 4.5)} L${towards(to, end + 9, -4.5)}Z` }),
  ];
}

export class Arrows {
  constructor() {
    this.lines = element('div', { class: 'code' });
    this.drawing = shape('svg', { 'aria-hidden': 'true' });
    this.root = element('div', { class: 'arrows' }, this.lines, this.drawing);
    /** The elements of each place of each chain. @type {Element[][][]} */
    this.chains = [];
    /** Those of the place where the chains end. @type {Element[]} */
    this.goal = [];
    new ResizeObserver(() => this.draw()).observe(this.lines);
  }

  /**
   * @param {Positions} positions
   * @param {Place[][]} chains their places are numbered from 1, on from one chain to the next
   * @param {Place} goal
   * @param {Place} definition
   * @returns {void}
   */
  show(positions, chains, goal, definition) {
    const { text } = positions;
    const marks = [...chains.flat(), goal].map((place) => positions.mark(place, ''));
    const lineStart = (/** @type {number} */ at) => (at ? text.lastIndexOf('\n', at - 1) + 1 : 0);
    const { from, to } = positions.mark(definition, '');
    const inside = [from, ...[...text.slice(from, to).matchAll(/\n/g)].map(({ index }) => from + index + 1)];
    const starts = new Set([...marks.map((mark) => mark.from), ...(inside.length <= WHOLE ? inside : [])].map(lineStart).toSorted((a, b) => a - b));
    /** @type {{at: number, line: number, made: HTMLElement}[]} */
    const all = [];
    const rows = [...starts].map((line) => {
      const end = text.indexOf('\n', line);
      const own = [...pieces(text, marks, { from: line, to: end < 0 ? text.length : end })];
      const made = own.map(({ text, classes }) => element('span', { class: classes }, text));
      own.forEach(({ at }, index) => all.push({ at, line, made: made[index] }));
      const number = element('span', { class: 'number' }, String(text.slice(0, line).split('\n').length));
      return element('div', {}, number, element('div', {}, ...made));
    });
    /** @type {(place: Place) => Element[]} */
    const covered = (place) => {
      const { from, to } = positions.mark(place, '');
      return all.filter(({ at, line }) => from <= at && at < Math.max(to, from + 1) && line <= from).map(({ made }) => made);
    };
    [this.chains, this.goal] = [chains.map((chain) => chain.map(covered)), covered(goal)];
    this.lines.replaceChildren(...rows);
    this.draw();
  }

  /** @returns {void} */
  draw() {
    const origin = this.root.getBoundingClientRect();
    const radius = 0.62 * parseFloat(getComputedStyle(this.lines).fontSize);
    /** @type {(parts: Element[]) => {x: number, y: number, width: number, height: number} | undefined} The first line of a place. */
    const boxOf = (parts) => {
      const boxes = parts.flatMap((part) => [...part.getClientRects()]);
      const last = boxes.findLast(({ top }) => Math.abs(top - boxes[0].top) < radius);
      return last && { x: boxes[0].left - origin.left - 1, y: last.top - origin.top - 1, width: last.right - boxes[0].left + 2, height: last.height + 2 };
    };
    const goal = boxOf(this.goal);
    /** @type {Point[]} */
    const taken = [];
    const groups = this.chains.map((chain, index) => {
      const group = shape('g', { class: `chain-${index % 2}` });
      const discs = chain.map(boxOf).map((box = { x: 0, y: 0, width: 0, height: 0 }) => {
        const disc = { x: box.x + box.width / 2, y: box.y - radius };
        while (taken.some(({ x, y }) => Math.hypot(x - disc.x, y - disc.y) < 2 * radius)) disc.x += 4.2 * radius;
        group.append(shape('rect', { ...box, rx: 4 }));
        return { ...disc, number: taken.push(disc), isGoal: box.x === goal?.x && box.y === goal?.y };
      });
      discs.slice(1).forEach((disc, at) => group.append(...arrow(discs[at], disc, [radius, radius])));
      const last = discs[discs.length - 1];
      if (goal && !last.isGoal) {
        const nearestEdge = last.y > goal.y + goal.height ? goal.y + goal.height : goal.y;
        group.append(...arrow(last, { x: goal.x + Math.min(goal.width / 2, 3 * radius), y: nearestEdge }, [radius, 0]));
      }
      group.append(...discs.flatMap(({ x, y, number }) => [shape('circle', { cx: x, cy: y, r: radius }), shape('text', { x, y }, String(number))]));
      return group;
    });
    this.drawing.replaceChildren(...(goal && groups.length ? [shape('rect', { ...goal, class: 'goal', rx: 4 })] : []), ...groups);
  }
}
