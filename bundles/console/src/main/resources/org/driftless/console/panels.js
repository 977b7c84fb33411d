import { cures, removeButton } from "./actions.js";
import { $, choices, element, table, update } from "./dom.js";

const STATES = {
  active: "Compensating",
  degraded: "Compensating, with a problem",
  hold: "Not compensating: the offsets hold",
  shadow: "Not compensating: shadow mode writes nothing",
};
const figure = value => (value === null ? "–" : (Math.round(value * 10) / 10 + 0).toFixed(1));
const when = time => new Date(time).toLocaleString("en-GB", { day: "2-digit", month: "2-digit", hour: "2-digit", minute: "2-digit" });
const small = text => element("small", [text]);

// A line is a sentence, and the buttons that go with it.
export function banner(style, headline, lines) {
  $("banner").className = style;
  update($("state"), [new Text(headline)]);
  update($("problems"), lines.map(([text, ...buttons]) => element("li", [element("span", [text]), ...buttons])));
}

function showState(status) {
  const problems = status.problems.map(problem => {
    const buttons = cures(problem, status.offsets);
    // A button stands for the command that the remedy names.
    const remedy = buttons.length ? problem.remedy.replace(/run 'driftless [^']*'/g, "press the button") : problem.remedy;
    return [`${problem.subject}: ${problem.cause}. ${remedy}.`, ...buttons];
  });
  const notes = [...(status.mode === "hold" ? ["The mode is hold."] : []), ...status.notes, ...(status.refused ? [status.refused] : [])];
  banner(status.state, STATES[status.state], [...problems.toSorted((one, other) => (other.length > 1) - (one.length > 1)), ...notes.map(note => [note])]);
  const model = status.model.name === null ? "no model" : `${status.model.name} ${status.model.version}`;
  $("machine").textContent = `${status.machine} · ${model}` + (status.trial ? ` · trying ${status.trial.name} ${status.trial.version}` : "");
  for (const mode of $("modes").children) {
    mode.setAttribute("aria-pressed", mode.value === status.mode);
  }
}

function shares({ terms_um, probe }) {
  const parts = [...Object.entries(terms_um), ...(probe.last || probe.correction_um ? [["probes", probe.correction_um]] : [])];
  return parts.map(([term, share]) => `${term}\u00a0${figure(share)}`).join(" · ") + (probe.wanted ? " · a probe is due" : "");
}

function showOffsets({ offsets, gains, mode, tools }) {
  table("axes", ["µm", "Requested", "Applied", "Band", "Limit"], Object.entries(offsets).flatMap(([name, axis]) => [
    {
      cells: [axis.unit === "urad" ? `${name}, µrad` : name, figure(axis.requested_um), figure(axis.applied_um), axis.band_um === null ? "unknown" : `±${figure(axis.band_um)}`, Number(figure(axis.limit_um))],
      style: mode === "active" && !(axis.following && axis.obeyed) ? "bad" : "",
    },
    { cells: [small(shares(axis))], style: "detail" },
  ]));
  choices("axis", Object.keys(offsets).filter(name => !tools[name]));
  const positions = Object.entries(offsets[$("axis").value]?.table?.over ?? {});
  $("where").hidden = positions.length === 0;
  $("where").placeholder = positions.map(([name, { unit, knots }]) => `${name}=${knots.at(-1)}${unit}`).join(" ");
  const axis = $("axis").value;
  $("left").dataset.unit = offsets[axis]?.unit ?? "um";
  update($("forget"), [new Text(`Forget ${axis}'s probes`)]);
  $("datum").hidden = !offsets[axis]?.probe.wired;
  update($("datum"), [new Text(`New datum for ${axis}`)]);
  choices("term", Object.keys(gains), term => (gains[term] === 1 ? term : `×${gains[term]} ${term}`));
  $("factor").placeholder = `now ${gains[$("term").value] ?? 1}`;
}

function showSensors({ signals }) {
  table("health", ["Sensor", "Reads", "Reference", "Trust"], Object.entries(signals).map(([name, signal]) => ({
    cells: [
      name,
      `${figure(signal.measured)} ${signal.unit.replace("deg", "°").replace(/^um$/, "µm")}`,
      [`${figure(signal.reference)} ${signal.reference_kind}`, small(signal.reference === null ? "" : when(signal.reference_since))],
      signal.trust,
    ],
    style: signal.quality === "good" ? "" : "bad",
  })));
  choices("signal", Object.keys(signals));
}

function showBundles({ bundles, adapters }) {
  const names = [...new Set(bundles.map(bundle => bundle.name))];
  table("bundles", ["Bundle", "Versions", ""], names.map(name => ({
    cells: [name, bundles.filter(bundle => bundle.name === name).map(bundle => small(`${bundle.version} ${bundle.stage}`)), removeButton(name)],
  })));
  table("adapters", ["Adapter", "Type", "Link"], Object.entries(adapters).map(([name, link]) => ({
    cells: [name, link.type, link.up ? "up" : "down"],
    style: link.up ? "" : "bad",
  })));
}

export function show(status, history) {
  showState(status);
  showOffsets(status);
  showSensors(status);
  showBundles(status);
  table("history", ["When, who", "What"], history.toReversed().map(entry => ({ cells: [[when(entry.time), small(entry.by)], `${entry.action}: ${entry.text}`] })));
  $("older").hidden = history.length < 200 || $("older").value === "all";
}
