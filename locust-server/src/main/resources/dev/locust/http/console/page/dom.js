// Building elements. A string child always becomes a text node, so no value can become markup.

export const byId = (id) => document.getElementById(id);

/** Attributes named `onEVENT` are listeners. Children may be arrays; null and false are left out. */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) {
      node.addEventListener(name.slice(2), value);
    } else if (value != null) {
      node.setAttribute(name, value);
    }
  }
  return fill(node, children);
}

/** Replaces a node's children. */
export function fill(node, ...children) {
  const fragment = document.createDocumentFragment();
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) {
      fragment.append(child);
    }
  }
  node.replaceChildren(fragment);
  return node;
}

/** Sets lengths in pixels. The policy forbids a style attribute, but not this. */
export function place(node, lengths) {
  for (const [name, pixels] of Object.entries(lengths)) {
    node.style[name] = `${pixels}px`;
  }
  return node;
}
