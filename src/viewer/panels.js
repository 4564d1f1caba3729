// The views that are plain lists and tables.

import { button, dataTable, element, hint, prose } from './parts/dom.js';
import { stepWords } from './step.js';

/**
 * A row for each step so far, and a line for each run of steps that was cut.
  * @param {import('./types.js').Step[]} steps
 * @param {number} reached the number of the last step to account for
 * @param {(index: number) => void} pick
 * @returns {HTMLElement[]}
 */
export function stepRows(steps, reached, pick) {
  return steps.flatMap((step, index) => {
    const words = element('span', {}, ...stepWords(step));
    words.style.marginLeft = `${Math.min(step.depth, 12) * 0.8}em`;
    const number = element('span', { class: 'number' }, String(step.number));
    const row = button({ class: `step ${step.kind}`, tabindex: '-1' }, () => pick(index), number, words);
    if (index === steps.length - 1) row.setAttribute('aria-current', 'step');
    const next = steps[index + 1]?.number ?? reached + 1;
    const gap = `Steps ${step.number + 1} to ${next - 1} are left out.`;
    return next > step.number + 1 ? [row, hint(gap)] : [row];
  });
}

/**
 * @param {import('./types.js').Comparison} comparison
 * @returns {HTMLElement[]}
 */
export function comparisonView({ stops, suspects, reasons = [] }) {
  /** @type {(place: import('./types.js').Place | null) => (Node | string)[]} */
  const cells = (place) =>
    place
      ? [element('span', {}, `${place.span.line}:${place.span.column} `, element('code', {}, place.source)), place.remark]
      : ['the end', 'no error'];
  const table = dataTable(
    ['Who', 'Steps', 'Stops at', 'Where it finds'],
    [
      ...stops.map(({ algorithm, steps, place }) => [algorithmName(algorithm), String(steps), ...cells(place)]),
      ...suspects.map((place, index) => [`Suspect ${index + 1}`, '', ...cells(place)]),
    ],
  );
  return [table, element('div', { class: 'because' }, ...reasons.map((reason) => element('p', {}, ...prose(reason))))];
}

/**
 * @param {string} algorithm
 * @returns {string}
 */
export function algorithmName(algorithm) {
  return algorithm === 'two-phase' ? 'Constraints first' : `Algorithm ${algorithm.toUpperCase()}`;
}
