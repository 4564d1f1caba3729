// Making an exercise of one's own problem. What is typed here is part of the draft, so closing the dialog loses nothing.
import { advice } from '../../advice.js';
import { Channel } from '../../channel.js';
import { request } from '../../engine.js';
import { button, element, hint, showDialog } from '../../viewer/parts/dom.js';
import { choice, choose, labelled } from '../controls.js';
import { courseFor } from '../course.js';
import { ReadAs } from '../problems.js';
import { NOTATIONS } from '../unification.js';
import { KINDS, KIND_TITLES } from './kinds.js';
import { AS_TYPED } from './reply.js';

/**
 * @param {import('../controls.js').Page} page
 * @returns {void}
 */
export function askForProblem(page) {
  const { draft } = page;
  const { state } = draft;
  /** @type {Channel<{read_as: string | null}>} */
  const reading = new Channel('read');
  const readAs = new ReadAs();
  const problem = element('textarea', { ...AS_TYPED, id: 'own-problem', rows: '3' });
  const fault = element('p', { class: 'bad', role: 'alert' });
  const asked = () => ({
    kind: kind.value,
    problem: problem.value,
    notation: notation.value === 'auto' ? null : notation.value,
    language: state.problemLanguage === 'auto' ? null : state.problemLanguage,
    course: courseFor({ ...state, problemLesson: '' }, 'practice'),
  });
  const show = () => {
    problem.placeholder = KINDS[kind.value].problem;
    fault.replaceChildren();
    reading.ask(asked(), (read) => readAs.show(read.read_as), true);
  };
  const edited = () => {
    draft.update({ ownProblem: problem.value, ownKind: kind.value, ownNotation: notation.value });
    show();
  };
  const kind = choice('own-kind', KIND_TITLES, edited);
  const notation = choice('own-notation', NOTATIONS, edited);
  problem.addEventListener('input', edited);
  problem.value = state.ownProblem;
  choose(kind, state.ownProblem ? state.ownKind : state.kind);
  choose(notation, state.ownNotation);
  show();

  /** @type {import('../../advice.js').Setter} */
  const set = (flag, value) => {
    if (flag === 'notation') choose(notation, value);
    edited();
  };
  const make = async () => {
    try {
      await request('exercise', asked());
    } catch (error) {
      return fault.replaceChildren('✗ ', ...advice(error instanceof Error ? error.message : '', set));
    }
    dialog.close();
    page.take('practice', { kind: kind.value, problem: problem.value, problemNotation: notation.value, problemLanguage: state.problemLanguage, level: 0 });
  };
  const dialog = showDialog(
    'Your own problem',
    hint('It becomes an exercise like any other. Share then gives a link that opens it, with no answer in it.'),
    labelled({ Kind: kind, Notation: notation, Problem: problem }, readAs.root),
    fault,
    element('p', {}, button({ class: 'primary' }, make, 'Set this exercise')),
  );
}
