export const $ = id => document.getElementById(id);

// A decimal comma is a decimal point. Anything else goes to Driftless as it was typed, which refuses it.
export const typed = id => $(id).value.trim().replace(/^([-+]?\d*),(\d+\s*\D*)$/, "$1.$2");

// Names come from files, so they only ever become text nodes.
export function element(tag, children, properties = {}) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// A button's name tells it from others with the same label.
export const button = (label, name, onclick) => element("button", [label], { name, onclick });

// Replaces only what differs, so that a button keeps the focus, and a touch that has begun, while figures change around it.
export function update(parent, children) {
  children.forEach((child, i) => {
    const old = parent.childNodes[i];
    if (!old) {
      parent.append(child);
    } else if (old.cloneNode().isEqualNode(child.cloneNode())) {
      update(old, [...child.childNodes]);
    } else {
      old.replaceWith(child);
    }
  });
  [...parent.childNodes].slice(children.length).forEach(node => node.remove());
}

// A line has cells, each of one thing or a list of things, and may have a style. One with a single cell spans the table.
export function table(id, titles, lines) {
  const row = (tag, cells, style = "") =>
    element("tr", cells.map(cell => element(tag, [cell].flat(), { colSpan: cells.length === 1 ? titles.length : 1 })), { className: style });
  update($(id), [row("th", titles), ...lines.map(line => row("td", line.cells, line.style))]);
}

// Gives a plot the room that its legend leaves.
export function fit(plot, place) {
  const legend = place.querySelector(".u-legend").offsetHeight;
  place.style.setProperty("--legend", `${legend}px`);
  plot.setSize({ width: place.clientWidth, height: place.clientHeight - legend });
}

export function choices(id, values, label = value => value) {
  update($(id), values.map(value => element("option", [label(value)], { value })));
}
