// The practice tab. The engine gives the key only when it is asked for, so the page cannot show it sooner.
import { Channel, requestWithRules } from '../../channel.js';
import { complain } from '../../notice.js';
import { count, progress } from '../../storage/progress.js';
import { showShelf } from '../../storage/shelf.js';
import { button, dataTable, element, prose, scroller } from '../../viewer/parts/dom.js';
import { Tree } from '../../viewer/tree.js';
import { solvingTable } from '../../viewer/working.js';
import { LANGUAGES, choice, choose } from '../controls.js';
import { ReadAs } from '../problems.js';
import { KINDS, KIND_TITLES } from './kinds.js';
import { askForProblem } from './own.js';
import { replyBox, replyTree } from './reply.js';

/**
 * @typedef {object} Exercise
 * @property {string} problem
 * @property {string} instruction
 * @property {import('./reply.js').Judgement[]} tree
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
    this.language = choice('problem-language', { auto: LANGUAGES.ocaml, sml: LANGUAGES.sml }, () => this.next());
    [this.kind.ariaLabel, this.level.ariaLabel, this.language.ariaLabel] = ['Kind of exercise', 'Level', 'Language of the exercise'];
    const bar = element(
      'div',
      { class: 'buttons' },
      this.kind,
      this.level,
      this.language,
      button({}, () => askForProblem(this.kind.value, this.language.value, (fields) => page.take('practice', fields)), 'Your own problem…'),
      button({}, () => showShelf('practice', (fields) => page.take('practice', fields)), 'Earlier'),
    );

    /** @type {Channel<{read_as: string | null}>} */
    this.reading = new Channel('read');
    this.readAs = new ReadAs();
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
    const sheet = element('section', { class: 'panel exercise', 'aria-label': 'Exercise' }, page.banner('practice'), bar, this.question, this.readAs.root, buttons, this.feedback, this.help);
    this.root = element('div', { class: 'practice' }, sheet, this.progress);
  }

  /** @returns {object} the exercise at hand, as the engine takes it */
  get problem() {
    const { kind, problem, problemNotation: notation } = this.state;
    return { kind, problem, notation, language: this.language.value };
  }

  /**
   * Asks the engine about the exercise at hand.
   * @param {string} route
   * @param {object} fields
   * @returns {Promise<any>} null if there is no reply, or the exercise has changed meanwhile
   */
  async ask(route, fields) {
    const turn = this.turn;
    const reply = await requestWithRules(route, { ...this.problem, ...fields }).then(JSON.parse, complain);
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
    choose(this.language, this.state.problemLanguage);
    this.readAs.show();
    [this.question, this.feedback, this.help].forEach((part) => part.replaceChildren());
    this.showProgress();
    if (!problem) return this.state.tab === 'practice' ? this.next() : undefined;
    /** @type {Exercise | null} */
    const exercise = await this.ask('exercise', {});
    if (!exercise) return;
    /** @type {(text: string) => void} */
    const edited = (text) => {
      this.page.draft.update({ reply: text });
      this.feedback.replaceChildren();
      this.read();
    };
    const posed = exercise.tree.length ? [replyTree(exercise.tree, reply, edited)] : [element('pre', { class: 'problem' }, exercise.problem), replyBox(kind, reply, edited)];
    this.question.append(element('p', {}, ...prose(exercise.instruction)), ...posed);
    if (reply) this.read();
    // A tree is drawn once it knows its width.
    if (this.isFocusWanted) requestAnimationFrame(() => setTimeout(() => this.question.querySelector(/** @type {'input'} */ ('input, textarea'))?.focus()));
  }

  /** @returns {void} */
  read() {
    const { turn } = this;
    this.reading.ask({ ...this.problem, answer: this.state.reply }, (read) => turn === this.turn && this.readAs.show(read.read_as), true);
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
    if (exercise && this.state.tab === 'practice') this.page.take('practice', { kind, level, problem: exercise.problem, problemLanguage: this.language.value });
  }

  /** @returns {Promise<void>} */
  async mark() {
    const answer = this.state.reply;
    /** @type {{correct: boolean, score: number, feedback: string, verdict: string, wrong_blanks?: number[]} | null} */
    const mark = await this.ask('mark', { answer });
    if (!mark || answer !== this.state.reply) return;
    const share = mark.score > 0 && !mark.correct ? ` (${Math.round(100 * mark.score)}% of the marks)` : '';
    const sign = mark.correct ? '✓ ' : mark.verdict === 'unreadable' ? '? ' : '✗ ';
    this.feedback.replaceChildren(element('b', { class: mark.correct ? 'good' : 'bad' }, sign), ...prose(mark.feedback), share);
    for (const blank of this.question.querySelectorAll('.tree input')) blank.ariaInvalid = mark.wrong_blanks?.some((number) => blank.id === `blank-${number}`) ? 'true' : null;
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
    const filled = tree && new Tree('The filled derivation', { isWhole: true });
    const [key, working] = [element('pre', { class: 'problem' }, exercise.key), scroller('Working', 'stages')];
    working.append(...(table ? solvingTable(table) : lines.map((line) => element('p', { class: 'code' }, ...prose(line)))));
    working.hidden = !working.hasChildNodes();
    this.help.replaceChildren(element('h2', {}, 'Solution'), ...(filled ? [filled.root, key] : [key, working]), ...this.stepThrough(exercise));
    filled?.show(tree?.map(({ rule, conclusion, premises }) => ({ rule, conclusion, premises })) ?? []);
    this.help.scrollIntoView({ block: 'nearest' });
  }

  /**
   * @param {Exercise} exercise
   * @returns {HTMLElement[]} a button that opens it in the tab that steps through such things
   */
  stepThrough({ problem, key }) {
    const { kind, problemNotation: notation, problemLanguage: language } = this.state;
    const [, context = '', type] = /^(?:([^]*)(?:⊢|\|-))?([^]*)$/.exec(problem) ?? [];
    const judgement = language === 'sml' ? key : `${context}⊢ ${key} : ${type.replace(/^\s*[?_]\s*:/, '')}`;
    if (kind === 'subst' || (kind === 'term' && key === 'none')) return [];
    const open = () =>
      ['unify', 'steps'].includes(kind)
        ? this.page.visit('unify', { equations: problem, notation, frame: 0 }, 'an exercise')
        : this.page.visit('infer', { source: kind === 'term' ? judgement : problem, language, step: 0 }, 'an exercise');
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
