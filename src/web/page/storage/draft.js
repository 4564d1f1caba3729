// The page's state, and the one place that saves it. These rules keep the user's text safe:
//
// - A link or a lesson is only visited. Nothing of it is saved until it is edited.
// - Only the fields that this window changed are written, so an older window undoes nothing.
// - A text goes on the shelf before anything but a small edit of it takes its place.
// - The stored draft is not overwritten until the shelf is stored. What is refused stays with the tab.
import { difference } from '../editor/history.js';
import { announce } from '../notice.js';
import { held, mark, store, stored } from './local.js';
import { shelve, storeShelf } from './shelf.js';
import { DEFAULTS, LESSON_FIELDS, PARTS, PART_NAMES, decode, encode, fieldsOf, typedIn } from './state.js';

/** @typedef {import('./state.js').Part} Part */
/** @typedef {import('./state.js').State} State */

const DRAFT = 'hm.draft';
const SAVE_AFTER_MS = 500;
/** An edit that takes away this many characters at once is not a small one. */
const CUT = 10;

/** @returns {State} */
function read() {
  const text = stored(DRAFT);
  const fields = decode(text ?? '');
  // It may be from a later version, which can have it back.
  if (text && !fields) store(`${DRAFT}.unread`, text);
  return { ...DEFAULTS, ...fields };
}

/**
 * @param {Part} part
 * @returns {boolean} whether that tab has a text that is not stored yet
 */
function isHeld(part) {
  return PARTS[part].typed[0] in held.draft;
}

export class Draft {
  /** @param {() => void} visitsChanged */
  constructor(visitsChanged) {
    this.visitsChanged = visitsChanged;
    this.state = { ...read(), ...held.draft };
    /** Each tab's stored text that this window is editing. @type {Map<Part, string>} */
    this.editing = new Map();
    /** The tabs that show something other than the draft, each with what that is. @type {Map<Part, string>} */
    this.visits = new Map();
    this.timer = 0;
    this.isRefused = false;
    for (const name of ['pagehide', 'popstate']) window.addEventListener(name, () => this.save());
    document.addEventListener('visibilitychange', () => this.save());
    window.addEventListener('beforeunload', (event) => {
      this.save();
      if (this.isRefused) event.preventDefault();
    });
  }

  /**
   * Turns a tab to the draft.
   * @param {Part} part
   * @returns {void}
   */
  resume(part) {
    this.save();
    Object.assign(this.state, fieldsOf(part, { ...read(), ...held.draft }));
    if (!isHeld(part)) this.editing.set(part, typedIn(part, this.state));
    this.visits.delete(part);
    this.visitsChanged();
  }

  /**
   * Turns a tab to something else, and leaves the draft alone.
   * @param {Part} part
   * @param {Partial<State>} fields
   * @param {string} what such as "a lesson"
   * @returns {void}
   */
  visit(part, fields, what) {
    this.save();
    Object.assign(this.state, fieldsOf(part, fields));
    this.visits.set(part, what);
    this.visitsChanged();
  }

  /**
   * Makes what a tab shows the draft.
   * @param {Part} part
   * @returns {void}
   */
  adopt(part) {
    const wasVisiting = this.visits.delete(part);
    if (wasVisiting && isHeld(part)) shelve(part, held.draft);
    if (wasVisiting) this.editing.delete(part);
    Object.assign(held.draft, fieldsOf(part, this.state), { tab: this.state.tab });
    if (location.hash && part in LESSON_FIELDS) mark('', { tab: this.state.tab });
    // A text that came with a course needs that course.
    if (wasVisiting && this.visits.has('course')) this.adopt('course');
    if (wasVisiting) this.visitsChanged();
  }

  /**
   * @param {Partial<State>} fields
   * @param {boolean} [keepsOld] whether the text before goes on the shelf; if this is not given, it does after a large cut
   * @returns {void}
   */
  update(fields, keepsOld) {
    const before = { ...this.state };
    Object.assign(this.state, fields);
    for (const name of /** @type {(keyof State)[]} */ (Object.keys(fields)).filter((name) => fields[name] !== before[name])) {
      const part = PART_NAMES.find((part) => name in fieldsOf(part, {}));
      if (part && PARTS[part].typed.some((typed) => typed === name)) {
        const old = String(before[name]);
        const { removed } = difference(old, String(fields[name]), 0);
        const isLarge = removed.length >= CUT || (removed.length > 1 && removed === old);
        if ((keepsOld ?? isLarge) && !this.visits.has(part)) shelve(part, before, true);
        this.adopt(part);
      } else if (part ? !this.visits.has(part) : !this.visits.size) {
        Object.assign(held.draft, { [name]: fields[name] });
      }
    }
    this.timer ||= window.setTimeout(() => this.save(), SAVE_AFTER_MS);
  }

  /**
   * Changes some settings both in the draft and in whatever is visited.
   * @param {Partial<State>} settings
   * @returns {void}
   */
  setEverywhere(settings) {
    Object.assign(this.state, settings);
    Object.assign(held.draft, settings);
  }

  /** @returns {void} */
  save() {
    window.clearTimeout(this.timer);
    this.timer = 0;
    if (!Object.keys(held.draft).length && !held.shelf.length) return mark();
    const before = read();
    const [after, edited] = [{ ...before, ...held.draft }, PART_NAMES.filter(isHeld)];
    for (const part of edited) {
      const old = typedIn(part, before);
      const isKept = old !== this.editing.get(part) && old !== typedIn(part, after) && shelve(part, before);
      // Exercises and lessons follow each other all the time, and that needs no notice.
      const isOwn = (part === 'infer' || part === 'unify') && !before[LESSON_FIELDS[part]];
      if (isKept && isOwn) announce('✓ The text that you had before is kept, under Earlier.');
      if (isKept && part === 'course') announce('✓ The course that you had before is kept, under Course and then Earlier.');
      this.editing.set(part, old);
    }
    const isStored = storeShelf() && store(DRAFT, encode(after));
    if (isStored) {
      edited.forEach((part) => this.editing.set(part, typedIn(part, after)));
      held.draft = {};
    }
    const wasRefused = this.isRefused;
    this.isRefused = !isStored && edited.length > 0;
    if (this.isRefused && !wasRefused) announce('✗ This browser will not store your text, so it lasts only as long as this tab. Use Save to keep it.');
    mark();
  }
}
