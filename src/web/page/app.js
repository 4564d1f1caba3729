// The page as a whole: its tabs, what the address opens in them, and the header's buttons.
//
// Each fact has one owner. The draft has the texts and their settings, the address and its entry in the
// history have what is visited and which tab is in view, and `progress.js` has how each exercise went.
import { IS_SERVED, keepForOffline } from './engine.js';
import { restoreLook } from './look.js';
import { announce, complain } from './notice.js';
import { Draft } from './storage/draft.js';
import { mark, notes } from './storage/local.js';
import { LESSON_FIELDS, PARTS, TABS, decode, encode, fieldsOf } from './storage/state.js';
import { askForCourse, keysOf, setsCourseAside } from './tools/course.js';
import { InferenceTab } from './tools/inference.js';
import { PracticeTab } from './tools/practice/practice.js';
import { UnificationTab } from './tools/unification.js';
import { showHelp } from './tour/help.js';
import { Tour, fieldsForLesson } from './tour/tour.js';
import { button, byId, element, shortened } from './viewer/parts/dom.js';
import { guardDoubleClicks } from './viewer/parts/input.js';
import { Tabs } from './viewer/parts/tabs.js';

/** @typedef {import('./storage/state.js').Tab} Tab */
/** @typedef {Partial<import('./storage/state.js').State>} Fields */

const TITLES = { infer: 'Inference', unify: 'Unification', practice: 'Practice' };

/** @type {Map<Tab, HTMLElement>} */
const banners = new Map();
const draft = new Draft(showVisits);
const tour = new Tour(() => draft.state[LESSON_FIELDS[tabInView()]], go);

/** @type {import('./tools/controls.js').Page} */
const page = {
  draft,
  tour,
  visit: (tab, fields, what) => go(`#${encode({ tab, ...fields, ...(draft.visits.has('course') ? fieldsOf('course', draft.state) : {}) })}`, { what }),
  take(part, fields) {
    draft.visit(part, fields, 'a file');
    draft.adopt(part);
    draft.save();
    showTabs(TABS.filter((tab) => tab === part));
  },
  share,
  banner(tab) {
    const banner = element('p', { class: 'visiting', hidden: '' });
    banners.set(tab, banner);
    return banner;
  },
};
const tools = { infer: new InferenceTab(page), unify: new UnificationTab(page), practice: new PracticeTab(page) };
const panes = TABS.map((name) => ({ name, title: TITLES[name], pane: byId(name, HTMLElement) }));
panes.forEach(({ name, pane }) => pane.append(tools[name].root));
const tabs = new Tabs('Tools', panes, (tab) => {
  draft.update({ tab });
  mark(location.hash, { ...notes(), tab });
  tour.showPlace();
  // An exercise is set only for someone who looks at it.
  if (tab === 'practice') tools.practice.restore();
});
byId('tools', HTMLElement).append(tabs.row);

/** @returns {Tab} */
function tabInView() {
  return TABS.find((tab) => tab === draft.state.tab) ?? 'infer';
}

/** @returns {void} */
function showVisits() {
  for (const [tab, banner] of banners) {
    const what = draft.visits.get(tab);
    banner.hidden = !what;
    banner.replaceChildren(`This is ${what}. `, button({ class: 'link' }, () => go('', { tab }), 'Back to your own text'));
  }
}

/**
 * Has some tabs and the header show what the state holds.
 * @param {Tab[]} changed
 * @returns {void}
 */
function showTabs(changed) {
  // The tab in view gets the engine's first answer.
  for (const tab of changed.toSorted((a, b) => Number(b === tabInView()) - Number(a === tabInView()))) tools[tab].restore();
  const { course, courseName } = draft.state;
  const own = byId('course', HTMLElement);
  own.textContent = course ? `Course: ${shortened(courseName.replace(/\.toml$/, ''), 18)}` : 'Course';
  own.classList.toggle('chosen', Boolean(course));
  tour.showPlace();
}

/**
 * Turns the page to an address, from which Back returns.
 * @param {string} fragment
 * @param {import('./storage/local.js').Notes} [own]
 * @returns {void}
 */
function go(fragment, own = {}) {
  draft.save();
  mark(fragment, own, fragment === location.hash ? 'replaceState' : 'pushState');
  openAddress();
}

let hasOpened = false;

/**
 * Shows what the address names: a lesson, a link, or with neither the draft.
 * @returns {Promise<void>}
 */
async function openAddress() {
  if (notes().isOwn) mark('', { tab: notes().tab });
  const { hash } = location;
  const lesson = await tour.named().catch(complain);
  if (hash !== location.hash) return;
  const { algorithm } = draft.state;
  const fields = lesson ? fieldsForLesson(lesson, algorithm) : decode(hash.slice(1));
  if (hash && !fields) announce('✗ This link is damaged, or comes from a later version of hm. Your own draft is shown.');
  const { tab = fields?.tab ?? draft.state.tab, what } = notes();
  const parts = [...TABS, /** @type {const} */ ('course')];
  const visited = parts.filter((part) => fields && PARTS[part].typed[0] in fields);
  // When one tab sends something to another, it goes on showing what it shows.
  const resumed = what && hasOpened ? [] : parts.filter((part) => !visited.includes(part));
  for (const part of visited) draft.visit(part, fields ?? {}, what ?? (lesson ? 'a lesson' : 'from a link'));
  for (const part of resumed) draft.resume(part);
  draft.resume('own');
  // The lessons on equations come between those on programs.
  if (lesson) draft.state.algorithm = algorithm;
  hasOpened = true;
  tabs.select(TABS.find((known) => known === tab) ?? 'infer');
  showTabs(TABS.filter((tab) => visited.includes(tab) || resumed.includes(tab)));
}

/**
 * Puts the tab in view in the address, with its course.
 * @param {boolean} hasAnswer whether an exercise goes with the answer of whoever shares it
 * @returns {Promise<void>}
 */
async function share(hasAnswer) {
  const { state } = draft;
  const tab = tabInView();
  const fields = fieldsOf(tab, { ...state, reply: hasAnswer ? state.reply : '', outcome: '', file: '', equationsFile: '' });
  const hasCourse = state.course && !setsCourseAside(state[LESSON_FIELDS[tab]]);
  const what = draft.visits.get(tab);
  draft.save();
  mark(`#${encode({ tab, ...fields, ...(hasCourse ? fieldsOf('course', state) : {}) })}`, { tab, what, isOwn: !what });
  const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  const where = IS_SERVED ? ' It opens on any computer where hm serves the page on this port.' : '';
  announce(`✓ The link to this tab is ${isCopied ? 'copied, and ' : ''}in the address bar.${where}`);
}

/**
 * A setting that the user has chosen wins over the course, so it is given up if a new course has that setting.
 * @param {Fields} fields
 * @returns {void}
 */
function follow(fields) {
  const { state } = draft;
  const course = keysOf(fields.course ?? '');
  if (course.value_restriction) draft.setEverywhere({ restriction: '' });
  if (course.language) draft.setEverywhere({ language: 'auto' });
  if (course.notation) draft.setEverywhere({ notation: 'auto' });
  // An exercise that is not begun gives way to one of the course's.
  const isUnbegun = state.level > 0 && !state.reply.trim() && !draft.visits.has('practice');
  if (isUnbegun) draft.update({ problem: '' }, false);
  page.take('course', fields);
  showTabs(TABS);
}

restoreLook();
guardDoubleClicks();
byId('show-help', HTMLButtonElement).addEventListener('click', showHelp);
byId('share', HTMLButtonElement).addEventListener('click', () => share(false));
byId('course', HTMLButtonElement).addEventListener('click', () => askForCourse(draft.state, follow));
window.addEventListener('popstate', openAddress);
await openAddress();
window.setTimeout(() => tour.all().then(keepForOffline, complain));
