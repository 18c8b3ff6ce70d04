// The only way in which the page makes elements. Strings become text, never markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} className
 * @param {string} label
 * @param {() => void} act
 */
export function button(className, label, act) {
  const element = make("button", className, label);
  element.type = "button";
  element.addEventListener("click", act);
  return element;
}

/**
 * @template {HTMLElement} Type
 * @param {string} selector
 * @param {new () => Type} type
 */
export function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page has no ${selector}`);
  return element;
}

/**
 * Appends the first of `items`, and a button for the next ones. A block can have thousands.
 * @template Item
 * @param {HTMLElement} parent
 * @param {Item[]} items
 * @param {number} step
 * @param {(item: Item) => HTMLElement} render
 */
export function appendSome(parent, items, step, render) {
  const shown = items.slice(0, step).map(render);
  parent.append(...shown);
  if (items.length > step) {
    const more = button("more", `Show more (${items.length - step} left)`, () => {
      const [first] = appendSome(parent, items.slice(step), step, render);
      more.remove();
      first.tabIndex = -1;
      first.focus();
    });
    parent.append(more);
  }
  return shown;
}

/**
 * A line in the colour of its `sort`, which it starts with.
 * @param {string} sort
 * @param {...(Node | string)} content
 */
export function message(sort, ...content) {
  return make("p", `message ${sort}`, make("b", "", sort), " ", ...content);
}
