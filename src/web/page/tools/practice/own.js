// Making an exercise of one's own problem.
import { Channel } from '../../channel.js';
import { request } from '../../engine.js';
import { button, element, hint, prose, showDialog } from '../../viewer/parts/dom.js';
import { choice, choose, labelled } from '../controls.js';
import { ReadAs } from '../problems.js';
import { NOTATIONS } from '../unification.js';
import { KINDS, KIND_TITLES } from './kinds.js';

/** It outlives the dialog, so closing that loses nothing. */
const problem = element('textarea', { id: 'own-problem', class: 'code', rows: '3', spellcheck: 'false', autocapitalize: 'off' });

/**
 * @param {string} firstKind
 * @param {string} language
 * @param {(fields: Partial<import('../../storage/state.js').State>) => void} made
 * @returns {void}
 */
export function askForProblem(firstKind, language, made) {
  /** @type {Channel<{read_as: string | null}>} */
  const reading = new Channel('read');
  const readAs = new ReadAs();
  const suggest = () => {
    problem.placeholder = KINDS[kind.value].problem;
    reading.ask({ kind: kind.value, problem: problem.value, language }, (read) => readAs.show(read.read_as), true);
  };
  problem.oninput = suggest;
  const kind = choice('own-kind', KIND_TITLES, suggest);
  const notation = choice('own-notation', NOTATIONS, () => {});
  const fault = element('p', { class: 'bad', role: 'alert' });
  choose(kind, firstKind);
  suggest();
  const make = async () => {
    try {
      await request('exercise', { kind: kind.value, problem: problem.value, notation: notation.value, language });
    } catch (error) {
      return fault.replaceChildren('✗ ', ...prose(error instanceof Error ? error.message : ''));
    }
    dialog.close();
    made({ kind: kind.value, problem: problem.value, problemNotation: notation.value, problemLanguage: language, level: 0 });
  };
  const dialog = showDialog(
    'Your own problem',
    hint('It becomes an exercise like any other. Share then gives a link that opens it, with no answer in it.'),
    labelled({ Kind: kind, Notation: notation, Problem: problem }, readAs.root),
    fault,
    element('p', {}, button({ class: 'primary' }, make, 'Set this exercise')),
  );
}
