// How quickly the page answers. `node tests/browser/bench.js`; see harness.js for its variables.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { EDITOR, SITE, browser, finish, host } from './harness.js';

const LOADS = 7;
const TYPED = 'let rec insert x = function [] -> [x] | y :: rest -> if x < y then x :: y :: rest else y :: insert x rest';
/** The gaps between keys. The longer one lets the engine answer, so drawing its replies counts too. */
const GAPS_MS = [70, 70, 70, 70, 200];

function summary(times) {
  const at = (share) => times.toSorted((a, b) => a - b)[Math.floor(share * times.length)].toFixed(1);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms`;
}

async function freshPage() {
  return (await browser.newContext({ viewport: { width: 1366, height: 768 } })).newPage();
}

/** From the start of the navigation, with nothing cached, to the first type on the page. */
async function firstType() {
  const page = await freshPage();
  await page.addInitScript(() => {
    window.shown = new Promise((resolve) => {
      const look = () => document.querySelector('.binding') && resolve(performance.now());
      new MutationObserver(look).observe(document, { childList: true, subtree: true });
    });
  });
  await page.goto(host.url);
  return page.evaluate(() => window.shown).finally(() => page.context().close());
}

/** From each key's own time stamp to the end of the frame that shows it. */
async function keystrokes(lines) {
  const page = await freshPage();
  await page.goto(host.url);
  const definition = (n) => `(* Part ${n} *)\nlet rec sum${n} = function\n  | [] -> 0\n  | x :: rest -> x + sum${n} rest\n\n`;
  const text = Array.from({ length: lines / 5 }, (_, n) => definition(n)).join('');
  await page.fill(EDITOR, text);
  await page.waitForSelector('#results[aria-busy="false"]');
  await page.locator(EDITOR).evaluate((area, middle) => {
    area.setSelectionRange(middle, middle);
    window.times = [];
    area.addEventListener('keydown', ({ timeStamp }) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => window.times.push(performance.now() - timeStamp);
      area.addEventListener('input', () => requestAnimationFrame(() => port2.postMessage(null)), { once: true });
    });
  }, text.indexOf('\n\n', text.length / 2) + 1);
  for (const [index, key] of [...TYPED].entries()) await page.keyboard.type(key, { delay: GAPS_MS[index % GAPS_MS.length] });
  return page.evaluate(() => window.times).finally(() => page.context().close());
}

const loads = [];
while (loads.length < LOADS) loads.push(await firstType());
console.log(`first load to the first type: ${summary(loads)}`);
for (const lines of [150, 1000]) console.log(`keystroke to paint, ${lines} lines: ${summary(await keystrokes(lines))}`);
if (SITE) {
  const files = readdirSync(SITE, { recursive: true }).filter((name) => name.includes('.'));
  const bytes = files.reduce((sum, name) => sum + gzipSync(readFileSync(join(SITE, name))).length, 0);
  console.log(`the site, with each file gzipped: ${Math.round(bytes / 1024)} KiB`);
}
await finish();
