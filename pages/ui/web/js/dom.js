// Building and updating the page. Text always goes in as text, never as markup.

let count = 0;

export const freshId = () => `lab-${++count}`;

/** An element. `name` may carry classes, as in "div.note"; a string among `children` becomes a text node. */
export function element(name, attributes = {}, ...children) {
  const [tag, ...classes] = name.split(".");
  const made = document.createElement(tag);
  if (classes.length) made.className = classes.join(" ");
  for (const [key, value] of Object.entries(attributes)) setAttribute(made, key, value);
  made.append(...children);
  return made;
}

export function setAttribute(node, key, value) {
  if (value === null || value === undefined || value === false) node.removeAttribute(key);
  else if (node.getAttribute(key) !== String(value)) node.setAttribute(key, value === true ? "" : value);
}

export function setText(node, text) {
  if (node.textContent === text) return;
  if (text && node.childNodes.length === 1) node.firstChild.nodeValue = text;
  else node.textContent = text;
}

/** Make `nodes` the children of `parent`, without moving one that is in place: that would cost it the focus. */
export function setChildren(parent, nodes) {
  const wanted = new Set(nodes);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  nodes.forEach((node, i) => parent.children[i] === node || parent.insertBefore(node, parent.children[i] ?? null));
}

/** Keeps one object for each item of a list that changes. An object has a `node`, `update`, and perhaps `remove`. */
export class Keyed {
  made = new Map();

  constructor(keyOf, make) {
    Object.assign(this, { keyOf, make });
  }

  /** Returns the nodes. `more` is passed on to each `update`. */
  update(items, ...more) {
    const next = new Map();
    for (const item of items) {
      let key = this.keyOf(item);
      while (next.has(key)) key += "+";
      next.set(key, this.made.get(key) ?? this.make(item));
      next.get(key).update(item, ...more);
    }
    for (const [key, old] of this.made) if (!next.has(key)) old.remove?.();
    this.made = next;
    return [...next.values()].map((made) => made.node);
  }

  all() {
    return [...this.made.values()];
  }
}

/** Fill `parent` with an element of `name` for each of `texts`. */
export function setLines(parent, name, texts) {
  while (parent.children.length > texts.length) parent.lastChild.remove();
  texts.forEach((text, i) => setText(parent.children[i] ?? parent.appendChild(element(name)), text));
}

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
