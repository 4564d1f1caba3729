// The reasons for a type or a failure. The chains for the chosen part are drawn over the source.
import { Arrows } from './arrows.js';
import { button, element, hint, prose, scroller, unbroken } from './parts/dom.js';
import { oneTabStop } from './parts/input.js';
import { clickableType } from './parts/type-parts.js';

/** @typedef {import('./types.js').Claim} Claim */

export class WhyView {
  constructor() {
    this.arrows = new Arrows();
    this.typing = element('p', { class: 'code typing' });
    this.partsChanged = oneTabStop(this.typing, '.part');
    this.list = scroller('The reasons', 'reasons');
    const source = scroller('The reasons, over the source');
    source.append(this.typing, this.arrows.root);
    this.root = element('div', { class: 'why' }, source, this.list);
  }

  /**
   * @param {import('./parts/text.js').Positions} positions
   * @param {import('./types.js').Explanation} result
   * @param {number[]} [path] the part of the type that is asked about
   * @returns {void}
   */
  load(positions, { why = [], asked }, path) {
    const typing = asked?.typing ?? '';
    const start = typing.lastIndexOf(' : ') + 3;
    /** @type {(chosen: Claim[], path?: number[]) => void} */
    const choose = (chosen, path) => {
      let number = 1;
      const claims = why.flatMap((claim) => {
        const index = chosen.indexOf(claim);
        const pick = () => {
          choose([claim]);
          this.list.querySelector(/** @type {'button'} */ ('[aria-expanded="true"]'))?.focus();
        };
        const heading = button({ class: 'claim', 'aria-expanded': String(index >= 0) }, pick, ...prose(`Why ${claim.claim}`));
        const items = () => claim.links.map(({ text }) => element('li', { value: String(number++) }, ...prose(text)));
        return index < 0 ? [heading] : [heading, element('ol', { class: `chain-${index % 2}` }, ...items())];
      });
      const undecided = path && !chosen.length ? ['Nothing in the definition ties that part to another, or says more about it.'] : [];
      this.list.replaceChildren(...[...undecided, ...(asked?.remarks ?? [])].map(hint), ...claims);
      const marked = [...chosen.flatMap(({ parts }) => parts), ...(path ? [path] : [])];
      const parts = () => [...this.typing.querySelectorAll(/** @type {'span'} */ ('.part'))];
      const focused = parts().findIndex((part) => part === document.activeElement);
      this.typing.replaceChildren(...(typing ? [unbroken(typing.slice(0, start)), clickableType(typing.slice(start), ask, marked)] : []));
      this.partsChanged();
      parts()[focused]?.focus();
      const nowhere = { start: 0, end: 0 };
      this.arrows.show(positions, chosen.map(({ links }) => links.map(({ span }) => span)), asked?.span ?? nowhere, asked?.definition ?? nowhere);
    };
    /** @type {(path: number[]) => void} */
    const ask = (path) => choose(why.filter(({ parts }) => parts.some((part) => part.join() === path.join())), path);

    this.arrows.root.hidden = !asked;
    if (path && typing) ask(path);
    // A failure has two sides, and both are drawn. Of a type's chains, the longest has most to show.
    else choose(typing ? why.toSorted((a, b) => b.links.length - a.links.length).slice(0, 1) : why);
  }
}
