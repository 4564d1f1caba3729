// What only the static site has: an engine in a worker, versions, and a copy for when there is no network.
import assert from 'node:assert/strict';
import { EDITOR, SITE, hostFiles } from './harness.js';
import { openLesson, scenario, sees, texts, write } from './scenario.js';

const onSite = { skip: !SITE };
const ENGINE = 'wasm/engine.js';

/** Runs `steps` on a host of its own, whose files `alter` may change. */
function hosted(name, alter, steps, options) {
  scenario(name, async (page) => {
    const own = await hostFiles(alter);
    await steps(page, own).finally(own.stop);
  }, { ...onSite, ...options });
}

/** Makes the engine run some code first, when a request holds the word `trigger`. */
function rigged(code) {
  const hook = `$& if (body.includes('trigger')) { ${code} }`;
  return (name, bytes) => (name.endsWith(ENGINE) ? String(bytes).replace(/export function respond\(route, body\) {/, hook) : bytes);
}

scenario('long flat programs are checked', async (page) => {
  for (const [text, type] of [[`let sum = ${'1 + '.repeat(999)}1`, 'sum : int'], [`let items = ${'1 :: '.repeat(1000)}[]`, 'items : int list']]) {
    await write(page, text);
    assert.deepEqual(await texts(page, '.binding'), [type]);
  }
}, onSite);

scenario('what is too much for a browser gets the limit message, and the page carries on', async (page) => {
  const doubling = Array.from({ length: 40 }, (_, n) => `let f${n + 1} x = f${n} (f${n} x)`).join('\n');
  for (const text of [`let deep = ${'('.repeat(5000)}1${')'.repeat(5000)}`, `let long = ${'1 + '.repeat(100_000)}1`, `let f0 x = (x, x)\n${doubling}`]) {
    await write(page, text);
    await sees(page, '.card', 'E0501');
    await write(page, `let fine = ${'['.repeat(60)}${']'.repeat(60)}`);
    await sees(page, '.binding', "fine : 'a list list");
  }
}, onSite);

hosted('while the engine loads, the page says only that', (name, bytes) => (name.endsWith('.wasm') ? new Promise(() => {}) : bytes), async (page, own) => {
  await page.goto(own.url);
  await sees(page, '#verdict', 'loading the engine');
  assert.ok(await page.isVisible('progress'));
  assert.doesNotMatch(await page.innerText('main'), /well-typed|no steps|nothing here/);
});

hosted('a panic is called a fault in hm', rigged("throw new Error('panicked at rules.rs:1:1');"), async (page, own) => {
  await page.goto(own.url);
  await write(page, 'let trigger = 1');
  await sees(page, '#notice', 'a fault in hm');
  assert.deepEqual([await texts(page, '#verdict'), await texts(page, '.card')], [['✗ not checked'], []]);
  await write(page, 'let fine = 1');
  await sees(page, '.binding', 'fine : int');
});

hosted('a worker whose memory has grown is replaced, and no other', rigged('wasm.memory.grow(2100);'), async (page, own) => {
  let workers = 0;
  page.on('worker', () => workers++);
  await page.goto(own.url);
  const counts = [];
  for (const name of ['one', 'two', 'trigger', 'three']) {
    await write(page, `let ${name} = 1`);
    await sees(page, '.binding', name);
    counts.push(workers);
  }
  assert.deepEqual(counts, [1, 1, 1, 2]);
});

let isDeployed = false;
/** After a deployment the host has none of the old version’s files. */
const deployed = (name, bytes) => (!isDeployed ? bytes : name.startsWith('hm-') ? null : String(bytes).replaceAll(/hm-[0-9a-f]{16}/g, 'hm-0000000000000000'));

hosted('an open page keeps its own engine after a deployment', deployed, async (page, own) => {
  await page.goto(own.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  isDeployed = true;
  // This ends the worker, so the engine is loaded again.
  await write(page, `let long = ${'1 + '.repeat(100_000)}1`);
  await write(page, 'let fine = 1');
  await sees(page, '.binding', 'fine : int');
}, { serviceWorkers: 'allow' });

hosted('once it has loaded, the site opens with no network', undefined, async (page, own) => {
  await page.goto(own.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  own.stop();
  await page.goto('about:blank');
  await page.goto(own.url);
  await page.fill(EDITOR, 'let offline = [true]');
  await sees(page, '.binding', 'offline : bool list');
  await openLesson(page, 'equations/clash.eqs');
  await sees(page, '#solution', 'no unifier');
}, { serviceWorkers: 'allow' });
