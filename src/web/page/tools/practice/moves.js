// The controls under a tree that is being built: a rule for the judgement at hand, a type for an unknown, or a change to the judgement.
import { button, element } from '../../viewer/parts/dom.js';
import { choose, labelled } from '../controls.js';
import { AS_TYPED } from './reply.js';

/** @typedef {import('./builder.js').Move} Move */

/** What is hard to reach on a phone's keyboard, each with what its button types. */
const SIGNS = { '->': ' -> ', '*': ' * ', "'": "'", '?': '?', '∀': '∀' };

/**
 * @param {() => void} action
 * @param {...(Node | string)} children
 * @returns {HTMLFormElement} one that Enter sends too
 */
function form(action, ...children) {
  const made = element('form', {}, ...children);
  made.addEventListener('submit', (event) => {
    event.preventDefault();
    action();
  });
  return made;
}

export class MoveControls {
  /** @param {(move: Move) => void} make a move is about the judgement at hand */
  constructor(make) {
    this.make = make;
    /** Whether the last move was made. */
    this.isMade = true;
    this.rules = element('span', { class: 'buttons' });
    this.finish = button({ title: 'There is nothing to work out here' }, () => make({ do: 'fold' }), '⋯ Finish');
    this.reopen = button({}, () => make({ do: 'reopen' }), 'Take the rule back');
    this.title = element('span', { class: 'faint' });
    const rules = element('div', { class: 'buttons rule-choice', role: 'group', 'aria-label': 'The rule' }, this.title, this.rules, this.finish, this.reopen);

    this.unknown = element('select', { id: 'unknown', class: 'code', 'aria-label': 'The unknown' });
    this.filling = element('input', { ...AS_TYPED, id: 'filling', 'aria-label': 'Its type', placeholder: "such as ?4 -> int, or 'a" });
    const signs = Object.entries(SIGNS).map(([face, text]) => button({ class: 'code sign-key', tabindex: '-1' }, () => this.type(text), face));
    const fill = () => make({ do: 'fill', unknown: this.unknown.value, with: this.filling.value });
    this.fill = form(fill, element('span', { class: 'faint' }, 'Fill in'), this.unknown, '=', this.filling, element('button', {}, 'Fill'), element('span', { class: 'buttons' }, ...signs));
    this.fill.className = 'buttons fill';

    this.context = element('input', { ...AS_TYPED, id: 'own-context' });
    this.ownType = element('input', { ...AS_TYPED, id: 'own-type' });
    const restate = () => make({ do: 'restate', context: this.context.value, type: this.ownType.value });
    const change = form(restate, labelled({ Context: this.context, Type: this.ownType }), element('p', {}, element('button', {}, 'Change')));
    this.root = element('div', { class: 'moves' }, rules, this.fill, element('details', {}, element('summary', {}, 'Write this line’s context or type yourself'), change));
  }

  /**
   * @param {string} text
   * @returns {void}
   */
  type(text) {
    const { filling } = this;
    filling.setRangeText(text, filling.selectionStart ?? 0, filling.selectionEnd ?? 0, 'end');
    filling.focus();
  }

  /**
   * @param {import('./builder.js').Built} built
   * @param {boolean} isMade whether the last move was made; if not, what was typed for it stays
   * @returns {void}
   */
  offer({ rules, steps }, isMade) {
    if (!this.rules.hasChildNodes()) this.rules.append(...rules.map((rule) => button({}, () => this.make({ do: 'apply', rule }), rule)));
    this.isMade = isMade;
    if (!isMade) return;
    const unknowns = [...new Set(steps.flatMap((step) => step.unknowns))].sort((a, b) => Number(a.replace(/\D/g, '')) - Number(b.replace(/\D/g, '')));
    this.unknown.replaceChildren(...unknowns.map((unknown) => element('option', {}, unknown)));
    this.filling.value = '';
    this.setHidden(this.fill, !unknowns.length);
  }

  /**
   * @param {import('./builder.js').BuiltStep} step the judgement at hand
   * @param {number} index
   * @param {string} [unknown] one that was clicked
   * @returns {void}
   */
  turnTo(step, index, unknown) {
    this.title.textContent = `Rule for line ${index + 1}`;
    for (const rule of this.rules.children) rule.ariaPressed = String(rule.textContent === step.rule);
    this.setHidden(this.finish, !step.is_trivial);
    this.setHidden(this.reopen, !step.rule);
    if (this.isMade) {
      this.context.value = step.context;
      this.ownType.value = step.type;
      if (step.unknowns.length && !this.filling.value) choose(this.unknown, step.unknowns[0]);
    }
    this.isMade = true;
    if (!unknown) return;
    choose(this.unknown, unknown);
    this.filling.focus();
  }

  /**
   * The focus must not go with something that is hidden.
   * @param {HTMLElement} part
   * @param {boolean} isHidden
   * @returns {void}
   */
  setHidden(part, isHidden) {
    if (isHidden && part.contains(document.activeElement)) this.rules.querySelector('button')?.focus({ preventScroll: true });
    part.hidden = isHidden;
  }
}
