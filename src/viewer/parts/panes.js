// Panels that can be maximised, in rows and columns that can be resized.
import { button, element } from './dom.js';

/** The least share of two neighbours' room that either may have. */
const LEAST = 0.08;

/**
 * @param {string} title
 * @param {string} name its class
 * @param {Node[]} head what goes beside the title; tabs take the title's place
 * @param {...Node} children
 * @returns {HTMLElement}
 */
export function panel(title, name, head, ...children) {
  const made = element('section', { class: `panel ${name}`, 'aria-label': `${title} panel` });
  const toggle = () => {
    const isMaximised = made.classList.toggle('maximised');
    maximise.setAttribute('aria-pressed', String(isMaximised));
    maximise.textContent = isMaximised ? '⤡ Restore' : '⤢';
  };
  const label = `Maximise ${title}`;
  const maximise = button({ class: 'quiet', title: label, 'aria-label': label, 'aria-pressed': 'false' }, toggle, '⤢');
  // In an editor, Escape has the job of letting Tab leave.
  made.addEventListener('keydown', ({ key, target }) => {
    if (key === 'Escape' && made.classList.contains('maximised') && !(target instanceof HTMLTextAreaElement)) toggle();
  });
  const hasTabs = head[0] instanceof Element && head[0].matches('.tabs');
  const heading = hasTabs ? [] : [element('h2', {}, title)];
  made.append(element('div', { class: 'head' }, ...heading, ...head, maximise), ...children);
  return made;
}

/**
 * Two panes side by side or one over the other, with a splitter between them. Each comes with its
 * share of the room; with 0, it takes what it needs.
 * @param {'columns' | 'rows'} direction
 * @param {[HTMLElement, number]} first
 * @param {[HTMLElement, number]} second
 * @returns {HTMLElement}
 */
export function split(direction, first, second) {
  for (const [pane, share] of [first, second]) pane.style.flexGrow = String(share);
  return element('div', { class: direction }, first[0], splitter(direction === 'columns', first[0], second[0]), second[0]);
}

/**
 * @param {boolean} isUpright
 * @param {HTMLElement} before
 * @param {HTMLElement} after
 * @returns {HTMLElement}
 */
function splitter(isUpright, before, after) {
  const made = element('div', {
    class: 'splitter',
    role: 'separator',
    tabindex: '0',
    'aria-label': 'Resize the panes',
    'aria-valuenow': '50',
    'aria-orientation': isUpright ? 'vertical' : 'horizontal',
  });
  const length = (/** @type {HTMLElement} */ pane) => (isUpright ? pane.offsetWidth : pane.offsetHeight);
  const share = () => length(before) / (length(before) + length(after));
  /** @type {(wanted: number) => void} */
  const give = (wanted) => {
    const part = Math.max(LEAST, Math.min(1 - LEAST, wanted));
    [before.style.flexGrow, after.style.flexGrow] = [String(100 * part), String(100 * (1 - part))];
    made.parentElement?.classList.add('sized');
    made.setAttribute('aria-valuenow', String(Math.round(100 * part)));
  };
  made.addEventListener('focus', () => made.setAttribute('aria-valuenow', String(Math.round(100 * share()))));
  made.addEventListener('pointerdown', (event) => {
    event.preventDefault();
    made.setPointerCapture(event.pointerId);
  });
  made.addEventListener('pointermove', ({ pointerId, clientX, clientY }) => {
    if (!made.hasPointerCapture(pointerId)) return;
    const [first, last] = [before.getBoundingClientRect(), after.getBoundingClientRect()];
    give(isUpright ? (clientX - first.left) / (last.right - first.left) : (clientY - first.top) / (last.bottom - first.top));
  });
  made.addEventListener('keydown', (event) => {
    const change = { ArrowLeft: -0.05, ArrowUp: -0.05, ArrowRight: 0.05, ArrowDown: 0.05 }[event.key];
    if (!change) return;
    event.preventDefault();
    give(share() + change);
  });
  return made;
}
