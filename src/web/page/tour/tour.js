// The tour: its lessons, and the menu with Previous and Next. Each lesson has an address, so Back leaves it.
import { request } from '../engine.js';
import { byId, element } from '../viewer/parts/dom.js';

/** @typedef {{name: string, chapter: string, title: string, paragraphs: string[], code: string}} Lesson */

const PREFIX = '#sample=';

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
  constructor() {
    this.menu = byId('samples', HTMLSelectElement);
    /** @type {Promise<Lesson[]> | null} */
    this.loading = null;
    /** The last lesson that was shown, from 1. Previous and Next go on from it even after it is edited. */
    this.place = 0;
    this.menu.addEventListener('change', () => this.open(this.menu.selectedIndex));
    byId('previous-sample', HTMLElement).addEventListener('click', () => this.open(Math.max(1, this.place - 1)));
    byId('next-sample', HTMLElement).addEventListener('click', () => this.open(this.place + 1));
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
    return lessons;
  }

  /**
   * @param {number} place from 1
   * @returns {Promise<void>}
   */
  async open(place) {
    const lesson = (await this.all().catch(() => []))[place - 1];
    if (!lesson) return;
    this.place = place;
    location.hash = PREFIX + lesson.name;
  }

  /**
   * Turns the menu to the lesson that the address names, if any.
   * @returns {Promise<Lesson | undefined>}
   */
  async named() {
    const lessons = location.hash.startsWith(PREFIX) ? await this.all() : [];
    const lesson = lessons.find(({ name }) => PREFIX + name === location.hash);
    this.menu.value = lesson?.name ?? '';
    return lesson;
  }
}
