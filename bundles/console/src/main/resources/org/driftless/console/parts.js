import { edgeButton } from "./actions.js";
import { $, choices, fit, table } from "./dom.js";

const SHOWN = 120;
const figure = value => (value === null ? "–" : value.toFixed(1));

let plot = null;
let edges = [];

export function showParts({ sizes, tools }) {
  $("parts-tab").hidden = Object.keys(sizes).length + Object.keys(tools).length === 0;
  choices("size", Object.keys(sizes));
  table("sizes", ["µm", "Last part", "Tolerance"], Object.entries(sizes).map(([name, size]) => ({
    cells: [name, figure(size.deviation_um), size.low_um === null ? "none" : `${size.low_um} to ${size.high_um}`],
    style: size.deviation_um !== null && size.low_um !== null && (size.deviation_um < size.low_um || size.deviation_um > size.high_um) ? "bad" : "",
  })));
  table("tools", ["Tool", "Parts", "Wear, µm", ""], Object.entries(tools).map(([name, tool]) => ({
    cells: [name, tool.parts ?? "–", figure(tool.wear_um), edgeButton(name)],
    style: tool.worn ? "bad" : "",
  })));
}

function drawEdges({ ctx, bbox, valToPos }) {
  ctx.fillStyle = "#666";
  edges.forEach(part => ctx.fillRect(valToPos(part, "x", true), bbox.top, 1, bbox.height));
}

// One size, part by part. Each part's correction is split into what was put down to heat and to wear.
export function drawParts(sizes, results) {
  const place = $("parts");
  const name = $("size").value;
  place.hidden = $("parts-title").hidden = !results[name];
  if (place.hidden) {
    return;
  }
  $("parts-size").textContent = name;
  const limit = { stroke: "#d55e00", dash: [6, 4], points: { show: false } };
  plot ??= new uPlot({
    width: place.clientWidth,
    height: 100,
    scales: { x: { time: false } },
    legend: { live: false },
    cursor: { show: false },
    axes: [{ size: 26, incrs: [1, 2, 5, 10, 20, 50] }, { size: 50, space: 24 }],
    series: [{}, { label: "gauged", stroke: "#1c2430", points: { show: true, size: 4 } }, { label: "upper limit", ...limit }, { label: "lower limit", ...limit },
      { label: "heat", stroke: "#0072b2", points: { show: false } }, { label: "wear", stroke: "#009e73", points: { show: false } }],
    hooks: { draw: [drawEdges] },
  }, [], place);
  const parts = results[name].slice(-SHOWN);
  const numbers = parts.map((_, i) => i + 1 - parts.length);
  edges = numbers.filter((_, i) => i > 0 && parts[i].edge !== parts[i - 1].edge).map(number => number - 0.5);
  fit(plot, place);
  plot.setData([numbers, ...[part => part.deviation_um, () => sizes[name].high_um, () => sizes[name].low_um, part => part.heat_um, part => part.wear_um].map(value => parts.map(value))]);
}
