// Building a derivation in Practice, and following a course.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { EQUATIONS, HM } from './harness.js';
import { answer, exercise, holds, openFile, openLesson, press, restore, saved, scenario, sees, settled, tab, texts, write } from './scenario.js';

const APPLY = { kind: 'derivation', problem: 'fun f -> fun x -> f x' };
const sampleCourse = (name) => readFileSync(new URL(`../../samples/courses/${name}`, import.meta.url));
const rule = (page, name) => page.locator('.rule-choice').getByRole('button', { name, exact: true });
const line = (page, number) => page.locator('.judgement', { has: page.locator('.number').getByText(String(number), { exact: true }) });

async function apply(page, ...rules) {
  for (const name of rules) await rule(page, name).click();
  await settled(page);
}

async function fill(page, unknown, type) {
  await page.selectOption('#unknown', unknown);
  await page.fill('#filling', type);
  await page.press('#filling', 'Enter');
  await settled(page);
}

/** The status of each line, by its number. */
async function statuses(page) {
  await settled(page);
  const all = await page.locator('.judgement').evaluateAll((lines) => lines.map((line) => `${line.firstChild.textContent}:${line.classList[1]}`));
  return all.toSorted().join(' ');
}

async function openCourse(page, name, text = sampleCourse(name)) {
  await page.click('#course');
  await openFile(page, name, text, 'Open a course file…');
}

scenario('a derivation is built from its goal, and is the text that hm derive reads', async (page) => {
  await exercise(page, APPLY);
  assert.match(await line(page, 1).textContent(), /⊢ fun f -> fun x -> f x : \?1$/);
  await apply(page, 'App');
  await sees(page, '.message', 'App is for an application, but fun f -> fun x -> f x is a function');
  await apply(page, 'Abs', 'Abs', 'App', 'Var');
  assert.equal(await statuses(page), '1:holds 2:holds 3:holds 4:waits 5:open');
  await page.getByRole('button', { name: 'Finish line 5' }).click();
  await settled(page);
  await fill(page, '?2', 'int');
  assert.equal(await statuses(page), '1:holds 2:holds 3:holds 4:fails 5:holds');
  await press(page, 'Undo');
  await settled(page);
  await press(page, 'Hint');
  await press(page, 'Hint');
  await sees(page, '.message', 'Fill in ?2 with ?4 -> ?5');
  await fill(page, '?2', '?4 -> ?5');
  await fill(page, '?4', "'a");
  await fill(page, '?5', "'b");
  await sees(page, '.judgement', "⊢ fun f -> fun x -> f x : ('a -> 'b) -> 'a -> 'b");
  await press(page, 'Check');
  await sees(page, '#feedback', '✓ right');

  assert.match((await saved(page, 'LaTeX')).text, /BinaryInfC[^]*DisplayProof/);
  await tab(page, 'Text');
  const derived = spawnSync(HM, ['derive'], { input: await page.inputValue('#reply') });
  assert.match(String(derived.stdout), /^derived: .* in 5 steps/);
});

scenario('it is kept, shared, undone and redone, and no move fills Earlier', async (page) => {
  await exercise(page, APPLY);
  await apply(page, 'Abs', 'Abs', 'App');
  await press(page, 'Earlier');
  await sees(page, 'dialog', 'There is none yet');
  await press(page, 'Close');
  await press(page, 'Undo');
  assert.equal(await statuses(page), '1:holds 2:holds 3:open');
  await press(page, 'Redo');
  await settled(page);
  await page.reload();
  await line(page, 5).waitFor();
  await press(page, 'Share my tree');
  const friend = await (await page.context().browser().newContext()).newPage();
  await friend.goto(page.url());
  await line(friend, 5).waitFor();
  await friend.context().close();

  await line(page, 2).locator('.number').click();
  await press(page, 'Take the rule back');
  assert.equal(await statuses(page), '1:holds 2:open');
  await restore(page, '(App)');
  await line(page, 5).waitFor();
});

scenario('a text that was typed is drawn, and is kept when a move writes it anew', async (page) => {
  await exercise(page, APPLY);
  await tab(page, 'Text');
  await page.fill('#reply', '(* my own note *)\nf : a -> b, x : a |- f x : b');
  await tab(page, 'Tree');
  assert.equal(await statuses(page), '1:waits 2:waits 3:waits 4:open 5:open');
  await line(page, 4).locator('.number').click();
  await apply(page, 'Var');
  await restore(page, 'my own note');
  await tab(page, 'Text');
  await holds(page, '#reply', '(* my own note *)\nf : a -> b, x : a |- f x : b');
  await page.fill('#reply', '|- fun f -> : ');
  await tab(page, 'Tree');
  await sees(page, '.message', 'cannot be drawn: line 1 cannot be read');
});

scenario('the keyboard alone builds one, and writes a context', async (page) => {
  await exercise(page, { kind: 'derivation', problem: 'fun x -> x + 1' });
  const tabTo = async (isWanted) => {
    for (let times = 0; times < 60; times++) {
      if (await page.evaluate(isWanted)) return;
      await page.keyboard.press('Tab');
    }
    assert.fail(`Tab does not reach ${isWanted}`);
  };
  const choose = async (name) => {
    await tabTo(`document.activeElement.matches('.rule-choice button') && document.activeElement.textContent === '${name}'`);
    await page.keyboard.press('Enter');
    await settled(page);
  };
  for (const name of ['Abs', 'Op', 'Var']) await choose(name);
  await tabTo(`document.activeElement.id === 'filling'`);
  await page.keyboard.type('int');
  await page.keyboard.press('Enter');
  await settled(page);
  await choose('⋯ Finish');
  assert.equal(await statuses(page), '1:holds 2:holds 3:holds 4:holds');
  await tabTo(`document.activeElement.matches('.judgement')`);
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Enter');
  await sees(page, '.message', 'Line 2 holds');
  await tabTo(`document.activeElement.matches('.moves summary')`);
  for (const key of ['Enter', 'Tab']) await page.keyboard.press(key);
  await page.keyboard.type('x : bool');
  await page.keyboard.press('Enter');
  assert.equal(await statuses(page), '1:fails 2:holds 3:fails 4:holds');
  await tabTo(`document.activeElement.matches('.judgement')`);
  await page.keyboard.press('Control+z');
  assert.equal(await statuses(page), '1:holds 2:holds 3:holds 4:holds');
});

scenario('so does a finger, and a term with no type comes to a stop', async (page) => {
  await exercise(page, { kind: 'derivation', problem: 'fun x -> x x' });
  for (const name of ['Abs', 'App']) await rule(page, name).tap().then(() => settled(page));
  await page.getByRole('button', { name: 'Finish line 4' }).tap();
  await settled(page);
  await line(page, 3).locator('.unknown').first().tap();
  assert.equal(await page.evaluate(() => document.activeElement.id), 'filling');
  await rule(page, 'Var').tap();
  await sees(page, '.message', 'no type can contain itself');
  await page.getByRole('button', { name: 'There is no derivation' }).tap();
  await sees(page, '#feedback', '✓ right');
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
}, { viewport: { width: 390, height: 720 }, hasTouch: true });

scenario('a course is opened, remembered and followed by every tab, and travels in a link', async (page) => {
  await write(page, 'let id = fun x -> x in id (fix id)');
  await openCourse(page, 'damas-milner.toml');
  await sees(page, '.binding', 'α');
  await page.reload();
  await sees(page, '#course', 'damas-milner');
  await sees(page, '#infer .tree', 'Comb');
  assert.ok((await texts(page, '#infer .tree .rule')).includes('Gen'));
  await holds(page, '#restriction', 'off');
  await page.locator('#infer .tree').getByRole('button', { name: 'Taut' }).first().click();
  await sees(page, 'dialog', 'Γ ⊢ x : σ');
  await press(page, 'Close');

  await exercise(page, { kind: 'derivation', problem: 'let i = fun x -> x in i' });
  await apply(page, 'Let', 'Gen', 'Abs', '⋯ Finish');
  await fill(page, '?σ2', '∀α. α → α');
  await apply(page, 'Taut');
  await sees(page, '.message', 'it is Inst that makes a type');
  await press(page, 'Share');
  const student = await (await page.context().browser().newContext()).newPage();
  await student.goto(page.url());
  await apply(student, 'Let', 'Gen');
  await student.reload();
  await sees(student, '#course', 'damas-milner');
  await line(student, 4).waitFor();
  await student.context().close();

  await openLesson(page, '07-let-polymorphism.ml');
  await sees(page, '#infer .tour', 'set aside');
  assert.doesNotMatch(await page.textContent('#infer .views'), /Taut|α/);
});

scenario('a course with a mistake is refused on its line, and another can be put away and restored', async (page) => {
  await openCourse(page, 'mine.toml', 'types = "greek"\r\nlet = “monomorphic”\r\n');
  await sees(page, 'dialog', /mine.toml:2: [^]*straight quotes/);
  await openFile(page, 'mine.toml', '\ufeffnotation = "logic"\r\n', 'Open a course file…');
  await tab(page, 'Unification');
  await page.fill(EQUATIONS, 'f(x, A) = f(B, y)');
  await sees(page, '#solution', 'x ↦ B');
  await page.click('#course');
  await press(page, 'Use no course');
  await holds(page, '#notation', 'auto');
  await page.click('#course');
  await page.locator('dialog').getByRole('button', { name: 'Earlier' }).click();
  await press(page, 'Restore');
  await holds(page, '#notation', 'logic');
});

scenario('a Standard ML program has its rules in Standard ML, and the other tabs keep theirs', async (page) => {
  await write(page, 'val inc = fn x => x + 1');
  await page.locator('#infer .tree').getByRole('button', { name: 'Abs' }).click();
  await sees(page, 'dialog', 'Γ ⊢ fn x => e : τ₁ → τ₂');
  await press(page, 'Close');
  await exercise(page, { kind: 'derivation', problem: 'fun x -> x' });
  await apply(page, 'Abs');
  await page.locator('.building .tree').getByRole('button', { name: 'Abs' }).click();
  await sees(page, 'dialog', 'Γ ⊢ fun x -> e');
});

scenario('the lessons on constraints and annotations can be done as they say', async (page) => {
  await openLesson(page, 'exercises/constraints.ml');
  await answer(page, "'a = 'b -> 'c\n'a = 'c -> 'd", '✓ right');
  await press(page, 'Next lesson');
  await sees(page, '#question', 'x + 1');
  await answer(page, "'b = int\n'a = int -> 'c", '✓ right');
});
