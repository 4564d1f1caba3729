// The rules that the trees and tables name, each written out with a sentence on what it means.
import { button, element, prose, showDialog } from './parts/dom.js';

/**
 * Each rule by hm's name for it. `name` is the course's, if that is another.
 * @typedef {Record<string, {premises: string[], conclusion: string, meaning: string, name?: string}>} Rules
 */

/** The rules as they are with no course. A reply that has typing rules brings its own. @type {Rules} */
let usual = {};

/**
 * The rules are the engine's own, so it must give them before any is shown.
 * @param {Rules} all
 * @returns {void}
 */
export function learnRules(all) {
  usual = all;
}

/**
 * @param {string} rule
 * @param {Rules} [rules]
 * @returns {HTMLElement[]} the rule, and what it means
 */
export function statedRule(rule, rules = usual) {
  const { premises, conclusion, meaning } = rules[rule];
  const above = element('div', { class: 'premises' }, ...premises.map((premise) => element('span', {}, premise)));
  return [element('div', { class: 'stated-rule code' }, above, element('div', {}, conclusion)), element('p', {}, ...prose(meaning))];
}

/**
 * A rule's name, as a button that shows the rule.
 * @param {string} rule
 * @param {Rules} [rules]
 * @returns {HTMLElement}
 */
export function ruleButton(rule, rules = usual) {
  const own = rules[rule].name;
  const [name, subscript] = own ? [own] : rule.split('_');
  const show = () => showDialog(`The rule ${own ?? rule}`, ...statedRule(rule, rules));
  return button({ class: 'rule', title: 'Show this rule' }, show, name, ...(subscript ? [element('sub', {}, subscript)] : []));
}
