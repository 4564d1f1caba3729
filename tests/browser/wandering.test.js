// The rule itself: whatever a user does, in whatever order and in two windows, each text that they typed can
// still be reached, and the page never disagrees with itself.
import assert from 'node:assert/strict';
import { EDITOR, SITE, host } from './harness.js';
import { fragment, openLesson, press, scenario, settled, tab, texts } from './scenario.js';

// The site keeps its state with the same code, so these run only on the server.
const SEEDS = Number(process.env.SEEDS ?? 2);
const MOVES = 40;
const LESSONS = ['01-identity.ml', '06-combinators.ml', 'errors/mismatch.ml', 'exercises/constraints.ml'];
/** A word that each kind's instruction has. */
const INSTRUCTIONS = { type: 'principal type', unify: 'unifier', constraints: 'equations' };

function numbers(seed) {
  let state = seed * 7919 + 1;
  return (limit) => (state = (state * 48271) % 2147483647) % limit;
}

async function ready(page) {
  await page.bringToFront();
  await page.waitForSelector('#results[aria-busy="false"]', { state: 'attached' });
  await settled(page);
}

async function earlierTexts(page) {
  await press(page, 'Earlier');
  return page.locator('.shelved button').count();
}

/** The moves that need one of the tabs turn to it first. */
const inTab = (name, move) => async (page, ...rest) => {
  await tab(page, name);
  await ready(page);
  return move(page, ...rest);
};

/** Each move may return a word that it typed, which is in no other text. */
const moves = {
  type: inTab('Inference', async (page, word) => {
    await page.press(EDITOR, 'Control+Home');
    await page.keyboard.insertText(`let ${word} = 1 `);
    return word;
  }),
  replace: inTab('Inference', (page, word) => page.fill(EDITOR, `let ${word} = 2`).then(() => word)),
  undo: inTab('Inference', (page) => page.press(EDITOR, 'Control+z')),
  redo: inTab('Inference', (page) => page.press(EDITOR, 'Control+y')),
  answer: inTab('Practice', (page, word) => page.fill('#reply', word).then(() => word)),
  solution: inTab('Practice', (page) => press(page, 'Show the solution').then(() => page.waitForSelector('#help .problem'))),
  cheat: inTab('Practice', async (page) => {
    await moves.solution(page);
    await page.fill('#reply', await page.textContent('#help .problem'));
    await press(page, 'Check');
    await page.waitForSelector('#feedback .good');
  }),
  stepThrough: inTab('Practice', (page) => moves.solution(page).then(() => press(page, 'Step through it'))),
  next: inTab('Practice', (page) => press(page, 'Next exercise')),
  kind: inTab('Practice', (page, _, pick) => page.selectOption('#kind', Object.keys(INSTRUCTIONS)[pick(3)])),
  ownProblem: inTab('Practice', async (page, word) => {
    await press(page, 'Your own problem…');
    await page.fill('#own-problem', word);
    await press(page, 'Close');
    return word;
  }),
  lesson: (page, _, pick) => openLesson(page, LESSONS[pick(LESSONS.length)]),
  async nextLesson(page) {
    const place = () => page.locator('#samples').evaluate((menu) => menu.selectedIndex);
    const before = await place();
    if (!LESSONS.includes(await page.inputValue('#samples'))) return;
    await press(page, 'Next lesson');
    await ready(page);
    assert.equal(await place(), before + 1);
  },
  link(page, _, pick) {
    const fields = pick(2) ? { tab: 'infer', source: `let theirs = ${pick(99)}` } : { tab: 'practice', problem: `fun x -> ${pick(3)}` };
    return page.evaluate((hash) => void (location.hash = hash), fragment(fields));
  },
  share: (page) => press(page, 'Share'),
  async back(page) {
    if (await page.evaluate(() => window.navigation.canGoBack)) await page.goBack();
  },
  async forward(page) {
    if (await page.evaluate(() => window.navigation.canGoForward)) await page.goForward();
  },
  reload: (page) => page.reload(),
  async own(page) {
    if (await page.locator('.visiting:visible').count()) await press(page, 'Back to your own text');
  },
  async restore(page, _, pick) {
    const count = await earlierTexts(page);
    await (count ? page.locator('.shelved button').nth(pick(count)).click() : press(page, 'Close'));
    if (await page.isVisible('#own-problem')) await press(page, 'Close');
  },
};

/** What must hold after every move. No answer here is right before its solution is shown. */
async function agreesWithItself(page) {
  const lesson = page.locator('.tour summary b:visible');
  const title = await page.locator('#samples').evaluate((menu) => menu.value && menu.selectedOptions[0].text);
  if (title) assert.equal(await lesson.textContent(), title);
  if (!(await page.isVisible('#practice'))) return;
  const instruction = INSTRUCTIONS[await page.inputValue('#kind')];
  if (instruction) assert.match(await page.textContent('#question p'), new RegExp(instruction));
  for (const cell of await texts(page, '#progress td')) assert.doesNotMatch(cell, /^[1-9]\d*\//);
}

/** All that a user finds in a window: their own texts, and those under Earlier. */
async function reachable(page) {
  const found = [];
  for (const [name, box] of [['Inference', EDITOR], ['Practice', '#reply']]) {
    await inTab(name, moves.own)(page);
    await ready(page);
    await earlierTexts(page);
    found.push(await page.inputValue(box), ...(await texts(page, '.shelved pre')));
    await press(page, 'Close');
  }
  await press(page, 'Your own problem…');
  return [...found, await page.inputValue('#own-problem')].join('\n');
}

const STORAGES = {
  working: () => {},
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  },
  off: () => {
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('denied', 'SecurityError');
      },
    });
  },
};

for (const [storage, prepare] of Object.entries(STORAGES)) {
  for (let seed = 1; seed <= SEEDS; seed++) {
    scenario(`with storage ${storage}, seed ${seed}`, async (first) => {
      const [pick, context, typed, trail] = [numbers(seed + 100 * storage.length), first.context(), [], []];
      context.on('dialog', (dialog) => dialog.accept());
      await context.addInitScript(prepare);
      const windows = [await context.newPage(), await context.newPage()];
      await first.close();
      for (const page of windows) await page.goto(host.url).then(() => ready(page));
      const names = ['type', 'answer', 'lesson', 'back', 'reload', ...Object.keys(moves)];
      for (let move = 0, at = 0; move < MOVES; move++) {
        if (!pick(5)) at = 1 - at;
        await windows[at].bringToFront();
        const [name, word] = [names[pick(names.length)], `w${move}_typed_by_me_${move}`];
        trail.push(`${at}:${name}`);
        if ((await moves[name](windows[at], word, pick)) === word) typed.push(word);
        await ready(windows[at]);
        await agreesWithItself(windows[at]).catch((error) => assert.fail(`${trail.join(' ')}\n${error.message}`));
      }
      // What a window holds only in its memory does not count.
      for (const page of [...windows, ...windows]) await page.reload().then(() => ready(page));
      const found = `${await reachable(windows[0])}\n${await reachable(windows[1])}`;
      assert.deepEqual(typed.filter((word) => !found.includes(word)), [], trail.join(' '));
    }, { skip: Boolean(SITE) });
  }
}
