// Nothing is cut off, on a laptop or on a projector, in any lesson.
import assert from 'node:assert/strict';
import { cutOff } from './cut-off.js';
import { exercise, follow, openLesson, press, scenario, sees, settled, tab, write } from './scenario.js';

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
    for (const area of await page.locator('.editor textarea:visible').all()) {
      if (await area.evaluate(isClipped)) faults.push(`${name}: a line of the program is too long`);
    }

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

const fontSize = (page, selector) => page.locator(selector).first().evaluate((part) => parseFloat(getComputedStyle(part).fontSize));

/** Whether all of something can be seen in the box that scrolls it. */
function isInView(page, selector) {
  return page.locator(selector).first().evaluate((part) => {
    const [own, box] = [part, part.closest('.scroll')].map((element) => element.getBoundingClientRect());
    return own.top >= box.top - 1 && own.bottom <= Math.min(box.bottom, innerHeight) + 1;
  });
}

for (const [width, height] of [[1024, 768], [1920, 1080]]) {
  scenario(`in Present at ${width}×${height} an error is whole, and a small tree grows`, async (page) => {
    await write(page, 'fun x -> x x');
    await settled(page);
    const before = await fontSize(page, '.sentence > p');
    await press(page, 'Present');
    await settled(page);
    assert.ok(await isInView(page, '.card'));
    assert.ok((await fontSize(page, '.sentence > p')) >= 1.3 * before);
    assert.ok((await fontSize(page, '#infer .conclusion')) >= width / 50);
  }, { viewport: { width, height } });
}

for (const [width, height] of [[1366, 650], [390, 720]]) {
  scenario(`at ${width}×${height} a verdict leaves the equations their room`, async (page) => {
    await follow(page, { tab: 'unify', equations: 'f(X, g(Y), Y) = f(g(Z), X, a)', answer: '[X := g(Z), Y := Z, Z := a]' });
    await sees(page, '#mark', 'applied again');
    assert.ok((await page.locator('#equations').boundingBox()).height >= 80);
  }, { viewport: { width, height } });
}

scenario('in a long file, the definition and the binding that a step has just made are in view', async (page) => {
  await write(page, `${Array.from({ length: 19 }, (_, n) => `let x${n} = ${n}\n`).join('')}let both f g x = (f x, g x, f (g x))`);
  await settled(page);
  assert.ok(await isInView(page, '.binding.explained'));
  let bindings = 0;
  for (let step = 0; step < 40; step++) {
    await page.fill('[aria-label="Step"]', String(step));
    if (!(await page.locator('.substitution .changed').count())) continue;
    bindings++;
    assert.ok(await isInView(page, '.substitution .changed'), `step ${step}`);
  }
  assert.ok(bindings >= 3);
}, { viewport: { width: 1366, height: 650 } });

scenario('on a phone the table stays where it is, no tooltip sticks, and each blank has its number', async (page) => {
  await page.locator('#program .sheet span', { hasText: 'compose' }).tap({ force: true });
  await sees(page, '#caret-type', /./);
  assert.ok(await page.isHidden('#tooltip'));

  await follow(page, { tab: 'unify', equations: 'f(X, g(Y), Y) = f(g(Z), X, a)', frame: 1 });
  await page.locator('#unify .table').evaluate((table) => (table.scrollLeft = 200));
  await press(page, 'Next row');
  assert.equal(await page.locator('#unify .table').evaluate((table) => table.scrollLeft), 200);

  await exercise(page, { kind: 'tree', problem: 'fun first second third fourth -> first (second third fourth) (third, second, fourth)' });
  for (const blank of await page.locator('.tree input').all()) {
    assert.ok((await blank.evaluate((input) => input.parentElement.textContent)).endsWith(`(${(await blank.getAttribute('id')).slice(6)})`));
  }
}, { viewport: { width: 390, height: 720 }, hasTouch: true });
