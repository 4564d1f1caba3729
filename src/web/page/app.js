// The page as a whole: its tabs, its menus, the draft and share links.

import { byId, element } from './viewer/dom.js';
import { InferenceTab } from './inference.js';
import { announce } from './server.js';
import { decode, encode, loadDraft, saveDraft, store, stored } from './state.js';
import { Tabs } from './viewer/tabs.js';
import { UnificationTab } from './unification.js';

const THEME = 'hm.theme';

const state = loadDraft();
/** Someone else's link does not replace the draft until it is edited. */
let isVisiting = false;

/**
 * @param {boolean} isEdit
 * @returns {void}
 */
function changed(isEdit) {
  if (isEdit && location.hash) history.replaceState(null, '', location.pathname);
  isVisiting &&= !isEdit;
  if (!isVisiting) saveDraft(state);
}

const inference = new InferenceTab(state, changed);
const unification = new UnificationTab(state, changed);
const panes = [
  { name: 'infer', title: 'Inference', pane: byId('infer', HTMLElement) },
  { name: 'unify', title: 'Unification', pane: byId('unify', HTMLElement) },
];
const tabs = new Tabs('Tools', panes, (name) => {
  state.tab = name;
  changed(false);
});
byId('tools', HTMLElement).append(tabs.row);

/** @returns {void} */
function openLinkOrDraft() {
  const shared = decode(location.hash.slice(1));
  isVisiting = shared !== null;
  Object.assign(state, shared);
  if (location.hash && !shared) announce('✗ This link is damaged, or comes from a later version of hm. Your own draft is shown.');
  tabs.select(state.tab);
  inference.restore();
  unification.restore();
}

/** @returns {Promise<void>} */
async function share() {
  history.replaceState(null, '', `#${encode(state)}`);
  const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  announce(`✓ The link is ${isCopied ? 'copied, and ' : ''}in the address bar. It opens wherever hm serve runs on this port.`);
  byId('program', HTMLElement).addEventListener('input', () => announce(''), { once: true });
}

/**
 * A `select` used as a menu. It keeps its choice, so that the arrow keys can move through it.
 * @param {string} id
 * @param {(value: string) => void} chosen
 * @returns {HTMLSelectElement}
 */
function menu(id, chosen) {
  const select = byId(id, HTMLSelectElement);
  select.addEventListener('change', () => select.value && chosen(select.value));
  document.querySelector('main')?.addEventListener('input', () => (select.value = ''));
  return select;
}

/** @returns {Promise<void>} */
async function offerSamples() {
  /** @type {{name: string, text: string}[]} */
  const samples = await (await fetch('api/samples')).json();
  const select = menu('samples', (value) => {
    const { name, text } = samples[Number(value)];
    const isProblem = name.endsWith('.eqs');
    Object.assign(state, isProblem ? { equations: text, vars: '', answer: '' } : { source: text, offset: -1, step: 0 });
    changed(true);
    tabs.select(isProblem ? 'unify' : 'infer');
    (isProblem ? unification : inference).restore();
  });
  for (const [label, folder] of [['A course', ''], ['Errors', 'errors'], ['Unification', 'equations']]) {
    const options = samples.flatMap(({ name }, index) => {
      const [file, parent = ''] = name.split('/').reverse();
      return parent === folder ? [element('option', { value: String(index) }, file.replace(/\..*/, '').replaceAll('-', ' '))] : [];
    });
    select.append(element('optgroup', { label }, ...options));
  }
}

/** @returns {void} */
function toggleTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
  store(THEME, dataset.theme);
}

document.documentElement.dataset.theme = stored(THEME) ?? '';
byId('theme', HTMLButtonElement).addEventListener('click', toggleTheme);
byId('share', HTMLButtonElement).addEventListener('click', share);
for (const [pane, tab] of /** @type {const} */ ([['infer', inference], ['unify', unification]])) {
  for (const exporter of document.querySelectorAll(`#${pane} [data-latex]`)) {
    exporter.addEventListener('click', () => tab.exportLatex(exporter.getAttribute('data-latex') ?? ''));
  }
}
window.addEventListener('hashchange', openLinkOrDraft);
openLinkOrDraft();
await offerSamples();
