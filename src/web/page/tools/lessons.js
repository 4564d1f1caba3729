// The lesson for an error code, as `hm error` prints it.
import { advice } from '../advice.js';
import { request } from '../engine.js';
import { complain } from '../notice.js';
import { element, showDialog } from '../viewer/parts/dom.js';
import { highlight } from '../viewer/parts/highlight.js';

/**
 * @param {string} markdown paragraphs, with links and `code`
 * @returns {HTMLElement[]}
 */
function paragraphs(markdown) {
  const plain = markdown.replace(/\[([^\]`]+)\]\([\w./#-]+\)/g, '$1');
  return plain.split('\n\n').flatMap((text) => (text.trim() ? [element('p', {}, ...advice(text))] : []));
}

/**
 * @param {string} code
 * @returns {Promise<void>}
 */
export async function showLesson(code) {
  /** @type {{name: string, text: string}[]} */
  const lessons = await request('lessons').then(JSON.parse, complain);
  const [title, ...lines] = lessons?.find(({ name }) => name === code)?.text.split('\n') ?? [];
  if (!title) return;
  const parts = lines.join('\n').split(/^```.*$/m);
  const body = parts.flatMap((part, index) => (index % 2 ? element('pre', {}, highlight(part.trim(), [])) : paragraphs(part)));
  showDialog(title, ...body);
}
