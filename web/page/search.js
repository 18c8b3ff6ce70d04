// Finding fields by their path, their meaning or their bytes.

import { find } from "./dom.js";

/** @import { Field, Fields } from "./fields.js" */

export class Search {
  #box = find("#search", HTMLInputElement);
  #count = find("#matches", HTMLElement);
  /** @type {Fields | undefined} */
  #fields;
  /** @type {Field[]} */
  #matches = [];
  #position = 0;
  #choose;

  /** @param {(field: Field) => void} choose */
  constructor(choose) {
    this.#choose = choose;
    this.#box.addEventListener("input", () => this.#search());
    this.#box.addEventListener("keydown", (event) => {
      if (event.key === "Enter") this.#step(event.shiftKey ? -1 : 1);
    });
    this.#count.addEventListener("click", () => this.#step(1));
  }

  /** @param {Fields} fields */
  reset(fields) {
    [this.#fields, this.#box.value] = [fields, ""];
    this.#search();
  }

  #search() {
    const wanted = this.#box.value.trim().toLowerCase();
    // Two or three hex digits stand in most IDs, and would drown a word such as "fee" or "add".
    const digits = /^(0x[0-9a-f]+|[0-9a-f]{8,})$/.test(wanted) ? wanted.replace("0x", "") : undefined;
    const fits = (/** @type {Field} */ { path, span }) =>
      `${path} ${span?.meaning ?? ""}`.toLowerCase().includes(wanted) || (digits !== undefined && span?.hex.includes(digits));
    this.#matches = wanted ? [...new Set(this.#fields?.owners.filter(fits))] : [];
    this.#count.hidden = wanted === "";
    this.#position = 0;
    this.#step(0);
  }

  /** @param {number} step */
  #step(step) {
    const count = this.#matches.length;
    this.#position = count && (this.#position + step + count) % count;
    this.#count.textContent = count > 0 ? `${this.#position + 1} of ${count} ↓` : "no field fits";
    if (count > 0) this.#choose(this.#matches[this.#position]);
  }
}
