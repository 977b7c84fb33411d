import { $, choices, fit } from "./dom.js";
import { unitText } from "./plots.js";

let chart = null;
let layout = "";

// Each shape is one offset along one of its positions: at the chosen moment or now, and at some earlier times.
export function drawShape(shapes) {
  const place = $("shape");
  place.hidden = $("shape-title").hidden = shapes.length === 0;
  choices("shape-choice", shapes.map(shape => shape.name));
  const shape = shapes.find(({ name }) => name === $("shape-choice").value);
  if (!shape) {
    return;
  }
  $("shape-unit").textContent = unitText(shape.offset_unit);
  const labels = Object.keys(shape.curves);
  const wanted = JSON.stringify([shape.unit, labels]);
  if (wanted !== layout) {
    layout = wanted;
    chart?.plot.destroy();
    const curves = labels.map((label, i) => ({ label, dots: i === 0, ...(label === "asked for" && { colour: 0, dash: 1 }) }));
    chart = Chart.create(place, curves, { x: { size: 26, space: 80, values: (_, ticks) => ticks.map(tick => `${tick} ${shape.unit}`) } });
  }
  fit(chart.plot, place);
  chart.show([shape.knots, ...Object.values(shape.curves)]);
}
