// Shows the worker's replies about one input.

import { copyButton } from "./copy.js";
import { button, find, make, message } from "./dom.js";
import { Explorer } from "./explorer.js";
import { Fields } from "./fields.js";
import { showMovements } from "./movements.js";
import { showReview } from "./review.js";
import { Search } from "./search.js";
import { assess, verdict } from "./verdict.js";
import { chainName, counted } from "./words.js";

/** @import { Advice, Explained, Failure, KeyAddresses, Name } from "../package/types.d.ts" */
/** @import { Harm } from "./edits.js" */
/** @import { Judged } from "./judge.js" */

const MAX_ITEMS = 2000;
const NAME_TITLES = { id: "An ID", "node-id": "A node ID", address: "An address", "address-or-node-id": "An address or a node ID", "public-key": "A public key" };
/** @type {Record<string, string>} */
const FORM_LABELS = { hex: "Hex", cb58: "CB58", nodeID: "Node ID", x: "X-Chain", p: "P-Chain", c: "C-Chain, for imports and exports", account: "C-Chain account" };
const HARMS = {
  void: "Your edit voided the signatures: they were made for other bytes. It must be signed again.",
  doubtful: "It was edited after it was signed. Unless only the signatures were changed, they are now void.",
};

/** @param {string} selector */
const part = (selector) => find(selector, HTMLElement);

export class Result {
  #explorer = new Explorer();
  #search = new Search((field) => this.#explorer.choose(field));
  #fields = new Fields([]);
  /** @type {string | undefined} */
  #hex;
  /** @type {Harm} */
  #harm;
  /** @type {Set<string>} The notes that are shown, which several answers repeat. */
  #noted = new Set();
  #offer;

  /** @param {(advice: Advice | null | undefined) => HTMLElement[]} offer Gives the buttons for some advice. */
  constructor(offer) {
    this.#offer = offer;
  }

  clear() {
    [this.#hex, this.#harm] = [undefined, undefined];
    this.#noted.clear();
    part("#result").ariaBusy = "false";
    for (const id of ["#name", "#explorer", "#review", "#summary", "#items", "#verdict"]) part(id).hidden = true;
    for (const id of ["#title", "#id", "#copies", "#messages", "#name", "#review", "#summary > div"]) part(id).replaceChildren();
  }

  /**
   * @param {"error" | "warning" | "note"} sort
   * @param {string} text
   * @param {...HTMLElement} buttons
   */
  say(sort, text, ...buttons) {
    part("#messages").append(message(sort, text, ...buttons));
  }

  /** @param {string[]} notes */
  note(notes) {
    for (const note of notes.filter((each) => !this.#noted.has(each))) {
      this.#noted.add(note);
      this.say("note", note);
    }
  }

  /**
   * @param {Failure} failure
   * @param {...HTMLElement} buttons
   */
  fail({ message, advice }, ...buttons) {
    this.say("error", message, ...buttons, ...this.#offer(advice));
  }

  /**
   * @param {number} count
   * @param {number} index
   */
  showItems(count, index) {
    const [select, offered] = [find("#item", HTMLSelectElement), Math.min(count, MAX_ITEMS)];
    select.replaceChildren(...Array.from({ length: offered }, (_, at) => new Option(`${at + 1} of ${count}`)));
    select.selectedIndex = Math.min(index, offered - 1);
    part("#items").hidden = count < 2;
    if (offered < count) this.say("note", `only the first ${offered} can be chosen here: the command answers for all`);
  }

  /** @param {Explained} explained */
  showExplained({ chain, kind, networkName, id, spans, notes = [], advice = [], error }) {
    const fields = (this.#fields = new Fields(spans));
    const what = `${chainName(chain)} ${kind}`;
    part("#title").textContent = `${error ? `Not a whole ${what}` : `${what} on ${networkName}`}, ${counted(fields.size, "byte")}`;
    part("#id").textContent = id;
    if (id) part("#copies").append(copyButton("Copy ID", () => id));
    part("#explorer").hidden = false;
    this.#explorer.show(fields, error !== undefined);
    this.#search.reset(fields);
    if (error) {
      const stop = fields.owners[fields.spanAt(error.offset ?? 0)];
      this.#explorer.choose(stop);
      return this.fail(error, button("", "Show where", () => this.#goTo(stop?.path ?? "")));
    }
    this.note(notes);
    part("#messages").lastElementChild?.append(...advice.flatMap(this.#offer));
  }

  /**
   * @param {string} hex
   * @param {Harm} harm
   */
  showBytes(hex, harm) {
    [this.#hex, this.#harm] = [hex, harm];
    part("#copies").append(copyButton("Copy hex", () => hex));
    if (harm) this.say(harm === "void" ? "error" : "warning", HARMS[harm]);
  }

  /** @param {Judged} judged */
  showJudged(judged) {
    const { isPreflight, obstacle } = judged;
    const [all, harm] = [assess(judged, this.#fields), this.#harm];
    const { sort, words } = verdict(all, isPreflight, harm);
    Object.assign(part("#verdict"), { className: sort, textContent: words, hidden: false });
    if (!part("#items").hidden) this.say("note", `this review is of item ${find("#item", HTMLSelectElement).value} alone: choose each of the others too`);
    if (obstacle) this.say("warning", `only its form was checked: ${obstacle.message}`, ...this.#offer(obstacle.advice));
    this.note(all.flatMap((tx) => tx.notes));
    showReview(part("#review"), all, { goTo: (path) => this.#goTo(path), offer: this.#offer, hex: () => this.#hex, isPreflight, harm });
    showMovements(part("#summary > div"), all.flatMap((tx) => tx.summary ?? []));
    [part("#review").hidden, part("#summary").hidden] = [false, !all.some((tx) => tx.summary)];
  }

  /** @param {Name | KeyAddresses} name */
  showName({ kind, notes = [], ...forms }) {
    part("#title").textContent = NAME_TITLES[kind];
    for (const [key, form] of Object.entries(forms)) {
      part("#name").append(make("h4", "", FORM_LABELS[key]), make("code", "", form), copyButton("Copy", () => form, FORM_LABELS[key]));
    }
    part("#name").hidden = false;
    this.note(notes);
  }

  /** @param {string} path */
  #goTo(path) {
    this.#explorer.choose(this.#fields.nearest(path));
    part("#fields").focus({ preventScroll: true });
    part("#explorer").scrollIntoView({ block: "nearest" });
  }
}
