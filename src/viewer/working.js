// The equations of a run, and the table that solves them.

import { button, dataTable, element, hint, prose } from './parts/dom.js';
import { ruleButton } from './rules.js';

/** @typedef {import('./types.js').Constraints} Constraints */

/**
 * @param {{forall: string[], type: string}} scheme
 * @returns {string}
 */
export function schemeText({ forall, type }) {
  return forall.length ? `∀${forall.join(' ')}. ${type}` : type;
}

/**
 * @param {import('./types.js').Table} table
 * @returns {HTMLElement[]}
 */
export function solvingTable({ rows, truncated }) {
  const cells = rows.map(({ problem, equation, remaining, kind, rule, action, substitution }) => {
    const words = kind === 'skip' ? [] : [`: ${action.replace(/^fail: /, '')}`];
    return [problem, equation, remaining, element('span', {}, ruleButton(rule), ...words), substitution];
  });
  const table = dataTable(['Problem', 'Equation', 'Remaining', 'Action', 'Substitution'], cells);
  table.classList.add('solving');
  return [rows.length ? table : hint('There are no steps.'), ...(truncated ? [hint('The table is cut here.')] : [])];
}

/**
 * @param {Constraints} constraints
 * @param {(constraint: number) => void} pick
 * @returns {HTMLElement[]}
 */
function equationList({ equations, total, core }, pick) {
  if (total === 0) return [hint('This definition makes no constraint.')];
  const rows = equations.map(({ number, left, right, source, reason, in_core: inCore }) => [
    button({ class: inCore ? 'link bad' : 'link' }, () => pick(number), `(${number})${inCore ? ' ✗' : ''}`),
    element('code', {}, `${left} = ${right}`),
    element('span', {}, element('code', {}, source), ': ', ...prose(reason)),
  ]);
  const notes = [
    ...(core ? [`The equations marked ✗ have no solution together, and each is needed: \`${core}\``] : []),
    ...(equations.length < total ? [`${total - equations.length} more are left out.`] : []),
  ];
  return [...notes.map(hint), dataTable(['No.', 'Equation', 'Why'], rows)];
}

/**
 * Under two-phase inference this is the whole working, from the derivation to the result.
 * @param {Constraints} constraints
 * @param {() => HTMLElement[]} derivation
 * @param {(constraint: number) => void} pick
 * @returns {HTMLElement[]}
 */
export function constraintsView(constraints, derivation, pick) {
  const { table, early = [], results = [], solution } = constraints;
  if (!table) return equationList(constraints, pick);
  /** @type {(text: string) => HTMLElement} */
  const sentence = (text) => element('p', {}, ...prose(text));
  const pauses = early.map(({ first, last, because, schemes }) => {
    const gives = schemes.map((scheme) => ` That gives \`${scheme.name} : ${schemeText(scheme)}\`.`).join('');
    return `${first === last ? `(${first}) is` : `(${first}) to (${last}) are`} solved early, since ${because}.${gives}`;
  });
  const unifier = solution.map(({ variable, term }) => `${variable} ↦ ${term}`).join(', ');
  const solved = results.flatMap(({ name, unsolved, scheme }) =>
    scheme ? [`It takes \`${unsolved}\` to \`${scheme.type}\`, and so \`${name} : ${schemeText(scheme)}\`.`] : [],
  );
  const hasFailed = results.some(({ scheme }) => !scheme) || table.rows.at(-1)?.kind === 'fail';
  return [
    element('h3', {}, '1. The derivation'),
    ...derivation(),
    element('h3', {}, '2. The equations'),
    ...equationList(constraints, pick),
    ...[...pauses, ...results.map(({ name, unsolved }) => `Before solving, \`${name} : ${unsolved}\`.`)].map(sentence),
    element('h3', {}, '3. Solving them'),
    ...solvingTable(table),
    element('h3', {}, '4. The result'),
    ...(hasFailed || !results.length ? ['No type results.'] : [`The unifier is \`[${unifier}]\`.`, ...solved]).map(sentence),
  ];
}
