// The rules that the trees and tables name, each written out with a sentence on what it means.
import { button, element, prose, showDialog } from './parts/dom.js';

/** @typedef {Record<string, {premises: string[], conclusion: string, meaning: string}>} Rules */

/** @type {Rules} */
let rules = {};

/** @type {Record<string, string>} */
let courseNames = {};

/**
 * The rules are the engine's own, so it must give them before any is shown.
 * @param {Rules} all
 * @returns {void}
 */
export function learnRules(all) {
  rules = all;
}

/**
 * @param {Record<string, string>} names what a course calls each rule that it renames
 * @returns {void}
 */
export function nameRules(names) {
  courseNames = names;
}

/**
 * @param {string} rule
 * @returns {HTMLElement[]} the rule, and what it means
 */
export function statedRule(rule) {
  const { premises, conclusion, meaning } = rules[rule];
  const above = element('div', { class: 'premises' }, ...premises.map((premise) => element('span', {}, premise)));
  return [element('div', { class: 'stated-rule code' }, above, element('div', {}, conclusion)), element('p', {}, ...prose(meaning))];
}

/**
 * A rule's name, as a button that shows the rule.
 * @param {string} rule
 * @returns {HTMLElement}
 */
export function ruleButton(rule) {
  const [name, subscript] = rule in courseNames ? [courseNames[rule]] : rule.split('_');
  const show = () => showDialog(`The rule ${courseNames[rule] ?? rule}`, ...statedRule(rule));
  return button({ class: 'rule', title: 'Show this rule' }, show, name, ...(subscript ? [element('sub', {}, subscript)] : []));
}
