// The bytes beside the tree of fields. Pointing at or moving to either lights up both.

import { copyButton } from "./copy.js";
import { find, make } from "./dom.js";
import { colour, Fields } from "./fields.js";
import { Rows } from "./rows.js";

/** @import { Field } from "./fields.js" */

const MAX_MEANING = 2000;

export class Explorer {
  #bytesPane = find("#bytes", HTMLElement);
  #treePane = find("#fields", HTMLElement);
  #detail = find("#detail", HTMLElement);
  #bytes = new Rows(this.#bytesPane, (index) => this.#byteRow(index));
  #tree = new Rows(this.#treePane, (index) => this.#fieldRow(index));
  #fields = new Fields([]);
  /** @type {Field[]} */
  #visible = [];
  /** @type {Field | undefined} The one that was chosen. Another may be lit while it is pointed at. */
  #chosen;
  /** @type {Field | undefined} */
  #lit;
  /** @type {WeakMap<Element, Field>} */
  #owners = new WeakMap();
  #perRow = 16;
  #isCut = false;

  constructor() {
    for (const pane of [this.#bytesPane, this.#treePane]) {
      // Scrolling moves rows under a pointer that has not moved, and that is not pointing.
      pane.addEventListener("pointermove", (event) => this.#point(this.#under(event), pane));
      pane.addEventListener("pointerleave", () => this.#light(this.#chosen));
      pane.addEventListener("click", (event) => this.#click(event, pane));
      pane.addEventListener("focus", () => {
        if (pane.matches(":focus-visible")) this.choose(this.#chosen ?? this.#visible[0]);
      });
      pane.addEventListener("keydown", (event) => {
        const next = pane === this.#treePane ? this.#treeKey(event.key) : this.#bytesKey(event.key);
        if (!next || event.altKey || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        this.choose(next);
      });
    }
    new ResizeObserver(() => this.#layOutBytes()).observe(this.#bytesPane);
  }

  /**
   * @param {Fields} fields
   * @param {boolean} isCut Whether reading stopped, so that the end of the bytes is marked.
   */
  show(fields, isCut) {
    [this.#fields, this.#isCut, this.#chosen] = [fields, isCut, undefined];
    this.#bytesPane.scrollTop = this.#treePane.scrollTop = 0;
    this.#lit = undefined;
    this.#layOutBytes();
    this.#layOutTree();
    this.#light(undefined);
  }

  /** @param {Field | undefined} field */
  choose(field) {
    if (!field?.parent) return;
    this.#chosen = field;
    let wasHidden = false;
    for (let around = field.parent; around.parent; around = around.parent) {
      wasHidden ||= !around.isOpen;
      around.isOpen = true;
    }
    if (wasHidden) this.#layOutTree();
    this.#revealBytes(field);
    this.#tree.reveal(this.#visible.indexOf(field));
    this.#light(field);
  }

  /**
   * @param {Field | undefined} field
   * @param {HTMLElement} pane
   */
  #point(field, pane) {
    if (!field || field === this.#lit) return;
    if (pane === this.#treePane) this.#revealBytes(field);
    else this.#tree.reveal(this.#visible.indexOf(shownFor(field)));
    this.#light(field);
  }

  /**
   * @param {MouseEvent} event
   * @param {HTMLElement} pane
   */
  #click(event, pane) {
    const field = this.#under(event);
    const isTwist = event.target instanceof Element && event.target.matches(".twist");
    if (field && pane === this.#treePane && (isTwist || !field.isOpen)) this.#toggle(field);
    this.choose(field);
  }

  /** @param {Event} event */
  #under({ target }) {
    const element = target instanceof Element && target.closest(".run, [role=treeitem]");
    return element ? this.#owners.get(element) : undefined;
  }

  /** @param {Field} field */
  #toggle(field) {
    field.isOpen = !field.isOpen || field.children.length === 0;
    this.#layOutTree();
    return field;
  }

  /** @param {string} key */
  #treeKey(key) {
    const [rows, field] = [this.#visible, this.#chosen ?? this.#visible[0]];
    const isOpen = field?.isOpen && field.children.length > 0;
    if (key === "Enter" || key === " ") return this.#toggle(field);
    if (key === "ArrowLeft") return isOpen ? this.#toggle(field) : field.parent;
    if (key === "ArrowRight") return isOpen ? field.children[0] : this.#toggle(field);
    const step = steps(this.#tree.page)[key];
    return step && rows[clamp(rows.indexOf(field) + step, rows.length)];
  }

  /** @param {string} key */
  #bytesKey(key) {
    const { owners, size } = this.#fields;
    const { start, end } = this.#chosen ?? { start: 0, end: 0 };
    const rows = steps(this.#bytes.page)[key];
    // A field that fills several rows is left in one step.
    const vertical = rows && (rows > 0 ? Math.max(start + rows * this.#perRow, end) : start + rows * this.#perRow);
    const offset = key === "ArrowLeft" ? start - 1 : key === "ArrowRight" ? this.#after(start) : vertical;
    return offset === undefined ? undefined : owners[this.#fields.spanAt(clamp(offset, size))];
  }

  /**
   * Where the next field after the one at `offset` starts.
   * @param {number} offset
   */
  #after(offset) {
    const { owners, spans, size } = this.#fields;
    let index = this.#fields.spanAt(offset);
    while (owners[index] && owners[index] === this.#chosen) index += 1;
    return spans[index]?.offset ?? size;
  }

  /** @param {Field} field */
  #revealBytes({ start, end }) {
    const endMark = Number(this.#isCut && end === this.#fields.size);
    this.#bytes.reveal(Math.floor(start / this.#perRow), Math.floor((end - 1) / this.#perRow) + endMark);
  }

  #layOutBytes() {
    this.#perRow = this.#bytesPane.clientWidth < 460 ? 8 : 16;
    this.#bytes.reset(Math.ceil(this.#fields.size / this.#perRow) + Number(this.#isCut));
  }

  #layOutTree() {
    this.#visible = this.#fields.visible();
    this.#tree.reset(this.#visible.length);
  }

  /** @param {Field | undefined} field */
  #light(field) {
    this.#lit = field;
    for (const element of document.querySelectorAll(".run, [role=treeitem]")) this.#mark(element);
    const row = this.#treePane.querySelector(".lit");
    this.#treePane.setAttribute("aria-activedescendant", row?.id ?? "");
    if (!field) return this.#detail.replaceChildren(...legend());
    const size = field.end - field.start;
    const type = field.children.length === 0 && field.span ? `${field.span.type}, ` : "";
    this.#detail.replaceChildren(
      make("code", "", field.path),
      make("span", "quiet", `${type}${size} ${size === 1 ? "byte" : "bytes"} at ${field.start}`),
      ...(field.span && field.children.length === 0 ? [copyButton("Copy", () => copied(field), field.path)] : []),
      make("code", `meaning ${colour(field.span)}`, shortened(field.meaning)),
    );
  }

  /** @param {Element} element */
  #mark(element) {
    const [own, lit] = [this.#owners.get(element), this.#lit];
    if (element.matches(".run")) {
      element.classList.toggle("lit", Boolean(lit && own && own.start >= lit.start && own.end <= lit.end && own.depth >= lit.depth));
    } else {
      element.classList.toggle("lit", Boolean(lit && own === shownFor(lit)));
      element.ariaSelected = String(own === this.#chosen);
    }
  }

  /**
   * @param {HTMLElement} element
   * @param {Field} field
   */
  #owned(element, field) {
    this.#owners.set(element, field);
    this.#mark(element);
    return element;
  }

  /** @param {number} index */
  #byteRow(index) {
    const { spans, owners, size } = this.#fields;
    const [start, end] = [index * this.#perRow, Math.min((index + 1) * this.#perRow, size)];
    if (start >= size) return make("div", "row", make("span", "offset", String(size)), make("span", "end", "▲ the input ends here"));
    const row = make("div", "row", make("span", "offset", String(start)));
    for (let at = this.#fields.spanAt(start); at < spans.length && spans[at].offset < end; at += 1) {
      const { offset, hex } = spans[at];
      const digits = hex.slice(2 + 2 * Math.max(start - offset, 0), 2 + 2 * (end - offset));
      row.append(this.#owned(make("span", `run ${colour(spans[at])}`, digits.replace(/..(?!$)/g, "$& ")), owners[at]));
    }
    return row;
  }

  /** @param {number} index */
  #fieldRow(index) {
    const field = this.#visible[index];
    const hasChildren = field.children.length > 0;
    const twist = make("span", "twist", hasChildren ? (field.isOpen ? "▾" : "▸") : "");
    twist.ariaHidden = "true";
    const row = make("div", `row ${colour(field.span)}`, twist, field.label, make("span", "meaning", shortened(field.meaning)));
    row.style.paddingLeft = `calc(8px + ${(field.depth - 1) * 1.5}ch)`;
    Object.assign(row, {
      id: `field-${index}`,
      role: "treeitem",
      ariaLevel: field.depth,
      ariaPosInSet: field.position,
      ariaSetSize: field.parent?.children.length,
      ariaExpanded: hasChildren ? field.isOpen : null,
    });
    return this.#owned(row, field);
  }
}

/**
 * The field's own row, or that of the outermost closed field around it.
 * @param {Field} field
 */
function shownFor(field) {
  let shown = field;
  for (let around = field.parent; around; around = around.parent) if (!around.isOpen) shown = around;
  return shown;
}

/**
 * How many rows each key moves.
 * @param {number} page
 * @returns {Partial<Record<string, number>>}
 */
function steps(page) {
  return { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
}

/**
 * @param {number} index
 * @param {number} count
 */
function clamp(index, count) {
  return Math.max(0, Math.min(index, count - 1));
}

/**
 * A value as it is typed elsewhere: an ID without the name that follows it in brackets.
 * @param {Field} field
 */
function copied({ span, meaning }) {
  return span?.type === "Id" ? meaning.split(" ")[0] : meaning;
}

/** @param {string} text */
function shortened(text) {
  return text.length > MAX_MEANING ? `${text.slice(0, MAX_MEANING)}…` : text;
}

function legend() {
  const sorts = { structure: "type or count", id: "ID", amount: "amount", address: "address", opaque: "bytes", value: "other" };
  const keys = Object.entries(sorts).map(([sort, name]) => make("span", `key ${sort}`, name));
  return [make("div", "quiet", "Point at a byte or a field, or move with the arrow keys."), ...keys];
}
