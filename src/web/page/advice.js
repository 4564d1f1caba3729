// The engine's advice names the flags of the command line. The page has a control for each, and names that.
import { button, element, prose } from './viewer/parts/dom.js';

/** @typedef {(flag: string, value: string) => void} Setter */

/** What the page calls each flag, and those values that it spells otherwise. @type {Record<string, string>} */
const CONTROLS = { free: 'Free names', language: 'Language', notation: 'Notation', vars: 'Variables', 'value-restriction': 'Value restriction' };
/** @type {Record<string, string>} */
const VALUES = { sml: 'Standard ML', ocaml: 'OCaml', prolog: 'Prolog', logic: 'Logic', types: 'Types' };

/**
 * A sentence with a control's name for each flag. With `set`, that name is a button.
 * @param {string} text
 * @param {Setter} [set]
 * @returns {(Node | string)[]}
 */
export function advice(text, set) {
  return prose(text.replace(/run `hm explain [^`]*` on this program/, 'press Why?')).map((part) => {
    const [, flag = '', value = ''] = (part instanceof Element && part.matches('code') && /^--([\w-]+) ?(.*)/.exec(part.textContent ?? '')) || [];
    if (!Object.hasOwn(CONTROLS, flag)) return part;
    const name = value ? `${CONTROLS[flag]}: ${VALUES[value] ?? value}` : CONTROLS[flag];
    if (!set || (!value && flag !== 'free')) return element('b', {}, name);
    return button({ class: 'link', title: 'Set this' }, () => set(flag, value), name);
  });
}
