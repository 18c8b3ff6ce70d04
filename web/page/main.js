// Joins the input, the options, the worker and the result.

import { Choices } from "./choices.js";
import { copyButton } from "./copy.js";
import { button, find } from "./dom.js";
import { Editor } from "./editor.js";
import { Engine } from "./engine.js";
import { describesNetwork, makeLink, takeLink } from "./link.js";
import { Result } from "./result.js";
import { holdsKey, mayHoldKey, watchForKeys } from "./secrets.js";
import { Source } from "./source.js";

/** @import { Advice, Bundle } from "../package/types.d.ts" */
/** @import { Harm, Past } from "./edits.js" */
/** @import { Reply } from "./worker.js" */

const item = find("#item", HTMLSelectElement);
const engine = new Engine(find("#module", HTMLElement).textContent ?? "");
const choices = new Choices(() => examine(Math.max(item.selectedIndex, 0)));
const result = new Result(offer);
const editor = new Editor(encode);
const source = new Source({ replaced, changed: () => examine(), failed: (message) => only("error", message) });
const linkButton = copyButton("Copy link", link);

/** @type {{json: string, harm: Harm, bundle?: Bundle} | undefined} What the editor was opened on. */
let shown;
/** @type {Past} */
let past = {};

function replaced() {
  past = {};
  choices.forget();
}

function clear() {
  result.clear();
  editor.hide();
  shown = undefined;
  linkButton.hidden = true;
}

/**
 * Shows one message in the place of any answer.
 * @param {"error" | "warning"} sort
 * @param {string} text
 */
function only(sort, text) {
  engine.stop();
  clear();
  document.body.classList.add("answering");
  result.say(sort, text);
}

function removeKey() {
  source.put("");
  replaced();
  only("error", "That was a private key, or held one, so it has been cleared. This page never needs one. It may still be on your clipboard.");
}

function examine(index = 0) {
  const input = source.data;
  if ([input, ...Object.values(choices.values)].some((each) => typeof each === "string" && holdsKey(each))) return removeKey();
  document.body.classList.toggle("answering", !source.isEmpty);
  if (source.isEmpty) {
    engine.stop();
    return clear();
  }
  find("#result", HTMLElement).ariaBusy = "true";
  const hadFocus = document.activeElement === item;
  let isFirst = true;
  engine.ask({ examine: { input, options: choices.options, item: index, past, now: Math.floor(Date.now() / 1000) } }, (reply) => {
    // The last answer stays until there is a new one, so that typing does not make the page flicker.
    if (isFirst) clear();
    receive(reply, index);
    if (isFirst && hadFocus) item.focus();
    isFirst = false;
  });
}

/**
 * @param {Reply} reply
 * @param {number} index
 */
function receive(reply, index) {
  if ("failure" in reply && reply.failure.code === "private-key") return removeKey();
  if ("items" in reply) {
    result.note(reply.notes);
    result.showItems(reply.items, index);
  }
  if ("failure" in reply) result.fail(reply.failure);
  if ("nothing" in reply) result.note(reply.nothing);
  if ("name" in reply) result.showName(reply.name);
  if (("failure" in reply || "name" in reply || ("explained" in reply && reply.explained.error)) && mayHoldKey(source.data)) {
    const caution = "32 bytes, raw or in hex, may be an ID, but also a private key. Any other form of a key gives it away too.";
    result.say("warning", caution, button("", "Clear it", () => source.load("", "")));
  }
  if ("explained" in reply) {
    result.showExplained(reply.explained);
    linkButton.hidden = false;
  }
  if ("json" in reply) {
    shown = reply;
    editor.show(reply.json);
    result.showBytes(reply.hex, reply.harm);
  }
  if ("judged" in reply) result.showJudged(reply.judged);
}

/** @param {Advice | null | undefined} advice */
function offer(advice) {
  const { data } = source;
  if (advice?.action !== "lines" || typeof data !== "string") return choices.offer(advice);
  const lines = data.split(/[\r\n]+/).filter((line) => line.trim());
  return [button("", "Read each line apart", () => source.load(JSON.stringify(lines, null, 1), "The list of lines"))];
}

/** @param {string} json */
function encode(json) {
  const before = shown;
  engine.ask({ encode: json, bundle: before?.bundle }, (reply) => {
    const failure = "unencodable" in reply ? reply.unencodable : "failure" in reply ? reply.failure : undefined;
    if (failure) editor.refuse(failure.message);
    if (!("encoded" in reply)) return;
    if (!past.original) past = { original: before?.json, wasChanged: Boolean(before?.harm) };
    choices.set({ chain: "", as: "" });
    source.put(reply.encoded, "The edited bytes");
    examine();
    scrollTo(0, 0);
  });
}

function link() {
  const values = choices.values;
  const isRefused = describesNetwork(values);
  const made = isRefused ? undefined : makeLink(source.data, values, { item: item.selectedIndex, wasChanged: Boolean(shown?.harm) });
  if (!made) result.say("note", isRefused ? "a link cannot carry a network’s description: put it in a bundle" : "this input is too long for a link");
  return made;
}

function followLink() {
  const linked = takeLink();
  if (!linked) return;
  replaced();
  choices.set(linked.values);
  source.put(linked.data, "What the link holds");
  past = { wasChanged: linked.wasChanged };
  examine(linked.item);
}

for (const [name, text] of SITE.samples) {
  const start = () => {
    choices.clear();
    source.load(text, name);
  };
  find("#samples", HTMLElement).append(button("", name, start));
}
find("#samples", HTMLElement).hidden = SITE.samples.length === 0;
find("#copies", HTMLElement).after(linkButton);
item.addEventListener("change", () => examine(item.selectedIndex));
addEventListener("hashchange", followLink);
watchForKeys(removeKey);
examine();
followLink();
