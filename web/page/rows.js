// A long list of which only the rows in sight are elements.

import { make } from "./dom.js";

/** As in the style sheet. */
const HEIGHT = 22;
const PADDING = 8;
const SPARE = 4;

export class Rows {
  #count = 0;
  #content = make("div", "");
  /** @type {Map<number, HTMLElement>} */
  #shown = new Map();
  #pane;
  #render;

  /**
   * @param {HTMLElement} pane
   * @param {(index: number) => HTMLElement} render
   */
  constructor(pane, render) {
    this.#pane = pane;
    this.#render = render;
    this.#content.role = "none";
    pane.append(this.#content);
    pane.addEventListener("scroll", () => this.#fill(), { passive: true });
    new ResizeObserver(() => this.#fill()).observe(pane);
  }

  /** How many rows the pane shows at once. */
  get page() {
    return Math.floor(this.#pane.clientHeight / HEIGHT);
  }

  /** @param {number} count */
  reset(count) {
    this.#count = count;
    this.#content.style.height = `${count * HEIGHT + 2 * PADDING}px`;
    this.#content.replaceChildren();
    this.#shown.clear();
    this.#fill();
  }

  /**
   * Scrolls no further than it takes to show row `first`, and as much as fits up to `last`.
   * @param {number} first
   */
  reveal(first, last = first) {
    const [pane, bottom] = [this.#pane, (last + 1) * HEIGHT + 2 * PADDING];
    pane.scrollTop = Math.min(first * HEIGHT, Math.max(pane.scrollTop, bottom - pane.clientHeight));
    this.#fill();
  }

  #fill() {
    const first = Math.max(0, Math.floor(this.#pane.scrollTop / HEIGHT) - SPARE);
    const end = Math.min(this.#count, first + this.page + 2 * SPARE);
    for (const [index, row] of this.#shown) {
      if (index < first || index >= end) {
        row.remove();
        this.#shown.delete(index);
      }
    }
    for (let index = end - 1; index >= first; index -= 1) {
      if (this.#shown.has(index)) continue;
      const row = this.#render(index);
      row.style.top = `${index * HEIGHT + PADDING}px`;
      this.#content.insertBefore(row, this.#shown.get(index + 1) ?? null);
      this.#shown.set(index, row);
    }
  }
}
