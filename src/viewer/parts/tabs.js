// A row of tabs over panes.

import { button, element } from './dom.js';
import { oneTabStop } from './input.js';

export class Tabs {
  /**
   * @param {string} label
   * @param {{name: string, title: string, pane: HTMLElement}[]} tabs
   * @param {(name: string) => void} changed
   */
  constructor(label, tabs, changed) {
    this.changed = changed;
    this.current = tabs[0].name;
    this.tabs = tabs.map(({ name, title, pane }) => {
      pane.setAttribute('role', 'tabpanel');
      return { name, pane, tab: button({ role: 'tab' }, () => this.select(name), title) };
    });
    this.row = element('div', { class: 'tabs', role: 'tablist', 'aria-label': label }, ...this.tabs.map(({ tab }) => tab));
    // After a click on a tab, the arrow keys should still step.
    this.row.addEventListener('click', ({ detail }) => detail > 0 && /** @type {HTMLElement} */ (document.activeElement)?.blur());
    oneTabStop(this.row, '[role="tab"]');
    this.paint();
  }

  /**
   * @param {string} name
   * @returns {void}
   */
  select(name) {
    if (!this.tabs.some((tab) => tab.name === name && !tab.tab.hidden)) return;
    this.current = name;
    this.paint();
    this.changed(name);
  }

  /**
   * @param {string} name
   * @param {boolean} isOffered
   * @returns {void}
   */
  offer(name, isOffered) {
    for (const tab of this.tabs) if (tab.name === name) tab.tab.hidden = !isOffered;
    if (!isOffered && this.current === name) this.select(this.tabs[0].name);
  }

  /** @returns {void} */
  paint() {
    for (const { name, tab, pane } of this.tabs) {
      tab.setAttribute('aria-selected', String(name === this.current));
      tab.tabIndex = name === this.current ? 0 : -1;
      pane.hidden = name !== this.current;
    }
  }
}
