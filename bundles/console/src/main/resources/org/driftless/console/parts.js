import { edgeButton } from "./actions.js";
import { $, choices, fit, table } from "./dom.js";

const SHOWN = 120;
const figure = value => (value === null ? "–" : value.toFixed(1));

let chart = null;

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

// One size, part by part. Each part's correction is split into what was put down to heat and to wear.
export function drawParts(sizes, results) {
  const place = $("parts");
  const name = $("size").value;
  place.hidden = $("parts-title").hidden = !results[name];
  if (place.hidden) {
    return;
  }
  $("parts-size").textContent = name;
  const curves = [{ label: "gauged", colour: 7, dots: true }, ...["upper", "lower"].map(side => ({ label: `${side} limit`, colour: 1, dash: 1 })), { label: "heat", colour: 0 }, { label: "wear", colour: 2 }];
  chart ??= Chart.create(place, curves, { x: { size: 26, incrs: [1, 2, 5, 10, 20, 50] } });
  const parts = results[name].slice(-SHOWN);
  const numbers = parts.map((_, i) => i + 1 - parts.length);
  const marks = numbers.filter((_, i) => i > 0 && parts[i].edge !== parts[i - 1].edge).map(number => ({ at: number - 0.5, shape: "line" }));
  fit(chart.plot, place);
  chart.show([numbers, ...[part => part.deviation_um, () => sizes[name].high_um, () => sizes[name].low_um, part => part.heat_um, part => part.wear_um].map(value => parts.map(value))], { marks });
}
