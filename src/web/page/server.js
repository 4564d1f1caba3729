// Asking the server, which does all the inference.

import { byId } from './viewer/dom.js';

/** How long typing must pause before a request goes, and how long to wait before another try. */
const PAUSE_MS = 120;
const RETRY_MS = 2000;

/**
 * Shows a line over the page; an empty one takes it away.
 * @param {string} text
 * @returns {void}
 */
export function announce(text) {
  byId('notice', HTMLElement).textContent = text;
}

/**
 * @param {string} path
 * @param {object} body
 * @returns {Promise<string>} rejects with a `TypeError` if the server cannot be reached
 */
async function post(path, body) {
  const text = JSON.stringify(body, (_, value) => (typeof value === 'string' ? value.toWellFormed() : value));
  const response = await fetch(path, { method: 'POST', headers: { 'content-type': 'application/json' }, body: text });
  if (!response.ok) throw new Error((await response.json()).error);
  return response.text();
}

/**
 * @param {unknown} error
 * @returns {string}
 */
function describe(error) {
  if (error instanceof TypeError) return '✗ The server does not answer. Your text is kept; run hm serve again to go on.';
  return `✗ ${error instanceof Error ? error.message : error}`;
}

/**
 * A stream of requests of which only the latest counts.
 * @template Reply
 */
export class Channel {
  /** @param {string} path */
  constructor(path) {
    this.path = path;
    this.latest = 0;
    this.timer = 0;
    this.complaint = '';
  }

  /**
   * @param {object} body
   * @param {(reply: Reply) => void} receive not called if another request has been made since
   * @param {boolean} [isTyping]
   * @returns {void}
   */
  ask(body, receive, isTyping = false) {
    const ticket = ++this.latest;
    const send = async () => {
      const outcome = await post(this.path, body).then((text) => ({ text }), (error) => ({ error }));
      if (ticket !== this.latest) return;
      const complaint = 'error' in outcome ? describe(outcome.error) : '';
      if (complaint !== this.complaint) announce((this.complaint = complaint));
      if ('text' in outcome) receive(JSON.parse(outcome.text));
      else if (outcome.error instanceof TypeError) this.timer = window.setTimeout(send, RETRY_MS);
    };
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(send, isTyping ? PAUSE_MS : 0);
  }

  /**
   * Saves the reply as a file.
   * @param {object} body
   * @param {string} name
   * @returns {Promise<void>}
   */
  async download(body, name) {
    try {
      const href = URL.createObjectURL(new Blob([await post(this.path, body)]));
      Object.assign(document.createElement('a'), { href, download: name }).click();
      URL.revokeObjectURL(href);
    } catch (error) {
      announce((this.complaint = describe(error)));
    }
  }
}
