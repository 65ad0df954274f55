// The chart of run year by place, which shows what was reported. report/coverage.py packs its rows.
"use strict";

// By the initial of the status. Each has a shape of its own, so that none depends on its color.
const COVERAGE_LOOKS = {
  r: { name: "Reported", color: "#0072B2", symbol: "box" },
  g: { name: "Missing", color: "#B34700", symbol: "cross" },
  c: { name: "Closed", color: "#222222", symbol: "dash" },
  d: { name: "Declared a true zero", color: "#222222", symbol: "hollow" },
  f: { name: "Filled from counts or rates", color: "#009E73", symbol: "diamond" },
  y: { name: "Yet to come", color: "#6b7480", symbol: "chevron" },
};
const NO_TAGS = { name: "No tags, but no gap", color: "#6b7480", symbol: "speck" };

// A place's row becomes one mark for each of its years. Other marks stay as they are.
function unpacked(mark) {
  if (mark.kind !== "coverage") return [mark];
  const { years, ...place } = mark;
  return years.split(" ").flatMap((word, index) => {
    if (!word) return [];
    const [, tags, status, expected] = word.match(/^(-?\d+)([a-z])(.*)$/);
    const look = status === "r" && tags === "0" ? NO_TAGS : COVERAGE_LOOKS[status];
    const value = expected ? Number(expected) : null;
    const text = value?.toLocaleString("en") ?? "unknown";
    return [{ ...place, x: place.x + index, tags: Number(tags), value, text, look, flags: look.name }];
  });
}

// A symbol for Plot.dot, of lines through points whose coordinates run from -1 to 1.
function strokes(...lines) {
  return {
    draw(context, area) {
      const radius = Math.sqrt(area / Math.PI);
      for (const [start, ...others] of lines.map((line) => line.map(([x, y]) => [radius * x, radius * y]))) {
        context.moveTo(...start);
        for (const point of others) context.lineTo(...point);
      }
    },
  };
}

function coverageLayer(look, marks, radius) {
  const position = { x: "x", y: "y" };
  const outlined = (symbol, r, strokeWidth) =>
    Plot.dot(marks, { ...position, symbol, r, strokeWidth, stroke: look.color });
  const sizeOf = (mark) => radius * Math.min(0.4 + 0.25 * Math.log10(Math.max(mark.tags, 1)), 1.1);
  const layers = {
    box: () => Plot.dot(marks, { ...position, symbol: "square", r: sizeOf, fill: look.color }),
    diamond: () => Plot.dot(marks, { ...position, symbol: "diamond2", r: 0.8 * radius, fill: look.color }),
    speck: () => Plot.dot(marks, { ...position, r: 0.9, fill: look.color }),
    cross: () => [
      Plot.cell(marks, { ...position, fill: "#fde3d0" }),
      outlined(
        strokes(
          [
            [-1, -1],
            [1, 1],
          ],
          [
            [-1, 1],
            [1, -1],
          ],
        ),
        0.65 * radius,
        1.8,
      ),
    ],
    dash: () =>
      outlined(
        strokes([
          [-1, 0],
          [1, 0],
        ]),
        0.75 * radius,
        2,
      ),
    hollow: () => outlined("circle", 0.65 * radius, 1.1),
    chevron: () =>
      outlined(
        strokes([
          [-0.5, -1],
          [0.5, 0],
          [-0.5, 1],
        ]),
        0.55 * radius,
        1.1,
      ),
  };
  return layers[look.symbol]();
}

function coverageChart(figure, marks, width) {
  const places = [...new Set(marks.map((mark) => mark.y))];
  const [first, last] = d3.extent(marks, (mark) => mark.x);
  const marginLeft = 16 + 6.5 * d3.max(places, (place) => place.length);
  const cellWidth = Math.min((width - marginLeft - 14) / (last - first + 1), 40);
  const radius = Math.min(cellWidth / 2, 8);
  const byLook = d3.group(marks, (mark) => mark.look);
  const { r: reported, ...others } = COVERAGE_LOOKS;
  const keys = [reported, NO_TAGS, ...Object.values(others)].filter((look) => byLook.has(look));
  const years = d3.range(first, last + 1);
  const tickStep = [1, 2, 5, 10, 20].find((step) => step * cellWidth >= 38) ?? 50;
  const options = {
    height: 50 + 22 * places.length,
    marginLeft,
    marginRight: width - marginLeft - cellWidth * years.length,
    marginTop: 8,
    marginBottom: 42,
    x: { type: "band", domain: years, padding: 0, round: false },
    y: { type: "band", domain: places, padding: 0 },
    marks: [
      Plot.axisX({
        ticks: years.filter((year) => year % tickStep === 0),
        tickFormat: String,
        label: figure.x.label,
        labelOffset: 34,
      }),
      Plot.axisY({ label: null, tickSize: 0, fontSize: 11 }),
      keys.map((look) => coverageLayer(look, byLook.get(look), radius)),
    ],
  };
  return { options, keys };
}
