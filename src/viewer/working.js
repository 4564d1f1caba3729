// The equations of a run, and the table that solves them.

import { button, dataTable, element, hint, prose } from './parts/dom.js';
import { ruleButton } from './rules.js';

/** @typedef {import('./types.js').Constraints} Constraints */
/** @typedef {import('./types.js').Step} Step */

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
  const cells = rows.map(({ problem, equation, remaining, rule, detail, substitution }) => {
    const words = detail ? [`: ${detail}`] : [];
    return [problem, equation, remaining, element('span', {}, ruleButton(rule), ...words), substitution];
  });
  const table = dataTable(['Problem', 'Equation', 'Remaining', 'Action', 'Substitution'], cells);
  table.classList.add('solving');
  return [rows.length ? table : hint('There are no steps.'), ...(truncated ? [hint('The table is cut here.')] : [])];
}

/**
 * @param {Step[]} steps
 * @returns {Map<number, Step>} the step that solves each equation, by the equation's number
 */
function solvers(steps) {
  const solved = new Map();
  let next = 1;
  for (const step of steps) {
    next = step.constraint ?? step.first ?? next;
    if (step.kind === 'unify' || step.kind === 'fail') solved.set(next++, step);
  }
  return solved;
}

/**
 * @param {import('./types.js').Mapping[]} bindings
 * @returns {string}
 */
function bindingsText(bindings) {
  return bindings.map(({ variable, term }) => `${variable} ↦ ${term}`).join(', ');
}

/**
 * @param {Constraints} constraints
 * @param {Step[]} steps
 * @param {boolean} isLast
 * @param {(constraint: number) => void} pick
 * @returns {HTMLElement[]}
 */
function equationList({ equations, total, core }, steps, isLast, pick) {
  const [step, solved] = [steps[steps.length - 1], solvers(steps)];
  const made = isLast ? equations : equations.filter(({ number }) => number <= (steps.findLast(({ constraint }) => constraint)?.constraint ?? 0));
  if (!made.length) return [hint(isLast ? 'This definition makes no constraint.' : 'No constraint has been made yet.')];
  const rows = made.map(({ number, left, right, source, reason, in_core: inCore }) => {
    const [solver, isMarked] = [solved.get(number), inCore && isLast];
    return [
      button({ class: isMarked ? 'link bad' : 'link' }, () => pick(number), `(${number})${isMarked ? ' ✗' : ''}`),
      element('code', {}, `${left} = ${right}`),
      element('span', {}, element('code', {}, source), ': ', ...prose(reason)),
      solver?.bound?.length ? element('code', {}, bindingsText(solver.bound)) : solver ? (solver.kind === 'fail' ? 'no solution' : 'nothing new') : '',
    ];
  });
  const table = dataTable(['No.', 'Equation', 'Why', 'Solving it gives'], rows);
  made.forEach(({ number }, index) => table.rows[index + 1].classList.toggle('here', step.constraint === number || solved.get(number) === step));
  const notes = [
    ...(core ? [`The equations marked ✗ have no solution together, and each is needed: \`${core}\``] : []),
    ...(equations.length < total ? [`${total - equations.length} more are left out.`] : []),
  ];
  return [table, ...(isLast ? notes.map(hint) : [])];
}

/**
 * The equations as far as they are made and solved. Under two-phase inference, their table and the result follow.
 * @param {Constraints} constraints
 * @param {Step[]} steps up to the one at hand
 * @param {boolean} isLast
 * @param {(constraint: number) => void} pick
 * @returns {HTMLElement[]}
 */
export function constraintsView(constraints, steps, isLast, pick) {
  const { table, total, early = [], results = [], solution } = constraints;
  const list = equationList(constraints, steps, isLast, pick);
  if (!table) return list;
  /** @type {(text: string) => HTMLElement} */
  const sentence = (text) => element('p', {}, ...prose(text));
  const solves = steps.filter(({ kind }) => kind === 'solve');
  const pauses = early.slice(0, solves.length).map(({ first, last, because, schemes }) => {
    const gives = isLast ? schemes.map((scheme) => ` That gives \`${scheme.name} : ${schemeText(scheme)}\`.`).join('') : '';
    return sentence(`${first === last ? `(${first}) is` : `(${first}) to (${last}) are`} solved early, since ${because}.${gives}`);
  });
  const made = [element('h3', {}, '1. The equations'), ...list, ...pauses];
  // Every row of the table shows all the equations, so it waits for the last.
  if (!isLast && !solves.some(({ last }) => last === total)) return made;

  let bindings = steps.flatMap(({ bound = [] }) => bound).length;
  const reached = table.rows.findIndex(({ kind }) => kind === 'fail' || (kind === 'bind' ? bindings-- : bindings) <= 0);
  const rows = isLast || reached < 0 ? table.rows : table.rows.slice(0, reached);
  const unsolved = results.map(({ name, unsolved }) => sentence(`Before solving, \`${name} : ${unsolved}\`.`));
  const solving = [...made, ...unsolved, element('h3', {}, '2. Solving them'), ...(rows.length || isLast ? solvingTable({ ...table, rows }) : [])];
  if (!isLast) return solving;

  const solved = results.flatMap(({ name, unsolved, scheme }) =>
    scheme ? [`It takes \`${unsolved}\` to \`${scheme.type}\`, and so \`${name} : ${schemeText(scheme)}\`.`] : [],
  );
  const hasFailed = !results.length || results.some(({ scheme }) => !scheme) || table.rows.at(-1)?.kind === 'fail';
  const result = hasFailed ? ['No type results.'] : [`The unifier is \`[${bindingsText(solution)}]\`.`, ...solved];
  return [...solving, element('h3', {}, '3. The result'), ...result.map(sentence)];
}
