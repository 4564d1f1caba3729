// Undo and redo, a word at a time. The browser's own history is lost whenever a script edits.

/**
 * `removed` was at `from`, and `inserted` took its place.
 * @typedef {{from: number, removed: string, inserted: string}} Change
 */

/**
 * The one change that makes `after` of `before`.
 * @param {string} before
 * @param {string} after
 * @param {number} caret where the change ends in `after`, which settles what was typed among equal characters
 * @returns {Change}
 */
export function difference(before, after, caret) {
  let [from, kept] = [0, 0];
  const shorter = Math.min(before.length, after.length);
  const mostKept = Math.min(shorter, after.length - caret);
  while (kept < mostKept && before[before.length - 1 - kept] === after[after.length - 1 - kept]) kept++;
  while (from < shorter - kept && before[from] === after[from]) from++;
  return { from, removed: before.slice(from, before.length - kept), inserted: after.slice(from, after.length - kept) };
}

/**
 * Two changes as one, if the second goes on typing or deleting the same word.
 * @param {Change} last
 * @param {Change} next
 * @returns {Change | null}
 */
function joined(last, next) {
  /** @type {(earlier: string, later: string) => boolean} */
  const startsWord = (earlier, later) => /\s/.test(earlier) && /\S/.test(later);
  const end = last.from + last.inserted.length;
  if (last.inserted && next.inserted && next.from >= last.from && next.from + next.removed.length === end) {
    // An input method replaces the end of what it has typed so far.
    if (startsWord(last.inserted.slice(-1), next.inserted[0])) return null;
    return { ...last, inserted: last.inserted.slice(0, next.from - last.from) + next.inserted };
  }
  if (last.inserted || next.inserted) return null;
  if (next.from + next.removed.length === last.from && !startsWord(next.removed, last.removed[0])) {
    return { ...next, removed: next.removed + last.removed };
  }
  const goesOn = next.from === last.from && !startsWord(last.removed.slice(-1), next.removed);
  return goesOn ? { ...last, removed: last.removed + next.removed } : null;
}

export class History {
  constructor() {
    /** @type {Change[]} */
    this.done = [];
    /** @type {Change[]} */
    this.undone = [];
    this.isTyping = false;
  }

  /**
   * @param {Change} change
   * @param {boolean} isTyping whether a key made it, and not a paste or a command
   * @returns {void}
   */
  add(change, isTyping) {
    if (!change.removed && !change.inserted) return;
    const both = isTyping && this.isTyping && joined(this.done[this.done.length - 1], change);
    if (both) this.done.pop();
    this.done.push(both || change);
    Object.assign(this, { undone: [], isTyping });
  }

  /**
   * @param {boolean} isRedo
   * @returns {Change | null} what to do to the text
   */
  step(isRedo) {
    const [from, to] = isRedo ? [this.undone, this.done] : [this.done, this.undone];
    const change = from.pop();
    if (!change) return null;
    const reverse = { from: change.from, removed: change.inserted, inserted: change.removed };
    to.push(reverse);
    this.isTyping = false;
    return reverse;
  }
}
