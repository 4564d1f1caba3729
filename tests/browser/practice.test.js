// The practice tab.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { HM } from './harness.js';
import { answer, exercise, holds, press, scenario, sees, tab, texts } from './scenario.js';

scenario('every kind is set, and its key is marked right', async (page) => {
  await tab(page, 'Practice');
  for (const kind of ['type', 'term', 'tree', 'derivation', 'constraints', 'annotate', 'unify', 'steps', 'subst']) {
    await page.locator('#question p').first().waitFor();
    const before = await page.textContent('#question');
    await page.selectOption('#kind', kind);
    await page.waitForFunction((before) => ![before, ''].includes(document.querySelector('#question').textContent), before);
    await press(page, 'Show the solution');
    if (kind === 'derivation') await tab(page, 'Text');
    await answer(page, await page.textContent('#help .problem'), '✓ right');
  }
});

scenario('a seed gives the same exercise here as on the command line', async (page) => {
  const run = spawnSync(HM, ['exercise', '--kind', 'type', '--level', '3', '--seed', String(2 ** 39), '--format', 'json']);
  await page.evaluate(() => (Math.random = () => 0.5));
  await tab(page, 'Practice');
  await page.selectOption('#level', '3');
  await sees(page, '#question', JSON.parse(run.stdout).problem);
});

scenario('it marks with reasons, hints, and hides the solution until it is asked for', async (page) => {
  await exercise(page, { kind: 'type', problem: 'fun f x -> (f x, x)' });
  await answer(page, "('a -> 'a) -> 'a -> 'a * 'a", 'too specific');
  await answer(page, "('a -> ", 'cannot be read');
  await press(page, 'Hint');
  await sees(page, '#help', 'type variable');
  assert.doesNotMatch(await page.textContent('#practice'), /'b \* 'a/);
  await press(page, 'Show the solution');
  await sees(page, '#help', "('a -> 'b) -> 'a -> 'b * 'a");
  await press(page, 'Step through it');
  await sees(page, '#infer .counter', 'Step 1 of');
});

scenario('a derivation gets part marks, and what is typed outlives a reload and Next', async (page) => {
  await exercise(page, { kind: 'tree', problem: 'fun x -> [x]' });
  await answer(page, '(1) a -> a list\n(2) a list\n(3) b', '66% of the marks');
  const marked = () => page.locator('[aria-invalid="true"]').evaluateAll((blanks) => blanks.map(({ id }) => id));
  assert.deepEqual(await marked(), ['blank-3']);
  await page.fill('.tree #blank-3', 'c');
  assert.deepEqual([await marked(), await texts(page, '#feedback')], [[], ['']]);
  await page.reload();
  await holds(page, '#blank-2', 'a list');
  await press(page, 'Next exercise');
  await holds(page, '#blank-2', '');
  await press(page, 'Earlier');
  await page.locator('.shelved', { hasText: 'fun x -> [x]' }).getByRole('button').click();
  await holds(page, '#blank-3', 'c');
});

scenario('an exercise that was never answered stays out of Earlier', async (page) => {
  await tab(page, 'Practice');
  for (let times = 0; times < 3; times++) {
    await page.locator('#question .problem').waitFor();
    const before = await page.textContent('#question');
    await press(page, 'Next exercise');
    await page.waitForFunction((before) => ![before, ''].includes(document.querySelector('#question').textContent), before);
  }
  await press(page, 'Earlier');
  await sees(page, 'dialog', 'There is none yet');
});

scenario('an answer says how it is read before it is checked', async (page) => {
  await exercise(page, { kind: 'type', problem: 'fun x -> x' });
  await page.fill('#reply', '\\alpha \\to \\alpha');
  await sees(page, '#practice .read-as', 'Read as α');
});

scenario('progress counts an exercise once, is kept in version 1, and leaves a later version alone', async (page) => {
  await page.evaluate(() => localStorage.setItem('hm.progress', '{"version":1,"counts":{"unify 2":{"tried":4,"right":3}}}'));
  await exercise(page, { kind: 'unify', level: 2, problem: 'f(X) = f(a)' });
  await answer(page, 'none', 'wrong');
  await sees(page, '#progress', '3/5');
  await answer(page, '[X := a]', 'right');
  await press(page, 'Check');
  await page.reload();
  await sees(page, '#progress', '4/5');

  await page.evaluate(() => localStorage.setItem('hm.progress', '{"version":2}'));
  await exercise(page, { kind: 'unify', problem: 'g(Y) = g(b)' });
  await sees(page, '#question', 'g(Y)');
  await answer(page, '[Y := b]', 'right');
  assert.equal(await page.evaluate(() => localStorage.getItem('hm.progress')), '{"version":2}');
});

scenario("a teacher's own problem becomes a link, without the teacher's answer", async (page) => {
  await tab(page, 'Practice');
  await press(page, 'Your own problem…');
  await page.selectOption('#own-kind', 'unify');
  await page.fill('#own-problem', 'Knows(John, x) = Knows(y, Mother(y))');
  await press(page, 'Set this exercise');
  await sees(page, 'dialog', 'another notation');
  assert.doesNotMatch(await page.textContent('dialog [role="alert"]'), /↦|unifier|--/);
  await press(page, 'Notation: Logic');
  await press(page, 'Set this exercise');
  await sees(page, '#question', 'Knows(John, x)');
  await answer(page, '{y/John, x/Mother(John)}', 'right');
  await press(page, 'Share');

  const student = await (await page.context().browser().newContext()).newPage();
  await student.goto(page.url());
  await sees(student, '#question', 'Knows(John, x)');
  await holds(student, '#reply', '');
  assert.deepEqual(await texts(student, '#help'), ['']);
  await answer(student, '{y/John, x/Mother(y)}', 'applied only once');
  await student.context().close();
});
