// Where an answer is typed: a line, several lines, or a line for each blank of a derivation.
import { element } from '../../viewer/parts/dom.js';
import { KINDS } from './kinds.js';

const AS_TYPED = { class: 'code', spellcheck: 'false', autocomplete: 'off', autocapitalize: 'off', autocorrect: 'off' };

/**
 * @param {string} kind
 * @param {{blank: number | null, source: string}[]} tree
 * @param {string} text what has been typed so far
 * @param {(text: string) => void} edited
 * @returns {HTMLElement}
 */
export function replyBox(kind, tree, text, edited) {
  if (kind !== 'tree') {
    const attributes = { ...AS_TYPED, id: 'reply', 'aria-label': 'Your answer', placeholder: KINDS[kind].answer };
    const box = kind === 'steps' ? element('textarea', { ...attributes, rows: '9' }) : element('input', attributes);
    box.value = text;
    box.addEventListener('input', () => edited(box.value));
    return box;
  }
  const given = new Map(text.split('\n').map((line) => [/^\((\d+)\)/.exec(line)?.[1], line.replace(/^\(\d+\) ?/, '')]));
  const rows = tree.filter(({ blank }) => blank).flatMap(({ blank, source }) => {
    const input = element('input', { ...AS_TYPED, id: `blank-${blank}`, value: given.get(String(blank)) ?? '' });
    return [element('label', { for: input.id, class: 'code', title: source }, `(${blank}) ${source}`), input];
  });
  const box = element('div', { class: 'blanks' }, ...rows);
  box.addEventListener('input', () => {
    edited([...box.querySelectorAll('input')].flatMap(({ value }, index) => (value ? `(${index + 1}) ${value}` : [])).join('\n'));
  });
  return box;
}
