// A stream of requests to the engine, of which only the latest counts.
import { PastLimit, Unreachable, request } from './engine.js';
import { announce, complain } from './notice.js';
import { saveFile } from './storage/files.js';
import { learnRules } from './viewer/rules.js';

/** How long typing must pause before a request goes, and how long to wait before another try. */
const PAUSE_MS = 120;
const RETRY_MS = 2000;
/** A reply that comes sooner than this needs no sign of waiting, which would only flicker. */
const SLOW_MS = 250;

/** @typedef {'working' | 'slow' | 'done' | 'failed'} Progress */

/**
 * What the engine would have said, had it been able to stop itself.
 * @param {string} message
 * @returns {string}
 */
function limitReply(message) {
  const span = { start: 0, end: 0, line: 1, column: 1 };
  const notes = ['hm allows far more once it is installed'];
  const error = { severity: 'error', kind: 'limit', code: 'E0501', message, span, labels: [], notes, suspects: [], fixes: [] };
  return JSON.stringify({ ok: false, diagnostics: [error], bindings: [], steps: [], warnings: [], variables: [] });
}

let knowsRules = false;

/**
 * As `request`, for a reply that may name rules. The first time, their texts are fetched too.
 * @param {string} route
 * @param {object} fields
 * @param {() => boolean} [isWanted]
 * @returns {Promise<string>}
 */
async function requestWithRules(route, fields, isWanted) {
  const rules = knowsRules ? null : request('rules');
  const [all, reply] = await Promise.all([rules, request(route, fields, isWanted)]);
  if (all) learnRules(JSON.parse(all));
  knowsRules = true;
  return reply;
}

/** @template Reply */
export class Channel {
  /**
   * @param {string} route
   * @param {(state: Progress) => void} [changed] told how the latest request stands
   */
  constructor(route, changed = () => {}) {
    this.route = route;
    this.changed = changed;
    this.latest = 0;
    this.timer = 0;
    this.hasComplained = false;
  }

  /**
   * @param {object} body
   * @param {(reply: Reply) => void} receive not called if another request has been made since
   * @param {boolean} [isTyping]
   * @returns {void}
   */
  ask(body, receive, isTyping = false) {
    const ticket = ++this.latest;
    const isWanted = () => ticket === this.latest;
    const send = async () => {
      const slow = window.setTimeout(() => isWanted() && this.changed('slow'), SLOW_MS);
      const reply = await requestWithRules(this.route, body, isWanted).catch((error) =>
        error instanceof PastLimit && ['explain', 'unify'].includes(this.route) ? limitReply(error.message) : error);
      window.clearTimeout(slow);
      if (!isWanted()) return;
      if (reply instanceof Error) complain(reply);
      else if (this.hasComplained) announce('');
      this.hasComplained = reply instanceof Error;
      this.changed(this.hasComplained ? 'failed' : 'done');
      if (reply instanceof Unreachable) this.timer = window.setTimeout(send, RETRY_MS);
      else if (!this.hasComplained) receive(JSON.parse(reply));
    };
    this.changed('working');
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(send, isTyping ? PAUSE_MS : 0);
  }

  /**
   * Drops the request that is under way, if any is.
   * @returns {void}
   */
  cancel() {
    this.latest++;
    window.clearTimeout(this.timer);
  }

  /**
   * Saves the reply as a file.
   * @param {object} body
   * @param {string} name
   * @returns {Promise<void>}
   */
  download(body, name) {
    return request(this.route, body).then((text) => saveFile(name, text), complain);
  }
}
