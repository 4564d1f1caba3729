// An exercise's solution, with its working.
import { button, element, prose, scroller } from '../../viewer/parts/dom.js';
import { Tree } from '../../viewer/tree.js';
import { solvingTable } from '../../viewer/working.js';
import { courseFor } from '../course.js';

/**
 * @typedef {object} Exercise
 * @property {string} problem
 * @property {string} statement
 * @property {string} instruction
 * @property {import('./reply.js').Judgement[]} tree
 * @property {import('../../viewer/rules.js').Rules} rules
 * @property {string[]} hints
 * @property {string} key
 * @property {{tree?: Exercise['tree'], lines?: string[], table?: import('../../viewer/types.js').Table}} working
 */

/**
 * @param {import('../controls.js').Page} page
 * @param {Exercise} exercise
 * @returns {HTMLElement[]}
 */
export function solution(page, exercise) {
  const { tree, lines = [], table } = exercise.working;
  /** @type {HTMLElement[]} */
  const parts = [element('h2', {}, 'Solution')];
  if (tree) {
    const filled = new Tree('The filled derivation', { isWhole: true });
    filled.show(tree.map(({ rule, conclusion, premises }) => ({ rule, conclusion, premises })), -1, exercise.rules);
    parts.push(filled.root);
  }
  parts.push(element('pre', { class: 'problem' }, exercise.key));
  const working = scroller('Working', 'stages');
  working.append(...(table ? solvingTable(table) : lines.map((line) => element('p', { class: 'code' }, ...prose(line)))));
  if (working.hasChildNodes()) parts.push(working);
  return [...parts, ...stepThrough(page, exercise)];
}

/**
 * @param {import('../controls.js').Page} page
 * @param {Exercise} exercise
 * @returns {HTMLElement[]} a button that opens it in the tab that steps through such things
 */
function stepThrough(page, { problem, statement, key }) {
  const { kind, problemNotation: notation, problemLanguage: language } = page.draft.state;
  if (kind === 'subst' || (kind === 'term' && key === 'none')) return [];
  let source = ['constraints', 'annotate'].includes(kind) ? statement : problem.replace(/:\s*[?_]\s*$/, '');
  if (kind === 'term') {
    const [, context = '', type] = /^(?:([^]*)(?:⊢|\|-))?([^]*)$/.exec(problem) ?? [];
    source = language === 'sml' ? key : `${context}⊢ ${key} : ${type.replace(/^\s*[?_]\s*:/, '')}`;
  }
  // Unless a course says otherwise, only a principal type is asked for under the value restriction.
  const restriction = kind === 'type' || courseFor(page.draft.state, 'practice').value_restriction ? '' : 'off';
  const open = () => {
    if (['unify', 'steps'].includes(kind)) page.visit('unify', { equations: problem, notation, frame: 0 }, 'an exercise');
    else if (['constraints', 'annotate'].includes(kind)) page.visit('infer', { source, language, restriction, step: 0, algorithm: 'two-phase', view: 'constraints' }, 'an exercise');
    else page.visit('infer', { source, language, restriction, step: 0 }, 'an exercise');
  };
  return [element('p', {}, button({}, open, 'Step through it'))];
}
