// The prose beside a program: a lesson of the tour, or the first screen's welcome.
import { complain } from '../notice.js';
import { advice } from '../tools/problems.js';
import { button, element, prose } from '../viewer/parts/dom.js';
import { showHelp } from './help.js';

export const WELCOME = 'welcome';

const GREETING = [
  'The program beside this is in ML: the OCaml that courses teach, or Standard ML, or a textbook’s `λx. x`. You write no types. hm infers them as you type, and shows how.',
  'Below is the working for the definition that is marked ▸. Click another name to see its own, or any part of a type to ask why.',
];

export class LessonPanel {
  /**
   * @param {import('./tour.js').Tour} tour
   * @param {(flag: string, value: string) => void} set follows advice that names a flag
   * @param {() => void} closed
   */
  constructor(tour, set, closed) {
    this.tour = tour;
    this.set = set;
    this.closed = closed;
    this.name = '';
    this.root = element('section', { class: 'panel tour', 'aria-label': 'Lesson', hidden: '' });
  }

  /**
   * @param {string} name of a lesson; with none, the panel goes
   * @returns {Promise<void>}
   */
  async show(name) {
    this.name = name;
    this.root.hidden = !name;
    if (name === WELCOME) {
      const buttons = [button({ class: 'primary' }, () => this.tour.open(1), 'Take the tour'), button({}, showHelp, 'Spellings and keys')];
      return this.fill('Watch types being inferred', '', GREETING.map((text) => element('p', {}, ...prose(text))), buttons);
    }
    const lessons = name ? ((await this.tour.all().catch(complain)) ?? []) : [];
    const index = lessons.findIndex((lesson) => lesson.name === name);
    if (name !== this.name) return;
    this.root.hidden = index < 0;
    if (index < 0) return;
    this.tour.place = index + 1;
    const { title, chapter, paragraphs } = lessons[index];
    const own = lessons.filter((lesson) => lesson.chapter === chapter);
    /** @type {(text: string) => HTMLElement} */
    const paragraph = (text) => {
      const parts = text.replace(/^Try:/, '**$&**').split('**').flatMap((part, at) => (at % 2 ? element('b', {}, part) : advice(part, this.set)));
      return element('p', text.startsWith('Try:') ? { class: 'try' } : {}, ...parts);
    };
    const next = lessons[index + 1] ? [button({ class: 'link' }, () => this.tour.open(index + 2), `Next: ${lessons[index + 1].title} ›`)] : [];
    this.fill(title, `${chapter}, ${own.indexOf(lessons[index]) + 1} of ${own.length}`, paragraphs.map(paragraph), next);
  }

  /**
   * @param {string} title
   * @param {string} place
   * @param {HTMLElement[]} paragraphs
   * @param {HTMLElement[]} buttons
   * @returns {void}
   */
  fill(title, place, paragraphs, buttons) {
    const close = () => {
      this.show('');
      this.closed();
    };
    const heading = element('summary', {}, element('b', {}, title), ' ', element('span', { class: 'faint' }, place));
    const details = element('details', {}, heading, ...paragraphs, element('div', { class: 'buttons' }, ...buttons));
    // A lecturer says it in their own words.
    details.open = !document.documentElement.classList.contains('presenting');
    this.root.replaceChildren(details, button({ class: 'quiet close', 'aria-label': 'Close the lesson', title: 'Close the lesson' }, close, '×'));
  }
}
