// The rule itself: whatever a user does, in whatever order, each text that they typed can still be reached.
import assert from 'node:assert/strict';
import { EDITOR, SITE, host } from './harness.js';
import { fragment, openLesson, press, scenario, settled, texts } from './scenario.js';

// The site keeps texts with the same code, so these run only on the server.
const [SEEDS, MOVES] = [Number(process.env.SEEDS ?? 2), 24];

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

/** Each move may return a word that it typed, which is in no other text. */
const moves = {
  async type(page, word) {
    await page.press(EDITOR, 'Control+Home');
    await page.keyboard.insertText(`let ${word} = 1 `);
    return word;
  },
  async replace(page, word) {
    await page.fill(EDITOR, `let ${word} = 2`);
    return word;
  },
  undo: (page) => page.press(EDITOR, 'Control+z'),
  redo: (page) => page.press(EDITOR, 'Control+y'),
  lesson: (page, _, pick) => openLesson(page, ['01-identity.ml', '05-tuples.ml', 'errors/mismatch.ml'][pick(3)]),
  link: (page, _, pick) => page.evaluate((hash) => void (location.hash = hash), fragment({ tab: 'infer', source: `let theirs = ${pick(99)}` })),
  async back(page) {
    if (await page.evaluate(() => window.navigation.canGoBack)) await page.goBack();
  },
  async forward(page) {
    if (await page.evaluate(() => window.navigation.canGoForward)) await page.goForward();
  },
  reload: (page) => page.reload(),
  async own(page) {
    if (await page.isVisible('#infer .visiting')) await press(page, 'Back to your own text');
  },
  async restore(page, _, pick) {
    const count = await earlierTexts(page);
    await (count ? page.locator('.shelved button').nth(pick(count)).click() : press(page, 'Close'));
  },
};

/** All that a user finds in a window: their own text, and those under Earlier. Each word is on a first line. */
async function reachable(page) {
  await moves.own(page);
  await earlierTexts(page);
  return [await page.inputValue(EDITOR), ...(await texts(page, '.shelved pre'))].join('\n');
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
      const names = ['type', 'type', 'lesson', 'back', 'undo', ...Object.keys(moves)];
      for (let move = 0, at = 0; move < MOVES; move++) {
        if (!pick(5)) at = 1 - at;
        await windows[at].bringToFront();
        const [name, word] = [names[pick(names.length)], `w${move}_typed_by_me_${move}`];
        trail.push(`${at}:${name}`);
        if ((await moves[name](windows[at], word, pick)) === word) typed.push(word);
        await ready(windows[at]);
      }
      // What a window holds only in its memory does not count.
      for (const page of [...windows, ...windows]) await page.reload().then(() => ready(page));
      const found = `${await reachable(windows[0])}\n${await reachable(windows[1])}`;
      assert.deepEqual(typed.filter((word) => !found.includes(word)), [], trail.join(' '));
    }, { skip: Boolean(SITE) });
  }
}
