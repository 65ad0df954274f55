// Figures that show a third number as a color: heat maps of names by year, and grids of cells.
"use strict";

function heatChart(figure, marks, width) {
  const colors = d3.quantize((share) => d3.interpolateYlOrRd(0.08 + 0.92 * share), 10);
  const colorOf = d3.scaleQuantize([0, 1], colors);
  const names = [...new Set(marks.map((mark) => mark.y))];
  const [first, last] = d3.extent(marks, (mark) => mark.x);
  const margin = Math.min(20 + 6.5 * d3.max(names, (name) => name.length), width * 0.4);
  const cellWidth = (width - margin) / (last - first + 1);
  const sound = marks.filter((mark) => !hasFlag(mark, "doubtful"));
  const doubtful = marks.filter((mark) => hasFlag(mark, "doubtful"));
  const cell = { x: "x", y: "y", fill: (mark) => colorOf(mark.value) };
  const ticks = { ticks: d3.ticks(first, last, width / 130).filter(Number.isInteger), tickFormat: String };
  const options = {
    height: 66 + 13 * names.length,
    marginLeft: margin,
    marginTop: 24,
    marginBottom: 42,
    x: { type: "band", domain: d3.range(first, last + 1), padding: 0 },
    y: { type: "band", domain: names, padding: 0 },
    marks: [
      Plot.axisX({ ...ticks, anchor: "top", label: null }),
      Plot.axisX({ ...ticks, label: figure.x.label, labelOffset: 34 }),
      Plot.axisY({
        label: null,
        tickSize: 0,
        fontSize: 11,
        lineWidth: (margin - 14) / 11.5,
        textOverflow: "ellipsis-middle",
      }),
      Plot.cell(sound, { ...cell, inset: 0.4 }),
      Plot.cell(doubtful, { ...cell, inset: Math.min(3, cellWidth / 4) }),
    ],
  };
  const keys = colors.map((color, tenth) => ({ name: `${10 * tenth}-${10 * tenth + 10}%`, color, symbol: "box" }));
  return { options, keys };
}

// Half of the usual distance between neighboring cells, along x or y.
function halfStep(marks, direction) {
  const positions = d3.sort(new Set(marks.map((mark) => mark[direction])));
  const steps = d3.pairs(positions, (previous, next) => next - previous);
  return d3.median(steps) / 2 || 0.02;
}

function cellLayers(marks) {
  const values = marks.map((mark) => mark.value);
  const colorOf = d3.scaleQuantile(values, d3.quantize(d3.interpolateViridis, 7).reverse());
  const usedColors = colorOf.range().filter((color) => values.some((value) => colorOf(value) === color));
  const keys = usedColors.map((color) => {
    const [low, high] = colorOf.invertExtent(color).map(d3.format(",.2r"));
    return { name: `${low} to ${high}`, color, symbol: "box" };
  });
  const halfWidth = halfStep(marks, "x");
  const halfHeight = halfStep(marks, "y");
  const cells = Plot.rect(marks, {
    x1: (mark) => mark.x - halfWidth,
    x2: (mark) => mark.x + halfWidth,
    y1: (mark) => mark.y - halfHeight,
    y2: (mark) => mark.y + halfHeight,
    fill: (mark) => colorOf(mark.value),
    fillOpacity: (mark) => (mark.label ? 0.45 : 1),
  });
  return { layers: [cells], keys };
}
