// How every report and the console draw. A chart has one unit, and a gap in its data is a break in its curves.
const Chart = (() => {
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7a5195", "#1c2430"];
  const DASHES = [[], [6, 3], [2, 3]];
  const MARKERS = { 0: "solid", 2: "dotted", 6: "dashed" };

  // A probe's readings lie far apart, and are joined. Only a gap that is far longer than their usual one breaks the curve.
  function longGaps(gaps) {
    const widths = gaps.map(([from, to]) => to - from).sort((one, other) => one - other);
    return gaps.filter(([from, to]) => to - from > (widths.length < 4 ? 0 : 5 * widths[Math.floor(widths.length / 2)]));
  }

  // A short break is widened, or it would not show.
  function allGaps(plot, breaks, own) {
    const pixels = breaks.map(span => span.map(x => Math.round(plot.valToPos(x, "x", true)))).map(([from, to]) => [from, Math.max(to, from + 3)]);
    return [...own, ...pixels].sort((one, other) => one[0] - other[0]).reduce((joined, [from, to]) => {
      const last = joined.at(-1);
      return last && from <= last[1] ? [...joined.slice(0, -1), [last[0], Math.max(last[1], to)]] : [...joined, [from, to]];
    }, []);
  }

  function drawMarks(plot, marks) {
    const { ctx, bbox } = plot;
    ctx.save();
    ctx.lineWidth = devicePixelRatio;
    for (const { at, colour = "#666", shape = "dashed" } of marks) {
      const x = plot.valToPos(at, "x", true);
      const size = 6 * devicePixelRatio;
      ctx.strokeStyle = ctx.fillStyle = colour;
      ctx.setLineDash(shape === "dashed" ? [6, 6] : []);
      if (x >= bbox.left && x <= bbox.left + bbox.width) {
        shape === "triangle" ? ctx.fill(new Path2D(`M${x - size} ${bbox.top}h${2 * size}l${-size} ${1.5 * size}z`)) : ctx.stroke(new Path2D(`M${x} ${bbox.top}v${bbox.height}`));
      }
    }
    ctx.restore();
  }

  // A curve has a label, and may have: a colour's number, a dash's number, dots, no line, and a band around it.
  // A sparse one has values in few rows. The options of the two axes are uPlot's.
  function create(place, curves, { x = {}, y = {}, height = 100, time = false } = {}) {
    let shown = { breaks: [], marks: [] };
    const series = [];
    const bands = [];
    curves.forEach(({ label, colour, dash, dots = false, line = true, band = false, sparse = false }, i) => {
      const number = colour ?? i;
      const stroke = COLOURS[number % COLOURS.length];
      const gaps = (plot, index, from, to, own) => allGaps(plot, shown.breaks, sparse ? longGaps(own) : own);
      series.push({ label, stroke, gaps, width: 1.5, dash: DASHES[dash ?? Math.floor(number / COLOURS.length) % DASHES.length], points: { show: dots, size: line ? 4 : 7, fill: stroke }, ...(line || { paths: () => null }) });
      if (band) {
        series.push(...[0, 1].map(() => ({ class: "edge", stroke: "transparent", gaps, points: { show: false } })));
        bands.push({ series: [series.length - 1, series.length], fill: `${stroke}22` });
      }
    });
    const plot = new uPlot({
      width: place.clientWidth,
      height,
      padding: [null, 30, null, null],
      scales: { x: { time, range: (_, first, last) => shown.range ?? [first, last] } },
      legend: { live: false, markers: { dash: (_, i) => MARKERS[series[i - 1]?.dash?.[0] ?? 0] } },
      cursor: { show: false },
      axes: [x, { size: 56, space: 24, ...y }],
      series: [{}, ...series],
      bands,
      hooks: { draw: [() => drawMarks(plot, shown.marks)] },
    }, [], place);

    // The data are the places along x, then each curve's values; after a curve with a band, its upper and its lower edge.
    function show(data, { breaks = [], marks = [], range } = {}) {
      shown = { breaks, marks, range };
      plot.setData(data);
    }
    return { plot, show };
  }

  return { create };
})();
