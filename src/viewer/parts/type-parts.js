// A type in which every part can be clicked, or given the focus and Enter.
import { element } from './dom.js';

const TOKEN = /->|\??[\w']+:|[\p{L}\p{N}_.'′]+|\s+|[^]/gu;
/** A longer type is plain text. */
const LONGEST = 2000;

/**
 * The way down to the part that each token stands for, as the engine counts parts.
 * @param {string[]} tokens
 * @returns {Map<number, number[]>} by the token's index
 */
function pathsOf(tokens) {
  /** @typedef {{own: number[], parts: Part[]}} Part */
  const places = tokens.flatMap((token, index) => (token.trim() && !token.endsWith(':') ? [index] : []));
  let at = 0;
  const next = () => tokens[places[at]] ?? '';
  /** @type {(sign: string, one: () => Part) => Part} */
  const row = (sign, one) => {
    const made = { own: /** @type {number[]} */ ([]), parts: [one()] };
    while (next() === sign) {
      made.own.push(places[at++]);
      made.parts.push(one());
    }
    return made;
  };
  /** @type {(made: Part) => Part} */
  const unwrapped = (made) => (made.own.length ? made : made.parts[0]);
  /** @type {() => Part} */
  const applied = () => {
    const isBracket = next() === '(';
    const own = [places[at++]];
    let parts = isBracket ? row(',', arrow).parts : [{ own, parts: [] }];
    if (isBracket) at++;
    while (/^[\p{L}_]/u.test(next())) parts = [{ own: [places[at++]], parts }];
    return parts[0];
  };
  /** @type {() => Part} */
  const arrow = () => {
    const left = unwrapped(row('*', applied));
    return next() === '->' ? { own: [places[at++]], parts: [left, arrow()] } : left;
  };
  const paths = new Map();
  /** @type {(part: Part, path: number[]) => void} */
  const note = ({ own, parts }, path) => {
    own.forEach((index) => paths.set(index, path));
    parts.forEach((part, index) => note(part, [...path, index]));
  };
  note(arrow(), []);
  return paths;
}

/**
 * @param {string} type
 * @param {(path: number[]) => void} pick
 * @param {number[][]} [marked] the parts to mark
 * @returns {HTMLElement}
 */
export function clickableType(type, pick, marked = []) {
  const tokens = type.length > LONGEST ? [] : (type.match(TOKEN) ?? []);
  const parts = tokens.map((token) => (/^[\s(),]|:$/.test(token) ? token : element('span', { class: 'part', role: 'button', tabindex: '-1' }, token)));
  const made = element('span', { class: 'type', title: 'Click a part to ask why' }, ...(tokens.length ? parts : [type]));
  for (const [index, path] of marked.length ? pathsOf(tokens) : []) {
    const part = parts[index];
    if (part instanceof Element && marked.some((other) => other.join() === path.join())) part.classList.add('current');
  }
  /** @type {(target: EventTarget | null) => void} */
  const pickAt = (target) => {
    const path = pathsOf(tokens).get(parts.findIndex((part) => part instanceof Node && target instanceof Node && part.contains(target)));
    if (path) pick(path);
  };
  made.addEventListener('click', ({ target }) => pickAt(target));
  made.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    pickAt(event.target);
  });
  return made;
}
