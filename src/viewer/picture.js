// The picture of a unification, stepped together with its table.
import { reveal, revealRow, scroller } from './parts/dom.js';
import { Stepper } from './parts/stepper.js';
import { Zoom } from './parts/zoom.js';
import { solvingTable } from './working.js';

export class PictureView {
  /** @param {(frame: number) => void} moved called with -1 for the last frame */
  constructor(moved) {
    this.zoom = new Zoom('Picture', [0.4, 2]);
    this.table = scroller('Table', 'table');
    this.stepper = new Stepper('Row', (frame) => moved(this.go(frame)));
    /** @type {import('./types.js').Row[]} */
    this.rows = [];
    this.last = 0;
    this.table.addEventListener('click', ({ target }) => {
      const row = target instanceof Element ? target.closest('tbody tr') : null;
      if (row instanceof HTMLTableRowElement) moved(this.go(row.rowIndex));
    });
  }

  /**
   * @param {string} picture the engine's SVG, in which users' text is already escaped
   * @param {import('./types.js').Table} table
   * @param {number} frame -1 for the last
   * @returns {void}
   */
  load(picture, table, frame) {
    const svg = new DOMParser().parseFromString(picture, 'image/svg+xml').documentElement;
    [this.rows, this.last] = [table.rows, Number(svg.dataset.last)];
    this.zoom.content.replaceChildren(svg);
    this.zoom.refit();
    this.table.replaceChildren(...solvingTable(table));
    this.go(frame < 0 ? Infinity : frame);
  }

  /**
   * @param {number} wanted
   * @returns {number} the frame that is shown, or -1 for the last
   */
  go(wanted) {
    const frame = Math.max(0, Math.min(wanted, this.last));
    for (const part of this.zoom.content.querySelectorAll(/** @type {'g'} */ ('[data-at], [data-from]'))) {
      const { at, from } = part.dataset;
      const isShown = at ? Number(at) === frame : Number(from) <= frame;
      part.setAttribute('display', isShown ? 'inline' : 'none');
      part.classList.toggle('new', Number(from) === frame);
      if (isShown && part.matches('.pair, .failure')) reveal(this.zoom.box, part.querySelector('rect'));
    }
    const row = this.rows[frame - 1];
    const place = row ? `Row ${frame} of ${this.rows.length}` : frame === 0 ? 'The start' : 'The result';
    const words = this.zoom.content.querySelector(`.caption [data-at="${frame}"]`)?.textContent ?? '';
    this.zoom.content.querySelector('svg')?.setAttribute('aria-label', `Unification. ${words}`);
    this.stepper.show(frame, this.last, place, words);
    this.table.querySelectorAll('tbody tr').forEach((line, index) => {
      line.classList.toggle('here', index + 1 === frame);
      line.classList.toggle('later', index + 1 > frame);
    });
    revealRow(this.table, this.table.querySelector('.here'));
    return frame === this.last ? -1 : frame;
  }
}
