// The browser's storage, which may be full or forbidden. What it refuses lasts until the page closes.

/** @type {Map<string, string>} */
const refused = new Map();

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
    refused.set(key, value);
    return false;
  }
}
