import { $, element, fit } from "./dom.js";

const BLUE = "#245d9c";
const RED = "#b02525";
const MARKS = { accepted: BLUE, change: BLUE, fault: RED, rejected: RED };
const PROBES = { datum: "#1c2430", lesson: "#16713f", revision: "#16713f", zeroing: "#16713f", kept: "#1c2430" };

export const unitText = unit => unit.replace("deg", "°").replace(/^u/, "µ");

let charts = [];
let layout = "";

function clock(plot, ticks) {
  const seconds = plot.scales.x.max - plot.scales.x.min;
  const parts = { hour: "2-digit", minute: "2-digit", ...(seconds < 1200 && { second: "2-digit" }), ...(seconds > 100000 && { weekday: "short" }) };
  return ticks.map(tick => new Date(tick * 1000).toLocaleString("en-GB", parts));
}

const edge = ({ requested, band }, side) => requested.map((value, i) => (value === null || band[i] === null ? null : side * band[i] - value));

// Each kind of plot makes curves and their columns of one signal or offset.
const KINDS = [
  { id: "temperatures", title: "Temperatures", of: past => past.temperatures, curves: ({ name }, i) => [{ label: name, colour: i }], columns: one => [one.values] },
  {
    id: "errors",
    title: "Predicted error",
    key: "shaded: the band · triangle: a probe",
    of: past => past.offsets,
    curves: ({ name }, i) => [{ label: name, colour: i, band: true }],
    columns: one => [one.requested.map(value => (value === null ? null : -value)), edge(one, 1), edge(one, -1)],
  },
  {
    id: "offsets",
    title: "Offsets",
    key: "dashed: requested · blue mark: a change · red mark: a fault",
    of: past => past.offsets,
    curves: ({ name }, i) => [{ label: `${name} applied`, colour: i }, { label: `${name} requested`, colour: i, dash: 1 }],
    columns: one => [one.applied, one.requested],
  },
];

// Each unit has a plot of its own.
function build(past) {
  charts.forEach(({ plot }) => plot.destroy());
  $("curves").replaceChildren();
  charts = KINDS.flatMap(kind => [...new Set(kind.of(past).map(one => one.unit))].map((unit, number) => {
    const own = all => kind.of(all).filter(one => one.unit === unit);
    const place = element("div", [], { id: kind.id + (number || "") });
    $("curves").append(element("h2", [`${kind.title}, ${unitText(unit)}`, element("small", [kind.key ?? ""])]), place);
    const chart = Chart.create(place, own(past).flatMap(kind.curves), { time: true, x: { size: 26, space: 80, values: clock } });
    chart.plot.over.append(element("i", [], { className: "pointer" }));
    return { ...chart, place, columns: all => own(all).flatMap(kind.columns) };
  }));
}

export function draw(past, range, events) {
  const wanted = JSON.stringify([past.temperatures, past.offsets].map(all => all.map(({ name, unit }) => [name, unit])));
  if (wanted !== layout) {
    layout = wanted;
    build(past);
  }
  const at = ({ time }) => Date.parse(time) / 1000;
  // A probe that was set aside is drawn last, over those of the other axes.
  const probes = past.probes.toSorted((one, other) => (one.outcome === "set-aside") - (other.outcome === "set-aside"));
  const marks = [
    ...events.filter(event => MARKS[event.kind]).map(event => ({ at: at(event), colour: MARKS[event.kind], shape: "line" })),
    ...probes.map(probe => ({ at: at(probe), colour: PROBES[probe.outcome] ?? RED, shape: "triangle" })),
  ];
  const breaks = past.spans.filter(({ state }) => state === "stopped" || state === "damaged").map(({ from, to }) => [from, to]);
  for (const { place, plot, show, columns } of charts) {
    fit(plot, place);
    show([past.time, ...columns(past)], { breaks, marks, range });
  }
}
