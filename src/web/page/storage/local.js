// The browser's storage, which may be full or forbidden.

/** The settings that it has refused. They last until the page closes. @type {Map<string, string>} */
const refused = new Map();

/**
 * The user's texts that are not stored yet. They go with the tab's entry in the history, so they outlast a reload.
 * @type {{draft: Partial<import('./state.js').State>, shelf: string[]}}
 */
export const held = structuredClone(history.state?.held) ?? { draft: {}, shelf: [] };

/**
 * @param {string} key
 * @returns {string | null}
 */
export function stored(key) {
  try {
    return refused.get(key) ?? localStorage.getItem(key);
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {string} value
 * @returns {boolean} whether the browser took it
 */
export function store(key, value) {
  try {
    localStorage.setItem(key, value);
    refused.delete(key);
    return true;
  } catch {
    return false;
  }
}

/**
 * Stores a setting, or failing that remembers it.
 * @param {string} key
 * @param {string} value
 * @returns {void}
 */
export function remember(key, value) {
  if (!store(key, value)) refused.set(key, value);
}

/**
 * What an entry of the history says beyond its address: the tab that was in view; what the address
 * stands for, if the page itself went there; and whether it is only a link to the user's own text.
 * @typedef {{tab?: string, what?: string, isOwn?: boolean}} Notes
 */

/** @returns {Notes} those of the present entry */
export function notes() {
  return history.state?.notes ?? {};
}

/**
 * Puts what is held in the history's present entry, or in a new one.
 * @param {string} [fragment] the address's new fragment, with its `#`
 * @param {Notes} [own]
 * @param {'replaceState' | 'pushState'} [how]
 * @returns {void}
 */
export function mark(fragment = location.hash, own = notes(), how = 'replaceState') {
  const state = { held, notes: own };
  const isSame = how === 'replaceState' && fragment === location.hash && JSON.stringify(state) === JSON.stringify(history.state);
  try {
    if (!isSame) history[how](state, '', location.pathname + location.search + fragment);
  } catch {
    // Some browsers limit how often this is done. The next change tries again.
  }
}
