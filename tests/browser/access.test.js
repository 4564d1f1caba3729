// Every view passes an accessibility audit, in both themes and at a phone's width.
import assert from 'node:assert/strict';
import axe from 'axe-core';
import { EQUATIONS } from './harness.js';
import { exercise, openLesson, press, scenario, sees, settled, tab, write } from './scenario.js';

async function audit(page, view) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${view}: ${id}: ${node.html} ${node.failureSummary}`)), []);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth), `${view} sticks out`);
}

async function auditEveryView(page) {
  await audit(page, 'the first screen');
  await press(page, 'Help');
  await audit(page, 'the help');
  await press(page, 'Close');
  await openLesson(page, '10-lists.ml');
  await audit(page, 'the tour');
  await write(page, 'let f (Some x) = x\nlet half x = x /. 2');
  for (const name of ['Derivation', 'Constraints', 'Steps', 'Why', 'W against M', 'Failed unification', 'Its proof']) {
    await tab(page, name);
    await settled(page);
    await audit(page, name);
  }
  await page.locator('.card .lesson').first().click();
  await sees(page, 'dialog', 'let');
  await audit(page, 'a lesson');
  await press(page, 'Close');
  await page.selectOption('#algorithm', 'two-phase');
  await sees(page, '.working', 'Solving them');
  await audit(page, 'two-phase');

  await tab(page, 'Unification');
  await page.fill(EQUATIONS, 'f(X, Y) = f(g(Y), X)');
  await sees(page, '#solution', 'occurs');
  await press(page, 'Previous row');
  for (const name of ['Table', 'Proof tree']) {
    await tab(page, name);
    await audit(page, name);
  }

  await tab(page, 'Practice');
  for (const [kind, box] of [['tree', '#blank-1'], ['unify', '#reply']]) {
    await page.selectOption('#kind', kind);
    await page.fill(box, 'a');
    await press(page, 'Check');
    await press(page, 'Show the solution');
    await sees(page, '#help', 'Solution');
    await audit(page, kind);
  }
  await exercise(page, { kind: 'derivation', problem: 'fun f x -> f x' });
  for (const name of ['Abs', 'Abs', 'App', 'Var']) await page.locator('.rule-choice').getByRole('button', { name }).click();
  await settled(page);
  await page.click('.moves summary');
  await audit(page, 'the builder');
  await page.click('#course');
  await sees(page, 'dialog', 'ocaml.toml');
  await audit(page, 'the course');
  await press(page, 'Close');
  await press(page, 'Your own problem…');
  await audit(page, 'a problem of one’s own');
}

scenario('light', auditEveryView);
scenario('dark', auditEveryView, { colorScheme: 'dark' });
scenario('a phone', auditEveryView, { viewport: { width: 360, height: 740 } });

scenario('the keyboard reaches the controls', async (page) => {
  const reached = [];
  for (let times = 0; times < 90; times++) {
    await page.keyboard.press('Escape');
    await page.keyboard.press('Tab');
    reached.push(await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.id));
  }
  for (const name of ['The tour', 'share', 'Program', 'algorithm', 'Next step', 'Step']) assert.ok(reached.includes(name), name);
});
