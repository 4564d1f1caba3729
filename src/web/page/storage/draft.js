// The page's state, and the one place that saves it. Three rules keep the user's text safe:
//
// - A link or a sample is only visited. Nothing of it is saved until it is edited.
// - Only the fields that this window changed are written, so an older window undoes nothing.
// - A stored text that this window has not been editing goes on the shelf before it is overwritten.
import { announce } from '../notice.js';
import { store, stored } from './local.js';
import { isWorthKeeping, shelve } from './shelf.js';
import { DEFAULTS, PARTS, PART_NAMES, decode, encode, fieldsOf, typedIn } from './state.js';

/** @typedef {import('./state.js').Part} Part */
/** @typedef {import('./state.js').State} State */

const DRAFT = 'hm.draft';
const SAVE_AFTER_MS = 500;

/** @returns {State} */
function read() {
  const text = stored(DRAFT);
  const fields = decode(text ?? '');
  // It may be from a later version, which can have it back.
  if (text && !fields) store(`${DRAFT}.unread`, text);
  return { ...DEFAULTS, ...fields };
}

export class Draft {
  /** @param {() => void} visitsChanged */
  constructor(visitsChanged) {
    this.visitsChanged = visitsChanged;
    this.state = read();
    /** What this window has changed and not yet saved. @type {Partial<State>} */
    this.unsaved = {};
    /** Each tab's stored text that this window is editing. @type {Map<Part, string>} */
    this.editing = new Map();
    /** The tabs that show something other than the draft, each with what that is. @type {Map<Part, string>} */
    this.visits = new Map();
    this.timer = 0;
    window.addEventListener('pagehide', () => this.save());
    document.addEventListener('visibilitychange', () => this.save());
  }

  /**
   * Turns a tab to the stored draft.
   * @param {Part} part
   * @returns {void}
   */
  resume(part) {
    this.save();
    Object.assign(this.state, fieldsOf(part, read()));
    this.editing.set(part, typedIn(part, this.state));
    this.visits.delete(part);
    this.visitsChanged();
  }

  /**
   * Turns a tab to something else, and leaves the draft alone.
   * @param {Part} part
   * @param {Partial<State>} fields
   * @param {string} what such as "a sample"
   * @returns {void}
   */
  visit(part, fields, what) {
    this.save();
    Object.assign(this.state, fieldsOf(part, fields));
    this.editing.delete(part);
    this.visits.set(part, what);
    this.visitsChanged();
  }

  /**
   * Makes what a tab shows the draft.
   * @param {Part} part
   * @returns {void}
   */
  adopt(part) {
    Object.assign(this.unsaved, fieldsOf(part, this.state), { tab: this.state.tab });
    if (location.hash) history.replaceState(null, '', location.pathname + location.search);
    if (this.visits.delete(part)) this.visitsChanged();
  }

  /**
   * @param {Partial<State>} fields
   * @returns {void}
   */
  update(fields) {
    const names = /** @type {(keyof State)[]} */ (Object.keys(fields)).filter((name) => fields[name] !== this.state[name]);
    Object.assign(this.state, fields);
    for (const name of names) {
      const part = PART_NAMES.find((part) => name in fieldsOf(part, {}));
      if (part && PARTS[part].typed.some((typed) => typed === name)) this.adopt(part);
      else if (part ? !this.visits.has(part) : !this.visits.size) Object.assign(this.unsaved, { [name]: fields[name] });
    }
    this.timer ||= window.setTimeout(() => this.save(), SAVE_AFTER_MS);
  }

  /** @returns {void} */
  save() {
    window.clearTimeout(this.timer);
    this.timer = 0;
    if (!Object.keys(this.unsaved).length) return;
    const before = read();
    const after = { ...before, ...this.unsaved };
    let isSafe = true;
    const edited = PART_NAMES.filter((part) => PARTS[part].typed[0] in this.unsaved);
    for (const part of edited) {
      const [old, now] = [typedIn(part, before), typedIn(part, after)];
      if (old !== this.editing.get(part) && old !== now && isWorthKeeping(part, before)) {
        isSafe &&= shelve(part, before);
        // Exercises follow each other all the time, and that needs no notice.
        if (isSafe && part !== 'practice') announce('✓ The text that you had before is kept, under Earlier.');
      }
      if (isSafe) this.editing.set(part, now);
    }
    if (isSafe && store(DRAFT, encode(after))) this.unsaved = {};
    else if (edited.length) announce('✗ This browser will not store your text. Use Save to keep it.');
  }
}
