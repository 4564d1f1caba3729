// A few of the same checks in Firefox, which FIREFOX names. Playwright drives only its own builds of it.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import puppeteer from 'puppeteer-core';
import { cutOff } from './cut-off.js';
import { EDITOR, finish, host } from './harness.js';

const { FIREFOX } = process.env;
const firefox = FIREFOX && (await puppeteer.launch({ browser: 'firefox', executablePath: FIREFOX, timeout: 120_000 }));
after(() => Promise.all([finish(), firefox?.close()]));

async function sees(page, selector, text) {
  const isShown = (selector, text) => !document.querySelector('[aria-busy="true"]') && [...document.querySelectorAll(selector)].some((part) => part.textContent.includes(text));
  await page.waitForFunction(isShown, {}, selector, text);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}

function inFirefox(name, [width, height], steps) {
  test(name, { skip: !firefox }, async () => {
    const context = await firefox.createBrowserContext();
    const [page, faults] = [await context.newPage(), []];
    page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 60_000));
    page.on('pageerror', (error) => faults.push(error));
    await page.setViewport({ width, height });
    await page.goto(host.url);
    await sees(page, '.binding', 'both : int * bool');
    await steps(page).finally(() => context.close());
    assert.deepEqual(faults, []);
  });
}

async function lookAtLessons(page) {
  const lessons = { '10-lists.ml': 'zip', '20-evaluator.ml': 'eval', 'errors/far-from-the-cause.ml': 'sum', 'errors/unbound-name.ml': 'size' };
  for (const [name, definition] of Object.entries(lessons)) {
    await page.evaluate((name) => void (location.hash = `sample=${name}`), name);
    await sees(page, '.subject', definition);
    assert.deepEqual(await page.evaluate(cutOff), [], name);
  }
}

inFirefox('nothing is cut off at 1440×900', [1440, 900], lookAtLessons);

inFirefox('nor in Present at 1024×768', [1024, 768], async (page) => {
  await page.click('#present');
  await lookAtLessons(page);
});

inFirefox('a text is typed, mended and stepped through, and outlives a reload', [1440, 900], async (page) => {
  await page.$eval(EDITOR, (area) => area.select());
  await page.type(EDITOR, 'let half x = x /. 2');
  await sees(page, '.card', 'E0301');
  await page.click('.fix button');
  await sees(page, '.binding', 'half : float -> float');
  await page.click('[aria-label="First step"]');
  await page.keyboard.press('PageDown');
  await sees(page, '.counter', 'Step 2 of');
  await page.reload();
  await sees(page, '.subject', 'half');
});

inFirefox('a sum of 1,000 terms is checked', [1440, 900], async (page) => {
  await page.$eval(EDITOR, (area) => area.select() ?? area.focus());
  await page.evaluate((text) => document.execCommand('insertText', false, text), `let sum = ${'1 + '.repeat(999)}1`);
  await sees(page, '.binding', 'sum : int');
});
