// The editor, and the panes around it.
import assert from 'node:assert/strict';
import { EDITOR } from './harness.js';
import { holds, press, scenario, sees, texts, write } from './scenario.js';

const LONG = Array.from({ length: 300 }, (_, n) => `let x${n} = ${n}`).join('\n');

async function keys(page, ...names) {
  for (const name of names) await page.keyboard.press(name);
}

const area = (page, field) => page.locator(EDITOR).evaluate((area, field) => area[field], field);

scenario('Tab indents, Enter keeps the indentation, and Escape lets Tab leave', async (page) => {
  await page.fill(EDITOR, 'let x =');
  await keys(page, 'Enter', 'Tab', '1', 'Enter', '2');
  await holds(page, EDITOR, 'let x =\n  1\n  2');
  await keys(page, 'Control+a', 'Tab');
  await holds(page, EDITOR, '  let x =\n    1\n    2');
  await keys(page, 'Shift+Tab', 'Escape', 'Tab');
  await holds(page, EDITOR, 'let x =\n  1\n  2');
  assert.notEqual(await page.evaluate(() => document.activeElement.tagName), 'TEXTAREA');
});

scenario('Ctrl-/ comments lines out and back', async (page) => {
  const text = 'let x =\n\n  (* a *) 1 (* b *)';
  await page.fill(EDITOR, text);
  await keys(page, 'Control+a', 'Control+/');
  await holds(page, EDITOR, '(* let x = *)\n\n  (* (* a *) 1 (* b *) *)');
  await keys(page, 'Control+/');
  await holds(page, EDITOR, text);
});

scenario('undo goes by words, through commands too, and redo comes back', async (page) => {
  await page.fill(EDITOR, '');
  await page.keyboard.type('let twice f');
  await keys(page, 'Control+/');
  for (const text of ['let twice f', 'let twice ', 'let ', '']) {
    await keys(page, 'Control+z');
    await holds(page, EDITOR, text);
  }
  await keys(page, 'Control+y', 'Control+Shift+z');
  await holds(page, EDITOR, 'let twice ');
  await keys(page, 'Backspace', 'Backspace', 'Backspace', 'Control+z');
  await holds(page, EDITOR, 'let twice ');
});

scenario('a bracket finds its partner, past strings and comments', async (page) => {
  await page.fill(EDITOR, 'f ([")"] (* ) *))');
  const partners = await page.locator('.partner').evaluateAll((all) => all.map((one) => one.dataset.at));
  assert.deepEqual(partners, ['2', '16']);
});

scenario('it takes the height that the program needs, and PageDown moves the caret', async (page) => {
  await press(page, 'Close the lesson');
  await write(page, 'let one = 1');
  assert.ok((await area(page, 'clientHeight')) / 20 <= 4);
  await write(page, LONG);
  assert.ok((await area(page, 'clientHeight')) / 20 >= 14);
  await keys(page, 'Control+Home', 'PageDown', 'PageDown', 'PageDown', 'PageDown');
  assert.ok((await area(page, 'selectionStart')) > LONG.indexOf('x40'));
  await sees(page, '#program pre', 'let x50 = 50');
});

scenario('a comment that starts above the view is still a comment', async (page) => {
  await write(page, `(* ${LONG} *)`);
  await keys(page, 'Control+End');
  await sees(page, '#program .comment', 'let x299');
  assert.deepEqual(await texts(page, '#program .keyword'), []);
});

scenario('an error is in the gutter, and a click on it scrolls there', async (page) => {
  await write(page, `${LONG}\nlet bad = nope\n${LONG}`);
  await keys(page, 'Control+Home');
  await press(page, '301:11');
  await page.getByRole('button', { name: /^Line 301: .*nope/ }).click();
  assert.equal(await page.evaluate(() => String(getSelection())), 'nope');
  const [mark, box] = await Promise.all(['.sheet .error-mark', EDITOR].map((one) => page.locator(one).boundingBox()));
  assert.ok(box.y <= mark.y && mark.y + mark.height <= box.y + box.height);
});

scenario('after a long line, the next starts in view', async (page) => {
  await page.fill(EDITOR, '');
  await page.keyboard.type(`let long = ${'1 + '.repeat(30)}1`);
  assert.ok((await area(page, 'scrollLeft')) > 0);
  await keys(page, 'Enter', 'l');
  assert.equal(await area(page, 'scrollLeft'), 0);
});

scenario('while a definition is half typed, the last good view stays, dimmed', async (page) => {
  await write(page, 'let f x = x');
  await page.keyboard.type(' + (');
  await sees(page, '.stale .conclusion', "f : ∀'a. 'a -> 'a");
  await page.keyboard.type('1)');
  await sees(page, '.viewer:not(.stale) .conclusion', 'f : int -> int');
});

scenario('panes resize by mouse and by key, and maximise', async (page) => {
  const width = async () => (await page.locator('#program').boundingBox()).width;
  const [before, splitter] = [await width(), page.locator('#infer .columns > .splitter')];
  await splitter.hover();
  await page.mouse.down();
  await page.mouse.move(1180, 200);
  await page.mouse.up();
  const dragged = await width();
  await splitter.press('ArrowLeft');
  assert.ok(before + 200 < (await width()) && (await width()) < dragged);
  await press(page, 'Maximise Program');
  assert.ok((await width()) > 1300);
  await page.keyboard.press('Escape');
  assert.ok((await width()) < dragged);
});

scenario('a presentation has larger text, in a size that is remembered', async (page) => {
  const size = () => page.locator(EDITOR).evaluate((area) => parseFloat(getComputedStyle(area).fontSize));
  const before = await size();
  await press(page, 'Present');
  const larger = await size();
  await press(page, 'Larger text');
  await page.reload();
  await sees(page, '.binding', 'both');
  assert.ok(before * 1.25 <= larger && larger < (await size()));
});
