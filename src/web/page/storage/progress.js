// How practice has gone so far.
//
// It is kept under the key `hm.progress` as JSON: `version`, which is 1, and `counts`, which has
// `tried` and `right` under names such as `unify 2`. Later versions must still read it.
import { remember, stored } from './local.js';

const PROGRESS = 'hm.progress';
const VERSION = 1;

/** @typedef {Record<string, {tried: number, right: number}>} Counts */

/** @returns {Counts | null} null if they are of a later version, and must be left alone */
function read() {
  try {
    const { version = VERSION, counts = {} } = JSON.parse(stored(PROGRESS) ?? '{}');
    return version === VERSION ? { ...counts } : null;
  } catch {
    return {};
  }
}

/**
 * @param {string} kind
 * @param {number} level
 * @returns {{tried: number, right: number}}
 */
export function progress(kind, level) {
  const counts = read()?.[`${kind} ${level}`];
  return { tried: Number(counts?.tried) || 0, right: Number(counts?.right) || 0 };
}

/**
 * @param {string} kind
 * @param {number} level
 * @param {'tried' | 'right'} what
 * @returns {void}
 */
export function count(kind, level, what) {
  const [counts, own] = [read(), progress(kind, level)];
  own[what]++;
  if (counts) remember(PROGRESS, JSON.stringify({ version: VERSION, counts: { ...counts, [`${kind} ${level}`]: own } }));
}
