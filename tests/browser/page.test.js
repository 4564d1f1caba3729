// The playground and the handout, in real Chromium. HM names the binary, and CHROMIUM the browser.

import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const HM = process.env.HM ?? fileURLToPath(new URL('../../target/debug/hm', import.meta.url));
const EDITOR = '#program textarea';
const HOSTILE = 'let s = "<script>window.hit = 1</script><img src=x onerror=\'window.hit = 1\'>" + 1';

async function serve(port = '0') {
  const process = spawn(HM, ['serve', '--port', port]);
  const [line] = await once(process.stdout, 'data');
  return { process, url: /http\S+/.exec(line)[0] };
}

const server = await serve();
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(async () => {
  await browser.close();
  server.process.kill();
});

/** Runs `steps` on a page of its own, which must throw nothing and fetch nothing from elsewhere. */
function scenario(name, steps, options = {}) {
  test(name, async () => {
    const context = await browser.newContext(options);
    const faults = [];
    context.on('weberror', (error) => faults.push(error.error()));
    context.on('request', (request) => /^(http:\/\/127\.0\.0\.1:|file:|blob:)/.test(request.url()) || faults.push(request.url()));
    const page = await context.newPage();
    await page.goto(server.url);
    await sees(page, '.binding', 'both : int * bool');
    await steps(page);
    assert.deepEqual(faults, []);
    await context.close();
  });
}

async function sees(page, selector, text) {
  await page.locator(selector).filter({ hasText: text }).first().waitFor();
}

async function write(page, text) {
  const reply = page.waitForResponse((response) => response.request().postData()?.includes(JSON.stringify(text)));
  await page.fill(EDITOR, text);
  await reply;
}

const texts = (page, selector) => page.locator(selector).allTextContents();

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
  assert.deepEqual(await texts(page, '#program .error-mark'), ['2']);
  await page.click('text=Apply fix');
  await sees(page, '#verdict', 'well-typed');
  assert.equal(await page.inputValue(EDITOR), 'let half x = x /. 2.0');
});

scenario('buttons, keys and the slider step both ways, and every part follows', async (page) => {
  await page.click('[aria-label="Next step"]');
  await sees(page, '.counter', 'Step 2 of');
  await page.click('[aria-label="Previous step"]');
  await sees(page, '.counter', 'Step 1 of');
  await page.fill('[aria-label="Step"]', '12');
  await page.focus('[aria-label="Steps"]');
  await page.keyboard.press('ArrowRight');
  await sees(page, '[aria-current]', "unify 'b with int");
  await sees(page, '.substitution', "'b ↦ int");
  await sees(page, '.environment', "id : ∀'a. 'a -> 'a");
  await sees(page, '[data-state="current"]', '⊢ id 1 : int');
  assert.deepEqual(await texts(page, '.source .current'), ['1']);
  await page.keyboard.press('ArrowLeft');
  await sees(page, '.substitution', 'Nothing is bound yet');
  await page.selectOption('#algorithm', 'm');
  await sees(page, '.step', 'against');
});

scenario('pointing shows a type and clicking goes to the step, in an ill-typed program too', async (page) => {
  await write(page, 'let twice f x = f (f x)\nlet bad n = (n + 1, not n)');
  await sees(page, '.card', 'E0301');
  await page.mouse.move(...(await tokenAt(page, 'not')));
  await sees(page, '#tooltip', 'not : bool -> bool');
  await page.mouse.click(...(await tokenAt(page, 'f')));
  await sees(page, '[aria-current]', 'look up f');
  await page.click('button.headline');
  await sees(page, '[aria-current]', 'unify bool with int: fails');
  await sees(page, '.views .tree', 'bool ~ int ⇓ ⊥');
});

scenario('a share link reopens the program and the view, and leaves the draft alone', async (page) => {
  await write(page, 'let λόγος = ("漢😀", succ 1)');
  await sees(page, '.binding', 'λόγος');
  await page.fill('[aria-label="Step"]', '3');
  await page.click('text=Constraints');
  await page.click('#share');
  const link = page.url();
  await write(page, 'let draft = 1');
  await page.reload();
  await sees(page, '.binding', 'draft : int');

  const visitor = await page.context().newPage();
  await visitor.goto(link);
  await sees(visitor, '.binding', 'λόγος : string * int');
  await sees(visitor, '.counter', 'Step 4 of');
  await sees(visitor, '[aria-selected="true"]', 'Constraints');
  await visitor.goto(server.url);
  await sees(visitor, '.binding', 'draft : int');
});

scenario('a link and a draft in format 1 open, and a damaged link says so', async (page) => {
  const saved = `v1.${Buffer.from('{"tab":"infer","source":"let kept = [1]","algorithm":"m"}').toString('base64url')}`;
  await page.goto(`${server.url}#${saved}`);
  await sees(page, '.binding', 'kept : int list');
  assert.equal(await page.inputValue('#algorithm'), 'm');
  await page.evaluate((saved) => localStorage.setItem('hm.draft', saved), saved);
  await page.goto('about:blank');
  await page.goto(`${server.url}#v1.!!`);
  await sees(page, '#notice', 'damaged');
  await sees(page, '.binding', 'kept : int list');
});

scenario('a program stays text on the page', async (page) => {
  await write(page, HOSTILE);
  await sees(page, '.source', HOSTILE);
  assert.equal(await page.locator('main script, main img').count(), 0);
  assert.equal(await page.evaluate(() => window.hit), undefined);
});

scenario('a handout steps with no server, and a program stays text in it', async (page) => {
  const folder = mkdtempSync(join(tmpdir(), 'hm-'));
  const file = join(folder, 'handout.html');
  writeFileSync(file, spawnSync(HM, ['explain', '--format', 'html', '-e', HOSTILE]).stdout);
  await page.goto(pathToFileURL(file).href);
  await sees(page, '.source', HOSTILE);
  await page.keyboard.press('ArrowRight');
  await sees(page, '.counter', 'Step 2 of');
  await page.keyboard.press('ArrowLeft');
  await sees(page, '.counter', 'Step 1 of');
  assert.equal(await page.locator('main script, main img').count(), 0);
  assert.equal(await page.evaluate(() => window.hit), undefined);
  rmSync(folder, { recursive: true });
});

scenario('underlines and fixes are in the right place after λ, CJK and emoji', async (page) => {
  await write(page, '(* 😀 *)\nlet f = λx. ("漢字😀", List.lenght x)');
  await sees(page, '.card', 'E0201');
  assert.equal((await texts(page, '#program .error-mark')).join(''), 'List.lenght');
  await page.click('text=Apply fix');
  assert.equal(await page.inputValue(EDITOR), '(* 😀 *)\nlet f = λx. ("漢字😀", List.length x)');
});

scenario('a late reply does not overwrite a newer one', async (page) => {
  const held = new Promise((resolve) => page.route('**/api/explain', resolve, { times: 1 }));
  await page.fill(EDITOR, 'let older = 1');
  const route = await held;
  await write(page, 'let newer = 1');
  await sees(page, '.binding', 'newer');
  const late = page.waitForEvent('requestfinished');
  await route.continue();
  await late;
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 200)));
  assert.deepEqual(await texts(page, '.binding'), ['newer : int']);
});

scenario('the unification tab solves, draws and marks', async (page) => {
  await page.getByRole('tab', { name: 'Unification', exact: true }).click();
  await page.fill('#equations textarea', 'g(X, X) = g(8, Y)');
  await sees(page, '#solution', 'g(8, 8)');
  await sees(page, '#table', 'flip to Y ≡ 8');
  await sees(page, '#proof', 'UnifyVar');
  await page.fill('#answer', '[X := 8, Y := X]');
  await sees(page, '#mark', 'applied again');
  await page.fill('#answer', '[X := 8, Y := 8]');
  await sees(page, '#mark', '✓ right');
});

scenario('samples load, large trees fold, and LaTeX downloads', async (page) => {
  await page.selectOption('#samples', { label: '20 evaluator' });
  await sees(page, '.binding', 'eval :');
  const drawn = await page.locator('#viewer .conclusion').count();
  await page.locator('#viewer .folded').first().click();
  assert.ok((await page.locator('#viewer .conclusion').count()) > drawn);
  const download = page.waitForEvent('download');
  await page.click('#infer [data-latex="tree"]');
  assert.match(readFileSync(await (await download).path(), 'utf8'), /\\DisplayProof/);
});

scenario('a very deep definition can be stepped to its end', async (page) => {
  await write(page, `let deep = ${'Some ('.repeat(5000)}1${')'.repeat(5000)}`);
  await sees(page, '.binding', 'deep');
  await page.click('[aria-label="Last step"]');
  await sees(page, '.steps', 'are left out');
  await sees(page, '[data-state="current"]', 'Some');
});

scenario('too much text gets a message', async (page) => {
  await page.fill(EDITOR, `(* ${'x'.repeat(1 << 20)} *)`);
  await sees(page, '#notice', '1 MiB');
});

scenario('when the server goes away the page says so, keeps the text, and recovers', async (page) => {
  const own = await serve();
  await page.goto(own.url);
  await sees(page, '.binding', 'both');
  own.process.kill();
  await once(own.process, 'exit');
  await page.fill(EDITOR, 'let kept = ()');
  await sees(page, '#notice', 'does not answer');
  const again = await serve(new URL(own.url).port);
  await sees(page, '.binding', 'kept : unit').finally(() => again.process.kill());
  assert.deepEqual(await texts(page, '#notice'), ['']);
});

scenario(
  "at a phone's width nothing sticks out, and the keyboard reaches the controls",
  async (page) => {
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
    const reached = [];
    for (let press = 0; press < 25; press++) {
      await page.keyboard.press('Tab');
      reached.push(await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.id));
    }
    for (const name of ['Samples', 'share', 'Program', 'algorithm', 'Next step', 'Step']) assert.ok(reached.includes(name), name);
  },
  { viewport: { width: 360, height: 740 } },
);
