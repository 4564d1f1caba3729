// The page as a whole: its tabs, what the address opens in them, and the header's buttons.
import { IS_SERVED } from './engine.js';
import { announce, complain } from './notice.js';
import { Samples } from './samples.js';
import { Draft } from './storage/draft.js';
import { store, stored } from './storage/local.js';
import { PARTS, PART_NAMES, decode, encode, fieldsOf } from './storage/state.js';
import { InferenceTab } from './tools/inference.js';
import { PracticeTab } from './tools/practice/practice.js';
import { UnificationTab } from './tools/unification.js';
import { button, byId, element } from './viewer/parts/dom.js';
import { Tabs } from './viewer/parts/tabs.js';

/** @typedef {import('./storage/state.js').Part} Part */

const THEME = 'hm.theme';
const TITLES = { infer: 'Inference', unify: 'Unification', practice: 'Practice' };

/** @type {Map<Part, HTMLElement>} */
const banners = new Map();
const samples = new Samples();
const draft = new Draft(() => {
  for (const [part, banner] of banners) {
    const what = draft.visits.get(part);
    banner.hidden = !what;
    banner.replaceChildren(`This is ${what}. `, button({ class: 'link' }, () => leave(part), 'Back to your own text'));
  }
  if (!draft.visits.size) samples.menu.value = '';
});

/** @type {import('./tools/controls.js').Page} */
const page = {
  draft,
  visit(part, fields, what) {
    draft.visit(part, fields, what);
    tabs.select(part);
    tools[part].restore();
  },
  take(part, fields) {
    page.visit(part, fields, 'a file');
    draft.adopt(part);
    draft.save();
  },
  banner(part) {
    const banner = element('p', { class: 'visiting', hidden: '' });
    banners.set(part, banner);
    return banner;
  },
};
const tools = { infer: new InferenceTab(page), unify: new UnificationTab(page), practice: new PracticeTab(page) };
const panes = PART_NAMES.map((name) => ({ name, title: TITLES[name], pane: byId(name, HTMLElement) }));
panes.forEach(({ name, pane }) => pane.append(tools[name].root));
const tabs = new Tabs('Tools', panes, (tab) => {
  const isNew = tab !== draft.state.tab;
  draft.update({ tab });
  if (isNew && tab === 'practice' && !draft.state.problem) tools.practice.restore();
});
byId('tools', HTMLElement).append(tabs.row);

/**
 * Turns a tab from what it is visiting to the draft.
 * @param {Part} part
 * @returns {void}
 */
function leave(part) {
  if (location.hash) history.pushState(null, '', location.pathname + location.search);
  draft.resume(part);
  tools[part].restore();
}

/**
 * Shows what the address names: a sample, a share link, or with neither the draft.
 * @returns {Promise<void>}
 */
async function openAddress() {
  const sample = await samples.named().catch(complain);
  const isProblem = sample?.name.endsWith('.eqs');
  const fields = sample
    ? { tab: isProblem ? 'unify' : 'infer', [isProblem ? 'equations' : 'source']: sample.text }
    : decode(location.hash.slice(1));
  if (location.hash && !fields) announce('✗ This link is damaged, or comes from a later version of hm. Your own draft is shown.');
  const tab = fields?.tab ?? draft.state.tab;
  const isShared = (/** @type {Part} */ part) => fields && PARTS[part].typed[0] in fields;
  for (const part of PART_NAMES.toSorted((a, b) => Number(!isShared(a)) - Number(!isShared(b)))) {
    if (fields && isShared(part)) draft.visit(part, fields, sample ? 'a sample' : 'from a link');
    else draft.resume(part);
  }
  tabs.select(tab);
  // The tab in view gets the engine's first answer.
  for (const part of PART_NAMES.toSorted((a, b) => Number(b === tab) - Number(a === tab))) tools[part].restore();
}

/** @returns {Promise<void>} */
async function share() {
  const part = /** @type {Part} */ (tabs.current);
  // An exercise goes without the answer of whoever shares it.
  const fields = fieldsOf(part, { ...draft.state, reply: '', outcome: '' });
  history.replaceState(null, '', `#${encode({ tab: part, ...fields })}`);
  const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  const where = IS_SERVED ? ' It opens wherever hm serve runs on this port.' : '';
  announce(`✓ The link to this tab is ${isCopied ? 'copied, and ' : ''}in the address bar.${where}`);
}

/** @returns {void} */
function toggleTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
  store(THEME, dataset.theme);
}

const present = byId('present', HTMLButtonElement);
present.addEventListener('click', () => {
  present.setAttribute('aria-pressed', String(document.documentElement.classList.toggle('presenting')));
});
document.documentElement.dataset.theme = stored(THEME) ?? '';
byId('theme', HTMLButtonElement).addEventListener('click', toggleTheme);
byId('share', HTMLButtonElement).addEventListener('click', share);
window.addEventListener('hashchange', openAddress);
await openAddress();
window.setTimeout(() => samples.all().catch(complain));
