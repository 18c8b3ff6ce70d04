// The options under the input box, and the buttons that set them where the codec advises one.

import { button, find } from "./dom.js";
import { chainName } from "./words.js";

/** @import { Advice, BundleOptions } from "../package/types.d.ts" */
/** @typedef {Partial<Record<Name, string>>} Values */
/** @typedef {(typeof NAMES)[number]} Name */

/** The package's options that the page has a control for, each with that name as its ID. */
export const NAMES = /** @type {const} */ (["chain", "as", "network", "gasPrice", "utxos", "importedUtxos", "authorities"]);

/** @type {Partial<Record<string, [Name, string]>>} The control and the label for each thing that advice can ask for. */
const ASKED_FOR = {
  kind: ["as", "Name the kind"],
  networkFile: ["network", "Describe the network"],
  gasPrice: ["gasPrice", "Give the gas price"],
  utxos: ["utxos", "Give the UTXOs"],
  importedUTXOs: ["importedUtxos", "Give the imported UTXOs"],
  authorities: ["authorities", "Give the owners"],
};

/** @param {Name} name */
const control = (name) => /** @type {HTMLInputElement} */ (find(`#${name}`, HTMLElement));

export class Choices {
  #panel = find("#choices", HTMLElement);
  #toggle = find("#options", HTMLButtonElement);
  /** A network that was typed is the user's own, so it outlasts the input. */
  #keepsNetwork = false;
  #changed;

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = changed;
    const distinct = (/** @type {"chain" | "kind"} */ key) => [...new Set(SITE.readings.map((each) => each[key]))];
    control("chain").append(...distinct("chain").map((chain) => new Option(chainName(chain), chain)));
    find("#kinds", HTMLElement).append(...distinct("kind").map((kind) => new Option(kind)));
    find("#networks", HTMLElement).append(...SITE.networks.map((name) => new Option(name)));
    for (const name of NAMES) {
      control(name).addEventListener("change", () => {
        this.#keepsNetwork ||= name === "network";
        this.#count();
        changed();
      });
    }
    this.#toggle.addEventListener("click", () => this.#open(Boolean(this.#panel.hidden)));
    find("#reset", HTMLElement).addEventListener("click", () => {
      this.clear();
      changed();
    });
  }

  /** @returns {Values} Those that are set. */
  get values() {
    return Object.fromEntries(NAMES.map((name) => [name, control(name).value.trim()]).filter(([, value]) => value));
  }

  /** The same, as the package takes them: it reads one text in the place of a list. */
  get options() {
    return /** @type {BundleOptions} */ (/** @type {unknown} */ (this.values));
  }

  /** @param {Values} values */
  set(values) {
    for (const name of NAMES) control(name).value = values[name] ?? control(name).value;
    this.#keepsNetwork &&= values.network === undefined;
    this.#count();
  }

  /** Forgets what was said of an input that has been replaced. */
  forget() {
    this.set(Object.fromEntries(NAMES.filter((name) => name !== "network" || !this.#keepsNetwork).map((name) => [name, ""])));
  }

  clear() {
    this.#keepsNetwork = false;
    this.forget();
  }

  /**
   * The buttons that follow `advice`, if it is about an option.
   * @param {Advice | null | undefined} advice
   */
  offer(advice) {
    /** @type {(label: string, values: Values) => HTMLElement} */
    const choice = (label, values) =>
      button("", label, () => {
        this.set(values);
        this.#changed();
      });
    if (advice?.action === "read-as") {
      return advice.with.map(({ chain, kind }) => choice(`Read as ${chainName(chain)} ${kind}`, { chain, as: kind }));
    }
    if (advice?.action !== "give") return [];
    if (advice.with === "chain") return [...new Set(SITE.readings.map(({ chain }) => chain))].map((chain) => choice(chainName(chain), { chain }));
    if (advice.with === "network") return SITE.networks.map((network) => choice(network, { network }));
    const [name, label] = ASKED_FOR[advice.with] ?? [];
    if (!name || !label) return [];
    const reveal = () => {
      this.#open(true);
      control(name).focus();
    };
    return [button("", label, reveal)];
  }

  /** @param {boolean} isOpen */
  #open(isOpen) {
    [this.#panel.hidden, this.#toggle.ariaExpanded] = [!isOpen, String(isOpen)];
  }

  /** The panel may be closed, so its button says that something in it bears on the answer. */
  #count() {
    const count = Object.keys(this.values).length;
    this.#toggle.textContent = count > 0 ? `Options (${count} set)` : "Options";
    this.#toggle.classList.toggle("set", count > 0);
  }
}
