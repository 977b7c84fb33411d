const COLOURS = ["#1c2430", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7a5195", "#8c8c8c"];

function drawMark(chart, hours) {
  const x = chart.valToPos(hours, "x", true);
  const { ctx, bbox } = chart;
  ctx.save();
  ctx.strokeStyle = "#666";
  ctx.setLineDash([6, 6]);
  ctx.beginPath();
  ctx.moveTo(x, bbox.top);
  ctx.lineTo(x, bbox.top + bbox.height);
  ctx.stroke();
  ctx.restore();
}

// A probe's readings lie far apart, and are joined. Only a gap that is far longer than their usual one breaks the curve.
function longGaps(gaps) {
  const widths = gaps.map(([from, to]) => to - from).sort((one, other) => one - other);
  return gaps.filter(([from, to]) => to - from > (widths.length < 4 ? 0 : 5 * widths[Math.floor(widths.length / 2)]));
}

const places = document.querySelectorAll(".plot");
JSON.parse(document.getElementById("plots").textContent).forEach((plot, index) => {
  const curves = plot.names.map((label, i) => ({
    label,
    stroke: COLOURS[i % COLOURS.length],
    dash: i < COLOURS.length ? [] : [6, 3],
    width: 1.5,
    gaps: (chart, series, from, to, gaps) => longGaps(gaps),
    points: { show: plot.data[i + 1].filter(value => value !== null).length < 200, size: 4 },
  }));
  const options = {
    width: places[index].clientWidth,
    height: 280,
    legend: { live: false, markers: { dash: (chart, i) => (i > COLOURS.length ? "dashed" : "solid") } },
    scales: { x: { time: false } },
    axes: [{ label: plot.x }, { label: plot.unit, size: 64 }],
    series: [{ label: plot.x }, ...curves],
    hooks: { draw: [chart => plot.marks.forEach(mark => drawMark(chart, mark))] },
  };
  new uPlot(options, plot.data, places[index]);
});
