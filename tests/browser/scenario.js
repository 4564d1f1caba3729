// How a browser test is run, and the things that it can do.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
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

/** Opens a link to some fields. */
export async function follow(page, fields) {
  await page.goto(`${host.url}#${fragment(fields)}`);
  await settled(page);
}

/** Opens a link to an exercise. */
export async function exercise(page, fields) {
  await follow(page, { tab: 'practice', ...fields });
  await sees(page, '#question', fields.kind === 'tree' ? '⊢' : fields.problem);
  await settled(page);
}

export async function answer(page, text, feedback) {
  // After a reload, the exercise is not there at once.
  await page.locator('#reply, [id^="blank-"]').first().waitFor();
  if (await page.locator('#reply').count()) await page.fill('#reply', text);
  else for (const line of text.split('\n')) await page.fill(`#blank-${/\d+/.exec(line)}`, line.replace(/^\(\d+\) /, ''));
  await press(page, 'Check');
  await sees(page, '#feedback', feedback);
}

/** Gives a file to the button of this name. */
export async function openFile(page, name, buffer, button = 'Open') {
  const chooser = page.waitForEvent('filechooser');
  await press(page, button);
  await (await chooser).setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(buffer) });
}

/** The name and the text of the file that the button of this name saves. */
export async function saved(page, button) {
  const saving = page.waitForEvent('download');
  await press(page, button);
  const download = await saving;
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}

/** Restores the earlier text that has these words. */
export async function restore(page, text) {
  await press(page, 'Earlier');
  await page.locator('.shelved', { hasText: text }).getByRole('button').click();
}
