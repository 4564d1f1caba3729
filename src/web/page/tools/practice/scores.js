// The table of how many exercises were right.
import { PROGRESS, countOf, startAgain } from '../../storage/progress.js';
import { button, dataTable, element, hint, showDialog } from '../../viewer/parts/dom.js';
import { KINDS } from './kinds.js';

export const LEVELS = [1, 2, 3];

export class Scores {
  constructor() {
    this.table = element('div');
    const again = button({ class: 'quiet' }, () => this.askToStartAgain(), 'Start the counts again');
    this.root = element('section', { id: 'progress', class: 'panel', 'aria-label': 'Progress' }, element('h2', {}, 'Right, of those tried, by level'), this.table, element('p', {}, again));
    // Another window has marked something.
    window.addEventListener('storage', ({ key }) => key === PROGRESS && this.show());
  }

  /** @returns {void} */
  show() {
    const rows = Object.entries(KINDS).map(([kind, { title }]) => {
      const counts = [...LEVELS, 0].map((level) => countOf(kind, level));
      return [title, ...counts.map(({ tried, right }) => (tried ? `${right}/${tried}` : '–'))];
    });
    this.table.replaceChildren(dataTable(['Kind', ...LEVELS.map(String), 'Own'], rows));
  }

  /** @returns {void} */
  askToStartAgain() {
    const confirm = () => {
      dialog.close();
      startAgain();
      this.show();
    };
    const dialog = showDialog('Start the counts again', hint('Every count goes back to nothing. Your answers are kept.'), element('p', {}, button({ class: 'primary' }, confirm, 'Clear the counts')));
  }
}
