// From what is pasted or dropped to what is shown.

import { button, find, make } from "./dom.js";
import { Engine } from "./engine.js";
import { Explorer } from "./explorer.js";
import { Fields } from "./fields.js";
import { showFindings } from "./findings.js";
import { showPayments } from "./payments.js";

/** @import { Chain, Explained, Failure, Name } from "../package/types.d.ts" */
/** @import { Reply } from "./worker.js" */

/** More text than this makes a text box slow, so it is held outside. */
const MAX_IN_BOX = 100_000;
/** One byte over the codec's limit is enough for it to say so. */
const MAX_READ = (256 << 20) + 1;
/** @type {Partial<Record<number, string>>} */
const NETWORKS = { 1: "mainnet", 5: "Fuji", 7: "Coston", 14: "Flare", 114: "Coston2", 12345: "a local network" };

const input = find("#input", HTMLTextAreaElement);
const chain = find("#chain", HTMLSelectElement);
const kind = find("#as", HTMLInputElement);
const network = find("#network", HTMLInputElement);
const file = find("#file", HTMLInputElement);
const item = find("#item", HTMLSelectElement);
const editor = find("#editor", HTMLDetailsElement);
const json = find("#json", HTMLTextAreaElement);
/** @param {string} selector */
const part = (selector) => find(selector, HTMLElement);

const engine = new Engine(part("#module").textContent ?? "");
const explorer = new Explorer();
const invitation = input.placeholder;
/** @type {string | Uint8Array | undefined} Input that is not in the box. */
let held;
let fields = new Fields([]);
/** @type {string | undefined} JSON that goes into its box when that is opened. */
let waitingJson;
let isCleared = true;
let timer = 0;

/**
 * @param {string | Uint8Array} data
 * @param {string} name
 */
function load(data, name) {
  held = typeof data === "string" && data.length <= MAX_IN_BOX ? undefined : data;
  input.value = typeof data === "string" && !held ? data : "";
  input.placeholder = held ? `${name}, ${data.length.toLocaleString("en")} bytes. Type or paste to replace it.` : invitation;
  examine();
}

/** @param {File | undefined} chosen */
async function open(chosen) {
  if (!chosen) return;
  try {
    load(new Uint8Array(await chosen.slice(0, MAX_READ).arrayBuffer()), chosen.name);
  } catch (error) {
    clear();
    say("error", `cannot read ${chosen.name}: ${error}`);
  }
}

function examine(index = 0) {
  clearTimeout(timer);
  const data = held ?? input.value;
  part("#intro").hidden = held !== undefined || input.value.trim() !== "";
  if (!part("#intro").hidden) {
    engine.stop();
    return clear();
  }
  const options = {
    chain: /** @type {Chain | undefined} */ (chain.value || undefined),
    as: kind.value.trim() || undefined,
    network: network.value.trim() || undefined,
  };
  part("#result").ariaBusy = "true";
  isCleared = false;
  engine.ask({ examine: { input: data, options, item: index } }, (reply) => receive(reply, index));
}

function clear() {
  isCleared = true;
  part("#result").ariaBusy = "false";
  for (const id of ["#name", "#explorer", "#summary", "#findings", "#editor", "#items", "#verdict"]) part(id).hidden = true;
  for (const id of ["#title", "#id", "#messages", "#json-error"]) part(id).replaceChildren();
}

/**
 * @param {"error" | "note"} sort
 * @param {...(Node | string)} content
 */
function say(sort, ...content) {
  part("#messages").append(make("p", `message ${sort}`, make("b", "", sort), " ", ...content));
}

/**
 * @param {Reply} reply
 * @param {number} index
 */
function receive(reply, index) {
  const hadFocus = document.activeElement === item;
  if (!isCleared) clear();
  if ("items" in reply) {
    reply.notes.forEach((note) => say("note", note));
    showItems(reply.items, index, hadFocus);
  }
  if ("explained" in reply) showExplained(reply.explained);
  if ("failure" in reply) say("error", reply.failure.message);
  if ("nothing" in reply) reply.nothing.forEach((note) => say("note", note));
  if ("name" in reply) showName(reply.name);
  if ("json" in reply) {
    [waitingJson, editor.hidden] = [reply.json, false];
    fillEditor();
  }
  if ("reports" in reply) {
    const { sort, verdict } = showFindings(part("#findings > div"), reply, fields.txs, goTo);
    Object.assign(part("#verdict"), { className: sort, textContent: verdict, hidden: false });
    part("#findings").hidden = false;
  }
  if ("summaries" in reply && reply.summaries.length > 0) {
    showPayments(part("#summary > div"), reply.summaries, fields.spans);
    part("#summary").hidden = false;
  }
}

/**
 * @param {number} count
 * @param {number} index
 * @param {boolean} hadFocus
 */
function showItems(count, index, hadFocus) {
  const offered = Math.min(count, 2000);
  item.replaceChildren(...Array.from({ length: offered }, (_, at) => new Option(`${at + 1} of ${count}`)));
  item.selectedIndex = index;
  part("#items").hidden = count < 2;
  if (offered < count) say("note", `only the first ${offered} can be chosen here: the avax-codec command answers for all`);
  if (hadFocus) item.focus();
}

/** @param {Explained} answer */
function showExplained({ chain, kind, network, hrp, id, spans, notes = [], error }) {
  fields = new Fields(spans);
  const where = network === null ? "an unknown network" : (hrp ?? NETWORKS[network] ?? `network ${network}`);
  const what = `${chain.toUpperCase()}-Chain ${kind}`;
  part("#title").textContent = `${error ? `Not a whole ${what}` : `${what} on ${where}`}, ${fields.size.toLocaleString("en")} bytes`;
  part("#id").textContent = id;
  part("#explorer").hidden = false;
  explorer.show(fields, error !== undefined);
  if (error) showStop(error);
  else notes.forEach((note) => say("note", note));
}

/** @param {Failure} failure */
function showStop({ message, offset }) {
  const stop = fields.owners[fields.spanAt(offset ?? 0)];
  say("error", message, " ", button("link", "show where", () => goTo(stop?.path ?? "")));
  explorer.choose(stop);
}

/** @param {string} path */
function goTo(path) {
  explorer.choose(fields.nearest(path));
  part("#fields").focus({ preventScroll: true });
  part("#explorer").scrollIntoView({ block: "nearest" });
}

/** @param {Name} name */
function showName({ kind, notes = [], ...forms }) {
  const titles = { id: "An ID", "node-id": "A node ID", address: "An address", "address-or-node-id": "An address or a node ID" };
  /** @type {Record<string, string>} */
  const labels = { hex: "Hex", cb58: "CB58", nodeID: "Node ID", x: "X-Chain", p: "P-Chain", c: "C-Chain" };
  part("#title").textContent = titles[kind];
  part("#name").replaceChildren(...Object.entries(forms).flatMap(([key, form]) => [make("h4", "", labels[key]), make("code", "", form)]));
  part("#name").hidden = false;
  notes.forEach((note) => say("note", note));
}

function fillEditor() {
  if (editor.open && waitingJson !== undefined) [json.value, waitingJson] = [waitingJson, undefined];
}

function encode() {
  const edited = json.value;
  engine.ask({ encode: edited }, (reply) => {
    const failure = "unencodable" in reply ? reply.unencodable : "failure" in reply ? reply.failure : undefined;
    if (failure) part("#json-error").textContent = failure.message;
    if (!("encoded" in reply)) return;
    // Bytes alone may not tell what the document did, such as a UTXO's chain.
    const said = JSON.parse(edited.slice(edited.indexOf("{"), edited.lastIndexOf("}") + 1));
    if (said.kind !== "tx") [chain.value, kind.value, network.value] = [said.chain ?? "", said.kind, String(said.network ?? "")];
    load(reply.encoded, "The edited bytes");
  });
}

input.addEventListener("input", () => {
  [held, input.placeholder] = [undefined, invitation];
  clearTimeout(timer);
  timer = window.setTimeout(examine, 120);
});
input.addEventListener("paste", (event) => {
  const text = event.clipboardData?.getData("text") ?? "";
  if (text.length <= MAX_IN_BOX) return;
  event.preventDefault();
  load(text, "What you pasted");
});
for (const choice of [chain, kind, network]) choice.addEventListener("change", () => examine());
item.addEventListener("change", () => examine(item.selectedIndex));
part("#verdict").addEventListener("click", () => part("#findings").focus());
part("#open").addEventListener("click", () => file.click());
file.addEventListener("change", () => open(file.files?.[0]).then(() => (file.value = "")));
editor.addEventListener("toggle", fillEditor);
part("#encode").addEventListener("click", encode);
json.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) encode();
});

document.addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  const [dropped, text] = [event.dataTransfer?.files[0], event.dataTransfer?.getData("text")];
  if (!dropped && (!text || event.target === json)) return;
  event.preventDefault();
  if (dropped) open(dropped);
  else load(text ?? "", "What you dropped");
});

for (const [name, text] of SAMPLES) {
  const start = () => {
    chain.value = kind.value = network.value = "";
    load(text, name);
  };
  part("#samples").append(button("", name, start));
}
input.focus();
examine();
