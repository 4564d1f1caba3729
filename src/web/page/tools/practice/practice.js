// The practice tab. The engine gives the key only when it is asked for, so the page cannot show it sooner.
import { request } from '../../engine.js';
import { complain } from '../../notice.js';
import { count, progress } from '../../storage/progress.js';
import { showShelf } from '../../storage/shelf.js';
import { button, dataTable, element, prose, scroller } from '../../viewer/parts/dom.js';
import { Tree } from '../../viewer/tree.js';
import { solvingTable } from '../../viewer/working.js';
import { choice, choose } from '../controls.js';
import { readAsLine } from '../problems.js';
import { KINDS, KIND_TITLES } from './kinds.js';
import { askForProblem } from './own.js';
import { replyBox } from './reply.js';

/**
 * @typedef {object} Exercise
 * @property {string} problem
 * @property {string} instruction
 * @property {(import('../../viewer/tree.js').Inference & {blank: number | null, source: string})[]} tree
 * @property {string[]} hints
 * @property {string} key
 * @property {{tree?: Exercise['tree'], lines?: string[], table?: import('../../viewer/types.js').Table}} working
 */

const LEVELS = [1, 2, 3];

export class PracticeTab {
  /** @param {import('../controls.js').Page} page */
  constructor(page) {
    this.page = page;
    this.state = page.draft.state;
    /** Goes up with each exercise, so that a late reply about an earlier one is dropped. */
    this.turn = 0;
    this.isFocusWanted = false;
    this.hintsShown = 0;
    this.kind = choice('kind', KIND_TITLES, () => this.next());
    this.level = choice('level', Object.fromEntries(LEVELS.map((level) => [level, `Level ${level}`])), () => this.next());
    [this.kind.ariaLabel, this.level.ariaLabel] = ['Kind of exercise', 'Level'];
    const bar = element(
      'div',
      { class: 'buttons' },
      this.kind,
      this.level,
      button({}, () => askForProblem(this.kind.value, (fields) => page.take('practice', fields)), 'Your own problem…'),
      button({}, () => showShelf('practice', (fields) => page.take('practice', fields)), 'Earlier'),
    );

    this.tree = new Tree('Derivation to fill in');
    this.question = element('div', { id: 'question' });
    this.feedback = element('p', { id: 'feedback', role: 'status' });
    this.help = element('div', { id: 'help', 'aria-live': 'polite' });
    const buttons = element(
      'div',
      { class: 'buttons' },
      button({ class: 'primary' }, () => this.mark(), 'Check'),
      button({}, () => this.hint(), 'Hint'),
      button({}, () => this.solve(), 'Show the solution'),
      button({}, () => this.next(true), 'Next exercise'),
    );
    this.question.addEventListener('keydown', ({ key, target, ctrlKey, metaKey }) => {
      if (key === 'Enter' && (target instanceof HTMLInputElement || ctrlKey || metaKey)) this.mark();
    });
    this.progress = element('section', { id: 'progress', class: 'panel', 'aria-label': 'Progress' });
    const sheet = element('section', { class: 'panel exercise', 'aria-label': 'Exercise' }, page.banner('practice'), bar, this.question, buttons, this.feedback, this.help);
    this.root = element('div', { class: 'practice' }, sheet, this.progress);
  }

  /**
   * Asks the engine about the exercise at hand.
   * @param {string} route
   * @param {object} fields
   * @returns {Promise<any>} null if there is no reply, or the exercise has changed meanwhile
   */
  async ask(route, fields) {
    const [turn, { kind, problem, problemNotation: notation }] = [this.turn, this.state];
    const reply = await request(route, { kind, problem, notation, ...fields }).then(JSON.parse, complain);
    return turn === this.turn ? reply : null;
  }

  /**
   * Shows what the state holds.
   * @returns {Promise<void>}
   */
  async restore() {
    const { kind, level, problem, reply } = this.state;
    this.turn++;
    this.hintsShown = 0;
    choose(this.kind, kind);
    choose(this.level, String(level));
    [this.question, this.feedback, this.help].forEach((part) => part.replaceChildren());
    this.showProgress();
    if (!problem) return this.state.tab === 'practice' ? this.next() : undefined;
    /** @type {Exercise | null} */
    const exercise = await this.ask('exercise', {});
    if (!exercise) return;
    const drawn = exercise.tree.length ? this.tree.zoom.root : element('pre', { class: 'problem' }, exercise.problem);
    const box = replyBox(kind, exercise.tree, reply, (text) => this.page.draft.update({ reply: text }));
    this.question.append(element('p', {}, ...prose(exercise.instruction)), drawn, box);
    this.tree.load(exercise.tree);
    if (this.isFocusWanted) this.question.querySelector(/** @type {'input'} */ ('input, textarea'))?.focus();
  }

  /**
   * @param {boolean} [isFocusWanted]
   * @returns {Promise<void>}
   */
  async next(isFocusWanted = false) {
    const [kind, level] = [this.kind.value, Number(this.level.value)];
    this.turn++;
    const exercise = await this.ask('exercise', { kind, level, problem: null, after: this.state.problem, seed: Math.floor(Math.random() * 2 ** 40) });
    this.isFocusWanted = isFocusWanted;
    if (exercise && this.state.tab === 'practice') this.page.take('practice', { kind, level, problem: exercise.problem });
  }

  /** @returns {Promise<void>} */
  async mark() {
    /** @type {{correct: boolean, score: number, feedback: string, verdict: string, read_as?: string} | null} */
    const mark = await this.ask('mark', { answer: this.state.reply });
    if (!mark) return;
    const sign = mark.correct ? '✓' : mark.score > 0 ? `✗ ${Math.round(100 * mark.score)}%` : '✗';
    this.feedback.replaceChildren(element('b', { class: mark.correct ? 'good' : 'bad' }, `${sign} `), ...prose(mark.feedback), ...readAsLine(mark.read_as));
    this.feedback.scrollIntoView({ block: 'nearest' });
    // A slip of notation is no try.
    if (!['unreadable', 'blank'].includes(mark.verdict)) this.record(mark.correct ? 'right' : 'tried');
  }

  /** @returns {Promise<void>} */
  async hint() {
    /** @type {Exercise | null} */
    const exercise = await this.ask('exercise', { hint: true });
    if (!exercise) return;
    const hints = [...exercise.hints, 'Any more would be the answer.'].slice(0, ++this.hintsShown);
    this.help.replaceChildren(element('h2', {}, 'Hint'), ...hints.map((hint) => element('p', {}, ...prose(hint))));
    this.help.scrollIntoView({ block: 'nearest' });
  }

  /** @returns {Promise<void>} */
  async solve() {
    /** @type {Exercise | null} */
    const exercise = await this.ask('exercise', { key: true });
    if (!exercise) return;
    this.record('shown');
    const { tree, lines = [], table } = exercise.working;
    const filled = tree && new Tree('The filled derivation');
    const working = scroller('Working', 'stages');
    working.append(...(table ? solvingTable(table) : lines.map((line) => element('p', { class: 'code' }, ...prose(line)))));
    working.hidden = !working.hasChildNodes();
    this.help.replaceChildren(element('h2', {}, 'Solution'), element('pre', { class: 'problem' }, exercise.key), filled?.zoom.root ?? working, ...this.stepThrough(exercise));
    filled?.load(tree ?? []);
    this.help.scrollIntoView({ block: 'nearest' });
  }

  /**
   * @param {Exercise} exercise
   * @returns {HTMLElement[]} a button that opens it in the tab that steps through such things
   */
  stepThrough({ problem, key }) {
    const { kind, problemNotation: notation } = this.state;
    if (kind === 'subst' || (kind === 'term' && key === 'none')) return [];
    const open = () =>
      ['unify', 'steps'].includes(kind)
        ? this.page.visit('unify', { equations: problem, notation, frame: 0 }, 'an exercise')
        : this.page.visit('infer', { source: kind === 'term' ? `⊢ ${key} : ${problem}` : problem, step: 0 }, 'an exercise');
    return [element('p', {}, button({}, open, 'Step through it'))];
  }

  /**
   * An exercise counts once. It counts as right if that comes before its solution is shown.
   * @param {'tried' | 'right' | 'shown'} outcome
   * @returns {void}
   */
  record(outcome) {
    const { kind, level, outcome: before } = this.state;
    if (before === 'right' || before === 'shown') return;
    if (!before) count(kind, level, 'tried');
    if (outcome === 'right') count(kind, level, 'right');
    this.page.draft.update({ outcome });
    this.showProgress();
  }

  /** @returns {void} */
  showProgress() {
    const rows = Object.entries(KINDS).map(([kind, { title }]) => {
      const cells = [...LEVELS, 0].map((level) => progress(kind, level));
      return [title, ...cells.map(({ tried, right }) => (tried ? `${right}/${tried}` : '–'))];
    });
    const table = dataTable(['Kind', ...LEVELS.map(String), 'Own'], rows);
    this.progress.replaceChildren(element('h2', {}, 'Right, of those tried, by level'), table);
  }
}
