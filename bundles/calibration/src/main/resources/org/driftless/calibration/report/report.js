const places = document.querySelectorAll(".plot");
JSON.parse(document.getElementById("plots").textContent).forEach((plot, index) => {
  const count = values => values.filter(value => value !== null).length;
  const curves = plot.names.map((label, i) => ({ label, sparse: true, dots: count(plot.data[i + 1]) < 200, line: plot.joined !== false }));
  Chart.create(places[index], curves, { height: 280, x: { label: plot.x }, y: { label: plot.unit, size: 64 } })
    .show(plot.data, { breaks: plot.breaks, range: plot.range, marks: plot.marks.map(at => ({ at })) });
});
