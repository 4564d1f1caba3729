// The prose beside a program: a lesson of the tour, or the first screen's welcome.
import { advice } from '../advice.js';
import { complain } from '../notice.js';
import { LESSON_FIELDS } from '../storage/state.js';
import { setsCourseAside } from '../tools/course.js';
import { button, element, hint, prose } from '../viewer/parts/dom.js';
import { showHelp } from './help.js';

export const WELCOME = 'welcome';

const GREETING = [
  'The program beside this is in ML: the OCaml that courses teach, or Standard ML, or a textbook’s `λx. x`. You write no types. hm infers them as you type, and shows how.',
  'Below is the working for the definition that is marked ▸. Click another name to see its own, or any part of a type to ask why.',
];
const ENDING = 'That is the end of the tour. Practice has as many exercises as you like, and any program of your own can go in Inference.';

export class LessonPanel {
  /**
   * @param {import('../tools/controls.js').Page} page
   * @param {import('../storage/state.js').Tab} tab
   * @param {import('../advice.js').Setter | undefined} set follows advice that names a setting
   * @param {() => void} closed called when the lesson has been closed, and so the course applies again
   */
  constructor(page, tab, set, closed) {
    this.page = page;
    this.tour = page.tour;
    this.tab = tab;
    this.set = set;
    this.closed = closed;
    this.name = '';
    this.root = element('section', { class: 'panel tour', 'aria-label': 'Lesson', hidden: '' });
    // A lesson is never cut off, so the style sheet must know its height.
    new ResizeObserver(() => this.root.parentElement?.style.setProperty('--lesson', `${this.root.offsetHeight}px`)).observe(this.root);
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
    const { title, chapter, paragraphs } = lessons[index];
    const own = lessons.filter((lesson) => lesson.chapter === chapter);
    /** @type {(text: string) => HTMLElement} */
    const paragraph = (text) => {
      const parts = text.replace(/^Try:/, '**$&**').split('**').flatMap((part, at) => (at % 2 ? element('b', {}, part) : advice(part, this.set)));
      return element('p', text.startsWith('Try:') ? { class: 'try' } : {}, ...parts);
    };
    const text = paragraphs.map(paragraph);
    if (this.page.draft.state.course && setsCourseAside(name)) text.push(hint('Your course is set aside while this lesson is open.'));
    const next = lessons[index + 1];
    if (!next) text.push(element('p', { class: 'ending' }, ENDING));
    const goOn = () => {
      this.tour.isFocusWanted = true;
      this.tour.open(next ? index + 2 : 1);
    };
    const onward = button({ class: 'link' }, goOn, next ? `Next: ${next.title} ›` : 'Start the tour again');
    this.fill(title, `${chapter}, ${own.indexOf(lessons[index]) + 1} of ${own.length}`, text, [onward]);
    if (this.tour.isFocusWanted && this.root.checkVisibility()) {
      this.tour.isFocusWanted = false;
      // Whoever pressed Next had the prose open, even in Present.
      this.root.querySelector('details')?.setAttribute('open', '');
      onward.focus({ preventScroll: true });
    }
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
      this.page.draft.update({ [LESSON_FIELDS[this.tab]]: '' });
      this.tour.showPlace();
      this.closed();
    };
    const heading = element('summary', {}, element('b', {}, title), ' ', element('span', { class: 'faint' }, place));
    const details = element('details', {}, heading, ...paragraphs, element('div', { class: 'buttons' }, ...buttons));
    // A lecturer says it in their own words.
    details.open = !document.documentElement.classList.contains('presenting');
    this.root.replaceChildren(details, button({ class: 'quiet close', 'aria-label': 'Close the lesson', title: 'Close the lesson' }, close, '×'));
  }
}
