// What the browser tests share. HM names the binary, and CHROMIUM the browser. With SITE naming a
// folder that `build-site` wrote, the tests use that, under a subfolder, and not `hm serve`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

export const HM = process.env.HM ?? fileURLToPath(new URL('../../target/debug/hm', import.meta.url));
export const { SITE } = process.env;
export const EDITOR = '#program textarea';
export const EQUATIONS = '#equations textarea';

const FOLDER = '/courses/types/';
const KINDS = { '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml', '.wasm': 'application/wasm' };

export async function serve(port = '0') {
  const child = spawn(HM, ['serve', '--port', port]);
  const [line] = await once(child.stdout, 'data');
  const exit = once(child, 'exit');
  return { url: /http\S+/.exec(line)[0], stop: () => child.kill() && exit };
}

/** `alter` may put other bytes in the place of a file's, or null for none. */
export async function hostFiles(alter = (name, bytes) => bytes) {
  const server = createServer(async ({ url }, response) => {
    const name = url.startsWith(FOLDER) ? url.slice(FOLDER.length) || 'index.html' : 'missing';
    const bytes = await alter(name, await readFile(join(SITE, name)).catch(() => null));
    response.writeHead(bytes ? 200 : 404, { 'content-type': KINDS[extname(name)] ?? 'text/html' }).end(bytes);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, stop: () => server.close().closeAllConnections() };
}

export const host = await (SITE ? hostFiles() : serve());
export const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

export async function finish() {
  await browser.close();
  host.stop();
}
