// The engine counts in UTF-8 bytes, and the browser in UTF-16 units.

/** A text, with both ways of counting. */
export class Positions {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    /** The byte offset of each unit, and of the end. */
    this.bytes = new Uint32Array(text.length + 1);
    // The engine does not count a byte-order mark.
    for (let unit = text.startsWith('\ufeff') ? 1 : 0; unit < text.length; unit++) {
      const code = text.charCodeAt(unit);
      const isSurrogate = code >= 0xd800 && code < 0xe000;
      this.bytes[unit + 1] = this.bytes[unit] + (code < 0x80 ? 1 : code < 0x800 || isSurrogate ? 2 : 3);
    }
  }

  /**
   * @param {number} byte
   * @returns {number} the last unit that starts at or before it
   */
  unit(byte) {
    let [low, high] = [0, this.text.length];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.bytes[middle] <= byte) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /**
   * @param {{start: number, end: number}} span
   * @param {string} kind
   * @returns {import('../types.js').Mark}
   */
  mark(span, kind) {
    return { from: this.unit(span.start), to: this.unit(span.end), kind };
  }

  /**
   * @param {{start: number, end: number}} span
   * @returns {string}
   */
  slice(span) {
    return this.text.slice(this.unit(span.start), this.unit(span.end));
  }
}

/**
 * The smallest of `items` whose span holds the byte.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => {start: number, end: number}} spanOf
 * @param {number} byte
 * @returns {T | undefined}
 */
export function innermost(items, spanOf, byte) {
  let best;
  let least = Infinity;
  for (const item of items) {
    const { start, end } = spanOf(item);
    if (start <= byte && byte < end && end - start < least) [best, least] = [item, end - start];
  }
  return best;
}
