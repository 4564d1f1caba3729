// A drawing that can be fitted to its pane, zoomed, and dragged about.
import { button, element } from './dom.js';

const STEP = 1.25;
const LEAST = 0.1;
const MOST = 4;

export class Zoom {
  /**
   * Until the user chooses a scale, it is the one that fits, if that is within `range`.
   * @param {string} label
   * @param {[number, number]} range
   */
  constructor(label, range) {
    this.range = range;
    this.scale = 1;
    /** @type {'auto' | 'fit' | 'chosen'} */
    this.mode = 'auto';
    this.content = element('div', { class: 'zoom-content' });
    this.box = element('div', { class: 'zoom-box', tabindex: '0', role: 'group', 'aria-label': label }, this.content);
    /** @type {(name: string, face: string, action: () => void) => HTMLElement} */
    const tool = (name, face, action) => button({ class: 'quiet', 'aria-label': name, title: name }, action, face);
    const tools = element(
      'div',
      { class: 'zoom-tools' },
      tool('Zoom out', '−', () => this.by(1 / STEP)),
      tool('Fit to the pane', 'Fit', () => this.refit('fit')),
      tool('Zoom in', '+', () => this.by(STEP)),
    );
    this.root = element('div', { class: 'zoom' }, this.box, tools);

    this.box.addEventListener('wheel', (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.by(STEP ** Math.max(-1, Math.min(1, -event.deltaY / 60)));
    });
    // A finger scrolls the box by itself.
    this.box.addEventListener('pointermove', ({ buttons, pointerType, movementX, movementY }) => {
      if (buttons === 1 && pointerType === 'mouse') this.box.scrollBy(-movementX, -movementY);
    });
    new ResizeObserver(() => this.refit()).observe(this.root);
  }

  /**
   * Call this when the drawing has changed.
   * @param {'auto' | 'fit' | 'chosen'} [mode]
   * @returns {void}
   */
  refit(mode = this.mode) {
    this.mode = mode;
    if (mode === 'chosen') return;
    const [room, drawing] = [this.root.getBoundingClientRect(), this.content.getBoundingClientRect()];
    if (!drawing.width) return;
    // Text does not shrink quite in proportion, so a little room is left over.
    const fitting = 0.97 * this.scale * Math.min(room.width / drawing.width, room.height / drawing.height);
    const [least, most] = this.range;
    // A drawing that must be scrolled anyway may as well be easy to read.
    this.set(Math.min(most, mode === 'fit' || fitting >= least ? fitting : 0.9));
  }

  /**
   * Zooms about the middle of the pane.
   * @param {number} factor
   * @returns {void}
   */
  by(factor) {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.box;
    const before = this.scale;
    this.mode = 'chosen';
    this.set(before * factor);
    /** @type {(scroll: number, size: number) => number} */
    const moved = (scroll, size) => ((scroll + size / 2) * this.scale) / before - size / 2;
    this.box.scrollTo(moved(scrollLeft, clientWidth), moved(scrollTop, clientHeight));
  }

  /**
   * @param {number} scale
   * @returns {void}
   */
  set(scale) {
    this.scale = Math.max(LEAST, Math.min(MOST, scale));
    this.content.style.zoom = String(this.scale);
  }
}
