// The list of a program's errors and types.
import { button, element, hint, revealRow, scroller } from '../viewer/parts/dom.js';
import { oneTabStop } from '../viewer/parts/input.js';
import { clickableType } from '../viewer/parts/type-parts.js';
import { schemeText } from '../viewer/working.js';

/** @typedef {import('../viewer/types.js').Binding} Binding */

/** The bindings that are listed. */
const MOST_BINDINGS = 2000;

export class Results {
  /** @param {(binding: Binding, path?: number[]) => void} pick called when a name is clicked, or a part of its type */
  constructor(pick) {
    this.pick = pick;
    this.root = scroller('Types and errors');
    this.root.id = 'results';
    this.rowsChanged = oneTabStop(this.root, '.binding > button, .part', '.binding');
    new ResizeObserver(() => this.revealExplained()).observe(this.root);
    /** @type {Binding[]} */
    this.bindings = [];
    /** The rows by what they say, so that a reply redraws only those that changed. @type {Map<string, HTMLElement>} */
    this.rows = new Map();
  }

  /**
   * @param {import('../viewer/types.js').Explanation} result
   * @param {HTMLElement[]} cards one for each diagnostic
   * @returns {void}
   */
  show({ bindings, diagnostics, definition, unchecked = [] }, cards) {
    const { root: list, rows: known } = this;
    /** @type {(item: {span: import('../viewer/types.js').Span}) => boolean} */
    const isExplained = ({ span }) => Boolean(definition && definition.start <= span.start && span.end <= definition.end);
    [this.rows, this.bindings] = [new Map(), bindings];
    bindings.slice(0, MOST_BINDINGS).forEach((binding, index) => {
      const key = JSON.stringify([index, { ...binding, span: null }]);
      const row = known.get(key) ?? this.row(binding, index);
      row.classList.toggle('explained', isExplained(binding));
      this.rows.set(key, row);
    });
    cards.forEach((card, index) => card.classList.toggle('explained', isExplained(diagnostics[index])));
    const remarks = unchecked.slice(0, MOST_BINDINGS).map(({ message }) => hint(`${message}.`));
    const more = bindings.length + unchecked.length - this.rows.size - remarks.length;
    if (more > 0) remarks.push(hint(`${more} more are not listed.`));
    if (!bindings.length && !cards.length) remarks.push(hint('Write a definition, such as `let id x = x`, or a judgement, such as `f : a -> b |- fun x -> f x`.'));

    const wanted = [...cards, ...this.rows.values(), ...remarks];
    const kept = new Set(wanted);
    const hadFocus = list.contains(document.activeElement);
    for (const child of [...list.children]) if (!kept.has(/** @type {HTMLElement} */ (child))) child.remove();
    let next = list.firstChild;
    for (const child of wanted) {
      if (child === next) next = next.nextSibling;
      else list.insertBefore(child, next);
    }
    if (hadFocus && !list.contains(document.activeElement)) list.focus();
    this.rowsChanged();
    this.revealExplained();
  }

  /** @returns {void} */
  revealExplained() {
    const { root: list } = this;
    revealRow(list, list.querySelector('.card.error.explained') ?? list.querySelector('.card.error') ?? list.querySelector('.binding.explained'));
  }

  /**
   * @param {Binding} binding
   * @param {number} index
   * @returns {HTMLElement}
   */
  row({ name, type, free, context = [], solved = [] }, index) {
    const remarks = [
      free ? 'a free name' : '',
      context.length ? `given ${context.map((entry) => `${entry.name} : ${schemeText(entry)}`).join(', ')}` : '',
      solved.length ? `where ${solved.map(({ variable, term }) => `${variable} = ${term}`).join(', ')}` : '',
    ];
    const notes = remarks.filter(Boolean).map((remark) => element('span', { class: 'hint' }, ` ${remark}`));
    const own = button({ title: 'Explain this definition', tabindex: '-1' }, () => this.pick(this.bindings[index]), name);
    return element('div', { class: 'binding' }, own, ' : ', clickableType(type, (path) => this.pick(this.bindings[index], path)), ...notes);
  }
}
