// Choosing how much of a tree to draw, so that it fits its box. Widths are in characters.

/** The room between two premises. */
const GAP = 3;

/**
 * @typedef {object} Shape
 * @property {(node: number) => number[]} premises those that have been reached
 * @property {(node: number) => number} least the width of its conclusion, once that is shortened
 * @property {(node: number) => number} most the same, when it is not
 * @property {(node: number) => boolean | undefined} isOpen whether it must be open, or must be folded
 */

/**
 * A node as it is drawn. `room` is what its conclusion may take, and `premises` is null if they are folded.
 * @typedef {{node: number, width: number, room: number, premises: Fitted[] | null, isWrapped: boolean}} Fitted
 */

/**
 * @param {number[]} widths
 * @returns {number} the width of them all, side by side
 */
export function rowOf(widths) {
  return widths.reduce((sum, width) => sum + width + GAP, -GAP);
}

/**
 * Branches open while there is room, the latest first. Premises that do not fit side by side
 * fold, or else go in several rows.
 * @param {Shape} shape
  * @param {number} root
 * @param {number} whole the room for it all
 * @param {number} levels
 * @returns {Fitted}
 */
export function fit(shape, root, whole, levels) {
  /** @type {Map<number, number>} */
  const known = new Map();
  /** @type {(node: number) => number} The narrowest that a node can be, with each row of premises whole. */
  const narrowest = (node) => {
    if (!known.has(node)) known.set(node, Math.max(shape.least(node), shape.isOpen(node) ? rowOf(shape.premises(node).map(narrowest)) : 0));
    return known.get(node) ?? 0;
  };

  /** @type {(node: number, room: number, levels: number) => Fitted} */
  const place = (node, room, levels) => {
    const [all, isOpen, own] = [shape.premises(node), shape.isOpen(node), Math.min(shape.least(node), room)];
    const leaf = { node, width: own, room, premises: all.length ? null : [], isWrapped: false };
    if (!all.length || isOpen === false) return leaf;
    let spare = room - rowOf(all.map(narrowest));
    // A node with the whole width to itself may use spare height too. A row of folded premises takes two levels.
    const rows = spare >= 0 ? 0 : room < whole ? Infinity : Math.ceil((room - spare) / room);
    if (!isOpen && levels <= 1 + 2 * rows) return leaf;
    if (spare < 0) {
      const premises = all.map((premise) => place(premise, shape.isOpen(premise) || all.length === 1 ? room : Math.min(room, narrowest(premise)), levels - 1));
      return { node, width: room, room, premises, isWrapped: all.length > 1 };
    }
    /** @type {Fitted[]} */
    const premises = [];
    for (const premise of all.toReversed().toSorted((a, b) => Number(!shape.isOpen(a)) - Number(!shape.isOpen(b)))) {
      const fitted = (premises[all.indexOf(premise)] = place(premise, narrowest(premise) + spare, levels - 1));
      spare -= fitted.width - narrowest(premise);
    }
    return { node, width: Math.max(own, rowOf(premises.map(({ width }) => width))), room, premises, isWrapped: false };
  };

  /** @type {(fitted: Fitted, room: number) => Fitted} What is left over goes to the terms that were shortened. */
  const spread = (fitted, room) => {
    const premises = fitted.premises ?? [];
    const wanting = premises.filter(({ node, width, premises }) => premises?.length || shape.most(node) > width);
    const share = fitted.isWrapped ? 0 : Math.max(0, room - rowOf(premises.map(({ width }) => width))) / wanting.length;
    premises.forEach((premise) => spread(premise, fitted.isWrapped && premise.premises?.length ? room : premise.width + (wanting.includes(premise) ? share : 0)));
    return Object.assign(fitted, { room });
  };
  return spread(place(root, whole, levels), whole);
}
