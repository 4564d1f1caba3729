// What the user typed is never replaced without a way back. Links and drafts of every version open.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { EDITOR, EQUATIONS, host } from './harness.js';
import { fragment, holds, openFile, openLesson, press, restore, saved, scenario, sees, tab, write } from './scenario.js';

const MINE = 'let mine = "an evening of work"';
const RELEASED = new URL('../../../shared/released/', import.meta.url);
const released = (name) => JSON.parse(readFileSync(new URL(name, RELEASED), 'utf8'));

async function reopen(page) {
  await page.goto('about:blank');
  await page.goto(host.url);
}

scenario('choosing a sample leaves the draft alone', async (page) => {
  await write(page, MINE);
  const ways = [() => page.goBack(), () => press(page, 'Back to your own text'), () => reopen(page)];
  for (const comeBack of ways) {
    await openLesson(page, '01-identity.ml');
    await press(page, 'Previous step');
    await comeBack();
    await holds(page, EDITOR, MINE);
  }
});

scenario('editing a sample puts the draft under Earlier, and restoring that keeps the edit', async (page) => {
  await write(page, MINE);
  await openLesson(page, '01-identity.ml');
  await write(page, 'let edited = 1');
  await sees(page, '#notice', 'under Earlier');
  await reopen(page);
  await holds(page, EDITOR, 'let edited = 1');
  await restore(page, MINE);
  await holds(page, EDITOR, MINE);
  await restore(page, 'let edited = 1');
  await holds(page, EDITOR, 'let edited = 1');
});

scenario('undo does not bring a lesson back over the draft', async (page) => {
  await write(page, MINE);
  await openLesson(page, '01-identity.ml');
  await page.goBack();
  await holds(page, EDITOR, MINE);
  await page.press(EDITOR, 'Control+z');
  assert.doesNotMatch(await page.inputValue(EDITOR), /always/);
});

scenario('opening a link and pressing Back', async (page) => {
  await write(page, MINE);
  await page.goto(`${host.url}#${fragment({ tab: 'infer', source: 'let theirs = 1' })}`);
  await sees(page, '.binding', 'theirs');
  await page.goBack();
  await holds(page, EDITOR, MINE);
  await press(page, 'Previous step');
  await reopen(page);
  await holds(page, EDITOR, MINE);
});

scenario('pressing Next in an older window, and typing in it', async (older) => {
  const newer = await older.context().newPage();
  await newer.goto(host.url);
  await write(newer, MINE);
  await reopen(newer);
  await press(older, 'First step');
  await press(older, 'Next step');
  await older.selectOption('#algorithm', 'm');
  await newer.waitForFunction(() => atob(localStorage.getItem('hm.draft').slice(3).replaceAll('-', '+').replaceAll('_', '/')).includes('"m"'));
  await reopen(newer);
  await holds(newer, EDITOR, MINE);

  await write(older, 'let stale = 1');
  await sees(older, '#notice', 'under Earlier');
  await restore(older, MINE);
  await holds(older, EDITOR, MINE);
});

scenario("typing an answer under someone's unification link", async (page) => {
  await write(page, MINE);
  await tab(page, 'Unification');
  await page.fill(EQUATIONS, 'mine(X) = Y');
  await page.goto(`${host.url}#${fragment({ tab: 'unify', source: 'let theirs = 1', equations: 'X = a' })}`);
  await holds(page, EQUATIONS, 'X = a');
  await page.fill('#answer', '[X := a]');
  await sees(page, '#mark', 'right');
  await reopen(page);
  await holds(page, EDITOR, MINE);
  await holds(page, '#answer', '[X := a]');
  await restore(page, 'mine(X) = Y');
  await holds(page, EQUATIONS, 'mine(X) = Y');
});

scenario('a link holds its own tab and view, and nothing of the other', async (page) => {
  await write(page, 'let λόγος = ("漢😀", succ 1)');
  await page.fill('[aria-label="Step"]', '3');
  await tab(page, 'Constraints');
  await press(page, 'Share');
  const link = page.url();
  await write(page, MINE);
  await tab(page, 'Unification');
  await press(page, 'Share');
  assert.doesNotMatch(Buffer.from(page.url().split('#v1.')[1], 'base64url').toString(), /evening/);

  const visitor = await page.context().newPage();
  await visitor.goto(link);
  await sees(visitor, '.binding', 'λόγος : string * int');
  await sees(visitor, '.counter', 'Step 4 of');
  await sees(visitor, '[aria-selected="true"]', 'Constraints');
});

scenario('a file opens in any encoding, and is saved under its name', async (page) => {
  await write(page, MINE);
  await openFile(page, 'plan.ml', Buffer.from('let plan = "\x97\x5c\x92\xe8\x95\x5c"\r\n', 'latin1'));
  await holds(page, EDITOR, 'let plan = "予定表"\n');
  assert.deepEqual(await saved(page, 'Save'), { name: 'plan.ml', text: 'let plan = "予定表"\n' });
  await openFile(page, 'picture.ml', Buffer.from([0x89, 0x50, 0, 0, 0, 0, 1, 2, 3, 0xff]));
  await sees(page, '#notice', 'binary');
  await restore(page, MINE);
  await holds(page, EDITOR, MINE);
});

scenario('a browser that stores nothing says so', async (page) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new Error('full');
    };
  });
  await write(page, MINE);
  await sees(page, '#notice', 'will not store');
});

scenario('a link and a draft in format 1 open, and a damaged link says so', async (page) => {
  const kept = fragment({ tab: 'infer', source: 'let kept = [1]', algorithm: 'm' });
  await page.goto(`${host.url}#${kept}`);
  await sees(page, '.binding', 'kept : int list');
  await holds(page, '#algorithm', 'm');
  await page.evaluate((kept) => localStorage.setItem('hm.draft', kept), kept);
  await page.goto('about:blank');
  await page.goto(`${host.url}#v1.!!`);
  await sees(page, '#notice', 'damaged');
  await sees(page, '.binding', 'kept : int list');
});

scenario('the links and the draft that the last release made open whole', async (page) => {
  const { links, draft } = released('page.json');
  const shows = async (state) => {
    await page.locator(`#${state.tab}`).waitFor();
    const fields = { [EDITOR]: 'source', [EQUATIONS]: 'equations', '#vars': 'vars', '#answer': 'answer', '#algorithm': 'algorithm', '#restriction': 'restriction' };
    for (const [selector, name] of Object.entries(fields)) await holds(page, selector, state[name]);
    await tab(page, 'Inference');
    await sees(page, '[aria-selected="true"]', 'Its proof');
    await holds(page, '[aria-label="Step"]', String(state.step));
  };
  for (const link of links) {
    await page.goto('about:blank');
    await page.goto(`${host.url}#${link.fragment}`);
    await shows(link.state);
  }
  await page.evaluate(({ key, value }) => localStorage.setItem(key, value), draft);
  await reopen(page);
  await shows(draft.state);
}, { skip: !existsSync(RELEASED) });

scenario('so do its exercise link, earlier texts and progress', async (page) => {
  const { link, storage } = released('practice.json');
  await page.evaluate((storage) => Object.assign(localStorage, storage), storage);
  await page.goto('about:blank');
  await page.goto(`${host.url}#${link.fragment}`);
  await sees(page, '#question', link.state.problem);
  await holds(page, '#reply', link.state.reply);
  await sees(page, '#progress', '13/17');
  await tab(page, 'Inference');
  await restore(page, 'kept_on_the_shelf');
  await sees(page, '.binding', 'kept_on_the_shelf : int');
  await holds(page, '#algorithm', 'two-phase');
  assert.ok(await page.isChecked('#free'));
}, { skip: !existsSync(RELEASED) });
