// The tree that a student is building: each judgement can be picked, and each bar says whether it holds.
import { button, element } from '../../viewer/parts/dom.js';
import { oneTabStop } from '../../viewer/parts/input.js';
import { Tree } from '../../viewer/tree.js';

/** @typedef {import('./builder.js').BuiltStep} BuiltStep */

const SIGNS = { open: '', holds: '✓', waits: 'not yet', fails: '✗' };
const UNKNOWN = /(\?σ?\d+)/;

export class BuiltTree {
  /**
   * @param {import('../../viewer/rules.js').Rules} rules
   * @param {{select: (step: number, unknown?: string) => void, fold: (step: number) => void}} actions
   */
  constructor(rules, actions) {
    this.rules = rules;
    this.actions = actions;
    this.tree = new Tree('Your derivation', { isWhole: true });
    this.root = this.tree.root;
    oneTabStop(this.root, '.judgement');
  }

  /**
   * @param {BuiltStep[]} steps
   * @param {number} selected
   * @returns {void}
   */
  show(steps, selected) {
    const hadFocus = this.root.contains(document.activeElement);
    const nodes = steps.map((step, index) => {
      const name = step.rule ?? '';
      // A text may call a rule by a name that is neither hm's nor the course's.
      const rule = Object.keys(this.rules).find((own) => (this.rules[own].name ?? own) === name) ?? '';
      const beside = [element('span', { class: `sign ${step.status}` }, rule ? '' : `${name} `, SIGNS[step.status])];
      if (step.is_trivial) {
        const label = `Finish line ${index + 1}, where there is nothing to work out`;
        beside.push(button({ class: 'finish', title: label, 'aria-label': label }, () => this.actions.fold(index), '⋯'));
      }
      const content = this.judgement(step, index, index === selected);
      return { rule, premises: step.premises, conclusion: `${content.textContent}  `, content, beside };
    });
    this.tree.show(nodes, selected, this.rules);
    for (const rule of this.root.querySelectorAll('.rule, .finish')) rule.setAttribute('tabindex', '-1');
    if (hadFocus) nodes[selected].content.focus({ preventScroll: true });
  }

  /**
   * @param {BuiltStep} step
   * @param {number} index
   * @param {boolean} isSelected
   * @returns {HTMLElement}
   */
  judgement({ context, term, type, status, rule }, index, isSelected) {
    /** @type {(text: string) => (Node | string)[]} */
    const marked = (text) => text.split(UNKNOWN).map((part, at) => (at % 2 ? element('span', { class: 'unknown' }, part) : part));
    const attributes = {
      type: 'button',
      class: `judgement ${status}`,
      tabindex: isSelected ? '0' : '-1',
      'aria-pressed': String(isSelected),
      'aria-description': rule ? `${status}, by ${rule}` : status,
    };
    const made = element('button', attributes, element('span', { class: 'number' }, String(index + 1)), ...marked(context), ` ⊢ ${term} : `, ...marked(type));
    made.addEventListener('click', ({ target }) => {
      const unknown = target instanceof Element && target.matches('.unknown') ? target.textContent : null;
      this.actions.select(index, unknown ?? undefined);
    });
    return made;
  }
}
