// Builds and updates the page. Text only ever enters as text nodes and attribute values, never as markup.

const SVG_TAGS = new Set(['svg', 'rect', 'line']);

const nodes = children => children.flat(Infinity).filter(child => child != null && child !== false)
  .map(child => (child instanceof Node ? child : document.createTextNode(child)));

/** An element. `spec` is a tag with optional classes, as in `td.number`. */
export function h(spec, attributes, ...children) {
  const [tag, ...classes] = spec.split('.');
  const element = SVG_TAGS.has(tag)
    ? document.createElementNS('http://www.w3.org/2000/svg', tag) : document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value != null && value !== false) element.setAttribute(name, value === true ? '' : value);
  }
  element.append(...nodes(children));
  return element;
}

/** Makes the children of `parent` like those given, in place, so that a live update keeps focus, selection and clicks. */
export function show(parent, ...children) {
  const focused = document.activeElement;
  patchChildren(parent, nodes(children));
  if (focused !== document.activeElement && focused?.isConnected) focused.focus({ preventScroll: true });
}

function patchChildren(parent, wanted) {
  const keyOf = node => `${node.nodeName} ${node.dataset?.key ?? ''}`;
  const spare = new Map();
  for (const node of [...parent.childNodes].reverse()) {
    if (!spare.has(keyOf(node))) spare.set(keyOf(node), []);
    spare.get(keyOf(node)).push(node);
  }
  const placed = wanted.map(node => {
    const existing = spare.get(keyOf(node))?.pop();
    return existing ? patch(existing, node) : node;
  });
  [...spare.values()].flat().forEach(node => node.remove());
  let next = parent.firstChild;
  for (const node of placed) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

function patch(existing, wanted) {
  if (existing.isEqualNode(wanted)) return existing;
  if (existing.nodeType === Node.TEXT_NODE) {
    existing.data = wanted.data;
    return existing;
  }
  // Whether a <details> is open is the reader's choice.
  existing.getAttributeNames().filter(name => name !== 'open' && !wanted.hasAttribute(name))
    .forEach(name => existing.removeAttribute(name));
  [...wanted.attributes].filter(({ name, value }) => existing.getAttribute(name) !== value)
    .forEach(({ name, value }) => existing.setAttribute(name, value));
  patchChildren(existing, [...wanted.childNodes]);
  return existing;
}

/** Handles clicks on every `[data-action=name]` that is or will be under `root`. */
export function onAction(root, name, handler) {
  root.addEventListener('click', event => {
    const target = event.target.closest(`[data-action="${name}"]`);
    if (target) handler(target.dataset);
  });
}

/** Sets a select's options from `[value, label]` pairs, keeping the choice if it is still among them. */
export function setOptions(select, options) {
  const chosen = select.value;
  select.replaceChildren(...options.map(([value, label]) => h('option', { value }, label)));
  if (options.some(([value]) => value === chosen)) select.value = chosen;
  return select;
}

export const field = (label, control) => h('label', null, h('span', null, label), control);

/** A table. A heading that starts with # is over a column of numbers. */
export const table = (headings, rows) => h('div.scroll', null, h('table', null,
  h('thead', null, h('tr', null, headings.map(heading =>
    h(heading.startsWith('#') ? 'th.number' : 'th', { scope: 'col' }, heading.replace(/^#/, ''))))),
  h('tbody', null, rows)));

/** A table whose rows become cards on a narrow screen, each cell under its heading. */
export function cards(headings, rows) {
  rows.forEach(row => [...row.children].forEach((cell, at) => cell.setAttribute('data-label', headings[at])));
  return h('div.cards', null, table(headings, rows));
}

export const empty = text => h('p.empty', null, text);

/** Shows a long list a page at a time. */
export function pager(root, size, redraw) {
  let page = 0;
  onAction(root, 'page', ({ step }) => {
    page += Number(step);
    redraw();
  });
  return {
    reset() { page = 0; },
    of(items) {
      const last = Math.max(0, Math.ceil(items.length / size) - 1);
      page = Math.max(0, Math.min(page, last));
      const shown = items.slice(page * size, (page + 1) * size);
      const turn = (step, label, atEnd) =>
        h('button', { 'data-action': 'page', 'data-step': step, 'aria-disabled': String(atEnd) }, label);
      const controls = last > 0 && h('div.pager', null,
        h('span.muted', null, `${page * size + 1}–${page * size + shown.length} of ${items.length}`),
        turn(-1, 'Previous', page === 0), turn(1, 'Next', page === last));
      return { shown, controls };
    },
  };
}
