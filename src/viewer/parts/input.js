// Two rules for the pointer and the keys, which hold wherever they apply.

/**
 * The second click of a double click must not act on something that the first has put under the
 * pointer, such as the next error's fix, or a dialog's backdrop.
 * @returns {void}
 */
export function guardDoubleClicks() {
  /** @type {EventTarget | null} */
  let first = null;
  /** @type {(event: MouseEvent) => void} */
  const guard = (event) => {
    const target = (event.target instanceof Element && event.target.closest('button')) || event.target;
    if (event.detail <= 1) first = target;
    else if (target !== first) event.stopPropagation();
  };
  document.addEventListener('click', guard, { capture: true });
}

/**
 * Makes the items in a box one stop for Tab. The arrow keys go from one to another.
 * @param {HTMLElement} box
 * @param {string} selector the items
 * @param {string} [rowSelector] what the up and down arrows go between
 * @returns {() => void} to be called when the items have changed
 */
export function oneTabStop(box, selector, rowSelector) {
  const items = () => /** @type {HTMLElement[]} */ ([...box.querySelectorAll(selector)]).filter((item) => !item.hidden);
  /** @type {(chosen: HTMLElement | undefined) => void} */
  const choose = (chosen) => {
    for (const item of box.querySelectorAll(`:is(${selector})[tabindex='0']`)) item.setAttribute('tabindex', '-1');
    chosen?.setAttribute('tabindex', '0');
  };
  box.addEventListener('focusin', ({ target }) => target instanceof HTMLElement && target.matches(selector) && choose(target));
  box.addEventListener('keydown', (event) => {
    const { target, key } = event;
    if (!(target instanceof HTMLElement && target.matches(selector)) || event.altKey || event.ctrlKey || event.metaKey) return;
    const all = items();
    const row = rowSelector ? target.closest(rowSelector) : null;
    const next = {
      ArrowLeft: () => all[all.indexOf(target) - 1],
      ArrowRight: () => all[all.indexOf(target) + 1],
      ArrowUp: () => row?.previousElementSibling?.querySelector(selector),
      ArrowDown: () => row?.nextElementSibling?.querySelector(selector),
    }[key];
    if (!next) return;
    event.preventDefault();
    /** @type {HTMLElement | undefined} */ (next())?.focus();
  });
  return () => {
    if (!box.querySelector(`:is(${selector})[tabindex='0']`)) choose(items()[0]);
  };
}
