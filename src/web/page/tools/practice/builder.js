// Building a derivation. The tree is only a view of the answer's text: the engine makes each move, and gives the new text.
import { Channel } from '../../channel.js';
import { announce } from '../../notice.js';
import { element, prose } from '../../viewer/parts/dom.js';
import { Tabs } from '../../viewer/parts/tabs.js';
import { tool } from '../controls.js';
import { BuiltTree } from './built-tree.js';
import { MoveControls } from './moves.js';
import { replyBox } from './reply.js';

/**
 * @typedef {object} BuiltStep
 * @property {string} context
 * @property {string} term
 * @property {string} type
 * @property {string | null} rule
 * @property {number[]} premises
 * @property {'open' | 'holds' | 'waits' | 'fails'} status
 * @property {string | null} reason
 * @property {string[]} unknowns
 * @property {boolean} is_trivial
 */
/** @typedef {{text: string, steps: BuiltStep[], refusal: string | null, is_by_hand: boolean, rules: string[], next: number | null, hints: string[]}} Built */
/** @typedef {{do: string, step?: number, rule?: string, unknown?: string, with?: string, context?: string, type?: string}} Move */

/**
 * What a builder is given by its exercise, which owns the text.
 * @typedef {object} Exercise
 * @property {object} problem as the engine takes it
 * @property {import('../../viewer/rules.js').Rules} rules
 * @property {() => string} text
 * @property {(text: string, keepsOld?: boolean) => void} edited
 * @property {() => void} share
 */

export class Builder {
  /** @param {Exercise} exercise */
  constructor(exercise) {
    this.exercise = exercise;
    /** What was asked for while the engine was at work; the first is under way. @type {(() => Move)[]} */
    this.waiting = [];
    /** @type {Channel<Built>} */
    this.channel = new Channel('build', (progress) => {
      this.root.ariaBusy = String(progress === 'working' || progress === 'slow');
      if (progress === 'failed') this.waiting = [];
    });
    /** @type {Built | null} */
    this.built = null;
    this.selected = 0;
    this.hintsShown = 0;
    /** The texts before each move, and after each that was undone. @type {{done: string[], undone: string[]}} */
    this.history = { done: [], undone: [] };

    this.tree = new BuiltTree(exercise.rules, {
      select: (step, unknown) => this.select(step, unknown),
      fold: (step) => this.ask(() => ({ do: 'fold', step })),
    });
    this.controls = new MoveControls((move) => this.ask(() => ({ step: this.selected, ...move })));
    this.message = element('div', { class: 'message', role: 'status' });
    this.box = replyBox('derivation', exercise.text(), (text) => {
      this.history = { done: [], undone: [] };
      this.channel.cancel();
      this.waiting = [];
      exercise.edited(text);
    });
    const views = [
      { name: 'tree', title: 'Tree', pane: element('div', { class: 'building' }, this.tree.root, this.message, this.controls.root) },
      { name: 'text', title: 'Text', pane: element('div', {}, this.box) },
    ];
    this.tabs = new Tabs('Your derivation', views, (view) => view === 'tree' && this.look());
    this.undo = tool('Undo', 'Take back the last move', () => this.ask(() => this.travel('done', 'undone')));
    this.redo = tool('Redo', 'Make it again', () => this.ask(() => this.travel('undone', 'done')));
    const tools = [
      this.undo,
      this.redo,
      tool('Copy', 'Copy it as text, for a quiz’s box', () => this.copy()),
      tool('LaTeX', 'Save the tree as LaTeX', () => this.channel.download({ ...this.request(), latex: true }, 'hm-derivation.tex')),
      tool('Share my tree', 'Make a link to this exercise with your derivation in it', exercise.share),
    ];
    this.root = element('div', { class: 'builder' }, element('div', { class: 'head' }, this.tabs.row, ...tools), ...views.map(({ pane }) => pane));
    this.root.addEventListener('keydown', (event) => {
      const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
      // A box that has text in it has its own undo.
      if ((key !== 'z' && key !== 'y') || /** @type {HTMLInputElement} */ (event.target).value) return;
      event.preventDefault();
      (key === 'y' || event.shiftKey ? this.redo : this.undo).click();
    });
    this.look();
  }

  /** @returns {object} */
  request() {
    return { ...this.exercise.problem, answer: this.exercise.text() };
  }

  /** @returns {void} */
  look() {
    this.ask(() => ({ do: 'look' }));
  }

  /**
   * Makes a move once those before it are made, so that quick clicks all count.
   * @param {() => Move} move
   * @returns {void}
   */
  ask(move) {
    this.waiting.push(move);
    if (this.waiting.length === 1) this.send();
  }

  /** @returns {void} */
  send() {
    const move = this.waiting[0]();
    const before = this.exercise.text();
    this.channel.ask({ ...this.request(), move }, (built) => {
      if (built.text !== before) {
        this.history = { done: [...this.history.done, before], undone: [] };
        // Any other move only adds to the text, so Earlier need not have it.
        this.write(built.text, built.is_by_hand || move.do === 'reopen');
      }
      this.show(built, move);
      this.waiting.shift();
      if (this.waiting.length) this.send();
    });
  }

  /**
   * @param {string} text
   * @param {boolean} keepsOld
   * @returns {void}
   */
  write(text, keepsOld) {
    this.box.value = text;
    this.exercise.edited(text, keepsOld);
  }

  /**
   * Undoes a move, or makes it again.
   * @param {'done' | 'undone'} from
   * @param {'done' | 'undone'} to
   * @returns {Move}
   */
  travel(from, to) {
    const text = this.history[from].pop();
    if (text !== undefined) {
      this.history[to].push(this.exercise.text());
      this.write(text, to === 'undone' && this.history.undone.length === 1);
    }
    return { do: 'look' };
  }

  /**
   * @param {Built} built
   * @param {Move} move the one that led to it
   * @returns {void}
   */
  show(built, move) {
    const { steps, refusal, next } = built;
    this.built = built;
    this.hintsShown = 0;
    this.undo.ariaDisabled = String(!this.history.done.length);
    this.redo.ariaDisabled = String(!this.history.undone.length);
    this.controls.root.hidden = this.tree.root.hidden = !steps.length;
    if (!steps.length) return this.say('bad', `The text cannot be drawn: ${refusal}. Mend it under Text.`);
    this.controls.offer(built, !refusal);

    const step = Math.min(move.step ?? this.selected, steps.length - 1);
    const { premises, status } = steps[step];
    if (refusal || move.do === 'reopen') this.select(step);
    else if (move.do === 'apply' && premises.length) this.select(premises[0]);
    else this.select(move.do === 'apply' && status === 'waits' ? step : (next ?? 0));
    if (refusal) this.say('bad', `✗ ${refusal}.`);
    else if (next === null) this.say('good', `✓ ${built.hints[0]}`);
  }

  /**
   * @param {number} index of a step
   * @param {string} [unknown] one that was clicked in it
   * @returns {void}
   */
  select(index, unknown) {
    if (!this.built) return;
    const step = this.built.steps[index];
    this.selected = index;
    this.tree.show(this.built.steps, index);
    this.controls.turnTo(step, index, unknown);
    const line = `Line ${index + 1}`;
    if (step.status === 'open') this.say('', `${line} is open. Which rule is for \`${step.term}\`?`);
    else if (step.status === 'holds') this.say('good', `✓ ${line} holds by ${step.rule}.`);
    else if (step.status === 'waits') this.say('waits', `${line} does not hold yet: ${step.reason}. Fill in an unknown.`);
    else this.say('bad', `✗ ${line} cannot hold: ${step.reason}.`);
  }

  /**
   * @param {string} tone a class
   * @param {string} words
   * @returns {void}
   */
  say(tone, words) {
    this.message.replaceChildren(element('p', { class: tone }, ...prose(words)));
  }

  /** @returns {boolean} whether there is a tree in view to give a hint about */
  hint() {
    if (!this.built?.steps.length || this.tabs.current !== 'tree') return false;
    const { next, hints } = this.built;
    this.select(next ?? this.selected);
    const shown = hints.slice(0, ++this.hintsShown).join(' ');
    this.message.append(element('p', { class: 'tip' }, element('b', {}, 'Hint: '), ...prose(shown)));
    this.message.scrollIntoView({ block: 'nearest' });
    return true;
  }

  /** @returns {Promise<void>} */
  async copy() {
    const isCopied = await navigator.clipboard?.writeText(this.exercise.text()).then(() => true, () => false);
    if (isCopied) return announce('✓ The derivation is copied, as text.');
    this.tabs.select('text');
    this.box.select();
  }
}
