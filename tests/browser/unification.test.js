// The unification tab.
import assert from 'node:assert/strict';
import { EQUATIONS } from './harness.js';
import { holds, press, scenario, sees, tab, texts } from './scenario.js';

async function solve(page, equations, result) {
  await tab(page, 'Unification');
  await page.fill(EQUATIONS, equations);
  await sees(page, '#solution', result);
}

const drawn = (page, kind) => page.locator(`#unify .picture > .${kind}[display="inline"]`);

scenario('it solves, shows the working and marks', async (page) => {
  await solve(page, 'g(X, X) = g(8, Y)', 'g(8, 8)');
  await sees(page, '#unify .table', 'flip to Y ≡ 8');
  await press(page, 'Orient');
  await sees(page, 'dialog', 'brought to the left');
  await press(page, 'Close');
  await tab(page, 'Proof tree');
  await sees(page, '#unify .tree', 'UnifyVar');
  await page.fill('#answer', '[X := 8, Y := X]');
  await sees(page, '#mark', 'applied again');
  await page.fill('#answer', '[X := 8, Y := 8]');
  await sees(page, '#mark', '✓ right');
  await page.fill('#answer', 'θ = [8/X, 8/Y].');
  await sees(page, '.read-as', 'Read as [8/X, 8/Y]');
  await solve(page, 'f(X) \\doteq f(a)', 'X ↦ a');
  await sees(page, '.read-as', 'Read as f(X)');
});

scenario('the picture steps with the table, up to the loop', async (page) => {
  await solve(page, 'f(X, Y, Z) = f(g(Y), h(Z), k(X))', 'occurs');
  assert.deepEqual(await drawn(page, 'failure').first().locator('text').allTextContents(), [...'ZkXgYh']);
  await press(page, 'First row');
  assert.equal(await drawn(page, 'bound').count(), 0);
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  await sees(page, '#unify tr.here', 'apply [X ↦ g(Y)]');
  assert.deepEqual(await drawn(page, 'pair').locator('text').allTextContents(), ['X', 'g']);
  assert.doesNotMatch(await page.innerText('#unify .table'), /Occurs/);
  await press(page, 'Last row');
  await page.locator('#unify tbody tr').nth(2).locator('td').first().click();
  assert.deepEqual([await drawn(page, 'bound').count(), await drawn(page, 'failure').count()], [2, 0]);
});

scenario('a warning about the notation has a button that changes it', async (page) => {
  await solve(page, 'h(k(y), y) = h(z, B)', 'no unifier');
  await press(page, 'Notation: Logic');
  await holds(page, '#notation', 'logic');
  await sees(page, '#solution', 'z ↦ k(B)');
});

scenario('a name stays text in the picture', async (page) => {
  await solve(page, "X = '</text><script>'", 'Most general');
  await sees(page, '#unify .picture', '</text>');
  assert.equal(await page.locator('main script').count(), 0);
});

scenario('the proof follows the stepper, and says where it starts', async (page) => {
  await solve(page, 'f(X, g(Y)) = f(g(a), X)', 'Y ↦ a');
  await tab(page, 'Proof tree');
  await sees(page, '.about-proof', 'from the last argument');
  await press(page, 'First row');
  assert.deepEqual(await texts(page, '#unify .conclusion'), ['f(X, g(Y)) ~ f(g(a), X) ⇓ ?']);
  await press(page, 'Next row');
  await sees(page, '#unify .conclusion', 'g(Y) ~ X');
  await press(page, 'Last row');
  assert.doesNotMatch(await page.textContent('#unify .tree'), /\?/);
});
