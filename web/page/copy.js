// Buttons that put text on the clipboard.

import { button, make } from "./dom.js";

const NOTICE_MILLISECONDS = 1500;

/**
 * @param {string} label
 * @param {() => string | undefined} text It gives nothing to call the copy off.
 * @param {string} [what] For screen readers, where many buttons have the same label.
 */
export function copyButton(label, text, what) {
  const element = button("copy", label, async () => {
    const copied = text();
    if (copied === undefined) return;
    element.textContent = (await copy(copied, element)) ? "Copied" : "Could not copy";
    setTimeout(() => (element.textContent = label), NOTICE_MILLISECONDS);
  });
  if (what) element.ariaLabel = `${label} ${what}`;
  return element;
}

/**
 * @param {string} text
 * @param {HTMLElement} origin
 */
async function copy(text, origin) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page that is served over plain HTTP has no `navigator.clipboard`.
    const box = make("textarea", "unseen", text);
    origin.after(box);
    box.select();
    const isCopied = document.execCommand("copy");
    box.remove();
    origin.focus();
    return isCopied;
  }
}
