// Opening and saving files.
import { request } from '../engine.js';
import { element } from '../viewer/parts/dom.js';

/** The most that is sent to the engine to have its encoding told. */
const MOST_BYTES = 250_000;

/**
 * @param {string} name
 * @param {string} text
 * @returns {void}
 */
export function saveFile(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  URL.revokeObjectURL(href);
}

/**
 * Reads a file in any encoding that the command line does.
 * @param {File} file
 * @returns {Promise<string>}
 */
export async function readFile(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\ufffd') && !text.includes('\0')) return text;
  if (bytes.length > MOST_BYTES) throw new Error('A file of this size must be in UTF-8 to be opened here.');
  return request('decode', { bytes: [...bytes] });
}

/**
 * @param {string} accept the endings to offer
 * @param {(file: File) => void} chosen
 * @returns {void}
 */
export function chooseFile(accept, chosen) {
  const input = element('input', { type: 'file', accept });
  input.addEventListener('change', () => input.files?.[0] && chosen(input.files[0]));
  input.click();
}
