// Each fact has one owner, so reloads, links, Back and other windows cannot make the page disagree with itself.
import assert from 'node:assert/strict';
import { EDITOR, EQUATIONS, SITE, host, hostFiles, serve } from './harness.js';
import { answer, exercise, holds, openFile, openLesson, press, restore, saved, scenario, sees, settled, tab, texts, write } from './scenario.js';

const PAIR = { kind: 'type', level: 1, problem: 'fun x -> (x, x)' };
const RIGHT = "'a -> 'a * 'a";
const counts = async (page) => (await texts(page, '#progress td')).filter((cell) => cell.includes('/'));
const selected = (page, list) => page.getByRole('tablist', { name: list }).locator('[aria-selected="true"]').textContent();

scenario('an own problem that was refused outlives a reload, and a cut of it is under Earlier', async (page) => {
  await tab(page, 'Practice');
  await press(page, 'Your own problem…');
  await page.selectOption('#own-kind', 'tree');
  await page.fill('#own-problem', 'fun unfinished ->');
  await press(page, 'Set this exercise');
  await sees(page, 'dialog', 'cannot be used');
  await page.reload();
  await press(page, 'Your own problem…');
  await holds(page, '#own-problem', 'fun unfinished ->');
  await holds(page, '#own-kind', 'tree');
  await page.fill('#own-problem', '1');
  await press(page, 'Close');
  await restore(page, 'unfinished');
  await holds(page, '#own-problem', 'fun unfinished ->');
});

scenario('after a Try, the header goes through every lesson to an ending, in the view that each speaks of', async (page) => {
  await press(page, 'Take the tour');
  await sees(page, '.binding', 'always');
  await write(page, 'let always x y = y');
  await page.locator('.binding .part').last().click();
  await sees(page, '[aria-selected="true"]', 'Why');
  const names = await page.locator('#samples optgroup option').evaluateAll((options) => options.map(({ value }) => value));
  for (const name of names.slice(1)) {
    await press(page, 'Next lesson');
    await holds(page, '#samples', name);
    await settled(page);
    if (await page.isVisible('#infer .views')) assert.equal(await selected(page, 'Views'), 'Derivation', name);
    assert.doesNotMatch(await page.innerText('main'), /--[a-z]|hm (explain|check|unify|serve|error)|underline/, name);
    // A lesson among the errors has the error that its own text has.
    if (name === 'errors/other-language.ml') await sees(page, '.card', 'E0104');
  }
  await sees(page, '.tour:visible', 'end of the tour');
  assert.equal(await page.getAttribute('#next-sample', 'aria-disabled'), 'true');
});

scenario('Next in a lesson keeps the focus, and a closed lesson opens again', async (page) => {
  await openLesson(page, '05-tuples.ml');
  await page.locator('.tour .link:visible').last().focus();
  for (const name of ['06-combinators.ml', 'equations/first-steps.eqs', 'equations/chain.eqs']) {
    await page.keyboard.press('Enter');
    await holds(page, '#samples', name);
    await page.waitForFunction(() => document.activeElement.textContent.startsWith('Next: '));
  }
  await press(page, 'Close the lesson');
  await holds(page, '#samples', '');
  await openLesson(page, 'equations/chain.eqs');
});

scenario('an exercise that is restored from Earlier does not count again, and the counts can be cleared', async (page) => {
  await exercise(page, PAIR);
  await answer(page, 'int -> int * int -> bool', 'wrong');
  await answer(page, RIGHT, 'right');
  for (let times = 0; times < 2; times++) {
    await press(page, 'Next exercise');
    await holds(page, '#reply', '');
    await restore(page, 'bool');
    await holds(page, '#reply', 'int -> int * int -> bool');
    await answer(page, RIGHT, 'right');
    assert.deepEqual(await counts(page), ['1/1']);
  }
  await press(page, 'Start the counts again');
  await press(page, 'Clear the counts');
  assert.deepEqual(await counts(page), []);
});

scenario('a solution that was shown from a link stays shown', async (page) => {
  await exercise(page, PAIR);
  for (let times = 0; times < 2; times++) {
    await press(page, 'Show the solution');
    await sees(page, '#help', RIGHT);
    await page.reload();
  }
  await answer(page, RIGHT, 'right');
  assert.deepEqual(await counts(page), ['0/1']);
});

scenario('a solution in one window does not spoil another exercise in a second', async (first) => {
  await tab(first, 'Practice');
  await first.locator('#reply').waitFor();
  const second = await first.context().newPage();
  await exercise(second, { kind: 'unify', level: 2, problem: 'f(X) = f(a)' });
  await second.fill('#reply', '[X := a]');
  await second.reload();
  await press(first, 'Show the solution');
  await sees(first, '#help', 'Solution');
  await first.close();
  await second.reload();
  await answer(second, '[X := a]', 'right');
  assert.deepEqual(await counts(second), ['0/1', '1/1']);
});

scenario('a list of variables goes with the equations that brought it, and may be written as a set', async (page) => {
  await write(page, 'f : a -> b |- (f 1, f true)');
  await page.selectOption('#algorithm', 'two-phase');
  await press(page, 'Solve these in the Unification tab');
  await sees(page, '#solution', 'clash');
  assert.notEqual(await page.inputValue('#vars'), '');
  await page.fill(EQUATIONS, 'f(X, a) = f(b, Y)');
  await sees(page, '#solution', 'X ↦ b');
  await page.fill(EQUATIONS, 'f(x, a) = f(b, y)');
  await page.fill('#vars', '{x, y, q}');
  await sees(page, '#solution', 'x ↦ b');
  await sees(page, '#about-vars', 'have no q');
  await page.fill(EQUATIONS, '% nothing yet');
  await sees(page, '#solution', 'Write an equation');
  assert.doesNotMatch(await page.innerText('#unify'), /∅|unifier/);
});

scenario('an error stays the subject when the algorithm changes', async (page) => {
  await write(page, 'let first = not 1\nlet second = (nope, succ true)\nlet last = 1');
  await page.getByRole('button', { name: 'Show the step' }).last().click();
  await sees(page, '.subject', 'second');
  await page.selectOption('#algorithm', 'm');
  await settled(page);
  await settled(page);
  await sees(page, '.subject', 'second');
  await tab(page, 'Derivation');
  await sees(page, '.sentence', /bool.*fails/);
});

scenario('Back returns from "Step through it" to the exercise and its solution', async (page) => {
  await tab(page, 'Practice');
  const problem = await page.textContent('#question .problem');
  await press(page, 'Show the solution');
  await press(page, 'Step through it');
  await sees(page, '#infer .counter', 'Step 1 of');
  await page.goBack();
  await page.locator('#help .problem:visible').waitFor();
  assert.equal(await page.textContent('#question .problem'), problem);
  await page.goForward();
  await sees(page, '#infer .visiting:visible', 'an exercise');
});

scenario('after Share, a reload has my own work', async (page) => {
  await exercise(page, PAIR);
  await page.fill('#reply', 'half an answer');
  await press(page, 'Share');
  await page.reload();
  await holds(page, '#reply', 'half an answer');
  assert.equal(await page.locator('.visiting:visible').count(), 0);
});

scenario('a text is saved under its own name', async (page) => {
  await openFile(page, 'a.sml', 'val one = 1');
  await sees(page, '.binding', 'one : int');
  await page.reload();
  assert.equal((await saved(page, 'Save')).name, 'a.sml');
  await openLesson(page, 'errors/hole.ml');
  assert.equal((await saved(page, 'Save')).name, 'hole.ml');
  await page.goBack();
  await holds(page, EDITOR, 'val one = 1');
  assert.equal((await saved(page, 'Save')).name, 'a.sml');
});

scenario('the kind is changed while the engine is away', async (page) => {
  let comeBack;
  const back = new Promise((resolve) => (comeBack = resolve));
  let own = await (SITE ? hostFiles((name, bytes) => (name.endsWith('.wasm') ? back.then(() => bytes) : bytes)) : serve());
  try {
    await page.goto(own.url);
    await tab(page, 'Practice');
    if (!SITE) await page.fill('#reply', 'my answer').then(own.stop);
    await page.selectOption('#kind', 'unify');
    if (!SITE) await sees(page, '#notice', 'does not answer');
    assert.doesNotMatch(await page.textContent('#question'), /principal/);
    if (!SITE) own = await serve(new URL(own.url).port);
    comeBack();
    await sees(page, '#question', 'most general unifier');
    await holds(page, '#kind', 'unify');
    if (!SITE) await restore(page, 'my answer').then(() => holds(page, '#kind', 'type'));
  } finally {
    await own.stop();
  }
});

scenario('a draft from before exercises had outcomes of their own is not counted twice', async (page) => {
  const draft = `v1.${Buffer.from(JSON.stringify({ tab: 'practice', ...PAIR, reply: 'int', outcome: 'tried' })).toString('base64url')}`;
  await page.goto(host.url + (SITE ? 'offline.js' : 'icon.svg'));
  await page.evaluate((draft) => Object.assign(localStorage, { 'hm.draft': draft, 'hm.progress': '{"version":1,"counts":{"type 1":{"tried":1,"right":0}}}' }), draft);
  await page.goto(host.url);
  await answer(page, RIGHT, 'right');
  assert.deepEqual(await counts(page), ['1/1']);
});
