// Nothing is cut off, on a laptop or on a projector, in any lesson.
import assert from 'node:assert/strict';
import { cutOff } from './cut-off.js';
import { openLesson, press, scenario, sees, settled, tab, write } from './scenario.js';

async function walkTheTour(page) {
  await page.locator('#samples optgroup').first().waitFor({ state: 'attached' });
  const names = await page.locator('#samples optgroup option').evaluateAll((options) => options.map(({ value }) => value));
  const faults = [];
  const look = async (where) => faults.push(...(await page.evaluate(cutOff)).slice(0, 2).map((fault) => `${where}: ${fault}`));
  await look('the first screen');
  for (const name of names) {
    await openLesson(page, name);
    if (name.endsWith('.eqs')) await tab(page, 'Proof tree').then(() => settled(page));
        await look(name);
    const isClipped = (area) => area.scrollWidth > area.clientWidth && !area.closest('.presenting');
    if (await page.locator('.editor textarea:visible').evaluate(isClipped)) faults.push(`${name}: a line of the program is too long`);

    const slider = page.locator('[aria-label="Step"]');
    if (await slider.isVisible()) {
      assert.ok(await page.locator('#infer .conclusion').count(), name);
      const last = Number(await slider.getAttribute('max'));
      for (const share of [0.4, 0.8]) await slider.fill(String(Math.floor(share * last))).then(() => look(`${name}, part of the way`));
      await slider.fill(String(last));
    }
    // In Present the prose is folded, until the lecturer wants it.
    if (await page.locator('.tour details:not([open]):visible').count()) {
      await page.click('.tour summary:visible');
      await settled(page);
      faults.push(...(await page.evaluate(cutOff, '.tour')).map((fault) => `${name}, unfolded: ${fault}`));
    }
  }
  assert.ok(names.length > 50);
  assert.deepEqual(faults, []);
}

const PROJECTOR = { viewport: { width: 1024, height: 768 } };

scenario('at 1440×900', walkTheTour, { viewport: { width: 1440, height: 900 } });

scenario('in Present at 1024×768, which is remembered', async (page) => {
  await press(page, 'Present');
  await page.reload();
  await sees(page, '[aria-pressed="true"]', 'Present');
  await settled(page);
  await walkTheTour(page);
}, PROJECTOR);

scenario('the check itself sees a tree that sticks out', async (page) => {
  await page.locator('#infer .tree:visible > div').evaluate((tree) => (tree.style.minWidth = '3000px'));
  assert.match((await page.evaluate(cutOff)).join(), /wide/);
});

scenario('in Present a clicker steps, even from the editor', async (page) => {
  await press(page, 'Present');
  await write(page, 'let one = succ 0');
  await press(page, 'First step');
  await page.press('#program textarea', 'PageDown');
  await sees(page, '.counter', 'Step 2 of');
}, PROJECTOR);

scenario('on a phone the stepper, the step and its place in the tree are in view together', async (page) => {
  await press(page, '▶ Play from step 1');
  await press(page, 'Pause');
  for (let times = 0; times < 12; times++) {
    await press(page, 'Next step');
    const boxes = (parts) => parts.map((part) => document.querySelector(part).getBoundingClientRect().toJSON());
    const [here, stepper, words] = await page.evaluate(boxes, ['#infer .conclusion.here', '.now .stepper', '.sentence']);
    assert.ok(here.y >= 0 && here.y + here.height <= stepper.y && words.y + words.height <= 741, JSON.stringify([here, stepper, words]));
  }
}, { viewport: { width: 360, height: 740 } });
