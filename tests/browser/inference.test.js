// The inference tab and the handout.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { EDITOR, EQUATIONS, HM, SITE, serve } from './harness.js';
import { holds, press, scenario, sees, tab, texts, write } from './scenario.js';

const HOSTILE = 'let s = "<script>window.hit = 1</script><img src=x onerror=\'window.hit = 1\'>" + 1';
const MAP = 'let rec map f = function [] -> [] | x :: rest -> f x :: map f rest';

/** The middle of the editor's last token that reads `token`. */
async function tokenAt(page, token) {
  const box = await page.locator('#program .sheet span').getByText(token, { exact: true }).last().boundingBox();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

scenario('typing gives a type, then an error, and a click mends it', async (page) => {
  await page.fill(EDITOR, '');
  await page.keyboard.type('let half x = x /. 2.0');
  await sees(page, '.binding', 'half : float -> float');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Backspace');
  await sees(page, '.card', 'E0301');
  assert.deepEqual(await texts(page, '#program .sheet .error-mark'), ['2']);
  await press(page, 'Apply fix');
  await sees(page, '#verdict', 'well-typed');
  await holds(page, EDITOR, 'let half x = x /. 2.0');
});

scenario('buttons, keys and the slider step both ways, and every part follows', async (page) => {
  await press(page, 'First step');
  await press(page, 'Next step');
  await sees(page, '.counter', 'Step 2 of');
  await press(page, 'Previous step');
  await sees(page, '.counter', 'Step 1 of');
  await page.fill('[aria-label="Step"]', '12');
  await page.focus('[aria-label="Steps"]');
  await page.keyboard.press('ArrowRight');
  await sees(page, '[aria-current]', "unify 'b with int");
  await sees(page, '.substitution', "'b ↦ int");
  await sees(page, '.environment', "id : ∀'a. 'a -> 'a");
  await sees(page, '.conclusion', '⊢ id : int -> int');
  assert.deepEqual(await texts(page, '#program .current'), ['1']);
  await page.keyboard.press('ArrowLeft');
  await sees(page, '.substitution', 'Nothing is bound yet');
  await sees(page, '.conclusion', "⊢ id : 'b -> 'b");
  await page.selectOption('#algorithm', 'm');
  await sees(page, '.step', 'against');
});

scenario('the derivation grows, and gives away no type early', async (page) => {
  await write(page, 'fun x -> x + 1');
  await press(page, 'First step');
  assert.deepEqual(await texts(page, '#infer .conclusion'), ['Γ ⊢ fun x -> x + 1 : ?']);
  await press(page, 'Last step');
  await sees(page, '.conclusion', '⊢ fun x -> x + 1 : int -> int');
});

scenario('a wide tree can be fitted, zoomed and dragged', async (page) => {
  await write(page, MAP);
  const box = page.getByRole('group', { name: 'Derivation', exact: true });
  const overflow = () => box.evaluate((box) => box.scrollWidth - box.clientWidth);
  assert.ok((await overflow()) > 0);
  await press(page, 'Fit to the pane');
  assert.equal(await overflow(), 0);
  for (let times = 0; times < 3; times++) await press(page, 'Zoom in');
  const [before, { x, y }] = [await box.evaluate((box) => box.scrollLeft), await box.boundingBox()];
  await page.mouse.move(x + 200, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 120, y + 10);
  assert.equal(Math.round((await box.evaluate((box) => box.scrollLeft)) - before), 80);
});

scenario('pointing shows a type and clicking goes to the step, in an ill-typed program too', async (page) => {
  await write(page, 'let twice f x = f (f x)\nlet bad n = (n + 1, not n)');
  await page.mouse.move(...(await tokenAt(page, 'not')));
  await sees(page, '#tooltip', 'not : bool -> bool');
  await page.mouse.click(...(await tokenAt(page, 'f')));
  await sees(page, '[aria-current]', 'look up f');
  await press(page, 'Show the step');
  await sees(page, '[aria-current]', 'unify bool with int: fails');
  await sees(page, '#infer .picture .caption', 'Clash: bool is not int');
  await tab(page, 'Its proof');
  await sees(page, '.views .tree', 'bool ~ int ⇓ ⊥');
});

scenario('each error of one definition opens its own failure', async (page) => {
  await write(page, 'let bad f = (1 + true, nope, f f)');
  for (const [index, words] of [[2, 'a cycle'], [1, 'nope'], [0, 'unify int with bool: fails']]) {
    await page.getByRole('button', { name: 'Show the step' }).nth(index).click();
    await sees(page, '[aria-current]', words);
  }
});

scenario('constraints come first on request, and open in the unification tab', async (page) => {
  await write(page, 'fun g -> (g 0, g false)');
  await page.selectOption('#algorithm', 'two-phase');
  await sees(page, '.working', '3. Solving them');
  await press(page, 'Solve these in the Unification tab');
  await holds(page, EQUATIONS, "'a = int -> 'b\n'a = bool -> 'c");
  await sees(page, '#solution', 'clash');
});

scenario('a judgement shows its context, and advice about a flag is a button', async (page) => {
  await write(page, 'x : α ⊢ x + 1');
  await sees(page, '.binding', 'where α = int');
  await write(page, 'k 1');
  await press(page, '--free');
  await sees(page, '.binding', "given k : int -> 'a");
  assert.ok(await page.isChecked('#free'));
});

scenario('a rule shows itself, and a code its lesson', async (page) => {
  await page.getByRole('button', { name: 'Abs', exact: true }).click();
  await sees(page, 'dialog', 'Γ ⊢ fun x -> e : τ₁ → τ₂');
  await page.keyboard.press('Escape');
  await write(page, 'let f x = x x');
  await page.click('.lesson');
  await sees(page, 'dialog h2', 'E0302: ');
  await sees(page, 'dialog pre', 'let');
});

scenario('the samples are a course, trees fold, and LaTeX downloads', async (page) => {
  await press(page, 'Next sample');
  await sees(page, '.binding', 'always :');
  await page.selectOption('#samples', { label: '21 worst case' });
  await press(page, 'Previous sample');
  await sees(page, '.binding', 'eval :');
  const drawn = await page.locator('#infer .conclusion').count();
  await page.locator('#infer .fold').last().click();
  assert.equal(await page.locator('#infer .conclusion').count(), 1);
  await press(page, 'Unfold the premises');
  assert.equal(await page.locator('#infer .conclusion').count(), drawn);
  const download = page.waitForEvent('download');
  await page.click('.views >> text=LaTeX');
  assert.match(readFileSync(await (await download).path(), 'utf8'), /\\DisplayProof/);
});

scenario('a program stays text on the page', async (page) => {
  await write(page, HOSTILE);
  await sees(page, '#program pre', HOSTILE);
  assert.equal(await page.locator('main script, main img').count(), 0);
  assert.equal(await page.evaluate(() => window.hit), undefined);
});

scenario('a handout steps with no server, draws the failure, and a program stays text in it', async (page) => {
  const folder = mkdtempSync(join(tmpdir(), 'hm-'));
  const file = join(folder, 'handout.html');
  writeFileSync(file, spawnSync(HM, ['explain', '--format', 'html', '-e', HOSTILE]).stdout);
  await page.goto(pathToFileURL(file).href);
  await sees(page, '.source', HOSTILE);
  await page.keyboard.press('ArrowRight');
  await sees(page, '.counter', 'Step 2 of');
  await tab(page, 'Failed unification');
  await sees(page, '.picture .failure', '≠');
  assert.equal(await page.locator('main script, main img').count(), 0);
  assert.equal(await page.evaluate(() => window.hit), undefined);
  rmSync(folder, { recursive: true });
});

scenario('a handout opens on the reasons, with their places numbered in the source', async (page) => {
  const folder = mkdtempSync(join(tmpdir(), 'hm-'));
  const file = join(folder, 'handout.html');
  writeFileSync(file, spawnSync(HM, ['explain', '--view', 'why', '--format', 'html', '-e', HOSTILE]).stdout);
  await page.goto(pathToFileURL(file).href);
  await sees(page, '.why', '+ needs');
  assert.deepEqual(await texts(page, '.why sup'), ['1', '1']);
  assert.deepEqual((await texts(page, '.why .current')).at(-1), '+');
  assert.equal(await page.locator('main script, main img').count(), 0);
  rmSync(folder, { recursive: true });
});

scenario('underlines and fixes are in the right place after λ, CJK and emoji', async (page) => {
  await write(page, '(* 😀 *)\nlet f = λx. ("漢字😀", List.lenght x)');
  assert.equal((await texts(page, '#program .sheet .error-mark')).join(''), 'List.lenght');
  await press(page, 'Apply fix');
  await holds(page, EDITOR, '(* 😀 *)\nlet f = λx. ("漢字😀", List.length x)');
});

scenario('too much text gets a message', async (page) => {
  await page.fill(EDITOR, `(* ${'x'.repeat(1 << 20)} *)`);
  await sees(page, '#notice', '1 MiB');
});

const served = { skip: Boolean(SITE) };

scenario('a late reply does not overwrite a newer one', async (page) => {
  const held = new Promise((resolve) => page.route('**/api/explain', resolve, { times: 1 }));
  await page.fill(EDITOR, 'let older = 1');
  const route = await held;
  await write(page, 'let newer = 1');
  const late = page.waitForEvent('requestfinished');
  await route.continue();
  await late;
  await page.waitForTimeout(200);
  assert.deepEqual(await texts(page, '.binding'), ['newer : int']);
}, served);

scenario('a very deep definition can be stepped to its end', async (page) => {
  await write(page, `let deep = ${'Some ('.repeat(5000)}1${')'.repeat(5000)}`);
  await sees(page, '.steps', 'are left out');
  await sees(page, '.conclusion.here', 'Some');
}, served);

scenario('when the server goes away the page says so, keeps the text, and recovers', async (page) => {
  const own = await serve();
  await page.goto(own.url);
  await sees(page, '.binding', 'both');
  await own.stop();
  await page.fill(EDITOR, 'let kept = ()');
  await sees(page, '#notice', 'does not answer');
  const again = await serve(new URL(own.url).port);
  await sees(page, '.binding', 'kept : unit').finally(again.stop);
  assert.deepEqual(await texts(page, '#notice'), ['']);
}, served);

scenario('what is too much for a browser gets the limit message, and the page carries on', async (page) => {
  const doubling = Array.from({ length: 40 }, (_, n) => `let f${n + 1} x = f${n} (f${n} x)`).join('\n');
  for (const text of [
    `let deep = ${'('.repeat(5000)}1${')'.repeat(5000)}`,
    `let long = ${'1 + '.repeat(100_000)}1`,
    `let f0 x = (x, x)\n${doubling}`,
  ]) {
    await write(page, text);
    await sees(page, '.card', 'E0501');
    await write(page, `let fine = ${'['.repeat(60)}${']'.repeat(60)}`);
    await sees(page, '.binding', "fine : 'a list list");
  }
}, { skip: !SITE });

scenario('a pasted text says how it was read, and its error is marked where it was typed', async (page) => {
  await page.fill(EDITOR, '\\lambda x.\\, 𝑥 + true');
  await sees(page, '.read-as', 'λx. x + true');
  assert.deepEqual(await texts(page, '#program .sheet .error-mark'), ['true']);
  await page.fill(EDITOR, 'fun same (x, y) = x = y');
  await sees(page, '.binding', "same : ''a * ''a -> bool");
});
