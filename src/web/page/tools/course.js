// The course that the page follows, and the dialog that opens one.
import { request } from '../engine.js';
import { complain } from '../notice.js';
import { chooseFile, readFile } from '../storage/files.js';
import { showShelf } from '../storage/shelf.js';
import { LESSON_FIELDS } from '../storage/state.js';
import { button, dataTable, element, hint, showDialog } from '../viewer/parts/dom.js';

/** @typedef {import('../storage/state.js').State} State */
/** @typedef {{language?: string, value_restriction?: string, notation?: string}} Course */

/**
 * A lesson says what hm's own rules do, so it sets the course aside, unless it is about courses.
 * @param {string} lesson
 * @returns {boolean}
 */
export function setsCourseAside(lesson) {
  return Boolean(lesson) && !lesson.startsWith('courses/');
}

/**
 * @param {string} course as the state has it
 * @returns {Course} its keys; none if a link has brought something else
 */
export function keysOf(course) {
  try {
    return { ...JSON.parse(course) };
  } catch {
    return {};
  }
}

/**
 * @param {State} state
 * @param {import('../storage/state.js').Tab} tab
 * @returns {Course} the keys of the course that a tab follows
 */
export function courseFor(state, tab) {
  return setsCourseAside(state[LESSON_FIELDS[tab]]) ? {} : keysOf(state.course);
}

/**
 * @param {State} state
 * @returns {HTMLElement[]} what the present course says
 */
function description(state) {
  if (!state.course) return [hint('No course is chosen, so hm follows its own rules and notation.')];
  /** @type {(value: unknown) => string} */
  const written = (value) => (value instanceof Object ? Object.entries(value).map((pair) => pair.join(' is ')).join(', ') : String(value));
  const rows = Object.entries(keysOf(state.course)).map(([key, value]) => [key, element('code', {}, written(value))]);
  return [element('p', {}, 'Every tab follows ', element('b', {}, state.courseName), ', and your links carry it.'), ...(rows.length ? [dataTable(['Key', 'Value'], rows)] : [])];
}

/**
 * @param {State} state
 * @param {(fields: Partial<State>) => void} chosen
 * @returns {void}
 */
export function askForCourse(state, chosen) {
  const fault = element('pre', { class: 'bad', role: 'alert', hidden: '' });
  /** @type {(fields: Partial<State>) => void} */
  const choose = (fields) => {
    dialog.close();
    chosen(fields);
  };
  /** @type {(error: Error) => void} */
  const refuse = (error) => void Object.assign(fault, { hidden: false, textContent: `✗ ${error.message}` });
  /** @type {(name: string, text: string) => Promise<void>} */
  const open = (name, text) => request('course', { name, text }).then((course) => choose({ course, courseName: name }), refuse);

  const openFile = () => chooseFile('.toml,.txt', (file) => readFile(file).then((text) => open(file.name, text), refuse));
  const buttons = element('div', { class: 'buttons' }, button({ class: 'primary' }, openFile, 'Open a course file…'));
  if (state.course) buttons.append(button({}, () => choose({}), 'Use no course'));
  buttons.append(button({}, () => showShelf(['course'], (_, fields) => chosen(fields)), 'Earlier'));
  const samples = element('div', { class: 'buttons' });
  const dialog = showDialog('Your course', ...description(state), buttons, fault, hint('Or try one of these:'), samples);
  request('courses').then((reply) => {
    for (const { name, text } of JSON.parse(reply)) samples.append(button({}, () => open(name, text), name));
  }, complain);
}
