// The box in which the JSON is edited.

import { copyButton } from "./copy.js";
import { find } from "./dom.js";

export class Editor {
  #panel = find("#editor", HTMLDetailsElement);
  #box = find("#json", HTMLTextAreaElement);
  #error = find("#json-error", HTMLElement);
  /** @type {string | undefined} A large text is slow to lay out, so it waits until the box is opened. */
  #waiting;

  /** @param {(json: string) => void} submit */
  constructor(submit) {
    const encode = find("#encode", HTMLElement);
    encode.after(copyButton("Copy JSON", () => this.#box.value));
    encode.addEventListener("click", () => submit(this.#box.value));
    this.#panel.addEventListener("toggle", () => this.#fill());
    this.#box.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) submit(this.#box.value);
    });
  }

  /** @param {string} json */
  show(json) {
    [this.#waiting, this.#panel.hidden] = [json, false];
    this.#fill();
  }

  hide() {
    [this.#waiting, this.#panel.hidden, this.#box.value] = [undefined, true, ""];
    this.refuse("");
  }

  /** @param {string} cause */
  refuse(cause) {
    this.#error.textContent = cause;
  }

  #fill() {
    if (this.#panel.open && this.#waiting !== undefined) [this.#box.value, this.#waiting] = [this.#waiting, undefined];
  }
}
