// Finds what a reader cannot see. It runs in the page, in Chromium and in Firefox.

/** Lists the trees, lessons and fixes that are cut off, text in them that is under 12 pixels, and arrows that may break. */
export function cutOff(within = 'main') {
  const faults = [];
  /** The part of the window in which an element can be seen, as things are scrolled now. */
  const frameOf = (part) => {
    const frame = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
    for (let box = part.parentElement; box !== document.body; box = box.parentElement) {
      if (getComputedStyle(box).overflow === 'visible') continue;
      const { left, top, right, bottom } = box.getBoundingClientRect();
      Object.assign(frame, { left: Math.max(left, frame.left), top: Math.max(top, frame.top), right: Math.min(right, frame.right), bottom: Math.min(bottom, frame.bottom) });
    }
    return frame;
  };
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((part) => part.closest(within) && part.checkVisibility({ visibilityProperty: true }));
  for (const part of shown('.tree :is(.conclusion, .rule, .folded), .tour :is(summary, p, code, button), .fix, .fix *, .stepper > *')) {
    const [own, frame] = [part.getBoundingClientRect(), frameOf(part)];
    const isWide = own.left < frame.left - 1 || own.right > frame.right + 1 || (part.clientWidth > 0 && part.scrollWidth > part.clientWidth + 1);
    // While someone steps, the way from the root to the step may be taller than the stage.
    const mayScroll = part.matches('.underway .tree *:not(.here)');
    const isTall = !mayScroll && (own.top < frame.top - 1 || own.bottom > frame.bottom + 1);
    const isSmall = parseFloat(getComputedStyle(part).fontSize) < 12;
    if (isWide || isTall || isSmall) faults.push(`${isWide ? 'wide' : isTall ? 'tall' : 'small'}: ${part.textContent.slice(0, 60)}`);
  }
  // Only inside something that cannot wrap is an arrow safe at every width.
  const walker = document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT);
  for (let text; (text = walker.nextNode()); ) {
    const holder = text.parentElement;
    const mayWrap = text.data.includes('->') && holder.closest(within) && holder.checkVisibility() && !holder.closest('svg, textarea');
    if (mayWrap && getComputedStyle(holder).textWrapMode !== 'nowrap') faults.push(`an arrow may break: ${text.data.slice(0, 60)}`);
  }
  return faults;
}
