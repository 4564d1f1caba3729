// The short help: how things are spelt, and the keys.
import { dataTable, element, prose, showDialog } from '../viewer/parts/dom.js';

const SPELLINGS = [
  ['a function', '`fun x -> e`, `\\x. e` or `λx. e`; in Standard ML, `fn x => e`'],
  ['a definition', '`let f x = e`, or `let rec f x = e`; inside an expression, `let x = e in e`'],
  ['an expression by itself', '`;; f 1`, or alone'],
  ['data', '`(1, true)`, `[1; 2]`, `x :: rest`, `Some x`'],
  ['a choice', '`if c then a else b`, `match e with [] -> a | x :: _ -> b`'],
  ['a judgement', '`f : a -> b |- fun x -> f x`, or with `⊢`, `α` and `→`'],
  ['a hole', '`_`, which shows the type that is needed there'],
  ['a type', "`'a -> 'a list`, `int * bool`"],
  ['equations', '`f(X, a) = f(b, Y)`, a line each'],
  ['a substitution', '`[X := b, Y := a]` or `{X/b, Y/a}`'],
];
const KEYS = [
  ['→ or PageDown', 'the next step; in an editor, PageDown steps only in Present'],
  ['← or PageUp', 'the step before'],
  ['Tab, Shift-Tab', 'indent and outdent; Escape and then Tab leaves the editor'],
  ['the arrow keys', 'in a row of tabs, among the types or in a derivation that you build, the next item'],
  ['Ctrl-/', 'comment lines out, or back'],
  ['Ctrl-Z, Ctrl-Y', 'undo and redo'],
  ['Enter', 'check an answer; Ctrl-Enter, if it has several lines'],
];

/** @returns {void} */
export function showHelp() {
  /** @type {(heading: string[], rows: string[][]) => HTMLElement} */
  const table = (heading, rows) => dataTable(heading, rows.map((row) => row.map((cell) => element('span', {}, ...prose(cell)))));
  const more = element('p', {}, 'Text that is pasted from slides or LaTeX is read too, and a line under the box says how.');
  showDialog('Spellings and keys', table(['To write', 'Type'], SPELLINGS), more, table(['Key', 'What it does'], KEYS));
}
