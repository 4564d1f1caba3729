// Buttons, a slider and the arrow keys, for going through something a step at a time.
import { button, element } from './dom.js';

export class Stepper {
  /**
   * @param {string} noun what one step is called
   * @param {(index: number) => void} go called with an index that may be out of range
   */
  constructor(noun, go) {
    this.slider = element('input', { type: 'range', min: '0', 'aria-label': noun });
    this.slider.addEventListener('input', () => go(this.slider.valueAsNumber));
    this.counter = element('output', { class: 'counter' });
    /** @type {(which: string, face: string, target: () => number) => HTMLElement} */
    const mover = (which, face, target) => {
      const label = `${which} ${noun.toLowerCase()}`;
      return button({ 'aria-label': label, title: label }, () => go(target()), face);
    };
    this.bar = element(
      'div',
      { class: 'stepper' },
      mover('First', '«', () => 0),
      mover('Previous', '‹ Previous', () => this.slider.valueAsNumber - 1),
      mover('Next', 'Next ›', () => this.slider.valueAsNumber + 1),
      mover('Last', '»', () => Infinity),
      this.slider,
      this.counter,
    );
    document.addEventListener('keydown', (event) => {
      const change = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!change || !this.hasKey(event)) return;
      event.preventDefault();
      go(this.slider.valueAsNumber + change);
    });
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} whether this stepper is in view, and nothing else wants the key
   */
  hasKey({ target, defaultPrevented, altKey, ctrlKey, metaKey, shiftKey }) {
    const hasOwnArrows = target instanceof Element && target.closest('textarea, input, select, dialog');
    const isInView = this.bar.checkVisibility() && !this.bar.closest('[inert]');
    return isInView && !hasOwnArrows && !defaultPrevented && !altKey && !ctrlKey && !metaKey && !shiftKey;
  }

  /**
   * @param {number} index
   * @param {number} last
   * @param {string} place such as "Step 3 of 9"
   * @param {string} words what the step does
   * @returns {void}
   */
  show(index, last, place, words) {
    Object.assign(this.slider, { max: String(last), value: String(index) });
    this.slider.setAttribute('aria-valuetext', `${place}: ${words}`);
    this.counter.value = place;
  }
}
