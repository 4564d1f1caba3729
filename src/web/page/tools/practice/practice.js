// The practice tab. The engine gives the key only when it is asked for, so the page cannot show it sooner.
//
// The menus, the question and the answer are all drawn from the state. A state with no problem asks for one.
import { advice } from '../../advice.js';
import { Channel } from '../../channel.js';
import { forget, record } from '../../storage/progress.js';
import { showShelf } from '../../storage/shelf.js';
import { LessonPanel } from '../../tour/lesson.js';
import { button, element, hint, prose } from '../../viewer/parts/dom.js';
import { LANGUAGES, choice, choose } from '../controls.js';
import { courseFor } from '../course.js';
import { ReadAs } from '../problems.js';
import { Builder } from './builder.js';
import { KIND_TITLES } from './kinds.js';
import { askForProblem } from './own.js';
import { replyBox, replyTree } from './reply.js';
import { LEVELS, Scores } from './scores.js';
import { solution } from './solution.js';

/** @typedef {import('./solution.js').Exercise} Exercise */
/** @typedef {{correct: boolean, score: number, feedback: string, verdict: string, wrong_blanks?: number[]}} Mark */

export class PracticeTab {
  /** @param {import('../controls.js').Page} page */
  constructor(page) {
    this.page = page;
    this.state = page.draft.state;
    /** The exercise and the answer that are drawn, or are on their way. */
    this.drawn = { exercise: '', reply: '' };
    /** The problem before this one, which is not to be set again at once. */
    this.previous = '';
    this.isFocusWanted = false;
    this.hintsShown = 0;
    /** @type {Builder | null} */
    this.builder = null;
    /** @type {Channel<Exercise>} */
    this.setting = new Channel('exercise', (progress) => this.showWaiting(progress));
    /** @type {Channel<Exercise>} */
    this.helping = new Channel('exercise');
    /** @type {Channel<Mark>} */
    this.marking = new Channel('mark');
    /** @type {Channel<{read_as: string | null}>} */
    this.reading = new Channel('read');

    this.kind = choice('kind', KIND_TITLES, () => this.next());
    this.level = choice('level', Object.fromEntries(LEVELS.map((level) => [level, `Level ${level}`])), () => this.next());
    this.level.append(element('option', { value: '0', hidden: '', disabled: '' }, 'Own problem'));
    this.language = choice('problem-language', { auto: LANGUAGES.ocaml, sml: LANGUAGES.sml }, () => this.next());
    [this.kind.ariaLabel, this.level.ariaLabel, this.language.ariaLabel] = ['Kind of exercise', 'Level', 'Language of the exercise'];
    const own = button({}, () => askForProblem(page), 'Your own problem…');
    const bar = element('div', { class: 'buttons' }, this.kind, this.level, this.language, own, button({}, () => this.showEarlier(), 'Earlier'));

    this.readAs = new ReadAs();
    this.question = element('div', { id: 'question' });
    this.feedback = element('p', { id: 'feedback', role: 'status' });
    this.help = element('div', { id: 'help', 'aria-live': 'polite' });
    this.none = button({ title: 'Answer that the term has no type' }, () => this.mark('none'), 'There is no derivation');
    this.actions = [button({ class: 'primary' }, () => this.mark(), 'Check'), this.none, button({}, () => this.hint(), 'Hint'), button({}, () => this.solve(), 'Show the solution')];
    const buttons = element('div', { class: 'buttons' }, ...this.actions, button({}, () => this.next(true), 'Next exercise'));
    this.question.addEventListener('keydown', ({ key, target, ctrlKey, metaKey }) => {
      if (key === 'Enter' && ((target instanceof HTMLInputElement && !target.form) || ctrlKey || metaKey)) this.mark();
    });
    this.scores = new Scores();
    this.lesson = new LessonPanel(page, 'practice', undefined, () => this.restore());
    const sheet = element('section', { class: 'panel exercise', 'aria-label': 'Exercise' }, page.banner('practice'), bar, this.question, this.readAs.root, buttons, this.feedback, this.help);
    this.root = element('div', { class: 'practice' }, this.lesson.root, sheet, this.scores.root);
  }

  /** @returns {object} the exercise at hand, as the engine takes it */
  get problem() {
    const { kind, problem, problemNotation, problemLanguage } = this.state;
    const course = courseFor(this.state, 'practice');
    const notation = problemNotation === 'auto' ? null : problemNotation;
    return { kind, problem, notation, language: course.language ?? problemLanguage, course };
  }

  /**
   * Shows what the state holds. What is drawn stays, with its hints and its solution, if it is still that.
   * @returns {void}
   */
  restore() {
    const { tab, kind, level, problem, reply, problemLesson, problemLanguage } = this.state;
    if (tab !== 'practice') return;
    const { language } = courseFor(this.state, 'practice');
    choose(this.kind, kind);
    choose(this.level, String(level));
    choose(this.language, language ?? problemLanguage);
    this.language.disabled = Boolean(language);
    this.none.hidden = kind !== 'derivation';
    this.lesson.show(problemLesson);
    this.scores.show();
    const exercise = JSON.stringify([this.problem, level]);
    if (exercise === this.drawn.exercise && reply === this.drawn.reply) return;

    this.drawn = { exercise, reply };
    this.hintsShown = 0;
    this.builder = null;
    for (const channel of [this.helping, this.marking, this.reading]) channel.cancel();
    for (const part of [this.question, this.feedback, this.help]) part.replaceChildren();
    this.readAs.show();
    if (problem) this.setting.ask(this.problem, (exercise) => this.isCurrent() && this.draw(exercise));
    else this.askForExercise();
  }

  /** @returns {boolean} whether the state still has the exercise that was asked about */
  isCurrent() {
    if (JSON.stringify([this.problem, this.state.level]) === this.drawn.exercise) return true;
    this.drawn.exercise = '';
    return false;
  }

  /** @returns {void} */
  askForExercise() {
    const kind = this.kind.value;
    const level = Number(this.level.value) || 1;
    const seed = Math.floor(Math.random() * 2 ** 40);
    this.setting.ask({ ...this.problem, kind, level, problem: null, after: this.previous, seed }, ({ problem }) => {
      if (!this.isCurrent()) return;
      forget({ kind, level, problem, outcome: '' });
      this.page.take('practice', { kind, level, problem, problemLanguage: this.language.value });
    });
  }

  /**
   * @param {import('../../channel.js').Progress} progress
   * @returns {void}
   */
  showWaiting(progress) {
    this.question.ariaBusy = String(progress === 'working' || progress === 'slow');
    for (const action of this.actions) action.disabled = progress !== 'done';
    if (progress !== 'failed') return;
    // The user's text stays in view, though it cannot be marked.
    const texts = [this.state.problem, this.state.reply].filter(Boolean).map((text) => element('pre', { class: 'problem' }, text));
    this.question.replaceChildren(hint('The exercise cannot be shown at present.'), ...texts);
  }

  /**
   * @param {Exercise} exercise
   * @returns {void}
   */
  draw({ statement, instruction, tree, rules }) {
    const { kind, reply } = this.state;
    /** @type {(text: string, keepsOld?: boolean) => void} */
    const edited = (text, keepsOld) => {
      this.drawn.reply = text;
      this.page.draft.update({ reply: text }, keepsOld);
      this.marking.cancel();
      this.feedback.replaceChildren();
      if (!this.builder) this.read();
    };
    const posed = element('pre', { class: 'problem' }, statement);
    this.question.replaceChildren(element('p', {}, ...prose(instruction)));
    if (kind === 'derivation') {
      const problem = this.problem;
      /** @type {Builder} */
      const builder = new Builder({
        problem,
        rules,
        text: () => this.state.reply,
        edited: (text, keepsOld) => this.builder === builder && this.isCurrent() && edited(text, keepsOld),
        share: () => this.page.share(true),
      });
      this.builder = builder;
      this.question.append(posed, builder.root);
    } else if (tree.length) {
      this.question.append(replyTree(tree, rules, reply, edited));
    } else {
      this.question.append(posed, replyBox(kind, reply, edited));
    }
    if (reply && !this.builder) this.read();
    // A tree is drawn once it knows its width.
    const focus = () => this.question.querySelector(/** @type {'input'} */ ('.rule-choice button, input, textarea'))?.focus();
    if (this.isFocusWanted) requestAnimationFrame(() => setTimeout(focus));
    this.isFocusWanted = false;
  }

  /** @returns {void} */
  read() {
    this.reading.ask({ ...this.problem, answer: this.state.reply }, (read) => this.readAs.show(read.read_as), true);
  }

  /**
   * Turns to a new exercise of the kind and the level in the menus.
   * @param {boolean} [isFocusWanted]
   * @returns {void}
   */
  next(isFocusWanted = false) {
    this.previous = this.state.problem || this.previous;
    this.isFocusWanted = isFocusWanted;
    this.drawn.exercise = '';
    this.page.take('practice', { kind: this.kind.value, level: Number(this.level.value) || 1, problemLanguage: this.language.value });
  }

  /** @returns {void} */
  showEarlier() {
    showShelf(['practice', 'own'], (part, fields) => {
      this.page.take(part, fields);
      if (part === 'own') askForProblem(this.page);
    });
  }

  /**
   * @param {string} [answer]
   * @returns {void}
   */
  mark(answer = this.state.reply) {
    const exercise = { ...this.state };
    this.marking.ask({ ...this.problem, answer }, (mark) => {
      const share = mark.score > 0 && !mark.correct ? ` (${Math.round(100 * mark.score)}% of the marks)` : '';
      const sign = mark.correct ? '✓ ' : mark.verdict === 'unreadable' ? '? ' : '✗ ';
      this.feedback.replaceChildren(element('b', { class: mark.correct ? 'good' : 'bad' }, sign), ...advice(mark.feedback), share);
      for (const blank of this.question.querySelectorAll('.tree input')) {
        blank.ariaInvalid = mark.wrong_blanks?.some((number) => blank.id === `blank-${number}`) ? 'true' : null;
      }
      this.feedback.scrollIntoView({ block: 'nearest' });
      // A slip of notation is no try.
      if (!['unreadable', 'blank'].includes(mark.verdict)) record(exercise, mark.correct ? 'right' : 'tried');
      this.scores.show();
    });
  }

  /** @returns {void} */
  hint() {
    if (this.builder?.hint()) return;
    this.helping.ask({ ...this.problem, hint: true }, (exercise) => {
      const hints = [...exercise.hints, 'Any more would be the answer.'].slice(0, ++this.hintsShown);
      this.help.replaceChildren(element('h2', {}, 'Hint'), ...hints.map((hint) => element('p', {}, ...prose(hint))));
      this.help.scrollIntoView({ block: 'nearest' });
    });
  }

  /** @returns {void} */
  solve() {
    const asked = { ...this.state };
    this.helping.ask({ ...this.problem, key: true }, (exercise) => {
      record(asked, 'shown');
      this.scores.show();
      this.help.replaceChildren(...solution(this.page, exercise));
      this.help.scrollIntoView({ block: 'nearest' });
    });
  }
}
