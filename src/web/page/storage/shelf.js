// The texts that something else has taken the place of.
//
// They are kept under the key `hm.shelf`, the newest first, a line each: the time in milliseconds,
// a space, and that tab's fields in the format of `state.js`.
import { button, element, hint, showDialog } from '../viewer/parts/dom.js';
import { store, stored } from './local.js';
import { DEFAULTS, decode, encode, fieldsOf, typedIn } from './state.js';

/** @typedef {import('./state.js').Part} Part */
/** @typedef {Partial<import('./state.js').State>} Fields */

const SHELF = 'hm.shelf';
/** The oldest texts go once the shelf has this many characters. Browsers allow about five million. */
const ROOM = 2_000_000;
const PREVIEW_LINES = 5;

/** @returns {string[]} */
function lines() {
  return stored(SHELF)?.split('\n') ?? [];
}

/**
 * @param {Part} part
 * @param {Fields} state
 * @returns {boolean} whether the user wrote anything in that tab
 */
export function isWorthKeeping(part, state) {
  return !['', typedIn(part, DEFAULTS)].includes(typedIn(part, state));
}

/**
 * @param {Part} part
 * @param {Fields} state
 * @returns {boolean} whether the browser kept it
 */
export function shelve(part, state) {
  /** @type {(line: string) => boolean} */
  const isAnother = (line) => {
    const fields = decode(line.split(' ')[1] ?? '');
    return fields?.tab !== part || typedIn(part, fields) !== typedIn(part, state);
  };
  let size = 0;
  const older = lines().filter((line) => isAnother(line) && (size += line.length) < ROOM);
  return store(SHELF, [`${Date.now()} ${encode({ tab: part, ...fieldsOf(part, state) })}`, ...older].join('\n'));
}

/**
 * Lists one tab's earlier texts.
 * @param {Part} part
 * @param {(fields: Fields) => void} restore
 * @returns {void}
 */
export function showShelf(part, restore) {
  const rows = lines().flatMap((line) => {
    const [time, saved = ''] = line.split(' ');
    const fields = decode(saved);
    if (fields?.tab !== part) return [];
    const text = typedIn(part, fields).split('\n');
    const about = hint(`${new Date(Number(time)).toLocaleString()}, ${text.length} ${text.length === 1 ? 'line' : 'lines'}`);
    const preview = element('pre', {}, text.slice(0, PREVIEW_LINES).join('\n').slice(0, 400));
    const choose = () => {
      dialog.close();
      restore(fields);
    };
    return [element('div', { class: 'shelved' }, about, preview, button({}, choose, 'Restore'))];
  });
  const words = 'When a sample, a link, a file or another window takes the place of your text, it is kept here.';
  const dialog = showDialog('Earlier texts', hint(rows.length ? words : `${words} There is none yet.`), ...rows);
}
