// The samples: a menu, with Previous and Next. Each has an address, so Back leaves it.
import { request } from './engine.js';
import { byId, element } from './viewer/parts/dom.js';

/** @typedef {{name: string, text: string}} Sample */

const PREFIX = '#sample=';
/** Each heading of the menu, and its folder. */
const GROUPS = { 'A course': '', Errors: 'errors', Unification: 'equations' };

export class Samples {
  constructor() {
    this.menu = byId('samples', HTMLSelectElement);
    /** @type {Promise<Sample[]> | null} */
    this.loading = null;
    this.menu.addEventListener('change', () => this.open(this.menu.selectedIndex));
    /** The last one opened, from which Previous and Next go on even after it is edited. */
    this.place = 0;
    byId('previous-sample', HTMLElement).addEventListener('click', () => this.open(Math.max(1, this.place - 1)));
    byId('next-sample', HTMLElement).addEventListener('click', () => this.open(this.place + 1));
  }

  /** @returns {Promise<Sample[]>} */
  all() {
    return (this.loading ??= request('samples').then((reply) => this.offer(JSON.parse(reply))));
  }

  /**
   * @param {Sample[]} samples
   * @returns {Sample[]}
   */
  offer(samples) {
    for (const [label, folder] of Object.entries(GROUPS)) {
      const options = samples.flatMap(({ name }) => {
        const [file, parent = ''] = name.split('/').reverse();
        return parent === folder ? [element('option', { value: name }, file.replace(/\..*/, '').replaceAll('-', ' '))] : [];
      });
      this.menu.append(element('optgroup', { label }, ...options));
    }
    return samples;
  }

  /**
   * @param {number} place in the menu
   * @returns {void}
   */
  open(place) {
    const name = this.menu.options[place]?.value;
    if (!name) return;
    this.place = place;
    location.hash = PREFIX + name;
  }

  /**
   * Turns the menu to the sample that the address names, if any.
   * @returns {Promise<Sample | undefined>}
   */
  async named() {
    const samples = location.hash.startsWith(PREFIX) ? await this.all() : [];
    const sample = samples.find(({ name }) => PREFIX + name === location.hash);
    this.menu.value = sample?.name ?? '';
    if (sample) this.place = this.menu.selectedIndex;
    return sample;
  }
}
