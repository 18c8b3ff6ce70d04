// The tree that an explanation's paths make.

/** @import { Span } from "../package/types.d.ts" */

export class Field {
  /** @type {Field[]} */
  children = [];
  /** @type {Span | undefined} Its value, or failing that its count or length. */
  span;
  isOpen = true;
  depth = 0;

  /**
   * @param {string} label
   * @param {string} path
   * @param {number} start
   * @param {Field} [parent]
   */
  constructor(label, path, start, parent) {
    this.label = label;
    this.path = path;
    this.start = start;
    this.end = start;
    this.parent = parent;
    if (parent) this.depth = parent.depth + 1;
    /** Its place among its parent's children, from 1. */
    this.position = parent?.children.push(this) ?? 1;
  }

  /** @returns {string} */
  get meaning() {
    if (this.children[0]?.label === "unsignedTx") return this.children[0].meaning;
    const typeId = this.children.slice(0, 2).find((child) => child.label === "typeID")?.span;
    if (typeId) return typeId.meaning.replace(/^\d+ /, "");
    if (!this.span) return "";
    const { type, meaning, hex } = this.span;
    if (type === "count") return meaning === "0" ? "none" : `× ${meaning}`;
    if (type === "length") return meaning === "0" ? "empty" : `${meaning} bytes`;
    return meaning || hex;
  }
}

/**
 * The class that gives a span its colour.
 * @param {Span | undefined} span
 */
export function colour(span) {
  if (!span || span.type === "count" || span.type === "length" || /(^|\.)(typeID|codecVersion)$/.test(span.path)) {
    return "structure";
  }
  if (span.type === "unread") return "unread";
  if (span.type === "Id") return "id";
  if (/Address|NodeId/.test(span.type)) return "address";
  if (/(amount|balance|weight)$/.test(span.path)) return "amount";
  return span.meaning ? "value" : "opaque";
}

export class Fields {
  root = new Field("", "", 0);
  /** @type {Field[]} The field of each span. */
  owners = [];
  /** @type {Map<string, Field>} */
  #byPath = new Map([["", this.root]]);

  /** @param {Span[]} spans */
  constructor(spans) {
    this.spans = spans;
    this.size = spans.reduce((sum, span) => sum + span.length, 0);
    for (const span of spans) {
      const field = this.#add(span.type === "unread" ? "not read" : span.path || "value", span.offset);
      field.span = span;
      for (let around = /** @type {Field | undefined} */ (field); around; around = around.parent) {
        around.end = span.offset + span.length;
      }
      this.owners.push(field);
    }
    const paths = [...this.#byPath.keys()];
    /** The path of each transaction, in the order of the answers about them. */
    this.txs = paths.filter((path) => /(^|\.)unsignedTx$/.test(path)).map((path) => path.slice(0, -"unsignedTx".length));
    if (this.txs.length > 1) for (const path of this.txs) this.nearest(path.slice(0, -1)).isOpen = false;
  }

  /**
   * @param {string} path
   * @param {number} offset
   * @returns {Field}
   */
  #add(path, offset) {
    let field = this.#byPath.get(path);
    if (!field) {
      const [above, label] = split(path);
      field = new Field(label, path, offset, this.#add(above, offset));
      this.#byPath.set(path, field);
    }
    return field;
  }

  /** @param {string} path */
  at(path) {
    return this.#byPath.get(path);
  }

  /**
   * The field at `path`, or the nearest one around it.
   * @param {string} path
   * @returns {Field}
   */
  nearest(path) {
    return this.#byPath.get(path) ?? this.nearest(split(path)[0]);
  }

  /**
   * The position of the span that has the byte at `offset`.
   * @param {number} offset
   */
  spanAt(offset) {
    let [low, high] = [0, this.spans.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.spans[middle].offset <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The fields that no closed one hides, from top to bottom. */
  visible() {
    /** @type {Field[]} */
    const rows = [];
    /** @param {Field} field */
    const add = (field) => {
      rows.push(field);
      if (field.isOpen) field.children.forEach(add);
    };
    this.root.children.forEach(add);
    return rows;
  }
}

/**
 * A path's parent, and its last step.
 * @param {string} path
 */
function split(path) {
  const cut = Math.max(path.lastIndexOf("."), path.lastIndexOf("["), 0);
  return [path.slice(0, cut), path.slice(cut).replace(/^\./, "")];
}
