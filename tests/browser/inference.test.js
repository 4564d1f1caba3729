// The inference tab and the handout.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { EDITOR, EQUATIONS, HM, SITE, serve } from './harness.js';
import { holds, openLesson, press, saved, scenario, sees, settled, tab, texts, write } from './scenario.js';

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
  await page.fill('[aria-label="Step"]', '13');
  await page.focus('[aria-label="Next step"]');
  await page.keyboard.press('PageDown');
  await sees(page, '.sentence', "unify 'b -> 'b with int -> 'c");
  await sees(page, '[aria-live]', "Step 15 of 26: unify 'b -> 'b with int -> 'c");
  await sees(page, '.in-use', '⊢ id : int -> int');
  await sees(page, '.substitution .changed', "'b ↦ int");
  await sees(page, '.environment', "id : ∀'a. 'a -> 'a");
  await sees(page, '.conclusion', '⊢ id : int -> int');
  assert.equal((await texts(page, '#program .current')).join(''), 'id 1');
  await page.keyboard.press('ArrowLeft');
  await sees(page, '.substitution', 'Nothing is bound yet');
  await sees(page, '.conclusion', "⊢ id : 'b -> 'b");
  await page.selectOption('#algorithm', 'm');
  await tab(page, 'Steps');
  await sees(page, '.step', 'against');
});

scenario('the derivation grows, and gives away no type early', async (page) => {
  await write(page, 'fun x -> x + 1');
  await press(page, 'First step');
  assert.deepEqual(await texts(page, '#infer .conclusion'), ['Γ ⊢ fun x -> x + 1 : ?']);
  assert.doesNotMatch(await page.innerText('#results'), /int/);
  await press(page, 'Last step');
  await sees(page, '.conclusion', '⊢ fun x -> x + 1 : int -> int');
  assert.match(await page.innerText('#results'), /int -> int/);
});

scenario('the constraints and the steps grow too', async (page) => {
  await write(page, MAP);
  for (const [view, row] of [['Constraints', '.working tbody tr'], ['Steps', '.step']]) {
    await tab(page, view);
    const counts = [];
    for (const step of ['0', '25', '40']) {
      await page.fill('[aria-label="Step"]', step);
      counts.push(await page.locator(row).count());
    }
    assert.ok(counts[0] <= 1 && counts[0] < counts[1] && counts[1] < counts[2], `${view}: ${counts}`);
  }
});

scenario('the first screen says what is explained, and plays it from the start', async (page) => {
  await sees(page, '.tour', 'OCaml');
  assert.deepEqual([await texts(page, '.binding.explained'), await texts(page, '.subject')], [['both : int * bool'], ['Explaining both']]);
  await page.clock.install();
  await press(page, '▶ Play from step 1');
  await sees(page, '.counter', 'Step 1 of');
  await page.clock.runFor(4500);
  await press(page, 'Pause');
  await sees(page, '.counter', /Step [2-9] of/);
  await press(page, 'Help');
  await sees(page, 'dialog', 'PageDown');
});

scenario('a click on part of a type, or on an error, draws its reasons over the source', async (page) => {
  await write(page, 'let f g x = g (x + 1)');
  await page.locator('.binding .part', { hasText: 'int' }).last().click();
  await sees(page, '.claim[aria-expanded="true"]', 'x is an int');
  await sees(page, '.reasons li', '+');
  const numbers = async () => assert.deepEqual(await texts(page, '.arrows text'), (await texts(page, '.reasons li')).map((_, index) => String(index + 1)));
  await numbers();
  await tab(page, 'Derivation');
  await write(page, 'let f x =\n  let y = x in\n  (y + 1, not x)');
  await page.locator('.card').first().click({ position: { x: 6, y: 6 } });
  await sees(page, '.reasons', 'not needs');
  await numbers();
  assert.ok(await page.locator('.arrows .shaft').count());
});

scenario('a hole shows its type where it stands', async (page) => {
  await write(page, 'let f x = x ^ _');
  await sees(page, '#program .note-mark', '_ : string');
});

scenario('Standard ML can be chosen', async (page) => {
  await write(page, '1.5 * 2.0');
  await sees(page, '#verdict', 'error');
  await page.selectOption('#language', 'sml');
  await sees(page, '.binding', 'real');
});

scenario('a folded branch and a shortened term open on a click', async (page) => {
  await openLesson(page, '20-evaluator.ml');
  const drawn = () => page.locator('#infer .conclusion').count();
  await page.locator('#infer .fold').last().click();
  assert.equal(await drawn(), 1);
  await press(page, 'Unfold the premises');
  assert.ok((await drawn()) > 1);
  await page.locator('#infer .short').last().click();
  await sees(page, '#infer .conclusion', 'eval ((x, v) :: env) b');
});

scenario('pointing shows a type and clicking goes to the step, in an ill-typed program too', async (page) => {
  await write(page, 'let twice f x = f (f x)\nlet bad n = (n + 1, not n)');
  await page.mouse.move(...(await tokenAt(page, 'not')));
  await sees(page, '#tooltip', 'not : bool -> bool');
  await page.mouse.click(...(await tokenAt(page, 'f')));
  await sees(page, '.sentence', 'look up f');
  await press(page, 'Show the step');
  
  await sees(page, '#infer .picture .caption', 'Clash: bool is not int');
  await tab(page, 'Its proof');
  await sees(page, '.views .tree', 'bool ~ int ⇓ ⊥');
});

scenario('each error of one definition opens its own failure', async (page) => {
  await write(page, 'let bad f = (1 + true, nope, f f)');
  for (const [index, words] of [[2, 'a cycle'], [1, 'nope'], [0, "unify int -> int with bool -> 'c: fails"]]) {
    await page.getByRole('button', { name: 'Show the step' }).nth(index).click();
    await settled(page);
    await tab(page, 'Derivation');
    await sees(page, '.sentence', words);
  }
});

scenario('constraints come first on request, and open in the unification tab', async (page) => {
  await write(page, 'fun g -> (g 0, g false)');
  await page.selectOption('#algorithm', 'two-phase');
  await sees(page, '.working', '2. Solving them');
  await press(page, 'Solve these in the Unification tab');
  await holds(page, EQUATIONS, "'a = int -> 'b\n'a = bool -> 'c");
  await sees(page, '#solution', 'clash');
});

scenario('a judgement shows its context, and advice about a flag is a button', async (page) => {
  await write(page, 'x : α ⊢ x + 1');
  await sees(page, '.binding', 'where α = int');
  await write(page, 'k 1');
  await press(page, 'Free names');
  await sees(page, '.binding', "given k : int -> 'a");
  assert.ok(await page.isChecked('#free'));
});

scenario('a rule shows itself, and a code its lesson', async (page) => {
  await page.getByRole('button', { name: 'Abs', exact: true }).first().click();
  await sees(page, 'dialog', 'Γ ⊢ fun x -> e : τ₁ → τ₂');
  await page.keyboard.press('Escape');
  await write(page, 'let f x = x x');
  await page.click('.card .lesson');
  await sees(page, 'dialog h2', 'E0302: ');
  await sees(page, 'dialog pre', 'let');
});

scenario('the lessons are a course that keeps the algorithm, and LaTeX downloads', async (page) => {
  await page.selectOption('#algorithm', 'm');
  await press(page, 'Take the tour');
  await sees(page, '.binding', 'always :');
  await sees(page, '.tour .try', 'make always return y');
  assert.doesNotMatch(await page.inputValue(EDITOR), /Try/);
  await openLesson(page, 'equations/occurs.eqs');
  await press(page, 'Next lesson');
  await sees(page, '#results', 'E0302');
  await holds(page, '#algorithm', 'm');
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
  await press(page, 'Last step');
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
  assert.deepEqual(await texts(page, '.arrows text'), ['1', '2']);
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

scenario('while the engine works, the last verdict goes and the last types are dimmed', async (page) => {
  const held = new Promise((resolve) => page.route('**/api/explain', resolve, { times: 1 }));
  await page.fill(EDITOR, 'let wrong = not 1');
  const route = await held;
  assert.deepEqual(await texts(page, '#verdict'), ['checking…']);
  await page.waitForFunction(() => getComputedStyle(document.querySelector('#results')).opacity < 0.5);
  await route.continue();
  await sees(page, '#verdict', '1 error');
}, served);

scenario('a very deep definition can be stepped to its end', async (page) => {
  await write(page, `let deep = ${'Some ('.repeat(5000)}1${')'.repeat(5000)}`);
  await sees(page, '.conclusion.here', 'Some');
  await tab(page, 'Steps');
  await sees(page, '.steps', 'are left out');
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

scenario('a pasted text says how it was read, and its error is marked where it was typed', async (page) => {
  await page.fill(EDITOR, '\\lambda x.\\, 𝑥 + true');
  await sees(page, '.read-as', 'λx. x + true');
  assert.deepEqual(await texts(page, '#program .sheet .error-mark'), ['true']);
  await page.fill(EDITOR, 'fun same (x, y) = x = y');
  await sees(page, '.binding', "same : ''a * ''a -> bool");
});

scenario('each view is saved as itself', async (page) => {
  await write(page, 'let f g = (g 1, g true)');
  const marks = { Derivation: /hmrule\{Abs/, Constraints: /equation/, Steps: /infer /, Why: /needs|applied|argument/, 'W against M': /two-phase[^]*M takes/, 'Failed unification': /Clash/, 'Its proof': /Fail[^]*DisplayProof/ };
  const files = new Set();
  for (const [view, mark] of Object.entries(marks)) {
    await tab(page, view);
    await settled(page);
    const { text } = await saved(page, 'LaTeX');
    assert.match(text, mark, view);
    files.add(text);
  }
  assert.equal(files.size, 7);
  await tab(page, 'W against M');
  await sees(page, '.because', /W works from the leaves.*M takes.*Constraints first/);
});

scenario('a double click applies one fix, and opens one dialog', async (page) => {
  await write(page, 'let a = 1.5 +. 2\nlet b = 2.5 +. 3');
  const { x, y } = await page.getByRole('button', { name: 'Apply fix' }).first().boundingBox();
  const click = async (clickCount) => {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await settled(page);
  };
  await page.mouse.move(x + 9, y + 9);
  await click(1);
  await sees(page, '#verdict', '1 error');
  await click(2);
  await holds(page, EDITOR, 'let a = 1.5 +. 2.0\nlet b = 2.5 +. 3');
  await page.dblclick('.card .lesson');
  await sees(page, 'dialog', 'E0301');
  await settled(page);
  assert.equal(await page.locator('dialog').count(), 1);
});

scenario('advice that names a command, and the lessons for errors, speak of the page', async (page) => {
  await write(page, 'let f a =\n  let b = a in\n  let c = b in\n  let d = [c] in\n  let e = (d, 1) in\n  let g = fst e in\n  let h = List.hd g in\n  (h ^ "x", a + 1, print_float h)\nlet i = (fun x -> x) (fun y -> y)\nlet j = (i 1, i true)');
  assert.doesNotMatch(await page.innerText('#results'), /--[a-z]|hm explain/);
  await sees(page, '.card .link', 'Value restriction: off');
  await tab(page, 'Unification');
  await page.fill(EQUATIONS, 'f(x, A) = f(B, y)');
  await page.locator('#solution .card .lesson').last().click();
  await sees(page, 'dialog', 'Notation: Logic');
});

scenario('the keyboard asks about a part of a type, and the stepper is next to the editor', async (page) => {
  await write(page, 'let f g x = g (x + 1)');
  await page.focus('.binding > button');
  for (const key of ['ArrowRight', 'Enter']) await page.keyboard.press(key);
  await sees(page, '.typing .current', 'int');
  await page.focus(EDITOR);
  for (const key of ['Escape', 'Tab', 'Enter', 'Home']) await page.keyboard.press(key);
  await sees(page, '.counter', 'Step 1 of');
});
