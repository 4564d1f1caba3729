// The controls that the tabs have in common.
import { complain } from '../notice.js';
import { chooseFile, readFile, saveFile } from '../storage/files.js';
import { showShelf } from '../storage/shelf.js';
import { PARTS } from '../storage/state.js';
import { button, element } from '../viewer/parts/dom.js';

/** @typedef {import('../storage/state.js').Part} Part */
/** @typedef {import('../storage/state.js').Tab} Tab */
/** @typedef {Partial<import('../storage/state.js').State>} Fields */

/**
 * What a tab may ask of the page.
 * @typedef {object} Page
 * @property {import('../storage/draft.js').Draft} draft
 * @property {(tab: Tab, fields: Fields, what: string) => void} visit shows something until Back is pressed, and leaves the draft alone
 * @property {(part: Part, fields: Fields) => void} take makes something the draft
 * @property {(hasAnswer: boolean) => void} share
 * @property {import('../tour/tour.js').Tour} tour
 * @property {(tab: Tab) => HTMLElement} banner the line that says when a tab shows something else than the draft
 */

export const LANGUAGES = { auto: 'Language: automatic', ocaml: 'OCaml', sml: 'Standard ML' };

/**
 * @param {string} id
 * @param {Record<string, string>} options each value, and its words
 * @param {(value: string) => void} chosen
 * @returns {HTMLSelectElement}
 */
export function choice(id, options, chosen) {
  const select = element('select', { id }, ...Object.entries(options).map(([value, words]) => element('option', { value }, words)));
  select.addEventListener('change', () => chosen(select.value));
  return select;
}

/**
 * Sets a choice. A link may hold anything, so an unknown value gives the first.
 * @param {HTMLSelectElement} select
 * @param {string} value
 * @returns {void}
 */
export function choose(select, value) {
  select.value = value;
  if (select.selectedIndex < 0) select.selectedIndex = 0;
}

/**
 * A form of controls, each beside its label.
 * @param {Record<string, HTMLElement>} controls each under its label's words
 * @param {...Node} after
 * @returns {HTMLElement}
 */
export function labelled(controls, ...after) {
  const rows = Object.entries(controls).flatMap(([words, control]) => [element('label', { for: control.id }, words), control]);
  return element('div', { class: 'fields' }, ...rows, ...after);
}

/**
 * A small button for a panel's head.
 * @param {string} words
 * @param {string} title
 * @param {() => void} action
 * @returns {HTMLButtonElement}
 */
export function tool(words, title, action) {
  return button({ class: 'quiet file', title }, action, words);
}

/**
 * Open, Save and Earlier, for a tab's text.
 * @param {Page} page
 * @param {'infer' | 'unify'} tab
 * @param {() => string} usualName what a text is saved as, if it comes from no file
 * @returns {HTMLElement[]}
 */
export function fileTools(page, tab, usualName) {
  const { state } = page.draft;
  const textField = PARTS[tab].typed[0];
  const nameField = tab === 'infer' ? 'file' : 'equationsFile';
  /** @type {(file: File) => Promise<void>} */
  const open = (file) =>
    readFile(file).then((text) => {
      page.take(tab, { [textField]: text.replace(/\r\n?/g, '\n'), [nameField]: file.name, language: file.name.endsWith('.sml') ? 'sml' : 'auto' });
    }, complain);
  return [
    tool('Open', 'Open a file', () => chooseFile(tab === 'infer' ? '.ml,.sml,.txt' : '.eqs,.txt', open)),
    tool('Save', 'Save as a file', () => saveFile(state[nameField] || usualName(), String(state[textField]))),
    tool('Earlier', 'The texts that you had before', () => showShelf([tab], page.take)),
  ];
}

/**
 * Dims what is about an earlier text, or brings it back.
 * @param {HTMLElement} box
 * @param {boolean} isStale
 * @returns {void}
 */
export function dim(box, isStale) {
  box.classList.toggle('stale', isStale);
  box.querySelector(':scope > .stale-note')?.remove();
  for (const child of box.children) child.toggleAttribute('inert', isStale);
  if (isStale) box.append(element('p', { class: 'hint stale-note' }, 'This is about the last text that could be read.'));
}

/**
 * Says that the engine is at work, or has failed, and dims the boxes that show its last reply.
 * @param {import('../channel.js').Progress} state
 * @param {HTMLElement} verdict
 * @param {...HTMLElement} boxes
 * @returns {void}
 */
export function showProgress(state, verdict, ...boxes) {
  const [before, isBusy] = [boxes[0].dataset.state, state === 'working' || state === 'slow'];
  const wasBusy = before === 'working' || before === 'slow';
  if (state === 'working' && wasBusy) return;
  verdict.className = { working: '', slow: 'working-on', done: '', failed: 'bad' }[state];
  if (!isBusy) verdict.textContent = state === 'failed' ? '✗ not checked' : '';
  else if (!wasBusy) verdict.textContent = before ? 'checking…' : 'loading the engine…';
  for (const box of boxes) [box.dataset.state, box.ariaBusy] = [state, String(isBusy)];
}
