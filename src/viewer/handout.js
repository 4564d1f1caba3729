// Starts the viewer in the file that `hm explain --format html` writes.

import { byId, element, prose, typeText } from './parts/dom.js';
import { algorithmName } from './panels.js';
import { guardDoubleClicks } from './parts/input.js';
import { Positions } from './parts/text.js';
import { learnRules } from './rules.js';
import { Viewer } from './viewer.js';

/** @type {{source: string, view: string, rules: import('./rules.js').Rules, result: import('./types.js').Explanation}} */
const { source, view, rules, result } = JSON.parse(byId('data', HTMLScriptElement).text);
learnRules(rules);
guardDoubleClicks();
const { definition = { start: 0, end: 0 }, algorithm = 'w' } = result;
const handout = byId('handout', HTMLElement);

const types = result.bindings
  .filter(({ span }) => definition.start <= span.start && span.end <= definition.end)
  .map(({ name, type }) => element('p', { class: 'code' }, `${name} : `, typeText(type)));
const errors = result.diagnostics
  .filter(({ severity }) => severity === 'error')
  .map(({ code, message }) => element('p', {}, element('b', { class: 'bad' }, `✗ ${code} `), ...prose(message)));
const outcome = element('div', {}, ...types, ...errors);

const viewer = new Viewer(() => outcome.classList.toggle('withheld', viewer.isUnderway));
handout.append(element('h1', {}, `${algorithmName(algorithm)}, step by step`), outcome, viewer.root);
viewer.load(new Positions(source), result, view === 'steps' ? 0 : -1);
viewer.tabs.select(view === 'steps' ? 'tree' : view);
