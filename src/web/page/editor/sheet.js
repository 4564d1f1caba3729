// What is seen of an editor: a coloured copy of the text behind a clear text area, and a gutter.
// Only the lines in view are drawn, and only those that change are drawn again.
import { button, element } from '../viewer/parts/dom.js';
import { pieces, spans } from '../viewer/parts/highlight.js';

/** @typedef {import('../viewer/types.js').Mark} Mark */

/** The lines that are drawn beyond each edge. */
const SPARE_LINES = 3;
/** No screen gives an editor more lines than this. */
const MOST_LINES = 80;

export class Sheet {
  /**
   * @param {HTMLTextAreaElement} area
   * @param {(mark: Mark) => void} pick called when a sign in the gutter is clicked
   */
  constructor(area, pick) {
    this.area = area;
    this.pick = pick;
    this.copy = element('pre', { 'aria-hidden': 'true' });
    this.numbers = element('div');
    this.gutter = element('div', { class: 'gutter' }, this.numbers);
    this.root = element('div', { class: 'editor' }, this.gutter, element('div', { class: 'sheet' }, this.copy, area));
    this.text = '';
    this.lineStarts = [0];
    /** @type {Mark[]} */
    this.marks = [];
    /** What the gutter shows, so that it is drawn again only when that changes. */
    this.gutterKey = '';
    /** Likewise for each line of the copy, and the number of the first. @type {string[]} */
    this.lineKeys = [];
    this.first = 0;
    this.size = { line: 20, height: 0 };
    area.addEventListener('scroll', () => this.draw());
    new ResizeObserver(() => {
      this.size = { line: parseFloat(getComputedStyle(area).lineHeight), height: area.clientHeight };
      this.draw();
    }).observe(area);
  }

  /**
   * @param {string} text
   * @param {Mark[]} marks
   * @returns {void}
   */
  show(text, marks) {
    if (text !== this.text) {
      this.lineStarts = [0];
      for (let at = 0; (at = text.indexOf('\n', at) + 1); ) this.lineStarts.push(at);
    }
    const lines = String(Math.min(this.lineStarts.length, MOST_LINES));
    if (lines !== this.root.style.getPropertyValue('--lines')) this.root.style.setProperty('--lines', lines);
    Object.assign(this, { text, marks });
    this.draw();
  }

  /**
   * @param {number} at
   * @returns {number} its line, from 0
   */
  lineOf(at) {
    return this.lineStarts.findLastIndex((start) => start <= at);
  }

  /** @returns {void} */
  draw() {
    const { text, lineStarts, size } = this;
    const { scrollTop, scrollLeft } = this.area;
    const first = Math.max(0, Math.min(Math.floor(scrollTop / size.line) - SPARE_LINES, lineStarts.length - 1));
    const end = Math.min(lineStarts.length, first + Math.ceil(size.height / size.line) + 2 * SPARE_LINES + 1);
    const range = { from: lineStarts[first], to: lineStarts[end] ?? text.length };
    this.drawLines(first, end, range);
    this.copy.style.translate = `${-scrollLeft}px ${first * size.line - scrollTop}px`;
    this.numbers.style.translate = `0 ${first * size.line - scrollTop}px`;

    // An error's sign goes over a warning's.
    const problems = this.marks.filter(({ message, from }) => message && from >= range.from && from <= range.to);
    const signs = new Map(problems.toSorted((a, b) => b.kind.localeCompare(a.kind)).map((mark) => [this.lineOf(mark.from), mark]));
    const explained = this.marks.filter(({ kind }) => kind === 'explained').flatMap(({ from, to }) => [this.lineOf(from), this.lineOf(to)]);
    const key = JSON.stringify([first, end, lineStarts.length, explained, ...signs]);
    if (key === this.gutterKey) return;
    this.gutterKey = key;
    this.gutter.style.setProperty('--digits', String(Math.max(2, String(lineStarts.length).length)));
    this.numbers.replaceChildren(...Array.from({ length: end - first }, (_, row) => this.number(first + row, signs.get(first + row))));
    [...this.numbers.children].forEach((number, row) => number.classList.toggle('explained', explained[0] <= first + row && first + row <= explained[1]));
  }

  /**
   * A piece's position is counted from the start of its line, so an edit leaves other lines as they are.
   * @param {number} first
   * @param {number} end
   * @param {{from: number, to: number}} range the text of those lines
   * @returns {void}
   */
  drawLines(first, end, range) {
    /** @type {import('../viewer/parts/highlight.js').Piece[][]} */
    const lines = [[]];
    let column = 0;
    for (const { text, classes } of pieces(this.text, this.marks, range)) {
      text.split('\n').forEach((part, index) => {
        if (index > 0) column = 0;
        if (index > 0) lines.push([]);
        if (part) lines[lines.length - 1].push({ at: column, text: part, classes });
        column += part.length;
      });
    }
    lines.length = end - first;
    for (const { from, note } of this.marks.filter(({ note, from }) => note && range.from <= from && from < range.to)) {
      const line = this.lineOf(from);
      lines[line - first].push({ at: from - this.lineStarts[line], text: note ?? '', classes: 'note-mark' });
    }
    while (this.copy.children.length > lines.length) this.copy.lastChild?.remove();
    this.first = first;
    this.lineKeys = lines.map((line, row) => {
      const key = JSON.stringify(line);
      if (key !== this.lineKeys[row]) (this.copy.children[row] ?? this.copy.appendChild(element('div'))).replaceChildren(spans(line));
      return key;
    });
  }

  /**
   * @param {number} line
   * @param {Mark} [mark]
   * @returns {HTMLElement}
   */
  number(line, mark) {
    const number = String(line + 1);
    if (!mark) return element('div', { 'aria-hidden': 'true' }, number);
    const words = `Line ${number}: ${mark.message?.replaceAll('`', '')}`;
    return button({ class: mark.kind, title: words, 'aria-label': words, tabindex: '-1' }, () => this.pick(mark), number);
  }

  /**
   * Scrolls so that a place in the text is in view.
   * @param {number} at
   * @returns {void}
   */
  reveal(at) {
    const { area, size } = this;
    const top = this.lineOf(at) * size.line;
    const bottom = top + size.line - area.clientHeight;
    // A short way is scrolled as typing would scroll it. After a jump, the place is in the middle.
    if (area.scrollTop < bottom) area.scrollTop = bottom - area.scrollTop > 2 * size.line ? (top + bottom) / 2 : bottom;
    else if (area.scrollTop > top) area.scrollTop = (top + bottom) / 2;
    this.draw();

    const line = this.lineOf(at);
    const tokens = [...(this.copy.children[line - this.first]?.querySelectorAll('span') ?? [])];
    const token = tokens.findLast((span) => this.lineStarts[line] + Number(span.dataset.at) <= at);
    const left = this.text.slice(this.lineStarts[line], at).trim() ? (token?.offsetLeft ?? 0) : 0;
    if (left < area.scrollLeft || left > area.scrollLeft + area.clientWidth - 40) area.scrollLeft = left - area.clientWidth / 2;
    this.draw();
  }

  /**
   * @param {MouseEvent} event
   * @returns {number | undefined} where the token under the pointer starts
   */
  tokenUnder({ clientX, clientY }) {
    const token = document.elementsFromPoint(clientX, clientY).find((under) => under.parentElement?.parentElement === this.copy);
    if (!(token instanceof HTMLElement && token.parentElement)) return undefined;
    return this.lineStarts[this.first + [...this.copy.children].indexOf(token.parentElement)] + Number(token.dataset.at);
  }
}
