// How a browser test is run, and the things that it can do.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { EDITOR, browser, finish, host } from './harness.js';

after(finish);

/** Runs `steps` on a page of its own, which must throw nothing and fetch nothing from elsewhere. */
export function scenario(name, steps, { skip, ...options } = {}) {
  test(name, { skip }, async () => {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, serviceWorkers: 'block', ...options });
    context.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 60_000));
    const faults = [];
    context.on('weberror', (error) => faults.push(error.error()));
    context.on('request', (request) => /^(http:\/\/127\.0\.0\.1:|file:|blob:|data:)/.test(request.url()) || faults.push(request.url()));
    context.on('response', (response) => response.status() === 404 && faults.push(response.url()));
    try {
      const page = await context.newPage();
      await page.goto(host.url);
      await sees(page, '.binding', 'both : int * bool');
      await steps(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

export async function sees(page, selector, text) {
  await page.locator(selector).filter({ hasText: text }).first().waitFor();
}

export async function holds(page, selector, text) {
  await page.waitForFunction(([selector, text]) => document.querySelector(selector)?.value === text, [selector, text]);
}

export async function write(page, text) {
  await page.fill(EDITOR, text);
  await page.waitForSelector('#results[aria-busy="false"]');
}

/** Waits until every reply has come, and has been drawn. */
export async function settled(page) {
  await page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}

export async function openLesson(page, name) {
  await page.selectOption('#samples', name);
  const title = await page.textContent(`#samples [value="${name}"]`);
  await page.locator('.tour summary b:visible').getByText(title, { exact: true }).waitFor();
  await settled(page);
}

export const texts = (page, selector) => page.locator(selector).allTextContents();
export const tab = (page, name) => page.getByRole('tab', { name, exact: true }).click();
export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
export const fragment = (fields) => `v1.${Buffer.from(JSON.stringify(fields)).toString('base64url')}`;
