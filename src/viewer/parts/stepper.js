// Buttons, a slider and keys, for going through something a step at a time.
import { button, element } from './dom.js';

/** How long a step stays while they are played. */
const BEAT_MS = 2000;
const PLAY = '▶ Play from step 1';

export class Stepper {
  /**
   * @param {string} noun what one step is called
   * @param {(index: number) => void} go called with an index that may be out of range
   */
  constructor(noun, go) {
    this.go = go;
    this.timer = 0;
    this.play = element('button', { type: 'button', class: 'primary play' }, PLAY);
    this.slider = element('input', { type: 'range', min: '0', 'aria-label': noun });
    this.slider.addEventListener('input', () => this.move(this.slider.valueAsNumber));
    this.counter = element('output', { class: 'counter', 'aria-live': 'polite', 'aria-atomic': 'true' });
    /** @type {(which: string, face: string, target: () => number) => HTMLElement} */
    const mover = (which, face, target) => {
      const label = `${which} ${noun.toLowerCase()}`;
      return button({ 'aria-label': label, title: label }, () => this.move(target()), face);
    };
    this.bar = element(
      'div',
      { class: 'stepper' },
      mover('First', '«', () => 0),
      mover('Previous', '‹', () => this.slider.valueAsNumber - 1),
      mover('Next', 'Next ›', () => this.slider.valueAsNumber + 1),
      mover('Last', '»', () => Infinity),
      this.slider,
      this.counter,
    );
    document.addEventListener('keydown', (event) => {
      const change = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 }[event.key];
      if (!change || !this.hasKey(event)) return;
      event.preventDefault();
      this.move(this.slider.valueAsNumber + change);
    });
  }

  /**
   * A clicker sends PageDown wherever the focus was left. So only an editor keeps that key, and in a presentation not even that.
   * @param {KeyboardEvent} event
   * @returns {boolean} whether this stepper is in view, and nothing else wants the key
   */
  hasKey({ key, target, defaultPrevented, altKey, ctrlKey, metaKey, shiftKey }) {
    const keepers = key.startsWith('Page') ? 'dialog, :root:not(.presenting) textarea' : 'dialog, textarea, input, select';
    const isInView = this.bar.checkVisibility() && !this.bar.closest('[inert]');
    return isInView && !(target instanceof Element && target.closest(keepers)) && !defaultPrevented && !altKey && !ctrlKey && !metaKey && !shiftKey;
  }

  /**
   * @param {number} index
   * @returns {void}
   */
  move(index) {
    this.pause();
    this.go(index);
  }

  /**
   * @param {() => void} prepare called before the first step
   * @returns {HTMLElement} a button that plays the steps from the first, and then pauses them
   */
  playButton(prepare) {
    this.play.addEventListener('click', () => {
      if (this.timer) return this.pause();
      prepare();
      this.go(0);
      this.play.textContent = 'Pause';
      this.timer = window.setInterval(() => {
        this.go(this.slider.valueAsNumber + 1);
        if (this.slider.value === this.slider.max || !this.bar.checkVisibility()) this.pause();
      }, BEAT_MS);
    });
    return this.play;
  }

  /** @returns {void} */
  pause() {
    if (!this.timer) return;
    window.clearInterval(this.timer);
    this.timer = 0;
    this.play.textContent = PLAY;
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
    if (this.counter.textContent !== `${place}: ${words}`) this.counter.replaceChildren(place, element('span', { class: 'unseen' }, `: ${words}`));
  }
}
