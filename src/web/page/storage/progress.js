// How practice has gone so far. This alone says how far an exercise has got, whichever window or link shows it.
//
// It is kept under the key `hm.progress` as JSON: `version`, which is 1; `counts`, which has `tried` and
// `right` under names such as `unify 2`; and perhaps `outcomes`, which has 'tried', 'right' or 'shown' for
// each of the latest exercises. Later versions must still read it.
import { remember, stored } from './local.js';

export const PROGRESS = 'hm.progress';
const VERSION = 1;
const MOST_OUTCOMES = 5000;

/** @typedef {{tried: number, right: number}} Count */
/** @typedef {{counts: Record<string, Count>, outcomes: Record<string, string>}} Progress */
/** @typedef {Pick<import('./state.js').State, 'kind' | 'level' | 'problem' | 'outcome'>} Exercise */

/** @returns {Progress | null} null if it is of a later version, and must be left alone */
function read() {
  try {
    const { version = VERSION, counts, outcomes } = JSON.parse(stored(PROGRESS) ?? '{}');
    return version === VERSION ? { counts: { ...counts }, outcomes: { ...outcomes } } : null;
  } catch {
    return { counts: {}, outcomes: {} };
  }
}

/**
 * @param {Progress} progress
 * @returns {void}
 */
function write({ counts, outcomes }) {
  const latest = Object.fromEntries(Object.entries(outcomes).slice(-MOST_OUTCOMES));
  remember(PROGRESS, JSON.stringify({ version: VERSION, counts, outcomes: latest }));
}

/**
 * @param {Exercise} exercise
 * @returns {string} a short name for it; the last word is the FNV-1a hash of its problem
 */
function keyOf({ kind, level, problem }) {
  let hash = 0x811c9dc5;
  for (let at = 0; at < problem.length; at++) hash = Math.imul(hash ^ problem.charCodeAt(at), 0x01000193);
  return `${kind} ${level} ${(hash >>> 0).toString(36)}`;
}

/**
 * @param {string} kind
 * @param {number} level
 * @returns {Count}
 */
export function countOf(kind, level) {
  const count = read()?.counts[`${kind} ${level}`];
  const tried = Number(count?.tried) || 0;
  return { tried, right: Math.min(tried, Number(count?.right) || 0) };
}

/**
 * An exercise counts once. It counts as right if that comes before its solution is shown.
 * @param {Exercise} exercise
 * @param {'tried' | 'right' | 'shown'} outcome
 * @returns {void}
 */
export function record(exercise, outcome) {
  const progress = read();
  if (!progress) return;
  const count = countOf(exercise.kind, exercise.level);
  // An older draft has an outcome of its own, which has been counted unless the counts were started again.
  const before = progress.outcomes[keyOf(exercise)] ?? (count.tried ? exercise.outcome : '');
  if (before === 'right' || before === 'shown') return;
  if (!before) count.tried++;
  if (outcome === 'right') count.right++;
  progress.counts[`${exercise.kind} ${exercise.level}`] = count;
  progress.outcomes[keyOf(exercise)] = outcome;
  write(progress);
}

/**
 * An exercise that hm sets once more is a new try.
 * @param {Exercise} exercise
 * @returns {void}
 */
export function forget(exercise) {
  const progress = read();
  if (!progress?.outcomes[keyOf(exercise)]) return;
  delete progress.outcomes[keyOf(exercise)];
  write(progress);
}

/** @returns {void} */
export function startAgain() {
  if (read()) write({ counts: {}, outcomes: {} });
}
