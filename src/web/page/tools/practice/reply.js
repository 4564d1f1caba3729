// Where an answer is typed: a line, several lines, or the blanks of a derivation.
import { element } from '../../viewer/parts/dom.js';
import { Tree } from '../../viewer/tree.js';
import { KINDS } from './kinds.js';

/** @typedef {{rule: string, conclusion: string, premises: number[], blank: number | null, source: string}} Judgement */

export const AS_TYPED = { class: 'code', spellcheck: 'false', autocomplete: 'off', autocapitalize: 'off', autocorrect: 'off' };
/** The characters that an empty blank has room for. */
const ROOM = 12;

/**
 * @param {string} kind
 * @param {string} text what has been typed so far
 * @param {(text: string) => void} edited
 * @returns {HTMLInputElement | HTMLTextAreaElement}
 */
export function replyBox(kind, text, edited) {
  const { answer: placeholder = '', lines = 0 } = KINDS[kind] ?? {};
  const attributes = { ...AS_TYPED, id: 'reply', 'aria-label': 'Your answer', placeholder };
  const box = lines ? element('textarea', { ...attributes, rows: String(lines) }) : element('input', attributes);
  box.value = text;
  box.addEventListener('input', () => edited(box.value));
  return box;
}

/**
 * A derivation with a box in the place of each blank.
 * @param {Judgement[]} judgements
 * @param {import('../../viewer/rules.js').Rules} rules
 * @param {string} text
 * @param {(text: string) => void} edited
 * @returns {HTMLElement}
 */
export function replyTree(judgements, rules, text, edited) {
  const given = new Map(text.split('\n').map((line) => [/^\((\d+)\)/.exec(line)?.[1], line.replace(/^\(\d+\) ?/, '')]));
  /** @type {HTMLInputElement[]} */
  const inputs = [];
  const nodes = judgements.map(({ blank, source, conclusion, ...rest }) => {
    if (!blank) return { ...rest, conclusion };
    const input = element('input', { ...AS_TYPED, id: `blank-${blank}`, 'aria-label': `(${blank}), the type of ${source}` });
    const widen = () => (input.style.width = `${Math.max(ROOM, input.value.length + 3)}ch`);
    input.value = given.get(String(blank)) ?? '';
    input.addEventListener('input', () => {
      widen();
      input.ariaInvalid = null;
      edited(inputs.flatMap(({ value }, index) => (value ? `(${index + 1}) ${value}` : [])).join('\n'));
    });
    widen();
    inputs.push(input);
    return { ...rest, conclusion, blank: input };
  });
  const tree = new Tree('Derivation to fill in', { isWhole: true });
  tree.show(nodes, -1, rules);
  return tree.root;
}
