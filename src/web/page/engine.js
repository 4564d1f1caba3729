// Asking the engine, which does all the inference. It is `hm serve`, or on the static site a worker.

/** @typedef {{status: number, body: string, isSpent?: boolean}} Reply */
/** @typedef {{route: string, body: string, isWanted: () => boolean, done: (reply: Reply | Error) => void}} Job */

/** A worker is stopped after this long; or after a short while, if nobody waits for its answer. */
const PATIENCE_MS = 20_000;
const GRACE_MS = 700;

/** The engine cannot be reached. It may come back. */
export class Unreachable extends Error {}
/** The input was too deep or too costly for a browser. */
export class PastLimit extends Error {}

/** The worker does one job at a time, and is replaced whenever a job is too much for it. */
class Background {
  constructor() {
    /** @type {Job[]} */
    this.waiting = [];
    /** @type {Job | undefined} */
    this.job = undefined;
    this.timer = 0;
    this.worker = this.start();
    this.isSpent = false;
  }

  /** @returns {Worker} */
  start() {
    const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
    const missing = () => this.finish(new Unreachable('The engine could not be loaded. Your text is kept; if the site has been updated, reload the page.'));
    worker.addEventListener('error', missing);
    worker.addEventListener('message', ({ data }) => {
      if (worker !== this.worker) return;
      if (data === 'started') this.watch();
      else if (data === 'missing') missing();
      else this.finish(data === 'crashed' ? new PastLimit('this is too deep or too large for a browser') : data);
    });
    return worker;
  }

  /** @returns {void} */
  watch() {
    const deadline = performance.now() + PATIENCE_MS;
    this.timer = window.setInterval(() => {
      if (performance.now() > deadline || !this.job?.isWanted()) this.finish(new PastLimit('this needs more work than a browser allows'));
    }, GRACE_MS);
  }

  /**
   * @param {Reply | Error} outcome
   * @returns {void}
   */
  finish(outcome) {
    window.clearInterval(this.timer);
    this.job?.done(outcome);
    this.job = undefined;
    this.isSpent = outcome instanceof Error || Boolean(outcome.isSpent);
    if (this.isSpent) this.worker.terminate();
    this.next();
  }

  /** @returns {void} */
  next() {
    if (this.job) return;
    this.waiting = this.waiting.filter((job) => job.isWanted());
    this.job = this.waiting.shift();
    if (!this.job) return;
    if (this.isSpent) [this.worker, this.isSpent] = [this.start(), false];
    this.worker.postMessage([this.job.route, this.job.body]);
  }
}

export const IS_SERVED = document.querySelector('meta[name="engine"]')?.getAttribute('content') === 'server';
const background = IS_SERVED ? null : new Background();

/**
 * Has the browser keep the static site, so that it opens offline. A browser that will not is no fault.
 * @returns {void}
 */
export function keepForOffline() {
  if (!IS_SERVED) navigator.serviceWorker?.register('offline.js').catch(() => {});
}

/**
 * @param {string} route
 * @param {string} body
 * @returns {Promise<Reply | Error>}
 */
async function askServer(route, body) {
  try {
    const response = await fetch(`api/${route}`, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
    return { status: response.status, body: await response.text() };
  } catch {
    return new Unreachable('The server does not answer. Your text is kept; start it again to go on.');
  }
}

/**
 * @param {string} route
 * @param {object} [fields]
 * @param {() => boolean} [isWanted] once it is false, the answer may never come
 * @returns {Promise<string>}
 */
export async function request(route, fields = {}, isWanted = () => true) {
  const body = JSON.stringify(fields, (_, value) => (typeof value === 'string' ? value.toWellFormed() : value));
  /** @type {Reply | Error} */
  const reply = await new Promise((done) => {
    if (!background) return done(askServer(route, body));
    background.waiting.push({ route, body, isWanted, done });
    background.next();
  });
  if (reply instanceof Error) throw reply;
  if (reply.status !== 200) throw new Error(JSON.parse(reply.body).error);
  return reply.body;
}
