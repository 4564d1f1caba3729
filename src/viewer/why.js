// The reasons for a type: each claim, its chain, and the source with the chain's places numbered.

import { element, hint, prose, typeText } from './parts/dom.js';
import { pieces } from './parts/highlight.js';

/**
 * The lines that some links are about, with each link's number before its place.
 * @param {import('./parts/text.js').Positions} positions
 * @param {import('./types.js').Link[]} links
 * @returns {HTMLElement}
 */
function numberedSource(positions, links) {
  const { text } = positions;
  const marks = links.map(({ number, span }) => ({ number, ...positions.mark(span, 'current') }));
  const starts = new Set(marks.map(({ from }) => text.lastIndexOf('\n', from - 1) + 1).sort((a, b) => a - b));
  const rows = [...starts].map((from) => {
    const row = element('div');
    const end = text.indexOf('\n', from);
    for (const piece of pieces(text, marks, { from, to: end < 0 ? text.length : end })) {
      const numbers = marks.filter((mark) => mark.from === piece.at).map(({ number }) => number);
      if (numbers.length) row.append(element('sup', { class: 'badge' }, numbers.join(',')));
      row.append(element('span', { class: piece.classes }, piece.text));
    }
    return row;
  });
  return element('div', { class: 'code' }, ...rows);
}

/**
 * @param {import('./parts/text.js').Positions} positions
 * @param {import('./types.js').Explanation} result
 * @returns {HTMLElement[]}
 */
export function whyView(positions, { why = [], asked }) {
  const claims = why.flatMap(({ claim, links, shared }, index) => {
    const heading = element('h3', {}, ...prose(`Why ${claim}`));
    // Chains that start alike share one picture of the source.
    const end = why.findIndex((other, at) => at > index && other.shared === 0);
    const all = why.slice(index, end < 0 ? undefined : end).flatMap((other) => other.links.slice(other.shared));
    const start = shared ? hint(`As above, as far as ${links[shared - 1].number}.`) : numberedSource(positions, all);
    const items = links.slice(shared).map(({ number, text }) => element('li', { value: String(number) }, ...prose(text)));
    return [heading, start, ...(items.length ? [element('ol', {}, ...items)] : [])];
  });
  const typing = asked?.typing ? [element('p', { class: 'code' }, typeText(asked.typing))] : [];
  return [...typing, ...claims, ...(asked?.remarks ?? []).map(hint)];
}
