// The tour: its lessons, and the menu with Previous and Next. Each lesson has an address, so Back leaves it.
import { request } from '../engine.js';
import { remember, stored } from '../storage/local.js';
import { byId, element } from '../viewer/parts/dom.js';

/** @typedef {{name: string, chapter: string, title: string, paragraphs: string[], code: string}} Lesson */

const PREFIX = '#sample=';
/** The name of the last lesson that was opened. */
const LAST = 'hm.lesson';

/**
 * A sample's first comment has a title and then paragraphs. The rest is its code.
 * @param {{name: string, chapter: string, text: string}} sample
 * @returns {Lesson}
 */
function lessonOf({ name, chapter, text }) {
  const [comment = ''] = /^\(\*[^]*?\*\)|^(%.*\n)+/.exec(text) ?? [];
  const [title, ...paragraphs] = comment.replace(/^\(\*|\*\)$|^%/gm, '').split(/\n\s*\n/).map((words) => words.trim().replace(/\s+/g, ' '));
  return { name, chapter, title, paragraphs, code: text.slice(comment.length).trimStart() };
}

export class Tour {
  /**
   * @param {() => string} inView the name of the lesson in the tab that is in view, if it has one
   * @param {(fragment: string) => void} go turns the page to an address
   */
  constructor(inView, go) {
    this.inView = inView;
    this.go = go;
    this.menu = byId('samples', HTMLSelectElement);
    /** @type {Promise<Lesson[]> | null} */
    this.loading = null;
    /** Whether the next lesson that is drawn takes the focus, since the button that asked for it is gone. */
    this.isFocusWanted = false;
    this.menu.addEventListener('change', () => this.open(this.menu.selectedIndex));
    byId('previous-sample', HTMLElement).addEventListener('click', () => this.step(-1));
    byId('next-sample', HTMLElement).addEventListener('click', () => this.step(1));
  }

  /** @returns {Promise<Lesson[]>} */
  all() {
    this.loading ??= request('samples').then((reply) => this.offer(JSON.parse(reply).map(lessonOf)));
    // After a failure, the next call asks again.
    this.loading.catch(() => (this.loading = null));
    return this.loading;
  }

  /**
   * @param {Lesson[]} lessons
   * @returns {Lesson[]}
   */
  offer(lessons) {
    for (const [label, own] of Map.groupBy(lessons, ({ chapter }) => chapter)) {
      this.menu.append(element('optgroup', { label }, ...own.map(({ name, title }) => element('option', { value: name }, title))));
    }
    this.showPlace();
    return lessons;
  }

  /**
   * Turns the menu to the lesson in view.
   * @returns {void}
   */
  showPlace() {
    this.menu.value = this.inView();
    if (this.menu.selectedIndex < 0) this.menu.selectedIndex = 0;
    byId('next-sample', HTMLElement).ariaDisabled = String(this.menu.length > 1 && this.menu.selectedIndex === this.menu.length - 1);
  }

  /**
   * Goes on from the lesson in view, even if it has been edited; with none, from the last that was opened.
   * @param {number} change
   * @returns {Promise<void>}
   */
  async step(change) {
    const lessons = await this.all().catch(() => []);
    const from = this.inView() || stored(LAST);
    const place = lessons.findIndex(({ name }) => name === from) + 1 + change;
    if (place <= lessons.length || !this.inView()) this.open(place > lessons.length ? 1 : Math.max(1, place));
  }

  /**
   * @param {number} place from 1
   * @returns {Promise<void>}
   */
  async open(place) {
    const lesson = (await this.all().catch(() => []))[place - 1];
    if (lesson) this.go(PREFIX + lesson.name);
    else this.showPlace();
  }

  /** @returns {Promise<Lesson | undefined>} the lesson that the address names, if any */
  async named() {
    const lessons = location.hash.startsWith(PREFIX) ? await this.all() : [];
    const lesson = lessons.find(({ name }) => PREFIX + name === location.hash);
    if (lesson) remember(LAST, lesson.name);
    return lesson;
  }
}

/**
 * What a lesson puts in its tab. It keeps the algorithm, so that a lecture can go through many with one.
 * @param {Lesson} lesson
 * @param {string} algorithm
 * @returns {Partial<import('../storage/state.js').State>}
 */
export function fieldsForLesson({ name, code }, algorithm) {
  const file = name.slice(name.lastIndexOf('/') + 1);
  if (name.endsWith('.eqs')) return { tab: 'unify', equations: code, equationsLesson: name, equationsFile: file };
  if (name.startsWith('exercises/')) return { tab: 'practice', problem: code.trim(), kind: file.split('.')[0], level: 0, problemLesson: name };
  return { tab: 'infer', source: code, lesson: name, file, language: name.endsWith('.sml') ? 'sml' : 'auto', algorithm };
}
