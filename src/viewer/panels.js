// The parts of the viewer that are plain lists and tables.

import { button, dataTable, element, hint, prose, typeText } from './parts/dom.js';
import { schemeText } from './working.js';

/**
 * A row for each step, and a line for each run of steps that was cut.
 * @param {import('./types.js').Explanation} result
 * @param {(index: number) => void} pick
 * @returns {HTMLElement[]}
 */
export function stepRows({ steps, total_steps: total = 0 }, pick) {
  return steps.flatMap((step, index) => {
    const details = step.details.map((detail) => element('small', {}, ...prose(detail)));
    const isFailure = step.kind === 'fail' || step.kind === 'reject';
    const words = element('span', {}, isFailure ? `✗ ${step.text}` : step.text, ...details);
    words.style.marginLeft = `${Math.min(step.depth, 12) * 0.8}em`;
    const number = element('span', { class: 'number' }, String(step.number));
    const row = button({ class: `step ${step.kind}`, tabindex: '-1' }, () => pick(index), number, words);
    const next = steps[index + 1]?.number ?? total + 1;
    const gap = `Steps ${step.number + 1} to ${next - 1} are left out. \`hm explain --from ${step.number + 1}\` shows them.`;
    return next > step.number + 1 ? [row, hint(gap)] : [row];
  });
}

/**
 * @param {import('./types.js').Step} step
 * @returns {HTMLElement[]}
 */
export function environmentRows({ environment }) {
  const rows = environment.map((entry) => element('div', {}, element('b', {}, entry.name), ' : ', typeText(schemeText(entry))));
  return rows.length ? rows : [hint('No name of yours is in use here.')];
}

/**
 * The bindings made up to a step, the newest first.
 * @param {import('./types.js').Step[]} steps
 * @param {number} last
 * @returns {HTMLElement[]}
 */
export function substitutionRows(steps, last) {
  const rows = steps.slice(0, last + 1).flatMap(({ bound = [] }, index) =>
    bound.map(({ variable, term }) => {
      const badge = index === last ? [' ', element('span', { class: 'badge' }, 'new')] : [];
      return element('div', {}, `${variable} ↦ `, typeText(term), ...badge);
    }),
  );
  return rows.length ? rows.reverse() : [hint('Nothing is bound yet.')];
}

/**
 * @param {import('./types.js').Comparison} comparison
 * @returns {HTMLElement}
 */
export function comparisonView({ stops, suspects }) {
  /** @type {(place: import('./types.js').Place | null) => (Node | string)[]} */
  const cells = (place) =>
    place
      ? [element('span', {}, `${place.span.line}:${place.span.column} `, element('code', {}, place.source)), place.remark]
      : ['the end', 'no error'];
  return dataTable(
    ['Who', 'Steps', 'Stops at', 'Where it finds'],
    [
      ...stops.map(({ algorithm, steps, place }) => [algorithmName(algorithm), String(steps), ...cells(place)]),
      ...suspects.map((place, index) => [`Suspect ${index + 1}`, '', ...cells(place)]),
    ],
  );
}

/**
 * @param {string} algorithm
 * @returns {string}
 */
export function algorithmName(algorithm) {
  return algorithm === 'two-phase' ? 'Constraints first' : `Algorithm ${algorithm.toUpperCase()}`;
}
