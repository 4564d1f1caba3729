// The line over the page that says what has happened.
import { advice } from './advice.js';
import { button, byId, element } from './viewer/parts/dom.js';

/**
 * @param {string} text an empty one takes the line away
 * @returns {void}
 */
export function announce(text) {
  const close = button({ class: 'quiet' }, () => announce(''), 'Dismiss');
  byId('notice', HTMLElement).replaceChildren(...(text ? [element('span', {}, ...advice(text)), close] : []));
}

/**
 * @param {unknown} error
 * @returns {void}
 */
export function complain(error) {
  announce(`✗ ${error instanceof Error ? error.message : error}`);
}
