// The type of the expression under the pointer, or at the caret.
import { byId, element, prose, shortened, typeText } from '../viewer/parts/dom.js';
import { innermost } from '../viewer/parts/text.js';

export class Hover {
  /**
   * @param {import('../editor/editor.js').Editor} editor
   * @param {() => import('../viewer/types.js').Explanation | null} result about the editor's text, if that is known
   */
  constructor(editor, result) {
    this.editor = editor;
    this.result = result;
    this.tooltip = byId('tooltip', HTMLElement);
    this.status = element('div', { id: 'caret-type', class: 'status' });
    const { area } = editor;
    // A finger never leaves, so it gets the line under the editor and no tooltip.
    area.addEventListener('pointermove', (event) => event.pointerType !== 'touch' && this.point(event));
    for (const name of ['pointerleave', 'keydown', 'scroll']) area.addEventListener(name, () => (this.tooltip.hidden = true));
    for (const name of ['keyup', 'mouseup']) area.addEventListener(name, () => this.describeCaret());
  }

  /**
   * @param {number | undefined} byte
   * @returns {HTMLElement[]} the type of the innermost expression there, and any label on it
   */
  describe(byte) {
    const result = this.result();
    if (byte === undefined || !result) return [];
    const typed = innermost(result.types ?? [], ([start, end]) => ({ start, end }), byte);
    const label = innermost(result.diagnostics.flatMap(({ labels }) => labels), ({ span }) => span, byte);
    const lines = label ? [element('div', {}, ...prose(label.message))] : [];
    if (!typed) return lines;
    const shown = shortened(this.editor.positions.slice({ start: typed[0], end: typed[1] }), 32);
    return [element('div', { class: 'code' }, `${shown} : `, typeText(typed[2])), ...lines];
  }

  /**
   * @param {MouseEvent} event
   * @returns {void}
   */
  point(event) {
    const lines = this.describe(this.editor.byteUnder(event));
    this.tooltip.replaceChildren(...lines);
    this.tooltip.hidden = lines.length === 0;
    this.tooltip.style.top = `${event.clientY + 18}px`;
    this.tooltip.style.left = `${Math.max(4, Math.min(event.clientX, window.innerWidth - this.tooltip.offsetWidth - 20))}px`;
  }

  /** @returns {void} */
  describeCaret() {
    if (!this.result()) return;
    const [line = 'Point at an expression for its type. Click it for its step.'] = this.describe(this.editor.caret);
    this.status.replaceChildren(line);
  }
}
