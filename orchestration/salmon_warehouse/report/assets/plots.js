// Draws a figure's marks with Observable Plot. report/figure.py describes them.
"use strict";

const isPercent = (label) => label.endsWith("(%)");
const isWhole = (label) => /(year|month)$/i.test(label);
const has = (mark, flag) => (mark.flags ?? "").includes(flag);

function formatOf(label) {
  if (isWhole(label)) return (value) => (Number.isInteger(value) ? String(value) : "");
  return (value) => (typeof value === "string" ? value : d3.format(",.6~r")(isPercent(label) ? 100 * value : value));
}

function describe(figure, mark) {
  const place = (label, value) => `${label}: ${formatOf(label)(value)}`;
  return [
    mark.label,
    mark.series,
    mark.kind !== "places" && place(figure.x, mark.x),
    mark.kind === "cells" && place(figure.y, mark.y),
    `${(mark.value === undefined ? figure.y : figure.value).replace(" (%)", "")}: ${mark.text}`,
    mark.tags !== undefined && `Tags: ${mark.tags.toLocaleString("en")}`,
    mark.flags,
  ].filter(Boolean).join("\n");
}

// A point is larger the more tags it rests on, hollow if doubtful, and a diamond if projected.
function dots(marks, colour, position) {
  return Plot.dot(marks, {
    ...position,
    r: (mark) => (mark.tags === undefined ? 3.2 : Math.min(1.6 + 1.1 * Math.log10(1 + mark.tags), 5.2)),
    symbol: (mark) => (has(mark, "projected") ? "diamond" : "circle"),
    fill: (mark) => (has(mark, "doubtful") ? "white" : colour),
    stroke: colour,
    strokeWidth: 1.1,
  });
}

// A line is broken where years are missing.
function withGaps(marks) {
  return marks.flatMap((mark, index) => (index && mark.x - marks[index - 1].x > 1 ? [{}, mark] : [mark]));
}

function layers(figure, kind, marks, colour, x, isSideways) {
  const faint = (mark) => (has(mark, "doubtful") ? 0.3 : 0.65);
  const whiskers = Plot.ruleX(marks, { x, y1: "lower", y2: "upper", stroke: colour, strokeOpacity: faint, clip: true });
  const dashes = kind === "dashed" ? "5,4" : marks.some((mark) => has(mark, "doubtful")) ? "2,2" : null;
  switch (kind) {
    case "points": {
      const joined = isWhole(figure.x) ? withGaps(marks) : marks;
      return [Plot.line(joined, { x, y: "y", stroke: colour, strokeWidth: 1, strokeOpacity: 0.45 }), whiskers, dots(marks, colour, { x, y: "y" })];
    }
    case "dots": {
      const labelled = marks.filter((mark) => mark.label?.length < 5);
      return [whiskers, dots(marks, colour, { x, y: "y" }), Plot.text(labelled, { x, y: "y", text: "label", dy: -9, fontSize: 9 })];
    }
    case "line":
    case "dashed":
      return [
        Plot.areaY(marks, { x: "x", y1: "lower", y2: "upper", fill: colour, fillOpacity: 0.14, clip: true }),
        Plot.line(marks, { x: "x", y: "y", stroke: colour, strokeDasharray: dashes }),
      ];
    case "columns":
      return Plot.rect(marks, { x1: (mark) => mark.x - 0.43, x2: (mark) => mark.x + 0.43, y1: "from", y2: "to", fill: colour, fillOpacity: (mark) => (has(mark, "doubtful") ? 0.4 : 1) });
    case "bars":
      return Plot.barX(marks, { y: "x", x1: "from", x2: "to", fill: colour });
    case "ranges":
      return [Plot.ruleY(marks, { y: "x", x1: "lower", x2: "upper", stroke: colour, strokeWidth: 1.5 }), dots(marks, colour, { x: "y", y: "x" })];
    case "rule":
      return (isSideways ? Plot.ruleX : Plot.ruleY)(marks.map((mark) => mark.y), { stroke: colour, strokeDasharray: "3,3" });
  }
}

function stack(marks) {
  const heights = new Map();
  for (const mark of marks.filter((one) => one.kind === "columns" || one.kind === "bars")) {
    mark.from = heights.get(mark.x) ?? 0;
    heights.set(mark.x, (mark.to = mark.from + mark.y));
  }
}

function mapOptions(marks, width, colour) {
  const [[west, east], [south, north]] = ["x", "y"].map((key) => d3.extent(marks, (mark) => mark[key]));
  const corners = [[Math.max(west, -176) - 3, south - 1.5], [Math.min(east, -110) + 3, north + 1.5]];
  const most = d3.max(marks, (mark) => mark.value);
  return {
    height: Math.min(width, 420),
    projection: { type: "mercator", domain: { type: "MultiPoint", coordinates: corners } },
    marks: [
      Plot.frame({ fill: "#eef5fa" }),
      Plot.geo(COAST, { fill: "#e4e1d8", stroke: "#a8a499", strokeWidth: 0.5 }),
      Plot.dot(marks, { x: "x", y: "y", r: (mark) => 1.5 + 16 * Math.sqrt(mark.value / most), fill: colour, fillOpacity: 0.5, stroke: "white", strokeWidth: 0.5 }),
    ],
  };
}

function cellLayers(marks, legend) {
  const scale = d3.scaleQuantile(marks.map((mark) => mark.value), d3.quantize(d3.interpolateViridis, 7).reverse());
  for (const colour of scale.range()) {
    const [low, high] = scale.invertExtent(colour).map(d3.format(",.2r"));
    if (marks.some((mark) => scale(mark.value) === colour)) legend.push([`${low} to ${high}`, colour]);
  }
  const [across, up] = ["x", "y"].map((key) => d3.median(d3.pairs(d3.sort(new Set(marks.map((mark) => mark[key]))), (a, b) => b - a)) / 2 || 0.02);
  return Plot.rect(marks, {
    x1: (mark) => mark.x - across, x2: (mark) => mark.x + across, y1: (mark) => mark.y - up, y2: (mark) => mark.y + up,
    fill: (mark) => scale(mark.value), fillOpacity: (mark) => (mark.label ? 0.45 : 1),
  });
}

function axis(label, marks, key, ticks) {
  const values = marks.map((mark) => mark[key]);
  const [low, high] = d3.extent(values);
  const whole = isWhole(label) ? { ticks: d3.ticks(low, high, ticks).filter(Number.isInteger), domain: [low - 0.6, high + 0.6] } : { ticks, nice: true };
  return { label, tickFormat: formatOf(label), labelArrow: "none", type: "linear", ...whole };
}

// Gives the SVG element, and the names and colours of its legend.
function plot(figure, marks, width) {
  const kinds = new Set(marks.map((mark) => mark.kind));
  const isSideways = kinds.has("bars") || kinds.has("ranges");
  const series = [...new Set(marks.map((mark) => mark.series ?? ""))];
  const colourOf = (name) => figure.colours[series.indexOf(name) % figure.colours.length];
  const legend = series.filter(Boolean).map((name) => [name, colourOf(name)]);
  const data = marks.filter((mark) => mark.kind !== "rule");
  stack(marks);

  // Series with intervals stand a little apart, so that their bars can be told from each other.
  const dodged = isWhole(figure.x) ? [...new Set(data.filter((mark) => /points|dots/.test(mark.kind) && (mark.lower !== undefined || /month$/i.test(figure.x))).map((mark) => mark.series))] : [];
  const x = (mark) => mark.x + (dodged.includes(mark.series) ? (0.5 * (dodged.indexOf(mark.series) + 0.5)) / dodged.length - 0.25 : 0);
  let options;
  if (kinds.has("places")) {
    options = mapOptions(marks, width, figure.colours[1]);
  } else {
    const drawn = kinds.has("cells")
      ? [cellLayers(marks, legend)]
      : d3.flatGroup(marks, (mark) => mark.kind, (mark) => mark.series ?? "").map(([kind, name, part]) => layers(figure, kind, part, colourOf(name), x, isSideways));
    const values = { ...axis(figure.y, marks, "y", isSideways ? Math.floor(width / 200) + 1 : 5), grid: true, zero: figure.from_zero && !kinds.has("cells"), nice: !kinds.has("cells") };
    // One very wide interval must not flatten all the estimates.
    const top = d3.max(marks, (mark) => mark.to ?? mark.y);
    if (!isSideways && figure.from_zero && !kinds.has("cells") && top > 0 && d3.max(marks, (mark) => mark.upper) > 2.5 * top) values.domain = [Math.min(0, d3.min(marks, (mark) => mark.y)), 2.5 * top];
    const names = [...new Set(data.map((mark) => mark.x))];
    const margin = Math.min(14 + 6.6 * d3.max(names, (name) => String(name).length), width * 0.45);
    options = isSideways
      ? { height: 56 + 26 * names.length, marginLeft: margin, x: values, y: { type: "band", domain: names, label: null }, marks: [Plot.axisY({ label: null, tickSize: 0, lineWidth: margin / 13, textOverflow: "ellipsis" }), drawn] }
      : { height: 270, marginTop: 26, marginLeft: 22 + 7 * formatOf(figure.y)(+d3.format(".1r")(top * 1.5)).length, x: { ...axis(figure.x, data, "x", Math.floor(width / 90)), nice: false }, y: values, marks: drawn };
    options.x.labelAnchor = "center";
    Object.assign(options, { marginBottom: 40, marginRight: 28 });
  }
  const height = (mark) => (mark.to === undefined ? mark.y : (mark.from + mark.to) / 2);
  const at = isSideways ? { x: height, y: "x" } : { x, y: height };
  options.marks.push(Plot.tip(data, Plot.pointer({ ...at, title: (mark) => describe(figure, mark), lineWidth: 24 })));
  const scales = { r: { type: "identity" }, opacity: { type: "identity" }, color: { type: "identity" } };
  const svg = Plot.plot({ width, style: { fontSize: "12px" }, ariaLabel: figure.title, ...scales, ...options });
  const keys = { doubtful: "hollow, faint or dotted: doubtful", projected: "diamond: projected" };
  for (const [flag, text] of Object.entries(keys)) {
    if (data.some((mark) => has(mark, flag) && (flag === "doubtful" || /points|dots/.test(mark.kind)))) legend.push([text]);
  }
  return [svg, legend];
}
