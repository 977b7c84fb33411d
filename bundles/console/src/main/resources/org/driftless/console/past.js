import { $, choices, element, table, update } from "./dom.js";
import { draw, unitText } from "./plots.js";

const SECONDS = { short: 900, long: 8 * 3600 };
const [SHORTEST, LONGEST] = [120, 7 * 86400];
const STATES = { active: "active", degraded: "active, with a problem", hold: "the offsets held", shadow: "shadow", stopped: "stopped", damaged: "the record is damaged" };
const iso = seconds => new Date(seconds * 1000).toISOString();
const when = (seconds, date = true) => new Date(seconds * 1000).toLocaleString("en-GB", { ...(date && { day: "2-digit", month: "2-digit" }), hour: "2-digit", minute: "2-digit", second: "2-digit" });
const figure = (value, digits = 1) => (value === null ? "–" : (Number(value.toFixed(digits)) + 0).toFixed(digits));

let now = 0;
let range = [0, 1];
let zoomed = null;
let past = null;
let fetched = {};
let events = [];

// The moment under the pointer, and the one that was touched or clicked, which stays.
let hovered = null;
let chosen = null;

export const chosenMoment = () => chosen && iso(chosen);

// A day ends at the next midnight, so it may have 23 or 25 hours. A date that is half typed is none yet.
function wanted() {
  if ($("span").value === "zoomed") {
    return zoomed;
  } else if ($("span").value !== "day") {
    return [now - SECONDS[$("span").value], now];
  }
  const [year, month, day] = $("day").value.split("-").map(Number);
  return year >= 1970 && year < 10000 ? [0, 1].map(more => new Date(year, month - 1, day + more) / 1000) : null;
}

function rowAt(moment) {
  return past.time.reduce((best, time, row) => (best < 0 || Math.abs(time - moment) < Math.abs(past.time[best] - moment) ? row : best), -1);
}

function readOut() {
  const moment = hovered ?? chosen;
  const span = past?.spans.find(({ from, to }) => moment >= from && moment < to);
  document.documentElement.style.setProperty("--pointer", moment === null ? "-100vw" : `${(100 * (moment - range[0])) / (range[1] - range[0])}%`);
  if (!span) {
    const hint = !wanted() ? "Choose a day." : past?.time.length === 0 ? "Nothing is stored for this time." : "Touch a plot or the strip to read that moment.";
    return update($("readout"), [element("p", [[hint, ...(past?.damage ?? [])].join(" · ")])]);
  }
  const causes = span.causes.filter(({ from, to }) => moment >= from && moment < to).map(cause => cause.text);
  const row = span.state === "stopped" || span.state === "damaged" ? -1 : rowAt(moment);
  const figures = row < 0 ? [] : [
    ...past.offsets.map(({ name, unit, applied, requested, band }) => `${name} applied ${figure(applied[row])}, requested ${figure(requested[row])}${band[row] === null ? "" : ` ± ${figure(band[row])}`} ${unitText(unit)}`),
    ...past.temperatures.map(({ name, unit, read }) => `${name} ${figure(read[row], 2)} ${unitText(unit)}`),
    past.models[row] || "no model",
  ];
  update($("readout"), [
    element("p", [element("b", [`${when(moment)} · ${STATES[span.state]}`]), causes.length ? ` · ${causes.join("; ")}` : ""]),
    element("p", [row < 0 ? "" : `At ${when(past.time[row], false)}: ${figures.join(" · ")}`]),
  ]);
}

function show() {
  draw(past, range, events);
  const share = time => (100 * (time - range[0])) / (range[1] - range[0]);
  $("states").replaceChildren(...past.spans.map(({ from, to, state }) => {
    const part = element("i", [], { className: state });
    Object.assign(part.style, { left: `${share(from)}%`, width: `${share(to) - share(from)}%` });
    return part;
  }));
  const interruptions = past.spans.filter(({ state }) => state !== "active").toReversed().slice(0, 100);
  table("spans", ["Not active", "Why"], interruptions.map(({ from, to, state, why }) => ({
    cells: [[when(from), element("small", [`to ${when(to)}`])], [element("b", [STATES[state]]), element("small", [why.join("; ")])]],
  })));
  readOut();
}

// The present is not in the history yet.
function addPresent(status) {
  if (now >= range[0] && now <= range[1] && now > (past.time.at(-1) ?? now)) {
    past.time.push(now);
    past.models.push(status.model.name && `${status.model.name} ${status.model.version}`);
    for (const { name, values, read } of past.temperatures) {
      values.push(status.signals[name]?.value ?? null);
      read.push(status.signals[name]?.measured ?? null);
    }
    for (const offset of past.offsets) {
      ["requested", "applied", "band"].forEach(key => offset[key].push(status.offsets[offset.name]?.[`${key}_um`] ?? null));
    }
  }
}

// Asks anew once the span has moved by a few pixels, or the history has grown into it. Says whether it did.
export async function refreshPast(get, status, recent) {
  [now, events] = [Date.parse(status.time) / 1000, recent];
  const next = wanted();
  $("day").hidden = $("span").value !== "day";
  if (!next) {
    readOut();
    return false;
  }
  const length = next[1] - next[0];
  const key = JSON.stringify([SECONDS[$("span").value] ?? next, $("place").value]);
  const hasGrown = next[1] >= fetched.now && (Math.abs(now - fetched.now) >= Math.max(5, length / 1000) || status.state !== fetched.state || past.time.length === 0);
  const stale = key !== fetched.key || hasGrown;
  if (stale) {
    past = await get(`past?from=${iso(next[0])}&to=${iso(next[1])}&place=${encodeURIComponent($("place").value)}`, 20000);
    fetched = { key, now, state: status.state };
    choices("place", ["", ...past.places], place => place.replace("=", " ") || "Tables: at the tool");
    $("place").hidden = past.places.length === 0;
  }
  range = next;
  addPresent(status);
  show();
  return stale;
}

function zoom(factor, shift, changed) {
  const length = Math.min(LONGEST, Math.max(SHORTEST, (range[1] - range[0]) * factor));
  const middle = shift || chosen === null ? (range[0] + range[1]) / 2 + shift * length : chosen;
  const end = Math.round(Math.min(middle + length / 2, Math.max(now, range[1])));
  range = zoomed = [end - length, end];
  $("span").value = "zoomed";
  changed();
}

export function wirePast(changed) {
  const momentOf = event => {
    const area = event.target.closest(".u-over, #strip")?.getBoundingClientRect();
    return area ? range[0] + ((event.clientX - area.left) / area.width) * (range[1] - range[0]) : null;
  };
  // A short interruption is narrower than a finger, so a touch beside one on the strip means it.
  const snapped = event => {
    const moment = momentOf(event);
    const distance = ({ from, to }) => Math.max(from - moment, moment - to, 0);
    const near = (event.target.closest("#strip") ? past.spans : []).filter(span => span.state !== "active" && distance(span) < (range[1] - range[0]) / 60);
    const [nearest] = near.toSorted((one, other) => distance(one) - distance(other));
    return nearest && distance(nearest) > 0 ? (nearest.from + nearest.to) / 2 : moment;
  };
  const choose = moment => {
    [hovered, chosen] = [null, moment];
    readOut();
    changed();
  };
  for (const place of [$("curves"), $("strip")]) {
    place.onpointermove = event => {
      hovered = past && snapped(event);
      readOut();
    };
    place.onpointerleave = () => {
      hovered = null;
      readOut();
    };
    place.onclick = event => past && choose(snapped(event));
  }
  $("strip").onkeydown = ({ key }) => {
    const middles = past.spans.map(({ from, to }) => (from + to) / 2);
    const next = { ArrowRight: middles.find(time => time > (chosen ?? 0)), ArrowLeft: middles.findLast(time => time < (chosen ?? Infinity)), Escape: null }[key];
    return next === undefined || choose(next);
  };
  $("span").onchange = () => {
    $("day").value ||= new Date(now * 1000).toLocaleDateString("sv");
    choose(null);
  };
  $("day").oninput = () => choose(null);
  $("place").onchange = changed;
  Object.entries({ earlier: [1, -0.5], later: [1, 0.5], "zoom-in": [0.25, 0], "zoom-out": [4, 0] }).forEach(([id, [factor, shift]]) => ($(id).onclick = () => zoom(factor, shift, changed)));
}
