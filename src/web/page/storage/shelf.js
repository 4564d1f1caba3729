// The texts that something else has taken the place of.
//
// They are kept under the key `hm.shelf`, the newest first, a line each: the time in milliseconds,
// a space, and that tab's fields in the format of `state.js`. A text that the user's own editing took
// away has a space and `edited` after that.
import { button, element, hint, showDialog } from '../viewer/parts/dom.js';
import { held, store, stored } from './local.js';
import { DEFAULTS, decode, encode, fieldsOf, typedIn } from './state.js';

/** @typedef {import('./state.js').Part} Part */
/** @typedef {Partial<import('./state.js').State>} Fields */

const SHELF = 'hm.shelf';
const EDITED = ' edited';
/**
 * The oldest texts go once the shelf has this many characters. Browsers allow about five million.
 * Edited texts have room of their own, so that they never push the others out.
 */
const ROOM = { replaced: 2_000_000, edited: 300_000 };
const PREVIEW_LINES = 5;

/** @returns {string[]} */
function lines() {
  return [...held.shelf, ...(stored(SHELF)?.split('\n') ?? [])];
}

/**
 * @param {string} line
 * @returns {string} the same for two lines that have one text in one tab
 */
function textOf(line) {
  const fields = decode(line.split(' ')[1] ?? '');
  return fields ? `${fields.tab} ${typedIn(/** @type {Part} */ (fields.tab), fields)}` : line;
}

/**
 * @param {Part} part
 * @param {Fields} state
 * @returns {boolean} whether the user wrote anything in that tab
 */
function isWorthKeeping(part, state) {
  if (part === 'practice' && state.level !== 0) return Boolean(state.reply?.trim());
  return !['', typedIn(part, DEFAULTS)].includes(typedIn(part, state));
}

/**
 * Adds a text. It is only held until the next `storeShelf`.
 * @param {Part} part
 * @param {Fields} state
 * @param {boolean} [isEdited]
 * @returns {boolean} whether it was worth keeping
 */
export function shelve(part, state, isEdited = false) {
  if (!isWorthKeeping(part, state)) return false;
  held.shelf = distinct([`${Date.now()} ${encode({ tab: part, ...fieldsOf(part, state) })}${isEdited ? EDITED : ''}`, ...held.shelf]);
  return true;
}

/**
 * @param {string[]} all
 * @returns {string[]} each text once, as far as there is room
 */
function distinct(all) {
  const [seen, used] = [new Set(), { replaced: 0, edited: 0 }];
  return all.filter((line) => {
    const [text, sort] = [textOf(line), /** @type {keyof typeof ROOM} */ (line.endsWith(EDITED) ? 'edited' : 'replaced')];
    if (seen.has(`replaced ${text}`) || seen.has(`${sort} ${text}`) || used[sort] > ROOM[sort]) return false;
    used[sort] += line.length;
    return seen.add(`${sort} ${text}`);
  });
}

/** @returns {boolean} whether every text that was replaced is now stored */
export function storeShelf() {
  if (held.shelf.length && store(SHELF, distinct(lines()).join('\n'))) held.shelf = [];
  return held.shelf.every((line) => line.endsWith(EDITED));
}

/**
 * Lists the earlier texts of some parts.
 * @param {Part[]} parts
 * @param {(part: Part, fields: Fields) => void} restore
 * @returns {void}
 */
export function showShelf(parts, restore) {
  const rows = [...new Map(lines().map((line) => [textOf(line), line])).values()].flatMap((line) => {
    const [time, saved = ''] = line.split(' ');
    const fields = decode(saved);
    const part = parts.find((part) => part === fields?.tab);
    if (!fields || !part) return [];
    const text = (part === 'course' ? `${fields.courseName}\n${fields.course}` : typedIn(part, fields)).split('\n');
    const about = hint(`${new Date(Number(time)).toLocaleString()}, ${text.length} ${text.length === 1 ? 'line' : 'lines'}`);
    const preview = element('pre', {}, text.slice(0, PREVIEW_LINES).join('\n').slice(0, 400));
    const choose = () => {
      dialog.close();
      restore(part, fields);
    };
    return [element('div', { class: 'shelved' }, about, preview, button({}, choose, 'Restore'))];
  });
  const words = 'When a lesson, a link, a file or another window takes the place of your text, or you cut or undo much of it, it is kept here.';
  const dialog = showDialog('Earlier texts', hint(rows.length ? words : `${words} There is none yet.`), ...rows);
}
