// The ways in: typing, pasting, dropping and opening a file. All end in the same `data`.

import { find } from "./dom.js";

/** More text than this makes a text box slow, so it is held outside. */
const MAX_IN_BOX = 100_000;
/** One byte over the codec's limit is enough for it to say so. */
const MAX_READ = (256 << 20) + 1;
const TYPING_MILLISECONDS = 120;

/**
 * @typedef {object} Listener
 * @property {() => void} replaced An input has given way to another. It comes before `changed`.
 * @property {() => void} changed
 * @property {(message: string) => void} failed
 */

export class Source {
  #box = find("#input", HTMLTextAreaElement);
  #invitation = this.#box.placeholder;
  /** @type {string | Uint8Array | undefined} Input that is not in the box. */
  #held;
  #timer = 0;
  #listener;

  /** @param {Listener} listener */
  constructor(listener) {
    this.#listener = listener;
    this.#watchBox();
    this.#watchDrops();
    const file = find("#file", HTMLInputElement);
    find("#open", HTMLElement).addEventListener("click", () => file.click());
    file.addEventListener("change", () => this.#open(file.files?.[0]).then(() => (file.value = "")));
    this.#box.focus();
  }

  get data() {
    return this.#held ?? this.#box.value;
  }

  get isEmpty() {
    return this.#held === undefined && this.#box.value.trim() === "";
  }

  /**
   * Takes a new input.
   * @param {string | Uint8Array} data
   * @param {string} name What to call it, if it is not shown.
   */
  load(data, name) {
    if (!this.isEmpty) this.#listener.replaced();
    this.put(data, name);
    this.#listener.changed();
  }

  /**
   * Changes the data, and tells nobody.
   * @param {string | Uint8Array} data
   */
  put(data, name = "") {
    clearTimeout(this.#timer);
    const text = data.length > MAX_IN_BOX ? undefined : typeof data === "string" ? data : textOf(data);
    [this.#held, this.#box.value] = [text === undefined ? data : undefined, text ?? ""];
    this.#box.placeholder = this.#held ? `${name}, ${data.length.toLocaleString("en")} bytes. Type or paste to replace it.` : this.#invitation;
  }

  #watchBox() {
    const box = this.#box;
    box.addEventListener("beforeinput", () => {
      const isAllSelected = box.value.slice(box.selectionStart, box.selectionEnd).trim() === box.value.trim();
      if (isAllSelected && !this.isEmpty) this.#listener.replaced();
    });
    box.addEventListener("input", () => {
      [this.#held, box.placeholder] = [undefined, this.#invitation];
      if (this.isEmpty) this.#listener.replaced();
      clearTimeout(this.#timer);
      this.#timer = window.setTimeout(this.#listener.changed, TYPING_MILLISECONDS);
    });
    box.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text") ?? "";
      if (text.length <= MAX_IN_BOX) return;
      event.preventDefault();
      this.load(text, "What you pasted");
    });
  }

  #watchDrops() {
    document.addEventListener("dragover", (event) => {
      event.preventDefault();
      document.body.classList.add("dropping");
    });
    document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
    document.addEventListener("drop", (event) => {
      document.body.classList.remove("dropping");
      const [file, text] = [event.dataTransfer?.files[0], event.dataTransfer?.getData("text")];
      const isForAnotherBox = event.target instanceof Element && event.target.matches("input, textarea:not(#input)");
      if (!file && (!text || isForAnotherBox)) return;
      event.preventDefault();
      if (file) this.#open(file);
      else this.load(text ?? "", "What you dropped");
    });
  }

  /** @param {File | undefined} file */
  async #open(file) {
    if (!file) return;
    try {
      this.load(new Uint8Array(await file.slice(0, MAX_READ).arrayBuffer()), file.name);
    } catch (error) {
      this.#listener.failed(`cannot read ${file.name}: ${error}`);
    }
  }
}

/**
 * The text in `bytes`, if a text box can show it.
 * @param {Uint8Array} bytes
 */
function textOf(bytes) {
  const text = new TextDecoder().decode(bytes);
  return text.trim() === "" || /[^\P{Cc}\t\n\r]|\ufffd/u.test(text) ? undefined : text;
}
