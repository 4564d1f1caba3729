// How the page looks: its theme, and Present with its size of text. All are remembered.
import { remember, stored } from './storage/local.js';
import { byId } from './viewer/parts/dom.js';

const [THEME, PRESENT, SCALE] = ['hm.theme', 'hm.present', 'hm.scale'];
const SCALES = { least: 0.8, most: 1.6, step: 0.1 };
const root = document.documentElement;

/** @returns {void} */
function toggleTheme() {
  const { dataset } = root;
  const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
  remember(THEME, dataset.theme);
}

/**
 * @param {boolean} isOn
 * @returns {void}
 */
function present(isOn) {
  root.classList.toggle('presenting', isOn);
  byId('present', HTMLElement).ariaPressed = String(isOn);
  document.querySelectorAll(/** @type {'details'} */ ('.tour details')).forEach((lesson) => (lesson.open = !isOn));
}

/**
 * @param {number} steps
 * @returns {string} the scale, once it has changed by so many
 */
function rescale(steps) {
  const wanted = (Number(stored(SCALE)) || 1) + steps * SCALES.step;
  const scale = Math.max(SCALES.least, Math.min(SCALES.most, wanted)).toFixed(1);
  root.style.setProperty('--scale', scale);
  return scale;
}

/** @returns {void} */
export function restoreLook() {
  root.dataset.theme = stored(THEME) ?? '';
  present(stored(PRESENT) === 'on');
  rescale(0);
  const actions = {
    theme: toggleTheme,
    present() {
      present(!root.classList.contains('presenting'));
      remember(PRESENT, root.classList.contains('presenting') ? 'on' : '');
    },
    smaller: () => remember(SCALE, rescale(-1)),
    larger: () => remember(SCALE, rescale(1)),
    fullscreen: () => (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen()).catch(() => {}),
  };
  for (const [id, action] of Object.entries(actions)) byId(id, HTMLElement).addEventListener('click', action);
}
