// Making elements. Text only ever goes in as text nodes, so a program cannot become markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.map((child) => (typeof child === 'string' ? unbroken(child) : child)));
  return made;
}

/**
 * A browser breaks a line after any hyphen, so each `->` is wrapped in something that it cannot break.
 * @param {string} text
 * @returns {Node | string}
 */
export function unbroken(text) {
  if (!text.includes('->')) return text;
  const whole = document.createElement('span');
  for (const part of text.split(/(->)/)) {
    whole.append(part === '->' ? Object.assign(document.createElement('span'), { className: 'arrow', textContent: part }) : part);
  }
  return whole;
}

/**
 * @param {Record<string, string>} attributes
 * @param {() => void} action
 * @param {...(Node | string)} children
 * @returns {HTMLButtonElement}
 */
export function button(attributes, action, ...children) {
  const made = element('button', { type: 'button', ...attributes }, ...children);
  made.addEventListener('click', action);
  return made;
}

/**
 * The page's element with this id.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * A sentence whose `backquoted` parts are code.
 * @param {string} text
 * @returns {(Node | string)[]}
 */
export function prose(text) {
  return text.split('`').map((part, index) => (index % 2 ? element('code', {}, part) : unbroken(part)));
}

/**
 * @param {string} type
 * @returns {HTMLElement}
 */
export function typeText(type) {
  return element('span', { class: 'type' }, type);
}

/**
 * @param {string} text
 * @param {number} most
 * @returns {string} it on one line, and cut with `…` if it has more characters than that
 */
export function shortened(text, most) {
  const characters = [...text.slice(0, 8 * most).replace(/\s+/g, ' ')];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : characters.join('');
}

/**
 * @param {string} text
 * @returns {HTMLElement}
 */
export function hint(text) {
  return element('p', { class: 'hint' }, ...prose(text));
}

/**
 * @param {string[]} heading
 * @param {(Node | string)[][]} rows
 * @returns {HTMLTableElement}
 */
export function dataTable(heading, rows) {
  const head = element('tr', {}, ...heading.map((title) => element('th', { scope: 'col' }, title)));
  const body = rows.map((row) => element('tr', {}, ...row.map((cell) => element('td', {}, cell))));
  return element('table', {}, element('thead', {}, head), element('tbody', {}, ...body));
}

/**
 * Scrolls `box` up or down, and never the page, so that `target` is in view.
 * @param {Element} box
 * @param {Element | null | undefined} target
 * @returns {void}
 */
export function revealRow(box, target) {
  if (!target) return;
  const outer = box.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - Math.max(0, outer.height - inner.height) / 2;
  }
}

/**
 * As `revealRow`, and sideways too.
 * @param {Element} box
 * @param {Element | null | undefined} target
 * @returns {void}
 */
export function reveal(box, target) {
  if (!target) return;
  revealRow(box, target);
  const outer = box.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  if (inner.left < outer.left || inner.right > outer.right) {
    box.scrollLeft += inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2;
  }
}

/**
 * Shows something over the page until it is closed. It takes the place of any dialog that is open.
 * @param {string} title
 * @param {...Node} children
 * @returns {HTMLDialogElement}
 */
export function showDialog(title, ...children) {
  document.querySelector('dialog')?.remove();
  const dialog = element('dialog', { 'aria-label': title });
  const close = button({ class: 'quiet' }, () => dialog.close(), 'Close');
  const head = element('div', { class: 'head' }, element('h2', {}, ...prose(title)), close);
  dialog.append(head, element('div', { class: 'dialog-body' }, ...children));
  dialog.addEventListener('close', () => dialog.remove());
  dialog.addEventListener('click', ({ target }) => target === dialog && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * A box that scrolls, by keyboard too.
 * @param {string} label
 * @param {string} [classes]
 * @returns {HTMLElement}
 */
export function scroller(label, classes = '') {
  return element('div', { class: `scroll ${classes}`, tabindex: '0', role: 'group', 'aria-label': label });
}
