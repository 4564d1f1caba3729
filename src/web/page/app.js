// The page as a whole: its tabs, what the address opens in them, and the header's buttons.
import { IS_SERVED, keepForOffline } from './engine.js';
import { restoreLook } from './look.js';
import { announce, complain } from './notice.js';
import { Draft } from './storage/draft.js';
import { mark } from './storage/local.js';
import { PARTS, PART_NAMES, decode, encode, fieldsOf } from './storage/state.js';
import { InferenceTab } from './tools/inference.js';
import { PracticeTab } from './tools/practice/practice.js';
import { UnificationTab } from './tools/unification.js';
import { showHelp } from './tour/help.js';
import { Tour } from './tour/tour.js';
import { button, byId, element } from './viewer/parts/dom.js';
import { Tabs } from './viewer/parts/tabs.js';

/** @typedef {import('./storage/state.js').Part} Part */

const TITLES = { infer: 'Inference', unify: 'Unification', practice: 'Practice' };

/** @type {Map<Part, HTMLElement>} */
const banners = new Map();
const tour = new Tour();
const draft = new Draft(() => {
  for (const [part, banner] of banners) {
    const what = draft.visits.get(part);
    banner.hidden = !what;
    banner.replaceChildren(`This is ${what}. `, button({ class: 'link' }, () => leave(part), 'Back to your own text'));
  }
  if (!draft.visits.size) tour.menu.value = '';
});

/** @type {import('./tools/controls.js').Page} */
const page = {
  draft,
  tour,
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
  if (location.hash) mark('', 'pushState');
  draft.resume(part);
  tools[part].restore();
}

/**
 * A lesson keeps the algorithm and the view, so that a lecture can go through many with one.
 * @param {import('./tour/tour.js').Lesson} lesson
 * @returns {Partial<import('./storage/state.js').State>}
 */
function fieldsFor({ name, code }) {
  const { algorithm, view } = draft.state;
  if (name.endsWith('.eqs')) return { tab: 'unify', equations: code, equationsLesson: name };
  return { tab: 'infer', source: code, lesson: name, language: name.endsWith('.sml') ? 'sml' : 'auto', algorithm, view };
}

/**
 * Shows what the address names: a lesson, a share link, or with neither the draft.
 * @returns {Promise<void>}
 */
async function openAddress() {
  const { hash } = location;
  const lesson = await tour.named().catch(complain);
  if (hash !== location.hash) return;
  const fields = lesson ? fieldsFor(lesson) : decode(hash.slice(1));
  if (hash && !fields) announce('✗ This link is damaged, or comes from a later version of hm. Your own draft is shown.');
  const [tab, { algorithm }] = [fields?.tab ?? draft.state.tab, draft.state];
  const isShared = (/** @type {Part} */ part) => fields && PARTS[part].typed[0] in fields;
  for (const part of PART_NAMES.toSorted((a, b) => Number(!isShared(a)) - Number(!isShared(b)))) {
    if (fields && isShared(part)) draft.visit(part, fields, lesson ? 'a lesson' : 'from a link');
    else draft.resume(part);
  }
  // The lessons on equations come between those on programs.
  if (lesson) draft.state.algorithm = algorithm;
  tabs.select(tab);
  // The tab in view gets the engine's first answer.
  for (const part of PART_NAMES.toSorted((a, b) => Number(b === tab) - Number(a === tab))) tools[part].restore();
}

/** @returns {Promise<void>} */
async function share() {
  const part = /** @type {Part} */ (tabs.current);
  // An exercise goes without the answer of whoever shares it.
  const fields = fieldsOf(part, { ...draft.state, reply: '', outcome: '' });
  mark(`#${encode({ tab: part, ...fields })}`);
  const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  const where = IS_SERVED ? ' It opens wherever hm serve runs on this port.' : '';
  announce(`✓ The link to this tab is ${isCopied ? 'copied, and ' : ''}in the address bar.${where}`);
}

restoreLook();
byId('show-help', HTMLButtonElement).addEventListener('click', showHelp);
byId('share', HTMLButtonElement).addEventListener('click', share);
window.addEventListener('hashchange', openAddress);
await openAddress();
window.setTimeout(() => tour.all().then(keepForOffline, complain));
