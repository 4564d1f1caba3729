// What stands beside the stage: the step in words, its rule with the present types in it, and Γ and
// the substitution with what has just changed.
import { element, hint, prose, revealRow, scroller, shortened, typeText, unbroken } from './parts/dom.js';
import { ruleButton, statedRule } from './rules.js';
import { schemeText } from './working.js';

/** @typedef {import('./types.js').Step} Step */

/** The premises that are listed, and the characters that are kept of a term. */
const [PREMISES, TERM] = [5, 22];

/**
 * @param {Step} step
 * @returns {(Node | string)[]}
 */
export function stepWords({ kind, text, details }) {
  const words = kind === 'reject' ? prose(`✗ ${text}`) : [unbroken(kind === 'fail' ? `✗ ${text}` : text)];
  return [...words, ...details.map((detail) => element('small', {}, ...prose(detail)))];
}

/**
 * @param {import('./derivation.js').SoFar} soFar
 * @param {Step} step
 * @returns {HTMLElement[]} the rule at hand as it is used here, and then in general
 */
function ruleInUse({ nodes, current, rules }, step) {
  const node = nodes[current];
  if (!node) return [];
  /** @type {(inference: import('./tree.js').Inference) => HTMLElement} */
  const line = ({ conclusion, term = '' }) =>
    conclusion
      ? element('div', {}, typeText(shortened(conclusion.replace(term, () => shortened(term, TERM)), 160)))
      : element('div', { class: 'faint' }, `${shortened(term, TERM)} : ?`);
  const reached = node.premises.filter((premise) => nodes[premise].conclusion).length;
  const first = Math.max(0, Math.min(reached - 2, node.premises.length - PREMISES));
  const premises = node.premises.slice(first, first + PREMISES).map((premise) => line(nodes[premise]));
  if (step.kind === 'lookup' && step.scheme) premises.push(element('div', {}, typeText(`${step.scheme.name} : ${shortened(schemeText(step.scheme), 160)}`), ' ∈ Γ'));
  if (node.premises.length > PREMISES) premises.push(element('div', {}, '⋮'));
  return [
    element('div', { class: 'in-use code' }, ...premises, element('div', { class: 'bar' }, ruleButton(node.rule, rules)), line(node)),
    element('div', { class: 'in-general' }, ...statedRule(node.rule, rules)),
  ];
}

/**
 * @param {string} badge what has just happened to it, if anything
 * @param {...(Node | string)} children
 * @returns {HTMLElement}
 */
function entry(badge, ...children) {
  return element('div', badge ? { class: 'changed' } : {}, ...children, ...(badge ? [' ', element('span', { class: 'badge' }, badge)] : []));
}

/**
 * @param {Step[]} steps up to the one at hand
 * @returns {HTMLElement[]}
 */
function environmentRows(steps) {
  const { kind, scheme, environment } = steps[steps.length - 1];
  const added = scheme && ['assume', 'generalise'].includes(kind) ? [scheme] : [];
  const rows = [...environment.filter(({ name }) => name !== added[0]?.name), ...added].map((own) => {
    const before = steps.at(-2)?.environment.find(({ name }) => name === own.name);
    const badge = added.includes(own) ? 'new' : kind === 'unify' && before && before.type !== own.type ? 'changed' : '';
    return entry(badge, element('b', {}, own.name), ' : ', typeText(schemeText(own)));
  });
  return rows.length ? rows : [hint('No name of yours is in use here.')];
}

/**
 * @param {Step[]} steps up to the one at hand
 * @returns {HTMLElement[]} the newest first
 */
function substitutionRows(steps) {
  const rows = steps.flatMap(({ bound = [] }, index) => bound.map(({ variable, term }) => entry(index === steps.length - 1 ? 'new' : '', `${variable} ↦ `, typeText(term))));
  return rows.length ? rows.reverse() : [hint('Nothing is bound yet.')];
}

export class StepPanel {
  /** @param {HTMLElement} stepper */
  constructor(stepper) {
    this.sentence = element('p', {});
    this.rule = element('div', { class: 'rule-at-hand' });
    this.environment = element('div', { class: 'environment code' });
    this.substitution = element('div', { class: 'substitution code' });
    /** @type {(title: string, part: HTMLElement) => HTMLElement} */
    const section = (title, part) => element('div', {}, element('h2', {}, title), part);
    this.state = scroller('The rule, Γ and the substitution', 'state');
    this.state.append(section('The rule', this.rule), section('Γ, the names in use here', this.environment), section('The substitution', this.substitution));
    const words = scroller('The step in words', 'sentence');
    words.append(this.sentence);
    this.root = element('section', { class: 'panel side', 'aria-label': 'This step' }, element('div', { class: 'now' }, stepper, words), this.state);
  }

  /**
   * @param {Step[]} steps up to the one at hand
   * @param {import('./derivation.js').SoFar} soFar
   * @returns {void}
   */
  show(steps, soFar) {
    const step = steps[steps.length - 1];
    this.sentence.className = `code ${step.kind}`;
    this.sentence.replaceChildren(...stepWords(step));
    this.rule.replaceChildren(...ruleInUse(soFar, step));
    this.environment.replaceChildren(...environmentRows(steps));
    this.substitution.replaceChildren(...substitutionRows(steps));
    revealRow(this.state, this.substitution.querySelector('.changed') ?? this.environment.querySelector('.changed') ?? this.rule.parentElement);
  }
}
